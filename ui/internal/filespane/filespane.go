// Package filespane shows the files and what is unsaved in them.
//
// The browser is a list of files, each with the things that it defines. It also
// holds Ctrl+S and the question before quitting (save.go). All that it does to the
// workspace is a call of the file package, sent as if typed.
package filespane

import (
	"fmt"
	"slices"
	"time"

	"lispx/prettyprint/files"
	"lispx/ui/internal/pane"
	"lispx/ui/internal/text"
)

type browser struct {
	host     pane.Host
	viewer   pane.Viewer
	diff     *diffView
	question *nameQuestion
	status   files.Status
	// abandon is the one use of the file package from the screen's goroutine.
	abandon func()

	rows      []row
	list      pane.List
	folded    map[string]bool // by the file's name
	filter    pane.Field
	filtering bool
	preview   preview
	here      [2]string // the file that the structure pane is in, and the name of the definition

	progress text.Line // of a long load
	watcher  watcher
	passed   map[files.Thing]bool // what was offered a file and given none
}

// A row is a file or a thing in one. What is in no file has a file without a name.
type row struct {
	file  *files.FileStatus
	thing *files.Thing
}

// New returns the package's panes.
func New(host pane.Host, viewer pane.Viewer) []pane.Pane {
	b := &browser{host: host, viewer: viewer, diff: &diffView{}, question: &nameQuestion{host: host},
		abandon: func() {},
		folded:  map[string]bool{}, passed: map[files.Thing]bool{}}
	b.watcher = watcher{interval: 500 * time.Millisecond,
		changed: func() { host.Post(func() { host.Query(b.Look(0)) }) }}
	return []pane.Pane{b, b.diff, b.question, &finder{browser: b, host: host}}
}

// Start has long loads report how far they are.
func (b *browser) Start(t *pane.Tools) {
	abandon := t.Files.Abandon
	b.host.Post(func() { b.abandon = abandon })
	shown := 0
	t.Files.OnProgress = func(name string, done, size int) {
		percent := done * 100 / max(size, 1) % 100
		if percent == shown {
			return
		}
		var line text.Line
		if shown = percent; percent > 0 {
			line = text.New(text.Warning, fmt.Sprintf("loading %s %d%%", name, percent))
		}
		b.host.Post(func() { b.progress = line })
	}
}

func (b *browser) Look(int) pane.Query { return b.withStatus(func() {}) }

// withStatus returns a query that brings the pane up to date, and then calls next.
func (b *browser) withStatus(next func()) pane.Query {
	var known []string
	for _, f := range b.status.Files {
		known = append(known, f.Path)
	}
	return func(t *pane.Tools) func() {
		marks := marksOf(known) // first, so that no change falls between the two
		status := t.Files.Status()
		var here [2]string
		if s := t.Editor.Files.Session(); s != nil {
			here = [2]string{t.Machine.Text(s.Chain().Top().Car(), false), t.Machine.Text(s.Name(), false)}
		}
		return func() {
			b.watcher.watch(status.Files, marks)
			b.show(status)
			b.comeTo(here)
			next()
		}
	}
}

func (b *browser) show(status files.Status) {
	for _, f := range status.Files {
		wasStale := slices.ContainsFunc(b.status.Files,
			func(old files.FileStatus) bool { return old.Name == f.Name && old.Stale })
		if f.Stale && !wasStale {
			b.host.Notice(text.New(text.Warning,
				f.Name+" has changed on disk. Reloading it keeps your unsaved definitions."))
		}
	}
	same := func(a, b files.FileStatus) bool {
		return a.Name == b.Name && a.Blank == b.Blank && a.Stale == b.Stale && a.Unsaved == b.Unsaved &&
			len(a.Things) == len(b.Things) && (len(a.Things) == 0 || &a.Things[0] == &b.Things[0])
	}
	was := b.status
	if b.status = status; !slices.EqualFunc(was.Files, status.Files, same) ||
		!slices.Equal(was.Loose, status.Loose) || !slices.Equal(was.Scratch, status.Scratch) {
		b.layOut()
	}
}

// comeTo keeps the cursor by the selection in the structure pane.
func (b *browser) comeTo(here [2]string) {
	if here == b.here {
		return
	}
	b.here = here
	if i := slices.IndexFunc(b.rows, b.isHere); i >= 0 && b.preview.file == nil {
		b.list.SetCursor(i)
	}
}

func (b *browser) isHere(r row) bool {
	return r.thing != nil && b.here == [2]string{r.file.Name, r.thing.Name}
}

// Follow shows the code of the chosen row.
func (b *browser) Follow(focused bool) {
	var chosen row
	if focused {
		chosen = b.chosen()
	}
	b.preview.show(b.viewer, chosen)
}

func (b *browser) chosen() row {
	if len(b.rows) == 0 {
		return row{}
	}
	return b.rows[b.list.Cursor()]
}

// layOut works out the rows, and keeps the cursor on what it was on.
func (b *browser) layOut() {
	was := b.chosen()
	if b.rows = b.everything(); b.filter.Text != "" {
		b.rows = matching(b.things(), b.filter.Text)
	} else {
		b.rows = slices.DeleteFunc(b.rows, func(r row) bool { return r.thing != nil && b.folded[r.file.Name] })
	}
	b.list.SetLen(len(b.rows))
	if i := slices.IndexFunc(b.rows, was.is); i >= 0 && i != b.list.Cursor() {
		b.list.SetCursor(i)
	}
}

// everything returns a row for each file, and after it one for each of its things.
func (b *browser) everything() (rows []row) {
	groups := slices.Clone(b.status.Files)
	if homeless := slices.Concat(b.status.Loose, b.status.Scratch); len(homeless) > 0 {
		groups = append(groups, files.FileStatus{Things: homeless})
	}
	for i := range groups {
		f := &groups[i]
		rows = append(slices.Grow(rows, 1+len(f.Things)), row{file: f})
		for k := range f.Things {
			rows = append(rows, row{f, &f.Things[k]})
		}
	}
	return rows
}

func (b *browser) things() []row {
	return slices.DeleteFunc(b.everything(), func(r row) bool { return r.thing == nil })
}

func (r row) is(other row) bool {
	if r.file == nil || r.file.Name != other.file.Name || (r.thing == nil) != (other.thing == nil) {
		return false
	}
	return r.thing == nil || identity(*r.thing) == identity(*other.thing)
}

// identity returns what tells a thing from all others, whatever state it is in.
func identity(t files.Thing) files.Thing {
	return files.Thing{Name: t.Name, Type: t.Type, Property: t.Property}
}

func (b *browser) isScratch(r row) bool {
	return r.file.Name == "" && slices.Contains(b.status.Scratch, *r.thing)
}

// Type narrows the filter.
func (b *browser) Type(s string) {
	b.filter.Type(s)
	b.refilter()
}

// refilter chooses the best match. With the last letter erased the filter ends.
func (b *browser) refilter() {
	b.filtering = b.filter.Text != ""
	if b.layOut(); b.filtering {
		b.list.SetCursor(0)
	}
}

func (b *browser) endFilter() {
	b.filter.Text = ""
	b.refilter()
}

func (b *browser) Click(_, y int) {
	before := b.list.Cursor()
	if b.list.Click(y) && b.list.Cursor() == before {
		b.open()
	}
}

func (b *browser) Scroll(rows int) { b.list.Scroll(rows) }
