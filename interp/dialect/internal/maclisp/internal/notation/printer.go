package notation

import (
	"math"
	"strconv"
	"strings"

	"lispx/interp/dialect/internal/maclisp/internal/lisp"
	"lispx/interp/sexp"
)

// Where prinlevel and prinlength count: always on the terminal, and elsewhere if
// the abbreviate setting has the bit.
const (
	abbreviateAlways    = 0
	abbreviateFiles     = 1
	abbreviateExploding = 2
)

// printer returns one that follows the user's variables.
func (sx *Notation) printer(readable bool, abbreviate int64) *sexp.Printer {
	sx.checkRadix("base")
	p := &sexp.Printer{Syntax: &sx.userSyntax, Readable: readable}
	if bits, _ := sx.Get("abbreviate").Int64(); bits&abbreviate == abbreviate {
		p.Level, p.Length = sx.limit("prinlevel"), sx.limit("prinlength")
	}
	if abbreviate == abbreviateAlways {
		syntax := sx.userSyntax
		syntax.FormatNumber, p.Syntax = sx.formatForEyes, &syntax
	}
	return p
}

// LinePrinter returns a printer for the terminal or for a file, whose lines have that width.
func (sx *Notation) LinePrinter(readable, terminal bool, width int) *sexp.Printer {
	abbreviate := int64(abbreviateFiles)
	if terminal {
		abbreviate = abbreviateAlways
	}
	p := sx.printer(readable, abbreviate)
	if !sx.readtable().isOn(switchTerpri) {
		p.Width = width
	}
	return p
}

// limit returns 0 for no limit, as the printer does, and so -1 for a limit of 0.
func (sx *Notation) limit(variable string) int {
	switch v := sx.M.Var(variable); {
	case !v.IsSmall():
		return 0
	case v.Small() <= 0:
		return -1
	default:
		return v.Small()
	}
}

// Print hands the text of v to write, in pieces.
func (sx *Notation) Print(v sexp.Value, p *sexp.Printer, write func(string)) {
	switch {
	case v.IsCell() && p.Level < 0:
		write("#")
	case v.IsCell() && p.Length < 0:
		write("(...)")
	default:
		p.Flush = write
		write(p.Print(&sx.M.Heap, v))
	}
}

func (sx *Notation) formatOther(v sexp.Value, readable bool) (string, bool) {
	switch {
	case v.Symbol() != nil && readable:
		return sx.slashify(v.Symbol().Name()), true
	case v.Array() != nil && v.Array().Tag().IsCell():
		return "#array-" + strconv.FormatUint(v.Address()>>3&0o777777, 8), true
	case v.Array() != nil && v.Array().Tag().Symbol() != nil:
		return "#" + lisp.Pname(v.Array().Tag()), true
	}
	return "", false
}

// slashify leaves a leading digit or sign alone unless the name would read as a
// number, so that 1+ prints as it is typed.
func (sx *Notation) slashify(name string) string {
	t := sx.readtable()
	if name == "" && t.isBar('|') {
		return "||"
	}
	var b strings.Builder
	for i, c := range name {
		slash := t.bits(c)&(bitSlashLater|bitEnds) != 0 || t.isBar(c) || i == 0 && c == '`'
		if i == 0 && !slash {
			slash = t.bits(c)&(bitSlashFirst|bitDigit|bitSign) == bitSlashFirst || sx.readsAsNumber(name)
		}
		if slash {
			b.WriteByte('/')
		}
		b.WriteRune(c)
	}
	return b.String()
}

func (sx *Notation) readsAsNumber(name string) (isNumber bool) {
	if name[0] > '9' {
		return false
	}
	return sexp.Try(func() { _, isNumber = sx.parseNumber(strings.ToLower(name)) }) != nil || isNumber
}

// formatInBase spells a number as the user's variables say.
func (sx *Notation) formatInBase(n sexp.Value, _ int, _ bool) string {
	if f, ok := n.Float(); ok {
		return formatFlonum(f)
	}
	const manyZeros = 18
	base, _ := sx.radix("base")
	x := n.Big()
	switch zeros := x.TrailingZeroBits() / 3 * 3; {
	case base == 10 && !sx.IsOn("*nopoint"):
		return x.Text(base) + "."
	case base == 8 && zeros >= manyZeros && sx.readtable().isOn(switchShift) && lisp.IsFixnum(n):
		return x.Rsh(x, zeros).Text(base) + "_" + strconv.Itoa(int(zeros)) + "."
	}
	return x.Text(base)
}

// formatForEyes hides the last bits of a flonum, where the rounding errors are.
func (sx *Notation) formatForEyes(n sexp.Value, radix int, readable bool) string {
	const digits = 15
	if f, ok := n.Float(); ok {
		if rounded, err := strconv.ParseFloat(strconv.FormatFloat(f, 'e', digits-1, 64), 64); err == nil {
			return formatFlonum(rounded)
		}
	}
	return sx.formatInBase(n, radix, readable)
}

// formatForReading is for the tools, whose text must read back whatever base is.
func (sx *Notation) formatForReading(n sexp.Value, radix int, readable bool) string {
	base, _ := sx.radix("base")
	if ibase, _ := sx.radix("ibase"); lisp.IsFlonum(n) || base == ibase && base <= 10 {
		return sx.formatInBase(n, radix, readable)
	}
	return n.Big().Text(10) + "."
}

// formatForSaving writes octal only where nothing suggests that the file is read otherwise.
func (sx *Notation) formatForSaving(n sexp.Value, anyRadix bool) string {
	if f, ok := n.Float(); ok {
		return formatFlonum(f)
	}
	if ibase, _ := sx.radix("ibase"); ibase == 8 && !anyRadix || n.Big().BitLen() <= 3 && ibase >= 8 {
		return n.Big().Text(8)
	}
	return n.Big().Text(10) + "."
}

func formatFlonum(f float64) string {
	format := byte('f')
	if size := math.Abs(f); size >= 1e8 || size != 0 && size < 1e-3 {
		format = 'e'
	}
	text, exponent, _ := strings.Cut(strconv.FormatFloat(f, format, -1, 64), "e")
	if !strings.Contains(text, ".") {
		text += ".0"
	}
	if n, err := strconv.Atoi(exponent); err == nil {
		text += "e" + strconv.Itoa(n)
	}
	return text
}
