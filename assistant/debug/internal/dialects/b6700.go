package dialects

import (
	"lispx/assistant"
	"lispx/assistant/debug/internal/breaks"
	"lispx/assistant/debug/internal/data"
	"lispx/assistant/debug/internal/place"
	"lispx/assistant/debug/internal/registry"
	"lispx/dwim/spell"
	"lispx/interp"
	"lispx/interp/sexp"
)

// The B-6700 put calls of BREAK1 into a definition. Here its BREAK and BREAKIN set
// layers and breakpoints, which leave the definition as it is. Its breaks have four more commands.

// InstallB6700 defines BREAK, TRACE and their kin.
func (fr *Front) InstallB6700() {
	fr.Breaks.Adapt = fr.adaptB6700
	fr.Layers.Kinds["BREAK1"], fr.Layers.Kinds["TRACE"] = fr.entryBreak, fr.callOrValueTrace
	fr.M.Define(
		interp.Primitive{
			Name: "BREAK", Args: "NAMES", Fn: data.Fn(fr.breakAtEntry),
			Help: "Has each of the functions break before its body runs.",
		},
		interp.Primitive{Name: "UNBREAK", Args: "NAMES", Help: "Takes BREAK off each of the functions.",
			Fn: data.Fn(func(a []sexp.Value) sexp.Value {
				fr.unsetEach(a[0], "BREAK1")
				return a[0]
			})},
		interp.Primitive{Name: "BREAK1", Args: "NAME PLACE TEST...", Quoted: true, Template: "EVAL EVAL",
			Fn:   data.Fn(fr.breakHere),
			Help: "Breaks, unless there is a TEST and its value is NIL. R X leaves the break with X, and F with NIL."},
		interp.Primitive{Name: "BREAKIN", Args: "FN PLACE TEST", Fn: data.Fn(fr.breakAtPattern),
			Help: "Has FN break at (BEFORE PATTERN) or (AFTER PATTERN) when the form TEST is true; NIL if " +
				"nothing matches."},
		interp.Primitive{Name: "UNBREAKIN", Args: "FN PLACE",
			Help: "Takes away the break that BREAKIN set at PLACE, or without PLACE all; NIL if there was none.",
			Fn: data.Fn(func(a []sexp.Value) sexp.Value {
				return fr.M.Bool(fr.Registry.RemovePoints(a[0],
					func(p registry.Point) bool { return a[1].IsNil() || fr.M.Equal(p.Info.Car(), a[1]) }))
			})},
		interp.Primitive{Name: "TRACE", Args: "NAMES", Fn: data.Fn(fr.traceNames),
			Help: "Has each call of these functions, and each setting of these variables, printed."},
		fr.untracePrimitive(),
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

// adaptB6700 adapts a stop that is opening.
func (fr *Front) adaptB6700(b *breaks.Stop) {
	b.DialectCommands = b6700Commands()
	if b.Claim == nil {
		b.Claim = func(input []sexp.Value) (int, func()) { return claimB6700(b, input) }
	}
	if b.At == nil || !b.Name.IsCell() {
		return
	}
	for _, p := range fr.Layers.PointsAt(b.At) {
		if p.Side != "AROUND" && (p.Side != "BEFORE") == b.Evaluated && p.Fn == b.Name.Car() {
			b.Banner, b.Reminder, b.Silent = fr.breakOf(p.Fn, p.Info.Car(), p.Info.Cdr()), "", true
		}
	}
}

// breakOf words the banner. test is a list of the condition, if there is one.
func (fr *Front) breakOf(name, place, test sexp.Value) string {
	banner := "BREAK OF " + fr.Brief(name)
	for c := range place.Laps() {
		banner += " " + fr.Brief(c.Car())
	}
	if test.IsCell() {
		banner += " WITH " + fr.Brief(test.Car())
	}
	return banner
}

func claimB6700(b *breaks.Stop, input []sexp.Value) (taken int, run func()) {
	m := b.M
	show := func(form sexp.Value) {
		b.AsOfChosen(func() { m.ShowValue(b.ValueOf(m.List(form))) })
	}
	// F (3) calls the user's own F.
	isCall := len(input) == 2 && (input[1].IsCell() || input[1].IsNil()) && !b.Definition(input[0]).IsNil()
	switch name := data.Word(input[0]); {
	case name == "E" && len(input) > 1:
		return 2, func() { show(input[1]) }
	case name == "EQ" && len(input) > 2:
		return 3, func() { show(m.InputForm(input[1:3])) }
	case isCall:
	case name == "R" && len(input) > 1:
		return 2, func() { b.Answer(input[1]) }
	case name == "F" && b.Fault != nil:
		return 1, func() { b.Answer(sexp.Nil()) }
	case name == "F":
		return 1, func() {
			b.Silent = true
			b.GoOn(false, false)
		}
	}
	return 0, nil
}

func (fr *Front) breakHere(a []sexp.Value) sexp.Value {
	m, test := fr.M, a[0].Cdr().Cdr()
	if test.IsCell() && m.EvalAt(test.Cell()).IsNil() {
		return sexp.Nil()
	}
	return fr.Breaks.OpenHere(&breaks.Stop{
		Name: a[0].Car(), Evaluate: sexp.Nil, Deferred: true, Silent: true,
		Banner: fr.breakOf(a[0].Car(), a[0].Nth(1), test),
	})
}

func (fr *Front) breakAtEntry(a []sexp.Value) sexp.Value {
	var broken sexp.Builder
	for _, name := range fr.namesIn(a[0]) {
		broken.Add(&fr.M.Heap, fr.Registry.Set(spell.MustFunction(fr.M, name), fr.Words("BREAK1")))
	}
	return broken.List()
}

// entryBreak is the layer for (BREAK1).
func (fr *Front) entryBreak(name, _ sexp.Value) interp.Around {
	return func(proceed func() sexp.Value) sexp.Value {
		if fr.Recorder.IsExempt(name) {
			return proceed()
		}
		b := &breaks.Stop{Name: name, Deferred: true, Silent: true, Banner: fr.breakOf(name, sexp.Nil(), sexp.Nil())}
		// BREAK1 stood before the body, so the value that R gives it goes unused.
		b.Claim = func(input []sexp.Value) (taken int, run func()) {
			if taken, run = claimB6700(b, input); run != nil && data.Word(input[0]) == "R" {
				run = func() { b.GoOn(false, false) }
			}
			return taken, run
		}
		return fr.Breaks.OpenBeforeBody(b, proceed).Finish(proceed)
	}
}

func (fr *Front) breakAtPattern(a []sexp.Value) sexp.Value {
	m, fn, where, test := fr.M, spell.MustFunction(fr.M, a[0]), a[1], a[2]
	side, pattern := data.Word(where.Car()), where.Nth(1)
	if side != "BEFORE" && side != "AFTER" {
		sexp.Failf(sexp.ErrIllegalArg, where, "it is (BEFORE PATTERN) or (AFTER PATTERN)")
	}
	if test.IsNil() {
		test = m.T
	}
	source := place.Source{Name: fn, Def: fr.Definition(fn)}
	if source.Path = place.Locate(fr.M, fr.Editor, source, m.List(fr.Words("SEEK %", pattern))); len(source.Path) == 0 {
		return sexp.Nil()
	}
	// Any form that is evaluated will do, since nothing is put beside it.
	_, at, moved := place.SafePlace(fr.M, source, "AROUND")
	if moved || !pattern.IsCell() {
		side, at, _ = place.SafePlace(fr.M, source, side)
	}
	if at != nil {
		fr.Registry.AddPoint(fn, side, at, m.List(where, test, sexp.Nil()))
	}
	return m.Bool(at != nil)
}

func (fr *Front) traceNames(a []sexp.Value) sexp.Value {
	for _, name := range fr.namesIn(a[0]) {
		_, hasValue := name.Symbol().Value()
		fr.Registry.Set(name, fr.Words("TRACE %", fr.M.Bool(hasValue || fr.Definition(name).IsNil())))
	}
	return a[0]
}

// callOrValueTrace is the layer for (TRACE variable). If the name is a variable, the
// functions that set one get a layer too.
func (fr *Front) callOrValueTrace(name, entry sexp.Value) interp.Around {
	m := fr.M
	setting := func(proceed func() sexp.Value) sexp.Value {
		args := m.Frame(m.Frames() - 1).Args
		// SETQ gets the tail of its form
		named := len(args) > 1 && args[0] == name || len(args) == 1 && args[0].Car() == name
		v := proceed()
		if now, ok := name.Symbol().Value(); ok && named {
			fr.Tracer.Output("").Equation(fr.Text(name), now)
		}
		return v
	}
	if !entry.Nth(1).IsNil() && name.Symbol() != nil {
		for _, setter := range []string{"SET", "SETQ", "SETQQ", "REPLACA"} {
			fr.Layers.Add(m.Intern(setter), setting)
		}
	}
	return func(proceed func() sexp.Value) sexp.Value { return fr.Tracer.Call(name, true, proceed) }
}
