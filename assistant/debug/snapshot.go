package debug

import (
	"fmt"
	"slices"

	"lispx/interp"
	"lispx/interp/sexp"
)

// A State describes the break that is waiting for the user. Its zero value says
// that there is none.
type State struct {
	Level   int    // how many breaks the user is in
	Serial  int    // differs from that of any other break
	Message string // why the break came
	Error   bool   // it is an error's
	Frames  int    // how many the user's stack has
	Chosen  int    // which of them is chosen, counted from the innermost

	Stepping       bool
	Steps, Back    int    // how many steps BACK can go through, and has gone
	LastForm, Last string // the last form that the stepper saw finish, and its value
	Watches        []string
}

// A Frame is a call under way.
type Frame struct {
	Name      string
	BuiltIn   bool
	Variables []Variable
	Forms     []string // the COND, PROG and other entries between it and the frame that it called, innermost first
	Exact     bool     // RESTART would take back its side effects
	Choose    string   // the command that chooses it
}

// A Variable is one of a frame's.
type Variable struct {
	Name  string
	Brief string // its value in one short line
	Whole string // and as much of it as a screen could show
}

// shown reports whether the screen lists frame i: the user's functions, the PROGs
// that bind something, and the built-in where a break came.
func (d *Debugger) shown(i int) bool {
	switch frame := d.m.Frame(i); frame.Kind {
	case interp.FunctionFrame:
		return true
	case interp.ProgFrame:
		return frame.EndBinding > frame.FirstBinding
	case interp.PrimitiveFrame:
		return d.stopAt(i) == nil && d.stopAt(i+1) != nil
	}
	return false
}

// listing returns the frames that the screen lists, innermost first.
func (b *stop) listing() []int {
	if b.rows == nil {
		for i := b.frame - 1; i >= 0; i-- {
			if b.d.shown(i) {
				b.rows = append(b.rows, i)
			}
		}
	}
	return b.rows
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
	d.current()
	for _, w := range slices.Backward(d.watches) {
		v, ok := fetch(w.entry.Cdr())
		if s := w.entry.Car().Symbol(); !ok && s != nil {
			v = d.m.ValueBelow(s, d.m.Bindings())
		}
		state.Watches = append(state.Watches, d.brief(w.entry.Car())+" = "+d.brief(v))
	}
	then := b.noted
	if b.back > 0 {
		then = b.moment()
		state.Frames, state.Chosen = len(then.frames), b.lastpos.form
	} else {
		rows := b.listing()
		chosen, _ := slices.BinarySearchFunc(rows, b.lastpos.frame, func(row, frame int) int { return frame - row })
		state.Frames, state.Chosen = len(rows), max(0, min(chosen, len(rows)-1))
	}
	if then != nil {
		if then.banner == "" {
			_, state.Message = d.describe(then)
		} else if b.back > 0 {
			state.Message = then.banner
		}
		if then.last.known {
			state.LastForm, state.Last = d.brief(then.last.form), d.brief(then.last.value)
		}
	}
	return state
}

// Frames returns some frames of the break that is waiting, counted from the innermost.
func (d *Debugger) Frames(from, count int) (frames []Frame) {
	b := d.talking()
	if b == nil {
		return nil
	}
	seen := map[sexp.Value]int{}
	if b.back > 0 {
		for n, past := range b.moment().frames {
			if n >= from && n < from+count {
				frames = append(frames, Frame{
					Name: d.frameName(past.name), BuiltIn: past.kind != interp.FunctionFrame,
					Variables: d.describeVariables(past.variables), Choose: fmt.Sprintf("@ %d", -n),
				})
			}
		}
		return frames
	}
	rows, counted := b.listing(), b.frame
	for _, i := range rows[min(from, len(rows)):min(from+count, len(rows))] {
		for ; counted > i; counted-- {
			seen[d.m.Frame(counted-1).Name]++
		}
		frames = append(frames, d.describeFrame(i, seen))
	}
	return frames
}

func (d *Debugger) describeFrame(i int, seen map[sexp.Value]int) Frame {
	frame := d.m.Frame(i)
	f := Frame{
		Name: d.brief(frame.Name), BuiltIn: frame.Kind != interp.FunctionFrame,
		Variables: d.describeVariables(d.variables(i)), Choose: "@ " + d.text(frame.Name),
	}
	if n := seen[frame.Name]; n > 1 {
		f.Choose += fmt.Sprintf(" / %d", n)
	}
	// What the list leaves out between this frame and the one above it.
	const most = 20
	above := i + 1
	for above < min(i+most, d.talking().frame) && !d.shown(above) {
		above++
	}
	for p, name := range d.entries(position{above - 1, most * most}, -1, above, true) {
		if p == (position{frame: i}) {
			break
		}
		f.Forms = append(f.Forms, d.brief(name))
	}
	_, _, f.Exact = d.checkpointOf(i)
	return f
}

func (d *Debugger) describeVariables(variables []variable) (all []Variable) {
	const most = 40
	for _, v := range variables[:min(most, len(variables))] {
		all = append(all, Variable{v.name, d.brief(v.value), d.abridge(v.value, 4, 12, 2000)})
	}
	return all
}
