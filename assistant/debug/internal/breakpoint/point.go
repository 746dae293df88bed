package breakpoint

import (
	"lispx/assistant/debug/internal/breaks"
	"lispx/assistant/debug/internal/data"
	"lispx/assistant/debug/internal/place"
	"lispx/assistant/debug/internal/registry"
	"lispx/dwim/spell"
	"lispx/editor"
	"lispx/interp"
	"lispx/interp/sexp"
)

// PointPrimitives returns BREAKIN and UNBREAKIN.
func (se *Setter) PointPrimitives() []interp.Primitive {
	return []interp.Primitive{
		{Name: "BREAKIN", Args: "FN [WHERE] [WHEN] [COMS]", Quoted: true, Template: "NIL",
			Fn: data.Fn(func(a []sexp.Value) sexp.Value { return se.breakin(a[0], a[1], a[2], a[3]) }),
			Help: "Sets a breakpoint inside FN. WHERE is (BEFORE ...), (AFTER ...) or (AROUND ...) with a location " +
				"for the editor, or a list of those."},
		{Name: "UNBREAKIN", Args: "FN", Fn: data.Fn(se.unbreakin),
			Help: "Clears the breakpoints inside FN."},
	}
}

// EditCommand returns (BREAKPOINT).
func (se *Setter) EditCommand() editor.Command {
	return editor.Command{
		Name: "BREAKPOINT", List: true, Evaluates: true, Run: se.toggle,
		Help: "Sets a breakpoint around the current form, or clears those that it has.",
	}
}

func (se *Setter) breakin(fn, where, when, coms sexp.Value) sexp.Value {
	fn = spell.MustFunction(se.M, fn)
	if !se.Definition(fn).IsCell() {
		return se.Words("% UNBREAKABLE", fn)
	}
	if when.IsNil() {
		when = se.M.T
	}
	if where.IsNil() {
		where = se.Words("BEFORE TTY:")
	}
	all := []sexp.Value{where}
	if where.Car().IsCell() {
		all = se.M.Elements(where)
	}
	for _, where := range all {
		if side := data.Word(where.Car()); side != "BEFORE" && side != "AFTER" && side != "AROUND" {
			sexp.Failf(sexp.ErrIllegalArg, where, "it must start with BEFORE, AFTER or AROUND")
		}
	}
	se.Remark("SEARCHING...")
	value := fn
	for _, where := range all {
		if !se.insertPoint(fn, se.M.List(where, when, coms)) {
			value = se.Words("NOT FOUND")
		}
	}
	return value
}

func (se *Setter) insertPoint(fn, info sexp.Value) bool {
	where := info.Car()
	source := place.Source{Name: fn, Def: se.Definition(fn)}
	if source.Path = place.Locate(se.M, se.Editor, source, where.Cdr()); len(source.Path) == 0 {
		return false
	}
	side, at, moved := place.SafePlace(se.M, source, data.Word(where.Car()))
	if at == nil {
		return false
	}
	if moved {
		se.Remark("BREAK INSERTED " + data.Word(where.Car()) + " " + se.Excerpt(at.Car()))
	}
	se.Registry.AddPoint(fn, side, at, info)
	return true
}

func (se *Setter) unbreakin(a []sexp.Value) sexp.Value {
	for _, fn := range se.M.Elements(se.List("BROKENFNS")) {
		if fn == a[0] || se.Definition(fn) == a[0] {
			se.Registry.RemovePoints(fn, func(registry.Point) bool { return true })
		}
	}
	return a[0]
}

