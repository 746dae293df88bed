package ui

import (
	"fmt"
	"os"

	"lispx/interp"
	"lispx/ui/internal/line"
	"lispx/ui/internal/settings"
)

// protect has the work of a user at a terminal kept for recovery.
func (s *session) protect() {
	if s.typed && s.course == nil {
		s.tools.Files.Protect(settings.UnsavedFolder())
	}
}

// tendFiles gives the line mode on a terminal what the files pane gives the screen.
func (s *session) tendFiles(console *line.Console) {
	// A terminal that is lost cannot answer, and its work must stay for recovery.
	console.MayQuit = func() bool { return !isTerminal(os.Stdin) || s.tools.Files.MayQuit() }

	const long, steps = 2 << 20, 4
	shown := 0
	s.tools.Files.OnProgress = func(name string, done, size int) {
		if step := done * steps / max(size, 1); size > long && step != shown {
			shown = step % steps
			s.tools.Machine.Terminal.Say(interp.StyleRemark, fmt.Sprintf("Loading %s: %d%%", name, step*100/steps))
		}
	}
}
