package layout

import (
	"slices"

	"lispx/interp"
	"lispx/interp/sexp"
)

// A Style holds the prettyprinter's controls.
type Style struct {
	Width int // the right margin

	// Linear keeps a list on one line if it fits there, as MACLISP's grind does.
	Linear bool

	// Brackets is the number of closing parentheses that become a square bracket.
	// With 0 there are no brackets.
	Brackets int

	CommentFlag   string   // the atom that heads a comment; "" if the dialect has none
	CommentColumn int      // where comments start
	LongComment   int      // a comment of more cells than this gets lines of its own
	Abbreviations []string // words whose period ends no sentence
	Hidden        string   // if set, stands for each comment
	Clisp         bool     // IF and the iterative statements are forms
}

// The first values of the variables that StyleOf reads.
const (
	DefaultBrackets      = 4
	DefaultCommentColumn = 48
	DefaultLongComment   = 14
)

// StyleOf returns the style that m's variables ask for, at the given width.
func StyleOf(m *interp.Machine, width int) Style {
	s := Style{Width: width, Linear: m.Dialect.Has(interp.Grinder), Clisp: m.Dialect.Has(interp.Clisp)}
	if !m.Dialect.Has(interp.ListComments) {
		return s
	}
	number := func(name string, otherwise int) int {
		if v := m.Var(name); v.IsSmall() && v.Small() >= 0 {
			return v.Small()
		}
		return otherwise
	}
	if m.Dialect.Syntax.ClassOf('[') == sexp.OpenBracket && m.Dialect.Syntax.ClassOf(']') == sexp.CloseBracket {
		s.Brackets = number("#RPARS", 0)
	}
	s.CommentColumn = number("FIRSTCOL", DefaultCommentColumn)
	s.LongComment = number("PRETTYLCOM", DefaultLongComment)
	if flag := m.Var("COMMENTFLG"); flag.Symbol() != nil {
		s.CommentFlag = m.Text(flag, true)
	}
	for c := range m.Var("ABBREVLST").Laps() {
		if word := c.Car().Symbol(); word != nil {
			s.Abbreviations = append(s.Abbreviations, word.Name())
		}
	}
	return s
}

// Speller returns what spells m's programs as they were written.
func Speller(m *interp.Machine) *sexp.Printer {
	return &sexp.Printer{Syntax: m.Dialect.Syntax, Readable: true, Radix: m.Terminal.Radix, AsWritten: true}
}

// AlwaysQuotes reports whether m's users write every quotation with a mark.
func AlwaysQuotes(m *interp.Machine) bool { return m.Dialect.Syntax.ClassOf('\'') == sexp.QuoteMark }

// EndsSentence reports whether a word of a comment is the last of its sentence.
func (s *Style) EndsSentence(word string) bool {
	return len(word) > 1 && word[len(word)-1] == '.' && !slices.Contains(s.Abbreviations, word)
}
