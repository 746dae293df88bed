package assistant

import (
	"cmp"

	"lispx/assistant/internal/history"
	"lispx/interp"
	"lispx/interp/sexp"
)

// The functions here let a program look into a history list, and add to one.

// requestOn returns a request for a program's own use of a history list. With
// backUp it does not see the event under way.
func (a *Assistant) requestOn(list sexp.Value, backUp bool) *request {
	r := a.UnderWay()
	hidden := func(e history.Event) bool {
		return backUp && r != nil && e.Value() == r.event.Value() && e.Value() == list.Car().Car()
	}
	return &request{Assistant: a, level: a.lispLevel(), events: history.Of(a.m, list).Past(hidden)}
}

func (a *Assistant) valueOf(m *interp.Machine, args []sexp.Value) sexp.Value {
	var values []sexp.Value
	for _, f := range a.requestOn(m.Var("LISPXHISTORY"), true).find(m.Elements(args[0])) {
		for _, part := range f.Parts() {
			v, _ := part.Result()
			if _, forgotten := v.Object().(history.Forgotten); forgotten {
				sexp.Failf(sexp.ErrIllegalArg, args[0], "the value was too large for the history to keep")
			}
			values = append(values, v)
		}
	}
	if len(values) == 1 {
		return values[0]
	}
	return m.List(values...)
}

func (a *Assistant) changeSlice(m *interp.Machine, args []sexp.Value) sexp.Value {
	const most = history.MaxSlice
	n, ok := cmp.Or(args[0], sexp.Int(most)).Int64()
	if !ok || n < 1 || n > most {
		return sexp.Failf(sexp.ErrIllegalArg, args[0], "a time-slice is from 1 to %d events", most)
	}
	lists := args[1:2]
	if args[1].IsNil() {
		lists = []sexp.Value{m.Var("LISPXHISTORY"), m.Var("EDITHISTORY")}
	} else {
		requireHistory(m, args[1])
	}
	for _, v := range lists {
		if list := history.Of(m, v); list.On() {
			size, events := list.Size(), m.List(m.Elements(v.Car())...)
			a.keeper.Resize(list, int(n), args[2])
			a.saveUndo(m.Var("LISPXHIST"), m.List(m.BuiltIn(a.inCase("CHANGESLICE")), sexp.Int(size), v, events))
		}
	}
	return args[0]
}

func requireHistory(m *interp.Machine, v sexp.Value) history.List {
	list := history.Of(m, v)
	if !list.On() && !v.IsNil() {
		sexp.Failf(sexp.ErrIllegalArg, v, "a history list is (events number size modulus)")
	}
	return list
}

func (a *Assistant) historySave(m *interp.Machine, args []sexp.Value) sexp.Value {
	list, input := requireHistory(m, args[0]), args[4]
	if !args[2].IsNil() || !args[3].IsNil() {
		input = m.Cons(args[3], input)
	}
	if !args[2].IsNil() {
		input = m.Cons(args[2], input)
	}
	if group := a.lastRead.Group; group.Exists() && list.On() {
		part := group.AddPart().Tail()
		m.Unlogged(func() { m.SetCdr(part.Cell(), args[5]) })
		return part
	}
	return a.record(list, m.Prepend([]sexp.Value{input, args[1], history.Bell(m)}, args[5])).Tail()
}

func (a *Assistant) lispxFind(m *interp.Machine, args []sexp.Value) sexp.Value {
	requireHistory(m, args[0])
	kind := args[2]
	if !history.IsWord(kind, "ENTRY", "ENTRIES", "COPY", "COPIES", "INPUT", "REDO") {
		return sexp.Failf(sexp.ErrIllegalArg, kind, "give ENTRY, ENTRIES, COPY, COPIES, INPUT or REDO")
	}
	found := a.requestOn(args[0], !args[3].IsNil()).find(m.Elements(args[1]))
	if history.IsWord(kind, "INPUT", "REDO") {
		return history.Join(m, history.Inputs(m, found))
	}
	events := make([]sexp.Value, len(found))
	for i, f := range found {
		if events[i] = f.Value(); history.IsWord(kind, "COPY", "COPIES") {
			events[i] = f.Copy()
		}
	}
	if history.IsWord(kind, "ENTRY", "COPY") {
		return events[0]
	}
	return m.List(events...)
}

func (a *Assistant) historyFind(m *interp.Machine, args []sexp.Value) sexp.Value {
	events := requireHistory(m, m.List(args[0], args[1], sexp.Int(1), args[2])).Past(nil)
	var address []sexp.Value
	for c := range m.Cells(args[3]) {
		if c == args[4].Cell() {
			break
		}
		address = append(address, c.Car())
	}
	i, err := a.finder(events).Address(address)
	a.refuseMiss(err)
	return m.Memb(events.At(i).Value(), args[0]).Value()
}

func entryNumber(m *interp.Machine, args []sexp.Value) sexp.Value {
	for e := range requireHistory(m, args[0]).Past(nil).All() {
		if e.Value() == args[1] {
			return sexp.Int(e.Number)
		}
	}
	return sexp.Failf(sexp.ErrIllegalArg, args[1], "it is not on that history list")
}
