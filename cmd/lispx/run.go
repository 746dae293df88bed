package main

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"lispx/assistant/debug"
	"lispx/interp"
	"lispx/interp/sexp"
)

func runCommand(shared *options) *cobra.Command {
	var forms []string
	command := &cobra.Command{
		Use:   "run [FILE...] [-e FORM]...",
		Short: "Load files quietly, then print the value of each form",
		Long: `Run loads the files, then evaluates each FORM and prints its value. It never asks,
breaks or respells. An error goes to standard error with its FILE:LINE:COLUMN
and backtrace, and the exit status is 1.`,
		Example: `  lispx run tak.lisp -e '(TAK 18 12 6)'
  lispx run --dialect maclisp -e "(mapcar 'add1 '(1 2))"`,
		RunE: func(c *cobra.Command, paths []string) error {
			if len(paths)+len(forms) == 0 {
				return errors.New("there is nothing to run: give a FILE or -e FORM")
			}
			w, err := shared.newWorkspace()
			if err != nil {
				return err
			}
			b := &batch{
				workspace: w, in: bufio.NewReader(c.InOrStdin()), out: bufio.NewWriter(c.OutOrStdout()),
				errors: c.ErrOrStderr(),
			}
			b.watched = term.IsTerminal(int(os.Stdout.Fd()))
			return b.run(paths, forms)
		},
	}
	command.Flags().StringArrayVarP(&forms, "eval", "e", nil, "evaluate `FORM` and print its value; may be repeated")
	return command
}

// A batch is the console of a run with nobody to ask.
type batch struct {
	*workspace
	in       *bufio.Reader
	out      *bufio.Writer
	errors   io.Writer
	reported *sexp.Error
	watched  bool // the output goes to a terminal, and so must not wait in the buffer
	starved  bool // the program asked for input past its end
}

func (b *batch) run(paths, forms []string) error {
	m := b.Machine
	m.Terminal.Console = b
	m.Unattended(b.report)
	b.DWIM.Unattended()
	defer interruptOnSignal(m)()

	err := m.Catch(interp.TopLevel, func() {
		for _, path := range paths {
			b.Files.Load(path)
		}
		for _, text := range forms {
			b.evaluate(text)
		}
	})
	m.Terminal.FreshLine()
	if unwritten := errors.Join(b.out.Flush(), b.streams.CloseAll()); unwritten != nil {
		return failed(unwritten)
	}
	switch {
	case errors.Is(err, interp.ErrQuit) && b.starved:
		return failed(errors.New("END OF FILE: the program read past the end of standard input"))
	case err == nil || errors.Is(err, interp.ErrQuit):
		return nil
	case b.reported != nil && errors.Is(err, b.reported):
		return failure{}
	}
	return failed(fmt.Errorf("the program did not finish: %w", err))
}

// evaluate reads text as it would be read if it were typed.
func (b *batch) evaluate(text string) {
	m, r := b.Machine, b.Assistant.Reader(text)
	for {
		var input []sexp.Value
		for len(input) < m.Dialect.InputLength() {
			form, err := r.Read()
			switch {
			case errors.Is(err, io.EOF) && input == nil:
				return
			case errors.Is(err, io.EOF):
				m.Complain("-e needs a list of arguments after", input[0])
			case err != nil:
				m.Complain(fmt.Sprintf("-e %.60q: %v", text, err), sexp.Nil())
			}
			input = append(input, form)
		}
		m.ShowValue(m.Eval(m.InputForm(input)))
	}
}

// report sends an error to standard error. One that ERSETQ catches is only the
// program's own output.
func (b *batch) report(f *interp.Fault) {
	m := b.Machine
	if mode, _ := m.Policy(); mode < interp.Prompt && f.Err.Number != sexp.ErrInterrupted {
		m.Terminal.Say(interp.StyleError, m.Message(f.Err))
		return
	}
	b.reported = f.Err
	m.Terminal.FreshLine()
	_ = b.out.Flush() // the writer keeps its error for the last Flush
	message := m.Message(f.Err) + b.Files.Advice(f.Err)
	if f.Err.Place == "" {
		message = cmp.Or(b.Files.Place(), "lispx") + ": " + message
	}
	fmt.Fprintln(b.errors, message)
	for _, line := range debug.Backtrace(m) {
		fmt.Fprintln(b.errors, "   ", line)
	}
}

func (b *batch) ReadLine(string) (string, error) {
	_ = b.out.Flush() // the writer keeps its error for the last Flush
	line, err := b.in.ReadString('\n')
	if b.starved = err != nil && line == ""; b.starved {
		return "", err
	}
	return strings.TrimRight(line, "\r\n"), nil
}

func (b *batch) Write(_ interp.Style, text string) {
	if _, err := b.out.WriteString(text); err != nil || b.watched && b.out.Flush() != nil {
		b.Machine.Quit()
	}
}

func (*batch) Ask() bool { return false }

// interruptOnSignal makes Ctrl+C interrupt m, once: a second one ends the process.
func interruptOnSignal(m *interp.Machine) (stop func()) {
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt)
	go func() {
		if _, ok := <-signals; ok {
			signal.Stop(signals)
			m.Interrupt()
		}
	}()
	return func() {
		signal.Stop(signals)
		close(signals)
	}
}
