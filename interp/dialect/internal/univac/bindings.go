package univac

import (
	"lispx/dwim/spell"
	"lispx/interp"
	"lispx/interp/dialect/internal/kit"
	"lispx/interp/internal/need"
	"lispx/interp/sexp"
)

func (u *system) bindings() []interp.Primitive {
	quoting := func(builtIn string) func(*interp.Machine, sexp.Value) sexp.Value {
		return func(m *interp.Machine, form sexp.Value) sexp.Value {
			return m.Cons(m.BuiltIn(builtIn), m.Cons(kit.Form(m, "QUOTE", form.Nth(1)), form.Cdr().Cdr()))
		}
	}
	return []interp.Primitive{
		{Name: "SET", Args: "NAME X", Fn: u.set, Help: "Changes the binding of NAME, or makes one in the latest PROG."},
		{Name: "SETQ", Args: "NAME FORM...", Quoted: true, Template: "SET .. EVAL", Expand: quoting("SET"),
			Help: "SET with NAME quoted."},
		{Name: "CSET", Args: "NAME X", Help: "Makes NAME a constant for X.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value { return cset(m, a[0], a[1]) }},
		{Name: "CSETQ", Args: "NAME FORM...", Quoted: true, Template: "SET .. EVAL", Expand: quoting("CSET"),
			Help: "CSET with NAME quoted."},
		{Name: "DEFINE", Args: "LIST", Help: "Does CSETQ for each (NAME FORM) in LIST; the names.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				var names sexp.Builder
				for _, entry := range m.Elements(a[0]) {
					cset(m, need.Cell(entry).Car(), m.Eval(entry.Nth(1)))
					names.Add(&m.Heap, entry.Car())
				}
				return names.List()
			}},
		{Name: "ERASE", Args: "NAMES", Help: "Takes away each name's constant binding and properties.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				for _, name := range m.Elements(a[0]) {
					erase(m, need.Symbol(name))
					m.SetPlist(name.Symbol(), sexp.Nil())
				}
				return sexp.Nil()
			}},
	}
}

func cset(m *interp.Machine, name, v sexp.Value) sexp.Value {
	if name == m.T || name.Symbol() == nil {
		m.Assign(name, v) // for its errors
		return v
	}
	if setConstant(m, name.Symbol(), v); isFunction(v) {
		spell.NoteFunction(m, name)
	}
	return v
}

func (u *system) set(m *interp.Machine, a []sexp.Value) sexp.Value {
	s := a[0].Symbol()
	if s == nil || isConstant(m, s) {
		return cset(m, a[0], a[1])
	}
	u.fluids.set(m, s, a[1])
	return a[1]
}
