package debug

import (
	"lispx/assistant/debug/internal/breaks"
	"lispx/assistant/debug/internal/place"
	"lispx/assistant/debug/internal/stack"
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
	Stuck   bool   // there is no value to go on with, until one is returned or the form is edited
	Frames  int    // how many the user's stack has
	Chosen  int    // which of them is chosen, counted from the innermost
	Running string // the form that the chosen one has come to

	Stepping       bool
	Steps, Back    int    // how many steps are at hand, and how many BACK has gone: at least 1 in the past
	LastForm, Last string // the last form that the stepper saw finish, and its value
	Watches        []string
	Distance       string // of the past, as the break prints it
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

// A Source is the code that a frame runs. It holds live cells, and so is for
// Lisp's goroutine only.
type Source struct {
	Name sexp.Value // the function, or NIL for type-in
	Def  sexp.Value // its definition, or the typed form
	// Path holds the places from Def down to the form that is running, as it is
	// written. It is empty if that is not known, or is all of Def.
	Path []*sexp.Cell
}

// Source returns the code of the chosen frame of the break that is waiting.
func (d *Debugger) Source() (Source, bool) {
	b := d.breaks.Waiting()
	if b == nil {
		return Source{}, false
	}
	s, ok := b.Source()
	return Source{s.Name, s.Def, s.Path}, ok
}

// Breakpoints returns the places in the definition of fn that have a breakpoint.
func (d *Debugger) Breakpoints(fn sexp.Value) (places []*sexp.Cell) {
	if d.layers.HasPoints() {
		place.Each(d.layers.Definition(fn), func(path []*sexp.Cell) {
			if at := path[len(path)-1]; d.layers.PointsAt(at) != nil {
				places = append(places, at)
			}
		})
	}
	return places
}

// Trace returns the tree of traced calls. It is the same pointer until that changes.
func (d *Debugger) Trace() *Trace {
	if log := &d.breaks.Tracer.Log; d.trace == nil || log.Changed {
		d.trace, log.Changed = &Trace{Calls: make([]Call, len(log.Calls)), Dropped: log.Serial - len(log.Calls)}, false
		for i, call := range log.Calls {
			d.trace.Calls[i] = Call(*call)
		}
	}
	return d.trace
}

// State returns the state of the break that is waiting.
func (d *Debugger) State() State {
	b := d.breaks.Waiting()
	if b == nil {
		return State{}
	}
	d.layers.Refresh()
	state := State{
		Serial: b.Serial, Message: b.Description(), Error: b.Fault != nil, Stuck: b.Stuck(),
		Frames: b.RowCount(), Chosen: b.ChosenRow(),
		Stepping: b.Run.Stepper != nil || b.InPast(), Watches: d.breaks.Watches.Describe(),
	}
	for _, open := range b.Stack.Breaks {
		if open.Interactive {
			state.Level++
		}
	}
	if source, _ := b.Source(); source.At() != nil {
		state.Running = b.Excerpt(source.At().Car())
	}
	if state.Steps = b.Trip().Earlier(); b.InPast() {
		state.Back, state.Distance = max(1, b.Trip().Back()), b.Distance()
		state.Steps += state.Back
	}
	if then := b.Moment(); then.Last.Known {
		state.LastForm, state.Last = b.Excerpt(then.Last.Form), b.Brief(then.Last.Value)
	}
	return state
}

// Frames returns some frames of the break that is waiting, counted from the innermost.
func (d *Debugger) Frames(from, count int) (frames []Frame) {
	b := d.breaks.Waiting()
	if b == nil {
		return nil
	}
	for n := max(from, 0); n < min(from+count, b.RowCount()); n++ {
		frames = append(frames, d.describe(b, b.Listing()[n]))
	}
	return frames
}

func (d *Debugger) describe(b *breaks.Stop, r stack.Row) Frame {
	const most = 40
	frame, name, variables := b.M.Frame(r.First), b.Stack.RowName(r), b.Stack.RowVariables(r)
	f := Frame{Name: b.FrameName(name), BuiltIn: frame.Kind != interp.FunctionFrame, Forms: b.Stack.EntriesWithin(r)}
	if name.IsNil() {
		f.Input = b.Brief(frame.Def)
	}
	for _, v := range variables[:min(most, len(variables))] {
		f.Variables = append(f.Variables, Variable{v.Name, b.Brief(v.Value), b.Abridge(v.Value, 6, 30, 2000)})
	}
	if f.Exact = b.M.Named(r.First) && b.Trip().Reaches(r.First); !f.Exact && !b.InPast() {
		_, _, f.Exact = d.breaks.CheckpointOf(r.First)
	}
	return f
}
