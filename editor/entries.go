package editor

import (
	"lispx/dwim/spell"
	"lispx/editor/internal/atoms"
	"lispx/editor/internal/chain"
	"lispx/internal/code"
	"lispx/interp"
	"lispx/interp/sexp"
)

// entryFunctions are the ways into the editor.
func (e *Editor) entryFunctions() []interp.Primitive {
	type function = func(*interp.Machine, []sexp.Value) sexp.Value
	named := func(edit func(name, commands sexp.Value) (sexp.Value, error)) function {
		return func(_ *interp.Machine, a []sexp.Value) sexp.Value { return e.orAbort(edit(a[0].Car(), a[0].Cdr())) }
	}
	return []interp.Primitive{
		{Name: "EDITF", Args: "FN COMMAND...", Quoted: true, Template: "NIL", Fn: named(e.editf),
			Help: "Edits the definition of FN, by the COMMANDs or by typed ones."},
		{Name: "EDITV", Args: "VAR COMMAND...", Quoted: true, Template: "NIL", Fn: named(e.editv),
			Help: "Edits the value of VAR, which may also be a form."},
		{Name: "EDITP", Args: "ATOM COMMAND...", Quoted: true, Template: "NIL", Fn: named(e.editp),
			Help: "Edits the property list of ATOM."},
		{Name: "EDITFNS", Args: "FNS COMMAND...", Quoted: true, Template: "NIL", Fn: e.editfns,
			Help: "Edits each function in the value of FNS, going on after a failure."},
		{Name: "EDITE", Args: "EXPR [COMS] [ATM]",
			Help: "Edits the list EXPR by the commands COMS, or by typed ones, and returns it.",
			Fn: func(_ *interp.Machine, a []sexp.Value) sexp.Value {
				return e.orAbort(a[0], e.edite(a[0], a[1], a[2]))
			}},
		{Name: "EDITL", Args: "L [COMS] [ATM] [MESS]", Fn: e.editl,
			Help: "Edits from the edit chain L, and returns the chain that it ends with."},
		{Name: "EDITL0", Args: "L [COMS] [MESS]", Fn: e.editl0,
			Help: "EDITL that shares the marks and the undo list of the editor under way."},
	}
}

// orAbort returns v, or leaves as ERROR! does if the editing failed.
func (e *Editor) orAbort(v sexp.Value, err error) sexp.Value {
	if err == nil {
		return v
	}
	if s := e.running; s != nil && s.evaluation != nil {
		s.evaluation.failure = failure(err)
	}
	e.m.Abort()
	return v
}

// notEditable raises the error X NOT EDITABLE.
func (e *Editor) notEditable(x sexp.Value) {
	sexp.Fail(sexp.ErrUser, e.m.Cons(x, e.m.NewString("NOT EDITABLE")))
}

func (e *Editor) edite(expr, commands, name sexp.Value) error {
	if !expr.IsCell() {
		e.notEditable(expr)
	}
	s := e.newSession(name, chain.New(expr))
	s.resume(commands.IsNil())
	return s.edit(commands, "EDIT")
}

func (e *Editor) chainArgument(list sexp.Value) *chain.Chain {
	if !list.IsCell() {
		e.notEditable(list)
	}
	return chain.AsLists{}.Chain(&e.m.Heap, list)
}

func (e *Editor) greeting(message sexp.Value) string {
	if message.IsNil() {
		return "EDIT"
	}
	return e.m.Text(message, false)
}

func (e *Editor) editl(m *interp.Machine, a []sexp.Value) sexp.Value {
	s := e.newSession(a[2], e.chainArgument(a[0]))
	s.resume(a[1].IsNil())
	err := s.edit(a[1], e.greeting(a[3]))
	return e.orAbort(chain.AsLists{}.List(&m.Heap, s.chain), err)
}

func (e *Editor) editl0(m *interp.Machine, a []sexp.Value) sexp.Value {
	s := e.running
	if s == nil {
		return e.editl(m, []sexp.Value{a[0], a[1], sexp.Nil(), a[2]})
	}
	defer s.home.pin()()
	defer func(outer *chain.Chain) { s.chain = outer }(s.chain)
	s.chain = e.chainArgument(a[0])
	var err error
	if a[1].IsNil() {
		err = s.converse(e.greeting(a[2]))
	} else {
		err = s.runIn(context{}, a[1])
	}
	if endsWell(err) {
		err = nil
	}
	return e.orAbort(chain.AsLists{}.List(&m.Heap, s.chain), err)
}

func (e *Editor) definition(name *sexp.Symbol) sexp.Value { return e.m.Dialect.Definition(e.m, name) }

func (e *Editor) isFunction(name *sexp.Symbol) bool {
	return e.definition(name).IsCell() || e.m.Prop(name.Atom(), atoms.Named(e.m, "EXPR")).IsCell()
}

func hasValue(name *sexp.Symbol) bool {
	_, ok := name.Value()
	return ok
}

