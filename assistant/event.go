package assistant

import (
	"slices"
	"strings"

	"lispx/assistant/internal/history"
	"lispx/dwim"
	"lispx/interp"
	"lispx/interp/sexp"
)

// maxRemarks is how many bytes of what the system says are kept with an event.
const maxRemarks = 4096

// A Running is an event that is under way.
type Running struct {
	a       *Assistant
	level   *level
	in      input
	event   history.Event
	entry   history.Entry // the event's own, or one of its group
	effects *history.Effects

	typed   sexp.Value // the input as it was typed, which is what the history keeps
	live    sexp.Value // the input that is being carried out, and that DWIM corrects
	remarks strings.Builder
	levels  int  // how many were reading when it began
	moves   bool // it is an edit command that is only a move if it changes nothing
	asEdit  bool // DWIM took the input for an edit command
}

// asEvent records an input on the level's history, and runs body under the
// event's mark.
func (a *Assistant) asEvent(l *level, in input, body func(*Running)) {
	m := a.m
	m.Scatter()
	r := &Running{a: a, level: l, in: in, event: in.Group, typed: m.List(in.words...), levels: len(a.levels)}
	if r.event.Exists() {
		r.entry = r.event.AddPart()
	} else {
		r.event = a.keeper.Enter(a.historyOf(l), m.List(r.typed, m.Intern(a.prompt(l)), history.Bell(m)))
		if l.kind != EditLevel && !in.isCommand && !in.looks { // those may prove no event, or refer to the oldest
			a.keeper.Trim(a.historyOf(l))
		}
		r.entry = r.event.Entry
	}
	a.look = nil
	a.reconcileSettings()
	r.effects = history.Begin(m)
	r.entry.Put(history.PropSide, sexp.Wrap(r.effects))
	outer, lastError := m.Var("LISPXHIST"), m.LastError()
	a.setQuietly("LISPXHIST", r.entry.Tail())
	a.running = append(a.running, r)
	defer func() {
		a.running = slices.Delete(a.running, len(a.running)-1, len(a.running))
		a.setQuietly("LISPXHIST", outer)
		r.end(lastError)
	}()
	// A program may keep and change what was typed. A copy made under the mark
	// leaves the history as it was, and changes to it are no side effects.
	if r.live = r.typed; !in.computed {
		r.live = m.Copy(r.typed)
	}
	t := dwim.TypeIn{Input: r.live, Code: l.Code}
	if l.kind != EditLevel && !in.computed {
		t.TakeAsEdit = r.takeAsEdit
	}
	defer a.dwim.Begin(t)()
	defer m.ActAsUser()()
	body(r)
}

// save enters an input on the level's history as a new event.
func (a *Assistant) save(l *level, input sexp.Value) history.Event {
	return a.record(a.historyOf(l), a.m.List(input, a.m.Intern(a.prompt(l)), history.Bell(a.m)))
}

func (a *Assistant) record(list history.List, event sexp.Value) history.Event {
	defer a.keeper.Trim(list)
	return a.keeper.Enter(list, event)
}

func (r *Running) end(earlierError *sexp.Error) {
	m := r.a.m
	m.Scatter()
	if r.a.reconcileSettings(); r.level.kind == EditLevel {
		r.effects.End(m.Commit) // edit commands are part of the event that called the editor
	} else {
		r.effects.End(m.Detach)
	}
	if r.effects.Empty() && r.effects.Repairs == nil {
		r.entry.Put(history.PropSide, sexp.Nil())
	}
	if text := strings.TrimSpace(r.remarks.String()); text != "" {
		r.entry.Put(history.PropRemarks, m.NewString(text))
	}
	if _, completed := r.entry.Result(); !completed && !r.entry.Has(history.PropQuiet) && m.LastError() != earlierError {
		r.noteError(m.LastError())
	}
	list := r.a.historyOf(r.level)
	switch {
	case !r.effects.Empty() || r.in.Group.Exists():
	case r.moves:
		r.a.keeper.MarkMove(list, r.event)
	case r.in.looks && r.entry.Has(history.PropQuiet):
		r.a.keeper.Withdraw(list, r.event)
		r.a.look = r.in.words
	}
	r.a.keeper.Trim(list)
	r.a.keeper.Bound(r.effects, history.Of(m, m.Var("LISPXHISTORY")), history.Of(m, m.Var("EDITHISTORY")))
}

