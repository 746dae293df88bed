package stack

import (
	"lispx/ui/internal/command"
	"lispx/ui/internal/pane"
)

// Keys returns letters for the pane itself, and function keys that work anywhere,
// even in an editor within the break.
func (s *stack) Keys() []pane.Key {
	inBreak := func() bool { return s.reading || s.editing }
	canStep := func() bool { return s.editing || s.reading && (!s.state.Stuck || s.state.Back > 0) }
	inPast := func() bool { return inBreak() && s.state.Back > 0 }
	mustResume := func() bool { return inPast() && s.state.Stuck }
	canGoOn := func() bool { return inBreak() && !mustResume() }
	send := func(word string) func() { return func() { s.send(command.Word(word)) } }
	move := func(rows int) func() { return func() { s.choose(s.cursor + rows) } }
	offer := func(word string) func() { return func() { s.host.Offer(word+" ", "") } }
	reading := func() bool { return s.reading }
	const page, all = 10, 1 << 30

	keys := []pane.Key{
		{Name: "up", Keys: []string{"up", "ctrl+p"}, Hint: "frame",
			Help: "Chooses the frame above, which this one called (@).", When: inBreak, Do: move(-1)},
		{Name: "down", Keys: []string{"down", "ctrl+n"}, Hint: "frame",
			Help: "Chooses the frame below, which called this one (@).", When: inBreak, Do: move(1)},
		{Name: "page-up", Keys: []string{"pgup"}, Help: "Goes ten frames inwards.", When: inBreak, Do: move(-page)},
		{Name: "page-down", Keys: []string{"pgdown"}, Help: "Goes ten frames outwards.", When: inBreak, Do: move(page)},
		{Name: "first", Keys: []string{"home"}, Help: "Chooses the innermost frame.", When: inBreak, Do: move(-all)},
		{Name: "last", Keys: []string{"end"}, Help: "Chooses the outermost frame.", When: inBreak, Do: move(all)},
	}
	for _, c := range []struct {
		name, letter, anywhere, command, help string
		when                                  func() bool
	}{
		{"step", "s", "f7", "STEP", "Goes on to the next form, into any call", canStep},
		{"over", "n", "f8", "OVER", "Evaluates this form whole, and stops at the next", canStep},
		{"out", "o", "f10", "OUT", "Finishes this function, and shows its value", canStep},
		{"back", "b", "f6", "BACK", "Shows the step before, as it was", inBreak},
		{"edit", "e", "f4", "EDIT@", "Edits the chosen frame's function at its running form", reading},
		{"continue", "c", "f5", "OK", "Goes on with the computation", canGoOn},
		{"restart", "r", "f9", "RESTART", "Calls the chosen frame's function again", inBreak},
	} {
		help := c.help + " (" + c.command + ")."
		keys = append(keys, pane.Key{
			Name: c.name, Keys: []string{c.letter}, Hint: c.name, Help: help, When: c.when, Do: send(c.command),
		})
		anywhere := pane.Key{
			Name: c.name + "-anywhere", Keys: []string{c.anywhere},
			Help: help, Scope: pane.Anywhere, When: c.when, Do: send(c.command),
		}
		if c.name != "out" {
			anywhere.Hint = c.name
		}
		keys = append(keys, anywhere)
	}
	return append(keys, []pane.Key{
		{Name: "forward", Keys: []string{"f"}, Hint: "forward",
			Help: "Shows the step after (FORWARD).", When: inPast, Do: send("FORWARD")},
		{Name: "whence", Keys: []string{"W"}, Hint: "whence",
			Help: "Goes back to where a value came from (WHENCE).", When: reading, Do: offer("WHENCE")},
		{Name: "resume", Keys: []string{"C"}, Hint: "resume",
			Help: "Goes on from the step shown, with your edits (RESUME).", When: inPast, Do: send("RESUME")},
		{Name: "resume-anywhere", Keys: []string{"f5"}, Hint: "resume", Scope: pane.Anywhere,
			Help: "The same, where the present has no way to go on.", When: mustResume, Do: send("RESUME")},
		{Name: "rerun", Keys: []string{"R"},
			Help: "Undoes the event that broke and runs it again, with the edits kept (RERUN).",
			When: inBreak, Do: send("RERUN")},
		{Name: "abandon", Keys: []string{"^"}, Help: "Gives up the computation (^).", When: inBreak, Do: send("^")},
		{Name: "evaluate", Keys: []string{"=", "?"}, Hint: "evaluate",
			Help: "Evaluates a form in the chosen frame (?=).", When: reading, Do: offer("?=")},
		{Name: "return", Keys: []string{"v"},
			Help: "Goes on with a value of your own (RETURN).", When: reading, Do: offer("RETURN")},
		{Name: "watch", Keys: []string{"w"},
			Help: "Breaks when a place changes (WATCH).", When: reading, Do: offer("WATCH")},
		{Name: "unfold", Keys: []string{"enter", "space"}, Hint: "values",
			Help: "Shows the chosen frame's values at length, or folds them.", Do: s.toggleValues},
		{Name: "forms", Keys: []string{"t"},
			Help: "Shows or hides the COND, PROG and other entries between the frames.",
			Do:   func() { s.withForms = !s.withForms }},
	}...)
}
