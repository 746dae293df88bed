package sexp

import (
	"iter"
	"slices"
	"sync/atomic"
)

// A Heap owns a workspace: its symbols, their bindings, and the journal of
// changes. Call [Heap.Init] before use, and do not copy it afterwards.
type Heap struct {
	// T is truth.
	T Value

	// OnCode is called after a write to a place named to one of the Depend
	// methods. It must not run Lisp.
	OnCode func()
	// OnInterrupt is called by Poll after Interrupt. It returns to let the
	// computation go on. If it is nil, Poll raises ErrInterrupted.
	OnInterrupt func()
	// Descent is the deepest level that the running built-in has reached in a user's
	// data. The evaluator counts that as stack in use if the built-in runs Lisp.
	Descent int

	pending  atomic.Uint32
	bindings []binding
	journal
	allocator
	auditor

	symbols map[string]*Symbol
	atoms   []*Symbol    // in order of creation
	letters [256]*Symbol // those of one byte again, for UNPACK and its kin
	nilName string
	nobind  Value
}

// What Poll has to attend to.
const (
	pendingInterrupt = 1 << iota
	pendingFull
)

// Init readies an empty heap whose NIL and T have the given names.
func (h *Heap) Init(nilName, trueName string) {
	h.epoch = 1
	h.limit, h.slabCells = defaultLimit, smallSlab
	h.symbols = make(map[string]*Symbol, 2048)
	h.nilName = nilName
	h.nobind = h.Intern("NOBIND")
	h.T = h.Intern(trueName)
	h.T.Symbol().value = h.T
}

// NewHeap returns an empty heap with INTERLISP's NIL and T, for work that
// evaluates nothing.
func NewHeap() *Heap {
	h := new(Heap)
	h.Init("NIL", "T")
	return h
}

// Bool returns T or NIL.
func (h *Heap) Bool(b bool) Value {
	if b {
		return h.T
	}
	return Value{}
}

// Intern returns the one literal atom with the given name.
func (h *Heap) Intern(name string) Value {
	if v, ok := h.Lookup(name); ok {
		return v
	}
	s := h.NewSymbol(name)
	if h.symbols[name] = s; len(name) == 1 {
		h.letters[name[0]] = s
	}
	h.atoms = append(h.atoms, s)
	return s.Atom()
}

// Lookup returns the literal atom with the given name, if there is one.
func (h *Heap) Lookup(name string) (Value, bool) {
	if len(name) == 1 && h.letters[name[0]] != nil {
		return h.letters[name[0]].Atom(), true
	}
	if s := h.symbols[name]; s != nil {
		return s.Atom(), true
	}
	return Value{}, name == h.nilName
}

// Unintern makes s unreachable by its name.
func (h *Heap) Unintern(s *Symbol) {
	if h.symbols[s.name] == s {
		if delete(h.symbols, s.name); len(s.name) == 1 {
			h.letters[s.name[0]] = nil
		}
		h.atoms = slices.DeleteFunc(slices.Clone(h.atoms), func(t *Symbol) bool { return t == s })
	}
}

// Symbols yields the symbols interned so far, oldest first.
func (h *Heap) Symbols() iter.Seq[*Symbol] { return slices.Values(h.atoms) }

// Interrupt asks the computation to stop at its next Poll. It may be called
// from any goroutine.
func (h *Heap) Interrupt() { h.pending.Or(pendingInterrupt) }

// ClearInterrupt forgets an Interrupt that has not been attended to.
func (h *Heap) ClearInterrupt() { h.pending.And(^uint32(pendingInterrupt)) }

// Pending reports whether Poll has something to do.
func (h *Heap) Pending() bool { return h.pending.Load() != 0 }

// Poll attends to an interrupt or a full heap. Every loop whose length depends
// on a user's data calls it.
func (h *Heap) Poll() {
	if h.pending.Load() != 0 {
		h.attend()
	}
}

func (h *Heap) attend() {
	pending := h.pending.Swap(0)
	if pending&pendingFull != 0 {
		Failf(ErrListsFull, Value{}, "the heap has outgrown %d MB; see --max-heap", h.limit>>20)
	}
	if pending&pendingInterrupt == 0 {
		return
	}
	if h.OnInterrupt == nil {
		Fail(ErrInterrupted, Value{})
	}
	h.OnInterrupt()
}
