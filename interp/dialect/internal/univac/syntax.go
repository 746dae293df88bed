package univac

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"lispx/interp/sexp"
)

func (u *system) syntax() *sexp.Syntax {
	number := regexp.MustCompile(
		`^([-+]?)(?:([0-7]{1,12})Q([0-9]{0,2})|([0-9]+)(?:E([0-9]{1,3}))?|([0-9]+\.[0-9]*(?:E[-+]?[0-9]+)?))$`)
	s := &sexp.Syntax{
		QuoteName: "QUOTE", NilText: "NIL", EscapeChar: '!', PairedClose: true, FormatNumber: formatNumber,
		FormatOther: u.formatFunction,
		ParseNumber: func(word string) (sexp.Value, bool) { return u.parseNumber(number.FindStringSubmatch(word)) },
		InNumber: func(word string, _ rune) bool {
			parts := number.FindStringSubmatch(word)
			return parts != nil && parts[4] != "" && parts[5] == ""
		},
	}
	for class, chars := range map[sexp.Class]string{
		sexp.Space: " ,\t\r\n\f\x00\x1a", sexp.Open: "([<", sexp.Close: ")]>",
		sexp.Escape: "!", sexp.QuoteMark: "'", sexp.Comment: "?", sexp.Single: ".",
	} {
		s.SetClass(class, chars)
	}
	return s
}

func (u *system) parseNumber(parts []string) (sexp.Value, bool) {
	if parts == nil {
		return sexp.Nil(), false
	}
	sign, octalDigits, digits := parts[1], parts[2], parts[4]
	scale, _ := strconv.Atoi(parts[3] + parts[5]) // none is 0
	switch {
	case octalDigits != "":
		word, _ := strconv.ParseUint(octalDigits, 8, 64) // the pattern lets nothing else through
		if sign == "-" {
			word = ^word & wordMask
		}
		return u.octal(rotateLeft(word, 3*scale)), true
	case digits != "":
		return sexp.ParseInteger(sign+digits+strings.Repeat("0", scale), 10)
	}
	f, err := strconv.ParseFloat(parts[0], 64)
	return sexp.Float(f), err == nil
}

// formatNumber shows a real as 1.2E1 or 4.47214: with six digits, unless it is to read back.
func formatNumber(n sexp.Value, _ int, readable bool) string {
	f, isReal := n.Float()
	if !isReal {
		return n.Big().String()
	}
	precision := 5
	if readable {
		precision = -1
	}
	digits, exponent, _ := strings.Cut(strconv.FormatFloat(f, 'E', precision, 64), "E")
	whole, fraction, _ := strings.Cut(digits, ".")
	if fraction = strings.TrimRight(fraction, "0"); fraction == "" {
		fraction = "0"
	}
	if scale, _ := strconv.Atoi(exponent); scale != 0 {
		return fmt.Sprintf("%s.%sE%d", whole, fraction, scale)
	}
	return whole + "." + fraction
}

// formatFunction shows a function by a constant that names it.
func (u *system) formatFunction(v sexp.Value, _ bool) (string, bool) {
	if u.m == nil || !isFunction(v) {
		return "", false
	}
	if name, ok := nameOf(u.m, v); ok {
		return "[" + name.Symbol().Name() + "]", true
	}
	for s := range u.m.Symbols() {
		if isConstant(u.m, s) && u.m.TopValue(s) == v {
			return "[" + s.Name() + "]", true
		}
	}
	return fmt.Sprintf("[%d:%o]", typeOf(v), v.Address()>>3&0o777777), true
}
