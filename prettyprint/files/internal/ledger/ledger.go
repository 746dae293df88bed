// Package ledger keeps the user's own version of each thing in the workspace: the
// thing as the user last left it, without what the program has done to it since.
//
// The journal tells the ledger of each write, and the machine says who makes it
// (writes.go). Now and then the ledger is settled (settle.go). A thing that the user
// has written is copied anew; one that only the program has written keeps its
// version, and is said to have drifted. UNDO is neither: the ledger knows each state
// that a thing has been in by a fingerprint, and goes back to the version of that time.
//
// All code is in the ledger, whoever made it. A variable or a property gets in when
// the user writes it or a file defines it.
package ledger

import (
	"hash/maphash"
	"iter"

	"lispx/internal/kinds"
	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/prettyprint/files/internal/source"
)

// A Ledger is that of one machine. Its answers are as of the latest Settle.
type Ledger struct {
	m       *interp.Machine
	entries map[kinds.Key]*entry
	order   []*entry
	system  map[*sexp.Symbol]bool // lispx's own variables
	loads   []*load               // under way, outermost first
	seed    maphash.Seed

	writes   writes
	settling bool
	work     int // counts the cells and symbols that have been looked at
	debt     int // see Tend
	revision int

	settlings int         // counts what has happened, other than these edits
	edited    []kinds.Key // the functions that Refresh has found edited since
	latest    *entry      // the last of all that it has found
}

type entry struct {
	key     kinds.Key
	own     *Version
	root    sexp.Value // when the ledger was last settled
	drifted bool
	filed   bool // a file has defined it
	taken   bool // Refresh has dealt with the earlier writes to it

	states []state // that it has been in, oldest first; none until it first changes
	at     int     // the present one; those after it have been undone
}

// A state is a fingerprint of a live thing, and the user's version of it then.
type state struct {
	print   uint64
	drifted bool
	own     *Version // only if drifted; otherwise the live thing will tell
}

// unknown is the fingerprint of what a thing was before it came into the ledger.
const unknown = 0

// New returns the ledger of a machine.
func New(m *interp.Machine) *Ledger {
	l := &Ledger{m: m, entries: map[kinds.Key]*entry{}, system: map[*sexp.Symbol]bool{}, seed: maphash.MakeSeed()}
	m.Subscribe(sexp.FirstWrites, func(c sexp.Change) { l.writes.hear(m, c) })
	return l
}

// Ready says that all that is defined so far is the system's.
func (l *Ledger) Ready() {
	for s := range l.m.Symbols() {
		if _, bound := s.Value(); bound {
			l.system[s] = true
		}
	}
	l.discoverCode()
	l.writes = writes{}
	l.m.Renew()
}

// IsSystem reports whether a thing is one of lispx's own variables.
func (l *Ledger) IsSystem(key kinds.Key) bool {
	return key.Kind == kinds.Variable && l.system[key.Name]
}

// Own returns the user's version of a thing, which is nil if the user has none.
func (l *Ledger) Own(key kinds.Key) *Version {
	if e := l.entries[key]; e != nil {
		return e.own
	}
	return nil
}

// Drifted reports whether the program has made a thing other than the user's version.
func (l *Ledger) Drifted(key kinds.Key) bool {
	if e := l.entries[key]; e != nil {
		return e.drifted
	}
	_, defined := key.Root(l.m)
	return defined
}

// IsGone reports whether the user has had a version of a thing, and has none now.
func (l *Ledger) IsGone(key kinds.Key) bool {
	return l.entries[key] != nil && l.entries[key].own == nil
}

// Unmade reports whether UNDO has taken back the very making of a thing.
func (l *Ledger) Unmade(key kinds.Key) bool {
	e := l.entries[key]
	return e != nil && e.states != nil && e.at == 0 && e.own == nil
}

// All yields the things of which the user has a version, in the order in which they came.
func (l *Ledger) All() iter.Seq2[kinds.Key, *Version] {
	return func(yield func(kinds.Key, *Version) bool) {
		for _, e := range l.order {
			if e.own != nil && !yield(e.key, e.own) {
				return
			}
		}
	}
}

