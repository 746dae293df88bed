package dialects

import (
	"strings"

	"lispx/assistant/debug/internal/breaks"
	"lispx/assistant/debug/internal/data"
	"lispx/assistant/debug/internal/registry"
	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/prettyprint"
)

// A tracer is MACLISP's trace package (chapter 15 of its manual). A traced function
// has the entry (trace option...) on its BRKINFO, with the options as they were given.
type tracer struct {
	*Front
	levels map[sexp.Value]int // how many calls of each traced name are under way
}

func (fr *Front) newTracer() *tracer {
	t := &tracer{fr, map[sexp.Value]int{}}
	fr.Layers.Kinds["TRACE"] = t.layer
	return t
}

func (t *tracer) primitives() []interp.Primitive {
	return []interp.Primitive{
		{Name: "trace", Args: "SPEC...", Quoted: true, Template: "NIL", Fn: data.Fn(t.traceSpecs),
			Help: "Traces each FN or (FN OPTION...): break, cond, wherein, argpdl, entry, exit, grind, and last arg, " +
				"value, both or nil. With no SPEC, lists the traces."},
		{Name: "untrace", Args: "SPEC...", Quoted: true, Template: "NIL",
			Fn:   data.Fn(func(a []sexp.Value) sexp.Value { return t.untrace(a[0]) }),
			Help: "Ends the trace of each FN or (FN wherein CALLER), or of all."},
		{Name: "remtrace", Args: "IGNORED...", Quoted: true, Template: "NIL",
			Fn:   data.Fn(func([]sexp.Value) sexp.Value { return t.untrace(sexp.Nil()) }),
			Help: "Ends all traces."},
	}
}

// traceOptions are the options of one spec.
type traceOptions struct {
	cond, breaks    *sexp.Cell // the places of the predicates, if there are any
	caller, pdl     sexp.Value
	entry, exit     sexp.Value // lists of forms
	extra           sexp.Value // the forms after arg, value, both or nil
	noArgs, noValue bool
	grind           bool
}

// parseOptions returns as wrong the option that makes no sense, with its argument
// if it has one. It neither polls nor fails.
func parseOptions(list sexp.Value) (o traceOptions, wrong []sexp.Value) {
	isArgument := false
	for c := range list.Laps() {
		if isArgument {
			isArgument = false
			continue
		}
		option, argument, sound := c.Car(), c.Cdr().Car(), c.Next() != nil
		switch isArgument = true; {
		case option.Is("cond"):
			o.cond = c.Next()
		case option.Is("break"):
			o.breaks = c.Next()
		case option.Is("entry"):
			o.entry = argument
		case option.Is("exit"):
			o.exit = argument
		case option.Is("wherein"):
			o.caller, sound = argument, argument.Symbol() != nil
		case option.Is("argpdl"):
			o.pdl, sound = argument, argument.Symbol() != nil && !argument.Is("t")
		case option.Is("grind"):
			o.grind, isArgument, sound = true, false, true
		case option.IsNil() || option.Is("arg") || option.Is("value") || option.Is("both"):
			o.extra, o.noArgs, o.noValue = c.Cdr(), option.IsNil() || option.Is("value"),
				option.IsNil() || option.Is("arg")
			return o, nil
		default:
			return o, []sexp.Value{option}
		}
		if !sound {
			return o, []sexp.Value{option, argument}
		}
	}
	return o, nil
}

func (t *tracer) traceSpecs(a []sexp.Value) sexp.Value {
	if a[0].IsNil() {
		return t.traced()
	}
	var answers sexp.Builder
	for c := range t.M.Cells(a[0]) {
		spec := c.Car()
		if !spec.IsCell() {
			spec = t.M.List(spec)
		}
		answers.Add(&t.M.Heap, t.traceOne(spec.Car(), spec.Cdr()))
	}
	return answers.List()
}

