// Package keymap joins the panes' tables of keys with the user's settings, and says
// which binding a key means.
package keymap

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	tea "github.com/charmbracelet/bubbletea"

	"lispx/ui/internal/pane"
)

// A Stroke is one key. It is spelt as in the tables.
type Stroke tea.KeyMsg

func (s Stroke) String() string {
	if s.Type == tea.KeySpace {
		s.Type, s.Runes = tea.KeyRunes, []rune("space")
	}
	return tea.KeyMsg(s).String()
}

// Text returns what the key types.
func (s Stroke) Text() string {
	switch {
	case s.Alt:
	case s.Type == tea.KeySpace:
		return " "
	case s.Type == tea.KeyRunes:
		return string(s.Runes)
	}
	return ""
}

// Letter returns the one character that the key types, in lower case, or 0.
func (s Stroke) Letter() rune {
	if s.Type != tea.KeyRunes || len(s.Runes) != 1 || s.Alt {
		return 0
	}
	return unicode.ToLower(s.Runes[0])
}

// IsKey reports whether a terminal can send a key of that name.
func IsKey(name string) bool {
	name = strings.TrimPrefix(name, "alt+")
	if r, size := utf8.DecodeRuneInString(name); size == len(name) {
		return size > 0 && r != ' ' && unicode.IsPrint(r)
	}
	for t := tea.KeyF20; t <= tea.KeyBackspace; t++ {
		if t != tea.KeyRunes && (Stroke{Type: t}).String() == name {
			return true
		}
	}
	return false
}

// A Binding is a key of a pane, or of the screen itself, as the settings have left it.
type Binding struct {
	pane.Key
	Owner    pane.Pane // nil for the screen
	FullName string    // such as "screen.quit"
	chosen   bool      // by the user, in the settings
}

// A Map is some bindings. Of those that clash, the first wins.
type Map []*Binding

// Add binds a table, with the keys that the user has rebound, by FullName.
func (m *Map) Add(owner pane.Pane, group string, table []pane.Key, rebound map[string][]string) {
	for _, k := range table {
		name := strings.ToLower(group) + "." + k.Name
		keys, chosen := rebound[name]
		if chosen {
			k.Keys = keys
		}
		k.Scope = cmp.Or(k.Scope, pane.Focused)
		*m = append(*m, &Binding{k, owner, name, chosen})
	}
}

// Where returns the bindings that pass a test.
func (m Map) Where(test func(*Binding) bool) (some Map) {
	for _, b := range m {
		if test(b) {
			some = append(some, b)
		}
	}
	return some
}

// Find returns the binding of a key, or nil.
func (m Map) Find(s Stroke) *Binding {
	name := s.String()
	return m.first(func(b *Binding) bool { return slices.Contains(b.Keys, name) })
}

// Named returns the binding with a FullName, or nil.
func (m Map) Named(name string) *Binding {
	return m.first(func(b *Binding) bool { return b.FullName == name })
}

func (m Map) first(test func(*Binding) bool) *Binding {
	if i := slices.IndexFunc(m, test); i >= 0 {
		return m[i]
	}
	return nil
}

// Is reports whether a key is bound to a name.
func (m Map) Is(s Stroke, name string) bool { return slices.Contains(m.Named(name).Keys, s.String()) }

// KeyFor returns the key that a name is bound to, or else the name.
func (m Map) KeyFor(name string) string {
	if b := m.Named(name); b != nil && len(b.Keys) > 0 {
		return b.Keys[0]
	}
	return name
}

// Working returns the bindings that work with the given focus, which may be nil: the
// user's own first, and then those of the narrower scope.
func (m Map) Working(focus pane.Pane, emptyPrompt bool) Map {
	narrowest := func(b *Binding) pane.Scope {
		switch {
		case b.Scope&pane.Focused != 0 && focus != nil && focus == b.Owner:
			return pane.Focused
		case b.Scope&pane.EmptyPrompt != 0 && emptyPrompt:
			return pane.EmptyPrompt
		}
		return b.Scope & pane.Anywhere
	}
	var working Map
	for _, chosen := range []bool{true, false} {
		for _, scope := range []pane.Scope{pane.EmptyPrompt, pane.Focused, pane.Anywhere} {
			for _, b := range m {
				if b.chosen == chosen && narrowest(b) == scope && (b.When == nil || b.When()) {
					working = append(working, b)
				}
			}
		}
	}
	return working
}
