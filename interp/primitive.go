package interp

import (
	"strings"

	"lispx/interp/sexp"
)

// A Primitive is a built-in function. It is declared once, in a table, and
// calls, argument hints, spelling lists and help all come from that entry.
type Primitive struct {
	Name string
	// Args names the arguments, as in "X Y". Fn gets exactly that many, with NIL
	// for missing ones. If the last name ends in "...", Fn gets as many as the
	// call had, and at least the ones named before it. Square brackets mark an
	// argument that a dialect that counts arguments lets one leave out.
	Args string
	Help string // one line

	// Quoted makes it take its arguments unevaluated. If Args also ends in "...",
	// Fn gets one argument: the very tail of the calling form.
	Quoted bool
	// Template says which arguments are evaluated, bound, set, labels or data, in the
	// words that SETTEMPLATE takes. Analysis, DWIMIFY, the debugger and the layout all go by
	// it. One that is Quoted or a macro must have it: "NIL" if nothing in it is code, and
	// "MACRO" if only its expansion can tell. Any other needs it only to point out functions.
	Template string
	// Unpadded leaves out the arguments that the call did not have.
	Unpadded bool
	// SkipsExtras leaves the arguments beyond those in Args unevaluated.
	SkipsExtras bool
	// Later marks a name that the dialect gained after its manual, so programs may define it for themselves.
	Later bool
	// Reach says how a call is dealt with when its event is run again to find the past.
	Reach Reach

	// Fn may keep what is in a, but not a itself. It may call Bind: its bindings
	// end when it returns. If it raises an error and the user supplies another
	// value for the offender, it is called again.
	Fn func(m *Machine, a []sexp.Value) sexp.Value

	// Expand, in place of Fn, makes it a macro: it returns the form to evaluate
	// instead of the given one, and is asked again only when that form changes.
	Expand func(m *Machine, form sexp.Value) sexp.Value

	// Op tells the evaluator that it can do this function's work itself.
	Op Op
	// Quick, if set, is tried before Fn by hot code whose call has just the one to
	// three arguments that Args names, or two where it takes any number.
	Quick Quick
}

// A Quick does the usual case of a primitive without a frame, in a bounded time.
// It neither raises an error nor runs Lisp: it changes nothing and returns false
// to leave the call to Fn.
type Quick func(m *Machine, x, y, z sexp.Value) (sexp.Value, bool)

// An Op is an operation that the evaluator knows.
type Op uint8

// The control forms need no Fn. Each takes its arguments as in INTERLISP.
const (
	OpQuote Op = iota + 1
	OpCond
	OpAnd
	OpOr
	OpProgn
	OpSetq
	OpSelectq
	OpProg
	OpGo
	lastControl = OpGo
)

// These are done in line for cells and for integers of up to 64 bits, with T and
// NIL as truth values. Fn is called for everything else.
const (
	OpReturn   Op = iota + lastControl + 1
	OpFunction    // is QUOTE when it has one argument
	OpComment     // takes the tail of its form, and returns that
	OpCxr         // CAR, CDR and their compositions, as the primitive's name spells them
	OpCons
	OpList
	OpRplaca
	OpRplacd
	OpEq
	OpNeq
	OpNull
	OpAtom
	OpListp // returns the list
	OpNlistp
	OpGetp
	OpMapcar // takes the list, the function, and at most one more argument
	OpMapc
	OpZerop
	OpAdd1
	OpSub1
	OpPlus
	OpDifference
	OpTimes
	OpQuotient
	OpRemainder
	OpLessp
	OpGreaterp
	OpSame  // compares two small integers
	OpEqual // is EQ when either argument is a symbol, or both are small integers
)

func (op Op) isControl() bool { return op != 0 && op <= lastControl }

// PrintName is how p prints as a value.
func (p *Primitive) PrintName() string { return "#" + p.Name }

// Spread reports whether p takes a fixed number of arguments.
func (p *Primitive) Spread() bool { return !strings.HasSuffix(strings.TrimSuffix(p.Args, "]"), "...") }

// arity returns how many arguments Args names, the repeated one aside, and how
// many of those are required.
func (p *Primitive) arity() (named, required int) {
	for name := range strings.FieldsSeq(p.Args) {
		if !strings.Contains(name, "...") {
			if named++; name[0] != '[' {
				required++
			}
		}
	}
	return named, required
}

// AsPrimitive returns the primitive that a definition is, or nil.
func AsPrimitive(def sexp.Value) *Primitive {
	p, _ := def.Object().(*Primitive)
	return p
}
