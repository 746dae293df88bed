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

	"lispx/ui/internal/help"
	"lispx/ui/internal/pane"
)

// A binding is a key of a pane, or of the screen itself, as the settings have left it.
type binding struct {
	pane.Key
	owner  pane.Pane // nil for the screen
	name   string    // such as "screen.quit"
	keys   key.Binding
	chosen bool // by the user, in the settings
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
			m.bindings = append(m.bindings, &binding{k, owner, name, key.NewBinding(key.WithKeys(keys...)), rebound})
		}
	}
	for _, p := range m.panes {
		add(p, p.Status().Name, p.Keys())
	}
	add(nil, "screen", m.keys())
}

func (m *model) is(s stroke, name string) bool {
	return slices.ContainsFunc(m.bindings, func(b *binding) bool { return b.name == name && key.Matches(s, b.keys) })
}

// working returns the bindings that work now, those that win a clash first: the
// user's own, and then those of the narrower scope.
func (m *model) working() (working []*binding) {
	for _, scope := range []pane.Scope{pane.EmptyPrompt, pane.Focused, pane.Anywhere} {
		for _, b := range m.bindings {
			if m.scopeOf(b) == scope && (b.When == nil || b.When()) {
				working = append(working, b)
			}
		}
	}
	slices.SortStableFunc(working, func(a, b *binding) int { return oneIf(b.chosen) - oneIf(a.chosen) })
	return working
}

// scopeOf returns the narrowest of a binding's scopes that holds now, or 0.
func (m *model) scopeOf(b *binding) pane.Scope {
	switch modal := m.questioned(); {
	case b.Scope&pane.Focused != 0 && m.focus == b.owner && !modal:
		return pane.Focused
	case b.Scope&pane.EmptyPrompt != 0 && m.focus == m.prompt && m.prompt.Empty() && m.comeBack == nil && !modal && !m.reading():
		return pane.EmptyPrompt
	}
	return b.Scope & pane.Anywhere
}

func (m *model) KeyFor(name string) string {
	for _, b := range m.bindings {
		if b.name == name && len(b.keys.Keys()) > 0 {
			return b.keys.Keys()[0]
		}
	}
	return name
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
