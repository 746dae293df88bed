package sexp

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

const symbolBytes = 128 // with its entry in the table

// NewSymbol returns a symbol that is not interned.
func (h *Heap) NewSymbol(name string) *Symbol {
	h.spend(symbolBytes + int64(len(name)))
	// Its stamps say "old": naming it again reaches it, so even its first
	// value must be undoable.
	return &Symbol{name: name, value: unbound(), valueStamp: 1, plistStamp: 1, defStamp: 1}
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

// SetPlist replaces the property list of s.
func (h *Heap) SetPlist(s *Symbol, v Value) {
	h.announce(&s.plistStamp, Place{Field: FieldPlist, Owner: s.Atom()}, s.plist, v)
	s.plist = v
}

// SetDef replaces what the function cell of s holds.
func (h *Heap) SetDef(s *Symbol, v Value) {
	h.announce(&s.defStamp, Place{Field: FieldDef, Owner: s.Atom()}, s.def, v)
	s.def = v
}

// DependOnSymbol asks for a call of OnCode at the next change to the given
// field of s: FieldDef, FieldPlist or FieldValue, the top-level value.
func (h *Heap) DependOnSymbol(s *Symbol, field Field) {
	h.stampOf(Place{Field: field, Owner: s.Atom()}).depend()
}

// Var returns the current value of the variable with the given name, or NIL.
func (h *Heap) Var(name string) Value {
	if s := h.symbols[name]; s != nil {
		v, _ := s.Value()
		return v
	}
	return Value{}
}

// SetVar sets the variable with the given name, as SETQ would.
func (h *Heap) SetVar(name string, v Value) { h.Set(h.Intern(name).Symbol(), v) }
