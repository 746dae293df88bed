package files

import (
	"slices"

	"lispx/interp"
	"lispx/interp/lib"
	"lispx/interp/sexp"
	"lispx/prettyprint/files/internal/coms"
	"lispx/prettyprint/files/internal/source"
	"lispx/prettyprint/files/internal/textfile"
	"lispx/prettyprint/internal/listing"
)

func (p *Package) prettydef(m *interp.Machine, a []sexp.Value) sexp.Value {
	functions, name, commands := a[0], a[1], a[2]
	for _, list := range []sexp.Value{functions, commands} {
		if s := list.Symbol(); s != nil && m.TopValue(s).Is("NOBIND") {
			sexp.Failf(sexp.ErrIllegalArg, list, "give a list, or a variable whose value is one")
		}
	}
	entries := coms.Expand(m, p.streams, p.commandsFor(functions, commands), coms.Writing).Entries
	var out *lib.File
	switch {
	case name.IsNil():
		out = p.streams.Output(name)
	case name.IsCell():
		out = p.streams.Open(name.Car(), lib.Writing)
	default:
		out = p.streams.Find(name, lib.Writing)
	}
	if out != nil {
		defer p.streams.SetOutput(p.streams.SetOutput(out))
		if p.print(out, entries); !name.IsCell() && !name.IsNil() {
			p.end(out)
		}
		return out.Name()
	}

	path, _ := p.streams.Target(name)
	if f := p.named(name); p.isActive(f) && p.areListsOf(f, functions, commands) {
		p.save(f)
		path, _ = p.streams.Path(name)
	} else if f := p.at(path); p.isActive(f) {
		p.writeWhole(path, f, entries)
	} else {
		p.writeWhole(path, nil, entries)
	}
	for _, e := range entries {
		if e.Role != coms.Thing {
			continue
		}
		if v, ok := e.Live(m); ok {
			p.give(e.Key, v)
		}
	}
	return m.Intern(path)
}

func (p *Package) areListsOf(f *file, functions, commands sexp.Value) bool {
	ownFunctions, ownCommands := p.lists(f)
	return functions == ownFunctions && commands == ownCommands && p.definesList(f)
}

// writeWhole prints a file afresh, and stores it only once all has gone well. The
// file's record may be nil.
func (p *Package) writeWhole(path string, f *file, entries []coms.Entry) {
	var text textfile.Text
	if f != nil {
		text = f.text
	}
	text = text.With(text.Lines(p.printed(path, entries)))
	if f == nil {
		p.check(path, p.streams.Save(path, []byte(text.Content)))
		return
	}
	p.store(f, text)
	p.index(f, nil, p.accept)
	p.takeStock(f, false)
}

func (p *Package) printed(path string, entries []coms.Entry) string {
	defer func(radix int) { p.m.Terminal.Radix = radix }(p.m.Terminal.Radix)
	p.m.Terminal.Radix = 10 // only the file's own commands may ask for octal
	return p.streams.Capture(path, func(out *lib.File) {
		if p.print(out, entries); p.interlisp() {
			out.Write("STOP\n")
		}
	})
}

func (p *Package) end(out *lib.File) {
	if out.Column() > 0 {
		out.Write("\n")
	}
	if p.interlisp() {
		out.Write("STOP\n")
	}
	out.Close()
}

// print writes entries on a file, which is the primary output.
func (p *Package) print(out *lib.File, entries []coms.Entry) {
	l := listing.Listing{M: p.m, File: out, Comments: true, Exact: true}
	entries = slices.DeleteFunc(slices.Clone(entries), func(e coms.Entry) bool { return e.Role == coms.Thing && !p.isPrintable(e.Key) })
	for len(entries) > 0 {
		first, n := entries[0], 1
		for p.interlisp() && n < len(entries) && goTogether(first, entries[n]) {
			n++
		}
		if out.Column() > 0 {
			out.Write("\n")
		}
		switch group := entries[:n]; {
		case first.Role == coms.Action:
			p.m.Eval(first.Form)
		case p.interlisp() && first.Role == coms.Thing && first.Kind == source.Function && first.Within.IsNil():
			p.printDefineq(l, group)
		case !p.interlisp():
			l.Input(p.inputFor(group))
			out.Write("\n")
		default:
			l.Input(p.inputFor(group))
		}
		entries = entries[n:]
	}
}

// isPrintable reports whether a thing has a value to write, and says so if not.
func (p *Package) isPrintable(key source.Key) bool {
	_, ok := key.Live(p.m)
	switch {
	case ok:
	case key.Kind == source.Function:
		p.remark("(%s NOT PRINTABLE)", key)
	case key.Kind == source.Variable:
		p.remark("(%s IS UNBOUND)", key)
	default:
		p.remark("(NO %s PROPERTY FOR %s)", key.Property.Name(), key.Name.Name())
	}
	return ok
}

// goTogether reports whether two entries can be written in one form.
func goTogether(a, b coms.Entry) bool {
	switch {
	case a.Within != b.Within || a.Role != b.Role:
		return false
	case a.Role == coms.Thing:
		return a.Kind == b.Kind && a.Kind != source.Variable && a.Property == b.Property
	}
	return a.Role == coms.Literal && !a.Within.IsNil()
}

// inputFor returns the input for entries that go together.
func (p *Package) inputFor(group []coms.Entry) []sexp.Value {
	m, first := p.m, group[0]
	var input, pairs []sexp.Value
	for _, e := range group {
		if e.Role != coms.Thing {
			input = append(input, e.Form)
			continue
		}
		v, _ := e.Live(m)
		input, pairs = e.Input(m, v), append(pairs, m.List(e.Name.Atom(), v))
	}
	if len(pairs) > 1 && first.Kind == source.Function {
		m.SetCdr(input[0].Cell(), m.List(pairs...))
	} else if len(pairs) > 1 {
		m.SetCar(input[0].Nth(1).Cdr().Cell(), m.List(pairs...))
	}
	if first.Within.IsNil() {
		return input
	}
	return []sexp.Value{m.Prepend(m.Elements(first.Within), m.List(input...))}
}

func (p *Package) printDefineq(l listing.Listing, functions []coms.Entry) {
	l.File.Write("(DEFINEQ\n")
	for _, e := range functions {
		def, _ := e.Live(p.m)
		l.File.Write("\n")
		l.Function(e.Name, def)
	}
	l.File.Write(")\n")
}

func (p *Package) printFunctions(m *interp.Machine, a []sexp.Value) sexp.Value {
	command := m.Cons(m.Intern("FNS"), m.List(p.oneOrMore(a[0])...))
	p.print(p.streams.Output(sexp.Nil()), coms.Expand(m, p.streams, m.List(command), coms.Writing).Entries)
	return sexp.Nil()
}

func (p *Package) printDate(m *interp.Machine, a []sexp.Value) sexp.Value {
	out, name := p.streams.Output(sexp.Nil()), a[0]
	if named := p.streams.Find(name, lib.Writing); named != nil {
		out = named
	} else if name.IsNil() {
		name = out.Name()
	}
	heading := []sexp.Value{m.Intern("FILECREATED"), m.Call(m.BuiltIn("DATE")), name}
	if !a[1].IsNil() {
		heading = append(append(heading, m.Intern("changes"), m.Intern("to:")), p.oneOrMore(a[1])...)
	}
	p.print(out, []coms.Entry{{Role: coms.Literal, Form: m.List(heading...)}})
	return sexp.Nil()
}

func (p *Package) endFile(_ *interp.Machine, a []sexp.Value) sexp.Value {
	out := p.streams.Output(a[0])
	p.end(out)
	return out.Name()
}
