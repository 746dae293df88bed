package scene

import (
	"cmp"
	"slices"
	"strings"

	"lispx/ui/internal/text"
)

// Gutter is the width of the margin: a sign, the selection's bar, and a space.
const Gutter = 3

// A highlight is a mark on a stretch of the page.
type highlight struct {
	Stretch
	mark text.Mark
}

// A look is how one byte of a line is shown.
type look struct {
	role text.Role
	mark text.Mark
}

// Paint returns the rows that are in sight.
func (w *Window) Paint(width, height int) (rows []text.Line) {
	end := min(w.Top+height, len(w.Lines))
	highlights := w.highlights(w.Top, end)
	for line := w.Top; line < end; line++ {
		row := text.Join(w.margin(line, highlights), w.code(line, highlights), w.Values[line])
		if w.Note != nil && w.Running != Nowhere && line == w.Nodes[w.Running].Start.Line && row.Width()+12 < width {
			row = text.Join(row.Add(text.Faint, "  ◂ "), w.Note)
		}
		if w.Value != nil && w.Selected != Nowhere && line == min(w.selection().End.Line, end-1) &&
			row.Width()+8 < width {
			row = text.Join(row.Add(text.Faint, "  → "), w.Value)
		}
		rows = append(rows, row)
	}
	return rows
}

// highlights returns those on some lines, each after the ones that it is to cover.
func (s *Scene) highlights(from, to int) (all []highlight) {
	add := func(mark text.Mark, nodes ...int) {
		for _, n := range nodes {
			if n != Nowhere && s.Nodes[n].Start.Line < to && s.Nodes[n].End.Line >= from {
				all = append(all, highlight{s.Nodes[n].Stretch, mark})
			}
		}
	}
	if s.Selected != Nowhere && s.Spot.Tail {
		all = append(all, highlight{s.reach(), text.Tail})
	}
	add(text.Hit, s.Hits...)
	add(text.Changed, s.Changed...)
	switch {
	case s.Mode == Asking:
		add(text.Hit, s.Running)
	case s.Running > 0 && s.Failed:
		add(text.Failed, s.Running)
	case s.Running > 0 && s.Changed == nil:
		last := s.Running
		for n := 1; n < s.Words && s.Nodes[last].Past < len(s.Nodes); n++ {
			last = s.Nodes[last].Past
		}
		all = append(all, highlight{Stretch{s.Nodes[s.Running].Start, s.Nodes[last].End}, text.Running})
	}
	if all = append(all, s.selectionHighlights()...); s.Mode == Previewing {
		add(text.Changed, s.Changed...)
	}
	// What is inside goes on top, and of two alike the later.
	slices.SortStableFunc(all, func(a, b highlight) int {
		return cmp.Or(cmp.Compare(a.Start.Line, b.Start.Line), cmp.Compare(a.Start.Offset, b.Start.Offset),
			cmp.Compare(b.End.Line, a.End.Line), cmp.Compare(b.End.Offset, a.End.Offset))
	})
	return all
}

// selectionHighlights marks only the ends of the whole expression, which would
// otherwise be one block of colour.
func (s *Scene) selectionHighlights() []highlight {
	if s.Selected == Nowhere || s.Mode == Resting {
		return nil
	}
	whole := s.selection()
	if !s.Spot.IsTop() || !s.Nodes[0].List {
		return []highlight{{whole, text.Selected}}
	}
	opener, closer := Stretch{whole.Start, whole.Start}, Stretch{whole.End, whole.End}
	opener.End.Offset++
	closer.Start.Offset--
	return []highlight{{opener, text.Selected}, {closer, text.Selected}}
}

func (s *Scene) margin(line int, highlights []highlight) text.Line {
	startsHere := func(n int) bool { return n != Nowhere && s.Nodes[n].Start.Line == line }
	changedHere := func(h highlight) bool { return h.mark == text.Changed && h.touches(line) }
	breakpoint := slices.ContainsFunc(s.Breakpoints, startsHere)
	sign, bar := text.New(text.Plain, " "), text.New(text.Plain, "  ")
	switch {
	case breakpoint:
		sign = text.New(text.Error, "●")
	case startsHere(s.Marked):
		sign = text.New(text.Warning, "◆")
	case slices.ContainsFunc(highlights, changedHere):
		sign = text.New(text.Good, "+")
	case slices.ContainsFunc(s.Findings, startsHere):
		sign = text.New(text.Warning, "!")
	}
	switch {
	case startsHere(s.Running):
		bar = text.New(text.Warning, "▶ ")
	case s.Selected == Nowhere:
	case s.selection().touches(line):
		bar = text.New(text.Accent, "┃ ")
	case s.reach().touches(line):
		bar = text.New(text.Faint, "┆ ")
	}
	return text.Join(sign, bar)
}

// code returns one line of the page in its colours.
func (s *Scene) code(line int, highlights []highlight) (row text.Line) {
	content := s.Lines[line]
	looks := make([]look, len(content))
	within := func(t Stretch) []look {
		from, to := indentation(content), len(content)
		if t.Start.Line == line {
			from = t.Start.Offset
		}
		if t.End.Line == line {
			to = t.End.Offset
		}
		if !t.touches(line) || from > to {
			return nil
		}
		return looks[from:to]
	}
	// What no node covers is punctuation, or else the atom after a dot.
	dotted := false
	for i := range looks {
		dotted = strings.HasSuffix(content[:i], " . ") || dotted && !strings.ContainsRune(" )]>", rune(content[i]))
		if looks[i].role = text.Faint; dotted {
			looks[i].role = text.Constant
		}
	}
	// An atom that is wider than the page may have started on an earlier line.
	for _, n := range s.Nodes[max(s.from(line)-1, 0):s.from(line+1)] {
		if !n.List {
			for i, part := 0, within(n.Stretch); i < len(part); i++ {
				part[i].role = n.Role
			}
		}
	}
	for _, n := range s.Findings {
		if s.Nodes[n].List { // its first element stands for it
			n++
		}
		for i, part := 0, within(s.Nodes[n].Stretch); i < len(part); i++ {
			part[i].role = text.Warning
		}
	}
	for _, c := range s.commentsOn(line) {
		for i, part := 0, within(c.Stretch); i < len(part); i++ {
			part[i].role = text.Comment
		}
	}
	for _, h := range highlights {
		for i, part := 0, within(h.Stretch); i < len(part); i++ {
			part[i].mark = h.mark
		}
	}
	for start, i := 0, 1; i <= len(looks); i++ {
		if i == len(looks) || looks[i] != looks[start] {
			row, start = row.AddMarked(looks[start].role, looks[start].mark, content[start:i]), i
		}
	}
	return row
}