func holdsList(name *sexp.Symbol) bool {
	v, _ := name.Value()
	return v.IsCell()
}

func hasProperties(name *sexp.Symbol) bool { return name.Plist().IsCell() }

// unquoted forgives a quote before a name.
func unquoted(name sexp.Value) sexp.Value {
	if name.Car().Is("QUOTE") && name.Nth(1).Symbol() != nil {
		return name.Nth(1)
	}
	return name
}

// subject returns the atom that a name given to EDITF or its kin is taken to mean.
func (e *Editor) subject(name sexp.Value, accept func(*sexp.Symbol) bool) *sexp.Symbol {
	name = unquoted(name)
	// A built-in's name is spelt right, though it cannot be edited.
	if s := name.Symbol(); s != nil && !accept(s) && !e.definition(s).IsNil() {
		e.notEditable(name)
	}
	name, ok := spell.Argument(e.m, name, accept)
	if !ok {
		e.notEditable(name)
	}
	return name.Symbol()
}

func (e *Editor) editf(name, commands sexp.Value) (sexp.Value, error) {
	editable := func(s *sexp.Symbol) bool {
		return e.isFunction(s) || holdsList(s) || hasProperties(s) && e.definition(s).IsNil()
	}
	if fresh, stub := code.Stub(e.m, unquoted(name)); e.Hooks.Create != nil && commands.IsNil() &&
		fresh == unquoted(name) && !fresh.IsNil() && !editable(fresh.Symbol()) {
		if meant, ok := spell.Argument(e.m, fresh, editable); ok {
			name = meant
		} else if e.Hooks.Create(fresh, false) {
			e.m.Dialect.SetDefinition(e.m, fresh.Symbol(), stub)
		} else {
			e.notEditable(fresh)
		}
	}
	switch fn := e.subject(name, editable); {
	case e.isFunction(fn):
		return fn.Atom(), e.editFunction(fn.Atom(), commands)
	case holdsList(fn):
		e.m.Terminal.Say(interp.StyleRemark, "=EDITV")
		return e.editv(fn.Atom(), commands)
	default:
		e.m.Terminal.Say(interp.StyleRemark, "=EDITP")
		return e.editp(fn.Atom(), commands)
	}
}

func (e *Editor) editFunction(name, commands sexp.Value) error {
	defer spell.NoteFunction(e.m, name)
	if def := e.definition(name.Symbol()); def.IsCell() {
		return e.edite(def, commands, name)
	}
	return e.editSaved(name, commands)
}

// editSaved edits a definition that is on a property list, and makes it the
// function's own if it was changed.
func (e *Editor) editSaved(name, commands sexp.Value) error {
	m, property := e.m, atoms.Named(e.m, "EXPR")
	m.Terminal.Say(interp.StyleRemark, "PROP")
	def := m.Prop(name, property)
	s := e.newSession(name, chain.New(def))
	s.resume(commands.IsNil())
	earlier := s.undo.Len()
	if err := s.edit(commands, "EDIT"); err != nil {
		return err
	}
	if def = s.chain.Root(); s.undo.WorkSince(earlier).Count > 0 && !s.home.stale {
		if old := e.definition(name.Symbol()); !old.IsNil() {
			m.PutProp(name.Symbol(), atoms.Named(e.m, "SUBR"), old)
		}
		m.RemProp(name.Symbol(), property)
		m.Dialect.SetDefinition(m, name.Symbol(), def)
		m.Terminal.Say(interp.StyleRemark, "UNSAVED")
	} else {
		m.Terminal.Say(interp.StyleRemark, "NOT CHANGED, SO NOT UNSAVED")
	}
	return nil
}

func (e *Editor) editv(name, commands sexp.Value) (sexp.Value, error) {
	if unquoted(name).IsCell() {
		return e.m.T, e.edite(e.m.Eval(name), commands, sexp.Nil())
	}
	variable := e.subject(name, func(s *sexp.Symbol) bool { return hasValue(s) || e.isFunction(s) })
	v, ok := variable.Value()
	switch {
	case !ok:
		e.m.Terminal.Say(interp.StyleRemark, "=EDITF")
		return e.editf(variable.Atom(), commands)
	case !v.IsCell():
		e.notEditable(variable.Atom())
	}
	defer spell.NoteVariable(e.m, variable.Atom())
	return variable.Atom(), e.edite(v, commands, variable.Atom())
}

func (e *Editor) editp(name, commands sexp.Value) (sexp.Value, error) {
	atom := e.subject(name, hasProperties)
	defer spell.NoteWord(e.m, atom.Atom())
	return atom.Atom(), e.edite(atom.Plist(), commands, atom.Atom())
}

func (e *Editor) editfns(m *interp.Machine, a []sexp.Value) sexp.Value {
	args := a[0]
	for _, name := range m.Elements(m.Eval(args.Car())) {
		m.ShowValue(name)
		passOn(m, m.Catch(interp.Loud, func() { _, _ = e.editf(name, args.Cdr()) }))
	}
	return sexp.Nil()
}
