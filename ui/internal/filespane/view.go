package filespane

import (
	"fmt"

	"lispx/prettyprint/files"
	"lispx/ui/internal/pane"
	"lispx/ui/internal/text"
)

func (b *browser) Status() pane.Status {
	status := pane.Status{
		Name: "Files", Place: pane.Lower, Showing: len(b.status.Files)+len(b.status.Loose) > 0, Badge: b.badge(),
		Previews: true,
	}
	if b.filtering {
		status.Footer = b.filter.Line("/")
	}
	return status
}

func (b *browser) unsaved() int {
	count := len(b.status.Loose)
	for _, f := range b.status.Files {
		count += f.Unsaved
	}
	return count
}

// badge names the file that most needs attention, or else the one that is shown, or the latest.
func (b *browser) badge() (line text.Line) {
	if b.progress != nil {
		return b.progress
	}
	var shown files.FileStatus
	for _, f := range b.status.Files {
		inSight := shown.Name != "" && shown.Name == b.here[0]
		if f.Stale || !shown.Stale && (f.Unsaved > 0 || shown.Unsaved == 0 && !inSight) {
			shown = f
		}
	}
	gap := ""
	if shown.Name != "" {
		line, gap = text.New(text.Strong, shown.Name).CutLeft(30), " "
	}
	if others := len(b.status.Files) - 1; others > 0 {
		line = line.Add(text.Faint, fmt.Sprintf(" +%d", others))
	}
	if count := b.unsaved(); count > 0 {
		line = line.Add(text.Warning, fmt.Sprintf("%s● %d unsaved", gap, count))
	}
	if shown.Stale {
		line = line.Add(text.Error, " ↻ changed on disk")
	}
	return line
}

func (b *browser) View(width, height int, focused bool) []text.Line {
	if len(b.rows) == 0 {
		return []text.Line{text.New(text.Faint, "Nothing matches.")}
	}
	return b.list.View(width, height, focused, func(i int) text.Line {
		if r := b.rows[i]; r.thing != nil {
			return b.thingLine(r, width)
		}
		return b.fileLine(b.rows[i].file, width)
	})
}

func (b *browser) fileLine(f *files.FileStatus, width int) text.Line {
	line := text.New(text.Accent, "▾ ")
	if b.folded[f.Name] {
		line = text.New(text.Accent, "▸ ")
	}
	var note text.Line
	switch {
	case f.Name == "":
		return line.Add(text.Warning, "in no file")
	case f.Stale:
		note = text.New(text.Error, " ↻ changed on disk")
	case f.Unsaved > 0 && width < text.Width(f.Name)+16:
		note = text.New(text.Warning, fmt.Sprint(" ● ", f.Unsaved))
	case f.Unsaved > 0:
		note = text.New(text.Warning, fmt.Sprintf(" ● %d unsaved", f.Unsaved))
	case f.Blank:
		note = text.New(text.Faint, " new")
	}
	return text.Spread(line.Add(text.Strong, f.Name), note, width)
}

func (b *browser) thingLine(r row, width int) text.Line {
	t := r.thing
	line := [...]text.Line{
		files.Saved:   text.New(text.Plain, "    "),
		files.Edited:  text.New(text.Warning, "  ● "),
		files.Added:   text.New(text.Good, "  + "),
		files.Removed: text.New(text.Error, "  − "),
	}[t.State]
	role, note := text.Plain, " "+t.Noun
	switch {
	case b.isScratch(r):
		line, role, note = text.New(text.Plain, "    "), text.Faint, " scratch"
	case t.Type == "FNS":
		role, note = text.Function, ""
	case t.Type == "VARS":
		role = text.Variable
	case t.Type == "PROPS":
		note = " " + t.Property
	}
	if _, marks := line.Split(1); b.isHere(r) {
		line, role = text.Join(text.New(text.Accent, "┃"), marks), text.Strong
	}
	if line = line.Add(role, t.Name); t.Drifted {
		line = line.Add(text.Faint, " ~")
	}
	if b.filter.Text != "" {
		note = " " + r.file.Name
	}
	return text.Spread(line, text.New(text.Faint, note).Cut(width/2), width)
}
