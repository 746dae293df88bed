package iterate

import (
	"slices"

	"lispx/dwim/clisp/internal/infix"
	"lispx/dwim/clisp/internal/scope"
	"lispx/interp/sexp"
)

// do makes the body, which as a part of a PROG may have labels. An atom is one if
// a GO names it, or if its case shows that it is no misspelled word of the statement.
func (l *loop) do(c clause) {
	forms := infix.WithoutComments(c.operand)
	var labels []sexp.Value
	for i, x := range forms {
		if x.Symbol() == nil {
			continue
		}
		stray := l.Later && i > 0 && i < len(forms)-1 && !scope.IsLower(x) && !l.IsKnown(x) &&
			infix.Lookup(l.Scope, x) == nil
		if infix.HasOperator(l.Scope, x) || !stray && !goesTo(l.Scope, l.List(forms...), x) {
			l.body = l.operands(c)
			return
		}
		labels = append(labels, x)
	}
	if labels == nil {
		forms = l.operands(c)
	}
	l.body, l.labels = forms, labels
}

// goesTo reports whether (GO label) occurs in code.
func goesTo(s scope.Scope, code, label sexp.Value) bool {
	if code.Car().Is("GO") {
		return code.Nth(1) == label
	}
	return slices.ContainsFunc(s.Elements(code),
		func(x sexp.Value) bool { return x.IsCell() && goesTo(s.Inner(), x, label) })
}

func (l *loop) collect(c clause) {
	last, cell := l.temporary("$$LAST", sexp.Nil()), l.temporary("$$NEW", sexp.Nil())
	l.body = []sexp.Value{
		l.set(cell, l.Form("LIST", l.value(c))),
		l.Form("COND", l.List(last, l.Form("RPLACD", last, cell)), l.List(l.T, l.set(l.result(), cell))),
		l.set(last, cell),
	}
}

func (l *loop) join(c clause) {
	last, list := l.temporary("$$LAST", sexp.Nil()), l.temporary("$$NEW", sexp.Nil())
	l.body = []sexp.Value{
		l.If(l.Form("NLISTP", l.set(list, l.value(c))), l.goTo("$$ITERATE")),
		l.Form("COND", l.List(last, l.Apply("NCONC", last, list)), l.List(l.T, l.set(l.result(), list))),
		l.set(last, list),
	}
}

func (l *loop) sum(c clause) {
	l.initial = sexp.Int(0)
	l.body = []sexp.Value{l.set(l.result(), l.arithmetic().Apply("+", l.result(), l.value(c)))}
}

func (l *loop) count(c clause) {
	l.initial = sexp.Int(0)
	l.body = []sexp.Value{l.If(l.value(c), l.set(l.result(), l.Form("ADD1", l.result())))}
}

func (l *loop) every(fails sexp.Value) {
	l.initial = l.T
	l.leaveIf(fails, sexp.Nil())
}

func (l *loop) thereIs(c clause) {
	test, found := l.value(c), l.variables[0].name
	switch {
	case found.IsNil() && len(l.variables[0].ranges) == 0 && l.Later:
		found = l.T
	case l.Later:
		found = l.Form("OR", l.nameOf(l.variables[0]), l.T)
	default:
		found = l.nameOf(l.variables[0])
	}
	l.leaveIf(test, found)
}

// leaveIf makes the body end the loop with a value. Only later Interlisps go
// through FINALLY then.
func (l *loop) leaveIf(test, value sexp.Value) {
	l.mayEnd = true
	if l.Later {
		l.body = []sexp.Value{l.If(test, l.set(l.result(), value), l.goTo("$$OUT"))}
	} else {
		l.body = []sexp.Value{l.If(test, l.Form("RETURN", value))}
	}
}

// extreme keeps the value of the variable for which the operand beats all others.
func (l *loop) extreme(c clause, beats string) {
	best, next := l.Intern("$$EXTREME"), l.temporary("$$NEW", sexp.Nil())
	l.bind(best, sexp.Nil())
	l.body = []sexp.Value{
		l.set(next, l.value(c)),
		l.If(l.Form("OR", l.Form("NULL", best), l.Form(beats, next, best)), l.set(best, next),
			l.set(l.result(), l.nameOf(l.variables[0]))),
	}
}

// userOperator returns the operator that I.S.TYPE or I.S.OPR defined.
func userOperator(name string, definition sexp.Value) operator {
	op := operator{name, "", action, func(l *loop, c clause) { l.expand(c, definition.Car(), definition.Cdr()) }}
	if definition.Car().IsNil() {
		op.kind = single
	}
	return op
}

// expand adds a user's operator: a form for each iteration, and more clauses.
func (l *loop) expand(c clause, form, others sexp.Value) {
	const most = 100
	if l.expansions++; l.expansions > most {
		scope.Reject("OPERATOR IS DEFINED BY ITSELF", c.word)
	}
	iv := l.current()
	if c.kind == action {
		iv = l.variables[0]
	}
	meanings := map[sexp.Value]sexp.Value{l.Intern("BODY"): l.value(c), l.Intern("I.V."): l.nameOf(iv)}
	if others.Car().Is("=") {
		others = l.Eval(others.Cdr().Car())
	} else if l.IsFunction(others.Car()) && !l.words.IsWord(l.Scope, others.Car()) {
		others = l.Eval(others)
	}
	if !form.IsNil() {
		l.body = []sexp.Value{l.Form("PROGN", l.Substitute(l.separate(l.Copy(form)), meanings))}
	}
	own := l.finally
	l.finally, l.mayEnd = nil, true
	l.addAll(l.words.cut(l.Scope, l.Elements(l.Substitute(l.separate(l.Copy(others)), meanings))))
	l.finally, l.deferred = own, slices.Concat(l.finally, l.deferred)
}

// separate returns x with BODY and I.V. cut out of atoms such as $$VAL+BODY.
func (l *loop) separate(x sexp.Value) sexp.Value {
	if !x.IsCell() {
		if pieces := infix.Isolate(l.Scope, x, "BODY", "I.V."); len(pieces) > 1 {
			return l.List(pieces...)
		}
		return x
	}
	outer := l.Scope
	defer func() { l.Scope = outer }()
	l.Scope = l.Inner()
	var elements []sexp.Value
	for _, element := range l.Elements(x) {
		if element.IsCell() {
			elements = append(elements, l.separate(element))
		} else {
			elements = append(elements, infix.Isolate(l.Scope, element, "BODY", "I.V.")...)
		}
	}
	return l.Prepend(elements, l.Last(x).Cdr())
}
