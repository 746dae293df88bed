package survey

import (
	"maps"

	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/prettyprint"
)

// A cache keeps the latest sheet, since most keys only move the selection. The journal
// tells it when a cell or a string that the sheet shows is written, whoever does that.
type cache struct {
	sheet   *sheet // nil once it is out of date
	key     cacheKey
	folded  map[sexp.Value]bool
	cancels []func() // of its subscriptions
}

// A cacheKey is what a sheet depends on, beside its cells and its folds.
type cacheKey struct {
	whole    sexp.Value
	width    int
	controls string
}

// lay returns the sheet of a whole expression.
func (c *cache) lay(m *interp.Machine, whole sexp.Value, width int, folded map[sexp.Value]bool) *sheet {
	key := cacheKey{whole: whole, width: width, controls: prettyprint.Controls(m)}
	if c.sheet != nil && key == c.key && maps.Equal(folded, c.folded) {
		return c.sheet
	}
	c.drop()
	if !eachCell(whole, mostElements, func(*sexp.Cell) {}) {
		return lay(m, whole, prettyprint.Options{Width: width, Limit: someElements}, folded)
	}
	c.sheet, c.key, c.folded = lay(m, whole, prettyprint.Options{Width: width}, folded), key, folded
	eachCell(whole, mostElements, m.DependOnCell)
	c.watch(m)
	return c.sheet
}

// watch drops the sheet at the next write to its cells. They are marked as code is, which
// tells them from all others at no cost. Strings cannot be, and may share their characters;
// nor can comments, which are objects kept beside the cells. So any write of those counts.
func (c *cache) watch(m *interp.Machine) {
	m.Renew()
	c.cancels = []func(){
		m.Subscribe(sexp.CodeWrites, func(sexp.Change) { c.drop() }),
		m.Subscribe(sexp.FirstWrites, func(w sexp.Change) {
			if w.Owner.Str() != nil || w.Owner.IsCell() && (w.Before.Object() != nil || w.After.Object() != nil) {
				c.drop()
			}
		}),
	}
}

func (c *cache) drop() {
	for _, cancel := range c.cancels {
		cancel()
	}
	*c = cache{}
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
