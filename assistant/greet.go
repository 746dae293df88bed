package assistant

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"lispx/assistant/internal/history"
	"lispx/interp"
	"lispx/interp/sexp"
)

// lastGreeting holds the effects of the greeting, which the next one undoes.
const lastGreeting = "GREETHIST"

// SetGreetings says which folder holds the user's init files. Until then there are none.
func (a *Assistant) SetGreetings(folder string) { a.greetings = folder }

// initFile returns the path of a greeting, or "". It is never relative, so that the
// current folder has no say.
func (a *Assistant) initFile(name string) string {
	if !filepath.IsAbs(a.greetings) {
		return ""
	}
	if !a.interlisp() {
		name += "-" + a.m.Dialect.Name
	}
	return filepath.Join(a.greetings, name+".lisp")
}

// Greet reads the user's init file, if there is one, as an event of its own that
// can be undone. A console that has a user calls it before Run.
func (a *Assistant) Greet() {
	path := a.initFile("init")
	if _, err := os.Stat(path); path == "" || errors.Is(err, fs.ErrNotExist) {
		return
	}
	m := a.m
	_ = m.Catch(interp.TopLevel, func() { // an error has been reported
		a.asEvent(&level{}, input{words: []sexp.Value{m.List(m.Intern("GREET"))}}, func(r *Running) {
			a.readGreeting(path)
			r.entry.SetResult(m.T)
		})
	})
}

func (a *Assistant) greet(m *interp.Machine, args []sexp.Value) sexp.Value {
	name := "init"
	if !args[0].IsNil() {
		if name = strings.ToLower(m.Text(args[0], false)); name != filepath.Base(name) {
			return sexp.Failf(sexp.ErrIllegalArg, args[0], "give a user's name, not a path")
		}
	}
	path := a.initFile(name)
	_, err := os.Stat(path)
	if err != nil && !args[0].IsNil() {
		return sexp.Fail(sexp.ErrFileNotFound, m.NewString(cmp.Or(path, name)))
	}
	if g := history.AsEffects(m.Var(lastGreeting)); g != nil && !g.Undone() && !g.Lost {
		g.Undo()
	}
	if !args[1].IsNil() {
		a.resetStatistics()
	}
	if err != nil {
		return sexp.Nil()
	}
	if a.readGreeting(path); !args[0].IsNil() {
		m.SetVar("USERNAME", args[0])
	}
	return m.T
}

// readGreeting evaluates the inputs on a file. One that fails is reported with its
// line, and the others still count.
func (a *Assistant) readGreeting(path string) {
	m := a.m
	text, err := os.ReadFile(path)
	if err != nil {
		a.refuse(err.Error())
	}
	event := &history.Effects{}
	if r := a.UnderWay(); r != nil {
		event = r.effects
	}
	a.reconcileSettings()
	greeting, forms := history.Begin(m), len(event.Forms)
	defer func() {
		a.reconcileSettings()
		greeting.End(m.Commit)
		greeting.Forms = slices.Clone(event.Forms[forms:])
		m.SetVar(lastGreeting, sexp.Wrap(greeting))
	}()
	reader := a.Reader(string(text))
	for words := []sexp.Value(nil); ; {
		v, err := reader.Read()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			a.refuse(path + ": " + err.Error())
		}
		if words = append(words, v); len(words) < m.Dialect.InputLength() {
			continue
		}
		if m.Catch(interp.Loud, func() { m.Eval(m.InputForm(words)) }) != nil {
			m.Terminal.Say(interp.StyleError, fmt.Sprintf("in %s, line %d", path, reader.Start().Line))
		}
		words = nil
	}
	if name := m.Var("FIRSTNAME"); !name.IsNil() {
		m.Terminal.Say(interp.StyleRemark, "HELLO, "+m.Text(name, false)+".")
	}
}
