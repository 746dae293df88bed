package lib

import (
	"strings"

	"lispx/interp/sexp"
)

func backquoteTable() table {
	return later(table{
		{Name: "BQUOTE", Args: "TEMPLATE", Template: "BQUOTE",
			Help:   "A copy of TEMPLATE with the value of the form after each comma put in, or after ,@ spliced in.",
			Expand: func(m *machine, form value) value { return backquote{m: m}.fill(form.Nth(1)) }},
	})
}

// A backquote is one that is being expanded.
type backquote struct {
	m     *machine
	inner int // how many more backquotes are open here, whose commas are theirs
	depth int
}

func (b backquote) call(fn string, args ...value) value {
	return b.m.Cons(b.m.Intern(b.m.Dialect.InCase(fn)), b.m.List(args...))
}

// fill returns a form that builds a template, or a tail of one.
func (b backquote) fill(template value) value {
	if !template.IsCell() {
		if mark, form, _ := b.comma(b.m.List(template)); mark != "" {
			return form
		}
		return b.call("QUOTE", template)
	}
	b.depth++
	b.m.Descend(b.depth)
	head := template.Car()
	switch isPair := template.Cdr().IsCell() && template.Cdr().Cdr().IsNil(); {
	case isComma(head) && b.inner == 0:
		return template.Nth(1)
	case isComma(head):
		b.inner--
	case isPair && head.Is(b.m.Dialect.InCase("BQUOTE")):
		b.inner++
	}
	mark, form, rest := b.comma(template)
	switch {
	case mark == "":
		return b.call("CONS", b.fill(form), b.fill(rest))
	case mark == ",":
		return b.call("CONS", form, b.fill(rest))
	case rest.IsNil():
		return form
	}
	return b.call("APPEND", form, b.fill(rest))
}

// isComma reports whether x heads what the reader makes of a comma and its form.
func isComma(x value) bool { return x.Symbol() != nil && strings.HasPrefix(x.Symbol().Name(), `\,`) }

// comma takes apart a tail of a template. Mark is "" unless its first element is a
// comma of the outermost backquote. In an image from before commas were syntax, one
// may also be an atom of its own, or the start of one.
func (b backquote) comma(tail value) (mark string, form, rest value) {
	m, x := b.m, tail.Car()
	switch {
	case b.inner > 0:
		return "", x, tail.Cdr()
	case isComma(x.Car()):
		return x.Car().Symbol().Name()[1:], x.Nth(1), tail.Cdr()
	case x.Car().Is("QUOTE") && x.Nth(1).Is(",") && x.Cdr().Cdr().IsNil(): // ',(F X) was read as (QUOTE ,) (F X)
		return "", m.List(x.Car(), x.Nth(1), tail.Nth(1)), tail.Cdr().Cdr()
	case x.Is(".") && tail.Nth(1).Is(","): // and . ,(F X) as three elements
		return ",@", tail.Nth(2), sexp.Nil()
	case x.Symbol() == nil || !strings.HasPrefix(x.Symbol().Name(), ","):
		return "", x, tail.Cdr()
	}
	name, size := x.Symbol().Name(), 1
	if len(name) > 1 && strings.Contains("@.!", name[1:2]) {
		size = 2
	}
	if len(name) > size {
		return name[:size], makeAtom(m, name[size:]), tail.Cdr()
	}
	return name, tail.Nth(1), tail.Cdr().Cdr()
}
