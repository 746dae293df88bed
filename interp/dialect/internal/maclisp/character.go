package maclisp

import (
	"strings"
	"unicode/utf8"

	"lispx/interp"
	"lispx/interp/dialect/internal/kit"
	"lispx/interp/sexp"
)

func (l *lisp) characterTable() []interp.Primitive {
	return []interp.Primitive{
		{Name: "ascii", Args: "CODE", Help: "The character object with that code.",
			Fn: func(_ *interp.Machine, a []sexp.Value) sexp.Value { return l.character(code(checkFixnum(a[0]))) }},
		{Name: "getchar", Args: "NAME N", Fn: l.getchar, Help: "Character N of a symbol, counted from 1, or nil."},
		{Name: "maknam", Args: "CHARS", Help: "A new symbol, not interned, that a list of characters spells.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value { return m.NewSymbol(spelling(m, a[0])).Atom() }},
		{Name: "implode", Args: "CHARS", Help: "The interned symbol that a list of characters spells.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value { return l.intern(spelling(m, a[0])) }},
		{Name: "readlist", Args: "CHARS", Fn: l.readlist, Help: "What read makes of a list of characters."},
		{Name: "explode", Args: "X", Fn: l.exploder(true, l.character), Help: "A list of the characters that prin1 would print."},
		{Name: "explodec", Args: "X", Fn: l.exploder(false, l.character), Help: "A list of the characters that princ would print."},
		{Name: "exploden", Args: "X", Fn: l.exploder(false, sexp.Int[rune]), Help: "A list of the codes of the characters that princ would print."},
		{Name: "flatsize", Args: "X", Fn: l.measurer(true), Help: "How many characters prin1 would print."},
		{Name: "flatc", Args: "X", Fn: l.measurer(false), Help: "How many characters princ would print."},
	}
}

// character returns the character object for c. That of code 0 has an empty name.
func (l *lisp) character(c rune) sexp.Value {
	if c == 0 {
		return l.m.Intern("")
	}
	return l.intern(string(c))
}

// code returns the character that a fixnum, a character object or a string of one
// character stands for.
func code(v sexp.Value) rune {
	if v.IsSmall() && utf8.ValidRune(rune(v.Small())) {
		return rune(v.Small())
	}
	if v.Symbol() == nil && v.Str() == nil || utf8.RuneCountInString(pname(v)) > 1 {
		wrongType(v, "a character")
	}
	return firstRune(v)
}

// firstRune returns the first character of a symbol or a string, or 0.
func firstRune(v sexp.Value) rune {
	for _, c := range pname(v) {
		return c
	}
	return 0
}

func spelling(m *interp.Machine, characters sexp.Value) string {
	var b strings.Builder
	for c := range m.Cells(list(characters)) {
		if v := c.Car(); v.Symbol() != nil || v.Str() != nil {
			b.WriteRune(firstRune(v))
		} else {
			b.WriteRune(code(v))
		}
	}
	return b.String()
}

func (l *lisp) getchar(_ *interp.Machine, a []sexp.Value) sexp.Value {
	name, n := []rune(pname(a[0])), fixnum(a[1])
	if n < 1 || n > int64(len(name)) {
		return sexp.Nil()
	}
	return l.character(name[n-1])
}

func (l *lisp) readlist(m *interp.Machine, a []sexp.Value) sexp.Value {
	v, ok := l.readForm(strings.NewReader(spelling(m, a[0])))
	if !ok {
		wrongType(a[0], "a list of characters that holds an expression")
	}
	return v
}

func (l *lisp) exploder(readable bool, element func(rune) sexp.Value) kit.Fn {
	return func(m *interp.Machine, a []sexp.Value) sexp.Value {
		var b sexp.Builder
		l.print(a[0], l.printer(readable, abbreviateExploding), func(text string) {
			for _, c := range text {
				m.Poll()
				b.Add(&m.Heap, element(c))
			}
		})
		return b.List()
	}
}

func (l *lisp) measurer(readable bool) kit.Fn {
	return func(_ *interp.Machine, a []sexp.Value) sexp.Value {
		n := 0
		l.print(a[0], l.printer(readable, abbreviateExploding), func(text string) { n += utf8.RuneCountInString(text) })
		return sexp.Int(n)
	}
}
