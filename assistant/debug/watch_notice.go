package debug

import (
	"slices"

	"lispx/interp"
	"lispx/interp/sexp"
)

// noteWrite is told of each write while something is watched.
func (d *Debugger) noteWrite(c sexp.Change) {
	for _, w := range d.watches {
		if w.entry.Car() == c.Owner && (c.Field == sexp.FieldValue || c.Field == sexp.FieldBinding) {
			if !w.written {
				w.before = c.Before
			}
			w.after, w.written = c.After, true
		}
	}
	if !d.matters(c) {
		return
	}
	d.stirred = true
	// A form that began before the watch was set has no layer to notice this.
	if r := d.run; r.resumed && r.writing == 0 && !r.overdue {
		r.overdue = true
		d.m.Interrupt()
	}
}

// matters reports whether a write may be one to a watched place.
func (d *Debugger) matters(c sexp.Change) bool {
	return slices.ContainsFunc(d.watches, func(w *watch) bool {
		isVariable := c.Field == sexp.FieldValue || c.Field == sexp.FieldBinding
		return w.written || !isVariable && (w.entry.Nth(2) == c.Owner || w.entry.Nth(1).Is("GETP"))
	})
}

// look returns what the place holds, and what it held when it was last looked at.
func (w *watch) look() (before, after sexp.Value) {
	if before, after = w.before, w.before; w.written {
		after = w.after
	} else if v, ok := fetch(w.entry.Cdr()); ok {
		after = v
	}
	w.before, w.written = after, false
	return before, after
}

// syncWatches has the changes so far pass unremarked.
func (d *Debugger) syncWatches() {
	if !d.stirred {
		return
	}
	d.stirred = false
	for _, w := range d.watches {
		w.look()
	}
}

// mayWrite reports whether a form can change something itself, rather than by the
// forms that it evaluates. One that is no call yet may be repaired into any.
func (d *Debugger) mayWrite(form sexp.Value) bool {
	if !form.IsCell() {
		return false
	}
	callee, defined := d.m.Dialect.Resolve(d.m, form.Car())
	p := callee.Primitive
	switch {
	case p == nil:
		return !defined
	case p.Op == interp.OpSetq:
		return slices.ContainsFunc(d.watches, func(w *watch) bool { return w.entry.Car() == form.Nth(1) })
	}
	return p.Expand == nil && (p.Op == 0 || p.Op == interp.OpRplaca || p.Op == interp.OpRplacd)
}

// watchForm is the layer around each form that may write.
func (d *Debugger) watchForm(at *sexp.Cell, proceed func() sexp.Value) sexp.Value {
	r := d.run
	if r.overdue {
		d.m.ClearInterrupt()
		d.watchOverdue(nil)
	} else if r.writing == 0 {
		d.syncWatches()
	}
	r.writing++
	defer func() { r.writing-- }()
	v := proceed()
	if !d.stirred {
		return v
	}
	if top := d.m.Frames() - 1; top >= 0 && d.typed(top) && d.m.Frame(top).At == at {
		d.syncWatches() // the user has typed the change, and knows of it
	}
	return d.checkWatches(at, v)
}

// watchOverdue reports whether an interrupt was noteWrite's, and deals with it.
func (d *Debugger) watchOverdue(at *sexp.Cell) bool {
	if !d.run.overdue {
		return false
	}
	d.run.overdue = false
	d.checkWatches(at, sexp.Nil())
	return true
}

// checkWatches breaks if a watched place has changed. The form at a place has just
// given v.
func (d *Debugger) checkWatches(at *sexp.Cell, v sexp.Value) sexp.Value {
	var message []string
	var name sexp.Value
	d.stirred = false
	for _, w := range d.watches {
		if before, after := w.look(); before != after && !sexp.EqualNumbers(before, after) {
			name = w.entry.Car()
			message = append(message, d.brief(name)+" CHANGED FROM "+d.brief(before)+" TO "+d.brief(after))
		}
	}
	if message == nil {
		return v
	}
	b := &stop{name: name, at: at, message: message, watching: true, banner: d.brokenBanner(name), value: v, evaluated: true}
	if source, _ := d.sourceOf(d.m.Frames()-1, at); source.at() != nil {
		b.message = append(message, "IN "+d.frameName(source.Name)+": "+d.brief(source.at().Car()))
	}
	return d.open(b).value
}
