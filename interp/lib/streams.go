package lib

import (
	"bufio"
	"errors"
	"os"
	"slices"
	"strings"

	"lispx/internal/disk"
	"lispx/interp"
	"lispx/interp/sexp"
)

// An Access says what a file is open for.
type Access uint8

// The ways to open a file.
const (
	Reading  Access = 1 << iota
	Writing                             // a new version
	Updating        = Reading | Writing // the newest version, in place

	anyAccess Access = 0
)

// maxFiles keeps a loop that forgets to close from using up the descriptors
// that saving one's work needs.
const maxFiles = 200

// Streams is a machine's table of open files, with its primary input and output.
// It exists in every dialect. Its methods raise Lisp errors, but for CloseAll.
//
// A file is named by any value with that print name. T is the terminal, and NIL
// the primary input or output.
type Streams struct {
	m             *interp.Machine
	open          []*File
	terminal      *File
	input, output *File
	sealed        bool // see Seal

	numbers     numberFormat
	plainNumber func(n sexp.Value, radix int, readable bool) string // the dialect's own
}

// NewStreams returns a table that holds only the terminal.
func NewStreams(m *interp.Machine) *Streams {
	s := &Streams{m: m}
	s.terminal = &File{streams: s, name: m.T, access: Updating}
	s.terminal.Fold = s.foldsTyped
	s.input, s.output = s.terminal, s.terminal
	s.installPolicy()
	return s
}

// foldsTyped gives a word that READ gets from the terminal the dialect's case,
// unless only its own spelling has a value or a definition.
func (s *Streams) foldsTyped(spelt, folded string) bool {
	known := func(name string) bool {
		atom, ok := s.m.Lookup(name)
		if symbol := atom.Symbol(); symbol != nil {
			_, ok = symbol.Value()
		}
		return ok || !definitionOf(s.m, atom).IsNil()
	}
	return s.m.Dialect.FoldsTyping && (!known(spelt) || known(folded))
}

// Terminal returns the file T.
func (s *Streams) Terminal() *File { return s.terminal }

// Input returns the file of that name, which must be open for reading.
func (s *Streams) Input(name sexp.Value) *File {
	if name.IsNil() {
		return s.input
	}
	return s.need(name, Reading)
}

// Output returns the file of that name, which must be open for writing.
func (s *Streams) Output(name sexp.Value) *File {
	if name.IsNil() {
		return s.output
	}
	return s.need(name, Writing)
}

// SetInput makes f the primary input, or the terminal if f has been closed. It
// returns the previous one, so that defer s.SetInput(s.SetInput(f)) works.
func (s *Streams) SetInput(f *File) (previous *File) {
	previous, s.input = s.input, s.openOrTerminal(f)
	return previous
}

// SetOutput is SetInput for the primary output.
func (s *Streams) SetOutput(f *File) (previous *File) {
	previous, s.output = s.output, s.openOrTerminal(f)
	return previous
}

func (s *Streams) openOrTerminal(f *File) *File {
	if slices.Contains(s.open, f) {
		return f
	}
	return s.terminal
}

// Find returns the file of that name if it is open for at least the given
// access, or else nil.
func (s *Streams) Find(name sexp.Value, access Access) *File { return s.find(name, access, disk.Find) }

func (s *Streams) find(name sexp.Value, access Access, pathOf func(name string) (string, bool)) *File {
	if name == s.m.T || s.sealed {
		return s.terminal
	}
	if f := s.lookup(name, access); f != nil || len(s.open) == 0 || name.IsCell() {
		return f
	}
	path, _ := pathOf(s.m.Text(name, false))
	if f := s.lookup(fullName(s.m, path), access); f != nil {
		return f
	}
	return s.at(path, access)
}

// at returns the open file that a path leads to, under whatever name it was opened, or nil.
func (s *Streams) at(path string, access Access) *File {
	info, err := os.Stat(path)
	for _, f := range s.open {
		if err == nil && f.access&access == access && f.info != nil && os.SameFile(info, f.info) {
			return f
		}
	}
	return nil
}

func (s *Streams) lookup(name sexp.Value, access Access) *File {
	for _, f := range slices.Backward(s.open) {
		if f.name == name && f.access&access == access {
			return f
		}
	}
	return nil
}

func (s *Streams) need(name sexp.Value, access Access) *File {
	f := s.Find(name, access)
	switch {
	case f != nil:
	case s.Find(name, anyAccess) == nil:
		sexp.Fail(sexp.ErrFileNotOpen, name)
	case access == Reading:
		sexp.Failf(sexp.ErrFileNotOpen, name, "it is open for output only")
	default:
		sexp.Failf(sexp.ErrFileNotOpen, name, "it is open for input only")
	}
	return f
}