func (t *tracer) traceOne(fn, options sexp.Value) sexp.Value {
	m := t.M
	o, wrong := parseOptions(options)
	switch {
	case wrong != nil:
		return m.Cons(m.Intern("?"), m.List(wrong...))
	case !o.caller.IsNil() && !t.Definition(o.caller).IsCell():
		return t.Words("? wherein %", o.caller)
	case t.Definition(fn).IsNil():
		return t.Words("? % not function", fn)
	}
	name := t.Registry.NameOf(registry.Target{Fn: fn, Caller: o.caller})
	if !o.caller.IsNil() {
		t.SetProp(name, "ALIAS", m.Cons(o.caller, fn))
	}
	if !o.pdl.IsNil() {
		m.Assign(o.pdl, sexp.Nil())
	}
	return t.specOf(t.Registry.Set(name, m.Cons(m.Intern("trace"), options)))
}

// specOf returns how trace speaks of a traced name.
func (t *tracer) specOf(name sexp.Value) sexp.Value {
	if of := registry.TargetOf(name, t.Prop(name, "ALIAS")); !of.Caller.IsNil() {
		return t.Words("% wherein %", of.Fn, of.Caller)
	}
	return name
}

func (t *tracer) isTraced(name sexp.Value) bool {
	return t.M.Assoc(t.M.Intern("trace"), t.Prop(name, "BRKINFO")).IsCell()
}

func (t *tracer) traced() sexp.Value {
	var specs sexp.Builder
	for c := range t.M.Cells(t.List("BROKENFNS")) {
		if t.isTraced(c.Car()) {
			specs.Add(&t.M.Heap, t.specOf(c.Car()))
		}
	}
	return specs.List()
}

// untrace leaves a function's breaks in place, and returns the specs that it ended.
func (t *tracer) untrace(specs sexp.Value) sexp.Value {
	if specs.IsNil() {
		specs = t.traced()
	}
	var ended sexp.Builder
	for c := range t.M.Cells(specs) {
		name := c.Car()
		if name.IsCell() {
			name = t.Registry.NameOf(registry.Target{Fn: name.Car(), Caller: name.Nth(2)})
		}
		if t.isTraced(name) {
			t.Registry.Unset(name, "trace")
			ended.Add(&t.M.Heap, c.Car())
		}
	}
	return ended.List()
}

// A tracedCall is one call of a traced function.
type tracedCall struct {
	*tracer
	traceOptions
	name, fn, args sexp.Value
	value          sexp.Value
	level          sexp.Value
}

func (t *tracer) layer(name, entry sexp.Value) interp.Around {
	o, _ := parseOptions(entry.Cdr())
	return func(proceed func() sexp.Value) sexp.Value {
		if t.Recorder.IsExempt(name) {
			return proceed()
		}
		t.levels[name]++
		defer func() { t.levels[name]-- }()
		frame := t.TopFrame()
		c := tracedCall{
			tracer: t, traceOptions: o, name: name, fn: frame.Name, args: t.argumentsOf(frame),
			level: sexp.Int(t.levels[name]),
		}
		return c.run(proceed)
	}
}

// argumentsOf returns what the function of a frame was applied to.
func (t *tracer) argumentsOf(frame interp.Frame) sexp.Value {
	m := t.M
	switch callee, _ := m.Dialect.Resolve(m, frame.Name); {
	case callee.Primitive != nil:
		return t.Stack.ArgumentList(sexp.Wrap(callee.Primitive), frame.Name, frame.Args)
	case callee.Count != nil:
		return m.List(frame.Args...)
	case callee.Quoted:
		return m.BindingValue(frame.FirstBinding)
	default:
		var args sexp.Builder
		for i := frame.FirstBinding; i < min(frame.FirstBinding+len(callee.Vars), frame.EndBinding); i++ {
			args.Add(&m.Heap, m.BindingValue(i))
		}
		return args.List()
	}
}

