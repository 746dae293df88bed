package commands

import (
	"slices"

	"lispx/assistant/internal/history"
	"lispx/assistant/internal/underway"
	"lispx/interp/sexp"
)

// propBefore holds, on the name of some events, what BEFORE changed.
const propBefore = "BEFORE"

// atom returns the name that a command starts with.
func (q *request) atom() sexp.Value {
	if len(q.args) == 0 {
		q.RefuseWord(q.word)
	}
	if q.args[0].Symbol() == nil {
		q.RefuseWord(q.args[0])
	}
	return q.args[0]
}

func (q *request) named() []history.Event {
	events := history.Named(q.M, q.atom())
	if events == nil {
		q.RefuseWord(q.atom())
	}
	return events
}

func (q *request) answer(r *underway.Event) {
	r.Entry.SetResult(q.atom())
	q.M.ShowValue(q.atom())
}

func (q *request) name(r *underway.Event) {
	m, atom := q.M, q.atom().Symbol()
	var events sexp.Builder
	for _, f := range q.find(q.args[1:]) {
		events.Add(&m.Heap, f.Copy())
	}
	m.PutProp(atom, m.Intern(history.PropCommand), events.List())
	m.RemProp(atom, m.Intern(propBefore))
	q.answer(r)
}

func (q *request) retrieve(r *underway.Event) {
	for _, e := range q.named() {
		q.Events.Record(q.Levels.HistoryOf(q.level), e.Copy())
	}
	q.answer(r)
}

func (q *request) before(r *underway.Event) {
	m := q.M
	var effects []*history.Effects
	for _, e := range q.named() {
		effects = append(effects, e.Effects()...)
	}
	effects = slices.DeleteFunc(effects, (*history.Effects).Undone)
	if len(effects) > 0 {
		q.requireWhole(m.Text(q.atom(), true), effects)
		slices.SortStableFunc(effects, history.NewestFirst)
		undoing := history.Begin(m)
		for _, x := range slices.Compact(effects) {
			x.Undo()
		}
		undoing.End(m.Commit)
		m.PutProp(q.atom().Symbol(), m.Intern(propBefore), sexp.Wrap(undoing))
	}
	q.answer(r)
}

func (q *request) after(r *underway.Event) {
	m := q.M
	q.named()
	if undoing := history.AsEffects(m.Prop(q.atom(), m.Intern(propBefore))); undoing != nil {
		q.requireWhole(m.Text(q.atom(), true), []*history.Effects{undoing})
		m.RemProp(q.atom().Symbol(), m.Intern(propBefore))
		undoing.Undo()
	}
	q.answer(r)
}

func (q *request) archive() {
	for _, f := range q.find(q.args) {
		q.Events.Archive(f.Event)
	}
}
