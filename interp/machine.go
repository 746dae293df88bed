package interp

import (
	"lispx/internal/template"
	"lispx/interp/sexp"
)

// A Machine is one Lisp: a heap, a stack and a terminal. It belongs to one
// goroutine, but for Interrupt.
type Machine struct {
	flow
	Clock Clock
	stack
	sexp.Heap
	Dialect  *Dialect
	Hooks    Hooks
	Terminal *Terminal

	handlers [stages]Handler
	witness  Witness
	formHook func(*sexp.Cell) Around
	user     authorScope
	cache    functionCache
	translator
	templates    map[string]*template.Template // by their text
	shared       []any                         // see Shared
	lastError    *sexp.Error
	primitives   []*Primitive
	builtIns     map[string]sexp.Value
	ignored      *sexp.Symbol // is bound in place of NIL and T
	empty        *sexp.Symbol // never has a value
	evalFunction *function    // stands in the frames of Eval
}

// Shared returns a machine's one value of a type, which create makes when it is first
// asked for. It is for what several tools use and none owns.
func Shared[T any](m *Machine, create func(*Machine) *T) *T {
	for _, v := range m.shared {
		if own, ok := v.(*T); ok {
			return own
		}
	}
	own := create(m)
	m.shared = append(m.shared, own)
	return own
}

// Invalidate drops all analysed code. The journal calls it when code changes.
func (m *Machine) Invalidate() {
	m.version++
	m.cache.all = nil
	if m.exit == nil {
		m.live = m.version
	}
}

// Define makes each entry of a table the definition of its name. The entries
// must not change afterwards. Of two with one name, the later counts.
func (m *Machine) Define(table ...Primitive) {
	for i := range table {
		p := &table[i]
		def := sexp.Wrap(p)
		m.primitives = append(m.primitives, p)
		m.builtIns[p.Name] = def
		m.Dialect.SetDefinition(m, m.Intern(p.Name).Symbol(), def)
	}
}

// Primitives returns the built-in functions in the order of their definition.
func (m *Machine) Primitives() []*Primitive {
	var current []*Primitive
	for _, p := range m.primitives {
		if AsPrimitive(m.builtIns[p.Name]) == p {
			current = append(current, p)
		}
	}
	return current
}

// BuiltIn returns the built-in definition of a name, whatever the user has made
// of the name since, or NIL. It can be called, and can head a form.
func (m *Machine) BuiltIn(name string) sexp.Value { return m.builtIns[name] }

// variable returns the symbol to bind for s. NIL and T keep their values.
func (m *Machine) variable(s *sexp.Symbol) *sexp.Symbol {
	if s == nil || s.Atom() == m.T {
		return m.ignored
	}
	return s
}
