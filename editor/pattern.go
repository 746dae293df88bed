package editor

import (
	"strings"

	"lispx/dwim/spell"
	"lispx/interp"
	"lispx/interp/sexp"
)

// A matcher compares patterns with expressions.
type matcher struct {
	m *interp.Machine
	// converted says that alt-mode patterns are spelt out as EDITFPAT does.
	converted bool
	// wild holds the atoms that alt-mode patterns took in the latest match.
	wild []sexp.Value
}

func (p *matcher) matches(pattern, x sexp.Value) bool {
	p.wild = p.wild[:0]
	return p.match(pattern, x, 0)
}

func (p *matcher) match(pattern, x sexp.Value, depth int) bool {
	taken := len(p.wild)
	ok := p.matchList(pattern, x, depth)
	if !ok {
		p.wild = p.wild[:taken]
	}
	return ok
}

func (p *matcher) matchList(pattern, x sexp.Value, depth int) bool {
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
		case p.converted && (head.Is("$") || head.Is("$$")):
			return p.matchWild(p.unconvert(pattern), x)
		case !x.IsCell() || !p.match(head, x.Car(), depth+1):
			return false
		}
	}
	return p.matchAtom(pattern, x)
}

func (p *matcher) matchAtom(pattern, x sexp.Value) bool {
	if pattern == x || pattern.Is("&") {
		return true
	}
	if wild, ok := wildText(pattern); ok && !p.converted {
		return p.matchWild(wild, x)
	}
	return !x.IsCell() && p.m.Equal(pattern, x)
}

func (p *matcher) matchSomeTail(pattern, x sexp.Value, depth int) bool {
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

func (p *matcher) matchAny(patterns, x sexp.Value, depth int) bool {
	for cell := range p.m.Cells(patterns) {
		if p.match(cell.Car(), x, depth) {
			return true
		}
	}
	return false
}

func (p *matcher) matchWild(wild string, x sexp.Value) bool {
	text, ok := textOf(x)
	if !ok {
		return false
	}
	if stem, near := nearStem(wild); near {
		ok = spell.Near(stem, text)
	} else {
		_, ok = captures(wild, text)
	}
	if ok {
		p.wild = append(p.wild, x)
	}
	return ok
}

// nearStem returns the word that a pattern ending in two alt-modes is to be near.
func nearStem(wild string) (string, bool) {
	stem, near := strings.CutSuffix(wild, "$$")
	return stem, near && stem != ""
}

// textOf returns the characters of a symbol or a string.
func textOf(x sexp.Value) (string, bool) {
	switch {
	case x.Symbol() != nil:
		return x.Symbol().Name(), true
	case x.Str() != nil:
		return x.Str().Text(), true
	}
	return "", false
}

// wildText returns the characters of a symbol or string that has an alt-mode,
// with $ for each.
func wildText(x sexp.Value) (string, bool) {
	text, _ := textOf(x)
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

// convert is EDITFPAT.
func (p *matcher) convert(pattern sexp.Value, depth int) sexp.Value {
	m := p.m
	if wild, ok := wildText(pattern); ok {
		if stem, near := nearStem(wild); near {
			return m.Prepend([]sexp.Value{m.Intern("$$"), sexp.Int(len([]rune(stem)))}, unpack(m, stem))
		}
		return m.Cons(m.Intern("$"), unpack(m, wild))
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

func (p *matcher) unconvert(pattern sexp.Value) string {
	if pattern.Car().Is("$$") {
		return concatenate(p.m, pattern.Cdr().Cdr()) + "$$"
	}
	return concatenate(p.m, pattern.Cdr())
}
