package dwim

import (
	"slices"
	"strings"

	"lispx/dwim/spell"
	"lispx/internal/code"
	"lispx/interp"
	"lispx/interp/sexp"
)

// A fault is one that is being looked into.
type fault struct {
	*interp.Fault
	*DWIM
	found    *site
	idle     bool // the code is not running
	doubtful bool // the word might be CLISP, so a function is not changed without asking
	handBack func()
}

// beginEdit makes the rest of a rule the user's edit. It is called where the user
// is told of the repair.
func (f *fault) beginEdit() {
	f.endEdit()
	f.handBack = f.m.ActAsUser()
}

func (f *fault) endEdit() {
	if f.handBack != nil {
		f.handBack()
		f.handBack = nil
	}
}

// A site is the code that a mistake is in.
type site struct {
	spell.Site
	code sexp.Value // the definition, or the whole form
}

// The answers of a rule.
func retry() (interp.Resume, bool)   { return interp.Resume{Action: interp.Retry}, true }
func giveUp() (interp.Resume, bool)  { return interp.Resume{}, true }
func noMatch() (interp.Resume, bool) { return interp.Resume{}, false }

// word returns the cell that holds what is unbound or undefined.
func (f *fault) word() *sexp.Cell {
	switch {
	case f.Call != nil:
		return f.Call
	case f.At.Car().IsCell():
		return f.At.Car().Cell()
	}
	return f.At
}

// spelling returns the name of what is unbound or undefined, if it has one.
func (f *fault) spelling() string {
	if s := f.word().Car().Symbol(); s != nil {
		return s.Name()
	}
	return ""
}

func (d *DWIM) typeIn() (typeIn, bool) {
	if len(d.typed) == 0 {
		return typeIn{}, false
	}
	return d.typed[len(d.typed)-1], true
}

// isWholeInput reports whether what failed is the typed input, not a part of it.
func (f *fault) isWholeInput() bool {
	t, ok := f.typeIn()
	if !ok || f.Call != nil {
		return ok && f.Call.Car() == t.Input.Car() && f.m.Frames() == t.frames
	}
	return f.m.Frames() == t.frames+1 && f.m.Frame(t.frames).Kind == interp.EvalFrame && f.m.Frame(t.frames).At == f.At
}

// site returns where the fault is. Finding that takes a search, which the rules
// for shorthands do not need.
func (f *fault) site() *site {
	if f.found == nil {
		at := f.At
		if f.Call != nil && !f.isWholeInput() {
			at = f.caller()
		}
		f.found = f.siteOf(at)
	}
	return f.found
}

// caller returns the place of the form that applied a function, or nil.
func (f *fault) caller() *sexp.Cell {
	if n := f.m.Frames(); n > 0 {
		return f.m.Frame(n - 1).At
	}
	return nil
}

func (f *fault) siteOf(at *sexp.Cell) *site {
	m := f.m
	t, typed := f.typeIn()
	if s := f.functionWith(at, t.frames, m.Frames()); s != nil {
		return s
	}
	if typed {
		if m.Frames() > t.frames && m.Frame(t.frames).Kind == interp.EvalFrame && m.Path(t.frames, at) != nil {
			return &site{spell.Site{TypeIn: true}, m.Frame(t.frames).Def}
		}
		if f.isWholeInput() || code.PathTo(t.Input, at) != nil {
			return &site{spell.Site{TypeIn: true}, t.Input}
		}
	}
	if s := f.functionWith(at, 0, t.frames); s != nil {
		return s
	}
	// It is in code that was computed, or read from a file.
	s := &site{Site: spell.Site{Fn: m.Intern(inCase(m, "APPLY"))}}
	for i := m.Frames() - 1; i >= 0 && m.Path(i, at) != nil; i-- {
		if s.code = m.Frame(i).Def; m.Frame(i).Kind == interp.EvalFrame {
			s.Fn = m.Intern(inCase(m, "EVAL"))
			break
		}
	}
	return s
}

