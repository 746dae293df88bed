package debug

import (
	"lispx/assistant/internal/forms"
	"lispx/interp"
	"lispx/interp/sexp"
)

// CLISP statements and macros run by way of translations, which the user never wrote.
// A backtrace names the statement instead, and leaves out the forms that were made up.

// isTranslated reports whether a form is evaluated by way of another.
func (d *Debugger) isTranslated(form sexp.Value) bool {
	if !form.IsCell() {
		return false
	}
	_, is := d.m.Translation(form.Cell())
	return is
}

func (d *Debugger) hasTranslation(at *sexp.Cell) bool { return d.isTranslated(at.Car()) }

// statementOf returns the place of the written statement whose translation has made
// up the form at a place that frame i has come to. For a written form it returns nil.
func (d *Debugger) statementOf(i int, at *sexp.Cell) *sexp.Cell {
	if at == nil {
		return nil
	}
	source, _ := d.sourceOf(i, at)
	written := source.at()
	if written == nil {
		written = source.root
	}
	if written == nil || anchorOf(written) == anchorOf(at) || !d.hasTranslation(written) {
		return nil
	}
	return written
}

// madeFor returns the place of the statement that frame i is a made-up PROG or LAMBDA of, or nil.
func (d *Debugger) madeFor(i int) *sexp.Cell {
	if i <= 0 || i >= d.m.Frames() {
		return nil
	}
	if kind := d.m.Frame(i).Kind; kind != interp.ProgFrame && (kind != interp.FunctionFrame || d.m.Named(i) || !d.callsLambda(i)) {
		return nil
	}
	return d.statementOf(i-1, d.calledAt(i))
}

func (d *Debugger) callsLambda(i int) bool {
	at := d.calledAt(i)
	return at != nil && forms.IsLambda(d.m, at.Car().Car())
}

// entryName returns what a backtrace calls frame i.
func (d *Debugger) entryName(i int) sexp.Value {
	if statement := d.madeFor(i); statement != nil {
		return d.operator(statement.Car())
	}
	return d.m.Frame(i).Name
}

// isScaffold reports whether frame i only holds temporaries, inside another frame of the same statement.
func (d *Debugger) isScaffold(i int) bool {
	statement := d.madeFor(i)
	return statement != nil && statement == d.madeFor(i-1) && len(d.variables(i)) == 0
}

// asWritten returns the words that a form of a translation was made from, or else the form.
func (d *Debugger) asWritten(form sexp.Value) sexp.Value {
	if origin, ok := d.m.Origin(form); ok {
		return origin.Words
	}
	return form
}
