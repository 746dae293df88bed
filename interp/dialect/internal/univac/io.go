package univac

import (
	"strings"

	"lispx/interp"
	"lispx/interp/internal/arith"
	"lispx/interp/sexp"
)

const (
	lastColumn = 128
	printLines = 100 // PRINT's limit, unless it is given one
)

func (u *system) inputOutput() []interp.Primitive {
	return []interp.Primitive{
		{Name: "LISP", Reach: interp.Unrepeatable, Args: "[FN]", Fn: u.supervise,
			Help: "A new level of supervision, which gets its forms from FN or READ, until RETURN."},
		{Name: "READ", Help: "The next object of the input.",
			Fn: func(*interp.Machine, []sexp.Value) sexp.Value { return u.read("") }},
		{Name: "READCH", Help: "The next character of the input, as an atomic symbol.",
			Fn: func(m *interp.Machine, _ []sexp.Value) sexp.Value { return m.Intern(string(u.deck("").character())) }},
		{Name: "TOKEN", Fn: u.token, Help: "The next atom or punctuation mark of the input."},
		{Name: "CLEARBUFF", Help: "Makes reading go on at the start of the next line.",
			Fn: func(*interp.Machine, []sexp.Value) sexp.Value {
				u.clearBuffer()
				return sexp.Nil()
			}},
		{Name: "PRIN1", Args: "X [COLUMN]", Fn: prin1,
			Help: "Prints X, from COLUMN if that is given, and does not end the line."},
		{Name: "PRINT", Args: "X [LINES]", Fn: printLimited,
			Help: "Prints X on at most LINES lines, 100 unless given, and ends the line; X."},
		{Name: "TERPRI", Help: "Ends the line, if anything stands on it.",
			Fn: func(m *interp.Machine, _ []sexp.Value) sexp.Value {
				m.Terminal.FreshLine()
				return sexp.Nil()
			}},
	}
}

// prin1 goes on at the same column when a line is full.
func prin1(m *interp.Machine, a []sexp.Value) sexp.Value {
	margin := 0
	if !a[1].IsNil() {
		if margin = arith.Int(number(a[1])); margin < 0 || margin > lastColumn {
			return sexp.Failf(sexp.ErrIllegalArg, a[1], "a column is from 0 to %d", lastColumn)
		}
		if m.Terminal.Column > margin {
			m.Terminal.FreshLine()
		}
		m.Terminal.Write(interp.StyleOutput, strings.Repeat(" ", margin-m.Terminal.Column))
	}
	write := func(text string) {
		m.Terminal.Write(interp.StyleOutput, strings.ReplaceAll(text, "\n", "\n"+strings.Repeat(" ", margin)))
	}
	p := sexp.Printer{
		Syntax: m.Dialect.Syntax, Width: max(lastColumn-margin, 1), Column: m.Terminal.Column - margin, Flush: write,
	}
	write(p.Print(&m.Heap, a[0]))
	return sexp.Nil()
}

func printLimited(m *interp.Machine, a []sexp.Value) sexp.Value {
	most := printLines
	if !a[1].IsNil() {
		most = max(1, arith.Int(number(a[1])))
	}
	write := func(text string) {
		for line := range strings.Lines(text) {
			if most > 0 {
				m.Terminal.Write(interp.StyleOutput, line)
			}
			most -= strings.Count(line, "\n")
		}
	}
	p := sexp.Printer{Syntax: m.Dialect.Syntax, Width: lastColumn, Column: m.Terminal.Column, Flush: write}
	write(p.Print(&m.Heap, a[0]) + "\n")
	return a[0]
}
