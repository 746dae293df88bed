// Package pattern matches the editor's patterns, and fills in what replaces a match.
//
// In a pattern & is any expression, -- any run of elements, (*ANY* p...) any of the
// patterns, and (== . x) that very x. In an atom or a string, an alt-mode or $ is any
// run of characters, and two at the end ask for a word that is spelt nearly so.
package pattern

import (
	"strings"

	"lispx/dwim/spell"
	"lispx/editor/internal/atoms"
	"lispx/interp"
	"lispx/interp/sexp"
)

// A Matcher compares patterns with expressions.
type Matcher struct {
	m *interp.Machine
	// Converted says that alt-mode patterns are spelt out as by Convert.
	Converted bool
	// Wild holds the atoms that alt-mode patterns took in the latest match.
	Wild []sexp.Value

	anyCase bool
}

// New returns a matcher.
func New(m *interp.Machine) *Matcher { return &Matcher{m: m} }

// Matches reports whether a pattern matches x.
func (p *Matcher) Matches(pattern, x sexp.Value) bool {
	p.Wild = p.Wild[:0]
	return p.match(pattern, x, 0)
}

func (p *Matcher) match(pattern, x sexp.Value, depth int) bool {
	taken := len(p.Wild)
	ok := p.matchList(pattern, x, depth)
	if !ok {
		p.Wild = p.Wild[:taken]
	}
	return ok
}

func (p *Matcher) matchList(pattern, x sexp.Value, depth int) bool {
	var ring sexp.Ring
	for ; pattern.IsCell() && pattern != x; pattern, x = pattern.Cdr(), x.Cdr() {
		p.m.Descend(depth)
		p.m.Step(&ring, pattern.Cell())
		switch head := pattern.Car(); {
		case head.Is("--"):
			return p.matchSomeTail(pattern.Cdr(), x, depth+1)
		case head.Is("=="):
			return pattern.Cdr() == x
		case head.Is("*ANY*") || head.Is("*any*"):
			return p.matchAny(pattern.Cdr(), x, depth+1)
		case p.Converted && (head.Is("$") || head.Is("$$")):
			return p.matchWild(p.unconvert(pattern), x)
		case !x.IsCell() || !p.match(head, x.Car(), depth+1):
			return false
		}
	}
	return p.matchAtom(pattern, x)
}

func (p *Matcher) matchAtom(pattern, x sexp.Value) bool {
	if pattern == x || pattern.Is("&") {
		return true
	}
	if wild, ok := wildText(pattern); ok && !p.Converted {
		return p.matchWild(wild, x)
	}
	return !x.IsCell() && (p.m.Equal(pattern, x) || p.anyCase && p.sameButForCase(pattern, x))
}

func (p *Matcher) matchSomeTail(pattern, x sexp.Value, depth int) bool {
	if pattern.IsNil() {
		return true
	}
	for cell := range x.Laps() {
		if p.match(pattern, cell.Value(), depth) {
			return true
		}
		x = cell.Cdr()
	}
	return p.match(pattern, x, depth)
}

func (p *Matcher) matchAny(patterns, x sexp.Value, depth int) bool {
	for cell := range p.m.Cells(patterns) {
		if p.match(cell.Car(), x, depth) {
			return true
		}
	}
	return false
}

func (p *Matcher) matchWild(wild string, x sexp.Value) bool {
	text, ok := atoms.Text(x)
	if !ok {
		return false
	}
	if p.anyCase {
		wild, text = strings.ToUpper(wild), strings.ToUpper(text)
	}
	if stem, near := nearStem(wild); near {
		ok = spell.Near(stem, text)
	} else {
		_, ok = captures(wild, text)
	}
	if ok {
		p.Wild = append(p.Wild, x)
	}
	return ok
}

// nearStem returns the word that a pattern ending in two alt-modes is to be near.
func nearStem(wild string) (string, bool) {
	stem, near := strings.CutSuffix(wild, "$$")
	return stem, near && stem != ""
}

// wildText returns the characters of a symbol or string that has an alt-mode,
// with $ for each.
func wildText(x sexp.Value) (string, bool) {
	text, _ := atoms.Text(x)
	if strings.IndexByte(text, '$') < 0 && strings.IndexByte(text, '\x1b') < 0 {
		return "", false
	}
	return strings.ReplaceAll(text, "\x1b", "$"), true
}

// captures matches a text against an alt-mode pattern, and returns what each $
// stands for. Earlier ones take as little as they can.
func captures(wild, text string) (taken []string, ok bool) {
	literal, wild, _ := strings.Cut(wild, "$")
	if text, ok = strings.CutPrefix(text, literal); !ok {
		return nil, false
	}
	for {
		var more bool
		var part string
		if literal, wild, more = strings.Cut(wild, "$"); !more {
			part, ok = strings.CutSuffix(text, literal)
			return append(taken, part), ok
		}
		if part, text, ok = strings.Cut(text, literal); !ok {
			return nil, false
		}
		taken = append(taken, part)
	}
}

// Convert is EDITFPAT.
func (p *Matcher) Convert(pattern sexp.Value) sexp.Value { return p.convert(pattern, 0) }

func (p *Matcher) convert(pattern sexp.Value, depth int) sexp.Value {
	m := p.m
	if wild, ok := wildText(pattern); ok {
		if stem, near := nearStem(wild); near {
			return m.Prepend([]sexp.Value{m.Intern("$$"), sexp.Int(len([]rune(stem)))}, atoms.Unpack(m, stem))
		}
		return m.Cons(m.Intern("$"), atoms.Unpack(m, wild))
	}
	if !pattern.IsCell() || pattern.Car().Is("==") {
		return pattern
	}
	m.Descend(depth)
	var list sexp.Builder
	for cell := range m.Cells(pattern) {
		list.Add(&m.Heap, p.convert(cell.Car(), depth+1))
		pattern = cell.Cdr()
	}
	return list.End(&m.Heap, p.convert(pattern, depth+1))
}

func (p *Matcher) unconvert(pattern sexp.Value) string {
	if pattern.Car().Is("$$") {
		return atoms.Concatenate(p.m, pattern.Cdr().Cdr()) + "$$"
	}
	return atoms.Concatenate(p.m, pattern.Cdr())
}
