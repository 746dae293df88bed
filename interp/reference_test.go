package interp_test

import (
	"lispx/interp"
	"lispx/interp/sexp"
)

// reference is a plain list-walking evaluator, written for clarity alone, that
// the real one is compared with. It shares only the data and the primitives.
type reference struct {
	m     *interp.Machine
	progs []*activeProg // nil marks the call of a named function
	fuel  int
}

type activeProg struct{ tail sexp.Value }

// The panics that leave a form.
type (
	outOfFuel struct{}
	jump      struct {
		prog  *activeProg
		label *sexp.Cell // nil for a RETURN
		value sexp.Value
	}
)

func (r *reference) eval(form sexp.Value) sexp.Value {
	if r.fuel--; r.fuel < 0 {
		panic(outOfFuel{})
	}
	if s := form.Symbol(); s != nil {
		v, ok := s.Value()
		if !ok {
			sexp.Fail(sexp.ErrUnbound, form)
		}
		return v
	}
	if !form.IsCell() {
		return form
	}
	head, tail := form.Car(), form.Cdr()
	if v, ok := r.special(head, tail); ok {
		return v
	}
	if s := head.Symbol(); s != nil && s.Def().IsNil() {
		sexp.Fail(sexp.ErrUndefined, head)
	}
	var args []sexp.Value
	for c := tail.Cell(); c != nil; c = c.Next() {
		args = append(args, r.eval(c.Car()))
	}
	return r.apply(head, args)
}

func (r *reference) special(head, tail sexp.Value) (v sexp.Value, ok bool) {
	switch {
	case head.Is("QUOTE"), head.Is("FUNCTION"):
		v = tail.Car()
	case head.Is("PROGN"):
		v = r.body(tail, v)
	case head.Is("AND"), head.Is("OR"):
		v = r.m.Bool(head.Is("AND"))
		for c := tail.Cell(); c != nil && v.IsNil() == head.Is("OR"); c = c.Next() {
			v = r.eval(c.Car())
		}
	case head.Is("COND"):
		for c := tail.Cell(); c != nil; c = c.Next() {
			clause := c.Car()
			if v = r.eval(clause.Car()); !v.IsNil() {
				return r.body(clause.Cdr(), v), true
			}
		}
	case head.Is("SELECTQ"):
		key, rest := r.eval(tail.Car()), tail.Cdr()
		for ; rest.Cdr().IsCell(); rest = rest.Cdr() {
			if keys := rest.Car().Car(); keys == key || r.m.Memb(key, keys) != nil {
				return r.body(rest.Car().Cdr(), v), true
			}
		}
		v = r.eval(rest.Car())
	case head.Is("SETQ"):
		name, rest := tail.Car(), tail.Cdr()
		v = r.eval(rest.Car())
		r.body(rest.Cdr(), v)
		r.m.Set(name.Symbol(), v)
	case head.Is("PROG"):
		v = r.prog(tail)
	case head.Is("GO"):
		r.goTo(tail.Car())
	default:
		return v, false
	}
	return v, true
}

func (r *reference) body(forms, v sexp.Value) sexp.Value {
	for c := forms.Cell(); c != nil; c = c.Next() {
		v = r.eval(c.Car())
	}
	return v
}

func (r *reference) apply(fn sexp.Value, args []sexp.Value) sexp.Value {
	argument := func(i int) sexp.Value { return r.m.List(args...).Nth(i) }
	if fn.Is("RETURN") {
		r.leave(argument(0))
	}
	if fn.Is("MAPC") || fn.Is("MAPCAR") {
		var values sexp.Builder
		for c := argument(0).Cell(); c != nil; c = c.Next() {
			if v := r.apply(argument(1), []sexp.Value{c.Car()}); fn.Is("MAPCAR") {
				values.Add(&r.m.Heap, v)
			}
		}
		return values.List()
	}
	def := fn
	if s := fn.Symbol(); s != nil {
		def = s.Def()
	}
	if p := interp.AsPrimitive(def); p != nil {
		return r.m.Call(def, args...)
	}
	defer r.restore(r.m.Bindings(), len(r.progs))
	if fn.Symbol() != nil {
		r.progs = append(r.progs, nil)
	}
	for i, name := range r.m.Elements(def.Nth(1)) {
		r.m.Bind(name.Symbol(), argument(i))
	}
	return r.body(def.Cdr().Cdr(), sexp.Nil())
}

func (r *reference) restore(bindings, progs int) {
	r.m.UnbindTo(bindings)
	r.progs = r.progs[:progs]
}

func (r *reference) prog(tail sexp.Value) sexp.Value {
	var names, values []sexp.Value
	for _, entry := range r.m.Elements(tail.Car()) {
		name, v := entry, sexp.Nil()
		if entry.IsCell() {
			name, v = entry.Car(), r.body(entry.Cdr(), v)
		}
		names, values = append(names, name), append(values, v)
	}
	defer r.restore(r.m.Bindings(), len(r.progs))
	p := &activeProg{tail}
	r.progs = append(r.progs, p)
	for i, name := range names {
		r.m.Bind(name.Symbol(), values[i])
	}
	j := jump{label: tail.Cell()}
	for j.label != nil {
		j = r.statements(p, j.label)
	}
	return j.value
}

func (r *reference) statements(p *activeProg, after *sexp.Cell) (j jump) {
	defer func() {
		if caught := recover(); caught != nil {
			if j, _ = caught.(jump); j.prog != p {
				panic(caught)
			}
		}
	}()
	for c := after.Next(); c != nil; c = c.Next() {
		if c.Car().IsCell() {
			r.eval(c.Car())
		}
	}
	return j
}

func (r *reference) lastProg() int {
	i := len(r.progs) - 1
	for i >= 0 && r.progs[i] == nil {
		i--
	}
	return i
}

func (r *reference) goTo(label sexp.Value) {
	for i := r.lastProg(); i >= 0 && r.progs[i] != nil; i-- {
		if c := r.m.Memb(label, r.progs[i].tail.Cdr()); c != nil {
			panic(jump{prog: r.progs[i], label: c})
		}
	}
	sexp.Fail(sexp.ErrIllegalGo, label)
}

func (r *reference) leave(v sexp.Value) {
	if i := r.lastProg(); i >= 0 {
		panic(jump{prog: r.progs[i], value: v})
	}
	sexp.Fail(sexp.ErrIllegalReturn, sexp.Nil())
}
