package source

import (
	"errors"
	"io"
	"strings"

	"lispx/interp"
	"lispx/interp/syntax"
	"lispx/prettyprint/files/internal/lastcheck"
	"lispx/prettyprint/files/internal/textfile"
	"lispx/prettyprint/internal/layout"
)

// A formatter lays out the tokens of a text.
type formatter struct {
	*Scanner // only to explain what cannot be laid out
	in       *layout.Source
	out      layout.Printer

	end   int  // of the latest thing at the top level
	count int  // of the expressions there
	joins bool // what follows that on its line is to stay there
	apart bool // a blank line is to follow it
}

func newFormatter(s *Scanner, table syntax.Table, width int) *formatter {
	out := layout.Printer{Style: layout.StyleOf(s.m, width), Poll: s.m.Poll}
	return &formatter{Scanner: s, in: layout.NewSource(s.m, table, s.content), out: out}
}

// Format returns text laid out afresh. Atoms keep their spelling; line comments,
// page breaks, single blank lines between forms and all from STOP on stay too. The
// error is an *Error.
func Format(m *interp.Machine, text textfile.Text, width int) (textfile.Text, error) {
	laid, err := format(m, text, width)
	if err != nil {
		return text, err
	}
	// The FILECREATED holds the address of the FILEMAP, and with another digit may break elsewhere.
	mapped, moved := refreshFileMap(m, laid, width)
	if moved {
		if laid, err = format(m, mapped, width); err != nil {
			return text, err
		}
		mapped, _ = refreshFileMap(m, laid, width)
	}
	return mapped, nil
}

// readings returns the ways in which a text may be meant, the likeliest first. They differ
// if a string ends in an escape, since a later MACLISP would take that string to go on.
func readings(m *interp.Machine, text string) []syntax.Table {
	usual := m.Dialect.Syntax.Table()
	later := usual
	later.Features &^= syntax.DoubledQuotes
	escapedQuote := string(m.Dialect.Syntax.EscapeChar) + `"`
	if !usual.Has(syntax.DoubledQuotes) || !strings.Contains(text, escapedQuote) || !later.Complete(text) {
		return []syntax.Table{usual}
	}
	if !usual.Complete(text) {
		return []syntax.Table{later}
	}
	doubtful := false
	for t := range usual.Tokens(text) {
		switch token := text[t.Start:t.End]; {
		case t.Kind != syntax.String:
		case doubtful && strings.Contains(token, "\n("): // it has swallowed the start of a form
			return []syntax.Table{later}
		case strings.HasSuffix(token, escapedQuote) && t.End < len(text):
			doubtful = doubtful || !strings.Contains(" \t\r\n)", text[t.End:t.End+1])
		}
	}
	if doubtful {
		return []syntax.Table{later, usual}
	}
	return []syntax.Table{usual}
}

func format(m *interp.Machine, text textfile.Text, width int) (textfile.Text, error) {
	tables := readings(m, text.Content)
	f := newFormatter(NewScanner(m, text), tables[0], width)
	f.out.Text = make([]byte, 0, 2*len(text.Content))
	f.skipGap()
	err := f.vet()
	for err == nil {
		err = f.next()
	}
	if !errors.Is(err, io.EOF) {
		return text, err
	}
	stop := f.in.Next.Start
	rest := text.Content[stop:]
	if f.joins, f.apart = false, false; rest != "" {
		f.separate(stop)
	} else if len(f.out.Text) > 0 {
		f.out.NewLine(0)
	}
	if rest != "" && lineLength(rest) == len(rest) {
		rest += text.LineEnd()
	}
	fresh := text.Lines(string(f.out.Text))
	for _, table := range tables {
		if err := refusal(text, lastcheck.SameTokens(checkRules(table), text.Content[:stop], fresh)); err != nil {
			return text, err
		}
	}
	return text.With(fresh + rest), nil
}

// next lays out one thing at the top level. The error is io.EOF at the end of the forms.
func (f *formatter) next() error {
	t := f.in.Next
	f.at = t.Start
	switch {
	case t.Kind == syntax.End || f.atStop():
		return io.EOF
	case t.Kind == syntax.Stray:
		if f.in.Skip(); !t.Shared { // it closes nothing, but the user should get to see that
			f.joins = true
			f.verbatim(Span{t.Start, t.End})
		}
		f.end = t.End
	case t.Kind == syntax.Comment:
		f.in.Skip()
		f.joins = !t.FirstOnLine
		f.verbatim(Span{t.Start, t.End})
		f.apart = f.apart && !t.FirstOnLine
	case f.atCard():
		f.in.Seek(t.Start + lineLength(f.content[t.Start:]))
		f.joins = false
		f.verbatim(Span{t.Start, f.in.End})
		f.apart = false
	case f.atDefinitions():
		return f.definitions()
	default:
		return f.form()
	}
	return nil
}

