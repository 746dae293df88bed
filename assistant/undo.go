package assistant

import (
	"fmt"
	"slices"

	"lispx/assistant/internal/history"
	"lispx/dwim/spell"
	"lispx/interp"
	"lispx/interp/sexp"
)

func (q *request) undo(r *Running) {
	r.effects.IsUndo = true
	if name := q.undoSpecified(q.args); name.IsNil() {
		r.complete()
	} else {
		r.entry.SetResult(name)
	}
}

// undoSpecified carries out an UNDO command, and returns the name of the last event undone.
func (q *request) undoSpecified(spec []sexp.Value) (name sexp.Value) {
	if i := slices.IndexFunc(spec, func(v sexp.Value) bool { return v.Is(":") }); i >= 0 {
		return q.undoRepairs(spec[:i], spec[i+1:])
	}
	var found []history.Found
	if len(spec) > 0 {
		found = q.find(spec)
	} else if i := q.events.Index(q.isNextToUndo); i >= 0 {
		found = []history.Found{{Event: q.events.At(i)}}
	}
	saved, plan := false, q.planUndo(found)
	for _, f := range found {
		if len(f.Effects()) > 0 {
			if saved = true; q.undoEvent(f.Event, plan) {
				name = nameOf(f.Event)
			}
		}
	}
	if !saved {
		q.tell("NOTHING SAVED")
	}
	return name
}

// isNextToUndo reports whether a plain UNDO stops at an event.
func (q *request) isNextToUndo(e history.Event) bool {
	return slices.ContainsFunc(e.Effects(), func(x *history.Effects) bool {
		return !x.IsUndo && !x.Undone() && !q.holdsEditor(x)
	})
}

// holdsEditor reports whether effects are those of an event whose editor is still open.
func (a *Assistant) holdsEditor(effects *history.Effects) bool {
	return slices.ContainsFunc(a.levels, func(l *level) bool { return l.host != nil && l.host.effects == effects })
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
	name, inEditor := q.m.Brief(nameOf(e), 1, 2), q.level.kind == EditLevel
	effects := q.toUndo(e)
	if len(effects) == 0 {
		q.tell("ALREADY UNDONE")
		return false
	}
	q.requireWhole(name, effects)
	for _, x := range effects {
		plan.Undo(x)
	}
	q.count(statUndone)
	switch {
	case !inEditor:
		q.tell(name + " UNDONE.")
	case nameOf(e).IsNumber():
		q.tell("(" + name + " --) UNDONE")
	default:
		q.tell(name + " UNDONE")
	}
	return true
}

// requireWhole refuses to undo what could only be half undone.
func (a *Assistant) requireWhole(name string, effects []*history.Effects) {
	if slices.ContainsFunc(effects, func(x *history.Effects) bool { return x.Now().Lost }) {
		why := fmt.Sprintf("it changed over %d places, or its record grew too large to keep", sexp.MaxChanges)
		a.refuse(fmt.Sprintf("%s CANNOT BE UNDONE (%s)", name, why))
	}
}

// toUndo returns the effects of an event that have not been taken back.
func (q *request) toUndo(e history.Event) []*history.Effects {
	return slices.DeleteFunc(e.Effects(), func(x *history.Effects) bool {
		return x.Undone() || q.level.kind == EditLevel && x.Reverted()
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
			return len(spell.Complete(q.m.Text(word, false), x.Words())) > 0
		})
		if i < 0 {
			q.refuseWord(word)
		}
		chosen = append(chosen, repairs[i])
	}
	if chosen == nil { // the latest that stands
		i := slices.IndexFunc(repairs, func(x *history.Effects) bool { return !x.Undone() && !x.Reverted() })
		if i < 0 {
			q.refuseWord(q.m.Intern(":"))
		}
		chosen, words = repairs[i:i+1], []sexp.Value{q.m.Intern(repairs[i].Words()[0])}
	}
	for i, x := range chosen {
		if x.Undone() || x.Reverted() {
			q.tell("ALREADY UNDONE")
			continue
		}
		last = words[i]
		q.requireWhole(q.m.Text(last, true), chosen[i:i+1])
		x.Undo()
		q.tell(q.m.Text(last, true) + " UNDONE.")
	}
	return last
}

// tell says something that ?? is not to repeat.
func (a *Assistant) tell(message string) {
	running := a.running
	defer func() { a.running = running }()
	a.running = nil
	a.m.Terminal.Say(interp.StyleRemark, message)
}

func (q *request) forget() {
	for _, f := range q.findOrAll(q.args) {
		f.Forget()
	}
	q.tell("FORGOTTEN")
}

// undoSave is UNDOSAVE.
func (a *Assistant) undoSave(m *interp.Machine, args []sexp.Value) sexp.Value {
	form, entry := args[0], args[1]
	if entry.IsNil() {
		entry = m.Var("LISPXHIST")
	}
	if !form.IsCell() {
		return sexp.Failf(sexp.ErrIllegalArg, form, "give a list of a function and its arguments")
	}
	a.saveUndo(entry, form)
	return form
}

// saveUndo has the undoing of an entry apply the function that heads form to the rest.
func (a *Assistant) saveUndo(entry, form sexp.Value) {
	if effects := history.AsEffects(history.EntryOf(a.m, entry).Get(history.PropSide)); effects != nil {
		effects.Forms = append(effects.Forms, form)
	}
}

// undoNlsetq is UNDONLSETQ. If the computation is left in any other way than by an
// error, its changes stand, and the event can still be undone.
func (a *Assistant) undoNlsetq(m *interp.Machine, args []sexp.Value) sexp.Value {
	event := &history.Effects{}
	if r := a.UnderWay(); r != nil {
		event = r.effects
	} else {
		defer m.UnbindTo(m.Bindings())
		m.Bind(m.Intern("LISPXHIST").Symbol(), m.List(sexp.Nil(), m.Intern(history.PropSide), sexp.Wrap(event)))
	}
	a.reconcileSettings()
	forms, mark := len(event.Forms), m.Mark()
	defer m.Commit(mark)
	var v sexp.Value
	if m.Catch(interp.Quiet, func() { v = m.EvalBody(args[0]) }) == nil {
		return m.List(v)
	}
	for _, form := range slices.Backward(event.Forms[forms:]) {
		m.Apply(form.Car(), form.Cdr())
	}
	a.reconcileSettings()
	defer a.reconcileSettings()
	if event.Forms = event.Forms[:forms]; !m.Rollback(mark) {
		return m.Complain("UNDONLSETQ CANNOT UNDO SO MANY CHANGES", sexp.Nil())
	}
	return sexp.Nil()
}

func (a *Assistant) undoLispx(m *interp.Machine, args []sexp.Value) sexp.Value {
	return a.requestOn(m.Var("LISPXHISTORY"), true).undoSpecified(m.Elements(args[0]))
}

func (a *Assistant) undoLispx1(m *interp.Machine, args []sexp.Value) sexp.Value {
	q, event := a.requestOn(m.Var("LISPXHISTORY"), true), history.EventOf(m, args[0], 0)
	if !event.Exists() || len(event.Effects()) == 0 || !args[1].IsNil() && !q.isNextToUndo(event) {
		return sexp.Nil()
	}
	q.undoEvent(event, q.planUndo([]history.Found{{Event: event}}))
	return m.T
}
