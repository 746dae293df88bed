package undoable

import (
	"lispx/dwim/spell"
	"lispx/interp"
	"lispx/interp/sexp"
)

func (u *Functions) saveSet(m *interp.Machine, args []sexp.Value) sexp.Value {
	name, v, top, flag := args[0], args[1], !args[2].IsNil(), args[3]
	s := name.Symbol()
	if s == nil || name == m.T || s.IsBound() && !top {
		m.Assign(name, v)
		return v
	}
	old := m.TopValue(s)
	if top && m.Var("DFNFLG").Is("ALLPROP") && !old.Is("NOBIND") && flag.IsNil() {
		m.PutProp(s, m.Intern("VALUE"), v)
		return v
	}
	if m.SetTopValue(s, v); !flag.Is("NOSAVE") {
		spell.NoteVariable(m, name)
		u.SaveOldValue(name, old, v, !flag.Is("NOPRINT"))
	}
	return v
}

func (u *Functions) saveSetq(m *interp.Machine, args []sexp.Value) sexp.Value {
	return u.saveSet(m, []sexp.Value{args[0].Car(), m.EvalAt(args[0].Cdr().Cell()), sexp.Nil(), sexp.Nil()})
}

// SaveOldValue keeps what a variable held at the top level before it was reset.
func (u *Functions) SaveOldValue(name, old, v sexp.Value, announce bool) {
	m := u.M
	if old.Is("NOBIND") || announce && m.Var("DFNFLG") == m.T {
		return
	}
	// Circular values cannot be compared, and count as different.
	same := false
	if _ = sexp.Try(func() { same = old == v || !m.Circular(old) && m.Equal(old, v) }); same {
		return
	}
	if m.PutProp(name.Symbol(), m.Intern("VALUE"), old); announce {
		m.Terminal.Say(interp.StyleRemark, "("+m.Text(name, true)+" RESET)")
	}
}

func (u *Functions) unset(m *interp.Machine, args []sexp.Value) sexp.Value {
	name := args[0]
	var saved *sexp.Cell
	if s := name.Symbol(); s != nil {
		saved = m.FindProp(s.Plist(), m.Intern("VALUE"))
	}
	if saved == nil {
		return m.Complain("NO VALUE SAVED:", name)
	}
	u.saveSet(m, []sexp.Value{name, saved.Cdr().Car(), m.T, m.Intern("NOPRINT")})
	return name
}
