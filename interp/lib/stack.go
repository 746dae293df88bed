package lib

import (
	"slices"

	"lispx/interp/internal/arith"
	"lispx/interp/sexp"
)

// A POS is a stack position, the name of a running function, or NIL for here.
func stackTable(p *stackPointers) table {
	return slices.Concat(table{
		{Name: "STKPOS", Args: "FN N POS", Fn: p.findCall,
			Help: "The position of the Nth call of FN back from POS, or for negative N forward."},
		{Name: "STKNTH", Args: "N POS", Fn: p.nthCall,
			Help: "The position N calls after POS or the top level; for negative N, before POS."},
		{Name: "FSTKNTH", Args: "N POS", Fn: p.nthCall, Help: "The same as STKNTH."},
		{Name: "STKNAME", Args: "POS", Help: "The name of the function that was called at POS.",
			Fn: func(m *machine, a []value) value { return callName(m, frameArg(m, a[0])) }},
		{Name: "STKNARGS", Args: "POS", Help: "The number of arguments that the function at POS has.",
			Fn: func(m *machine, a []value) value { return sexp.Int(len(slotsOf(m, frameArg(m, a[0])))) }},
		{Name: "STKARG", Args: "N POS", Fn: p.nthSlot,
			Help: "The slot of the Nth argument at POS: its CAR is the value, its CDR the name."},
		{Name: "FSTKARG", Args: "N POS", Fn: p.nthSlot, Help: "The same as STKARG."},
		{Name: "VARIABLES", Args: "POS", Fn: listingSlots((*stackSlot).variable),
			Help: "The variables that are bound at POS."},
		{Name: "STKARGS", Args: "POS", Fn: listingSlots((*stackSlot).value),
			Help: "The values of the variables that are bound at POS."},
		{Name: "STKSCAN", Args: "VAR POS", Fn: p.findSlot,
			Help: "The slot that binds VAR as of POS, or else VAR; its CAR is the value."},
		{Name: "EVALV", Args: "VAR POS", Help: "The value of VAR as of POS: NOBIND if it has none.",
			Fn: func(m *machine, a []value) value { return carOf(m, p.findSlot(m, a)) }},
		{Name: "STKEVAL", Args: "POS FORM", Fn: evalAsOf,
			Help: "Evaluates FORM with the variables as they are at POS."},
		{Name: "RETFROM", Args: "POS VALUE", Help: "Returns VALUE from the function at POS.",
			Fn: func(m *machine, a []value) value { return returnFrom(m, frameArg(m, a[0]), a[1]) }},
		{Name: "RETEVAL", Args: "POS FORM",
			Help: "Returns from the function at POS with the value that FORM has there.",
			Fn:   func(m *machine, a []value) value { return returnFrom(m, frameArg(m, a[0]), evalAsOf(m, a)) }},
		{Name: "MAPDL", Args: "FN POS", Template: "FUNCTION .. EVAL",
			Help: "Calls FN with the name of each function from POS outward; MAPDLPOS is its position.",
			Fn:   func(m *machine, a []value) value { return p.visitCalls(m, a, "MAPDLPOS", false) }},
		{Name: "SEARCHPDL", Args: "FN POS", Template: "FUNCTION .. EVAL",
			Help: "(name . position) of the first function from POS outward for whose name FN is not NIL.",
			Fn:   func(m *machine, a []value) value { return p.visitCalls(m, a, "SRCHPOS", true) }},
	}, later(table{
		{Name: "STACKP", Args: "X",
			Help: "X if it is a stack position.", Fn: itself(func(v value) bool { _, ok := FrameOf(v); return ok })},
		{Name: "STKNTHNAME", Args: "N POS", Help: "The STKNAME of what STKNTH finds.",
			Fn: func(m *machine, a []value) value {
				if pos := p.nthCall(m, a); !pos.IsNil() {
					return callName(m, frameArg(m, pos))
				}
				return sexp.Nil()
			}},
		{Name: "STKAPPLY", Args: "POS FN ARGS", Template: "EVAL FUNCTION .. EVAL", Fn: applyAsOf,
			Help: "Applies FN to ARGS with the variables as they are at POS."},
		{Name: "RETAPPLY", Args: "POS FN ARGS", Template: "EVAL FUNCTION .. EVAL",
			Help: "Returns from the function at POS with the value of STKAPPLY.",
			Fn:   func(m *machine, a []value) value { return returnFrom(m, frameArg(m, a[0]), applyAsOf(m, a)) }},
		{Name: "RETTO", Args: "POS VALUE",
			Help: "Returns VALUE to the function at POS, from the one that it has called.",
			Fn:   func(m *machine, a []value) value { return returnTo(m, a[0], a[1]) }},
		{Name: "ENVEVAL", Args: "FORM APOS CPOS",
			Help: "Evaluates FORM with the variables of APOS, and returns the value to CPOS.",
			Fn:   func(m *machine, a []value) value { return returnTo(m, a[2], evalAsOf(m, []value{a[1], a[0]})) }},
		{Name: "ENVAPPLY", Args: "FN ARGS APOS CPOS", Template: "FUNCTION .. EVAL",
			Help: "As ENVEVAL, for a function and its arguments.",
			Fn: func(m *machine, a []value) value {
				return returnTo(m, a[3], applyAsOf(m, []value{a[2], a[0], a[1]}))
			}},
	}))
}

func (p *stackPointers) findCall(m *machine, a []value) value {
	frame := frameArg(m, a[2])
	if a[0].IsNil() {
		return p.position(m, frame)
	}
	n := arith.Int(orElse(a[1], sexp.Int(1)))
	if n < 0 && !a[2].IsNil() {
		frame = nextCall(m, frame, 1)
	}
	return p.position(m, searchCalls(m, a[0], n, frame))
}

func (p *stackPointers) nthCall(m *machine, a []value) value {
	n, frame, direction := arith.Int(a[0]), m.Frames()-1, 1
	if !a[1].IsNil() {
		frame = frameArg(m, a[1])
	} else if n > 0 {
		n, frame = n-1, 0
	}
	if n < 0 {
		n, direction = -n, -1
	}
	for ; n > 0 && frame >= 0; n-- {
		frame = nextCall(m, frame, direction)
	}
	return p.position(m, frame)
}

func returnFrom(m *machine, frame int, v value) value {
	m.ReturnFrom(frame, func() value { return v })
	return v
}

func (p *stackPointers) visitCalls(m *machine, a []value, variable string, search bool) value {
	fn, frame, where := a[0], frameArg(m, a[1]), m.Intern(variable).Symbol()
	m.Bind(where, sexp.Nil())
	for ; frame >= 0; frame = nextCall(m, frame, -1) {
		m.Set(where, p.position(m, frame))
		if name := callName(m, frame); !m.Call(fn, name).IsNil() && search {
			return m.Cons(name, p.position(m, frame))
		}
	}
	return sexp.Nil()
}

func applyAsOf(m *machine, a []value) (v value) {
	fn, args := a[1], a[2]
	m.Below(bindingsAt(m, a[0]), func() { v = m.Apply(fn, args) })
	return v
}

func returnTo(m *machine, pos, v value) value {
	if callee := nextCall(m, frameArg(m, pos), 1); callee >= 0 {
		return returnFrom(m, callee, v)
	}
	return v
}
