package univac

import (
	"fmt"
	"math"
	"math/big"
	"regexp"
	"strconv"
	"strings"

	"lispx/interp/sexp"
)

const (
	wordBits = 36
	wordMask = 1<<wordBits - 1
)

// An octal is a word of the 1108, whose integers are in one's complement.
type octal uint64

func (o octal) PrintName() string { return strconv.FormatUint(uint64(o), 8) + "Q" }

func (o octal) integer() sexp.Value {
	if o>>(wordBits-1) != 0 {
		return sexp.Int(-int64(^o & wordMask))
	}
	return sexp.Int(int64(o))
}

// octal keeps one value for each word, so that the tools, which know nothing of
// octals, find equal ones equal.
func (u *system) octal(word uint64) sexp.Value {
	const most = 1 << 16
	word &= wordMask
	v, ok := u.octals[word]
	if !ok {
		if v = sexp.Wrap(octal(word)); len(u.octals) < most {
			u.octals[word] = v
		}
	}
	return v
}

func rotateLeft(word uint64, by int) uint64 {
	by = (by%wordBits + wordBits) % wordBits
	return (word<<by | word&wordMask>>(wordBits-by)) & wordMask
}

func (u *system) syntax() *sexp.Syntax {
	number := regexp.MustCompile(`^([-+]?)(?:([0-7]{1,12})Q([0-9]{0,2})|([0-9]+)(?:E([0-9]{1,3}))?|([0-9]+\.[0-9]*(?:E[-+]?[0-9]+)?))$`)
	s := &sexp.Syntax{
		QuoteName: "QUOTE", NilText: "NIL", EscapeChar: '!', PairedClose: true, FormatNumber: formatNumber, FormatOther: u.formatFunction,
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

// word returns a number as the 1108 holds it.
func word(v sexp.Value) uint64 {
	if o, ok := v.Object().(octal); ok {
		return uint64(o)
	}
	if f, ok := v.Float(); ok {
		v = sexp.Int(int64(math.Mod(f, 1<<wordBits)))
	}
	n := number(v).Big()
	low := new(big.Int).And(new(big.Int).Abs(n), big.NewInt(wordMask)).Uint64()
	if n.Sign() < 0 {
		return ^low & wordMask
	}
	return low
}
