package refactor

import (
	"slices"

	"lispx/internal/code"
	"lispx/interp/sexp"
)

// put replaces the form at a cell. It refuses if the code around would read the new form
// otherwise than the old. Kept is where the old one has gone, if that is outside the unit.
func (j *job) put(u unit, at *sexp.Cell, with, kept value) {
	before := outlineOf(j.Machine, u.def, at)
	j.hit(u.where(at), with)
	j.keepingComments(u, at, kept, func() {
		// An atom could be taken for a label, or for a word of CLISP.
		for _, form := range []value{with, j.sequence([]value{with}, true)} {
			if j.SetCar(at, form); before.equals(j.Machine, outlineOf(j.Machine, u.def, at)) {
				return
			}
		}
		j.refuse("the macro or CLISP around it would read %s otherwise", with)
	})
}

// keepingComments gives what replace puts in a cell the comments of what was there, and any
// from inside that which would be lost.
func (j *job) keepingComments(u unit, at *sexp.Cell, kept value, replace func()) {
	if len(j.CommentLines(u.text)) == 0 {
		replace()
		return
	}
	list := u.text
	if path := code.PathTo(u.text, at); len(path) > 1 {
		list = path[len(path)-2].Car()
	}
	own, inner := j.CommentsIn(list)[at], j.CommentLines(at.Car())
	replace()
	for _, line := range j.CommentLines(j.List(at.Car(), kept)) {
		if i := slices.Index(inner, line); i >= 0 {
			inner = slices.Delete(inner, i, i+1)
		}
	}
	for _, line := range inner {
		own = own.Join(sexp.Comments{Before: line})
	}
	if len(own.Lines()) > 0 {
		j.SetComments(list, at, own.Join(j.OwnComments(at.Car())))
	}
}

// detached returns a form that is about to move, without the comments of the place that it leaves.
func (j *job) detached(form value) value {
	if len(j.OwnComments(form).Lines()) > 0 {
		form = j.CopyAsWritten(form)
		j.SetOwnComments(form, sexp.Comments{})
	}
	return form
}

func (j *job) lambda(variables []value, body ...value) value {
	return j.Prepend([]value{j.word("LAMBDA"), j.List(variables...)}, j.List(body...))
}

// sequence returns one form for a body.
func (j *job) sequence(body []value, evenOfOne bool) value {
	switch progn := j.word("PROGN"); {
	case len(body) <= 1 && !evenOfOne:
		return j.List(body...).Car()
	case j.Template(progn) != nil:
		return j.Cons(progn, j.List(body...))
	}
	return j.List(j.lambda(nil, body...))
}

// let returns a form that runs a body with variables bound. It is no PROG, which would catch a RETURN.
func (j *job) let(variables, forms, body []value) value {
	if len(variables) == 0 {
		return j.sequence(body, false)
	}
	let := j.word("LET")
	if j.Template(let) == nil {
		return j.Cons(j.lambda(variables, body...), j.List(forms...))
	}
	pairs := make([]value, len(variables))
	for i, v := range variables {
		pairs[i] = j.List(v, forms[i])
	}
	return j.Prepend([]value{let, j.List(pairs...)}, j.List(body...))
}
