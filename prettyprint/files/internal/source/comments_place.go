package source

import (
	"slices"
	"sort"
	"strings"

	"lispx/interp/sexp"
	"lispx/prettyprint/files/internal/textfile"
	"lispx/prettyprint/internal/layout"
)

// A commentPlacer works on the text of one expression with the rest of its last line.
type commentPlacer struct {
	*patcher                // which has read that text
	used     map[Span]bool  // the comments that stand where they belong
	columns  map[string]int // where each comment stood in the old text
	missing  []missingComment
}

type missingComment struct {
	sexp.Comments
	element Span
}

// lineTail returns the end of the closing characters and the comment that follow an offset.
func (s *Scanner) lineTail(offset int) (closers, end int) {
	closers = offset
	for at := offset; at < len(s.content); at++ {
		if class := s.classAt(at); class == sexp.Close || class == sexp.CloseBracket {
			closers = at + 1
		} else if c := s.content[at]; c != ' ' && c != '\t' {
			if s.m.Dialect.Syntax.Table().StartsComment(s.content[at:]) {
				return closers, at + lineLength(s.content[at:])
			}
			break
		}
	}
	return closers, closers
}

// placeComments returns the new text of an element and the rest of its line with the
// comments where p wants them. It removes only those that it knows.
func (p *patcher) placeComments(text, tail string, now sexp.Value, at Span, known []string) (string, string) {
	margin := strings.Repeat(" ", columnAt(p.content, at.Start))
	end := len(margin) + len(text)
	w := p.writer
	w.Scanner = p.sibling(p.text.With(margin+text+tail), 0)
	c := commentPlacer{patcher: w.newPatcher(0), used: map[Span]bool{}, columns: map[string]int{}}
	c.wanted = p.wanted
	read, err := c.expression()
	if err != nil || !SameValue(p.m, read.value, now) {
		return text, tail
	}
	if closers, past := c.lineTail(end); past > closers {
		c.notes = append(c.notes, Span{past - len(strings.TrimLeft(c.content[closers:past], " \t")), past})
	}
	for _, note := range p.notesIn(Span{at.Start, at.End + len(tail)}) {
		c.columns[p.noteText(note)] = columnAt(p.content, note.Start)
	}
	c.find(read.value, now, read.Span, read.Span)
	removals := c.removals(known)
	splices := append(c.insertions(), removals...)

	var inText, inTail []splice
	for _, s := range splices {
		if s.Start < end {
			inText = append(inText, s)
		} else {
			inTail = append(inTail, splice{Span{s.Start - end, s.End - end}, s.text})
		}
	}
	return spliced(c.text.With(c.content[:end]), inText).Content[len(margin):],
		spliced(textfile.Text{Content: tail}, inTail).Content
}

func (p *patcher) noteText(note Span) string {
	return strings.TrimRight(p.content[note.Start:note.End], " \t")
}

// find looks for the comments of each element of now, in the text that read came from.
// That is the span list, and with any marks before it, marked.
func (c *commentPlacer) find(read, now sexp.Value, list, marked Span) {
	for a, b := read.Cell(), now.Cell(); a != nil; a, b = a.Next(), b.Next() {
		at, want := c.spans[a], c.wanted[b]
		if c.isMarked(read, list) { // no comment may part a mark from its form
			at = marked
		}
		if lines := (sexp.Comments{Before: want.Before}).Lines(); !c.claimBefore(at.Start, lines) {
			c.missing = append(c.missing, missingComment{sexp.Comments{Before: want.Before}, at})
		}
		c.find(a.Car(), b.Car(), c.spans[a], at)
		if lines := (sexp.Comments{After: want.After}).Lines(); !c.claimAfter(at.End, lines) {
			c.missing = append(c.missing, missingComment{sexp.Comments{After: want.After}, at})
		}
	}
}

// noteFrom returns the index of the first comment that starts at an offset or later.
func (c *commentPlacer) noteFrom(offset int) int {
	return sort.Search(len(c.notes), func(i int) bool { return c.notes[i].Start >= offset })
}

func (c *commentPlacer) claimBefore(offset int, lines []string) bool {
	if len(lines) == 0 {
		return true
	}
	past := c.noteFrom(offset)
	first := past - len(lines)
	return first >= 0 && strings.TrimSpace(c.content[c.notes[past-1].End:offset]) == "" && c.claim(first, lines)
}

