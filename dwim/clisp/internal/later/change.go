// Package later translates the statements that Interlisp gained after 1973: PUSH,
// POP and the others that change a place, and PRINTOUT.
package later

import (
	"slices"
	"strconv"

	"lispx/dwim/clisp/internal/infix"
	"lispx/dwim/clisp/internal/scope"
	"lispx/dwim/clisp/internal/shape"
	"lispx/interp/sexp"
)

// A change is a statement whose first operands are places.
type change struct {
	scope.Scope
	operands      []sexp.Value
	names, values []sexp.Value // the variables that keep parts of the places from being evaluated twice
}

func newChange(s scope.Scope, form sexp.Value, places, least int) *change {
	c := &change{Scope: s, operands: infix.Operands(s, s.Elements(form.Cdr()))}
	if len(c.operands) < least {
		scope.Reject(infix.MissingOperand, form.Car())
	}
	for i := range places {
		c.operands[i] = c.place(c.operands[i])
	}
	return c
}

// place returns a form for the same place that may be evaluated again.
func (c *change) place(x sexp.Value) sexp.Value {
	if !x.IsCell() {
		return x
	}
	if parser := infix.NewParser(c.Scope, c.Elements(x), infix.Options{}); parser.HasOperators() && !parser.IsCall() {
		return c.part(parser.Whole().Form)
	}
	if !scope.IsDefined(x.Car()) && !c.Macro(x.Car()).IsNil() {
		c.Scope = c.Inner()
		if expansion := c.Call(c.BuiltIn("EXPANDMACRO"), x, c.T); expansion != x {
			return c.place(expansion)
		}
	}
	return c.part(x)
}

func (c *change) part(x sexp.Value) sexp.Value {
	if !x.IsCell() {
		return x
	}
	elements := c.Elements(x)
	if word := c.Word(x.Car()); word == "FETCH" || word == "FFETCH" {
		if len(elements) == 3 && c.Word(elements[2]) != "OF" {
			return c.List(elements[0], elements[1], c.Keyword("OF"), c.held(elements[2]))
		}
		of := c.Expect(x, "OF")
		return c.Prepend(c.Between(x.Cell(), of.Next()),
			c.List(c.held(infix.One(c.Scope, of.Car(), c.Between(of.Next(), nil)))))
	}
	arguments := infix.Operands(c.Scope, elements[1:])
	for i, argument := range arguments {
		arguments[i] = c.held(argument)
	}
	return c.Prepend(elements[:1], c.List(arguments...))
}

func (c *change) held(form sexp.Value) sexp.Value {
	if !form.IsCell() && scope.IsCheap(form) || form.Car().Is("QUOTE") {
		return form
	}
	name := c.Intern("$$PLACE" + strconv.Itoa(len(c.names)+1))
	c.names, c.values = append(c.names, name), append(c.values, form)
	return name
}

func (c *change) old() sexp.Value { return c.operands[0] }
func (c *change) store(value sexp.Value) sexp.Value {
	return infix.Store(c.Scope, c.operands[0], value)
}
func (c *change) done(body sexp.Value) sexp.Value { return c.LetAll(c.names, c.values, body) }

// Push translates (PUSH place item...).
func Push(s scope.Scope, form sexp.Value) sexp.Value {
	c := newChange(s, form, 1, 2)
	list := c.old()
	for _, item := range slices.Backward(c.operands[1:]) {
		list = s.Form("CONS", item, list)
	}
	return c.done(c.store(list))
}

// PushNew translates (PUSHNEW place item).
func PushNew(s scope.Scope, form sexp.Value) sexp.Value {
	c := newChange(s, form, 1, 2)
	item := c.held(c.operands[1])
	return c.done(s.Form("COND", s.List(s.Form("FMEMB", item, c.old()), c.old()),
		s.List(s.T, c.store(s.Form("CONS", item, c.old())))))
}

// PushList translates (PUSHLIST place list...).
func PushList(s scope.Scope, form sexp.Value) sexp.Value {
	c := newChange(s, form, 1, 2)
	return c.done(c.store(s.Form("APPEND", append(slices.Clone(c.operands[1:]), c.old())...)))
}

// Pop translates (POP place).
func Pop(s scope.Scope, form sexp.Value) sexp.Value {
	c := newChange(s, form, 1, 1)
	return c.done(s.Form("PROG1", s.Form("CAR", c.old()), c.store(s.Form("CDR", c.old()))))
}

// Add translates (ADD place number...).
func Add(s scope.Scope, form sexp.Value) sexp.Value {
	c := newChange(s, form, 1, 2)
	return c.done(c.store(s.Mixed().Apply("+", c.operands...)))
}

// Change translates (CHANGE place form).
func Change(s scope.Scope, form sexp.Value) sexp.Value {
	datum := s.Intern("DATUM")
	c := newChange(s.With(datum), form, 1, 2)
	return c.done(c.store(s.Let(datum, c.old(), c.operands[1:]...)))
}

// Swap translates (SWAP place place).
func Swap(s scope.Scope, form sexp.Value) sexp.Value {
	c := newChange(s, form, 2, 2)
	return c.done(c.store(s.Form("PROG1", c.operands[1], infix.Store(s, c.operands[1], c.old()))))
}

// WithPlaces returns plain Lisp code in which each of some variables has become a place.
func WithPlaces(s scope.Scope, code sexp.Value, places map[sexp.Value]sexp.Value) sexp.Value {
	return placer{places, len(s.Variables())}.Statement(s, code)
}

type placer struct {
	places map[sexp.Value]sexp.Value
	outer  int // how many variables were bound around the code; those since hide places
}

func (p placer) lookup(s scope.Scope, x sexp.Value) (sexp.Value, bool) {
	place, ok := p.places[x]
	if !ok {
		return x, false
	}
	if bound := s.Variables(); slices.Contains(bound[:len(bound)-p.outer], x.Symbol().Name()) {
		return x, false
	}
	return place, true
}

func (p placer) Forms(s scope.Scope, forms []sexp.Value, _ shape.Role) (rewritten []sexp.Value) {
	for _, x := range forms {
		rewritten = append(rewritten, p.Statement(s, x))
	}
	return rewritten
}

func (p placer) Statement(s scope.Scope, form sexp.Value) sexp.Value {
	if !form.IsCell() {
		place, _ := p.lookup(s, form)
		return place
	}
	if place, ok := p.lookup(s, form.Nth(1)); ok && form.Car().Is("SETQ") {
		return infix.Store(s, place, p.Statement(s.Inner(), form.Nth(2)))
	}
	return shape.Rewrite(s, form, p)
}

func (placer) List(s scope.Scope, old sexp.Value, elements []sexp.Value) sexp.Value {
	return shape.Rebuilt(s, old, elements)
}
