package maclisp

import (
	"unicode/utf8"

	"lispx/interp"
	"lispx/interp/internal/arith"
	"lispx/interp/sexp"
)

// wrongType raises the error that the wrng-type-arg interrupt can repair.
func wrongType(v sexp.Value, needed string) sexp.Value {
	return sexp.Failf(sexp.ErrIllegalArg, v, "%s is needed", needed)
}

func first(_ *interp.Machine, a []sexp.Value) sexp.Value { return a[0] }

// optional returns the argument at index i of an Unpadded primitive, or nil.
func optional(a []sexp.Value, i int) sexp.Value {
	if i < len(a) {
		return a[i]
	}
	return sexp.Nil()
}

func isList(v sexp.Value) bool { return v.IsCell() || v.IsNil() }

// list returns v, which must be a list.
func list(v sexp.Value) sexp.Value {
	if !isList(v) {
		wrongType(v, "a list")
	}
	return v
}

// pname returns the characters of a symbol or a string.
func pname(v sexp.Value) string {
	switch {
	case v.IsNil():
		return "nil"
	case v.Str() != nil:
		return v.Str().Text()
	case v.Symbol() == nil:
		wrongType(v, "a symbol or a string")
	}
	return v.Symbol().Name()
}

// code returns the character that a fixnum, a character object or a string of one
// character stands for.
func code(v sexp.Value) rune {
	if v.IsSmall() && utf8.ValidRune(rune(v.Small())) {
		return rune(v.Small())
	}
	if v.Symbol() == nil && v.Str() == nil || utf8.RuneCountInString(pname(v)) > 1 {
		wrongType(v, "a character")
	}
	return firstRune(v)
}

// firstRune returns the first character of a symbol or a string, or 0.
func firstRune(v sexp.Value) rune {
	for _, c := range pname(v) {
		return c
	}
	return 0
}

// A fixnum is a word of 36 bits, in two's complement.
const (
	wordBits = 36
	wordMask = 1<<wordBits - 1
)

// word returns the fixnum in the low bits of n.
func word(n int64) sexp.Value { return sexp.Int(n << (64 - wordBits) >> (64 - wordBits)) }

func isFixnum(v sexp.Value) bool {
	n, ok := v.Int64()
	return ok && n >= -1<<(wordBits-1) && n < 1<<(wordBits-1)
}

func checkFixnum(v sexp.Value) sexp.Value {
	if !isFixnum(v) {
		wrongType(v, "a fixnum")
	}
	return v
}

// fixnum returns the number that v must be.
func fixnum(v sexp.Value) int64 {
	n, _ := checkFixnum(v).Int64()
	return n
}

// count returns the fixnum v, which must not be negative.
func count(v sexp.Value) int {
	if fixnum(v) < 0 {
		wrongType(v, "a fixnum that is not negative")
	}
	return arith.Int(v)
}

func isFlonum(v sexp.Value) bool { return v.Kind() == sexp.KindFloat }

func flonum(v sexp.Value) sexp.Value {
	if !isFlonum(v) {
		wrongType(v, "a flonum")
	}
	return v
}

func integer(v sexp.Value) sexp.Value {
	if !v.IsInteger() {
		wrongType(v, "a fixnum or a bignum")
	}
	return v
}

func itself(v sexp.Value) sexp.Value { return v }

// pointer returns the a-list pointer for the oldest n bindings, or the pdl pointer
// for frame n.
func pointer(n int) sexp.Value { return sexp.Int(-1 - n) }

// within runs body under the bindings that an a-list pointer names.
func within(m *interp.Machine, alist sexp.Value, body func() sexp.Value) (v sexp.Value) {
	n := 0
	if !alist.IsNil() {
		if !alist.IsSmall() || alist.Small() >= 0 || -1-alist.Small() > m.Bindings() {
			wrongType(alist, "an a-list pointer whose bindings still last")
		}
		n = -1 - alist.Small()
	}
	m.Below(n, func() { v = body() })
	return v
}

// formAndTag takes apart the arguments of catch, throw and errset.
func formAndTag(m *interp.Machine, args sexp.Value) (form, tag *sexp.Cell) {
	if n := m.Length(args); n < 1 || n > 2 {
		sexp.Fail(sexp.ErrArgumentCount, m.Cons(m.Frame(m.Frames()-1).Name, args))
	}
	return args.Cell(), args.Cdr().Cell()
}

func switchSetter(name string) func(*interp.Machine, []sexp.Value) sexp.Value {
	return func(m *interp.Machine, a []sexp.Value) sexp.Value {
		m.SetVar(name, m.Bool(!a[0].IsNil()))
		return m.Var(name)
	}
}
