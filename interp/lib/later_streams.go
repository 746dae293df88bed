package lib

import (
	"errors"
	"io"
	"slices"
	"strconv"

	"lispx/internal/disk"
	"lispx/interp"
	"lispx/interp/sexp"
)

// The name of an open file serves for its stream.
func laterStreamTable(s *Streams) table {
	strings, dribble := &stringStreams{Streams: s}, &dribbler{Streams: s}
	return table{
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
		{Name: "OPENSTRINGSTREAM", Args: "STRING", Fn: strings.openText, Help: "Opens the characters of STRING for reading; returns a name to read them by."},
		{Name: "PEEKCCODE", Args: "FILE", Help: "As PEEKC, but returns the character's code.",
			Fn: func(m *machine, a []value) value { return firstCode(m, []value{m.Call(m.BuiltIn("PEEKC"), a[0])}) }},
		{Name: "FORCEOUTPUT", Args: "FILE", Help: "Writes out what FILE holds in its buffer.",
			Fn: func(_ *machine, a []value) value { f := s.Output(a[0]); f.check(f.flush()); return f.name }},
		{Name: "COPYBYTES", Args: "FROM TO START END", Fn: s.copyBytes,
			Help: "Copies from one open file to another: the bytes from START up to END, or START bytes, or the rest."},
		{Name: "READARRAY", Args: "N P ORIGIN", Fn: readArray, Help: "A new ARRAY, with the elements of the list that is read next."},
		{Name: "DRIBBLE", Args: "FILE APPENDFLG", Fn: dribble.start, Help: "Copies to FILE all that Lisp shows, until the next DRIBBLE; returns the previous file."},
		{Name: "DRIBBLEFILE", Help: "The file that DRIBBLE is writing, or NIL.", Fn: func(*machine, []value) value { return dribble.name() }},
	}
}

// readArray takes (element... T second-half...), where T and the rest may be missing.
func readArray(m *machine, a []value) value {
	array := makeArray(m, []value{a[0], a[1], sexp.Nil(), a[2]})
	contents, size := m.Elements(m.Call(m.BuiltIn("READ"))), array.Array().Len()
	for i, x := range contents[:min(size, len(contents))] {
		m.SetElement(array.Array(), i, x)
	}
	halves := contents[min(size+1, len(contents)):]
	for i, x := range halves {
		setSecondHalf(m, []value{array, sexp.Int(origin(array.Array()) + size - len(halves) + i), x})
	}
	return array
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

type dribbler struct {
	*Streams
	file      *File
	listening bool
}

func (d *dribbler) name() value {
	if d.file == nil || d.file.closed {
		return sexp.Nil()
	}
	return d.file.name
}

func (d *dribbler) start(m *machine, a []value) value {
	previous := d.name()
	if !previous.IsNil() {
		d.file.Close()
	}
	if a[0].IsNil() || a[0] == m.T {
		return previous
	}
	access := "OUTPUT"
	if !a[1].IsNil() {
		access = "APPEND"
	}
	d.file = d.Output(d.openFor(m, []value{a[0], m.Intern(access)}))
	if others := m.Terminal.OnWrite; !d.listening {
		d.listening = true
		m.Terminal.OnWrite = func(style interp.Style, text string) {
			if others != nil {
				others(style, text)
			}
			d.copy(text)
		}
	}
	return previous
}

// copy raises no error, whose message would come here again. Closing the file reports it.
func (d *dribbler) copy(text string) {
	if !d.file.closed {
		n, _ := d.file.out.WriteString(text)
		d.file.now.offset += int64(n)
	}
}
