// Package greeting reads the user's init file (section 22.12).
package greeting

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"unicode/utf8"

	"lispx/assistant/internal/history"
	"lispx/assistant/internal/levels"
	"lispx/assistant/internal/reading"
	"lispx/assistant/internal/stats"
	"lispx/assistant/internal/underway"
	"lispx/assistant/internal/workspace"
	"lispx/interp"
	"lispx/interp/sexp"
)

// A Greeter reads the init files of one folder.
type Greeter struct {
	workspace.Access
	Events *underway.Events
	Folder string
}

// Primitive returns GREET.
func (g *Greeter) Primitive() interp.Primitive {
	return interp.Primitive{Name: "GREET", Args: "NAME FLG", Fn: g.greet,
		Help: "Undoes the last greeting, and reads the init file or the one for NAME."}
}

// lastGreeting holds the effects of the greeting, which the next one undoes.
const lastGreeting = "GREETHIST"

// initFile returns the path of a greeting, or "". It is never relative, so that the
// current folder has no say.
func (g *Greeter) initFile(name string) string {
	if !filepath.IsAbs(g.Folder) {
		return ""
	}
	if !g.M.Dialect.Has(interp.Primary) {
		name += "-" + g.M.Dialect.Name
	}
	return filepath.Join(g.Folder, name+".lisp")
}

// Greet reads the user's init file, if there is one, as an event of its own that
// can be undone. A console that has a user calls it before Run.
func (g *Greeter) Greet() {
	path := g.initFile("init")
	if _, err := os.Stat(path); path == "" || errors.Is(err, fs.ErrNotExist) {
		return
	}
	m := g.M
	_ = m.Catch(interp.TopLevel, func() { // an error has been reported
		g.Events.Run(&levels.Level{}, reading.Input{Words: []sexp.Value{m.List(m.Intern("GREET"))}},
			func(r *underway.Event) {
				g.read(path)
				r.Entry.SetResult(m.T)
			})
	})
}

func (g *Greeter) greet(m *interp.Machine, args []sexp.Value) sexp.Value {
	name := "init"
	if !args[0].IsNil() {
		if name = strings.ToLower(m.Text(args[0], false)); name != filepath.Base(name) {
			return sexp.Failf(sexp.ErrIllegalArg, args[0], "give a user's name, not a path")
		}
	}
	path := g.initFile(name)
	_, err := os.Stat(path)
	if err != nil && !args[0].IsNil() {
		return sexp.Fail(sexp.ErrFileNotFound, m.NewString(cmp.Or(path, name)))
	}
	if last := history.AsEffects(m.Var(lastGreeting)); last != nil && !last.Undone() && !last.Lost {
		last.Undo()
	}
	if !args[1].IsNil() {
		stats.Reset(g.M)
	}
	if err != nil {
		return sexp.Nil()
	}
	if g.read(path); !args[0].IsNil() {
		m.SetVar("USERNAME", args[0])
	}
	return m.T
}

// read evaluates a file, and keeps their effects for the next greeting to undo.
func (g *Greeter) read(path string) {
	text, err := os.ReadFile(path)
	if err != nil {
		g.Refuse(err.Error())
	}
	keep := func(effects *history.Effects) { g.M.SetVar(lastGreeting, sexp.Wrap(effects)) }
	g.Events.Part(func() { g.evaluate(path, string(text)) }, keep)
}

// evaluate evaluates the inputs on a file. One that fails is reported with its
// place, and the others still count.
func (g *Greeter) evaluate(path, text string) {
	m := g.M
	reader := reading.Text(g.Access, &levels.Level{}, text)
	place := func(at sexp.Position) string {
		before := text[strings.LastIndexAny(text[:at.Offset], "\r\n")+1 : at.Offset]
		return fmt.Sprintf("%s:%d:%d: ", path, at.Line, utf8.RuneCountInString(before)+1)
	}
	for words := []sexp.Value(nil); ; {
		v, err := reader.Read()
		if errors.Is(err, io.EOF) {
			break
		} else if bad, ok := errors.AsType[*sexp.ReadError](err); ok {
			g.Refuse(place(bad.Position) + bad.Cause)
		}
		if words = append(words, v); len(words) < m.Dialect.InputLength() {
			continue
		}
		if m.Catch(interp.Loud, func() { m.Eval(m.InputForm(words)) }) != nil {
			m.Terminal.Say(interp.StyleError, place(reader.Start())+"this form failed")
		}
		words = nil
	}
	if name := m.Var("FIRSTNAME"); !name.IsNil() {
		m.Terminal.Say(interp.StyleRemark, "HELLO, "+m.Text(name, false)+".")
	}
}