func (c *tracedCall) run(proceed func() sexp.Value) sexp.Value {
	m := c.M
	if pdl := c.pdl.Symbol(); pdl != nil {
		before, _ := pdl.Value()
		m.Set(pdl, m.Cons(m.List(c.level, c.fn, c.args), before))
		defer m.Set(pdl, before)
	}
	inner := proceed
	if c.breaks != nil {
		inner = func() sexp.Value { return c.breakBefore(proceed) }
	}
	if c.cond != nil && c.evaluate(c.cond).IsNil() {
		return inner()
	}
	call, returned, value := c.Tracer.NoteCall(c.fn, c.Stack.Variables(m.Frames()-1)), false, ""
	defer func() { c.Tracer.Leave(call, returned, value) }()
	c.report(call.Indent, "enter", c.args, c.noArgs, c.entry)
	c.value = inner()
	returned, value = true, c.Tracer.NoteValue(call, c.value)
	c.report(call.Indent, "exit", c.value, c.noValue, c.exit)
	return c.value
}

func (c *tracedCall) breakBefore(proceed func() sexp.Value) sexp.Value {
	m := c.M
	if c.evaluate(c.breaks).IsNil() {
		return proceed()
	}
	b := c.tagged(&breaks.Stop{Name: c.name, Deferred: true, Silent: true}, c.fn)
	bindings := m.Bindings()
	m.Bind(c.Symbol("arglist"), c.args)
	c.Breaks.OpenBeforeBody(b, proceed)
	m.UnbindTo(bindings)
	return b.Finish(proceed)
}

// evaluate returns the value of a form among the options, which sees arglist and
// fnvalue, and may call the traced function.
func (c *tracedCall) evaluate(at *sexp.Cell) sexp.Value {
	m := c.M
	defer c.Recorder.Exempt(c.name)()
	defer m.UnbindTo(m.Bindings())
	m.Bind(c.Symbol("arglist"), c.args)
	m.Bind(c.Symbol("fnvalue"), c.value)
	return c.Recorder.Unstepped(func() sexp.Value { return m.EvalRoot(at) })
}

// report prints (level event fn datum \\ values... // values...), or as much of it
// as is asked for.
func (c *tracedCall) report(indent, event string, datum sexp.Value, hidden bool, forms sexp.Value) {
	m := c.M
	items := []sexp.Value{c.level, m.Intern(event), c.fn}
	add := func(mark string, forms sexp.Value) {
		if forms.IsCell() {
			items = append(items, sexp.Wrap(separator(mark)))
		}
		for at := range m.Cells(forms) {
			items = append(items, c.evaluate(at))
		}
	}
	if !hidden {
		items = append(items, datum)
	} else if forms.IsNil() && (c.extra.IsNil() || c.noArgs != c.noValue) {
		return
	}
	if add(`\\`, forms); !hidden || c.noArgs == c.noValue {
		add("//", c.extra)
	}
	c.print(indent, m.List(items...))
}

// A separator prints as itself, where a symbol would get slashes.
type separator string

// PrintName is s.
func (s separator) PrintName() string { return string(s) }

// print goes to the trace output, unless the program has redirected its own.
func (c *tracedCall) print(indent string, line sexp.Value) {
	m := c.M
	limit := func(variable string) int {
		n, _ := m.Var(variable).Int64()
		return int(max(n, 0))
	}
	text := indent + m.Brief(line, limit("prinlevel"), limit("prinlength"))
	if c.grind {
		text = prettyprint.Text(m, line, prettyprint.Options{Left: len(indent)})
	}
	if m.Var("^r").IsNil() && m.Var("^w").IsNil() {
		for line := range strings.SplitSeq(text, "\n") {
			c.Tracer.Output("").Line(line)
		}
		return
	}
	m.Call(m.BuiltIn("terpri"))
	m.Call(m.BuiltIn("princ"), m.NewString(text))
}
