package source

import (
	"errors"
	"io"

	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/prettyprint/files/internal/textfile"
)

// A Search gives found each part of x that it is looking for, with the cell that holds that.
type Search = func(x sexp.Value, found func(at *sexp.Cell, match sexp.Value))

// Find gives found each match in the forms of a text, with where it starts and the name of the
// definition that it is in, or "".
func Find(
	m *interp.Machine, text textfile.Text, find Search, found func(offset int, name string, match sexp.Value),
) error {
	s, starts := NewScanner(m, text), map[*sexp.Cell]int{}
	s.onElement = func(c *sexp.Cell, start, _ int) { starts[c] = start }
	for {
		clear(starts)
		in, err := s.Next()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		names := map[sexp.Value]string{} // by the cell of a match or, for a whole definition, by that
		for _, d := range Definitions(m, in.Forms) {
			if d.Holds() {
				find(d.Get(m), func(at *sexp.Cell, match sexp.Value) {
					if at != nil {
						match = at.Value()
					}
					names[match] = d.String()
				})
			}
		}
		for i, form := range in.Forms {
			offset := in.spans[i].Start
			find(form, func(at *sexp.Cell, match sexp.Value) {
				// What the reader has made, as the QUOTE of a mark, has no start of its own.
				if start, ok := starts[at]; ok {
					offset = start
				}
				name, ok := names[at.Value()]
				if !ok && match.IsCell() {
					name = names[match]
				}
				found(offset, name, match)
			})
		}
	}
}
