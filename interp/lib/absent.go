package lib

import (
	"strings"

	"lispx/interp"
	"lispx/interp/sexp"
)

// machineBoundTable has the functions that only mean something on a PDP-10 under
// TENEX. They are defined so that a call says this, rather than being respelled.
// None evaluates its arguments, which may be machine code.
func machineBoundTable() (entries table) {
	for _, group := range []struct{ names, needs string }{
		{"ASSEMBLE AC LAP LAPRD EDITA", "the PDP-10's machine code"},
		{"LOC VAG OPENR CLOSER GETBLK RELBLK", "the PDP-10's memory addresses"},
		{"MINFS GCTRP BOXCOUNT", "the PDP-10's storage manager"},
		{"OPENF OPNJFN GTJFN RLJFN JFNS", "TENEX's file system"},
		{"SUBSYS KFORK TENEX JSYS GETAB ERSTR LOADAV USERNUMBER MAKESYS HERALD", "the TENEX monitor"},
	} {
		for name := range strings.FieldsSeq(group.names) {
			entries = append(entries, interp.Primitive{
				Name: name, Args: "ARG...", Quoted: true, Template: "NIL",
				Help: "Not available: it needs " + group.needs + ".",
				Fn: func(m *machine, _ []value) value {
					return sexp.Failf(sexp.ErrUser, m.Cons(m.Intern(name), m.NewString("IS NOT AVAILABLE")),
						"it needs %s, and this is no PDP-10 under TENEX", group.needs)
				},
			})
		}
	}
	return entries
}

// ignoredTable has what programs call to advise tools that lispx does without.
func ignoredTable() (entries table) {
	for _, group := range []struct {
		names, tool string
		quoted      bool
	}{
		{"LOCALVARS SPECVARS GLOBALVARS BLOCK: DEFOPTIMIZER", "the compiler", true},
		{"DEFCOMMAND", "Medley's executive", true},
		{"DEFPRINT", "the later printer", false},
		{"SETSYNONYM", "Masterscope", false},
		{"RELSTK CLEARSTK SETSTKNAME", "the spaghetti stack", false},
		{"FILEPKGCOM FILEPKGTYPE MARKASCHANGED UNMARKASCHANGED WHENCLOSE", "the later file package", false},
		{"GETTERMTABLE SETTERMTABLE COPYTERMTABLE RESETTERMTABLE ECHOCONTROL ECHOMODE DELETECONTROL",
			"the terminal tables", false},
		{"INTERRUPTCHAR INTERRUPTABLE", "the interrupt characters", false},
		{"CHANGEFONT DSPFONT FONTCREATE CLRPROMPT", "the display", false},
		{"BLOCK DOBE", "the scheduler", false},
	} {
		for name := range strings.FieldsSeq(group.names) {
			entries = append(entries, interp.Primitive{
				Name: name, Args: "X...", Quoted: group.quoted, Template: map[bool]string{true: "NIL"}[group.quoted],
				Help: "Does nothing: it was meant for " + group.tool + ".",
				Fn:   func(*machine, []value) value { return sexp.Nil() },
			})
		}
	}
	return later(entries)
}
