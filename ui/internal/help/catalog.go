// Package help gathers what the tables say of every function, command and key,
// and presents it: on the screen, as text, as completions and argument lists, and
// as the reference pages.
package help

import (
	"slices"
	"strings"

	"lispx/assistant"
	"lispx/assistant/debug"
	"lispx/interp"
	"lispx/ui/internal/pane"
)

// A Kind is the table that an entry comes from.
type Kind uint8

// The kinds of entries.
const (
	Function Kind = iota
	Word          // of CLISP
	EditCommand
	BreakCommand
	HistoryCommand
	Key
	UserFunction
	Variable
	Guide
)

func (k Kind) String() string {
	return [...]string{
		"function", "CLISP word", "edit command", "break command", "history command", "key",
		"your function", "variable", "guide",
	}[k]
}

// An Entry is the help for one thing.
type Entry struct {
	Kind    Kind
	Name    string   // of a key, its name in the settings file
	Args    string   // of a key, the keys that it is bound to
	List    bool     // it is written in parentheses
	Quoted  bool     // its arguments are not evaluated
	Help    string   // one line; a guide has more
	Example []string // input, after "> ", and output
}

// Usage returns e as it is typed.
func (e Entry) Usage() string {
	if e.Kind == Key {
		return e.Args
	}
	usage := strings.TrimSpace(e.Name + " " + e.Args)
	if e.List {
		return "(" + usage + ")"
	}
	return usage
}

// A Catalog is entries. It is plain data, for any goroutine.
type Catalog []Entry

// Gather returns the guides, the functions and commands of a workspace, and the given keys.
func Gather(t *pane.Tools, keys []Entry) Catalog {
	var functions []Entry
	for _, p := range t.Machine.Primitives() {
		functions = append(functions, primitive(p))
	}
	c := slices.Concat(guides(keys), byName(functions), byName(words(t, "")), editCommands(t, ""),
		commands(BreakCommand, debug.Commands(), ""), commands(HistoryCommand, t.Assistant.Commands(), ""), keys)
	examples := examplesOf(t.Machine.Dialect.Name)
	for i, e := range c {
		if c[i].Example = examples[e.Kind.String()+" "+e.Usage()]; c[i].Example == nil {
			c[i].Example = examples[e.Kind.String()+" "+e.Name]
		}
	}
	return c
}

func primitive(p *interp.Primitive) Entry {
	return Entry{Kind: Function, Name: p.Name, Args: p.Args, List: true, Quoted: p.Quoted, Help: p.Help}
}

func byName(entries []Entry) []Entry {
	slices.SortStableFunc(entries, func(a, b Entry) int { return strings.Compare(a.Name, b.Name) })
	return entries
}

func words(t *pane.Tools, start string) (entries []Entry) {
	for _, w := range t.DWIM.Words() {
		if startsWith(w.Name, start) {
			entries = append(entries, Entry{Kind: Word, Name: w.Name, Args: w.Args, Help: w.Help})
		}
	}
	return entries
}

func editCommands(t *pane.Tools, start string) (entries []Entry) {
	for _, c := range t.Editor.Commands() {
		if startsWith(c.Name, start) {
			entries = append(entries, Entry{Kind: EditCommand, Name: c.Name, Args: c.Args, List: c.List, Help: c.Help})
		}
	}
	return entries
}

func commands(kind Kind, table []assistant.Command, start string) (entries []Entry) {
	for _, c := range table {
		if startsWith(c.Name, start) {
			entries = append(entries, Entry{Kind: kind, Name: c.Name, Args: c.Args, Help: c.Help})
		}
	}
	return entries
}

// source returns a word for where e belongs.
func (e Entry) source() string {
	if group, _, ok := strings.Cut(e.Name, "."); ok && e.Kind == Key {
		return group + " key"
	}
	return strings.TrimSuffix(e.Kind.String(), " command")
}

func (c Catalog) only(kind Kind) (some Catalog) {
	for _, e := range c {
		if e.Kind == kind {
			some = append(some, e)
		}
	}
	return some
}

// workingAt returns the commands that a level takes.
func (c Catalog) workingAt(level assistant.Kind) Catalog {
	var own Catalog
	switch level {
	case assistant.EditLevel:
		own = c.only(EditCommand)
	case assistant.BreakLevel:
		own = c.only(BreakCommand)
	}
	return append(own, c.only(HistoryCommand)...)
}
