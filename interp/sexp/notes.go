package sexp

import (
	"maps"
	"slices"
	"strings"
	"weak"
)

// Notes are what a program's text says beyond its structure: which quotations were
// written with a mark, and the line comments. They are kept beside the cells, so
// that a running program neither sees them nor pays for them.
//
// A note is on the first cell of a list. The editor never replaces that cell while
// the list exists, so a note goes wherever its list goes, and comes back with it on
// UNDO. An atom has no cell of its own, so its comments are kept by the list that it
// is in, and find it again by what it is.
type notes struct {
	byAddress map[uint64]note
	maybe     *[filterWords]uint64 // a bit for each address, so that most lists need no look-up
	sweepAt   int                  // the size at which those of dead cells are next dropped
	commented bool                 // there has been a comment
}

type note struct {
	list   weak.Pointer[Cell]
	marked bool
	box    *Cell // holds the *remarks, so that a change to them goes through the journal
}

// remarks never change.
type remarks struct {
	own    Comments
	atoms  []atomComments
	length int // of the list, when they were made
}

type atomComments struct {
	Comments
	atom     string
	nth      int // among the same atoms of the list
	position int
}

func (*remarks) PrintName() string { return "comments" }

// Comments are the line comments that belong to an element, each with its semicolons.
type Comments struct {
	Before string // the lines above it
	After  string // what ends its last line, which may be nothing, and then any lines below it
}

// Join returns c with the lines of more added.
func (c Comments) Join(more Comments) Comments {
	if c.Before != "" && more.Before != "" {
		c.Before += "\n"
	}
	if c.After != "" && more.After != "" && more.After[0] != '\n' {
		c.After += "\n"
	}
	return Comments{c.Before + more.Before, c.After + more.After}
}

// Lines returns the comments one by one.
func (c Comments) Lines() []string { return appendLines(appendLines(nil, c.Before), c.After) }

func appendLines(lines []string, text string) []string {
	for text != "" {
		var line string
		if line, text, _ = strings.Cut(text, "\n"); line != "" {
			lines = append(lines, line)
		}
	}
	return lines
}

const filterWords = 1 << 13

func filterBit(address uint64) (word int, bit uint64) {
	i := address / cellBytes
	return int(i / 64 % filterWords), 1 << (i % 64)
}

func (n *notes) mayHave(list *Cell) bool {
	word, bit := filterBit(list.Value().Address())
	return n.maybe != nil && n.maybe[word]&bit != 0
}

func (n *notes) of(list *Cell) note {
	if !n.mayHave(list) {
		return note{}
	}
	if found, ok := n.byAddress[list.Value().Address()]; ok && found.list.Value() == list {
		return found
	}
	return note{}
}

func (n *notes) put(list *Cell, fresh note) {
	if n.byAddress == nil {
		n.byAddress, n.maybe = map[uint64]note{}, new([filterWords]uint64)
	}
	if len(n.byAddress) >= n.sweepAt {
		maps.DeleteFunc(n.byAddress, func(_ uint64, old note) bool { return old.list.Value() == nil })
		n.sweepAt = 2*len(n.byAddress) + 256
		clear(n.maybe[:])
		for address := range n.byAddress {
			word, bit := filterBit(address)
			n.maybe[word] |= bit
		}
	}
	word, bit := filterBit(list.Value().Address())
	n.maybe[word] |= bit
	fresh.list = weak.Make(list)
	n.byAddress[list.Value().Address()] = fresh
}

func (n *notes) mark(list *Cell) {
	fresh := n.of(list)
	fresh.marked = true
	n.put(list, fresh)
}

func (n *notes) remarksOf(list *Cell) remarks {
	if !n.commented || list == nil || !n.mayHave(list) {
		return remarks{}
	}
	if box := n.of(list).box; box != nil && !box.car.IsNil() {
		return *box.car.Object().(*remarks)
	}
	return remarks{}
}

// setRemarks tells the journal of a heap, unless that is nil.
func (n *notes) setRemarks(list *Cell, r remarks, journal *Heap) {
	found := n.of(list)
	if found.box == nil {
		if r.own == (Comments{}) && r.atoms == nil {
			return
		}
		found.box, n.commented = &Cell{carStamp: 1, cdrStamp: 1}, true
		n.put(list, found)
	}
	if journal == nil {
		found.box.car = Wrap(&r)
		return
	}
	journal.SetCar(found.box, Wrap(&r))
	journal.SetCar(list, list.car) // so that whoever follows changes to the list is told
}

// setAll makes all the comments of a list's elements, by their cells. Any for a cell
// that the list does not have, as its dot's, go after its last element.
func (n *notes) setAll(list *Cell, all map[*Cell]Comments, journal *Heap) {
	r, seen := remarks{own: n.remarksOf(list).own}, map[string]int{}
	for c := range list.Value().Laps() {
		comments := all[c]
		if delete(all, c); c.Next() == nil {
			for _, left := range all {
				comments = comments.Join(Comments{After: "\n" + strings.Join(left.Lines(), "\n")})
			}
		}
		if inner := c.car.Cell(); inner == nil {
			name := atomKey(c.car)
			if seen[name]++; comments != (Comments{}) {
				r.atoms = append(r.atoms, atomComments{comments, name, seen[name], r.length})
			}
		} else if its := n.remarksOf(inner); its.own != comments {
			its.own = comments
			n.setRemarks(inner, its, journal)
		}
		r.length++
	}
	n.setRemarks(list, r, journal)
}

