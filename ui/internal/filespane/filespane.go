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

	"github.com/sahilm/fuzzy"

	"lispx/prettyprint/files"
	"lispx/ui/internal/pane"
	"lispx/ui/internal/text"
)

type browser struct {
	host     pane.Host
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
func New(host pane.Host) []pane.Pane {
	b := &browser{host: host, diff: &diffView{}, question: &nameQuestion{host: host}, abandon: func() {},
		folded: map[string]bool{}, passed: map[files.Thing]bool{}}
	b.watcher = watcher{interval: 500 * time.Millisecond,
		changed: func() { host.Post(func() { host.Query(b.Look(0)) }) }}
	return []pane.Pane{b, b.diff, b.question}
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
		return func() {
			b.watcher.watch(status.Files, marks)
			b.show(status)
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
	b.status = status
	b.layOut()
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
	groups := slices.Clone(b.status.Files)
	if homeless := slices.Concat(b.status.Loose, b.status.Scratch); len(homeless) > 0 {
		groups = append(groups, files.FileStatus{Things: homeless})
	}
	b.rows = nil
	for i := range groups {
		f := &groups[i]
		if b.filter.Text == "" {
			b.rows = append(b.rows, row{file: f})
		}
		for k := range f.Things {
			if b.filter.Text != "" || !b.folded[f.Name] {
				b.rows = append(b.rows, row{f, &f.Things[k]})
			}
		}
	}
	if b.filter.Text != "" {
		all := b.rows
		b.rows = nil
		for _, match := range fuzzy.FindFrom(b.filter.Text, names(all)) {
			b.rows = append(b.rows, all[match.Index])
		}
	}
	b.list.SetLen(len(b.rows))
	if i := slices.IndexFunc(b.rows, was.is); i >= 0 && i != b.list.Cursor() {
		b.list.SetCursor(i)
	}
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

type names []row

func (n names) Len() int            { return len(n) }
func (n names) String(i int) string { return n[i].thing.Name }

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
