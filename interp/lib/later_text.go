package lib

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"lispx/interp/internal/arith"
	"lispx/interp/sexp"
)

func laterTextTable() table {
	return table{
		{Name: "PACK*", Args: "X...", Help: "The atom whose name is the print names of its arguments, joined.",
			Fn: func(m *machine, a []value) value { return m.Call(m.BuiltIn("PACK"), m.List(a...)) }},
		{Name: "CONCATLIST", Args: "LIST", Help: "CONCAT of the elements of LIST.",
			Fn: func(m *machine, a []value) value { return concatenateStrings(m, m.Elements(a[0])) }},
		{Name: "CONCATCODES", Args: "CODES", Help: "The string of the characters with those codes.",
			Fn: func(m *machine, a []value) value { return m.NewString(string(characterList(m, a[0]))) }},
		{Name: "CHARCODEP", Args: "X", Help: "X if it is the code of a character.",
			Fn: itself(func(v value) bool { return v.IsSmall() && utf8.ValidRune(rune(v.Small())) })},
		{Name: "OCTALSTRING", Args: "N", Help: "The digits of N in base 8.",
			Fn: func(m *machine, a []value) value { return m.NewString(arith.Fix(a[0]).Big().Text(8)) }},
		{Name: "UALPHORDER", Args: "A B", Help: "As ALPHORDER, in either case.",
			Fn: func(m *machine, a []value) value {
				raised := func(v value) value {
					if v.IsCell() || v.IsNumber() {
						return v
					}
					return m.NewString(strings.ToUpper(printName(m, v, false)))
				}
				return m.Call(m.BuiltIn("ALPHORDER"), raised(a[0]), raised(a[1]))
			}},
		{Name: "SUBATOM", Args: "X N M", Help: "As SUBSTRING, but returns an atom.",
			Fn: func(m *machine, a []value) value {
				if part := takeSubstring(m, a); !part.IsNil() {
					return makeAtom(m, part.Str().Text())
				}
				return sexp.Nil()
			}},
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
		{Name: "ALLOCSTRING", Args: "N CHAR", Fn: allocateString, Help: "A new string of N characters, each CHAR or a space."},
		{Name: "STRING-EQUAL", Args: "X Y", Help: "T if X and Y have the same print name, in either case.",
			Fn: func(m *machine, a []value) value {
				return m.Bool(strings.EqualFold(printName(m, a[0], false), printName(m, a[1], false)))
			}},
		{Name: "U-CASEP", Args: "X", Help: "T if X has no lower-case letter.",
			Fn: func(m *machine, a []value) value {
				return m.Bool(!strings.ContainsFunc(printName(m, a[0], false), unicode.IsLower))
			}},
		{Name: "CHARCODE", Args: "CHAR", Help: "The code of CHAR, not evaluated: a character, ^A, a name such as SPACE or EOL, or a list of them.",
			Expand: func(m *machine, form value) value { return quotation(m, codesOf(m, form.Nth(1), 0)) }},
	}
}

func allocateString(m *machine, a []value) value {
	n, c := arith.Int(a[0]), ' '
	if n < 0 {
		sexp.Failf(sexp.ErrIllegalArg, a[0], "a size cannot be negative")
	}
	if !a[1].IsNil() {
		c = characterArg(m, a[1])
	}
	m.Reserve(n, 2*utf8.UTFMax)
	return m.NewString(strings.Repeat(string(c), n))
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
		"NULL": 0, "BELL": 7, "BS": 8, "BACKSPACE": 8, "TAB": 9, "LF": 10, "LINEFEED": 10, "EOL": 10, "NEWLINE": 10, "FF": 12, "FORM": 12, "PAGE": 12,
		"CR": 13, "RETURN": 13, "ESC": 27, "ESCAPE": 27, "TENEXEOL": 31, "SP": 32, "SPACE": 32, "DEL": 127, "DELETE": 127, "RUBOUT": 127,
	}[strings.ToUpper(name)]
	return code, ok
}
