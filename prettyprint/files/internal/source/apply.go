package source

import (
	"strings"

	"lispx/interp/sexp"
)

// apply returns the text of a span with the cuts made. What has only moved keeps its text.
func (p *patcher) apply(old sexp.Value, within Span) string {
	p.reuse = p.reuser(old, within)
	defer func() { p.reuse = nil }()

	// The start of the line is there only for the sake of columns.
	start := lineStart(p.content, within.Start)
	var out strings.Builder
	at := start
	for i, c := range p.cuts {
		out.WriteString(p.content[at:max(at, c.Start)])
		out.WriteString(p.text.Lines(c.before))
		for k, v := range c.values {
			if k > 0 {
				out.WriteString(p.text.Lines(c.between))
			}
			text := p.lay(p.flatIn(v, c.context, p.wanted), c.mode, columnAt(out.String(), out.Len()), false)
			if last := i+1 == len(p.cuts) || p.cuts[i+1].Start > c.End; last && k+1 == len(c.values) {
				text = p.leaveToBracket(text, v, c.End, within.End)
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

// leaveToBracket takes the last parentheses off new text that a bracket follows.
func (p *patcher) leaveToBracket(text string, v sexp.Value, next, end int) string {
	if next >= end || p.classAt(next) != sexp.CloseBracket || p.m.Dialect.Syntax.PairedClose ||
		strings.Contains(text, "%)") || !v.IsCell() || strings.Contains(text, "\n") && strings.Contains(text, ";") {
		return text
	}
	if trimmed := strings.TrimRight(text, ")"); !strings.HasSuffix(trimmed, "(") {
		return trimmed
	}
	return text
}

// A spelling is the old text of an element that lies in a cut.
type spelling struct {
	value   sexp.Value
	at      Span
	context sexp.Context
	used    bool
}

// reuser returns a function that finds the old text of a value, if that is in the text
// that is cut. The text may say more than the value does: 10. or |a b|, for one.
func (p *patcher) reuser(old sexp.Value, within Span) func(sexp.Value, sexp.Context) (string, bool) {
	speller := p.speller()
	byHash := map[uint64][]*spelling{}
	hashes := hasher{}
	cuts := p.cuts
	var gather func(v sexp.Value, at Span, in sexp.Context)
	gather = func(v sexp.Value, at Span, in sexp.Context) {
		for len(cuts) > 0 && cuts[0].End <= at.Start {
			cuts = cuts[1:]
		}
		if len(cuts) == 0 || at.End <= cuts[0].Start {
			return
		}
		if at.Start < at.End && cuts[0].holds(Span{at.Start, p.endOf(at)}) {
			byHash[hashes.of(v)] = append(byHash[hashes.of(v)], &spelling{value: v, at: at, context: in})
		}
		_, in = speller.Mark(&p.m.Heap, v, in)
		for c := range p.m.Cells(v) {
			if span, read := p.spans[c]; read && (c != v.Cell() || !p.isMarked(v, at)) && !p.isComma(c) {
				gather(c.Car(), span, in)
			}
		}
	}
	gather(old, within, sexp.Context{})
	return func(v sexp.Value, in sexp.Context) (string, bool) {
		same := byHash[hashes.of(v)]
		for len(same) > 1 && same[0].used { // the last serves for any further copies
			same = same[1:]
			byHash[hashes.of(v)] = same
		}
		if len(same) == 0 || !SameValue(p.m, same[0].value, v) || !p.fitsIn(same[0], in) {
			return "", false
		}
		found := same[0]
		found.used = true
		return p.content[found.at.Start:p.endOf(found.at)] + p.closers(found.value, found.at), true
	}
}

// isComma reports whether a cell's text is a comma, which is no spelling of the atom in it.
func (p *patcher) isComma(c *sexp.Cell) bool {
	return !c.Car().IsCell() && p.content[min(p.spans[c].Start, len(p.content)-1)] == ','
}

// fitsIn reports whether old text would read the same where it is to stand.
func (p *patcher) fitsIn(old *spelling, in sexp.Context) bool {
	text := p.content[old.at.Start:old.at.End]
	if !old.value.IsCell() && (text == "." || strings.ContainsAny(text[:1], ";`'")) {
		return false
	}
	return old.context == in || old.context.Comment == in.Comment && !strings.ContainsAny(text, ",;")
}

// A hasher gives values that are written alike the same number, and remembers those of lists.
type hasher map[*sexp.Cell]uint64

func (h hasher) of(v sexp.Value) (sum uint64) {
	const prime = 1099511628211
	if !v.IsCell() {
		text := ""
		if s := v.Symbol(); s != nil {
			text = s.Name()
		} else if !v.IsNil() {
			text = v.String()
		}
		for _, b := range []byte(text) {
			sum = (sum + uint64(b) + 1) * prime
		}
		return sum + uint64(v.Kind())
	}
	sum, known := h[v.Cell()]
	if !known {
		rest := v
		for sum = 1; rest.IsCell(); rest = rest.Cdr() {
			sum = (sum ^ h.of(rest.Car()) + 1) * prime
		}
		sum ^= h.of(rest)
		h[v.Cell()] = sum
	}
	return sum
}
