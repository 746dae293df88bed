package lib

import (
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"lispx/internal/disk"
	"lispx/interp"
	"lispx/interp/internal/arith"
	"lispx/interp/internal/need"
	"lispx/interp/sexp"
)

// The name of an open file serves for its stream.
func fileTable(s *Streams) table {
	return slices.Concat(table{
		{Name: "INPUT", Args: "FILE", Help: "Makes the open FILE the primary input; returns the previous one.",
			Fn: func(_ *machine, a []value) value { return s.SetInput(s.Input(a[0])).name }},
		{Name: "OUTPUT", Args: "FILE", Help: "Makes the open FILE the primary output; returns the previous one.",
			Fn: func(_ *machine, a []value) value { return s.SetOutput(s.Output(a[0])).name }},
		{Name: "INFILE", Args: "FILE", Help: "Opens FILE as the primary input; returns the previous one.",
			Fn: func(_ *machine, a []value) value { return s.SetInput(s.Open(a[0], Reading)).name }},
		{Name: "OUTFILE", Args: "FILE",
			Help: "Opens a new version of FILE as the primary output; returns the previous one.",
			Fn:   func(_ *machine, a []value) value { return s.SetOutput(s.Open(a[0], Writing)).name }},
		{Name: "IOFILE", Args: "FILE", Help: "Opens FILE for reading and for writing in place; returns its full name.",
			Fn: func(_ *machine, a []value) value { return s.Open(a[0], Updating).name }},
		{Name: "INFILEP", Args: "FILE", Fn: recognizing(Reading), Help: "The full name of FILE if it exists."},
		{Name: "OUTFILEP", Args: "FILE", Fn: recognizing(Writing),
			Help: "The full name that a new version of FILE would have, if its folder exists."},
		{Name: "OPENP", Args: "FILE TYPE", Fn: s.isOpen,
			Help: "The full name of FILE if it is open, for INPUT, OUTPUT or BOTH; without FILE, all open files."},
		{Name: "CLOSEF", Args: "FILE", Fn: s.closeFile,
			Help: "Closes FILE, or else the primary input or output; returns its name."},
		{Name: "CLOSEALL", Fn: s.closeFiles, Help: "Closes all files; returns their names."},
		{Name: "SFPTR", Args: "FILE ADDRESS", Fn: s.setFilePointer,
			Help: "Moves the file pointer to a byte, or for -1 to the end; returns where it was."},
		{Name: "FILEPOS", Args: "PATTERN FILE START END SKIP TAIL", Fn: s.searchFile,
			Help: "As STRPOS, in FILE; leaves the file pointer at the address that it returns."},
		{Name: "READFILE", Args: "FILE", Fn: s.readFile, Help: "A list of the expressions in FILE, up to STOP."},
		{Name: "WRITEFILE", Args: "X FILE DATEFLG", Fn: s.writeFile,
			Help: "Writes the elements of X and STOP on FILE; (FILE) is left open, without the STOP."},
	}, later(table{
		{Name: "OPENFILE", Args: "FILE ACCESS", Fn: s.openFor,
			Help: "Opens FILE for INPUT, OUTPUT, BOTH or APPEND; returns its full name."},
		{Name: "CLOSEF?", Args: "FILE", Help: "Closes FILE if it is open.",
			Fn: func(m *machine, a []value) value {
				if a[0].IsNil() || s.Find(a[0], anyAccess) == nil {
					return sexp.Nil()
				}
				return s.closeFile(m, a)
			}},
		{Name: "GETFILEPTR", Args: "FILE", Help: "How many bytes lie before the file pointer.",
			Fn: func(_ *machine, a []value) value { return sexp.Int(s.either(a[0]).Offset()) }},
		{Name: "SETFILEPTR", Args: "FILE ADDRESS",
			Help: "Moves the file pointer to a byte, or for -1 to the end; returns ADDRESS.",
			Fn:   func(_ *machine, a []value) value { s.either(a[0]).SetOffset(addressArg(a[1])); return a[1] }},
		{Name: "GETEOFPTR", Args: "FILE", Help: "The length of the open FILE, in bytes.",
			Fn: func(_ *machine, a []value) value { return sexp.Int(s.either(a[0]).length()) }},
		{Name: "EOFP", Args: "FILE", Help: "T if nothing is left to read in FILE.",
			Fn: func(m *machine, a []value) value {
				f := s.Input(a[0])
				return m.Bool(!f.IsTerminal() && f.Offset() >= f.length())
			}},
		{Name: "LOAD?", Reach: interp.Unrepeatable, Args: "FILE LDFLG", Help: "As LOAD, unless FILE is loaded already.",
			Fn: func(m *machine, a []value) value {
				if m.Memb(nameField(m, a), m.Var("FILELST")) != nil {
					return sexp.Nil()
				}
				return m.Call(m.Intern("LOAD"), a[0], a[1])
			}},
		{Name: "GETSTREAM", Args: "FILE ACCESS", Help: "The full name of the open FILE.",
			Fn: func(_ *machine, a []value) value {
				if a[1].Is("OUTPUT") {
					return s.Output(a[0]).name
				}
				return s.either(a[0]).name
			}},
		{Name: "STREAMP", Args: "X", Help: "X if it is the full name of an open file.",
			Fn: itself(func(v value) bool { return s.lookup(v, anyAccess) != nil })},
		{Name: "RANDACCESSP", Args: "FILE", Help: "The full name of the open FILE, unless it is the terminal.",
			Fn: func(_ *machine, a []value) value { f := s.either(a[0]); return only(!f.IsTerminal(), f.name) }},
		{Name: "OPENSTRINGSTREAM", Args: "STRING", Fn: (&stringStreams{Streams: s}).openText,
			Help: "Opens the characters of STRING for reading; returns a name to read them by."},
		{Name: "FORCEOUTPUT", Args: "FILE", Help: "Writes out what FILE holds in its buffer.",
			Fn: func(_ *machine, a []value) value { f := s.Output(a[0]); f.check(f.flush()); return f.name }},
		{Name: "COPYBYTES", Args: "FROM TO START END", Fn: s.copyBytes,
			Help: "Copies from one open file to another: the bytes from START up to END, or START bytes, or the rest."},
	}))
}

