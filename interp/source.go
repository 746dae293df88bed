package interp

import "lispx/interp/sexp"

// Source says what a dialect's files look like. An input is given as its
// expressions, of which there are InputLength. None of the hooks evaluates
// anything.
type Source struct {
	// Defines returns what an input of a file defines.
	Defines func(m *Machine, input []sexp.Value) []Defined
	// FunctionInput returns an input that gives a name the definition that it has now.
	FunctionInput func(m *Machine, name *sexp.Symbol) []sexp.Value
	// ValueInput returns an input that gives a variable a value.
	ValueInput func(m *Machine, name *sexp.Symbol, v sexp.Value) []sexp.Value
	// PropertyInput returns an input that gives an atom a property, or nil if none can. It may be nil.
	PropertyInput func(m *Machine, name *sexp.Symbol, property, v sexp.Value) []sexp.Value
	// Shape says how a list is laid out. A dialect gives only its exceptions, or nil:
	// the machine answers for all other lists from their templates.
	Shape func(list sexp.Value) Shape
}

// Defined is a function, a variable or a property that an input defines.
type Defined struct {
	Name     *sexp.Symbol
	Variable bool
	Property *sexp.Symbol // if it is one
	// At is the cell of the input that holds the definition, or the value. It is
	// nil for a value that only evaluating the input would tell.
	At *sexp.Cell
	// Form, if At is nil, may be the cell that holds the form for the value.
	Form *sexp.Cell
	// Spliced, if it is not NIL, is a word such as LAMBDA that the input leaves
	// out, as (defun f (x) ...) does. The rest of the definition is the cdr of At.
	Spliced sexp.Value
}

// Get returns the definition or value, which shares the input's cells. At must
// not be nil.
func (d Defined) Get(h *sexp.Heap) sexp.Value {
	if d.Spliced.IsNil() {
		return d.At.Car()
	}
	return h.Cons(d.Spliced, d.At.Cdr())
}

// Put writes a definition or value into the input. It reports false if the input
// has no way to hold it, and so must be replaced as a whole.
func (d Defined) Put(h *sexp.Heap, v sexp.Value) bool {
	switch {
	case d.At == nil:
		return false
	case d.Spliced.IsNil():
		h.SetCar(d.At, v)
	case v.Car() != d.Spliced:
		return false
	default:
		h.SetCdr(d.At, v.Cdr())
	}
	return true
}

// A Shape is the layout of a special form. The zero Shape is that of a call.
type Shape struct {
	Body Body
	Lead int // how many arguments come before the body, and belong with the head
}

// A Body says what the later arguments of a special form are.
type Body uint8

// The kinds of body.
const (
	BodyArguments  Body = iota // those of an ordinary call
	BodyForms                  // forms run in turn, as in LAMBDA
	BodyStatements             // forms and labels, as in PROG
	BodyClauses                // lists of forms, as in COND
	BodyData                   // nothing that is evaluated, as in QUOTE
)

// Shapes returns a Source's Shape that goes by the name at the head of a list.
func Shapes(byName map[string]Shape) func(sexp.Value) Shape {
	return func(list sexp.Value) Shape {
		if head := list.Car().Symbol(); head != nil {
			return byName[head.Name()]
		}
		return Shape{}
	}
}

func interlispSource() Source {
	return Source{
		Defines: interlispDefines,
		FunctionInput: func(m *Machine, name *sexp.Symbol) []sexp.Value {
			return []sexp.Value{m.List(m.Intern("DEFINEQ"), m.List(name.Atom(), name.Def()))}
		},
		ValueInput: func(m *Machine, name *sexp.Symbol, v sexp.Value) []sexp.Value {
			return []sexp.Value{m.List(m.Intern("RPAQQ"), name.Atom(), v)}
		},
		PropertyInput: func(m *Machine, name *sexp.Symbol, property, v sexp.Value) []sexp.Value {
			return []sexp.Value{m.List(m.Intern("PUTPROPS"), name.Atom(), property, v)}
		},
		Shape: Shapes(nil),
	}
}

func interlispDefines(m *Machine, input []sexp.Value) (all []Defined) {
	switch head, args := input[0].Car(), input[0].Cdr(); {
	case head.Is("DEFINEQ"):
		for c := range m.Cells(args) {
			entry := c.Car()
			d := Defined{Name: entry.Car().Symbol(), At: entry.Cdr().Cell()}
			if entry.Cdr().Cdr().IsCell() {
				d.At, d.Spliced = entry.Cell(), m.Intern("LAMBDA")
			}
			if d.Name != nil && d.At != nil {
				all = append(all, d)
			}
		}
	case args.Car().Symbol() == nil:
	case head.Is("RPAQQ") || head.Is("SETQQ"):
		all = append(all, Defined{Name: args.Car().Symbol(), Variable: true, At: args.Cdr().Cell()})
	case head.Is("RPAQ") || head.Is("SETQ"):
		all = append(all, Defined{Name: args.Car().Symbol(), Variable: true, Form: args.Cdr().Cell()})
	}
	return all
}
