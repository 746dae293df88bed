package screen

import (
	"slices"
	"strings"

	"lispx/ui/internal/help"
	"lispx/ui/internal/text"
)

// Keys returns the help of all keys, with the given ones bound anew.
func Keys(rebound map[string][]string) []help.Entry {
	var o Options
	o.Settings.Keys = rebound
	return entries(newModel(nil, o).bindings)
}

func entries(bindings []*binding) []help.Entry {
	all := make([]help.Entry, len(bindings))
	for i, b := range bindings {
		all[i] = help.Entry{Kind: help.Key, Name: b.name, Args: strings.Join(b.keys.Keys(), " "), Help: b.Help}
	}
	return all
}

func (m *model) toggleHelp(open func(working []help.Entry)) {
	if m.focus == m.help {
		m.back()
		return
	}
	// The prompt's many keys are the least news.
	working := m.working()
	slices.SortStableFunc(working, func(a, b *binding) int { return oneIf(a.owner == m.prompt) - oneIf(b.owner == m.prompt) })
	open(entries(working))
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
