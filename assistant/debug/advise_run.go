package debug

import (
	"slices"

	"lispx/interp"
	"lispx/interp/sexp"
)

// advice is that of one function, ready to run.
type advice struct {
	variables     []sexp.Value // the lists given with BIND
	before, after *sexp.Cell   // the places of PROGs, or nil
	around        []sexp.Value // outermost first
}

// assemble reads a function's advice. A change to what it read has the layer made anew.
func (d *Debugger) assemble(name sexp.Value) *advice {
	m, pieces := d.m, map[string][]sexp.Value{}
	given := slices.Collect(d.dependOn(d.dependOnProp(name, "ADVICE")))
	order := slices.Collect(d.dependOn(d.dependOnProp(name, "ADVICEORDER")))
	// The user may have edited ADVICE, which is the one that counts.
	order = slices.DeleteFunc(order, func(piece sexp.Value) bool { return !slices.Contains(given, piece) })
	for _, piece := range given {
		if !slices.Contains(order, piece) {
			order = append(order, piece)
		}
	}
	for _, piece := range order {
		if parts := slices.Collect(d.dependOn(piece)); len(parts) > 2 {
			pieces[word(parts[0])] = append(pieces[word(parts[0])], parts[2])
		}
	}
	prog := func(statements []sexp.Value) *sexp.Cell {
		if len(statements) == 0 {
			return nil
		}
		fallThrough := m.List(m.List(d.progReturn, d.prog)) // no program has that value
		return m.List(m.Cons(d.prog, m.Cons(sexp.Nil(), m.Prepend(statements, fallThrough)))).Cell()
	}
	return &advice{pieces["BIND"], prog(pieces["BEFORE"]), prog(pieces["AFTER"]), pieces["AROUND"]}
}

// adviceName is what a function's advice is called in a break.
func (d *Debugger) adviceName(fn sexp.Value) sexp.Value {
	return d.m.Intern("ADVICE-OF-" + d.m.Text(fn, false))
}

// adviceLayer runs a function's advice as the PROGs of section 19.1 would, but for
// the body, which runs outside them so that it cannot RETURN from one.
func (d *Debugger) adviceLayer(name sexp.Value) interp.Around {
	m := d.m
	var program *advice // is made at the first call, since a hook must not fail
	advised := func(proceed func() sexp.Value) sexp.Value {
		if program == nil {
			program = d.assemble(name)
		}
		defer m.UnbindTo(m.Bindings())
		d.bindAdvice(program.variables)
		v, returned := d.runAdvice(name, program.before)
		if !returned {
			v = d.runAround(name, program.around, proceed)
		}
		m.SetVar(d.valueName(), v)
		if v, returned = d.runAdvice(name, program.after); returned {
			return v
		}
		return m.Var(d.valueName())
	}
	return func(proceed func() sexp.Value) sexp.Value { return d.withArguments(m.Frames()-1, proceed, advised) }
}

// runAround evaluates the first of some pieces, in which * stands for the others
// and, inside them all, the function's body.
func (d *Debugger) runAround(name sexp.Value, pieces []sexp.Value, proceed func() sexp.Value) sexp.Value {
	if len(pieces) == 0 {
		return proceed()
	}
	m, running := d.m, true
	defer func() { running = false }()
	inner := sexp.Wrap(&interp.Primitive{Name: "*", Fn: func(*interp.Machine, []sexp.Value) sexp.Value {
		if !running {
			sexp.Failf(sexp.ErrStackArg, name, "the call that * stood for has returned")
		}
		return d.runAround(name, pieces[1:], proceed)
	}})
	v, _ := d.runAdvice(name, m.List(d.withStar(pieces[0], m.List(inner), 0)).Cell())
	return v
}

// withStar returns a copy of code with a form for each * that starts no comment.
func (d *Debugger) withStar(code, form sexp.Value, depth int) sexp.Value {
	switch {
	case code.Is("*"):
		return form
	case !code.IsCell() || code.Car().Is("*") || code.Car().Is("QUOTE"):
		return code
	}
	d.m.Descend(depth)
	elements := d.m.Elements(code)
	for i, x := range elements {
		elements[i] = d.withStar(x, form, depth+1)
	}
	return d.m.Prepend(elements, d.m.Last(code).Cdr())
}

// bindAdvice binds !VALUE and the variables of BIND advice, as one PROG would.
func (d *Debugger) bindAdvice(lists []sexp.Value) {
	m := d.m
	names, values := []*sexp.Symbol{d.symbol(d.valueName())}, []sexp.Value{sexp.Nil()}
	for _, list := range lists {
		if !list.IsCell() && !list.IsNil() {
			list = m.List(list)
		}
		for c := range m.Cells(list) {
			name, v := c.Car(), sexp.Nil()
			if name.IsCell() {
				name, v = name.Car(), m.Eval(name.Nth(1))
			}
			if name.Symbol() == nil || name == m.T {
				sexp.Fail(sexp.ErrNotAtom, name)
			}
			names, values = append(names, name.Symbol()), append(values, v)
		}
	}
	for i, name := range names {
		m.Bind(name, values[i])
	}
}

// runAdvice runs a PROG of a function's advice, and reports whether a piece
// returned from it.
func (d *Debugger) runAdvice(name sexp.Value, prog *sexp.Cell) (v sexp.Value, returned bool) {
	if prog == nil {
		return v, false
	}
	frame := d.m.Frames()
	d.advising[frame] = name
	defer delete(d.advising, frame)
	v = d.unstepped(func() sexp.Value { return d.m.EvalRoot(prog) })
	return v, v != d.prog
}
