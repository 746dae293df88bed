// Package shape knows which parts of a Lisp form are evaluated, and which
// variables the form binds around them. DWIMIFY and CLISPIFY both walk by it.
package shape

import (
	"slices"

	"lispx/dwim/clisp/internal/scope"
	"lispx/interp"
	"lispx/interp/sexp"
)

// A Role says how the evaluator goes through a row of forms.
type Role uint8

// The roles.
const (
	Sequence Role = iota // it evaluates them all, as arguments or as a body
	Tests                // it may stop after any of them, or gives each a meaning of its own
)

// A Rewriter says what becomes of the parts of a form.
type Rewriter interface {
	// Forms rewrites a row of forms. It may return more or fewer.
	Forms(s scope.Scope, forms []sexp.Value, role Role) []sexp.Value
	// Statement rewrites a list that is a statement of a PROG, where an atom would be a label.
	Statement(s scope.Scope, form sexp.Value) sexp.Value
	// List returns the list of the given elements that is to take the place of old.
	List(s scope.Scope, old sexp.Value, elements []sexp.Value) sexp.Value
}

// IsLambda reports whether x is a LAMBDA or NLAMBDA expression.
func IsLambda(x sexp.Value) bool { return x.Car().Is("LAMBDA") || x.Car().Is("NLAMBDA") }

// Evaluates reports whether a function has its arguments evaluated. One that is
// not defined yet is taken to.
func Evaluates(s scope.Scope, fn sexp.Value) bool {
	def := fn
	if fn.Symbol() != nil {
		if def = fn.Symbol().Def(); def.IsNil() {
			def = s.Property(fn, "EXPR")
		}
	}
	if p := interp.AsPrimitive(def); p != nil {
		return !p.Quoted && p.Expand == nil
	}
	return !def.Car().Is("NLAMBDA")
}

// Special returns the name of the built-in that heads a form, or "".
func Special(form sexp.Value) string {
	if s := form.Car().Symbol(); s != nil {
		if p := interp.AsPrimitive(s.Def()); p != nil {
			return p.Name
		}
	}
	return ""
}

// Rewrite returns a form with its evaluated parts rewritten.
func Rewrite(s scope.Scope, form sexp.Value, r Rewriter) sexp.Value {
	w := walker{s.Inner(), r}
	switch Special(form) {
	case "COND":
		return w.each(form, 1, func(_ int, clause sexp.Value) sexp.Value { return w.clause(clause) })
	case "SELECTQ", "SELECTC", "SELCHARQ":
		return w.selection(form)
	case "PROG", "PROG*", "RESETVARS":
		return w.binder(form, true)
	case "LET", "LET*":
		return w.binder(form, false)
	case "FUNCTION":
		return w.each(form, 1, func(_ int, fn sexp.Value) sexp.Value { return Lambda(w.Scope, fn, r) })
	case "SETQ", "SETN", "SAVESETQ", "RPAQ", "RPAQ?":
		return w.tail(form, 2, Sequence)
	case "RESETVAR":
		w.Scope = w.With(form.Nth(1))
		return w.tail(form, 2, Tests)
	case "PROGN", "RESETLST":
		return w.tail(form, 1, Sequence)
	case "AND", "OR", "PROG1", "NLSETQ", "ERSETQ", "UNDONLSETQ", "RESETFORM", "RPTQ", "FRPTQ", "CONSTANT":
		return w.tail(form, 1, Tests)
	}
	if !Evaluates(s, form.Car()) {
		return form
	}
	elements := w.Elements(form)
	head := []sexp.Value{Lambda(w.Scope, elements[0], r)}
	return r.List(s, form, append(head, r.Forms(w.Scope, elements[1:], Sequence)...))
}

// Lambda rewrites the body of a LAMBDA or NLAMBDA expression. Anything else stays.
func Lambda(s scope.Scope, def sexp.Value, r Rewriter) sexp.Value {
	if !IsLambda(def) {
		return def
	}
	if at, declarations := s.Declarations(def); at != nil {
		s.Local = declarations
	}
	return walker{s.Inner().With(Bound(s, def)...), r}.tail(def, 2, Sequence)
}

// Bound returns the variables that a form binds, if it is a LAMBDA expression, a PROG or the like.
func Bound(s scope.Scope, form sexp.Value) []sexp.Value {
	if !IsLambda(form) && !slices.Contains([]string{"PROG", "PROG*", "LET", "LET*", "RESETVARS"}, Special(form)) {
		return nil
	}
	if form.Nth(1).Symbol() != nil {
		return []sexp.Value{form.Nth(1)}
	}
	names := s.Elements(form.Nth(1))
	for i, binding := range names {
		if binding.IsCell() {
			names[i] = binding.Car()
		}
	}
	return names
}

type walker struct {
	scope.Scope
	r Rewriter
}

// tail rewrites the forms of a list from an index on.
func (w walker) tail(list sexp.Value, from int, role Role) sexp.Value {
	elements := w.Elements(list)
	if len(elements) <= from {
		return list
	}
	return w.r.List(w.Scope, list, append(elements[:from:from], w.r.Forms(w.Scope, elements[from:], role)...))
}

// each rewrites the elements of a list one by one, from an index on.
func (w walker) each(list sexp.Value, from int, rewrite func(int, sexp.Value) sexp.Value) sexp.Value {
	elements := w.Elements(list)
	for i := from; i < len(elements); i++ {
		elements[i] = rewrite(i, elements[i])
	}
	return w.r.List(w.Scope, list, elements)
}

func (w walker) clause(clause sexp.Value) sexp.Value { return w.tail(clause, 0, Tests) }

func (w walker) selection(form sexp.Value) sexp.Value {
	last := w.Length(form) - 1
	return w.each(form, 1, func(i int, x sexp.Value) sexp.Value {
		if i > 1 && i < last {
			return w.tail(x, 1, Sequence)
		}
		return w.r.Forms(w.Scope, []sexp.Value{x}, Tests)[0]
	})
}

func (w walker) binder(form sexp.Value, hasLabels bool) sexp.Value {
	inside := walker{w.With(Bound(w.Scope, form)...), w.r}
	if special := Special(form); special == "LET*" || special == "PROG*" {
		w = inside
	}
	elements := w.Elements(form)
	if len(elements) < 2 {
		return form
	}
	elements[1] = w.each(elements[1], 0, func(_ int, binding sexp.Value) sexp.Value { return w.tail(binding, 1, Sequence) })
	if !hasLabels {
		return w.r.List(w.Scope, form, append(elements[:2:2], w.r.Forms(inside.Scope, elements[2:], Sequence)...))
	}
	for i, x := range elements {
		if i >= 2 && x.IsCell() {
			elements[i] = w.r.Statement(inside.Scope, x)
		}
	}
	return w.r.List(w.Scope, form, elements)
}

// Rebuilt returns a list of the given elements that shares as much of the end of
// old as it can, which may be all of it.
func Rebuilt(s scope.Scope, old sexp.Value, elements []sexp.Value) sexp.Value {
	cells, tail := slices.Collect(s.Cells(old)), old
	if len(cells) > 0 {
		tail = cells[len(cells)-1].Cdr()
	}
	for _, c := range slices.Backward(cells) {
		if len(elements) == 0 || c.Car() != elements[len(elements)-1] {
			break
		}
		elements, tail = elements[:len(elements)-1], c.Value()
	}
	return s.Prepend(elements, tail)
}
