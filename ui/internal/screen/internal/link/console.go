package link

import (
	"sync"
	"sync/atomic"
	"time"

	"lispx/interp"
	"lispx/ui/internal/pane"
)

const (
	// maxBacklog is how many bytes Lisp can write ahead of the screen.
	maxBacklog = 128 << 10
	eventBytes = 48
	queryLimit = time.Second
	inTransit  = 60 * time.Millisecond
)

// An event comes from Lisp's goroutine: output, or else a function for the screen's.
type event struct {
	style  interp.Style
	output []byte
	do     func()
}

// A request is what Lisp is given while it waits: queries to run, or else its input.
type request struct {
	queries []pane.Query
	done    func(results []func())

	line    string
	command pane.Command // in place of a line
	answer  interp.Answer
	leave   func(*interp.Machine) // an exit, in place of an input
}

// A console is Lisp's end of the link, and what the two goroutines share.
type console struct {
	tools  *pane.Tools
	screen Screen
	onWait func(Wait) // is run on the screen's goroutine

	requests chan request
	wake     chan struct{} // holds a token if there may be events
	closed   chan struct{}
	hurried  atomic.Bool // several more lines wait for Lisp

	mutex   sync.Mutex
	room    *sync.Cond
	events  []event
	backlog int
}

func newConsole(tools *pane.Tools, screen Screen, onWait func(Wait)) *console {
	c := &console{
		tools: tools, screen: screen, onWait: onWait,
		requests: make(chan request, 1), wake: make(chan struct{}, 1), closed: make(chan struct{}),
	}
	c.room = sync.NewCond(&c.mutex)
	return c
}

// Closed returns a channel that is closed when the link is.
func (c *console) Closed() <-chan struct{} { return c.closed }

// News returns a channel that has a token when there may be something to Receive.
func (c *console) News() <-chan struct{} { return c.wake }

func (c *console) isClosed() bool {
	select {
	case <-c.closed:
		return true
	default:
		return false
	}
}

// close makes Lisp find the end of its input, wherever it is.
func (c *console) close() {
	close(c.closed)
	c.take()
	c.tools.Machine.Interrupt()
}

func (c *console) signal() {
	select {
	case c.wake <- struct{}{}:
	default:
	}
}

// Post runs do on the screen's goroutine, after the output so far.
func (c *console) Post(do func()) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.events = append(c.events, event{do: do})
	c.signal()
}

// OnlyOutput reports whether there is nothing to do but show text.
func (c *console) OnlyOutput() bool {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	return len(c.events) > 0 && c.events[len(c.events)-1].do == nil
}

// take returns the events so far.
func (c *console) take() []event {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	events := c.events
	c.events, c.backlog = nil, 0
	c.room.Broadcast()
	return events
}

// Write waits if the screen has fallen behind, so that endless output takes
// bounded memory.
func (c *console) Write(style interp.Style, text string) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	for c.backlog > maxBacklog && !c.isClosed() {
		c.room.Wait()
	}
	if c.isClosed() {
		return
	}
	if last := len(c.events) - 1; last < 0 || c.events[last].do != nil || c.events[last].style != style {
		c.events = append(c.events, event{style: style})
		c.backlog += eventBytes
		c.signal()
	}
	last := &c.events[len(c.events)-1]
	last.output = append(last.output, text...)
	c.backlog += len(text)
}

func (c *console) ReadLine(prompt string) (string, error) {
	m := c.tools.Machine
	r := c.await(Wait{Prompt: prompt})
	for r.command != nil && !c.submit(prompt, r.command) {
		c.Post(c.screen.Refuses)
		r = c.await(Wait{Prompt: prompt})
	}
	m.Terminal.Column = 0 // the echo has ended the line
	if r.leave != nil {
		r.leave(m)
	}
	return r.line, nil
}

// submit hands a key's command to the loop that is reading, and has it echoed as if
// it had been typed.
func (c *console) submit(prompt string, command pane.Command) bool {
	if quiet, ok := command.(pane.Quiet); ok {
		return c.tools.Assistant.SubmitQuietly(func() { quiet.Run(c.tools) }, quiet.Words(c.tools)...)
	}
	typed := command.Text(c.tools)
	if !c.tools.Assistant.Submit(command.Words(c.tools)...) {
		return false
	}
	c.Post(func() { c.screen.Echo(prompt, typed) })
	return true
}

func (c *console) Ask() bool {
	m := c.tools.Machine
	r := c.await(Wait{Question: true})
	if r.leave != nil {
		m.Terminal.Write(interp.StyleRemark, "NO\n")
		r.leave(m)
	}
	return r.answer == interp.Yes
}

// Confirm implements interp.Confirmer.
func (c *console) Confirm(question string, risky interp.Answer) interp.Answer {
	// What was typed ahead may still be on its way, above all while the screen starts.
	// It must arrive before the question shows, to be told from an answer.
	running := make(chan struct{})
	c.Post(func() { close(running) })
	select {
	case <-running:
		time.Sleep(inTransit)
	case <-c.closed:
	}
	m := c.tools.Machine
	r := c.await(Wait{Question: true, Careful: question, Risky: risky})
	m.ClearInterrupt()
	if m.Terminal.Write(interp.StyleRemark, question+" "); r.leave != nil {
		m.Terminal.Write(interp.StyleRemark, "NOT ANSWERED\n")
		r.leave(m)
	}
	return r.answer
}

// await runs queries until the input comes.
func (c *console) await(w Wait) request {
	c.Post(func() { c.onWait(w) })
	for {
		select {
		case <-c.closed:
			return request{leave: (*interp.Machine).Quit}
		case r := <-c.requests:
			if r.done == nil {
				return r
			}
			results := make([]func(), len(r.queries))
			for i, q := range r.queries {
				results[i] = c.run(q)
			}
			c.Post(func() { r.done(results) })
		}
	}
}

// run runs a query so that the program cannot tell.
func (c *console) run(q pane.Query) (apply func()) {
	m := c.tools.Machine
	defer m.HideFaults()()
	terminal, lastError := *m.Terminal, m.LastError()
	m.Terminal.Console = deaf{}
	m.ClearInterrupt()
	fired := make(chan struct{})
	limit := time.AfterFunc(queryLimit, func() {
		m.Interrupt()
		close(fired)
	})
	// Only a TopLevel stops every kind of exit.
	_ = m.Catch(interp.TopLevel, func() {
		_ = m.Catch(interp.Quiet, func() { apply = q(c.tools) }) // a query that fails has no result
	})
	if !limit.Stop() {
		<-fired
	}
	m.ClearInterrupt()
	*m.Terminal = terminal
	m.SetLastError(lastError)
	return apply
}

// deaf is the console during a query.
type deaf struct{}

func (deaf) ReadLine(string) (string, error) { return "", interp.ErrAborted }
func (deaf) Write(interp.Style, string)      {}
func (deaf) Ask() bool                       { return false }
