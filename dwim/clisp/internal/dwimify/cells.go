package dwimify

import (
	"slices"

	"lispx/dwim/clisp/internal/infix"
	"lispx/dwim/clisp/internal/scope"
	"lispx/dwim/clisp/internal/shape"
	"lispx/internal/template"
	"lispx/interp/sexp"
)

// Overwrite gives a list other elements, of which there is at least one. The
// cells of those that stay the same at either end are kept, since the evaluator
// may be at one of them.
func Overwrite(s scope.Scope, list sexp.Value, elements []sexp.Value) {
	cells := slices.Collect(s.Cells(list))
	if len(cells) == 0 {
		return
	}
	if !slices.Equal(s.Elements(list), elements) {
		defer s.Rescue(s.CommentLines(list), list)
	}
	for len(cells) > 1 && len(elements) > 1 && cells[len(cells)-1].Car() == elements[len(elements)-1] {
		cells, elements = cells[:len(cells)-1], elements[:len(elements)-1]
	}
	shared := min(len(cells), len(elements))
	for i, c := range cells[:shared] {
		if c.Car() != elements[i] {
			s.SetCar(c, elements[i])
		}
	}
	if len(cells) != len(elements) {
		s.SetCdr(cells[shared-1], s.Prepend(elements[shared:], cells[len(cells)-1].Cdr()))
	}
}

// FunctionLambda spells out (F/L (Y) ...) and (F/L ...), whose variable is X.
func FunctionLambda(s scope.Scope, form sexp.Value) sexp.Value {
	rest, first := form.Cdr(), form.Nth(1)
	hasVariables := rest.Cdr().IsCell() && (first.IsCell() || first.IsNil()) && !scope.IsDefined(first.Car()) &&
		!slices.ContainsFunc(s.Elements(first), func(x sexp.Value) bool { return !x.IsLitAtom() })
	if !hasVariables {
		rest = s.Cons(s.List(s.Intern("X")), rest)
	}
	return s.Form("FUNCTION", s.Cons(s.Intern("LAMBDA"), rest))
}

// Correct makes in a statement the respelling that was made in its translation,
// which has cells of its own for the atoms between the statement's words. Right
// is one element, or more if words had run together.
func Correct(s scope.Scope, statement, wrong sexp.Value, right ...sexp.Value) {
	c := s.Memb(wrong, statement)
	if c == nil || wrong.Symbol() == nil {
		return
	}
	if s.SetCar(c, right[0]); len(right) > 1 {
		s.SetCdr(c, s.Prepend(right[1:], c.Cdr()))
	}
}

// Inline returns code with each form that has a translation replaced by it.
func Inline(s scope.Scope, code sexp.Value) sexp.Value {
	if !code.IsCell() || code.Car().Is("QUOTE") {
		return code
	}
	s = s.Inner()
	if expansion, ok := s.Translation(code.Cell()); ok {
		return Inline(s, expansion)
	}
	elements := s.Elements(code)
	for i, x := range elements {
		elements[i] = Inline(s, x)
	}
	return shape.Rebuilt(s, code, elements)
}

// Assigned returns the variables that code sets. They count as variables
// throughout it, though they may have no value yet.
func Assigned(s scope.Scope, code sexp.Value) []sexp.Value {
	var names []sexp.Value
	seen := map[sexp.Value]bool{}
	add := func(name sexp.Value) {
		if name.Symbol() != nil && !seen[name] && !s.IsVariable(name) {
			seen[name], names = true, append(names, name)
		}
	}
	for todo := []sexp.Value{code}; len(todo) > 0; {
		s.Poll()
		x := todo[len(todo)-1]
		if todo = todo[:len(todo)-1]; !x.IsCell() || seen[x] {
			continue
		}
		seen[x] = true
		if first := x.Car(); first.IsCell() && !first.Car().Is("QUOTE") && !scope.IsComment(first) {
			todo = append(todo, first)
		}
		todo = append(todo, x.Cdr())
		switch head := x.Car(); {
		case sets(s, head):
			add(x.Nth(1))
		case head.Symbol() != nil:
			if split, assigns := infix.SplitArrow(s, []sexp.Value{head, x.Nth(1)}); assigns &&
				!infix.HasOperator(s, split[0]) {
				add(split[0])
			}
		}
	}
	return names
}

// sets reports whether the first argument of a function is a variable that it sets.
func sets(s scope.Scope, fn sexp.Value) bool {
	t := s.Template(fn)
	return t != nil && t.First() == template.Assigned
}
