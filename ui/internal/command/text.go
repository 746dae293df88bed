package command

import (
	"strings"

	"lispx/assistant"
	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/ui/internal/pane"
)

// Text returns text that reads as x at the prompt, where letters may change case.
func Text(t *pane.Tools, x sexp.Value) string {
	m, reader := t.Machine, t.Assistant.DraftReader("")
	plain := sexp.Printer{Syntax: m.Dialect.Syntax, Readable: true}
	prose := proseOf(m, x)
	syntax := *m.Dialect.Syntax
	syntax.FormatOther = func(v sexp.Value, _ bool) (string, bool) {
		spelt := plain.Atom(v)
		folded := strings.Map(reader.FoldCase, spelt)
		if v.Symbol() == nil || reader.Fold == nil || syntax.EscapeChar == 0 || folded == spelt || prose[v] ||
			!reader.Fold(spelt, folded) {
			return spelt, true
		}
		var b strings.Builder
		escaped := false
		for _, c := range spelt {
			if !escaped && reader.FoldCase(c) != c {
				b.WriteRune(syntax.EscapeChar)
			}
			b.WriteRune(c)
			escaped = !escaped && c == syntax.EscapeChar
		}
		return b.String(), true
	}
	printer := sexp.Printer{Syntax: &syntax, Readable: true, AsWritten: true, InBackquote: x.IsCell() && InBackquote(t)}
	return printer.Print(&m.Heap, x)
}

// proseOf returns the words of the comments among the first cells of x, which keep their case as they are.
func proseOf(m *interp.Machine, x sexp.Value) map[sexp.Value]bool {
	prose, budget := map[sexp.Value]bool{}, 2000
	var walk func(x sexp.Value)
	walk = func(x sexp.Value) {
		for c := x.Cell(); c != nil && budget > 0 && m.Dialect.Has(interp.ListComments); c = c.Next() {
			if budget--; x.Car().Is("*") {
				prose[c.Car()] = true
			}
			walk(c.Car())
		}
	}
	walk(x)
	return prose
}

// InBackquote reports whether an editor is waiting with its selection inside one.
func InBackquote(t *pane.Tools) bool {
	return t.Assistant.Status().Kind == assistant.EditLevel && t.Editor.Session().Chain().InBackquote()
}
