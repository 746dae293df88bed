package source

import (
	"errors"
	"io"
	"strings"

	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/prettyprint/files/internal/textfile"
	"lispx/prettyprint/internal/layout"
)

// A formatter lays out what its scanner reads.
type formatter struct {
	*Scanner
	tree    layout.Source
	out     layout.Printer
	macros  string // the characters whose reading may leave no trace in the tree
	spelt   int    // how many of them are in the tree's words
	reading bool   // comments belong to the tree

	end   int  // of the latest thing at the top level
	joins bool // what follows that on its line is to stay there
	apart bool // a blank line is to follow it
}

func newFormatter(s *Scanner, width int) *formatter {
	m := s.m
	f := &formatter{Scanner: s}
	f.tree = layout.Source{Tree: layout.Tree{Shape: m.Dialect.Shape}, Syntax: m.Dialect.Syntax, Text: s.content}
	f.out = layout.Printer{Style: layout.StyleOf(m, width), Poll: m.Poll}
	for c, class := range m.Dialect.Syntax.Classes {
		if class == sexp.Macro {
			f.macros += string(rune(c))
		}
	}
	s.onElement = func(c *sexp.Cell, start, end int) {
		v := c.Car()
		if f.macros != "" && !v.IsCell() {
			if start == end && strings.HasSuffix(s.content[:end], m.Text(v, true)) { // a macro character spells it
				start -= len(m.Text(v, true))
			}
			f.spelt += f.countMacros(s.content[start:end])
		}
		if start < end {
			f.tree.Element(v, start, end)
		}
	}
	s.onComment = f.comment
	return f
}

// Format returns text laid out afresh. Atoms keep their spelling; line comments,
// page breaks, single blank lines between forms and all from STOP on stay too. The
// error is an *Error.
func Format(m *interp.Machine, text textfile.Text, width int) (textfile.Text, error) {
	f := newFormatter(NewScanner(m, text), width)
	f.out.Text = make([]byte, 0, 2*len(text.Content))
	var err error
	for count := 0; err == nil; count++ {
		err = f.next(count%m.Dialect.InputLength() != 0)
	}
	if !errors.Is(err, io.EOF) {
		return text, err
	}
	rest := text.Content[f.at:]
	if f.joins, f.apart = false, false; rest != "" {
		f.separate(f.at)
	} else if len(f.out.Text) > 0 {
		f.out.NewLine(0)
	}
	if rest != "" && lineLength(rest) == len(rest) {
		rest += text.LineEnd()
	}
	return refreshFileMap(m, text.With(text.Lines(string(f.out.Text))+rest), width), nil
}

// next lays out one thing at the top level.
func (f *formatter) next(second bool) error {
	f.skipGap()
	start := f.at
	if f.atCard() {
		f.separate(start)
		f.at += lineLength(f.content[start:])
		f.out.Write(f.content[start:f.at])
		f.end, f.joins, f.apart = f.at, false, false
		return nil
	}
	if word, ok := f.enterDefinitions(); ok {
		return f.definitions(start, word)
	}
	e, err := f.read(f.topLevel)
	if err != nil {
		return err
	}
	f.separate(start)
	lines := len(f.out.Text)
	f.print(Span{start, e.End}, layout.Code, 0, isInterlisp(f.m))
	f.end, f.joins = e.End, !e.value.IsCell() && !second
	f.apart = e.value.Car().Is("FILECREATED") || !isInterlisp(f.m) && strings.Contains(string(f.out.Text[lines:]), "\n")
	return nil
}

// read makes the tree of the next expression.
func (f *formatter) read(next func() (expression, error)) (expression, error) {
	f.tree.Begin()
	f.reading, f.spelt = true, 0
	e, err := next()
	if f.reading = false; err == nil && !e.closer {
		f.tree.Element(e.value, min(e.Start, e.End-1), e.End)
	}
	return e, err
}

func (f *formatter) countMacros(text string) (count int) {
	for _, c := range f.macros {
		count += strings.Count(text, string(c))
	}
	return count
}

func (f *formatter) print(source Span, mode layout.Mode, left int, fileForm bool) {
	switch text := f.content[source.Start:source.End]; {
	case f.macros != "" && f.countMacros(text) > f.spelt:
		f.out.Write(text)
	case fileForm:
		f.out.PrintForm(&f.tree.Tree)
	default:
		f.out.Print(&f.tree.Tree, mode, left)
	}
}

// definitions lays out the rest of a DEFINEQ a function at a time, so that one
// that fills a file takes no more memory than its largest function.
func (f *formatter) definitions(start int, word string) error {
	f.separate(start)
	f.out.Write("(" + word)
	for {
		e, err := f.read(f.expression)
		if err != nil {
			_, err = f.sibling(f.text, start).Next() // which names the DEFINEQ
			return err
		}
		if !e.closer {
			f.out.Write("\n\n")
			f.print(e.Span, layout.Entry, 0, false)
		}
		if e.closes {
			f.out.Write("\n)")
			f.end, f.joins, f.apart = e.End, false, false
			return nil
		}
	}
}

func (f *formatter) comment(start, end int) {
	if f.reading {
		f.tree.Comment(start, end)
		return
	}
	trailing := len(f.out.Text) > 0 && !layout.StartsLine(f.content, start)
	f.joins = trailing
	f.separate(start)
	f.out.Write(strings.TrimRight(f.content[start:end], " \t"))
	f.end, f.joins, f.apart = end, false, f.apart && trailing
}

// separate writes what goes between the latest thing and the one at start.
func (f *formatter) separate(start int) {
	gap := f.content[f.end:start]
	lines := f.text.With(gap).LineAt(len(gap)) - 1
	switch {
	case len(f.out.Text) == 0:
	case strings.Contains(gap, "\f"):
		f.out.Write("\n\f\n")
	case lines == 0 && f.joins:
		f.out.Write(" ")
	case lines > 1 || f.apart:
		f.out.Write("\n\n")
	default:
		f.out.Write("\n")
	}
}
