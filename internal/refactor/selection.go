package refactor

import (
	"slices"

	"lispx/internal/code"
	"lispx/internal/kinds"
	"lispx/interp/sexp"
)

// A selection is the editor's current expression, and the code that it is in.
type selection struct {
	unit
	*tree
	path  []*sexp.Cell
	place *code.Place // of the expression, or else of the nearest around it that has one

	isLoose bool // it is in a file, but in no definition that is loaded
}

func (j *job) mustBeLoaded(s *selection) {
	if s.isLoose {
		j.refuse("this is not part of a function that is loaded")
	}
}

// selection finds the code around the current expression. That may be only a part of
// what is being edited, as in a property list.
func (j *job) selection() *selection {
	if j.Circular(j.Top) {
		j.refuse("the expression is circular")
	}
	name := j.Name.Symbol()
	if name == nil {
		name = j.Intern("the expression").Symbol()
	}
	s := &selection{unit: unit{kinds.Key{Name: name}, j.Top, j.Top, code.Definition{Code: j.Top}}, path: j.Path}
	if s.isLoose = j.InFile; j.InFile && len(j.Path) > 0 {
		s.text, s.def.Code, s.path = j.Path[0].Car(), j.Path[0].Car(), j.Path[1:]
	}
	// A list on the path is a definition if it ends in the same cell, as a file's defun does.
	ends := []*sexp.Cell{lastCell(j.Top)}
	for _, c := range j.Path {
		ends = append(ends, lastCell(c.Car()))
	}
	for _, e := range slices.Concat(j.program.Named(j.Name), j.program.Code()) {
		if i := slices.Index(ends, lastCell(e.Code)); i >= 0 {
			s.key, s.root, s.text, s.def, s.path = e.Key, e.Place(nil).Root, e.Code, e.Definition, j.Path[i:]
			if s.isLoose = false; len(s.path) > 0 && !slices.Contains(slices.Collect(e.Code.Laps()), s.path[0]) {
				s.path = nil
			}
			break
		}
	}
	s.tree, j.subject = treeOf(j.Machine, s.def), s.key.Name.Atom()
	s.place = s.places[0]
	for _, c := range s.path {
		if found := s.at(c); found != nil {
			s.place = found[0]
		}
	}
	return s
}

func lastCell(list value) (last *sexp.Cell) {
	for last = range list.Laps() {
	}
	return last
}

// expr returns the current expression.
func (s *selection) expr() value {
	if len(s.path) == 0 {
		return s.text
	}
	return s.path[len(s.path)-1].Car()
}

// form returns the place of the selected form. The name at the head of a call stands for the call.
func (j *job) form(s *selection) *code.Place {
	j.mustBeLoaded(s)
	p := s.place
	if p.Expr == s.expr() && s.isHead(p) && p.Up.Written && len(s.path) > 1 {
		s.path, p = s.path[:len(s.path)-1], p.Up
	}
	if len(s.path) == 0 || p.At != s.path[len(s.path)-1] || !p.Role.Evaluated() || isComment(j.Machine, p) {
		j.refuse("%s is not a form that is evaluated here", s.expr())
	}
	return p
}
