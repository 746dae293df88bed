package scope

import (
	"strings"

	"lispx/interp/sexp"
)

// Form returns a call of the named function.
func (s Scope) Form(fn string, args ...sexp.Value) sexp.Value {
	return s.Cons(s.Intern(fn), s.List(args...))
}

// Quote returns a form whose value is x.
func (s Scope) Quote(x sexp.Value) sexp.Value {
	if x.IsCell() || x.Symbol() != nil && x != s.T {
		return s.Form("QUOTE", x)
	}
	return x
}

// Sequence returns one form that evaluates the forms in turn.
func (s Scope) Sequence(forms ...sexp.Value) sexp.Value { return s.Join("PROGN", forms) }

// Join returns a call of a function such as AND, or the only argument by itself.
func (s Scope) Join(fn string, forms []sexp.Value) sexp.Value {
	if len(forms) == 1 {
		return forms[0]
	}
	return s.Form(fn, forms...)
}

// If returns a COND of one clause.
func (s Scope) If(test sexp.Value, consequents ...sexp.Value) sexp.Value {
	return s.Form("COND", s.Cons(test, s.List(consequents...)))
}

// Let returns a form that evaluates body with one variable bound.
func (s Scope) Let(name, value sexp.Value, body ...sexp.Value) sexp.Value {
	return s.List(s.Cons(s.Intern("LAMBDA"), s.Cons(s.List(name), s.List(body...))), value)
}

// Once returns what use makes of a form that it may repeat: the form itself if
// that is cheap, and otherwise the named variable, bound to its value.
func (s Scope) Once(name string, form sexp.Value, use func(sexp.Value) sexp.Value) sexp.Value {
	if IsCheap(form) {
		return use(form)
	}
	return s.Let(s.Intern(name), form, use(s.Intern(name)))
}

// LetAll is Let for any number of variables.
func (s Scope) LetAll(names, values []sexp.Value, body sexp.Value) sexp.Value {
	if len(names) == 0 {
		return body
	}
	return s.Cons(s.Form("LAMBDA", s.List(names...), body), s.List(values...))
}

// Not returns the negation of a form.
func (s Scope) Not(form sexp.Value) sexp.Value {
	if form.Car().Is("EQ") && s.Length(form) == 3 {
		return s.Cons(s.Intern("NEQ"), form.Cdr())
	}
	return s.Form("NOT", form)
}

// Steps returns the As and Ds of the name of CAR, CDR or a composition of them.
func Steps(fn sexp.Value) (string, bool) {
	if fn.Symbol() == nil {
		return "", false
	}
	steps, first := strings.CutPrefix(fn.Symbol().Name(), "C")
	steps, last := strings.CutSuffix(steps, "R")
	return steps, first && last && steps != "" && len(steps) <= maxSteps && strings.Trim(steps, "AD") == ""
}

const maxSteps = 4

// Path returns the form that takes the given As and Ds of x, the last one first.
func (s Scope) Path(steps string, x sexp.Value) sexp.Value {
	if inner, ok := Steps(x.Car()); ok && s.Length(x) == 2 {
		steps, x = steps+inner, x.Nth(1)
	}
	for steps != "" {
		cut := max(0, len(steps)-maxSteps)
		x, steps = s.Form("C"+steps[cut:]+"R", x), steps[:cut]
	}
	return x
}

// IsCheap reports whether a form may be evaluated again at no cost and to no effect.
func IsCheap(form sexp.Value) bool {
	_, isPath := Steps(form.Car())
	return !form.IsCell() && !hasAssignment(form) || form.Car().Is("QUOTE") ||
		isPath && form.Cdr().Cdr().IsNil() && !form.Nth(1).IsCell() && !hasAssignment(form.Nth(1))
}

func hasAssignment(atom sexp.Value) bool {
	return atom.Symbol() != nil && strings.ContainsAny(atom.Symbol().Name(), "_←")
}

// Substitute returns x with each atom that has a replacement replaced, in tails
// too. Parts without one are shared.
func (s Scope) Substitute(x sexp.Value, replacements map[sexp.Value]sexp.Value) sexp.Value {
	if !x.IsCell() {
		if replacement, ok := replacements[x]; ok {
			return replacement
		}
		return x
	}
	var b sexp.Builder
	var end sexp.Value
	changed := false
	for c := range s.Cells(x) {
		element := s.Inner().Substitute(c.Car(), replacements)
		b.Add(&s.Heap, element)
		changed, end = changed || element != c.Car(), c.Cdr()
	}
	if tail := s.Substitute(end, replacements); changed || tail != end {
		return b.End(&s.Heap, tail)
	}
	return x
}

// IsComment reports whether x is a comment.
func IsComment(x sexp.Value) bool { return x.Car().Is("*") }
