package maclisp

import (
	"slices"

	"lispx/interp"
	"lispx/interp/sexp"
)

type catches struct {
	*env
	pending []catch
}

func (cs *catches) catchTable() []interp.Primitive {
	return []interp.Primitive{
		{Name: "catch", Args: "FORM TAG...", Quoted: true, Template: "EVAL", Fn: cs.catch,
			Help: "The value of FORM, or what a throw to TAG gives; without TAG, any throw."},
		{Name: "throw", Args: "FORM TAG...", Quoted: true, Template: "EVAL", Fn: cs.throw,
			Help: "Makes the latest catch of TAG return the value of FORM."},
	}
}

// A catch is one that is under way.
type catch struct {
	frame int
	tag   *sexp.Cell // nil if it takes any throw
}

func (cs *catches) catch(m *interp.Machine, a []sexp.Value) sexp.Value {
	form, tag := formAndTag(m, a[0])
	defer push(&cs.pending, catch{m.Frames() - 1, tag})()
	return m.EvalAt(form)
}

func (cs *catches) throw(m *interp.Machine, a []sexp.Value) sexp.Value {
	form, tag := formAndTag(m, a[0])
	return cs.throwTo(tag, m.EvalAt(form))
}

func (cs *catches) throwTo(tag *sexp.Cell, v sexp.Value) sexp.Value {
	for _, c := range slices.Backward(cs.pending) {
		if tag == nil || c.tag == nil || c.tag.Car() == tag.Car() {
			cs.m.ReturnFrom(c.frame, func() sexp.Value { return v })
		}
	}
	name := tag.Value().Car()
	return cs.raise(&sexp.Error{Number: sexp.ErrIllegalGo, Offender: name, Detail: "no catch takes this throw"},
		remedy{unseenGoTag, cs.m.List(name), func(tag sexp.Value) interp.Resume {
			return returning(cs.throwTo(cs.m.List(tag).Cell(), v))
		}})
}
