package screen

import (
	"fmt"
	"slices"
	"strings"

	"lispx/ui/internal/help"
	"lispx/ui/internal/screen/internal/keymap"
	"lispx/ui/internal/text"
)

// Keys returns the help of all keys, with the given ones bound anew.
func Keys(rebound map[string][]string) []help.Entry {
	var o Options
	o.Settings.Keys = rebound
	return entries(newModel(nil, o).keys)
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
		if !keymap.IsKey(k) {
			const examples = `"w", "f5", "ctrl+t" and "alt+up"`
			return fmt.Errorf("%q is no key that a terminal sends: keys are spelt like %s", k, examples)
		}
	}
	return nil
}

func entries(bindings keymap.Map) []help.Entry {
	all := make([]help.Entry, len(bindings))
	for i, b := range bindings {
		all[i] = help.Entry{Kind: help.Key, Name: b.FullName, Args: strings.Join(b.Keys, " "), Help: b.Help}
	}
	return all
}

func (m *model) toggleHelp(open func(working []help.Entry)) {
	if m.panes.Focused == m.help {
		m.back()
		return
	}
	// The prompt's many keys are the least news.
	working := m.working()
	others := working.Where(func(b *keymap.Binding) bool { return b.Owner != m.prompt })
	open(entries(append(others, working.Where(func(b *keymap.Binding) bool { return b.Owner == m.prompt })...)))
}

// take is given the entry that was chosen in the help. It presses a key, and types a name.
func (m *model) take(e help.Entry) {
	m.back()
	before, after := e.Name, ""
	if e.Args != "" {
		before += " "
	}
	if e.List {
		before, after = "("+before, ")"
	}
	switch b := m.working().Named(e.Name); {
	case e.Kind == help.Key && b != nil:
		b.Do()
	case e.Kind == help.Key:
		m.Notice(text.New(text.Warning, "That key does not work here."))
	case m.prompt.Empty():
		m.Offer(before, after)
	case !strings.EqualFold(m.prompt.Word(), e.Name):
		m.Focus(nil)
		m.prompt.Type(e.Name)
	}
}
