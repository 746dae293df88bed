package commands

import (
	"slices"
	"strings"

	"lispx/assistant/internal/history"
	"lispx/assistant/internal/underway"
	"lispx/interp/sexp"
)

func (q *request) redo() [][]sexp.Value { return history.Inputs(q.M, q.find(q.args)) }

func (q *request) retry() [][]sexp.Value {
	q.end.Retry = true
	return q.redo()
}

func (q *request) replay(r *underway.Event) {
	found := q.find(q.args)
	if q.Events.Follower == nil || len(found) != 1 || len(found[0].Parts()) == 0 {
		q.Refuse("REPLAY TAKES ONE EVENT")
	}
	parts := found[0].Parts()
	v, resumed := q.Events.Follower.Replay(parts[len(parts)-1])
	if !resumed {
		r.In.Looks = true // so that it leaves no event, and the next REPLAY means the same one
		r.Complete()
		return
	}
	r.Entry.SetResult(v)
	q.M.ShowValue(v)
}

func (q *request) fix() [][]sexp.Value {
	m, spec, edits := q.M, q.args, []sexp.Value(nil)
	if i := slices.IndexFunc(spec, func(v sexp.Value) bool { return v.Is("-") }); i >= 0 {
		spec, edits = spec[:i], spec[i+1:]
	}
	input := history.Join(m, history.Inputs(m, q.find(spec)))
	if !q.editInput(input, m.List(edits...)) {
		m.Abort()
	}
	return history.Lines(m, input)
}

// editInput changes an input in place by edit commands, or else lets the user do
// so. A lone form is the current expression at first. Nothing of the workspace
// changes, so no event is charged with it.
func (t *Table) editInput(input, edits sexp.Value) bool {
	var at *sexp.Cell
	if input.Cdr().IsNil() && input.Car().IsCell() {
		at = input.Cell()
	}
	defer t.M.Detach(t.M.Mark())
	if edits.IsNil() {
		return t.Editor.EditAt(sexp.Nil(), input, at)
	}
	if at != nil {
		edits = t.M.Cons(sexp.Int(1), edits)
	}
	if err := t.Editor.Run(input, edits); err != nil {
		t.RefuseEdit(err)
	}
	return true
}

// supplyCommand is DO, and !F and its kin.
func (q *request) supplyCommand() [][]sexp.Value {
	m := q.M
	var name sexp.Value
	if letter, ok := strings.CutPrefix(q.word.Symbol().Name(), "!"); ok {
		name = m.Intern(letter)
	} else if len(q.args) > 0 {
		name = q.args[0]
	} else {
		q.RefuseWord(q.word)
	}
	line := append([]sexp.Value{name}, slices.Concat(history.Inputs(m, q.find([]sexp.Value{sexp.Int(-1)}))...)...)
	if !history.IsWord(name, "F", "E") {
		line = []sexp.Value{m.List(line...)}
	}
	return [][]sexp.Value{line}
}
