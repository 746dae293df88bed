package lib

import (
	"bufio"
	"errors"
	"io"
	"io/fs"
	"os"
	"slices"
	"strings"
	"unicode/utf8"

	"lispx/internal/disk"
	"lispx/interp"
	"lispx/interp/sexp"
)

// A File is an open file, or the terminal. Its methods raise Lisp errors, but
// for those of io.RuneScanner.
type File struct {
	// Fold, if set, decides which words [File.Read] raises, as for a sexp.Reader.
	Fold func(spelt, folded string) bool

	streams *Streams
	name    sexp.Value
	access  Access
	source  io.ReadSeeker // nil for the terminal
	disk    *os.File      // nil unless it is on disk
	info    fs.FileInfo   // likewise
	finish  func()        // if set, settles what becomes of the text that it replaced
	in      characters
	out     *bufio.Writer
	closed  bool

	unbuffered bool // the terminal, after (CONTROL T)

	now, before cursor // and as it was before the latest character was read
}

type cursor struct {
	offset int64
	column int
	last   rune // the latest character read
}

func (s *Streams) add(name string, access Access, source io.ReadSeeker) *File {
	f := &File{streams: s, name: fullName(s.m, name), access: access, source: source}
	f.in.Reader = bufio.NewReader(source)
	s.open = append(s.open, f)
	return f
}

// fullName returns the atom that names the file at path. It is never T or NIL,
// which stand for the terminal and the primary file.
func fullName(m *machine, path string) value {
	if atom := m.Intern(path); atom != m.T && !atom.IsNil() {
		return atom
	}
	return m.Intern("./" + path)
}

// Name returns the full name of f, an atom.
func (f *File) Name() sexp.Value { return f.name }

// IsTerminal reports whether f is the file T.
func (f *File) IsTerminal() bool { return f.source == nil }

// Column returns where on its line the next character goes, or comes from.
func (f *File) Column() int {
	if f.IsTerminal() {
		return f.streams.m.Terminal.Column
	}
	return f.now.column
}

// Width returns the line length.
func (f *File) Width() int { return f.streams.m.Terminal.Width }

// Write writes text as it is.
func (f *File) Write(text string) {
	if f.IsTerminal() {
		f.streams.m.Terminal.Write(interp.StyleOutput, text)
		return
	}
	if f.closed || f.access&Writing == 0 {
		sexp.Fail(sexp.ErrFileNotOpen, f.name)
	}
	if f.in.Buffered() > 0 {
		f.SetOffset(f.now.offset)
	}
	if f.disk == nil {
		f.streams.m.Reserve(len(text), 2)
	}
	_, err := f.out.WriteString(text)
	f.check(err)
	f.now.offset += int64(len(text))
	if i := strings.LastIndexAny(text, "\r\n"); i >= 0 {
		f.now.column, text = 0, text[i+1:]
	}
	f.now.column += utf8.RuneCountInString(text)
}

// Print writes v as PRIN2 does if readable is set, or else as PRIN1 does.
func (f *File) Print(v sexp.Value, readable bool) { f.print(v, readable, f.streams.m.Dialect.Syntax) }

func (f *File) print(v sexp.Value, readable bool, syntax *sexp.Syntax) {
	m := f.streams.m
	p := sexp.Printer{Syntax: syntax, Readable: readable, Radix: m.Terminal.Radix, Width: f.Width(), Column: f.Column()}
	if !v.IsCell() {
		f.Write(p.Atom(v))
		return
	}
	if level := m.Terminal.Level; f.IsTerminal() {
		if level == 0 {
			f.Write("&")
			return
		}
		p.Level, p.Length, p.BreakList = max(level, -level), m.Terminal.Length, level < 0
	}
	p.Flush = f.Write
	f.Write(p.Print(&m.Heap, v))
}

// ReadRune returns the next character, just as the file has it.
func (f *File) ReadRune() (r rune, size int, err error) {
	f.streams.m.Poll()
	switch {
	case f.IsTerminal():
		r, size, err = f.streams.m.Terminal.ReadRune()
	case f.closed:
		err = io.EOF
	default:
		if err = f.flush(); err == nil {
			r, size, err = f.in.ReadRune()
		}
	}
	if err != nil {
		return 0, 0, err
	}
	f.before = f.now
	f.now = cursor{f.now.offset + int64(size), f.now.column + 1, r}
	if r == '\n' || r == '\r' {
		f.now.column = 0
	}
	return r, size, nil
}

