package lib

import (
	"slices"

	"lispx/interp"
	"lispx/interp/internal/arith"
	"lispx/interp/internal/need"
	"lispx/interp/sexp"
)

func errorTable() table {
	return slices.Concat(table{
		{Name: "ERRORSET", Args: "FORM FLG", Fn: errorSet,
			Help: "A list of the value of the value of FORM, or NIL after an error, which FLG has printed."},
		{Name: "NLSETQ", Args: "FORM...", Quoted: true, Template: ".. EVAL", Fn: protecting(interp.Quiet),
			Help: "A list of the value of FORM, or NIL, silently, after an error."},
		{Name: "ERSETQ", Args: "FORM...", Quoted: true, Template: ".. EVAL", Fn: protecting(interp.Loud),
			Help: "A list of the value of FORM, or NIL after an error, which is printed."},
		{Name: "ERROR", Args: "MESS1 MESS2 NOBREAK", Fn: userError,
			Help: "Raises an error with these messages; with NOBREAK prints them and does ERROR!."},
		{Name: "ERROR!", Help: "Leaves for the nearest ERRORSET or prompt without a message.",
			Fn: func(m *machine, _ []value) value { m.Abort(); return sexp.Nil() }},
		{Name: "ERRORX", Args: "ERROR", Help: "Raises the error (NUMBER OFFENDER), or without one the latest again.",
			Fn: func(m *machine, a []value) value { panic(errorArg(m, a[0])) }},
		{Name: "ERRORN", Help: "The latest error, as (NUMBER OFFENDER).",
			Fn: func(m *machine, _ []value) value { return errorList(m, m.LastError()) }},
		{Name: "SETERRORN", Args: "NUMBER OFFENDER", Fn: setLastError, Help: "Sets what ERRORN returns."},
		{Name: "ERRORMESS", Args: "ERROR", Help: "Prints the message for (NUMBER OFFENDER), or for the latest error.",
			Fn: func(m *machine, a []value) value {
				m.Terminal.Say(interp.StyleError, m.Message(errorArg(m, a[0])))
				return sexp.Nil()
			}},
		{Name: "FAULTEVAL", Args: "FORM",
			Help: "Is given each unbound variable and undefined call; its value stands for theirs.",
			Fn:   func(m *machine, a []value) value { return m.FaultEval(a[0]) }},
		{Name: "FAULTAPPLY", Args: "FN ARGS",
			Help: "Is given each undefined function that is applied; its value stands for the call's.",
			Fn:   func(m *machine, a []value) value { return m.FaultApply(a[0], a[1]) }},
	}, later(table{
		{Name: "SHOULDNT", Args: "MESSAGE", Help: "Raises an error, for a case that was thought impossible.",
			Fn: func(m *machine, a []value) value { return m.Complain("Shouldn't happen!", a[0]) }},
	}))
}

func protect(m *machine, mode interp.CatchMode, body func() value) value {
	var v value
	if m.Catch(mode, func() { v = body() }) != nil {
		return sexp.Nil()
	}
	return m.Cons(v, sexp.Nil())
}

func protecting(mode interp.CatchMode) function {
	return func(m *machine, a []value) value { return protect(m, mode, func() value { return m.EvalBody(a[0]) }) }
}

func errorSet(m *machine, a []value) value {
	form, mode := a[0], interp.Loud
	if a[1].IsNil() {
		mode = interp.Quiet
	} else if a[1].Is("INTERNAL") {
		mode = interp.Internal
	}
	return protect(m, mode, func() value { return m.Eval(form) })
}

func userError(m *machine, a []value) value {
	err := &sexp.Error{Number: sexp.ErrUser, Offender: m.Cons(a[0], a[1])}
	if !a[2].IsNil() {
		m.SetLastError(err)
		m.Terminal.Say(interp.StyleError, m.Message(err))
		m.Abort()
	}
	panic(err)
}

func errorList(m *machine, err *sexp.Error) value {
	if err == nil {
		return sexp.Nil()
	}
	return m.List(sexp.Int(int(err.Number)), err.Offender)
}

// errorArg is the inverse of errorList. NIL is the latest error.
func errorArg(m *machine, v value) *sexp.Error {
	last := m.LastError()
	switch {
	case v.IsNil() && last != nil:
		return last
	case v.IsNil():
		return &sexp.Error{Number: sexp.ErrUser}
	}
	err := &sexp.Error{Number: sexp.ErrorNumber(arith.Int(need.Cell(v).Car())), Offender: v.Nth(1)}
	if last != nil && last.Number == err.Number && last.Offender == err.Offender {
		return last // it may have a cause in words too
	}
	return err
}

func setLastError(m *machine, a []value) value {
	err := a[0]
	if !err.IsCell() {
		err = m.List(a[0], a[1])
	}
	m.SetLastError(errorArg(m, err))
	return sexp.Nil()
}

// installErrorTypes has HELPFLAG and ERRORTYPELST consulted at each error.
func installErrorTypes(m *machine, stack *stackPointers) {
	m.Handle(interp.DialectError, func(f *interp.Fault, next func(*interp.Fault) interp.Resume) interp.Resume {
		if flag := m.Var("HELPFLAG"); flag.IsNil() || flag.Is("BREAK!") {
			f.Break = !flag.IsNil()
		}
		if v := handleByType(m, stack, f); !v.IsNil() {
			return interp.Resume{Action: interp.Substitute, Value: v}
		}
		return next(f)
	})
}

// handleByType returns what ERRORTYPELST offers in place of the offender, or NIL.
func handleByType(m *machine, stack *stackPointers, f *interp.Fault) value {
	entry := m.Assoc(sexp.Int(int(f.Err.Number)), m.Var("ERRORTYPELST"))
	if entry.IsNil() {
		return entry
	}
	defer m.UnbindTo(m.Bindings())
	m.Bind(m.Intern("ERRORMESS").Symbol(), errorList(m, f.Err))
	m.Bind(m.Intern("ERRORPOS").Symbol(), stack.position(m, callAtOrAbove(m, m.Frames()-1)))
	m.Bind(m.Intern("BREAKCHK").Symbol(), m.Bool(f.Break))
	var v value
	for c := range m.Cells(entry.Cdr()) {
		v = m.EvalRoot(c)
	}
	f.Break = !m.Var("BREAKCHK").IsNil()
	return v
}
