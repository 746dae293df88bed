package infix

import (
	"slices"
	"strings"
	"unicode/utf8"

	"lispx/dwim/clisp/internal/scope"
	"lispx/interp/sexp"
)

// A token is an operator, or else an operand.
type token struct {
	op      *Operator
	value   sexp.Value
	element int  // the index of the element that it is, or is cut from
	piece   bool // it is cut from an atom
	unknown bool // it is a piece that names no variable
}

func (t token) is(name string) bool { return t.op != nil && t.op.Name == name }

type lexer struct {
	scope.Scope
	Options
	chars  string // the operators that can stand inside an atom, once they are needed
	tokens []token
	angles int // how many < are open
}

func (l *lexer) add(t token) {
	switch {
	case t.is("<"):
		l.angles++
	case t.is(">") && l.angles > 0:
		l.angles--
	}
	l.tokens = append(l.tokens, t)
}

func (l *lexer) after(name string) bool {
	return len(l.tokens) > 0 && l.tokens[len(l.tokens)-1].is(name)
}

func (l *lexer) element(i int, x sexp.Value) {
	operand := token{value: x, element: i}
	switch op := Lookup(l.Scope, x); {
	case l.after("'"):
		l.add(operand)
	case l.angles > 0 && x.Car().Is("QUOTE") && strings.HasSuffix(nameOf(x.Nth(1)), ">"):
		// The reader took the closing bracket for part of the quoted atom.
		l.cut(i, "'"+nameOf(x.Nth(1)))
	case x.Symbol() == nil || l.IsVariable(x):
		l.add(operand)
	case op != nil && !l.namesFunction(x):
		l.add(token{op: op, value: x, element: i})
	case l.IsFunction(x) || !l.hasOperator(nameOf(x)) || !l.tryCut(i, x):
		l.add(operand)
	}
}

// namesFunction reports whether an operator such as EQUAL stands where a call starts.
func (l *lexer) namesFunction(x sexp.Value) bool {
	if len(l.tokens) == 0 {
		return l.IsFunction(x)
	}
	last := l.tokens[len(l.tokens)-1]
	return last.op != nil && last.op.Broad && scope.IsDefined(x)
}

func nameOf(x sexp.Value) string {
	if x.Symbol() == nil {
		return ""
	}
	return plain(x.Symbol().Name())
}

func (l *lexer) hasOperator(name string) bool {
	if scope.IsPlainName(name) {
		return false
	}
	l.needCharacters()
	return strings.ContainsAny(name, l.chars) || l.angles > 0 && strings.HasPrefix(name, "!")
}

// tryCut cuts an atom into tokens, unless nothing speaks for its being CLISP: it
// is then most likely a name such as NO-SUCH-THING.
func (l *lexer) tryCut(i int, x sexp.Value) bool {
	start, angles := len(l.tokens), l.angles
	l.cut(i, nameOf(x))
	var known, unknown, operators int
	for j := start; j < len(l.tokens); j++ {
		switch t := &l.tokens[j]; {
		case t.op != nil:
			operators++
		case t.unknown && j+1 < len(l.tokens) && l.tokens[j+1].is("_") && (j == 0 || !l.tokens[j-1].is(":")):
			t.unknown = false // an assignment may make a new variable
		case t.unknown && j > start && l.tokens[j-1].is("~") && l.IsFunction(t.value):
			t.unknown = false
		case t.unknown:
			unknown++
		case t.value.Symbol() != nil:
			known++
		}
	}
	if l.Survey != nil && looksHyphenated(nameOf(x), l.tokens[start:], unknown) {
		operators = 0
	}
	if operators > 0 && (unknown == 0 || known > 0 || x == l.Suspect || l.angles != angles) {
		return true
	}
	l.tokens, l.angles = l.tokens[:start], angles
	return false
}

// looksHyphenated is for a survey, which cannot ask the user. It takes DRAW-BOX and
// *BOX-SIZE* for names that are yet to be defined even where BOX is a variable, but not BOX-K.
func looksHyphenated(name string, pieces []token, unknown int) bool {
	if len(name) > 2 && name[0] == '*' && name[len(name)-1] == '*' {
		return true
	}
	return !slices.ContainsFunc(pieces, func(t token) bool { return t.op != nil && !t.is("-") }) &&
		(unknown > 1 || pieces[0].unknown)
}

func (l *lexer) needCharacters() {
	if l.chars == "" {
		l.chars = Characters(l.Scope)
	}
}

func (l *lexer) cut(i int, text string) {
	l.needCharacters()
	for first := true; text != ""; first = false {
		t := token{element: i, piece: true}
		size := l.operatorSize(text, first)
		switch {
		case l.after("'"):
			size = l.quotedSize(text)
			t.value = l.Atom(text[:size])
		case size > 0:
			t.value = l.Intern(text[:size])
			if t.op = Lookup(l.Scope, t.value); t.op == nil {
				t.op = &Operator{Name: text[:size]}
			}
		default:
			size = l.name(text, &t)
		}
		l.add(t)
		text = text[size:]
	}
}

// operatorSize returns the length of the operator that text starts with, or 0.
func (l *lexer) operatorSize(text string, first bool) int {
	r, size := utf8.DecodeRuneInString(text)
	switch {
	case l.angles > 0 && strings.HasPrefix(text, "!!"):
		return 2
	case l.angles > 0 && r == '!':
		return 1
	case first && l.afterPattern() && (strings.HasPrefix(text, "=>") || strings.HasPrefix(text, "->")):
		return 2
	case strings.ContainsRune(l.chars, r) && (!l.wantsOperand(first) || l.knownSize(text) == 0):
		return size
	}
	return 0
}

func (l *lexer) wantsOperand(first bool) bool { return first || l.tokens[len(l.tokens)-1].op != nil }

func (l *lexer) afterPattern() bool {
	n := len(l.tokens)
	return n >= 2 && l.tokens[n-2].is(":") && l.tokens[n-1].value.IsCell()
}

// quotedSize returns how much of text a quote covers: all but closing brackets.
func (l *lexer) quotedSize(text string) int {
	size := len(text)
	for open := l.angles; open > 0 && size > 1 && text[size-1] == '>'; open-- {
		size--
	}
	return size
}

// name fills in the token for the operand that text starts with, and returns its length.
func (l *lexer) name(text string, t *token) int {
	size := l.knownSize(text)
	known := size > 0
	if !known {
		if size = strings.IndexFunc(text, l.separates); size <= 0 {
			size = len(text)
		}
	}
	t.value = l.Atom(text[:size])
	if op := Lookup(l.Scope, t.value); op != nil && !known && !l.after(":") {
		t.op = op
	}
	t.unknown = t.op == nil && t.value.Symbol() != nil && !known
	return size
}

// separates reports whether r ends a name. A quote inside one is a letter.
func (l *lexer) separates(r rune) bool { return r != '\'' && strings.ContainsRune(l.chars, r) }

// knownSize returns the length of the longest name of a variable, or after a
// colon of a field, that text starts with and that ends where an operator starts.
func (l *lexer) knownSize(text string) int {
	const longestName = 255
	for end := min(len(text), longestName); end > 0; end-- {
		if r, _ := utf8.DecodeRuneInString(text[end:]); end < len(text) && !l.separates(r) {
			continue
		}
		atom, exists := l.Lookup(text[:end])
		if l.after(":") && l.IsField(text[:end]) || !l.after(":") && exists && l.IsVariable(atom) {
			return end
		}
	}
	return 0
}