// toggle is the edit command (BREAKPOINT).
func (se *Setter) toggle(s *editor.Session, _ sexp.Value) error {
	fn, def, steps := s.Definition()
	m, source := se.M, place.Source{Name: fn, Def: se.Definition(fn)}
	for _, step := range steps {
		source.Path = append(source.Path, step.Cell)
	}
	if source.Def != def || !def.IsCell() {
		return &editor.Failure{Reason: "only the definition of a function can have a breakpoint"}
	}
	if body := source.Def.Cdr().Cdr().Cell(); body != nil && !place.InBody(m, source) {
		source.Path = []*sexp.Cell{body}
	}
	side, at, _ := place.SafePlace(se.M, source, "AROUND")
	if at == nil {
		return &editor.Failure{Reason: "nothing is evaluated here"}
	}
	if se.Registry.RemovePoints(fn, func(p registry.Point) bool { return p.Anchor == place.AnchorOf(at) }) {
		se.Remark("BREAKPOINT CLEARED AT " + se.Excerpt(at.Car()))
		return nil
	}
	where := m.Cons(m.Intern("AROUND"), se.location(source.Def, at))
	se.Registry.AddPoint(fn, side, at, m.List(where, m.T, sexp.Nil()))
	se.Remark("BREAKPOINT SET AT " + se.Excerpt(at.Car()))
	return nil
}

// PointLayer is the layer for a breakpoint on the form at a place.
func (se *Setter) PointLayer(p registry.Point, at *sexp.Cell) interp.Around {
	return func(proceed func() sexp.Value) sexp.Value {
		if p.Side == "BEFORE" || p.Side == "AROUND" {
			return se.breakBefore(p, at, proceed)
		}
		v := proceed()
		if p.Side == "AFTER" || !v.IsNil() {
			if b := se.pointStop(p, at); b != nil {
				b.Value, b.Evaluated = v, true
				se.Breaks.Open(b)
			}
		}
		return v
	}
}

func (se *Setter) breakBefore(p registry.Point, at *sexp.Cell, proceed func() sexp.Value) sexp.Value {
	b := se.pointStop(p, at)
	switch {
	case b == nil:
		return proceed()
	case p.Side == "AROUND":
		b.Expr, b.Evaluate = at.Car(), proceed
		return se.Breaks.Open(b).Finish(proceed)
	}
	se.Breaks.Open(b)
	return se.Recorder.StepThrough(at, proceed)
}

// pointStop returns the break for a breakpoint, or nil if it is not to break now.
func (se *Setter) pointStop(p registry.Point, at *sexp.Cell) *breaks.Stop {
	name := se.M.List(p.Fn)
	if se.Recorder.IsExempt(p.Fn) || !se.holds(p.Fn, p.Info.Cdr().Cell()) {
		return nil
	}
	return &breaks.Stop{
		Name: name, At: at, Coms: p.Info.Nth(2), Evaluate: sexp.Nil, Deferred: true, Banner: se.Breaks.Banner(name),
		Reminder: se.Text(se.M.Cons(p.Fn, se.M.Cons(se.M.Intern("BROKEN"), p.Info.Car()))),
	}
}

// location returns the numbers by which the editor comes to a place in a definition.
func (se *Setter) location(list sexp.Value, at *sexp.Cell) sexp.Value {
	var numbers sexp.Builder
	for _, place := range place.Written(se.M, list, []*sexp.Cell{at}) {
		numbers.Add(&se.M.Heap, sexp.Int(se.M.Length(list)-se.M.Length(place.Value())+1))
		list = place.Car()
	}
	return numbers.List()
}

// RunCommand returns the edit command (BACKTO) or (RUNTO), which gives the break that command for the current form.
func (se *Setter) RunCommand(name, way string) editor.Command {
	run := func(s *editor.Session, _ sexp.Value) error {
		m, def, path := se.M, s.Chain().Top(), place.PathOf(s.Chain())
		switch {
		case se.Breaks.Waiting() == nil:
			return &editor.Failure{Reason: "there is no break: REPLAY opens one on the last event"}
		case def != se.Definition(s.Name()):
			return &editor.Failure{Reason: "only the definition of a function has steps"}
		}
		goal := m.List(s.Name())
		if len(path) > 0 {
			goal = m.Cons(s.Name(), se.location(def, path[len(path)-1]))
		}
		m.Unlogged(func() { m.SetVar("BRKCOMS", m.List(m.Intern(name), goal)) })
		return nil
	}
	return editor.Command{Name: name, List: true, Evaluates: true, Run: run,
		Help: "In a break: once the editor is left, goes " + way + " to the current form."}
}
