package dwimify

import (
	"slices"
	"strings"

	"lispx/dwim/clisp/internal/infix"
	"lispx/dwim/clisp/internal/scope"
	"lispx/dwim/spell"
	"lispx/interp/sexp"
)

func ifWords() []string { return []string{"THEN", "ELSEIF", "ELSE"} }

// IsIfWord reports whether x is one of the words that divide an IF.
func IsIfWord(s scope.Scope, x sexp.Value) bool { return slices.Contains(ifWords(), s.Word(x)) }

// A segment is a word of an IF, and the elements up to the next.
type segment struct {
	word     sexp.Value
	elements []sexp.Value
}

// conditional returns the COND for an IF (section 23.6).
func conditional(s scope.Scope, form sexp.Value) sexp.Value {
	respellIf(s, form)
	segments := []segment{{word: form.Car()}}
	for _, x := range s.Elements(form.Cdr()) {
		last := &segments[len(segments)-1]
		switch {
		case s.Word(x) == "IF" && s.Word(last.word) == "ELSE" && len(last.elements) == 0 && !s.IsVariable(x):
			last.word = s.Keyword("ELSEIF")
		case IsIfWord(s, x) && (scope.IsLower(x) || !s.Later || !s.IsVariable(x)):
			segments = append(segments, segment{word: x})
		default:
			last.elements = append(last.elements, x)
		}
	}
	var clauses []sexp.Value
	for i, g := range segments {
		word, previous := s.Word(g.word), ""
		if i > 0 {
			previous = s.Word(segments[i-1].word)
		}
		switch {
		case previous == "ELSE" || previous == "THEN" && word == "THEN":
			scope.Reject("MISPLACED "+word, sexp.Nil())
		case word == "THEN":
			clauses[len(clauses)-1] = s.Cons(clauses[len(clauses)-1].Car(), consequents(s, g.elements))
		case word == "ELSE" && len(g.elements) > 0:
			clauses = append(clauses, s.Cons(s.T, consequents(s, g.elements)))
		case word != "ELSE":
			if len(segments) == 1 && len(infix.WithoutComments(g.elements)) > 1 && !infix.StartsCall(s, g.elements) {
				if _, rest := infix.First(s, g.elements); len(rest) > 0 {
					scope.Reject("MISSING THEN", sexp.Nil())
				}
			}
			clauses = append(clauses, s.List(infix.One(s, g.word, g.elements)))
		}
	}
	return s.Form("COND", clauses...)
}

// consequents returns the forms of a clause. Each is one element, so that none
// can be taken for an operand of the test.
func consequents(s scope.Scope, elements []sexp.Value) sexp.Value {
	var forms sexp.Builder
	for len(elements) > 0 {
		form, rest := elements[0], elements[1:]
		switch {
		case scope.IsComment(form):
		case startsCall(s, elements, forms.List().IsNil()):
			form, rest = s.List(elements...), nil
		default:
			form, rest = infix.Expression(s, elements)
		}
		forms.Add(&s.Heap, form)
		elements = rest
	}
	return forms.List()
}

// startsCall reports whether the rest of a segment is a function and its arguments.
// An atom that may be a free variable is taken for one only at the start.
func startsCall(s scope.Scope, elements []sexp.Value, first bool) bool {
	if len(elements) == 1 && s.Quiet && s.IsFunction(elements[0]) {
		return false // it may be a variable by the time that it is run
	}
	return infix.StartsCall(s, elements) && (first || len(elements) > 1 && s.IsFunction(elements[0]))
}

// respellIf corrects the atoms of an IF that can only be misspelled words.
func respellIf(s scope.Scope, form sexp.Value) {
	operand := true // the next element starts one
	for c := range s.Cells(form.Cdr()) {
		x := c.Car()
		if !operand && x.Symbol() != nil && !s.IsKnown(x) && !IsIfWord(s, x) && !infix.ReadsAsOperators(s, x) &&
			!infix.StartsWithArrow(c.Cdr().Car()) &&
			!separate(s, c, false) && (c.Next() == nil || !s.Respell(c, append(ifWords(), infix.Words(s)...))) {
			separate(s, c, true)
		}
		operand = IsIfWord(s, c.Car()) || infix.EndsInOperator(s, c.Car())
	}
}

// separate takes apart a word and a number or variable that were typed as one, as
// in THEN1. If loose is set, the word may be misspelled as well.
func separate(s scope.Scope, at *sexp.Cell, loose bool) bool {
	const shortest, longest = 4, 7
	name := at.Car().Symbol().Name()
	for end := min(longest, len(name)-1); end >= shortest; end-- {
		word, rest := strings.ToUpper(name[:end]), s.Atom(name[end:])
		if doubled := name[end-1:end] == name[end:]; doubled || !rest.IsNumber() && !s.IsVariable(rest) {
			continue
		}
		if right, ok := spell.Choose(word, ifWords()); ok && (right == word || loose || rest.IsNumber()) {
			if !s.Approve(at.Car(), right+" "+name[end:]) {
				return false
			}
			s.Amend(at, s.Keyword(right), rest)
			return true
		}
	}
	return false
}
