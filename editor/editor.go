package editor

import (
	"errors"
	"slices"

	"lispx/editor/internal/atoms"
	"lispx/editor/internal/b6700"
	"lispx/editor/internal/chain"
	"lispx/editor/internal/pattern"
	"lispx/editor/internal/search"
	"lispx/editor/internal/teco"
	"lispx/interp"
	"lispx/interp/sexp"
)

// An Editor is a machine's editor.
type Editor struct {
	Hooks Hooks
	Files *Files // nil until EditFiles

	m        *interp.Machine
	table    table
	running  *Session  // the innermost session, which ## consults
	talking  *Session  // the innermost session that takes typed commands
	depth    int       // of commands within commands
	memories []*memory // of the latest sessions, oldest first

	clipboard clipping
}

// Hooks are where the loop that reads input plugs in. Any may be nil.
type Hooks struct {
	// Converse is called when a session needs typed commands, after its greeting
	// is printed. It gives them to Step until the outcome is Ended. If it
	// returns sooner, the session ends as by STOP; if it is nil, the session fails.
	Converse func(s *Session)
	// Lisp evaluates inputs that were typed to the editor but are meant for Lisp,
	// and prints the value: one form, or a function and its arguments.
	Lisp func(inputs []sexp.Value)
	// Create is called before a function that is not defined is given a skeleton to edit. Unless
	// that is sure, as it is for VISIT, it reports whether to; if it is nil, EDITF fails.
	Create func(name sexp.Value, sure bool) bool
}

// Install defines EDITF and its kin in m.
func Install(m *interp.Machine) *Editor {
	e := &Editor{m: m, table: table{m: m, byName: map[commandKey]*Command{}}}
	set := func(v sexp.Value, names ...string) {
		for _, name := range names {
			m.SetTopValue(atoms.Named(m, name).Symbol(), v)
		}
	}
	set(m.T, "UPFINDFLG")
	set(sexp.Int(30), "MAXLOOP")
	set(sexp.Nil(), "MAXLEVEL", "EDITQUIETFLG", "EDITUSERFN", "EDITRACEFN", "USERMACROS", "EDITCOMSA", "EDITCOMSL")
	e.table.add(slices.Concat(
		attentionCommands(), findCommands(), locationCommands(), markCommands(),
		changeCommands(), extractCommands(), parenthesisCommands(), replaceCommands(), formCommands(), atomCommands(),
		printCommands(), evaluationCommands(), controlCommands(), undoCommands(), sessionCommands(),
	)...)
	e.Define(slices.Concat(clipboardCommands(), keyCommands())...)
	e.Define(refactorCommands()...)
	functions := slices.Concat(e.entryFunctions(), e.utilityFunctions(), refactorFunctions())
	for i := range functions {
		functions[i].Name = m.Dialect.InCase(functions[i].Name)
	}
	m.Define(functions...)
	if m.Dialect.Has(interp.TecoEditor) {
		teco.Install(m)
	}
	if m.Dialect.Has(interp.CharacterEditor) {
		e.installCharacterEditor()
	}
	return e
}

// Session returns the innermost session that is taking typed commands, or nil.
func (e *Editor) Session() *Session { return e.talking }

// Run carries out a list of commands on expr, which it changes in place, and asks
// for no input: TTY: fails. The error is a *Failure.
func (e *Editor) Run(expr, commands sexp.Value) error {
	s := e.newSession(sexp.Nil(), chain.New(expr))
	s.unattended = true
	switch err := s.within(func() error { return s.batch(commands) }); {
	case errors.Is(err, exitStop):
		return &Failure{Command: "STOP", Reason: "the commands gave up"}
	case failed(err):
		return failure(err)
	}
	return nil
}

// Locate returns the chain that a location specification leads to from the top
// of expr. The error is a *Failure.
func (e *Editor) Locate(expr, location sexp.Value) (*Chain, error) {
	s := e.newSession(sexp.Nil(), chain.New(expr))
	err := s.within(func() error { return s.locate(location) })
	if err != nil && !failed(err) {
		err = &Failure{Command: err.Error(), Reason: "it is no location"}
	}
	return (*Chain)(s.chain), err
}

// EditAt takes typed commands on expr, which belongs to name, starting at the
// element that is the car of at, or at the top if expr has no such cell. If expr is a
// definition that has been replaced, as that of a call under way may be, it edits the
// present one. It reports whether the user left by OK or SAVE. But while a file is being
// edited, it only goes to the place there, if there is one.
func (e *Editor) EditAt(name, expr sexp.Value, at *sexp.Cell) bool {
	if e.Files.goesAround(e.talking, name, at) {
		return true
	}
	s := e.newSession(name, chain.New(expr))
	s.resume(true)
	if fn := name.Symbol(); s.home.fetch == nil && fn != nil && e.definition(fn).IsCell() {
		s.home = e.definitionHome(fn, expr)
	}
	if found := search.ChainTo(e.m, s.chain.Top(), at); found != nil {
		s.chain = found
	}
	return s.edit(sexp.Nil(), "EDIT") == nil
}

// Match reports whether an editor's pattern matches x.
func Match(m *interp.Machine, sought, x sexp.Value) bool { return pattern.New(m).Matches(sought, x) }

// Substitute does (R pattern with) on a list, or (RC pattern with) if chars is set,
// and reports whether it replaced anything.
func (e *Editor) Substitute(with, pattern, list sexp.Value, chars bool) bool {
	return list.IsCell() && substitute(e.newSession(sexp.Nil(), chain.New(list)), pattern, with, chars, false) == nil
}

func (e *Editor) installCharacterEditor() {
	e.table.add(command("(SEEK pattern)",
		func(s *Session, a sexp.Value) error { return s.move(b6700.Seek(s.m, s.chain, a.Car())) },
		"Finds a pattern in the current expression, as EDIT's B does."))
	e.m.Define(interp.Primitive{Name: "EDIT", Args: "FN",
		Help: "Edits the definition of FN with the B-6700's own editor. ? lists its commands, and F leaves it.",
		Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
			name := e.subject(a[0], func(s *sexp.Symbol) bool { return e.definition(s).IsCell() })
			b6700.Edit(m, driven{e.newSession(name.Atom(), chain.New(e.definition(name)))})
			return name.Atom()
		}})
}

// driven is a session as the B-6700's editor uses it.
type driven struct{ s *Session }

func (d driven) Chain() *chain.Chain                    { return d.s.chain }
func (d driven) MoveTo(c *chain.Chain, err error) error { return d.s.move(c, err) }
func (d driven) Run(commands ...sexp.Value) error       { return d.s.runAll(d.s.m.List(commands...)) }
func (d driven) Open(name, expr sexp.Value)             { *d.s = *d.s.e.newSession(name, chain.New(expr)) }

func (d driven) Follow() {
	d.s.followHome()
	d.s.chain = d.s.chain.Attached()
}
