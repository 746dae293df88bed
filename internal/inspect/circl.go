package inspect

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"lispx/interp"
	"lispx/interp/lib"
	"lispx/interp/sexp"
)

// circles is section 21.7 of the manual. Its marks are kept beside the cells, so a list that
// is marked can still be used.
type circles struct {
	m       *interp.Machine
	streams *lib.Streams
	labels  map[*sexp.Cell]int   // of each marked cell; 0 if only one pointer leads to it
	shownIn map[*sexp.Cell]value // the list in whose text a label was defined
}

func (cs *circles) primitives() []interp.Primitive {
	printing := func(double bool) func(*interp.Machine, []value) value {
		return func(_ *interp.Machine, a []value) value { return cs.print(a[0], double) }
	}
	return []interp.Primitive{
		{Name: "CIRCLPRINT", Args: "LIST [PRINTFLG] [RLKNT]",
			Help: "Prints LIST with labels for its shared cells: in the line if PRINTFLG, or else below it.",
			Fn: func(m *interp.Machine, a []value) value {
				own := &circles{m: m, streams: cs.streams}
				own.mark(a[0], a[2])
				return own.print(a[0], a[1].IsNil())
			}},
		{Name: "CIRCLMARK", Args: "LIST [RLKNT]",
			Fn: func(_ *interp.Machine, a []value) value { return cs.mark(a[0], a[1]) },
			Help: "Numbers the shared cells of LIST and the lists marked before, from after RLKNT; returns the " +
				"last number."},
		{Name: "RLPRIN1", Args: "LIST", Fn: printing(false), Help: "Prints a marked LIST with its labels in the line."},
		{Name: "RLPRIN2", Args: "LIST", Fn: printing(true),
			Help: "Prints a marked LIST with its labels below the line."},
		{Name: "RLRESTORE", Args: "LIST", Fn: cs.restore, Help: "Takes the marks of CIRCLMARK off LIST."},
		{Name: "CIRCLMAKER", Args: "LIST", Help: "Changes LIST so that each {n} is the list or tail that *n* starts.",
			Fn: func(m *interp.Machine, a []value) value {
				list := a[0]
				if _, open := connect(m, list, sexp.Nil(), sexp.Nil()); !open.IsNil() {
					sexp.Failf(sexp.ErrIllegalArg, open.Car(), "a reference there has no label")
				}
				return list
			}},
		{Name: "CIRCLMAKER1", Args: "LIST",
			Help: "CIRCLMAKER for one of several lists, with the labels so far on LABELST and open " +
				"references on REFLST.",
			Fn: func(m *interp.Machine, a []value) value {
				labelList, openList := m.Dialect.InCase("LABELST"), m.Dialect.InCase("REFLST")
				labels, open := connect(m, a[0], m.Var(labelList), m.Var(openList))
				m.SetVar(labelList, labels)
				m.SetVar(openList, open)
				return a[0]
			}},
	}
}

// eachCell offers the cells of v in the order of its text, and goes into those that enter accepts.
func eachCell(m *interp.Machine, v value, enter func(*sexp.Cell) bool) {
	for waiting := []value{v}; len(waiting) > 0; m.Poll() {
		c := waiting[len(waiting)-1].Cell()
		if waiting = waiting[:len(waiting)-1]; c != nil && enter(c) {
			waiting = append(waiting, c.Cdr(), c.Car())
		}
	}
}

func (cs *circles) mark(list, count value) value {
	if !count.IsNil() && !count.IsSmall() || count.IsSmall() && count.Small() < 0 {
		sexp.Failf(sexp.ErrIllegalArg, count, "labels are counted from 0 up")
	}
	last := 0
	if count.IsSmall() {
		last = count.Small()
	}
	if cs.labels == nil {
		cs.labels, cs.shownIn = map[*sexp.Cell]int{}, map[*sexp.Cell]value{}
	}
	eachCell(cs.m, list, func(c *sexp.Cell) bool {
		label, seen := cs.labels[c]
		if seen && label == 0 {
			last++
			label = last
		}
		cs.labels[c] = label
		return !seen
	})
	return sexp.Int(last)
}

func (cs *circles) restore(m *interp.Machine, a []value) value {
	eachCell(m, a[0], func(c *sexp.Cell) bool {
		_, marked := cs.labels[c]
		delete(cs.labels, c)
		delete(cs.shownIn, c)
		return marked
	})
	return a[0]
}

