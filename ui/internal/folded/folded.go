// Package folded prettyprints a value in a few lines. What does not fit is folded from the
// inside and from the ends of lists, so the shape of the whole stays in sight.
package folded

import (
	"fmt"
	"slices"

	"lispx/internal/inspect"
	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/prettyprint"
	"lispx/ui/internal/text"
)

// Lines lays v out in at most so many lines, if it can, and reports whether it folded any of it.
func Lines(m *interp.Machine, v sexp.Value, width, most int) (lines []string, folded bool) {
	// Each try has a depth, and a length of lists.
	tries := [][2]int{{50, 400}, {8, 100}, {6, 30}, {5, 12}, {4, 6}, {3, 12}, {3, 6}, {2, 12}, {2, 6}, {1, 8}, {1, 3}}
	for _, limit := range tries {
		a := abridger{m: m, length: limit[1], left: width * most, words: map[sexp.Value]string{}}
		short := a.copy(v, limit[0])
		if a.left < 0 && limit[1] > 3 {
			continue
		}
		lines, folded = prettyprint.Lay(m, short, prettyprint.Options{
			Width: width, Data: !m.IsLambda(v), Spell: text.Escape,
			StandIn: func(_ *sexp.Cell, list sexp.Value) string { return a.words[list] },
		}).Lines, len(a.words) > 0
		if len(lines) <= most {
			break
		}
	}
	return lines, folded
}

// An abridger copies a value, with a cell that stands for a word in place of what it leaves out.
type abridger struct {
	m      *interp.Machine
	length int // of the longest list that is kept whole
	left   int // elements, past which the copy cannot fit
	around []sexp.Value
	words  map[sexp.Value]string
}

func (a *abridger) word(format string, args ...any) sexp.Value {
	standIn := a.m.List(sexp.Nil())
	a.words[standIn] = text.Escape(fmt.Sprintf(format, args...))
	return standIn
}

func (a *abridger) copy(v sexp.Value, depth int) sexp.Value {
	const longestString = 200
	switch a.left--; {
	case v.Str() != nil && v.Str().Len() > longestString:
		return a.word("%s", inspect.Preview(a.m, v))
	case !v.IsCell() || a.left < 0:
		return v
	case slices.Contains(a.around, v):
		return a.word("(…circular)")
	case depth == 0 && v.Car().IsCell():
		return a.word("(…)")
	case depth == 0 && !v.Cdr().IsNil():
		return a.word("(%s …)", inspect.Preview(a.m, v.Car()))
	}
	a.around = append(a.around, v)
	defer func() { a.around = a.around[:len(a.around)-1] }()
	var short sexp.Builder
	length, end := inspect.Measure(v)
	for i, c := 0, v.Cell(); i < length; i, c = i+1, c.Next() {
		if i == a.length && i < length-1 {
			short.Add(&a.m.Heap, a.word("…%d more", length-i))
			break
		}
		short.Add(&a.m.Heap, a.copy(c.Car(), depth-1))
	}
	if end.IsCell() {
		short.Add(&a.m.Heap, a.word("…circular"))
		return short.List()
	}
	return short.End(&a.m.Heap, end)
}
