package main

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"lispx/ui"
)

// A session holds the flags that choose a console.
type session struct {
	*options
	ui.Options
}

func (s *session) addFlags(c *cobra.Command) {
	c.Flags().BoolVar(&s.Plain, "plain", false, "work by lines, for screen readers and editors' shells")
	c.Flags().BoolVar(&s.Echo, "echo", false, "behind a pipe, show prompts and input too")
	c.Flags().BoolVar(&s.NoMouse, "no-mouse", false, "leave the mouse to the terminal")
	c.Flags().StringVar(&s.Theme, "theme", "", "the colours' `name`: "+strings.Join(ui.Themes(), ", "))
	completeFlag(c, "theme", ui.Themes())
}

func (s *session) run(_ *cobra.Command, paths []string) error {
	s.Paths = paths
	return s.start(ui.Run)
}

func (s *session) start(console func(*ui.Workspace, ui.Options) error) error {
	if s.Theme != "" && !slices.Contains(ui.Themes(), s.Theme) {
		return fmt.Errorf("there is no theme %q: choose from %s", s.Theme, strings.Join(ui.Themes(), ", "))
	}
	w, err := s.newWorkspace()
	if err != nil {
		return err
	}
	s.Banner = fmt.Sprintf("lispx %s (%s). DOC gives help; Ctrl+D quits.", version, s.dialect)
	err = console(&w.Workspace, s.Options)
	if line := w.Assistant.Unfinished(); line != "" {
		fmt.Fprintf(os.Stderr, "lispx: the input ended before this was complete, so it did not run: %.60q\n", line)
	}
	return failed(errors.Join(err, w.streams.CloseAll()))
}

func completeFlag(c *cobra.Command, flag string, values []string) {
	cobra.CheckErr(c.RegisterFlagCompletionFunc(flag,
		cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp)))
}
