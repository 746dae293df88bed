package files

import (
	"errors"
	"fmt"
	"io"

	"lispx/internal/kinds"
	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/prettyprint/files/internal/host"
	"lispx/prettyprint/files/internal/source"
	"lispx/prettyprint/files/internal/textfile"
)

// Format returns the bytes of a source file laid out afresh for a width, in the
// same encoding and with the same line ends. It evaluates nothing. An error starts
// with the file's name and, where there is one, the line and column.
func Format(m *interp.Machine, name string, data []byte, width int) ([]byte, error) {
	return transform(m, name, data,
		func(text textfile.Text) (textfile.Text, error) { return source.Format(m, text, width) })
}

// Read returns what a source file says. It is otherwise like Format.
func Read(m *interp.Machine, name string, data []byte) (items kinds.Text, err error) {
	_, err = transform(m, name, data, func(text textfile.Text) (_ textfile.Text, err error) {
		items, err = source.Items(m, text)
		return text, err
	})
	items.Name = name
	return items, err
}

// A Definition is a function, or a variable's value, as a file has it.
type Definition struct {
	Name     string
	Variable bool
	Value    sexp.Value
}

// Edit gives edit each definition of a source file, which it may change in place.
// It returns the file's bytes with those changes made, and is otherwise like Format.
func Edit(m *interp.Machine, name string, data []byte, edit func(Definition) error) ([]byte, error) {
	return transform(m, name, data, func(text textfile.Text) (textfile.Text, error) {
		var all []source.Definition
		last := map[source.Key]int{}
		s := source.NewScanner(m, text)
		in, err := s.Next()
		for ; err == nil; in, err = s.Next() {
			for _, d := range source.Definitions(m, in.Forms) {
				last[d.Key], all = len(all), append(all, d)
			}
		}
		if !errors.Is(err, io.EOF) {
			return text, err
		}
		var edits source.Edits
		for i, d := range all {
			if !d.Holds() || d.Kind.Lapses() || last[d.Key] != i {
				continue
			}
			v := source.Copy(m, d.Get(m))
			if err := edit(Definition{d.Name.Name(), d.Kind == kinds.Variable, v}); err != nil {
				return text, source.ErrorAt(text, source.OffsetOf(m, text, d.Key), err.Error())
			}
			if source.Same(m, d.Get(m), v) {
				continue
			}
			if _, finite := source.Snapshot(m, v); !finite {
				cause := fmt.Sprintf("the commands leave %s circular, or with an array in it", d.Key)
				return text, source.ErrorAt(text, source.OffsetOf(m, text, d.Key), cause)
			}
			edits.Set = append(edits.Set, source.Setting{Key: d.Key, Value: v})
		}
		return source.Rewrite(m, text, edits)
	})
}

func transform(
	m *interp.Machine, name string, data []byte, change func(textfile.Text) (textfile.Text, error),
) ([]byte, error) {
	text, err := textfile.Decode(data)
	changed := text
	if err == nil {
		if failure := m.Catch(interp.Quiet, func() { changed, err = change(text) }); failure != nil {
			err = failure
		}
	}
	if err == nil {
		data, err = changed.Encode()
	}
	if err != nil {
		return nil, source.Located(name, host.Advised(m, text, err))
	}
	return data, nil
}
