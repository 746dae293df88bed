package debug

import (
	"iter"
	"slices"

	"lispx/interp"
	"lispx/interp/sexp"
)

// A row is what the screen lists as one frame: a function with the PROGs and
// built-ins that it has entered, a built-in where a break came, or an input.
type row struct{ first, last int } // frames

// heads reports whether frame i begins a row.
func (d *Debugger) heads(i int) bool {
	switch d.m.Frame(i).Kind {
	case interp.FunctionFrame:
		return d.madeFor(i) == nil
	case interp.PrimitiveFrame:
		b := d.stopAt(i + 1)
		return b != nil && d.stopAt(i) == nil && (b.at == nil || b.fault != nil && b.fault.Primitive != nil)
	}
	return d.isRoot(i)
}

// waits reports whether frame i is a break that is waiting for the user. The
// frames beyond it are another computation's.
func (d *Debugger) waits(i int) bool {
	b := d.stopAt(i)
	return b != nil && b.talking
}

// rows yields the rows from frame top outwards.
func (d *Debugger) rows(top int) iter.Seq[row] {
	return func(yield func(row) bool) {
		for i, last := top, top; i >= 0; i-- {
			switch {
			case d.waits(i):
				last = i - 1
			case d.heads(i) || i == 0 || d.waits(i-1):
				if !yield(row{i, last}) {
					return
				}
				last = i - 1
			}
		}
	}
}

// rowOf returns the row that frame i belongs to.
func (d *Debugger) rowOf(i int) row {
	for i+1 < d.m.Frames() && !d.heads(i+1) && !d.waits(i+1) {
		i++
	}
	for r := range d.rows(i) {
		return r
	}
	return row{i, i}
}

// rowName returns the function that a row runs, or NIL for type-in.
func (d *Debugger) rowName(r row) sexp.Value {
	if advised, ok := d.advising[r.first]; ok {
		return d.adviceName(advised)
	}
	return d.m.Frame(r.first).Name
}

// rowVariables returns the variables of a row's function, and then those of its PROGs and statements.
func (d *Debugger) rowVariables(r row) []variable {
	all := d.variables(r.first)
	for i := r.first + 1; i <= r.last; i++ {
		if d.m.Frame(i).Kind == interp.ProgFrame || d.madeFor(i) != nil {
			all = append(all, d.variables(i)...)
		}
	}
	return all
}

// listing returns the rows outside the break, innermost first.
func (b *stop) listing() []row {
	if b.rows == nil {
		b.rows = slices.Collect(b.d.rows(b.frame - 1))
	}
	return b.rows
}