func (f *formatter) atStop() bool {
	word := f.content[f.in.Next.Start:f.in.Next.End]
	return f.m.Dialect.Has(interp.FileCommands) && (word == "STOP" || word == "stop" || word == "NIL")
}

func (f *formatter) verbatim(s Span) {
	f.separate(s.Start)
	f.out.Write(strings.TrimRight(f.content[s.Start:s.End], " \t"))
	f.end, f.joins = s.End, false
}

func (f *formatter) form() error {
	start := f.in.Next.Start
	if !f.in.Read() {
		return f.unreadable(start)
	}
	if f.separate(start); f.m.Dialect.Card != nil && f.content[start] == ':' && f.out.Column == 0 {
		f.out.Write(" ") // in the first column it would be a control card
	}
	lines, listed := len(f.out.Text), f.m.Dialect.Has(interp.FileCommands)
	f.print(start, layout.Code, 0, listed)
	f.count++
	f.end, f.joins = f.in.End, !f.in.IsList() && (f.count-1)%f.m.Dialect.InputLength() == 0
	f.apart = strings.EqualFold(f.in.Head(), "FILECREATED") ||
		!listed && strings.Contains(string(f.out.Text[lines:]), "\n")
	return nil
}

// unreadable has the reader say what is wrong with the form at an offset.
func (f *formatter) unreadable(start int) error {
	if _, err := f.sibling(f.text, start).Next(); err != nil && !errors.Is(err, io.EOF) {
		return err
	}
	return f.errorAt(start, "this form is not finished")
}

// print lays out the latest tree, whose text starts at an offset.
func (f *formatter) print(start int, mode layout.Mode, left int, fileForm bool) {
	switch {
	case f.in.Fragile:
		f.out.Write(f.withItsClosers(Span{start, f.in.End}))
	case fileForm:
		f.out.PrintForm(&f.in.Tree)
	default:
		f.out.Print(&f.in.Tree, mode, left)
	}
}

// withItsClosers returns the text of an element, with parentheses in place of a bracket
// that a list around it shares.
func (f *formatter) withItsClosers(element Span) string {
	text := f.content[element.Start:element.End]
	if !f.sharesCloser(element) {
		return text
	}
	closers := 0
	for t := range f.m.Dialect.Syntax.Table().Tokens(text) {
		if t.Kind == syntax.Close && t.End == len(text) {
			closers++
		}
	}
	return text[:len(text)-1] + strings.Repeat(")", closers)
}

// definitions lays out a DEFINEQ a function at a time, so that one that fills a file
// takes no more memory than its largest function.
func (f *formatter) definitions() error {
	start := f.in.Next.Start
	f.separate(start)
	f.in.Skip()
	f.out.Write("(" + f.content[f.in.Next.Start:f.in.Next.End])
	f.in.Skip()
	for belowComment := false; f.in.Next.Kind != syntax.Close; {
		t := f.in.Next
		switch {
		case t.Kind == syntax.Comment && !t.FirstOnLine:
			f.out.Write(" ")
		case belowComment && f.linesBetween(f.in.End, t.Start) == 1:
			f.out.Write("\n")
		default:
			f.out.Write("\n\n")
		}
		if belowComment = t.Kind == syntax.Comment && t.FirstOnLine; t.Kind == syntax.Comment {
			f.out.Write(strings.TrimRight(f.content[t.Start:t.End], " \t"))
			f.in.Skip()
		} else if f.in.Read() {
			f.print(t.Start, layout.Entry, 0, false)
		} else {
			return f.unreadable(start)
		}
	}
	f.in.Skip()
	f.out.Write("\n)")
	f.end, f.joins, f.apart = f.in.End, false, false
	return nil
}

func (f *formatter) linesBetween(from, to int) int {
	return f.text.With(f.content[from:to]).LineAt(to-from) - 1
}

// separate writes what goes between the latest thing and the one at start.
func (f *formatter) separate(start int) {
	switch lines := f.linesBetween(f.end, start); {
	case len(f.out.Text) == 0:
	case strings.Contains(f.content[f.end:start], "\f"):
		f.out.Write("\n\f\n")
	case lines == 0 && f.joins:
		f.out.Write(" ")
	case lines > 1 || f.apart:
		f.out.Write("\n\n")
	default:
		f.out.Write("\n")
	}
}
