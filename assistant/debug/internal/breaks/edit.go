package breaks

import (
	"lispx/interp"
	"lispx/interp/sexp"
)

func (b *Stop) editCause(sexp.Value) {
	source, at := b.Cause()
	if at == nil {
		b.refuse(noForm)
		return
	}
	b.say("IN " + b.FrameName(source.Name) + "...")
	b.say(b.Brief(at.Car()))
	if !b.breaks.Editor.EditAt(source.Name, source.Def, at) {
		return
	}
	if !b.resetExpression(at) {
		b.say("NOTE: BRKEXP NOT CHANGED")
	}
	b.say(b.FrameName(source.Name))
}

// resetExpression makes an edited form BRKEXP, if the break can go on from it.
func (b *Stop) resetExpression(at *sexp.Cell) bool {
	m, top := b.M, b.Top()
	switch {
	case b.InPast() || b.Chosen != top:
		return false
	case b.Fault != nil && b.Fault.At != nil:
		b.Reevaluate(at)
	case b.At != nil:
		if b.At != at || b.Evaluate == nil {
			return false
		}
		b.Evaluated = false
		return true
	case b.Stack.CalledAt(top.Frame) == at:
		outside := m.Frame(top.Frame).FirstBinding
		b.Expr, b.Evaluated, b.redirected = at.Car(), false, true
		b.Evaluate = func() (v sexp.Value) {
			b.breaks.Skip = b.Name
			defer func() { b.breaks.Skip = sexp.Nil() }()
			m.Below(outside, func() { v = m.EvalAt(at) })
			return v
		}
	default:
		return false
	}
	m.SetVar("BRKEXP", b.Expr)
	return true
}

func (b *Stop) editFrame(sexp.Value) {
	source, ok := b.Source()
	if !ok || !source.Def.IsCell() {
		b.refuse(noForm)
	} else if b.breaks.Editor.EditAt(source.Name, source.Def, source.At()) {
		b.say(b.FrameName(source.Name))
	}
}

func (b *Stop) isFault(n sexp.ErrorNumber) bool { return b.Fault != nil && b.Fault.Err.Number == n }

func (b *Stop) setUnbound(args sexp.Value) {
	if !b.isFault(sexp.ErrUnbound) || args.IsNil() {
		b.refuse("= TAKES A FORM, AFTER AN UNBOUND ATOM")
		return
	}
	v := b.ValueOf(args)
	b.M.Assign(b.Fault.Err.Offender, v)
	b.Answer(v)
	b.printExit(false)
}

func (b *Stop) replaceFaulty(args sexp.Value) {
	m := b.M
	if !b.isFault(sexp.ErrUnbound) && !b.isFault(sexp.ErrUndefined) || b.Fault.At == nil || args.IsNil() {
		b.refuse("-> TAKES AN EXPRESSION, AFTER AN UNBOUND ATOM OR UNDEFINED FUNCTION IN A FORM")
		return
	}
	at, first := b.Fault.At, args.Car()
	switch form := at.Car(); {
	case !form.IsCell() && m.Frame(b.Frame-1).Kind == interp.EvalFrame && m.Frame(b.Frame-1).At == at:
		b.refuse("THE ATOM WAS GIVEN TO EVAL, AND STANDS IN NO FORM")
		return
	case !form.IsCell() && args.Cdr().IsNil():
		b.replaceAtom(at, first)
	case !form.IsCell():
		b.replaceAtom(at, args)
	case first.IsCell() && !m.IsLambda(first) && args.Cdr().IsNil():
		m.SetCar(form.Cell(), first.Car())
		m.SetCdr(form.Cell(), first.Cdr())
	default:
		m.SetCdr(form.Cell(), m.Prepend(m.Elements(args.Cdr()), form.Cdr()))
		m.SetCar(form.Cell(), first)
	}
	b.Reevaluate(at)
	b.done = true
}

// replaceAtom changes the atom at a place, and the one that was written if the
// place is in a translation.
func (b *Stop) replaceAtom(at *sexp.Cell, with sexp.Value) {
	atom := at.Car()
	source, _ := b.Stack.SourceOf(b.Frame-1, at)
	if written := source.At(); written != nil && written != at {
		for c := range b.M.Cells(written.Car()) {
			if c.Car() == atom {
				b.M.SetCar(c, with)
			}
		}
	}
	b.M.SetCar(at, with)
}
