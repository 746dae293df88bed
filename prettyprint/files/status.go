package files

import (
	"slices"
	"strings"

	"lispx/internal/kinds"
	"lispx/prettyprint/files/internal/catalog"
	"lispx/prettyprint/files/internal/host"
)

// A Status describes the files, as plain data.
type Status struct {
	Files []FileStatus
	Loose []Thing // the user's work that is in no file
	// Scratch holds the variables that would be loose, but that no code names.
	Scratch []Thing
	// AtRisk names in a few words what quitting would lose, if the work is protected.
	AtRisk string
}

// A FileStatus describes one file.
type FileStatus struct {
	Name, Path string
	Blank      bool // it is new, and its first save takes all that is loose
	Stale      bool // it has changed on disk
	Unsaved    int  // how many changes a save would make
	Things     []Thing
}

// A Thing is a function, a variable, a property, a macro, a record, advice or an edit macro.
type Thing struct {
	Name     string
	Variable bool
	Property string // the name of the property, if it is one or is a macro
	State    State

	Type string // as ADDTOFILE takes it
	Noun string // what such a thing is called
	// Drifted says that the program has changed it, which a save leaves out.
	Drifted bool
}

// A State says how a thing differs from its file.
type State uint8

// The states.
const (
	Saved State = iota
	Edited
	Added
	Removed
)

func (p *Package) things(keys []kinds.Key, state State) []Thing {
	all := slices.Grow([]Thing(nil), len(keys))
	for _, key := range keys {
		t := Thing{Name: key.Name.Name(), Variable: key.Kind == kinds.Variable, State: state,
			Type: key.Kind.Type(), Noun: key.Kind.Noun()}
		if t.Drifted = p.catalog.Ledger.Own(key) != nil && p.catalog.Ledger.Drifted(key); key.Property != nil &&
			key.Kind != kinds.EditMacro {
			t.Property = key.Property.Name()
		}
		all = append(all, t)
	}
	return all
}

// A listing is the things of a file, as they are in the glances that have one serial number.
type listing struct {
	things []Thing // with none Edited
	index  map[kinds.Key]int

	edited []kinds.Key
	marked []Thing // with those Edited
}

// thingsOf returns the same slice for as long as it would hold the same.
func (p *Package) thingsOf(c *catalog.Changes) []Thing {
	l := p.listings[c.File]
	if l == nil {
		keys := c.Things()
		l = &listing{things: p.things(keys, Saved), index: make(map[kinds.Key]int, len(keys))}
		for i, key := range keys {
			l.index[key] = i
		}
		for state, keys := range [][]kinds.Key{Added: c.Arrived, Removed: c.Removed} {
			for _, key := range keys {
				l.things[l.index[key]].State = State(state)
			}
		}
		p.listings[c.File] = l
	}
	if l.marked == nil || !slices.Equal(l.edited, c.Edited) {
		l.edited, l.marked = c.Edited, slices.Clone(l.things)
		for _, key := range c.Edited {
			l.marked[l.index[key]].State = Edited
		}
	}
	return l.marked
}

// Status returns the state of all files. The caller must not change it.
func (p *Package) Status() (s Status) {
	survey := p.catalog.Glance()
	if p.serial != survey.Serial {
		p.serial, p.listings = survey.Serial, map[*catalog.File]*listing{}
	}
	var risks []string
	for _, c := range survey.Files {
		f := FileStatus{Name: c.Label(), Path: c.Path, Blank: c.IsBlank(), Stale: c.Stale(), Unsaved: c.Count(),
			Things: p.thingsOf(c)}
		if s.Files = append(s.Files, f); f.Unsaved > 0 {
			risks = append(risks, f.Name)
		}
	}
	s.Loose, s.Scratch = p.things(survey.Loose, Added), p.things(survey.Scratch, Added)
	if p.guard.Load() != nil {
		s.AtRisk = host.Some(slices.Concat(risks, kinds.Names(survey.Loose)))
	}
	return s
}

// Diff returns what saving would change in the file of that Name, or with "" in
// every file, as a unified diff.
func (p *Package) Diff(name string) string {
	var all strings.Builder
	for _, c := range p.catalog.Survey().Files {
		if c.Count() > 0 && (name == "" || name == c.Label()) {
			all.WriteString(p.saver.Diff(c))
		}
	}
	return all.String()
}
