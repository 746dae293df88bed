package screen

import (
	"fmt"
	"slices"
	"strings"

	"lispx/assistant"
	"lispx/ui/internal/text"
)

// A hint is a key, and a word for what it does.
type hint struct{ keys, does string }

// hintsLine returns as many hints as fit, and the rest.
func hintsLine(hints []hint, width int) (line text.Line, rest []hint) {
	for i, h := range hints {
		next := text.New(text.Accent, h.keys).Add(text.Faint, " "+h.does)
		if line != nil {
			next = text.Join(text.New(text.Plain, "  "), next)
		}
		if line.Width()+next.Width() > width {
			return line, hints[i:]
		}
		line = append(line, next...)
	}
	return line, nil
}

// hints returns the hints of the keys that work here, and of those that always show.
func (m *model) hints() (here, always []hint) {
	if m.Busy() {
		here = []hint{{m.KeyFor("screen.interrupt"), "interrupt"}}
	}
	arrows := strings.NewReplacer("left", "←", "right", "→", "up", "↑", "down", "↓")
	taken, passing := map[string]bool{}, m.panes.FocusPlace().Passing()
	for _, b := range m.working() {
		keys := slices.DeleteFunc(slices.Clone(b.Keys), func(k string) bool { return taken[k] })
		for _, k := range keys {
			taken[k] = true
		}
		isAlways := b.Hint == "save" || b.Hint == "quit" || b.Hint == "help"
		covered := passing && b.Owner != m.panes.Focused && b.Name != "back" && !isAlways
		if b.Hint == "" || len(keys) == 0 || covered {
			continue
		}
		label, separator := keys[0], "/"
		if arrow := arrows.Replace(label); text.Width(arrow) == 1 && arrow != label {
			label, separator = arrow, ""
		}
		switch last := len(here) - 1; {
		case isAlways:
			always = append(always, hint{label, b.Hint})
		case last >= 0 && here[last].does == b.Hint:
			here[last].keys += separator + label
		case !slices.ContainsFunc(here, func(h hint) bool { return h.does == b.Hint }):
			here = append(here, hint{label, b.Hint})
		}
	}
	if m.situation.status.Kind == assistant.EditLevel && m.panes.Focused == m.prompt && m.prompt.Empty() &&
		m.lisp.Waiting() && !m.lisp.Asking() {
		here = slices.Insert(here, min(2, len(here)), hint{"OK", "done"}) // it is typed, but a newcomer needs it most
	}
	return here, always
}

// keyLines returns the bottom line, and a line for above it with the answers to a
// question or the keys of a pane that has more than fit.
func (m *model) keyLines(width int) (bottom, above text.Line) {
	here, always := m.hints()
	end, _ := hintsLine(always, width)
	if d := m.dialog(); d != nil {
		var answers []hint
		for _, c := range d.Choices {
			answers = append(answers, hint{string(c.Key), c.Label})
		}
		above, rest := hintsLine(append(answers, hint{m.KeyFor("screen.back"), "cancel"}), width)
		if bottom, _ = hintsLine(rest, width); rest == nil {
			bottom = d.Advice()
		}
		if d == m.confirming && bottom.Width()+end.Width() < width {
			bottom = text.Spread(bottom, end, width)
		}
		return bottom, above
	}
	room := width - end.Width() - 2
	switch _, rest := hintsLine(here, room); {
	case m.questioned():
		above, _ = hintsLine([]hint{{"y", "yes"}, {"n", "no"}, {"^", "no, and give up"}}, width)
	case rest == nil:
	case m.panes.Focused != m.prompt:
		// The way out must show, however many keys the pane has.
		way := slices.IndexFunc(here, func(h hint) bool { return h.keys == m.KeyFor("screen.back") })
		back := slices.Clone(here[max(way, 0) : way+1])
		above, here = hintsLine(slices.Delete(here, max(way, 0), way+1), width)
		here = append(back, here...)
	case m.prompt.Empty():
		above, _ = hintsLine(rest, width)
		above = text.Spread(nil, above, width) // away from the prompt
	}
	start, _ := hintsLine(here, room)
	return text.Spread(start, end, width), above
}

func (m *model) hintLine(width int, keys text.Line) text.Line {
	switch lines := m.lisp.TypedAhead(); {
	case m.notice != nil && m.dialog() == nil:
		return m.notice
	case keys != nil:
		return keys
	case lines > 0 && m.Busy():
		return text.New(text.Faint, fmt.Sprintf("%d typed ahead", lines))
	case m.panes.Focused == m.prompt:
		return m.prompt.Hint(width)
	}
	return nil
}
