package main

import (
	"strings"

	"github.com/spf13/cobra"

	"lispx/interp/dialect"
)

const version = "0.1.0"

func rootCommand() *cobra.Command {
	var shared options
	interactive := session{options: &shared}
	root := &cobra.Command{
		Use:           "lispx [FILE...]",
		Short:         "INTERLISP's programming environment for a modern terminal",
		Version:       version,
		Args:          cobra.ArbitraryArgs,
		SilenceErrors: true,
		SilenceUsage:  true,
		RunE:          interactive.run,
	}
	interactive.addFlags(root)
	flags := root.PersistentFlags()
	flags.StringVar(&shared.dialect, "dialect", dialect.Names()[0], "which Lisp to be: "+strings.Join(dialect.Names(), ", "))
	flags.StringVar(&shared.maxHeap, "max-heap", "2G", "the `size` past which allocation is a Lisp error")
	root.AddCommand(runCommand(&shared))
	root.AddCommand(sourceCommands(&shared)...)
	return root
}
