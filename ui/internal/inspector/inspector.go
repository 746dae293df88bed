// Package inspector has the pane that shows a value as a folding tree or as boxes and arrows, and
// the pane that shows a profile (profile.go).
//
// The tree itself is on Lisp's goroutine, where the line mode's commands reach it too. The pane
// holds only the rows near its window.
package inspector

import (
	"fmt"
	"strings"

	"lispx/assistant"
	"lispx/internal/inspect"
	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/ui/internal/pane"
	"lispx/ui/internal/text"
)

// reach is how many rows are fetched on each side of the window.
const reach = 30

// An Inspector is the pane.
type Inspector struct {
	host          pane.Host
	focused       func() pane.Pane
	list          pane.List
	width, height int

	open bool
	// It gives way to a break or an editor that opens after it, and comes back when that ends.
	depth, openedAt int
	inEditor        bool

	rows    map[int]inspect.Row
	title   string
	picture []string // if set, it is shown in place of the tree
	top     int      // of the picture
}

// New returns the pane. It asks focused where the user is when the key to inspect is pressed.
func New(host pane.Host, focused func() pane.Pane) *Inspector {
	return &Inspector{host: host, focused: focused}
}

func depthOf(s assistant.Status) int { return s.Breaks + s.Editors }

// Start has the inspector's functions show their result here.
func (p *Inspector) Start(t *pane.Tools) {
	inspect.Of(t.Machine).Show = func(row int, planted bool) {
		typed, depth := t.Machine.Author() == interp.ByUser, depthOf(t.Assistant.Status())
		rows := inspect.Of(t.Machine).Len()
		p.host.Post(func() { p.reveal(row, rows, depth, planted && typed) })
	}
}

func (p *Inspector) reveal(row, rows, depth int, focus bool) {
	p.open, p.depth, p.openedAt, p.picture, p.rows = true, depth, depth, nil, nil
	p.list.SetLen(rows)
	p.list.SetCursor(row)
	if p.host.Raise(p); focus {
		p.host.Focus(p)
	}
}

// Inspect opens the pane on what plant puts in the tree.
func (p *Inspector) Inspect(plant func(*pane.Tools) bool) {
	p.host.Query(func(t *pane.Tools) func() {
		if !plant(t) {
			return func() {
				p.host.Notice(text.New(text.Faint, "There is no value here, or the history has let it go."))
			}
		}
		rows, depth := inspect.Of(t.Machine).Len(), depthOf(t.Assistant.Status())
		return func() {
			p.reveal(0, rows, depth, true)
			p.change(nil)
		}
	})
}

// plantCurrent takes the editor's selection, a break's frame or the latest value.
func plantCurrent(t *pane.Tools) bool {
	in := inspect.Of(t.Machine)
	if t.Assistant.Status().Kind != assistant.EditLevel {
		return in.PlantDefault()
	}
	in.Plant(t.Editor.Session().Chain().Current())
	return true
}

func (p *Inspector) showing() bool { return p.open && p.depth <= p.openedAt }

// Status implements pane.Pane.
func (p *Inspector) Status() pane.Status {
	const leastRows = 8
	status := pane.Status{Name: "Inspector", Place: pane.Main, Showing: p.showing(), Rows: max(p.list.Len(), leastRows)}
	if p.picture != nil {
		status.Rows = len(p.picture)
	}
	status.Footer = text.New(text.Plain, p.title).Add(text.Faint,
		fmt.Sprintf("  %d of %d", p.list.Cursor()+1, p.list.Len()))
	return status
}

// Look implements pane.Pane.
func (p *Inspector) Look(width int) pane.Query {
	if p.width = width; !p.open {
		return nil
	}
	return p.fetch(true, nil)
}

// An action changes the tree at the chosen row, and returns the row to choose then.
type action func(t *inspect.Tree, row int) int

// change carries out an action, which may be nil, and fetches the rows that are then in sight.
func (p *Inspector) change(do action) { p.host.Query(p.fetch(p.host.Busy(), do)) }

