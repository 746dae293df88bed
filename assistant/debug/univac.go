package debug

import (
	"lispx/interp"
	"lispx/interp/sexp"
)

// installUnivac defines the TRACE of UNIVAC 1108 LISP (appendix A of its manual). A
// traced function has the entry (TRACE most start calls) on its BRKINFO.
func (d *Debugger) installUnivac() {
	d.kinds["TRACE"] = d.countedTrace
	d.m.Define(
		interp.Primitive{Name: "TRACE", Args: "NAMES [N] [START]", Fn: primitive(d.traceCounted),
			Help: "Has the functions print their arguments and results, from call number START on, for N calls or if N is 0 for all."},
		d.untracePrimitive(),
	)
}

func (d *Debugger) traceCounted(a []sexp.Value) sexp.Value {
	count := func(v sexp.Value, otherwise int) sexp.Value {
		if v.IsNil() {
			return sexp.Int(otherwise)
		}
		if !v.IsSmall() || v.Small() < 0 {
			sexp.Failf(sexp.ErrIllegalArg, v, "a number of calls is needed")
		}
		return v
	}
	most, start := count(a[1], 0), count(a[2], 1)
	for _, name := range d.namesIn(a[0]) {
		if d.definition(name).IsNil() {
			sexp.Fail(sexp.ErrUndefined, name)
		}
		d.set(name, d.words("TRACE % % %", most, start, sexp.Int(0)))
	}
	return sexp.Nil()
}

func (d *Debugger) countedTrace(name, entry sexp.Value) interp.Around {
	return func(proceed func() sexp.Value) sexp.Value {
		most, _ := entry.Nth(1).Int64()
		start, _ := entry.Nth(2).Int64()
		calls, _ := entry.Nth(3).Int64()
		if counter := entry.Cdr().Cdr().Cdr().Cell(); counter != nil {
			d.m.Unlogged(func() { d.m.SetCar(counter, sexp.Int(calls+1)) })
		}
		if traced := calls + 1 - max(start, 1); traced < 0 || most > 0 && traced >= most {
			return proceed()
		}
		return d.traceCall(name, true, proceed)
	}
}

// What follows serves the dialects whose tools take a list of names.

func (d *Debugger) namesIn(list sexp.Value) []sexp.Value {
	if !list.IsCell() && !list.IsNil() {
		sexp.Failf(sexp.ErrIllegalArg, list, "a list of names is needed")
	}
	names := d.m.Elements(list)
	for _, name := range names {
		if name.Symbol() == nil {
			sexp.Fail(sexp.ErrNotAtom, name)
		}
	}
	return names
}

// unset takes the entry of one kind off the BRKINFO of each function in a list.
func (d *Debugger) unset(kind string, list sexp.Value) {
	for _, name := range d.namesIn(list) {
		if others := d.without(d.prop(name, "BRKINFO"), func(entry sexp.Value) bool { return entry.Car().Is(kind) }); others.IsNil() {
			d.unbreak(name)
		} else {
			d.setProp(name, "BRKINFO", others)
		}
	}
}

func (d *Debugger) untracePrimitive() interp.Primitive {
	return interp.Primitive{Name: "UNTRACE", Args: "NAMES", Help: "Ends the trace of each of the names.",
		Fn: primitive(func(a []sexp.Value) sexp.Value {
			d.unset("TRACE", a[0])
			return sexp.Nil()
		})}
}