// complete records that a command, which has no value, ran to its end.
func (r *Running) complete() { r.entry.Put(history.PropQuiet, sexp.Nil()) }

// noteError records an event's first error, whose offender the $ command works on.
func (r *Running) noteError(err *sexp.Error) {
	if r == nil || err == nil || r.entry.Has(history.PropError) {
		return
	}
	offender := err.Offender
	if err.Number == sexp.ErrUser {
		offender = offender.Cdr()
	}
	r.noteOffender(offender, r.a.m.Message(err))
}

func (r *Running) noteOffender(offender sexp.Value, message string) {
	r.entry.Put(history.PropError, offender)
	r.entry.Put(history.PropMessage, r.a.m.NewString(message))
}

// overhear keeps what the tools say during an event, for ?? to repeat. What is said
// between the inputs of a break or an editor is no part of the event that waits.
func (a *Assistant) overhear(style interp.Style, text string) {
	r := a.UnderWay()
	if r != nil && r.levels == len(a.levels) && (style == interp.StyleRemark || a.recordsOutput) && !a.m.Var("LISPXPRINTFLG").IsNil() {
		r.remark(text)
	}
}

func (r *Running) remark(text string) {
	if r.remarks.Len() < maxRemarks {
		r.remarks.WriteString(strings.ToValidUTF8(text[:min(len(text), maxRemarks)], ""))
	}
}

// recordRepair records each repair that DWIM announces, so that it can be undone
// by itself, and so that the history shows an input as it was corrected.
func (a *Assistant) recordRepair(f *interp.Fault, repair func(*interp.Fault) interp.Resume) interp.Resume {
	r := a.UnderWay()
	if r == nil {
		return repair(f)
	}
	effects := history.Begin(a.m)
	defer func(outer []interp.Repair) { a.announced = outer }(a.announced)
	a.announced = nil
	resume := func() interp.Resume {
		defer effects.End(a.m.Commit)
		return repair(f)
	}()
	if a.announced == nil || resume.Action == interp.Abandon {
		return resume
	}
	if effects.Mended = slices.DeleteFunc(a.announced, func(r interp.Repair) bool { return r.Fn.IsNil() }); len(effects.Mended) > 0 {
		r.effects.Repairs = append(r.effects.Repairs, effects)
	} else {
		r.keepCorrection()
	}
	return resume
}

// keepCorrection has the history show the input as it is now.
func (r *Running) keepCorrection() {
	m := r.a.m
	if r.live == r.typed || m.Circular(r.live) {
		return
	}
	corrected := m.Copy(r.live)
	if !r.in.Group.Exists() {
		r.event.SetInput(corrected)
	}
	r.typed = corrected
}

// UnderWay returns the innermost event that is running, or nil. Asked before
// RunBreak, that is the event that broke.
func (a *Assistant) UnderWay() *Running {
	if len(a.running) == 0 {
		return nil
	}
	return a.running[len(a.running)-1]
}

// Retried reports whether RETRY began the event, so that any error is to break.
func (r *Running) Retried() bool { return r.in.Retry }

// Undo takes back what the event has changed so far. It reports false, and
// changes nothing, if that is too much.
func (r *Running) Undo() bool {
	if r.effects.Now().Lost {
		return false
	}
	r.effects.Undo()
	return true
}

// Again has the event's input read anew, by its own level, once the event is over.
func (r *Running) Again() { r.a.unread([][]sexp.Value{r.a.m.Elements(r.typed)}, history.LineEnd{}) }
