package source

import (
	"strings"
	"unicode"

	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/interp/syntax"
	"lispx/prettyprint/files/internal/textfile"
	"lispx/prettyprint/internal/layout"
)

// A writer makes new text in the manner of the text that its scanner reads.
type writer struct {
	*Scanner
	printer    *sexp.Printer // see speller
	intent     *intent
	width      int
	quotes     bool // write 'X
	anyRadix   bool // the text may set the radix in which it is read
	longCommas bool // write (BQUOTE (A (\, B))), as Medley does
	// cautious spells the words of a (* ...) afresh and with every escape, which reads
	// back whether or not the reader takes that for prose.
	cautious bool
	// reuse, if set, may give the text for a value.
	reuse func(v sexp.Value, in sexp.Context) (string, bool)
}

// flat returns the text of v, which must be finite, with no layout but the line ends
// that its comments need. The text does not end in a comment.
func (w *writer) flat(v sexp.Value) string {
	f := flattener{writer: w, speller: w.speller(), comments: gatherComments(w.m, v).hoisted(w.m, v)}
	if f.value(v, nil, sexp.Context{}, 0); f.trailing != "" {
		return strings.TrimSuffix(f.out.String(), ")") + " " + f.trailing + "\n)"
	}
	return f.out.String()
}

// flatIn is flat for a part of an expression. It leaves out a comment that would end it.
func (w *writer) flatIn(v sexp.Value, in sexp.Context, comments commentsOf) string {
	f := flattener{writer: w, speller: w.speller(), comments: comments}
	f.value(v, nil, in, 0)
	return f.out.String()
}

// inStyle returns a copy of a top-level form whose arguments are quoted as the text
// mostly quotes. Those quotations are the file package's, and nobody has typed them.
func (w *writer) inStyle(form sexp.Value) sexp.Value {
	if !w.quotes || w.m.Dialect.Syntax.ClassOf('\'') != sexp.Quote {
		return form
	}
	model, _ := Read(w.m, "'X")
	form = w.m.CopyAsWritten(form)
	for c := range w.m.Cells(form) {
		if isQuoted(c.Car()) {
			own := w.m.OwnComments(c.Car())
			w.m.SetOwnComments(w.m.CopyNotes(model[0], c.Car()), own)
		}
	}
	return form
}

func (w *writer) speller() *sexp.Printer {
	if w.printer == nil {
		exact := w.m.Dialect.Syntax.ForSaving(w.anyRadix)
		w.printer = &sexp.Printer{Syntax: exact, Readable: true, AsWritten: true, Quotes: layout.AlwaysQuotes(w.m)}
	}
	return w.printer
}

// Text returns text that Read makes a finite value of again, whatever the settings
// of the printer and the reader are then.
func Text(m *interp.Machine, v sexp.Value) string {
	w := writer{Scanner: NewScanner(m, textfile.Text{}), anyRadix: true}
	text := w.flat(v)
	if w.cautious = hasComment(v) && !w.readsAs(text, v); w.cautious {
		return w.flat(v)
	}
	return text
}

// Read returns the forms of a text that Text has made.
func Read(m *interp.Machine, text string) ([]sexp.Value, error) {
	r := sexp.NewReader(&m.Heap, m.Dialect.Syntax, &syntax.Cursor{Text: text})
	r.Keep = sexp.KeepProse | sexp.KeepNotes
	return r.ReadAll()
}

// inCase returns the text of an atom in the other case, if the file is folded.
func (w *writer) inCase(v sexp.Value, text string, in sexp.Context) string {
	d := w.m.Dialect
	if !w.folded || v.Str() != nil || in.Comment && !w.cautious {
		return text
	}
	var b strings.Builder
	escaped := false
	for _, c := range text {
		switch {
		case escaped:
		case d.FoldCase(c) != c && d.Syntax.EscapeChar != 0:
			b.WriteRune(d.Syntax.EscapeChar)
		case in.Comment:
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
	f := newFormatter(w.sibling(w.text.With(text), 0), w.m.Dialect.Syntax.Table(), w.width)
	if f.in.Next.Kind == syntax.Comment || !f.in.Read() || f.in.Next.Kind != syntax.End {
		return text
	}
	f.out.Column = column
	f.print(0, mode, column, fileForm && w.m.Dialect.Has(interp.FileCommands))
	return string(f.out.Text)
}

// fresh returns the text of a new form or function, and whether that reads back.
func (w *writer) fresh(v sexp.Value, mode layout.Mode, column int) (text string, ok bool) {
	defer func() { w.cautious = false }()
	for _, w.cautious = range []bool{false, true} {
		if text = w.lay(w.flat(v), mode, column, mode != layout.Entry); w.readsAs(w.text.Lines(text), v) {
			return text, true
		}
	}
	return "", false
}

// readsAs reports whether text is one expression, the same as v. Comments may be around it.
func (w *writer) readsAs(text string, v sexp.Value) bool {
	s := w.sibling(w.text.With(text), 0)
	e, err := s.expression()
	if err != nil || e.closer || !SameValue(w.m, e.value, v) {
		return false
	}
	rest := s.tokensFrom(s.at)
	t := rest.Scan()
	for t.Kind == syntax.Comment {
		t = rest.Scan()
	}
	return t.Kind == syntax.End
}
