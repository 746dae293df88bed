package ledger

import (
	"slices"

	"lispx/internal/kinds"
	"lispx/interp"
)

// An Effect is a change that loading a file has made to a thing, other than by defining it.
type Effect struct {
	Before, After *Version
	// Direct says that a form of the file made it, and not a function that the form called.
	Direct bool
}

type load struct{ effects map[kinds.Key]*Effect }

// BeginLoad has all changes count as the user's versions until end is called, which
// returns those that the user had no hand in.
func (l *Ledger) BeginLoad() (end func() map[kinds.Key]*Effect) {
	l.Settle()
	current := &load{effects: map[kinds.Key]*Effect{}}
	l.loads = append(l.loads, current)
	return func() map[kinds.Key]*Effect {
		defer func() { l.loads = l.loads[:len(l.loads)-1] }()
		l.Settle()
		for key, effect := range current.effects {
			if effect == nil {
				delete(current.effects, key)
			}
		}
		return current.effects
	}
}

// IsLoading reports whether a thing is what a load that is still under way has made it.
func (l *Ledger) IsLoading(key kinds.Key) bool {
	return slices.ContainsFunc(l.loads, func(load *load) bool { return load.effects[key] != nil })
}

// dropEffects is for a thing that has been given a whole new version, whatever the loads had done to it.
func (l *Ledger) dropEffects(key kinds.Key) {
	for _, load := range l.loads {
		delete(load.effects, key)
	}
}

// note tells the innermost load that an entry has a new version. A nil effect stands
// for the user's, as in a break.
func (l *Ledger) note(e *entry, before *Version, why cause) {
	if len(l.loads) == 0 {
		return
	}
	effects := l.loads[len(l.loads)-1].effects
	switch effect, known := effects[e.key]; {
	case why == byUser:
		effects[e.key] = nil
	case !known:
		effects[e.key] = &Effect{before, e.own, why == byFile}
	case effect != nil:
		effect.After, effect.Direct = e.own, effect.Direct || why == byFile
	}
}

// Replace runs body, which replaces the whole workspace. What that does to the things
// in the ledger is the user's doing, and the other data that it brings are the program's.
func (l *Ledger) Replace(body func()) {
	l.Settle()
	defer func() {
		l.writes.lost = true
		l.Settle()
	}()
	defer l.m.ActAs(interp.ByProgram)()
	body()
}
