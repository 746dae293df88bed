package screen

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"lispx/assistant"
	"lispx/interp"
	"lispx/ui/internal/help"
	"lispx/ui/internal/pane"
	"lispx/ui/internal/prompt"
	"lispx/ui/internal/text"
)

// A binding is a key of a pane, or of the screen itself, as the settings have left it.
type binding struct {
	pane.Key
	owner pane.Pane // nil for the screen
	name  string    // such as "screen.quit"
	keys  key.Binding
}

func (m *model) bind() {
	add := func(owner pane.Pane, group string, table []pane.Key) {
		for _, k := range table {
			name := strings.ToLower(group) + "." + k.Name
			keys, rebound := m.options.Settings.Keys[name]
			if !rebound {
				keys = k.Keys
			}
			k.Scope = cmp.Or(k.Scope, pane.Focused)
			m.bindings = append(m.bindings, &binding{k, owner, name, key.NewBinding(key.WithKeys(keys...))})
		}
	}
	for _, p := range m.panes {
		add(p, p.Status().Name, p.Keys())
	}
	add(nil, "screen", m.keys())
}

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

func (m *model) quit() {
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
		return !status.Showing || status.Place == pane.Overlay || status.Place == pane.Banner
	})
}

func (m *model) nextPane() {
	cycle := m.cycle()
	m.Focus(cycle[(slices.Index(cycle, m.focus)+1)%len(cycle)])
}

func (m *model) toggleHelp(open func(working []help.Entry)) {
	if m.focus == m.help {
		m.back()
		return
	}
	// The prompt's many keys are the least news.
	working := m.working()
	slices.SortStableFunc(working, func(a, b *binding) int { return rank(a.owner == m.prompt) - rank(b.owner == m.prompt) })
	open(entries(working))
}

func rank(last bool) int {
	if last {
		return 1
	}
	return 0
}

// take is given the entry that was chosen in the help.
func (m *model) take(e help.Entry) {
	m.back()
	if e.Kind != help.Key {
		m.insertName(e)
		return
	}
	for _, b := range m.working() {
		if b.name == e.Name {
			b.Do()
			return
		}
	}
	m.Notice(text.New(text.Warning, "That key does not work here."))
}

func (m *model) insertName(e help.Entry) {
	before, after := e.Name, ""
	if e.Args != "" {
		before += " "
	}
	if e.List {
		before, after = "("+before, ")"
	}
	switch {
	case m.prompt.Empty():
		m.Offer(before, after)
	case !strings.EqualFold(m.prompt.Word(), e.Name):
		m.Focus(nil)
		m.prompt.Type(e.Name)
	}
}

func entries(bindings []*binding) []help.Entry {
	all := make([]help.Entry, len(bindings))
	for i, b := range bindings {
		all[i] = help.Entry{Kind: help.Key, Name: b.name, Args: strings.Join(b.keys.Keys(), " "), Help: b.Help}
	}
	return all
}

func (m *model) KeyFor(name string) string {
	for _, b := range m.bindings {
		if b.name == name && len(b.keys.Keys()) > 0 {
			return b.keys.Keys()[0]
		}
	}
	return name
}

// Keys returns the help of all keys, with the given ones bound anew.
func Keys(rebound map[string][]string) []help.Entry {
	var o Options
	o.Settings.Keys = rebound
	return entries(newModel(nil, o).bindings)
}

// CheckKey says what is wrong with a binding in the settings, if anything is.
func CheckKey(name string, keys []string) error {
	known := help.Catalog(Keys(nil))
	if !slices.ContainsFunc(known, func(e help.Entry) bool { return e.Name == name }) {
		if nearest := known.Nearest(name); nearest != nil {
			return fmt.Errorf("no key is named %s: perhaps %s", name, nearest[0])
		}
		return fmt.Errorf("no key is named %s: `lispx help keys` lists them", name)
	}
	for _, k := range keys {
		if !isKey(strings.TrimPrefix(k, "alt+")) {
			return fmt.Errorf(`%q is no key that a terminal sends: keys are spelt like "w", "f5", "ctrl+t" and "alt+up"`, k)
		}
	}
	return nil
}

func isKey(name string) bool {
	if r, size := utf8.DecodeRuneInString(name); size == len(name) {
		return size > 0 && r != ' ' && unicode.IsPrint(r)
	}
	for t := tea.KeyF20; t <= tea.KeyBackspace; t++ {
		if t != tea.KeyRunes && stroke(tea.KeyMsg{Type: t}).String() == name {
			return true
		}
	}
	return false
}
