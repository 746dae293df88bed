package structure

import (
	"slices"
	"strings"

	"lispx/prettyprint"
	"lispx/ui/internal/structure/internal/caret"
	"lispx/ui/internal/structure/internal/scene"
	"lispx/ui/internal/structure/internal/survey"
	"lispx/ui/internal/text"
)

// A place is where a draft stands on the page, whose own text shows before and after it.
type place struct {
	from, to prettyprint.Point
	left     int    // the column at which the draft starts
	above    int    // the rows that come before its first, from the line of from on
	below    int    // likewise after its last; then what follows starts a row of its own
	closers  string // what follows it on its last line
}

// nodeAt returns the node that a path leads to, as far as that is shown.
func nodeAt(page *scene.Page, path []int) (n int, found bool) {
	return scene.Descend(page, path[min(len(page.Base), len(path)):], func(e int) int { return page.Nodes[e].Number })
}

func (y *typing) isOnPage() bool {
	return y.s.actual.Scene != nil && y.s.actual.Subject == y.site.Subject
}

func (y *typing) place() (p place) {
	page, site := y.s.actual.Page, y.site
	sibling := func(i int) (int, bool) { return nodeAt(page, site.Path([]int{i})) }
	first, found := sibling(1)
	last, _ := sibling(max(site.Count, 1))
	if site.First > 0 && site.Count == 0 { // nothing is replaced, so it goes by a neighbour
		if previous, ok := sibling(0); ok && (y.request.How == caret.After || !found) {
			first, last, p.above = previous, previous, 1
		} else {
			p.below = 1
		}
	}
	start, end := page.Nodes[first].Start, page.Nodes[last].End
	p.from, p.to, p.left = start, end, text.Width(page.Lines[start.Line][:start.Offset])
	p.closers = page.Lines[end.Line][end.Offset:]
	for _, c := range page.Comments { // those of the elements are in the draft
		switch {
		case c.Owner < first || c.Owner >= page.Nodes[last].Past:
		case c.Start.Line < p.from.Line:
			p.from = c.Start
		case c.Start.Line == end.Line && c.Start.Offset >= end.Offset:
			p.closers = page.Lines[end.Line][end.Offset:c.Start.Offset]
		case c.End.Line > p.to.Line:
			p.to, p.closers = c.End, ""
		}
	}
	if parent := page.Nodes[last].Parent; parent != scene.Nowhere && page.Nodes[parent].End == end &&
		strings.HasSuffix(page.Lines[end.Line][:end.Offset], "]") && p.above == 0 {
		p.closers = "]" + p.closers // it closes the lists around the draft too
	}
	switch {
	case p.above > 0:
		p.from = p.to
	case p.below > 0:
		p.to, p.closers = p.from, ""
	}
	if site.InFile && len(site.List) == 0 { // a blank line sets a new form apart
		p.above, p.below = 2*p.above, 2*p.below
	}
	return p
}

// frame returns how many rows the pane has with the draft in it, and which is the draft's first.
func (y *typing) frame(p place, drafted int) (rows, first int) {
	first = p.from.Line + p.above
	return first + drafted + p.below + len(y.s.actual.Lines) - p.to.Line - 1, first
}

// view returns the rows in sight, having scrolled to the caret if that has moved.
func (y *typing) view(width, height int, focused bool) (rows []text.Line) {
	w, r, p := &y.s.actual, y.review, y.place()
	drafted := r.Rows(y.s.width)
	total, first := y.frame(p, len(drafted))
	row, _ := r.Spot(drafted)
	if y.s.rows = max(y.s.rows, total+len(y.names())); y.shown != (sight{r, height}) {
		above, below := min(2, (height-1)/2), min(mostNames, height/3) // there the completions come
		y.shown, w.Top = sight{r, height}, max(0, min(max(w.Top, first+row+below+1-height), first+row-above))
		if total <= height {
			w.Top = min(w.Top, max(0, first+row+len(y.names())+1-height))
		}
	}
	w.Top = min(w.Top, total-1)
	plain := *w.Scene
	plain.Selected, plain.Changed, plain.Hits, plain.Note = scene.Nowhere, nil, nil, nil
	pageRow := func(line int) text.Line { return (&scene.Window{Scene: &plain, Top: line}).Paint(width, 1)[0] }
	upTo := func(at prettyprint.Point) text.Line {
		head, _ := pageRow(at.Line).Split(scene.Gutter + text.Width(w.Lines[at.Line][:at.Offset]))
		return head
	}
	marks := y.marks(focused)
	for i := w.Top - first; i < min(w.Top+height, total)-first; i++ {
		var line text.Line
		switch past := i - len(drafted) - p.below; {
		case i == -p.above && i < 0:
			line = upTo(p.from)
		case i < -p.above:
			line = pageRow(first + i)
		case past >= 0, past == -1 && p.below > 0:
			line = pageRow(p.to.Line + past + 1)
		case 0 <= i && i < len(drafted):
			line = text.New(text.Faint, " ┆ ")
			if i == row {
				line = text.New(text.Accent, " ┃ ")
			}
			if i == 0 && p.above == 0 {
				_, lead := upTo(p.from).Split(scene.Gutter)
				line = text.Join(line, lead)
			}
			closers := ""
			if i == len(drafted)-1 {
				closers = p.closers
			}
			line = text.Join(line.Fit(scene.Gutter+drafted[i].Column),
				y.paint(drafted[i], closers, marks, focused && i == row))
		}
		rows = append(rows, line)
	}
	if focused {
		word := r.Draft
		word.At = word.Word()
		_, column := word.Spot(drafted)
		rows = y.overlayMenu(rows, first+row-w.Top, scene.Gutter+column, width, height)
	}
	return rows
}