func (cs *circles) print(list value, double bool) value {
	m, file := cs.m, cs.streams.Output(sexp.Nil())
	out := &labelledText{double: double, width: m.Terminal.Width, write: file.Write}
	if double && file == cs.streams.Terminal() {
		m.Terminal.FreshLine()
	}
	met := map[*sexp.Cell]bool{}
	// reference returns the text that stands for a cell, unless the cell itself is to be printed now.
	reference := func(c *sexp.Cell) string {
		label, marked := cs.labels[c]
		if !marked || met[c] && label == 0 {
			sexp.Failf(sexp.ErrIllegalArg, c.Value(), "CIRCLMARK has not marked it as it is now")
		}
		if other, shown := cs.shownIn[c]; met[c] || shown && other != list {
			return fmt.Sprintf("{%d}", label)
		}
		if met[c] = true; label > 0 {
			cs.shownIn[c] = list
		}
		return ""
	}
	var element func(v value, depth int)
	element = func(v value, depth int) {
		c := v.Cell()
		if m.Descend(depth); c == nil {
			out.add(m.Text(v, true))
			return
		}
		if text := reference(c); text != "" {
			out.add(text)
			return
		}
		for out.start("(", cs.labels[c]); ; out.start(" ", cs.labels[c]) {
			element(c.Car(), depth+1)
			end := ""
			if c.Next() != nil {
				end = reference(c.Next())
			} else if !c.Cdr().IsNil() {
				end = m.Text(c.Cdr(), true)
			}
			if end != "" {
				out.start(" ", 0)
				out.add(". " + end)
			}
			if c = c.Next(); c == nil || end != "" {
				break
			}
		}
		out.add(")")
	}
	element(list, 0)
	out.flush(double)
	return list
}

// A labelledText is a line of output, and in the double format the line of labels below it.
type labelledText struct {
	double      bool
	width       int
	write       func(string)
	line, below []byte
	column      int
}

func (t *labelledText) add(text string) {
	t.line, t.column = append(t.line, text...), t.column+utf8.RuneCountInString(text)
}

// start adds the parenthesis that starts a list, or the space that starts a tail, with its label.
func (t *labelledText) start(mark string, label int) {
	const room = 12 // for the next element
	if mark == " " && t.column > t.width-room {
		t.flush(true)
	}
	if label > 0 && t.double {
		if len(t.below) > 0 { // labels must not touch
			t.add(strings.Repeat(" ", max(0, len(t.below)+1-t.column)))
		}
		t.below = fmt.Appendf(t.below, "%*s%d", t.column-len(t.below), "", label)
	}
	if t.add(mark); label > 0 && !t.double {
		t.add(fmt.Sprintf("*%d* ", label))
	}
}

func (t *labelledText) flush(endLine bool) {
	if len(t.below) > 0 {
		t.line = slices.Concat(t.line, []byte("\n"), t.below)
	}
	if endLine {
		t.line = append(t.line, '\n')
	}
	t.write(string(t.line))
	t.line, t.below, t.column = t.line[:0], t.below[:0], 0
}

// numberIn returns the n of an atom such as *n* or {n}, or NIL.
func numberIn(v value, before, after string) value {
	digits, starts := strings.CutPrefix(wordOf(v), before)
	digits, ends := strings.CutSuffix(digits, after)
	if n, err := strconv.ParseUint(digits, 10, 31); starts && ends && err == nil {
		return sexp.Int(int(n))
	}
	return sexp.Nil()
}

// connect takes the labels out of a list and puts cells in place of its references. It is given, and
// returns, a list of (number . cell) and a list of the cells with a reference to no label yet.
func connect(m *interp.Machine, list, labels, open value) (allLabels, stillOpen value) {
	known, seen := map[value]value{}, map[*sexp.Cell]bool{}
	for c := range m.Cells(labels) {
		known[c.Car().Car()] = c.Car().Cdr()
	}
	holders := m.Elements(open)
	eachCell(m, list, func(c *sexp.Cell) bool {
		if seen[c] {
			return false
		}
		seen[c] = true
		if n := numberIn(c.Car(), "*", "*"); !n.IsNil() {
			if known[n].IsCell() {
				sexp.Failf(sexp.ErrIllegalArg, c.Car(), "this label is used twice")
			}
			known[n], labels = c.Value(), m.Cons(m.Cons(n, c.Value()), labels)
			// The label's cell becomes the node, since whatever leads there must lead to the node.
			if next := c.Next(); next != nil {
				m.SetCar(c, next.Car())
				m.SetCdr(c, next.Cdr())
			}
		}
		if !numberIn(c.Car(), "{", "}").IsNil() || !numberIn(c.Cdr(), "{", "}").IsNil() {
			holders = append(holders, c.Value())
		}
		return true
	})
	for _, holder := range holders {
		waits := false
		for _, field := range []sexp.Field{sexp.FieldCar, sexp.FieldCdr} {
			place := sexp.Place{Owner: holder, Field: field}
			if !holder.IsCell() {
				break
			} else if n := numberIn(m.Fetch(place), "{", "}"); known[n].IsCell() {
				m.Store(place, known[n])
			} else {
				waits = waits || !n.IsNil()
			}
		}
		if waits {
			stillOpen = m.Cons(holder, stillOpen)
		}
	}
	return labels, stillOpen
}
