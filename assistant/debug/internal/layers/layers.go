// Package layers answers the evaluator's two questions: what stands around the calls of a
// function, and what around the form at a place. A layer is one such thing.
//
// The answers are worked out from the Lisp data, and kept until the journal tells of a change
// to code, which includes one to that data. While nothing is set, nothing is asked.
package layers

import (
	"slices"

	"lispx/assistant/debug/internal/advice"
	"lispx/assistant/debug/internal/breakpoint"
	"lispx/assistant/debug/internal/data"
	"lispx/assistant/debug/internal/place"
	"lispx/assistant/debug/internal/record"
	"lispx/assistant/debug/internal/registry"
	"lispx/assistant/debug/internal/stack"
	"lispx/assistant/debug/internal/step"
	"lispx/assistant/debug/internal/watch"
	"lispx/interp"
	"lispx/interp/sexp"
)

// Layers are all that is set on the code of one machine.
type Layers struct {
	data.Access
	Stack    *stack.Stack
	Recorder *record.Recorder
	Watches  *watch.Watches
	Steps    *step.Steps
	Advisor  *advice.Advisor
	Setter   *breakpoint.Setter

	// Kinds makes the layer for an entry of a function's BRKINFO, by the word that
	// the entry starts with. It must not run Lisp; the layer may.
	Kinds map[string]func(name, entry sexp.Value) interp.Around

	fresh  bool
	calls  map[*sexp.Symbol][]interp.Around // of each function, outermost first
	points map[*sexp.Cell][]registry.Point  // by their anchors
}

// CodeChanged is for the journal to call.
func (l *Layers) CodeChanged(sexp.Change) {
	l.fresh = false
	l.M.AskAboutForms(true)
}

// Refresh reads the data, if it may have changed. It runs no Lisp and raises no error.
func (l *Layers) Refresh() {
	if l.fresh {
		return
	}
	l.fresh, l.calls, l.points = true, map[*sexp.Symbol][]interp.Around{}, map[*sexp.Cell][]registry.Point{}
	for name := range l.DependOnList("BROKENFNS") {
		l.readBreaks(name)
	}
	for name := range l.DependOnList("ADVISEDFNS") {
		l.Add(name, l.Advisor.Layer(name))
	}
	l.Watches.Read()
}

func (l *Layers) readBreaks(name sexp.Value) {
	entries := slices.Collect(l.DependOn(l.DependOnProp(name, "BRKINFO")))
	if len(entries) != 1 || !entries[0].Car().Is("BREAKDOWN") { // recording would add to what that measures
		l.Add(name, l.Steps.Checkpoint)
	}
	for _, entry := range entries {
		if layer := l.Kinds[data.Word(entry.Car())]; layer != nil {
			l.Add(name, layer(name, entry))
		}
	}
	for entry := range l.DependOn(l.DependOnProp(name, "BRKPOINTS")) {
		if p, ok := registry.ReadPoint(name, entry); ok {
			l.points[p.Anchor] = append(l.points[p.Anchor], p)
		}
	}
}

// Add puts a layer around the calls of a function, inside those that it has. For a name such
// as CAR-IN-FOO, that is around the calls of CAR that FOO makes. It is for Kinds to call.
func (l *Layers) Add(name sexp.Value, layer interp.Around) {
	if alias := l.DependOnProp(name, "ALIAS"); alias.IsCell() {
		name, layer = alias.Cdr(), l.onlyFrom(alias.Car(), layer)
	}
	if s := name.Symbol(); s != nil {
		l.calls[s] = append(l.calls[s], layer)
	}
}

func (l *Layers) onlyFrom(caller sexp.Value, layer interp.Around) interp.Around {
	return func(proceed func() sexp.Value) sexp.Value {
		i := l.M.Frames() - 2
		for i >= l.Recorder.Run.Floor && !l.M.Named(i) && !l.Stack.IsRoot(i) {
			i--
		}
		if i < l.Recorder.Run.Floor || l.M.Frame(i).Name != caller {
			return proceed()
		}
		return layer(proceed)
	}
}

// HasPoints reports whether there is any breakpoint.
func (l *Layers) HasPoints() bool {
	l.Refresh()
	return len(l.points) > 0
}

// Breakpoints returns the anchors of the forms that have one.
func (l *Layers) Breakpoints() map[*sexp.Cell]bool {
	l.Refresh()
	anchors := map[*sexp.Cell]bool{}
	for anchor := range l.points {
		anchors[anchor] = true
	}
	return anchors
}

// PointsAt returns the breakpoints on the form at a place.
func (l *Layers) PointsAt(at *sexp.Cell) (points []registry.Point) {
	l.Refresh()
	for _, p := range l.points[place.AnchorOf(at)] {
		if p.Form == at.Car() {
			points = append(points, p)
		}
	}
	return points
}

// AroundCalls is the hook Enter.
func (l *Layers) AroundCalls(name *sexp.Symbol) interp.Around {
	l.Refresh()
	if l.Recorder.Run.Stepper != nil && l.Definition(name.Atom()).IsCell() {
		return nest(append([]interp.Around{l.Steps.AroundCall}, l.calls[name]...))
	}
	return nest(l.calls[name])
}

// AroundForm is the hook Form. It switches itself off when it has nothing to do.
func (l *Layers) AroundForm(at *sexp.Cell) interp.Around {
	points, stepping := l.PointsAt(at), l.Recorder.Run.Stepper.Active()
	if len(l.points) == 0 && !l.Watches.Any() && !stepping {
		l.M.AskAboutForms(false)
		return nil
	}
	var all, stillDue []interp.Around // the latter once the stepper has stopped here
	for _, p := range points {
		if all = append(all, l.Setter.PointLayer(p, at)); !p.Plain() {
			stillDue = append(stillDue, all[len(all)-1])
		}
	}
	if l.Watches.Any() && l.Watches.MayWrite(at.Car()) {
		watching := func(proceed func() sexp.Value) sexp.Value { return l.Watches.AroundForm(at, proceed) }
		all, stillDue = append(all, watching), append(stillDue, watching)
	}
	if !stepping {
		return nest(all)
	}
	return func(proceed func() sexp.Value) sexp.Value {
		return l.Steps.AroundForm(at, within(all, proceed), within(stillDue, proceed))
	}
}

// within returns proceed with the layers around it.
func within(layers []interp.Around, proceed func() sexp.Value) func() sexp.Value {
	for _, layer := range slices.Backward(layers) {
		inner := proceed
		proceed = func() sexp.Value { return layer(inner) }
	}
	return proceed
}

// nest returns the layers as one, or nil if there are none.
func nest(layers []interp.Around) interp.Around {
	if len(layers) == 0 {
		return nil
	}
	return func(proceed func() sexp.Value) sexp.Value { return layers[0](within(layers[1:], proceed)) }
}
