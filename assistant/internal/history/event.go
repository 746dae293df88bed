package history

import (
	"slices"
	"strings"

	"lispx/interp"
	"lispx/interp/sexp"
)

// The properties of an event.
const (
	PropSide    = "SIDE"       // its side effects
	PropGroup   = "GROUP"      // an entry for each input that a history command made
	PropCommand = "HISTORY"    // that command
	PropUseArgs = "USE-ARGS"   // what a USE replaced, and in which input
	PropOperand = "...ARGS"    // likewise for ...
	PropMessage = "MESSAGE"    // its error, in words
	PropError   = "ERROR"      // the offender of its error
	PropRemarks = "LISPXPRINT" // what the system said during it
	PropFailed  = "FAILED"     // it is a history command that made no input
	PropQuiet   = "PRINT"      // it is a command that completed, and has no value to show
	propMove    = "MOVE"       // it is an edit command that changed nothing
)

// Bell returns the value of an event that has not completed.
func Bell(m *interp.Machine) sexp.Value { return m.Intern("\a") }

// An Entry is (value . props): the tail of an event, or a member of its group.
// Its zero value is no entry, and takes no writes.
type Entry struct {
	m    *interp.Machine
	cell *sexp.Cell
}

// EntryOf views v as an entry.
func EntryOf(m *interp.Machine, v sexp.Value) Entry { return Entry{m, v.Cell()} }

// Exists reports whether there is such an entry.
func (e Entry) Exists() bool { return e.cell != nil }

// Tail returns the entry itself.
func (e Entry) Tail() sexp.Value { return e.cell.Value() }

// Result returns the value, and whether there is one.
func (e Entry) Result() (sexp.Value, bool) {
	v := e.Tail().Car()
	return v, e.Exists() && v != Bell(e.m)
}

// SetResult records the value.
func (e Entry) SetResult(v sexp.Value) {
	if e.Exists() {
		e.m.Unlogged(func() { e.m.SetCar(e.cell, v) })
	}
}

// holder returns the cell that holds a property's value. Like List.cells it never fails.
func (e Entry) holder(name string) *sexp.Cell {
	for c := range e.Tail().Cdr().Props() {
		if c.Car().Is(name) {
			return c.Next()
		}
	}
	return nil
}

// Has reports whether the entry has a property, even one that is NIL.
func (e Entry) Has(name string) bool { return e.holder(name) != nil }

// Get returns a property, or NIL.
func (e Entry) Get(name string) sexp.Value { return e.holder(name).Value().Car() }

// Put sets a property.
func (e Entry) Put(name string, v sexp.Value) {
	if !e.Exists() {
		return
	}
	e.m.Unlogged(func() {
		if c := e.holder(name); c != nil {
			e.m.SetCar(c, v)
		} else {
			e.m.SetCdr(e.cell, e.m.Cons(e.m.Intern(name), e.m.Cons(v, e.cell.Cdr())))
		}
	})
}

// Append puts v at the end of the list that is a property.
func (e Entry) Append(name string, v sexp.Value) {
	if !e.Exists() {
		return
	}
	more := e.m.List(v)
	if last := e.m.Last(e.Get(name)); last != nil {
		e.m.Unlogged(func() { e.m.SetCdr(last, more) })
	} else {
		e.Put(name, more)
	}
}

// An Event is one input of the user's, with what came of it.
type Event struct {
	Entry
	Number int // 0 if it is on no list
	whole  sexp.Value
}

// EventOf views v as an event. It does not exist if v is too short to be one.
func EventOf(m *interp.Machine, v sexp.Value, number int) Event {
	return Event{EntryOf(m, v.Cdr().Cdr()), number, v}
}

// IsMove reports whether the event is an edit command that changed nothing. Such a one takes no
// part of the time-slice. It is on the list so that a run of commands can be done again.
func (e Event) IsMove() bool { return e.Has(propMove) }

// Value returns the event itself.
func (e Event) Value() sexp.Value { return e.whole }

// Prompt returns the prompt that the input answered.
func (e Event) Prompt() sexp.Value { return e.whole.Nth(1) }

// Input returns the expressions that were read, with a LineEnd between lines.
func (e Event) Input() sexp.Value { return e.whole.Car() }

// SetInput replaces them.
func (e Event) SetInput(input sexp.Value) {
	if e.Exists() {
		e.m.Unlogged(func() { e.m.SetCar(e.whole.Cell(), input) })
	}
}

// Parts returns the entries that hold the event's values and side effects: those
// of its group, or else its own.
func (e Event) Parts() []Entry {
	if !e.Has(PropGroup) {
		return []Entry{e.Entry}
	}
	var parts []Entry
	for c := range e.Get(PropGroup).Laps() {
		if c.Car().IsCell() {
			parts = append(parts, EntryOf(e.m, c.Car()))
		}
	}
	return parts
}

// AddPart adds an entry to the event's group, for an input that is being reread.
func (e Event) AddPart() Entry {
	part := e.m.List(Bell(e.m))
	e.Append(PropGroup, part)
	return EntryOf(e.m, part)
}

// A LineEnd stands for a carriage return among expressions that were read. It
// cannot be typed.
type LineEnd struct {
	// Group is the event that the line before it belongs to, while that line waits
	// to be reread.
	Group Event
	// Retry says that an error in that line is to break.
	Retry bool
	// Depth counts the history commands that it took to make that line.
	Depth int
	// Computed says that a program made that line, and may know its very cells.
	Computed bool
}

// PrintName is how the manual shows a line end.
func (*LineEnd) PrintName() string { return "#0" }

// AsLineEnd returns the line end that v is, or nil.
func AsLineEnd(v sexp.Value) *LineEnd {
	end, _ := v.Object().(*LineEnd)
	return end
}

// Lines splits an input at its line ends, and leaves out empty lines.
func Lines(m *interp.Machine, input sexp.Value) [][]sexp.Value {
	var lines [][]sexp.Value
	fresh := true
	for c := range m.Cells(input) {
		switch {
		case AsLineEnd(c.Car()) != nil:
			fresh = true
		case fresh:
			lines, fresh = append(lines, []sexp.Value{c.Car()}), false
		default:
			lines[len(lines)-1] = append(lines[len(lines)-1], c.Car())
		}
	}
	return lines
}

// Join is the inverse of Lines.
func Join(m *interp.Machine, lines [][]sexp.Value) sexp.Value {
	var b sexp.Builder
	for i, line := range lines {
		if i > 0 {
			b.Add(&m.Heap, sexp.Wrap(&LineEnd{}))
		}
		for _, word := range line {
			b.Add(&m.Heap, word)
		}
	}
	return b.List()
}

// IsWord reports whether v is a symbol that spells one of the words, in any case.
func IsWord(v sexp.Value, words ...string) bool {
	s := v.Symbol()
	return s != nil && slices.ContainsFunc(words, func(word string) bool { return strings.EqualFold(s.Name(), word) })
}

// Copy returns an event that stands for the same input and side effects, and
// whose record changes independently.
func (e Event) Copy() sexp.Value {
	m := e.m
	twin := EventOf(m, m.List(m.Elements(e.whole)...), 0)
	if e.Has(PropGroup) {
		var group sexp.Builder
		for _, part := range e.Parts() {
			group.Add(&m.Heap, m.List(m.Elements(part.Tail())...))
		}
		twin.Put(PropGroup, group.List())
	}
	return twin.whole
}