// UnreadRune gives back the character that ReadRune just returned.
func (f *File) UnreadRune() (err error) {
	if f.IsTerminal() {
		err = f.streams.m.Terminal.UnreadRune()
	} else {
		err = f.in.UnreadRune()
	}
	if err == nil {
		f.now = f.before
	}
	return err
}

// Read returns the next form in the dialect's syntax, or false at the end of the
// file. A form that the end cuts short is an error.
func (f *File) Read() (sexp.Value, bool) {
	form, err := f.reader(f.streams.m.Dialect.Syntax).Read()
	return form, f.gotForm(err)
}

func (f *File) reader(syntax *sexp.Syntax) *sexp.Reader {
	r := sexp.NewReader(&f.streams.m.Heap, syntax, f)
	r.Fold, r.FoldCase = f.Fold, f.streams.m.Dialect.FoldCase
	return r
}

// gotForm raises the Lisp error for what a reader returned, unless it is the
// plain end of the file.
func (f *File) gotForm(err error) bool {
	bad, ok := errors.AsType[*sexp.ReadError](err)
	switch {
	case !ok:
	case bad.Open:
		f.Close()
		sexp.Failf(sexp.ErrEndOfFile, f.name, "%s", bad.Cause)
	default:
		sexp.Failf(sexp.ErrIllegalArg, f.name, "%s, before byte %d", bad.Cause, f.now.offset)
	}
	return err == nil
}

// Offset returns how many bytes lie before the file pointer.
func (f *File) Offset() int64 { return f.now.offset }

// SetOffset moves the file pointer: to the end if offset is -1.
func (f *File) SetOffset(offset int64) {
	if f.IsTerminal() {
		sexp.Failf(sexp.ErrIllegalArg, f.name, "the terminal has no file pointer")
	}
	if f.disk == nil && f.access == Writing {
		sexp.Failf(sexp.ErrIllegalArg, f.name, "it is being made, from front to back")
	}
	f.check(f.flush())
	whence := io.SeekStart
	if offset == -1 {
		offset, whence = 0, io.SeekEnd
	}
	offset, err := f.source.Seek(offset, whence)
	if err != nil {
		sexp.Failf(sexp.ErrIllegalArg, f.name, "%v", disk.Cause(err))
	}
	f.in.Reset(f.source)
	f.in.taken = 0
	if offset != f.now.offset {
		f.now = cursor{offset: offset}
	}
}

func (f *File) flush() error {
	if f.out == nil || f.out.Buffered() == 0 {
		return nil
	}
	return f.out.Flush()
}

// errDirectoryFull is the manual's error for a disk that takes no more.
const errDirectoryFull sexp.ErrorNumber = 22

func (f *File) check(err error) {
	if err != nil {
		sexp.Failf(errDirectoryFull, f.name, "%v", disk.Cause(err))
	}
}

// Close closes f, unless it is the terminal or closed already. If it was a
// primary file, the terminal takes its place.
func (f *File) Close() { f.check(f.close()) }

func (f *File) close() error {
	if f.closed || f.IsTerminal() {
		return nil
	}
	s := f.streams
	f.closed = true
	s.open = slices.DeleteFunc(s.open, func(open *File) bool { return open == f })
	s.SetInput(s.input)
	s.SetOutput(s.output)
	if f.disk == nil {
		return f.flush()
	}
	err := f.flush()
	if err == nil && f.finish != nil {
		f.finish()
	}
	return errors.Join(err, f.disk.Close())
}

func (f *File) length() int64 {
	now := f.now
	f.SetOffset(-1)
	end := f.Offset()
	f.SetOffset(now.offset)
	f.now = now
	return end
}

// copyTo writes the bytes of f from its pointer up to an address.
func (f *File) copyTo(to *File, end int64) {
	buffer := make([]byte, 32<<10)
	for f.now.offset < end {
		f.streams.m.Poll()
		n, err := f.in.Read(buffer[:min(int64(len(buffer)), end-f.now.offset)])
		if errors.Is(err, io.EOF) {
			return
		} else if err != nil {
			sexp.Failf(sexp.ErrIllegalArg, f.name, "%v", disk.Cause(err))
		}
		f.now = cursor{offset: f.now.offset + int64(n)}
		to.Write(string(buffer[:n]))
	}
}
