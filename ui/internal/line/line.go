// Package line is the console of the line modes: behind a pipe, on a dumb
// terminal, and with line editing.
package line

import (
	"bufio"
	"errors"
	"io"
	"os"
	"os/signal"
	"strings"
	"sync"
	"time"

	"lispx/interp"
	"lispx/ui/internal/pane"
	"lispx/ui/internal/text"
)

// flushDelay is how long output may gather before it is shown.
const flushDelay = 10 * time.Millisecond

// Options say how a Console talks.
type Options struct {
	Prompts bool // it shows prompts
	Echo    bool // and the input too
	Escape  bool // its output goes to a terminal
	Typed   bool // its input comes from one, which does its own echo

	// OnWait, if set, is called before each line is read.
	OnWait func()
	// MayQuit, if set, is asked at a typed end of input.
	MayQuit func() bool
}

// A Console reads lines and writes text.
type Console struct {
	Options
	tools  *pane.Tools
	in     *bufio.Reader
	editor *editor // if lines are edited
	ahead  typeAhead
	open   string // the end of the output, since the last line's end

	mutex    sync.Mutex // the timer flushes from another goroutine
	out      *bufio.Writer
	flushing bool
}

// New returns a console.
func New(tools *pane.Tools, in io.Reader, out io.Writer, o Options) *Console {
	return &Console{Options: o, tools: tools, in: bufio.NewReader(in), out: bufio.NewWriterSize(out, 32<<10)}
}

// Run makes c the machine's console while session runs, and has SIGINT interrupt Lisp.
func (c *Console) Run(session func()) error {
	m := c.tools.Machine
	m.Terminal.Console = c
	interrupts := make(chan os.Signal, 1)
	signal.Notify(interrupts, os.Interrupt)
	defer close(interrupts)
	defer signal.Stop(interrupts)
	go func() {
		for range interrupts {
			m.Interrupt()
		}
	}()
	session()
	return c.flush()
}

func (c *Console) flush() error {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.flushing = false
	return c.out.Flush()
}

// Write shows text soon, even if the program goes on without another word.
func (c *Console) Write(_ interp.Style, s string) {
	if c.Escape {
		s = text.EscapeLines(s)
	}
	if c.editor != nil {
		const most = 1000
		if c.open += s; len(c.open) > most || strings.Contains(s, "\n") {
			c.open = c.open[max(strings.LastIndexByte(c.open, '\n')+1, len(c.open)-most):]
		}
	}
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if _, err := c.out.WriteString(s); err != nil {
		c.tools.Machine.Interrupt() // into a break, which finds no input
	} else if !c.flushing {
		c.flushing = true
		time.AfterFunc(flushDelay, func() { _ = c.flush() }) // the writer keeps its error
	}
}

// ReadLine implements interp.Console.
func (c *Console) ReadLine(prompt string) (string, error) {
	if c.OnWait != nil {
		c.OnWait()
	}
	line, err := c.read(prompt)
	if c.editor != nil && err == nil {
		c.editor.record(line)
	}
	if c.Echo && err == nil {
		c.Write(interp.StyleOutput, line+"\n")
	}
	if c.Echo || c.Typed {
		c.tools.Machine.Terminal.Column = 0
	}
	if !c.Typed || !errors.Is(err, io.EOF) {
		return line, err
	}
	// A typed end of input is Ctrl+D, which leaves breaks and editors first.
	c.Write(interp.StyleOutput, "\n")
	if status := c.tools.Assistant.Status(); status.Breaks+status.Editors > 0 || prompt == "" ||
		c.MayQuit != nil && !c.MayQuit() {
		return "", interp.ErrReset
	}
	return "", err
}

// Ask takes a line that starts with Y for yes, and one with ^ for giving up.
func (c *Console) Ask() bool {
	m := c.tools.Machine
	line, err := c.read("")
	switch line = strings.ToUpper(strings.TrimSpace(line)); {
	case errors.Is(err, interp.ErrAborted):
		m.AbortToPrompt()
	case line == "^" || line == "↑":
		m.Terminal.Write(interp.StyleRemark, "NO\n")
		m.Abort()
	}
	return strings.HasPrefix(line, "Y")
}

// read returns the next line: first those that were kept past a question.
func (c *Console) read(prompt string) (line string, err error) {
	if len(c.ahead.lines) == 0 {
		line, c.ahead.begun = c.ahead.begun, ""
		return c.readNew(prompt, line)
	}
	line, c.ahead.lines = c.ahead.lines[0], c.ahead.lines[1:]
	if c.Prompts {
		c.Write(interp.StyleOutput, prompt)
	}
	if c.Typed {
		c.Write(interp.StyleOutput, line+"\n")
	}
	return line, nil
}

// readNew reads a line, of which the start may have been typed already.
func (c *Console) readNew(prompt, begun string) (line string, err error) {
	// An interrupt that came while Lisp waited was meant for no computation.
	defer c.tools.Machine.ClearInterrupt()
	if c.Prompts && c.editor == nil {
		c.Write(interp.StyleOutput, prompt+begun)
	}
	if c.in.Buffered() == 0 {
		err = c.flush()
	} else {
		err = c.failure()
	}
	switch {
	case err != nil:
		return "", err
	case c.editor != nil:
		lead := c.open
		c.open = ""
		return c.editor.read(lead, text.Escape(prompt), begun)
	}
	if line, err = c.in.ReadString('\n'); line != "" && errors.Is(err, io.EOF) {
		err = nil
	}
	return begun + strings.TrimRight(line, "\r\n"), err
}

// failure returns the error that writing has met, if it has.
func (c *Console) failure() error {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	_, err := c.out.Write(nil)
	return err
}
