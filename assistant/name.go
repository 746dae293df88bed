package assistant

import (
	"slices"

	"lispx/assistant/internal/history"
	"lispx/interp/sexp"
)

// propBefore holds, on the name of some events, what BEFORE changed.
const propBefore = "BEFORE"

// atom returns the name that a command starts with.
func (q *request) atom() sexp.Value {
	if len(q.args) == 0 {
		q.refuseWord(q.word)
	}
	if q.args[0].Symbol() == nil {
		q.refuseWord(q.args[0])
	}
	return q.args[0]
}

func (q *request) named() []history.Event {
	events := history.Named(q.m, q.atom())
	if events == nil {
		q.refuseWord(q.atom())
	}
	return events
}

func (q *request) answer(r *Running) {
	r.entry.SetResult(q.atom())
	q.m.ShowValue(q.atom())
}

func (q *request) name(r *Running) {
	m, atom := q.m, q.atom().Symbol()
	var events sexp.Builder
	for _, f := range q.find(q.args[1:]) {
		events.Add(&m.Heap, f.Copy())
	}
	m.PutProp(atom, m.Intern(history.PropCommand), events.List())
	m.RemProp(atom, m.Intern(propBefore))
	q.answer(r)
}

func (q *request) retrieve(r *Running) {
	for _, e := range q.named() {
		q.record(q.historyOf(q.level), e.Copy())
	}
	q.answer(r)
}

func (q *request) before(r *Running) {
	m := q.m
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

func (q *request) after(r *Running) {
	m := q.m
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
		q.addToArchive(f.Event)
	}
}

func (a *Assistant) addToArchive(e history.Event) {
	archive := history.Of(a.m, a.m.Var("ARCHIVELST"))
	if archive.On() {
		archive.Push(e.Copy())
	}
}

// offerToArchive asks ARCHIVEFN about an event that is about to be forgotten.
func (a *Assistant) offerToArchive(e history.Event) {
	m := a.m
	if !e.Exists() || m.Var("ARCHIVEFN").IsNil() || !a.isFunction(m.Intern("ARCHIVEFN")) {
		return
	}
	a.guarded(func() {
		if !m.Call(m.Intern("ARCHIVEFN"), e.Input(), e.Value()).IsNil() {
			a.addToArchive(e)
		}
	})
}
