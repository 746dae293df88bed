package save

import (
	"fmt"
	"slices"

	"lispx/internal/kinds"
	"lispx/interp"
	"lispx/interp/lib"
	"lispx/interp/sexp"
	"lispx/prettyprint/files/internal/catalog"
	"lispx/prettyprint/files/internal/coms"
	"lispx/prettyprint/files/internal/source"
	"lispx/prettyprint/files/internal/textfile"
	"lispx/prettyprint/internal/listing"
)

func (s Saver) prettydef(m *interp.Machine, a []sexp.Value) sexp.Value {
	functions, name, commands := a[0], a[1], a[2]
	for _, list := range []sexp.Value{functions, commands} {
		if s := list.Symbol(); s != nil && m.TopValue(s).Is("NOBIND") {
			sexp.Failf(sexp.ErrIllegalArg, list, "give a list, or a variable whose value is one")
		}
	}
	entries := coms.Expand(m, s.Streams, s.CommandsFor(functions, commands), coms.Writing).Entries
	var out *lib.File
	switch {
	case name.IsNil():
		out = s.Streams.Output(name)
	case name.IsCell():
		out = s.Streams.Open(name.Car(), lib.Writing)
	default:
		out = s.Streams.Find(name, lib.Writing)
	}
	if out != nil {
		defer s.Streams.SetOutput(s.Streams.SetOutput(out))
		if s.print(out, entries); !name.IsCell() && !name.IsNil() {
			s.end(out)
		}
		return out.Name()
	}

	path, _ := s.Streams.Target(name)
	if f := s.Named(name); f.IsActive() && areListsOf(f, functions, commands) {
		f.TakeState(false)
		s.save(f)
		path, _ = s.Streams.Path(name)
	} else if f := s.At(path); f.IsActive() {
		s.store(f, s.whole(path, f.Text, entries))
		f.Reprinted()
	} else {
		s.Check(path, s.Streams.Save(path, []byte(s.whole(path, textfile.Text{}, entries).Content)))
	}
	s.Ledger.Settle()
	for _, e := range entries {
		if e.Name != nil && s.Ledger.Own(e.Key) != nil {
			s.Spare(e.Key)
		}
	}
	return m.Intern(path)
}

func areListsOf(f *catalog.File, functions, commands sexp.Value) bool {
	ownFunctions, ownCommands := f.Lists()
	return functions == ownFunctions && commands == ownCommands && f.DefinesList()
}

// whole returns a file printed afresh, in the encoding of its old text. It is an error if a
// thing that could be written does not read back as itself.
func (s Saver) whole(path string, old textfile.Text, entries []coms.Entry) textfile.Text {
	m, text := s.M, old.With(old.Lines(s.printed(path, entries)))
	if listing.Rewords(m) || slices.ContainsFunc(entries, func(e coms.Entry) bool { return e.Role == coms.Action }) {
		return text // the user's own code has had its say
	}
	read := map[kinds.Key]bool{}
	scanner := source.NewScanner(m, text)
	in, err := scanner.Next()
	for ; err == nil; in, err = scanner.Next() {
		for _, d := range source.Definitions(m, in.Forms) {
			live, _ := d.Key.Get(m)
			read[d.Key] = read[d.Key] || !d.Holds() || source.SameValue(m, d.Get(m), live)
		}
	}
	for _, e := range entries {
		if same, written := read[e.Key]; e.Role == coms.Thing && written && !same && s.isWritable(e.Key) {
			s.Check(path, fmt.Errorf("%s would not read back, so the file is left as it is", e.Key))
		}
	}
	return text
}

// isWritable is false for what the listing has said will not read back.
func (s Saver) isWritable(key kinds.Key) bool {
	live, _ := key.Get(s.M)
	v, finite := source.Snapshot(s.M, live)
	if !finite {
		return false
	}
	back, err := source.Read(s.M, source.Text(s.M, v))
	return err == nil && len(back) == 1 && source.SameValue(s.M, back[0], v)
}

func (s Saver) printed(path string, entries []coms.Entry) string {
	defer func(radix int) { s.M.Terminal.Radix = radix }(s.M.Terminal.Radix)
	s.M.Terminal.Radix = 10 // only the file's own commands may ask for octal
	return s.Streams.Capture(path, func(out *lib.File) {
		if s.print(out, entries); s.HasCommands() {
			out.Write("STOP\n")
		}
	})
}

func (s Saver) end(out *lib.File) {
	if out.Column() > 0 {
		out.Write("\n")
	}
	if s.HasCommands() {
		out.Write("STOP\n")
	}
	out.Close()
}

