package debug

import (
	"lispx/assistant/internal/forms"
	"lispx/interp"
	"lispx/interp/sexp"
)

// causeOf returns the code that holds the form nearest to the chosen position, and
// that form's place, which is nil if there is none.
func (b *stop) causeOf() (Source, *sexp.Cell) {
	d, p := b.d, b.lastpos
	var source Source
	switch {
	case b.back > 0:
		source, _ = d.Source()
	case p.frame < 0:
	case p.form > 0 || p == b.top() && b.at != nil:
		source, _ = d.frameSource(p)
	case p.frame > 0:
		source, _ = d.sourceOf(p.frame-1, d.calledAt(p.frame))
	}
	if !source.Def.IsCell() {
		return source, nil
	}
	return source, d.enclosingForm(source)
}

func (b *stop) showCause(sexp.Value) {
	if source, at := b.causeOf(); at == nil {
		b.refuse(noForm)
	} else {
		b.say(b.d.frameName(source.Name) + ": " + b.d.m.Brief(at.Car(), causeDepth, causeLength))
	}
}

func (b *stop) editCause(sexp.Value) {
	source, at := b.causeOf()
	if at == nil {
		b.refuse(noForm)
		return
	}
	b.say("IN " + b.d.frameName(source.Name) + "...")
	b.say(b.d.brief(at.Car()))
	if !b.d.editor.EditAt(source.Name, source.Def, at) {
		return
	}
	if !b.resetExpression(at) {
		b.say("NOTE: BRKEXP NOT CHANGED")
	}
	b.say(b.d.frameName(source.Name))
}

// resetExpression makes an edited form BRKEXP, if the break can go on from it.
func (b *stop) resetExpression(at *sexp.Cell) bool {
	d, m, top := b.d, b.d.m, b.top()
	switch {
	case b.back > 0 || b.lastpos != top:
		return false
	case b.fault != nil && b.fault.At != nil:
		b.reevaluate(at)
	case b.at != nil:
		if b.at != at || b.evaluate == nil {
			return false
		}
		b.evaluated = false
		return true
	case d.calledAt(top.frame) == at:
		outside := m.Frame(top.frame).FirstBinding
		b.expr, b.evaluated, b.redirected = at.Car(), false, true
		b.evaluate = func() (v sexp.Value) {
			d.skip = b.name
			defer func() { d.skip = sexp.Nil() }()
			m.Below(outside, func() { v = m.EvalAt(at) })
			return v
		}
	default:
		return false
	}
	m.SetVar("BRKEXP", b.expr)
	return true
}

func (b *stop) editFrame(sexp.Value) {
	source, ok := b.d.Source()
	if !ok || !source.Def.IsCell() {
		b.refuse(noForm)
	} else if b.d.editor.EditAt(source.Name, source.Def, source.at()) {
		b.say(b.d.frameName(source.Name))
	}
}

func (b *stop) isFault(n sexp.ErrorNumber) bool { return b.fault != nil && b.fault.Err.Number == n }

func (b *stop) setUnbound(args sexp.Value) {
	if !b.isFault(sexp.ErrUnbound) || args.IsNil() {
		b.refuse("= TAKES A FORM, AFTER AN UNBOUND ATOM")
		return
	}
	v := b.valueOf(args)
	b.d.m.Assign(b.fault.Err.Offender, v)
	b.answer(v)
	b.farewell(false)
}

func (b *stop) replaceFaulty(args sexp.Value) {
	m := b.d.m
	if !b.isFault(sexp.ErrUnbound) && !b.isFault(sexp.ErrUndefined) || b.fault.At == nil || args.IsNil() {
		b.refuse("-> TAKES AN EXPRESSION, AFTER AN UNBOUND ATOM OR UNDEFINED FUNCTION IN A FORM")
		return
	}
	at, first := b.fault.At, args.Car()
	switch form := at.Car(); {
	case !form.IsCell() && m.Frame(b.frame-1).Kind == interp.EvalFrame && m.Frame(b.frame-1).At == at:
		b.refuse("THE ATOM WAS GIVEN TO EVAL, AND STANDS IN NO FORM")
		return
	case !form.IsCell() && args.Cdr().IsNil():
		b.replaceAtom(at, first)
	case !form.IsCell():
		b.replaceAtom(at, args)
	case first.IsCell() && !forms.IsLambda(m, first) && args.Cdr().IsNil():
		m.SetCar(form.Cell(), first.Car())
		m.SetCdr(form.Cell(), first.Cdr())
	default:
		m.SetCdr(form.Cell(), m.Prepend(m.Elements(args.Cdr()), form.Cdr()))
		m.SetCar(form.Cell(), first)
	}
	b.reevaluate(at)
	b.done = true
}

// replaceAtom changes the atom at a place, and the one that was written if the
// place is in a translation.
func (b *stop) replaceAtom(at *sexp.Cell, with sexp.Value) {
	atom := at.Car()
	source, _ := b.d.sourceOf(b.frame-1, at)
	if written := source.at(); written != nil && written != at {
		for c := range b.d.m.Cells(written.Car()) {
			if c.Car() == atom {
				b.d.m.SetCar(c, with)
			}
		}
	}
	b.d.m.SetCar(at, with)
}
