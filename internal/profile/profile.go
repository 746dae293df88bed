// Package profile finds where a run spends its time, by looking at the stack now and then.
//
// A timer asks the heap for a sample, which is taken at the next poll: every call and every
// loop makes one anyway, for interrupts. So a run that is not profiled pays nothing, and one that
// is runs the same analysed code as ever.
package profile

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"lispx/interp"
	"lispx/interp/sexp"
)

// A Row is a function in a report. It is plain data, for any goroutine.
type Row struct {
	Fn          sexp.Value // which another goroutine may only hand back
	Name        string
	Depth       int
	Total, Self float64 // its shares of the run, with and without what it calls
	Editable    bool
}

// A Report says where the time of a run went.
type Report struct {
	Form    string
	Time    time.Duration
	Samples int
	Tree    []Row // each function is followed by those that it calls, the costliest first
	Flat    []Row // each function once, by the time spent in itself
}

// A Profiler is a machine's.
type Profiler struct {
	// Show, if set, stands in for printing the rows of a report.
	Show   func(*Report)
	latest *Report
}

// Of returns the profiler of a machine.
func Of(m *interp.Machine) *Profiler {
	return interp.Shared(m, func(*interp.Machine) *Profiler { return &Profiler{} })
}

// Install defines PROFILE.
func Install(m *interp.Machine) {
	m.Define(interp.Primitive{
		Name: m.Dialect.InCase("PROFILE"), Args: "[FORM]", Quoted: true, Template: "EVAL", Fn: Of(m).profile,
		Help: "Evaluates FORM, and shows a tree of the calls that its time went to; with no FORM, the latest again.",
	})
}

func (p *Profiler) profile(m *interp.Machine, a []sexp.Value) (v sexp.Value) {
	if form := a[0]; !form.IsNil() {
		func() {
			s, text := startSampling(m), m.Brief(form, 3, 6)
			defer func() { p.latest = s.finish(text) }() // so that a run that is given up has one too
			v = m.Eval(form)
		}()
	}
	r := p.latest
	if r == nil {
		return m.Complain("NOTHING HAS BEEN PROFILED", sexp.Nil())
	}
	m.Terminal.Say(interp.StyleRemark, r.Summary())
	if p.Show != nil {
		p.Show(r)
		return v
	}
	const leastShown = 0.005
	for i, row := range r.Tree {
		if i == 0 {
			m.Terminal.Say(interp.StyleOutput, "total  self")
		}
		if row.Total >= leastShown {
			m.Terminal.Say(interp.StyleOutput, fmt.Sprintf("%4.0f%% %4.0f%% %s %s%s",
				100*row.Total, 100*row.Self, Bar(row.Total, 20), strings.Repeat("  ", row.Depth), row.Name))
		}
	}
	return v
}

// Summary says how long the run took.
func (r *Report) Summary() string {
	if r.Samples == 0 {
		return "The run was too short to sample."
	}
	return fmt.Sprintf("%.3f s, %d samples", r.Time.Seconds(), r.Samples)
}

// Bar draws a share in so many columns.
func Bar(share float64, width int) string {
	eighths := min(max(int(share*float64(8*width)+0.5), 0), 8*width)
	bar := strings.Repeat("█", eighths/8) + []string{"", "▏", "▎", "▍", "▌", "▋", "▊", "▉"}[eighths%8]
	return bar + strings.Repeat(" ", width-(eighths+7)/8)
}

// finish ends the sampling, and works out the report.
func (s *sampler) finish(form string) *Report {
	s.stop()
	r := &Report{Form: form, Time: s.root.sum(), Samples: s.samples}
	if r.Samples == 0 {
		return r
	}
	flat := map[sexp.Value]int{}
	var add func(n *node, depth int)
	add = func(n *node, depth int) {
		row := Row{Fn: n.fn, Name: form, Depth: depth,
			Total: n.total.Seconds() / r.Time.Seconds(), Self: n.self.Seconds() / r.Time.Seconds()}
		if n.parent != nil {
			row.Name = s.m.Text(n.fn, true)
			row.Editable = s.m.Dialect.Definition(s.m, n.fn.Symbol()).Object() == nil
			if _, ok := flat[n.fn]; !ok {
				flat[n.fn], r.Flat = len(r.Flat), append(r.Flat, Row{Fn: n.fn, Name: row.Name, Editable: row.Editable})
			}
			// No function is below itself in the tree, so nothing is counted twice.
			r.Flat[flat[n.fn]].Total += row.Total
			r.Flat[flat[n.fn]].Self += row.Self
		}
		r.Tree = append(r.Tree, row)
		slices.SortStableFunc(n.callees, func(a, b *node) int { return cmp.Compare(b.total, a.total) })
		for _, callee := range n.callees {
			add(callee, depth+1)
		}
	}
	add(s.root, 0)
	slices.SortStableFunc(r.Flat, func(a, b Row) int { return cmp.Compare(b.Self, a.Self) })
	return r
}
