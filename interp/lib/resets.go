package lib

import "lispx/interp/sexp"

// resets holds, for each RESETLST under way, what is to be done when it ends.
type resets struct{ lists [][]func() }

func resetTable() table {
	r := &resets{}
	return later(table{
		{Name: "RESETLST", Args: "FORM...", Quoted: true, Template: ".. EFFECT", Fn: r.protect,
			Help: "Evaluates the FORMs, and however they end takes back each RESETSAVE in them."},
		{Name: "RESETSAVE", Args: "SETTING FORM...", Quoted: true, Template: "(IF LISTP EVAL SET) .. EVAL", Fn: r.save,
			Help: "Sets a variable to FORM, or makes a SETTING such as (RADIX 8), until the RESETLST ends. After a " +
				"SETTING, FORM gives (FN ARG...) to call then."},
	})
}

func (r *resets) protect(m *machine, a []value) value {
	depth, state := len(r.lists), m.Intern("ERROR")
	r.lists = append(r.lists, nil)
	defer func() {
		restorers := r.lists[depth]
		r.lists = r.lists[:depth]
		m.Bind(m.Intern("RESETSTATE").Symbol(), state)
		for _, restore := range restorers {
			defer restore() // newest first, and each even if another fails
		}
	}()
	v := m.EvalBody(a[0])
	state = sexp.Nil()
	return v
}

func (r *resets) save(m *machine, a []value) value {
	setting, second := a[0].Car(), a[0].Cdr().Cell()
	var restore func()
	var result value
	if setting.Symbol() != nil {
		s := variableArg(m, setting)
		old := m.TopValue(s)
		m.SetTopValue(s, m.EvalAt(second))
		restore = func() { m.SetTopValue(s, old) }
	} else {
		result = m.EvalAt(a[0].Cell())
		restore = restoring(m, setting, result, second)
	}
	if n := len(r.lists); n > 0 {
		r.lists[n-1] = append(r.lists[n-1], restore)
	}
	return result
}

// restoring returns what takes back a setting whose value was old.
func restoring(m *machine, setting, old value, given *sexp.Cell) func() {
	if setting.Car().Is("SETQ") {
		setting = setting.Nth(2)
	}
	call := m.List(setting.Car(), old)
	if given != nil {
		call = m.EvalAt(given)
	}
	return func() {
		if m.Bind(m.Intern("OLDVALUE").Symbol(), old); !call.Car().IsNil() {
			m.Apply(call.Car(), call.Cdr())
		}
	}
}
