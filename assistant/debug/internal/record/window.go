package record

import (
	"slices"

	"lispx/assistant/debug/internal/stack"
	"lispx/interp"
	"lispx/interp/sexp"
)

// A Window is a stretch of a computation, step by step: the stack at each step, and a tape of the writes
// between them. It leads back from the state at its end.
type Window struct {
	Moments []*Moment
	Limit   int // on those; past it the older half is forgotten

	tape   tape
	merged int // the writes from this one on have no moment between them
	imager interp.Imager
	call   *Call
	count  int           // of all moments, ever
	undone []sexp.Change // what Show has overwritten
}

// A Call is one of a function, or else the input, as far as a window has seen it.
type Call struct {
	Name      sexp.Value
	Arguments []sexp.Value // as they were when it was first seen
	Outer     *Call
	Inner     []*Call
	First     int     // the number of its first moment, or of the first within it
	Return    *Moment // or nil

	frame  int
	serial int32
}

// Write is to be told of every write.
func (w *Window) Write(c sexp.Change) {
	if c.Field == sexp.FieldBinding {
		// The binding may end, so the write goes to the stack's image instead.
		holder := w.imager.Holder(int(c.Index))
		if holder == nil {
			return
		}
		c.Place, c.Before = sexp.Place{Field: sexp.FieldValue, Owner: holder.Atom()}, holder.Lend(c.After)
	}
	if w.tape.record(c, w.merged); len(w.Moments) > 0 && w.Moments[0].written < w.tape.forgotten {
		w.Moments = slices.DeleteFunc(w.Moments, func(then *Moment) bool { return then.written < w.tape.forgotten })
	}
}

// Full reports whether a window that went on for long would forget one of its moments.
func (w *Window) Full(since *Moment) bool {
	return w.count-since.Number > w.Limit/4 || w.tape.end()-since.written > maxWrites/4
}

// Note adds the present moment.
func (w *Window) Note(s *stack.Stack, then *Moment) {
	if len(w.Moments) >= w.Limit {
		w.Moments = slices.Delete(w.Moments, 0, w.Limit/2)
	}
	w.merged = w.tape.end()
	then.Number, then.written, then.Stack = w.count, w.merged, w.imager.Image(s.M, then.Frames)
	if then.Call = w.enter(s, then.Depth-1); then.Returning {
		then.Call.Return = then
	}
	w.Moments = append(w.Moments, then)
	w.count++
}

// Finish notes the value of a moment's form.
func (w *Window) Finish(then *Moment, v sexp.Value) {
	then.Value, then.Known, then.Ended = v, true, w.count
}

// enter returns the call in frame i, after adding those that are new to the tree.
func (w *Window) enter(s *stack.Stack, i int) *Call {
	const most = 200 // frames that were entered unseen
	m := s.M
	if w.call == nil {
		w.call = &Call{frame: -1}
	}
	for w.call.Outer != nil && (w.call.frame > i || m.Serial(w.call.frame) != w.call.serial) {
		w.call = w.call.Outer
	}
	for f := max(w.call.frame+1, i-most); f <= i; f++ {
		if m.Named(f) {
			frame := m.Frame(f)
			call := &Call{frame.Name, s.Arguments(frame), w.call, nil, w.count, nil, f, m.Serial(f)}
			w.call.Inner, w.call = append(w.call.Inner, call), call
		}
	}
	return w.call
}

// catchUp notes what the user has given the innermost variables, in a break.
func (w *Window) catchUp(m *interp.Machine) {
	const most = 200
	for i := max(0, m.Bindings()-most); i < m.Bindings(); i++ {
		if holder := w.imager.Holder(i); holder != nil && m.TopValue(holder) != m.BindingValue(i) {
			w.Write(sexp.Change{Place: sexp.Place{Field: sexp.FieldBinding, Index: int32(i)}, After: m.BindingValue(i)})
		}
	}
}

// Show puts the heap as it was at a moment, or with nil as it was at the end, in a time that goes
// with the distance from the moment shown before. It is no change to anyone else.
func (w *Window) Show(m *interp.Machine, then *Moment) {
	wanted := 0
	if then != nil {
		wanted = w.tape.end() - then.written
	}
	m.Unlogged(func() {
		for _, c := range slices.Backward(w.undone[min(wanted, len(w.undone)):]) {
			m.Store(c.Place, c.Before)
		}
		for w.undone = w.undone[:min(wanted, len(w.undone))]; len(w.undone) < wanted; {
			c := w.tape.writes[len(w.tape.writes)-1-len(w.undone)]
			w.undone = append(w.undone, sexp.Change{Place: c.Place, Before: m.Fetch(c.Place)})
			m.Store(c.Place, c.Before)
		}
	})
}

// Evaluated returns the forms of a moment's call that had ended by then, latest first. Of a loop it
// gives one round.
func (w *Window) Evaluated(then *Moment) (done []*Moment) {
	seen := map[*sexp.Cell]bool{then.Place: !then.Returning}
	for _, earlier := range slices.Backward(w.Moments) {
		switch {
		case earlier.Number >= then.Number || earlier.Call != then.Call && earlier.Number >= then.Call.First:
		case earlier.Call != then.Call || seen[earlier.Place]:
			return done
		default:
			if seen[earlier.Place] = true; earlier.Known && earlier.Ended <= then.Number {
				done = append(done, earlier)
			}
		}
	}
	return done
}

// Rounds returns how often a moment's call has come to its form up to then, and in the whole window.
func (w *Window) Rounds(then *Moment) (round, rounds int) {
	for _, other := range w.Moments {
		if other.Call == then.Call && other.Place == then.Place && other.Returning == then.Returning {
			if rounds++; other.Number <= then.Number {
				round++
			}
		}
	}
	return round, rounds
}
