// Package listing prints definitions and forms on a file, as PRETTYPRINT and
// PRETTYDEF do: under the control of the manual's variables, and with the side
// effects that comments can ask for.
package listing

import (
	"cmp"
	"path/filepath"
	"strings"

	"lispx/interp"
	"lispx/interp/lib"
	"lispx/interp/sexp"
	"lispx/prettyprint/internal/layout"
)

// Definition returns the list that a function is to be printed as: its
// definition, or else its property EXPR, or else NIL.
func Definition(m *interp.Machine, name *sexp.Symbol) sexp.Value {
	if def := m.Dialect.Definition(m, name); def.IsCell() {
		return def
	}
	if expr, ok := m.Lookup("EXPR"); ok {
		for c := range name.Plist().Props() {
			if c.Car() == expr && c.Cdr().Car().IsCell() {
				return c.Cdr().Car()
			}
		}
	}
	return sexp.Nil()
}

// IsWord reports whether v is an atom that reads back: a symbol or a number, which
// a dialect may keep as an object of its own.
func IsWord(m *interp.Machine, v sexp.Value) bool {
	if v.Object() == nil {
		return v.IsAtom()
	}
	number, _ := m.Dialect.Syntax.ParseNumber(v.Object().PrintName())
	return number.Object() == v.Object()
}

// Hidden returns what stands for a comment on the terminal, if anything does.
func Hidden(m *interp.Machine) string {
	if flag := m.Var("**COMMENT**FLG"); !flag.IsNil() {
		return strings.TrimSpace(m.Text(flag, false))
	}
	return ""
}

// A Listing is output to one file.
type Listing struct {
	M    *interp.Machine
	File *lib.File
	// Comments shows comments even on the terminal.
	Comments bool
	// Exact makes it an error to print what would not read back.
	Exact bool
}

// Function prints a definition under its name, and ends the line.
func (l Listing) Function(name *sexp.Symbol, def sexp.Value) {
	m := l.M
	if !m.Dialect.Has(interp.GroupedDefinitions) {
		l.Input(m.Dialect.FunctionInput(m, name))
		return
	}
	if !l.File.IsTerminal() {
		LowerComments(m, def)
	}
	l.print(m.List(name.Atom(), Reworded(m, def)), true,
		func(p *layout.Printer, t *layout.Tree) { p.Print(t, layout.Entry, 0) })
	l.File.Write("\n")
}

// Rewords reports whether definitions are to be printed with more CLISP, or less.
func Rewords(m *interp.Machine) bool {
	return !m.Var("CLISPIFYPRETTYFLG").IsNil() || !m.Var("PRETTYTRANFLG").IsNil()
}

// Reworded returns a definition as CLISPIFYPRETTYFLG and PRETTYTRANFLG want it printed.
func Reworded(m *interp.Machine, def sexp.Value) sexp.Value {
	if clispify := m.BuiltIn("CLISPIFY"); !m.Var("CLISPIFYPRETTYFLG").IsNil() && !clispify.IsNil() {
		def = m.Call(clispify, def)
	}
	if !m.Var("PRETTYTRANFLG").IsNil() && !m.Circular(def) {
		def = translated(m, def, 0)
	}
	return def
}

// Input prints the expressions of one top-level input of a file, and ends the line.
func (l Listing) Input(input []sexp.Value) {
	for i, form := range input {
		if i > 0 {
			l.File.Write(" ")
		}
		l.print(form, false, func(p *layout.Printer, t *layout.Tree) {
			if l.M.Dialect.Has(interp.FileCommands) {
				p.PrintForm(t)
			} else {
				p.Print(t, layout.Code, 0)
			}
		})
	}
	l.File.Write("\n")
}

// Expression prints v with the given left margin, and does not end the line.
func (l Listing) Expression(v sexp.Value, left int, mode layout.Mode) {
	if l.File.Column() > left {
		l.File.Write("\n")
	}
	l.File.Write(strings.Repeat(" ", left-l.File.Column()))
	l.print(v, mode != layout.Data, func(p *layout.Printer, t *layout.Tree) { p.Print(t, mode, left) })
}

