package source

import (
	"slices"
	"sort"
	"strings"

	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/prettyprint/internal/layout"
)

// A patcher finds the least text to replace so that an input reads as another.
type patcher struct {
	writer
	spans map[*sexp.Cell]Span // of the input's elements
	notes []Span              // its line comments
	cuts  []cut
}

// A cut replaces a stretch of the text with some elements.
type cut struct {
	Span
	before, between, after string // what goes around them
	values                 []sexp.Value
	mode                   layout.Mode
}

// reread reads an input again, and notes where all its parts are.
func (w *writer) reread(in Input) (*patcher, Input) {
	p := &patcher{writer: *w, spans: map[*sexp.Cell]Span{}}
	p.Scanner = w.sibling(w.text, in.Start)
	p.onElement = func(c *sexp.Cell, start, end int) {
		p.spans[c] = Span{start, end}
		p.quotes = p.quotes || c.Car().IsCell() && start < end && p.content[start] == '\''
	}
	p.onComment = func(start, end int) { p.notes = append(p.notes, Span{start, end}) }
	if again, err := p.Next(); err == nil {
		in = again
	}
	return p, in
}

// notesIn returns the line comments that overlap a span.
func (p *patcher) notesIn(s Span) []Span {
	first := sort.Search(len(p.notes), func(i int) bool { return p.notes[i].End > s.Start })
	past := sort.Search(len(p.notes), func(i int) bool { return p.notes[i].Start >= s.End })
	return p.notes[first:max(first, past)]
}

// unit returns the text for a function or a top-level form that has changed, and
// whether that reads back. If the old text was just as the prettyprinter would
// have it, so is the new.
func (p *patcher) unit(old, now sexp.Value, at Span, mode layout.Mode) (string, bool) {
	p.cuts = nil
	p.element(old, now, at, mode)
	text := p.apply(old, at)
	if !p.readsAs(text, now) {
		p.cuts = []cut{p.replacement(now, at, mode)}
		text = p.apply(old, at)
	}
	if before := p.content[at.Start:at.End]; !p.sharesCloser(at) {
		lay := func(text string) string {
			return p.text.Lines(p.lay(text, mode, columnAt(p.content, at.Start), mode != layout.Entry))
		}
		if lay(before) == before || p.mostlyNew(len(before), len(text)) && longestLine(text) > max(longestLine(before), p.width) {
			text = lay(text)
		}
	}
	return text, p.readsAs(text, now)
}

// mostlyNew reports whether the cuts leave less than half of a unit's text as it was.
func (p *patcher) mostlyNew(before, after int) bool {
	for _, c := range p.cuts {
		before -= c.End - c.Start
	}
	return before < after/2
}

func longestLine(text string) (longest int) {
	for line := range strings.FieldsFuncSeq(text, func(c rune) bool { return c == '\n' || c == '\r' }) {
		longest = max(longest, columnAt(line, len(line)))
	}
	return longest
}

func (p *patcher) element(old, now sexp.Value, at Span, mode layout.Mode) {
	switch opener := p.opener(at); {
	case Same(p.m, old, now):
	case opener > at.Start && now.Car() == old.Car() && now.Cdr().IsCell() && now.Cdr().Cdr().IsNil():
		p.element(old.Nth(1), now.Nth(1), Span{at.Start + 1, at.End}, layout.Data)
	case opener != at.Start || !p.akin(old, now) || !p.list(old, now, at, mode):
		p.cuts = append(p.cuts, p.replacement(now, at, mode))
	}
}

// akin reports whether two lists are versions of one, rather than one taking the
// other's place.
func (p *patcher) akin(old, now sexp.Value) bool {
	return old.IsCell() && now.IsCell() &&
		(Same(p.m, old.Car(), now.Car()) || old.Car().IsCell() && now.Car().IsCell() || Same(p.m, old.Cdr(), now.Cdr()))
}

func (p *patcher) replacement(now sexp.Value, at Span, mode layout.Mode) cut {
	return cut{Span: Span{at.Start, p.endOf(at)}, values: []sexp.Value{now}, mode: mode}
}

// endOf returns where the text that is an element's own ends.
func (p *patcher) endOf(element Span) int {
	if p.sharesCloser(element) {
		return element.End - 1
	}
	return element.End
}

