package debug

import (
	"cmp"
	"iter"
	"slices"
	"strconv"

	"lispx/assistant/internal/forms"
	"lispx/interp"
	"lispx/interp/lib"
	"lispx/interp/sexp"
)

// A position is an entry of a backtrace: a frame, or one of the control forms that
// it is inside, which have no frames. Those count from 1, outermost first.
type position struct{ frame, form int }

// A variable is one of a frame's.
type variable struct {
	name   string
	value  sexp.Value
	symbol *sexp.Symbol // nil for an argument that has no variable
}

// stopAt returns the break that frame i is, or nil.
func (d *Debugger) stopAt(i int) *stop {
	if n, ok := slices.BinarySearchFunc(d.stops, i, func(b *stop, i int) int { return cmp.Compare(b.frame, i) }); ok {
		return d.stops[n]
	}
	return nil
}

// talking returns the innermost break that is waiting for the user, or nil.
func (d *Debugger) talking() *stop {
	for _, b := range slices.Backward(d.stops) {
		if b.talking {
			return b
		}
	}
	return nil
}

// calledAt returns the place of the form that made frame i, or nil.
func (d *Debugger) calledAt(i int) *sexp.Cell {
	if at := d.m.Frame(i).At; at != nil {
		return at
	}
	return d.callers[i]
}

// running returns the place that frame i has come to, or nil.
func (d *Debugger) running(i int) *sexp.Cell {
	for i++; i < d.m.Frames(); i++ {
		b := d.stopAt(i)
		if b == nil {
			return d.calledAt(i)
		}
		if b.at != nil && (b.talking || b.fault != nil) || b.talking || i == d.m.Frames()-1 {
			return b.at
		}
	}
	return nil
}

// controls returns the places of the control forms that frame i is inside,
// outermost first.
func (d *Debugger) controls(i int) []*sexp.Cell {
	path := d.m.Path(i, d.running(i))
	if len(path) == 0 {
		return nil
	}
	return slices.DeleteFunc(path[:len(path)-1], func(at *sexp.Cell) bool { return !d.m.IsControl(at.Car()) })
}

// listed reports whether frame i has an entry in a backtrace.
func (d *Debugger) listed(i int) bool {
	if b := d.stopAt(i); b != nil {
		return b.attended
	}
	return d.m.Frame(i).Kind != interp.EvalFrame
}

// top returns the innermost position outside the break.
func (b *stop) top() position {
	if b.frame == 0 {
		return position{frame: -1}
	}
	if b.at == nil {
		return position{frame: b.frame - 1}
	}
	return position{b.frame - 1, len(b.d.controls(b.frame - 1))}
}

// entries yields the positions from one on with their names, outwards, or inwards
// up to the frame limit. Without withForms it passes control forms by, which is
// far quicker.
func (d *Debugger) entries(from position, step, limit int, withForms bool) iter.Seq2[position, sexp.Value] {
	return func(yield func(position, sexp.Value) bool) {
		for i := from.frame; i >= 0 && i < limit; i += step {
			d.m.Poll()
			var controls []*sexp.Cell
			if withForms {
				controls = d.controls(i)
			}
			form := 0
			if i == from.frame {
				form = min(from.form, len(controls))
			} else if step < 0 {
				form = len(controls)
			}
			for ; form >= 0 && form <= len(controls); form += step {
				switch p := (position{i, form}); {
				case form > 0 && !yield(p, controls[form-1].Car().Car()):
					return
				case form == 0 && d.listed(i) && !yield(p, d.m.Frame(i).Name):
					return
				}
			}
		}
	}
}

// search returns the nth entry beyond a position that has the name, or the nth of
// all if the name is NIL. A negative n searches outwards.
func (b *stop) search(from position, name sexp.Value, n int, inclusive bool) (position, bool) {
	d, step := b.d, max(-1, min(1, n))
	withForms := name.IsNil() || d.m.IsControl(d.m.List(name))
	for p, found := range d.entries(from, step, b.frame, withForms) {
		if p == from && !inclusive || p.frame == from.frame && step > 0 && p.form < from.form {
			continue
		}
		if name.IsNil() || found == name {
			if n -= step; n == 0 {
				return p, true
			}
		}
	}
	return from, false
}

