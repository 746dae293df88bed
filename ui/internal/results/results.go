// Package results shows what has been found across a program: the hits of the latest search
// or question (results.go), the preview of a change (preview.go), and a tree of calls (calls.go).
package results

import (
	"fmt"

	"lispx/assistant"
	"lispx/internal/index"
	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/ui/internal/command"
	"lispx/ui/internal/pane"
	"lispx/ui/internal/text"
)

// New returns the package's panes.
func New(host pane.Host) []pane.Pane {
	return []pane.Pane{&hits{host: host}, &calls{host: host}, &preview{host: host}}
}

// A row is a hit as text.
type row struct {
	name, before, hit, after string
	note, with               string
	gone                     bool // an edit has taken it out
}

func rowOf(m *interp.Machine, h index.Hit) row {
	r := row{name: h.Key.String(), note: h.Note, with: h.After, gone: !h.Stands(m)}
	r.before, r.hit, r.after = index.Context(m, h.Place)
	return r
}

// line puts the name in a column, and gives up the start of the context before any of the hit.
func (r row) line(column, width int) text.Line {
	hit := text.Line{}.AddMarked(text.Plain, text.Hit, r.hit)
	switch {
	case r.gone:
		hit = text.New(text.Faint, r.hit+" is gone")
	case r.with != "":
		hit = text.Line{}.AddMarked(text.Plain, text.Removed, r.hit).Add(text.Accent, " → ").
			AddMarked(text.Plain, text.Changed, r.with)
	}
	var note text.Line
	if r.note != "" {
		note = text.New(text.Warning, " "+r.note).Cut(width / 2)
	}
	room := width - column - 1 - note.Width()
	before := text.New(text.Faint, r.before).CutLeft(max(2, min(room/2, room-hit.Width())))
	context := text.Join(before, hit, text.New(text.Faint, r.after)).Cut(room)
	return text.Join(text.New(text.Function, r.name).Fit(column).Add(text.Plain, " "), context, note)
}

// hits is the Results pane. There may be thousands, so it has the text only of those near the window.
type hits struct {
	host     pane.Host
	list     pane.List
	height   int
	title    string
	rows     map[int]row
	serial   int // of the results
	current  int // the hit that was last gone to, from 1
	closed   bool
	progress text.Line
}

// Start has long searches show how far they are.
func (h *hits) Start(t *pane.Tools) {
	shown := 0
	index.Of(t.Machine).Screen.Progress = func(done, total int) {
		if percent := done * 100 / total % 100; percent != shown {
			var line text.Line
			if shown = percent; percent > 0 {
				line = text.New(text.Warning, fmt.Sprintf("%d%% of the definitions", percent))
			}
			h.host.Post(func() { h.progress = line })
		}
	}
}

func (h *hits) showing() bool { return h.list.Len() > 0 && !h.closed }

func (h *hits) Status() pane.Status {
	const mostRows = 12
	status := pane.Status{
		Name: "Results", Place: pane.Upper, Showing: h.showing(), Rows: min(h.list.Len(), mostRows), Badge: h.progress,
	}
	if status.Showing {
		count := fmt.Sprintf("%d of %d  ", h.list.Cursor()+1, h.list.Len())
		status.Footer = text.New(text.Plain, count).Add(text.Faint, h.title)
	}
	return status
}

func (h *hits) Look(int) pane.Query {
	const margin = 20
	serial, current, closed := h.serial, h.current, h.closed
	from, to := h.list.Window(h.height)
	reach := max(h.height, margin)
	return func(t *pane.Tools) func() {
		latest := &index.Of(t.Machine).Latest
		all, now := latest.All(), *latest
		moved := now.Serial != serial || now.Current != current
		if moved {
			from, to = now.Current-reach, now.Current+reach
		} else if closed {
			return nil
		}
		rows := map[int]row{}
		for i := max(from-margin, 0); i < min(to+margin, len(all)); i++ {
			rows[i] = rowOf(t.Machine, all[i])
		}
		return func() {
			h.rows, h.title, h.serial, h.current = rows, now.Title, now.Serial, now.Current
			if h.list.SetLen(len(all)); moved {
				h.closed = false
				h.list.SetCursor(now.Current - 1)
				h.host.Raise(h)
			}
		}
	}
}

// refresh asks for the rows that have come into sight.
func (h *hits) refresh() {
	for i, to := h.list.Window(h.height); i < to; i++ {
		if _, ok := h.rows[i]; !ok {
			h.host.Query(h.Look(0))
			return
		}
	}
}

func (h *hits) View(width, height int, focused bool) []text.Line {
	h.height = height
	column := 0
	for i, to := h.list.Window(height); i < to; i++ {
		column = min(max(column, text.Width(h.rows[i].name)), width/3)
	}
	return h.list.View(width, height, focused, func(i int) text.Line {
		pointer := "  "
		if i == h.current-1 {
			pointer = "▸ "
		}
		return text.Join(text.New(text.Accent, pointer), h.rows[i].line(column, width-2))
	})
}

func (h *hits) Click(_, y int) {
	if h.list.Click(y) {
		h.jump()
	}
}

func (h *hits) Scroll(rows int) {
	h.list.Scroll(rows)
	h.refresh()
}

func (h *hits) jump() { h.host.Send(visit{command.Number(h.list.Cursor() + 1)}) }

func (h *hits) Keys() []pane.Key {
	h.list.OnMove = h.refresh
	some := func() bool { return h.list.Len() > 0 && !h.host.Busy() }
	next, previous := func() { h.host.Send(visit{}) }, func() { h.host.Send(visit{command.Number(-1)}) }
	return append(h.list.Keys(), []pane.Key{
		{Name: "jump", Keys: []string{"enter"}, Hint: "go", When: some, Do: h.jump,
			Help: "Edits the chosen hit (VISITHIT)."},
		{Name: "next", Keys: []string{"shift+down"}, Hint: "next hit", Scope: pane.Anywhere, When: h.showing, Do: next,
			Help: "Goes to the next hit (VISITHIT)."},
		{Name: "previous", Keys: []string{"shift+up"}, Scope: pane.Anywhere, When: h.showing, Do: previous,
			Help: "Goes to the hit before (VISITHIT)."},
		{Name: "close", Keys: []string{"x", "q"}, Hint: "close", Do: func() { h.closed = true },
			Help: "Closes the pane until the next search."},
	}...)
}

// visit is VISITHIT with its arguments: an edit command in the editor, and elsewhere a call.
type visit []command.Argument

func (v visit) at(t *pane.Tools) pane.Command {
	if t.Assistant.Status().Kind == assistant.EditLevel {
		return command.Line{append(command.List{command.Word("VISITHIT")}, v...)}
	}
	return command.New("VISITHIT", v...)
}

func (v visit) Words(t *pane.Tools) []sexp.Value { return v.at(t).Words(t) }
func (v visit) Text(t *pane.Tools) string        { return v.at(t).Text(t) }
