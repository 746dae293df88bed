package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"lispx/internal/check"
	"lispx/internal/kinds"
	"lispx/interp"
	"lispx/prettyprint/files"
	"lispx/ui"
)

type checking struct {
	*options
	asJSON, unused bool
	known          []string
}

func checkCommand(shared *options) *cobra.Command {
	k, list := checking{options: shared}, ""
	for _, c := range check.All() {
		if list += fmt.Sprintf("\n  %-19s %s", c.Name, c.Doc); c.OnRequest {
			list += " (--unused)"
		}
	}
	command := &cobra.Command{
		Use:   "check [--json] [--unused] [--known NAMES] [FILE...]",
		Short: "Find likely mistakes in source files",
		Long: `Check takes the files for one program, and prints FILE:LINE:COLUMN: MESSAGE for each
likely mistake. With no FILE it reads standard input. It evaluates nothing, and
exits 1 if it finds anything or cannot read a file. It looks for:
` + list,
		Example: "  lispx check *.lisp\n  lispx check --json --unused demo.lisp",
		RunE:    k.run,
	}
	command.Flags().BoolVar(&k.asJSON, "json", false, "print the findings as a JSON array")
	command.Flags().BoolVar(&k.unused, "unused", false, "also report unused variables and functions")
	command.Flags().StringSliceVar(&k.known, "known", nil, "`names` that are defined elsewhere, with commas between")
	return command
}

// readText reads a source file without evaluating it.
func (w *workspace) readText(c *cobra.Command, name string) (kinds.Text, error) {
	file, err := w.readSource(c, name, false)
	if err != nil {
		return kinds.Text{}, err
	}
	return files.Read(w.Machine, file.name(), file.before)
}

func (k *checking) run(c *cobra.Command, names []string) (outcome error) {
	w, err := k.newWorkspace()
	if err != nil {
		return err
	}
	if len(names) == 0 {
		names = []string{"-"}
	}
	var texts []kinds.Text
	for _, name := range names {
		text, err := w.readText(c, name)
		if err != nil {
			complain(c.ErrOrStderr(), err)
			outcome = failure{}
		}
		texts = append(texts, text) // as far as it could be read
	}
	reports := []check.Report{}
	if err := w.Machine.Catch(interp.Quiet, func() {
		reports = append(reports, check.Files(w.Machine, texts, k.known, k.unused)...)
	}); err != nil {
		return failure{err}
	}
	out := &bytes.Buffer{}
	if k.asJSON {
		encoder := json.NewEncoder(out)
		encoder.SetIndent("", "  ")
		encoder.SetEscapeHTML(false)
		_ = encoder.Encode(reports) // it is plain data
	} else {
		for _, r := range reports {
			fmt.Fprintf(out, "%s:%d:%d: %s\n", r.File, r.Line, r.Column, r.Message)
		}
	}
	if _, err := out.WriteTo(ui.Escaping(os.Stdout)); err != nil || len(reports) > 0 {
		return failure{err}
	}
	return outcome
}
