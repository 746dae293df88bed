package debug

import (
	"slices"

	"lispx/assistant/internal/forms"
	"lispx/dwim/spell"
	"lispx/editor"
	"lispx/interp"
	"lispx/interp/sexp"
)

// A point is a breakpoint. The function's property BRKPOINTS holds it as
// (side form anchor info), where info is its entry on BRKINFO: (where when coms).
type point struct {
	fn, entry, info sexp.Value
	side            string // BEFORE, AFTER, AROUND, or IFTRUE for after the test of a clause
	form            sexp.Value
	anchor          *sexp.Cell
}

// anchorOf returns the cell by which the form at a place is known. A list is known
// by itself, so that its breakpoint stays with it when the editor moves it.
func anchorOf(at *sexp.Cell) *sexp.Cell {
	if form := at.Car().Cell(); form != nil {
		return form
	}
	return at
}

func readPoint(fn, entry sexp.Value) (point, bool) {
	p := point{fn: fn, entry: entry, side: word(entry.Car()), form: entry.Nth(1), anchor: entry.Nth(2).Cell(), info: entry.Nth(3)}
	return p, p.anchor != nil
}

// plain reports whether p only stops where the stepper would anyway.
func (p point) plain() bool {
	return (p.side == "AROUND" || p.side == "BEFORE") && p.info.Nth(2).IsNil()
}

func (d *Debugger) breakinPrimitives() []interp.Primitive {
	return []interp.Primitive{
		{Name: "BREAKIN", Args: "FN [WHERE] [WHEN] [COMS]", Quoted: true, Fn: primitive(func(a []sexp.Value) sexp.Value { return d.breakin(a[0], a[1], a[2], a[3]) }),
			Help: "Sets a breakpoint inside FN. WHERE is (BEFORE ...), (AFTER ...) or (AROUND ...) with a location for the editor, or a list of those."},
		{Name: "UNBREAKIN", Args: "FN", Fn: primitive(d.unbreakin),
			Help: "Clears the breakpoints inside FN."},
	}
}

func (d *Debugger) editCommands() []editor.Command {
	return []editor.Command{{
		Name: "BREAKPOINT", List: true, Evaluates: true, Run: d.toggle,
		Help: "Sets a breakpoint around the current form, or clears those that it has.",
	}}
}

func (d *Debugger) breakin(fn, where, when, coms sexp.Value) sexp.Value {
	fn = spell.MustFunction(d.m, fn)
	if !d.definition(fn).IsCell() {
		return d.words("% UNBREAKABLE", fn)
	}
	if when.IsNil() {
		when = d.m.T
	}
	if where.IsNil() {
		where = d.words("BEFORE TTY:")
	}
	all := []sexp.Value{where}
	if where.Car().IsCell() {
		all = d.m.Elements(where)
	}
	for _, where := range all {
		if side := word(where.Car()); side != "BEFORE" && side != "AFTER" && side != "AROUND" {
			sexp.Failf(sexp.ErrIllegalArg, where, "it must start with BEFORE, AFTER or AROUND")
		}
	}
	d.remark("SEARCHING...")
	value := fn
	for _, where := range all {
		if !d.insertPoint(fn, d.m.List(where, when, coms)) {
			value = d.words("NOT FOUND")
		}
	}
	return value
}

func (d *Debugger) insertPoint(fn, info sexp.Value) bool {
	where := info.Car()
	source := Source{Name: fn, Def: d.definition(fn)}
	if source.Path = d.locate(source, where.Cdr()); len(source.Path) == 0 {
		return false
	}
	side, at, moved := d.safePlace(source, word(where.Car()))
	if at == nil {
		return false
	}
	if moved {
		d.remark("BREAK INSERTED " + word(where.Car()) + " " + d.glimpse(at.Car()))
	}
	d.addPoint(fn, side, at, info)
	return true
}

