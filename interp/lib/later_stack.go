package lib

import "lispx/interp/sexp"

// These are the functions of the spaghetti stack that need no frame to outlive its call.
func laterStackTable(p *stackPointers) table {
	return table{
		{Name: "STACKP", Args: "X", Help: "X if it is a stack position.", Fn: itself(func(v value) bool { _, ok := FrameOf(v); return ok })},
		{Name: "STKNTHNAME", Args: "N POS", Help: "The STKNAME of what STKNTH finds.",
			Fn: func(m *machine, a []value) value {
				if pos := p.nthCall(m, a); !pos.IsNil() {
					return callName(m, frameArg(m, pos))
				}
				return sexp.Nil()
			}},
		{Name: "STKAPPLY", Args: "POS FN ARGS", Fn: applyAsOf, Help: "Applies FN to ARGS with the variables as they are at POS."},
		{Name: "RETAPPLY", Args: "POS FN ARGS", Help: "Returns from the function at POS with the value of STKAPPLY.",
			Fn: func(m *machine, a []value) value { return returnFrom(m, frameArg(m, a[0]), applyAsOf(m, a)) }},
		{Name: "RETTO", Args: "POS VALUE", Help: "Returns VALUE to the function at POS, from the one that it has called.",
			Fn: func(m *machine, a []value) value { return returnTo(m, a[0], a[1]) }},
		{Name: "ENVEVAL", Args: "FORM APOS CPOS", Help: "Evaluates FORM with the variables of APOS, and returns the value to CPOS.",
			Fn: func(m *machine, a []value) value { return returnTo(m, a[2], evalAsOf(m, []value{a[1], a[0]})) }},
		{Name: "ENVAPPLY", Args: "FN ARGS APOS CPOS", Help: "As ENVEVAL, for a function and its arguments.",
			Fn: func(m *machine, a []value) value { return returnTo(m, a[3], applyAsOf(m, []value{a[2], a[0], a[1]})) }},
	}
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
