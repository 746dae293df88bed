package b6700

import (
	"regexp"
	"strings"
	"unicode"

	"lispx/interp/sexp"
	tokens "lispx/interp/syntax"
)

func syntax() *sexp.Syntax {
	usual := sexp.Interlisp()
	numberSoFar := regexp.MustCompile(`^([-+]|[-+]?[0-9]*\.|[-+]?[0-9]+\.?[0-9]*E[-+])$`)
	s := &sexp.Syntax{
		QuoteName: "QUOTE", NilText: "NIL", NoDots: true, ParseNumber: usual.ParseNumber,
		FormatNumber: usual.FormatNumber,
		InNumber:     func(word string, c rune) bool { return numberSoFar.MatchString(word + string(c)) },
	}
	for class, chars := range map[sexp.Class]string{
		sexp.Space: " ,\t\r\n\f\x00\x1a", sexp.Open: "(", sexp.Close: ")", sexp.OpenBracket: "[",
		sexp.CloseBracket: "]", sexp.Single: "+-.", sexp.Class(tokens.Delimit): "$",
	} {
		s.SetClass(class, chars)
	}
	s.FormatOther = func(v sexp.Value, readable bool) (string, bool) {
		if v.Symbol() == nil || !readable || isOrdinary(s, v.Symbol().Name()) {
			return "", false
		}
		name, delimiter := v.Symbol().Name(), '/'
		for strings.ContainsRune(name, delimiter) {
			delimiter++
		}
		return "$" + string(delimiter) + name + string(delimiter), true
	}
	return s
}

func isOrdinary(s *sexp.Syntax, name string) bool {
	return name != "" && !unicode.IsDigit(rune(name[0])) &&
		!strings.ContainsFunc(name, func(c rune) bool { return s.ClassOf(c) != sexp.Letter })
}