func (d *Debugger) addPoint(fn sexp.Value, side string, at *sexp.Cell, info sexp.Value) {
	d.removePoints(fn, func(p point) bool { return p.side == side && p.anchor == anchorOf(at) })
	d.addProp(fn, "BRKPOINTS", d.m.List(d.m.Intern(side), at.Car(), anchorOf(at).Value(), info))
	d.addProp(fn, "BRKINFO", info)
	d.setProp(fn, "BROKEN-IN", d.m.T)
	d.enlist("BROKENFNS", fn)
}

// removePoints clears some breakpoints of a function, and reports whether there were any.
func (d *Debugger) removePoints(fn sexp.Value, unwanted func(point) bool) bool {
	var infos []sexp.Value
	kept := d.without(d.prop(fn, "BRKPOINTS"), func(entry sexp.Value) bool {
		p, ok := readPoint(fn, entry)
		if ok && !unwanted(p) {
			return false
		}
		infos = append(infos, p.info)
		return true
	})
	if len(infos) == 0 {
		return false
	}
	info := d.without(d.prop(fn, "BRKINFO"), func(entry sexp.Value) bool { return slices.Contains(infos, entry) })
	d.setProp(fn, "BRKPOINTS", kept)
	d.setProp(fn, "BRKINFO", info)
	if kept.IsNil() {
		d.setProp(fn, "BROKEN-IN", sexp.Nil())
	}
	if info.IsNil() {
		d.delist("BROKENFNS", fn)
	}
	return true
}

func (d *Debugger) unbreakin(a []sexp.Value) sexp.Value {
	for _, fn := range d.m.Elements(d.list("BROKENFNS")) {
		if fn == a[0] || d.definition(fn) == a[0] {
			d.removePoints(fn, func(point) bool { return true })
		}
	}
	return a[0]
}

// locate returns the path to what a location specification finds in a definition.
// It passes over what is never evaluated.
func (d *Debugger) locate(source Source, location sexp.Value) []*sexp.Cell {
	const tries = 1000
	m := d.m
	commands := m.Elements(location)
	for range min(tries, len(commands)*tries) {
		chain, err := d.editor.Locate(source.Def, m.List(commands...))
		if err != nil {
			return nil
		}
		source.Path = pathOf(chain)
		if last := commands[len(commands)-1]; !d.inert(source) || last.IsNumber() || word(last) == "TTY:" {
			return source.Path
		}
		commands = append(commands, m.Intern("F"), commands[len(commands)-1])
	}
	return nil
}

// inert reports whether a path leads to a variable that is being bound, or into a
// form headed by one of NOBREAKS.
func (d *Debugger) inert(source Source) bool {
	n := len(source.Path)
	if n == 0 {
		return false
	}
	if role := d.roles(source)[n-1]; role == forms.Variables || role == forms.Bound {
		return true
	}
	return slices.ContainsFunc(source.Path[:n-1], func(at *sexp.Cell) bool { return d.m.Memb(at.Car().Car(), d.m.Var("NOBREAKS")) != nil })
}

// pathOf returns the places that lead to the current expression, or to the first
// element of a tail.
func pathOf(chain *editor.Chain) (path []*sexp.Cell) {
	for _, step := range chain.Path() {
		path = append(path, step.Cell)
	}
	return path
}

// safePlace returns the form that a breakpoint at the end of a path goes on, and
// which side of it. moved says that this is not where it was asked for.
func (d *Debugger) safePlace(source Source, side string) (_ string, at *sexp.Cell, moved bool) {
	roles := d.roles(source)
	for i, at := range slices.Backward(source.Path) {
		switch role := roles[i]; {
		case role == forms.Test && side == "AFTER":
			return "IFTRUE", at, moved
		case role == forms.Statement, role == forms.Test, role.Evaluated() && side == "AROUND":
			return side, at, moved
		case role == forms.Clause && side != "AFTER" && at.Car().IsCell():
			return side, at.Car().Cell(), true
		case role == forms.Label:
			if side, at := besideLabel(source.Path[i-1].Car(), at, side); at != nil {
				return side, at, moved
			}
		}
		moved = true
	}
	return side, nil, false
}

