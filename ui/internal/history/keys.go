package history

import (
	"slices"

	"lispx/assistant"
	"lispx/ui/internal/command"
	"lispx/ui/internal/pane"
)

func (b *browser) Keys() []pane.Key {
	typing := func() bool { return b.search.typing }
	some := func() bool { return !typing() && len(b.shown) > 0 }
	send := func(word command.Word) func() { return func() { b.send(word, b.chosen()) } }
	undone := func() bool { return some() && b.chosen().UndoneBy != "" }
	repaired := func() bool { return some() && len(b.chosen().Repairs) > 0 }
	return append(slices.Concat(b.list.Keys(), b.search.Keys(typing, func() { b.filter(false) })), []pane.Key{
		{Name: "redo", Keys: []string{"r"}, Hint: "redo",
			Help: "Does the chosen event again (REDO).", When: some, Do: send("REDO")},
		{Name: "undo", Keys: []string{"u"}, Hint: "undo", Help: "Takes back what the chosen event changed (UNDO).",
			When: func() bool { return some() && !undone() }, Do: send("UNDO")},
		{Name: "restore", Keys: []string{"u"}, Hint: "restore",
			Help: "Puts back the changes of an event that was undone (UNDO of its UNDO).",
			When: undone, Do: b.restore},
		{Name: "fix", Keys: []string{"f"}, Hint: "fix",
			Help: "Edits a copy of the chosen event's input, and does it after OK (FIX).", When: some, Do: b.fix},
		{Name: "search", Keys: []string{"/"}, Hint: "search",
			Help: "Narrows the list to the events whose input, value or changes hold some text.",
			When: func() bool { return !typing() }, Do: func() { b.search.typing = true }},
		{Name: "keep-search", Keys: []string{"enter"}, Hint: "done",
			Help: "Ends the typing of a search, and keeps the list narrow.",
			When: typing, Do: func() { b.search.typing = false }},
		{Name: "end-search", Keys: []string{"esc"}, Hint: "all events",
			Help: "Ends a search.", When: b.search.active, Do: b.endSearch},
		{Name: "retype", Keys: []string{"enter"}, Hint: "retype",
			Help: "Puts the chosen event's input in the prompt.", When: some, Do: b.retype},
		{Name: "undo-repair", Keys: []string{"d"}, Hint: "undo repair",
			Help: "Takes back only DWIM's last repair in the chosen event (UNDO :).",
			When: repaired, Do: b.undoRepair},
		{Name: "use", Keys: []string{"s"}, Hint: "use",
			Help: "Starts a USE command that substitutes in the chosen event.",
			When: some, Do: func() { b.host.Offer("USE ", " IN "+b.chosen().Number) }},
		{Name: "retry", Keys: []string{"t"}, Hint: "retry",
			Help: "Does a failed event again, with its error opening a break (RETRY).",
			When: func() bool {
				return some() && b.chosen().State == assistant.Failed && !b.history.OfEditor
			}, Do: send("RETRY")},
		{Name: "details-back", Keys: []string{"left"}, Hint: "details",
			Help: "Goes back a page in what the chosen event changed.",
			When: b.details.long, Do: func() { b.details.turn(-1) }},
		{Name: "details-on", Keys: []string{"right"}, Hint: "details",
			Help: "Goes on a page in what the chosen event changed.",
			When: b.details.long, Do: func() { b.details.turn(1) }},
	}...)
}

// fix leaves the pane, since the editor's commands come next.
func (b *browser) fix() {
	b.host.Send(command.Line{command.Word("FIX"), command.Number(b.chosen().ID)})
	b.host.Focus(nil)
}

func (b *browser) retype() {
	number := b.chosen().Number
	b.host.Query(func(t *pane.Tools) func() {
		input := t.Assistant.InputOf(number)
		return func() {
			b.host.Focus(nil)
			b.host.Offer(input, "")
		}
	})
}

func (b *browser) undoRepair() {
	e := b.chosen()
	b.send("UNDO", e, command.Word(":"), command.Value(e.RepairAtoms[len(e.RepairAtoms)-1]))
}

func (b *browser) restore() {
	for _, e := range b.history.Events {
		if e.Number == b.chosen().UndoneBy {
			b.send("UNDO", e)
		}
	}
}
