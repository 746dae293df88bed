package registry

import (
	"slices"

	"lispx/assistant/debug/internal/data"
	"lispx/assistant/debug/internal/place"
	"lispx/interp/sexp"
)

// Set puts an entry on the BRKINFO of a function, in place of any of its kind.
func (reg *Registry) Set(name, entry sexp.Value) sexp.Value {
	others := reg.Without(reg.Prop(name, "BRKINFO"), func(old sexp.Value) bool { return old.Car() == entry.Car() })
	reg.SetProp(name, "BRKINFO", reg.M.Cons(entry, others))
	reg.SetProp(name, "BROKEN", name) // the function that has the original definition
	reg.Enlist("BROKENFNS", name)
	return name
}

// SetOn is Set for a target. It returns the name, or a list that says why there is none.
func (reg *Registry) SetOn(t Target, entry sexp.Value) sexp.Value {
	name, ok := reg.Register(t)
	if !ok {
		return name
	}
	return reg.Set(name, entry)
}

// Unset takes the entry of one kind off the BRKINFO of a function.
func (reg *Registry) Unset(name sexp.Value, kind string) {
	if others := reg.Without(reg.Prop(name, "BRKINFO"),
		func(entry sexp.Value) bool { return entry.Car().Is(kind) }); others.IsNil() {
		reg.Unbreak(name)
	} else {
		reg.SetProp(name, "BRKINFO", others)
	}
}

// Unbreak leaves (name alias entry...) on BRKINFOLST.
func (reg *Registry) Unbreak(name sexp.Value) sexp.Value {
	info := reg.Prop(name, "BRKINFO")
	if info.IsNil() && !reg.IsOn("BROKENFNS", name) {
		return reg.Words("NOT BROKEN")
	}
	reg.SaveInfo("BRKINFOLST", name, reg.M.Cons(reg.Prop(name, "ALIAS"), info))
	if dummy := reg.Prop(name, "BRKDUMMY"); dummy.IsCell() && dummy == reg.Definition(name) {
		reg.M.Dialect.SetDefinition(reg.M, name.Symbol(), sexp.Nil())
	}
	for _, property := range []string{"BROKEN", "BROKEN-IN", "BRKINFO", "BRKPOINTS", "BRKDUMMY"} {
		reg.SetProp(name, property, sexp.Nil())
	}
	reg.Delist("BROKENFNS", name)
	reg.DropAlias(name)
	return name
}

// A Point is a breakpoint. The function's property BRKPOINTS holds it as
// (side form anchor info), where info is its entry on BRKINFO: (where when coms).
type Point struct {
	Fn, entry, Info sexp.Value
	Side            string // BEFORE, AFTER, AROUND, or IFTRUE for after the test of a clause
	Form            sexp.Value
	Anchor          *sexp.Cell
}

// ReadPoint takes apart an entry of BRKPOINTS, and reports whether it is one.
func ReadPoint(fn, entry sexp.Value) (Point, bool) {
	p := Point{
		Fn: fn, entry: entry, Side: data.Word(entry.Car()), Form: entry.Nth(1),
		Anchor: entry.Nth(2).Cell(), Info: entry.Nth(3),
	}
	return p, p.Anchor != nil
}

// Plain reports whether p only stops where the stepper would anyway.
func (p Point) Plain() bool {
	return (p.Side == "AROUND" || p.Side == "BEFORE") && p.Info.Nth(2).IsNil()
}

// AddPoint sets a breakpoint on one side of the form at a place.
func (reg *Registry) AddPoint(fn sexp.Value, side string, at *sexp.Cell, info sexp.Value) {
	reg.RemovePoints(fn, func(p Point) bool { return p.Side == side && p.Anchor == place.AnchorOf(at) })
	reg.AddProp(fn, "BRKPOINTS", reg.M.List(reg.M.Intern(side), at.Car(), place.AnchorOf(at).Value(), info))
	reg.AddProp(fn, "BRKINFO", info)
	reg.SetProp(fn, "BROKEN-IN", reg.M.T)
	reg.Enlist("BROKENFNS", fn)
}

// RemovePoints clears some breakpoints of a function, and reports whether there were any.
func (reg *Registry) RemovePoints(fn sexp.Value, unwanted func(Point) bool) bool {
	var infos []sexp.Value
	kept := reg.Without(reg.Prop(fn, "BRKPOINTS"), func(entry sexp.Value) bool {
		p, ok := ReadPoint(fn, entry)
		if ok && !unwanted(p) {
			return false
		}
		infos = append(infos, p.Info)
		return true
	})
	if len(infos) == 0 {
		return false
	}
	info := reg.Without(reg.Prop(fn, "BRKINFO"), func(entry sexp.Value) bool { return slices.Contains(infos, entry) })
	reg.SetProp(fn, "BRKPOINTS", kept)
	reg.SetProp(fn, "BRKINFO", info)
	if kept.IsNil() {
		reg.SetProp(fn, "BROKEN-IN", sexp.Nil())
	}
	if info.IsNil() {
		reg.Delist("BROKENFNS", fn)
	}
	return true
}
