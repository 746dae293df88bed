package lib

import (
	"slices"
	"strings"
	"unicode/utf8"

	"lispx/interp"
	"lispx/interp/internal/arith"
	"lispx/interp/sexp"
)

// A FILE that is left out is the primary output.
func printTable(s *Streams) table {
	return slices.Concat(table{
		{Name: "PRINT", Reach: interp.Outside, Args: "X FILE",
			Help: "Prints X so that it reads back, and ends the line; returns X.",
			Fn:   func(_ *machine, a []value) value { s.Output(a[1]).printLine(a[0]); return a[0] }},
		{Name: "PRIN1", Reach: interp.Outside, Args: "X FILE",
			Help: "Prints X without escapes or string quotes; returns X.",
			Fn: func(m *machine, a []value) value {
				s.Output(a[1]).printInLine(a[0], false, m.Dialect.Syntax)
				return a[0]
			}},
		{Name: "PRIN2", Reach: interp.Outside, Args: "X FILE", Help: "Prints X so that it reads back; returns X.",
			Fn: func(m *machine, a []value) value {
				s.Output(a[1]).printInLine(a[0], true, m.Dialect.Syntax)
				return a[0]
			}},
		{Name: "TERPRI", Reach: interp.Outside, Args: "FILE", Help: "Ends the line.",
			Fn: func(_ *machine, a []value) value { s.Output(a[0]).Write("\n"); return sexp.Nil() }},
		{Name: "SPACES", Reach: interp.Outside, Args: "N FILE", Fn: s.printSpaces, Help: "Prints N spaces."},
		{Name: "MAPRINT", Args: "LIST FILE LEFT RIGHT SEP PFN LISPXPRINTFLG",
			Template: "EVAL EVAL EVAL EVAL EVAL FUNCTION .. EVAL",
			Fn:       s.printElements,
			Help:     "Prints LEFT, the elements of LIST by PFN or PRIN1 with SEP or a space between them, and RIGHT."},
	}, later(table{
		{Name: "FRESHLINE", Reach: interp.Outside, Args: "FILE", Help: "Ends the line, unless nothing stands on it.",
			Fn: func(_ *machine, a []value) value {
				if f := s.Output(a[0]); f.Column() > 0 {
					f.Write("\n")
				}
				return sexp.Nil()
			}},
		{Name: "PRINTCCODE", Args: "CODE FILE", Help: "Prints the character with that code.",
			Fn: func(_ *machine, a []value) value { s.Output(a[1]).Write(string(codeArg(a[0]))); return a[0] }},
		{Name: "PROMPTPRINT", Args: "X...", Help: "Prints its arguments on a line of the terminal.",
			Fn: func(m *machine, a []value) value {
				m.Terminal.Say(interp.StyleOutput, concatenateStrings(m, a).Str().Text())
				return sexp.Nil()
			}},
	}))
}

// printInLine is print, but first ends a line that an atom would not fit on.
func (f *File) printInLine(v value, readable bool, syntax *sexp.Syntax) {
	if !v.IsAtom() {
		f.print(v, readable, syntax)
		return
	}
	p := sexp.Printer{Syntax: syntax, Readable: readable, Radix: f.streams.m.Terminal.Radix}
	text := p.Atom(v)
	if column := f.Column(); column > 0 && column+utf8.RuneCountInString(text) > f.Width() &&
		!strings.Contains(text, "\n") {
		f.Write("\n")
	}
	f.Write(text)
}

func (f *File) printLine(v value) {
	f.printInLine(v, true, f.streams.m.Dialect.Syntax)
	f.Write("\n")
}

func (s *Streams) printSpaces(m *machine, a []value) value {
	const piece = 4096
	n, f := arith.Int(a[0]), s.Output(a[1])
	m.Reserve(max(n, 0), 1) // no line is longer than the heap
	for ; n > 0; n -= piece {
		m.Poll()
		f.Write(strings.Repeat(" ", min(n, piece)))
	}
	return sexp.Nil()
}

func (s *Streams) printElements(m *machine, a []value) value {
	list, file, left, right, separator, fn := a[0], a[1], a[2], a[3], orElse(a[4], m.NewString(" ")), a[5]
	f := s.Output(file)
	mark, prin1 := func(v value) { f.Print(v, false) }, func(v value) { f.printInLine(v, false, m.Dialect.Syntax) }
	if recorded := m.BuiltIn("LISPXPRIN1"); !a[6].IsNil() && !recorded.IsNil() {
		mark = func(v value) { m.Call(recorded, v, file) }
		prin1 = mark
	}
	if !left.IsNil() {
		mark(left)
	}
	element := func(v value) {
		if fn.IsNil() {
			prin1(v)
		} else {
			m.Call(fn, v, file)
		}
	}
	for c := range m.Cells(list) {
		element(c.Car())
		if end := c.Cdr(); end.IsCell() {
			mark(separator)
		} else if !end.IsNil() {
			mark(m.NewString(" . "))
			element(end)
		}
	}
	if !right.IsNil() {
		mark(right)
	}
	return sexp.Nil()
}
