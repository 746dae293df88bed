package debug

import (
	"slices"

	"lispx/assistant/internal/forms"
	"lispx/interp"
	"lispx/interp/sexp"
)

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

// at returns the place of the form that is running, or nil.
func (s Source) at() *sexp.Cell {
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
		source := b.pastFrame().source
		source.Path = d.written(source.Def, source.Path) // it may have been edited since
		return source, !source.Def.IsNil()
	}
	return d.frameSource(b.lastpos)
}

func (d *Debugger) frameSource(p position) (Source, bool) {
	if p.frame < 0 {
		return Source{}, false
	}
	if controls := d.controls(p.frame); p.form > 0 && p.form < len(controls) {
		return d.sourceOf(p.frame, controls[p.form-1])
	}
	last := d.rowOf(p.frame).last
	return d.sourceOf(last, d.running(last))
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
		if advised, ok := d.advising[i]; ok {
			return d.adviceSource(advised, i, places)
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

// adviceSource returns the piece of advice that frame i is running, which holds one of the places.
func (d *Debugger) adviceSource(advised sexp.Value, i int, places []*sexp.Cell) (Source, bool) {
	for _, at := range places {
		if path := d.m.Path(i, at); len(path) > 1 {
			piece := path[1] // a statement of the PROG at path[0]
			return Source{Name: d.adviceName(advised), Def: piece.Car(), Path: d.written(piece.Car(), path), root: piece}, true
		}
	}
	return Source{}, false
}

// isRoot reports whether frame i evaluates code that is no function's: an input or advice.
func (d *Debugger) isRoot(i int) bool {
	_, advice := d.advising[i]
	return advice || d.typed(i)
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
		if origin, ok := d.m.Origin(at.Car()); ok {
			wanted[anchorOf(origin.At)] = i + 1
		}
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
	return s.at()
}
