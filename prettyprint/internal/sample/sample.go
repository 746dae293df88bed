// Package sample makes random INTERLISP source for the property tests of the
// prettyprinter and the file package.
package sample

import (
	"strings"

	"pgregory.net/rapid"
)

// Atom returns the text of an atom or a string, often an awkward one.
func Atom(t *rapid.T) string {
	return rapid.SampledFrom([]string{
		"X", "Y", "N", "NIL", "T", "LP", "0", "1", "-17", "1.5", "17Q", "123456789012345678901234567890",
		"lower", "語é",
		"A%(B", "%]", "A%)", "A% B", `""`, `"a (string] with %" in it"`, "\"two\nlines\"", "*", "END.",
		"-", "THEN", "ELSE", "DO", "IN", "%.", "%12", "DON'T",
		"%;", "%,X", "%`", "1.", "@X", "A-RATHER-LONG-NAME-THAT-FILLS-MUCH-OF-A-LINE",
	}).Draw(t, "atom")
}

// Form returns the text of a list that is nested up to depth, and spaced anyhow.
func Form(t *rapid.T, depth int) string {
	heads := []string{
		"F", "F", "CONS", "COND", "PROG", "LAMBDA", "SELECTQ", "SETQ", "QUOTE", "FUNCTION", "*", "IF", "FOR", "DEFLIST",
		"DECLARE:", "RPAQQ", "",
	}
	var b strings.Builder
	b.WriteString(rapid.SampledFrom(heads).Draw(t, "head"))
	count := rapid.IntRange(1, 4).Draw(t, "length")
	for range count {
		b.WriteString(rapid.SampledFrom([]string{" ", " ", " ", "   ", "\n  ", "\n\t"}).Draw(t, "gap"))
		switch kind := rapid.IntRange(0, 9).Draw(t, "kind"); {
		case kind < 4 || depth == 0:
			b.WriteString(Atom(t))
		case kind == 4:
			b.WriteString("'" + Form(t, depth-1))
		case kind == 5:
			b.WriteString(rapid.SampledFrom([]string{
				"()", "'X", "(A . B)", "`(A ,B ,@(C D) . ,E)", "`(A `(,,B ',C))", "(QUOTE ;)",
			}).Draw(t, "special"))
		default:
			b.WriteString(Form(t, depth-1))
		}
	}
	text := b.String()
	if rapid.IntRange(0, 3).Draw(t, "bracket") != 1 {
		return "(" + text + ")"
	}
	for strings.HasSuffix(text, ")") && !strings.HasSuffix(text, "%)") {
		text = strings.TrimSuffix(text, ")")
	}
	return "[" + text + "]"
}
