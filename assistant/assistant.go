package assistant

import (
	"slices"
	"strings"

	"lispx/assistant/internal/commands"
	"lispx/assistant/internal/greeting"
	"lispx/assistant/internal/history"
	"lispx/assistant/internal/levels"
	"lispx/assistant/internal/loop"
	"lispx/assistant/internal/reading"
	"lispx/assistant/internal/stats"
	"lispx/assistant/internal/underway"
	"lispx/assistant/internal/undoable"
	"lispx/assistant/internal/workspace"
	"lispx/dwim"
	"lispx/editor"
	"lispx/internal/inspect"
	"lispx/interp"
	"lispx/interp/sexp"
)

// An Assistant is a machine's programmer's assistant.
type Assistant struct {
	m        *interp.Machine
	levels   *levels.Stack
	reader   *reading.Reader
	events   *underway.Events
	commands *commands.Table
	greeter  *greeting.Greeter
	loop     *loop.Loop
	running  []*Running // what UnderWay has returned, by depth
}

// Install defines the assistant's functions in m, gives the editor its input, and
// keeps track of DWIM's repairs.
func Install(m *interp.Machine, e *editor.Editor, d *dwim.DWIM) *Assistant {
	// Each part is given only parts that come before it.
	x := workspace.Access{M: m}
	a, slashed := &Assistant{m: m, levels: &levels.Stack{Access: x}}, &undoable.Functions{Access: x}
	a.reader = &reading.Reader{Access: x, Levels: a.levels}
	a.events = underway.New(a.levels, e, d)
	a.greeter = &greeting.Greeter{Access: x, Events: a.events}
	a.commands = &commands.Table{Access: x, Editor: e, Levels: a.levels, Reader: a.reader, Events: a.events}
	a.loop = &loop.Loop{
		Access: x, Editor: e, Levels: a.levels, Reader: a.reader, Events: a.events,
		Commands: a.commands, Undoable: slashed,
	}

	a.reader.Length = a.commands.InputLength
	e.Hooks.Converse, e.Hooks.Lisp = a.loop.ConverseWithEditor, a.loop.LispFromEditor
	m.Handle(interp.RecordRepair, a.events.RecordRepair)
	m.Plug(interp.Hooks{Repairing: a.events.Announce})
	m.Terminal.Listen(a.events.NoteOutput)

	a.commands.DefineStandard()
	a.installVariables()
	inspect.Of(m).Results = a.results
	m.Define(append([]interp.Primitive{
		leaving(m, "RESET", m.Reset, "Leaves every break and editor for the top level."),
		leaving(m, "LOGOUT", m.Quit, "Leaves Lisp."),
	}, a.commands.CommonPrimitives()...)...)
	if m.Dialect.Has(interp.AssistantFunctions) {
		m.Define(slices.Concat(a.loop.Primitives(), a.commands.Primitives(), a.events.Primitives(),
			slashed.Primitives())...)
		m.Define(a.greeter.Primitive())
		stats.Install(m)
	}
	return a
}

func leaving(m *interp.Machine, name string, leave func(), help string) interp.Primitive {
	return interp.Primitive{Name: m.Dialect.InCase(name), Help: help,
		Fn: func(*interp.Machine, []sexp.Value) sexp.Value {
			leave()
			return sexp.Nil()
		}}
}

func (a *Assistant) installVariables() {
	m := a.m
	for _, name := range []string{"LISPXHISTORY", "EDITHISTORY", "ARCHIVELST"} {
		m.SetVar(name, history.New(m))
	}
	for name := range strings.FieldsSeq(`READBUF REREADFLG LISPXBUFS TOPLISPXBUFS LISPXHIST LISPXMACROS LISPXUSERFN
		LISPXFNS ARCHIVEFN PROMPT#FLG TESTMODEFLG #UNDOSAVES`) {
		m.SetVar(name, sexp.Nil())
	}
	var names sexp.Builder
	for _, c := range a.commands.Describe(true) {
		names.Add(&m.Heap, m.Intern(m.Dialect.InCase(c.Name)))
	}
	m.SetVar("HISTORYCOMS", names.List())
	m.SetVar("LISPXCOMS", m.Copy(names.List()))
	m.SetVar("LISPXPRINTFLG", m.T)
	m.SetVar("LISPXREADFN", m.Intern("READ"))
	m.SetVar("NOSUBSTFNS", m.Words("QUOTE DEFINEQ BREAK TRACE SETQQ RPAQQ PUTDQ EDITF EDITV EDITP"))
}

// Run is the top level. It returns at LOGOUT or the end of input.
func (a *Assistant) Run() { a.loop.Run() }

// AfterEvent has hook called whenever an input has been dealt with, at any level,
// before the next is read. An error in hook is reported, and does no other harm.
func (a *Assistant) AfterEvent(hook func()) { a.loop.After = append(a.loop.After, hook) }

// SetGreetings says which folder holds the user's init files. Until then there are none.
func (a *Assistant) SetGreetings(folder string) { a.greeter.Folder = folder }

// Greet reads the user's init file, if there is one, as an event of its own that
// can be undone. A console that has a user calls it before Run.
func (a *Assistant) Greet() { a.greeter.Greet() }

// Submit gives the loop its next input as data, as if the expressions had been typed on
// one line. A console calls it from ReadLine, and then returns an empty line. It reports
// false, and does nothing, unless the loop itself is waiting for the start of an input.
func (a *Assistant) Submit(words ...sexp.Value) bool {
	return a.reader.Submit(reading.Input{Words: words})
}

// SubmitQuietly is Submit for what leaves no trace unless it changes something, such as a move in
// the editor. The loop calls run. If there are words, they are the event of what it changes.
func (a *Assistant) SubmitQuietly(run func(), words ...sexp.Value) bool {
	return a.reader.Submit(reading.Input{Words: words, Quietly: run, Looks: true})
}

// Unfinished returns the first line of the input that was being read when Lisp quit,
// or "" if there was none.
func (a *Assistant) Unfinished() string { return a.reader.Unfinished }

// Reader returns a reader that takes text as the top level would if it were typed.
func (a *Assistant) Reader(text string) *sexp.Reader {
	return reading.Text(a.reader.Access, &levels.Level{}, text)
}

// DraftReader is Reader for the level that is waiting. It runs no Lisp, so a user's
// macro character is an error.
func (a *Assistant) DraftReader(text string) *sexp.Reader {
	return reading.Draft(a.reader.Access, a.levels.Reading(), text)
}
