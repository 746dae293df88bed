package main

import (
	"errors"

	"github.com/spf13/cobra"

	"lispx/ui"
)

// A session holds the flags that choose a console.
type session struct {
	*options
	echo bool
}

func (s *session) addFlags(c *cobra.Command) {
	c.Flags().BoolVar(&s.echo, "echo", false, "behind a pipe, show prompts and input too")
}

func (s *session) run(c *cobra.Command, paths []string) error {
	w, err := s.newWorkspace()
	if err != nil {
		return err
	}
	err = ui.RunPipe(&w.Workspace, paths, c.InOrStdin(), c.OutOrStdout(), s.echo)
	return failed(errors.Join(err, w.streams.CloseAll()))
}
