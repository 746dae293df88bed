package sexp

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
	// OnSample is called by Poll after RequestSample. It must not run Lisp.
	OnSample func()
	// Descent is the deepest level that the running built-in has reached in a user's
	// data. The evaluator counts that as stack in use if the built-in runs Lisp.
	Descent int

	bindingStack
	journal
	allocator
	symbolTable
	notes
	nobind Value
}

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

// Poll attends to an interrupt or a full heap. Every loop whose length depends
// on a user's data calls it.
func (h *Heap) Poll() {
	if h.pending.Load() != 0 {
		h.attend()
	}
}

func (h *Heap) attend() {
	pending := h.pending.Swap(0)
	if pending&pendingSample != 0 && h.OnSample != nil {
		h.OnSample()
	}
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

const symbolBytes = 128 // with its entry in the table

// NewSymbol returns a symbol that is not interned.
func (h *Heap) NewSymbol(name string) *Symbol {
	h.spend(symbolBytes + int64(len(name)))
	// Its stamps say "old": naming it again reaches it, so even its first
	// value must be undoable.
	return &Symbol{name: name, value: unbound(), valueStamp: 1, plistStamp: 1, defStamp: 1}
}

// Cons returns a new cell.
func (h *Heap) Cons(car, cdr Value) Value {
	i := h.used
	if uint(i) >= uint(len(h.slab)) {
		return h.consAnew(car, cdr)
	}
	c := &h.slab[i]
	h.used = i + 1
	c.car, c.cdr = car, cdr
	c.carStamp, c.cdrStamp = h.epoch, h.epoch
	return c.Value()
}

//go:noinline
func (h *Heap) consAnew(car, cdr Value) Value {
	h.refill()
	return h.Cons(car, cdr)
}

// Complain raises the error that (ERROR message offender) would.
func (h *Heap) Complain(message string, offender Value) Value {
	return Fail(ErrUser, h.Cons(h.NewString(message), offender))
}
