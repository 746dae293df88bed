package underway

import (
	"slices"

	"lispx/assistant/internal/history"
	"lispx/interp"
	"lispx/interp/sexp"
)

// Part runs body, and gives done its effects, which are also those of the event around it.
// It does so however body ends.
func (es *Events) Part(body func(), done func(*history.Effects)) {
	whole := &history.Effects{}
	if r := es.Innermost(); r != nil {
		whole = r.Effects
	}
	es.settings.reconcile(es.M)
	part, forms := history.Begin(es.M), len(whole.Forms)
	defer func() {
		es.settings.reconcile(es.M)
		part.End(es.M.Commit)
		part.Forms = slices.Clone(whole.Forms[forms:])
		done(part)
	}()
	body()
}

// undoSave is UNDOSAVE.
func (es *Events) undoSave(m *interp.Machine, args []sexp.Value) sexp.Value {
	form, entry := args[0], args[1]
	if entry.IsNil() {
		entry = m.Var("LISPXHIST")
	}
	if !form.IsCell() {
		return sexp.Failf(sexp.ErrIllegalArg, form, "give a list of a function and its arguments")
	}
	es.SaveUndo(entry, form)
	return form
}

// SaveUndo has the undoing of an entry apply the function that heads form to the rest.
func (es *Events) SaveUndo(entry, form sexp.Value) {
	if effects := history.AsEffects(history.EntryOf(es.M, entry).Get(history.PropSide)); effects != nil {
		effects.Forms = append(effects.Forms, form)
	}
}

// undoNlsetq is UNDONLSETQ. If the computation is left in any other way than by an
// error, its changes stand, and the event can still be undone.
func (es *Events) undoNlsetq(m *interp.Machine, args []sexp.Value) sexp.Value {
	event := &history.Effects{}
	if r := es.Innermost(); r != nil {
		event = r.Effects
	} else {
		defer m.UnbindTo(m.Bindings())
		m.Bind(m.Intern("LISPXHIST").Symbol(), m.List(sexp.Nil(), m.Intern(history.PropSide), sexp.Wrap(event)))
	}
	es.settings.reconcile(es.M)
	forms, mark := len(event.Forms), m.Mark()
	defer m.Commit(mark)
	var v sexp.Value
	if m.Catch(interp.Quiet, func() { v = m.EvalBody(args[0]) }) == nil {
		return m.List(v)
	}
	for _, form := range slices.Backward(event.Forms[forms:]) {
		m.Apply(form.Car(), form.Cdr())
	}
	es.settings.reconcile(es.M)
	defer es.settings.reconcile(es.M)
	if event.Forms = event.Forms[:forms]; !m.Rollback(mark) {
		return m.Complain("UNDONLSETQ CANNOT UNDO SO MANY CHANGES", sexp.Nil())
	}
	return sexp.Nil()
}

// Primitives returns the functions by which a program adds to the event under way.
func (es *Events) Primitives() []interp.Primitive {
	return []interp.Primitive{
		{Name: "UNDOSAVE", Reach: interp.Outside, Args: "UNDOFORM HISTENTRY", Fn: es.undoSave,
			Help: "Has UNDO of this event also apply the function that heads UNDOFORM to the rest."},
		{Name: "UNDONLSETQ", Args: "FORM...", Quoted: true, Template: ".. EVAL", Fn: es.undoNlsetq,
			Help: "NLSETQ that, after an error, takes back all that FORM changed."},
		es.recording("PRINT", "X FILE MORE"), es.recording("PRIN1", "X FILE"), es.recording("PRIN2", "X FILE"),
		es.recording("SPACES", "N FILE"), es.recording("TERPRI", "FILE"), es.recording("TAB", "POS MINSPACES FILE"),
	}
}