func recognizing(access Access) function {
	return func(m *machine, a []value) value {
		if a[0] == m.T || a[0].IsNil() || a[0].IsCell() {
			return only(a[0] == m.T, m.T)
		}
		path, found := matching(access)(printName(m, a[0], false))
		if info, err := os.Stat(path); path == "" || err == nil && info.IsDir() {
			return sexp.Nil()
		}
		return only(found || access == Writing && disk.Exists(filepath.Dir(path)+"/."), fullName(m, path))
	}
}

func (s *Streams) names(access Access) value {
	var b sexp.Builder
	for _, f := range s.open {
		if f.access&access == access {
			b.Add(&s.m.Heap, f.name)
		}
	}
	return b.List()
}

func (s *Streams) isOpen(_ *machine, a []value) value {
	access := anyAccess
	switch kind := a[1]; {
	case kind.Is("INPUT"):
		access = Reading
	case kind.Is("OUTPUT"):
		access = Writing
	case kind.Is("BOTH"):
		access = Updating
	case !kind.IsNil():
		sexp.Failf(sexp.ErrIllegalArg, kind, "give INPUT, OUTPUT or BOTH")
	}
	if a[0].IsNil() {
		return s.names(access)
	}
	if f := s.Find(a[0], access); f != nil {
		return f.name
	}
	return sexp.Nil()
}

// either returns the open file of that name. NIL is the primary input unless
// that is the terminal, and then the primary output.
func (s *Streams) either(name value) *File {
	switch {
	case !name.IsNil():
		return s.need(name, anyAccess)
	case !s.input.IsTerminal():
		return s.input
	}
	return s.output
}

func (s *Streams) closeFile(_ *machine, a []value) value {
	f := s.either(a[0])
	f.Close()
	return only(!f.IsTerminal(), f.name)
}

func (s *Streams) closeFiles(*machine, []value) value {
	names := s.names(anyAccess)
	for _, f := range slices.Clone(s.open) {
		f.Close()
	}
	return names
}

func addressArg(v value) int64 {
	n := arith.Int(v)
	if n < -1 {
		sexp.Failf(sexp.ErrIllegalArg, v, "an address cannot be negative")
	}
	return int64(n)
}

func (s *Streams) setFilePointer(_ *machine, a []value) value {
	f := s.either(a[0])
	old := f.Offset()
	if !a[1].IsNil() {
		f.SetOffset(addressArg(a[1]))
	}
	return sexp.Int(old)
}

