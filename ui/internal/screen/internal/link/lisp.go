// Package link joins the screen's goroutine to Lisp's.
//
// For Lisp the screen is just a console (console.go). What it writes, and word that
// it waits, come over in order as events. While it waits, the screen's end (lisp.go)
// hands it one request at a time: some queries, or the input that it is waiting for.
package link

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"lispx/interp"
	"lispx/ui/internal/pane"
)

// farewell is how long Lisp is given to unwind after the screen has closed.
const farewell = 3 * time.Second

// A Screen is told what Lisp does. All is called on the screen's goroutine.
type Screen interface {
	Output(style interp.Style, text string)
	Echo(prompt, input string)
	Waits(w Wait)
	Resumes()
	Refuses()         // a key's command, since a program and none of the tools is reading
	Safely(do func()) // runs a pane's code
}

// A Wait is Lisp's word that it needs input.
type Wait struct {
	Prompt   string
	Question bool
	Careful  string        // the question, if it is one for Confirm
	Risky    interp.Answer // the answer to that which loses work
}

// Lisp is the screen's end of the link. Only Post is for other goroutines.
type Lisp struct {
	*console
	waiting     *Wait // nil while Lisp runs
	querying    bool
	queue       []errand
	interrupted time.Time
}

// An errand is a query, a key's command, or else a typed line.
type errand struct {
	query   pane.Query
	command pane.Command
	line    string
}

// New returns a link to a Lisp that has not started.
func New(tools *pane.Tools, screen Screen) *Lisp {
	l := &Lisp{}
	l.console = newConsole(tools, screen, func(w Wait) {
		l.waiting, l.interrupted = &w, time.Time{}
		screen.Waits(w)
	})
	return l
}

// Start runs session on a goroutine of its own, until stop is called.
func (l *Lisp) Start(session func()) (stop func() error) {
	l.tools.Machine.Terminal.Console, l.tools.Files.Hurried = l.console, l.hurried.Load
	ended := make(chan error, 1)
	go func() {
		defer func() {
			if r := recover(); r != nil {
				ended <- fmt.Errorf("a fault in lispx itself: %v", r)
			}
			close(ended)
		}()
		session()
	}()
	return func() error {
		l.close()
		select {
		case err := <-ended:
			return err
		case <-time.After(farewell):
			return errors.New("the program did not stop")
		}
	}
}

// Receive deals with what has come from Lisp, and reports whether it was only output.
func (l *Lisp) Receive() (onlyOutput bool) {
	onlyOutput = true
	for _, e := range l.take() {
		if e.do != nil {
			onlyOutput = false
			l.screen.Safely(e.do)
		} else {
			l.screen.Output(e.style, string(e.output))
		}
	}
	return onlyOutput
}

// Waiting reports whether Lisp waits for input, although it may be running a query.
func (l *Lisp) Waiting() bool { return l.waiting != nil }

// Idle reports whether Lisp can be given something now.
func (l *Lisp) Idle() bool { return l.waiting != nil && !l.querying }

// Prompt returns that of a Lisp that is Waiting.
func (l *Lisp) Prompt() string { return l.waiting.Prompt }

// Reading reports whether a program, and none of the tools, waits for a line.
func (l *Lisp) Reading() bool { return l.waiting != nil && *l.waiting == Wait{} }

// Asking reports whether Lisp waits for a yes or a no.
func (l *Lisp) Asking() bool { return l.waiting != nil && l.waiting.Question }

// Enter queues a typed line.
func (l *Lisp) Enter(line string) { l.queue = append(l.queue, errand{line: line}) }

// Send queues a key's command.
func (l *Lisp) Send(c pane.Command) { l.queue = append(l.queue, errand{command: c}) }

// Query queues a query.
func (l *Lisp) Query(q pane.Query) { l.queue = append(l.queue, errand{query: q}) }

// Due reports whether Lisp waits, and there is an errand for it.
func (l *Lisp) Due() bool { return l.Waiting() && slices.ContainsFunc(l.queue, l.fits) }

// fits reports whether an errand can be run now. Lines that were typed ahead are no
// answer to a question.
func (l *Lisp) fits(e errand) bool { return e.query != nil || !l.Asking() }

// Next starts the next errand of an Idle Lisp, and reports whether there was one.
func (l *Lisp) Next() bool {
	i := slices.IndexFunc(l.queue, l.fits)
	if i < 0 {
		return false
	}
	e := l.queue[i]
	if l.queue = slices.Delete(l.queue, i, i+1); e.query != nil {
		return l.Look(e.query)
	}
	if e.command == nil {
		l.screen.Echo(l.Prompt(), e.line)
	}
	l.resume(request{line: e.line, command: e.command})
	return true
}

// Look has an Idle Lisp start the queries that are not nil, and reports whether there were any.
func (l *Lisp) Look(queries ...pane.Query) bool {
	if queries = slices.DeleteFunc(queries, func(q pane.Query) bool { return q == nil }); len(queries) == 0 {
		return false
	}
	l.querying = true
	l.requests <- request{queries: queries, done: func(results []func()) {
		l.querying = false
		for _, apply := range results {
			if apply != nil {
				l.screen.Safely(apply)
			}
		}
	}}
	return true
}

// resume gives Lisp what it waits for.
func (l *Lisp) resume(r request) {
	l.waiting = nil
	l.screen.Resumes()
	// The last line of a paste may well run for ever, so what came before it is kept.
	l.hurried.Store(l.TypedAhead() > 1)
	l.requests <- r
}

// whenIdle calls do once Lisp waits and no query is under way.
func (l *Lisp) whenIdle(do func()) { l.Query(func(*pane.Tools) func() { return do }) }

// Answer answers the question that is being asked.
func (l *Lisp) Answer(answer interp.Answer) {
	l.whenIdle(func() {
		if l.Asking() {
			l.resume(request{answer: answer})
		}
	})
}

// Leave has Lisp take an exit in place of the input that it waits for.
func (l *Lisp) Leave(exit func(*interp.Machine), echo string) {
	l.whenIdle(func() {
		if !l.Asking() {
			l.screen.Echo(l.Prompt(), echo)
		}
		l.resume(request{leave: exit})
	})
}

// Interrupt stops the computation. Calls that follow closely are one, so that they
// do not break into the opening of the break.
func (l *Lisp) Interrupt() {
	if time.Since(l.interrupted) > time.Second {
		l.interrupted = time.Now()
		l.tools.Machine.Interrupt()
	}
}

// TypedAhead returns how many lines and commands wait for Lisp.
func (l *Lisp) TypedAhead() (lines int) {
	for _, e := range l.queue {
		if e.query == nil {
			lines++
		}
	}
	return lines
}

// DropTypeAhead forgets them.
func (l *Lisp) DropTypeAhead() {
	l.hurried.Store(false)
	l.queue = slices.DeleteFunc(l.queue, func(e errand) bool { return e.query == nil })
}
