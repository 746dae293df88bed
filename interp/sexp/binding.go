package sexp

import "slices"

// A binding remembers the value that binding a variable hid.
type binding struct {
	symbol *Symbol
	hidden Value
}

// Bind gives s a new binding, which lasts until it is unbound.
func (h *Heap) Bind(s *Symbol, v Value) {
	h.bindings = append(h.bindings, binding{s, s.value})
	s.value = v
	s.bound++
}

// BindAll binds each symbol to the value at its index.
func (h *Heap) BindAll(symbols []*Symbol, values []Value) {
	all := h.bindings
	for i, s := range symbols {
		all = append(all, binding{s, s.value})
		s.value = values[i]
		s.bound++
	}
	h.bindings = all
}

// ReleaseAll ends the newest bindings, which BindAll made of the symbols.
func (h *Heap) ReleaseAll(symbols []*Symbol) {
	first := len(h.bindings) - len(symbols)
	ending := h.bindings[first:]
	for i := len(symbols) - 1; i >= 0; i-- {
		symbols[i].value = ending[i].hidden
		symbols[i].bound--
	}
	h.bindings = h.bindings[:first]
}

// Lend exchanges the current value of s for v, without a binding. Before any Lisp
// runs, the caller gives what it got back to Lend or to BindLent.
func (s *Symbol) Lend(v Value) (hidden Value) {
	hidden, s.value = s.value, v
	return hidden
}

// BindLent makes a binding of the value that was lent to s.
func (h *Heap) BindLent(s *Symbol, hidden Value) {
	h.bindings = append(h.bindings, binding{s, hidden})
	s.bound++
}

// BindLent2 is BindLent for two different symbols.
func (h *Heap) BindLent2(s, t *Symbol, sHidden, tHidden Value) {
	h.bindings = append(h.bindings, binding{s, sHidden}, binding{t, tHidden})
	s.bound++
	t.bound++
}

// Release2 ends the two newest bindings, which BindLent2 made of s and t.
func (h *Heap) Release2(s, t *Symbol) {
	all := h.bindings
	top := len(all) - 2
	t.value, s.value = all[top+1].hidden, all[top].hidden
	h.bindings = h.bindings[:top]
	s.bound--
	t.bound--
}

// Unbind ends the newest binding.
func (h *Heap) Unbind() { h.Release(h.bindings[len(h.bindings)-1].symbol) }

// Release is Unbind for one who knows that the newest binding is of s. That
// spares the processor a wait for the address that it is to write.
func (h *Heap) Release(s *Symbol) {
	top := len(h.bindings) - 1
	s.value = h.bindings[top].hidden
	h.bindings = h.bindings[:top]
	s.bound--
}

// Bindings returns the number of bindings in force. They are numbered from 0,
// oldest first.
func (h *Heap) Bindings() int { return len(h.bindings) }

// UnbindTo ends all but the oldest n bindings.
func (h *Heap) UnbindTo(n int) {
	for len(h.bindings) > n {
		h.Unbind()
	}
}

// TrimBindings lets go of the values that ended bindings left behind.
func (h *Heap) TrimBindings() { h.bindings = append([]binding(nil), h.bindings...) }

// Set changes the newest binding of s, or its top-level value if it has none.
func (h *Heap) Set(s *Symbol, v Value) {
	if s.bound > 0 && !h.overheard {
		s.value = v
	} else {
		h.setSlowly(s, v)
	}
}

// TrySet is Set if that has nothing to log or report, and says whether it was.
func (h *Heap) TrySet(s *Symbol, v Value) bool {
	if s.bound > 0 && !h.overheard || s.valueStamp >= h.gate && v != h.nobind {
		s.value = v
		return true
	}
	return false
}

// IsUnwatched reports whether setting s to a list has nothing to log or report.
func (h *Heap) IsUnwatched(s *Symbol) bool {
	return s.bound > 0 && !h.overheard || s.valueStamp >= h.gate
}

func (h *Heap) setSlowly(s *Symbol, v Value) {
	switch {
	case s.bound > 0:
		h.SetBinding(h.FindBinding(s, len(h.bindings)), v)
	case !h.TrySet(s, v):
		h.SetTopValue(s, v)
	}
}

