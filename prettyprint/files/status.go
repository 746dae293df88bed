package files

import (
	"slices"
	"strings"

	"lispx/prettyprint/files/internal/source"
)

// A Status describes the files, as plain data.
type Status struct {
	Files []FileStatus
	Loose []Thing // the user's functions that are in no file
	// AtRisk names in a few words what quitting would lose, if the work is protected.
	AtRisk string
}

// A FileStatus describes one file.
type FileStatus struct {
	Name, Path string
	Blank      bool // it is new, and its first save takes the functions that are in no file
	Stale      bool // it has changed on disk
	Unsaved    int  // how many changes a save would make
	Things     []Thing
}

// A Thing is a function, a variable or a property.
type Thing struct {
	Name     string
	Variable bool
	Property string // the name of the property, if it is one
	State    State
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

func thing(key source.Key, state State) Thing {
	t := Thing{Name: key.Name.Name(), Variable: key.Kind == source.Variable, State: state}
	if key.Property != nil {
		t.Property = key.Property.Name()
	}
	return t
}

// Status returns the state of all files.
func (p *Package) Status() (s Status) {
	all := p.allChanges()
	var risks, loose []string
	for _, c := range all {
		states := map[source.Key]State{}
		for state, keys := range [][]source.Key{Edited: c.edited, Added: c.arrivals(), Removed: c.removed} {
			for _, key := range keys {
				states[key] = State(state)
			}
		}
		f := FileStatus{Name: c.label(), Path: c.path, Blank: c.isBlank(), Stale: c.stale(), Unsaved: c.count()}
		arrivals := slices.DeleteFunc(c.arrivals(), func(key source.Key) bool { return c.items[key] != nil })
		for _, key := range slices.Concat(c.order, arrivals) {
			f.Things = append(f.Things, thing(key, states[key]))
		}
		if s.Files = append(s.Files, f); f.Unsaved > 0 {
			risks = append(risks, f.Name)
		}
	}
	for _, name := range p.looseFunctions(all) {
		s.Loose, loose = append(s.Loose, thing(source.Key{Name: name.Symbol()}, Added)), append(loose, name.Symbol().Name())
	}
	if p.guardian.Load() != nil {
		s.AtRisk = some(append(risks, loose...))
	}
	return s
}

// Diff returns what saving would change in the file of that Name, or with "" in
// every file, as a unified diff.
func (p *Package) Diff(name string) string {
	var all strings.Builder
	for _, c := range p.allChanges() {
		if c.count() > 0 && (name == "" || name == c.label()) {
			all.WriteString(p.diff(c))
		}
	}
	return all.String()
}
