package help

import (
	"fmt"
	"slices"

	"lispx/assistant"
	"lispx/ui/internal/pane"
	"lispx/ui/internal/text"
)

// A Browser is the pane for help and for the command palette: a list of entries
// that typing narrows down, and the chosen one in full.
type Browser struct {
	host pane.Host
	take func(Entry)

	catalog Catalog        // empty until Lisp first waits
	level   assistant.Kind // that is reading

	title   string
	first   Catalog // the keys that work where the browser was opened
	palette bool
	query   pane.Field
	found   Catalog
	list    pane.List
	keys    func() []Entry
}

// NewBrowser returns a browser. Keys gives the help of all keys, and take is called
// with the entry at which Enter is pressed.
func NewBrowser(host pane.Host, keys func() []Entry, take func(Entry)) *Browser {
	return &Browser{host: host, keys: keys, take: take}
}

// OpenHelp shows everything, with the guides and the keys that work now first.
func (b *Browser) OpenHelp(working []Entry, query string) { b.open("Help", false, working, query) }

// OpenPalette shows only the keys and commands that work now.
func (b *Browser) OpenPalette(working []Entry) { b.open("Commands", true, working, "") }

func (b *Browser) open(title string, palette bool, working []Entry, query string) {
	b.title, b.palette, b.first, b.query.Text = title, palette, working, query
	b.search()
	b.host.Focus(b)
}

func (b *Browser) search() {
	all := slices.Concat(b.first, b.catalog.workingAt(b.level))
	if !b.palette {
		type identity struct {
			Kind
			name, args string
		}
		listed := map[identity]bool{}
		all = slices.DeleteFunc(slices.Concat(b.catalog.guideAt(b.level), b.catalog.only(Guide), all, b.catalog),
			func(e Entry) bool {
				id := identity{e.Kind, e.Name, e.Args}
				defer func() { listed[id] = true }()
				return listed[id]
			})
	}
	b.found = all.search(b.query.Text)
	b.list.SetLen(len(b.found))
	b.list.SetCursor(0)
}

// Type adds to the query.
func (b *Browser) Type(s string) {
	b.query.Type(s)
	b.search()
}

// Status gives the title, and how many entries fit the query.
func (b *Browser) Status() pane.Status {
	status := pane.Status{Name: "Help", Place: pane.Overlay, Showing: true, Title: text.New(text.Strong, b.title)}
	if len(b.found) > 0 {
		status.Footer = text.New(text.Faint, fmt.Sprintf("%d of %d", b.list.Cursor()+1, len(b.found)))
	}
	return status
}

// Look gathers the catalog once, so that help works while Lisp runs, and notes
// which commands work now.
func (b *Browser) Look(int) pane.Query {
	catalog := b.catalog
	var keys []Entry
	if catalog == nil {
		keys = b.keys()
	}
	return func(t *pane.Tools) func() {
		if catalog == nil {
			catalog = Gather(t, keys)
		}
		level := t.Assistant.Status().Kind
		return func() {
			first := b.catalog == nil
			if b.catalog, b.level = catalog, level; first && b.title != "" {
				b.search()
			}
		}
	}
}

const queryRows = 2

// View shows the query, the list and the chosen entry.
func (b *Browser) View(width, height int, _ bool) []text.Line {
	query := b.query.Line("Search: ")
	if b.query.Text == "" && b.palette {
		query = query.Add(text.Faint, "what do you want to do?")
	} else if b.query.Text == "" {
		query = query.Add(text.Faint, "a function, a command, a key, or what it does")
	}
	rule := text.Rule(width)
	view := []text.Line{query, rule}
	if height -= queryRows; len(b.found) == 0 {
		return append(view, text.New(text.Faint, "Nothing fits."))
	}
	chosen := b.found[b.list.Cursor()]
	const detailWidth, wide = 70, 170
	if width >= wide {
		return append(view, text.Beside(b.rows(width-detailWidth-3, height), width-detailWidth-3,
			chosen.lines(detailWidth), height)...)
	}
	detail := chosen.lines(width)
	listHeight := max(min(3, height), height-1-max(len(detail), height/3))
	rows := append(b.rows(width, listHeight), make([]text.Line, max(listHeight, 0))...)
	return slices.Concat(view, rows[:max(listHeight, 0)], []text.Line{rule}, detail)
}

func (b *Browser) rows(width, height int) []text.Line {
	return b.list.View(width, height, true, func(i int) text.Line { return b.found[i].row(width) })
}

// Keys returns the keys of the browser.
func (b *Browser) Keys() []pane.Key {
	usable := func() bool { return len(b.found) > 0 && b.found[b.list.Cursor()].Kind != Guide }
	return append(slices.Concat(b.list.Keys(), b.query.Keys(nil, b.search)),
		pane.Key{Name: "take", Keys: []string{"enter"}, Hint: "use", When: usable,
			Help: "Does what the chosen key does, or puts the chosen name in the prompt.", Do: func() {
				b.take(b.found[b.list.Cursor()])
			}},
	)
}

// Click chooses an entry.
func (b *Browser) Click(_, y int) { b.list.Click(y - queryRows) }

// Scroll moves the list.
func (b *Browser) Scroll(rows int) { b.list.Scroll(rows) }
