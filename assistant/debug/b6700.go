package debug

import (
	"lispx/assistant"
	"lispx/dwim/spell"
	"lispx/interp"
	"lispx/interp/sexp"
)

// The B-6700 put calls of BREAK1 into a definition. Here its BREAK and BREAKIN set
// layers and breakpoints, which leave the definition as it is. Its breaks are stops
// like any others, with four more commands.

// installB6700 defines BREAK, TRACE and their kin.
func (d *Debugger) installB6700() {
	d.adapt = (*stop).speakB6700
	d.kinds["BREAK1"], d.kinds["TRACE"] = d.entryBreak, d.callOrValueTrace
	d.m.Define(
		interp.Primitive{Name: "BREAK", Args: "NAMES", Fn: primitive(d.breakAtEntry), Help: "Has each of the functions break before its body runs."},
		interp.Primitive{Name: "UNBREAK", Args: "NAMES", Help: "Takes BREAK off each of the functions.",
			Fn: primitive(func(a []sexp.Value) sexp.Value {
				d.unsetEach(a[0], "BREAK1")
				return a[0]
			})},
		interp.Primitive{Name: "BREAK1", Args: "NAME PLACE TEST...", Quoted: true, Fn: primitive(d.breakHere),
			Help: "Breaks, unless there is a TEST and its value is NIL. R X leaves the break with X, and F with NIL."},
		interp.Primitive{Name: "BREAKIN", Args: "FN PLACE TEST", Fn: primitive(d.breakAtPattern),
			Help: "Has FN break at (BEFORE PATTERN) or (AFTER PATTERN) when the form TEST is true; NIL if nothing matches."},
		interp.Primitive{Name: "UNBREAKIN", Args: "FN PLACE", Help: "Takes away the break that BREAKIN set at PLACE, or without PLACE all; NIL if there was none.",
			Fn: primitive(func(a []sexp.Value) sexp.Value {
				return d.m.Bool(d.removePoints(a[0], func(p point) bool { return a[1].IsNil() || d.m.Equal(p.info.Car(), a[1]) }))
			})},
		interp.Primitive{Name: "TRACE", Args: "NAMES", Fn: primitive(d.traceNames),
			Help: "Has each call of these functions, and each setting of these variables, printed."},
		d.untracePrimitive(),
	)
}

func b6700Commands() []assistant.Command {
	return []assistant.Command{
		{Name: "E", Args: "FORM", Help: "Evaluates FORM."},
		{Name: "EQ", Args: "FN ARGS", Help: "Evaluates a function and its arguments, as the top level does."},
		{Name: "R", Args: "X", Help: "Ends the break with the value X, which is not evaluated."},
		{Name: "F", Help: "Ends the break, and goes on."},
	}
}

// speakB6700 adapts a stop that is opening.
func (b *stop) speakB6700() {
	b.dialectCommands = b6700Commands()
	if b.claim == nil {
		b.claim = b.claimB6700
	}
	if b.at == nil || !b.name.IsCell() {
		return
	}
	for _, p := range b.d.current().points[anchorOf(b.at)] {
		if p.side != "AROUND" && (p.side != "BEFORE") == b.evaluated && p.fn == b.name.Car() {
			b.banner, b.reminder, b.silent = b.d.breakOf(p.fn, p.info.Car(), p.info.Cdr()), "", true
		}
	}
}

// breakOf words the banner. test is a list of the condition, if there is one.
func (d *Debugger) breakOf(name, place, test sexp.Value) string {
	banner := "BREAK OF " + d.brief(name)
	for c := range place.Laps() {
		banner += " " + d.brief(c.Car())
	}
	if test.IsCell() {
		banner += " WITH " + d.brief(test.Car())
	}
	return banner
}

func (b *stop) claimB6700(input []sexp.Value) (taken int, run func()) {
	d, m := b.d, b.d.m
	show := func(form sexp.Value) {
		b.asOfChosen(func() { m.ShowValue(b.valueOf(m.List(form))) })
	}
	// F (3) calls the user's own F.
	isCall := len(input) == 2 && (input[1].IsCell() || input[1].IsNil()) && !d.definition(input[0]).IsNil()
	switch name := word(input[0]); {
	case name == "E" && len(input) > 1:
		return 2, func() { show(input[1]) }
	case name == "EQ" && len(input) > 2:
		return 3, func() { show(m.InputForm(input[1:3])) }
	case isCall:
	case name == "R" && len(input) > 1:
		return 2, func() { b.answer(input[1]) }
	case name == "F" && b.fault != nil:
		return 1, func() { b.answer(sexp.Nil()) }
	case name == "F":
		return 1, func() {
			b.silent = true
			b.goOn(false, false)
		}
	}
	return 0, nil
}

