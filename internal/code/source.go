package code

import (
	"slices"
	"strings"
	"unicode"

	"lispx/interp"
	"lispx/interp/sexp"
)

// A source is code as it was written. Its tables are made when they are first needed.
type source struct {
	m    *interp.Machine
	code sexp.Value
	// summing says that the visitor keeps no place, and does not ask where an expansion's were written.
	summing bool
	parents map[*sexp.Cell]*sexp.Cell // for each cell, the one that holds its list
	holders map[*sexp.Cell]*sexp.Cell // the same, but only for the first cell of a list
}

func (s *source) index() {
	if s.parents != nil {
		return
	}
	s.parents, s.holders = map[*sexp.Cell]*sexp.Cell{}, map[*sexp.Cell]*sexp.Cell{}
	eachCell(s.code, func(c, parent *sexp.Cell) bool {
		if s.parents[c] = parent; parent != nil && parent.Car().Cell() == c {
			s.holders[c] = parent
		}
		return true
	})
}

func (s *source) pathTo(at *sexp.Cell) (path []*sexp.Cell) {
	s.index()
	if _, found := s.parents[at]; !found {
		return nil
	}
	for ; at != nil; at = s.parents[at] {
		path = append(path, at)
	}
	slices.Reverse(path)
	return path
}

// PathTo returns the cells that lead through code to one of its cells, or nil if that is not there.
func PathTo(code sexp.Value, at *sexp.Cell) []*sexp.Cell { return (&source{code: code}).pathTo(at) }

// Mentions reports whether an atom is an element of code, or of a list anywhere inside it.
func Mentions(code, atom sexp.Value) (found bool) {
	eachCell(code, func(c, _ *sexp.Cell) bool {
		found = found || c.Car() == atom
		return !found
	})
	return found
}

// eachCell visits each cell of code once, in the order of printing, with the cell that
// holds its list. If visit returns false, it passes over what the cell holds.
func eachCell(code sexp.Value, visit func(c, parent *sexp.Cell) bool) {
	type step struct{ c, parent *sexp.Cell }
	seen := map[*sexp.Cell]bool{}
	for todo := []step{{code.Cell(), nil}}; len(todo) > 0; {
		at := todo[len(todo)-1]
		if todo = todo[:len(todo)-1]; at.c == nil || seen[at.c] {
			continue
		}
		seen[at.c] = true
		if todo = append(todo, step{at.c.Next(), at.parent}); visit(at.c, at.parent) {
			todo = append(todo, step{at.c.Car().Cell(), at.c})
		}
	}
}

// A mapping leads from the cells of an expansion back to those of the written form.
//
// An expansion shares the lists that it did not change, and often a tail of the form,
// so those are known by identity. An atom has no identity of its own. It is matched
// with the same atom among the cells of the form that the expansion does not share:
// each in turn, if it stands there more than once.
type mapping struct {
	form      *Place
	expansion *sexp.Cell
	isMacro   bool
	atoms     map[sexp.Value][]*sexp.Cell // where each stands, alone or in an atom such as X+1
}

// origin returns the written cell that stands for a cell of the expansion, and whether
// it holds the same.
func (f *mapping) origin(c *sexp.Cell) (at *sexp.Cell, same bool) {
	s, x := f.form.source, c.Car()
	if s.summing {
		return f.form.At, false
	}
	s.index()
	if _, shared := s.parents[c]; shared {
		return c, true
	}
	if x.IsCell() {
		if holder := s.holders[x.Cell()]; holder != nil {
			return holder, true
		}
		return f.form.At, false
	}
	if f.atoms == nil {
		f.findAtoms()
	}
	if cells := f.atoms[x]; len(cells) > 0 {
		if len(cells) > 1 {
			f.atoms[x] = cells[1:]
		}
		return cells[0], cells[0].Car() == x
	}
	return f.form.At, false
}

func (f *mapping) findAtoms() {
	s := f.form.source
	shared := map[*sexp.Cell]bool{}
	eachCell(f.expansion.Value(), func(c, _ *sexp.Cell) bool {
		if _, isWritten := s.parents[c]; isWritten {
			shared[c] = true
			return false
		}
		holder := s.holders[c.Car().Cell()]
		shared[holder] = true
		return holder == nil
	})
	form := f.form.Expr
	if f.atoms = map[sexp.Value][]*sexp.Cell{}; f.isMacro {
		form = form.Cdr()
	}
	eachCell(form, func(c, _ *sexp.Cell) bool {
		x := c.Car()
		if shared[c] || x.IsCell() {
			return !shared[c]
		}
		f.atoms[x] = append(f.atoms[x], c)
		if f.mayBeCut(x) {
			for piece := range strings.FieldsFuncSeq(x.Symbol().Name(), isNoLetter) {
				if name, exists := s.m.Lookup(piece); exists {
					f.atoms[name] = append(f.atoms[name], c)
				}
			}
		}
		return false
	})
}

// mayBeCut reports whether CLISP may take an atom apart, as it never does a variable or a function.
func (f *mapping) mayBeCut(x sexp.Value) bool {
	name := x.Symbol()
	if name == nil || !strings.ContainsFunc(name.Name(), isNoLetter) {
		return false
	}
	_, hasValue := name.Value()
	return !hasValue && name.Def().IsNil() && f.form.Scope.Find(x) == nil
}

func isNoLetter(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }
