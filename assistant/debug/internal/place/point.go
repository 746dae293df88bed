package place

import (
	"slices"

	"lispx/assistant/debug/internal/data"
	"lispx/editor"
	"lispx/internal/code"
	"lispx/interp"
	"lispx/interp/sexp"
)

// Locate returns the path to what a location specification finds in a definition.
// It passes over what is never evaluated.
func Locate(m *interp.Machine, e *editor.Editor, source Source, location sexp.Value) []*sexp.Cell {
	const tries = 1000
	commands := m.Elements(location)
	for range min(tries, len(commands)*tries) {
		chain, err := e.Locate(source.Def, m.List(commands...))
		if err != nil {
			return nil
		}
		source.Path = PathOf(chain)
		if last := commands[len(commands)-1]; !neverRuns(m, source) || last.IsNumber() || data.Word(last) == "TTY:" {
			return source.Path
		}
		commands = append(commands, m.Intern("F"), commands[len(commands)-1])
	}
	return nil
}

// neverRuns reports whether a path leads to a variable that is being bound, or into a
// form headed by one of NOBREAKS.
func neverRuns(m *interp.Machine, source Source) bool {
	n := len(source.Path)
	if n == 0 {
		return false
	}
	if role := roles(m, source)[n-1]; role == code.Variables || role == code.Bound {
		return true
	}
	return slices.ContainsFunc(source.Path[:n-1],
		func(at *sexp.Cell) bool { return m.Memb(at.Car().Car(), m.Var("NOBREAKS")) != nil })
}

// SafePlace returns the form that a breakpoint at the end of a path goes on, and
// which side of it. moved says that this is not where it was asked for.
func SafePlace(m *interp.Machine, source Source, side string) (_ string, at *sexp.Cell, moved bool) {
	roles := roles(m, source)
	for i, at := range slices.Backward(source.Path) {
		switch role := roles[i]; {
		case role == code.Test && side == "AFTER":
			return "IFTRUE", at, moved
		case role == code.Statement, role == code.Test, role.Evaluated() && side == "AROUND":
			return side, at, moved
		case role == code.Clause && side != "AFTER" && at.Car().IsCell():
			return side, at.Car().Cell(), true
		case role == code.Label:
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