func atomKey(v Value) string {
	if s := v.Symbol(); s != nil {
		return s.name
	}
	return v.String()
}

// HasComments reports whether anything has ever had a line comment.
func (h *Heap) HasComments() bool { return h.commented }

// CommentsIn returns the line comments of a list's elements, by their cells. It is nil
// if there are none.
func (n *notes) CommentsIn(list Value) (all map[*Cell]Comments) {
	if !n.commented {
		return nil
	}
	add := func(c *Cell, comments Comments) {
		if all == nil {
			all = map[*Cell]Comments{}
		}
		all[c] = all[c].Join(comments)
	}
	r := n.remarksOf(list.Cell())
	var cells []*Cell
	var ring Ring
	for c := list.Cell(); c != nil && !ring.Closed(c); c = c.Next() {
		if c.car.IsCell() && n.mayHave(c.car.Cell()) {
			if own := n.remarksOf(c.car.Cell()).own; own != (Comments{}) && all[c] == (Comments{}) {
				add(c, own)
			}
		}
		if r.atoms != nil {
			cells = append(cells, c)
		}
	}
	if r.atoms == nil {
		return all
	}
	holders := map[string][]*Cell{}
	for _, c := range cells {
		if !c.car.IsCell() {
			holders[atomKey(c.car)] = append(holders[atomKey(c.car)], c)
		}
	}
	for _, a := range r.atoms {
		if same := holders[a.atom]; len(same) >= a.nth {
			add(same[a.nth-1], a.Comments)
		} else if len(cells) == r.length { // something has taken the atom's place
			add(cells[a.position], a.Comments)
		}
	}
	return all
}

// SetComments makes c the line comments of the element that a cell of a list holds.
// Like any other change it can be undone. An element whose comments have been taken
// away has a blank line after it, which tells a save that they were not just mislaid.
func (h *Heap) SetComments(list Value, at *Cell, c Comments) {
	all := h.CommentsIn(list)
	if slices.Equal(all[at].Lines(), c.Lines()) && all[at].Before == c.Before {
		return
	}
	if c == (Comments{}) {
		c.After = "\n"
	}
	if all == nil {
		all = map[*Cell]Comments{}
	}
	all[at] = c
	h.setAll(list.Cell(), all, h)
}

// OwnComments returns the line comments that belong to a list, wherever it stands.
func (n *notes) OwnComments(list Value) Comments { return n.remarksOf(list.Cell()).own }

// SetOwnComments gives a list that has just been made its line comments.
func (n *notes) SetOwnComments(list Value, c Comments) {
	if r := n.remarksOf(list.Cell()); list.IsCell() && r.own != c {
		r.own = c
		n.setRemarks(list.Cell(), r, nil)
	}
}

// CommentLines returns the line comments inside v at every depth, in order. If v is
// circular or vast it returns those that it meets first. It is nil only if v has never had any.
func (n *notes) CommentLines(v Value) (lines []string) {
	budget := 1 << 23
	var walk func(list Value, depth int)
	walk = func(list Value, depth int) {
		all := n.CommentsIn(list)
		if all != nil && lines == nil {
			lines = []string{}
		}
		var ring Ring
		for c := list.Cell(); c != nil && budget > 0 && !ring.Closed(c); c = c.Next() {
			budget--
			comments := all[c]
			lines = appendLines(lines, comments.Before)
			if c.car.IsCell() && depth < MaxNesting {
				walk(c.car, depth+1)
			} else if c.car.IsCell() {
				budget = 0
			}
			lines = appendLines(lines, comments.After)
		}
	}
	if n.commented {
		walk(v, 0)
	}
	return lines
}

// CopyNotes gives a copy the marks and comments of its original, at every depth, and
// returns it. The copy must be finite. This is no change that UNDO takes back.
func (n *notes) CopyNotes(original, duplicate Value) Value {
	if n.byAddress != nil {
		n.copyNotes(original.Cell(), duplicate.Cell())
	}
	return duplicate
}

func (n *notes) copyNotes(from, to *Cell) {
	if from == nil || to == nil || from == to {
		return
	}
	if found := n.of(from); found.box != nil {
		n.put(to, note{marked: found.marked, box: &Cell{car: found.box.car, carStamp: 1, cdrStamp: 1}})
	} else if found.marked {
		n.put(to, found)
	} else if n.mayHave(to) {
		delete(n.byAddress, to.Value().Address())
	}
	for ; from != nil && to != nil; from, to = from.Next(), to.Next() {
		n.copyNotes(from.car.Cell(), to.car.Cell())
	}
}

// CopyAsWritten is Copy for a program's text: the copy has the marks and comments too.
func (h *Heap) CopyAsWritten(v Value) Value { return h.CopyNotes(v, h.Copy(v)) }
