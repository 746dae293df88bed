package interp

import "lispx/interp/sexp"

// direct does the usual case of a primitive without a frame, for callers that
// were not analysed: the walker, and the mapping functions.
func (m *Machine) direct(f *function, args []sexp.Value) (v sexp.Value, ok bool) {
	if f.Primitive == nil || f.around != nil || m.Dialect.CountsArguments && !f.accepts(len(args)) {
		return v, false
	}
	var x, y, z sexp.Value
	switch op := f.op(); {
	case op == OpList:
		return m.List(args...), true
	case len(args) == 1:
		x = args[0]
		v, ok = m.directUnary(f, op, x)
	case len(args) == 2:
		x, y = args[0], args[1]
		v, ok = m.directBinary(op, x, y)
	case len(args) == 3:
		x, y, z = args[0], args[1], args[2]
	default:
		return v, false
	}
	if quick := f.quick(len(args)); !ok && quick != nil {
		return quick(m, x, y, z)
	}
	return v, ok
}

func (m *Machine) directUnary(f *function, op Op, x sexp.Value) (v sexp.Value, ok bool) {
	switch op {
	case OpCxr:
		for _, part := range f.parts {
			if x, ok = x.Half(part); !ok {
				break
			}
		}
		return x, ok
	case OpNull:
		return m.Bool(x.IsNil()), true
	case OpAtom, OpNlistp:
		return m.Bool(!x.IsCell()), !x.IsBoxed()
	case OpListp:
		return x.Cell().Value(), true
	case OpAdd1:
		return m.wide(OpPlus, x, sexp.Int(1))
	case OpSub1:
		return m.wide(OpDifference, x, sexp.Int(1))
	}
	return x, false
}

func (m *Machine) directBinary(op Op, x, y sexp.Value) (sexp.Value, bool) {
	switch {
	case op == OpCons:
		return m.Cons(x, y), true
	case op == OpEq || op == OpNeq:
		return m.Bool(x == y == (op == OpEq)), true
	case op >= OpPlus && op <= OpGreaterp:
		return m.wide(op, x, y)
	case op == OpGetp:
		return quickProperty(m, x, y, y)
	}
	return x, false
}
