package clisp

import (
	"slices"

	"lispx/dwim/clisp/internal/clispify"
	"lispx/dwim/clisp/internal/dwimify"
	"lispx/dwim/clisp/internal/scope"
	"lispx/dwim/clisp/internal/shape"
	"lispx/dwim/spell"
	"lispx/interp"
	"lispx/interp/sexp"
)

// conversions are the functions that turn whole definitions one way or the other.
func (t *Translator) conversions() []interp.Primitive {
	return []interp.Primitive{
		{Name: "DWIMIFY", Args: "X L", Fn: t.dwimify,
			Help: "Makes the translations and corrections that running the function or form X would. L is an edit " +
				"chain that leads to X."},
		{Name: "DWIMIFYFNS", Args: "FN...", Quoted: true, Template: "NIL", Fn: t.forEach(t.dwimifyFunction),
			Help: "DWIMIFY for each FN, or for the list that a lone FN holds."},
		{Name: "CLISPIFY", Args: "X L", Fn: t.clispify,
			Help: "Redefines the function X in CLISP, or returns the form X in CLISP."},
		{Name: "CLISPIFYFNS", Args: "FN...", Quoted: true, Template: "NIL", Fn: t.forEach(t.clispifyFunction),
			Help: "CLISPIFY for each FN, or for the list that a lone FN holds."},
		{Name: "PPT", Args: "NAME...", Quoted: true, Template: "NIL",
			Help: "PP, with translations in place of the CLISP that has been run or dwimified.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				m.Bind(m.Intern("PRETTYTRANFLG").Symbol(), m.T)
				return m.Apply(m.BuiltIn("PP"), a[0])
			}},
	}
}

// definition returns a function's name, respelled if need be, and its code.
func (t *Translator) definition(given sexp.Value) (name, def sexp.Value) {
	name, ok := spell.Function(t.m, given)
	if ok {
		if def = name.Symbol().Def(); !def.IsCell() {
			def = t.scope().Property(name, "EXPR")
		}
	}
	if !def.IsCell() {
		sexp.Fail(sexp.ErrUser, t.m.Cons(name, t.m.NewString("NOT A FUNCTION WRITTEN IN LISP")))
	}
	return name, def
}

func (t *Translator) forEach(convert func(name sexp.Value) sexp.Value) func(*interp.Machine, []sexp.Value) sexp.Value {
	return func(m *interp.Machine, a []sexp.Value) sexp.Value {
		names := m.Elements(a[0])
		if len(names) == 1 && (names[0].IsCell() || t.scope().IsVariable(names[0]) && m.Eval(names[0]).IsCell()) {
			names = m.Elements(m.Eval(names[0]))
		}
		t.keepNotices()
		var done sexp.Builder
		for _, name := range names {
			// An error has been reported by the time that it is caught, and the rest go on.
			_ = m.Catch(interp.Loud, func() { done.Add(&m.Heap, convert(name)) })
		}
		return done.List()
	}
}

// keepNotices binds the lists that DWIMIFY adds to, until the caller's frame ends.
func (t *Translator) keepNotices() {
	for _, name := range []string{"NOFIXFNSLST", "NOFIXVARSLST"} {
		t.m.Bind(t.m.Intern(name).Symbol(), t.m.Var(name))
	}
}

// scopeAt returns the scope inside some lists, of which the outermost comes last.
func (t *Translator) scopeAt(fn sexp.Value, lists []sexp.Value) scope.Scope {
	top := lists[len(lists)-1]
	if t.m.Circular(top) {
		sexp.Failf(sexp.ErrIllegalArg, top, "it is circular")
	}
	s := t.scopeIn(spell.Site{Fn: fn, TypeIn: fn.IsNil()}, top)
	s = s.With(dwimify.Assigned(s, top)...)
	for _, list := range slices.Backward(lists) {
		s = s.With(shape.Bound(s, list)...)
		if t.language.Loops.Recognizes(s, list) {
			s = s.With(t.language.Loops.Variables(s, list)...)
		}
	}
	return s
}

