package main

import (
	"bufio"
	"fmt"

	"github.com/spf13/cobra"

	"lispx/editor"
	"lispx/interp/sexp"
	"lispx/prettyprint/files"
)

// An exitStatus ends a command that has said all there is to say.
type exitStatus int

func (s exitStatus) Error() string { return fmt.Sprint("exit status ", int(s)) }

type finding struct {
	*options
	quiet, namesOnly, count bool
}

func findCommand(shared *options) *cobra.Command {
	f := finding{options: shared}
	command := &cobra.Command{
		Use:   "find [-q | -l | -c] PATTERN [FILE...]",
		Short: "Find a structural pattern in source files",
		Long: `Find prints FILE:LINE:COLUMN: NAME: EXPRESSION for each match of an editor's pattern,
in which & is any expression, -- any run of them, and $ any characters of an atom.
Case counts only if the pattern has both. With no FILE it reads standard input. It
evaluates nothing. It exits 0 if there is a match, 1 if none, and 2 after an error.`,
		Example: "  lispx find '(CONS & NIL)' *.lisp\n  lispx find -l 'PARSE$' *.lisp",
		Args:    cobra.MinimumNArgs(1),
		RunE:    f.run,
	}
	command.Flags().BoolVarP(&f.quiet, "quiet", "q", false, "print nothing")
	command.Flags().BoolVarP(&f.namesOnly, "files-with-matches", "l", false,
		"print only the names of the files that match")
	command.Flags().BoolVarP(&f.count, "count", "c", false, "print only how many matches each file has")
	return command
}

func (f *finding) run(c *cobra.Command, args []string) error {
	w, err := f.newWorkspace()
	if err != nil {
		return err
	}
	m, names := w.Machine, args[1:]
	pattern, err := sexp.ReadAll(&m.Heap, m.Dialect.Syntax, args[0])
	if err != nil {
		return fmt.Errorf("the pattern %q: %w", args[0], err)
	} else if len(pattern) != 1 {
		return fmt.Errorf("the pattern %q is not one expression", args[0])
	}
	if len(names) == 0 {
		names = []string{"-"}
	}
	out, find := bufio.NewWriter(c.OutOrStdout()), editor.Finder(m, pattern[0])
	matched, troubled := false, false
	for _, name := range names {
		count := 0
		file, err := w.readSource(c, name, false)
		if err == nil {
			err = files.Find(m, file.name(), file.before, find, func(match files.Match) {
				if count++; f.quiet || f.namesOnly || f.count {
					return
				}
				if match.Name != "" {
					match.Name += ": "
				}
				fmt.Fprintf(out, "%s:%d:%d: %s%s\n", file.name(), match.Line, match.Column, match.Name,
					m.Brief(match.Value, 6, 20))
			})
		}
		switch matched = matched || count > 0; {
		case f.quiet || err != nil:
		case f.namesOnly && count > 0:
			fmt.Fprintln(out, file.name())
		case f.count && !f.namesOnly:
			fmt.Fprintf(out, "%s:%d\n", file.name(), count)
		}
		if unwritten := out.Flush(); err == nil {
			err = unwritten
		}
		if err != nil {
			complain(c.ErrOrStderr(), err)
			troubled = true
		}
	}
	switch {
	case troubled && (!f.quiet || !matched):
		return exitStatus(exitUsage)
	case !matched:
		return exitStatus(exitFailure)
	}
	return nil
}
