package transor

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"lispx/assistant"
	"lispx/internal/code"
	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/prettyprint"
)

// A workbench is TRANSORSET. All that it keeps is in variables and properties, and so can be undone.
type workbench struct{ *translator }

type command struct {
	assistant.Command
	run func(args []value) value
}

func (b workbench) table() []command {
	entry := func(name, args string, run func([]value) value, help string) command {
		return command{assistant.Command{Name: name, Args: args, Help: help}, run}
	}
	return []command{
		entry("FN", "NAME", b.choose, "Says whose transformation the edit commands that are typed next are added to."),
		entry("SHOW", "NAME...", b.each(b.show), "Prints transformations."),
		entry("EDIT", "NAME...", b.each(b.edit), "Edits transformations."),
		entry("ERASE", "NAME...", b.each(func(fn value) { b.put(fn, sexp.Nil()) }), "Deletes transformations."),
		entry("TEST", "FORM", b.test, "Translates a copy of FORM, or of the last one."),
		entry("NOTE", "NAME TEXT...", b.note, "Defines a note for REMARK, or edits it."),
		entry("DELNOTE", "NAME", b.deleteNote, "Deletes a note."),
		entry("DUMP", "FILE", b.dump, "Saves the transformations and the notes in FILE, or in the last one."),
		entry("EXIT", "", nil, "Leaves TRANSORSET."),
		entry("OK", "", nil, "Leaves TRANSORSET."),
	}
}

func (b workbench) converse(a *assistant.Assistant) value {
	m, table, done := b.m, b.table(), false
	level := assistant.Break{Prompt: "+", Done: func() bool { return done }}
	for _, c := range table {
		level.Commands = append(level.Commands, c.Command)
	}
	level.Claim = func(line []value) (int, func()) {
		first := line[0]
		word := code.Head(m.List(first))
		isNamed := func(c assistant.Command) bool { return c.Name == word }
		switch i := slices.IndexFunc(level.Commands, isNamed); {
		case i >= 0 && table[i].run == nil:
			return 1, func() { done = true }
		case i >= 0:
			return len(line), func() { m.ShowValue(table[i].run(line[1:])) }
		case !b.editor.IsCommand(first) || slices.ContainsFunc(a.Commands(), isNamed) ||
			len(line) > 1 && first.Symbol() != nil && !first.Symbol().Def().IsNil(): // as in PP(FOO)
			return 0, nil
		}
		return len(line), func() {
			fn := b.current()
			b.put(fn, m.Prepend(m.Elements(b.transformation(fn)), m.Copy(m.List(line...))))
		}
	}
	a.RunExecutive(level)
	return sexp.Nil()
}

func (b workbench) set(variable string, v value) { b.m.Set(b.m.Intern(variable).Symbol(), v) }

func (b workbench) transformation(fn value) value { return b.m.Prop(fn, b.m.Intern("XFORM")) }

func (b workbench) current() value {
	fn := b.m.Var("CURRENTFN")
	if fn.Symbol() == nil {
		b.m.Complain("NO CURRENT FUNCTION: CHOOSE ONE WITH", b.m.Intern("FN"))
	}
	return fn
}

func atom(name value) value {
	if name.Symbol() == nil {
		sexp.Fail(sexp.ErrNotAtom, name)
	}
	return name
}

// put gives a function its transformation, or for NIL takes that away.
func (b workbench) put(fn, commands value) {
	m := b.m
	names := slices.DeleteFunc(m.Elements(m.Var("TRANSFORMATIONS")), func(other value) bool { return other == fn })
	if commands.IsNil() {
		m.RemProp(fn.Symbol(), m.Intern("XFORM"))
	} else {
		b.nameRemarks(fn, commands, 0)
		m.PutProp(fn.Symbol(), m.Intern("XFORM"), commands)
		names = append(names, fn)
	}
	b.set("TRANSFORMATIONS", b.sorted(names))
}

// sorted returns a list of atoms, or of lists that start with one, in the order of the alphabet.
func (b workbench) sorted(all []value) value {
	slices.SortStableFunc(all, func(x, y value) int { return strings.Compare(b.m.Brief(x, 1, 1), b.m.Brief(y, 1, 1)) })
	return b.m.List(all...)
}

