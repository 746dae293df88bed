// Package host has the small services of the machine that all parts of the file
// package use: remarks, errors, variables, and the text of a file.
package host

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"lispx/internal/disk"
	"lispx/interp"
	"lispx/interp/dialect"
	"lispx/interp/lib"
	"lispx/interp/sexp"
	"lispx/prettyprint/files/internal/image"
	"lispx/prettyprint/files/internal/source"
	"lispx/prettyprint/files/internal/textfile"
)

// A Host is a machine and its open files. Its methods raise Lisp errors.
type Host struct {
	M       *interp.Machine
	Streams *lib.Streams
}

// HasCommands reports whether the dialect has INTERLISP's own file package.
func (h Host) HasCommands() bool { return h.M.Dialect.Has(interp.FileCommands) }

// Word returns an atom of lispx's own, in the case of the dialect's names.
func (h Host) Word(name string) sexp.Value { return h.M.Intern(h.M.Dialect.InCase(name)) }

// Var returns the value of a variable of lispx's own.
func (h Host) Var(name string) sexp.Value { return h.M.Var(h.M.Dialect.InCase(name)) }

// OneOrMore returns the elements of a list, or else the one thing that was given.
func (h Host) OneOrMore(v sexp.Value) []sexp.Value {
	if v.IsCell() || v.IsNil() {
		return h.M.Elements(v)
	}
	return []sexp.Value{v}
}

// Reset does what RESETVAR does, and returns the function that ends it.
func (h Host) Reset(name string, v sexp.Value) (restore func()) {
	s := h.Word(name).Symbol()
	old := h.M.TopValue(s)
	h.M.SetTopValue(s, v)
	return func() { h.M.SetTopValue(s, old) }
}

// Enrol puts an atom on one of the file package's lists, or takes it off.
func (h Host) Enrol(list string, atom sexp.Value, on bool) {
	m, old := h.M, h.Var(list)
	if was := m.Memb(atom, old) != nil; on && !was {
		m.Set(h.Word(list).Symbol(), m.Cons(atom, old))
	} else if was && !on {
		others := slices.DeleteFunc(m.Elements(old), func(v sexp.Value) bool { return v == atom })
		m.Set(h.Word(list).Symbol(), m.List(others...))
	}
}

// Remark prints a line of the system's own.
func (h Host) Remark(format string, args ...any) {
	h.M.Terminal.Say(interp.StyleRemark, fmt.Sprintf(format, args...))
}

// Dare asks a question to which yes loses something, and reports whether that was the answer.
func (h Host) Dare(format string, args ...any) bool {
	return h.M.Terminal.Confirm(fmt.Sprintf(format, args...), interp.Yes) == interp.Yes
}

// Read returns the text of a file.
func (h Host) Read(path string) textfile.Text {
	const bytesPerByte = 16 // what loading makes of each
	f, err := os.Open(path)
	if errors.Is(err, fs.ErrNotExist) {
		sexp.Fail(sexp.ErrFileNotFound, h.M.Intern(path))
	}
	h.Check(path, err)
	defer f.Close()
	most := h.M.HeapLimit() / bytesPerByte
	data, err := io.ReadAll(io.LimitReader(f, most+1))
	if int64(len(data)) > most {
		err = errors.New("it is too large for the heap; see --max-heap")
	}
	if image.Is(data) {
		err = errors.New("it is an image, which is read with SYSIN")
	}
	h.Check(path, err)
	text, err := textfile.Decode(data)
	h.Check(path, err)
	return text
}

// Check raises the Lisp error for what went wrong with a file.
func (h Host) Check(path string, err error) {
	if err == nil {
		return
	}
	failure := &sexp.Error{Number: sexp.ErrFileWontOpen, Offender: h.M.Intern(path), Detail: err.Error()}
	if bad, ok := errors.AsType[*source.Error](err); ok {
		if failure.Place, failure.Detail = Place(path, bad.Line, bad.Column), bad.Cause; bad.Open {
			failure.Number = sexp.ErrEndOfFile
		}
	} else if inner, ok := errors.AsType[*fs.PathError](err); ok {
		failure.Detail = inner.Err.Error()
	}
	panic(failure)
}

// Place names a place in a file, as editors and build tools expect it.
func Place(path string, line, column int) string { return fmt.Sprintf("%s:%d:%d", path, line, column) }

// CheckSource is Check for the error of a scanner of the text, which may be its end.
func (h Host) CheckSource(path string, text textfile.Text, err error) {
	if !errors.Is(err, io.EOF) {
		h.Check(path, Advised(h.M, text, err))
	}
}

// Advised adds to the error in reading a text which other dialect would suit it.
func Advised(m *interp.Machine, text textfile.Text, err error) error {
	if bad, ok := errors.AsType[*source.Error](err); ok {
		if advice := dialect.Advice(m.Dialect.Name, text.Content); advice != "" {
			bad.Cause += "; " + advice
		}
	}
	return err
}

// ShortPath spells a real path from the working folder, if it is under that.
func ShortPath(path string) string {
	if short, err := filepath.Rel(disk.RealPath("."), path); err == nil && filepath.IsLocal(short) {
		return short
	}
	return path
}

// IsRegular reports whether a path leads to an ordinary file.
func IsRegular(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}

// Some names the first few of many things, each once.
func Some(names []string) string {
	const few = 5
	var distinct []string
	for _, name := range names {
		if !slices.Contains(distinct, name) {
			if len(distinct) == few {
				return strings.Join(distinct, ", ") + " and more"
			}
			distinct = append(distinct, name)
		}
	}
	return strings.Join(distinct, ", ")
}
