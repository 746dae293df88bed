package scope

import (
	"slices"
	"strings"

	"lispx/interp/sexp"
)

// Rescue is told the line comments that were in a list before it was rewritten, or in
// the one that it stands for. Those whose elements are gone now follow its first element.
func (s Scope) Rescue(lines []string, list sexp.Value) {
	if len(lines) == 0 || !list.IsCell() {
		return
	}
	for _, kept := range s.CommentLines(list) {
		if i := slices.Index(lines, kept); i >= 0 {
			lines = slices.Delete(lines, i, i+1)
		}
	}
	if first := list.Cell(); len(lines) > 0 {
		s.SetComments(list, first, s.CommentsIn(list)[first].Join(sexp.Comments{After: strings.Join(lines, "\n")}))
	}
}

// Inherit gives a new list the line comments of the one that it stands for, and returns it.
func (s Scope) Inherit(old, list sexp.Value) sexp.Value {
	if list != old && list.IsCell() {
		s.Rescue(s.CommentLines(old), list)
		if own := s.OwnComments(old); own != (sexp.Comments{}) && s.OwnComments(list) == (sexp.Comments{}) {
			s.SetOwnComments(list, own)
		}
	}
	return list
}
