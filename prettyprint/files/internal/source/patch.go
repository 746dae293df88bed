package source

import (
	"slices"
	"sort"
	"strings"

	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/prettyprint/files/internal/lastcheck"
	"lispx/prettyprint/internal/layout"
)

// A patcher finds the least text to replace so that an input reads as another.
type patcher struct {
	writer
	spans  map[*sexp.Cell]Span // of the input's elements
	notes  []Span              // its line comments
	cuts   []cut
	wanted commentsOf // by the new version
}

// A cut replaces a stretch of the text with some elements.
type cut struct {
	Span
	before, between, after string // what goes around them
	values                 []sexp.Value
	position
}

// A position is what the lists around an element mean for how it is written.
type position struct {
	mode    layout.Mode
	context sexp.Context
}

// newPatcher returns one that notes the places of all that it reads, from an offset on.
func (w *writer) newPatcher(offset int) *patcher {
	p := &patcher{writer: *w, spans: map[*sexp.Cell]Span{}}
	p.Scanner = w.sibling(w.text, offset)
	p.onElement = func(c *sexp.Cell, start, end int) { p.spans[c] = Span{start, end} }
	p.onComment = func(start, end int) { p.notes = append(p.notes, Span{start, end}) }
	return p
}

// reread reads an input again, with its comments, and notes where all its parts are.
func (w *writer) reread(in Input) (*patcher, Input) {
	p := w.newPatcher(in.Start)
	p.keep, p.radix = p.keep|sexp.KeepNotes, in.radix
	if again, err := p.Next(); err == nil {
		in = again
	}
	if closers, end := p.lineTail(in.End); end > closers {
		p.onComment(end-len(strings.TrimLeft(p.content[closers:end], " \t")), end)
	}
	return p, in
}

// notesIn returns the line comments that overlap a span.
func (p *patcher) notesIn(s Span) []Span {
	first := sort.Search(len(p.notes), func(i int) bool { return p.notes[i].End > s.Start })
	past := sort.Search(len(p.notes), func(i int) bool { return p.notes[i].Start >= s.End })
	return p.notes[first:max(first, past)]
}

// unit returns the splice for a function or a top-level form that has changed. If the
// old text was just as the prettyprinter would have it, so is the new.
func (p *patcher) unit(old, now sexp.Value, at Span, mode layout.Mode) (splice, error) {
	had, want := planComments(p.m, old, now, p.intent.moved)
	p.wanted, p.cuts, p.cautious = want, nil, false
	p.element(old, now, at, position{mode: mode})
	text := p.apply(old, at)
	// If the least change does not read back, write the whole anew, and then with every escape.
	for _, cautious := range []bool{false, true} {
		if !p.readsAs(text, now) {
			p.cautious, p.cuts = cautious, []cut{p.replacement(now, at, position{mode: mode})}
			text = p.apply(old, at)
		}
	}
	whole, tail := at, ""
	if len(had)+len(want) > 0 {
		_, whole.End = p.lineTail(at.End)
		text, tail = p.placeComments(text, p.content[at.End:whole.End], now, at, append(had.lines(), want.lines()...))
		tail += p.breakBefore(tail, whole.End)
	}
	if before := p.content[at.Start:at.End]; !p.sharesCloser(at) {
		lay := func(text string) string {
			return p.text.Lines(p.lay(text, mode, columnAt(p.content, at.Start), mode != layout.Entry))
		}
		if lay(before) == before ||
			p.mostlyNew(len(before), len(text)) && longestLine(text) > max(longestLine(before), p.width) {
			text = lay(text)
		}
	}
	if !p.readsAs(text, now) {
		return splice{}, p.unwritable(at.Start, now)
	}
	if p.intent.change(old, now); hasComment(old) || hasComment(now) { // which may respell a number
		p.intent.Atom(lastcheck.Out, "0", 1)
		p.intent.Atom(lastcheck.In, "0", 1)
	}
	p.intent.comments(had.lines(), want.lines())
	return splice{whole, text + tail}, nil
}

