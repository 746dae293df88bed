package breakpoint

import (
	"slices"

	"lispx/assistant/debug/internal/breaks"
	"lispx/assistant/debug/internal/data"
	"lispx/assistant/debug/internal/registry"
	"lispx/assistant/debug/internal/trace"
	"lispx/dwim/spell"
	"lispx/interp"
	"lispx/interp/sexp"
)

// Primitives returns BREAK and its kin.
func (se *Setter) Primitives() []interp.Primitive {
	return []interp.Primitive{
		{Name: "BREAK", Args: "FN...", Quoted: true, Template: "NIL", Fn: data.Fn(se.breakAll),
			Help: "Has each FN break when it is called; (FN WHEN COMS) adds a condition and commands, and (FN1 IN " +
				"FN2) breaks only FN2's calls."},
		{Name: "TRACE", Args: "FN...", Quoted: true, Template: "NIL", Fn: data.Fn(se.traceAll),
			Help: "Has each FN print its arguments and value; (FN FORM...) prints the forms instead of the arguments."},
		{Name: "BREAK0", Args: "FN [WHEN] [COMS]", Unpadded: true, Fn: data.Fn(se.break0),
			Help: "Has FN break when the form WHEN is true, and carry out the break commands COMS."},
		{Name: "UNBREAK", Args: "FN...", Quoted: true, Template: "NIL", Fn: data.Fn(se.unbreakAll),
			Help: "Takes breaks, traces and breakpoints off each FN: off the latest for T, and off all for none."},
		{Name: "UNTRACE", Args: "FN...", Quoted: true, Template: "NIL", Fn: data.Fn(se.unbreakAll),
			Help: "The same as UNBREAK."},
		{Name: "UNBREAK0", Args: "FN",
			Fn:   data.Fn(func(a []sexp.Value) sexp.Value { return se.Registry.Distribute(a[0], se.unbreakGuessing) }),
			Help: "UNBREAK for one function, whose name is evaluated."},
		{Name: "REBREAK", Args: "FN...", Quoted: true, Template: "NIL", Fn: data.Fn(se.rebreakAll),
			Help: "Sets again what UNBREAK took off each FN: off the latest for T, and off all for none."},
		{Name: "VIRGINFN", Args: "FN [FLG]", Fn: data.Fn(se.virginfn),
			Help: "The definition of FN as it was written; with FLG, FN is also unbroken and unadvised."},
	}
}

func (se *Setter) break0(a []sexp.Value) sexp.Value {
	args := se.M.List(a...)
	return se.Registry.Distribute(args.Car(), func(t registry.Target) sexp.Value { return se.breakAsIn(t, args) })
}

// breakAsIn breaks a target as (fn when coms) says. A condition that is left out is T.
func (se *Setter) breakAsIn(t registry.Target, args sexp.Value) sexp.Value {
	when := args.Nth(1)
	if !args.Cdr().IsCell() {
		when = se.M.T
	}
	return se.breakTarget(t, when, args.Nth(2))
}

func (se *Setter) breakTarget(t registry.Target, when, coms sexp.Value) sexp.Value {
	if t.Caller.IsNil() && !se.Prop(t.Fn, "ALIAS").IsCell() {
		t.Fn = se.functionOrDummy(t.Fn)
	}
	return se.Registry.SetOn(t, se.Words("BREAK0 % %", when, coms))
}

// functionOrDummy defines a function that is yet to be written, so that a break on
// it can stand in for it.
func (se *Setter) functionOrDummy(name sexp.Value) sexp.Value {
	m := se.M
	fn, ok := spell.Function(m, name)
	if s := name.Symbol(); !ok && s != nil && name != m.T && m.Dialect.Reading == interp.ReadsLines {
		se.Remark(se.Text(name) + " IS NOT DEFINED; ITS BREAK STANDS IN FOR IT")
		m.Dialect.SetDefinition(m, s,
			se.Words("LAMBDA ARGS %", se.Words("ERROR % %", se.Words("QUOTE %", name), m.NewString("IS NOT DEFINED"))))
		se.SetProp(name, "BRKDUMMY", se.Definition(name))
	}
	return fn
}

// eachArgument serves BREAK and TRACE, whose arguments may be lists that start
// with the function.
func (se *Setter) eachArgument(args sexp.Value, do func(t registry.Target, more sexp.Value) sexp.Value) sexp.Value {
	if registry.IsIn(args) {
		args = se.M.List(args)
	}
	var values []sexp.Value
	for c := range se.M.Cells(args) {
		spec, more := c.Car(), sexp.Nil()
		if spec.IsCell() && !registry.IsIn(spec) {
			spec, more = spec.Car(), spec
		}
		values = append(values, se.Registry.Each(spec, func(t registry.Target) sexp.Value { return do(t, more) })...)
	}
	return se.M.List(values...)
}

