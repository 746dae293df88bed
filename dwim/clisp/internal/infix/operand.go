package infix

import (
	"slices"
	"strings"

	"lispx/dwim/clisp/internal/scope"
	"lispx/interp/sexp"
)

// The words of IF and of the other statements bind least tightly of all, so the
// elements between two of them need no parentheses. These functions supply them.

// StartsCall reports whether elements are a function and its arguments.
func StartsCall(s scope.Scope, elements []sexp.Value) bool {
	head := elements[0]
	switch {
	case head.Symbol() == nil || head == s.T:
		return false
	case len(elements) == 1:
		return s.IsFunction(head) && !s.IsVariable(head)
	case s.IsFunction(head):
		return !s.IsVariable(head) || !Continues(s, elements[1])
	}
	// An atom that is no variable and is evaluated for nothing must be a function.
	return !s.IsVariable(head) && !Continues(s, elements[1]) && !HasOperator(s, head)
}

// Forms returns elements as a sequence of forms, whose operators are yet to be translated.
func Forms(s scope.Scope, elements []sexp.Value) []sexp.Value {
	if len(elements) > 0 && StartsCall(s, elements) {
		return []sexp.Value{s.List(elements...)}
	}
	return elements
}

// First returns the first form among elements, of which there is at least one,
// and the elements after it.
func First(s scope.Scope, elements []sexp.Value) (form sexp.Value, rest []sexp.Value) {
	if StartsCall(s, elements) {
		return s.List(elements...), nil
	}
	return Expression(s, elements)
}

// Expression is First for elements that never start with a function.
func Expression(s scope.Scope, elements []sexp.Value) (form sexp.Value, rest []sexp.Value) {
	n := NewParser(s, elements, Options{Suspect: elements[0]}).Next().Last + 1
	if n == 1 {
		return enclosed(s, elements[0]), elements[1:]
	}
	return s.List(elements[:n]...), elements[n:]
}

// enclosed puts parentheses around an atom such as -X, which after another
// argument would be subtracted from it.
func enclosed(s scope.Scope, x sexp.Value) sexp.Value {
	if strings.HasPrefix(nameOf(x), "-") && Continues(s, x) {
		return s.List(x)
	}
	return x
}

// One returns the one form that elements make. They follow the given word.
func One(s scope.Scope, word sexp.Value, elements []sexp.Value) sexp.Value {
	elements = WithoutComments(elements)
	switch {
	case len(elements) == 0:
		scope.Reject(MissingOperand, word)
	case len(elements) == 1:
		return enclosed(s, Forms(s, elements)[0])
	}
	form, rest := First(s, elements)
	if len(rest) > 0 {
		scope.Reject(MissingOperator, s.List(elements...))
	}
	return form
}

// WithoutComments returns the elements that are not comments.
func WithoutComments(elements []sexp.Value) []sexp.Value {
	var kept []sexp.Value
	for _, x := range elements {
		if !scope.IsComment(x) {
			kept = append(kept, x)
		}
	}
	return kept
}

// SplitArrow returns elements with the first _ in the first of them, or at the
// start of the second, made an element of its own. It reports whether the second
// of the result is that arrow.
func SplitArrow(s scope.Scope, elements []sexp.Value) ([]sexp.Value, bool) {
	for i, x := range elements[:min(2, len(elements))] {
		before, after, found := strings.Cut(nameOf(x), "_")
		if !found || (before == "") != (i == 1) || i == 0 && s.IsVariable(x) {
			continue
		}
		split := []sexp.Value{elements[0], s.Intern("_")}
		if i == 0 {
			split[0] = s.Intern(before)
		}
		if after != "" {
			split = append(split, s.Atom(after))
		}
		return append(split, elements[i+1:]...), true
	}
	return elements, false
}

// StartsWithArrow reports whether x is an atom that starts with _.
func StartsWithArrow(x sexp.Value) bool { return strings.HasPrefix(nameOf(x), "_") }

// EndsInOperator reports whether x is an atom after which an operand must come.
func EndsInOperator(s scope.Scope, x sexp.Value) bool {
	name := nameOf(x)
	if name == "" || s.IsVariable(x) || strings.HasSuffix(name, ">") {
		return false
	}
	return Lookup(s, x) != nil || !scope.IsPlainName(name) && strings.IndexByte(Characters(s), name[len(name)-1]) >= 0
}

// Isolate returns an atom as elements that mean the same, in which each of the
// given names that it has for an operand stands by itself.
func Isolate(s scope.Scope, x sexp.Value, names ...string) []sexp.Value {
	if x.Symbol() == nil || s.IsKnown(x) ||
		!slices.ContainsFunc(names, func(name string) bool { return strings.Contains(nameOf(x), name) }) {
		return []sexp.Value{x}
	}
	var pieces []sexp.Value
	for _, t := range NewParser(s, []sexp.Value{x}, Options{Suspect: x}).tokens {
		pieces = append(pieces, t.value)
	}
	if !slices.ContainsFunc(pieces, func(piece sexp.Value) bool { return slices.Contains(names, nameOf(piece)) }) {
		return []sexp.Value{x}
	}
	return pieces
}

// HasOperator reports whether x is an atom with the character of an operator in it.
func HasOperator(s scope.Scope, x sexp.Value) bool {
	return strings.ContainsAny(nameOf(x), Characters(s))
}

// ReadsAsOperators reports whether an atom is an operator, or has some among pieces
// that make sense, as COUNT> has where COUNT is a variable. It is then no misspelled word.
func ReadsAsOperators(s scope.Scope, x sexp.Value) bool {
	return Lookup(s, x) != nil || NewParser(s, []sexp.Value{x}, Options{}).HasOperators()
}

// CutAround returns the text of an atom on either side of an operand in it.
func CutAround(s scope.Scope, x sexp.Value, operand string) (before, after string, found bool) {
	name, chars := nameOf(x), Characters(s)+"!"
	for i := 0; operand != "" && i+len(operand) <= len(name); i++ {
		end := i + len(operand)
		if name[i:end] == operand && (i == 0 || strings.IndexByte(chars, name[i-1]) >= 0) &&
			(end == len(name) || strings.IndexByte(chars, name[end]) >= 0) {
			return name[:i], name[end:], true
		}
	}
	return "", "", false
}

// Operands returns the forms that elements make, each with its operators translated.
func Operands(s scope.Scope, elements []sexp.Value) (forms []sexp.Value) {
	for _, run := range NewParser(s, WithoutComments(elements), Options{}).Rest() {
		forms = append(forms, run.Form)
	}
	return forms
}
