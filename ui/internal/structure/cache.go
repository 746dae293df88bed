package structure

import (
	"slices"

	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/prettyprint"
)

// A cache keeps the latest sheet, since most keys only move the selection. Any
// program can change a cell, so it goes by what the cells hold: walking them costs
// a small part of laying them out.
type cache struct {
	sheet    *sheet
	width    int
	controls string
	contents []sexp.Value // every car and cdr, and then each list that is folded
	strings  []rune

	spare []sexp.Value
}

// lay returns the sheet of a whole expression.
func (c *cache) lay(m *interp.Machine, whole sexp.Value, width int, folded map[sexp.Value]bool) *sheet {
	now := cache{width: width, controls: prettyprint.Controls(m), contents: append(c.spare[:0], whole), spare: c.contents}
	complete := eachCell(whole, mostElements, func(cell *sexp.Cell) {
		now.contents = append(now.contents, cell.Car(), cell.Cdr())
		for _, v := range now.contents[len(now.contents)-2:] {
			if s := v.Str(); s != nil {
				now.strings = append(append(now.strings, s.Runes()[:min(s.Len(), longestAtom)]...), '"')
			}
		}
		if len(folded) > 0 && folded[cell.Car()] {
			now.contents = append(now.contents, cell.Car())
		}
	})
	switch {
	case !complete:
		*c = cache{}
		return lay(m, whole, prettyprint.Options{Width: width, Limit: someElements}, folded)
	case now.width == c.width && now.controls == c.controls && slices.Equal(now.contents, c.contents) && slices.Equal(now.strings, c.strings):
		now.sheet = c.sheet
	default:
		now.sheet = lay(m, whole, prettyprint.Options{Width: width}, folded)
	}
	*c = now
	return c.sheet
}

// eachCell visits the cells of x at every depth. It gives up past a number of them,
// as it must on circular structure, and reports whether it came to the end.
func eachCell(x sexp.Value, most int, visit func(*sexp.Cell)) bool {
	for todo := []*sexp.Cell{x.Cell()}; len(todo) > 0; {
		cell := todo[len(todo)-1]
		for todo = todo[:len(todo)-1]; cell != nil; cell = cell.Next() {
			if most--; most < 0 {
				return false
			}
			if visit(cell); cell.Car().IsCell() {
				todo = append(todo, cell.Car().Cell())
			}
		}
	}
	return true
}
