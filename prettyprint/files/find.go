package files

import (
	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/prettyprint/files/internal/source"
	"lispx/prettyprint/files/internal/textfile"
)

// A Match is an expression that was found in a file.
type Match struct {
	Line, Column int
	Name         string // of the definition that it is in, if any
	Value        sexp.Value
}

// Find gives found all that find finds in the forms of a source file. It is otherwise like Format.
func Find(m *interp.Machine, name string, data []byte, find source.Search, found func(Match)) error {
	_, err := transform(m, name, data, func(text textfile.Text) (textfile.Text, error) {
		return text, source.Find(m, text, find, func(offset int, name string, v sexp.Value) {
			line, column := text.Place(offset)
			found(Match{line, column, name, v})
		})
	})
	return err
}
