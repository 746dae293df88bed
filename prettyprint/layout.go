// Package prettyprint lays out list structure, as section 14.7 of the manual
// describes. One layout serves PP, files, lispx fmt and the structure pane.
//
// Lay returns the lines of an expression together with the span of every cell in
// them. Install defines PP and its kin, and the variables that control them.
package prettyprint

import (
	"fmt"
	"sort"
	"strings"

	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/prettyprint/internal/layout"
	"lispx/prettyprint/internal/listing"
)

// Options say how an expression is to be laid out. What they leave open follows
// the machine's dialect and its variables, such as #RPARS and FIRSTCOL.
type Options struct {
	Width int // the right margin; 0 means the terminal's line length
	Left  int // the column where the expression starts

	Data         bool // no form and no comment is special, as for PPV
	Tail         bool // the expression is the rest of a list, and starts with ...
	TopLevel     bool // it is an element of a file's outline, such as (name definition)
	InBackquote  bool // it is a part of a backquote, so that commas are marks
	HideComments bool // comments show as the value of **COMMENT**FLG, unless that is NIL

	// Limit, if not 0, is the number of elements after which the rest shows as --.
	Limit int
	// Spell, if set, rewrites the text of each atom before it is measured, so that
	// a screen can make control characters visible. The words of a comment then
	// have no escapes, since the text is only for looking at.
	Spell func(text string) string
	// StandIn, if set, is offered each list with the cell that holds it (nil for
	// the whole). If it returns a word, that is shown in place of the list.
	StandIn func(at *sexp.Cell, list sexp.Value) string

	quotes bool // every quotation is shown with a mark
}

// A Layout is an expression as lines of text.
type Layout struct {
	Lines []string // with their indentation, and without line ends
	// Spans holds the whole expression and then each element that is shown, in
	// the order in which they start.
	Spans []Span
	// Comments holds each line comment. Its Cell is that of the element that it belongs
	// to, and it has no Parent.
	Comments []Span
}

// A Point is a place between two characters of a Layout.
type Point struct {
	Line   int // from 0
	Offset int // in bytes, from the start of the line
}

// A Span is the text of one element. That of a list runs from its opening
// parenthesis to just after the parenthesis or bracket that closes it. Where a
// mark stands for the head of a list, as in 'X, the mark is that element's span.
type Span struct {
	Cell       *sexp.Cell // whose car the element is; nil for the whole expression
	Parent     int        // the index of the span of the list that it is in; -1 for the whole
	Start, End Point
}

// Lay lays out v in m's syntax, in time linear in its size. Circular structure is
// cut off with & and --. Lay evaluates nothing, but like any walk over a user's
// data it may raise a Lisp error when interrupted or out of memory.
func Lay(m *interp.Machine, v sexp.Value, o Options) Layout {
	b, p := lay(m, v, o, true)
	l := Layout{Lines: strings.Split(string(p.Text), "\n"), Spans: make([]Span, 0, b.Size())}
	starts := make([]int, len(l.Lines))
	for i, line := range l.Lines[:len(l.Lines)-1] {
		starts[i+1] = starts[i] + len(line) + 1
	}
	line := 0 // of the latest point; most are on the same as the one before
	point := func(offset int) Point {
		if offset < starts[line] || offset > starts[line]+len(l.Lines[line]) {
			line = sort.SearchInts(starts, offset+1) - 1
		}
		return Point{line, offset - starts[line]}
	}
	parents := []int{-1} // by depth
	b.Spans(p, func(c *sexp.Cell, depth, start, end int) {
		parents = append(parents[:depth+1], len(l.Spans))
		l.Spans = append(l.Spans, Span{c, parents[depth], point(start), point(end)})
	})
	b.Remarks(p, func(c *sexp.Cell, start, end int) {
		l.Comments = append(l.Comments, Span{c, -1, point(start), point(end)})
	})
	return l
}

// Text returns the lines that Lay would, joined, with no line end after the last.
func Text(m *interp.Machine, v sexp.Value, o Options) string {
	_, p := lay(m, v, o, false)
	return string(p.Text)
}

// Controls sums up the variables and settings that layouts follow. Whoever keeps
// a layout can tell by it when that is out of date.
func Controls(m *interp.Machine) string { return fmt.Sprint(layout.StyleOf(m, 0), m.Terminal.Radix) }

func lay(m *interp.Machine, v sexp.Value, o Options, spans bool) (*layout.Builder, *layout.Printer) {
	if o.Width <= 0 {
		o.Width = m.Terminal.Width
	}
	b := &layout.Builder{Heap: &m.Heap, Speller: layout.Speller(m), OnList: o.StandIn, Limit: o.Limit, KeepCells: spans}
	if b.Speller.Quotes, b.Speller.InBackquote = o.quotes, o.InBackquote; o.Spell != nil {
		b.Respell = func(v sexp.Value, text string, in sexp.Context) string {
			if in.Comment && v.Symbol() != nil && !v.Is("") {
				text = strings.ReplaceAll(v.Symbol().Name(), " ", "% ") // as 100% sure was typed
			}
			return o.Spell(text)
		}
	}
	tree := layout.Tree{Shape: m.Dialect.Shape}
	if b.Build(&tree, v, o.Tail); spans && !o.Tail && !o.quotes {
		b.Annotate(m.OwnComments(v))
	}

	p := &layout.Printer{Style: layout.StyleOf(m, o.Width), Poll: m.Poll, KeepSpans: spans}
	if o.HideComments {
		p.Hidden = listing.Hidden(m)
	}
	mode := layout.Code
	switch head := v.Car(); {
	case o.Data:
		mode = layout.Data
	case !o.TopLevel:
	case m.Dialect.Has(interp.GroupedDefinitions) && head.Symbol() != nil && m.IsLambda(v.Cdr().Car()):
		mode = layout.Entry
	case head.Symbol() != nil && layout.IsStatement(head.Symbol().Name()):
		mode = layout.Statement
	}
	p.Write(strings.Repeat(" ", max(o.Left, 0)))
	if o.Tail && v.IsCell() {
		p.PrintTail(&tree, mode)
	} else {
		p.Print(&tree, mode, p.Column)
	}
	return b, p
}