// functionWith returns the innermost named function among some frames that holds a place.
func (f *fault) functionWith(at *sexp.Cell, from, to int) *site {
	searched := map[sexp.Value]bool{}
	for i := to - 1; i >= from && at != nil; i-- {
		if !f.m.Named(i) {
			continue
		}
		frame := f.m.Frame(i)
		if !searched[frame.Def] && f.m.Path(i, at) != nil {
			return &site{spell.Site{Fn: frame.Name}, frame.Def}
		}
		searched[frame.Def] = true
	}
	return nil
}

// around returns the list that the last place of a path lies in.
func (s *site) around(path []*sexp.Cell) sexp.Value {
	if len(path) < 2 {
		return s.code
	}
	return path[len(path)-2].Car()
}

// mayCorrect reports whether a correction could be made, or at least suggested.
func (f *fault) mayCorrect() bool {
	mode, _ := f.m.Policy()
	return spell.Enabled(f.m) || f.unattended && mode != interp.Quiet
}

// asking runs ask with the question there for the screen to show.
func (f *fault) asking(s *site, at *sexp.Cell, note string, ask func() bool) bool {
	previous := f.question
	defer func() { f.question = previous }()
	f.question = &Question{Name: s.Fn, Def: s.code, At: at, Note: note}
	return ask()
}

// approve tells the user that the word at a place is taken to mean right, or asks.
func (f *fault) approve(s *site, at *sexp.Cell, right string) bool {
	if f.unattended {
		f.suggest("did you mean " + right + "?")
		return false
	}
	if f.doubtful && !s.TypeIn {
		s = s.insisting()
	}
	f.beginEdit()
	wrong := f.m.Brief(at.Car(), 2, 4)
	return f.asking(s, at, wrong+" -> "+right+" ?", func() bool {
		if s.TypeIn && strings.HasPrefix(right, "(") {
			right = " " + right
		}
		return spell.Approve(f.m, s.Site, wrong, right)
	})
}

func (f *fault) suggest(remark string) {
	if f.Err.Detail == "" {
		f.Err.Detail = remark
	}
}

// insisting returns s for a correction that is bold enough always to be asked about.
func (s site) insisting() *site {
	s.Insist = true
	return &s
}

// locals returns the names of the variables in code that are bound now.
func (f *fault) locals(code sexp.Value) []string {
	var names []string
	seen := map[sexp.Value]bool{}
	for todo := []sexp.Value{code}; len(todo) > 0; {
		f.m.Poll()
		v := todo[len(todo)-1]
		if todo = todo[:len(todo)-1]; seen[v] {
			continue
		}
		if seen[v] = true; v.IsCell() {
			todo = append(todo, v.Cdr(), v.Car())
		} else if s := v.Symbol(); s != nil && s.IsBound() && hasValue(v) {
			names = append(names, s.Name())
		}
	}
	return names
}

// variables returns the LAMBDA and PROG variables of the faulty code and, for
// type-in to a break, those of the broken function.
func (f *fault) variables() []string {
	names := f.locals(f.site().code)
	if t, _ := f.typeIn(); f.site().TypeIn && t.Code != nil {
		names = slices.Concat(names, f.locals(t.Code()))
	}
	return names
}

func hasValue(v sexp.Value) bool {
	if v.Symbol() == nil {
		return !v.IsCell()
	}
	_, ok := v.Symbol().Value()
	return ok
}

func (d *DWIM) definition(v sexp.Value) sexp.Value {
	if v.Symbol() == nil {
		return sexp.Nil()
	}
	return d.m.Dialect.Definition(d.m, v.Symbol())
}

// namesFunction reports whether a word is the name of a function.
func (d *DWIM) namesFunction(word string) bool {
	atom, _ := d.m.Lookup(word)
	return !d.definition(atom).IsNil()
}

// namesValue reports whether a word is a number or a variable that has a value.
func (f *fault) namesValue(word string) bool {
	if _, ok := f.m.Dialect.Syntax.ParseNumber(word); ok {
		return true
	}
	atom, ok := f.m.Lookup(word)
	return ok && (hasValue(atom) || f.idle && code.Mentions(f.site().code, atom))
}

// atom returns the atom that a word spells.
func (d *DWIM) atom(word string) sexp.Value {
	if n, ok := d.m.Dialect.Syntax.ParseNumber(word); ok {
		return n
	}
	return d.m.Intern(word)
}
