// Package underway runs an input as an event: under a mark of the journal, and on record in
// the history with what it changed, what was said during it and what DWIM repaired.
package underway

import (
	"slices"
	"strings"

	"lispx/assistant/internal/history"
	"lispx/assistant/internal/levels"
	"lispx/assistant/internal/reading"
	"lispx/assistant/internal/workspace"
	"lispx/dwim"
	"lispx/editor"
	"lispx/interp"
	"lispx/interp/sexp"
)

// Events are the events that are running, one within another.
type Events struct {
	workspace.Access
	Levels *levels.Stack
	Keeper *history.Keeper
	// Look is the latest input, if that only stepped or looked and so is no event.
	Look []sexp.Value
	// Follower may be nil.
	Follower Follower

	dwim          *dwim.DWIM
	editor        *editor.Editor
	settings      settings
	running       []*Event         // outermost first
	announced     *[]interp.Repair // collects those for the fault that DWIM is repairing
	recordsOutput bool             // LISPXPRINT or one of its kin is printing
}

// An Event is one that is under way.
type Event struct {
	Level   *levels.Level
	In      reading.Input
	Event   history.Event
	Entry   history.Entry // the event's own, or one of its group
	Effects *history.Effects

	Typed  sexp.Value // the input as it was typed, which is what the history keeps
	Live   sexp.Value // the input that is being carried out, and that DWIM corrects
	Moves  bool       // it is an edit command that is only a move if it changes nothing
	AsEdit bool       // DWIM took the input for an edit command

	events  *Events
	remarks strings.Builder
	levels  int // how many were reading when it began
}

// New returns the events of a machine, of which none is running.
func New(ls *levels.Stack, e *editor.Editor, d *dwim.DWIM) *Events {
	es := &Events{Access: ls.Access, Levels: ls, Keeper: history.NewKeeper(ls.M), dwim: d, editor: e}
	es.settings, es.Keeper.Forgetting = mirrorSettings(ls.M), es.offerToArchive
	return es
}

// Depth returns how many events are running.
func (es *Events) Depth() int { return len(es.running) }

// Innermost returns the innermost event, or nil.
func (es *Events) Innermost() *Event {
	if len(es.running) == 0 {
		return nil
	}
	return es.running[len(es.running)-1]
}

// Run records an input on the level's history, and runs body under the
// event's mark.
func (es *Events) Run(l *levels.Level, in reading.Input, body func(*Event)) {
	m := es.M
	m.Scatter()
	r := &Event{events: es, Level: l, In: in, Event: in.Group, Typed: m.List(in.Words...), levels: len(es.Levels.Open)}
	if es.Follower != nil {
		defer es.Follower.Begin(r, l.Kind != levels.Edit)()
	}
	if r.Event.Exists() {
		r.Entry = r.Event.AddPart()
	} else {
		r.Event = es.Keeper.Enter(es.Levels.HistoryOf(l),
			m.List(r.Typed, m.Intern(es.Levels.Prompt(l)), history.Bell(m)))
		if l.Kind != levels.Edit && !in.IsCommand && !in.Looks { // those may prove no event, or refer to the oldest
			es.Keeper.Trim(es.Levels.HistoryOf(l))
		}
		r.Entry = r.Event.Entry
	}
	es.Look = nil
	es.settings.reconcile(es.M)
	r.Effects = history.Begin(m)
	r.Entry.Put(history.PropSide, sexp.Wrap(r.Effects))
	outer, lastError := m.Var("LISPXHIST"), m.LastError()
	es.SetQuietly("LISPXHIST", r.Entry.Tail())
	es.running = append(es.running, r)
	defer func() {
		es.running = slices.Delete(es.running, len(es.running)-1, len(es.running))
		es.SetQuietly("LISPXHIST", outer)
		r.end(lastError)
	}()
	// A program may keep and change what was typed. A copy made under the mark
	// leaves the history as it was, and changes to it are no side effects.
	if r.Live = r.Typed; !in.Computed {
		r.Live = m.CopyAsWritten(r.Typed)
	}
	t := dwim.TypeIn{Input: r.Live, Code: l.Code}
	if l.Kind != levels.Edit && !in.Computed {
		t.TakeAsEdit = r.takeAsEdit
	}
	defer es.dwim.Begin(t)()
	defer m.ActAsUser()()
	body(r)
}

