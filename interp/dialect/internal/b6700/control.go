package b6700

import (
	"fmt"
	"runtime"
	"time"

	"lispx/interp"
	"lispx/interp/dialect/internal/kit"
	"lispx/interp/sexp"
)

// bakgag is the variable that holds BAKGAG's setting.
const bakgag = "BAKGAG"

func control(library kit.Library) []interp.Primitive {
	cond := library.CondNamed("IF")
	plainProg, gensyms, start := kit.Hidden(library["PROG"]), 0, time.Now()
	valueIfAny := kit.Hidden(interp.Primitive{Name: "PROG", Args: "ATOM", Quoted: true,
		Fn: func(_ *interp.Machine, a []sexp.Value) sexp.Value {
			if s := a[0].Symbol(); s != nil {
				v, _ := s.Value()
				return v
			}
			return a[0]
		}})
	return []interp.Primitive{
		{Name: "IF", Args: "TEST THEN ELSE...", Quoted: true, Template: "TEST .. EFFECT",
			Help: "The value of THEN if TEST is not NIL, and otherwise of ELSE.",
			Expand: func(m *interp.Machine, form sexp.Value) sexp.Value {
				return m.List(cond, m.List(form.Nth(1), form.Nth(2)), m.List(m.T, form.Nth(3)))
			}},
		{Name: "PROG", Args: "VARS STATEMENT...", Quoted: true, Template: "BIND .. STATEMENT",
			Help: "Binds VARS to NIL and runs the statements; the last one's value, unless RETURN gives one.",
			Expand: func(m *interp.Machine, form sexp.Value) sexp.Value {
				parts := m.Elements(form.Cdr())
				switch last := len(parts) - 1; {
				case last < 1 || parts[last].Car().Is("GO") || parts[last].Car().Is("RETURN"):
					return m.Cons(plainProg, form.Cdr())
				case parts[last].IsCell():
					parts[last] = kit.Form(m, "RETURN", parts[last])
				default: // it stays, since it may be a label
					parts = append(parts, kit.Form(m, "RETURN", m.List(valueIfAny, parts[last])))
				}
				return m.Cons(plainProg, m.List(parts...))
			}},
		{Name: "COMMENT", Args: "X...", Quoted: true, Template: "NIL", Help: "NIL; it evaluates nothing.",
			Fn: func(*interp.Machine, []sexp.Value) sexp.Value { return sexp.Nil() }},
		{Name: "ERRORSET", Args: "FORM", Help: "A list of the value of FORM, or NIL if that fails.",
			Fn: func(m *interp.Machine, a []sexp.Value) (v sexp.Value) {
				_ = m.Catch(interp.Loud, func() { v = m.List(m.Eval(a[0])) }) // a failure leaves v NIL
				return v
			}},
		{Name: "BAKGAG", Args: "FLAG", Help: "Silences error messages while FLAG is not NIL; the previous setting.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				defer m.SetVar(bakgag, a[0])
				return m.Var(bakgag)
			}},
		{Name: "GENSYM", Reach: interp.Outside, Help: "A new atom: G and five digits.",
			Fn: func(m *interp.Machine, _ []sexp.Value) sexp.Value {
				gensyms++
				return m.Intern(fmt.Sprintf("G%05d", gensyms))
			}},
		{Name: "RECLAIM", Help: "Collects garbage.",
			Fn: func(*interp.Machine, []sexp.Value) sexp.Value {
				runtime.GC()
				return sexp.Nil()
			}},
		{Name: "TIME", Reach: interp.Outside, Args: "N",
			Help: "In sixtieths of a second: for 1 the time of day, and otherwise the time since the start.",
			Fn: func(_ *interp.Machine, a []sexp.Value) sexp.Value {
				since := start
				if year, month, day := time.Now().Date(); a[0] == sexp.Int(1) {
					since = time.Date(year, month, day, 0, 0, 0, 0, time.Local)
				}
				return sexp.Int(int64(time.Since(since) / (time.Second / 60)))
			}},
	}
}

// evaluateLabels does in effect what the B-6700 does by binding each label: a label
// evaluates to itself, and a GO that finds no such label goes to its argument's value.
func evaluateLabels(m *interp.Machine) {
	m.Handle(interp.DialectRepair, func(f *interp.Fault, next func(*interp.Fault) interp.Resume) interp.Resume {
		label := f.Err.Offender
		if f.Err.Number == sexp.ErrIllegalGo && f.At != nil && f.At.Car().Car().Symbol() != nil &&
			(label.IsCell() || hasValue(label)) {
			return interp.Resume{Action: interp.Return, Value: m.Eval(kit.Form(m, "GO", m.Eval(label)))}
		}
		if f.Err.Number == sexp.ErrUnbound {
			if _, ok := kit.Label(m, label); ok {
				return interp.Resume{Action: interp.Return, Value: label}
			}
		}
		return next(f)
	})
}

func hasValue(v sexp.Value) (ok bool) {
	if s := v.Symbol(); s != nil {
		_, ok = s.Value()
	}
	return ok
}
