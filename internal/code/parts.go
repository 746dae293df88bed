package code

import (
	"iter"
	"strings"

	"lispx/internal/template"
	"lispx/interp"
	"lispx/interp/sexp"
)

// A Part is what an element is to the list around it. Its Role is the main thing.
type Part = template.Part

// A Role is what an expression is to the code around it.
type Role = template.Role

// The roles, which package template describes.
const (
	Data      = template.Data
	Argument  = template.Argument
	Statement = template.Statement
	Test      = template.Test
	Applied   = template.Applied
	Function  = template.Function
	Macro     = template.Macro
	Keyword   = template.Keyword
	Bound     = template.Bound
	Assigned  = template.Assigned
	Label     = template.Label
	Jump      = template.Jump
	Variables = template.Variables
	Clause    = template.Clause
	Case      = template.Case
	Group     = template.Group
	Quasi     = template.Quasi
)

// Whole returns the part of code that stands by itself: a function or a form.
func Whole(m *interp.Machine, code sexp.Value) Part {
	if m.IsLambda(code) || wrapped(code) > 0 {
		return Part{Role: Function}
	}
	return Part{Role: Argument}
}

// Head returns the name at the head of a list in upper case, or "".
func Head(list sexp.Value) string {
	if s := list.Car().Symbol(); s != nil {
		return strings.ToUpper(s.Name())
	}
	return ""
}

// wrapped returns the index of the function inside a FUNARG or MACLISP's label, or 0.
func wrapped(fn sexp.Value) int {
	switch head := fn.Car(); {
	case head.Is("FUNARG") || head.Is("funarg"):
		return 1
	case head.Is("label"):
		return 2
	}
	return 0
}

// IsTemporary reports whether a variable is one that CLISP has made up, and not one
// that the user wrote or can name.
func IsTemporary(variable string) bool {
	return strings.HasPrefix(variable, "$$") && variable != "$$VAL"
}

// Evaluates reports whether a function has its arguments evaluated. One that is
// not defined yet is taken to, and so is a macro of the user's.
func Evaluates(m *interp.Machine, fn sexp.Value) bool {
	def := fn
	if s := fn.Symbol(); s != nil {
		if def = m.Dialect.Definition(m, s); def.IsNil() {
			return !savedDefinition(s).Car().Is("NLAMBDA")
		}
	}
	if p := interp.AsPrimitive(def); p != nil {
		return !p.Quoted && p.Expand == nil
	}
	if fn.IsCell() && !m.IsLambda(fn) {
		return true
	}
	callee, _ := m.Dialect.Resolve(m, fn)
	return !callee.Quoted
}

// savedDefinition returns the EXPR property of s, or NIL.
func savedDefinition(s *sexp.Symbol) sexp.Value {
	for c := range s.Plist().Props() {
		if c.Car().Is("EXPR") {
			return c.Cdr().Car()
		}
	}
	return sexp.Nil()
}

// A reading says what the elements of one list are.
type reading struct {
	head     Role               // of the first element, unless the list is headless
	headless bool               // the template is for all the elements
	template *template.Template // for the others; its alternative has been chosen
	rest     Role               // of the others, if there is no template
	only     int                // if not 0, the index of the only element that has the role rest
}

func read(m *interp.Machine, list sexp.Value, part Part) reading {
	switch head := list.Car(); {
	case part.List != nil:
		return reading{headless: true, template: part.List.Select(list)}
	case part.Role == Function && wrapped(list) > 0:
		return reading{head: Keyword, rest: Function, only: wrapped(list)}
	case !part.Role.Evaluated() && part.Role != Function:
		return reading{}
	case part.Role == Applied && head.Is(m.Dialect.Syntax.QuoteName):
		return reading{head: Function, rest: Function, only: 1}
	}
	r := reading{head: Function, template: m.Template(list.Car())}
	switch head := list.Car(); {
	case r.template != nil:
		if r.template = r.template.Select(list.Cdr()); m.IsLambda(list) {
			r.head = Keyword
		}
	case head.IsCell() && Whole(m, head).Role != Function:
		r.head, r.rest = Argument, Argument
	case Evaluates(m, head):
		r.rest = Argument
	}
	return r
}

