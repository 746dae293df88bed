package past

import (
	"slices"

	"lispx/assistant/debug/internal/record"
	"lispx/interp"
	"lispx/interp/sexp"
)

// A Pause is the time that a computation spends in a break with the user, whose doings a second run repeats.
type Pause struct {
	*record.Moment
	// Key tells the break from others at its tick. It is empty if a second run will not come to a break
	// there, as after an interrupt or a step. Optional says that it may not.
	Key      string
	Optional bool

	print    digest // of the state in which it began
	serial   int    // that of the first event in it
	bindings []sexp.Change
	edits    edits
	goesOn   bool
	outcome  any
}

// edits are changes that the user has made, with the ways to the cells that another run makes anew.
type edits struct {
	changes []sexp.Change
	routes  routes
}

// fingerprint returns a digest of the innermost variables of so many frames.
func (ch *Chronicle) fingerprint(d digest, frames int) digest {
	m, most := ch.M, 32
	i := m.Bindings()
	if frames < m.Frames() {
		i = m.Frame(frames).FirstBinding
	}
	for own := ch.BreakVariables(); i > 0 && most > 0; i-- {
		if !slices.Contains(own, m.BindingName(i-1).Name()) {
			d, most = d.value(m.BindingValue(i-1)), most-1
		}
	}
	return d
}

// Bindings returns the places of the innermost bindings, with their values as Before.
func (ch *Chronicle) Bindings() (noted []sexp.Change) {
	const most = 1000
	for m, i := ch.M, max(0, ch.M.Bindings()-most); i < m.Bindings(); i++ {
		if m.BindingName(i).Name() != "BRKCOMS" {
			noted = append(noted, sexp.Change{Place: bindingPlace(m, i), Before: m.BindingValue(i)})
		}
	}
	return noted
}

func bindingPlace(m *interp.Machine, i int) sexp.Place {
	return sexp.Place{Field: sexp.FieldBinding, Owner: m.BindingName(i).Atom(), Index: int32(i)}
}

// rebound returns those of some noted bindings that have been set since.
func (ch *Chronicle) rebound(noted []sexp.Change) (set []sexp.Change) {
	for _, c := range noted {
		if c.After = ch.M.Fetch(c.Place); c.After != c.Before && int(c.Index) < ch.M.Bindings() {
			set = append(set, c)
		}
	}
	return set
}

// Pause is called when a break first turns to the user.
func (ch *Chronicle) Pause(p *Pause) {
	c := ch.current
	if c == nil {
		return
	}
	p.serial, p.print, p.bindings = ch.serial+1, ch.fingerprint(c.inputs.digest, p.Frames), ch.Bindings()
	if c.paused = p; c.spoilt == "" {
		c.pauses = append(c.pauses, p)
	}
}

// GoOn ends a pause. The break of a second run is given the outcome, and the counterpart of v. If outcome
// is nil the break was left in a way that cannot be repeated.
func (ch *Chronicle) GoOn(p *Pause, outcome any, v sexp.Value) {
	const most = 10_000
	c := ch.current
	if c == nil || c.paused != p {
		return
	}
	spans, whole := ch.since(p.serial)
	changes := ch.rebound(p.bindings)
	c.paused, p.bindings, p.goesOn, p.outcome, p.Value = nil, nil, outcome != nil, outcome, v
	if !p.goesOn {
		return
	}
	for _, s := range spans {
		changes = append(changes, s.changes...)
	}
	switch n := len(c.pauses); {
	case c.spoilt != "":
	case !whole || n > most:
		c.spoil("TOO MUCH HAS HAPPENED IN ITS BREAKS")
	case p.Key == "" && changes == nil:
		c.pauses = slices.Delete(c.pauses, n-1, n)
	default:
		p.edits = ch.newEdits(c, changes, v)
	}
}

// newEdits is called in the state in which the changes were made.
func (ch *Chronicle) newEdits(c *course, changes []sexp.Change, also sexp.Value) edits {
	objects := []sexp.Value{also}
	for _, change := range changes {
		objects = append(objects, change.Owner, change.After)
	}
	// A route must not lead through what the changes are yet to make.
	before := swap{m: ch.M}
	defer before.revert()
	before.undo([]span{{c, changes}}, nil)
	return edits{changes, ch.routesTo(c, objects)}
}

// make makes the changes in the run at hand, and returns the counterpart of v. Only those to variables
// count as the run's own, so that the past shows code as it is now.
func (e edits) make(m *interp.Machine, quietly *swap, v sexp.Value) sexp.Value {
	counterpart := e.routes.follow(m)
	for _, c := range e.changes {
		if c.Owner = counterpart(c.Owner); c.Field == sexp.FieldValue || c.Field == sexp.FieldBinding {
			m.Store(c.Place, counterpart(c.After))
		} else {
			quietly.put(c.Place, counterpart(c.After))
		}
	}
	return counterpart(v)
}

// Replaying reports whether the computation at hand is a second run, which has no user.
func (ch *Chronicle) Replaying() bool { return ch.replay != nil }

// Repeat is called in place of Pause by the break of a second run. It does what the user did there, and
// returns how the break went on; or nil, if the first run had no such break or the user is to take over.
// A break that may be passed is one that the stepper would have stood in for.
func (ch *Chronicle) Repeat(now *Pause, mayPass bool) (outcome any, v sexp.Value) {
	r := ch.replay
	r.catchUp(now.Tick, func(p *Pause) bool { return p.Key == "" && r.laterAt(now) })
	switch p := r.pending(); {
	case r.over:
		r.leave()
	case p != nil && p.Tick == now.Tick && p.Key == now.Key:
		if p.print != ch.fingerprint(r.digest, now.Frames) {
			r.fail(astray)
			break
		}
		return r.pass(p)
	case !mayPass:
		r.fail(astray)
	}
	return nil, v
}

// Interrupt ends a replay that the user has interrupted. If that is RESUME's, the user takes over.
func (ch *Chronicle) Interrupt() {
	if ch.replay != nil {
		ch.replay.fail("INTERRUPTED")
	}
}
