package assistant_test

import (
	"io"
	"iter"
	"strings"

	"lispx/assistant"
	"lispx/assistant/debug"
	"lispx/dwim"
	"lispx/dwim/clisp"
	"lispx/dwim/spell"
	"lispx/editor"
	"lispx/interp"
	"lispx/interp/dialect"
	"lispx/interp/lib"
)

// A session is a top level that runs only while a test enters a line, so that the
// test can look at the workspace in between. It is its own console.
type session struct {
	*assistant.Assistant
	m *interp.Machine

	line    string
	output  strings.Builder
	onWrite func(text string)
	wait    func(struct{}) bool
	resume  func() (struct{}, bool)
}

func newSession(t interface{ Cleanup(func()) }) *session {
	lisp, _ := dialect.New("interlisp")
	s := &session{}
	s.m = interp.New(lisp.Dialect, s)
	streams := lib.NewStreams(s.m)
	spell.Install(s.m)
	e := editor.Install(s.m)
	s.Assistant = assistant.Install(s.m, e, dwim.Install(s.m, clisp.Install(s.m, e)))
	debug.Install(s.m, streams, s.Assistant, e)
	lisp.Install(s.m, streams)
	resume, stop := iter.Pull(func(wait func(struct{}) bool) {
		s.wait = wait
		s.Run()
	})
	t.Cleanup(stop)
	s.resume = resume
	s.resume()
	return s
}

// enter types lines, and returns the words that were printed.
func (s *session) enter(lines ...string) string {
	s.output.Reset()
	for _, s.line = range lines {
		s.resume()
	}
	return strings.Join(strings.Fields(s.output.String()), " ")
}

func (s *session) newest() assistant.Event { return s.History().Events[0] }

func (s *session) ReadLine(string) (string, error) {
	if !s.wait(struct{}{}) {
		return "", io.EOF
	}
	return s.line, nil
}

func (s *session) Write(_ interp.Style, text string) {
	if s.output.WriteString(text); s.onWrite != nil {
		s.onWrite(text)
	}
}

func (*session) Ask() bool { return true }