func (r *Event) end(earlierError *sexp.Error) {
	m := r.events.M
	m.Scatter()
	if r.events.settings.reconcile(r.events.M); r.Level.Kind == levels.Edit {
		r.Effects.End(m.Commit) // edit commands are part of the event that called the editor
	} else {
		r.Effects.End(m.Detach)
	}
	if r.Effects.Empty() && r.Effects.Repairs == nil {
		r.Entry.Put(history.PropSide, sexp.Nil())
	}
	if text := strings.TrimSpace(r.remarks.String()); text != "" {
		r.Entry.Put(history.PropRemarks, m.NewString(text))
	}
	if _, completed := r.Entry.Result(); !completed && !r.Entry.Has(history.PropQuiet) &&
		m.LastError() != earlierError {
		r.NoteError(m.LastError())
	}
	list := r.events.Levels.HistoryOf(r.Level)
	switch { // only now is it known whether the input changed anything
	case !r.Effects.Empty() || r.In.Group.Exists():
	case r.Moves:
		r.events.Keeper.MarkMove(list, r.Event)
	case r.In.Looks && r.Entry.Has(history.PropQuiet):
		r.events.Keeper.Withdraw(list, r.Event)
		r.events.Look = r.In.Words
	}
	r.events.Keeper.Trim(list)
	r.events.Keeper.Bound(r.Effects, history.Of(m, m.Var("LISPXHISTORY")), history.Of(m, m.Var("EDITHISTORY")))
}

// Complete records that a command, which has no value, ran to its end.
func (r *Event) Complete() { r.Entry.Put(history.PropQuiet, sexp.Nil()) }

// NoteError records an event's first error, whose offender the $ command works on.
func (r *Event) NoteError(err *sexp.Error) {
	if r == nil || err == nil || r.Entry.Has(history.PropError) {
		return
	}
	offender := err.Offender
	if err.Number == sexp.ErrUser {
		offender = offender.Cdr()
	}
	r.NoteOffender(offender, r.events.M.Message(err))
}

// NoteOffender records why the event failed.
func (r *Event) NoteOffender(offender sexp.Value, message string) {
	r.Entry.Put(history.PropError, offender)
	r.Entry.Put(history.PropMessage, r.events.M.NewString(message))
}

// takeAsEdit decides whether an input that means nothing to Lisp is an edit
// command for the function or variable that the user last referred to.
func (r *Event) takeAsEdit() bool {
	m, first := r.events.M, r.In.Words[0]
	last := m.Var("LASTWORD").Symbol()
	if last == nil || m.BuiltIn("EDITF").IsNil() || history.IsWord(first, "OK", "STOP", "SAVE", "E") {
		return false
	}
	editable := m.Dialect.Definition(m, last).IsCell() || m.TopValue(last).IsCell()
	plausible := !first.Car().IsCell() && (first.IsCell() || first.Symbol() != nil || len(r.In.Words) > 1)
	r.AsEdit = editable && plausible && r.events.editor.IsCommand(first)
	return r.AsEdit
}

// Save enters an input on the level's history as a new event.
func (es *Events) Save(l *levels.Level, input sexp.Value) history.Event {
	return es.Record(es.Levels.HistoryOf(l), es.M.List(input, es.M.Intern(es.Levels.Prompt(l)), history.Bell(es.M)))
}

// Record enters an event that has not run on a list.
func (es *Events) Record(list history.List, event sexp.Value) history.Event {
	defer es.Keeper.Trim(list)
	return es.Keeper.Enter(list, event)
}

// Archive keeps a copy of an event for good.
func (es *Events) Archive(e history.Event) {
	archive := history.Of(es.M, es.M.Var("ARCHIVELST"))
	if archive.On() {
		archive.Push(e.Copy())
	}
}

// offerToArchive asks ARCHIVEFN about an event that is about to be forgotten.
func (es *Events) offerToArchive(e history.Event) {
	m := es.M
	if !e.Exists() || m.Var("ARCHIVEFN").IsNil() || !es.IsFunction(m.Intern("ARCHIVEFN")) {
		return
	}
	es.Guarded(func() {
		if !m.Call(m.Intern("ARCHIVEFN"), e.Input(), e.Value()).IsNil() {
			es.Archive(e)
		}
	})
}
