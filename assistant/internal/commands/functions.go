package commands

import (
	"cmp"

	"lispx/assistant/internal/history"
	"lispx/interp"
	"lispx/interp/sexp"
)

// CommonPrimitives returns the functions that every dialect gets, unless it has its own.
func (t *Table) CommonPrimitives() []interp.Primitive {
	return []interp.Primitive{
		{Name: t.M.Dialect.InCase("VALUEOF"), Args: "EVENT...", Quoted: true, Template: "NIL", Fn: t.valueOf,
			Help: "The value of an earlier event, or the list of the values of several."},
		{Name: t.M.Dialect.InCase("CHANGESLICE"), Args: "N [HISTORY] [OLDER]", Fn: t.changeSlice,
			Help: "Has a history list, or both, remember N events or, for NIL, as many as memory allows. UNDO gives " +
				"it the OLDER ones back."},
	}
}

// Primitives returns the functions that let a program look into a history list, and add to one.
func (t *Table) Primitives() []interp.Primitive {
	return []interp.Primitive{
		{Name: "HISTORYSAVE", Args: "HISTORY ID INPUT1 INPUT2 INPUT3 PROPS", Fn: t.historySave,
			Help: "Records an event; its tail, which starts with its value."},
		{Name: "LISPXFIND", Args: "HISTORY LINE TYPE BACKUP", Fn: t.lispxFind,
			Help: "The events that LINE specifies, as ENTRY, ENTRIES, COPY, COPIES, INPUT or REDO."},
		{Name: "HISTORYFIND", Args: "LST INDEX MOD X Y", Fn: t.historyFind,
			Help: "The tail of the events LST that starts with the one at address X."},
		{Name: "ENTRY#", Args: "HISTORY EVENT", Fn: entryNumber, Help: "The number of an event."},
		{Name: "PRINTHISTORY", Args: "HISTORY LINE SKIPFN NOVALUES", Fn: t.printHistory,
			Help: "Prints events as ?? does, but for those that satisfy SKIPFN."},
		{Name: "UNDOLISPX", Args: "LINE", Fn: t.undoLispx, Help: "Does what UNDO followed by LINE does."},
		{Name: "UNDOLISPX1", Args: "EVENT FLG", Fn: t.undoLispx1,
			Help: "Undoes an event; NIL if there is nothing to undo."},
	}
}

func (t *Table) valueOf(m *interp.Machine, args []sexp.Value) sexp.Value {
	var values []sexp.Value
	for _, f := range t.requestOn(m.Var("LISPXHISTORY"), true).find(m.Elements(args[0])) {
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

func (t *Table) changeSlice(m *interp.Machine, args []sexp.Value) sexp.Value {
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
			t.Events.Keeper.Resize(list, int(n), args[2])
			t.Events.SaveUndo(m.Var("LISPXHIST"),
				m.List(m.BuiltIn(t.M.Dialect.InCase("CHANGESLICE")), sexp.Int(size), v, events))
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

func (t *Table) historySave(m *interp.Machine, args []sexp.Value) sexp.Value {
	list, input := requireHistory(m, args[0]), args[4]
	if !args[2].IsNil() || !args[3].IsNil() {
		input = m.Cons(args[3], input)
	}
	if !args[2].IsNil() {
		input = m.Cons(args[2], input)
	}
	if group := t.Reader.LastRead.Group; group.Exists() && list.On() {
		part := group.AddPart().Tail()
		m.Unlogged(func() { m.SetCdr(part.Cell(), args[5]) })
		return part
	}
	return t.Events.Record(list, m.Prepend([]sexp.Value{input, args[1], history.Bell(m)}, args[5])).Tail()
}

func (t *Table) lispxFind(m *interp.Machine, args []sexp.Value) sexp.Value {
	requireHistory(m, args[0])
	kind := args[2]
	if !history.IsWord(kind, "ENTRY", "ENTRIES", "COPY", "COPIES", "INPUT", "REDO") {
		return sexp.Failf(sexp.ErrIllegalArg, kind, "give ENTRY, ENTRIES, COPY, COPIES, INPUT or REDO")
	}
	found := t.requestOn(args[0], !args[3].IsNil()).find(m.Elements(args[1]))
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

func (t *Table) historyFind(m *interp.Machine, args []sexp.Value) sexp.Value {
	events := requireHistory(m, m.List(args[0], args[1], sexp.Int(1), args[2])).Past(nil)
	var address []sexp.Value
	for c := range m.Cells(args[3]) {
		if c == args[4].Cell() {
			break
		}
		address = append(address, c.Car())
	}
	i, err := t.finder(events).Address(address)
	t.refuseMiss(err)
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
