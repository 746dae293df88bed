// Package ui holds the two consoles, the full screen and the line mode, and the
// help that both give.
package ui

import (
	"errors"
	"io"
	"os"

	"github.com/muesli/termenv"
	"golang.org/x/term"

	"lispx/assistant"
	"lispx/assistant/debug"
	"lispx/dwim"
	"lispx/editor"
	"lispx/interp"
	"lispx/prettyprint/files"
	"lispx/ui/internal/early"
	"lispx/ui/internal/line"
	"lispx/ui/internal/pane"
	"lispx/ui/internal/recall"
	"lispx/ui/internal/screen"
	"lispx/ui/internal/settings"
	"lispx/ui/internal/text"
	"lispx/ui/internal/theme"
	"lispx/ui/internal/tutorial"
)

// By now Bubble Tea has been initialised.
func init() { early.Restore() }

// A Workspace is a machine with its tools installed. Every field must be set.
type Workspace struct {
	Machine   *interp.Machine
	Files     *files.Package
	Editor    *editor.Editor
	DWIM      *dwim.DWIM
	Assistant *assistant.Assistant
	Debugger  *debug.Debugger
}

// Options say how to run a session on the process's standard streams.
type Options struct {
	Paths   []string // the files to load
	NoEval  bool     // they are only to be read and edited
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
	trouble  []error          // with those
	course   *tutorial.Course // if it is the tutorial
}

func newSession(w *Workspace, o Options) *session {
	s := &session{
		Options: o, tools: (*pane.Tools)(w), typed: isTerminal(os.Stdin), settings: settings.Defaults(),
		recall: new(recall.Log),
	}
	if s.typed {
		var badSettings, badRecall error
		s.settings, badSettings = settings.Load(settings.Path(), screen.CheckKey)
		s.recall, badRecall = recall.Open(settings.RecallPath())
		s.trouble = []error{badSettings, badRecall}
	}
	if s.settings.Mouse = s.settings.Mouse && !o.NoMouse; o.Theme != "" {
		s.settings.Theme = theme.Name(o.Theme)
	}
	s.tools.Assistant.SetGreetings(settings.Folder())
	s.defineDoc()
	return s
}

func isTerminal(f *os.File) bool { return term.IsTerminal(int(f.Fd())) }

func (s *session) hasScreen() bool {
	return s.typed && isTerminal(os.Stdout) && os.Getenv("TERM") != "dumb" && !s.Plain && !s.Echo
}

// Run loads the files and runs the top level until the user quits or the input
// ends: on the full screen if there is a terminal for it, and otherwise in line mode.
func Run(w *Workspace, o Options) error { return newSession(w, o).run() }

func (s *session) run() error {
	defer s.tools.Files.Close()
	if s.tools.Editor.Files == nil {
		s.tools.Editor.EditFiles(s.tools.Files)
	}
	if s.hasScreen() {
		return s.onScreen()
	}
	return s.inLines()
}

func (s *session) onScreen() error {
	o := screen.Options{
		Settings: s.settings, Recall: s.recall,
		Colours: termenv.NewOutput(os.Stdout, termenv.WithTTY(true)).EnvColorProfile(),
	}
	if s.course != nil {
		o.Extra = s.course.Pane
	}
	return screen.Run(s.tools, o, s.lisp)
}

func (s *session) inLines() error {
	o := line.Options{
		Prompts: s.Plain || s.Echo || s.typed, Echo: s.Echo && !s.typed, Escape: isTerminal(os.Stdout), Typed: s.typed,
	}
	console := line.New(s.tools, os.Stdin, os.Stdout, o)
	if s.typed {
		s.tendFiles(console)
		defer console.EditLines(s.recall)()
		console.Write(interp.StyleRemark, s.Banner+"\n")
	}
	if s.course != nil {
		news := s.course.Lines(s.tools)
		console.OnWait = func() { console.Write(interp.StyleRemark, news()) }
	}
	return console.Run(s.lisp)
}

// lisp is all that happens on Lisp's goroutine.
func (s *session) lisp() {
	t, m := s.tools, s.tools.Machine
	if err := errors.Join(s.trouble...); err != nil {
		m.Terminal.Say(interp.StyleError, err.Error())
	}
	if s.settings.DWIM != "" {
		t.DWIM.SetMode(s.settings.DWIM)
	}
	var steps []func()
	if s.course != nil {
		steps = append(steps, func() { s.course.Start(t) })
	} else if s.typed {
		steps = append(steps, t.Assistant.Greet)
	}
	for _, path := range s.Paths {
		if s.NoEval {
			steps = append(steps, func() { t.Files.Study(path) })
		} else {
			steps = append(steps, func() { t.Files.Open(path) })
		}
	}
	for _, step := range append(steps, s.protect, s.showFirstFile) {
		if errors.Is(m.Catch(interp.TopLevel, step), interp.ErrQuit) { // any other error has been reported
			return
		}
	}
	t.Assistant.Run()
}

func (s *session) showFirstFile() {
	if t := s.tools; len(s.Paths) > 0 && s.hasScreen() {
		t.Editor.Files.OpenAt(s.Paths[0])
	}
}

// Escaping returns f or, if that is a terminal, a writer to it that spells out
// control characters, as those in the name of a file.
func Escaping(f *os.File) io.Writer {
	if isTerminal(f) {
		return escaper{f}
	}
	return f
}

type escaper struct{ to io.Writer }

func (e escaper) Write(p []byte) (int, error) {
	if _, err := io.WriteString(e.to, text.EscapeLines(string(p))); err != nil {
		return 0, err
	}
	return len(p), nil
}
