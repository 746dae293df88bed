package lib

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"lispx/interp/internal/arith"
	"lispx/interp/sexp"
)

// Each returns the previous setting, and without an argument changes nothing.
func settingTable(s *Streams) table {
	return table{
		{Name: "PRINTLEVEL", Args: "N [LENGTH]", Fn: setPrintLevel,
			Help: "Has lists deeper than N print as & on the terminal, and elements past LENGTH as --; negative N " +
				"also parts lists by lines."},
		{Name: "LINELENGTH", Args: "N", Fn: setLineLength,
			Help: "Sets the length of the printed line; returns the previous one."},
		{Name: "RADIX", Args: "N", Fn: s.setRadix,
			Help: "Prints integers in base N; if N is negative, negative ones as unsigned words of 36 bits."},
		{Name: "FLTFMT", Args: "N", Fn: s.setFloatFormat,
			Help: "Prints floats with the digits BBAAEE (octal) before and after the point and in the " +
				"exponent; T is free."},
		{Name: "POSITION", Args: "FILE", Fn: s.position,
			Help: "The column at which the next character of FILE is printed or read, from 0."},
	}
}

func swapSetting(setting *int, v value) value {
	old := sexp.Int(*setting)
	if !v.IsNil() {
		*setting = arith.Int(v)
	}
	return old
}

// setPrintLevel also takes both limits in a pair, as later Interlisps do. It returns
// such a pair when a length is in play, so that RESETFORM puts both back.
func setPrintLevel(m *machine, a []value) value {
	t, level, length := m.Terminal, a[0], a[1]
	if level.IsCell() {
		level, length = level.Car(), level.Cdr()
	}
	before, after := t.Length, max(0, arith.Int(orElse(length, sexp.Int(t.Length))))
	old := swapSetting(&t.Level, level)
	if t.Length = after; before == 0 && length.IsNil() {
		return old
	}
	return m.Cons(old, sexp.Int(cmp.Or(before, -1)))
}

func setLineLength(m *machine, a []value) value {
	if !a[0].IsNil() && arith.Int(a[0]) < 1 {
		sexp.Failf(sexp.ErrIllegalArg, a[0], "a line holds at least one character")
	}
	return swapSetting(&m.Terminal.Width, a[0])
}

func (s *Streams) position(_ *machine, a []value) value {
	if a[0].IsNil() {
		return sexp.Int(s.output.Column())
	}
	return sexp.Int(s.need(a[0], anyAccess).Column())
}

// numberFormat holds the settings under which numbers do not read back. Its zero
// value is the dialect's own way of printing them.
type numberFormat struct {
	unsigned bool
	floats   int // FLTFMT's word
}

// setNumberFormat puts the settings between the printer and the dialect's syntax.
func (s *Streams) setNumberFormat(format numberFormat) {
	syntax := s.m.Dialect.Syntax
	if s.plainNumber == nil {
		s.plainNumber = syntax.FormatNumber
	}
	if syntax.SavedNumber == nil {
		syntax.SavedNumber = func(n value, _ bool) string { return s.plainNumber(n, 10, true) }
	}
	s.numbers = format
	syntax.FormatNumber = func(n value, radix int, readable bool) string {
		f, isFloat := n.Float()
		switch {
		case isFloat && format.floats != 0:
			return formatFloat(f, format.floats)
		case !isFloat && format.unsigned && arith.Sign(n) < 0 && n.Big().BitLen() <= wordBits:
			n = arith.Unsigned(&s.m.Heap, n, wordBits)
		}
		return s.plainNumber(n, radix, readable)
	}
}

func (s *Streams) setRadix(m *machine, a []value) value {
	old := m.Terminal.Radix
	if s.numbers.unsigned {
		old = -old
	}
	if !a[0].IsNil() {
		n := arith.Int(a[0])
		if word := int64(n); word>>(wordBits-1) == 1 { // a negative N, as it prints under itself
			n = int(word - 1<<wordBits)
		}
		if radix := max(n, -n); radix < 2 || radix > 36 {
			sexp.Failf(sexp.ErrIllegalArg, a[0], "a radix is from 2 to 36")
		}
		m.Terminal.Radix = max(n, -n)
		s.setNumberFormat(numberFormat{n < 0, s.numbers.floats})
	}
	return sexp.Int(old)
}

func (s *Streams) setFloatFormat(m *machine, a []value) value {
	old := orElse(only(s.numbers.floats != 0, sexp.Int(s.numbers.floats)), m.T)
	if a[0] == m.T {
		s.setNumberFormat(numberFormat{s.numbers.unsigned, 0})
	} else if !a[0].IsNil() {
		s.setNumberFormat(numberFormat{s.numbers.unsigned, arith.Int(a[0])})
	}
	return old
}

// formatFloat follows the three fields of six bits at the right of the word.
func formatFloat(f float64, word int) string {
	before, after, exponentDigits := word>>12&0o77, word>>6&0o77, word&0o77
	switch {
	case before+after+exponentDigits == 0:
		return strconv.FormatFloat(f, 'G', -1, 64)
	case exponentDigits == 0:
		return fmt.Sprintf("%#*.*f", before+1+after, after, f)
	}
	mantissa, exponent, _ := strings.Cut(fmt.Sprintf("%#.*E", after, f), "E")
	n, _ := strconv.Atoi(exponent)
	return fmt.Sprintf("%*sE%+0*d", before+1+after, mantissa, exponentDigits+1, n)
}
