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
		Use:   "lispx [FILE...]",
		Short: "INTERLISP's programming environment for a modern terminal",
		Long: `lispx is INTERLISP's programming environment: a structure editor, a debugger,
DWIM's corrections and a history that can undo anything, all working on your
program while it runs.

It loads the files and opens the full screen, where F1 gives help and Ctrl+Q
quits. Behind a pipe it reads forms from standard input and prints their values.`,
		Example: `  lispx tutorial                     learn it in ten minutes
  lispx demo.lisp                    work on a file
  echo '(PLUS 1 2)' | lispx          use it behind a pipe
  lispx run demo.lisp -e '(FACT 5)'  run a program
  lispx help MAPCAR                  look a name up
  lispx --dialect maclisp            be another Lisp`,
		Version:       version,
		Args:          cobra.ArbitraryArgs,
		SilenceErrors: true,
		SilenceUsage:  true,
		RunE:          interactive.run,
		ValidArgsFunction: func(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
			return nil, cobra.ShellCompDirectiveDefault // files, as well as subcommands
		},
	}
	interactive.addFlags(root)
	flags := root.PersistentFlags()
	flags.StringVar(&shared.dialect, "dialect", dialect.Names()[0], "the `name` of the Lisp to be: "+strings.Join(dialect.Names(), ", "))
	flags.StringVar(&shared.maxHeap, "max-heap", "2G", "the `size` past which allocation is a Lisp error")
	completeFlag(root, "dialect", dialect.Names())
	root.AddCommand(runCommand(&shared), tutorialCommand(&shared), manCommand())
	root.AddCommand(sourceCommands(&shared)...)
	root.SetHelpCommand(helpCommand(&shared))
	return root
}
