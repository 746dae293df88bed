package source

import (
	"slices"
	"strings"

	"lispx/interp/sexp"
)

// apply returns the text of a span with the cuts made. No line comment is lost:
// one inside an expression that has only moved goes with it, and any other in the
// text that is cut stays at that place.
func (p *patcher) apply(old sexp.Value, within Span) string {
	var moved []Span
	p.reuse = p.reuser(old, func(s Span) { moved = append(moved, s) })
	flats := make([][]string, len(p.cuts))
	for i, c := range p.cuts {
		for _, v := range c.values {
			flats[i] = append(flats[i], p.flat(v))
		}
	}
	p.reuse = nil

	// The start of the line is there only for the sake of columns.
	start := lineStart(p.content, within.Start)
	var out strings.Builder
	at := start
	for i, c := range p.cuts {
		out.WriteString(p.content[at:max(at, c.Start)])
		out.WriteString(p.text.Lines(c.before))
		for _, note := range p.notesIn(c.Span) {
			if c.holds(note) && !slices.ContainsFunc(moved, func(s Span) bool { return s.holds(note) }) {
				p.keepNote(&out, note, c)
			}
		}
		for k, text := range flats[i] {
			if k > 0 {
				out.WriteString(p.text.Lines(c.between))
			}
			text = p.lay(text, c.mode, columnAt(out.String(), out.Len()), false)
			if last := i+1 == len(p.cuts) || p.cuts[i+1].Start > c.End; last && k+1 == len(flats[i]) {
				text = p.leaveToBracket(text, c.values[k], c.End, within.End)
			}
			out.WriteString(p.text.Lines(text))
		}
		out.WriteString(p.text.Lines(c.after))
		at = max(at, c.End)
	}
	out.WriteString(p.content[at:max(at, within.End)])
	return out.String()[within.Start-start:]
}

func (s Span) holds(other Span) bool { return s.Start <= other.Start && other.End <= s.End }

func (p *patcher) keepNote(out *strings.Builder, note Span, c cut) {
	column := columnAt(out.String(), out.Len())
	if len(c.values) == 0 {
		out.WriteByte(' ')
		column = columnAt(p.content, c.End)
	}
	out.WriteString(p.content[note.Start:note.End])
	if len(c.values) > 0 || lineLength(p.content[c.End:]) > 0 || p.hasNoteAfter(note, c) {
		out.WriteString(p.text.LineEnd() + strings.Repeat(" ", column))
	}
}

func (p *patcher) hasNoteAfter(note Span, c cut) bool {
	return len(p.notesIn(Span{note.End, c.End})) > 0
}

// leaveToBracket takes the last parentheses off new text that a bracket follows.
func (p *patcher) leaveToBracket(text string, v sexp.Value, next, end int) string {
	if next >= end || p.classAt(next) != sexp.CloseBracket || p.m.Dialect.Syntax.PairedClose || strings.Contains(text, "%)") {
		return text
	}
	if v.IsCell() {
		return strings.TrimRight(text, ")")
	}
	return text
}

// reuser returns a function that finds the old text of a list, if the list was in
// the text that is cut and has something there that its value does not show.
func (p *patcher) reuser(old sexp.Value, taken func(Span)) func(sexp.Value) (string, bool) {
	const most = 1000 // each new list is compared with them all
	var candidates []*sexp.Cell
	var gather func(list sexp.Value)
	gather = func(list sexp.Value) {
		for c := range p.m.Cells(list) {
			at, read := p.spans[c]
			if !c.Car().IsCell() || read && len(p.notesIn(at)) == 0 {
				continue
			}
			inCut := func(c cut) bool { return c.holds(Span{at.Start, p.endOf(at)}) }
			if read && slices.ContainsFunc(p.cuts, inCut) {
				candidates = append(candidates, c)
			}
			gather(c.Car())
		}
	}
	gather(old)
	candidates = candidates[:min(len(candidates), most)]
	return func(list sexp.Value) (string, bool) {
		i := slices.IndexFunc(candidates, func(c *sexp.Cell) bool { return Same(p.m, c.Car(), list) })
		if i < 0 {
			return "", false
		}
		old, at := candidates[i].Car(), p.spans[candidates[i]]
		candidates = slices.DeleteFunc(candidates, func(c *sexp.Cell) bool { return at.holds(p.spans[c]) })
		taken(at)
		return p.content[at.Start:p.endOf(at)] + p.closers(old, at), true
	}
}

// A hunk says that the old elements from i up to iEnd become the new ones from j up to jEnd.
type hunk struct{ i, iEnd, j, jEnd int }

// differences returns the hunks between the longest common subsequence of two
// sequences. If the part in which they differ is long, that is one hunk.
func differences(n, m int, alike func(i, j int) bool) (hunks []hunk) {
	first := 0
	for first < min(n, m) && alike(first, first) {
		first++
	}
	for first < min(n, m) && alike(n-1, m-1) {
		n, m = n-1, m-1
	}
	const mostComparisons = 250_000
	if (n-first)*(m-first) > mostComparisons {
		return []hunk{{first, n, first, m}}
	}
	width := m - first + 1
	table := make([]int, (n-first+1)*width)
	common := func(i, j int) *int { return &table[(i-first)*width+j-first] }
	for i := n - 1; i >= first; i-- {
		for j := m - 1; j >= first; j-- {
			if *common(i, j) = max(*common(i+1, j), *common(i, j+1)); alike(i, j) {
				*common(i, j) = *common(i+1, j+1) + 1
			}
		}
	}
	h := hunk{first, first, first, first}
	for h.iEnd < n && h.jEnd < m {
		switch i, j := h.iEnd, h.jEnd; {
		case alike(i, j):
			hunks, h = append(hunks, h), hunk{i + 1, i + 1, j + 1, j + 1}
		case *common(i+1, j) >= *common(i, j+1):
			h.iEnd++
		default:
			h.jEnd++
		}
	}
	return append(hunks, hunk{h.i, n, h.j, m})
}
