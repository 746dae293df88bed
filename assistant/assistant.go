package assistant

import (
	"lispx/assistant/internal/history"
	"lispx/editor"
	"lispx/interp"
	"lispx/interp/sexp"
)

// timeSlice is how many events a history list holds at first.
const timeSlice = 30

// An Assistant is a machine's programmer's assistant.
type Assistant struct {
	m      *interp.Machine
	editor *editor.Editor

	levels  []*level   // the loops that are reading input, outermost first
	running []*Running // the events under way, outermost first
	after   []func()
}

// Install defines the assistant's functions in m, and gives the editor its input.
func Install(m *interp.Machine, e *editor.Editor) *Assistant {
	a := &Assistant{m: m, editor: e}
	m.SetVar("LISPXHISTORY", history.New(m, timeSlice))
	m.SetVar("EDITHISTORY", history.New(m, timeSlice))
	m.SetVar("READBUF", sexp.Nil())
	m.Define(
		interp.Primitive{Name: "RESET", Help: "Leaves every break and editor for the top level.", Fn: func(m *interp.Machine, _ []sexp.Value) sexp.Value {
			m.Reset()
			return sexp.Nil()
		}},
		interp.Primitive{Name: "LOGOUT", Help: "Leaves Lisp.", Fn: func(m *interp.Machine, _ []sexp.Value) sexp.Value {
			m.Quit()
			return sexp.Nil()
		}},
	)
	return a
}

// AfterEvent has hook called whenever an input has been dealt with, at any level,
// before the next is read. An error in hook is reported, and does no other harm.
func (a *Assistant) AfterEvent(hook func()) { a.after = append(a.after, hook) }

// Greet reads the user's init file as an event of its own, which can be undone. A
// console that has a user calls it before Run.
func (a *Assistant) Greet() {}

func (a *Assistant) lispxHistory() history.List { return history.Of(a.m, a.m.Var("LISPXHISTORY")) }

// setQuietly sets one of the assistant's own variables, as no side effect of any event.
func (a *Assistant) setQuietly(name string, v sexp.Value) {
	a.m.Unlogged(func() { a.m.SetVar(name, v) })
}
