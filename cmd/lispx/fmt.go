package main

import (
	"bytes"
	"errors"
	"fmt"
	"runtime/debug"

	"github.com/spf13/cobra"

	"lispx/prettyprint/files"
)

// gcPercent keeps fmt small. Little of what it holds has pointers, so collecting
// often costs little.
const gcPercent = 25

type formatting struct {
	*options
	inPlace, check bool
	width          int
}

func fmtCommand(shared *options) *cobra.Command {
	f := formatting{options: shared}
	command := &cobra.Command{
		Use:   "fmt [-w | --check] [--width N] [FILE...]",
		Short: "Prettyprint source files",
		Long: `Fmt lays out each file afresh and prints it. With no FILE it reads standard input.
It evaluates nothing, and keeps comments, spelling, encoding and line ends. If a
last check finds that a token or a comment would be lost, it leaves the file alone.`,
		Example: "  lispx fmt -w demo.lisp\n  lispx fmt --check *.lisp",
		RunE:    f.run,
	}
	command.Flags().BoolVarP(&f.inPlace, "write", "w", false, "rewrite the files instead of printing them")
	command.Flags().BoolVar(&f.check, "check", false,
		"only name the files that would change, and exit 1 if there are any")
	command.Flags().IntVar(&f.width, "width", 72, "the right margin, in `columns`")
	command.MarkFlagsMutuallyExclusive("write", "check")
	return command
}

func (f *formatting) run(c *cobra.Command, names []string) error {
	const widest = 1_000_000
	switch {
	case f.width < 1 || f.width > widest:
		return fmt.Errorf("--width %d: give a number from 1 to %d", f.width, widest)
	case len(names) == 0 && f.inPlace:
		return errors.New("-w needs a FILE to rewrite")
	case len(names) == 0:
		names = []string{"-"}
	}
	w, err := f.newWorkspace()
	if err != nil {
		return err
	}
	debug.SetGCPercent(gcPercent)
	var outcome error
	for _, name := range names {
		file, err := w.readSource(c, name, f.inPlace)
		if err == nil {
			file.after, err = files.Format(w.Machine, file.name(), file.before, f.width)
		}
		if err == nil && !f.check {
			err = file.deliver(c, f.inPlace)
		}
		if err != nil {
			complain(c.ErrOrStderr(), err)
			outcome = failure{}
		} else if f.check && !bytes.Equal(file.before, file.after) {
			fmt.Fprintln(c.OutOrStdout(), file.name())
			outcome = failure{}
		}
	}
	return outcome
}
