package history

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"lispx/assistant"
	"lispx/ui/internal/text"
)

// A look is how a state shows: a sign in the list, and words in the details.
type look struct {
	sign, words string
	role        text.Role
}

func lookOf(e assistant.Event) look {
	switch {
	case e.State == assistant.UnderWay:
		return look{"▸", "under way", text.Warning}
	case e.State == assistant.Undone && e.UndoneBy != "":
		return look{"↶", "undone by " + e.UndoneBy, text.Faint}
	case e.State == assistant.Undone:
		return look{"↶", "undone", text.Faint}
	case e.State == assistant.Failed:
		return look{"✗", "did not finish", text.Error}
	case len(e.Repairs) > 0:
		return look{"✎", "done, with a repair by DWIM", text.Warning}
	}
	return look{"✓", "done", text.Good}
}

// summary returns an event's row. A dot at its end says that there is something to undo.
func summary(e assistant.Event, digits, width int) text.Line {
	look, role := lookOf(e), text.Plain
	if e.State == assistant.Undone {
		role = text.Faint
	}
	row := text.New(text.Faint, fmt.Sprintf("%*s ", digits, e.Number)).Add(look.role, look.sign+" ").
		Add(role, cmp.Or(e.Command, strings.Join(e.Inputs, " ")))
	if e.Changed == 0 || e.State == assistant.Undone {
		return row.Cut(width)
	}
	return text.Spread(row, text.New(text.Accent, " •"), width)
}

// details returns all that is known of an event. What it changed comes before its
// values, which the transcript has too.
func details(e assistant.Event, width int) []text.Line {
	const longest = 4 // rows for one expression
	var rows []text.Line
	add := func(lead text.Line, body text.Line) {
		wrapped := body.Wrap(max(width-lead.Width(), 1))
		if len(wrapped) > longest {
			wrapped = append(wrapped[:longest-1], text.Join(wrapped[longest-1:]...).Cut(width-lead.Width()))
		}
		for _, row := range wrapped {
			rows = append(rows, text.Join(lead, row))
			lead = text.Line(nil).Fit(lead.Width())
		}
	}
	addEach := func(lead string, role text.Role, texts ...string) {
		for _, s := range texts {
			add(text.New(text.Faint, lead), text.New(role, s))
		}
	}
	addEach("", text.Strong, e.Inputs...)
	look := lookOf(e)
	add(nil, text.New(look.role, look.words).Add(text.Faint, " · "+extent(e)))
	if e.Error != "" {
		addEach("", text.Error, e.Error)
	}
	addEach("", text.Warning, e.Remarks...)
	for i, c := range e.Changes {
		if i == 0 || c.Place != e.Changes[i-1].Place {
			addEach("", text.Accent, c.Place)
		}
		before, after := contrast(c.Before, c.After)
		add(text.New(text.Error, "- "), before)
		add(text.New(text.Good, "+ "), after)
	}
	addEach("= ", text.Value, e.Values...)
	return rows
}

func extent(e assistant.Event) string {
	switch {
	case e.Irrevocable:
		return "changed too much to be undone"
	case e.Changed == 0:
		return "nothing to undo"
	case e.Changed == 1:
		return "1 change"
	}
	return fmt.Sprintf("%d changes", e.Changed)
}

// contrast returns two texts with the words between their common ends marked.
func contrast(before, after string) (was, is text.Line) {
	if before == "" || after == "" {
		return orNothing(before), orNothing(after)
	}
	a, b := words(before), words(after)
	head, tail, most := 0, 0, min(len(a), len(b))
	for head < most && a[head] == b[head] {
		head++
	}
	for head+tail < most && a[len(a)-1-tail] == b[len(b)-1-tail] {
		tail++
	}
	if head+tail == 0 {
		return orNothing(before), orNothing(after)
	}
	marked := func(w []string, mark text.Mark) text.Line {
		end := len(w) - tail
		return text.New(text.Plain, strings.Join(w[:head], "")).
			AddMarked(text.Plain, mark, strings.Join(w[head:end], "")).
			Add(text.Plain, strings.Join(w[end:], ""))
	}
	return marked(a, text.Removed), marked(b, text.Changed)
}

func orNothing(s string) text.Line {
	if s == "" {
		return text.New(text.Faint, "nothing")
	}
	return text.New(text.Plain, s)
}

// words cuts s before and after each space and parenthesis.
func words(s string) (all []string) {
	for s != "" {
		end := strings.IndexAny(s, " ()")
		if end < 0 {
			end = len(s)
		}
		end = max(end, 1)
		all, s = append(all, s[:end]), s[end:]
	}
	return all
}

// A pager is the position in details that are too long for their room.
type pager struct{ top, length, height int }

func (p *pager) rewind()    { p.top = 0 }
func (p *pager) long() bool { return p.length > p.height }

// turn overlaps the pages by the row that says how much is left.
func (p *pager) turn(pages int) { p.top += pages * max(p.height-1, 1) }

func (p *pager) view(e assistant.Event, width, height int) []text.Line {
	rows := details(e, width)
	p.length, p.height = len(rows), max(height, 0)
	p.top = max(0, min(p.top, p.length-p.height))
	if rows = rows[p.top:]; len(rows) > height && height > 1 {
		rows = append(slices.Clip(rows[:height-1]),
			text.New(text.Faint, fmt.Sprintf("… %d more lines", len(rows)-height+1)))
	}
	return rows
}
