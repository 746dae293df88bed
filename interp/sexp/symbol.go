package sexp

import (
	"iter"
	"slices"
)

// A Symbol is a literal atom other than NIL. Variables are shallow-bound: value
// holds the newest binding, and the ones that it hides are on the heap's stack.
type Symbol struct {
	_                                [0]uint64
	value                            Value
	bound                            int32 // how many bindings it has on the stack
	valueStamp, plistStamp, defStamp stamp
	plist, def                       Value
	name                             string
}

// Constant returns a nameless variable that holds v. It lets code treat
// constants and variables alike.
func Constant(v Value) *Symbol { return &Symbol{value: v, bound: -1} }

// Temporary returns a nameless variable whose changes are never logged.
func Temporary() *Symbol { return &Symbol{bound: 1} }

// IsConstant reports whether Constant made s.
func (s *Symbol) IsConstant() bool { return s.bound < 0 }

// Name returns the print name of s.
func (s *Symbol) Name() string { return s.name }

// Value returns the current value of s, if it has one.
func (s *Symbol) Value() (Value, bool) {
	if s.value == unbound() {
		return Value{}, false
	}
	return s.value, true
}

// IsBound reports whether a binding hides the top-level value of s.
func (s *Symbol) IsBound() bool { return s.bound > 0 }

// Plist returns the property list of s.
func (s *Symbol) Plist() Value { return s.plist }

// Def returns what the function cell of s holds.
func (s *Symbol) Def() Value { return s.def }

// Var returns the current value of the variable with the given name, or NIL.
func (tb *symbolTable) Var(name string) Value {
	if s := tb.symbols[name]; s != nil {
		v, _ := s.Value()
		return v
	}
	return Value{}
}

// A symbolTable finds the interned symbols by name.
type symbolTable struct {
	symbols map[string]*Symbol
	atoms   []*Symbol    // in order of creation
	letters [256]*Symbol // those of one byte again, for UNPACK and its kin
	nilName string
}

// Lookup returns the literal atom with the given name, if there is one.
func (tb *symbolTable) Lookup(name string) (Value, bool) {
	if len(name) == 1 && tb.letters[name[0]] != nil {
		return tb.letters[name[0]].Atom(), true
	}
	if s := tb.symbols[name]; s != nil {
		return s.Atom(), true
	}
	return Value{}, name == tb.nilName
}

// Unintern makes s unreachable by its name.
func (tb *symbolTable) Unintern(s *Symbol) {
	if tb.symbols[s.name] == s {
		if delete(tb.symbols, s.name); len(s.name) == 1 {
			tb.letters[s.name[0]] = nil
		}
		tb.atoms = slices.DeleteFunc(slices.Clone(tb.atoms), func(t *Symbol) bool { return t == s })
	}
}

// Symbols yields the symbols interned so far, oldest first.
func (tb *symbolTable) Symbols() iter.Seq[*Symbol] { return slices.Values(tb.atoms) }
