package ui

import (
	"strings"

	"lispx/assistant"
	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/ui/internal/help"
	"lispx/ui/internal/pane"
	"lispx/ui/internal/screen"
	"lispx/ui/internal/settings"
)

// Help is what a workspace's tables say of its functions, commands and keys.
type Help struct {
	tools   *pane.Tools
	catalog help.Catalog
}

// NewHelp gathers the help of a workspace that is not running. The keys are as in
// the user's settings, if those can be read.
func NewHelp(w *Workspace) *Help {
	s := &session{tools: (*pane.Tools)(w)}
	s.settings, _ = settings.Load(settings.Path(), screen.CheckKey) // a session reports the mistake
	s.defineDoc()
	return s.help()
}

func (s *session) help() *Help {
	return &Help{s.tools, help.Gather(s.tools, screen.Keys(s.settings.Keys))}
}

// Explain returns the help for a name, or for the topic "functions", "commands" or
// "keys". If there is none it returns false, and the nearest names. For an empty
// name it says what can follow command, by which the user asked.
func (h *Help) Explain(command, name string, width int) (string, bool) {
	if name = strings.TrimSpace(name); name == "" {
		return help.Overview(command), true
	}
	return h.catalog.Explain(h.tools, name, width)
}

// Names returns all that Explain knows.
func (h *Help) Names() []string { return h.catalog.Names() }

// Page returns a topic as a reference page in Markdown.
func (h *Help) Page(topic string) (string, error) {
	return h.catalog.Page(h.tools.Machine.Dialect.Name, topic)
}

// defineDoc makes DOC a command at every level. It is no function, so it takes
// no name away from programs, and the manual's HELP stays what it is.
func (s *session) defineDoc() {
	m := s.tools.Machine
	doc := assistant.Command{
		Name: "DOC", Args: "NAME",
		Help: "Explains a function, a command or a key, or lists what has to do with some words.",
	}
	s.tools.Assistant.Define(doc, func(args []sexp.Value) {
		words := make([]string, len(args))
		for i, arg := range args {
			words[i] = strings.Trim(m.Text(arg, false), "()")
		}
		answer, _ := s.help().Explain(doc.Name, strings.Join(words, " "), max(m.Terminal.Width, 40))
		m.Terminal.FreshLine()
		m.Terminal.Write(interp.StyleOutput, answer)
	})
}
