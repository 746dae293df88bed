package lib

import (
	"slices"

	"lispx/interp/internal/arith"
	"lispx/interp/sexp"
)

func bitTable() table {
	fix := arith.Family(arith.Fix)
	return slices.Concat(table{
		{Name: "LOGAND", Args: "N...", Fn: fix.Fold(arith.And, -1), Help: "The bits that are in all the integers."},
		{Name: "LOGOR", Args: "N...", Fn: fix.Fold(arith.Or, 0), Help: "The bits that are in any of the integers."},
		{Name: "LOGXOR", Args: "N...", Fn: fix.Fold(arith.Xor, 0),
			Help: "The bits that are in an odd number of the integers."},
		{Name: "LSH", Args: "N PLACES", Fn: shifting(1, false),
			Help: "N shifted left, or for negative PLACES right, keeping its sign."},
		{Name: "RSH", Args: "N PLACES", Fn: shifting(-1, false),
			Help: "N shifted right, or for negative PLACES left, keeping its sign."},
		{Name: "LLSH", Args: "N PLACES", Fn: shifting(1, true), Help: "N shifted left; for negative PLACES as LRSH."},
		{Name: "LRSH", Args: "N PLACES", Fn: shifting(-1, true),
			Help: "N shifted right with zeros; a negative N counts as a word of 36 bits."},
	}, later(table{
		{Name: "LOGNOT", Args: "N", Help: "N with each bit inverted.",
			Fn: func(m *machine, a []value) value { return arith.Xor(&m.Heap, fix(a[0]), sexp.Int(-1)) }},
		{Name: "BITTEST", Args: "N MASK", Help: "T if N has any of the bits of MASK.",
			Fn: func(m *machine, a []value) value {
				return m.Bool(arith.Sign(arith.And(&m.Heap, fix(a[0]), fix(a[1]))) != 0)
			}},
		{Name: "BITCLEAR", Args: "N MASK", Help: "N without the bits of MASK.",
			Fn: fix.Binary(func(h *sexp.Heap, n, mask value) value { return arith.Xor(h, n, arith.And(h, n, mask)) })},
		{Name: "BITSET", Args: "N MASK", Fn: fix.Binary(arith.Or), Help: "N with the bits of MASK."},
		{Name: "MASK.1'S", Args: "POSITION SIZE", Fn: maskOfOnes,
			Help: "The integer that has SIZE one bits, with POSITION zero bits to their right."},
		{Name: "MASK.0'S", Args: "POSITION SIZE", Help: "MASK.1'S with each bit inverted.",
			Fn: func(m *machine, a []value) value { return arith.Xor(&m.Heap, maskOfOnes(m, a), sexp.Int(-1)) }},
		{Name: "LOADBYTE", Args: "N POSITION SIZE", Help: "The SIZE bits of N that have POSITION bits to their right.",
			Fn: func(m *machine, a []value) value {
				return arith.Shift(&m.Heap, arith.And(&m.Heap, fix(a[0]), maskOfOnes(m, a[1:])), -arith.Int(a[1]))
			}},
		{Name: "DEPOSITBYTE", Args: "N POSITION SIZE BYTE",
			Help: "N with BYTE in place of the bits that LOADBYTE takes.",
			Fn: func(m *machine, a []value) value {
				h, n := &m.Heap, fix(a[0])
				return arith.Xor(h, n, arith.And(h, maskOfOnes(m, a[1:]),
					arith.Xor(h, n, arith.Shift(h, fix(a[3]), arith.Int(a[1])))))
			}},
		{Name: "INTEGERLENGTH", Args: "N", Help: "How many bits the magnitude of N takes.",
			Fn: func(_ *machine, a []value) value { return sexp.Int(fix(a[0]).Big().BitLen()) }},
		{Name: "POWEROFTWOP", Args: "X", Help: "T if X is an integer and a power of 2.",
			Fn: func(m *machine, a []value) value {
				if !a[0].IsInteger() || arith.Sign(a[0]) <= 0 {
					return sexp.Nil()
				}
				n := a[0].Big()
				return m.Bool(int(n.TrailingZeroBits()) == n.BitLen()-1)
			}},
	}))
}

func maskOfOnes(m *machine, a []value) value {
	return arith.Shift(&m.Heap, arith.Unsigned(&m.Heap, sexp.Int(-1), max(0, arith.Int(a[1]))), arith.Int(a[0]))
}

// wordBits is the width of the PDP-10's word, where an operation needs one.
const wordBits = 36

func shifting(direction int, logical bool) function {
	return func(m *machine, a []value) value {
		n := arith.Fix(a[0])
		places := direction * arith.Int(a[1])
		if logical && places < 0 && arith.Sign(n) < 0 {
			n = arith.Unsigned(&m.Heap, n, wordBits)
		}
		return arith.Shift(&m.Heap, n, places)
	}
}
