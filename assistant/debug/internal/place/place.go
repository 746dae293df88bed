// Package place finds places in code, and says what they are to the code around them.
// A place is the cell that holds a form, and a path is the places that lead down to one.
package place

import (
	"slices"

	"lispx/editor"
	"lispx/internal/code"
	"lispx/interp"
	"lispx/interp/sexp"
)

// A Source is some code, and a place in it.
type Source struct {
	Name sexp.Value // the function, or NIL for type-in
	Def  sexp.Value // its definition, or the typed form
	// Path holds the places from Def down to a form, as it is written. It is empty if
	// that is not known, or is all of Def.
	Path []*sexp.Cell
	Root *sexp.Cell // the place of a typed form
}

// At returns the place at the end of the path, or nil.
func (s Source) At() *sexp.Cell {
	if len(s.Path) == 0 {
		return nil
	}
	return s.Path[len(s.Path)-1]
}

// AnchorOf returns the cell by which the form at a place is known. A list is known
// by itself, so that its breakpoint stays with it when the editor moves it.
func AnchorOf(at *sexp.Cell) *sexp.Cell {
	if form := at.Car().Cell(); form != nil {
		return form
	}
	return at
}

// PathOf returns the places that lead to the current expression, or to the first
// element of a tail.
func PathOf(chain *editor.Chain) (path []*sexp.Cell) {
	for _, step := range chain.Path() {
		path = append(path, step.Cell)
	}
	return path
}

// Each visits each cell of code once, in the order of printing, with the
// places that lead to it.
func Each(code sexp.Value, visit func(path []*sexp.Cell)) {
	seen := map[*sexp.Cell]bool{}
	var walk func(list sexp.Value, path []*sexp.Cell)
	walk = func(list sexp.Value, path []*sexp.Cell) {
		path = append(path, nil)
		for c := list.Cell(); c != nil && !seen[c] && len(path) < sexp.MaxNesting; c = c.Next() {
			seen[c], path[len(path)-1] = true, c
			if visit(path); c.Car().IsCell() {
				walk(c.Car(), path)
			}
		}
	}
	walk(code, nil)
}

// Written returns the path in code to the innermost place of another path that
// is part of it. That one may lead into translations, which share the forms that
// they did not change.
func Written(m *interp.Machine, code sexp.Value, path []*sexp.Cell) []*sexp.Cell {
	wanted := make(map[*sexp.Cell]int, len(path))
	for i, at := range path {
		wanted[AnchorOf(at)] = i + 1
		if origin, ok := m.Origin(at.Car()); ok {
			wanted[AnchorOf(origin.At)] = i + 1
		}
	}
	var best []*sexp.Cell
	depth := 0
	Each(code, func(trail []*sexp.Cell) {
		if n := wanted[AnchorOf(trail[len(trail)-1])]; n > depth {
			depth, best = n, slices.Clone(trail)
		}
	})
	return best
}

// roles returns the role of each place on the path. It runs no macro, since the program
// may be in the middle of a step: one that has been run has left its expansion.
func roles(m *interp.Machine, s Source) []code.Role {
	return code.Walker{Machine: m, NoEval: true}.Roles(s.Def, s.Path)
}

// EnclosingForm returns the place of the innermost list on the path that is a
// form, or else the end of the path.
func EnclosingForm(m *interp.Machine, s Source) *sexp.Cell {
	for i, role := range slices.Backward(roles(m, s)) {
		if role.Evaluated() && s.Path[i].Car().IsCell() {
			return s.Path[i]
		}
	}
	if s.Root != nil {
		return s.Root
	}
	return s.At()
}

// IsStatement reports whether a path, which is not empty, ends at one of a row of forms.
func IsStatement(m *interp.Machine, s Source) bool {
	return roles(m, s)[len(s.Path)-1] == code.Statement
}

// InBody reports whether a path leads into the body of a definition.
func InBody(m *interp.Machine, s Source) bool { return len(s.Path) > 0 && roles(m, s)[0].Evaluated() }

// IsTranslated reports whether a form is evaluated by way of another.
func IsTranslated(m *interp.Machine, form sexp.Value) bool {
	if !form.IsCell() {
		return false
	}
	_, is := m.Translation(form.Cell())
	return is
}

// IsStatementOrMacro is IsTranslated, but for a form that only has operators among its elements.
func IsStatementOrMacro(m *interp.Machine, form sexp.Value) bool {
	if replacement, ok := m.Overridden(form); ok {
		return replacement.Car() == form.Car() && IsStatementOrMacro(m, replacement)
	}
	return IsTranslated(m, form)
}

// EnclosingStep is EnclosingForm, but for a path that ends at an atom which is a statement.
func EnclosingStep(m *interp.Machine, s Source) *sexp.Cell {
	if at := s.At(); at.Next() == nil && IsStatement(m, s) {
		return at
	}
	return EnclosingForm(m, s)
}