func (p *Inspector) fetch(stale bool, do action) pane.Query {
	cursor, height, width, drawing := p.list.Cursor(), p.height, p.width, p.picture != nil
	top, _ := p.list.Window(height)
	return func(t *pane.Tools) func() {
		tree, status := &inspect.Of(t.Machine).Tree, t.Assistant.Status()
		if stale {
			tree.Refresh()
		}
		if tree.Len() == 0 {
			return nil
		}
		chosen := min(cursor, tree.Len()-1)
		if do != nil {
			chosen = do(tree, chosen)
		}
		rows, length := map[int]inspect.Row{}, tree.Len()
		for _, around := range []int{chosen, top} {
			for i := max(around-height-reach, 0); i < min(around+height+reach, length); i++ {
				if _, ok := rows[i]; !ok {
					rows[i] = tree.Row(i)
				}
			}
		}
		title := partForm("GETPART", tree.Steps(chosen)).Text(t)
		var picture []string
		if drawing {
			picture, _ = inspect.Picture(t.Machine, tree.Value(chosen), width)
		}
		return func() {
			p.rows, p.title, p.picture, p.inEditor = rows, title, picture, status.Kind == assistant.EditLevel
			p.depth = depthOf(status)
			p.openedAt = min(p.openedAt, p.depth)
			if p.list.SetLen(length); chosen != cursor {
				p.list.SetCursor(chosen)
			}
		}
	}
}

// View implements pane.Pane.
func (p *Inspector) View(width, height int, focused bool) (lines []text.Line) {
	if p.height = height; p.picture != nil {
		p.top = max(0, min(p.top, len(p.picture)-height))
		for _, line := range p.picture[p.top:] {
			lines = append(lines, paint(line))
		}
		return lines
	}
	from, to := p.list.Window(height)
	numbers, labels := map[int]int{}, map[int]int{} // the widths of these columns, by depth
	for i := from; i < to; i++ {
		r := p.rows[i]
		numbers[r.Depth] = max(numbers[r.Depth], len(r.Number))
		labels[r.Depth] = min(max(labels[r.Depth], text.Width(r.Label)), width/3)
	}
	return p.list.View(width, height, focused, func(i int) text.Line {
		r, ok := p.rows[i]
		if !ok {
			return text.New(text.Faint, "  …")
		}
		return rowLine(r, numbers[r.Depth], labels[r.Depth], width)
	})
}

// paint makes the lines of a picture fainter than its atoms.
func paint(picture string) (line text.Line) {
	for _, r := range picture {
		role := text.Value
		if r >= '─' && r <= '╿' {
			role = text.Faint
		} else if strings.ContainsRune("●▶▼▲", r) {
			role = text.Accent
		}
		line = line.Add(role, string(r))
	}
	return line
}

func rowLine(r inspect.Row, numbers, labels, width int) text.Line {
	line := text.New(text.Border, strings.Repeat("│ ", min(r.Depth, width/6))).Add(text.Accent, r.Sign()+" ")
	if r.Depth > 0 {
		line = line.Add(text.Faint, fmt.Sprintf("%*s ", numbers, r.Number))
	}
	if r.Label != "" {
		line = text.Join(line, text.New(text.Variable, r.Label).Fit(labels).Add(text.Plain, "  "))
	}
	role := text.Value
	if r.Kind == sexp.KindString {
		role = text.String
	} else if r.Kind >= sexp.KindInteger && r.Kind <= sexp.KindFloat {
		role = text.Constant
	}
	if r.Text == "" {
		return line.Add(text.Plain, r.Summary).Add(text.Warning, " "+r.Sharing)
	}
	note := text.New(text.Warning, strings.TrimRight(" "+r.Sharing, " ")).Add(text.Faint, " "+r.Summary)
	return text.Spread(line.Add(role, r.Text), note.Cut(width/2), width)
}

// Click chooses a row, or folds the one that is chosen.
func (p *Inspector) Click(_, y int) {
	p.host.Focus(p)
	if before := p.list.Cursor(); p.picture == nil && p.list.Click(y) && p.list.Cursor() == before {
		p.change(toggle)
	}
}

// Scroll implements pane.Pane.
func (p *Inspector) Scroll(rows int) {
	if p.picture != nil {
		p.top += rows
		return
	}
	p.list.Scroll(rows)
	p.change(nil)
}
