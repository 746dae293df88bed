package debug

import (
	"strconv"
	"strings"

	"lispx/interp"
	"lispx/interp/lib"
	"lispx/interp/sexp"
)

// search returns the nth entry beyond a position that has the name, or the nth of
// all if the name is NIL. A negative n searches outwards.
func (b *stop) search(from position, name sexp.Value, n int, inclusive bool) (position, bool) {
	d, step := b.d, max(-1, min(1, n))
	withForms := name.IsNil() || d.m.IsControl(d.m.List(name)) || !d.definition(name).IsCell()
	for p, found := range d.entries(from, step, b.frame, withForms) {
		if p == from && !inclusive || p.frame == from.frame && step > 0 && p.form < from.form {
			continue
		}
		if name.IsNil() || found == name {
			if n -= step; n == 0 {
				return p, true
			}
		}
	}
	return from, false
}

// choose is the command @. The search for the first name includes the entry that
// it starts from, so that @ FOO / 2 is the second FOO that BT lists.
func (b *stop) choose(args sexp.Value) {
	if number, ok := strings.CutPrefix(word(args.Car()), "#"); ok {
		if n, err := strconv.Atoi(number); err == nil {
			b.chooseRow(n-1, args.Car())
			return
		}
	}
	if b.back > 0 {
		b.choosePast(args)
		return
	}
	p, step, inclusive := b.top(), -1, true
	for ; args.IsCell(); args = args.Cdr() {
		b.d.m.Poll()
		item, ok := args.Car(), true
		switch {
		case word(item) == "@":
			p, inclusive = b.lastpos, false
			continue
		case word(item) == "_":
			step = 1
			continue
		case item == sexp.Int(0):
		case item.IsSmall():
			p, ok = b.search(p, sexp.Nil(), item.Small(), false)
		default:
			var times int
			times, args = b.repeats(args)
			p, ok = b.search(p, item, step*times, inclusive && step < 0)
		}
		if step, inclusive = -1, false; !ok || item.IsNil() {
			b.notFound(item)
			return
		}
	}
	b.moveTo(p)
	if !b.storing {
		b.say(b.d.nameAt(p))
	}
}

// chooseRow is @ #N, which counts frames as the screen lists them.
func (b *stop) chooseRow(n int, item sexp.Value) {
	switch {
	case n < 0 || n >= b.rowCount():
		b.notFound(item)
	case b.back > 0:
		b.pastRow, b.within = n, true
		b.say(b.d.frameName(b.pastFrame().name))
	default:
		r := b.listing()[n]
		if b.moveTo(position{frame: r.first}); n == 0 {
			b.moveTo(b.top())
		}
		b.within = true
		b.say(b.d.frameName(b.d.rowName(r)))
	}
}

func (b *stop) rowCount() int {
	if b.back > 0 {
		return len(b.moment().frames)
	}
	return len(b.listing())
}

// repeats reads the "/ N" after a name, and returns the last cell that it took.
func (b *stop) repeats(args sexp.Value) (times int, last sexp.Value) {
	if word(args.Nth(1)) != "/" {
		return 1, args
	}
	return b.count(args.Cdr().Cdr()), args.Cdr().Cdr()
}

func (b *stop) notFound(item sexp.Value) {
	b.d.m.SetVar("BRKCOMS", sexp.Nil())
	b.d.m.Terminal.Say(interp.StyleError, "("+b.d.brief(item)+" NOT FOUND)")
}

func (b *stop) moveTo(p position) {
	b.lastpos, b.within = p, false
	b.d.m.SetVar("LASTPOS", lib.Position(max(0, p.frame)))
}

// followLastpos chooses the frame that the user has set LASTPOS to.
func (b *stop) followLastpos() {
	if frame, ok := lib.FrameOf(b.d.m.Var("LASTPOS")); ok && b.back == 0 && frame != max(0, b.lastpos.frame) && frame < b.frame {
		b.lastpos, b.within = position{frame: frame}, false
	}
}

func (d *Debugger) nameAt(p position) string {
	for _, name := range d.entries(p, -1, d.m.Frames(), true) {
		return d.brief(name)
	}
	return "**TOP**"
}

// asOfChosen runs body with the variables of the chosen frame.
func (b *stop) asOfChosen(body func()) {
	m, frame := b.d.m, b.lastpos.frame
	if b.within && frame >= 0 {
		frame = b.d.rowOf(frame).last
	}
	switch {
	case b.back > 0:
		b.asOfPastFrame(body)
	case frame >= b.frame-1 || frame < 0:
		body()
	default:
		m.Below(m.Frame(frame).EndBinding, body)
	}
}

// chosenVariables returns those of the chosen frame. In the middle of a function
// they are its arguments too, and not just those of the innermost PROG.
func (b *stop) chosenVariables() []variable {
	switch d, frame := b.d, b.lastpos.frame; {
	case b.back > 0:
		return b.pastFrame().variables
	case frame >= 0 && (b.within || b.at != nil && b.lastpos == b.top()):
		return d.rowVariables(d.rowOf(frame))
	default:
		return d.variables(frame)
	}
}

func (b *stop) query(args sexp.Value) {
	d, m, out := b.d, b.d.m, b.out()
	variables := b.chosenVariables()
	if args.IsNil() {
		for _, v := range variables {
			out.equation(v.name, v.value)
		}
	}
	for c := range m.Cells(args) {
		switch form := c.Car(); {
		case form.IsNil():
		case !form.IsInteger():
			var v sexp.Value
			b.asOfChosen(func() { v = m.Eval(form) })
			out.equation(d.text(form), v)
		case form.IsSmall() && form.Small() >= 1 && form.Small() <= len(variables):
			out.equation(variables[form.Small()-1].name, variables[form.Small()-1].value)
		default:
			sexp.Failf(sexp.ErrStackArg, form, "the number of variables in the frame is %d", len(variables))
		}
	}
}

func (b *stop) listVariables(sexp.Value) {
	var names sexp.Builder
	for _, v := range b.chosenVariables() {
		names.Add(&b.d.m.Heap, b.d.m.Intern(v.name))
	}
	b.say(b.d.text(names.List()))
}