// choose is the command @. The search for the first name includes the entry that
// it starts from, so that @ FOO / 2 is the second FOO that BT lists.
func (b *stop) choose(args sexp.Value) {
	if b.back > 0 {
		b.choosePast(args)
		return
	}
	p, step, inclusive := b.top(), -1, true
	for ; args.IsCell(); args = args.Cdr() {
		b.d.m.Poll()
		item, ok := args.Car(), true
		switch {
		case word(item) == "@":
			p, inclusive = b.lastpos, false
			continue
		case word(item) == "_":
			step = 1
			continue
		case item == sexp.Int(0):
		case item.IsSmall():
			p, ok = b.search(p, sexp.Nil(), item.Small(), false)
		default:
			var times int
			times, args = b.repeats(args)
			p, ok = b.search(p, item, step*times, inclusive && step < 0)
		}
		if step, inclusive = -1, false; !ok || item.IsNil() {
			b.notFound(item)
			return
		}
	}
	b.moveTo(p)
	if !b.storing {
		b.say(b.d.nameAt(p))
	}
}

// repeats reads the "/ N" after a name, and returns the last cell that it took.
func (b *stop) repeats(args sexp.Value) (times int, last sexp.Value) {
	if word(args.Nth(1)) != "/" {
		return 1, args
	}
	return b.count(args.Cdr().Cdr()), args.Cdr().Cdr()
}

func (b *stop) notFound(item sexp.Value) {
	b.d.m.SetVar("BRKCOMS", sexp.Nil())
	b.d.m.Terminal.Say(interp.StyleError, "("+b.d.brief(item)+" NOT FOUND)")
}

func (b *stop) moveTo(p position) {
	b.lastpos = p
	b.d.m.SetVar("LASTPOS", lib.Position(max(0, p.frame)))
}

// followLastpos chooses the frame that the user has set LASTPOS to.
func (b *stop) followLastpos() {
	if frame, ok := lib.FrameOf(b.d.m.Var("LASTPOS")); ok && b.back == 0 && frame != max(0, b.lastpos.frame) && frame < b.frame {
		b.lastpos = position{frame: frame}
	}
}

func (d *Debugger) nameAt(p position) string {
	for _, name := range d.entries(p, -1, d.m.Frames(), true) {
		return d.brief(name)
	}
	return "**TOP**"
}

// variables returns those that frame i binds.
func (d *Debugger) variables(i int) []variable {
	m := d.m
	if i < 0 {
		return nil
	}
	var all []variable
	frame := m.Frame(i)
	if frame.Kind != interp.PrimitiveFrame {
		for n := frame.FirstBinding; n < frame.EndBinding; n++ {
			all = append(all, variable{d.text(m.BindingName(n).Atom()), m.BindingValue(n), m.BindingName(n)})
		}
	}
	for n, v := range frame.Args {
		name := "#" + strconv.Itoa(n+1)
		if bound := frame.FirstBinding + n; frame.Kind == interp.PrimitiveFrame && n < len(argumentNames) {
			if name = argumentNames[n : n+1]; bound < frame.EndBinding && m.BindingName(bound).Name() == name {
				v = m.BindingValue(bound)
			}
		}
		all = append(all, variable{name: name, value: v})
	}
	return all
}

func (b *stop) chosenVariables() []variable {
	if b.back > 0 {
		return b.pastFrame().variables
	}
	return b.d.variables(b.lastpos.frame)
}

// A Source is the code that a frame runs. It holds live cells, and so is for
// Lisp's goroutine only.
type Source struct {
	Name sexp.Value // the function, or NIL for type-in
	Def  sexp.Value // its definition, or the typed form
	// Path holds the places from Def down to the form that is running, as it is
	// written. It is empty if that is not known, or is all of Def.
	Path []*sexp.Cell

	root *sexp.Cell // the place of a typed form
}

// At returns the place of the form that is running, or nil.
func (s Source) At() *sexp.Cell {
	if len(s.Path) == 0 {
		return nil
	}
	return s.Path[len(s.Path)-1]
}

