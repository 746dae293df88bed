package kinds

import "lispx/interp/sexp"

// A Text is a source file that has been read and not evaluated.
type Text struct {
	Name  string
	Items []Item
	// Place returns where the element in a cell starts, both from 1, or zeros if the text does not have it.
	Place func(at *sexp.Cell) (line, column int)
}

// An Item is a thing that a text defines, or one of its other top-level forms.
type Item struct {
	Key              // its Name is nil for a form that defines nothing
	Value sexp.Value // the definition or value, or the form
	// IsForm says that Value is to be evaluated, as it is for a variable whose value is computed.
	IsForm bool
	Input  sexp.Value // the whole form that it is in
	At     *sexp.Cell // that has its place
}
