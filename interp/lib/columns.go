package lib

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"lispx/interp/internal/arith"
	"lispx/interp/sexp"
)

func columnTable(s *Streams) table {
	return later(table{
		{Name: "PRINTNUM", Args: "FORMAT N FILE",
			Help: "Prints N as FORMAT says: (FIX WIDTH RADIX PAD0 LEFT) or (FLOAT WIDTH DECIMALS EXPONENT PAD0).",
			Fn:   func(m *machine, a []value) value { s.Output(a[2]).Write(formatNumber(m, a[0], a[1])); return a[1] }},
		{Name: "FLUSHRIGHT", Args: "COLUMN X MIN P2FLG CENTERFLG FILE", Fn: s.flushRight,
			Help: "Prints X so that it ends at COLUMN, or is centred up to there. A negative COLUMN counts from " +
				"here, and 0 is the margin."},
		{Name: "PRINTPARA", Args: "LEFT RIGHT LIST P2FLG PARENFLG FILE", Fn: s.printParagraph,
			Help: "Prints the elements of LIST as a paragraph between two columns."},
	})
}

// widest bounds the columns that are padded with blanks. LINELENGTH may be far more.
const widest = 10_000

// widthArg returns a count of columns, or 0 for NIL.
func widthArg(v value) int {
	n := arith.Int(orElse(v, sexp.Int(0)))
	if n < -widest || n > widest {
		sexp.Failf(sexp.ErrIllegalArg, v, "no line is so wide")
	}
	return n
}

func blanks(n int) string { return strings.Repeat(" ", max(n, 0)) }

func formatNumber(m *machine, format, n value) string {
	var text string
	zeros, left := format.Nth(3), format.Nth(4)
	switch {
	case !n.IsNumber():
		text, zeros = printName(m, n, false), sexp.Nil()
	case format.Car().Is("FIX"):
		radix := arith.Int(orElse(format.Nth(2), sexp.Int(10)))
		if radix < 2 || radix > 36 {
			sexp.Failf(sexp.ErrIllegalArg, format.Nth(2), "a radix is from 2 to 36")
		}
		text = strings.ToUpper(m.Call(m.BuiltIn("FIXR"), n).Big().Text(radix))
	case format.Car().Is("FLOAT"):
		style, decimals := byte('f'), -1
		if !format.Nth(2).IsNil() {
			decimals = widthArg(format.Nth(2))
		}
		if widthArg(format.Nth(3)) > 0 {
			style = 'E'
		}
		text, zeros, left = strconv.FormatFloat(arith.Float(n), style, decimals, 64), format.Nth(4), sexp.Nil()
	default:
		sexp.Failf(sexp.ErrIllegalArg, format, "a format starts with FIX or FLOAT")
	}
	padding := widthArg(format.Nth(1)) - utf8.RuneCountInString(text)
	digits := strings.TrimPrefix(text, "-")
	switch {
	case !left.IsNil():
		return text + blanks(padding)
	case !zeros.IsNil():
		return text[:len(text)-len(digits)] + strings.Repeat("0", max(padding, 0)) + digits
	}
	return blanks(padding) + text
}

// columnArg returns the column that v stands for: counted from the present one if
// it is negative, and otherwise for 0.
func (f *File) columnArg(v value, otherwise int) int {
	switch n := widthArg(v); {
	case n < 0:
		return f.Column() - n
	case n > 0:
		return n
	}
	return otherwise
}

func (s *Streams) flushRight(m *machine, a []value) value {
	f, text := s.Output(a[5]), printName(m, a[1], !a[3].IsNil())
	room := f.columnArg(a[0], min(f.Width(), widest)) - f.Column() - utf8.RuneCountInString(text)
	if a[4].IsNil() {
		f.Write(blanks(max(room, widthArg(a[2]))) + text)
	} else {
		f.Write(blanks(room/2) + text + blanks(room-room/2))
	}
	return a[1]
}

func (s *Streams) printParagraph(m *machine, a []value) value {
	f := s.Output(a[5])
	left, right := f.columnArg(a[0], f.Column()), f.columnArg(a[1], f.Width())
	gap := blanks(left - f.Column())
	for c := range m.Cells(a[2]) {
		word := printName(m, c.Car(), !a[3].IsNil())
		if f.Column() > left && f.Column()+len(gap)+utf8.RuneCountInString(word) > right {
			gap = "\n" + blanks(left)
		}
		f.Write(gap + word)
		gap = " "
	}
	return sexp.Nil()
}
