package prettyprint

import (
	"strings"

	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/prettyprint/internal/grind"
	"lispx/prettyprint/internal/layout"
)

// installGrind defines MACLISP's grindef on top of the common layout.
func installGrind(m *interp.Machine) {
	grind.Install(m, func(v sexp.Value, left, width int) (string, []grind.Span) {
		b, p := lay(m, v, Options{Left: left, Width: width, quotes: layout.AlwaysQuotes(m)}, true)
		var spans []grind.Span
		b.Spans(p, func(c *sexp.Cell, _, start, end int) {
			if c != nil {
				spans = append(spans, grind.Span{Cell: c, Start: start - left, End: end - left})
			}
		})
		return strings.TrimPrefix(string(p.Text), strings.Repeat(" ", left)), spans
	})
}