func (l Listing) print(v sexp.Value, code bool, lay func(*layout.Printer, *layout.Tree)) {
	m := l.M
	atoms, exact := layout.Speller(m), m.Dialect.Syntax.ForSaving(false)
	atoms.Quotes = layout.AlwaysQuotes(m)
	atoms.AsWritten = !l.File.IsTerminal() || m.Var("PRETTYTRANFLG").IsNil() // PPT shows what is run
	b := layout.Builder{Heap: &m.Heap, Speller: atoms}
	b.Respell = func(v sexp.Value, text string, _ sexp.Context) string {
		switch n, _ := v.Int64(); {
		case v.IsNumber() && l.Exact && (m.Terminal.Radix != 8 || n <= 0): // octal has a mark, and so reads back
			return exact.FormatNumber(v, 10, true)
		case v.IsNumber():
			return m.Text(v, true) // a comment may have changed the radix
		case l.Exact && (text == "" || !IsWord(m, v) && v.Str() == nil) && !v.IsNil():
			what := cmp.Or(text, "the atom with no characters")
			m.Terminal.Say(interp.StyleRemark,
				what+" will not read back from "+filepath.Base(m.Text(l.File.Name(), false)))
		}
		return text
	}
	if code {
		b.OnList = l.obey
	}
	tree := layout.Tree{Shape: m.Dialect.Shape}
	b.Build(&tree, v, false)
	if b.Cut && l.Exact {
		sexp.Failf(sexp.ErrIllegalArg, v, "it is circular or too deep to be written; SYSOUT can keep it")
	}
	if m.Var("PRETTYFLG").IsNil() {
		if l.Exact {
			plain := sexp.Printer{
				Syntax: exact, Readable: true, AsWritten: true, Width: l.File.Width(), Column: l.File.Column(),
			}
			l.File.Write(plain.Print(&m.Heap, v))
		} else {
			l.File.Print(v, true)
		}
		return
	}
	p := layout.Printer{Style: layout.StyleOf(m, l.File.Width()), Column: l.File.Column(), Poll: m.Poll}
	if l.File.IsTerminal() && !l.Comments {
		p.Hidden = Hidden(m)
	}
	lay(&p, &tree)
	l.File.Write(string(p.Text))
}

// obey evaluates the form of a comment (* E form).
func (l Listing) obey(_ *sexp.Cell, list sexp.Value) string {
	if list.Nth(1).Is("E") && isComment(l.M, list) && list.Nth(2).IsCell() && list.Cdr().Cdr().Cdr().IsNil() {
		l.M.Eval(list.Nth(2))
	}
	return ""
}

func isComment(m *interp.Machine, v sexp.Value) bool {
	flag := m.Var("COMMENTFLG")
	return !flag.IsNil() && v.IsCell() && v.Car() == flag && m.Dialect.Has(interp.ListComments)
}

// translated returns v with each CLISP form that has a translation replaced by it.
// What is quoted is data, even if it has been evaluated.
func translated(m *interp.Machine, v sexp.Value, depth int) sexp.Value {
	if !v.IsCell() || v.Car().Is("QUOTE") {
		return v
	}
	m.Descend(depth)
	_, hasOperators := m.Overridden(v)
	if expansion, ok := m.Translation(v.Cell()); hasOperators || ok && !isFunction(m, v.Car()) {
		return translated(m, expansion, depth+1)
	}
	var b sexp.Builder
	for c := range m.Cells(v) {
		b.Add(&m.Heap, translated(m, c.Car(), depth+1))
		v = c.Cdr()
	}
	return b.End(&m.Heap, v)
}

func isFunction(m *interp.Machine, v sexp.Value) bool {
	return v.Symbol() != nil && !m.Dialect.Definition(m, v.Symbol()).IsNil()
}
