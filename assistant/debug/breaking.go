package debug

import (
	"slices"

	"lispx/dwim/spell"
	"lispx/interp"
	"lispx/interp/sexp"
)

// A broken function is on BROKENFNS, and its property BRKINFO lists what is set on
// it: (BREAK0 when coms), (BREAKDOWN times), or BREAKIN's (where when coms).

func (d *Debugger) breakPrimitives() []interp.Primitive {
	return []interp.Primitive{
		{Name: "BREAK", Args: "FN...", Quoted: true, Fn: primitive(d.breakAll),
			Help: "Has each FN break when it is called; (FN WHEN COMS) adds a condition and commands, and (FN1 IN FN2) breaks only FN2's calls."},
		{Name: "TRACE", Args: "FN...", Quoted: true, Fn: primitive(d.traceAll),
			Help: "Has each FN print its arguments and value; (FN FORM...) prints the forms instead of the arguments."},
		{Name: "BREAK0", Args: "FN [WHEN] [COMS]", Unpadded: true, Fn: primitive(d.break0),
			Help: "Has FN break when the form WHEN is true, and carry out the break commands COMS."},
		{Name: "UNBREAK", Args: "FN...", Quoted: true, Fn: primitive(d.unbreakAll),
			Help: "Takes breaks, traces and breakpoints off each FN: off the latest for T, and off all for none."},
		{Name: "UNTRACE", Args: "FN...", Quoted: true, Fn: primitive(d.unbreakAll),
			Help: "The same as UNBREAK."},
		{Name: "UNBREAK0", Args: "FN", Fn: primitive(func(a []sexp.Value) sexp.Value { return d.distribute(a[0], d.unbreakGuessing) }),
			Help: "UNBREAK for one function, whose name is evaluated."},
		{Name: "REBREAK", Args: "FN...", Quoted: true, Fn: primitive(d.rebreakAll),
			Help: "Sets again what UNBREAK took off each FN: off the latest for T, and off all for none."},
		{Name: "VIRGINFN", Args: "FN [FLG]", Fn: primitive(d.virginfn),
			Help: "The definition of FN as it was written; with FLG, FN is also unbroken and unadvised."},
	}
}

// set puts an entry on the BRKINFO of a function, in place of any of its kind.
func (d *Debugger) set(name, entry sexp.Value) sexp.Value {
	others := d.without(d.prop(name, "BRKINFO"), func(old sexp.Value) bool { return old.Car() == entry.Car() })
	d.setProp(name, "BRKINFO", d.m.Cons(entry, others))
	d.setProp(name, "BROKEN", name) // the function that has the original definition
	d.enlist("BROKENFNS", name)
	return name
}

// unset takes the entry of one kind off the BRKINFO of a function.
func (d *Debugger) unset(name sexp.Value, kind string) {
	if others := d.without(d.prop(name, "BRKINFO"), func(entry sexp.Value) bool { return entry.Car().Is(kind) }); others.IsNil() {
		d.unbreak(name)
	} else {
		d.setProp(name, "BRKINFO", others)
	}
}

func (d *Debugger) break0(a []sexp.Value) sexp.Value {
	args := d.m.List(a...)
	return d.distribute(args.Car(), func(t target) sexp.Value { return d.breakAsIn(t, args) })
}

// breakAsIn breaks a target as (fn when coms) says. A condition that is left out is T.
func (d *Debugger) breakAsIn(t target, args sexp.Value) sexp.Value {
	when := args.Nth(1)
	if !args.Cdr().IsCell() {
		when = d.m.T
	}
	return d.breakTarget(t, when, args.Nth(2))
}

func (d *Debugger) breakTarget(t target, when, coms sexp.Value) sexp.Value {
	if t.caller.IsNil() && !d.prop(t.fn, "ALIAS").IsCell() {
		t.fn = d.functionOrDummy(t.fn)
	}
	name, ok := d.adopt(t)
	if !ok {
		return name
	}
	return d.set(name, d.words("BREAK0 % %", when, coms))
}

// functionOrDummy defines a function that is yet to be written, so that a break on
// it can stand in for it.
func (d *Debugger) functionOrDummy(name sexp.Value) sexp.Value {
	m := d.m
	fn, ok := spell.Function(m, name)
	if s := name.Symbol(); !ok && s != nil && name != m.T && m.Dialect.Reading == interp.ReadsLines {
		d.remark(d.text(name) + " IS NOT DEFINED; ITS BREAK STANDS IN FOR IT")
		m.Dialect.SetDefinition(m, s, d.words("LAMBDA ARGS %", d.words("ERROR % %", d.words("QUOTE %", name), m.NewString("IS NOT DEFINED"))))
		d.setProp(name, "BRKDUMMY", d.definition(name))
	}
	return fn
}

// eachArgument serves BREAK and TRACE, whose arguments may be lists that start
// with the function.
func (d *Debugger) eachArgument(args sexp.Value, do func(t target, more sexp.Value) sexp.Value) sexp.Value {
	if isIn(args) {
		args = d.m.List(args)
	}
	var values []sexp.Value
	for c := range d.m.Cells(args) {
		spec, more := c.Car(), sexp.Nil()
		if spec.IsCell() && !isIn(spec) {
			spec, more = spec.Car(), spec
		}
		values = append(values, d.each(spec, func(t target) sexp.Value { return do(t, more) })...)
	}
	return d.m.List(values...)
}

