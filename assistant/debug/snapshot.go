package debug

import (
	"math"
	"slices"

	"lispx/interp/sexp"
)

// A State describes the break that is waiting for the user. Its zero value says
// that there is none.
type State struct {
	Level   int    // how many breaks the user is in
	Serial  int    // differs from that of any other break
	Message string // why the break came
	Error   bool   // it is an error's
	Stuck   bool   // there is no value to go on with, until one is returned or the form is edited
	Frames  int    // how many the user's stack has
	Chosen  int    // which of them is chosen, counted from the innermost
	Running string // the form that the chosen one has come to

	Stepping       bool
	Steps, Back    int    // how many steps BACK can go through, and has gone
	LastForm, Last string // the last form that the stepper saw finish, and its value
	Watches        []string
}

// A Frame is a call under way, or the input that began the calls. The command
// @ #1 chooses the innermost.
type Frame struct {
	Name      string
	BuiltIn   bool
	Input     string     // the form, if it is type-in
	Variables []Variable // its own, and those of its PROGs
	Forms     []string   // the COND, PROG and other entries between it and the frame that it called, innermost first
	Exact     bool       // RESTART would take back its side effects
}

// A Variable is one of a frame's.
type Variable struct {
	Name  string
	Brief string // its value in one short line
	Whole string // and as much of it as a screen could show
}

func (d *Debugger) frameName(name sexp.Value) string {
	if name.IsNil() {
		return "TYPE-IN"
	}
	return d.brief(name)
}

// State returns the state of the break that is waiting.
func (d *Debugger) State() State {
	b := d.talking()
	if b == nil {
		return State{}
	}
	state := State{Serial: b.serial, Message: b.description(), Error: b.fault != nil, Stepping: b.run.stepper != nil, Steps: len(b.history()), Back: b.back}
	for _, open := range d.stops {
		if open.attended {
			state.Level++
		}
	}
	state.Watches, state.Frames = d.describeWatches(), b.rowCount()
	state.Stuck = !b.evaluated && !b.passes && b.evaluate == nil && !b.edited() && d.m.Var("BRKEXP") == b.expr
	if source, _ := d.Source(); source.at() != nil {
		state.Running = d.glimpse(source.at().Car())
	}
	then := b.noted
	if b.back > 0 {
		then, state.Chosen = b.moment(), b.pastRow
		_, state.Message = d.describe(then)
	} else {
		chosen, _ := slices.BinarySearchFunc(b.listing(), b.lastpos.frame, func(r row, frame int) int { return frame - r.first })
		state.Chosen = max(0, min(chosen, state.Frames-1))
	}
	if then != nil && then.last.known {
		state.LastForm, state.Last = d.glimpse(then.last.form), d.brief(then.last.value)
	}
	return state
}

// Frames returns some frames of the break that is waiting, counted from the innermost.
func (d *Debugger) Frames(from, count int) (frames []Frame) {
	b := d.talking()
	if b == nil {
		return nil
	}
	for n := max(from, 0); n < min(from+count, b.rowCount()); n++ {
		if b.back > 0 {
			frames = append(frames, b.describeFrame(b.moment().frames[n]))
			continue
		}
		r := b.listing()[n]
		frame := b.describeFrame(d.imageOf(r))
		frame.Forms = d.entriesWithin(r)
		frames = append(frames, frame)
	}
	return frames
}

func (b *stop) describeFrame(image frameImage) Frame {
	const most = 40
	d := b.d
	f := Frame{Name: d.frameName(image.name), BuiltIn: image.builtIn}
	if image.name.IsNil() {
		f.Input = d.brief(image.def)
	}
	for _, v := range image.variables[:min(most, len(image.variables))] {
		f.Variables = append(f.Variables, Variable{v.name, d.brief(v.value), d.abridge(v.value, 6, 30, 2000)})
	}
	if b.survives(image) {
		_, _, f.Exact = d.checkpointOf(image.index)
	}
	return f
}

// entriesWithin returns the innermost of the entries that BT lists for a row, but for its head.
func (d *Debugger) entriesWithin(r row) (names []string) {
	const most = 20
	for p, name := range d.entries(position{r.last, math.MaxInt}, -1, r.last+1, true) {
		if p.frame < r.first || p == (position{frame: r.first}) || len(names) == most {
			break
		}
		if d.stopAt(p.frame) == nil {
			names = append(names, d.brief(name))
		}
	}
	return names
}