func (se *Setter) breakAll(a []sexp.Value) sexp.Value {
	return se.eachArgument(a[0], se.breakAsIn)
}

func (se *Setter) traceAll(a []sexp.Value) sexp.Value {
	return se.eachArgument(a[0], func(t registry.Target, more sexp.Value) sexp.Value {
		shown := more.Cdr()
		if more.IsCell() && shown.IsNil() {
			shown = se.M.List(sexp.Nil())
		}
		return se.breakTarget(t, se.M.T, se.Words("TRACE ?= % GO", shown))
	})
}

// Layer is the layer for (BREAK0 when coms).
func (se *Setter) Layer(name, entry sexp.Value) interp.Around {
	m := se.M
	guarded := func(proceed func() sexp.Value) sexp.Value {
		if !se.holds(name, entry.Cdr().Cell()) {
			return proceed()
		}
		b := &breaks.Stop{Name: name, Coms: entry.Nth(2), Banner: se.Breaks.Banner(name)}
		return se.Breaks.OpenBeforeBody(b, proceed).Finish(proceed)
	}
	return func(proceed func() sexp.Value) sexp.Value {
		switch plain, withArguments := trace.IsPlain(entry.Nth(2)); {
		case se.Breaks.Skip == name:
			se.Breaks.Skip = sexp.Nil()
			return proceed()
		case se.Recorder.IsExempt(name):
			return proceed()
		case plain && entry.Nth(1) == m.T:
			return se.Tracer.Call(name, withArguments, proceed)
		}
		return se.Stack.WithArguments(m.Frames()-1, proceed, guarded)
	}
}

func (se *Setter) unbreakAll(a []sexp.Value) sexp.Value {
	return se.Registry.UndoAll(a[0], "BROKENFNS", "BRKINFOLST", se.unbreakGuessing)
}

func (se *Setter) unbreakGuessing(t registry.Target) sexp.Value {
	return se.Registry.Unbreak(se.Registry.Among("BROKENFNS", se.Registry.NameOf(t)))
}

func (se *Setter) rebreakAll(a []sexp.Value) sexp.Value {
	return se.Registry.RedoAll(a[0], "BRKINFOLST", func(name sexp.Value) (values []sexp.Value) {
		saved := se.M.Assoc(name, se.List("BRKINFOLST")).Cdr()
		if saved.IsNil() {
			return []sexp.Value{se.Words("% - NO BREAK INFORMATION SAVED", name)}
		}
		for c := range se.M.Cells(saved.Cdr()) {
			values = append(values, se.rebreak(registry.TargetOf(name, saved.Car()), c.Car()))
		}
		return slices.Compact(values)
	})
}

func (se *Setter) rebreak(t registry.Target, entry sexp.Value) sexp.Value {
	switch {
	case entry.Car().IsCell():
		return se.breakin(t.Fn, entry.Car(), entry.Nth(1), entry.Nth(2))
	case entry.Car().Is("BREAK0"):
		return se.breakTarget(t, entry.Nth(1), entry.Nth(2))
	}
	return se.Registry.SetOn(t, entry)
}

func (se *Setter) virginfn(a []sexp.Value) sexp.Value {
	fn := a[0]
	if !a[1].IsNil() {
		se.strip(fn)
	}
	if def := se.Definition(fn); !def.IsNil() {
		return def
	}
	return se.Prop(fn, "EXPR")
}

// strip takes everything off a function, and says so.
func (se *Setter) strip(fn sexp.Value) {
	if se.IsOn("BROKENFNS", fn) {
		se.Remark(se.Text(se.Registry.Unbreak(fn)) + " UNBROKEN")
	}
	if se.IsOn("ADVISEDFNS", fn) {
		se.Remark(se.Text(se.Advisor.Unadvise(fn)) + " UNADVISED")
	}
	if changed := se.Prop(fn, "NAMESCHANGED"); changed.IsCell() {
		for c := range se.M.Cells(changed) {
			name := se.Registry.NameOf(registry.Target{Fn: c.Car(), Caller: fn})
			se.Registry.Unbreak(name)
			se.Advisor.Unadvise(name)
		}
		se.Remark(se.Text(fn) + " NAMES RESTORED")
	}
}
