package main

import (
	"errors"
	"strings"

	"github.com/spf13/cobra"

	"lispx/interp/dialect"
	"lispx/ui"
)

const version = "0.1.0"

func rootCommand() *cobra.Command {
	var shared options
	var echo bool
	root := &cobra.Command{
		Use:           "lispx [FILE...]",
		Short:         "INTERLISP's programming environment for a modern terminal",
		Version:       version,
		Args:          cobra.ArbitraryArgs,
		SilenceErrors: true,
		SilenceUsage:  true,
		RunE: func(c *cobra.Command, paths []string) error {
			w, err := shared.newWorkspace()
			if err != nil {
				return err
			}
			err = ui.RunPipe(&w.Workspace, paths, c.InOrStdin(), c.OutOrStdout(), echo)
			return failed(errors.Join(err, w.streams.CloseAll()))
		},
	}
	root.Flags().BoolVar(&echo, "echo", false, "behind a pipe, show prompts and input too")
	flags := root.PersistentFlags()
	flags.StringVar(&shared.dialect, "dialect", dialect.Names()[0], "which Lisp to be: "+strings.Join(dialect.Names(), ", "))
	flags.StringVar(&shared.maxHeap, "max-heap", "2G", "the `size` past which allocation is a Lisp error")
	root.AddCommand(runCommand(&shared))
	root.AddCommand(sourceCommands(&shared)...)
	return root
}
