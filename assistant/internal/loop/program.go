package loop

import (
	"strings"

	"lispx/assistant/internal/history"
	"lispx/assistant/internal/levels"
	"lispx/assistant/internal/reading"
	"lispx/assistant/internal/workspace"
	"lispx/interp"
	"lispx/interp/sexp"
)

// Primitives returns the functions that let a program read and carry out input as the top level does.
func (lp *Loop) Primitives() []interp.Primitive {
	return []interp.Primitive{
		{Name: "LISPX", Args: "X ID MACROS USERFN", Fn: lp.lispx,
			Help: "Carries out X, with the rest of the line if it is an atom, as if it were typed."},
		{Name: "USEREXEC", Args: "ID MACROS USERFN", Fn: lp.userExec,
			Help: "A top level of one's own with the prompt ID, until OK."},
		{Name: "LISPXEVAL", Args: "FORM ID", Fn: lp.lispxEval,
			Help: "Evaluates FORM as an event, and does not print its value."},
		{Name: "LISPXREAD", Args: "FILE", Fn: lp.lispxRead, Help: "The next expression that was unread, or else READ."},
		{Name: "LISPXREADP", Args: "FLG", Fn: lp.lispxReadp,
			Help: "Whether input waits on this line or, with FLG, at all."},
		{Name: "LISPXUNREAD", Args: "LST", Fn: lp.lispxUnread,
			Help: "Has the expressions on LST read next, as one line."},
		{Name: "READLINE", Fn: lp.readLine, Help: "The list of the expressions on the rest of the line."},
		{Name: "PROMPTCHAR", Args: "ID FLG HISTORY", Fn: lp.promptChar,
			Help: "Prints the prompt ID, unless input is waiting."},
		{Name: "RAISE", Args: "FLG", Fn: raise, Help: "Says whether typed lower case is raised; the previous setting."},
	}
}

// ownLevel returns a level with a program's prompt, macros and user function.
func (lp *Loop) ownLevel(prompt, macros, userFunction sexp.Value) *levels.Level {
	l := lp.Levels.ForLisp()
	if l.Macros, l.UserFunction = macros, userFunction; !prompt.IsNil() {
		l.Prompt = lp.M.Text(prompt, false)
	}
	return l
}

// maxOwnEvents bounds the events that programs begin within one another. Each keeps
// the values of the bindings outside it, so they cannot nest as deeply as calls do.
const maxOwnEvents = 1000

// nest counts an event that a program begins, until the result is called.
func (lp *Loop) nest() (end func()) {
	if lp.ownEvents == maxOwnEvents {
		sexp.Failf(sexp.ErrStackOverflow, sexp.Nil(), "LISPX and LISPXEVAL are nested more than %d deep", maxOwnEvents)
	}
	lp.ownEvents++
	return func() { lp.ownEvents-- }
}

func (lp *Loop) lispx(m *interp.Machine, args []sexp.Value) sexp.Value {
	defer lp.nest()()
	l := lp.ownLevel(args[1], args[2], args[3])
	in := reading.Input{Words: []sexp.Value{args[0]}, Computed: true, LineEnd: lp.Reader.LastRead}
	if !args[0].IsCell() || workspace.IsLambda(args[0]) {
		in.Words = append(in.Words, lp.restOfLine((*reading.Line).Arguments)...)
	}
	lp.Reader.LastRead = history.LineEnd{}
	return lp.carryOut(l, in)
}

func (lp *Loop) userExec(_ *interp.Machine, args []sexp.Value) sexp.Value {
	l := lp.ownLevel(args[0], args[1], args[2])
	l.Done = func() bool { return l.Ended }
	l.Commands = []levels.Command{{Name: "OK", Help: "Leaves USEREXEC."}}
	l.Claim = func(line []sexp.Value) (int, func()) {
		if !history.IsWord(line[0], "OK") {
			return 0, nil
		}
		return 1, func() { l.Ended = true }
	}
	lp.Converse(l)
	return sexp.Nil()
}

func (lp *Loop) lispxEval(_ *interp.Machine, args []sexp.Value) sexp.Value {
	defer lp.nest()()
	return lp.lispEvent(lp.ownLevel(args[1], sexp.Nil(), sexp.Nil()),
		reading.Input{Words: []sexp.Value{args[0]}, Computed: true}, false)
}

func (lp *Loop) lispxRead(m *interp.Machine, args []sexp.Value) sexp.Value {
	if in, ok := lp.Reader.Reread(); ok {
		lp.Reader.LastRead = in.LineEnd
		// The end of the line stays, so that READLINE does not take the next one.
		lp.SetQuietly("READBUF", m.Prepend(in.Words[1:], m.Cons(sexp.Wrap(&in.LineEnd), m.Var("READBUF"))))
		return in.Words[0]
	}
	lp.SetQuietly("REREADFLG", sexp.Nil())
	if lp.Reader.LastRead = (history.LineEnd{}); !args[0].IsNil() && args[0] != m.T {
		return m.Call(m.BuiltIn("READ"), args[0])
	}
	for t := reading.NewLine(lp.Access, lp.Levels.ForLisp(), ""); ; {
		if v, ok := t.First(); ok {
			return v
		}
	}
}

// restOfLine returns the rest of the line that is being reread, or else what read
// makes of the rest of the typed one.
func (lp *Loop) restOfLine(read func(*reading.Line) []sexp.Value) []sexp.Value {
	buffer := lp.M.Var("READBUF")
	switch {
	case history.AsLineEnd(buffer.Car()) != nil:
		lp.SetQuietly("READBUF", buffer.Cdr())
		return nil
	case buffer.IsCell():
		in, _ := lp.Reader.Reread()
		return in.Words
	}
	return read(reading.NewLine(lp.Access, lp.Levels.ForLisp(), ""))
}

func (lp *Loop) readLine(m *interp.Machine, _ []sexp.Value) sexp.Value {
	return m.List(lp.restOfLine(func(t *reading.Line) []sexp.Value {
		words, _ := t.Rest()
		return words
	})...)
}

func (lp *Loop) lispxReadp(m *interp.Machine, args []sexp.Value) sexp.Value {
	unread, typed := m.Var("READBUF"), m.Terminal.Pending()
	if !args[0].IsNil() {
		return m.Bool(history.Lines(m, unread) != nil || strings.TrimSpace(typed) != "")
	}
	if unread.IsCell() {
		return m.Bool(history.AsLineEnd(unread.Car()) == nil)
	}
	line, _, _ := strings.Cut(typed, "\n")
	return m.Bool(strings.TrimSpace(line) != "")
}

func (lp *Loop) lispxUnread(m *interp.Machine, args []sexp.Value) sexp.Value {
	lp.Reader.Unread(history.Lines(m, args[0]), history.LineEnd{Computed: true})
	return args[0]
}

func (lp *Loop) promptChar(m *interp.Machine, args []sexp.Value) sexp.Value {
	if history.Lines(m, m.Var("READBUF")) == nil &&
		(!args[1].IsNil() || strings.TrimSpace(m.Terminal.Pending()) == "") {
		m.Terminal.Write(interp.StyleOutput, lp.Levels.Numbered(m.Text(args[0], false), history.Of(m, args[2])))
	}
	return sexp.Nil()
}

func raise(m *interp.Machine, args []sexp.Value) sexp.Value {
	previous := m.Dialect.FoldsTyping
	m.Dialect.FoldsTyping = !args[0].IsNil()
	return m.Bool(previous)
}
