package ui

import (
	"errors"
	"fmt"
	"os"

	"lispx/dwim"
	"lispx/ui/internal/tutorial"
)

// Tutorial is Run with lessons. It takes place in a new temporary folder, which
// stays only if the learner has saved something there.
func Tutorial(w *Workspace, o Options) error {
	folder, err := os.MkdirTemp("", "lispx-tutorial-")
	if err != nil {
		return err
	}
	if err = os.Chdir(folder); err == nil {
		s := newSession(w, o)
		s.course, s.settings.DWIM = tutorial.New(), dwim.Cautious
		err = errors.Join(s.run(), os.Chdir(os.TempDir()))
	}
	if os.Remove(folder) != nil {
		fmt.Println("What you saved is in", folder)
	}
	return err
}
