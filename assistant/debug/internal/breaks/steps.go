package breaks

import (
	"fmt"
	"slices"
	"sort"
	"strings"

	"lispx/assistant/debug/internal/record"
	"lispx/interp/sexp"
)

// A CallRow is a line of the tree of recorded calls.
type CallRow struct {
	*record.Call
	Depth   int
	Current bool // the step shown is one of its own
	Open    bool // the step is within it, so its calls are listed
	Steps   int  // how far forward its first recorded step lies
}

// Window returns the recorded steps around the break's, or nil if that is not one.
func (b *Stop) Window() *record.Window {
	if b.trip == nil || b.Moment().Call == nil {
		return nil
	}
	return b.trip.Window()
}

// CallRows returns the calls that the step shown is within, each with those that it makes near that step.
func (b *Stop) CallRows() (rows []CallRow) {
	const outwards, near = 6, 8
	w, then := b.Window(), b.Moment()
	if w == nil || len(w.Moments) == 0 {
		return nil
	}
	open := []*record.Call{then.Call}
	for open[0].Outer != nil && len(open) < outwards {
		open = slices.Insert(open, 0, open[0].Outer)
	}
	var add func(call *record.Call, depth int)
	add = func(call *record.Call, depth int) {
		isOpen := depth < len(open) && open[depth] == call
		first := max(call.First, w.Moments[0].Number)
		rows = append(rows, CallRow{call, depth, call == then.Call, isOpen, first - then.Number})
		if isOpen {
			next := sort.Search(len(call.Inner), func(i int) bool { return call.Inner[i].First > then.Number })
			for _, inner := range call.Inner[max(0, next-near):min(len(call.Inner), next+near)] {
				add(inner, depth+1)
			}
		}
	}
	add(open[0], 0)
	return rows
}

// CallText describes a call. Each argument has a space before it, and the value is empty if it is not known.
func (b *Stop) CallText(call *record.Call) (name, arguments, value string) {
	const chars = 24
	for _, v := range call.Arguments[:min(len(call.Arguments), 6)] {
		arguments += " " + b.Abridge(v, 2, 4, chars)
	}
	if call.Return != nil {
		value = b.Abridge(call.Return.Value, 2, 4, chars)
	}
	return b.FrameName(call.Name), arguments, value
}

// listSteps is the command STEPS.
func (b *Stop) listSteps(sexp.Value) {
	w := b.Window()
	if w == nil {
		b.say("NOTHING IS RECORDED HERE: GO BACK FIRST")
		return
	}
	for _, row := range b.CallRows() {
		mark := "  "
		if row.Current {
			mark = "> "
		}
		name, arguments, value := b.CallText(row.Call)
		b.say(strings.TrimSuffix(mark+strings.Repeat("  ", row.Depth)+name+arguments+" = "+value, " = "))
	}
	for _, done := range slices.Backward(w.Evaluated(b.Moment())) {
		b.say(b.Excerpt(done.Form()) + " = " + b.Brief(done.Value))
	}
	if round, rounds := w.Rounds(b.Moment()); rounds > 1 {
		b.say(fmt.Sprintf("ROUND %d OF %d", round, rounds))
	}
}
