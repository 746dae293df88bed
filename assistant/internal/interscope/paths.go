package interscope

import (
	"slices"
	"strings"
	"unicode/utf8"

	"lispx/internal/code"
)

// A Route says which paths of calls are wanted. Its sets may be nil.
type Route struct {
	From, To value
	Reversed bool // each function is called by the next
	// A path goes through some function of Must, through none of Avoid, and through none but those of Only.
	Must, Avoid, Only *code.Set
}

// postorder returns all that can be reached from some names, each after what a search reaches from it.
func postorder(from []value, step func(value) []value) (order []value) {
	type frame struct {
		name value
		rest []value
	}
	seen := map[value]bool{}
	for stack := []frame{{rest: from}}; len(stack) > 0; {
		switch top := &stack[len(stack)-1]; {
		case len(top.rest) == 0:
			order, stack = append(order, top.name), stack[:len(stack)-1]
		case seen[top.rest[0]]:
			top.rest = top.rest[1:]
		default:
			seen[top.rest[0]] = true
			stack = append(stack, frame{top.rest[0], step(top.rest[0])})
		}
	}
	return order[:len(order)-1]
}

// A funnel is all the functions from which calls can lead to one goal. There may be far too many
// paths to list, so they are known by their post-dominators: a function's gate is the nearest
// one that every path from it has to pass.
type funnel struct {
	goal    value
	callees func(value) []value
	rank    map[value]int // the goal's is the highest, and a gate's is above its function's
	gate    map[value]value
}

// funnel finds the gates by the method of Cooper, Harvey and Kennedy: going away from the goal,
// each function's is where those of its callees meet, again and again until none changes.
func (s *Scope) funnel(goal value, mayPass func(value) bool) *funnel {
	f := &funnel{goal, s.Program.Callees, map[value]int{}, map[value]value{goal: goal}}
	order := postorder([]value{goal}, func(fn value) []value { return where(s.callers(fn), mayPass).All() })
	for i, fn := range order {
		f.rank[fn] = i
	}
	for changed := true; changed; {
		changed = false
		for _, fn := range slices.Backward(order[:len(order)-1]) {
			s.M.Poll()
			if gate := f.meet(f.ways(fn)); gate != f.gate[fn] {
				f.gate[fn], changed = gate, true
			}
		}
	}
	return f
}

// ways returns the callees of fn that are known to lead to the goal.
func (f *funnel) ways(fn value) []value {
	return where(f.callees(fn), func(callee value) bool { return !f.gate[callee].IsNil() }).All()
}

// meet returns the nearest function that all paths from any of fns pass, or start at.
func (f *funnel) meet(fns []value) value {
	a := fns[0]
	for _, b := range fns[1:] {
		for a != b {
			if f.rank[a] < f.rank[b] {
				a = f.gate[a]
			} else {
				b = f.gate[b]
			}
		}
	}
	return a
}

// onward is ways without the callees that only lead back to fn.
func (f *funnel) onward(fn value) []value {
	return slices.DeleteFunc(f.ways(fn), func(callee value) bool {
		return fn != f.goal && !f.gate[fn].IsNil() && f.meet([]value{fn, callee}) == fn
	})
}

// paths returns one path for each callee of from, but only one for callees whose paths all
// meet before the goal. Many stands wherever there is a choice of ways.
func (f *funnel) paths(from, many value) (paths [][]value) {
	var lasts code.Set
	groups := map[value][]value{} // by the last gate before the goal
	for _, callee := range f.ways(from) {
		last := callee
		for f.gate[last] != f.goal {
			last = f.gate[last]
		}
		lasts.Add(last)
		groups[last] = append(groups[last], callee)
	}
	for _, last := range lasts.All() {
		path, ways := []value{from}, groups[last]
		for fn := f.meet(ways); ; fn, ways = f.gate[fn], f.onward(fn) {
			if len(ways) > 1 {
				path = append(path, many)
			}
			if path = append(path, fn); fn == f.goal {
				break
			}
		}
		paths = append(paths, path)
	}
	return paths
}

