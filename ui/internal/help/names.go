package help

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"lispx/assistant"
	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/ui/internal/pane"
	"lispx/ui/internal/text"
)

// Completions returns the commands, functions and variables that start with
// prefix, in any case, and while editing the atoms of the code too.
func Completions(t *pane.Tools, prefix string) []string {
	const mostCells = 100_000
	m := t.Machine
	var names []string
	for _, c := range slices.Concat(commandsHere(t, prefix), words(t, prefix)) {
		if startsWith(c.Name, prefix) {
			names = append(names, c.Name)
		}
	}
	for s := range m.Symbols() {
		if _, bound := s.Value(); startsWith(s.Name(), prefix) && (bound || !m.Dialect.Definition(m, s).IsNil()) {
			names = append(names, m.Text(s.Atom(), true))
		}
	}
	if session := t.Editor.Session(); session != nil {
		seen := map[*sexp.Cell]bool{}
		for todo := []sexp.Value{session.Chain().Top()}; len(todo) > 0 && len(seen) < mostCells; todo = todo[1:] {
			if x, c := todo[0], todo[0].Cell(); c != nil && !seen[c] {
				seen[c], todo = true, append(todo, c.Car(), c.Cdr())
			} else if x.Symbol() != nil && startsWith(x.Symbol().Name(), prefix) {
				names = append(names, m.Text(x, true))
			}
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

func startsWith(name, prefix string) bool {
	return len(name) >= len(prefix) && strings.EqualFold(name[:len(prefix)], prefix)
}

// FileCompletions returns the paths that start with prefix, its last part in any case.
func FileCompletions(prefix string) (paths []string) {
	folder, start := filepath.Split(prefix)
	entries, _ := os.ReadDir(folder + ".") // a folder that cannot be read has no completions
	for _, entry := range entries {
		name := entry.Name()
		if !startsWith(name, start) || start == "" && name[0] == '.' || strings.HasSuffix(name, "~") {
			continue
		}
		if entry.IsDir() {
			name += "/"
		}
		paths = append(paths, folder+name)
	}
	return paths
}

// CommonStart returns what all of some completions start with.
func CommonStart(names []string) (common string) {
	for i, name := range names {
		if i == 0 {
			common = name
		}
		for !strings.HasPrefix(name, common) {
			common = text.WithoutLast(common)
		}
	}
	return common
}

// commandsHere returns the commands with some start that the level that is reading takes.
func commandsHere(t *pane.Tools, start string) []Entry {
	status := t.Assistant.Status()
	var entries []Entry
	if status.Kind == assistant.EditLevel {
		entries = editCommands(t, start)
	}
	entries = append(entries, commands(BreakCommand, status.Commands, start)...)
	for i, e := range entries {
		entries[i].Name = t.Machine.Dialect.InCase(e.Name)
	}
	return entries
}

// A Call is a word that stands first in what is being typed, or in a list in it.
type Call struct {
	Name      string
	Argument  int  // the one at the cursor, from 0; negative at the name
	Outermost bool // so it may be a command
	Bare      bool // no parenthesis precedes it
}

// Signature returns the usage and the help of the first call whose name is known.
func Signature(t *pane.Tools, calls []Call) text.Line {
	for _, call := range calls {
		if call.Outermost {
			for _, e := range commandsHere(t, call.Name) {
				if strings.EqualFold(e.Name, call.Name) && e.List != call.Bare &&
					(e.List || e.Args != "" || call.Argument < 0) {
					return e.signature(call.Argument)
				}
			}
		}
		if e, ok := function(t.Machine, call.Name); ok {
			return e.signature(call.Argument)
		}
		if named := Catalog(words(t, call.Name)).named(call.Name); named != nil && !call.Bare {
			return named[0].signature(-1) // its operands are not counted off
		}
	}
	return nil
}

func (e Entry) signature(argument int) text.Line {
	args := strings.Fields(e.Args)
	if n := slices.IndexFunc(args, func(a string) bool { return strings.Contains(a, "...") }); n >= 0 {
		argument = min(argument, n)
	}
	line := text.New(text.Function, e.Name)
	for i, arg := range args {
		if line = line.Add(text.Plain, " "); i == argument {
			line = line.AddMarked(text.Strong, text.Tail, arg)
		} else {
			line = line.Add(text.Plain, arg)
		}
	}
	if e.List {
		line = text.Join(text.New(text.Faint, "("), line).Add(text.Faint, ")")
	}
	return line.Add(text.Faint, "  "+e.Help)
}

// function describes the function that a typed name has now, the user's or a built-in one.
func function(m *interp.Machine, name string) (Entry, bool) {
	for _, spelling := range []string{name, m.Dialect.InCase(name)} {
		atom, _ := m.Lookup(spelling)
		if atom.Symbol() == nil {
			continue
		}
		if p := interp.AsPrimitive(m.Dialect.Definition(m, atom.Symbol())); p != nil {
			e := primitive(p)
			e.Name = spelling
			return e, true
		}
		if callee, ok := m.Dialect.Resolve(m, atom); ok {
			return Entry{
				Kind: UserFunction, Name: spelling, List: true, Args: parameters(callee), Quoted: callee.Quoted,
			}, true
		}
	}
	return Entry{}, false
}

// variable describes the variable that a typed name is, if it has a value.
func variable(m *interp.Machine, name string) (Entry, bool) {
	for _, spelling := range []string{name, m.Dialect.InCase(name)} {
		if atom, _ := m.Lookup(spelling); atom.Symbol() != nil {
			if v, ok := atom.Symbol().Value(); ok {
				return Entry{Kind: Variable, Name: spelling, Help: "Its value is " + m.Brief(v, 3, 12)}, true
			}
		}
	}
	return Entry{}, false
}

func parameters(callee interp.Callee) string {
	var names []string
	for _, s := range callee.Vars {
		if s == nil {
			names = append(names, "NIL")
		} else {
			names = append(names, s.Name())
		}
	}
	for _, s := range []*sexp.Symbol{callee.Rest, callee.Count} {
		if s != nil {
			names = append(names, s.Name()+"...")
		}
	}
	return strings.Join(names, " ")
}
