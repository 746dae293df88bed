package watch

import (
	"slices"

	"lispx/interp"
	"lispx/interp/sexp"
)

// Read reads WATCHLST afresh, and subscribes to the journal while there is something on it.
func (ws *Watches) Read() {
	old := ws.all
	ws.all = nil
	for entry := range ws.DependOnList("WATCHLST") {
		w := &watch{entry: entry}
		w.before, _ = fetch(entry.Cdr())
		if i := slices.IndexFunc(old, func(w *watch) bool { return w.entry == entry }); i >= 0 {
			w = old[i]
		}
		ws.all = append(ws.all, w)
	}
	switch {
	case ws.Any() && ws.unsubscribe == nil:
		ws.unsubscribe = ws.M.Subscribe(sexp.EveryWrite, ws.noteWrite)
	case !ws.Any() && ws.unsubscribe != nil:
		ws.unsubscribe()
		ws.unsubscribe = nil
	}
}

// Any reports whether anything is watched.
func (ws *Watches) Any() bool { return len(ws.all) > 0 }

// noteWrite is told of each write while something is watched.
func (ws *Watches) noteWrite(c sexp.Change) {
	if ws.Recorder.Rewinding {
		return
	}
	// A variable's binding may be gone by the time it is looked at, so its values are taken now.
	for _, w := range ws.all {
		if w.entry.Car() == c.Owner && (c.Field == sexp.FieldValue || c.Field == sexp.FieldBinding) {
			if !w.written {
				w.before = c.Before
			}
			w.after, w.written = c.After, true
		}
	}
	if !ws.matters(c) {
		return
	}
	ws.dirty = true
	// A form that began before the watch was set has no layer to notice this.
	if r := ws.Recorder.Run; r.Resumed && r.Writing == 0 && !r.Unnoticed {
		r.Unnoticed = true
		ws.M.Interrupt()
	}
}

// matters reports whether a write may be one to a watched place.
func (ws *Watches) matters(c sexp.Change) bool {
	return slices.ContainsFunc(ws.all, func(w *watch) bool {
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

// Sync has the changes so far pass unremarked.
func (ws *Watches) Sync() {
	if ws.dirty {
		ws.Resync()
	}
}

// Resync is Sync for changes that nobody was told of, as in a visit to the past.
func (ws *Watches) Resync() {
	ws.dirty = false
	for _, w := range ws.all {
		w.look()
	}
}

// MayWrite reports whether a form can change something itself, rather than by the
// forms that it evaluates. One that is no call yet may be repaired into any.
func (ws *Watches) MayWrite(form sexp.Value) bool {
	if !form.IsCell() {
		return false
	}
	callee, defined := ws.M.Dialect.Resolve(ws.M, form.Car())
	p := callee.Primitive
	switch {
	case p == nil:
		return !defined
	case p.Op == interp.OpSetq:
		return slices.ContainsFunc(ws.all, func(w *watch) bool { return w.entry.Car() == form.Nth(1) })
	}
	return p.Expand == nil && (p.Op == 0 || p.Op == interp.OpRplaca || p.Op == interp.OpRplacd)
}

// AroundForm is the layer around each form that may write.
func (ws *Watches) AroundForm(at *sexp.Cell, proceed func() sexp.Value) sexp.Value {
	// First settle what was written before this form began, so that it is not blamed for that.
	r := ws.Recorder.Run
	if r.Unnoticed {
		ws.M.ClearInterrupt()
		ws.CatchUp(nil)
	} else if r.Writing == 0 {
		ws.Sync()
	}
	r.Writing++
	defer func() { r.Writing-- }()
	v := proceed()
	if !ws.dirty {
		return v
	}
	if top := ws.M.Frames() - 1; top >= 0 && ws.Stack.Typed(top) && ws.M.Frame(top).At == at {
		ws.Sync() // the user has typed the change, and knows of it
	}
	return ws.check(at, v)
}

// CatchUp reports whether an interrupt was noteWrite's, and deals with it.
func (ws *Watches) CatchUp(at *sexp.Cell) bool {
	if !ws.Recorder.Run.Unnoticed {
		return false
	}
	ws.Recorder.Run.Unnoticed = false
	ws.check(at, sexp.Nil())
	return true
}

// check breaks if a watched place has changed. The form at a place has just
// given v.
func (ws *Watches) check(at *sexp.Cell, v sexp.Value) sexp.Value {
	var message []string
	var name sexp.Value
	ws.dirty = false
	for _, w := range ws.all {
		if before, after := w.look(); before != after && !sexp.EqualNumbers(before, after) {
			name = w.entry.Car()
			message = append(message, ws.Brief(name)+" CHANGED FROM "+ws.Brief(before)+" TO "+ws.Brief(after))
		}
	}
	if message == nil {
		return v
	}
	if source, _ := ws.Stack.SourceOf(ws.M.Frames()-1, at); source.At() != nil {
		message = append(message, "IN "+ws.FrameName(source.Name)+": "+ws.Brief(source.At().Car()))
	}
	return ws.Changed(name, at, message, v)
}
