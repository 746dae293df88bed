package advice

import (
	"slices"

	"lispx/assistant/debug/internal/data"
	"lispx/assistant/debug/internal/place"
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
func (ad *Advisor) assemble(name sexp.Value) *advice {
	m, pieces := ad.M, map[string][]sexp.Value{}
	given := slices.Collect(ad.DependOn(ad.DependOnProp(name, "ADVICE")))
	order := slices.Collect(ad.DependOn(ad.DependOnProp(name, "ADVICEORDER")))
	// The user may have edited ADVICE, which is the one that counts.
	order = slices.DeleteFunc(order, func(piece sexp.Value) bool { return !slices.Contains(given, piece) })
	for _, piece := range given {
		if !slices.Contains(order, piece) {
			order = append(order, piece)
		}
	}
	for _, piece := range order {
		if parts := slices.Collect(ad.DependOn(piece)); len(parts) > 2 {
			pieces[data.Word(parts[0])] = append(pieces[data.Word(parts[0])], parts[2])
		}
	}
	if ad.prog.IsNil() {
		ad.prog = sexp.Wrap(&interp.Primitive{Name: "PROG", Args: "VARS STATEMENT...", Quoted: true, Op: interp.OpProg})
		ad.progReturn = sexp.Wrap(&interp.Primitive{
			Name: "RETURN", Args: "X", Op: interp.OpReturn, Fn: interp.ProgReturn,
		})
	}
	prog := func(statements []sexp.Value) *sexp.Cell {
		if len(statements) == 0 {
			return nil
		}
		fallThrough := m.List(m.List(ad.progReturn, ad.prog)) // no program has that value
		return m.List(m.Cons(ad.prog, m.Cons(sexp.Nil(), m.Prepend(statements, fallThrough)))).Cell()
	}
	return &advice{pieces["BIND"], prog(pieces["BEFORE"]), prog(pieces["AFTER"]), pieces["AROUND"]}
}

// Layer runs a function's advice as the PROGs of section 19.1 would, but for
// the body, which runs outside them so that it cannot RETURN from one.
func (ad *Advisor) Layer(name sexp.Value) interp.Around {
	m := ad.M
	var program *advice // is made at the first call, since a hook must not fail
	advised := func(proceed func() sexp.Value) sexp.Value {
		if program == nil {
			program = ad.assemble(name)
		}
		defer m.UnbindTo(m.Bindings())
		ad.bindAdvice(program.variables)
		v, returned := ad.runAdvice(name, program.before)
		if !returned {
			v = ad.runAround(name, program.around, proceed)
		}
		m.SetVar(ad.ValueName(), v)
		if v, returned = ad.runAdvice(name, program.after); returned {
			return v
		}
		return m.Var(ad.ValueName())
	}
	return func(proceed func() sexp.Value) sexp.Value {
		return ad.Stack.WithArguments(m.Frames()-1, proceed, advised)
	}
}

// runAround evaluates the first of some pieces, in which * stands for the others
// and, inside them all, the function's body.
func (ad *Advisor) runAround(name sexp.Value, pieces []sexp.Value, proceed func() sexp.Value) sexp.Value {
	if len(pieces) == 0 {
		return proceed()
	}
	m, running := ad.M, true
	defer func() { running = false }()
	inner := sexp.Wrap(&interp.Primitive{Name: "*", Fn: func(*interp.Machine, []sexp.Value) sexp.Value {
		if !running {
			sexp.Failf(sexp.ErrStackArg, name, "the call that * stood for has returned")
		}
		return ad.runAround(name, pieces[1:], proceed)
	}})
	v, _ := ad.runAdvice(name, m.List(place.WithStar(ad.M, pieces[0], m.List(inner), 0)).Cell())
	return v
}

// bindAdvice binds !VALUE and the variables of BIND advice, as one PROG would.
func (ad *Advisor) bindAdvice(lists []sexp.Value) {
	m := ad.M
	names, values := []*sexp.Symbol{ad.Symbol(ad.ValueName())}, []sexp.Value{sexp.Nil()}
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
func (ad *Advisor) runAdvice(name sexp.Value, prog *sexp.Cell) (v sexp.Value, returned bool) {
	if prog == nil {
		return v, false
	}
	frame := ad.M.Frames()
	ad.Stack.Advising[frame] = name
	defer delete(ad.Stack.Advising, frame)
	v = ad.Recorder.Unstepped(func() sexp.Value { return ad.M.EvalRoot(prog) })
	return v, v != ad.prog
}
