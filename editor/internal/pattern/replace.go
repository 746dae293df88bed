package pattern

import (
	"strings"

	"lispx/editor/internal/atoms"
	"lispx/editor/internal/lists"
	"lispx/interp"
	"lispx/interp/sexp"
)

// IsWild reports whether a pattern is an atom or a string with an alt-mode.
func IsWild(pattern sexp.Value) bool {
	_, ok := wildText(pattern)
	return ok
}

// Amid returns the pattern for the characters of x with any others around them.
func Amid(m *interp.Machine, x sexp.Value) sexp.Value {
	return m.NewString("$" + m.Text(x, false) + "$")
}

// Replacement returns what R puts in place of old, which a pattern has matched: a copy
// of with, in which alt-modes stand for what those of the pattern took, or else for old.
func Replacement(m *interp.Machine, pattern, old, with sexp.Value) sexp.Value {
	r := filling{m: m, old: old}
	wild, isWild := wildText(pattern)
	if _, near := nearStem(wild); isWild && !near {
		text, _ := atoms.Text(old)
		r.parts, _ = captures(wild, text)
	}
	return lists.MapAtoms(m, with, func(x sexp.Value) sexp.Value {
		wild, ok := wildText(x)
		switch {
		case !ok && r.parts != nil && old.Str() != nil && x == with && x.Symbol() != nil:
			return m.NewString(x.Symbol().Name()) // a string stays a string
		case !ok:
			return x
		case r.parts == nil && wild == "$" && x.Str() == nil:
			return lists.Copy(m, old)
		case r.parts == nil && old.IsCell(): // a list has no characters to put in
			return x
		case old.Str() != nil || r.parts == nil && x.Str() != nil:
			return m.NewString(r.spell(wild))
		}
		return atoms.Pack(m, r.spell(wild))
	})
}

// A filling hands out the texts for the alt-modes of a replacement.
type filling struct {
	m     *interp.Machine
	old   sexp.Value
	parts []string // what the pattern's alt-modes stood for, if it is such an atom
	used  int      // how many alt-modes have been filled in
}

// spell fills in the alt-modes of a text. Those beyond the pattern's start over.
func (r *filling) spell(wild string) string {
	parts := r.parts
	if parts == nil {
		parts = []string{r.m.Text(r.old, false)}
	}
	var text strings.Builder
	for _, c := range wild {
		if c != '$' {
			text.WriteRune(c)
			continue
		}
		text.WriteString(parts[r.used%len(parts)])
		r.used++
	}
	return text.String()
}
