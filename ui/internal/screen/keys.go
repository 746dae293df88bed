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

func (m *model) keys() []pane.Key {
	elsewhere := func() bool { return m.focus != m.prompt || m.comeBack != nil }
	nested := func() bool { return m.situation.status.Kind != assistant.TopLevel || m.reading() || m.asking() }
	return []pane.Key{
		{Name: "back", Keys: []string{"esc", "ctrl+g"}, Scope: pane.Anywhere, When: elsewhere, Hint: "back", Help: "Goes back to where the focus came from.", Do: m.back},
		{Name: "interrupt", Keys: []string{"ctrl+c"}, Scope: pane.Anywhere, Help: "Interrupts the program into a break; at a prompt, clears the line.", Do: m.cancel},
		{Name: "reset", Keys: []string{"ctrl+d"}, Scope: pane.Anywhere, When: nested, Hint: "top level", Help: "Leaves every break and editor for the top level, as RESET does.", Do: m.reset},
		{Name: "end", Keys: []string{"ctrl+d"}, Scope: pane.EmptyPrompt, When: func() bool { return m.waiting != nil && !nested() }, Help: "Quits, from an empty prompt at the top level.", Do: m.quit},
		{Name: "next-pane", Keys: []string{"ctrl+o"}, Scope: pane.Anywhere, When: func() bool { return len(m.cycle()) > 1 }, Hint: "pane", Help: "Moves the focus to the next pane.", Do: m.nextPane},
		{Name: "suspend", Keys: []string{"ctrl+z"}, Scope: pane.Anywhere, Help: "Suspends lispx; the shell's fg brings it back.", Do: m.suspend},
		{Name: "palette", Keys: []string{"f2", "ctrl+x"}, Scope: pane.Anywhere, Hint: "commands", Help: "Finds a key or command that works here by what it does, and runs it.", Do: func() {
			m.toggleHelp(func(working []help.Entry) { m.help.OpenPalette(working) })
		}},
		{Name: "quit", Keys: []string{"ctrl+q"}, Scope: pane.Anywhere, Hint: "quit", Help: "Quits, and asks first if work is unsaved.", Do: m.quit},
		{Name: "help", Keys: []string{"f1"}, Scope: pane.Anywhere, Hint: "help", Help: "Opens the help, at the word under the cursor if there is one.", Do: func() {
			m.toggleHelp(func(working []help.Entry) { m.help.OpenHelp(working, m.prompt.Word()) })
		}},
	}
}

func (m *model) back() {
	if m.focus == m.prompt {
		m.prompt.Set(prompt.Draft{})
		m.giveBack()
	} else {
		m.Focus(m.comeBack)
	}
}

func (m *model) cancel() {
	switch m.dropTypeAhead(); {
	case m.waiting == nil:
		m.interrupt()
	case m.confirming != nil:
		m.close(m.confirming, m.confirming.cancel)
	case m.asking():
		m.leave((*interp.Machine).AbortToPrompt, "")
	case m.focus != m.prompt || m.comeBack != nil:
		m.back()
	case !m.prompt.Empty():
		m.prompt.Set(prompt.Draft{})
	case m.reading():
		m.leave((*interp.Machine).AbortToPrompt, "^C")
	default:
		m.Notice(text.New(text.Faint, "Nothing is running."))
	}
}

func (m *model) reset() {
	if m.waiting != nil {
		m.Focus(nil)
		m.leave((*interp.Machine).Reset, "(RESET)")
	}
}

// quit first stops a program that is running, since only then can the panes see what
// is unsaved. Asked again meanwhile, it goes by what they saw last.
func (m *model) quit() {
	if m.quitting = m.waiting == nil && !m.quitting; m.quitting {
		m.cancel()
		m.hold()
		return
	}
	quit := func() { m.commands = append(m.commands, tea.Quit) }
	for _, p := range m.panes {
		if guard, ok := p.(pane.Guard); ok {
			next := quit
			quit = func() { guard.BeforeQuit(next) }
		}
	}
	quit()
}

// cycle returns the panes that can have the focus.
func (m *model) cycle() []pane.Pane {
	return slices.DeleteFunc(slices.Clone(m.panes), func(p pane.Pane) bool {
		status := p.Status()
		return !status.Showing || status.Place.Passing() || status.Place == pane.Banner
	})
}

func (m *model) nextPane() {
	cycle := m.cycle()
	m.Focus(cycle[(slices.Index(cycle, m.focus)+1)%len(cycle)])
}
