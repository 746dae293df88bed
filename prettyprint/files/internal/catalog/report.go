package catalog

import (
	"slices"
	"strings"

	"lispx/internal/kinds"
	"lispx/interp/sexp"
	"lispx/prettyprint/files/internal/coms"
)

// Update is Survey, and brings the Lisp data that describe the files up to date.
func (c *Catalog) Update() Survey {
	m, s := c.M, c.Survey()
	if !c.HasCommands() {
		return s
	}
	for _, entry := range m.Elements(m.Var("PRETTYTYPELST")) {
		list, kind := entry.Car().Symbol(), entry.Nth(1)
		if list == nil || kind.Is("FNS") || kind.Is("VARS") {
			continue
		}
		for _, f := range s.Files {
			for _, name := range c.ElementsOf(f.Commands(), kind) {
				if m.Memb(name, m.Var(list.Name())) != nil {
					f.Marked = append(f.Marked, name)
					c.Enrol(list.Name(), name, false)
				}
			}
		}
	}
	for _, f := range s.Files {
		f.SetProperty(f.Names())
	}
	var functions sexp.Builder
	for _, key := range s.Loose {
		if key.Kind == kinds.Function {
			functions.Add(&m.Heap, key.Name.Atom())
		}
	}
	m.Unlogged(func() { m.SetVar("CHANGEDFNSLST", functions.List()) })
	return s
}

// Names returns the names of all that is unsaved in a file.
func (c *Changes) Names() (names []sexp.Value) {
	seen := map[*sexp.Symbol]bool{}
	for _, key := range c.Keys() {
		if !seen[key.Name] {
			names, seen[key.Name] = append(names, key.Name.Atom()), true
		}
	}
	return append(names, c.Marked...)
}

// Series returns names with commas between them.
func (c *Catalog) Series(names []sexp.Value) string {
	texts := make([]string, len(names))
	for i, name := range names {
		texts[i] = c.M.Text(name, false)
	}
	return strings.Join(texts, ", ")
}

// ReportLoose names the loose things, kind by kind.
func (c *Catalog) ReportLoose(s Survey) {
	m, types := c.M, c.M.Elements(c.M.Var("PRETTYTYPELST"))
	isBookkeeping := func(key kinds.Key) bool {
		return slices.ContainsFunc(types, func(entry sexp.Value) bool { return entry.Car() == key.Name.Atom() })
	}
	for _, kind := range []kinds.Kind{
		kinds.Variable, kinds.Property, kinds.Advice, kinds.EditMacro, kinds.Macro, kinds.Function, kinds.Record,
	} {
		var names []string
		for _, key := range s.Loose {
			if key.Kind == kind && !isBookkeeping(key) {
				names = append(names, key.String())
			}
		}
		if names != nil {
			c.Remark("The %s not in any file: %s", kind.Plural(), strings.Join(names, ", "))
		}
	}
	for _, entry := range types {
		list := entry.Car().Symbol()
		if list != nil && !entry.Nth(1).Is("FNS") && !entry.Nth(2).IsNil() && m.Var(list.Name()).IsCell() {
			c.Remark("The %s not in any file: %s", m.Text(entry.Nth(2), false),
				c.Series(m.Elements(m.Var(list.Name()))))
		}
	}
}

// ElementsOf returns what the commands of one type name. A macro with a property
// PRETTYTYPE answers for itself.
func (c *Catalog) ElementsOf(commands, kind sexp.Value) (names []sexp.Value) {
	m, word := c.M, coms.TypeOf(c.M, kind)
	contents := coms.Search(m, c.Streams, commands, func(com sexp.Value) bool {
		fn := m.Prop(com.Car(), m.Intern("PRETTYTYPE"))
		if !fn.IsNil() {
			names = append(names, m.Elements(m.Call(fn, com, kind))...)
		}
		return !fn.IsNil()
	})
	for _, list := range contents.Lists {
		for _, v := range m.Elements(list.Get(m)) {
			switch {
			case word == "VARS" && list.Type == word && v.IsCell():
				names = append(names, v.Car())
			case list.Type == word || list.Type+"S" == word, word == "VARS" && list.Type == "COMS" && !v.IsCell():
				names = append(names, v)
			}
		}
	}
	return names
}
