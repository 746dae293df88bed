package ledger

import (
	"maps"
	"math"
	"slices"

	"lispx/internal/kinds"
	"lispx/interp/sexp"
)

// FlagName is the name of each uninterned variable on which the catalog's answers depend.
const FlagName = "flag"

// A Moment is a state of the ledger, for those who keep what they have worked out from it.
type Moment struct{ settlings, edits int }

// Refresh is Settle for the commonest case, in which the user has only edited inside some
// functions. Then it takes time only for those, and leaves it to the next Settle to find
// any other thing that shares their cells.
//
// It returns the present moment. If nothing else has happened since an earlier one, it also
// returns the functions that have been edited since, and true.
func (l *Ledger) Refresh(since Moment) (now Moment, edited []kinds.Key, only bool) {
	if l.writes.heard && !l.settling && !l.takeEdits() {
		l.Settle()
	}
	now = Moment{l.settlings + 1, len(l.edited)}
	if since.settlings != now.settlings {
		return now, nil, false
	}
	return now, l.edited[since.edits:], true
}

// unsettle says that more has happened than edits inside functions.
func (l *Ledger) unsettle() { l.settlings, l.edited = l.settlings+1, nil }

// takeEdits settles the ledger if all the writes are inside functions, and reports whether they are.
func (l *Ledger) takeEdits() bool {
	w := &l.writes
	if w.program || w.lost || len(l.loads) > 0 || slices.ContainsFunc(w.order, l.mayDefine) {
		return false
	}
	w.index()
	s, found := &search{writes: w, limit: math.MaxInt}, []*entry(nil)
	for i := -1; i < len(l.order) && len(w.claimed) < len(w.owners); i++ {
		e := l.latest // which is the likeliest
		if i >= 0 {
			e = l.order[i]
		}
		if e != nil && e.key.Kind == kinds.Function && (i < 0 || e != l.latest) && s.within(e.root) != byProgram {
			found = append(found, e)
		}
	}
	if l.work += s.steps; len(w.claimed) < len(w.owners) {
		return false
	}
	settlings, edited := l.settlings, l.edited
	for _, e := range found {
		l.review(e, s)
		l.latest, e.taken, edited = e, true, append(edited, e.key)
	}
	l.settlings, l.edited = settlings, edited
	if w.earlier == nil {
		w.earlier = map[sexp.Value]cause{}
	}
	maps.Copy(w.earlier, w.owners)
	l.writes = writes{earlier: w.earlier}
	l.m.Renew()
	return true
}

// mayDefine reports whether a write to a place can change what is defined, or what belongs in a file.
func (l *Ledger) mayDefine(place sexp.Place) bool {
	s := place.Owner.Symbol()
	if s == nil {
		return false
	}
	if named, _ := l.m.Lookup(s.Name()); named != place.Owner && place.Field == sexp.FieldValue {
		return s.Name() == FlagName // any other tool's own variables are nothing to the files
	}
	lists := []string{"FILELST", "filelst", "PRETTYMACROS", "prettymacros", "USERMACROS", "USERRECLST", "ADVISEDFNS"}
	return place.Field != sexp.FieldValue || !l.system[s] || slices.Contains(lists, s.Name()) ||
		l.entries[variable(place)] != nil
}
