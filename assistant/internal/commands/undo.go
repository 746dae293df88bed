package commands

import (
	"fmt"
	"slices"

	"lispx/assistant/internal/history"
	"lispx/assistant/internal/levels"
	"lispx/assistant/internal/stats"
	"lispx/assistant/internal/underway"
	"lispx/dwim/spell"
	"lispx/interp"
	"lispx/interp/sexp"
)

func (q *request) undo(r *underway.Event) {
	r.Effects.IsUndo = true
	if name := q.undoSpecified(q.args); name.IsNil() {
		r.Complete()
	} else {
		r.Entry.SetResult(name)
	}
}

// undoSpecified carries out an UNDO command, and returns the name of the last event undone.
func (q *request) undoSpecified(spec []sexp.Value) (name sexp.Value) {
	if i := slices.IndexFunc(spec, func(v sexp.Value) bool { return v.Is(":") }); i >= 0 {
		return q.undoRepairs(spec[:i], spec[i+1:])
	}
	if len(spec) == 0 {
		return q.undoNext()
	}
	found := q.find(spec)
	saved, plan := false, q.planUndo(found)
	for _, f := range found {
		if len(f.Effects()) > 0 {
			if saved = true; q.undoEvent(f.Event, plan) {
				name = nameOf(f.Event)
			}
		}
	}
	if !saved {
		q.Events.Tell("NOTHING SAVED")
	}
	return name
}

// An undoRun is a row of plain UNDOs at the top level. Nothing can have come back among the
// events that it has passed, so the next goes on from there, however far back that is.
type undoRun struct {
	latest sexp.Value    // its newest event
	rest   *history.Past // the events older than the one that this undid
}

// undoNext is a plain UNDO.
func (q *request) undoNext() (name sexp.Value) {
	past, r := q.events, q.Events.Innermost()
	atTop := q.Events.Depth() == 1 && r.Effects.IsUndo && !r.In.Group.Exists() &&
		q.Levels.HistoryOf(q.level).Size() == history.MaxSlice // or it might go on among forgotten events
	if atTop && q.run.rest != nil && past.At(0).Value() == q.run.latest {
		past = q.run.rest
	}
	q.run = undoRun{}
	e := past.At(past.Index(q.isNextToUndo))
	rest := past.Rest()
	if !e.Exists() {
		q.Events.Tell("NOTHING SAVED")
	} else if q.undoEvent(e, past.PlanUndo(q.toUndo(e))) {
		name = nameOf(e)
	}
	if atTop {
		q.run = undoRun{r.Event.Value(), rest}
	}
	return name
}

// isNextToUndo reports whether a plain UNDO stops at an event.
func (q *request) isNextToUndo(e history.Event) bool {
	return slices.ContainsFunc(e.Effects(), func(x *history.Effects) bool {
		return !x.IsUndo && !x.Undone() && !q.Levels.HoldsEditor(x)
	})
}

// nameOf returns the word by which messages refer to an event.
func nameOf(e history.Event) sexp.Value {
	if command := e.Get(history.PropCommand); command.IsCell() {
		return command.Car()
	}
	name := history.Operator(e.Input())
	if name.IsCell() {
		return name.Car() // LAMBDA
	}
	return name
}

// undoEvent undoes an event that has side effects, says so or why not, and
// reports whether it did.
func (q *request) undoEvent(e history.Event, plan history.Undoing) bool {
	name, inEditor := q.M.Brief(nameOf(e), 1, 2), q.level.Kind == levels.Edit
	effects := q.toUndo(e)
	if len(effects) == 0 {
		q.Events.Tell("ALREADY UNDONE")
		return false
	}
	q.requireWhole(name, effects)
	for _, x := range effects {
		plan.Undo(x)
	}
	stats.Count(q.M, stats.Undone)
	switch {
	case !inEditor:
		q.Events.Tell(name + " UNDONE.")
	case nameOf(e).IsNumber():
		q.Events.Tell("(" + name + " --) UNDONE")
	default:
		q.Events.Tell(name + " UNDONE")
	}
	return true
}

// requireWhole refuses to undo what could only be half undone.
func (t *Table) requireWhole(name string, effects []*history.Effects) {
	if slices.ContainsFunc(effects, func(x *history.Effects) bool { return x.Now().Lost }) {
		why := fmt.Sprintf("it changed over %d places, or its record grew too large to keep", sexp.MaxChanges)
		t.Refuse(fmt.Sprintf("%s CANNOT BE UNDONE (%s)", name, why))
	}
}

// toUndo returns the effects of an event that have not been taken back.
func (q *request) toUndo(e history.Event) []*history.Effects {
	return slices.DeleteFunc(e.Effects(), func(x *history.Effects) bool {
		return x.Undone() || q.level.Kind == levels.Edit && x.Reverted()
	})
}

func (q *request) planUndo(found []history.Found) history.Undoing {
	var chosen []*history.Effects
	for _, f := range found {
		chosen = append(chosen, q.toUndo(f.Event)...)
	}
	return q.events.PlanUndo(chosen)
}

// undoRepairs undoes the repairs whose messages mention the words.
func (q *request) undoRepairs(spec, words []sexp.Value) (last sexp.Value) {
	var repairs []*history.Effects
	for _, f := range q.findOrAll(spec) {
		for _, part := range slices.Backward(f.Parts()) {
			if effects := part.Effects(); effects != nil {
				repairs = append(repairs, effects.Repairs...)
				slices.Reverse(repairs[len(repairs)-len(effects.Repairs):])
			}
		}
	}
	var chosen []*history.Effects
	for _, word := range words {
		i := slices.IndexFunc(repairs, func(x *history.Effects) bool {
			return len(spell.Complete(q.M.Text(word, false), x.Words())) > 0
		})
		if i < 0 {
			q.RefuseWord(word)
		}
		chosen = append(chosen, repairs[i])
	}
	if chosen == nil { // the latest that stands
		i := slices.IndexFunc(repairs, func(x *history.Effects) bool { return !x.Undone() && !x.Reverted() })
		if i < 0 {
			q.RefuseWord(q.M.Intern(":"))
		}
		chosen, words = repairs[i:i+1], []sexp.Value{q.M.Intern(repairs[i].Words()[0])}
	}
	for i, x := range chosen {
		if x.Undone() || x.Reverted() {
			q.Events.Tell("ALREADY UNDONE")
			continue
		}
		last = words[i]
		q.requireWhole(q.M.Text(last, true), chosen[i:i+1])
		x.Undo()
		q.Events.Tell(q.M.Text(last, true) + " UNDONE.")
	}
	return last
}

func (q *request) forget() {
	for _, f := range q.findOrAll(q.args) {
		f.Forget()
	}
	q.Events.Tell("FORGOTTEN")
}

func (t *Table) undoLispx(m *interp.Machine, args []sexp.Value) sexp.Value {
	return t.requestOn(m.Var("LISPXHISTORY"), true).undoSpecified(m.Elements(args[0]))
}

func (t *Table) undoLispx1(m *interp.Machine, args []sexp.Value) sexp.Value {
	q, event := t.requestOn(m.Var("LISPXHISTORY"), true), history.EventOf(m, args[0], 0)
	if !event.Exists() || len(event.Effects()) == 0 || !args[1].IsNil() && !q.isNextToUndo(event) {
		return sexp.Nil()
	}
	q.undoEvent(event, q.planUndo([]history.Found{{Event: event}}))
	return m.T
}
