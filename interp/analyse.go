package interp

import "lispx/interp/sexp"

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

// An operand is a form whose value can often be had without a call: its slot is
// the variable itself, or a constant, or else always empty.
type operand struct {
	slot *sexp.Symbol
	code code
}

func (o operand) get(m *Machine) sexp.Value { return sexp.ValueOr(o.slot, o.code, m) }

// operand analyses the form at a place. If the form is the last thing that a
// statement of a PROG does, prog is that PROG.
func (a *analyser) operand(at *sexp.Cell, prog *statements) operand {
	a.m.DependOnCell(at)
	if slot := a.simple(at); slot != nil {
		return operand{slot, a.walker(at)}
	}
	if a.hooked(at) {
		return operand{a.m.empty, a.walker(at)}
	}
	a.depth++
	run := a.compound(at, prog)
	a.depth--
	if run == nil {
		run = a.walker(at)
	}
	return operand{a.m.empty, run}
}

// simple returns the slot of the form at a place, if it is a variable or a constant.
func (a *analyser) simple(at *sexp.Cell) *sexp.Symbol {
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
	if v, ok := a.quotation(form); ok {
		return sexp.Constant(v)
	}
	return nil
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

func (a *analyser) quotation(form sexp.Value) (sexp.Value, bool) {
	f, arg := a.m.function(form.Car()), form.Cdr().Cell()
	if op := f.op(); op != OpQuote && op != OpFunction || arg == nil || !arg.Cdr().IsNil() {
		return sexp.Nil(), false
	}
	a.m.DependOnCell(arg)
	return arg.Car(), true
}

// op returns what may be done in line instead of calling f, if anything.
func (f *function) op() Op {
	if f.Primitive == nil || f.around != nil || f.Volatile {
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

// operands analyses a row of forms, of which only the last can be a PROG's tail.
func (a *analyser) operands(cells []*sexp.Cell, prog *statements) []operand {
	operands := make([]operand, len(cells))
	for i, c := range cells {
		if i < len(cells)-1 {
			operands[i] = a.operand(c, nil)
		} else {
			operands[i] = a.operand(c, prog)
		}
	}
	return operands
}

// compound analyses a list, or returns nil to leave it to the walker.
func (a *analyser) compound(at *sexp.Cell, prog *statements) code {
	form := at.Car()
	f := a.m.function(form.Car())
	if a.budget--; a.depth > maxAnalysedDepth || a.budget < 0 || f.Volatile || a.m.operatorAfter(at) != nil {
		return nil
	}
	if !f.defined || f.Primitive != nil && f.Primitive.Expand != nil && f.around == nil {
		if t := a.m.translation(form.Cell()); t != nil {
			return a.form(t, prog)
		}
		return a.untranslated(at)
	}
	if f.Quoted && !f.op().isControl() {
		return nil
	}
	cells, ok := a.cells(form.Cdr())
	switch {
	case !ok || len(cells) > f.evaluates:
		return nil
	case f.Quoted:
		return a.control(f.op(), at, cells, prog)
	}
	s := a.site(at, f, cells)
	if run := s.inline(a.m, prog); run != nil {
		return run
	}
	return s.call(a.m)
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

// body analyses the forms from first on, as an implicit PROGN.
//
//go:noinline
func (a *analyser) body(first *sexp.Cell, prog *statements) code {
	cells, ok := a.cells(first.Value())
	switch {
	case !ok:
		return func(m *Machine) sexp.Value { return m.walkBody(first, sexp.Nil()) }
	case len(cells) == 0:
		return func(*Machine) sexp.Value { return sexp.Nil() }
	}
	a.depth++
	forms, version := a.operands(cells, prog), a.version
	a.depth--
	return func(m *Machine) (v sexp.Value) {
		for i, o := range forms {
			if v = o.get(m); m.live != version {
				return m.walkBody(cells[i].Next(), v)
			}
		}
		return v
	}
}

// A block is the body of a function or a clause. It is run without a closure of
// its own in the usual case, a body of one form.
type block struct {
	operand
	last *sexp.Cell // that one form's place, after which an edit may add more
}

func (a *analyser) block(first *sexp.Cell, prog *statements) block {
	if first != nil && first.Cdr().IsNil() {
		return block{a.operand(first, prog), first}
	}
	return block{operand{a.m.empty, a.body(first, prog)}, nil}
}

// finish goes on with a block that gave v and then found itself stale.
func (b *block) finish(m *Machine, v sexp.Value) sexp.Value {
	if b.last == nil {
		return v
	}
	return m.walkBody(b.last.Next(), v)
}
