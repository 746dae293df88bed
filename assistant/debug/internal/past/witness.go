package past

import (
	"lispx/assistant/debug/internal/record"
	"lispx/interp/sexp"
)

// A witness makes steps of the forms that a replay evaluates.
type witness struct {
	attending     bool
	sites, leaves map[*sexp.Cell]*record.Site // of forms, nil where there is no step; of functions, by definition
	open          []*record.Moment            // for each form under way, the innermost step
	latest        *record.Moment
	last          record.Result
}

func (r *replay) attend(wanted bool) {
	if wanted == r.attending {
		return
	}
	if r.attending, r.last = wanted, (record.Result{}); wanted {
		r.M.SetWitness(r)
	} else {
		r.M.SetWitness(nil)
	}
}

// innermost returns the innermost step whose form is under way, if its beginning was seen.
func (w *witness) innermost() *record.Moment {
	if len(w.open) == 0 {
		return nil
	}
	return w.open[len(w.open)-1]
}

// Before is the evaluator's to call.
func (r *replay) Before(at *sexp.Cell) (act func()) {
	if r.open = append(r.open, r.innermost()); r.over || !record.MayStop(at) {
		return nil
	}
	if site, known := r.sites[at]; known {
		return r.begin(site)
	}
	return func() { // finding the site may poll
		const most = 50_000 // a program may make forms without end
		if len(r.sites) >= most {
			clear(r.sites)
		}
		r.sites[at] = r.Recorder.StopsAt(at)
		if act := r.begin(r.sites[at]); act != nil {
			act()
		}
	}
}

func (r *replay) begin(site *record.Site) (act func()) {
	if site == nil {
		return nil
	}
	step := r.Recorder.MomentAt(site, r.M.Frames())
	r.open[len(r.open)-1] = step
	return r.reach(step)
}

// After is the evaluator's to call.
func (r *replay) After(v sexp.Value, hasValue bool) {
	step := r.innermost()
	if r.open = r.open[:len(r.open)-1]; r.over || step == r.innermost() {
		return
	}
	if step.Known = hasValue; hasValue && r.M.Frames() == step.Frames {
		r.last = record.Result{Form: step.Form(), Value: v, Known: true}
	}
	if r.onValue != nil && r.M.Clock.Ticks <= r.upTo {
		r.onValue(step, v)
	}
}

// Return is the evaluator's to call.
func (r *replay) Return(v sexp.Value) (act func()) {
	if r.over {
		return nil
	}
	frames := r.M.Frames()
	def := r.M.Frame(frames - 1).Def
	if r.leaves[def.Cell()] == nil {
		r.leaves[def.Cell()] = r.Recorder.SiteOf(frames, record.LastForm(def))
	}
	step := r.Recorder.MomentAt(r.leaves[def.Cell()], frames)
	step.Returning, step.Known, step.Value, r.last = true, true, v, record.Result{}
	return r.reach(step)
}

// reach numbers a step, and returns what is to be done there apart from telling of it.
func (r *replay) reach(step *record.Moment) (act func()) {
	if step.N = 0; r.latest != nil && r.latest.Tick == step.Tick {
		step.N = r.latest.N + 1
	}
	step.Last, r.last, r.latest = r.last, record.Result{}, step
	if p := r.pending(); p != nil && p.Key == "" && p.Is(step) {
		return func() {
			for ; !r.over && p != nil && p.Key == "" && p.Is(step); p = r.pending() {
				r.pass(p)
			}
			if !r.over && r.stopsAt(step) {
				r.arrive(nil)
			}
		}
	}
	if r.stopsAt(step) {
		return func() { r.arrive(nil) }
	}
	return nil
}

func (r *replay) stopsAt(step *record.Moment) bool {
	r.stopped = r.until != nil && r.until.Is(step) ||
		r.onStep != nil && r.from <= step.Tick && step.Tick <= r.upTo && r.onStep(step)
	return r.stopped
}
