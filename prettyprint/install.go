package prettyprint

import (
	"strings"

	"lispx/dwim/spell"
	"lispx/interp"
	"lispx/interp/lib"
	"lispx/interp/sexp"
	"lispx/prettyprint/internal/layout"
	"lispx/prettyprint/internal/listing"
)

// The built-in functions that are everyday English words too.
const englishWords = "AND APPEND APPLY ARRAY ATOM BREAK CHARACTER COPY COUNT DEFINE DIFFERENCE ERROR EVERY FIX " +
	"FUNCTION GET GO HELP INPUT LAST LENGTH LIST LOAD MAP MEMBER MERGE MINUS NOT OR OUTPUT PLUS POSITION PRINT " +
	"PUT READ REMOVE RESET RETURN REVERSE SET SOME SORT SPACES TIMES TRACE UNION VARIABLES " +
	"A ALWAYS AS BY DO ELSE FIND FIRST FOR FROM IF IN IS IT NEVER ON THEN TO UNLESS UNTIL WHEN WHERE WHILE"

// Install defines PP and its kin in m, and the variables that control them.
func Install(m *interp.Machine, streams *lib.Streams) {
	m.SetVar("PRETTYFLG", m.T)
	p := &printer{streams: streams}
	table := p.primitives()
	if m.Dialect.Has(interp.ListComments) {
		table = append(table, interp.Primitive{
			Name: "*", Args: "WORD...", Quoted: true, Template: "NIL", Op: interp.OpComment,
			Help: "A comment. Its value is the list of its words.",
			Fn:   func(_ *interp.Machine, a []sexp.Value) sexp.Value { return a[0] },
		})
		m.SetVar("#RPARS", sexp.Int(layout.DefaultBrackets))
		m.SetVar("FIRSTCOL", sexp.Int(layout.DefaultCommentColumn))
		m.SetVar("PRETTYLCOM", sexp.Int(layout.DefaultLongComment))
		m.SetVar("COMMENTFLG", m.Intern("*"))
		m.SetVar("**COMMENT**FLG", m.NewString(" **COMMENT** "))
		m.SetVar("ABBREVLST", m.Words("ETC. I.E. E.G. etc. i.e. e.g."))
		m.SetVar("LCASELST", m.Words(englishWords))
		for _, name := range []string{"UCASELST", "CLISPIFYPRETTYFLG", "PRETTYTRANFLG"} {
			m.SetVar(name, sexp.Nil())
		}
	}
	for i := range table {
		table[i].Name = strings.Map(m.Dialect.FoldCase, table[i].Name)
	}
	m.Define(table...)
	if m.Dialect.Has(interp.Grinder) {
		installGrind(m)
	}
}

type printer struct{ streams *lib.Streams }

func (p *printer) primitives() []interp.Primitive {
	return []interp.Primitive{
		{Name: "PP", Args: "NAME...", Quoted: true, Template: "NIL", Fn: p.onTerminal(false),
			Help: "Prettyprints functions or variables on the terminal, with comments hidden."},
		{Name: "PP*", Args: "NAME...", Quoted: true, Template: "NIL", Fn: p.onTerminal(true),
			Help: "PP, with the comments."},
		{Name: "PRETTYPRINT", Args: "NAMES", Fn: p.prettyprint,
			Help: "Prettyprints the functions or variables NAMES on the primary output."},
		{Name: "PRINTDEF", Args: "X [LEFT] [DEF]", Fn: p.printdef,
			Help: "Prettyprints X on the primary output from column LEFT; as code if DEF is true."},
		{Name: "TAB", Args: "COLUMN [MINSPACES] [FILE]", Fn: p.tab,
			Help: "Spaces over to COLUMN, on a new line if that leaves fewer than MINSPACES (1)."},
		{Name: "WIDEPAPER", Args: "FLG", Fn: widepaper,
			Help: "Sets the margins for 120 columns, or with NIL for 72; the previous setting."},
		{Name: "L-CASE", Args: "X [FLG]", Help: "X in lower case; with FLG, its first letter stays a capital.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				return respell(m, a[0], func(text string) string { return listing.Lower(text, !a[1].IsNil()) }, 0)
			}},
		{Name: "U-CASE", Args: "X", Help: "X in upper case.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value { return respell(m, a[0], strings.ToUpper, 0) }},
	}
}

func (p *printer) onTerminal(comments bool) func(*interp.Machine, []sexp.Value) sexp.Value {
	return func(m *interp.Machine, a []sexp.Value) sexp.Value {
		names := a[0]
		if !names.IsCell() {
			names = m.List(names) // NIL stands for the latest name
		}
		printed := printNames(listing.Listing{M: m, File: p.streams.Terminal(), Comments: comments}, names)
		if len(printed) == 1 {
			return printed[0]
		}
		return m.List(printed...)
	}
}

