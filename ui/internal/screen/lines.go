package screen

import (
	"fmt"
	"slices"
	"strings"

	"lispx/assistant"
	"lispx/dwim"
	"lispx/ui/internal/pane"
	"lispx/ui/internal/text"
)

// A situation is what the title line shows of the workspace.
type situation struct {
	status  assistant.Status
	dialect string
	dwim    dwim.Mode
}

func (m *model) lookAround(t *pane.Tools) func() {
	s := situation{t.Assistant.Status(), t.Machine.Dialect.Name, t.DWIM.Mode()}
	return func() { m.situation = s }
}

func (m *model) titleLine(width int) text.Line {
	left := text.New(text.Accent, "lispx")
	if m.situation.dialect != "interlisp" {
		left = left.Add(text.Faint, " "+m.situation.dialect)
	}
	for _, p := range m.panes {
		if badge := p.Status().Badge; len(badge) > 0 {
			left = append(left.Add(text.Plain, "   "), badge...)
		}
	}
	var right text.Line
	add := func(show bool, role text.Role, s string) {
		if show && right != nil {
			right = right.Add(text.Faint, " · ")
		}
		if show {
			right = right.Add(role, s)
		}
	}
	s := m.situation.status
	add(m.busy(), text.Good, m.spinner.View()+" running")
	add(s.Breaks > 0, text.Error, fmt.Sprint("BREAK ", s.Breaks))
	add(s.Editors == 1, text.Accent, "EDIT")
	add(s.Editors > 1, text.Accent, fmt.Sprint("EDIT ", s.Editors))
	add(m.situation.dwim != "" && left.Width()+right.Width()+20 < width, text.Faint, "DWIM "+string(m.situation.dwim))
	return text.Spread(left, right, width)
}

// promptHeight also settles what stands in front of the prompt: the line that the
// program has left open, and Lisp's own prompt.
func (m *model) promptHeight(width int) int {
	switch {
	case m.asking():
		m.prompt.Lead = m.transcript.Lend(width - 2)
	case m.waiting != nil:
		m.prompt.Lead = m.transcript.Lend(width/2).Add(text.Accent, m.waiting.prompt).Cut(width * 2 / 3)
	default:
		if m.transcript.Lend(-1); m.busy() || m.prompt.Lead.Width() > 1 {
			m.prompt.Lead = nil
		}
	}
	m.prompt.Raw = m.reading()
	if stand := m.inPlaceOfPrompt(width); stand != nil {
		return len(stand)
	}
	return m.prompt.Height(width)
}

func (m *model) inPlaceOfPrompt(width int) []text.Line {
	switch {
	case len(m.dialogs) > 0:
		return text.New(text.Warning, m.dialogs[0].question+" ").AddMarked(text.Plain, text.Cursor, " ").Wrap(width)
	case m.asking():
		return []text.Line{slices.Clip(m.prompt.Lead).AddMarked(text.Plain, text.Cursor, " ")}
	case m.focus == m.transcript:
		return []text.Line{m.transcript.SearchLine()}
	}
	return nil
}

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
	if m.busy() {
		here = []hint{{m.KeyFor("screen.interrupt"), "interrupt"}}
	}
	arrows := strings.NewReplacer("left", "←", "right", "→", "up", "↑", "down", "↓")
	taken := map[string]bool{}
	for _, b := range m.working() {
		keys := slices.DeleteFunc(slices.Clone(b.keys.Keys()), func(k string) bool { return taken[k] })
		for _, k := range keys {
			taken[k] = true
		}
		isAlways := b.Hint == "save" || b.Hint == "quit" || b.Hint == "help"
		if b.Hint == "" || len(keys) == 0 || m.overlaid() && b.owner != m.focus && b.Name != "back" && !isAlways {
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
	if m.situation.status.Kind == assistant.EditLevel && m.focus == m.prompt && m.prompt.Empty() && m.waiting != nil && !m.asking() {
		here = slices.Insert(here, min(2, len(here)), hint{"OK", "done"}) // it is typed, but a newcomer needs it most
	}
	return here, always
}

// keyLines returns the bottom line, and a line for above it with the answers to a
// question or the keys of a pane that has more than fit.
func (m *model) keyLines(width int) (bottom, above text.Line) {
	if len(m.dialogs) > 0 {
		var answers []hint
		for _, c := range m.dialogs[0].choices {
			answers = append(answers, hint{string(c.Key), c.Label})
		}
		above, rest := hintsLine(append(answers, hint{m.KeyFor("screen.back"), "cancel"}), width)
		bottom, _ = hintsLine(rest, width)
		return bottom, above
	}
	here, always := m.hints()
	end, _ := hintsLine(always, width)
	room := width - end.Width() - 2
	switch _, rest := hintsLine(here, room); {
	case m.questioned():
		above, _ = hintsLine([]hint{{"y", "yes"}, {"n", "no"}, {"^", "no, and give up"}}, width)
	case rest == nil:
	case m.focus != m.prompt:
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
	lines := 0
	for _, e := range m.queue {
		lines += rank(e.query == nil)
	}
	switch {
	case m.notice != nil && len(m.dialogs) == 0:
		return m.notice
	case keys != nil:
		return keys
	case lines > 0 && m.busy():
		return text.New(text.Faint, fmt.Sprintf("%d typed ahead", lines))
	case m.focus == m.prompt:
		return m.prompt.Hint(width)
	}
	return nil
}

// addWelcome puts a few first steps in the transcript's empty rows, until the first input.
func (m *model) addWelcome(rows []text.Line) {
	if !m.welcome || m.situation.dialect == "" {
		return
	}
	const column = 33
	step := func(typed, does string) text.Line {
		return text.New(text.Accent, "  "+typed).Fit(column+2).Add(text.Faint, does)
	}
	lines := []text.Line{nil, text.New(text.Strong, "  Your program is list structure, and no mistake is final."), nil}
	if m.situation.dialect == "interlisp" {
		lines = append(lines,
			step("(PLUS 1 2)", "evaluate a form"),
			step("DEFINEQ((SQ (X) (TIMES X X)))", "define a function"),
			step("EDITF(SQ)", "open it in the structure editor"))
	} else {
		lines = append(lines, step("DOC functions", "list what this Lisp has"))
	}
	if m.showing(pane.Lower) != nil { // before any input, that is the files
		lines = append(lines, step(m.KeyFor("screen.next-pane"), "choose a function in your files"))
	}
	lines = append(lines,
		step("UNDO", "take back whatever the last input did"),
		step(m.KeyFor("screen.help"), "search the help"), nil,
		text.New(text.Faint, "  New here? Quit, and run ").Add(text.Plain, "lispx tutorial").Add(text.Faint, "."))
	if len(lines) < len(rows) && !slices.ContainsFunc(rows[:len(lines)+1], func(row text.Line) bool { return row != nil }) {
		copy(rows, lines)
	}
}
