package past

import (
	"math"

	"lispx/interp"
	"lispx/interp/sexp"
)

// maxInput is how many bytes may be kept of what came from outside.
const maxInput = 48 << 20

// inputs are the outcomes of the calls of primitives that reach outside the heap. Most of those only print,
// and take one byte.
type inputs struct {
	kinds   []outcome
	results []result
	size    int
	digest  digest // of the calls, with their ticks and their first arguments
}

type outcome uint8

const (
	gaveNil outcome = iota
	gaveArgument
	gaveResult
)

type result struct {
	value   sexp.Value
	err     *sexp.Error
	changes []sexp.Change
	cells   []cellState // of the value, which the program may go on to change
}

type cellState struct{ owner, first, second sexp.Value }

// statesOf adds those of the cells and strings in v.
func statesOf(states []cellState, v sexp.Value) []cellState {
	const short = 200 // so many may be taken twice
	var seen map[sexp.Value]bool
	for todo := []sexp.Value{v}; len(todo) > 0 && len(states) <= maxInput/24; {
		v, todo = todo[len(todo)-1], todo[:len(todo)-1]
		if s := v.Str(); s != nil {
			_, start := s.Shared()
			states = append(states, cellState{v, sexp.Int(start), sexp.Int(start + s.Len())})
		}
		if !v.IsCell() || seen[v] {
			continue
		}
		if states, todo = append(states, cellState{v, v.Car(), v.Cdr()}), append(todo, v.Cdr(), v.Car()); seen != nil {
			seen[v] = true
		} else if len(states) > short {
			seen = map[sexp.Value]bool{}
		}
	}
	return states
}

func restore(states []cellState, store func(sexp.Place, sexp.Value)) {
	for _, s := range states {
		first, second := sexp.FieldCar, sexp.FieldCdr
		if !s.owner.IsCell() {
			first, second = sexp.FieldStart, sexp.FieldEnd
		}
		store(sexp.Place{Owner: s.owner, Field: first}, s.first)
		store(sexp.Place{Owner: s.owner, Field: second}, s.second)
	}
}

// keepingClock returns the clock of an ordinary run.
func (ch *Chronicle) keepingClock(c *course, ticks int64) interp.Clock {
	return interp.Clock{Ticks: ticks, Alarm: interp.NoAlarm,
		Outside: func(p *interp.Primitive, args []sexp.Value) sexp.Value { return c.keep(ch.M, p, args) }}
}

func first(args []sexp.Value) (v sexp.Value) {
	if len(args) > 0 {
		v = args[0]
	}
	return v
}

// keep calls a primitive, and notes the outcome.
func (c *course) keep(m *interp.Machine, p *interp.Primitive, args []sexp.Value) (v sexp.Value) {
	if p.Reach == interp.Unrepeatable {
		c.spoil("IT HAS CALLED " + p.Name + ", WHICH CANNOT BE REPEATED")
	}
	if c.spoilt != "" {
		return p.Fn(m, args)
	}
	given := first(args)
	digest := c.inputs.digest.number(m.Clock.Ticks).value(given)
	start, mark, returned := m.Clock.Stop(), m.Mark(), false
	defer func() {
		start()
		in, r := &c.inputs, result{value: v, changes: m.Commit(mark).List}
		if !returned {
			left := recover()
			defer panic(left)
			if r.err, _ = left.(*sexp.Error); r.err == nil {
				return // it has no outcome, so a second run can go no further
			}
		}
		kind := gaveResult
		switch in.size, in.digest = in.size+1, digest; {
		case r.err == nil && r.changes == nil && v.IsNil():
			kind = gaveNil
		case r.err == nil && r.changes == nil && v == given:
			kind = gaveArgument
		default:
			r.cells = statesOf(nil, v)
			for _, change := range r.changes {
				r.cells = statesOf(r.cells, change.After)
			}
			in.results, in.size = append(in.results, r), in.size+128+24*cap(r.cells)+40*len(r.changes)
		}
		if in.kinds = append(in.kinds, kind); in.size > maxInput {
			c.spoil("IT HAS READ TOO MUCH TO KEEP")
		}
	}()
	v, returned = p.Fn(m, args), true
	return v
}

// outside stands in for a primitive in a replay.
func (r *replay) outside(p *interp.Primitive, args []sexp.Value) sexp.Value {
	m, in := r.M, &r.course.inputs
	switch {
	case r.over:
	case r.calls < len(in.kinds):
		r.digest = r.digest.number(m.Clock.Ticks).value(first(args))
		r.calls++
		return r.give(in.kinds[r.calls-1], first(args))
	case m.Clock.Ticks == r.end.Tick: // the break came within this call
		r.arrive(nil)
	default:
		r.fail(astray)
	}
	if r.goOn != nil {
		return r.course.keep(m, p, args)
	}
	return sexp.Nil()
}

func (r *replay) give(kind outcome, given sexp.Value) sexp.Value {
	switch kind {
	case gaveNil:
		return sexp.Nil()
	case gaveArgument:
		return given
	}
	kept := r.course.inputs.results[r.results]
	r.results++
	restore(kept.cells, r.M.Store)
	for _, c := range kept.changes {
		r.M.Store(c.Place, c.After)
	}
	if kept.err != nil {
		panic(kept.err)
	}
	return kept.value
}

// A digest is a hash that two runs agree on, although their cells are not the same ones.
type digest uint64

func (d digest) number(n int64) digest { return (d^digest(n))*0x100000001b3 + 1 }

func (d digest) text(s string) digest {
	const most = 64
	for i := range min(len(s), most) {
		d = d.number(int64(s[i]))
	}
	return d
}

// value takes in the beginning of v.
func (d digest) value(v sexp.Value) digest {
	budget := 12
	return d.part(v, &budget)
}

func (d digest) part(v sexp.Value, budget *int) digest {
	for ; v.IsCell() && *budget > 0; v = v.Cdr() {
		*budget--
		d = d.number(-1).part(v.Car(), budget)
	}
	if n, ok := v.Int64(); ok {
		return d.number(n)
	} else if f, ok := v.Float(); ok {
		return d.number(int64(math.Float64bits(f)))
	} else if s := v.Symbol(); s != nil {
		return d.text(s.Name())
	} else if s := v.Str(); s != nil {
		for _, r := range s.Runes()[:min(s.Len(), 4**budget)] {
			d = d.number(int64(r))
		}
	}
	return d.number(int64(v.Kind()) << 40)
}

// likeness returns a number that EQUAL values share, and different ones only if they are long.
func likeness(v sexp.Value) digest {
	budget := 200
	return digest(0).part(v, &budget)
}
