package interp

import (
	"slices"

	"lispx/interp/sexp"
)

// code is an analysed form. It is entered only while its version is live. After
// each part that can run other code it checks that this still holds, and if not
// hands over to the walker.
//
// The functions that make code are marked noinline: when Go inlines one, it
// compiles its closure without inlining anything into that, at half the speed.
type code = func(*Machine) sexp.Value

// Code past these bounds, which may be circular, is left to the walker.
const (
	maxAnalysedDepth = 100
	maxAnalysedCells = 100_000
)

type analyser struct {
	m       *Machine
	version uint64
	depth   int
	budget  int
}

func (m *Machine) newAnalyser() *analyser {
	return &analyser{m: m, version: m.version, budget: maxAnalysedCells}
}

// An operand is how a form is evaluated. A variable, a constant, or the CAR or
// CDR of one, needs no call: it is a part of what a slot holds. Any other form
// has a slot that is always empty.
type operand struct {
	slot *sexp.Symbol
	part sexp.Part
	code code
}

func (o *operand) get(m *Machine) sexp.Value { return sexp.PartOr(o.slot, o.part, o.code, m) }

// constant returns the value of an operand that always has the same.
func (o *operand) constant() (sexp.Value, bool) {
	if o.part != sexp.Whole || !o.slot.IsConstant() {
		return sexp.Nil(), false
	}
	return o.slot.Value()
}

// node analyses the form at a place, which k follows. If the form is the last
// thing that a statement of a PROG does, prog is that PROG.
func (a *analyser) node(at *sexp.Cell, k *sequel, prog *statements) *node {
	at = a.replaced(at)
	simple := a.simple(at)
	var n *node
	if simple.slot == nil || simple.part != sexp.Whole {
		a.depth++
		n = a.compound(at, k, prog)
		a.depth--
	}
	if n == nil {
		n = a.leaf(a.walker(at)).then(k)
	}
	if simple.slot != nil {
		n.slot, n.part = simple.slot, simple.part
	}
	return n
}

// replaced returns the place of the form to analyse for the one at a place.
func (a *analyser) replaced(at *sexp.Cell) *sexp.Cell {
	if a.m.DependOnCell(at); len(a.m.overrides) == 0 || a.hooked(at) || a.m.operatorAfter(at) != nil {
		return at
	}
	return a.m.replaced(at)
}

// operand is node for a form that nothing follows.
func (a *analyser) operand(at *sexp.Cell, prog *statements) operand {
	return a.whole(a.node(at, nil, prog)).operand
}

// whole returns a leaf whose operand does all of n's work, its sequel included.
func (a *analyser) whole(n *node) *node {
	if n.kind >= testForm {
		return a.leaf(n.code)
	}
	if n.after == nil {
		return n
	}
	n.version = a.version
	return a.leaf(n.decide())
}

// leaf returns a node that runs the given code, or nil if there is none.
func (a *analyser) leaf(run code) *node {
	if run == nil {
		return nil
	}
	return &node{operand: operand{slot: a.m.empty, code: run}}
}

func (a *analyser) constant(v sexp.Value) *node {
	return &node{operand: operand{slot: sexp.Constant(v)}}
}

// then gives a leaf, if there is one, its sequel.
func (n *node) then(k *sequel) *node {
	if n != nil {
		n.after = k
	}
	return n
}

// simple returns the slot and the part of the form at a place, if it has a slot of its own.
func (a *analyser) simple(at *sexp.Cell) operand {
	at = a.replaced(at)
	if slot := a.atomic(at); slot != nil || a.hooked(at) {
		return operand{slot: slot}
	}
	form := at.Car()
	f, arg := a.m.function(form.Car()), form.Cdr().Cell()
	if f.op() != OpCxr || len(f.parts) != 1 || arg == nil || !arg.Cdr().IsNil() || a.m.operatorAfter(at) != nil {
		return operand{}
	}
	return operand{slot: a.atomic(arg), part: f.parts[0]}
}

// atomic returns the slot of the form at a place, if it is a variable or a constant.
func (a *analyser) atomic(at *sexp.Cell) *sexp.Symbol {
	form := at.Car()
	switch {
	case a.hooked(at):
		return nil
	case form.Symbol() != nil:
		return form.Symbol()
	case !form.IsCell():
		return sexp.Constant(form)
	}
	a.m.DependOnCell(form.Cell())
	f, arg := a.m.function(form.Car()), form.Cdr().Cell()
	if f.op() == OpComment {
		return sexp.Constant(form.Cdr())
	}
	if op := f.op(); op != OpQuote && op != OpFunction || arg == nil || !arg.Cdr().IsNil() {
		return nil
	}
	a.m.DependOnCell(arg)
	return sexp.Constant(arg.Car())
}

