package b6700

import (
	"lispx/dwim/spell"
	"lispx/interp"
	"lispx/interp/dialect/internal/kit"
	"lispx/interp/internal/need"
	"lispx/interp/sexp"
)

// The B-6700 binds a functional argument where a definition goes, so a parameter
// can head a form, and hides a function of the same name. Here it is bound like any
// other argument, and the head of a form is looked for among the values too.
type functions struct {
	usual *interp.Dialect
	// parameters holds the names that some function binds. Only calls by those names
	// pay for looking at a value.
	parameters map[*sexp.Symbol]bool
}

// longestChain bounds a chain of synonyms. A longer one is taken for a ring.
const longestChain = 20

func (f *functions) noteParameters(def sexp.Value) {
	for c := range def.Nth(1).Laps() {
		f.parameters[c.Car().Symbol()] = true
	}
}

func (f *functions) setDefinition(m *interp.Machine, s *sexp.Symbol, def sexp.Value) {
	known := len(f.parameters)
	if f.noteParameters(def); len(f.parameters) > known {
		m.Invalidate()
	}
	m.SetDef(s, def)
}

// isFunctional reports whether v looks like a functional argument.
func isFunctional(v sexp.Value) bool {
	if s := v.Symbol(); s != nil {
		return !s.Def().IsNil()
	}
	head := v.Car()
	return head.Is("LAMBDA") || head.Is("NLAMBDA") || head.Is("FUNARG") || head.Is("FUNCTION")
}

// argument returns the functional argument that a name stands for, if any. None
// hides a built-in, since LIST and its like are common names for data.
func argument(s *sexp.Symbol) (sexp.Value, bool) {
	v, _ := s.Value()
	return v, isFunctional(v) && (s.Def().IsNil() || s.IsBound() && interp.AsPrimitive(s.Def()) == nil)
}

func (f *functions) resolve(m *interp.Machine, fn sexp.Value) (interp.Callee, bool) {
	volatile := false
	if s := fn.Symbol(); s != nil {
		m.DependOnSymbol(s, sexp.FieldDef)
		volatile = s.Def().IsNil() || f.parameters[s] && interp.AsPrimitive(s.Def()) == nil
		if v, ok := argument(s); ok && volatile {
			fn = v
		}
	}
	for range longestChain {
		if s := fn.Symbol(); s != nil {
			m.DependOnSymbol(s, sexp.FieldDef)
			fn = s.Def()
		} else if fn.Car().Is("FUNCTION") { // which the top level does not evaluate
			fn, volatile = fn.Nth(1), true
		}
	}
	callee, ok := f.usual.Resolve(m, fn)
	if callee.Count != nil {
		callee.Rest, callee.Count = callee.Count, nil
	}
	f.noteParameters(callee.Def)
	callee.Volatile = callee.Volatile || volatile
	return callee, ok
}

func functionTable(library kit.Library) []interp.Primitive {
	makeFunarg := library["FUNCTION"].Fn
	return []interp.Primitive{
		{Name: "DEFINE", Args: "LIST",
			Help: "Defines each (NAME LAMBDA-EXPRESSION), (NAME SYNONYM) or (NAME VARS FORM...) in LIST; the names.",
			Fn:   func(m *interp.Machine, a []sexp.Value) sexp.Value { return define(m, a[0]) }},
		{Name: "GETD", Args: "NAME", Help: "The definition of NAME, or the name that it is a synonym of.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				if s := a[0].Symbol(); s != nil {
					return written(m, s)
				}
				return sexp.Nil()
			}},
		{Name: "FUNCTION", Args: "FN VARS", Quoted: true, Template: "CALL",
			Help: "FN as a functional argument, which has VARS as they are now whenever it is called.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				fn := a[0]
				if s := fn.Symbol(); s != nil {
					if v, ok := argument(s); ok {
						fn = v
					}
				}
				return makeFunarg(m, []sexp.Value{fn, a[1]})
			}},
	}
}

// define has a synonym of a built-in keep that, whatever its name comes to mean.
func define(m *interp.Machine, entries sexp.Value) sexp.Value {
	var names sexp.Builder
	for _, entry := range m.Elements(entries) {
		name, rest := need.Symbol(need.Cell(entry).Car()), need.Cell(entry.Cdr())
		def := rest.Car()
		if rest.Next() != nil {
			def = m.Cons(m.Intern("LAMBDA"), rest.Value())
		} else if s := def.Symbol(); s != nil && interp.AsPrimitive(s.Def()) != nil {
			def = s.Def()
		}
		m.Dialect.SetDefinition(m, name, def)
		spell.NoteFunction(m, name.Atom())
		names.Add(&m.Heap, name.Atom())
	}
	return names.List()
}

// written returns the definition of a name as DEFINE takes it.
func written(m *interp.Machine, name *sexp.Symbol) sexp.Value {
	if p := interp.AsPrimitive(name.Def()); p != nil {
		return m.Intern(p.Name)
	}
	return name.Def()
}

func assignments(library kit.Library) []interp.Primitive {
	plainSetq := kit.Hidden(library["SETQ"])
	adopting := kit.Hidden(interp.Primitive{Name: "SETQ", Args: "NAME FN",
		Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
			adopt(m, a[0], a[1])
			return a[1]
		}})
	return []interp.Primitive{
		{Name: "SET", Args: "NAME X",
			Help: "Makes X the value of NAME. If X is a FUNCTION form, NAME becomes that function.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				m.Assign(a[0], a[1])
				if a[1].Car().Is("FUNCTION") { // which the top level does not evaluate
					adopt(m, a[0], m.Eval(a[1]))
				} else if call := m.Frame(m.Frames() - 1).At; call != nil && call.Car().Nth(2).Car().Is("FUNCTION") {
					adopt(m, a[0], a[1])
				}
				return a[1]
			}},
		{Name: "SETQ", Args: "NAME FORM...", Quoted: true, Template: "SET .. EVAL", Help: "SET with NAME quoted.",
			Expand: func(m *interp.Machine, form sexp.Value) sexp.Value {
				plain := m.Cons(plainSetq, form.Cdr())
				if form.Nth(2).Car().Is("FUNCTION") {
					return m.List(adopting, kit.Form(m, "QUOTE", form.Nth(1)), plain)
				}
				return plain
			}},
	}
}

// adopt gives a name the definition and the properties of a functional argument. A
// bound variable needs neither, since its value hides them for as long as it lasts.
func adopt(m *interp.Machine, name, fn sexp.Value) {
	s := need.Symbol(name)
	if s.IsBound() {
		return
	}
	if original := fn.Symbol(); original != nil {
		m.SetPlist(s, original.Plist())
		fn = original.Def()
	}
	m.Dialect.SetDefinition(m, s, fn)
}
