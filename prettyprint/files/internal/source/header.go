package source

import (
	"slices"
	"strings"

	"lispx/internal/kinds"
	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/interp/syntax"
	"lispx/prettyprint/internal/layout"
)

// A definition's header is the comments directly above it, with no blank line between.
// They, and the one that ends its last line, are shown with it and go where it goes.

// withComments widens the span of an element to its header and to the comment after it.
// Whatever is before the element ends at gap.
func (s *Scanner) withComments(element Span, gap int) Span {
	var above []syntax.Token
	if strings.TrimSpace(s.content[gap:element.Start]) != "" {
		tokens := s.tokensFrom(gap)
		for t := tokens.Scan(); t.Start < element.Start; t = tokens.Scan() {
			above = append(above, t)
		}
	}
	whole := element
	for _, t := range slices.Backward(above) {
		between := strings.Trim(s.content[t.End:whole.Start], " \t")
		if t.Kind != syntax.Comment || !layout.StartsLine(s.content, t.Start) ||
			between != "\r\n" && len(between) != 1 {
			break
		}
		whole.Start = t.Start
	}
	// What stands at the very top is more likely about the file.
	if header := s.content[whole.Start:element.Start]; strings.TrimSpace(s.content[:whole.Start]) == "" &&
		(strings.HasPrefix(header, ";;;") || strings.HasPrefix(header, "#!") || strings.Contains(header, "-*-")) {
		whole.Start = element.Start
	}
	if closers, end := s.lineTail(element.End); closers == element.End {
		whole.End = end
	}
	return whole
}

// noteHeader gives the form of an input the comments around it.
func (s *Scanner) noteHeader(in Input) {
	whole := s.withComments(in.Span, in.gap)
	own := sexp.Comments{Before: trimLines(s.content[whole.Start:in.Start])}
	if own.After = s.m.OwnComments(in.Forms[0]).After; own.Before != "" {
		s.m.SetOwnComments(in.Forms[0], own)
	}
}

// Copy returns a copy of the definition or value, with the header if it is a function.
func (d Definition) Copy(m *interp.Machine) sexp.Value {
	v := Copy(m, d.Get(m))
	d.giveHeader(m, v)
	return v
}

// Adopt gives the function that evaluating its input has just defined the comments that
// its text has outside the definition itself.
func (d Definition) Adopt(m *interp.Machine) {
	if d.Kind != kinds.Function || !d.Holds() {
		return
	}
	if live := m.Dialect.Definition(m, d.Name); live.IsCell() && live.Cdr() == d.place.Get(&m.Heap).Cdr() {
		d.carryComments(m, live)
		d.giveHeader(m, live)
	}
}

func (d Definition) giveHeader(m *interp.Machine, def sexp.Value) {
	if d.Kind == kinds.Function && d.header != (sexp.Comments{}) {
		m.SetOwnComments(def, d.header.Join(m.OwnComments(def)))
	}
}

func trimLines(text string) string {
	if text == "" {
		return ""
	}
	lines := strings.FieldsFunc(text, func(c rune) bool { return c == '\n' || c == '\r' })
	for i, line := range lines {
		lines[i] = strings.Trim(line, " \t")
	}
	return strings.TrimSpace(strings.Join(lines, "\n"))
}

// carryComments gives a definition that shares the end of its form, as that of a defun
// does, the comments that the form keeps for the atoms there.
func (d Definition) carryComments(m *interp.Machine, def sexp.Value) {
	if d.place.Spliced.IsNil() {
		return
	}
	all := m.CommentsIn(d.holder)
	for c := def.Cdr().Cell(); c != nil && all != nil; c = c.Next() {
		if comments, has := all[c]; has && !c.Car().IsCell() {
			m.Unlogged(func() { m.SetComments(def, c, comments) })
		}
	}
}

// findHolders notes for each definition the list that has its place: the form itself, or
// one of its elements. That has the header. The definitions are in the order of the form.
func findHolders(m *interp.Machine, form sexp.Value, all []Definition) {
	next := 0
	for c := form.Cell(); c != nil && next < len(all); c = c.Next() {
		switch d, inner := &all[next], c.Car().Cell(); {
		case d.place.At == c:
			d.holder, d.header, next = form, m.OwnComments(form), next+1
		case inner != nil && (d.place.At == inner || d.place.At == inner.Next()):
			d.holder, d.header, next = c.Car(), m.OwnComments(c.Car()), next+1
		}
	}
	if len(all) == 1 && all[0].header == (sexp.Comments{}) {
		all[0].header = m.OwnComments(form)
	}
}

// withoutHeader returns a definition without the comments that Adopt has given it, since
// the text has those outside its place.
func (r *rewriter) withoutHeader(text string, def, old sexp.Value) sexp.Value {
	lines := r.m.OwnComments(def).Lines()
	if len(lines) == 0 {
		return def
	}
	if r.comments == nil {
		r.comments = map[string]bool{}
		for t := range r.m.Dialect.Syntax.Table().Tokens(text) {
			if t.Kind == syntax.Comment {
				r.comments[strings.TrimRight(text[t.Start:t.End], " \t")] = true
			}
		}
	}
	if r.comments[lines[0]] {
		def = r.m.CopyAsWritten(def)
		r.m.SetOwnComments(def, r.m.OwnComments(old))
	}
	return def
}
