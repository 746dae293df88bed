package main

import (
	"errors"

	"github.com/spf13/cobra"

	"lispx/interp"
	"lispx/interp/dialect"
	"lispx/ui"
)

func tutorialCommand(shared *options) *cobra.Command {
	s := session{options: shared}
	command := &cobra.Command{
		Use:   "tutorial",
		Short: "Learn to write, edit, undo, debug and save, in ten minutes",
		Long: `Tutorial runs eight short lessons on the real screen, and checks each step that
you do. It works in a temporary folder. Inside it, LESSON N goes to a lesson.`,
		Args: cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error {
			if lisp, ok := dialect.New(s.dialect); !ok || !lisp.Has(interp.Primary) {
				return errors.New("the tutorial is in INTERLISP: leave out --dialect")
			}
			return s.start(ui.Tutorial)
		},
	}
	s.addFlags(command)
	return command
}
