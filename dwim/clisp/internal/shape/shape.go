// Package shape rewrites the evaluated parts of Lisp forms, which package code points
// out. DWIMIFY and CLISPIFY both go through code by it, a row of forms at a time,
// since one operator can join several elements of a row.
package shape

import (
	"slices"

	"lispx/dwim/clisp/internal/scope"
	"lispx/internal/code"
	"lispx/internal/template"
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

// Special returns the name of the built-in that heads a form, or "".
func Special(form sexp.Value) string {
	if p := builtIn(form); p != nil {
		return p.Name
	}
	return ""
}

func builtIn(form sexp.Value) *interp.Primitive {
	if s := form.Car().Symbol(); s != nil {
		return interp.AsPrimitive(s.Def())
	}
	return nil
}

// Bound returns the variables that a form or a LAMBDA expression binds.
func Bound(s scope.Scope, form sexp.Value) (names []sexp.Value) {
	return bound(s, form, code.Part{Role: code.Argument})
}

func bound(s scope.Scope, list sexp.Value, part code.Part) (names []sexp.Value) {
	for _, name := range code.Binds(s.Machine, list, part) {
		names = append(names, name)
	}
	return names
}

// A List is a list in code, taken apart.
type List struct {
	Value sexp.Value
	Part  code.Part
	Cells []*sexp.Cell
	Parts []code.Part
	// Row is the index from which all the elements are forms among which operators may
	// stand. A form before that stands alone, as does each statement of a PROG.
	Row      int
	labelled bool
}

// Read takes apart a list that has the given part in the code.
func Read(s scope.Scope, list sexp.Value, part code.Part) List {
	n := s.Length(list)
	l := List{Value: list, Part: part, Cells: make([]*sexp.Cell, 0, n), Parts: make([]code.Part, 0, n)}
	for c, inner := range code.Parts(s.Machine, list, part) {
		l.Cells, l.Parts = append(l.Cells, c), append(l.Parts, inner)
		if !inner.Role.Evaluated() || part.Role == code.Quasi {
			l.Row = len(l.Cells)
		}
	}
	t := part.List
	if t == nil && part.Role.Evaluated() {
		t = s.Template(list.Car())
	}
	if t != nil && (t.Labelled || t.EndsFixed()) {
		l.Row, l.labelled = len(l.Cells), t.Labelled
	}
	return l
}

// Role says how the evaluator goes through the row.
func (l List) Role(s scope.Scope) Role {
	row, isForm := l.Parts[l.Row:], l.Part.List == nil
	switch {
	case isForm && !IsLambda(l.Value) && code.Evaluates(s.Machine, l.Value.Car()) && s.Macro(l.Value.Car()).IsNil():
		return Sequence
	case isForm && !IsLambda(l.Value) && builtIn(l.Value) == nil: // it may evaluate them one by one
		return Tests
	case len(row) == 0 || !row[0].Repeated:
		return Tests
	case row[0].Role == code.Statement || row[0].Sight != template.SeesAll ||
		l.Parts[max(0, l.Row-1)].Role == code.Assigned:
		return Sequence
	}
	return Tests
}

// Rewrite returns a form or a LAMBDA expression with its evaluated parts rewritten.
func Rewrite(s scope.Scope, form sexp.Value, r Rewriter) sexp.Value {
	return rewriting{r, s}.list(s, form, code.Part{Role: code.Argument})
}

// Rewrite returns what becomes of the elements from one index up to another.
func (l List) Rewrite(s scope.Scope, from, to int, r Rewriter) []sexp.Value {
	return rewriting{r, s}.elements(s, l, from, to)
}

type rewriting struct {
	Rewriter
	outside scope.Scope // of the innermost form, for the first values of its variables
}

func (r rewriting) list(s scope.Scope, list sexp.Value, part code.Part) sexp.Value {
	s = s.Inner()
	l := Read(s, list, part)
	if !slices.ContainsFunc(l.Parts, func(p code.Part) bool { return p.Role != code.Data }) {
		return list
	}
	if part.Role != code.Variables {
		r.outside = s
		s = s.With(bound(s, list, part)...)
	}
	if IsLambda(list) {
		if at, declarations := s.Declarations(list); at != nil {
			s.Local = declarations
		}
	}
	return r.List(s, list, r.elements(s, l, 0, len(l.Cells)))
}

func (r rewriting) elements(s scope.Scope, l List, from, to int) []sexp.Value {
	elements := make([]sexp.Value, 0, to-from)
	for i := from; i < to; i++ {
		x, part, here := l.Cells[i].Car(), l.Parts[i], s
		if part.Sight == template.SeesNone {
			here = r.outside
		}
		switch {
		case i >= l.Row:
			return append(elements, r.Forms(here, s.Between(l.Cells[i], l.Cells[to-1].Next()), l.Role(s))...)
		case part.Role == code.Statement && l.labelled:
			x = r.Statement(here, x)
		case part.Role.Evaluated():
			x = r.Forms(here, []sexp.Value{x}, Tests)[0]
		case x.IsCell() && (part.List != nil || part.Role == code.Quasi || part.Role == code.Function && IsLambda(x)):
			x = r.list(here, x, part)
		}
		elements = append(elements, x)
	}
	return elements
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
