package profile

import (
	"time"

	"lispx/interp"
	"lispx/interp/sexp"
)

const (
	interval = time.Millisecond
	// restRatio is how many times longer than a sample the run is left alone after it. That bounds
	// the cost however deep the stack is.
	restRatio = 40
	// latest is how overdue a sample can count as being, so that waiting for input counts for little.
	latest = 50 * time.Millisecond
)

// A node is a function as it is reached by one line of calls.
type node struct {
	fn          sexp.Value
	parent      *node
	callees     []*node
	next        map[sexp.Value]*node // where a call from here leads: to a callee, or in a recursion back up
	self, total time.Duration
}

// call returns the node of a call. A recursive one is counted with the outermost call of its
// function, so the tree stays as small as the program.
func (n *node) call(fn sexp.Value) *node {
	to := n.next[fn]
	if to != nil {
		return to
	}
	for to = n; to != nil && to.fn != fn; {
		to = to.parent
	}
	if to == nil {
		to = &node{fn: fn, parent: n, next: map[sexp.Value]*node{}}
		n.callees = append(n.callees, to)
	}
	n.next[fn] = to
	return to
}

func (n *node) sum() time.Duration {
	n.total = n.self
	for _, callee := range n.callees {
		n.total += callee.sum()
	}
	return n.total
}

type sampler struct {
	m       *interp.Machine
	root    *node
	base    int // the frames that were there before the run
	samples int
	timer   *time.Timer
	since   time.Time // when the timer was set
	rest    time.Duration
	outer   func() // the OnSample of a profile around this one
}

func startSampling(m *interp.Machine) *sampler {
	s := &sampler{m: m, root: &node{next: map[sexp.Value]*node{}}, base: m.Frames(), outer: m.OnSample, rest: interval}
	m.OnSample, s.since, s.timer = s.sample, time.Now(), time.AfterFunc(interval, m.RequestSample)
	return s
}

func (s *sampler) stop() {
	s.timer.Stop()
	s.m.OnSample = s.outer
}

// isBuiltInFunction is false for a form such as RPTQ, whose time is that of the code in it.
func isBuiltInFunction(f interp.Frame) bool {
	p := interp.AsPrimitive(f.Def)
	return f.Kind == interp.PrimitiveFrame && (p == nil || !p.Quoted)
}

// sample gives the time since the last to the calls under way. Of the built-ins only the
// innermost frame counts, so that MAPCAR does not stand between a function and its callee.
func (s *sampler) sample() {
	if s.outer != nil {
		s.outer()
	}
	m, n, start := s.m, s.root, time.Now()
	for i, top := s.base, m.Frames()-1; i <= top; i++ {
		if !m.Named(i) && (i < top || !isBuiltInFunction(m.Frame(i))) {
			continue
		}
		if fn := m.Frame(i).Name; fn != n.fn {
			n = n.call(fn)
		}
	}
	n.self += min(start.Sub(s.since), s.rest+latest)
	s.samples, s.since = s.samples+1, time.Now()
	s.rest = max(interval, restRatio*s.since.Sub(start))
	s.timer.Reset(s.rest)
}
