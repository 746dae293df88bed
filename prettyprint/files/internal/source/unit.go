package source

import (
	"strings"

	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/interp/syntax"
	"lispx/prettyprint/files/internal/textfile"
)

// A Unit is one of the things that a file is a row of: a function of a DEFINEQ, as
// (name definition), or any other input. How functions are grouped is left to the text.
type Unit struct {
	Forms []sexp.Value
	Entry bool // it is such a function
	// Comments are those between it and the unit before, and the one that ends its last
	// line. But those that Adopt gives the definition of an Entry are its Header.
	Comments, Header sexp.Comments
	// Kept says that if the text defines the same thing, it is to stay as it is there.
	Kept bool
}

// IsEntry reports whether a form looks like a function of a DEFINEQ.
func IsEntry(m *interp.Machine, form sexp.Value) bool {
	return m.Dialect.Has(interp.GroupedDefinitions) && form.Car().Symbol() != nil && m.IsLambda(form.Nth(1)) &&
		form.Cdr().Cdr().IsNil()
}

// Input returns the input that the unit stands for.
func (u Unit) Input(m *interp.Machine) []sexp.Value {
	if u.Entry {
		return []sexp.Value{m.List(m.Intern("DEFINEQ"), u.Forms[0])}
	}
	return u.Forms
}

// Key returns the first thing that the unit defines. Its Name is nil if there is none.
func (u Unit) Key(m *interp.Machine) Key {
	if u.Entry {
		return Key{Name: u.Forms[0].Car().Symbol()}
	}
	if defined := Definitions(m, u.Forms); len(defined) > 0 {
		return defined[0].Key
	}
	return Key{}
}

// Sum returns a number that tells one value from another, comments and all, in any process.
func Sum(m *interp.Machine, v sexp.Value, more ...string) uint64 {
	if m.Circular(v) {
		return 0
	}
	sum := hasher{}.of(v)
	for _, line := range append(m.CommentLines(v), more...) {
		for _, b := range []byte(line + "\n") {
			sum = (sum ^ uint64(b)) * 1099511628211
		}
	}
	return sum
}

// A textUnit is a unit where a text has it. The text is a prefix, the pieces of each
// unit in the order of these fields, and a suffix.
type textUnit struct {
	Unit
	free, header string // what is before it, or before the DEFINEQ that it is the first of
	inner        string // between the head of that DEFINEQ and it
	body         Span
	fresh        string // in place of body, if the unit is new
	tail         string

	*patcher
	written []sexp.Value // the forms as they are spelt; an entry may leave out its LAMBDA
	spans   []Span       // of those
	group   *group
}

// A group is a DEFINEQ.
type group struct {
	opener, closer string
	first, last    *textUnit
	anchored       bool // one of its functions stays in its place
	used           bool
}

// Units returns the comments that a text starts with, and its units.
func Units(m *interp.Machine, text textfile.Text) (preamble string, units []Unit) {
	s := (&rewriter{m: m}).survey(text)
	prefix, all, _ := s.units()
	for _, u := range all {
		if u.Forms != nil {
			units = append(units, u.Unit)
		}
	}
	return s.commentsIn(prefix), units
}

// LostComment returns a line comment between the units of one text that another lacks, or "".
func LostComment(m *interp.Machine, old, now textfile.Text) string {
	if !strings.Contains(old.Content, ";") {
		return ""
	}
	preamble, units := Units(m, old)
	all, kept := lines(preamble), map[string]bool{}
	for _, u := range units {
		all = append(all, u.Comments.Join(u.Header).Lines()...)
	}
	for _, line := range lines(NewScanner(m, now).commentsIn(now.Content)) {
		kept[line] = true
	}
	for _, line := range all {
		if !kept[line] {
			return line
		}
	}
	return ""
}

func (s *Scanner) commentsIn(gap string) string {
	var lines []string
	if strings.ContainsAny(gap, ";#?") {
		for t := range s.m.Dialect.Syntax.Table().Tokens(gap) {
			if t.Kind == syntax.Comment {
				lines = append(lines, gap[t.Start:t.End])
			}
		}
	}
	return trimLines(strings.Join(lines, "\n"))
}

func (s *survey) units() (prefix string, all []*textUnit, suffix string) {
	at := s.end
	if len(s.inputs) > 0 {
		at = s.withComments(s.inputs[0].Span, 0).Start
	}
	prefix = s.content[:at]
	for i, in := range s.inputs {
		whole := s.withComments(in.Span, at)
		u := &textUnit{free: s.content[at:in.Start], body: in.Span, tail: s.content[in.End:whole.End]}
		at = whole.End
		if in.Forms == nil { // a control card
			all = append(all, u)
			continue
		}
		d := s.detail(i)
		if !s.isFlat(d.Forms[0]) {
			u.patcher, u.Forms, u.written, u.spans = d.patcher, d.Forms, d.Forms, d.Input.spans
			u.Comments = sexp.Comments{Before: s.commentsIn(u.free), After: s.commentsIn(u.tail)}
			all = append(all, u)
			continue
		}
		entries := d.units(whole.End)
		first := entries[0]
		if first.inner, first.free = first.free+first.header, u.free; len(entries) == 1 {
			first.free, first.header = u.free[:len(u.free)-(in.Start-whole.Start)], s.content[whole.Start:in.Start]
			first.Header = sexp.Comments{
				Before: s.commentsIn(first.header), After: s.commentsIn(u.tail),
			}.Join(first.Header)
		} else {
			first.header = ""
		}
		first.Comments = sexp.Comments{Before: s.commentsIn(first.free)}.Join(first.Comments)
		all = append(all, entries...)
	}
	return prefix, all, s.content[at:]
}

// isFlat reports whether a form is a DEFINEQ of nothing but functions.
func (s *survey) isFlat(form sexp.Value) bool {
	if !s.isDefinitions(form) || !form.Cdr().IsCell() || !s.m.Last(form).Cdr().IsNil() {
		return false
	}
	for c := range s.m.Cells(form.Cdr()) {
		if e := c.Car(); !IsEntry(s.m, e) && (e.Car().Symbol() == nil || e.Car().Is("*") || !e.Cdr().Cdr().IsCell()) {
			return false
		}
	}
	return true
}

// units returns the functions of a DEFINEQ whose last line ends at an offset.
func (d *detail) units(end int) (all []*textUnit) {
	m, form := d.m, d.Forms[0]
	at := d.patcher.spans[form.Cell()].End
	g := &group{opener: d.content[d.Start:at]}
	for c := range m.Cells(form.Cdr()) {
		body := d.patcher.spans[c]
		whole := d.withComments(body, at)
		u := &textUnit{free: d.content[at:whole.Start], header: d.content[whole.Start:body.Start], body: body,
			tail: d.content[body.End:whole.End], patcher: d.patcher, written: []sexp.Value{c.Car()}, spans: []Span{
				body,
			}, group: g}
		u.Unit = Unit{Forms: u.written, Entry: true, Comments: sexp.Comments{Before: d.commentsIn(u.free)},
			Header: sexp.Comments{Before: d.commentsIn(u.header), After: d.commentsIn(u.tail)}}
		if !IsEntry(m, c.Car()) {
			u.Forms = []sexp.Value{m.List(c.Car().Car(), m.Cons(m.Intern("LAMBDA"), c.Car().Cdr()))}
		}
		all, at = append(all, u), whole.End
	}
	g.first, g.last, g.closer = all[0], all[len(all)-1], d.content[at:max(at, end)]
	return all
}
