package underway

import (
	"lispx/assistant/internal/history"
	"lispx/dwim"
	"lispx/interp/sexp"
)

// A Follower keeps what it takes to run an event again. It is the debugger.
type Follower interface {
	// Begin is called before an event is entered in the history, and end once its mark is closed.
	// An event that is no part of the one around it is apart.
	Begin(r *Event, apart bool) (end func())
	// Evaluate stands in for the evaluation of the innermost event's input, which it may repeat later.
	Evaluate(input sexp.Value, evaluate func() sexp.Value) sexp.Value
	// Repaired is told what a repair has changed.
	Repaired(changes []sexp.Change)
	// Replay is the command REPLAY. It reports whether the input was run on to a value.
	Replay(entry history.Entry) (v sexp.Value, resumed bool)
}

// Evaluate returns the value of an event's input, by way of the follower.
func (es *Events) Evaluate(input sexp.Value, evaluate func(input sexp.Value) sexp.Value) sexp.Value {
	if es.Follower == nil {
		return evaluate(input)
	}
	first := true
	return es.Follower.Evaluate(input, func() sexp.Value {
		if !first {
			defer es.dwim.Begin(dwim.TypeIn{Input: input})()
		}
		first = false
		return evaluate(input)
	})
}
