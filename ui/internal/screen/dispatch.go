package screen

import (
	"strings"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"lispx/interp"
	"lispx/ui/internal/pane"
	"lispx/ui/internal/screen/internal/link"
	"lispx/ui/internal/text"
)

// holdLimit is how long keys wait for Lisp before it counts as busy.
const holdLimit = 300 * time.Millisecond

// What a key means depends on what the keys before it have brought about. So after a
// command they are held until the panes have looked at its result.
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

// advance does all that can be done without waiting for Lisp. An idle Lisp gets what is
// queued for it, then the panes' looks, and only then the next key or a preview.
func (m *model) advance() {
	for {
		m.arrange()
		if m.lisp.Due() {
			m.hold()
		}
		if m.lisp.Idle() && !m.lisp.Next() && !m.look() && !m.follow() {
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

// look has the panes look that have not yet done so at their present width.
func (m *model) look() bool {
	var queries []pane.Query
	if len(m.widths) == 0 {
		queries = append(queries, func(t *pane.Tools) func() {
			now := situationOf(t)
			return func() { m.moveOn(now) }
		})
	}
	for _, p := range m.panes.All {
		if width := m.layout.InnerWidth(p.Status().Place); m.widths[p] != width {
			m.widths[p], m.previewed = width, nil
			queries = append(queries, p.Look(width))
		}
	}
	return m.lisp.Look(queries...)
}

// follow tells the panes who has the focus, and reports whether that has set Lisp to work.
func (m *model) follow() bool {
	for _, p := range m.panes.All {
		if follower, ok := p.(pane.Follower); ok {
			follower.Follow(p == m.panes.Focused || p == m.panes.ComeBack)
		}
	}
	if m.lisp.Due() {
		m.hold()
	}
	return m.lisp.Next()
}

func (m *model) preview() {
	draft := m.prompt.Draft
	if m.previewed != nil && *m.previewed == draft {
		return
	}
	var queries []pane.Query
	newText := m.previewed == nil || m.previewed.Text != draft.Text
	for _, p := range m.panes.All {
		// Only the prompt cares where the cursor is.
		if previewer, ok := p.(pane.Previewer); ok && (newText || p == m.prompt) {
			queries = append(queries, previewer.Preview(draft.Text, m.widths[p]))
		}
	}
	m.previewed = &draft
	m.lisp.Look(queries...)
}

// entered is given what was typed in the prompt.
func (m *model) entered(inputs []string) {
	m.transcript.Follow()
	for _, line := range inputs {
		m.lisp.Enter(line)
	}
	if len(inputs) == 1 && !m.lisp.Reading() {
		m.notice = adviceOnInput(inputs[0], m.keys)
	}
	// Who has typed something else over the offer is at the prompt by now.
	if len(inputs) > 0 && !strings.HasPrefix(inputs[0], m.offered) {
		m.panes.ComeBack = nil
	}
	m.giveBack()
}

// A listener is the model as a link.Screen.
type listener struct{ *model }

func (m listener) Safely(do func()) { m.safely(do) }

func (m listener) Output(style interp.Style, s string) {
	m.transcript.Write(style, s)
	m.sawError = m.sawError || style == interp.StyleError
}

func (m listener) Echo(prompt, input string) {
	m.transcript.Echo(m.prompt.Echo(text.New(text.Accent, prompt), input))
}

func (m listener) Waits(w link.Wait) {
	if w.Careful != "" {
		m.confirm(w.Careful, w.Risky)
	}
	clear(m.widths)
	m.hold()
}

func (m listener) Resumes() {
	if m.confirming != nil { // it is left by a reset
		m.close(m.confirming, nil)
	}
	m.welcome = false
	m.hold()
}

func (m listener) Refuses() {
	way := m.KeyFor("screen.interrupt")
	m.Notice(text.New(text.Warning, "The program is waiting for input: give it that, or press "+way+"."))
}
