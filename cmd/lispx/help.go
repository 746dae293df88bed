package main

import (
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"lispx/ui"
)

func helpCommand(shared *options) *cobra.Command {
	gather := func() (*ui.Help, error) {
		w, err := shared.newWorkspace()
		if err != nil {
			return nil, err
		}
		return ui.NewHelp(&w.Workspace, true), nil
	}
	command := &cobra.Command{
		Use:   "help [NAME]",
		Short: "Explain a function, an edit, break or history command, a key or a subcommand",
		Long: `Help explains whatever has the NAME, in any case, with an example for the common
ones. The names "functions", "commands" and "keys" list them all. A name that is
unknown gets the nearest ones, and the exit status is 1. Inside lispx, F1 and the
command DOC do the same.`,
		Example: `  lispx help MAPCAR
  lispx help MBD
  lispx help keys
  lispx help --dialect maclisp do`,
		RunE: func(c *cobra.Command, words []string) error {
			if len(words) == 0 {
				return failed(c.Root().Help())
			}
			help, err := gather()
			if err != nil {
				return err
			}
			return explain(c, help, words)
		},
		ValidArgsFunction: func(_ *cobra.Command, _ []string, start string) (names []string, _ cobra.ShellCompDirective) {
			if help, err := gather(); err == nil {
				names = slices.DeleteFunc(help.Names(), func(name string) bool { return !strings.HasPrefix(name, start) })
			}
			return names, cobra.ShellCompDirectiveNoFileComp
		},
	}
	return command
}

// explain shows both meanings of a word that names a subcommand and something in Lisp.
func explain(c *cobra.Command, help *ui.Help, words []string) error {
	width, _, err := term.GetSize(int(os.Stdout.Fd()))
	if err != nil || width < 40 {
		width = 80
	}
	answer, found := help.Explain(strings.Join(words, " "), min(width, 100))
	if sub, rest, err := c.Root().Find(words); err == nil && sub != c.Root() && len(rest) == 0 {
		sub.InitDefaultHelpFlag()
		if err := sub.Help(); err != nil || !found {
			return failed(err)
		}
		answer = "\nIn Lisp:\n" + answer
	}
	if !found {
		fmt.Fprint(c.ErrOrStderr(), answer)
		return failure{}
	}
	_, err = fmt.Fprint(c.OutOrStdout(), answer)
	return failed(err)
}
