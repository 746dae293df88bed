// Package clispify turns Lisp into CLISP (section 23.12).
//
// A form becomes a phrase: a row of operands and operators that knows how tightly
// it binds. Phrases are joined, put in parentheses where precedence needs it, and
// at last packed into atoms. Wherever the result could be read back as something
// else, the form stays as it is.
package clispify

import (
	"slices"

	"lispx/dwim/clisp/internal/dwimify"
	"lispx/dwim/clisp/internal/scope"
	"lispx/dwim/clisp/internal/shape"
	"lispx/interp/sexp"
)

type converter struct {
	language *dwimify.Language
	forms    map[sexp.Value]scope.Scope // the lists that are forms, which inside a statement cannot be seen
}

// newConverter also returns the pass that a copy of the code must go through first. That
// translates its operators and IFs, so that a mixture of Lisp and CLISP comes out right.
func newConverter(language *dwimify.Language) (converter, *dwimify.Pass) {
	c := converter{language, map[sexp.Value]scope.Scope{}}
	return c, &dwimify.Pass{Language: language, OnForm: func(s scope.Scope, x sexp.Value) { c.forms[x] = s }}
}

// Form returns a form or a LAMBDA expression in CLISP, as one element.
func Form(s scope.Scope, language *dwimify.Language, form sexp.Value) sexp.Value {
	if !form.IsCell() {
		return form
	}
	c, pass := newConverter(language)
	form = s.CopyAsWritten(form)
	pass.Form(s, form)
	return c.Statement(s, form)
}

// Elements is Form for some elements of a list.
func Elements(s scope.Scope, language *dwimify.Language, l shape.List, from, to int) []sexp.Value {
	c, pass := newConverter(language)
	l = shape.Read(s, s.CopyAsWritten(l.Value), l.Part)
	translated := pass.Elements(s, l, from, to)
	whole := slices.Replace(s.Elements(l.Value), from, to, translated...)
	return shape.Read(s, s.List(whole...), l.Part).Rewrite(s, from, from+len(translated), c)
}

// convert returns the phrase for a form.
func (c converter) convert(s scope.Scope, form sexp.Value) phrase {
	if !form.IsCell() {
		return operand(form)
	}
	s = s.Inner()
	s.Later = !s.Var("LCASEFLG").IsNil()
	switch {
	case shape.IsLambda(form):
		return operand(shape.Rewrite(s, form, c))
	case scope.IsComment(form) && form.Nth(1).Is("DECLARATIONS:"):
		return operand(s.Cons(s.Intern("CLISP:"), form.Cdr().Cdr()))
	case !s.Last(form).Cdr().IsNil():
		return operand(form)
	case form.Nth(1).Car().Is("SETQ") && (shape.Special(form) == "RESETSAVE" || shape.Special(form) == "RESETFORM"):
		return operand(form) // these look for the word SETQ
	case c.language.IsStatement(s, form):
		return c.kept(s, form)
	case hasCLISP(s, form) || !s.IsFunction(form.Car()) && s.IsVariable(form.Car()) ||
		!scope.IsDefined(form.Car()) && !s.Macro(form.Car()).IsNil():
		return operand(form)
	}
	for _, rule := range []func(scope.Scope, sexp.Value) (phrase, bool){
		c.conditional, c.mapping, c.selection, c.construction, c.operation,
	} {
		if p, ok := rule(s, form); ok {
			return p
		}
	}
	if shape.Special(form) == "PROG" {
		form = c.loops(s, form)
	}
	return operand(shape.Rewrite(s, form, c))
}

// Forms converts a row. Among arguments and in a body, most phrases need no parentheses.
func (c converter) Forms(s scope.Scope, forms []sexp.Value, role shape.Role) (elements []sexp.Value) {
	for _, form := range forms {
		p := c.convert(s, form)
		switch packed := p.pack(s); {
		case !p.isCompound():
			elements = append(elements, packed...)
		case p.precedence < equality || p.assigns || p.startsWithMinus() || role == shape.Tests && len(packed) > 1:
			elements = append(elements, c.enclose(s, p, form))
		default:
			elements = append(elements, packed...)
		}
	}
	return elements
}

// Statement converts a list to a list.
func (c converter) Statement(s scope.Scope, form sexp.Value) sexp.Value {
	return c.enclose(s, c.convert(s, form), form)
}

// List never changes the old list.
func (converter) List(s scope.Scope, old sexp.Value, elements []sexp.Value) sexp.Value {
	return s.Inherit(old, shape.Rebuilt(s, old, elements))
}

// enclose returns the phrase for a form as one element. If that would start with
// T or the name of a function or a statement, it would be taken for something else.
func (c converter) enclose(s scope.Scope, p phrase, form sexp.Value) sexp.Value {
	if !p.isCompound() {
		return s.Inherit(form, p.tokens[0].value)
	}
	elements := p.pack(s)
	if head := elements[0]; s.IsFunction(head) || c.language.IsWord(s, head) || head == s.T || head.Is("LAMBDA") ||
		shape.IsLambda(head) {
		return form
	}
	return s.Inherit(form, s.List(elements...))
}

// kept converts the forms inside a statement that was written in CLISP.
func (c converter) kept(s scope.Scope, form sexp.Value) phrase {
	if p, ok := c.field(s, form); ok {
		return p
	}
	elements := s.Elements(form)
	for i, x := range elements {
		if inside, isForm := c.forms[x]; isForm && c.language.Loops.IsWord(s, form.Car()) {
			elements[i] = c.Statement(inside, x)
		}
	}
	return operand(s.List(elements...))
}

// isReserved reports whether an atom among the words of a statement would be taken for one.
func (c converter) isReserved(s scope.Scope, x sexp.Value) bool {
	return dwimify.IsIfWord(s, x) || c.language.Loops.IsWord(s, x) || slices.Contains([]string{"IF", "OLD"}, s.Word(x))
}
