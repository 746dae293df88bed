// Package early keeps Bubble Tea from stalling the start of every command.
//
// While it is initialised, Bubble Tea asks the terminal for its background colour
// and waits five seconds for an answer, unless TERM is "dumb". Go initialises
// packages in the order of their paths, as soon as their imports allow. This one
// needs only os and sorts before os/exec, which Bubble Tea needs, so it comes
// first. It must import nothing else.
package early

import "os"

// Restore puts TERM back. It is called by a package that imports Bubble Tea.
var Restore = hide()

func hide() func() {
	term, set := os.LookupEnv("TERM")
	_ = os.Setenv("TERM", "dumb") // only a malformed name can fail
	if !set {
		return func() { _ = os.Unsetenv("TERM") }
	}
	return func() { _ = os.Setenv("TERM", term) }
}
