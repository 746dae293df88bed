package sexp

import (
	"maps"
	"slices"
	"strings"
	"unicode"
)

// written gathers how a form was written, while it is read.
//
// A comment that starts its line belongs to the element after it, or to the last one if
// its list has no more. Any other belongs to the element before it: of those that end
// there, the outermost that started on the same line.
type written struct {
	waiting []string   // comments that have no element yet
	outer   [][]string // those that were waiting when each open list started
	latest  spot       // the element that a comment on this line would belong to
	line    int        // where that ends
	found   map[spot]Comments

	spelling string           // of the latest word, if its atom prints otherwise
	respelt  map[*Cell]string // such words, in lists that start with *
}

// A spot is an element: the first cell of its list, and its own.
type spot struct{ list, cell *Cell }

func (w *written) comment(text string, firstOnLine bool) {
	text = strings.TrimRight(text, " \t")
	if firstOnLine || w.latest.cell == nil {
		w.waiting = append(w.waiting, text)
		return
	}
	w.add(w.latest, Comments{After: text})
}

func (w *written) add(at spot, c Comments) {
	if w.found == nil {
		w.found = map[spot]Comments{}
	}
	w.found[at] = w.found[at].Join(c)
}

func (w *written) open() {
	w.outer, w.waiting, w.latest = append(w.outer, w.waiting), nil, spot{}
}

func (w *written) close(list, last *Cell) {
	if len(w.waiting) > 0 && last != nil {
		w.add(spot{list, last}, Comments{After: "\n" + strings.Join(w.waiting, "\n")})
		w.waiting = nil
	}
	n := len(w.outer) - 1
	w.waiting, w.outer = append(w.outer[n], w.waiting...), w.outer[:n]
}

func (w *written) element(list, cell *Cell, firstLine, lastLine int) {
	if len(w.waiting) > 0 {
		w.add(spot{list, cell}, Comments{Before: strings.Join(w.waiting, "\n")})
		w.waiting = nil
	}
	if firstLine == lastLine || w.line != lastLine || w.latest.cell == nil {
		w.latest, w.line = spot{list, cell}, lastLine
	}
	if w.spelling != "" {
		if w.respelt == nil {
			w.respelt = map[*Cell]string{}
		}
		w.respelt[cell], w.spelling = w.spelling, ""
	}
}

// noteSpelling notes a word that will not print as it was written. It was read as word.
func (r *Reader) noteSpelling(v Value, word []byte) {
	spelt := r.scanner.Spelling
	if string(word) != string(spelt) || v.IsNumber() && formatNumber(v, 10, true) != string(spelt) {
		r.written.spelling = string(spelt)
	}
}

// finish gives a whole form, which started on a line, what has been gathered.
func (r *Reader) finish(form Value, line int) {
	w := &r.written
	if w.respelt != nil {
		w.restoreProse(r.heap, form, Value{}, Value{})
	}
	if r.Keep&KeepNotes == 0 || !form.IsCell() {
		return
	}
	own := Comments{Before: strings.Join(w.waiting, "\n")}
	switch after := strings.TrimRight(r.scanner.CommentAhead(), " \t"); {
	case after == "":
	case w.latest.cell != nil && w.line == r.scanner.Line() && line != w.line:
		w.add(w.latest, Comments{After: after})
	default:
		own.After = after
	}
	r.heap.SetOwnComments(form, own)
	byList := map[*Cell]map[*Cell]Comments{}
	for at, c := range w.found {
		if at.cell.car.IsCell() {
			r.heap.SetOwnComments(at.cell.car, c)
			continue
		}
		if byList[at.list] == nil {
			byList[at.list] = map[*Cell]Comments{}
		}
		byList[at.list][at.cell] = c
	}
	for list, all := range byList {
		maps.Copy(all, r.heap.CommentsIn(list.Value()))
		r.heap.setAll(list, all, nil)
	}
}

// restoreProse gives the comments in a list the spelling that they were written in. The
// heads of the two lists around it are parent and grandparent.
func (w *written) restoreProse(h *Heap, list, parent, grandparent Value) {
	if isOneOf(list.Car(), "QUOTE BQUOTE RPAQQ SETQQ ADDTOVAR PUTPROPS") {
		return
	}
	if list.Car().Is("*") && w.isProse(list, parent, grandparent) || list.Car().Is(";") && parent.IsNil() {
		w.respell(h, list)
		return
	}
	for c := list.Cell(); c != nil; c = c.Next() {
		if c.car.Car().Is("*") && c.Next() != nil && holdsStatements(list.Car(), parent) {
			w.respell(h, c.car) // its value is not used, so it can only be a comment
		} else if c.car.IsCell() {
			w.restoreProse(h, c.car, list.Car(), parent)
		}
	}
}

// isProse tells a comment whose value may be used from a product in a program's data,
// such as (* x y), whose words must be folded like any others.
func (w *written) isProse(list, parent, grandparent Value) bool {
	if isOneOf(parent, "SELECTQ SELECTC SELCHARQ") {
		return false // a clause for the atom *
	}
	words, long := 0, false
	for c := list.Cell().Next(); c != nil; c = c.Next() {
		spelt := w.respelt[c]
		if strings.ContainsFunc(spelt, unicode.IsUpper) && strings.ContainsFunc(spelt, unicode.IsLower) {
			return true
		}
		words, long = words+1, long || c.car.Symbol() != nil && len(c.car.Symbol().name) > 2
	}
	editing := grandparent.IsNil() && (parent.IsSmall() || isOneOf(parent, "N A B : INSERT REPLACE CHANGE"))
	return long && (editing || words > 2 && holdsStatements(parent, grandparent))
}

func holdsStatements(head, parent Value) bool {
	return isOneOf(parent, "COND SELECTQ") && !head.Is("*") ||
		isOneOf(head, "LAMBDA NLAMBDA PROG PROG* PROGN LET LET* DEFMACRO IF FOR WHILE UNTIL BIND")
}

func isOneOf(v Value, names string) bool {
	if v.Symbol() == nil || !strings.Contains(names, v.Symbol().name) {
		return false
	}
	return slices.Contains(strings.Fields(names), v.Symbol().name)
}

func (w *written) respell(h *Heap, list Value) {
	for c := list.Cell(); c != nil; c = c.Next() {
		if spelt, ok := w.respelt[c]; !ok {
			w.respell(h, c.car)
		} else if c.car.IsCell() { // the word came after marks
			inner := c.car
			for inner.Nth(1).IsCell() {
				inner = inner.Nth(1)
			}
			inner.Cdr().Cell().car = h.Intern(spelt)
		} else {
			c.car = h.Intern(spelt)
		}
	}
}