// print writes entries on a file, which is the primary output.
func (s Saver) print(out *lib.File, entries []coms.Entry) {
	l := listing.Listing{M: s.M, File: out, Comments: true, Exact: true}
	entries = slices.DeleteFunc(slices.Clone(entries),
		func(e coms.Entry) bool { return e.Role == coms.Thing && !s.isPrintable(e.Key) })
	for len(entries) > 0 {
		first, n := entries[0], 1
		for s.HasCommands() && n < len(entries) && s.goTogether(first, entries[n]) {
			n++
		}
		if out.Column() > 0 {
			out.Write("\n")
		}
		switch group := entries[:n]; {
		case first.Role == coms.Action:
			s.M.Eval(first.Form)
		case s.HasCommands() && first.Role == coms.Thing && first.Kind == kinds.Function && first.Within.IsNil():
			s.printDefineq(l, group)
		case !s.HasCommands():
			l.Input(s.inputFor(group))
			out.Write("\n")
		default:
			l.Input(s.inputFor(group))
		}
		entries = entries[n:]
	}
}

// isPrintable reports whether a thing has a value to write, and says so if not.
func (s Saver) isPrintable(key kinds.Key) bool {
	_, ok := key.Get(s.M)
	switch {
	case ok:
	case key.Kind == kinds.Function:
		s.Remark("(%s NOT PRINTABLE)", key)
	case key.Kind == kinds.Variable:
		s.Remark("(%s IS UNBOUND)", key)
	default:
		s.Remark("(NO %s PROPERTY FOR %s)", key.Property.Name(), key.Name.Name())
	}
	return ok
}

// goTogether reports whether two entries can be written in one form.
func (s Saver) goTogether(a, b coms.Entry) bool {
	switch {
	case a.Within != b.Within || a.Role != b.Role:
		return false
	case a.Role == coms.Thing:
		return a.Kind == b.Kind && a.Property == b.Property && s.isListed(a.Key) && s.isListed(b.Key)
	}
	return a.Role == coms.Literal && !a.Within.IsNil()
}

// isListed reports whether a thing is written as one of the list that DEFINEQ or DEFLIST takes.
func (s Saver) isListed(key kinds.Key) bool {
	v, _ := key.Get(s.M)
	return key.Kind == kinds.Function || key.Kind == kinds.Property || key.Kind == kinds.Macro && !kinds.IsDefmacro(v)
}

// inputFor returns the input for entries that go together.
func (s Saver) inputFor(group []coms.Entry) []sexp.Value {
	m, first := s.M, group[0]
	var input, pairs []sexp.Value
	for _, e := range group {
		if e.Role != coms.Thing {
			input = append(input, e.Form)
			continue
		}
		v, _ := e.Get(m)
		if input, pairs = e.Input(m, v), append(pairs, m.List(e.Name.Atom(), v)); input == nil {
			sexp.Failf(sexp.ErrIllegalArg, e.Name.Atom(),
				"this Lisp has no way to write its property %s", e.Property.Name())
		}
	}
	if len(pairs) > 1 && first.Kind == kinds.Function {
		m.SetCdr(input[0].Cell(), m.List(pairs...))
	} else if pairs != nil && input[0].Car().Is("PUTPROPS") {
		input[0] = kinds.Deflist(m, first.Property.Atom(), pairs...)
	}
	if first.Within.IsNil() {
		return input
	}
	return []sexp.Value{m.Prepend(m.Elements(first.Within), m.List(input...))}
}

func (s Saver) printDefineq(l listing.Listing, functions []coms.Entry) {
	l.File.Write("(DEFINEQ\n")
	for _, e := range functions {
		def, _ := e.Get(s.M)
		l.File.Write("\n")
		l.Function(e.Name, def)
	}
	l.File.Write(")\n")
}

func (s Saver) printFunctions(m *interp.Machine, a []sexp.Value) sexp.Value {
	command := m.Cons(m.Intern("FNS"), m.List(s.OneOrMore(a[0])...))
	s.print(s.Streams.Output(sexp.Nil()), coms.Expand(m, s.Streams, m.List(command), coms.Writing).Entries)
	return sexp.Nil()
}

func (s Saver) printDate(m *interp.Machine, a []sexp.Value) sexp.Value {
	out, name := s.Streams.Output(sexp.Nil()), a[0]
	if named := s.Streams.Find(name, lib.Writing); named != nil {
		out = named
	} else if name.IsNil() {
		name = out.Name()
	}
	heading := []sexp.Value{m.Intern("FILECREATED"), m.Call(m.BuiltIn("DATE")), name}
	if !a[1].IsNil() {
		heading = append(append(heading, m.Intern("changes"), m.Intern("to:")), s.OneOrMore(a[1])...)
	}
	s.print(out, []coms.Entry{{Role: coms.Literal, Form: m.List(heading...)}})
	return sexp.Nil()
}

func (s Saver) endFile(_ *interp.Machine, a []sexp.Value) sexp.Value {
	out := s.Streams.Output(a[0])
	s.end(out)
	return out.Name()
}
