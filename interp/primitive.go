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
	// Unpadded leaves out the arguments that the call did not have.
	Unpadded bool
	// SkipsExtras leaves the arguments beyond those in Args unevaluated.
	SkipsExtras bool
	// Later marks a name that the dialect gained after its manual, so programs may define it for themselves.
	Later bool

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

// layout returns how many NILs the given number of arguments needs after it, and
// how many arguments the primitive then gets.
func (f *function) layout(given int) (padding, count int) {
	if !f.Primitive.Unpadded {
		padding = max(0, f.named-given)
	}
	if f.spread {
		return padding, min(given+padding, f.named)
	}
	return padding, given + padding
}

// quick returns the Quick that serves a call with the given number of arguments, if any.
func (f *function) quick(given int) Quick {
	if f.spread && given == f.named || !f.spread && given == 2 {
		return f.Primitive.Quick
	}
	return nil
}

// callPrimitive calls f on the arguments from base up.
func (m *Machine) callPrimitive(f *function, at *sexp.Cell, base int) sexp.Value {
	padding, count := f.layout(len(m.args) - base)
	for range padding {
		m.args = append(m.args, sexp.Nil())
	}
	m.pushArgs(f, at, base, count, primitiveBytes)
	var v sexp.Value
	if f.around != nil {
		v = m.surround(f.around, func() sexp.Value { return m.attempt(f, at, base, count) })
	} else {
		v = m.attempt(f, at, base, count)
	}
	m.args = m.args[:base]
	return m.leave(v, primitiveBytes)
}

// attempt runs a primitive in its frame.
func (m *Machine) attempt(f *function, at *sexp.Cell, base, count int) sexp.Value {
	args := m.args[base : base+count : base+count]
	if f.Primitive.Op.isControl() {
		return m.control(f.Primitive.Op, args[0])
	}
	return m.mend(f, at, base, count, m.invoke(f.fn, args))
}

// mend returns v, unless the primitive that gave it has failed. Then it signals
// the error, and calls the primitive again for as long as an offender is replaced.
func (m *Machine) mend(f *function, at *sexp.Cell, base, count int, v sexp.Value) sexp.Value {
	for m.exit != nil && m.exit.kind == exitFailed {
		fault := &Fault{Err: m.takeExit().err, At: at, Primitive: f.Primitive}
		resume := m.signal(fault)
		args := m.args[base : base+count : base+count]
		if resume.Action != Substitute || !substitute(args, fault.Err.Offender, resume.Value) {
			return m.resume(fault, resume)
		}
		v = m.invoke(f.fn, args)
	}
	return v
}

func substitute(args []sexp.Value, offender, v sexp.Value) bool {
	for i, arg := range args {
		if arg == offender {
			args[i] = v
			return true
		}
	}
	return false
}

// expandAndEval is what a macro does when it is applied.
func expandAndEval(def sexp.Value) func(*Machine, []sexp.Value) sexp.Value {
	return func(m *Machine, a []sexp.Value) sexp.Value {
		return m.Eval(AsPrimitive(def).Expand(m, m.Cons(def, a[0])))
	}
}