// searchFile leaves the file pointer as it was if it finds nothing.
func (s *Streams) searchFile(m *machine, a []value) value {
	p, f := patternArg(m, a[0], a[4]), s.Input(a[1])
	origin, end := f.Offset(), addressArg(orElse(a[3], sexp.Int(-1)))
	f.SetOffset(addressArg(orElse(a[2], sexp.Int(origin))))
	var text []rune
	addresses := []int64{f.Offset()} // of each character of text, and of the next
	for more := true; more; {
		for wanted := 2*len(p.text) + 256; more && len(text) < wanted; {
			c, ok := f.next()
			if more = ok && (end < 0 || f.Offset() <= end); more {
				text, addresses = append(text, c), append(addresses, f.Offset())
			}
		}
		if i := p.index(m, text); i >= 0 {
			if !a[5].IsNil() {
				i += len(p.text)
			}
			f.SetOffset(addresses[i])
			return sexp.Int(addresses[i])
		}
		done := max(0, len(text)-len(p.text))
		text, addresses = slices.Delete(text, 0, done), slices.Delete(addresses, 0, done)
	}
	f.SetOffset(origin)
	return sexp.Nil()
}

func (s *Streams) readFile(m *machine, a []value) value {
	f := s.input
	if !a[0].IsNil() {
		f = s.Open(a[0], Reading)
	}
	defer f.Close()
	if f.isLowerCaseSource() {
		f.Fold = func(string, string) bool { return true }
	}
	var b sexp.Builder
	for form, ok := f.Read(); ok && !form.Is("STOP"); form, ok = f.Read() {
		b.Add(&m.Heap, form)
	}
	return b.List()
}

// isLowerCaseSource reports whether f starts like a program that is written in
// lower case. Data in lower case is left as it is.
func (f *File) isLowerCaseSource() bool {
	if f.info == nil || !f.info.Mode().IsRegular() {
		return false
	}
	start, _ := f.in.Peek(f.in.Size()) // a short file gives what it has
	text := "\n" + strings.NewReplacer("\x00", "", "\xff\xfe", "", "\xfe\xff", "", "\ufeff", "").Replace(string(start))
	return strings.Contains(text, "\n(defineq") || strings.Contains(text, "\n(rpaqq ")
}

// writeFile writes no date, like all else that makes a file.
func (s *Streams) writeFile(m *machine, a []value) value {
	forms, name := a[0], a[1]
	if !forms.IsCell() {
		forms = m.Eval(forms)
	}
	if !forms.IsNil() {
		m.Length(need.Cell(forms).Value()) // a ring is refused before a version is made
	}
	leaveOpen := name.IsCell()
	if leaveOpen {
		name = name.Car()
	}
	f := s.output
	if !name.IsNil() {
		f = s.Open(name, Writing)
	}
	if !leaveOpen {
		defer f.Close()
	}
	for c := range m.Cells(forms) {
		f.printLine(c.Car())
	}
	if !leaveOpen {
		f.Write("STOP\n")
	}
	return f.name
}

func (s *Streams) openFor(m *machine, a []value) value {
	access, ok := map[string]Access{
		"INPUT": Reading, "OUTPUT": Writing, "BOTH": Updating, "APPEND": Updating,
	}[printName(m, a[1], false)]
	if !ok {
		sexp.Failf(sexp.ErrIllegalArg, a[1], "give INPUT, OUTPUT, BOTH or APPEND")
	}
	f := s.Open(a[0], access)
	if a[1].Is("APPEND") && !f.IsTerminal() {
		f.SetOffset(-1)
	}
	return f.name
}

type stringStreams struct {
	*Streams
	opened []*File // oldest first
	count  int
}

// openText closes the oldest of many, since programs leave that to the collector.
func (s *stringStreams) openText(m *machine, a []value) value {
	s.opened = slices.DeleteFunc(s.opened, func(f *File) bool { return f.closed })
	if len(s.opened) >= maxFiles/2 {
		s.opened[0].Close()
	}
	s.count++
	f := s.Source("{STRING}"+strconv.Itoa(s.count), printName(m, a[0], false))
	s.opened = append(s.opened, f)
	return f.name
}

func (s *Streams) copyBytes(m *machine, a []value) value {
	from, to := s.Input(a[0]), s.Output(a[1])
	if from == to {
		sexp.Failf(sexp.ErrIllegalArg, from.name, "a file cannot be copied to itself")
	}
	end := from.length()
	switch {
	case !a[3].IsNil():
		from.SetOffset(addressArg(a[2]))
		if addressArg(a[3]) >= 0 {
			end = min(end, addressArg(a[3]))
		}
	case !a[2].IsNil():
		end = from.Offset() + min(end-from.Offset(), addressArg(a[2]))
	}
	from.copyTo(to, end)
	return m.T
}
