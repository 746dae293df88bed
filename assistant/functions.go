package assistant

import (
	"slices"

	"lispx/assistant/internal/history"
	"lispx/interp"
	"lispx/interp/sexp"
)

// commonFunctions are those that every dialect gets, unless it has its own.
func (a *Assistant) commonFunctions() []interp.Primitive {
	return []interp.Primitive{
		{Name: a.inCase("RESET"), Fn: leaving((*interp.Machine).Reset), Help: "Leaves every break and editor for the top level."},
		{Name: a.inCase("LOGOUT"), Fn: leaving((*interp.Machine).Quit), Help: "Leaves Lisp."},
		{Name: a.inCase("VALUEOF"), Args: "EVENT...", Quoted: true, Fn: a.valueOf, Help: "The value of an earlier event, or the list of the values of several."},
		{Name: a.inCase("CHANGESLICE"), Args: "N [HISTORY] [OLDER]", Fn: a.changeSlice, Help: "Has a history list, or both, remember N events. UNDO gives it the OLDER ones back."},
	}
}

func (a *Assistant) interlispFunctions() []interp.Primitive {
	return []interp.Primitive{
		{Name: "LISPX", Args: "X ID MACROS USERFN", Fn: a.lispx, Help: "Carries out X, with the rest of the line if it is an atom, as if it were typed."},
		{Name: "USEREXEC", Args: "ID MACROS USERFN", Fn: a.userExec, Help: "A top level of one's own with the prompt ID, until OK."},
		{Name: "LISPXEVAL", Args: "FORM ID", Fn: a.lispxEval, Help: "Evaluates FORM as an event, and does not print its value."},
		{Name: "LISPXREAD", Args: "FILE", Fn: a.lispxRead, Help: "The next expression that was unread, or else READ."},
		{Name: "LISPXREADP", Args: "FLG", Fn: a.lispxReadp, Help: "Whether input waits on this line or, with FLG, at all."},
		{Name: "LISPXUNREAD", Args: "LST", Fn: a.lispxUnread, Help: "Has the expressions on LST read next, as one line."},
		{Name: "READLINE", Fn: a.readLine, Help: "The list of the expressions on the rest of the line."},
		{Name: "PROMPTCHAR", Args: "ID FLG HISTORY", Fn: a.promptChar, Help: "Prints the prompt ID, unless input is waiting."},
		{Name: "RAISE", Args: "FLG", Fn: raise, Help: "Says whether typed lower case is raised; the previous setting."},
		{Name: "HISTORYSAVE", Args: "HISTORY ID INPUT1 INPUT2 INPUT3 PROPS", Fn: a.historySave, Help: "Records an event; its tail, which starts with its value."},
		{Name: "LISPXFIND", Args: "HISTORY LINE TYPE BACKUP", Fn: a.lispxFind, Help: "The events that LINE specifies, as ENTRY, ENTRIES, COPY, COPIES, INPUT or REDO."},
		{Name: "HISTORYFIND", Args: "LST INDEX MOD X Y", Fn: a.historyFind, Help: "The tail of the events LST that starts with the one at address X."},
		{Name: "ENTRY#", Args: "HISTORY EVENT", Fn: entryNumber, Help: "The number of an event."},
		{Name: "PRINTHISTORY", Args: "HISTORY LINE SKIPFN NOVALUES", Fn: a.printHistory, Help: "Prints events as ?? does, but for those that satisfy SKIPFN."},
		{Name: "UNDOLISPX", Args: "LINE", Fn: a.undoLispx, Help: "Does what UNDO followed by LINE does."},
		{Name: "UNDOLISPX1", Args: "EVENT FLG", Fn: a.undoLispx1, Help: "Undoes an event; NIL if there is nothing to undo."},
		{Name: "UNDOSAVE", Args: "UNDOFORM HISTENTRY", Fn: a.undoSave, Help: "Has UNDO of this event also apply the function that heads UNDOFORM to the rest."},
		{Name: "UNDONLSETQ", Args: "FORM...", Quoted: true, Fn: a.undoNlsetq, Help: "NLSETQ that, after an error, takes back all that FORM changed."},
		{Name: "SAVESET", Args: "NAME VALUE TOPFLG FLG", Fn: a.saveSet, Help: "SET that keeps an old top-level value for UNSET, and says so."},
		{Name: "SAVESETQ", Args: "ARG...", Quoted: true, Fn: a.saveSetq, Help: "SAVESET with the variable unevaluated."},
		{Name: "UNSET", Args: "NAME", Fn: a.unset, Help: "Swaps a variable's value with the one that it had before it was reset."},
		{Name: "GREET", Args: "NAME FLG", Fn: a.greet, Help: "Undoes the last greeting, and reads the init file or the one for NAME."},
		a.recording("PRINT", "X FILE MORE"), a.recording("PRIN1", "X FILE"), a.recording("PRIN2", "X FILE"),
		a.recording("SPACES", "N FILE"), a.recording("TERPRI", "FILE"), a.recording("TAB", "POS MINSPACES FILE"),
	}
}

