package editor

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"lispx/editor/internal/atoms"
	"lispx/editor/internal/chain"
	"lispx/editor/internal/comments"
	"lispx/editor/internal/display"
	"lispx/editor/internal/lists"
	"lispx/editor/internal/search"
	"lispx/interp"
	"lispx/interp/sexp"
)

// comment inserts a list if the dialect's comments are lists, and otherwise adds a
// line above the current expression.
func comment(s *Session, words sexp.Value) error {
	if head := display.CommentHead(s.m); !head.IsNil() {
		place, err := s.rewrite.Comment(s.chain, s.m.Cons(head, lists.Copy(s.m, words)))
		if err == nil {
			s.chain, s.unfind = s.chain.Attached(), search.ChainTo(s.m, s.chain.Top(), place)
		}
		return err
	}
	line, printer := ";;", sexp.Printer{Syntax: s.m.Dialect.Syntax, AsWritten: true, InBackquote: true}
	for _, word := range s.m.Elements(words) {
		line += " " + strings.ReplaceAll(printer.Print(&s.m.Heap, word), "\n", " ")
	}
	list, cell := holder(s.m, s.chain)
	return setComments(s, func() {
		s.m.SetComments(list, cell, s.m.CommentsIn(list)[cell].Join(sexp.Comments{Before: line}))
	})
}

// holder returns the list and the cell by which a chain's comments are known.
func holder(m *interp.Machine, c *chain.Chain) (sexp.Value, *sexp.Cell) {
	for c = c.Form(); c.Up() != nil; c = c.Up() {
		if cell := c.Place(); cell != nil {
			return c.Up().Whole().Expr(), cell
		}
	}
	list := m.List(c.Expr())
	return list, list.Cell()
}

func setComments(s *Session, set func()) error {
	if s.m.Dialect.Syntax.ClassOf(';') != sexp.Comment && !s.m.Dialect.Has(interp.ListComments) {
		return errors.New("this dialect has no comments that stand by a form")
	}
	s.comments.Aside(s.rewrite.Work.Places, set)
	return nil
}

// replaceComments is COMMENTS. An entry with no numbers is for the current expression itself.
func replaceComments(s *Session, entries sexp.Value) error {
	form, wanted := s.chain.Form(), map[*sexp.Cell]sexp.Comments{}
	list, itself := holder(s.m, form)
	for _, entry := range s.m.Elements(entries) {
		rest, x, cell := entry, form.Expr(), itself
		for ; rest.Car().IsInteger(); rest = rest.Cdr() {
			var err error
			if cell, err = lists.Numbered(s.m, x, rest.Car()); err != nil {
				return err
			}
			x = cell.Car()
		}
		above, isText := atoms.Text(rest.Car())
		after, _ := atoms.Text(rest.Nth(1))
		c := sexp.Comments{Before: above, After: after}
		if !isText || slices.ContainsFunc(c.Lines(), func(line string) bool { return line[0] != ';' }) {
			return fmt.Errorf("%s is not some numbers and then lines that start with ;", s.show(entry))
		}
		wanted[cell] = c
	}
	return setComments(s, func() {
		if c, given := wanted[itself]; given {
			s.m.SetComments(list, itself, c)
		}
		comments.Replace(s.m, form.Expr(), wanted)
	})
}
