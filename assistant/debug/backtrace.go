package debug

import (
	"cmp"
	"fmt"

	"lispx/interp"
	"lispx/interp/lib"
	"lispx/interp/sexp"
)

// A backtrace of more than wholeFrames shows only its two ends.
const wholeFrames, innerFrames, outerFrames = 1000, 30, 10

// detail says what a backtrace shows beside the names.
type detail struct{ variables, forms, all bool }

type backtrace struct {
	d *Debugger
	detail
	skip  sexp.Value // a function that is given each name
	print func(line string)
}

func (d *Debugger) backtracePrimitives() []interp.Primitive {
	return []interp.Primitive{
		{Name: "BAKTRACE", Args: "[POS1] [POS2] [SKIPFN] [VARSFLG] [*FORM*FLG] [ALLFLG]", Fn: primitive(d.baktrace),
			Help: "Prints the calls from POS1 out to POS2, but those whose name SKIPFN is true of; the flags add what BTV, BTV* and BTV! do."},
	}
}

func (d *Debugger) baktrace(a []sexp.Value) sexp.Value {
	from, to := position{frame: d.m.Frames() - 2}, position{}
	if from.frame >= 0 {
		from.form = len(d.controls(from.frame))
	}
	if !a[0].IsNil() {
		from = d.positionOf(a[0])
	}
	if !a[1].IsNil() {
		to = d.positionOf(a[1])
	}
	all := !a[5].IsNil()
	backtrace{d, detail{!a[3].IsNil(), all || !a[4].IsNil(), all}, a[2], d.primary().line}.between(from, to)
	return sexp.Nil()
}

// Backtrace returns the lines that BT would print, cut short in the middle if
// there are very many.
func Backtrace(m *interp.Machine) (lines []string) {
	t := backtrace{d: &Debugger{m: m}, print: func(line string) { lines = append(lines, line) }}
	t.between(position{frame: m.Frames() - 1}, position{})
	return lines
}

func (b *stop) backtrace(detail detail, skip sexp.Value) {
	t := backtrace{b.d, detail, skip, b.say}
	if b.back > 0 {
		t.past(b)
	} else {
		t.between(b.lastpos, position{})
	}
}

func (t backtrace) between(from, to position) {
	if from.frame-to.frame > wholeFrames {
		inner, outer := from.frame-innerFrames, to.frame+outerFrames
		t.list(from, position{frame: inner + 1})
		t.print(t.summary(inner, outer))
		from = position{outer - 1, len(t.d.controls(outer - 1))}
	}
	if t.list(from, to); to == (position{}) {
		t.print("**TOP**")
	}
}

// summary says what the frames from inner out to outer are.
func (t backtrace) summary(inner, outer int) string {
	counts := map[sexp.Value]int{}
	var commonest sexp.Value
	for i := inner; i >= outer; i-- {
		if t.d.m.Poll(); t.d.m.Named(i) {
			name := t.d.m.Frame(i).Name
			if counts[name]++; counts[name] > counts[commonest] {
				commonest = name
			}
		}
	}
	if commonest.IsNil() {
		return fmt.Sprintf("... %d MORE CALLS ...", inner-outer+1)
	}
	return fmt.Sprintf("... %d MORE CALLS, %d OF %s ...", inner-outer+1, counts[commonest], t.d.brief(commonest))
}

func (t backtrace) list(from, to position) {
	d := t.d
	for p, name := range d.entries(from, -1, d.m.Frames(), true) {
		switch {
		case p.frame < to.frame || p.frame == to.frame && p.form < to.form:
			return
		case t.skips(name):
		case p.form > 0:
			t.print(d.brief(name))
			t.form(d.controls(p.frame)[p.form-1])
		case d.stopAt(p.frame) != nil:
			t.breakEntry(p.frame)
		case d.editing(p.frame):
			t.print("**EDITOR**")
		default:
			if t.variables {
				t.bindings(d.variables(p.frame))
			}
			t.print(d.brief(name))
			t.form(cmp.Or(d.madeFor(p.frame), d.calledAt(p.frame)))
		}
	}
}

func (t backtrace) skips(name sexp.Value) bool {
	return !t.skip.IsNil() && !t.d.m.Call(t.skip, name).IsNil()
}

func (t backtrace) bindings(variables []variable) {
	for _, v := range variables {
		t.print("   " + v.name + " " + t.d.brief(v.value))
	}
}

func (t backtrace) form(at *sexp.Cell) {
	if t.forms && at != nil {
		t.print("   *FORM* " + t.d.brief(t.d.asWritten(at.Car())))
	}
}

func (t backtrace) breakEntry(i int) {
	if m := t.d.m; t.all {
		for n := m.Frame(i).FirstBinding; n < m.Frame(i).EndBinding; n++ {
			t.bindings([]variable{{name: m.BindingName(n).Name(), value: m.BindingValue(n)}})
		}
	}
	t.print("**BREAK**")
}

func (t backtrace) past(b *stop) {
	then := b.moment()
	for _, frame := range then.frames[b.pastRow:] {
		if frame.name.IsNil() || t.skips(frame.name) {
			continue
		}
		if t.variables {
			t.bindings(frame.variables)
		}
		t.print(t.d.brief(frame.name))
	}
	if then.cut {
		t.print("...")
	}
	t.print("**TOP**")
}

// positionOf returns the position that a stack position or a function's name stands for.
func (d *Debugger) positionOf(v sexp.Value) position {
	if frame, ok := lib.FrameOf(v); ok && frame < d.m.Frames() {
		return position{frame: frame}
	}
	for p, name := range d.entries(position{frame: d.m.Frames() - 1}, -1, d.m.Frames(), false) {
		if name == v {
			return p
		}
	}
	sexp.Failf(sexp.ErrStackArg, v, "no such call is under way")
	return position{}
}
