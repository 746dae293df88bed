// Package grind is MACLISP's way into the prettyprinter (chapter 16 of its manual):
// grindef, and the formats that a user can give to lists by their first element.
//
// An expression is laid out whole by the common layout, and that text is printed.
// Where it comes to a list that has a format, the list's text is passed over and
// the format prints it instead, from the column that the line has reached. Formats
// are Lisp, and print with princ, so all printing goes through the dialect's own
// functions to wherever its output is switched.
package grind

import (
	"strings"

	"lispx/interp"
	"lispx/interp/sexp"
)

// A Span is where the text of an element lies, in bytes.
type Span struct {
	Cell       *sexp.Cell // whose car the element is
	Start, End int
}

// A Lay lays out v from column left, within a width. It returns the text after that
// column, and the spans of the elements at all depths in the order of their starts.
type Lay func(v sexp.Value, left, width int) (string, []Span)

type grinder struct {
	m     *interp.Machine
	lay   Lay
	depth int        // of formats within formats
	last  sexp.Value // the arguments of the latest grindef
}

// Install defines grindef and the vocabulary of formats in m.
func Install(m *interp.Machine, lay Lay) {
	g := &grinder{m: m, lay: lay}
	m.SetVar("grindproperties", m.List(m.Intern("expr"), m.Intern("fexpr"), m.Intern("value"), m.Intern("macro")))
	m.SetVar("programspace", sexp.Nil())
	m.Define(interp.Primitive{Name: "grindef", Args: "NAME...", Quoted: true, Template: "NIL", Fn: g.grindef,
		Help: "Prettyprints the functions and values of the NAMEs, so that they read back. A list before them adds " +
			"properties; nothing repeats the last call."})
	m.Define(g.controls()...)
	m.Define(g.vocabulary()...)
}

func (g *grinder) grindef(m *interp.Machine, a []sexp.Value) sexp.Value {
	if !a[0].IsNil() {
		g.last = a[0]
	}
	names, properties := g.last, m.Elements(m.Var("grindproperties"))
	if names.Car().IsCell() {
		names, properties = names.Cdr(), append(properties, m.Elements(names.Car())...)
	}
	for _, name := range m.Elements(names) {
		if name.Symbol() == nil {
			sexp.Failf(sexp.ErrNotAtom, name, "grindef takes symbols")
		}
		printed := false
		for _, indicator := range properties {
			if form, ok := g.definition(name.Symbol(), indicator); ok {
				g.freshLine()
				g.code(form)
				g.write("\n")
				printed = true
			}
		}
		if !printed {
			m.Terminal.Say(interp.StyleRemark, ";"+m.Text(name, true)+" has nothing to grind")
		}
	}
	return m.Intern("*")
}

// definition returns a form that gives a symbol the property that it has.
func (g *grinder) definition(s *sexp.Symbol, indicator sexp.Value) (sexp.Value, bool) {
	m := g.m
	if v, bound := s.Value(); bound && indicator.Is("value") {
		return m.Dialect.ValueInput(m, s, v)[0], true
	}
	at := m.FindProp(s.Plist(), indicator)
	switch v := at.Value().Nth(1); {
	case at == nil:
		return v, false
	case v.IsCell() && v == m.Dialect.Definition(m, s) &&
		(indicator.Is("expr") || indicator.Is("fexpr") || indicator.Is("macro")):
		return m.Dialect.FunctionInput(m, s)[0], true
	default:
		return m.List(m.Intern("defprop"), s.Atom(), v, indicator), true
	}
}

// destination returns the file whose line counts: nil is the terminal.
func (g *grinder) destination() sexp.Value {
	if g.m.Var("^r").IsNil() || g.m.Var("^w").IsNil() {
		return sexp.Nil()
	}
	return g.m.Var("outfiles").Car()
}

func (g *grinder) ask(fn string) int {
	n, _ := g.m.Call(g.m.BuiltIn(fn), g.destination()).Int64()
	return int(n)
}

func (g *grinder) column() int { return g.ask("charpos") }

// Width returns the room for code that programspace asks for, or otherwise.
func Width(m *interp.Machine, otherwise int) int {
	if v := m.Var("programspace"); v.IsSmall() && v.Small() > 0 {
		return v.Small()
	}
	return otherwise
}

func (g *grinder) width() int {
	const unlimited = 80 // for lines that may be of any length
	if linel := g.ask("linel"); linel > 0 {
		return Width(g.m, linel)
	}
	return Width(g.m, unlimited)
}

func (g *grinder) write(text string) {
	if text != "" {
		g.m.Call(g.m.BuiltIn("princ"), g.m.NewString(text))
	}
}

func (g *grinder) freshLine() {
	if g.column() > 0 {
		g.write("\n")
	}
}

// indentTo goes to a column, on a new line if this one is past it.
func (g *grinder) indentTo(column int) {
	if column = max(column, 0); g.column() > column {
		g.write("\n")
	}
	g.spaces(column - g.column())
}

func (g *grinder) spaces(n int) {
	g.m.Reserve(max(n, 0), 8)
	g.write(strings.Repeat(" ", max(n, 0)))
}

// code prettyprints v from where the line stands.
func (g *grinder) code(v sexp.Value) {
	g.m.Descend(g.depth)
	g.depth++
	defer func() { g.depth-- }()
	if !g.formatted(v) {
		g.plain(v)
	}
}

// plain prints v in the common layout, but for the lists inside it that have formats.
func (g *grinder) plain(v sexp.Value) {
	text, spans := g.lay(v, g.column(), g.width())
	circular, done := g.m.Circular(v), 0
	for _, s := range spans {
		if s.Start >= done && !circular && g.hasFormat(s.Cell.Car()) {
			g.write(text[done:s.Start])
			g.code(s.Cell.Car())
			done = s.End
		}
	}
	g.write(text[done:])
}
