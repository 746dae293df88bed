package grind

import (
	"lispx/interp"
	"lispx/interp/sexp"
)

// A format is a function of no arguments, on the property list of the atom that
// heads the lists that it is for.
const (
	grindfn    = "grindfn"    // prints the first elements, after the parenthesis
	grindmacro = "grindmacro" // prints all of the list, or answers nil
	readmacro  = "readmacro"  // is no function, but the characters that stand for the head
)

func (g *grinder) controls() []interp.Primitive {
	return []interp.Primitive{
		{Name: grindfn, Args: "NAMES FORMAT...", Quoted: true, Template: "NIL", Fn: g.assigner(grindfn),
			Help: "Has FORMAT, a function's name or some forms, grind the first elements of the lists that start " +
				"with one of NAMES."},
		{Name: grindmacro, Args: "NAMES FORMAT...", Quoted: true, Template: "NIL", Fn: g.assigner(grindmacro),
			Help: "Has FORMAT grind the whole of the lists that start with one of NAMES, unless its value is nil."},
		{Name: readmacro, Args: "NAMES CHARACTERS", Quoted: true, Template: "NIL",
			Help: "Has (NAME x) ground as CHARACTERS and then x.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				return g.each(a[0], func(s *sexp.Symbol) { m.PutProp(s, m.Intern(readmacro), a[1]) })
			}},
		{Name: "unformat", Args: "NAMES", Quoted: true, Template: "NIL", Help: "Takes away the formats of NAMES.",
			Fn: func(_ *interp.Machine, a []sexp.Value) sexp.Value { return g.each(a[0], g.unformat) }},
		{Name: "remgrind", Args: "PART...", Quoted: true, Template: "NIL", Fn: g.remgrind,
			Help: "Takes away all formats, if PART is format or is not given."},
		{Name: "programspace", Args: "WIDTH", Fn: programspace,
			Help: "Sets the width that code is ground in; nil follows the line's length."},
		{Name: "pagewidth", Args: "PAGE PROGRAM GAP COMMENTS",
			Help: "Sets the width of code to PROGRAM. Comments have no column of their own.",
			Fn:   func(m *interp.Machine, a []sexp.Value) sexp.Value { return programspace(m, a[1:]) }},
	}
}

func programspace(m *interp.Machine, a []sexp.Value) sexp.Value {
	if !a[0].IsNil() {
		number(a[0])
	}
	m.SetVar("programspace", a[0])
	return a[0]
}

func number(v sexp.Value) int {
	if !v.IsSmall() {
		sexp.Failf(sexp.ErrIllegalArg, v, "a small fixnum is needed")
	}
	return v.Small()
}

// each calls do for a symbol, or for each of a list of them.
func (g *grinder) each(names sexp.Value, do func(*sexp.Symbol)) sexp.Value {
	all := []sexp.Value{names}
	if names.IsCell() {
		all = g.m.Elements(names)
	}
	for _, name := range all {
		if name.Symbol() == nil {
			sexp.Failf(sexp.ErrNotAtom, name, "a format belongs to a symbol")
		}
		do(name.Symbol())
	}
	return names
}

func (g *grinder) assigner(indicator string) func(*interp.Machine, []sexp.Value) sexp.Value {
	return func(m *interp.Machine, a []sexp.Value) sexp.Value {
		format := a[0].Nth(1)
		if format.Symbol() == nil {
			format = m.Prepend([]sexp.Value{m.Intern("lambda"), sexp.Nil()}, a[0].Cdr())
		}
		return g.each(a[0].Car(), func(s *sexp.Symbol) { m.PutProp(s, m.Intern(indicator), format) })
	}
}

func (g *grinder) unformat(s *sexp.Symbol) {
	for _, indicator := range []string{grindfn, grindmacro, readmacro} {
		g.m.RemProp(s, g.m.Intern(indicator))
	}
}

func (g *grinder) remgrind(m *interp.Machine, a []sexp.Value) sexp.Value {
	if a[0].IsNil() || a[0].Car().Is("format") {
		for s := range m.Symbols() {
			g.unformat(s)
		}
	}
	return sexp.Nil()
}

func (g *grinder) format(list sexp.Value, indicator string) sexp.Value {
	if !list.IsCell() || indicator == readmacro && (!list.Cdr().IsCell() || !list.Cdr().Cdr().IsNil()) {
		return sexp.Nil()
	}
	return g.m.Prop(list.Car(), g.m.Intern(indicator))
}

func (g *grinder) hasFormat(v sexp.Value) bool {
	return !g.format(v, grindfn).IsNil() || !g.format(v, grindmacro).IsNil() || !g.format(v, readmacro).IsNil()
}

// formatted prints a list by its format, and reports whether it had one that did.
// A format finds what is left of the list in l, and the room on the line in n.
func (g *grinder) formatted(list sexp.Value) bool {
	m := g.m
	if !g.hasFormat(list) {
		return false
	}
	defer m.UnbindTo(m.Bindings())
	m.Bind(m.Intern("l").Symbol(), list)
	m.Bind(m.Intern("n").Symbol(), sexp.Int(g.width()-g.column()))
	if macro := g.format(list, grindmacro); !macro.IsNil() && !m.Call(macro).IsNil() {
		return true
	}
	if characters := g.format(list, readmacro); !characters.IsNil() {
		g.write(m.Text(characters, false))
		g.code(list.Nth(1))
		return true
	}
	fn := g.format(list, grindfn)
	if fn.IsNil() {
		return false
	}
	g.write("(")
	left := g.column()
	m.SetVar("n", sexp.Int(g.width()-left))
	m.Call(fn)
	g.body(left+1, false)
	g.write(")")
	return true
}

// body prints what is left of l, one element under the other. Where tags is set,
// atoms stand out to the left.
func (g *grinder) body(margin int, tags bool) {
	const tagOutdent = 4
	for c := range g.m.Cells(g.m.Var("l")) {
		if g.write("\n"); tags && !c.Car().IsCell() {
			g.indentTo(margin - tagOutdent)
		} else {
			g.indentTo(margin)
		}
		g.code(c.Car())
		g.pass(c)
	}
}

// pass makes l what follows a cell, and prints that if it is a dotted tail.
func (g *grinder) pass(c *sexp.Cell) {
	rest := c.Cdr()
	if !rest.IsCell() && !rest.IsNil() {
		g.write(" . " + g.m.Text(rest, true))
		rest = sexp.Nil()
	}
	g.m.SetVar("l", rest)
}
