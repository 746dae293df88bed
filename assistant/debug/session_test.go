package debug_test

import (
	"io"
	"iter"
	"strings"

	"lispx/assistant"
	"lispx/assistant/debug"
	"lispx/dwim"
	"lispx/dwim/spell"
	"lispx/editor"
	"lispx/interp"
	"lispx/interp/lib"
	"lispx/prettyprint"
)

// A session is a top level that runs only while it is being given a line, so that a
// test can look at the debugger in between.
type session struct {
	*debug.Debugger
	m *interp.Machine

	resume  func() (struct{}, bool)
	wait    func(struct{}) bool
	line    string
	output  strings.Builder
	onWrite func(text string)
}

// cleaner is what a session needs of a testing.T or a rapid.T.
type cleaner interface{ Cleanup(func()) }

// start returns a session that has been given the lines.
func start(t cleaner, lines ...string) *session {
	s := &session{}
	m := interp.New(interp.Interlisp(), s)
	streams := lib.NewStreams(m)
	spell.Install(m)
	prettyprint.Install(m, streams)
	e := editor.Install(m)
	a := assistant.Install(m, e, dwim.Install(m, nil))
	s.m, s.Debugger = m, debug.Install(m, streams, a, e)
	lib.Install(m, streams)

	resume, stop := iter.Pull(func(wait func(struct{}) bool) {
		s.wait = wait
		a.Run()
	})
	t.Cleanup(stop)
	s.resume = resume
	s.resume()
	s.enter(lines...)
	return s
}

// enter types the lines, and returns what the last one printed, on one line.
func (s *session) enter(lines ...string) string {
	for _, s.line = range lines {
		s.output.Reset()
		s.resume()
	}
	return strings.Join(strings.Fields(s.output.String()), " ")
}

func (s *session) ReadLine(string) (string, error) {
	if !s.wait(struct{}{}) {
		return "", io.EOF
	}
	return s.line, nil
}

func (s *session) Write(_ interp.Style, text string) {
	if s.onWrite != nil {
		s.onWrite(text)
	} else {
		s.output.WriteString(text)
	}
}

func (s *session) Ask() bool {
	answer, _ := s.ReadLine("")
	return answer == "Y"
}
