package ledger

import (
	"math"

	"lispx/internal/kinds"
	"lispx/interp/sexp"
	"lispx/prettyprint/files/internal/source"
)

// Settle works out what the writes since it was last called have done to the user's
// versions. It takes time in proportion to all that is in the ledger.
func (l *Ledger) Settle() {
	if !l.writes.heard && l.writes.earlier == nil || l.settling {
		return
	}
	w := l.writes
	l.writes, l.settling = writes{}, true
	defer func() {
		if l.settling { // an error has cut it short
			w.program, w.lost = true, w.lost || len(l.writes.places) > 0
			l.writes, l.settling = w, false
		}
	}()
	w.index()
	s := &search{writes: &w, limit: math.MaxInt}
	for _, e := range l.order {
		s.all, e.taken = !e.taken, false
		l.review(e, s)
	}
	s.all = false
	l.discoverCode()
	l.discoverData(s)
	l.work += s.steps
	l.m.Renew()
	l.unsettle()
	l.settling = false
}

// Tend is for the ends of inputs and, with within, of the forms inside one. It settles the
// ledger so that the user's writes are not mixed with the program's. But each input pays for only
// so much of that, so that a long stream of them takes linear time. It reports whether the ledger is settled.
func (l *Ledger) Tend(within bool) bool {
	const allowance, mostDebt = 5000, 5_000_000
	if !within {
		l.debt = max(l.debt-allowance, 0)
	}
	start := l.work
	switch {
	case l.debt < mostDebt/2 || !within && l.debt < mostDebt:
		l.Refresh(Moment{})
	case l.debt < 2*mostDebt && !l.settling && len(l.loads) == 0:
		l.takeAssignments()
	}
	l.debt += l.work - start
	return !l.writes.heard
}

// takeAssignments settles only the variables that the user has set.
func (l *Ledger) takeAssignments() {
	w := &l.writes
	for _, place := range w.order[w.taken:] {
		if key := variable(place); w.places[place].cause == byUser && l.IsUsers(key) {
			delete(w.places, place)
			l.Adopt(key)
		}
	}
	w.taken = len(w.order)
}

// review brings one entry up to date.
func (l *Ledger) review(e *entry, s *search) {
	m := l.m
	live, defined := e.key.Get(m)
	root, _ := e.key.Root(m)
	changed := defined != (e.own != nil)
	if e.drifted || e.own != nil && !e.own.copied {
		print, _ := l.fingerprint(live, defined)
		changed = print != e.states[e.at].print
	} else if e.own != nil {
		l.work += 50 // a guess, which spares the counting
		same := source.SameValue
		if len(s.owners)+len(s.earlier) > 0 { // no program changes a comment
			same = source.Same
		}
		changed = changed || !same(m, e.own.Value, live) ||
			e.own.manner.IsCell() && s.onName(e.key.Name) > byProgram &&
				!source.Same(m, e.own.manner, source.Manner(m, e.key))
	}
	if !changed && !e.drifted && (e.own == nil || e.own.copied) {
		e.root = root
		return
	}

	why := max(s.onRoot(e, root), s.within(live))
	switch {
	case why != byProgram:
	case !changed:
		return
	case !s.program && s.undone:
		why = byUndo
	case !s.program || s.lost:
		why = l.outermost()
	case root != e.root && e.key.Kind.IsCode() && !e.filed:
		why = l.outermost() // code that is in no file is whatever it was last made
	}
	switch before := e.own; {
	case why == byUndo:
		l.goBack(e, changed)
	case why == byProgram && len(l.loads) == 0:
		print, _ := l.fingerprint(live, defined)
		l.record(e, e.own, print, true)
	default:
		l.adopt(e)
		l.note(e, before, why)
	}
}

// outermost returns the cause of a change that is known only not to be the program's state.
func (l *Ledger) outermost() cause {
	if len(l.loads) > 0 {
		return byFile
	}
	return byUser
}

// onRoot returns who gave a thing its present root. To give it the one that it had counts too.
func (w *writes) onRoot(e *entry, root sexp.Value) (why cause) {
	if e.key.Kind == kinds.Variable {
		return w.at(e.key.Name.Atom(), sexp.FieldValue)
	}
	for c := range e.key.Name.Plist().Props() {
		if c.Car().Symbol() == e.key.Property && e.key.Property != nil {
			why = max(why, w.at(c.Cdr(), sexp.FieldCar))
		}
	}
	if root != e.root || !e.drifted && e.own != nil && e.own.manner.IsCell() {
		why = max(why, w.onName(e.key.Name))
	}
	return why
}

// goBack finds the state that an UNDO has returned a thing to: the nearest before the
// present one, or else one that the UNDO of an UNDO has brought back.
func (l *Ledger) goBack(e *entry, changed bool) {
	now, print := l.look(e.key, e.filed)
	found := -1
	for i := len(e.states) - 1; i >= 0 && (found < 0 || found > e.at); i-- {
		if e.states[i].print == print && i != e.at {
			found = i
		}
	}
	if found < 0 && changed && (e.at == 1 || e.at > 0 && now == nil) && e.states[0].print == unknown {
		found, e.states[0].print = 0, print
	}
	switch {
	case found < 0 && changed && e.drifted:
		l.record(e, e.own, print, true)
	case found < 0 && changed:
		l.record(e, now, print, false)
	case found < 0:
	case e.states[found].drifted || e.states[found].own != nil:
		e.at = found
		l.set(e, e.states[found].own, e.states[found].drifted)
	default:
		e.at = found
		l.set(e, now, false)
	}
}
