package filespane

import (
	"fmt"
	"strings"

	"lispx/ui/internal/pane"
	"lispx/ui/internal/text"
)

// A diffView shows a unified diff over all else.
type diffView struct {
	lines       []text.Line
	top, height int
}

func (d *diffView) set(diff string) {
	d.lines, d.top = nil, 0
	for line := range strings.SplitSeq(strings.TrimSuffix(diff, "\n"), "\n") {
		role := text.Plain
		switch {
		case strings.HasPrefix(line, "--- "), strings.HasPrefix(line, "+++ "):
			role = text.Strong
		case strings.HasPrefix(line, "@@"):
			role = text.Faint
		case strings.HasPrefix(line, "+"):
			role = text.Good
		case strings.HasPrefix(line, "-"):
			role = text.Error
		}
		d.lines = append(d.lines, text.New(role, withoutTabs(line)))
	}
}

// withoutTabs keeps the tab stops of the file, whose lines are one column further left.
func withoutTabs(line string) string {
	pieces := strings.Split(line, "\t")
	line = pieces[0]
	for _, piece := range pieces[1:] {
		line += strings.Repeat(" ", 8-max(text.Width(line)-1, 0)%8) + piece
	}
	return line
}

func (d *diffView) Status() pane.Status {
	status := pane.Status{
		Name: "Diff", Place: pane.Overlay, Showing: d.lines != nil,
		Title: text.New(text.Strong, "What saving would change"),
	}
	if d.height > 0 && len(d.lines) > d.height {
		status.Footer = text.New(text.Faint, fmt.Sprintf("%d–%d of %d", d.top+1, d.top+d.height, len(d.lines)))
	}
	return status
}

func (d *diffView) Look(int) pane.Query { return nil }
func (d *diffView) Click(int, int)      {}
func (d *diffView) Scroll(rows int)     { d.top = max(0, min(d.top+rows, len(d.lines)-d.height)) }

func (d *diffView) View(_, height int, _ bool) []text.Line {
	d.height = max(height, 0)
	d.Scroll(0)
	return d.lines[d.top:min(d.top+d.height, len(d.lines))]
}

func (d *diffView) Keys() []pane.Key {
	return []pane.Key{
		{Name: "up", Keys: []string{"up", "ctrl+p"}, Hint: "scroll", Help: "Scrolls the diff up.",
			Do: func() { d.Scroll(-1) }},
		{Name: "down", Keys: []string{"down", "ctrl+n"}, Hint: "scroll", Help: "Scrolls the diff down.",
			Do: func() { d.Scroll(1) }},
		{Name: "page-up", Keys: []string{"pgup"}, Help: "Goes up a page of the diff.",
			Do: func() { d.Scroll(-max(d.height-1, 1)) }},
		{Name: "page-down", Keys: []string{"pgdown", "space"}, Help: "Goes down a page of the diff.",
			Do: func() { d.Scroll(max(d.height-1, 1)) }},
	}
}
