package inspector

import (
	"fmt"
	"strings"

	"lispx/internal/profile"
	"lispx/interp"
	"lispx/ui/internal/command"
	"lispx/ui/internal/pane"
	"lispx/ui/internal/text"
)

// bars is the pane with the latest profile.
type bars struct {
	host   pane.Host
	list   pane.List
	report *profile.Report // nil while the pane is closed
	flat   bool
	folded map[int]bool
	rows   []int // those of the report that are inside no folded one
}

// NewProfile returns the pane that shows what PROFILE found.
func NewProfile(host pane.Host) pane.Pane { return &bars{host: host} }

func (b *bars) Start(t *pane.Tools) {
	profile.Of(t.Machine).Show = func(r *profile.Report) {
		if typed := t.Machine.Author() == interp.ByUser; r.Samples > 0 {
			b.host.Post(func() {
				b.report, b.flat, b.folded = r, false, map[int]bool{}
				b.layOut(0)
				if b.host.Raise(b); typed {
					b.host.Focus(b)
				}
			})
		}
	}
}

func (b *bars) all() []profile.Row {
	if b.flat && len(b.report.Flat) > 0 {
		return b.report.Flat
	}
	return b.report.Tree
}

func (b *bars) hasInner(i int) bool {
	return i+1 < len(b.all()) && b.all()[i+1].Depth > b.all()[i].Depth
}

func (b *bars) chosen() int { return b.rows[b.list.Cursor()] }

func (b *bars) layOut(cursor int) {
	b.rows = b.rows[:0]
	hiding := -1 // the depth of the folded row that this one is in
	for i, row := range b.all() {
		if hiding >= 0 && row.Depth > hiding {
			continue
		}
		if b.rows, hiding = append(b.rows, i), -1; b.folded[i] {
			hiding = row.Depth
		}
	}
	b.list.SetLen(len(b.rows))
	b.list.SetCursor(cursor)
}

func (b *bars) fold(folded bool) {
	b.folded[b.chosen()] = folded && b.hasInner(b.chosen())
	b.layOut(b.list.Cursor())
}

func (b *bars) foldOrClimb() {
	i := b.chosen()
	if b.hasInner(i) && !b.folded[i] {
		b.fold(true)
		return
	}
	for b.all()[i].Depth > 0 && b.all()[b.chosen()].Depth >= b.all()[i].Depth {
		b.list.Move(-1)
	}
}

func (b *bars) Status() pane.Status {
	status := pane.Status{Name: "Profile", Place: pane.Upper, Showing: b.report != nil, Rows: len(b.rows) + 1}
	if status.Showing {
		status.Footer = text.New(text.Faint, b.report.Summary())
	}
	return status
}

func (*bars) Look(int) pane.Query { return nil }

func (b *bars) View(width, height int, focused bool) []text.Line {
	return append([]text.Line{text.New(text.Faint, "total self")},
		b.list.View(width, height-1, focused, func(i int) text.Line {
			i = b.rows[i]
			row, sign, role := b.all()[i], "  ", text.Keyword
			if b.hasInner(i) && b.folded[i] {
				sign = "▸ "
			} else if b.hasInner(i) {
				sign = "▾ "
			}
			if row.Editable {
				role = text.Function
			}
			share := row.Total
			if b.flat {
				share = row.Self
			}
			return text.New(text.Plain, fmt.Sprintf("%4.0f%%", 100*row.Total)).Add(text.Faint,
				fmt.Sprintf("%4.0f%% ", 100*row.Self)).
				Add(text.Warning, profile.Bar(share, width/5)).Add(text.Border, " "+
				strings.Repeat("│", min(row.Depth, width/4))).
				Add(text.Accent, sign).Add(role, row.Name)
		})...)
}

func (b *bars) Click(_, y int) {
	if before := b.list.Cursor(); b.list.Click(y-1) && b.list.Cursor() == before {
		b.fold(!b.folded[b.chosen()])
	}
}

func (b *bars) Scroll(rows int) { b.list.Scroll(rows) }

func (b *bars) Keys() []pane.Key {
	edit := func() {
		b.host.Send(command.New("EDITF", command.Value(b.all()[b.chosen()].Fn)))
		b.host.Focus(nil)
	}
	flatten := func() {
		b.flat, b.folded = !b.flat, map[int]bool{}
		b.layOut(0)
	}
	return append(b.list.Keys(), []pane.Key{
		{Name: "fold", Keys: []string{"left"}, Hint: "fold", Do: b.foldOrClimb,
			Help: "Folds the chosen function, or goes to its caller."},
		{Name: "unfold", Keys: []string{"right"}, Hint: "fold", Do: func() { b.fold(false) },
			Help: "Unfolds the chosen function."},
		{Name: "edit", Keys: []string{"enter", "e"}, Hint: "edit", Do: edit, Help: "Edits the chosen function (EDITF).",
			When: func() bool { return b.report != nil && b.all()[b.chosen()].Editable }},
		{Name: "flat", Keys: []string{"f"}, Hint: "flat", Do: flatten,
			Help: "Lists each function once, by the time spent in itself, or goes back to the tree."},
		{Name: "close", Keys: []string{"q", "x"}, Hint: "close",
			Do: func() { b.report = nil }, Help: "Closes the pane."},
	}...)
}