// besideLabel returns the statement by which a PROG comes to a label, or goes on from it.
func besideLabel(prog sexp.Value, label *sexp.Cell, side string) (string, *sexp.Cell) {
	var before *sexp.Cell
	passed := false
	for c := range prog.Cdr().Cdr().Laps() {
		switch {
		case c == label && side == "BEFORE":
			return "AFTER", before
		case c == label:
			passed = true
		case c.Car().IsCell() && passed:
			return "BEFORE", c
		case c.Car().IsCell():
			before = c
		}
	}
	return side, nil
}

// toggle is the edit command (BREAKPOINT).
func (d *Debugger) toggle(s *editor.Session, _ sexp.Value) error {
	m, fn := d.m, s.Name()
	source := Source{Name: fn, Def: d.definition(fn), Path: pathOf(s.Chain())}
	if source.Def != s.Chain().Top() {
		return &editor.Failure{Reason: "only the definition of a function can have a breakpoint"}
	}
	if body := source.Def.Cdr().Cdr().Cell(); body != nil && (len(source.Path) == 0 || !d.roles(source)[0].Evaluated()) {
		source.Path = []*sexp.Cell{body}
	}
	side, at, _ := d.safePlace(source, "AROUND")
	if at == nil {
		return &editor.Failure{Reason: "nothing is evaluated here"}
	}
	if d.removePoints(fn, func(p point) bool { return p.anchor == anchorOf(at) }) {
		d.remark("BREAKPOINT CLEARED AT " + d.glimpse(at.Car()))
		return nil
	}
	where := []sexp.Value{m.Intern("AROUND")}
	list := source.Def
	for _, place := range d.written(source.Def, []*sexp.Cell{at}) {
		where = append(where, sexp.Int(m.Length(list)-m.Length(place.Value())+1))
		list = place.Car()
	}
	d.addPoint(fn, side, at, m.List(m.List(where...), m.T, sexp.Nil()))
	d.remark("BREAKPOINT SET AT " + d.glimpse(at.Car()))
	return nil
}

// Breakpoints returns the places in the definition of fn that have a breakpoint.
func (d *Debugger) Breakpoints(fn sexp.Value) (places []*sexp.Cell) {
	if all := d.current().points; len(all) > 0 {
		eachPlace(d.definition(fn), func(path []*sexp.Cell) {
			at := path[len(path)-1]
			if slices.ContainsFunc(all[anchorOf(at)], func(p point) bool { return p.form == at.Car() }) {
				places = append(places, at)
			}
		})
	}
	return places
}

// pointLayer is the layer for a breakpoint on the form at a place.
func (d *Debugger) pointLayer(p point, at *sexp.Cell) interp.Around {
	return func(proceed func() sexp.Value) sexp.Value {
		if p.side == "BEFORE" || p.side == "AROUND" {
			return d.breakBefore(p, at, proceed)
		}
		v := proceed()
		if p.side == "AFTER" || !v.IsNil() {
			if b := d.pointStop(p, at); b != nil {
				b.value, b.evaluated = v, true
				d.open(b)
			}
		}
		return v
	}
}

func (d *Debugger) breakBefore(p point, at *sexp.Cell, proceed func() sexp.Value) sexp.Value {
	b := d.pointStop(p, at)
	switch {
	case b == nil:
		return proceed()
	case p.side == "AROUND":
		b.expr, b.evaluate = at.Car(), proceed
		return d.open(b).finish(proceed)
	}
	d.open(b)
	return d.stepThrough(at, proceed)
}

// pointStop returns the break for a breakpoint, or nil if it is not to break now.
func (d *Debugger) pointStop(p point, at *sexp.Cell) *stop {
	name := d.m.List(p.fn)
	if d.excused[p.fn] > 0 || !d.holds(p.fn, p.info.Cdr().Cell()) {
		return nil
	}
	return &stop{
		name: name, at: at, coms: p.info.Nth(2), evaluate: sexp.Nil, passes: true, banner: d.brokenBanner(name),
		reminder: d.text(d.m.Cons(p.fn, d.m.Cons(d.m.Intern("BROKEN"), p.info.Car()))),
	}
}
