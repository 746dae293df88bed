package inspector

import (
	"slices"

	"lispx/assistant"
	"lispx/internal/inspect"
	"lispx/interp/sexp"
	"lispx/ui/internal/command"
	"lispx/ui/internal/pane"
)

func arguments(steps []sexp.Value) (list command.List) {
	for _, step := range steps {
		list = append(list, command.Value(step))
	}
	return list
}

// partForm returns the form that calls a function with steps.
func partForm(function command.Word, steps []sexp.Value) command.Line {
	return command.Line{append(command.List{function}, arguments(steps)...)}
}

func toggle(t *inspect.Tree, row int) int {
	t.Unfold(row, !t.Row(row).Unfolded)
	return row
}

func unfoldOrEnter(t *inspect.Tree, row int) int {
	if r := t.Row(row); r.Unfolded && r.Parts > 0 {
		return row + 1
	}
	t.Unfold(row, true)
	return row
}

func foldOrClimb(t *inspect.Tree, row int) int {
	if r := t.Row(row); r.Unfolded && r.Parts > 0 && row > 0 {
		return toggle(t, row)
	}
	return t.Parent(row)
}

func nextView(t *inspect.Tree, row int) int {
	t.NextView(row)
	return row
}

// withSteps returns a key's action that needs the steps to the chosen row.
func (p *Inspector) withSteps(do func(t *pane.Tools, steps []sexp.Value) func()) func() {
	return func() {
		row := p.list.Cursor()
		p.host.Query(func(t *pane.Tools) func() { return do(t, inspect.Of(t.Machine).Steps(row)) })
	}
}

func (p *Inspector) sends(commands func(steps []sexp.Value) pane.Command) func() {
	return p.withSteps(func(_ *pane.Tools, steps []sexp.Value) func() {
		return func() { p.host.Send(commands(steps)) }
	})
}

func (p *Inspector) offers(call func(steps []sexp.Value) command.Call) func() {
	return p.withSteps(func(t *pane.Tools, steps []sexp.Value) func() {
		before, after := call(steps).Around(t)
		return func() { p.host.Offer(before, after) }
	})
}

func (p *Inspector) inspectChosen() {
	if subject, ok := p.focused().(pane.Subject); ok {
		p.Inspect(subject.Chosen())
	} else {
		p.Inspect(plantCurrent)
	}
}

// Chosen implements pane.Subject, so that a part can be made the root.
func (p *Inspector) Chosen() func(*pane.Tools) bool {
	row := p.list.Cursor()
	return func(t *pane.Tools) bool {
		if in := inspect.Of(t.Machine); row > 0 {
			in.Plant(in.Value(row))
		}
		return true
	}
}

func (p *Inspector) close() {
	p.open, p.rows = false, nil
	p.host.Query(func(t *pane.Tools) func() {
		inspect.Of(t.Machine).Clear()
		return nil
	})
}

func (p *Inspector) draw() {
	if p.top = 0; p.picture != nil {
		p.picture = nil
		return
	}
	p.picture = []string{""}
	p.change(nil)
}

// whence leaves the screen to the code that wrote the part. Outside a break there is no past, until
// the latest event that changed something is run again.
func (p *Inspector) whence(t *pane.Tools, steps []sexp.Value) func() {
	ask := func(t *pane.Tools) func() {
		if t.Assistant.Status().Kind != assistant.BreakLevel {
			return nil
		}
		return func() {
			p.open = false
			p.host.Send(command.Line{command.Word("WHENCE"), partForm("GETPART", steps)[0]})
		}
	}
	if t.Assistant.Status().Kind != assistant.TopLevel {
		return ask(t)
	}
	replay, events := command.Line{command.Word("REPLAY")}, t.Assistant.History().Events
	if i := slices.IndexFunc(events, func(e assistant.Event) bool { return e.Changed > 0 }); i >= 0 {
		replay = replay.Then(command.Number(events[i].ID))
	}
	return func() {
		p.host.Send(replay)
		p.host.Query(ask)
	}
}

