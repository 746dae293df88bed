package notation

import (
	"strings"
	"unicode/utf8"

	"lispx/interp"
	"lispx/interp/dialect/internal/kit"
	"lispx/interp/dialect/internal/maclisp/internal/lisp"
	"lispx/interp/sexp"
)

func (sx *Notation) characterTable() []interp.Primitive {
	return []interp.Primitive{
		{Name: "ascii", Args: "CODE", Help: "The character object with that code.",
			Fn: func(_ *interp.Machine, a []sexp.Value) sexp.Value {
				return sx.Data.Character(lisp.Code(lisp.CheckFixnum(a[0])))
			}},
		{Name: "getchar", Args: "NAME N", Fn: sx.getchar, Help: "Character N of a symbol, counted from 1, or nil."},
		{Name: "maknam", Args: "CHARS", Help: "A new symbol, not interned, that a list of characters spells.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value { return m.NewSymbol(spelling(m, a[0])).Atom() }},
		{Name: "implode", Args: "CHARS", Help: "The interned symbol that a list of characters spells.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value { return sx.Data.Intern(spelling(m, a[0])) }},
		{Name: "readlist", Args: "CHARS", Fn: sx.readlist, Help: "What read makes of a list of characters."},
		{Name: "explode", Args: "X", Fn: sx.exploder(true, sx.Data.Character),
			Help: "A list of the characters that prin1 would print."},
		{Name: "explodec", Args: "X", Fn: sx.exploder(false, sx.Data.Character),
			Help: "A list of the characters that princ would print."},
		{Name: "exploden", Args: "X", Fn: sx.exploder(false, sexp.Int[rune]),
			Help: "A list of the codes of the characters that princ would print."},
		{Name: "flatsize", Args: "X", Fn: sx.measurer(true), Help: "How many characters prin1 would print."},
		{Name: "flatc", Args: "X", Fn: sx.measurer(false), Help: "How many characters princ would print."},
	}
}

func spelling(m *interp.Machine, characters sexp.Value) string {
	var b strings.Builder
	for c := range m.Cells(lisp.List(characters)) {
		if v := c.Car(); v.Symbol() != nil || v.Str() != nil {
			b.WriteRune(lisp.FirstRune(v))
		} else {
			b.WriteRune(lisp.Code(v))
		}
	}
	return b.String()
}

func (sx *Notation) getchar(_ *interp.Machine, a []sexp.Value) sexp.Value {
	name, n := []rune(lisp.Pname(a[0])), lisp.Fixnum(a[1])
	if n < 1 || n > int64(len(name)) {
		return sexp.Nil()
	}
	return sx.Data.Character(name[n-1])
}

func (sx *Notation) readlist(m *interp.Machine, a []sexp.Value) sexp.Value {
	v, ok := sx.ReadForm(strings.NewReader(spelling(m, a[0])))
	if !ok {
		lisp.WrongType(a[0], "a list of characters that holds an expression")
	}
	return v
}

func (sx *Notation) exploder(readable bool, element func(rune) sexp.Value) kit.Fn {
	return func(m *interp.Machine, a []sexp.Value) sexp.Value {
		var b sexp.Builder
		sx.Print(a[0], sx.printer(readable, abbreviateExploding), func(text string) {
			for _, c := range text {
				m.Poll()
				b.Add(&m.Heap, element(c))
			}
		})
		return b.List()
	}
}

func (sx *Notation) measurer(readable bool) kit.Fn {
	return func(_ *interp.Machine, a []sexp.Value) sexp.Value {
		n := 0
		sx.Print(a[0], sx.printer(readable, abbreviateExploding),
			func(text string) { n += utf8.RuneCountInString(text) })
		return sexp.Int(n)
	}
}
