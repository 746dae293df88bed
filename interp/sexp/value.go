package sexp

import (
	"unicode/utf8"
	"unsafe"

	"lispx/interp/syntax"
)

// This is the only file that uses unsafe. A Go interface would make a value two
// words, a cell twice as large, and most arithmetic an allocation. Instead a
// value is one pointer whose low bits tell its kind. Each such pointer points
// into a live Go object, so the collector's rules are kept:
//
//	nil  NIL
//	xx1  a small integer: an address in smallInts
//	010  a Cell, two bytes in
//	100  a Symbol, four bytes in
//	110  anything else, six bytes into an object that starts with a header

// A Value is any Lisp datum. The zero Value is NIL, and == is EQ.
type Value struct{ p unsafe.Pointer }

const (
	tagMask   = 7
	tagCell   = 2
	tagSymbol = 4
	tagBoxed  = 6

	// Integers from -smallLimit up to smallLimit need no storage.
	smallLimit = 1 << 26
)

// smallInts lends its addresses to the small integers. It is never read or
// written, so it takes address space but no memory.
var smallInts [smallLimit / 2]uint64

// noValue's address marks an empty value cell. It never leaves this package.
var noValue header

// A header starts every boxed object.
type header struct {
	_    [0]uint64
	kind Kind
	_    [7]byte
}

// Nil is the empty list and falsehood.
func Nil() Value { return Value{} }

// IsNil reports whether v is NIL.
func (v Value) IsNil() bool { return v.p == nil }

// IsCell reports whether v is a list cell.
func (v Value) IsCell() bool { return uintptr(v.p)&tagMask == tagCell }

// IsSmall reports whether v is an integer that is EQ to all its equals.
func (v Value) IsSmall() bool { return uintptr(v.p)&1 != 0 }

// BothSmall reports whether IsSmall holds for x and y.
func BothSmall(x, y Value) bool { return uintptr(x.p)&uintptr(y.p)&1 != 0 }

// IsBoxed reports whether v is none of a cell, a literal atom and a small integer.
func (v Value) IsBoxed() bool { return uintptr(v.p)&tagMask == tagBoxed }

// Cell returns v's cell, or nil if v is not a list.
func (v Value) Cell() *Cell {
	if uintptr(v.p)&tagMask != tagCell {
		return nil
	}
	return (*Cell)(unsafe.Add(v.p, -tagCell))
}

// Symbol returns v's symbol, or nil if v is NIL or not a literal atom.
func (v Value) Symbol() *Symbol {
	if uintptr(v.p)&tagMask != tagSymbol {
		return nil
	}
	return (*Symbol)(unsafe.Add(v.p, -tagSymbol))
}

// Small returns the number of a value for which IsSmall holds.
func (v Value) Small() int {
	return int(uintptr(v.p)-uintptr(unsafe.Pointer(&smallInts)))>>1 - smallLimit
}

// Address identifies v among the values alive with it.
func (v Value) Address() uint64 { return uint64(uintptr(v.p)) }

// Value returns the list that starts at c, or NIL if c is nil.
func (c *Cell) Value() Value {
	if c == nil {
		return Value{}
	}
	return Value{unsafe.Add(unsafe.Pointer(c), tagCell)}
}

// Atom returns s as a value.
func (s *Symbol) Atom() Value { return Value{unsafe.Add(unsafe.Pointer(s), tagSymbol)} }

// SmallInt returns n as a value if it needs no storage.
func SmallInt(n int) (Value, bool) {
	if uint(n+smallLimit) >= 2*smallLimit {
		return Value{}, false
	}
	return Value{unsafe.Add(unsafe.Pointer(&smallInts), 2*(n+smallLimit)+1)}, true
}

func unbound() Value { return Value{unsafe.Pointer(&noValue)} }

func (h *header) value() Value { return Value{unsafe.Add(unsafe.Pointer(h), tagBoxed)} }

func (t *text) address() uint64 { return uint64(uintptr(unsafe.Pointer(t))) }

func (v Value) header() *header {
	if uintptr(v.p)&tagMask != tagBoxed {
		return nil
	}
	return (*header)(unsafe.Add(v.p, -tagBoxed))
}

// unbox returns v's object if it is of the given kind, whose Go type must be T.
func unbox[T boxedInt | boxedBig | boxedFloat | String | Array | HashArray | boxedObject](v Value, kind Kind) *T {
	if h := v.header(); h != nil && h.kind == kind {
		return (*T)(unsafe.Pointer(h))
	}
	return nil
}

// A Part is a variable's whole value, or half of the cell that is its value. It
// is that half's distance from the value's pointer.
type Part int8

// The parts.
const (
	Whole   Part = 0
	CarPart Part = Part(unsafe.Offsetof(Cell{}.car)) - tagCell
	CdrPart Part = Part(unsafe.Offsetof(Cell{}.cdr)) - tagCell
)

// Half returns the car or the cdr of v if it is a cell, and otherwise v itself.
func (v Value) Half(part Part) (Value, bool) {
	if uintptr(v.p)&tagMask != tagCell {
		return v, false
	}
	return *(*Value)(unsafe.Add(v.p, part)), true
}

// Peek returns a part of the current value of s, if it has that part.
func (s *Symbol) Peek(part Part) (Value, bool) {
	v := s.value
	if part == Whole {
		if v.p != unsafe.Pointer(&noValue) {
			return v, true
		}
	} else if uintptr(v.p)&tagMask == tagCell {
		return *(*Value)(unsafe.Add(v.p, part)), true
	}
	return Value{}, false
}

// PartOr is Peek, but returns what otherwise makes of context if s lacks the part.
// It is spelt so as to stay small enough for the compiler to inline.
func PartOr[C any](s *Symbol, part Part, otherwise func(C) Value, context C) Value {
	v := s.value
	if part == Whole {
		if v.p != unsafe.Pointer(&noValue) {
			return v
		}
	} else if uintptr(v.p)&tagMask == tagCell {
		return *(*Value)(unsafe.Add(v.p, part))
	}
	return otherwise(context)
}

// forScanner returns the same array under the scanner's type, which has the same values.
// A copy would miss what a macro character changes in the middle of a list.
func forScanner(classes *[utf8.RuneSelf]Class) *[utf8.RuneSelf]syntax.Class {
	return (*[utf8.RuneSelf]syntax.Class)(unsafe.Pointer(classes))
}
