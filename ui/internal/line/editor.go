package line

import (
	"errors"
	"fmt"
	"os"
	"os/signal"
	"slices"
	"strings"
	"syscall"

	"github.com/peterh/liner"
	"golang.org/x/term"

	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/ui/internal/help"
	"lispx/ui/internal/pane"
	"lispx/ui/internal/recall"
	"lispx/ui/internal/text"
)

// An editor reads lines from the process's terminal, with editing, recall and completion.
type editor struct {
	*liner.State
	tools *pane.Tools
	log   *recall.Log
}

// EditLines makes c read from the process's terminal with line editing, if that
// can do it. Restore must be called afterwards.
func (c *Console) EditLines(log *recall.Log) (restore func()) {
	if width, _, err := term.GetSize(int(os.Stdout.Fd())); err != nil || width == 0 || !liner.TerminalSupported() {
		return func() {}
	}
	e := &editor{liner.NewLiner(), c.tools, log}
	e.SetCtrlCAborts(true)
	e.SetMultiLineMode(true)
	e.SetTabCompletionStyle(liner.TabPrints)
	e.SetWordCompleter(e.complete)
	for _, line := range log.Lines() {
		e.remember(strings.ReplaceAll(line, "\n", " "))
	}
	c.editor = e

	ends := make(chan os.Signal, 1)
	signal.Notify(ends, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGQUIT)
	go func() {
		// A prompt cannot be called off, so the process ends here.
		if s, ok := <-ends; ok {
			_ = e.Close() // it cannot fail
			fmt.Fprintln(os.Stderr, "\nlispx: ended by a signal:", s)
			os.Exit(1)
		}
	}()
	return func() {
		signal.Stop(ends)
		close(ends)
		_ = e.Close() // it cannot fail
	}
}

// remember leaves out a line with control characters, which would be shown as they are.
func (e *editor) remember(line string) {
	if strings.TrimSpace(line) != "" && text.Escape(line) == line {
		e.AppendHistory(line)
	}
}

// read gets a line. The library redraws the whole row, so what the program has
// left standing there, the lead, becomes part of the prompt.
func (e *editor) read(lead, prompt, begun string) (string, error) {
	const longestLead = 60
	if text.Width(lead) > longestLead {
		lead = ""
		fmt.Println()
	}
	fmt.Print("\r")
	line, err := e.PromptWithSuggestion(lead+prompt, begun, -1)
	if errors.Is(err, liner.ErrInvalidPrompt) {
		fmt.Println()
		line, err = e.PromptWithSuggestion("", begun, -1)
	}
	if errors.Is(err, liner.ErrPromptAborted) {
		return "", interp.ErrAborted
	}
	return line, err
}

// record keeps an input for recall, in this session and in later ones.
func (e *editor) record(line string) {
	e.remember(line)
	if err := e.log.Add(line); err != nil {
		fmt.Println(text.Escape(err.Error()))
	}
}

func (e *editor) complete(line string, at int) (head string, names []string, tail string) {
	m := e.tools.Machine
	head, tail = string([]rune(line)[:at]), string([]rune(line)[at:])
	start := len(strings.TrimRightFunc(head, func(c rune) bool { return m.Dialect.Syntax.ClassOf(c) == sexp.Letter }))
	_ = sexp.Try(func() { names = help.Completions(e.tools, head[start:]) }) // then there are none
	if names == nil {
		names = help.FileCompletions(head[start:])
	}
	return head[:start], slices.DeleteFunc(names, func(name string) bool { return text.Escape(name) != name }), tail
}
