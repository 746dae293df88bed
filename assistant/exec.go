package assistant

import (
	"strings"

	"lispx/assistant/internal/history"
	"lispx/interp"
	"lispx/interp/sexp"
)

// The functions here let a program read and carry out input as the top level does.

// ownLevel returns a level with a program's prompt, macros and user function.
func (a *Assistant) ownLevel(prompt, macros, userFunction sexp.Value) *level {
	l := a.lispLevel()
	if l.macros, l.userFunction = macros, userFunction; !prompt.IsNil() {
		l.Prompt = a.m.Text(prompt, false)
	}
	return l
}

// maxOwnEvents bounds the events that programs begin within one another. Each keeps
// the values of the bindings outside it, so they cannot nest as deeply as calls do.
const maxOwnEvents = 1000

// nest counts an event that a program begins, until the result is called.
func (a *Assistant) nest() (end func()) {
	if a.ownEvents == maxOwnEvents {
		sexp.Failf(sexp.ErrStackOverflow, sexp.Nil(), "LISPX and LISPXEVAL are nested more than %d deep", maxOwnEvents)
	}
	a.ownEvents++
	return func() { a.ownEvents-- }
}

func (a *Assistant) lispx(m *interp.Machine, args []sexp.Value) sexp.Value {
	defer a.nest()()
	l := a.ownLevel(args[1], args[2], args[3])
	in := input{words: []sexp.Value{args[0]}, computed: true, LineEnd: a.lastRead}
	if !args[0].IsCell() || isLambda(args[0]) {
		in.words = append(in.words, a.restOfLine((*typist).arguments)...)
	}
	a.lastRead = history.LineEnd{}
	return a.carryOut(l, in)
}

func (a *Assistant) userExec(_ *interp.Machine, args []sexp.Value) sexp.Value {
	l := a.ownLevel(args[0], args[1], args[2])
	l.Done = func() bool { return l.ended }
	l.Commands = []Command{{Name: "OK", Help: "Leaves USEREXEC."}}
	l.Claim = func(line []sexp.Value) (int, func()) {
		if !history.IsWord(line[0], "OK") {
			return 0, nil
		}
		return 1, func() { l.ended = true }
	}
	a.converse(l)
	return sexp.Nil()
}

func (a *Assistant) lispxEval(_ *interp.Machine, args []sexp.Value) sexp.Value {
	defer a.nest()()
	return a.lispEvent(a.ownLevel(args[1], sexp.Nil(), sexp.Nil()), input{words: []sexp.Value{args[0]}, computed: true}, false)
}

func (a *Assistant) lispxRead(m *interp.Machine, args []sexp.Value) sexp.Value {
	if in, ok := a.reread(); ok {
		a.lastRead = in.LineEnd
		// The end of the line stays, so that READLINE does not take the next one.
		a.setQuietly("READBUF", m.Prepend(in.words[1:], m.Cons(sexp.Wrap(&in.LineEnd), m.Var("READBUF"))))
		return in.words[0]
	}
	a.setQuietly("REREADFLG", sexp.Nil())
	if a.lastRead = (history.LineEnd{}); !args[0].IsNil() && args[0] != m.T {
		return m.Call(m.BuiltIn("READ"), args[0])
	}
	for t := a.typist(a.lispLevel(), ""); ; {
		if v, ok := t.first(); ok {
			return v
		}
	}
}

// restOfLine returns the rest of the line that is being reread, or else what read
// makes of the rest of the typed one.
func (a *Assistant) restOfLine(read func(*typist) []sexp.Value) []sexp.Value {
	buffer := a.m.Var("READBUF")
	switch {
	case history.AsLineEnd(buffer.Car()) != nil:
		a.setQuietly("READBUF", buffer.Cdr())
		return nil
	case buffer.IsCell():
		in, _ := a.reread()
		return in.words
	}
	return read(a.typist(a.lispLevel(), ""))
}

func (a *Assistant) readLine(m *interp.Machine, _ []sexp.Value) sexp.Value {
	return m.List(a.restOfLine(func(t *typist) []sexp.Value {
		words, _ := t.rest()
		return words
	})...)
}

func (a *Assistant) lispxReadp(m *interp.Machine, args []sexp.Value) sexp.Value {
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

func (a *Assistant) lispxUnread(m *interp.Machine, args []sexp.Value) sexp.Value {
	a.unread(history.Lines(m, args[0]), history.LineEnd{Computed: true})
	return args[0]
}

func (a *Assistant) promptChar(m *interp.Machine, args []sexp.Value) sexp.Value {
	if history.Lines(m, m.Var("READBUF")) == nil && (!args[1].IsNil() || strings.TrimSpace(m.Terminal.Pending()) == "") {
		m.Terminal.Write(interp.StyleOutput, a.numbered(m.Text(args[0], false), history.Of(m, args[2])))
	}
	return sexp.Nil()
}

func raise(m *interp.Machine, args []sexp.Value) sexp.Value {
	previous := m.Dialect.FoldsTyping
	m.Dialect.FoldsTyping = !args[0].IsNil()
	return m.Bool(previous)
}
