package interp

import "lispx/interp/sexp"

// A Dialect is what the evaluator needs to know of one Lisp.
type Dialect struct {
	Name              string
	NilName, TrueName string
	Syntax            *sexp.Syntax // this machine's own
	Control           []Primitive  // the control forms under the dialect's names
	Features          Feature      // all that it has, joined by |

	Conversation
	Source

	CountsArguments bool // a wrong number of arguments is an error
	NilHasParts     bool // CAR and CDR of NIL are NIL
	WideIntegers    bool // integer arithmetic is exact up to 64 bits at least
	LocalGo         bool // GO looks only in the PROG entered last, even from a function that it called

	// Definition returns the function that a symbol names, or NIL. SetDefinition
	// changes it. The tools go through these two.
	Definition    func(m *Machine, s *sexp.Symbol) sexp.Value
	SetDefinition func(m *Machine, s *sexp.Symbol, def sexp.Value)

	// Resolve says how to call what heads a form or is applied, if that is a
	// function. It names whatever it read to the heap's Depend methods, since its
	// answer is kept. It must not run Lisp or raise an error.
	Resolve func(m *Machine, fn sexp.Value) (Callee, bool)
}

// A Callee is a function, taken apart for calling.
type Callee struct {
	Def       sexp.Value // the definition, as the user sees it
	Primitive *Primitive // if set, the fields below but Macro and Volatile do not count

	Vars   []*sexp.Symbol // one for each argument; nil takes one and binds nothing
	Rest   *sexp.Symbol   // is bound to a list of the remaining arguments
	Count  *sexp.Symbol   // is bound to their number, and they are kept in the frame
	Quoted bool           // the arguments are not evaluated
	Before *sexp.Cell     // the cell whose cdr is the body

	// Macro is set for a macro of the user's whose Primitive expands each call anew.
	// It returns the expansion, for the tools.
	Macro func(m *Machine, form sexp.Value) sexp.Value

	Volatile bool // the answer may change unannounced, so it is not kept
}

// Has reports whether the dialect has a feature.
func (d *Dialect) Has(f Feature) bool { return d.Features&f != 0 }
