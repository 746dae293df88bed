package sexp

// A Kind is a data type.
type Kind uint8

// The data types.
const (
	KindSymbol  Kind = iota // a literal atom, NIL too
	KindCell                // a list cell
	KindInteger             // an integer of up to 64 bits
	KindBig                 // a larger integer
	KindFloat
	KindString
	KindArray
	KindHashArray
	KindObject // something of Go's, such as a built-in function
)

// Kind returns v's data type.
func (v Value) Kind() Kind {
	switch {
	case v.IsCell():
		return KindCell
	case v.IsSmall():
		return KindInteger
	}
	if h := v.header(); h != nil {
		return h.kind
	}
	return KindSymbol
}

// IsLitAtom reports whether v is a symbol or NIL.
func (v Value) IsLitAtom() bool { return v.IsNil() || v.Symbol() != nil }

// IsAtom reports whether v is a literal atom or a number. Strings and arrays
// are neither atoms nor lists.
func (v Value) IsAtom() bool { return !v.IsCell() && v.Kind() <= KindFloat }

// Is reports whether v is the symbol with the given name.
func (v Value) Is(name string) bool {
	s := v.Symbol()
	return s != nil && s.name == name
}

// An Object is a Go value that Lisp can hold but not look into.
type Object interface {
	// PrintName is how the object prints. It need not read back.
	PrintName() string
}

type boxedObject struct {
	header
	object Object
}

// Wrap makes a new value that holds o.
func Wrap(o Object) Value {
	return (&boxedObject{header{kind: KindObject}, o}).value()
}

// Object returns what v wraps, or nil.
func (v Value) Object() Object {
	if b := unbox[boxedObject](v, KindObject); b != nil {
		return b.object
	}
	return nil
}
