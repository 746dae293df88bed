package grind

import (
	"unicode/utf8"

	"lispx/interp"
	"lispx/interp/sexp"
)

// vocabulary holds what formats are written in, and the ready-made ones.
func (g *grinder) vocabulary() []interp.Primitive {
	m := g.m
	type args = []sexp.Value
	doing := func(name, params, help string, do func(a args)) interp.Primitive {
		return interp.Primitive{Name: name, Args: params, Help: help, Fn: func(_ *interp.Machine, a args) sexp.Value {
			do(a)
			return m.T
		}}
	}
	return []interp.Primitive{
		doing("sprint", "X [ROOM] [CLOSERS]", "Prettyprints X, from where ROOM is left on the line.", func(a args) {
			if !a[1].IsNil() {
				g.indentTo(g.width() - number(a[1]))
			}
			g.code(a[0])
		}),
		doing("pprin", "X HOW", "Prints X as a line, a block, a list or code.", func(a args) { g.pprin(a[0], a[1]) }),
		doing("form", "HOW", "In a format: prints the first element of l as pprin does, and takes it off.",
			func(a args) { g.form(a[0]) }),
		doing("turpri", "", "In a format: ends the line.", func(args) { g.write("\n") }),
		doing("indent", "COUNT", "In a format: prints COUNT spaces.", func(a args) { g.spaces(number(a[0])) }),
		doing("indent-to", "ROOM", "In a format: moves to where ROOM is left on the line.",
			func(a args) { g.indentTo(g.width() - number(a[0])) }),
		{Name: "popl", Help: "In a format: takes the first element off l; what is left.",
			Fn: func(*interp.Machine, args) sexp.Value {
				m.SetVar("l", m.Var("l").Cdr())
				return m.Var("l")
			}},
		{Name: "testl", Args: "[N] [REST]", Fn: testl,
			Help: "In a format: element N of l, or the first; with REST, the tail that starts there."},
		{Name: "remsemi", Fn: noComment, Help: "In a format: nil, since the reader leaves no comments in l."},
		{Name: "semi?", Args: "X", Fn: noComment, Help: "In a format: nil, since the reader leaves no comments in l."},

		doing("block-form", "", "A format: fills lines with the elements.", func(args) { g.fill(g.column()) }),
		doing("comment-form", "", "A format: fills lines with the elements after the first.", func(args) {
			g.form(m.Intern("line"))
			g.fill(g.column())
		}),
		doing("lambda-form", "", "A format: the variables stay on the first line.",
			func(args) { g.forms("line", "block") }),
		doing("def-form", "", "A format: the name, the type and the variables stay on the first line.", func(args) {
			if typ := m.Var("l").Nth(2); typ.Is("expr") || typ.Is("fexpr") || typ.Is("macro") {
				g.form(m.Intern("line"))
			}
			g.forms("line", "line", "block")
		}),
		doing("prog-form", "", "A format: lambda-form, with the tags standing out.", func(args) {
			g.form(m.Intern("line"))
			margin := g.column()
			g.forms("block")
			g.body(margin, true)
		}),
		doing("mem-form", "", "A format: the arguments are code, but quoted ones after the first are blocks.",
			func(args) { g.memForm() }),
		doing("setq-form", "", "A format: a line for each variable and its value.", func(args) {
			g.form(m.Intern("line"))
			g.underEachOther(func() { g.forms("line", "code") })
		}),
	}
}

func noComment(*interp.Machine, []sexp.Value) sexp.Value { return sexp.Nil() }

func testl(m *interp.Machine, a []sexp.Value) sexp.Value {
	rest := m.Var("l")
	if !a[0].IsNil() {
		for n := number(a[0]); n > 1 && rest.IsCell(); n-- {
			m.Poll()
			rest = rest.Cdr()
		}
	}
	if a[1].IsNil() {
		return rest.Car()
	}
	return rest
}

func (g *grinder) pprin(v, how sexp.Value) {
	m := g.m
	switch {
	case how.Is("code"):
		g.code(v)
	case !how.Is("line") && !how.Is("block") && !how.Is("list"):
		sexp.Failf(sexp.ErrIllegalArg, how, "line, block, list or code is needed")
	case how.Is("line") || !v.IsCell():
		g.write(m.Text(v, true))
	default:
		defer m.UnbindTo(m.Bindings())
		m.Bind(m.Intern("l").Symbol(), v)
		if g.write("("); how.Is("list") {
			g.form(m.Intern("line"))
		}
		g.fill(g.column())
		g.write(")")
	}
}

// take prints the first element of l and takes it off. It reports whether more follow.
func (g *grinder) take(how sexp.Value) (more bool) {
	c := g.m.Var("l").Cell()
	if c == nil {
		return false
	}
	g.pprin(c.Car(), how)
	g.pass(c)
	return c.Next() != nil
}

func (g *grinder) form(how sexp.Value) {
	if g.take(how) {
		g.write(" ")
	}
}

// forms prints elements that end a line, so no space follows the last.
func (g *grinder) forms(hows ...string) {
	for _, how := range hows[:len(hows)-1] {
		g.form(g.m.Intern(how))
	}
	g.take(g.m.Intern(hows[len(hows)-1]))
}

// fill prints what is left of l as running text.
func (g *grinder) fill(margin int) {
	first := true
	for c := range g.m.Cells(g.m.Var("l")) {
		text := g.m.Text(c.Car(), true)
		switch {
		case first:
		case g.column()+utf8.RuneCountInString(text)+len(" )") > g.width():
			g.indentTo(margin)
		default:
			g.write(" ")
		}
		g.write(text)
		g.pass(c)
		first = false
	}
}

// underEachOther starts each turn at this column, until l is used up.
func (g *grinder) underEachOther(turn func()) {
	var ring sexp.Ring
	for margin := g.column(); g.m.Var("l").IsCell(); {
		g.m.Step(&ring, g.m.Var("l").Cell())
		g.indentTo(margin)
		turn()
	}
}

func (g *grinder) memForm() {
	g.form(g.m.Intern("line"))
	first := true
	g.underEachOther(func() {
		if c := g.m.Var("l").Cell(); !first && c.Car().Car().Is("quote") && g.m.Length(c.Car()) == 2 {
			g.write("'")
			g.pprin(c.Car().Nth(1), g.m.Intern("block"))
			g.pass(c)
		} else {
			g.forms("code")
		}
		first = false
	})
}