// A sight is what the window was last scrolled for.
type sight struct {
	review *survey.Review
	height int
}

// marks returns the mark of each byte of the draft.
func (y *typing) marks(focused bool) []text.Mark {
	r := y.review
	marks, doubts := make([]text.Mark, len(r.Text)), slices.Clip(r.Doubts)
	if r.Fault != nil {
		doubts = append(doubts, *r.Fault)
	}
	for _, doubt := range doubts {
		for i := doubt.Start; i < doubt.End; i++ {
			marks[i] = text.Doubtful
		}
	}
	if at := r.Partner(); at >= 0 && focused {
		marks[at] = text.Hit
	}
	return marks
}

// paint returns one row of the draft, and what follows it.
func (y *typing) paint(row caret.Row, closers string, marks []text.Mark, hasCaret bool) (line text.Line) {
	r := y.review
	add := func(from, to int) {
		for start, i := from, from+1; i <= to; i++ {
			if i == to || r.Roles[i] != r.Roles[start] || marks[i] != marks[start] {
				line, start = line.AddMarked(r.Roles[start], marks[start], string(r.Shown[start:i])), i
			}
		}
	}
	if !hasCaret {
		add(row.Start, row.End)
		return line.Add(text.Faint, closers)
	}
	add(row.Start, r.At)
	line = line.Add(text.Warning, r.Held)
	under, rest := " ", r.At
	for g := range text.Graphemes(string(r.Shown[r.At:row.End]) + closers) {
		under, rest = g, r.At+len(g)
		break
	}
	if rest > row.End {
		closers, rest = closers[rest-row.End:], row.End
	}
	line = line.AddMarked(text.Plain, text.Cursor, under)
	add(rest, row.End)
	return line.Add(text.Faint, closers)
}

const mostNames = 5

// names returns the completions to show. Unasked they come only after two letters of a word
// that is no name yet, since they cover the code.
func (y *typing) names() []survey.Name {
	r, names := y.review, y.menu.names
	if word := r.Text[r.Word():r.At]; names == nil && y.menu.open && len(word) > 1 && !r.Naming &&
		r.Roles[r.At-1] != text.Comment &&
		!slices.ContainsFunc(r.Names, func(n survey.Name) bool { return strings.EqualFold(n.Text, word) }) {
		names = r.Names
	}
	from := max(0, y.menu.chosen+1-mostNames)
	return names[from:min(from+mostNames, len(names))]
}

// overlayMenu draws the completions under the row of the caret, or else above it.
func (y *typing) overlayMenu(rows []text.Line, row, column, width, height int) []text.Line {
	names, widest, kind := y.names(), 0, 0
	for _, n := range names {
		widest, kind = max(widest, text.Width(text.Escape(n.Text))), max(kind, len(n.Kind))
	}
	top, size := row+1, widest+kind+len("|   |")+1
	if top+len(names) > height && row > height-top {
		names = names[max(0, len(names)-row):]
		top = row - len(names)
	}
	column = max(0, min(column-2, width-size))
	for i, n := range names {
		for len(rows) <= top+i {
			rows = append(rows, nil)
		}
		mark := text.Unmarked
		if y.menu.names == nil && i == 0 || y.menu.names != nil && n == y.menu.names[y.menu.chosen] {
			mark = text.Selected
		}
		entry := text.Line(nil).AddMarked(text.Plain, mark, n.Text).Fit(widest+2).Add(text.Faint, n.Kind).Fit(size - 4)
		head, _ := rows[top+i].Split(column)
		_, tail := rows[top+i].Split(column + size)
		rows[top+i] = text.Join(head.Fit(column), text.New(text.Border, "│ "), entry, text.New(text.Border, " │"), tail)
	}
	return rows[:min(len(rows), height)]
}

// footer says what is wrong at the caret, or else gives the arguments of the call there.
func (y *typing) footer() text.Line {
	r, note := y.review, y.review.Signature
	nearest := -1
	for _, doubt := range r.Doubts {
		if between := r.Text[min(doubt.End, r.At):max(doubt.Start, r.At)]; doubt.Start > nearest &&
			doubt.Start <= r.At &&
			!strings.Contains(between, "\n") &&
			(note == nil || len(between) <= 1 || strings.Contains(doubt.Why, " takes ")) {
			nearest, note = doubt.Start, text.New(text.Warning, doubt.Why)
		}
	}
	switch {
	case y.refused == r.Text:
		note = text.New(text.Error, "? "+y.reason)
	case r.Fault != nil:
		note = text.New(text.Warning, r.Fault.Why)
	}
	if note == nil {
		return text.New(text.Accent, "typing")
	}
	return note.Cut(y.s.width-len(" · typing")).Add(text.Faint, " · ").Add(text.Accent, "typing")
}

// click puts the caret at a place in sight, and reports whether that is in the draft.
func (y *typing) click(x, row int) bool {
	rows := y.draft.Rows(y.s.width)
	_, first := y.frame(y.place(), len(rows))
	if row += y.s.actual.Top - first; row < 0 || row >= len(rows) {
		return false
	}
	at := y.draft.Under(rows[row], x-scene.Gutter)
	y.press(func(d *caret.Draft) bool {
		d.MoveTo(min(at, len(d.Text)))
		return true
	})
	return true
}
