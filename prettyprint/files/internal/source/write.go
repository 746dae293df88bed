package source

import (
	"strings"
	"unicode"

	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/prettyprint/files/internal/textfile"
	"lispx/prettyprint/internal/layout"
)

// A writer makes new text in the manner of the text that its scanner reads.
type writer struct {
	*Scanner
	width    int
	quotes   bool // write 'X
	anyRadix bool // the text may set the radix in which it is read
	// reuse, if set, may give the text for a list.
	reuse func(list sexp.Value) (string, bool)
}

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

// flat returns the text of v, which must be finite, with no layout.
func (w *writer) flat(v sexp.Value) string {
	var b strings.Builder
	w.flatten(&b, v, 0)
	return b.String()
}

func (w *writer) flatten(b *strings.Builder, v sexp.Value, depth int) {
	if !v.IsCell() {
		b.WriteString(w.atom(v))
		return
	}
	w.m.Descend(depth)
	if w.reuse != nil {
		if text, ok := w.reuse(v); ok {
			b.WriteString(text)
			return
		}
	}
	if w.quotes && v.Car().Is(w.m.Dialect.Syntax.QuoteName) && v.Cdr().IsCell() && v.Cdr().Cdr().IsNil() {
		b.WriteByte('\'')
		w.flatten(b, v.Nth(1), depth+1)
		return
	}
	for separator := byte('('); v.IsCell(); v, separator = v.Cdr(), ' ' {
		b.WriteByte(separator)
		w.flatten(b, v.Car(), depth+1)
	}
	if !v.IsNil() {
		b.WriteString(" . " + w.atom(v))
	}
	b.WriteByte(')')
}

// Radix returns the radix in which integers are to be written.
func Radix(*interp.Machine) int { return 10 }

// Text returns text that Read makes a finite value of again, whatever the settings
// of the printer and the reader are then.
func Text(m *interp.Machine, v sexp.Value) string {
	w := writer{Scanner: NewScanner(m, textfile.Text{}), anyRadix: true}
	return w.flat(v)
}

// Read returns the forms of a text that Text has made.
func Read(m *interp.Machine, text string) ([]sexp.Value, error) {
	return sexp.ReadAll(&m.Heap, m.Dialect.Syntax, text)
}

// atom spells v so that it reads back, in the other case if the text is folded.
func (w *writer) atom(v sexp.Value) string {
	d := w.m.Dialect
	p := sexp.Printer{Syntax: d.Syntax.ForSaving(w.anyRadix), Readable: true}
	text := p.Atom(v)
	if !w.folded || v.Str() != nil {
		return text
	}
	var b strings.Builder
	escaped := false
	for _, c := range text {
		switch {
		case escaped:
		case d.FoldCase(c) != c && d.Syntax.EscapeChar != 0:
			b.WriteRune(d.Syntax.EscapeChar)
		case d.FoldCase(unicode.ToLower(c)) == c && !d.LowerCase:
			c = unicode.ToLower(c)
		case d.FoldCase(unicode.ToUpper(c)) == c:
			c = unicode.ToUpper(c)
		}
		escaped = !escaped && c == d.Syntax.EscapeChar
		b.WriteRune(c)
	}
	return b.String()
}

// lay returns the text of one expression laid out from a column, or as it is if
// it does not read.
func (w *writer) lay(text string, mode layout.Mode, column int, fileForm bool) string {
	f := newFormatter(w.sibling(w.text.With(text), 0), w.width)
	e, err := f.read(f.expression)
	if err != nil || e.closer {
		return text
	}
	f.out.Column = column
	f.print(e.Span, mode, column, fileForm && isInterlisp(w.m))
	return string(f.out.Text)
}

// readsAs reports whether text is one expression, the same as v.
func (w *writer) readsAs(text string, v sexp.Value) bool {
	s := w.sibling(w.text.With(text), 0)
	e, err := s.expression()
	return err == nil && !e.closer && s.skipBlanks(s.at) == len(text) && Same(w.m, e.value, v)
}

// opener returns where the list of an element opens, after any quote marks, or -1
// if the element is no list.
func (s *Scanner) opener(element Span) int {
	for at := element.Start; at < element.End; at++ {
		if class := s.classAt(at); isOpener(class) {
			return at
		} else if class != sexp.Quote && class != sexp.QuoteMark {
			break
		}
	}
	return -1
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
