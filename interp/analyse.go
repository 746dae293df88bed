package interp

import (
	"slices"

	"lispx/interp/sexp"
)

// node analyses the form at a place, which k follows. If the form is the last
// thing that a statement of a PROG does, prog is that PROG.
func (a *analyser) node(at *sexp.Cell, k *continuation, prog *statements) *node {
	at = a.replaced(at)
	// A variable, or its CAR or CDR, is read straight from a slot. It gets code all the
	// same, for when the slot is empty or holds no cell.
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

// operand is node for a form that nothing follows.
func (a *analyser) operand(at *sexp.Cell, prog *statements) operand {
	return a.asLeaf(a.node(at, nil, prog)).operand
}

// form is operand for those who want one closure.
func (a *analyser) form(at *sexp.Cell, prog *statements) code {
	o := a.operand(at, prog)
	if o.slot == a.m.empty {
		return o.code
	}
	return o.get
}

// compound analyses a list, or returns nil to leave it to the walker.
func (a *analyser) compound(at *sexp.Cell, k *continuation, prog *statements) *node {
	switch f, cells := a.open(at); {
	case f != nil && f.Quoted:
		return a.control(f.op(), at, cells, k, prog)
	case f != nil:
		return a.call(at, f, cells, prog).then(k)
	}
	// What is left is an NLAMBDA, or a macro or CLISP, which is analysed by its translation.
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
			late := newAnalyser(m)
			late.depth = depth + 1
			run = late.form(t, nil)
		}
		return run(m)
	}
}

// block analyses the forms from first on, as the body of a function or a clause.
// Each but the last is a test that leads to the next either way.
func (a *analyser) block(first *sexp.Cell, k *continuation, prog *statements) *node {
	cells, ok := a.cells(first.Value())
	if !ok || first == nil {
		return a.leaf(func(m *Machine) sexp.Value { return walkBody(m, first, sexp.Nil()) }).then(k)
	}
	var next *node
	for _, c := range slices.Backward(cells) {
		after := &continuation{func(m *Machine, v sexp.Value) sexp.Value { return walkBody(m, c.Next(), v) }, k}
		if next == nil {
			next = a.node(c, after, prog)
		} else {
			next = a.branch(c, next, next, after)
		}
	}
	return next
}
