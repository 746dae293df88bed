package interp

import (
	"math/bits"

	"lispx/interp/sexp"
)

// direct does the usual case of a primitive without a frame, for callers that
// were not analysed: the walker, and the mapping functions.
func direct(m *Machine, f *function, args []sexp.Value) (v sexp.Value, ok bool) {
	if f.Primitive == nil || f.around != nil || m.Dialect.CountsArguments && !f.accepts(len(args)) {
		return v, false
	}
	var x, y, z sexp.Value
	switch op := f.op(); {
	case op == OpList:
		return m.List(args...), true
	case len(args) == 1:
		x = args[0]
		v, ok = directUnary(m, f, op, x)
	case len(args) == 2:
		x, y = args[0], args[1]
		v, ok = directBinary(m, op, x, y)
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

func directUnary(m *Machine, f *function, op Op, x sexp.Value) (v sexp.Value, ok bool) {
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
		return wide(m, OpPlus, x, sexp.Int(1))
	case OpSub1:
		return wide(m, OpDifference, x, sexp.Int(1))
	}
	return x, false
}

func directBinary(m *Machine, op Op, x, y sexp.Value) (sexp.Value, bool) {
	switch {
	case op == OpCons:
		return m.Cons(x, y), true
	case op == OpEq || op == OpNeq:
		return m.Bool(x == y == (op == OpEq)), true
	case op >= OpPlus && op <= OpGreaterp:
		return wide(m, op, x, y)
	case op == OpGetp:
		return quickProperty(m, x, y, y)
	}
	return x, false
}

// wide does an operation on integers, if they and the result surely fit in 64 bits.
func wide(m *Machine, op Op, x, y sexp.Value) (sexp.Value, bool) {
	i, iOK := x.Int64()
	j, jOK := y.Int64()
	if !iOK || !jOK || !m.Dialect.WideIntegers {
		return sexp.Nil(), false
	}
	// The sizes of the magnitudes bound that of the result, so no overflow need be looked for.
	iBits, jBits := bits.Len64(uint64(max(i, ^i))), bits.Len64(uint64(max(j, ^j)))
	switch {
	case op == OpLessp:
		return m.Bool(i < j), true
	case op == OpGreaterp:
		return m.Bool(i > j), true
	case iBits > 61 || jBits > 61:
	case op == OpPlus:
		return sexp.Int(i + j), true
	case op == OpDifference:
		return sexp.Int(i - j), true
	case op == OpTimes && iBits+jBits < 63:
		return sexp.Int(i * j), true
	case op == OpQuotient && j != 0:
		return sexp.Int(i / j), true
	case op == OpRemainder && j != 0:
		return sexp.Int(i % j), true
	}
	return sexp.Nil(), false
}

func quickProperty(_ *Machine, x, name, _ sexp.Value) (sexp.Value, bool) {
	const longPlist = 64 // a longer one may be circular, which is the primitive's business
	if atom := x.Symbol(); atom != nil {
		plist := atom.Plist()
		for range longPlist {
			if !plist.IsCell() || plist.Car() == name {
				return plist.Cdr().Car(), true
			}
			plist = plist.Cdr().Cdr()
		}
	}
	return x, false
}