// Source returns the code of the chosen frame of the break that is waiting.
func (d *Debugger) Source() (Source, bool) {
	b := d.talking()
	switch {
	case b == nil:
		return Source{}, false
	case b.back > 0:
		frame := b.pastFrame()
		source := frame.source
		source.Path = d.written(source.Def, frame.source.Path)
		return source, !source.Def.IsNil()
	}
	return d.frameSource(b.lastpos)
}

func (d *Debugger) frameSource(p position) (Source, bool) {
	if p.frame < 0 {
		return Source{}, false
	}
	at := d.running(p.frame)
	if controls := d.controls(p.frame); p.form > 0 && p.form < len(controls) {
		at = controls[p.form-1]
	}
	return d.sourceOf(p.frame, at)
}

// sourceOf returns the function or typed form that holds a place which frame i has
// come to. Failing that it goes by where the frame was called, and so on outwards.
func (d *Debugger) sourceOf(i int, at *sexp.Cell) (Source, bool) {
	const reach = 1000 // frames that belong to no function
	m := d.m
	places := []*sexp.Cell{at}
	for last := max(0, i-reach); i >= last; i-- {
		frame := m.Frame(i)
		source := Source{Name: frame.Name, Def: frame.Def}
		if frame.Kind == interp.EvalFrame {
			source.root = frame.At
		}
		if m.Named(i) || source.root != nil {
			for _, at := range places {
				if path := m.Path(i, at); path != nil {
					source.Path = d.written(source.Def, path)
					break
				}
			}
			if m.Named(i) || d.typed(i) {
				return source, true
			}
		}
		if at := d.calledAt(i); at != nil && len(places) < 8 {
			places = append(places, at)
		}
	}
	return Source{}, false
}

// typed reports whether frame i evaluates an input, rather than a form that a
// built-in was given.
func (d *Debugger) typed(i int) bool {
	if d.m.Frame(i).Kind != interp.EvalFrame {
		return false
	}
	return i == 0 || d.stopAt(i-1) != nil || d.editing(i-1)
}

// editing reports whether frame i is a call of the editor.
func (d *Debugger) editing(i int) bool {
	frame := d.m.Frame(i)
	name := word(frame.Name)
	return frame.Kind == interp.PrimitiveFrame && len(name) > 4 && name[:4] == "EDIT"
}

// written returns the path in code to the innermost place of another path that
// is part of it. That one may lead into translations, which share the forms that
// they did not change.
func (d *Debugger) written(code sexp.Value, path []*sexp.Cell) []*sexp.Cell {
	wanted := make(map[*sexp.Cell]int, len(path))
	for i, at := range path {
		wanted[anchorOf(at)] = i + 1
	}
	var best []*sexp.Cell
	depth := 0
	eachPlace(code, func(trail []*sexp.Cell) {
		if n := wanted[anchorOf(trail[len(trail)-1])]; n > depth {
			depth, best = n, slices.Clone(trail)
		}
	})
	return best
}

// eachPlace visits each cell of code once, in the order of printing, with the
// places that lead to it.
func eachPlace(code sexp.Value, visit func(path []*sexp.Cell)) {
	seen := map[*sexp.Cell]bool{}
	var walk func(list sexp.Value, path []*sexp.Cell)
	walk = func(list sexp.Value, path []*sexp.Cell) {
		path = append(path, nil)
		for c := list.Cell(); c != nil && !seen[c] && len(path) < sexp.MaxNesting; c = c.Next() {
			seen[c], path[len(path)-1] = true, c
			if visit(path); c.Car().IsCell() {
				walk(c.Car(), path)
			}
		}
	}
	walk(code, nil)
}

// roles returns the role of each place on the path.
func (d *Debugger) roles(s Source) []forms.Role {
	if s.root != nil {
		return forms.Roles(d.m, s.Def, forms.Argument, s.Path)
	}
	return forms.Roles(d.m, s.Def, forms.Function, s.Path)
}

// enclosingForm returns the place of the innermost list on the path that is a
// form, or else the end of the path.
func (d *Debugger) enclosingForm(s Source) *sexp.Cell {
	for i, role := range slices.Backward(d.roles(s)) {
		if role.Evaluated() && s.Path[i].Car().IsCell() {
			return s.Path[i]
		}
	}
	if s.root != nil {
		return s.root
	}
	return s.At()
}
