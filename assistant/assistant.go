package assistant

import (
	"strings"

	"lispx/assistant/internal/history"
	"lispx/dwim"
	"lispx/editor"
	"lispx/interp"
	"lispx/interp/sexp"
)

// An Assistant is a machine's programmer's assistant.
type Assistant struct {
	m         *interp.Machine
	editor    *editor.Editor
	dwim      *dwim.DWIM
	keeper    *history.Keeper
	commands  []command
	after     []func()
	settings  []setting
	greetings string // the folder of the init files

	levels    []*level   // the loops that are reading input, outermost first
	running   []*Running // the events under way, outermost first
	ownEvents int        // how many of those LISPX and LISPXEVAL began

	announced     []interp.Repair // by DWIM, since it was last offered a fault
	typing        *typist         // is in the middle of an input
	look          []sexp.Value    // see History.Look
	unfinished    string
	lastRead      history.LineEnd // of the line that LISPXREAD last took from
	located       sexp.Value      // the event that \ refers to
	recordsOutput bool            // LISPXPRINT or one of its kin is printing
}

// Install defines the assistant's functions in m, gives the editor its input, and
// keeps track of DWIM's repairs.
func Install(m *interp.Machine, e *editor.Editor, d *dwim.DWIM) *Assistant {
	a := &Assistant{m: m, editor: e, dwim: d, commands: commands(), settings: mirrorSettings(m)}
	a.keeper = history.NewKeeper(m)
	a.keeper.Forgetting = a.offerToArchive
	e.Hooks.Converse, e.Hooks.Lisp = a.converseWithEditor, a.lispFromEditor
	m.Handle(interp.RecordRepair, a.recordRepair)
	m.Plug(interp.Hooks{Repairing: func(repair interp.Repair) { a.announced = append(a.announced, repair) }})
	m.Terminal.Listen(a.overhear)
	a.installVariables()
	m.Define(a.commonFunctions()...)
	if a.interlisp() {
		m.Define(a.interlispFunctions()...)
		m.Define(a.slashFunctions()...)
		a.installStatistics()
	}
	return a
}

func (a *Assistant) installVariables() {
	m := a.m
	for _, name := range []string{"LISPXHISTORY", "EDITHISTORY", "ARCHIVELST"} {
		m.SetVar(name, history.New(m))
	}
	for name := range strings.FieldsSeq(`READBUF REREADFLG LISPXBUFS TOPLISPXBUFS LISPXHIST LISPXMACROS LISPXUSERFN LISPXFNS
		ARCHIVEFN PROMPT#FLG TESTMODEFLG #UNDOSAVES`) {
		m.SetVar(name, sexp.Nil())
	}
	var names sexp.Builder
	for _, c := range a.commands {
		names.Add(&m.Heap, m.Intern(a.inCase(c.Name)))
	}
	m.SetVar("HISTORYCOMS", names.List())
	m.SetVar("LISPXCOMS", m.Copy(names.List()))
	m.SetVar("LISPXPRINTFLG", m.T)
	m.SetVar("LISPXREADFN", m.Intern("READ"))
	m.SetVar("NOSUBSTFNS", m.Words("QUOTE DEFINEQ BREAK TRACE SETQQ RPAQQ PUTDQ EDITF EDITV EDITP"))
}

// AfterEvent has hook called whenever an input has been dealt with, at any level,
// before the next is read. An error in hook is reported, and does no other harm.
func (a *Assistant) AfterEvent(hook func()) { a.after = append(a.after, hook) }

func (a *Assistant) interlisp() bool { return a.m.Dialect.Name == "interlisp" }

// inCase returns one of our own words in the case of the dialect's names.
func (a *Assistant) inCase(word string) string { return strings.Map(a.m.Dialect.FoldCase, word) }

// setQuietly sets one of the assistant's own variables, as no side effect of any event.
func (a *Assistant) setQuietly(name string, v sexp.Value) {
	a.m.Unlogged(func() { a.m.SetVar(name, v) })
}