// closers returns the parentheses that a shared bracket stands for in an element.
func (p *patcher) closers(v sexp.Value, at Span) string {
	count := 0
	for p.sharesCloser(at) {
		for range p.opener(at) - at.Start {
			v = v.Nth(1)
		}
		count++
		last := p.m.Last(v)
		if last == nil || p.spans[last].End != at.End {
			break
		}
		v, at = last.Car(), p.spans[last]
	}
	return strings.Repeat(")", count)
}

func (p *patcher) list(old, now sexp.Value, at Span, mode layout.Mode) bool {
	cells, values := slices.Collect(p.m.Cells(old)), p.m.Elements(now)
	if !Same(p.m, cells[len(cells)-1].Cdr(), p.m.Last(now).Cdr()) {
		return false
	}
	for _, c := range cells {
		if s := p.spans[c]; s.Start <= at.Start || s.End <= s.Start {
			return false // a macro character made it
		}
	}
	alike := func(i, j int) bool { return Same(p.m, cells[i].Car(), values[j]) }
	for _, h := range differences(len(cells), len(values), alike) {
		for ; h.i < h.iEnd && h.j < h.jEnd; h.i, h.j = h.i+1, h.j+1 {
			p.element(cells[h.i].Car(), values[h.j], p.spans[cells[h.i]], p.modeWithin(now, h.j, mode))
		}
		if h.i < h.iEnd {
			p.cuts = append(p.cuts, p.deletion(cells, h.i, h.iEnd))
		} else if h.j < h.jEnd {
			p.cuts = append(p.cuts, p.insertion(cells, h.i, values[h.j:h.jEnd], p.modeWithin(now, h.j, mode)))
		}
	}
	return true
}

// modeWithin returns the mode of element i of a list that has the given mode.
func (p *patcher) modeWithin(list sexp.Value, i int, mode layout.Mode) layout.Mode {
	switch shape := p.m.Dialect.Shape(list); {
	case mode == layout.Entry:
		return layout.Code
	case mode == layout.Data || shape.Body == interp.BodyData || list.Car().Is("RPAQQ") || list.Car().Is("PUTPROPS"):
		return layout.Data
	case shape.Body == interp.BodyClauses && i > shape.Lead:
		return layout.Clause
	}
	return layout.Code
}

func (p *patcher) deletion(cells []*sexp.Cell, from, to int) cut {
	if from == 0 {
		return cut{Span: Span{p.spans[cells[0]].Start, p.spans[cells[to]].Start}}
	}
	return cut{Span: Span{p.pastNote(p.spans[cells[from-1]].End, to < len(cells)), p.endOf(p.spans[cells[to-1]])}}
}

// pastNote returns the end of a line comment that directly follows an offset, if
// one does and it is wanted.
func (p *patcher) pastNote(offset int, wanted bool) int {
	next := len(p.content) - len(strings.TrimLeft(p.content[offset:], " \t"))
	if notes := p.notesIn(Span{next, next + 1}); wanted && len(notes) > 0 {
		return notes[0].End
	}
	return offset
}

// insertion puts values before cell i: on lines of their own if the neighbours have theirs.
func (p *patcher) insertion(cells []*sexp.Cell, i int, values []sexp.Value, mode layout.Mode) cut {
	c := cut{values: values, mode: mode, between: " "}
	for _, k := range []int{i, i - 1, i + 1} {
		if k < 0 || k >= len(cells) || !values[0].IsCell() && !cells[max(i-1, 0)].Car().IsCell() {
			continue
		}
		if start := p.spans[cells[k]].Start; layout.StartsLine(p.content, start) {
			c.between = "\n" + p.content[len(strings.TrimRight(p.content[:start], " \t")):start]
			break
		}
	}
	if i == 0 {
		start := p.spans[cells[0]].Start
		c.Span, c.after = Span{start, start}, c.between
		return c
	}
	previous := p.spans[cells[i-1]]
	at := p.pastNote(p.endOf(previous), c.between != " ")
	c.Span, c.before = Span{at, at}, c.between
	if replaced := len(p.cuts) > 0 && p.cuts[len(p.cuts)-1].Span == (Span{previous.Start, at}); !replaced {
		c.before = p.closers(cells[i-1].Car(), previous) + c.between
	}
	return c
}
