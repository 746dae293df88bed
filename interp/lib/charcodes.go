package lib

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"lispx/interp/sexp"
)

func characterCodeTable() table {
	return later(table{
		{Name: "CONCATCODES", Args: "CODES", Help: "The string of the characters with those codes.",
			Fn: func(m *machine, a []value) value { return m.NewString(string(characterList(m, a[0]))) }},
		{Name: "CHARCODEP", Args: "X", Help: "X if it is the code of a character.",
			Fn: itself(func(v value) bool { return v.IsSmall() && utf8.ValidRune(rune(v.Small())) })},
		{Name: "NTHCHARCODE", Args: "X N FLG", Help: "The code of the Nth character of X.",
			Fn: func(m *machine, a []value) value {
				text := charactersOf(m, a[0], !a[2].IsNil())
				if i, inside := indexArg(a[1], len(text)); inside {
					return sexp.Int(text[i])
				}
				return sexp.Nil()
			}},
		{Name: "RPLCHARCODE", Args: "X N CODE", Help: "Replaces the Nth character of the string X.",
			Fn: func(m *machine, a []value) value {
				return overwriteString(m, []value{a[0], a[1], m.NewString(string(codeArg(a[2])))})
			}},
		{Name: "CHARCODE", Args: "CHAR", Template: "NIL",
			Help:   "The code of CHAR, not evaluated: a character, ^A, a name such as SPACE or EOL, or a list of them.",
			Expand: func(m *machine, form value) value { return quotation(m, codesOf(m, form.Nth(1), 0)) }},
	})
}

// codesOf returns the codes of the characters that v names, in the shape of v.
func codesOf(m *machine, v value, depth int) value {
	if v.IsNil() {
		return v
	}
	if v.IsCell() {
		m.Descend(depth)
		return m.Cons(codesOf(m, v.Car(), depth+1), codesOf(m, v.Cdr(), depth+1))
	}
	code, ok := codeNamed(printName(m, v, false))
	if !ok {
		m.Complain("BAD CHARACTER SPECIFICATION", v)
	}
	return sexp.Int(code)
}

func codeNamed(name string) (rune, bool) {
	const control, meta = 0x1f, 0x80
	first, size := utf8.DecodeRuneInString(name)
	rest, more := utf8.DecodeRuneInString(name[size:])
	switch {
	case size == len(name):
		return first, size > 0
	case (first == '^' || first == '↑') && size+more == len(name):
		return rest & control, true
	case first == '#' && size+more == len(name):
		return rest | meta, true
	}
	if n, err := strconv.ParseUint(strings.TrimSuffix(name, "Q"), 8, 16); err == nil {
		return rune(n), true
	}
	code, ok := map[string]rune{
		"NULL": 0, "BELL": 7, "BS": 8, "BACKSPACE": 8, "TAB": 9, "LF": 10, "LINEFEED": 10, "EOL": 10, "NEWLINE": 10,
		"FF": 12, "FORM": 12, "PAGE": 12, "CR": 13, "RETURN": 13, "ESC": 27, "ESCAPE": 27, "TENEXEOL": 31, "SP": 32,
		"SPACE": 32, "DEL": 127, "DELETE": 127, "RUBOUT": 127,
	}[strings.ToUpper(name)]
	return code, ok
}
