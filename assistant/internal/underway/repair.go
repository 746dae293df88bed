package underway

import (
	"slices"

	"lispx/assistant/internal/history"
	"lispx/interp"
)

// Announce is the hook Repairing.
func (es *Events) Announce(repair interp.Repair) {
	if es.announced != nil {
		*es.announced = append(*es.announced, repair)
	}
}

// RecordRepair keeps what DWIM changes for a fault apart, so that it can be undone by itself.
// A repair of type-in only has the history show the input as it was corrected.
func (es *Events) RecordRepair(f *interp.Fault, repair func(*interp.Fault) interp.Resume) interp.Resume {
	r := es.Innermost()
	if r == nil {
		return repair(f)
	}
	var announced []interp.Repair
	effects := history.Begin(es.M)
	resume := func() interp.Resume {
		defer func(outer *[]interp.Repair) { es.announced = outer }(es.announced)
		defer effects.End(es.M.Commit)
		es.announced = &announced
		return repair(f)
	}()
	if es.Follower != nil {
		es.Follower.Repaired(effects.List)
	}
	if announced == nil || resume.Action == interp.Abandon {
		return resume
	}
	effects.Mended = slices.DeleteFunc(announced, func(r interp.Repair) bool { return r.Fn.IsNil() })
	if len(effects.Mended) > 0 {
		r.Effects.Repairs = append(r.Effects.Repairs, effects)
	} else {
		r.keepCorrection()
	}
	return resume
}

// keepCorrection has the history show the input as it is now.
func (r *Event) keepCorrection() {
	m := r.events.M
	if r.Live == r.Typed || m.Circular(r.Live) {
		return
	}
	corrected := m.CopyAsWritten(r.Live)
	if !r.In.Group.Exists() {
		r.Event.SetInput(corrected)
	}
	r.Typed = corrected
}