func (c *commentPlacer) claimAfter(offset int, lines []string) bool {
	if len(lines) == 0 {
		return true
	}
	for first := c.noteFrom(offset); first < len(c.notes); first++ {
		if strings.Trim(c.content[offset:c.notes[first].Start], ")]>., \t\r\n\f") != "" {
			break
		}
		if !c.used[c.notes[first]] {
			return c.claim(first, lines)
		}
		offset = c.notes[first].End
	}
	return false
}

// claim marks the comments from one on as used, if they are the lines with no code between them.
func (c *commentPlacer) claim(first int, lines []string) bool {
	if first+len(lines) > len(c.notes) {
		return false
	}
	notes := c.notes[first : first+len(lines)]
	for i, note := range notes {
		if c.used[note] || c.noteText(note) != lines[i] ||
			i > 0 && strings.Trim(c.content[notes[i-1].End:note.Start], ")]> \t\r\n\f") != "" {
			return false
		}
	}
	for _, note := range notes {
		c.used[note] = true
	}
	return true
}

// removals takes out the known comments that stand by the wrong element, or whose element is gone.
func (c *commentPlacer) removals(known []string) (splices []splice) {
	slices.Sort(known)
	for _, note := range c.notes {
		if _, isKnown := slices.BinarySearch(known, c.noteText(note)); c.used[note] || !isKnown {
			c.used[note] = true
			continue
		}
		before := strings.TrimRight(c.content[:note.Start], " \t")
		if layout.StartsLine(c.content, note.Start) {
			before = strings.TrimSuffix(strings.TrimSuffix(before, "\n"), "\r")
		}
		splices = append(splices, splice{Span: Span{len(before), note.End}})
	}
	return splices
}

func (c *commentPlacer) insertions() (splices []splice) {
	taken := map[int]bool{} // the ends of lines that have got a comment
	for _, m := range c.missing {
		newLine := "\n" + strings.Repeat(" ", columnAt(c.content, m.element.Start))
		at, text := Span{m.element.Start, m.element.Start}, strings.ReplaceAll(m.Before+"\n", "\n", newLine)
		if m.Before == "" {
			at, text = c.after(m, newLine, taken)
		} else if !layout.StartsLine(c.content, at.Start) {
			at.Start, text = len(strings.TrimRight(c.content[:at.Start], " \t")), newLine+text
			if c.content[at.Start-1] == byte(c.m.Dialect.Syntax.EscapeChar) {
				at.Start = min(at.Start+1, at.End) // that blank is part of an atom
			}
		}
		splices = append(splices, splice{at, c.text.Lines(text)})
	}
	return splices
}

// after returns where the comments after an element go, and their text. One alone goes
// past the parentheses that follow, unless that line has a comment already.
func (c *commentPlacer) after(m missingComment, newLine string, taken map[int]bool) (Span, string) {
	at, end := c.lineTail(m.element.End)
	occupied := func(at int) bool {
		i := c.noteFrom(at)
		return taken[at] || i < len(c.notes) && c.used[c.notes[i]] &&
			strings.Trim(c.content[at:c.notes[i].Start], " \t") == ""
	}
	if strings.Contains(m.After, "\n") || occupied(at) {
		at = m.element.End
	}
	text := strings.ReplaceAll(m.After, "\n", newLine)
	switch first, _, _ := strings.Cut(m.After, "\n"); {
	case first != "" && occupied(at):
		text = newLine + text
	case first != "":
		text = strings.Repeat(" ", max(c.columns[first]-columnAt(c.content, at), 1)) + text
	}
	rest := strings.TrimLeft(c.content[at:], " \t")
	code := len(c.content) - len(rest)
	switch i := c.noteFrom(at); {
	case i < len(c.notes) && c.notes[i].Start == code && c.used[c.notes[i]]:
		at = end
	case i < len(c.notes) && c.notes[i].Start == code, lineLength(rest) == 0:
	default: // code follows, and keeps its column, so that its further lines still fit
		taken[at] = true
		return Span{at, code}, text + "\n" + strings.Repeat(" ", columnAt(c.content, code))
	}
	taken[at] = true
	return Span{at, at}, text
}
