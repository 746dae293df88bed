package structure

import (
	"strings"

	"lispx/ui/internal/structure/internal/edits"
	"lispx/ui/internal/structure/internal/scene"
	"lispx/ui/internal/text"
)

// A label is two letters: one for a row, shown in the margin, and then one for an element
// that starts in that row, shown on its first character. So no label covers another, and
// the code stays readable until the row is chosen.
const labelLetters = "asdfghjklqwertyuiopzxcvbnmASDFGHJKLQWERTYUIOPZXCVBNM1234567890,./;'[]-=<>?:{}_+!@#$%^&*"

type labels struct {
	s    *structure
	line int // that has been chosen, or negative
}

func startJump(s *structure, _ string) { s.labels = &labels{s, -1} }

// targets returns the nodes that start on a line. A mark stands for its form.
func (l *labels) targets(line int) (nodes []int) {
	all := l.s.actual.Nodes
	for n := range all {
		if all[n].Start.Line == line && !l.isHidden(n) {
			nodes = append(nodes, n)
		}
	}
	return nodes[:min(len(nodes), len(labelLetters))]
}

// isHidden reports whether a node has no character of its own: it is a mark, or a whole file.
func (l *labels) isHidden(n int) bool {
	w := &l.s.actual
	return n == 0 && w.File > 0 || n > 0 && w.MarksOn(n-1) > 0
}

func (l *labels) choose(letter string) {
	s, i := l.s, strings.Index(labelLetters, letter)
	line := l.line
	if line < 0 {
		line = s.actual.Top + i
	}
	nodes := l.targets(line)
	switch s.labels = nil; {
	case len(letter) != 1 || i < 0 || len(nodes) == 0 || l.line < 0 && i >= s.height || l.line >= 0 && i >= len(nodes):
		s.refuse("Nothing has that label.")
	case l.line < 0:
		l.line, s.labels = line, l
	default:
		s.run("jump", edits.FromTop(s.actual.Numbers(nodes[i])))
	}
}

// overlay puts the labels on the rows in sight, and returns what to say in the footer.
func (l *labels) overlay(rows []text.Line) text.Line {
	w := &l.s.actual
	put := func(row, column, letter int) {
		head, rest := rows[row].Split(column)
		covered, tail := rest.Split(1)
		if len(covered) == 0 { // the character is wide
			covered, tail = rest.Split(2)
		}
		label := text.Line(nil).AddMarked(text.Strong, text.Cursor, labelLetters[letter:letter+1])
		rows[row] = text.Join(head, label.Fit(max(covered.Width(), 1)), tail)
	}
	for row := range min(len(rows), len(labelLetters)) {
		nodes := l.targets(w.Top + row)
		if l.line < 0 && len(nodes) > 0 {
			// The letter stands just before the text, where the eye is.
			content := w.Lines[w.Top+row]
			put(row, scene.Gutter-2+len(content)-len(strings.TrimLeft(content, " ")), row)
		}
		for i := 0; i < len(nodes) && l.line == w.Top+row; i++ {
			put(row, scene.Gutter+text.Width(w.Lines[l.line][:w.Nodes[nodes[i]].Start.Offset]), i)
		}
	}
	if l.line < 0 {
		return text.New(text.Accent, "type the letter of a row")
	}
	return text.New(text.Accent, "type the letter of an expression")
}
