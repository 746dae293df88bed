package source

import (
	"errors"
	"io"
	"maps"

	"lispx/internal/kinds"
	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/prettyprint/files/internal/textfile"
)

// Items returns all that a text says, even what is only for the compiler.
func Items(m *interp.Machine, text textfile.Text) (all kinds.Text, err error) {
	s, starts, latest := NewScanner(m, text), map[*sexp.Cell]int{}, map[*sexp.Cell]int{}
	s.onElement = func(c *sexp.Cell, start, _ int) { latest[c] = start }
	all.Place = func(at *sexp.Cell) (line, column int) {
		if start, ok := starts[at]; ok {
			return text.Place(start)
		}
		return 0, 0
	}
	var add func(input []sexp.Value, at *sexp.Cell, depth int)
	add = func(input []sexp.Value, at *sexp.Cell, depth int) {
		m.Descend(depth)
		if m.Dialect.Has(interp.FileCommands) && (input[0].Car().Is("DECLARE:") || input[0].Car().Is("DECLARE")) {
			for c := range m.Cells(input[0].Cdr()) {
				if inner := c.Car(); inner.IsCell() &&
					(input[0].Car().Is("DECLARE:") || Definitions(m, []sexp.Value{inner}) != nil) {
					add([]sexp.Value{c.Car()}, c, depth+1)
				}
			}
			if input[0].Car().Is("DECLARE:") {
				return
			}
		}
		form, defined := m.InputForm(input), Definitions(m, input)
		if defined == nil {
			all.Items = append(all.Items, kinds.Item{Value: form, IsForm: true, Input: form, At: at})
		}
		names := map[sexp.Value]*sexp.Cell{} // in a group of definitions, the cell of the name before each
		for c := range latest {
			if len(defined) < 2 {
				break
			} else if c.Next() != nil && c.Car().Symbol() != nil {
				names[c.Cdr()] = c
			}
		}
		for _, d := range defined {
			item := kinds.Item{Key: d.Key, Value: d.ValueForm(), IsForm: true, Input: form, At: at}
			if d.Holds() {
				item.Value, item.IsForm = d.Get(m), false
			} else if d.place.Form == nil {
				item.Value = form
			}
			if name := names[d.place.At.Value()]; name != nil {
				item.At = name
			} else if len(defined) > 1 && d.Holds() {
				item.At = d.place.At
			}
			all.Items = append(all.Items, item)
		}
	}
	for {
		in, err := s.Next()
		if errors.Is(err, io.EOF) {
			return all, nil
		} else if err != nil {
			return all, err
		}
		if in.Forms != nil {
			at := m.List(in.Forms[0]).Cell()
			starts[at] = in.Start
			add(in.Forms, at, 0)
		}
		maps.Copy(starts, latest)
		clear(latest)
	}
}