// nameRemarks makes a note of the text in each (REMARK word word...), and leaves its name there.
func (b workbench) nameRemarks(fn, x value, depth int) {
	m := b.m
	if m.Descend(depth); !x.Car().Is("REMARK") || !x.Cdr().Cdr().IsCell() && !x.Nth(1).IsCell() {
		for c := range m.Cells(x) {
			b.nameRemarks(fn, c.Car(), depth+1)
		}
		return
	}
	name := m.Intern(fn.Symbol().Name() + ":")
	for n := 1; b.noteNamed(name).IsCell(); n++ {
		name = m.Intern(fmt.Sprintf("%s%d:", fn.Symbol().Name(), n))
	}
	b.defineNote(name, m.Elements(x.Cdr()))
	m.SetCdr(x.Cell(), m.List(name))
}

func (b workbench) choose(args []value) value {
	if len(args) > 0 {
		if b.set("CURRENTFN", atom(args[0])); b.transformation(args[0]).IsCell() {
			b.m.Terminal.Say(interp.StyleRemark, "(OLD TRANSFORMATIONS)")
		}
	}
	return b.m.Var("CURRENTFN")
}

// each makes a command for some functions, the last of which becomes the current one.
func (b workbench) each(do func(fn value)) func([]value) value {
	return func(args []value) value {
		if len(args) == 0 {
			args = []value{b.current()}
		}
		for _, fn := range args {
			b.set("CURRENTFN", atom(fn))
			do(fn)
		}
		return b.current()
	}
}

func (b workbench) show(fn value) {
	text := prettyprint.Text(b.m, b.transformation(fn), prettyprint.Options{Left: 3, Data: true})
	b.m.Terminal.Say(interp.StyleOutput, b.m.Text(fn, true)+"\n   "+strings.TrimLeft(text, " "))
}

func (b workbench) edit(fn value) { b.put(fn, b.m.Call(b.m.BuiltIn("EDITE"), b.transformation(fn))) }

func (b workbench) test(args []value) value {
	m, n := b.m, &notes{m: b.m}
	if len(args) > 0 {
		b.set("TESTFORM", m.Copy(args[0]))
	}
	form := b.translate(m.Copy(m.Var("TESTFORM")), sexp.Nil(), n).Car()
	m.Terminal.Write(interp.StyleOutput, n.forms())
	return form
}

func (b workbench) noteNamed(name value) value { return b.m.Assoc(name, b.m.Var("USERNOTES")) }

func (b workbench) defineNote(name value, text []value) {
	m := b.m
	if len(text) == 1 && text[0].IsCell() {
		text = m.Elements(text[0])
	}
	note := m.List(name, m.Cons(m.Intern("*"), m.Cons(m.Intern("%"), m.Copy(m.List(text...)))))
	b.set("USERNOTES", b.sorted(append(m.Elements(m.Var("USERNOTES")), note)))
}

func (b workbench) note(args []value) value {
	m := b.m
	name := atom(m.List(args...).Car())
	if old := b.noteNamed(name); old.IsCell() {
		m.Call(m.BuiltIn("EDITE"), old.Nth(1))
		return name
	}
	text := args[1:]
	if len(text) == 0 { // it is on the next line
		if text = []value{m.Call(m.BuiltIn("LISPXREAD"))}; !text[0].IsCell() {
			text = append(text, m.Elements(m.Call(m.BuiltIn("READLINE")))...)
		}
	}
	b.defineNote(name, text)
	return name
}

func (b workbench) deleteNote(args []value) value {
	m, name := b.m, b.m.List(args...).Car()
	note := b.noteNamed(name)
	if note.IsNil() {
		sexp.Failf(sexp.ErrIllegalArg, name, "there is no such note")
	}
	b.set("USERNOTES",
		m.List(slices.DeleteFunc(m.Elements(m.Var("USERNOTES")), func(v value) bool { return v == note })...))
	return name
}

// dump has the file's list of commands include (TRANSAVE), which stands for all of TRANSOR's.
func (b workbench) dump(args []value) value {
	m := b.m
	if len(args) > 0 {
		b.set("DUMPFILE", args[0])
	}
	file := m.Var("DUMPFILE")
	if file.Symbol() == nil && file.Str() == nil {
		sexp.Failf(sexp.ErrIllegalArg, file, "DUMP needs the name of a file")
	}
	stem, _, _ := strings.Cut(strings.ToUpper(filepath.Base(m.Text(file, false))), ".")
	commands, functions := m.Var(stem+"VARS"), m.Intern(stem+"FNS")
	if m.Assoc(m.Intern("TRANSAVE"), commands).IsNil() {
		b.set(stem+"VARS", m.Prepend(m.Elements(commands), b.read("((TRANSAVE))")))
	}
	if !m.Var(stem + "FNS").IsCell() {
		functions = sexp.Nil()
	}
	return m.Call(m.BuiltIn("PRETTYDEF"), functions, file, m.Intern(stem+"VARS"))
}
