package filespane

import (
	"fmt"

	"github.com/sahilm/fuzzy"

	"lispx/editor"
	"lispx/internal/kinds"
	"lispx/ui/internal/pane"
	"lispx/ui/internal/text"
)

// finderRows is how many matches show at a time.
const finderRows = 6

// A finder goes to any definition by some letters of its name.
type finder struct {
	browser *browser
	host    pane.Host
	field   pane.Field
	all     []row
	matches []row
	choice  pane.List
	preview preview
}

func (f *finder) Status() pane.Status {
	return pane.Status{Name: "Finder", Place: pane.Question, Showing: true, Previews: true}
}

func (f *finder) Keys() []pane.Key {
	some := func() bool { return len(f.browser.rows) > 0 && f.preview.file == nil }
	return append(append(f.choice.Keys(), f.field.Keys(nil, f.match)...),
		pane.Key{Name: "open", Keys: []string{"ctrl+t"}, Scope: pane.Anywhere | pane.EmptyPrompt, Hint: "go to",
			When: some, Do: f.start, Help: "Finds a definition in any file by some letters of its name."},
		pane.Key{Name: "go", Keys: []string{"enter"}, Hint: "go", When: func() bool { return len(f.matches) > 0 },
			Do:   func() { f.browser.edit(f.matches[f.choice.Cursor()]) },
			Help: "Goes to the chosen definition, to edit it."})
}

func (f *finder) start() {
	f.all, f.field.Text = f.browser.things(), ""
	f.match()
	f.host.Focus(f)
}

func (f *finder) Type(s string) {
	f.field.Type(s)
	f.match()
}

func (f *finder) match() {
	f.matches = matching(f.all, f.field.Text)
	f.field.Missing = len(f.matches) == 0
	f.choice.SetLen(len(f.matches))
	f.choice.SetCursor(0)
}

// matching returns the rows of things whose names have some letters in order, the best first.
func matching(rows []row, letters string) (matches []row) {
	if letters == "" {
		return rows
	}
	for _, match := range fuzzy.FindFrom(letters, names(rows)) {
		matches = append(matches, rows[match.Index])
	}
	return matches
}

type names []row

func (n names) Len() int            { return len(n) }
func (n names) String(i int) string { return n[i].thing.Name }

func (f *finder) View(width, height int, _ bool) []text.Line {
	height = min(finderRows, height/4)
	rows := make([]text.Line, height, height+1)
	copy(rows, f.choice.View(width-1, height, true, func(i int) text.Line {
		r := f.matches[i]
		return text.Spread(f.browser.thingLine(r, width/2), text.New(text.Faint, r.file.Name), width-1)
	}))
	count := text.New(text.Faint, fmt.Sprintf("%d of %d", len(f.matches), len(f.all)))
	return append(rows, text.Spread(f.field.Line("Go to: "), count, width-1))
}

func (f *finder) Follow(focused bool) {
	var chosen row
	if focused && len(f.matches) > 0 {
		chosen = f.matches[f.choice.Cursor()]
	}
	f.preview.show(f.browser.viewer, chosen)
}

func (*finder) Look(int) pane.Query { return nil }
func (*finder) Click(int, int)      {}
func (*finder) Scroll(int)          {}

// A preview is the row whose code a pane has had shown, if any.
type preview struct{ row }

func (p *preview) show(viewer pane.Viewer, r row) {
	switch {
	case r.file == nil && p.file != nil:
		viewer.Peek(nil)
	case r.file != nil && !p.is(r):
		viewer.Peek(r.place())
	}
	p.row = r
}

// place returns what finds the row in its file.
func (r row) place() func(*pane.Tools) *editor.Session {
	return func(t *pane.Tools) *editor.Session {
		switch m := t.Machine; {
		case r.file.Name == "":
			return nil
		case r.thing == nil:
			return t.Editor.Files.Top(m.Intern(r.file.Name))
		default:
			return t.Editor.Files.Find(m.Intern(r.file.Name), m.Intern(r.thing.Name), func(key kinds.Key) bool {
				return key.Kind.Type() == r.thing.Type &&
					(key.Kind != kinds.Property || key.Property.Name() == r.thing.Property)
			})
		}
	}
}
