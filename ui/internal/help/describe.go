package help

import (
	"fmt"
	"slices"
	"strings"

	"lispx/ui/internal/pane"
	"lispx/ui/internal/text"
)

// lines returns all that there is to say of e.
func (e Entry) lines(width int) []text.Line {
	kind := e.Kind.String()
	switch {
	case e.Kind == Key:
		kind += " " + e.Name
	case e.Quoted:
		kind += ", arguments not evaluated"
	}
	lines := text.New(text.Strong, e.Usage()).Add(text.Faint, "   "+kind).Wrap(width)
	indented := func(line text.Line) {
		for _, row := range line.Wrap(width - 2) {
			lines = append(lines, text.Join(text.New(text.Plain, "  "), row))
		}
	}
	for paragraph := range strings.Lines(e.Help) {
		indented(text.New(text.Plain, strings.TrimSpace(paragraph)))
	}
	if e.Example != nil {
		lines = append(lines, nil)
	}
	for _, line := range e.Example {
		if typed, ok := strings.CutPrefix(line, "> "); ok {
			indented(text.New(text.Accent, "> ").Add(text.Plain, typed))
		} else {
			indented(text.New(text.Value, line))
		}
	}
	return lines
}

// Explain returns the help for a name or a topic as text. If there is none by that
// name it returns false, with the nearest names and the entries that mention it.
func (c Catalog) Explain(t *pane.Tools, name string, width int) (string, bool) {
	if list := c.list(name, width); list != "" {
		return list, true
	}
	found := c.named(name)
	if e, ok := function(t.Machine, name); ok && (e.Kind == UserFunction || found == nil) {
		found = append(Catalog{e}, found...)
	}
	if e, ok := variable(t.Machine, name); ok && found == nil {
		found = Catalog{e}
	}
	if found == nil {
		return c.suggest(name, width), false
	}
	var paragraphs []string
	for i, e := range found {
		var b strings.Builder
		if found.sharesExample(i) {
			e.Example = nil
		}
		for _, line := range e.lines(width) {
			b.WriteString(strings.TrimRight(line.String(), " ") + "\n")
		}
		paragraphs = append(paragraphs, b.String())
	}
	return strings.Join(paragraphs, "\n"), true
}

// sharesExample reports whether an entry has the example of the next, as the two
// shapes of a command do.
func (c Catalog) sharesExample(i int) bool {
	return i+1 < len(c) && c[i].Name == c[i+1].Name && slices.Equal(c[i].Example, c[i+1].Example)
}

func (c Catalog) suggest(name string, width int) string {
	const most = 12
	var b strings.Builder
	fmt.Fprintf(&b, "Nothing is named %s.\n", text.Escape(name))
	if nearest := c.Nearest(name); nearest != nil {
		fmt.Fprintf(&b, "Nearest names: %s\n", strings.Join(nearest, " "))
	}
	related := c.search(name)
	if len(related) > 0 {
		b.WriteString("Related:\n")
	} else {
		fmt.Fprintf(&b, "The topics %s list all that there is.\n", strings.Join(topicNames(), ", "))
	}
	for _, e := range related[:min(len(related), most)] {
		fmt.Fprintf(&b, "  %s\n", e.row(width-2))
	}
	return b.String()
}

// row returns e in one line, with where it belongs at the right.
func (e Entry) row(width int) text.Line {
	role := text.Function
	if e.Kind == Key || e.Kind == Guide {
		role = text.Accent
	}
	name := text.New(role, e.Usage()).Fit(min(32, width*3/10))
	summary, _, _ := strings.Cut(e.Help, "\n")
	return text.Spread(name.Add(text.Plain, "  "+summary), text.New(text.Faint, " "+e.source()), width)
}
