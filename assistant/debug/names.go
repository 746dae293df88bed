package debug

import (
	"lispx/interp"
	"lispx/interp/sexp"
)

// The tools of the UNIVAC and the B-6700 take a list of names.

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

func (d *Debugger) unsetEach(list sexp.Value, kind string) {
	for _, name := range d.namesIn(list) {
		d.unset(name, kind)
	}
}

func (d *Debugger) untracePrimitive() interp.Primitive {
	return interp.Primitive{Name: "UNTRACE", Args: "NAMES", Help: "Ends the trace of each of the names.",
		Fn: primitive(func(a []sexp.Value) sexp.Value {
			d.unsetEach(a[0], "TRACE")
			return sexp.Nil()
		})}
}