// forward returns r for calls that go from its start to its end.
func (r Route) forward() Route {
	if r.Reversed {
		r.From, r.To = r.To, r.From
	}
	if r.Must.Has(r.From) || r.Must.Has(r.To) {
		r.Must = nil
	}
	return r
}

func (r Route) mayPass(fn value) bool {
	return fn != r.From && fn != r.To && !r.Avoid.Has(fn) && (r.Only.All() == nil || r.Only.Has(fn))
}

// Paths returns the paths of a route, with *** where there are several ways between two functions.
func (s *Scope) Paths(r Route) value {
	r, many := r.forward(), s.M.Intern("***")
	rest := s.funnel(r.To, r.mayPass)
	var paths [][]value
	if r.Must.All() == nil {
		paths = rest.paths(r.From, many)
	}
	// A path that must pass some function is two, which join at the first such that it passes.
	for _, via := range where(r.Must.All(), r.mayPass).All() {
		firsts := s.funnel(via, func(fn value) bool { return r.mayPass(fn) && !r.Must.Has(fn) }).paths(r.From, many)
		for _, first := range firsts {
			isNew := func(fn value) bool { return r.mayPass(fn) && !slices.Contains(first, fn) }
			for _, second := range s.funnel(r.To, isNew).paths(via, many) {
				paths = append(paths, slices.Concat(first, second[1:]))
			}
		}
	}
	lists := make([]value, len(paths))
	for i, path := range paths {
		if r.Reversed {
			slices.Reverse(path)
		}
		lists[i] = s.M.List(path...)
	}
	return s.M.List(lists...)
}

// Tree returns the lines of a tree that has all the paths of a route.
func (s *Scope) Tree(r Route) []string {
	ahead, step, back := r.forward(), s.Program.Callees, s.callers
	if r.Reversed {
		step, back = s.callers, s.Program.Callees
	}
	leadingTo := func(goals ...value) *code.Set {
		return widened(setOf(goals...), somehow, func(fn value) []value { return where(back(fn), r.mayPass).All() })
	}
	useful := leadingTo(r.To)
	early := leadingTo(where(ahead.Must.All(), func(fn value) bool { return useful.Has(fn) && r.mayPass(fn) }).All()...)
	t := tree{Scope: s, seen: map[branch]bool{}, branches: func(b branch, isRoot bool) (all []branch) {
		if b.fn == r.To && !isRoot {
			return nil
		}
		for _, fn := range step(b.fn) {
			if (fn != b.fn || fn == r.To) && (b.passed && useful.Has(fn) || early.Has(fn)) {
				all = append(all, branch{fn, b.passed || ahead.Must.Has(fn)})
			}
		}
		return all
	}}
	if t.add(branch{r.From, ahead.Must.All() == nil}, "", 0); t.lines[0] == s.M.Text(r.From, true) {
		return nil
	}
	return t.lines
}

// CallTree returns the lines of the tree of all that a function calls, or of all that call it.
func (s *Scope) CallTree(fn value, up bool) []string {
	step := s.callees
	if up {
		step = s.callers
	}
	t := tree{Scope: s, seen: map[branch]bool{}, branches: func(b branch, _ bool) (all []branch) {
		for _, fn := range step(b.fn) {
			all = append(all, branch{fn: fn})
		}
		return all
	}}
	t.add(branch{fn: fn}, "", 0)
	return t.lines
}

// A tree is printed with each function's first branch to its right, and the others below that one.
type tree struct {
	*Scope
	branches func(b branch, isRoot bool) []branch
	seen     map[branch]bool
	lines    []string
}

type branch struct {
	fn     value
	passed bool // the path to it has been through a function that it must
}

func (t *tree) add(b branch, line string, depth int) {
	t.M.Descend(depth)
	line += t.M.Text(b.fn, true)
	branches := t.branches(b, depth == 0)
	switch {
	case branches == nil:
		t.lines = append(t.lines, line)
	case t.seen[b]:
		t.lines = append(t.lines, line+" ...")
	default:
		const widest = 200 // so that a long chain of calls does not take quadratic room
		t.seen[b], line = true, line+" "
		for _, inner := range branches {
			t.add(inner, line, depth+1)
			line = strings.Repeat(" ", min(utf8.RuneCountInString(line), widest))
		}
	}
}