// TopValue returns the value of s under all its bindings: NOBIND if it has none.
func (h *Heap) TopValue(s *Symbol) Value { return h.show(*h.valueSlot(s, 0)) }

// SetTopValue changes the value of s under all its bindings. NOBIND takes the
// value away.
func (h *Heap) SetTopValue(s *Symbol, v Value) {
	slot := h.valueSlot(s, 0)
	if s.valueStamp < h.gate {
		h.announce(&s.valueStamp, Place{Field: FieldValue, Owner: s.Atom()}, h.show(*slot), v)
	}
	if v == h.nobind {
		v = unbound()
	}
	*slot = v
}

// FindBinding returns the number of the newest binding of s among the oldest n,
// or -1.
func (h *Heap) FindBinding(s *Symbol, n int) int {
	if s.bound == 0 {
		return -1
	}
	for n--; n >= 0 && h.bindings[n].symbol != s; n-- {
	}
	return n
}

// BindingName returns the variable of binding i.
func (h *Heap) BindingName(i int) *Symbol { return h.bindings[i].symbol }

// BindingValue returns the value of binding i: NOBIND if it has none.
func (h *Heap) BindingValue(i int) Value { return h.ValueBelow(h.bindings[i].symbol, i+1) }

// ValueBelow returns the value that s has if only the oldest n bindings count:
// NOBIND if it has none.
func (h *Heap) ValueBelow(s *Symbol, n int) Value { return h.show(*h.valueSlot(s, n)) }

// SetBinding changes the value of binding i.
func (h *Heap) SetBinding(i int, v Value) {
	s := h.bindings[i].symbol
	slot := h.valueSlot(s, i+1)
	if h.overheard {
		h.tell(EveryWrite, Change{Place{Field: FieldBinding, Owner: s.Atom(), Index: int32(i)}, h.show(*slot), v})
	}
	*slot = v
}

// Unset takes away the value of the newest binding of s, or its top-level value.
func (h *Heap) Unset(s *Symbol) {
	h.Set(s, h.nobind)
	s.value = unbound()
}

// Below runs body with the variables as they are if only the oldest n bindings
// count. What body sets them to is kept, in those older bindings.
func (h *Heap) Below(n int, body func()) {
	base := len(h.bindings)
	seen := map[*Symbol]bool{}
	var older []binding
	for _, b := range h.bindings[n:base] {
		if !seen[b.symbol] {
			seen[b.symbol] = true
			older = append(older, b)
		}
	}
	for _, b := range older {
		h.Bind(b.symbol, b.hidden)
	}
	defer func() {
		h.UnbindTo(base + len(older))
		for _, b := range older {
			if now := b.symbol.value; now != b.hidden {
				h.setBelow(b.symbol, n, h.show(now))
			}
		}
		h.UnbindTo(base)
	}()
	body()
}

func (h *Heap) setBelow(s *Symbol, n int, v Value) {
	if i := h.FindBinding(s, n); i >= 0 {
		h.SetBinding(i, v)
	} else {
		h.SetTopValue(s, v)
	}
}

// valueSlot finds where the value of s lives if only the oldest n bindings
// count: in the first later binding of s, which hid it, or else in s.
func (h *Heap) valueSlot(s *Symbol, n int) *Value {
	if s.bound > 0 {
		for i := n; i < len(h.bindings); i++ {
			if h.bindings[i].symbol == s {
				return &h.bindings[i].hidden
			}
		}
	}
	return &s.value
}

func (h *Heap) show(v Value) Value {
	if v == unbound() {
		return h.nobind
	}
	return v
}

// RenameBinding makes binding i one of s, with the value that it has.
func (h *Heap) RenameBinding(i int, s *Symbol) {
	// Each later binding is taken off, remembering its own value, and made again.
	later := slices.Clone(h.bindings[i:])
	for n := range slices.Backward(later) {
		later[n].hidden = later[n].symbol.value
		h.Unbind()
	}
	later[0].symbol = s
	for _, b := range later {
		h.Bind(b.symbol, b.hidden)
	}
}
