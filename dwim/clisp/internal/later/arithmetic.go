package later

import (
	"strconv"

	"lispx/dwim/clisp/internal/infix"
	"lispx/dwim/clisp/internal/scope"
	"lispx/interp/sexp"
)

// Medley's programs write (+ A B) and (< A B), as Common Lisp does. Those names
// cannot be functions here, since (- X) and (< A B >) are CLISP. So such a form is
// a call only if it means nothing as CLISP.

// prefixFunction returns the function for an operator, and whether it compares.
func prefixFunction(head sexp.Value) (fn string, compares bool) {
	if head.Symbol() == nil {
		return "", false
	}
	switch name := head.Symbol().Name(); name {
	case "+", "-", "/", "CL:*":
		return map[string]string{"+": "PLUS", "-": "DIFFERENCE", "/": "QUOTIENT", "CL:*": "TIMES"}[name], false
	default:
		return map[string]string{"<": "LESSP", ">": "GREATERP", "<=": "LEQ", ">=": "GEQ", "=": "EQP"}[name], true
	}
}

// IsArithmetic reports whether a form is an operator with two or more arguments after it.
func IsArithmetic(s scope.Scope, form sexp.Value) bool {
	if fn, _ := prefixFunction(form.Car()); fn == "" || s.IsVariable(form.Car()) {
		return false
	}
	operands := infix.WithoutComments(s.Elements(form.Cdr()))
	return len(operands) > 1 && !infix.NewParser(s, operands, infix.Options{}).HasOperators() &&
		scope.Attempt(func() { infix.NewParser(s, s.Elements(form), infix.Options{}).Whole() }) != nil
}

// Arithmetic translates a form for which IsArithmetic holds.
func Arithmetic(s scope.Scope, form sexp.Value) sexp.Value {
	fn, compares := prefixFunction(form.Car())
	operands := infix.WithoutComments(s.Elements(form.Cdr()))
	if !compares || len(operands) == 2 {
		result := operands[0]
		for _, operand := range operands[1:] {
			result = s.Form(fn, result, operand)
		}
		return result
	}
	var names, tests []sexp.Value
	for i := range operands {
		if names = append(names, s.Intern("$$N"+strconv.Itoa(i+1))); i > 0 {
			tests = append(tests, s.Form(fn, names[i-1], names[i]))
		}
	}
	return s.LetAll(names, operands, s.Form("AND", tests...))
}
