package debug

import (
	"cmp"
	"iter"
	"slices"
	"strconv"

	"lispx/assistant/internal/forms"
	"lispx/interp"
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

// controls returns the places of the control forms and the translated statements
// that frame i is inside, outermost first. A statement with a frame is listed as that.
func (d *Debugger) controls(i int) []*sexp.Cell {
	path := d.m.Path(i, d.running(i))
	if len(path) == 0 {
		return nil
	}
	path = path[:len(path)-1]
	translated := slices.ContainsFunc(path, d.hasTranslation) || !d.m.Named(i)
	framed := d.madeFor(i + 1)
	return slices.DeleteFunc(path, func(at *sexp.Cell) bool {
		if !d.m.IsControl(at.Car()) && !d.hasTranslation(at) || framed != nil && anchorOf(framed) == anchorOf(at) {
			return true
		}
		return translated && d.statementOf(i, at) != nil
	})
}

// listed reports whether frame i has an entry in a backtrace.
func (d *Debugger) listed(i int) bool {
	if b := d.stopAt(i); b != nil {
		return b.attended
	}
	return d.m.Frame(i).Kind != interp.EvalFrame && !d.isScaffold(i)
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
				case form > 0 && !yield(p, d.operator(controls[form-1].Car())):
					return
				case form == 0 && d.listed(i) && !yield(p, d.entryName(i)):
					return
				}
			}
		}
	}
}

// operator returns the name at the head of a form, where a macro may have put the built-in itself.
func (d *Debugger) operator(form sexp.Value) sexp.Value {
	if p := interp.AsPrimitive(form.Car()); p != nil {
		return d.m.Intern(p.Name)
	}
	return form.Car()
}

// variables returns those that frame i binds, but for the temporaries of CLISP.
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
		all = slices.DeleteFunc(all, func(v variable) bool { return forms.IsTemporary(v.name) })
	}
	for n, v := range frame.Args {
		name := "#" + strconv.Itoa(n+1)
		if bound := frame.FirstBinding + n; frame.Kind == interp.PrimitiveFrame && n < len(argumentNames) {
			if name = d.argumentName(n).Name(); bound < frame.EndBinding && m.BindingName(bound).Name() == name {
				v = m.BindingValue(bound)
			}
		}
		all = append(all, variable{name: name, value: v})
	}
	return all
}
