package interrupts

import (
	"slices"

	"lispx/interp"
	"lispx/interp/dialect/internal/maclisp/internal/lisp"
	"lispx/interp/sexp"
)

func (in *Interrupts) catchTable() []interp.Primitive {
	return []interp.Primitive{
		{Name: "catch", Args: "FORM TAG...", Quoted: true, Template: "EVAL", Fn: in.catch,
			Help: "The value of FORM, or what a throw to TAG gives; without TAG, any throw."},
		{Name: "throw", Args: "FORM TAG...", Quoted: true, Template: "EVAL", Fn: in.throw,
			Help: "Makes the latest catch of TAG return the value of FORM."},
	}
}

func (in *Interrupts) catch(m *interp.Machine, a []sexp.Value) sexp.Value {
	form, tag := formAndTag(m, a[0])
	defer push(&in.catches, catch{m.Frames() - 1, tag})()
	return m.EvalAt(form)
}

func (in *Interrupts) throw(m *interp.Machine, a []sexp.Value) sexp.Value {
	form, tag := formAndTag(m, a[0])
	return in.throwTo(tag, m.EvalAt(form))
}

func (in *Interrupts) throwTo(tag *sexp.Cell, v sexp.Value) sexp.Value {
	for _, c := range slices.Backward(in.catches) {
		if tag == nil || c.tag == nil || c.tag.Car() == tag.Car() {
			in.M.ReturnFrom(c.frame, func() sexp.Value { return v })
		}
	}
	name := tag.Value().Car()
	return in.raise(&sexp.Error{Number: sexp.ErrIllegalGo, Offender: name, Detail: "no catch takes this throw"},
		remedy{unseenGoTag, in.M.List(name), func(tag sexp.Value) interp.Resume {
			return lisp.Returning(in.throwTo(in.M.List(tag).Cell(), v))
		}})
}