// Keys implements pane.Pane.
func (p *Inspector) Keys() []pane.Key {
	const blank = command.Blank("")
	p.list.OnMove = func() { p.change(nil) }
	inTree, drawing := func() bool { return p.picture == nil }, func() bool { return p.picture != nil }
	row := func(has func(inspect.Row) bool) func() bool {
		return func() bool { return inTree() && !p.host.Busy() && has(p.rows[p.list.Cursor()]) }
	}
	changes := func(do action) func() { return func() { p.change(do) } }
	keys := p.list.Keys()
	for i := range keys {
		keys[i].When = inTree
	}
	return append(keys, []pane.Key{
		{Name: "inspect", Keys: []string{"ctrl+e"}, Scope: pane.Anywhere | pane.EmptyPrompt, Do: p.inspectChosen,
			When: func() bool { return !p.host.Busy() && !p.focused().Status().Place.Passing() },
			Help: "Inspects the chosen frame, call, event, code or part, or else the latest value (INSPECT)."},
		{Name: "fold", Keys: []string{"left"}, Hint: "fold", When: inTree, Do: changes(foldOrClimb),
			Help: "Folds the chosen part, or goes to what it is a part of (CLOSEPART)."},
		{Name: "unfold", Keys: []string{"right"}, Hint: "fold", When: inTree, Do: changes(unfoldOrEnter),
			Help: "Unfolds the chosen part, or goes into it (OPENPART)."},
		{Name: "toggle", Keys: []string{"enter", "space"}, When: inTree, Do: changes(toggle),
			Help: "Folds or unfolds the chosen part."},
		{Name: "replace", Keys: []string{"r"}, Hint: "replace",
			When: row(func(r inspect.Row) bool { return r.CanChange }),
			Help: "Replaces the chosen part by the value of what you type (SETPART).",
			Do:   p.offers(func(s []sexp.Value) command.Call { return command.New("SETPART", arguments(s), blank) })},
		{Name: "edit", Keys: []string{"e"}, Hint: "edit", Help: "Edits the chosen list (EDITPART).",
			When: row(func(r inspect.Row) bool { return r.Kind == sexp.KindCell }),
			Do:   p.sends(func(s []sexp.Value) pane.Command { return command.New("EDITPART", arguments(s)...) })},
		{Name: "undo", Keys: []string{"u"}, Hint: "undo", Help: "Takes back the latest change (UNDO).",
			Do: func() { p.host.Send(command.Line{command.Word("UNDO")}) }},
		{Name: "use", Keys: []string{"p"}, Hint: "to prompt", When: row(func(inspect.Row) bool { return true }),
			Help: "Puts a form for the chosen part in the prompt (GETPART).",
			Do:   func() { p.host.Focus(nil); p.host.Offer(p.title, "") }},
		{Name: "watch", Keys: []string{"w"}, Hint: "watch", When: row(func(r inspect.Row) bool { return r.CanWatch }),
			Help: "Breaks when the chosen part changes (WATCH).",
			Do: p.sends(func(s []sexp.Value) pane.Command {
				return command.New("WATCH", partForm("GETPART", s)...)
			})},
		{Name: "whence", Keys: []string{"W"}, Hint: "whence", Do: p.withSteps(p.whence),
			When: row(func(r inspect.Row) bool { return r.CanWatch && !p.inEditor }),
			Help: "Goes back to the last write to the chosen part (WHENCE, after REPLAY if there is no break)."},
		{Name: "view", Keys: []string{"v"}, Hint: "view", When: inTree, Do: changes(nextView),
			Help: "Shows the chosen part in the next view that fits, such as an a-list or a record (VIEWPART)."},
		{Name: "boxes", Keys: []string{"b"}, Hint: "boxes", Do: p.draw,
			Help: "Draws the cells of the chosen part as boxes and arrows, or goes back to the tree (DRAWCELLS)."},
		{Name: "go-to", Keys: []string{"/"}, When: row(func(inspect.Row) bool { return true }),
			Help: "Goes to the part beside the chosen one whose number or label you type (OPENPART).",
			Do: p.offers(func(s []sexp.Value) command.Call {
				return command.New("OPENPART", append(arguments(s[:max(len(s)-1, 0)]), blank)...)
			})},
		{Name: "picture-up", Keys: []string{"up"}, Hint: "scroll", When: drawing, Do: func() { p.Scroll(-2) },
			Help: "Scrolls the picture up."},
		{Name: "picture-down", Keys: []string{"down"}, Hint: "scroll", When: drawing, Do: func() { p.Scroll(2) },
			Help: "Scrolls the picture down."},
		{Name: "close", Keys: []string{"q", "x"}, Hint: "close", Do: p.close, Help: "Closes the pane."},
	}...)
}