func (p *printer) prettyprint(m *interp.Machine, a []sexp.Value) sexp.Value {
	names := a[0]
	if s := names.Symbol(); s != nil {
		if names, _ = s.Value(); !names.IsCell() {
			names = m.List(a[0])
		}
	}
	printed := printNames(listing.Listing{M: m, File: p.streams.Output(sexp.Nil())}, names)
	if len(printed) == 1 && printed[0].IsCell() {
		return printed[0]
	}
	return m.List(printed...)
}

// printNames returns each name as it was respelt, or else (name NOT PRINTABLE).
func printNames(l listing.Listing, names sexp.Value) (printed []sexp.Value) {
	m := l.M
	for _, given := range m.Elements(names) {
		name, ok := spell.Argument(m, given, func(s *sexp.Symbol) bool {
			return listing.Definition(m, s).IsCell() || !m.TopValue(s).Is("NOBIND") || s.IsBound() ||
				s.Atom() == given && !m.Dialect.Definition(m, s).IsNil()
		})
		if !ok || !printName(l, name.Symbol()) {
			name = m.List(name, m.Intern("NOT"), m.Intern("PRINTABLE"))
		}
		printed = append(printed, name)
	}
	return printed
}

func printName(l listing.Listing, name *sexp.Symbol) bool {
	def := listing.Definition(l.M, name)
	value, bound := name.Value()
	if !def.IsCell() && !bound {
		return false
	}
	if l.File.Column() > 0 {
		l.File.Write("\n")
	}
	if def.IsCell() {
		l.Function(name, def)
	} else {
		l.Expression(value, 0, layout.Data)
		l.File.Write("\n")
	}
	return true
}

// widest bounds the columns that a program can ask for.
const widest = 100_000

func column(v sexp.Value, otherwise int) int {
	switch {
	case v.IsNil():
		return otherwise
	case !v.IsNumber():
		sexp.Fail(sexp.ErrNonNumeric, v)
	case !v.IsSmall() || v.Small() > widest:
		sexp.Failf(sexp.ErrIllegalArg, v, "a column is a whole number up to %d", widest)
	}
	return max(v.Small(), 0)
}

func (p *printer) printdef(m *interp.Machine, a []sexp.Value) sexp.Value {
	mode := layout.Data
	if !a[2].IsNil() {
		mode = layout.Code
	}
	listing.Listing{M: m, File: p.streams.Output(sexp.Nil())}.Expression(a[0], column(a[1], 2), mode)
	return sexp.Nil()
}

func (p *printer) tab(_ *interp.Machine, a []sexp.Value) sexp.Value {
	if a[0].IsNil() {
		sexp.Fail(sexp.ErrNonNumeric, a[0])
	}
	to, f := column(a[0], 0), p.streams.Output(a[2])
	if f.Column()+column(a[1], 1) > to {
		f.Write("\n")
	}
	f.Write(strings.Repeat(" ", to-f.Column()))
	return sexp.Nil()
}

func widepaper(m *interp.Machine, a []sexp.Value) sexp.Value {
	const narrow, wide, wideComments = 72, 120, 80
	previous := m.Bool(m.Terminal.Width == wide && m.Var("FIRSTCOL") == sexp.Int(wideComments))
	width, first, long := narrow, layout.DefaultCommentColumn, layout.DefaultLongComment
	if !a[0].IsNil() {
		width, first, long = wide, wideComments, 2*long
	}
	m.Terminal.Width = width
	m.SetVar("FIRSTCOL", sexp.Int(first))
	m.SetVar("PRETTYLCOM", sexp.Int(long))
	return previous
}

// respell returns v with the text of each atom and string changed.
func respell(m *interp.Machine, v sexp.Value, change func(string) string, depth int) sexp.Value {
	switch {
	case v.Str() != nil:
		return m.NewString(change(v.Str().Text()))
	case v.IsLitAtom():
		return m.Intern(change(m.Text(v, false)))
	case !v.IsCell():
		return v
	}
	m.Descend(depth)
	var b sexp.Builder
	var tail sexp.Value
	for c := range m.Cells(v) {
		b.Add(&m.Heap, respell(m, c.Car(), change, depth+1))
		tail = c.Cdr()
	}
	if !tail.IsNil() {
		tail = respell(m, tail, change, depth)
	}
	return b.End(&m.Heap, tail)
}
