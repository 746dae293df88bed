package screen

import (
	"slices"
	"strings"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"lispx/interp"
	"lispx/ui/internal/pane"
	"lispx/ui/internal/prompt"
	"lispx/ui/internal/text"
)

// holdLimit is how long keys wait for Lisp before it counts as busy.
const holdLimit = 300 * time.Millisecond

// A dispatcher decides what Lisp is given next.
type dispatcher struct {
	waiting  *wait // nil while Lisp runs
	querying bool
	queue    []errand

	widths    map[pane.Pane]int // of the panes that have looked since Lisp last ran
	previewed *prompt.Draft     // nil if a preview is due

	// What a key means depends on what the keys before it have brought about. So
	// after a command they are held until the panes have looked at its result.
	holding bool
	holds   int // tells the timer of this hold from older ones
	held    []tea.Msg

	spinning    bool
	interrupted time.Time
	quitting    bool // once Lisp waits and the panes have looked
}

// An errand is a query, or else a line of input.
type errand struct {
	query   pane.Query
	line    string
	command bool // a key made it, so it is no input for a program
}

// reading reports whether a program, and none of the tools, waits for a line.
func (m *model) reading() bool { return m.waiting != nil && *m.waiting == wait{} }

func (m *model) Busy() bool { return m.waiting == nil && !m.holding }

func (m *model) lispWaits(w wait) {
	m.waiting, m.interrupted = &w, time.Time{}
	if w.careful != "" {
		m.confirm(w.careful, w.risky)
	}
	clear(m.widths)
	m.hold()
}

func (m *model) enqueue(e errand) {
	if m.queue = append(m.queue, e); m.waiting != nil {
		m.hold()
	}
}

func (m *model) hold() {
	if m.holding {
		return
	}
	m.holds++
	this := m.holds
	m.holding = true
	m.commands = append(m.commands, tea.Tick(holdLimit, func(time.Time) tea.Msg {
		return call(func() { m.holding = m.holding && m.holds != this })
	}))
}

// advance does all that can be done without waiting for Lisp.
func (m *model) advance() {
	for {
		m.arrange()
		if m.waiting != nil && !m.querying && !m.runErrand() && !m.look() {
			if m.holding = false; m.quitting {
				m.quit()
			} else if len(m.held) == 0 {
				m.preview()
			}
		}
		if m.holding || len(m.held) == 0 {
			break
		}
		msg := m.held[0]
		m.held = m.held[1:]
		m.safely(func() { m.route(msg) })
	}
	if m.Busy() && !m.spinning {
		m.spinning, m.commands = true, append(m.commands, m.spinner.Tick)
	}
}

// runErrand starts the next errand, and reports whether there was one. Lines that
// were typed ahead are no answer to a question.
func (m *model) runErrand() bool {
	i := slices.IndexFunc(m.queue, func(e errand) bool { return e.query != nil || !m.asking() })
	if i < 0 {
		return false
	}
	e := m.queue[i]
	switch m.queue = slices.Delete(m.queue, i, i+1); {
	case e.query != nil:
		m.query([]pane.Query{e.query})
	case e.command && m.reading():
		m.Notice(text.New(text.Warning, "The program is waiting for input: give it that, or press "+m.KeyFor("screen.interrupt")+"."))
		return m.runErrand()
	default:
		m.echo(e.line)
		m.resume(request{line: e.line})
	}
	return true
}

func (m *model) echo(line string) {
	m.transcript.Echo(m.prompt.Echo(text.New(text.Accent, m.waiting.prompt), line))
}

// resume gives Lisp what it waits for.
func (m *model) resume(r request) {
	if m.confirming != nil { // it is left by a reset
		m.close(m.confirming, nil)
	}
	m.waiting, m.welcome = nil, false
	m.hold()
	// The last line of a paste may well run for ever, so what came before it is kept.
	m.console.hurried.Store(m.typedAhead() > 1)
	m.console.requests <- r
}

// leave has Lisp take an exit in place of the input that it waits for.
func (m *model) leave(exit func(*interp.Machine), echo string) {
	m.whenIdle(func() {
		if !m.asking() {
			m.echo(echo)
		}
		m.resume(request{leave: exit})
	})
}

// whenIdle calls do once Lisp waits and no query is under way.
func (m *model) whenIdle(do func()) {
	m.Query(func(*pane.Tools) func() { return do })
}

// query starts the queries that are not nil, and reports whether there were any.
func (m *model) query(queries []pane.Query) bool {
	if queries = slices.DeleteFunc(queries, func(q pane.Query) bool { return q == nil }); len(queries) == 0 {
		return false
	}
	m.querying = true
	m.console.requests <- request{queries: queries, done: func(results []func()) {
		m.querying = false
		for _, apply := range results {
			if apply != nil {
				m.safely(apply)
			}
		}
	}}
	return true
}

// look has the panes look that have not yet done so at their present width.
func (m *model) look() bool {
	var queries []pane.Query
	if len(m.widths) == 0 {
		queries = append(queries, m.lookAround)
	}
	for _, p := range m.panes {
		width := m.layout.innerWidth(p.Status().Place)
		if m.widths[p] != width {
			m.widths[p], m.previewed = width, nil
			queries = append(queries, p.Look(width))
		}
	}
	return m.query(queries)
}

func (m *model) preview() {
	draft := m.prompt.Draft
	if m.previewed != nil && *m.previewed == draft {
		return
	}
	var queries []pane.Query
	for _, p := range m.panes {
		// Only the prompt cares where the cursor is.
		if previewer, ok := p.(pane.Previewer); ok && (m.previewed == nil || m.previewed.Text != draft.Text || p == m.prompt) {
			queries = append(queries, previewer.Preview(draft.Text, m.widths[p]))
		}
	}
	m.previewed = &draft
	m.query(queries)
}

// entered is given what was typed in the prompt.
func (m *model) entered(inputs []string) {
	m.transcript.Follow()
	for _, line := range inputs {
		m.enqueue(errand{line: line})
	}
	if len(inputs) == 1 && !m.reading() {
		m.adviseOnInput(inputs[0])
	}
	// Who has typed something else over the offer is at the prompt by now.
	if len(inputs) > 0 && !strings.HasPrefix(inputs[0], m.offered) {
		m.comeBack = nil
	}
	m.giveBack()
}

// interrupt stops the computation. Presses that follow closely are one, so that
// they do not break into the opening of the break.
func (m *model) interrupt() {
	if time.Since(m.interrupted) > time.Second {
		m.interrupted = time.Now()
		m.console.tools.Machine.Interrupt()
	}
}

// typedAhead returns how many lines wait for Lisp.
func (m *model) typedAhead() (lines int) {
	for _, e := range m.queue {
		lines += oneIf(e.query == nil)
	}
	return lines
}

// dropTypeAhead forgets the keys and lines that have yet to be dealt with.
func (m *model) dropTypeAhead() {
	m.held = nil
	m.console.hurried.Store(false)
	m.queue = slices.DeleteFunc(m.queue, func(e errand) bool { return e.query == nil })
}
