package source

import (
	"strings"

	"lispx/interp/sexp"
)

// usualWidth returns the width that a text seems to have been laid out for.
func usualWidth(content string) int {
	const narrow, screen, wide = 72, 80, 120
	var lines, overNarrow, overScreen, longest int
	for line := range strings.FieldsFuncSeq(content, func(c rune) bool { return c == '\n' || c == '\r' }) {
		length := columnAt(line, len(line))
		if lines++; length > narrow+2 {
			overNarrow++
		}
		if length > screen+2 {
			overScreen++
			longest = max(longest, length)
		}
	}
	switch rare := lines / 100; {
	case overScreen > rare:
		return min(longest, wide)
	case overNarrow > rare:
		return screen
	}
	return narrow
}

// lineStart returns where the line of an offset starts. It looks back only as far
// as a column can matter, so that a text that is all one line takes no longer.
func lineStart(content string, offset int) int {
	const farthest = 1000
	from := max(offset-farthest, 0)
	return from + strings.LastIndexAny(content[from:offset], "\r\n") + 1
}

// columnAt returns the column at which an offset stands.
func columnAt(content string, offset int) (column int) {
	font := false
	for _, c := range content[lineStart(content, offset):offset] {
		switch {
		case font || c == '\x06':
			font = !font
		case c == '\t':
			column += 8 - column%8
		default:
			column++
		}
	}
	return column
}

// opener returns where the list of an element opens, after any marks, or -1 if the
// element is no list.
func (s *Scanner) opener(element Span) int {
	for at := element.Start; at < element.End; at++ {
		if class := s.classAt(at); isOpener(class) {
			return at
		} else if class == sexp.FontChange {
			at++
		} else if class != sexp.Space && !strings.Contains("'`,@.!#", s.content[at:at+1]) {
			break
		}
	}
	return -1
}

// isMarked reports whether the text of a list starts with a mark instead of a parenthesis.
func (s *Scanner) isMarked(v sexp.Value, element Span) bool {
	return v.IsCell() && element.Start < element.End && !isOpener(s.classAt(element.Start))
}

// sharesCloser reports whether an element is a list that ends in a bracket of a
// list around it.
func (s *Scanner) sharesCloser(element Span) bool {
	opener := s.opener(element)
	switch {
	case opener < 0:
		return false
	case s.m.Dialect.Syntax.PairedClose:
		distance := s.content[element.End-1] - s.content[opener]
		return distance != 1 && distance != 2
	}
	return s.classAt(opener) == sexp.Open && s.classAt(element.End-1) == sexp.CloseBracket
}
