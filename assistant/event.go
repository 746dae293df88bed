package assistant

import (
	"slices"

	"lispx/assistant/internal/history"
	"lispx/interp"
	"lispx/interp/sexp"
)

// A Running is an event that is under way.
type Running struct {
	a     *Assistant
	event history.Event
	entry history.Entry // the event's own, or one of its group
	in    input
	typed sexp.Value // the input as it was before it ran
	mark  sexp.Mark
}

// carryOut makes an input an event, and does what it asks.
func (a *Assistant) carryOut(l *level, in input) {
	if l.Claim != nil {
		if taken, run := l.Claim(in.words); taken > 0 {
			a.asEvent(l, a.keep(in, taken), func(*Running) { run() })
			return
		}
	}
	a.asEvent(l, in, func(r *Running) {
		words := a.m.Elements(a.m.Copy(r.typed))
		evaluate := func() sexp.Value { return a.evaluate(words) }
		var v sexp.Value
		if l.Around != nil {
			v = l.Around(evaluate)
		} else {
			v = evaluate()
		}
		r.entry.SetResult(v)
		a.m.ShowValue(v)
	})
}

func (a *Assistant) asEvent(l *level, in input, body func(*Running)) {
	r := &Running{a: a, in: in, typed: a.m.List(in.words...)}
	r.event, _ = a.lispxHistory().Save(a.m.Intern(a.prompt(l)), r.typed)
	r.entry, r.mark = r.event.Entry, a.m.Mark()
	a.running = append(a.running, r)
	defer func() {
		a.running = slices.Delete(a.running, len(a.running)-1, len(a.running))
		a.m.Detach(r.mark)
	}()
	body(r)
}

func (a *Assistant) evaluate(words []sexp.Value) sexp.Value {
	m := a.m
	form := words[0]
	switch {
	case m.Dialect.Reading != interp.ReadsLines && len(words) == m.Dialect.InputLength():
		form = m.InputForm(words)
	case len(words) == 2 && (words[1].IsCell() || words[1].IsNil()):
		return m.Apply(words[0], words[1])
	case len(words) > 1:
		form = m.List(words...)
	}
	return m.EvalRoot(m.List(form).Cell())
}

// noteError records the offender of an error on the event under way.
func (a *Assistant) noteError(err *sexp.Error) {
	if r := a.UnderWay(); r != nil && err != nil {
		r.entry.Put(history.PropError, err.Offender)
	}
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

// Mark returns the event's open mark, which the caller must not close.
func (r *Running) Mark() sexp.Mark { return r.mark }

// Changes returns what the event has changed so far.
func (r *Running) Changes() sexp.Changes { return r.a.m.Since(r.mark) }

// Undo takes back what the event has changed so far. It reports false, and
// changes nothing, if that is too much.
func (r *Running) Undo() bool {
	changes := r.Changes()
	r.a.m.Undo(changes)
	return !changes.Lost
}

// Again has the event's input read anew, by its own level, once the event is over.
func (r *Running) Again() { r.a.Unread(r.a.m.Elements(r.typed)...) }
