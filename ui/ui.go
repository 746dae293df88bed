// Package ui holds the two consoles, the full screen and the line mode, and the
// help that both give.
package ui

import (
	"errors"
	"io"
	"os"

	"github.com/muesli/termenv"
	"golang.org/x/term"

	"lispx/interp"
	"lispx/ui/internal/early"
	"lispx/ui/internal/line"
	"lispx/ui/internal/pane"
	"lispx/ui/internal/recall"
	"lispx/ui/internal/screen"
	"lispx/ui/internal/settings"
	"lispx/ui/internal/theme"
)

// By now Bubble Tea has been initialised.
func init() { early.Restore() }

// A Workspace is a machine with its tools, in the fields Machine, Files, Editor,
// DWIM, Assistant and Debugger.
type Workspace pane.Tools

// Options say how to run a session on the process's standard streams.
type Options struct {
	Paths   []string // the files to load
	Banner  string   // the first line of the line mode, when it has a user
	Plain   bool     // use the line mode even on a terminal, and show prompts
	Echo    bool     // use the line mode, and show prompts and piped input
	NoMouse bool
	Theme   string // in place of the settings' theme; one of Themes
}

// Themes returns the names of the screen's themes.
func Themes() (names []string) {
	for _, name := range theme.Names() {
		names = append(names, string(name))
	}
	return names
}

// A session is one run of the top level.
type session struct {
	Options
	tools    *pane.Tools
	typed    bool // there is a user at a terminal, so settings are read and state is kept
	settings settings.Settings
	recall   *recall.Log
	trouble  []error // with those
}

func newSession(w *Workspace, o Options) *session {
	s := &session{Options: o, tools: (*pane.Tools)(w), typed: isTerminal(os.Stdin), settings: settings.Defaults(), recall: new(recall.Log)}
	if s.typed {
		var badSettings, badRecall error
		s.settings, badSettings = settings.Load(settings.Path(), screen.CheckKey)
		s.recall, badRecall = recall.Open(settings.RecallPath())
		s.trouble = []error{badSettings, badRecall}
	}
	if s.settings.Mouse = s.settings.Mouse && !o.NoMouse; o.Theme != "" {
		s.settings.Theme = theme.Name(o.Theme)
	}
	s.defineDoc()
	return s
}

func isTerminal(f *os.File) bool { return term.IsTerminal(int(f.Fd())) }

func hasScreen() bool {
	return isTerminal(os.Stdin) && isTerminal(os.Stdout) && os.Getenv("TERM") != "dumb"
}

// Run loads the files and runs the top level until the user quits or the input
// ends: on the full screen if there is a terminal for it, and otherwise in line mode.
func Run(w *Workspace, o Options) error {
	s := newSession(w, o)
	if hasScreen() && !o.Plain && !o.Echo {
		return s.onScreen(nil)
	}
	return s.inLines(os.Stdin, os.Stdout)
}

func (s *session) onScreen(extra func(pane.Host) pane.Pane) error {
	colours := termenv.NewOutput(os.Stdout, termenv.WithTTY(true)).EnvColorProfile()
	return screen.Run(s.tools, screen.Options{Settings: s.settings, Colours: colours, Recall: s.recall, Extra: extra}, s.lisp)
}

func (s *session) inLines(in io.Reader, out io.Writer) error {
	o := line.Options{Prompts: s.Plain || s.Echo || s.typed, Echo: s.Echo && !s.typed, Escape: isTerminal(os.Stdout), Typed: s.typed}
	console := line.New(s.tools, in, out, o)
	if s.typed {
		defer console.EditLines(s.recall)()
		console.Write(interp.StyleRemark, s.Banner+"\n")
	}
	return console.Run(s.lisp)
}

// lisp is all that happens on Lisp's goroutine.
func (s *session) lisp() {
	t, m := s.tools, s.tools.Machine
	if err := errors.Join(s.trouble...); err != nil {
		m.Terminal.Say(interp.StyleError, err.Error())
	}
	var steps []func()
	if s.typed {
		steps = append(steps, t.Assistant.Greet)
	}
	for _, path := range s.Paths {
		steps = append(steps, func() { t.Files.Load(path) })
	}
	for _, step := range steps {
		if errors.Is(m.Catch(interp.TopLevel, step), interp.ErrQuit) { // any other error has been reported
			return
		}
	}
	t.Assistant.Run()
}
