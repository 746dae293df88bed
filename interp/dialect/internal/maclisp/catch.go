package maclisp

import (
	"slices"

	"lispx/interp"
	"lispx/interp/sexp"
)

// A catch is one that is under way.
type catch struct {
	frame int
	tag   *sexp.Cell // nil if it takes any throw
}

// formAndTag takes apart the arguments of catch, throw and errset.
func formAndTag(m *interp.Machine, args sexp.Value) (form, tag *sexp.Cell) {
	if n := m.Length(args); n < 1 || n > 2 {
		sexp.Fail(sexp.ErrArgumentCount, m.Cons(m.Frame(m.Frames()-1).Name, args))
	}
	return args.Cell(), args.Cdr().Cell()
}

func (l *lisp) catch(m *interp.Machine, a []sexp.Value) sexp.Value {
	form, tag := formAndTag(m, a[0])
	defer push(&l.catches, catch{m.Frames() - 1, tag})()
	return m.EvalAt(form)
}

func (l *lisp) throw(m *interp.Machine, a []sexp.Value) sexp.Value {
	form, tag := formAndTag(m, a[0])
	return l.throwTo(tag, m.EvalAt(form))
}

func (l *lisp) throwTo(tag *sexp.Cell, v sexp.Value) sexp.Value {
	for _, c := range slices.Backward(l.catches) {
		if tag == nil || c.tag == nil || c.tag.Car() == tag.Car() {
			l.m.ReturnFrom(c.frame, func() sexp.Value { return v })
		}
	}
	name := tag.Value().Car()
	return l.raise(&sexp.Error{Number: sexp.ErrIllegalGo, Offender: name, Detail: "no catch takes this throw"},
		remedy{unseenGoTag, l.m.List(name), func(tag sexp.Value) interp.Resume {
			return returning(l.throwTo(l.m.List(tag).Cell(), v))
		}})
}