func (d *Debugger) breakAll(a []sexp.Value) sexp.Value {
	return d.eachArgument(a[0], d.breakAsIn)
}

func (d *Debugger) traceAll(a []sexp.Value) sexp.Value {
	return d.eachArgument(a[0], func(t target, more sexp.Value) sexp.Value {
		shown := more.Cdr()
		if more.IsCell() && shown.IsNil() {
			shown = d.m.List(sexp.Nil())
		}
		return d.breakTarget(t, d.m.T, d.words("TRACE ?= % GO", shown))
	})
}

// breakLayer is the layer for (BREAK0 when coms).
func (d *Debugger) breakLayer(name, entry sexp.Value) interp.Around {
	m := d.m
	guarded := func(proceed func() sexp.Value) sexp.Value {
		if !d.holds(name, entry.Cdr().Cell()) {
			return proceed()
		}
		return d.open(&stop{
			name: name, expr: d.bodyOf(m.Frame(m.Frames() - 1)), coms: entry.Nth(2), banner: d.brokenBanner(name), evaluate: proceed,
		}).finish(proceed)
	}
	return func(proceed func() sexp.Value) sexp.Value {
		switch plain, withArguments := isPlainTrace(entry.Nth(2)); {
		case d.skip == name:
			d.skip = sexp.Nil()
			return proceed()
		case len(d.excused) > 0 && d.excused[name] > 0:
			return proceed()
		case plain && entry.Nth(1) == m.T:
			return d.traceCall(name, withArguments, proceed)
		}
		return d.withArguments(m.Frames()-1, proceed, guarded)
	}
}

// holds evaluates the condition of a break, which may call the broken function.
func (d *Debugger) holds(name sexp.Value, when *sexp.Cell) bool {
	if when == nil || when.Car() == d.m.T {
		return true
	}
	defer d.excuse(name)()
	return !d.unstepped(func() sexp.Value { return d.m.EvalRoot(when) }).IsNil()
}

func (d *Debugger) unbreakAll(a []sexp.Value) sexp.Value {
	return d.undoAll(a[0], "BROKENFNS", "BRKINFOLST", d.unbreakGuessing)
}

func (d *Debugger) unbreakGuessing(t target) sexp.Value {
	return d.unbreak(d.among("BROKENFNS", d.nameOf(t)))
}

// unbreak leaves (name alias entry...) on BRKINFOLST.
func (d *Debugger) unbreak(name sexp.Value) sexp.Value {
	info := d.prop(name, "BRKINFO")
	if info.IsNil() && !d.isOn("BROKENFNS", name) {
		return d.words("NOT BROKEN")
	}
	d.saveInfo("BRKINFOLST", name, d.m.Cons(d.prop(name, "ALIAS"), info))
	if dummy := d.prop(name, "BRKDUMMY"); dummy.IsCell() && dummy == d.definition(name) {
		d.m.Dialect.SetDefinition(d.m, name.Symbol(), sexp.Nil())
	}
	for _, property := range []string{"BROKEN", "BROKEN-IN", "BRKINFO", "BRKPOINTS", "BRKDUMMY"} {
		d.setProp(name, property, sexp.Nil())
	}
	d.delist("BROKENFNS", name)
	d.disown(name)
	return name
}

func (d *Debugger) rebreakAll(a []sexp.Value) sexp.Value {
	return d.redoAll(a[0], "BRKINFOLST", func(name sexp.Value) (values []sexp.Value) {
		saved := d.m.Assoc(name, d.list("BRKINFOLST")).Cdr()
		if saved.IsNil() {
			return []sexp.Value{d.words("% - NO BREAK INFORMATION SAVED", name)}
		}
		for c := range d.m.Cells(saved.Cdr()) {
			values = append(values, d.rebreak(targetOf(name, saved.Car()), c.Car()))
		}
		return slices.Compact(values)
	})
}

func (d *Debugger) rebreak(t target, entry sexp.Value) sexp.Value {
	switch {
	case entry.Car().IsCell():
		return d.breakin(t.fn, entry.Car(), entry.Nth(1), entry.Nth(2))
	case entry.Car().Is("BREAK0"):
		return d.breakTarget(t, entry.Nth(1), entry.Nth(2))
	}
	name, ok := d.adopt(t)
	if !ok {
		return name
	}
	return d.set(name, entry)
}

func (d *Debugger) virginfn(a []sexp.Value) sexp.Value {
	fn := a[0]
	if !a[1].IsNil() {
		d.strip(fn)
	}
	if def := d.definition(fn); !def.IsNil() {
		return def
	}
	return d.prop(fn, "EXPR")
}

// strip takes everything off a function, and says so.
func (d *Debugger) strip(fn sexp.Value) {
	if d.isOn("BROKENFNS", fn) {
		d.remark(d.text(d.unbreak(fn)) + " UNBROKEN")
	}
	if d.isOn("ADVISEDFNS", fn) {
		d.remark(d.text(d.unadvise(fn)) + " UNADVISED")
	}
	if changed := d.prop(fn, "NAMESCHANGED"); changed.IsCell() {
		for c := range d.m.Cells(changed) {
			name := d.nameOf(target{c.Car(), fn})
			d.unbreak(name)
			d.unadvise(name)
		}
		d.remark(d.text(fn) + " NAMES RESTORED")
	}
}
