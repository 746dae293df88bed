package debug

import (
	"lispx/interp/sexp"
)

// A Timeline says where in its event a break is looking. The times are in calls and rounds of loops.
type Timeline struct {
	Past          bool
	Now, End      int64
	From, To      int64 // the stretch whose steps are at hand
	Round, Rounds int   // how often the call has come to this form by now, and in all that stretch
	Calls         []RecordedCall
}

// A RecordedCall is a row of the tree of calls around the step shown.
type RecordedCall struct {
	Depth           int
	Name, Arguments string
	Value           string // empty if its return was not recorded
	Current         bool   // the step is one of its own
	Open            bool   // the step is within it
	Inner           int    // how many calls it makes
	Steps           int    // FORWARD by so many leads to its first recorded step
}

// Timeline returns that of the break that is waiting.
func (d *Debugger) Timeline() Timeline {
	b := d.breaks.Waiting()
	if b == nil {
		return Timeline{}
	}
	t := Timeline{Past: b.InPast()}
	t.Now, t.End = b.Trip().Ticks()
	if w := b.Window(); w != nil && len(w.Moments) > 0 {
		t.From, t.To = w.Moments[0].Tick, w.Moments[len(w.Moments)-1].Tick
		t.Round, t.Rounds = w.Rounds(b.Moment())
	}
	for _, row := range b.CallRows() {
		name, arguments, value := b.CallText(row.Call)
		t.Calls = append(t.Calls,
			RecordedCall{row.Depth, name, arguments, value, row.Current, row.Open, len(row.Inner), row.Steps})
	}
	return t
}

// Values returns what the forms of the chosen frame have given so far, by their places as they are written.
// Each is named by its function, or by its words of CLISP. Of a loop it has the latest round.
func (d *Debugger) Values() map[*sexp.Cell]Variable {
	b := d.breaks.Waiting()
	if b == nil || b.Window() == nil || b.RestartFrame() != b.Moment().Depth-1 {
		return nil
	}
	values := map[*sexp.Cell]Variable{}
	for _, done := range b.Window().Evaluated(b.Moment()) {
		if at := done.At(); at != nil && values[at].Name == "" {
			name := b.AsWritten(done.Form())
			if name == done.Form() && name.IsCell() {
				name = name.Car()
			}
			values[at] = Variable{Name: b.Abridge(name, 1, 4, 16), Brief: b.Abridge(done.Value, 2, 6, 40)}
		}
	}
	return values
}

// Words returns how many elements the running form of the chosen frame is written as: several, for CLISP.
func (d *Debugger) Words() int {
	if b := d.breaks.Waiting(); b != nil && b.Chosen == b.Top() && b.At != nil {
		source, _ := b.Source()
		if origin, ok := b.M.Origin(b.At.Car()); ok && origin.At == source.At() {
			return origin.Length()
		}
	}
	return 1
}
