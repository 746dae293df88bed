package tutorial

import (
	"strings"

	"lispx/ui/internal/pane"
	"lispx/ui/internal/text"
)

// A banner shows the step to do, across the top of the screen.
type banner struct {
	course *Course // only for Lisp's goroutine
	host   pane.Host
	page   page
	width  int
}

// Pane returns the course's pane.
func (c *Course) Pane(host pane.Host) pane.Pane { return &banner{course: c, host: host} }

func (b *banner) Status() pane.Status {
	const least = 3 // so that the screen does not jump from step to step
	progress := text.New(text.Good, strings.Repeat("●", b.page.done)).Add(text.Faint,
		strings.Repeat("·", b.page.steps-b.page.done))
	if b.page.earned {
		progress = text.Join(text.New(text.Good, "✓ "), progress)
	}
	return pane.Status{
		Name: "Tutorial", Place: pane.Banner, Showing: b.page.title != "", Rows: max(len(b.rows(b.width)), least),
		Title:  text.New(text.Strong, b.page.title),
		Footer: progress,
	}
}

func (b *banner) Look(width int) pane.Query {
	b.width = width
	course := b.course
	return func(t *pane.Tools) func() {
		p := course.advance(t)
		return func() { b.page = p }
	}
}

func (b *banner) View(width, _ int, _ bool) []text.Line { return b.rows(width) }

func (b *banner) rows(width int) []text.Line {
	say := sentences(b.page.shown, b.host.KeyFor)
	rows := say.Wrap(width)
	if b.page.input == "" {
		return rows
	}
	if b.page.press != "" {
		try := text.New(text.Faint, "Press")
		for word := range strings.FieldsSeq(b.page.press) {
			try = try.Add(text.Plain, " ").Add(text.Accent, sentences(word, b.host.KeyFor).String())
		}
		return append(rows, try)
	}
	try := text.New(text.Faint, "Try  ").Add(text.Accent, b.page.input)
	aid := text.New(text.Faint, b.host.KeyFor("tutorial.answer")+" types it · LESSON starts afresh")
	if try.Width()+aid.Width() >= width {
		aid = nil
	}
	return append(rows, text.Spread(try, aid, width))
}

// sentences gives the typed words and the keys in a step's text their look.
func sentences(s string, keyFor func(name string) string) (line text.Line) {
	for {
		start := strings.IndexAny(s, "`{")
		if start < 0 {
			return line.Add(text.Plain, strings.TrimRight(s, " "))
		}
		end := start + 1 + strings.IndexAny(s[start+1:], "`}")
		word := s[start+1 : end]
		if s[start] == '{' {
			word = keyFor(word)
		}
		line, s = line.Add(text.Plain, s[:start]).Add(text.Accent, word), s[end+1:]
	}
}

func (b *banner) Keys() []pane.Key {
	return []pane.Key{{
		Name: "answer", Keys: []string{"tab"}, Scope: pane.EmptyPrompt, Help: "Types the tutorial's suggestion.",
		When: func() bool { return b.page.input != "" && b.page.press == "" },
		Do:   func() { b.host.Offer(b.page.input, "") },
	}}
}

func (*banner) Click(int, int) {}
func (*banner) Scroll(int)     {}
