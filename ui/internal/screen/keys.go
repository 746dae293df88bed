package screen

import (
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"lispx/assistant"
	"lispx/interp"
	"lispx/ui/internal/help"
	"lispx/ui/internal/pane"
	"lispx/ui/internal/prompt"
	"lispx/ui/internal/text"
)

// away reports whether the focus is elsewhere than in the prompt, or only lent to that.
func (m *model) away() bool { return m.panes.Focused != m.prompt || m.panes.ComeBack != nil }

func (m *model) ownKeys() []pane.Key {
	nested := func() bool {
		return m.situation.status.Kind != assistant.TopLevel || m.lisp.Reading() || m.lisp.Asking()
	}
	atTop := func() bool { return m.lisp.Waiting() && !nested() }
	several := func() bool { return len(m.panes.Cycle()) > 1 }
	openPalette := func() { m.toggleHelp(m.help.OpenPalette) }
	openHelp := func() { m.toggleHelp(func(working []help.Entry) { m.help.OpenHelp(working, m.prompt.Word()) }) }
	return []pane.Key{
		{Name: "back", Keys: []string{"esc", "ctrl+g"}, Scope: pane.Anywhere, When: m.away, Hint: "back", Do: m.back,
			Help: "Goes back to where the focus came from."},
		{Name: "interrupt", Keys: []string{"ctrl+c"}, Scope: pane.Anywhere, Do: m.cancel,
			Help: "Interrupts the program into a break; at a prompt, clears the line."},
		{Name: "reset", Keys: []string{"ctrl+d"}, Scope: pane.Anywhere, When: nested, Hint: "top level", Do: m.reset,
			Help: "Leaves every break and editor for the top level, as RESET does."},
		{Name: "end", Keys: []string{"ctrl+d"}, Scope: pane.EmptyPrompt, When: atTop, Do: m.quit,
			Help: "Quits, from an empty prompt at the top level."},
		{Name: "next-pane", Keys: []string{"ctrl+o"}, Scope: pane.Anywhere, When: several, Hint: "pane", Do: m.nextPane,
			Help: "Moves the focus to the next pane."},
		{Name: "zoom", Keys: []string{"ctrl+]"}, Scope: pane.Anywhere, Do: func() { m.panes.Zoomed = !m.panes.Zoomed },
			Help: "Gives the whole screen to the pane that has the focus, or to the transcript; again to undo that."},
		{Name: "border-up", Keys: []string{"ctrl+up", "alt+up"}, Scope: pane.Anywhere,
			Do: func() { m.layout.MoveBorder(m.layout.Border() - 2) }, Help: "Gives the transcript more rows."},
		{Name: "border-down", Keys: []string{"ctrl+down", "alt+down"}, Scope: pane.Anywhere,
			Do: func() { m.layout.MoveBorder(m.layout.Border() + 2) }, Help: "Gives the code more rows."},
		{Name: "suspend", Keys: []string{"ctrl+z"}, Scope: pane.Anywhere, Do: m.suspend,
			Help: "Suspends lispx; the shell's fg brings it back."},
		{Name: "palette", Keys: []string{"f2", "ctrl+x"}, Scope: pane.Anywhere, Hint: "commands", Do: openPalette,
			Help: "Finds a key or command that works here by what it does, and runs it."},
		{Name: "quit", Keys: []string{"ctrl+q"}, Scope: pane.Anywhere, Hint: "quit", Do: m.quit,
			Help: "Quits, and asks first if work is unsaved."},
		{Name: "help", Keys: []string{"f1"}, Scope: pane.Anywhere, Hint: "help", Do: openHelp,
			Help: "Opens the help, at the word under the cursor if there is one."},
	}
}

func (m *model) back() {
	if m.panes.Focused == m.prompt {
		m.prompt.Set(prompt.Draft{})
		m.giveBack()
	} else {
		m.Focus(m.panes.ComeBack)
	}
}

func (m *model) cancel() {
	m.held = nil
	switch m.lisp.DropTypeAhead(); {
	case !m.lisp.Waiting():
		m.lisp.Interrupt()
	case m.confirming != nil:
		m.close(m.confirming, m.confirming.Cancel)
	case m.lisp.Asking():
		m.lisp.Leave((*interp.Machine).AbortToPrompt, "")
	case m.away():
		m.back()
	case !m.prompt.Empty():
		m.prompt.Set(prompt.Draft{})
	case m.lisp.Reading():
		m.lisp.Leave((*interp.Machine).AbortToPrompt, "^C")
	default:
		m.Notice(text.New(text.Faint, "Nothing is running."))
	}
}

func (m *model) reset() {
	if m.lisp.Waiting() {
		m.Focus(nil)
		m.lisp.Leave((*interp.Machine).Reset, "(RESET)")
	}
}

// quit first stops a program that is running, since only then can the panes see what
// is unsaved. Asked again meanwhile, it goes by what they saw last.
func (m *model) quit() {
	if m.quitting = !m.lisp.Waiting() && !m.quitting; m.quitting {
		m.cancel()
		m.hold()
		return
	}
	quit := func() { m.commands = append(m.commands, tea.Quit) }
	for _, p := range slices.Backward(m.panes.All) { // so that the first pane asks first
		if guard, ok := p.(pane.Guard); ok {
			next := quit
			quit = func() { guard.BeforeQuit(next) }
		}
	}
	quit()
}

func (m *model) nextPane() {
	cycle := m.panes.Cycle()
	m.Focus(cycle[(slices.Index(cycle, m.panes.Focused)+1)%len(cycle)])
}
