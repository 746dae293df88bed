package structure

import (
	"cmp"
	"slices"
	"strings"

	"lispx/ui/internal/text"
)

// gutter is the width of the margin: a sign, the selection's bar, and a space.
const gutter = 3

// A highlight is a mark on a stretch of the page.
type highlight struct {
	stretch
	mark text.Mark
}

// A look is how one byte of a line is shown.
type look struct {
	role text.Role
	mark text.Mark
}

// paint returns the rows that are in sight.
func (w *window) paint(width, height int) (rows []text.Line) {
	end := min(w.top+height, len(w.lines))
	highlights := w.highlights(w.top, end)
	for line := w.top; line < end; line++ {
		row := text.Join(w.margin(line, highlights), w.code(line, highlights))
		if w.note != nil && w.running != nowhere && line == w.nodes[w.running].start.Line && row.Width()+12 < width {
			row = text.Join(row.Add(text.Faint, "  ◂ "), w.note)
		}
		rows = append(rows, row)
	}
	return rows
}

// highlights returns those on some lines, each after the ones that it is to cover.
func (s *scene) highlights(from, to int) (all []highlight) {
	add := func(mark text.Mark, nodes ...int) {
		for _, n := range nodes {
			if n != nowhere && s.nodes[n].start.Line < to && s.nodes[n].end.Line >= from {
				all = append(all, highlight{s.nodes[n].stretch, mark})
			}
		}
	}
	if s.selected != nowhere && s.spot.tail {
		all = append(all, highlight{s.reach(), text.Tail})
	}
	add(text.Hit, s.hits...)
	add(text.Changed, s.changed...)
	switch {
	case s.mode == asking:
		add(text.Hit, s.running)
	case s.running > 0 && s.changed == nil:
		add(text.Running, s.running)
	}
	if all = append(all, s.selectionHighlights()...); s.mode == previewing {
		add(text.Changed, s.changed...)
	}
	// What is inside goes on top, and of two alike the later.
	slices.SortStableFunc(all, func(a, b highlight) int {
		return cmp.Or(cmp.Compare(a.start.Line, b.start.Line), cmp.Compare(a.start.Offset, b.start.Offset),
			cmp.Compare(b.end.Line, a.end.Line), cmp.Compare(b.end.Offset, a.end.Offset))
	})
	return all
}

// selectionHighlights marks only the ends of the whole expression, which would
// otherwise be one block of colour.
func (s *scene) selectionHighlights() []highlight {
	if s.selected == nowhere {
		return nil
	}
	whole := s.selection()
	if !s.spot.top() || !s.nodes[0].list {
		return []highlight{{whole, text.Selected}}
	}
	opener, closer := stretch{whole.start, whole.start}, stretch{whole.end, whole.end}
	opener.end.Offset++
	closer.start.Offset--
	return []highlight{{opener, text.Selected}, {closer, text.Selected}}
}

func (s *scene) margin(line int, highlights []highlight) text.Line {
	startsHere := func(n int) bool { return n != nowhere && s.nodes[n].start.Line == line }
	changedHere := func(h highlight) bool { return h.mark == text.Changed && h.touches(line) }
	breakpoint := slices.ContainsFunc(s.breakpoints, startsHere)
	sign, bar := text.New(text.Plain, " "), text.New(text.Plain, "  ")
	switch {
	case breakpoint:
		sign = text.New(text.Error, "●")
	case startsHere(s.marked):
		sign = text.New(text.Warning, "◆")
	case slices.ContainsFunc(highlights, changedHere):
		sign = text.New(text.Good, "+")
	}
	switch {
	case startsHere(s.running):
		bar = text.New(text.Warning, "▶ ")
	case s.selected == nowhere:
	case s.selection().touches(line):
		bar = text.New(text.Accent, "┃ ")
	case s.reach().touches(line):
		bar = text.New(text.Faint, "┆ ")
	}
	return text.Join(sign, bar)
}

// code returns one line of the page in its colours.
func (s *scene) code(line int, highlights []highlight) (row text.Line) {
	content := s.lines[line]
	looks := make([]look, len(content))
	within := func(t stretch) []look {
		from, to := indentation(content), len(content)
		if t.start.Line == line {
			from = t.start.Offset
		}
		if t.end.Line == line {
			to = t.end.Offset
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
	for _, n := range s.nodes[max(s.from(line)-1, 0):s.from(line+1)] {
		if !n.list {
			for i, part := 0, within(n.stretch); i < len(part); i++ {
				part[i].role = n.role
			}
		}
	}
	for _, h := range highlights {
		for i, part := 0, within(h.stretch); i < len(part); i++ {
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
