package main

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"lispx/editor"
	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/interp/syntax"
	"lispx/prettyprint/files"
)

type editing struct {
	*options
	*workspace
	commands           []string
	name               string
	inPlace, keepGoing bool

	tried, done int // definitions
}

func editCommand(shared *options) *cobra.Command {
	e := editing{options: shared}
	command := &cobra.Command{
		Use:   "edit [-w] [--fn NAME] -c COMMANDS FILE...",
		Short: "Run the structure editor's commands on source files",
		Long: `Edit runs edit commands on one definition, or on each function, and prints the
file. Only what the commands change is rewritten, and nothing in the file is
evaluated. If a command fails, no file is changed and the exit status is 1.
What the commands themselves print goes to standard error.`,
		Example: `  lispx edit -w --fn FACT -c '(R NIL 1)' demo.lisp
  lispx edit -w -k -c '(R OLDNAME NEWNAME)' *.lisp`,
		Args: cobra.MinimumNArgs(1),
		RunE: e.run,
	}
	flags := command.Flags()
	flags.StringArrayVarP(&e.commands, "commands", "c", nil,
		"the edit `COMMANDS`, as they would be typed; may be repeated")
	flags.StringVar(&e.name, "fn", "", "edit only the function, or else the variable, of this `NAME`")
	flags.BoolVarP(&e.inPlace, "write", "w", false, "rewrite the files instead of printing them")
	flags.BoolVarP(&e.keepGoing, "keep-going", "k", false,
		"leave alone each function in which a command fails, unless it fails in all")
	cobra.CheckErr(command.MarkFlagRequired("commands"))
	return command
}

func (e *editing) run(c *cobra.Command, names []string) (err error) {
	if e.workspace, err = e.newWorkspace(); err != nil {
		return err
	}
	m := e.Machine
	m.Terminal.Console = aside{c.ErrOrStderr()}
	m.Unattended(nil)
	e.DWIM.Unattended()
	if _, err := e.read(sexp.Nil()); err != nil {
		return fmt.Errorf("-c: %w", err)
	}
	var all []*sourceFile
	for _, name := range names {
		f, err := e.readSource(c, name, e.inPlace)
		if err == nil {
			err = e.editFile(f)
		}
		if m.Terminal.FreshLine(); err != nil {
			return failed(err)
		}
		all = append(all, f)
	}
	switch {
	case e.tried == 0 && e.name != "":
		return failed(fmt.Errorf("%s is not defined in %s", e.name, strings.Join(names, ", ")))
	case e.tried > 0 && e.done == 0:
		return failed(errors.New("the commands fail in every function"))
	}
	return failed(e.deliverAll(c, all))
}

// deliverAll puts back the files that it has rewritten if it cannot rewrite all.
func (e *editing) deliverAll(c *cobra.Command, all []*sourceFile) error {
	for i, f := range all {
		err := f.deliver(c, e.inPlace)
		if err == nil {
			continue
		}
		for _, done := range all[:i] {
			if done.before, done.after = done.after, done.before; e.inPlace && done.path != "" {
				err = errors.Join(err, done.deliver(c, true))
			}
		}
		return err
	}
	return nil
}

func (e *editing) editFile(f *sourceFile) (err error) {
	chosen := func(d files.Definition) bool { return !d.Variable }
	if e.name != "" {
		if chosen, err = e.choose(f); err != nil {
			return err
		}
	}
	f.after, err = files.Edit(e.Machine, f.name(), f.before, func(d files.Definition) error {
		if !chosen(d) {
			return nil
		}
		return e.edit(d)
	})
	return err
}

// choose finds what --fn means in a file: a function before a variable, and the
// very spelling before another case.
func (e *editing) choose(f *sourceFile) (func(files.Definition) bool, error) {
	var all []files.Definition
	_, err := files.Edit(e.Machine, f.name(), f.before, func(d files.Definition) error {
		if strings.EqualFold(d.Name, e.name) {
			all = append(all, d)
		}
		return nil
	})
	if slices.ContainsFunc(all, func(d files.Definition) bool { return !d.Variable }) {
		all = slices.DeleteFunc(all, func(d files.Definition) bool { return d.Variable })
	}
	best := max(slices.IndexFunc(all, func(d files.Definition) bool { return d.Name == e.name }), 0)
	return func(d files.Definition) bool {
		return len(all) > 0 && d.Name == all[best].Name && d.Variable == all[best].Variable
	}, err
}

func (e *editing) edit(d files.Definition) error {
	m := e.Machine
	if e.tried++; !d.Value.IsCell() {
		return fmt.Errorf("%s is not a list, and cannot be edited", d.Name)
	}
	commands, err := e.read(d.Value)
	if err != nil {
		return err
	}
	mark := m.Mark()
	if err = e.Editor.Run(d.Value, commands); err == nil {
		m.Commit(mark)
		e.done++
		return nil
	}
	if m.Rollback(mark) && e.keepGoing {
		return nil
	}
	if failure, ok := errors.AsType[*editor.Failure](err); ok {
		err = fmt.Errorf("%s ? %s", failure.Command, failure.Reason)
	}
	if e.name == "" {
		return fmt.Errorf("in %s: %w (--fn chooses one function; --keep-going passes over those where a command fails)",
			d.Name, err)
	}
	return fmt.Errorf("in %s: %w", d.Name, err)
}

// read reads the commands as if they were typed to an editor of def: a word keeps
// its case only if it occurs there in that spelling alone.
func (e *editing) read(def sexp.Value) (sexp.Value, error) {
	m := e.Machine
	r := sexp.NewReader(&m.Heap, m.Dialect.Syntax, &syntax.Cursor{Text: strings.Join(e.commands, "\n")})
	r.Keep = sexp.KeepProse | sexp.KeepNotes
	if m.Dialect.FoldsTyping {
		r.FoldCase = m.Dialect.FoldCase
		r.Fold = func(spelt, folded string) bool { return !occurs(spelt, def) || occurs(folded, def) }
	}
	commands, err := r.ReadAll()
	if err == nil && len(commands) == 0 {
		err = errors.New("there is no command")
	}
	return m.List(commands...), err
}

// occurs looks for a word in what has been read from a file, and so is finite.
func occurs(word string, v sexp.Value) bool {
	for ; v.IsCell(); v = v.Cdr() {
		if occurs(word, v.Car()) {
			return true
		}
	}
	return v.Is(word)
}

// aside is a console for output that is not the command's result.
type aside struct{ io.Writer }

func (aside) ReadLine(string) (string, error)     { return "", io.EOF }
func (aside) Ask() bool                           { return false }
func (a aside) Write(_ interp.Style, text string) { fmt.Fprint(a.Writer, text) }
