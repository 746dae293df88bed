package survey

import (
	"strings"

	"lispx/editor"
	"lispx/interp/sexp"
	"lispx/ui/internal/structure/internal/scene"
)

// spotOf describes where a chain leads, which is at a node of a page.
func spotOf(chain *editor.Chain, steps []editor.Step, page *scene.Page, node int) scene.Spot {
	at := spotAt(chain.Top(), steps, page, node, chain.IsTail() && chain.Place() == nil)
	at.Tail = chain.IsTail()
	return at
}

func spotAt(top sexp.Value, steps []editor.Step, page *scene.Page, node int, ending bool) scene.Spot {
	// around returns the expression that is some links further out.
	around := func(links int) sexp.Value {
		if links >= len(steps) {
			return top
		}
		return steps[len(steps)-1-links].Cell.Car()
	}
	at := scene.Spot{Ending: ending, List: around(0).IsCell() && !ending}
	for _, step := range steps {
		at.Onward = at.Onward || at.Number() < at.Of
		at.Path, at.Of = append(at.Path, step.Number), step.Of
	}
	under, outermost := page.MarksAround(node)
	if at.Marks = page.MarksOn(node); under > 0 && !ending {
		whole := spotAt(top, steps[:len(steps)-under], page, outermost, false)
		at.Under, at.Whole = under, &whole
	}
	at.InCommaTail = len(steps) > 0 && at.Number() >= at.Of-1 && endsInComma(around(1))

	list, out := around(0), 0
	for range at.Marks {
		list = list.Nth(1)
	}
	switch {
	case ending:
		at.Target = scene.Target{Out: 1, Marks: under}
	case list.IsCell():
		at.Target = scene.Target{In: at.Marks, Marks: at.Marks + under}
	default:
		out, list = under+1, around(under+1)
		at.Target.Out = out
		if parent := page.Nodes[outermost].Parent; parent != scene.Nowhere {
			at.Target.Marks, _ = page.MarksAround(parent)
		}
	}
	for cell := range list.Laps() {
		at.Target.Dotted = !cell.Cdr().IsCell() && !cell.Cdr().IsNil()
	}
	if at.Target.Single = !list.Cdr().IsCell(); endsInComma(list) {
		at.Target.CommaTail, at.Target.Dotted, at.Target.Single = true, true, !endsInComma(list.Cdr())
	}
	at.Target.Last = out < len(steps) && steps[len(steps)-1-out].Cell.Cdr().IsNil()
	return at
}

// endsInComma reports whether a list is written (A . ,B), which is (A \, B).
func endsInComma(list sexp.Value) bool {
	for cell := range list.Cdr().Laps() {
		if mark := cell.Car().Symbol(); mark != nil && cell.Next() != nil && cell.Cdr().Cdr().IsNil() {
			return strings.HasPrefix(mark.Name(), `\,`)
		}
	}
	return false
}