// Parts yields the cells of a list with their parts, given the list's own.
func Parts(m *interp.Machine, list sexp.Value, part Part) iter.Seq2[*sexp.Cell, Part] {
	return func(yield func(*sexp.Cell, Part) bool) { eachPart(m, list, part, yield) }
}

// eachPart is apart from Parts so that the closure there is inlined, and allocates nothing.
func eachPart(m *interp.Machine, list sexp.Value, part Part, yield func(*sexp.Cell, Part) bool) {
	if part.Role == Quasi {
		quasiParts(list, part.Depth)(yield)
	} else {
		read(m, list, part).each(list, yield)
	}
}

func (r reading) parts(list sexp.Value) iter.Seq2[*sexp.Cell, Part] {
	return func(yield func(*sexp.Cell, Part) bool) { r.each(list, yield) }
}

func (r reading) each(list sexp.Value, yield func(*sexp.Cell, Part) bool) {
	rest := list
	if !r.headless {
		if !list.IsCell() || !yield(list.Cell(), Part{Role: r.head}) {
			return
		}
		rest = list.Cdr()
	}
	if r.template != nil {
		r.template.Parts(rest)(yield)
		return
	}
	i := 0
	for c := range rest.Laps() {
		part := Part{Role: r.rest, Repeated: true}
		if i++; r.only != 0 && i != r.only {
			part = Part{}
		}
		if !yield(c, part) {
			return
		}
	}
}

// quasiParts is Parts inside a backquote. A mark and its form are a list of two,
// which may also be the tail of a longer one, as in (A . ,B).
func quasiParts(list sexp.Value, depth uint8) iter.Seq2[*sexp.Cell, Part] {
	return func(yield func(*sexp.Cell, Part) bool) {
		next := Part{Role: Quasi, Depth: depth}
		for c := range list.Laps() {
			part := next
			if mark := c.Car().Symbol(); mark != nil && c.Next() != nil && c.Cdr().Cdr().IsNil() && part.Role == Quasi {
				switch isComma := strings.HasPrefix(mark.Name(), `\,`); {
				case isComma && depth == 0:
					part, next = Part{Role: Keyword}, Part{Role: Argument}
				case isComma:
					part, next.Depth = Part{Role: Keyword}, depth-1
				case strings.EqualFold(mark.Name(), "BQUOTE"):
					part, next.Depth = Part{Role: Keyword}, depth+1
				}
			}
			if !yield(c, part) {
				return
			}
		}
	}
}

// Along returns the part of each cell on a path that leads down from code. Where the path
// goes on into data, or into a translation, that is taken for a form: it is for someone
// who knows the end of the path to be code.
func Along(m *interp.Machine, code sexp.Value, path []*sexp.Cell) []Part {
	parts, list, part := make([]Part, len(path)), code, Whole(m, code)
	for i, at := range path {
		for c, inner := range Parts(m, list, part) {
			if c == at {
				parts[i] = inner
				break
			}
		}
		if parts[i].Role == Data && i < len(path)-1 {
			parts[i].Role = Argument
		}
		list, part = at.Car(), parts[i]
	}
	return parts
}

// Binds yields the cells that hold the variables which a list binds, with each variable.
// A variable after a dot comes with the last cell of its list.
func Binds(m *interp.Machine, list sexp.Value, part Part) iter.Seq2[*sexp.Cell, sexp.Value] {
	return func(yield func(*sexp.Cell, sexp.Value) bool) {
		if r := read(m, list, part); r.template != nil && r.template.Binds {
			r.variables(m, list, yield)
		}
	}
}

func (r reading) variables(m *interp.Machine, list sexp.Value, yield func(*sexp.Cell, sexp.Value) bool) bool {
	for c, part := range r.parts(list) {
		switch x := c.Car(); {
		case part.Role == Bound && x.Symbol() != nil && !yield(c, x):
			return false
		case part.Role == Variables && !read(m, x, part).variables(m, x, yield):
			return false
		}
		if r.headless && c.Cdr().Symbol() != nil && !yield(c, c.Cdr()) {
			return false
		}
	}
	return true
}
