// Package display gives the text of a current expression, as the editor prints it.
package display

import (
	"strings"

	"lispx/editor/internal/chain"
	"lispx/editor/internal/lists"
	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/prettyprint"
)

// The depths to which P and ? print.
const (
	Brief = 2
	Full  = 100
)

// Text is P's: a tail starts with dots, and the comments among its own elements are hidden.
func Text(m *interp.Machine, c *chain.Chain, level int) string {
	p := sexp.Printer{
		Syntax: m.Dialect.Syntax, Readable: true, Radix: m.Terminal.Radix, Level: level, Width: m.Terminal.Width,
		InBackquote: c.InBackquote(),
	}
	switch x, tail := c.Expr(), c.IsTail(); {
	case tail && !x.IsCell():
		return "... . " + p.Print(&m.Heap, x) + ")"
	case level == 0 && x.IsCell():
		return "&"
	case tail:
		p.Column = len("...")
		return "... " + strings.TrimPrefix(p.Print(&m.Heap, withoutComments(m, x)), "(")
	default:
		return p.Print(&m.Heap, withoutComments(m, x))
	}
}

// Pretty is PP's.
func Pretty(m *interp.Machine, c *chain.Chain, o prettyprint.Options) string {
	if o.Tail, o.InBackquote = c.IsTail(), c.InBackquote(); !c.Expr().IsCell() {
		return Text(m, c, Brief)
	}
	return prettyprint.Text(m, c.Expr(), o)
}

// CommentHead returns the atom that starts a comment, or NIL if the dialect's
// comments are not lists.
func CommentHead(m *interp.Machine) sexp.Value {
	if flag := m.Var("COMMENTFLG"); flag.Symbol() != nil {
		return flag
	}
	return sexp.Nil()
}

func withoutComments(m *interp.Machine, list sexp.Value) sexp.Value {
	head, flag, cells := CommentHead(m), m.Var("**COMMENT**FLG"), lists.Cells(list)
	if head.IsNil() || flag.IsNil() || len(cells) == 0 || cells[len(cells)-1].Next() != nil {
		return list
	}
	elements, hidden := lists.Elements(list), false
	for i, x := range elements {
		if x.Car() == head {
			elements[i], hidden = m.NewSymbol(strings.TrimSpace(m.Text(flag, false))).Atom(), true
		}
	}
	if !hidden {
		return list
	}
	return m.Prepend(elements, cells[len(cells)-1].Cdr())
}
