package lisp

import (
	"unicode/utf8"

	"lispx/interp"
	"lispx/interp/internal/arith"
	"lispx/interp/sexp"
)

// WrongType raises the error that the wrng-type-arg interrupt can repair.
func WrongType(v sexp.Value, needed string) sexp.Value {
	return sexp.Failf(sexp.ErrIllegalArg, v, "%s is needed", needed)
}

// First is the code of a function that returns its argument.
func First(_ *interp.Machine, a []sexp.Value) sexp.Value { return a[0] }

// Optional returns the argument at index i of an Unpadded primitive, or nil.
func Optional(a []sexp.Value, i int) sexp.Value {
	if i < len(a) {
		return a[i]
	}
	return sexp.Nil()
}

// IsList reports whether v is a cons or nil.
func IsList(v sexp.Value) bool { return v.IsCell() || v.IsNil() }

// List returns v, which must be a list.
func List(v sexp.Value) sexp.Value {
	if !IsList(v) {
		WrongType(v, "a list")
	}
	return v
}

// Pname returns the characters of a symbol or a string.
func Pname(v sexp.Value) string {
	switch {
	case v.IsNil():
		return "nil"
	case v.Str() != nil:
		return v.Str().Text()
	case v.Symbol() == nil:
		WrongType(v, "a symbol or a string")
	}
	return v.Symbol().Name()
}

// Code returns the character that a fixnum, a character object or a string of one
// character stands for.
func Code(v sexp.Value) rune {
	if v.IsSmall() && utf8.ValidRune(rune(v.Small())) {
		return rune(v.Small())
	}
	if v.Symbol() == nil && v.Str() == nil || utf8.RuneCountInString(Pname(v)) > 1 {
		WrongType(v, "a character")
	}
	return FirstRune(v)
}

// FirstRune returns the first character of a symbol or a string, or 0.
func FirstRune(v sexp.Value) rune {
	for _, c := range Pname(v) {
		return c
	}
	return 0
}

// A fixnum is a word of 36 bits, in two's complement.
const (
	WordBits = 36
	WordMask = 1<<WordBits - 1
)

// Word returns the fixnum in the low bits of n.
func Word(n int64) sexp.Value { return sexp.Int(n << (64 - WordBits) >> (64 - WordBits)) }

// IsFixnum reports whether v is an integer that fits in a word.
func IsFixnum(v sexp.Value) bool {
	n, ok := v.Int64()
	return ok && n >= -1<<(WordBits-1) && n < 1<<(WordBits-1)
}

// CheckFixnum returns v, which must be a fixnum.
func CheckFixnum(v sexp.Value) sexp.Value {
	if !IsFixnum(v) {
		WrongType(v, "a fixnum")
	}
	return v
}

// Fixnum returns the number that v must be.
func Fixnum(v sexp.Value) int64 {
	n, _ := CheckFixnum(v).Int64()
	return n
}

// Count returns the fixnum v, which must not be negative.
func Count(v sexp.Value) int {
	if Fixnum(v) < 0 {
		WrongType(v, "a fixnum that is not negative")
	}
	return arith.Int(v)
}

// IsFlonum reports whether v is a floating-point number.
func IsFlonum(v sexp.Value) bool { return v.Kind() == sexp.KindFloat }

// Flonum returns v, which must be a flonum.
func Flonum(v sexp.Value) sexp.Value {
	if !IsFlonum(v) {
		WrongType(v, "a flonum")
	}
	return v
}

// Integer returns v, which must be a fixnum or a bignum.
func Integer(v sexp.Value) sexp.Value {
	if !v.IsInteger() {
		WrongType(v, "a fixnum or a bignum")
	}
	return v
}

// Itself is the check that takes anything.
func Itself(v sexp.Value) sexp.Value { return v }

// Pointer returns the a-list pointer for the oldest n bindings, or the pdl pointer
// for frame n.
func Pointer(n int) sexp.Value { return sexp.Int(-1 - n) }

// Within runs body under the bindings that an a-list pointer names.
func Within(m *interp.Machine, alist sexp.Value, body func() sexp.Value) (v sexp.Value) {
	n := 0
	if !alist.IsNil() {
		if !alist.IsSmall() || alist.Small() >= 0 || -1-alist.Small() > m.Bindings() {
			WrongType(alist, "an a-list pointer whose bindings still last")
		}
		n = -1 - alist.Small()
	}
	m.Below(n, func() { v = body() })
	return v
}
