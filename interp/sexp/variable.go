package sexp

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
func (h *Heap) TopValue(s *Symbol) Value { return h.orNobind(*h.valueSlot(s, 0)) }

// SetTopValue changes the value of s under all its bindings. NOBIND takes the
// value away.
func (h *Heap) SetTopValue(s *Symbol, v Value) {
	slot := h.valueSlot(s, 0)
	if s.valueStamp < h.gate {
		h.announce(&s.valueStamp, Place{Field: FieldValue, Owner: s.Atom()}, h.orNobind(*slot), v)
	}
	if v == h.nobind {
		v = unbound()
	}
	*slot = v
}

// BindingValue returns the value of binding i: NOBIND if it has none.
func (h *Heap) BindingValue(i int) Value { return h.ValueBelow(h.bindings[i].symbol, i+1) }

// ValueBelow returns the value that s has if only the oldest n bindings count:
// NOBIND if it has none.
func (h *Heap) ValueBelow(s *Symbol, n int) Value { return h.orNobind(*h.valueSlot(s, n)) }

// SetBinding changes the value of binding i.
func (h *Heap) SetBinding(i int, v Value) {
	s := h.bindings[i].symbol
	slot := h.valueSlot(s, i+1)
	if h.overheard {
		h.tell(EveryWrite, Change{Place{Field: FieldBinding, Owner: s.Atom(), Index: int32(i)}, h.orNobind(*slot), v})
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
	// The first binding of each variable from n on hid the value that is wanted. Each such
	// value is bound again on top, and afterwards written back if body has changed it.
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
				h.setBelow(b.symbol, n, h.orNobind(now))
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

// orNobind turns the mark of an empty value cell into what Lisp sees there.
func (h *Heap) orNobind(v Value) Value {
	if v == unbound() {
		return h.nobind
	}
	return v
}

// SetVar sets the variable with the given name, as SETQ would.
func (h *Heap) SetVar(name string, v Value) { h.Set(h.Intern(name).Symbol(), v) }