func (t *Translator) dwimify(m *interp.Machine, a []sexp.Value) sexp.Value {
	x, chain := a[0], a[1]
	t.keepNotices()
	if !x.IsCell() && !chain.IsCell() {
		return t.dwimifyFunction(x)
	}
	holder := m.List(x)
	t.translate(t.scopeAt(sexp.Nil(), append([]sexp.Value{x}, m.Elements(chain)...)), holder,
		func(p *dwimify.Pass, s scope.Scope) { p.Row(s, holder) })
	if !x.IsCell() || !chain.IsNil() || !t.language.Loops.Recognizes(t.scope(), x) {
		return holder.Car()
	}
	if prog, ok := m.Translation(x.Cell()); ok {
		t.prettyprint(prog)
	}
	return x
}

func (t *Translator) prettyprint(form sexp.Value) {
	m := t.m
	m.Call(m.BuiltIn("PRINTDEF"), dwimify.Inline(t.scope(), form), sexp.Int(0), m.T)
	m.Call(m.BuiltIn("TERPRI"))
}

func (t *Translator) dwimifyFunction(given sexp.Value) sexp.Value {
	name, def := t.definition(given)
	t.translate(t.scopeAt(name, []sexp.Value{def}), def, func(p *dwimify.Pass, s scope.Scope) { p.Form(s, def) })
	return name
}

// translate has walk take passes through code: first to find the words that may
// hide a parenthesis, for mending one moves all the rest, and then in earnest.
func (t *Translator) translate(s scope.Scope, code sexp.Value, walk func(*dwimify.Pass, scope.Scope)) {
	defer s.ActAsUser()()
	declined := map[sexp.Value]bool{}
	mends := func(unknown sexp.Value) bool {
		if declined[unknown] {
			return false
		}
		declined[unknown] = true
		path := pathOf(s, code, unknown)
		return path != nil && t.Hooks.Mend(s.Site.Fn, path)
	}
	for mended := true; mended; {
		p := &dwimify.Pass{Language: t.language, Mode: dwimify.Scouting}
		walk(p, s)
		mended = slices.ContainsFunc(p.Unknown, mends)
	}
	walk(&dwimify.Pass{Language: t.language, Mode: dwimify.Asking}, s)
}

// pathOf returns the places that lead through list to the first x that is not quoted.
func pathOf(s scope.Scope, list, x sexp.Value) []*sexp.Cell {
	for c := range s.Cells(list) {
		if c.Car() == x {
			return []*sexp.Cell{c}
		}
		if inner := c.Car(); !inner.Car().Is("QUOTE") && !scope.IsComment(inner) {
			if path := pathOf(s.Inner(), inner, x); path != nil {
				return slices.Insert(path, 0, c)
			}
		}
	}
	return nil
}

func (t *Translator) clispify(m *interp.Machine, a []sexp.Value) sexp.Value {
	x, chain := a[0], a[1]
	if !x.IsCell() && !chain.IsCell() {
		return t.clispifyFunction(x)
	}
	return t.inCLISP(t.scopeAt(sexp.Nil(), append([]sexp.Value{x}, m.Elements(chain)...)), x)
}

func (t *Translator) inCLISP(s scope.Scope, form sexp.Value) sexp.Value {
	if t.m.Var("CLISPFLG") != t.m.T {
		t.m.SetVar("CLISPFLG", t.m.T)
	}
	return clispify.Form(s, t.language, form)
}

func (t *Translator) clispifyFunction(given sexp.Value) sexp.Value {
	m := t.m
	defer m.ActAsUser()()
	name, def := t.definition(given)
	if converted := t.inCLISP(t.scopeAt(name, []sexp.Value{def}), def); name.Symbol().Def() == def {
		m.Dialect.SetDefinition(m, name.Symbol(), converted)
	} else {
		m.PutProp(name.Symbol(), m.Intern("EXPR"), converted)
	}
	return name
}
