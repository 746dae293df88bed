package main

import (
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"lispx/ui"
)

//go:generate go test -run ^TestReference -update-reference

func helpCommand(shared *options) *cobra.Command {
	var markdown bool
	gather := func() (*ui.Help, error) {
		w, err := shared.newWorkspace()
		if err != nil {
			return nil, err
		}
		return ui.NewHelp(&w.Workspace), nil
	}
	command := &cobra.Command{
		Use:   "help [NAME]",
		Short: "Explain a function, a command, a key or a subcommand",
		Long: `Help explains whatever has the NAME, in any case, with an example for the common
ones. The names "functions", "commands" and "keys" list them all, and with no NAME
it names some short guides. A name that is unknown gets the nearest ones, and the
exit status is 1. Inside lispx, F1 and the command DOC do the same.`,
		Example: `  lispx help MAPCAR
  lispx help MBD
  lispx help keys
  lispx help -- '->'
  lispx help --dialect maclisp do`,
		RunE: func(c *cobra.Command, words []string) error {
			help, err := gather()
			if err != nil {
				return err
			}
			if !markdown {
				return explain(c, help, words)
			}
			page, err := help.Page(strings.Join(words, " "))
			if err != nil {
				return err
			}
			_, err = fmt.Fprint(c.OutOrStdout(), page)
			return failed(err)
		},
		ValidArgsFunction: func(_ *cobra.Command, _ []string, start string) ([]string, cobra.ShellCompDirective) {
			var names []string
			if help, err := gather(); err == nil {
				names = completions(help.Names(), start)
			}
			return names, cobra.ShellCompDirectiveNoFileComp
		},
	}
	command.Flags().BoolVar(&markdown, "markdown", false, "print functions, commands or keys as a reference page")
	return command
}

// completions returns the names that have a start, in its case, since a shell
// drops any that differ from it.
func completions(names []string, start string) (found []string) {
	for _, name := range names {
		if start != strings.ToUpper(start) {
			name = strings.ToLower(name)
		}
		if strings.HasPrefix(name, start) {
			found = append(found, name)
		}
	}
	return found
}

// explain shows both meanings of a word that names a subcommand and something in Lisp.
func explain(c *cobra.Command, help *ui.Help, words []string) error {
	width, _, err := term.GetSize(int(os.Stdout.Fd()))
	if err != nil || width < 40 {
		width = 80
	}
	answer, found := help.Explain(c.CommandPath(), strings.Join(words, " "), min(width, 100))
	if sub, rest, err := c.Root().Find(words); err == nil && len(rest) == 0 {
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
