package interp

import "lispx/interp/sexp"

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

func newAnalyser(m *Machine) *analyser {
	return &analyser{m: m, version: m.version, budget: maxAnalysedCells}
}

// replaced returns the place of the form to analyse for the one at a place.
func (a *analyser) replaced(at *sexp.Cell) *sexp.Cell {
	if a.m.DependOnCell(at); len(a.m.overrides) == 0 || a.hooked(at) || operatorAfter(a.m, at) != nil {
		return at
	}
	return a.m.replaced(at)
}

// asLeaf returns a leaf whose operand does all of n's work, its continuation included.
func (a *analyser) asLeaf(n *node) *node {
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

// simple returns the slot and the part of the form at a place, if it has a slot of its own.
func (a *analyser) simple(at *sexp.Cell) operand {
	at = a.replaced(at)
	if slot := a.atomic(at); slot != nil || a.hooked(at) {
		return operand{slot: slot}
	}
	form := at.Car()
	f, arg := a.m.function(form.Car()), form.Cdr().Cell()
	if f.op() != OpCxr || len(f.parts) != 1 || arg == nil || !arg.Cdr().IsNil() || operatorAfter(a.m, at) != nil {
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
	return a.m.witness != nil || a.m.Hooks.Form != nil && a.m.Hooks.Form(at) != nil
}

//go:noinline
func (a *analyser) walker(at *sexp.Cell) code {
	bytes := a.bytes()
	return func(m *Machine) sexp.Value {
		m.depth += bytes
		v := walk(m, at)
		m.depth -= bytes
		return v
	}
}

// bytes estimates the Go stack that the closures around the present form take.
func (a *analyser) bytes() int { return a.depth*closureBytes + callBytes }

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
	if a.budget--; form == nil || a.depth > maxAnalysedDepth || a.budget < 0 || a.hooked(at) ||
		operatorAfter(a.m, at) != nil {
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

func (a *analyser) newSite(at *sexp.Cell, f *function, cells []*sexp.Cell) *site {
	return &site{at: at, fn: f, cells: cells, version: a.version, bytes: a.bytes()}
}

// classify gives a test its kind and operands. It reports whether the form is
// true when the relation does not hold.
func (a *analyser) classify(n *node, op Op, args []operand) (negated bool) {
	// Unless a better relation is found, it is "the form is NIL", negated.
	n.kind, n.x, n.xPart = testIs, n.form.slot, n.form.part
	if len(args) == 0 || len(args) > 2 {
		return true
	}
	x, y := args[0], a.constant(sexp.Int(0)).operand
	if len(args) == 2 {
		y = args[1]
	}
	switch unary := len(args) == 1; {
	case x.slot == nil || y.slot == nil:
		return true
	case unary && op == OpNull:
	case unary && (op == OpListp || op == OpNlistp || op == OpAtom):
		n.kind = testCell
	case unary && op == OpZerop, !unary && (op == OpSame || op == OpEqual):
		n.kind = testEqual
	case !unary && (op == OpEq || op == OpNeq):
		n.kind = testSame
	case !unary && op == OpLessp:
		n.kind = testLess
	case !unary && op == OpGreaterp:
		n.kind, x, y = testLess, y, x
	default:
		return true
	}
	if v, ok := y.constant(); ok && (n.kind == testSame || op == OpEqual && v.IsLitAtom()) {
		n.kind, n.value = testIs, v
	}
	n.x, n.xPart, n.y, n.yPart = x.slot, x.part, y.slot, y.part
	return op == OpNeq || op == OpNlistp || op == OpAtom
}

// settling returns the continuation that ends the form at a place, and goes on with k.
func settling(at *sexp.Cell, k *continuation) *continuation {
	return &continuation{func(m *Machine, v sexp.Value) sexp.Value { return settle(m, at, v) }, k}
}