// breakBefore returns a line end if text ends in a comment, and code follows at an offset.
func (p *patcher) breakBefore(text string, offset int) string {
	if strings.Trim(text, ")]> \t") == "" || lineLength(strings.TrimLeft(p.content[offset:], " \t")) == 0 {
		return ""
	}
	return p.text.LineEnd()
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

func (p *patcher) element(old, now sexp.Value, at Span, in position) {
	if SameValue(p.m, old, now) {
		return
	}
	mark, inside := p.speller().Mark(&p.m.Heap, now, in.context)
	quoted, read := p.spans[old.Cdr().Cell()]
	switch marked := p.isMarked(old, at); {
	case marked && read && now.Car() == old.Car() && now.Cdr().IsCell() && now.Cdr().Cdr().IsNil():
		mode := layout.Code
		if now.Car().Is(p.m.Dialect.Syntax.QuoteName) {
			mode = layout.Data
		}
		p.element(old.Nth(1), now.Nth(1), quoted, position{mode, inside})
	case marked, mark == "'" && !layout.AlwaysQuotes(p.m) && !old.Nth(1).IsCell(),
		!akin(p.m, old, now) && !renamed(p.m, old, now) || !p.list(old, now, at, position{in.mode, inside}):
		p.cuts = append(p.cuts, p.replacement(now, at, in))
	}
}

func (p *patcher) replacement(now sexp.Value, at Span, in position) cut {
	return cut{Span: Span{at.Start, p.endOf(at)}, values: []sexp.Value{now}, position: in}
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
		for p.isMarked(v, at) {
			v, at = v.Nth(1), p.spans[v.Cdr().Cell()]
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

// list patches the elements of a list, and reports false if it has to be written anew.
func (p *patcher) list(old, now sexp.Value, at Span, in position) bool {
	cells, fresh, values := slices.Collect(p.m.Cells(old)), slices.Collect(p.m.Cells(now)), p.m.Elements(now)
	if !SameValue(p.m, cells[len(cells)-1].Cdr(), fresh[len(fresh)-1].Cdr()) {
		return false
	}
	for _, c := range cells {
		if s := p.spans[c]; s.Start <= at.Start || s.End <= s.Start {
			return false // a macro character made it
		}
	}
	within := func(j int) position { return position{p.modeWithin(now, j, in.mode), in.context} }
	for _, h := range hunks(p.m, cells, fresh) {
		for ; h.i < h.iEnd && h.j < h.jEnd; h.i, h.j = h.i+1, h.j+1 {
			p.element(cells[h.i].Car(), values[h.j], p.spans[cells[h.i]], within(h.j))
		}
		if h.i < h.iEnd {
			p.cuts = append(p.cuts, p.deletion(cells, h.i, h.iEnd))
		} else if h.j < h.jEnd {
			p.cuts = append(p.cuts, p.insertion(cells, h.i, values[h.j:h.jEnd], within(h.j)))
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

// deletion takes out elements with what is before them. The comment that ends the line
// before stays, if whole lines go.
func (p *patcher) deletion(cells []*sexp.Cell, from, to int) cut {
	if from == 0 {
		return cut{Span: Span{p.spans[cells[0]].Start, p.spans[cells[to]].Start}}
	}
	start, end := p.spans[cells[from-1]].End, p.endOf(p.spans[cells[to-1]])
	if past := p.pastNote(end, true); lineLength(p.content[past:]) == 0 {
		start, end = p.pastNote(start, true), past
	}
	return cut{Span: Span{start, end}}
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
func (p *patcher) insertion(cells []*sexp.Cell, i int, values []sexp.Value, in position) cut {
	c := cut{values: values, position: in, between: " "}
	for _, k := range []int{i, i - 1, i + 1} {
		if k < 0 || k >= len(cells) || !values[0].IsCell() && !cells[max(i-1, 0)].Car().IsCell() {
			continue
		}
		if start := p.spans[cells[k]].Start; layout.StartsLine(p.content, start) {
			c.between = "\n" + p.content[len(strings.TrimRight(p.content[:start], " \t")):start]
			break
		}
	}
	if i == 0 || c.between != " " && i < len(cells) && !layout.StartsLine(p.content, p.spans[cells[i]].Start) {
		start := p.spans[cells[i]].Start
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