func leaving(leave func(*interp.Machine)) func(*interp.Machine, []sexp.Value) sexp.Value {
	return func(m *interp.Machine, _ []sexp.Value) sexp.Value {
		leave(m)
		return sexp.Nil()
	}
}

// requestOn returns a request for a program's own use of a history list. With
// backUp it does not see the event under way.
func (a *Assistant) requestOn(list sexp.Value, backUp bool) *request {
	q := &request{Assistant: a, level: a.lispLevel(), events: slices.Collect(history.Of(a.m, list).Events())}
	if r := a.UnderWay(); backUp && r != nil && len(q.events) > 0 && q.events[0].Value() == r.event.Value() {
		q.events = q.events[1:]
	}
	return q
}

func (a *Assistant) valueOf(m *interp.Machine, args []sexp.Value) sexp.Value {
	var values []sexp.Value
	for _, f := range a.requestOn(m.Var("LISPXHISTORY"), true).find(m.Elements(args[0])) {
		for _, part := range f.Parts() {
			v, _ := part.Result()
			values = append(values, v)
		}
	}
	if len(values) == 1 {
		return values[0]
	}
	return m.List(values...)
}

func (a *Assistant) changeSlice(m *interp.Machine, args []sexp.Value) sexp.Value {
	const most = 1_000_000
	n, ok := args[0].Int64()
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
			list.Recover(args[2])
			list.Resize(int(n))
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
	saved, forgotten := list.Enter(m.Prepend([]sexp.Value{input, args[1], history.Bell(m)}, args[5]))
	a.offerToArchive(forgotten)
	return saved.Tail()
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
	events := slices.Collect(requireHistory(m, m.List(args[0], args[1], sexp.Int(1), args[2])).Events())
	var address []sexp.Value
	for c := range m.Cells(args[3]) {
		if c == args[4].Cell() {
			break
		}
		address = append(address, c.Car())
	}
	i, err := a.finder(events).Address(address)
	a.refuseMiss(err)
	return m.Memb(events[i].Value(), args[0]).Value()
}

func entryNumber(m *interp.Machine, args []sexp.Value) sexp.Value {
	for e := range requireHistory(m, args[0]).Events() {
		if e.Value() == args[1] {
			return sexp.Int(e.Number)
		}
	}
	return sexp.Failf(sexp.ErrIllegalArg, args[1], "it is not on that history list")
}

func (a *Assistant) undoLispx(m *interp.Machine, args []sexp.Value) sexp.Value {
	return a.requestOn(m.Var("LISPXHISTORY"), true).undoSpecified(m.Elements(args[0]))
}

func (a *Assistant) undoLispx1(m *interp.Machine, args []sexp.Value) sexp.Value {
	q, event := a.requestOn(m.Var("LISPXHISTORY"), true), history.EventOf(m, args[0], 0)
	if !event.Exists() || len(event.Effects()) == 0 || !args[1].IsNil() && !q.isNextToUndo(event) {
		return sexp.Nil()
	}
	q.undoEvent(event)
	return m.T
}
