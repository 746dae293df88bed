package prompt

import (
	"sort"
	"strings"

	"lispx/interp/syntax"
	"lispx/ui/internal/text"
)

// A layout is the text broken into rows.
type layout struct {
	text  string
	width int
	rows  []stretch
	top   int // the first visible row
}

type stretch struct{ start, end int }

// rows breaks the text, leaving a column for the cursor.
func (p *Prompt) rows(width int) []stretch {
	width = max(width-p.Lead.Width()-1, 2)
	l := &p.layout
	if l.rows != nil && l.width == width && l.text == p.Text {
		return l.rows
	}
	l.text, l.width, l.rows = p.Text, width, l.rows[:0]
	at := 0
	for line := range strings.SplitSeq(p.Text, "\n") {
		row, columns := stretch{at, at}, 0
		for g, w := range text.Graphemes(line) {
			if columns += w; columns > width {
				l.rows, row.start, columns = append(l.rows, row), row.end, w
			}
			row.end += len(g)
		}
		l.rows, at = append(l.rows, row), row.end+1
	}
	return l.rows
}

// Height returns how many rows the whole text takes.
func (p *Prompt) Height(width int) int { return len(p.rows(width)) }

// View returns the rows around the cursor.
func (p *Prompt) View(width, height int, focused bool) []text.Line {
	rows := p.rows(width)
	current := sort.Search(len(rows), func(i int) bool { return rows[i].start > p.Cursor }) - 1
	top := max(0, min(max(p.layout.top, current-height+1), current, len(rows)-height))
	p.layout.top = top
	var view []text.Line
	for i := top; i < min(top+height, len(rows)); i++ {
		line := p.coloured(rows[i], p.matching())
		if i == current && focused && !p.past.searching {
			column := text.Width(p.Text[rows[i].start:p.Cursor])
			under := max(1, text.Width(p.Text[p.Cursor:min(p.next(), rows[i].end)]))
			line = line.Add(text.Plain, " ").Marked(text.Cursor, column, column+under)
		}
		view = append(view, text.Join(p.margin(i), line))
	}
	return view
}

func (p *Prompt) margin(row int) text.Line {
	if row == 0 {
		return p.Lead
	}
	return text.Line(nil).Fit(p.Lead.Width())
}

// matching returns the token to highlight: the partner of the parenthesis at the cursor.
func (p *Prompt) matching() int {
	tokens, i := p.scan().tokens, p.tokenBefore(p.Cursor)
	switch {
	case i != nowhere && tokens[i].Kind == syntax.Close && tokens[i].End == p.Cursor:
		return tokens[i].match
	case i+1 < len(tokens) && tokens[i+1].Start == p.Cursor:
		return tokens[i+1].match
	}
	return nowhere
}

func (b *buffer) coloured(row stretch, highlighted int) (line text.Line) {
	tokens, at := b.scan().tokens, row.start
	add := func(role text.Role, mark text.Mark, end int) {
		if end = min(end, row.end); at < end {
			// A tab is as wide as the ^I that it was measured as.
			line, at = line.AddMarked(role, mark, strings.ReplaceAll(b.Text[at:end], "\t", "  ")), end
		}
	}
	for i := max(b.tokenBefore(row.start), 0); i < len(tokens) && tokens[i].Start < row.end; i++ {
		mark := text.Unmarked
		if i == highlighted {
			mark = text.Hit
		}
		add(text.Plain, text.Unmarked, tokens[i].Start)
		add(b.role(tokens[i]), mark, tokens[i].End)
	}
	add(text.Plain, text.Unmarked, row.end)
	return line
}

func (b *buffer) role(t token) text.Role {
	switch {
	case t.Kind == syntax.String:
		return text.String
	case t.Kind == syntax.Comment:
		return text.Comment
	case t.Kind == syntax.Stray && b.table.ClassOf(t.Char) == syntax.Closer:
		return text.Error
	}
	return text.Strong
}

// Echo returns an input as the transcript shows it, after the given lead.
func (p *Prompt) Echo(lead text.Line, input string) []text.Line {
	b := buffer{Draft: Draft{Text: input}, table: p.table}
	var lines []text.Line
	at := 0
	for line := range strings.SplitSeq(input, "\n") {
		lines = append(lines, text.Join(lead, b.coloured(stretch{at, at + len(line)}, nowhere)))
		lead, at = text.Line(nil).Fit(lead.Width()), at+len(line)+1
	}
	return lines
}

// Click moves the cursor.
func (p *Prompt) Click(x, y int) {
	if i := p.layout.top + y; p.layout.text == p.Text && i < len(p.layout.rows) {
		row := p.layout.rows[i]
		p.Cursor = min(p.atColumn(row.start, x-p.Lead.Width()), row.end)
	}
}

// Scroll moves the cursor through a long text.
func (p *Prompt) Scroll(rows int) {
	for range max(rows, -rows) {
		p.moveLine(rows)
	}
}
