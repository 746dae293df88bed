package assistant

import (
	"lispx/assistant/internal/history"
	"lispx/assistant/internal/reading"
	"lispx/assistant/internal/underway"
	"lispx/interp/sexp"
)

// A Running is an event that is under way.
type Running struct {
	event  *underway.Event
	reader *reading.Reader
}

// Follow has the debugger told of each event.
func (a *Assistant) Follow(f underway.Follower) { a.events.Follower = f }

// UnderWay returns the innermost event that is running, or nil. Asked before
// RunBreak, that is the event that broke.
func (a *Assistant) UnderWay() *Running {
	event := a.events.Innermost()
	if event == nil {
		return nil
	}
	// The same event is always the same pointer, so that those who wait for it can compare.
	depth := a.events.Depth()
	a.running = append(a.running, make([]*Running, max(0, depth-len(a.running)))...)
	clear(a.running[depth:])
	if r := a.running[depth-1]; r == nil || r.event != event {
		a.running[depth-1] = &Running{event, a.reader}
	}
	return a.running[depth-1]
}

// Retried reports whether RETRY began the event, so that any error is to break.
func (r *Running) Retried() bool { return r.event.In.Retry }

// Undo takes back what the event has changed so far. It reports false, and
// changes nothing, if that is too much.
func (r *Running) Undo() bool {
	if r.event.Effects.Now().Lost {
		return false
	}
	r.event.Effects.Undo()
	return true
}

// Again has the event's input read anew, by its own level, once the event is over.
func (r *Running) Again() {
	r.reader.Unread([][]sexp.Value{r.reader.M.Elements(r.event.Typed)}, history.LineEnd{})
}