func (a *analyser) hooked(at *sexp.Cell) bool {
	return a.m.Hooks.Form != nil && a.m.Hooks.Form(at) != nil
}

// form is operand for those who want one closure.
func (a *analyser) form(at *sexp.Cell, prog *statements) code {
	o := a.operand(at, prog)
	if o.slot == a.m.empty {
		return o.code
	}
	return o.get
}

//go:noinline
func (a *analyser) walker(at *sexp.Cell) code {
	bytes := a.bytes()
	return func(m *Machine) sexp.Value {
		m.depth += bytes
		v := m.walk(at)
		m.depth -= bytes
		return v
	}
}

// bytes estimates the Go stack that the closures around the present form take.
func (a *analyser) bytes() int { return a.depth*closureBytes + callBytes }

// op returns what may be done in line instead of calling f, if anything.
func (f *function) op() Op {
	if f == nil || f.Primitive == nil || f.around != nil || f.Volatile {
		return 0
	}
	return f.Primitive.Op
}

// cells returns the cells of a list, if it ends in NIL and within the budget.
func (a *analyser) cells(list sexp.Value) ([]*sexp.Cell, bool) {
	var cells []*sexp.Cell
	for ; list.IsCell() && a.budget > 0; list = list.Cdr() {
		a.budget--
		a.m.DependOnCell(list.Cell())
		cells = append(cells, list.Cell())
	}
	return cells, list.IsNil()
}

// head returns the function of the form at a place, or nil if the form is an atom
// or must be left to the walker.
func (a *analyser) head(at *sexp.Cell) *function {
	form := at.Car().Cell()
	if a.budget--; form == nil || a.depth > maxAnalysedDepth || a.budget < 0 || a.hooked(at) || a.m.operatorAfter(at) != nil {
		return nil
	}
	a.m.DependOnCell(at)
	a.m.DependOnCell(form)
	if f := a.m.function(form.Car()); !f.Volatile {
		return f
	}
	return nil
}

// open returns the function of the form at a place and the places of its
// arguments, if it is a call or a control form that can be analysed.
func (a *analyser) open(at *sexp.Cell) (*function, []*sexp.Cell) {
	f := a.head(at)
	if f == nil || !f.defined || f.Quoted && !f.op().isControl() {
		return nil, nil
	}
	if cells, ok := a.cells(at.Car().Cdr()); ok && len(cells) <= f.evaluates {
		return f, cells
	}
	return nil, nil
}

// compound analyses a list, or returns nil to leave it to the walker.
func (a *analyser) compound(at *sexp.Cell, k *sequel, prog *statements) *node {
	switch f, cells := a.open(at); {
	case f != nil && f.Quoted:
		return a.control(f.op(), at, cells, k, prog)
	case f != nil:
		return a.call(at, f, cells, prog).then(k)
	}
	switch f := a.head(at); {
	case f == nil || f.around != nil || f.op().isControl():
		return nil
	case !f.defined || f.Primitive != nil && f.Primitive.Expand != nil:
	case f.takesTail():
		return a.leaf(a.newSite(at, f, nil).callWithTail()).then(k)
	default:
		return nil
	}
	if t := a.m.translation(at.Car().Cell()); t != nil {
		return a.node(t, k, prog)
	}
	return a.leaf(a.untranslated(at)).then(k)
}

// untranslated walks a form that may yet get a translation, and analyses that
// when it comes.
//
//go:noinline
func (a *analyser) untranslated(at *sexp.Cell) code {
	walk, depth := a.walker(at), a.depth
	var run code
	return func(m *Machine) sexp.Value {
		if run == nil {
			t := m.translation(at.Car().Cell())
			if t == nil {
				return walk(m)
			}
			late := m.newAnalyser()
			late.depth = depth + 1
			run = late.form(t, nil)
		}
		return run(m)
	}
}

// block analyses the forms from first on, as the body of a function or a clause.
// Each but the last is a test that leads to the next either way.
func (a *analyser) block(first *sexp.Cell, k *sequel, prog *statements) *node {
	cells, ok := a.cells(first.Value())
	if !ok || first == nil {
		return a.leaf(func(m *Machine) sexp.Value { return m.walkBody(first, sexp.Nil()) }).then(k)
	}
	var next *node
	for _, c := range slices.Backward(cells) {
		after := &sequel{func(m *Machine, v sexp.Value) sexp.Value { return m.walkBody(c.Next(), v) }, k}
		if next == nil {
			next = a.node(c, after, prog)
		} else {
			next = a.branch(c, next, next, after)
		}
	}
	return next
}