func (d *Debugger) breakHere(a []sexp.Value) sexp.Value {
	m, test := d.m, a[0].Cdr().Cdr()
	if test.IsCell() && m.EvalAt(test.Cell()).IsNil() {
		return sexp.Nil()
	}
	b := &stop{
		d: d, name: a[0].Car(), evaluate: sexp.Nil, passes: true, silent: true,
		at: m.Frame(m.Frames() - 1).At, banner: d.breakOf(a[0].Car(), a[0].Nth(1), test),
	}
	b.hold()
	return b.finish(sexp.Nil)
}

func (d *Debugger) breakAtEntry(a []sexp.Value) sexp.Value {
	var broken sexp.Builder
	for _, name := range d.namesIn(a[0]) {
		broken.Add(&d.m.Heap, d.set(spell.MustFunction(d.m, name), d.words("BREAK1")))
	}
	return broken.List()
}

// entryBreak is the layer for (BREAK1).
func (d *Debugger) entryBreak(name, _ sexp.Value) interp.Around {
	return func(proceed func() sexp.Value) sexp.Value {
		if d.excused[name] > 0 {
			return proceed()
		}
		b := &stop{
			name: name, expr: d.bodyOf(d.m.Frame(d.m.Frames() - 1)), evaluate: proceed, passes: true, silent: true,
			banner: d.breakOf(name, sexp.Nil(), sexp.Nil()),
		}
		// BREAK1 stood before the body, so the value that R gives it goes unused.
		b.claim = func(input []sexp.Value) (taken int, run func()) {
			if taken, run = b.claimB6700(input); run != nil && word(input[0]) == "R" {
				run = func() { b.goOn(false, false) }
			}
			return taken, run
		}
		return d.open(b).finish(proceed)
	}
}

func (d *Debugger) breakAtPattern(a []sexp.Value) sexp.Value {
	m, fn, place, test := d.m, spell.MustFunction(d.m, a[0]), a[1], a[2]
	side, pattern := word(place.Car()), place.Nth(1)
	if side != "BEFORE" && side != "AFTER" {
		sexp.Failf(sexp.ErrIllegalArg, place, "it is (BEFORE PATTERN) or (AFTER PATTERN)")
	}
	if test.IsNil() {
		test = m.T
	}
	source := Source{Name: fn, Def: d.definition(fn)}
	if source.Path = d.locate(source, m.List(d.words("SEEK %", pattern))); len(source.Path) == 0 {
		return sexp.Nil()
	}
	// Any form that is evaluated will do, since nothing is put beside it.
	_, at, moved := d.safePlace(source, "AROUND")
	if moved || !pattern.IsCell() {
		side, at, _ = d.safePlace(source, side)
	}
	if at != nil {
		d.addPoint(fn, side, at, m.List(place, test, sexp.Nil()))
	}
	return m.Bool(at != nil)
}

func (d *Debugger) traceNames(a []sexp.Value) sexp.Value {
	for _, name := range d.namesIn(a[0]) {
		_, hasValue := name.Symbol().Value()
		d.set(name, d.words("TRACE %", d.m.Bool(hasValue || d.definition(name).IsNil())))
	}
	return a[0]
}

// callOrValueTrace is the layer for (TRACE variable). If the name is a variable, the
// functions that set one get a layer too.
func (d *Debugger) callOrValueTrace(name, entry sexp.Value) interp.Around {
	m := d.m
	setting := func(proceed func() sexp.Value) sexp.Value {
		args := m.Frame(m.Frames() - 1).Args
		named := len(args) > 1 && args[0] == name || len(args) == 1 && args[0].Car() == name // SETQ gets the tail of its form
		v := proceed()
		if now, ok := name.Symbol().Value(); ok && named {
			d.traceOutput("").equation(d.text(name), now)
		}
		return v
	}
	if !entry.Nth(1).IsNil() && name.Symbol() != nil {
		for _, setter := range []string{"SET", "SETQ", "SETQQ", "REPLACA"} {
			d.addLayer(m.Intern(setter), setting)
		}
	}
	return func(proceed func() sexp.Value) sexp.Value { return d.traceCall(name, true, proceed) }
}
