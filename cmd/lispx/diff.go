package main

import (
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"lispx/internal/compare"
	"lispx/internal/kinds"
	"lispx/interp"
	"lispx/ui"
)

func diffCommand(shared *options) *cobra.Command {
	return &cobra.Command{
		Use:   "diff OLD NEW",
		Short: "Compare two source files by definition and structure",
		Long: `Diff tells which definitions were added, removed, renamed or changed, and shows the
expressions that differ. Layout and order do not count. It evaluates nothing, and
exits 0 if the files say the same, 1 if not, and 2 after an error. Given the seven
or nine arguments of git's external diff, it exits 0 for git to go on.`,
		Example: "  lispx diff old.lisp new.lisp\n  GIT_EXTERNAL_DIFF='lispx diff' git diff",
		RunE:    func(c *cobra.Command, args []string) error { return diff(shared, c, args) },
	}
}

func diff(shared *options, c *cobra.Command, args []string) error {
	// Git gives the path, then a file, its hash and its mode for each side, and for a rename the new path.
	paths, names, forGit := args, args, len(args) == 7 || len(args) == 9
	switch {
	case forGit:
		paths, names = []string{args[1], args[4]}, []string{"a/" + args[0], "b/" + args[len(args)/9*7]}
	case len(args) != 2:
		return errors.New("give two files")
	}
	w, err := shared.newWorkspace()
	if err != nil {
		return err
	}
	var texts [2]kinds.Text
	var lines []string
	for i, path := range paths {
		if err == nil && path != "/dev/null" {
			texts[i], err = w.readText(c, path)
		}
	}
	if err == nil {
		err = w.Machine.Catch(interp.Quiet, func() { lines = compare.Texts(w.Machine, texts[0], texts[1]) })
	}
	if err != nil && forGit { // it may be no Lisp at all, and git must go on to the others
		lines = []string{"not compared: " + err.Error()}
	} else if err != nil {
		complain(c.ErrOrStderr(), err)
		return exitStatus(exitUsage)
	}
	if len(lines) == 0 {
		return nil
	}
	_, err = fmt.Fprintf(ui.Escaping(os.Stdout), "--- %s\n+++ %s\n%s\n", names[0], names[1], strings.Join(lines, "\n"))
	if err != nil || !forGit {
		return failure{err}
	}
	return nil
}
