package main

import (
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"lispx/interp/dialect"
	"lispx/interp/lib"
	"lispx/ui"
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
  lispx --no-eval theirs.lisp        study a file without running it
  echo '(PLUS 1 2)' | lispx          use it behind a pipe
  lispx run demo.lisp -e '(FACT 5)'  run a program
  lispx help MAPCAR                  look a name up
  lispx --dialect maclisp            be another Lisp`,
		Version:       version,
		Args:          refuseMisspeltCommand,
		SilenceErrors: true,
		SilenceUsage:  true,
		RunE:          interactive.run,
		ValidArgsFunction: func(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
			return nil, cobra.ShellCompDirectiveDefault // files, as well as subcommands
		},
	}
	interactive.addFlags(root)
	root.Flags().BoolVar(&interactive.NoEval, "no-eval", false, "read and edit the files, and evaluate nothing of them")
	flags := root.PersistentFlags()
	flags.StringVar(&shared.dialect, "dialect", dialect.Names()[0],
		"the Lisp's `name`, one of\n"+strings.Join(dialect.Names(), ", "))
	flags.StringVar(&shared.maxHeap, "max-heap", "2G", "the `size` past which the heap is full")
	completeFlag(root, "dialect", dialect.Names())
	root.AddCommand(runCommand(&shared), tutorialCommand(&shared), fmtCommand(&shared),
		editCommand(&shared), findCommand(&shared), checkCommand(&shared), diffCommand(&shared), manCommand())
	for _, c := range root.Commands() {
		c.DisableFlagsInUseLine = strings.Contains(c.Use, "-") // it names them itself
	}
	root.SetHelpCommand(helpCommand(&shared))
	root.SetErr(ui.Escaping(os.Stderr))
	addCompletionCommand(root)
	return root
}

// refuseMisspeltCommand keeps a slip such as "lispx tutoral" from opening a new file.
func refuseMisspeltCommand(root *cobra.Command, args []string) error {
	if len(args) == 0 || len(args[0]) < 3 || args[0] != strings.ToLower(args[0]) {
		return nil
	}
	root.SuggestionsMinimumDistance = len(args[0]) / 4
	meant := root.SuggestionsFor(args[0])
	if _, exists := lib.FindFile(args[0]); exists || len(meant) == 0 {
		return nil
	}
	return fmt.Errorf("there is no file or command %s: perhaps %s, or ./%[1]s for a new file", args[0], meant[0])
}

// addCompletionCommand adds Cobra's own, which would take an unknown shell for no mistake.
func addCompletionCommand(root *cobra.Command) {
	root.InitDefaultCompletionCmd()
	c, _, err := root.Find([]string{"completion"})
	cobra.CheckErr(err)
	c.Use, c.Args = "completion SHELL", cobra.ArbitraryArgs
	c.Short = "Print a script that completes lispx's arguments in a shell"
	c.Long = "Completion prints a script for bash, zsh, fish or powershell."
	c.Example = "  source <(lispx completion bash)\n  lispx completion fish > ~/.config/fish/completions/lispx.fish"
	c.RunE = func(*cobra.Command, []string) error { return errors.New("give a shell: bash, zsh, fish or powershell") }
}
