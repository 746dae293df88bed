package clispify

import (
	"math"
	"slices"
	"strings"

	"lispx/dwim/clisp/internal/infix"
	"lispx/dwim/clisp/internal/scope"
	"lispx/interp/sexp"
)

// A token is an operand, or an operator.
type token struct {
	value    sexp.Value
	operator bool
	// An operator of one character may share an atom with what is on its left or right.
	left, right bool
}

// A phrase is the tokens of one form.
type phrase struct {
	tokens     []token
	precedence int  // of its loosest operator
	assigns    bool // it ends in the value of an assignment, which takes in what follows
}

// The precedences that are not those of operators.
const (
	atomic   = math.MaxInt
	equality = -20 // of =, the loosest that binds more tightly than a call
	broad    = -1000
)

func operand(x sexp.Value) phrase { return phrase{tokens: []token{{value: x}}, precedence: atomic} }

func sign(s scope.Scope, name string, left, right bool) token {
	return token{value: s.Intern(name), operator: true, left: left, right: right}
}

func (p phrase) isCompound() bool { return len(p.tokens) > 1 }

// startsWithMinus reports whether the phrase would be subtracted from an operand before it.
func (p phrase) startsWithMinus() bool { return p.tokens[0].operator && p.tokens[0].value.Is("-") }

// pack returns the elements that spell the phrase.
func (p phrase) pack(s scope.Scope) (elements []sexp.Value) {
	packs := !s.Var("CLISPIFYPACKFLG").IsNil()
	for tokens := p.tokens; len(tokens) > 0; {
		n := 1
		for n < len(tokens) && joins(s, tokens, n) {
			n++
		}
		var text strings.Builder
		for _, t := range tokens[:n] {
			if n > 1 && t.value.IsCell() {
				text.WriteString("'" + t.value.Nth(1).Symbol().Name())
			} else if n > 1 {
				text.WriteString(s.Text(t.value, false))
			}
		}
		if atom := s.Atom(text.String()); n > 1 && packs && isFree(s, atom, tokens[:n]) {
			elements = append(elements, atom)
		} else {
			for _, t := range tokens[:n] {
				elements = append(elements, t.value)
			}
		}
		tokens = tokens[n:]
	}
	return elements
}

// joins reports whether token i may be in one atom with the one before it.
func joins(s scope.Scope, tokens []token, i int) bool {
	before, t := tokens[i-1], tokens[i]
	switch {
	case before.operator && t.operator:
		return before.right && (t.left || t.right) || before.value.Is(">") && t.left || before.value.Is("<")
	case t.operator:
		return t.left && isPlain(s, before.value)
	case !before.operator || !before.right:
		return false
	}
	// A quote takes in the rest of its atom.
	return isPlain(s, t.value) ||
		t.value.Car().Is("QUOTE") && s.Length(t.value) == 2 && t.value.Nth(1).Symbol() != nil &&
			isPlain(s, t.value.Nth(1)) && (before.value.Is("=") || before.value.Is("_"))
}

// isPlain reports whether x reads back from inside an atom.
func isPlain(s scope.Scope, x sexp.Value) bool {
	if !x.IsLitAtom() && !x.IsSmall() {
		return false
	}
	text := s.Text(x, true)
	return text != "" && !strings.ContainsAny(text, infix.Characters(s)+"!%←↑.") &&
		(x.IsSmall() || !s.Atom(text).IsNumber())
}

// isFree reports whether an atom that spells some tokens means nothing else, nor
// does any stretch of it.
func isFree(s scope.Scope, atom sexp.Value, tokens []token) bool {
	const longest = 60
	if atom.Symbol() == nil || len(atom.Symbol().Name()) > longest {
		return false
	}
	for i := range tokens {
		text := s.Text(tokens[i].value, false)
		for _, t := range tokens[i+1:] {
			text += s.Text(t.value, false)
			if x, exists := s.Lookup(text); exists && (s.IsKnown(x) || s.Memb(x, s.Var("FUNNYATOMLST")) != nil) {
				return false
			}
		}
	}
	return !s.IsKnown(atom)
}

// hasCLISP reports whether a form still has operators among its elements, or an
// atom that would become one beside an operator.
func hasCLISP(s scope.Scope, form sexp.Value) bool {
	if form.Car().Is("QUOTE") {
		return false
	}
	return infix.NewParser(s, s.Elements(form), infix.Options{}).HasOperators() ||
		slices.ContainsFunc(s.Elements(form.Cdr()), func(x sexp.Value) bool { return infix.Lookup(s, x) != nil })
}
