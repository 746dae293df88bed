package assistant

import (
	"lispx/interp"
	"lispx/interp/sexp"
)

// commonFunctions are those that every dialect gets, unless it has its own.
func (a *Assistant) commonFunctions() []interp.Primitive {
	return []interp.Primitive{
		{Name: a.inCase("RESET"), Fn: leaving((*interp.Machine).Reset), Help: "Leaves every break and editor for the top level."},
		{Name: a.inCase("LOGOUT"), Fn: leaving((*interp.Machine).Quit), Help: "Leaves Lisp."},
		{Name: a.inCase("VALUEOF"), Args: "EVENT...", Quoted: true, Template: "NIL", Fn: a.valueOf,
			Help: "The value of an earlier event, or the list of the values of several."},
		{Name: a.inCase("CHANGESLICE"), Args: "N [HISTORY] [OLDER]", Fn: a.changeSlice, Help: "Has a history list, or both, remember N events or, for NIL, as many as memory allows. UNDO gives it the OLDER ones back."},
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
		{Name: "UNDONLSETQ", Args: "FORM...", Quoted: true, Template: ".. EVAL", Fn: a.undoNlsetq,
			Help: "NLSETQ that, after an error, takes back all that FORM changed."},
		{Name: "SAVESET", Args: "NAME VALUE TOPFLG FLG", Fn: a.saveSet, Help: "SET that keeps an old top-level value for UNSET, and says so."},
		{Name: "SAVESETQ", Args: "ARG...", Quoted: true, Template: "SET .. EVAL", Fn: a.saveSetq,
			Help: "SAVESET with the variable unevaluated."},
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
