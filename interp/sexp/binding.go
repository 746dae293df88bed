package sexp

import "slices"

// Variables are shallow-bound: a symbol holds its newest value, so reading it takes
// one load. The stack holds the values that were hidden, oldest first. So the value
// of a binding is in the next later binding of the same symbol, or else in the symbol.
type bindingStack struct{ bindings []binding }

// A binding remembers the value that binding a variable hid.
type binding struct {
	symbol *Symbol
	hidden Value
}

// Bind gives s a new binding, which lasts until it is unbound.
func (st *bindingStack) Bind(s *Symbol, v Value) {
	st.bindings = append(st.bindings, binding{s, s.value})
	s.value = v
	s.bound++
}

// BindAll binds each symbol to the value at its index.
func (st *bindingStack) BindAll(symbols []*Symbol, values []Value) {
	all := st.bindings
	for i, s := range symbols {
		all = append(all, binding{s, s.value})
		s.value = values[i]
		s.bound++
	}
	st.bindings = all
}

// ReleaseAll ends the newest bindings, which BindAll made of the symbols.
func (st *bindingStack) ReleaseAll(symbols []*Symbol) {
	first := len(st.bindings) - len(symbols)
	ending := st.bindings[first:]
	for i := len(symbols) - 1; i >= 0; i-- {
		symbols[i].value = ending[i].hidden
		symbols[i].bound--
	}
	st.bindings = st.bindings[:first]
}

// Lend exchanges the current value of s for v, without a binding. Before any Lisp
// runs, the caller gives what it got back to Lend or to BindLent.
func (s *Symbol) Lend(v Value) (hidden Value) {
	hidden, s.value = s.value, v
	return hidden
}

// BindLent makes a binding of the value that was lent to s.
func (st *bindingStack) BindLent(s *Symbol, hidden Value) {
	st.bindings = append(st.bindings, binding{s, hidden})
	s.bound++
}

// BindLent2 is BindLent for two different symbols.
func (st *bindingStack) BindLent2(s, t *Symbol, sHidden, tHidden Value) {
	st.bindings = append(st.bindings, binding{s, sHidden}, binding{t, tHidden})
	s.bound++
	t.bound++
}

// Release2 ends the two newest bindings, which BindLent2 made of s and t.
func (st *bindingStack) Release2(s, t *Symbol) {
	all := st.bindings
	top := len(all) - 2
	t.value, s.value = all[top+1].hidden, all[top].hidden
	st.bindings = st.bindings[:top]
	s.bound--
	t.bound--
}

// Unbind ends the newest binding.
func (st *bindingStack) Unbind() { st.Release(st.bindings[len(st.bindings)-1].symbol) }

// Release is Unbind for one who knows that the newest binding is of s. That
// spares the processor a wait for the address that it is to write.
func (st *bindingStack) Release(s *Symbol) {
	top := len(st.bindings) - 1
	s.value = st.bindings[top].hidden
	st.bindings = st.bindings[:top]
	s.bound--
}

// Bindings returns the number of bindings in force. They are numbered from 0,
// oldest first.
func (st *bindingStack) Bindings() int { return len(st.bindings) }

// UnbindTo ends all but the oldest n bindings.
func (st *bindingStack) UnbindTo(n int) {
	for len(st.bindings) > n {
		st.Unbind()
	}
}

// TrimBindings lets go of the values that ended bindings left behind.
func (st *bindingStack) TrimBindings() { st.bindings = append([]binding(nil), st.bindings...) }

// FindBinding returns the number of the newest binding of s among the oldest n,
// or -1.
func (st *bindingStack) FindBinding(s *Symbol, n int) int {
	if s.bound == 0 {
		return -1
	}
	for n--; n >= 0 && st.bindings[n].symbol != s; n-- {
	}
	return n
}

// BindingName returns the variable of binding i.
func (st *bindingStack) BindingName(i int) *Symbol { return st.bindings[i].symbol }

// valueSlot finds where the value of s lives if only the oldest n bindings
// count: in the first later binding of s, which hid it, or else in s.
func (st *bindingStack) valueSlot(s *Symbol, n int) *Value {
	if s.bound > 0 {
		for i := n; i < len(st.bindings); i++ {
			if st.bindings[i].symbol == s {
				return &st.bindings[i].hidden
			}
		}
	}
	return &s.value
}

// RenameBinding makes binding i one of s, with the value that it has.
func (st *bindingStack) RenameBinding(i int, s *Symbol) {
	// Each later binding is taken off, remembering its own value, and made again.
	later := slices.Clone(st.bindings[i:])
	for n := range slices.Backward(later) {
		later[n].hidden = later[n].symbol.value
		st.Unbind()
	}
	later[0].symbol = s
	for _, b := range later {
		st.Bind(b.symbol, b.hidden)
	}
}

// ShelveBindings ends all bindings. The result ends any later ones, and makes those again.
func (st *bindingStack) ShelveBindings() (rebind func()) {
	shelved := make([]binding, len(st.bindings))
	for i := range slices.Backward(shelved) {
		s := st.bindings[i].symbol
		shelved[i] = binding{s, s.value}
		st.Release(s)
	}
	return func() {
		st.UnbindTo(0)
		for _, b := range shelved {
			st.Bind(b.symbol, b.hidden)
		}
	}
}

// BindAgain is Bind for a value that BindingValue gave.
func (h *Heap) BindAgain(s *Symbol, v Value) {
	if v == h.nobind {
		v = unbound()
	}
	h.Bind(s, v)
}
