package survey

import (
	"maps"
	"slices"
	"strings"

	"lispx/assistant/debug"
	"lispx/interp/sexp"
	"lispx/ui/internal/text"
)

// beside returns, for each line, the values of the forms that start on it. A form that has its value
// stands for its parts on that line.
func (s *sheet) beside(values map[*sexp.Cell]debug.Variable) map[int]text.Line {
	lines, covered := map[int]text.Line{}, -1
	for _, n := range s.find(slices.Collect(maps.Keys(values))) {
		start, v := s.Nodes[n].Start, values[s.spans[n].Cell]
		if covered >= 0 && s.Nodes[covered].Start.Line == start.Line {
			if end := s.Nodes[covered].End; end.Line > start.Line || end.Offset > start.Offset {
				continue
			}
		}
		label := "  " + v.Name + " ⇒ "
		if strings.TrimSpace(s.Lines[start.Line][:start.Offset]) == "" { // it is plain which form is meant
			label = "  ⇒ "
		}
		covered, lines[start.Line] = n, lines[start.Line].Add(text.Faint, label).Add(text.Value, v.Brief)
	}
	return lines
}