// Keys settles the ledger, and returns the things that All then yields.
func (l *Ledger) Keys() (keys []kinds.Key) {
	l.Settle()
	for key := range l.All() {
		keys = append(keys, key)
	}
	return keys
}

// Revision returns a number that changes whenever the user's version of any thing does.
func (l *Ledger) Revision() int { return l.revision }

// Present returns the version that a thing has in the workspace.
func (l *Ledger) Present(key kinds.Key) *Version {
	if e := l.entries[key]; e != nil && !e.drifted {
		return e.own
	}
	v, _ := l.look(key, false)
	return v
}

// Adopt makes what a thing now is the user's version, and returns that.
func (l *Ledger) Adopt(key kinds.Key) *Version {
	e := l.entry(key)
	l.adopt(e)
	l.m.Renew() // so that a write to its newest cells is heard
	return e.own
}

// Accept is Adopt for a thing that a file has just defined. Text is a copy of the
// value that the file holds, if it holds one, which saves making another.
func (l *Ledger) Accept(key kinds.Key, text sexp.Value, holds bool) *Version {
	m, e := l.m, l.entry(key)
	l.dropEffects(key)
	e.filed = e.filed || holds
	v, defined := key.Get(m)
	if !holds || !defined || !source.SameValue(m, text, v) {
		return l.Adopt(key)
	}
	own := &Version{Value: text, copied: true, manner: source.Manner(m, key)}
	if e.own == nil && e.states == nil { // the usual case, which is kept cheap
		e.own = own
		e.root, _ = key.Root(m)
		l.revision++
		l.unsettle()
	} else {
		print, _ := l.fingerprint(v, true)
		l.record(e, own, print, false)
	}
	m.Renew()
	return own
}

// Reinstate makes an earlier version the user's again, whatever the thing now is.
func (l *Ledger) Reinstate(key kinds.Key, own *Version, drifted bool) {
	print, _ := l.fingerprint(key.Get(l.m))
	l.record(l.entry(key), own, print, drifted)
	l.dropEffects(key)
}

func (l *Ledger) entry(key kinds.Key) *entry {
	e := l.entries[key]
	if e == nil {
		e = &entry{key: key}
		l.entries[key], l.order = e, append(l.order, e)
	}
	return e
}

func (l *Ledger) fingerprint(v sexp.Value, defined bool) (print uint64, cells int) {
	f := fingerprint{seed: l.seed, sum: 1}
	if defined {
		f.add(v, 0)
	}
	l.work += f.cells
	return max(f.sum, unknown+1), f.cells
}

// look returns the live version of a thing, and its fingerprint.
func (l *Ledger) look(key kinds.Key, copyAll bool) (*Version, uint64) {
	v, defined := key.Get(l.m)
	print, cells := l.fingerprint(v, defined)
	if !defined {
		return nil, print
	}
	return newVersion(l.m, key, v, copyAll || cells <= largest), print
}

func (l *Ledger) adopt(e *entry) {
	own, print := l.look(e.key, e.filed)
	l.record(e, own, print, false)
}

// record notes a new state of a thing. It forgets those that were undone.
func (l *Ledger) record(e *entry, own *Version, print uint64, drifted bool) {
	const most = 1000
	if e.states == nil {
		e.states = []state{{print: unknown, drifted: true}}
		if e.own != nil {
			e.states[0].print, _ = l.fingerprint(e.own.Value, true)
			e.states[0].drifted = false
		}
	} else if e.at >= most {
		e.states, e.at = append([]state(nil), e.states[most/2:e.at+1]...), e.at-most/2
	}
	s := state{print: print, drifted: drifted}
	if drifted || !own.Copied() {
		s.own = own
	}
	e.states, e.at = append(e.states[:e.at+1], s), e.at+1
	l.set(e, own, drifted)
}

func (l *Ledger) set(e *entry, own *Version, drifted bool) {
	if own != e.own {
		l.revision++
	}
	l.unsettle()
	e.own, e.drifted = own, drifted
	e.root, _ = e.key.Root(l.m)
}
