package sexp

import (
	"strings"

	"lispx/interp/syntax"
)

// markOf returns the text of a mark that the scanner has found, and the head of the list
// that it stands for.
func (s *Syntax) markOf(c rune, length int) (text, head string) {
	switch class := s.ClassOf(c); {
	case class == Quote || class == QuoteMark:
		return string(c), s.QuoteName
	case c == '`':
		return "`", s.inCase("BQUOTE", "bquote")
	case c == '#':
		return "#'", s.inCase("FUNCTION", "function")
	case length == 1:
		return ",", `\,`
	case c == '.':
		return ",.", `\,.`
	}
	return ",@", `\,@`
}

func (s *Syntax) inCase(upper, lower string) string {
	if s.QuoteName == "quote" {
		return lower
	}
	return upper
}

// A Context is what the lists around an element mean for how it is spelt.
type Context struct {
	commas  int // the backquotes that no comma has answered
	quoted  bool
	Comment bool // it is in a (* ...) that is not quoted
}

// Outermost returns the context of a whole expression.
func (p *Printer) Outermost() (in Context) {
	if p.InBackquote {
		in.commas = 1
	}
	return in
}

// Mark returns the mark that is to stand for the head of a list, which then has one more
// element, or "" if the list needs its parentheses. It also returns the context inside.
func (p *Printer) Mark(h *Heap, list Value, in Context) (mark string, inside Context) {
	head, s := list.Car().Symbol(), p.Syntax
	if head == nil {
		return "", in
	}
	if p.AsWritten && head.name == "*" && !in.quoted && in.commas == 0 && s.Features&syntax.ListComments != 0 {
		in.Comment = true
	}
	if first := head.name; first == "" || !strings.Contains(`QqFfBb\`, first[:1]) {
		return "", in
	}
	rest := list.Cdr()
	pair := rest.IsCell() && rest.Cdr().IsNil() && !rest.Car().Is("")
	if pair && p.AsWritten && h.CommentsIn(list) != nil {
		if head.name == s.inCase("BQUOTE", "bquote") && s.Features&syntax.ListComments != 0 {
			in.commas++
		}
		return "", in // no comment can stand between a mark and its form
	}
	switch class := s.ClassOf('\''); head.name {
	case s.QuoteName:
		in.quoted = true
		if pair && (class == Quote || class == QuoteMark) &&
			(p.Quotes || p.AsWritten && h.notes.of(list.Cell()).marked) {
			mark = "'"
		}
	case s.inCase("FUNCTION", "function"):
		if pair && p.AsWritten && s.has(syntax.SharpQuotes, '#') && class == QuoteMark &&
			h.notes.of(list.Cell()).marked {
			mark = "#'"
		}
	case s.inCase("BQUOTE", "bquote"):
		if pair && s.has(syntax.Backquotes, '`') {
			mark = "`"
		}
		if mark != "" || s.Features&syntax.ListComments != 0 { // there the scanner knows the word too
			in.commas++
		}
	default:
		if mark = p.comma(list, in); mark != "" {
			in.commas, in.quoted = in.commas-1, false
		}
	}
	return mark, in
}

// comma returns the comma that a list stands for, if it stands for one.
func (p *Printer) comma(list Value, in Context) string {
	head, rest := list.Car(), list.Cdr()
	if class := p.Syntax.ClassOf(','); in.commas == 0 || class != Letter && class != Space ||
		!head.Is(`\,`) && !head.Is(`\,@`) && !head.Is(`\,.`) || !rest.IsCell() ||
		!rest.Cdr().IsNil() || rest.Car().Is("") {
		return ""
	}
	mark := head.Symbol().name[1:]
	if mark == "," && !rest.Car().IsCell() && strings.IndexAny(p.Atom(rest.Car()), "@.!") == 0 {
		return ", " // or it would read as another mark
	}
	return mark
}

// IsMarkedTail reports whether the rest of a list is to be written as a dot and a mark,
// as in `(A . ,B).
func (p *Printer) IsMarkedTail(tail Value, in Context) bool {
	return in.commas > 0 && p.comma(tail, in) != ""
}

// Element returns the text of an atom in a context. At is the cell that holds it, or nil
// if it comes first in its list or directly after a mark.
func (p *Printer) Element(v Value, at *Cell, in Context) string {
	text, s := p.Atom(v), v.Symbol()
	if s == nil || s.name == "" || !p.Readable || p.Syntax.EscapeChar == 0 {
		return text
	}
	escape := string(p.Syntax.EscapeChar)
	switch first := text[0]; {
	case first == ',' && in.commas > 0,
		first == ';' && p.AsWritten && !in.Comment && (at != nil || len(text) > 1) &&
			p.Syntax.Features&syntax.ListComments != 0:
		return escape + text
	case in.Comment && text == escape+s.name && p.readsBareInComment(s.name, at):
		return s.name
	}
	return text
}

// readsBareInComment reports whether a name needs no escape there, although it does elsewhere.
func (p *Printer) readsBareInComment(name string, at *Cell) bool {
	if name == "." {
		return at == nil || at.cdr.IsNil() || at.cdr.Cdr().IsCell() // only the last but one makes a pair
	}
	if name == "`" || len(name) > maxDigits {
		return name == "`"
	}
	n, isNumber := p.Syntax.ParseNumber(name)
	return isNumber && formatNumber(n, 10, true) != name
}