// Open returns the file of that name, which it opens unless it is open for that
// access already. It changes neither primary file. Opening for Writing starts a
// new version. Only for Reading does the name match in any case.
func (s *Streams) Open(name sexp.Value, access Access) *File {
	pathOf := matching(access)
	if f := s.find(name, access, pathOf); f != nil {
		return f
	}
	if f := s.find(name, anyAccess, pathOf); f != nil && f.info != nil {
		sexp.Failf(sexp.ErrFileWontOpen, name, "it is open already, for something else")
	}
	path, found := pathOf(s.fileName(name))
	if !found && access == Reading {
		sexp.Fail(sexp.ErrFileNotFound, name)
	}
	s.makeRoom(name)
	file, finish, err := s.openFile(path, access)
	checkOpened(name, err)
	info, err := file.Stat()
	if err == nil && info.IsDir() {
		err = errors.New("it is a folder")
	}
	if err != nil {
		checkOpened(name, errors.Join(err, file.Close()))
	}
	f := s.add(path, access, file)
	f.info, f.disk, f.finish = info, file, finish
	if access&Writing != 0 {
		f.out = bufio.NewWriter(file)
	} else if info.Mode().IsRegular() {
		start, _ := f.in.Peek(encodingSample) // a short file gives what it has
		f.in.wide = UTF16Order(start)
	}
	return f
}

// matching returns the way in which a name chooses a file for some access.
func matching(access Access) func(name string) (path string, found bool) {
	if access == Reading {
		return disk.Find
	}
	return disk.Target
}

func checkOpened(name sexp.Value, err error) {
	if err != nil {
		sexp.Failf(sexp.ErrFileWontOpen, name, "%v", disk.Cause(err))
	}
}

// Path is FindFile for a name that a program gave.
func (s *Streams) Path(name sexp.Value) (path string, found bool) { return disk.Find(s.fileName(name)) }

// Target is Path for a file that is to be written, renamed or deleted. Its name
// must match exactly, so that MAKEFILE is never taken for Makefile.
func (s *Streams) Target(name sexp.Value) (path string, found bool) {
	return disk.Target(s.fileName(name))
}

func (s *Streams) fileName(name sexp.Value) string {
	if name.IsNil() || !name.IsAtom() && name.Str() == nil {
		sexp.Failf(sexp.ErrIllegalArg, name, "a file's name must be an atom or a string")
	}
	return s.m.Text(name, false)
}

func (s *Streams) openFile(path string, access Access) (file *os.File, finish func(), err error) {
	switch access {
	case Reading:
		file, err = os.Open(path)
	case Writing:
		return disk.Create(path, s.policy())
	default:
		if err = disk.Writable(path); err == nil {
			file, err = os.OpenFile(path, os.O_RDWR|os.O_CREATE, 0o666)
		}
	}
	return file, nil, err
}

// Source opens a text in memory for reading, under the given name. LOAD reads
// from one, and makes it the primary input so that its forms can read on.
func (s *Streams) Source(name, text string) *File {
	s.makeRoom(s.m.Intern(name))
	return s.add(name, Reading, strings.NewReader(text))
}

// Capture runs body with a file in memory, of the given name, as the primary
// output. It returns what was written there.
func (s *Streams) Capture(name string, body func(f *File)) string {
	s.makeRoom(s.m.Intern(name))
	var text strings.Builder
	f := s.add(name, Writing, strings.NewReader(""))
	f.out = bufio.NewWriter(&text)
	defer f.Close()
	defer s.SetOutput(s.SetOutput(f))
	defer s.setNumberFormat(s.numbers)
	s.setNumberFormat(numberFormat{}) // the text is to be saved, and must read back
	body(f)
	f.check(f.flush())
	return text.String()
}

func (s *Streams) makeRoom(name sexp.Value) {
	if len(s.open) >= maxFiles {
		sexp.Failf(sexp.ErrTooManyFiles, name, "%d are open", len(s.open))
	}
}

// Seal has every name stand for the terminal, so that no file is touched, until the result is called.
func (s *Streams) Seal() (unseal func()) {
	held := *s
	s.open, s.input, s.output, s.sealed = nil, s.terminal, s.terminal, true
	return func() { *s = held }
}

// CloseAll closes every open file, and returns what went wrong.
func (s *Streams) CloseAll() error {
	var errs []error
	for _, f := range slices.Clone(s.open) {
		errs = append(errs, f.close())
	}
	return errors.Join(errs...)
}
