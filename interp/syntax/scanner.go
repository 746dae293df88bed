package syntax

import (
	"bytes"
	"iter"
	"unicode/utf8"
)

// A Kind is a kind of token.
type Kind uint8

// The kinds of token.
const (
	End     Kind = iota // there is no more text
	Word                // an atom, a number or a dot
	Single              // a character that is an atom by itself
	String              // with its quotes
	Open                // starts a list
	Close               // ends one list
	Stray               // a closing character that ends none
	Mark                // a quote mark, a backquote or a comma, which makes one element with what follows
	Comment             // up to the end of its line
	Filler              // a separator that can be seen, as the comma is in some dialects
	Macro               // a macro character
)

// A Token is a piece of a text.
type Token struct {
	Start, End int  // in bytes
	Line       int  // where it starts
	Char       rune // its first character; of a comma with a second one, that
	Kind       Kind

	FirstOnLine bool // only blanks are before it on its line
	Unfinished  bool // the text ends inside it, or after its escape character
	Shared      bool // a Close or Stray whose character ends other lists too
}

// A Scanner makes the tokens of a text, one at a time. It looks at most one character
// ahead, and gives that back, so that others can go on reading from its source.
type Scanner struct {
	Table
	*Cursor
	// LeaveWords has Scan take only the first character of a Word. The caller takes the rest.
	LeaveWords bool
	// InBackquote, if set, is asked at a comma that answers no backquote in the text,
	// and reports whether there may be one around the text.
	InBackquote func() bool

	// Spelling holds the characters of the latest Word or Comment, or what is in the latest
	// String, without escapes. Escaped holds the offsets in a Word's of those that had one.
	Spelling []byte
	Escaped  []int

	around  []scope // the lists around the innermost
	list    scope   // the innermost
	element scope   // what the next element is in: the list, and any marks before it
	closing Token   // a closing character that has more lists to end

	previous         Kind
	prevEnd, endLine int // of the previous token
}

// A scope is what a list, or a mark, makes of the text inside it.
type scope struct {
	opener  rune
	commas  int32 // the backquotes around it that no comma has answered
	quoted  bool
	comment bool // it is in a (* ...)
}

// Tokens yields the tokens of a text, without the End.
func (t Table) Tokens(text string) iter.Seq[Token] {
	return func(yield func(Token) bool) {
		s := Scanner{Table: t, Cursor: &Cursor{Text: text}}
		for token := s.Scan(); token.Kind != End && yield(token); {
			token = s.Scan()
		}
	}
}

// Complete reports whether a text leaves nothing open: no list, string, escape or mark.
func (t Table) Complete(text string) bool {
	s, open := Scanner{Table: t, Cursor: &Cursor{Text: text}}, false
	for token := s.Scan(); token.Kind != End; token = s.Scan() {
		if token.Kind != Comment && token.Kind != Filler {
			open = token.Unfinished || token.Kind == Mark
		}
	}
	return !open && s.Depth() == 0
}

// Depth returns the number of lists that are open.
func (s *Scanner) Depth() int { return len(s.around) }

// InListComment reports whether the scanner is inside a (* ...).
func (s *Scanner) InListComment() bool { return s.list.comment }

// Overclosed reports whether the latest Close has gone on past the outermost list.
func (s *Scanner) Overclosed() bool { return s.closing.Kind != End && s.Depth() == 0 }

// Unwind forgets the lists that are open beyond a depth. At depth 0 it also forgets
// what is left of a closing character.
func (s *Scanner) Unwind(depth int) {
	if depth < len(s.around) {
		s.list, s.around = s.around[depth], s.around[:depth]
	}
	if s.element = s.list; depth == 0 {
		s.closing.Kind = End
	}
}

// Scan returns the next token.
func (s *Scanner) Scan() (t Token) {
	s.ScanInto(&t)
	return t
}

// ScanInto is Scan for a caller that is in a hurry.
func (s *Scanner) ScanInto(t *Token) {
	if s.closing.Kind != End {
		*t = s.closing
		s.close(t)
		return
	}
	var class Class
	for cursor := s.Cursor; ; {
		for cursor.At < cursor.stop && cursor.Text[cursor.At] == ' ' && s.Classes[' '] == Space {
			cursor.At++
		}
		start, line := cursor.At, cursor.lines+1
		c, ok := cursor.Next()
		if !ok {
			*t = Token{Start: start, End: start, Line: line}
			return
		}
		if class = s.class(c); class == FontChange {
			cursor.Next()
		} else if class != Space || !isBlank(c) {
			*t = Token{Start: start, Line: line, Char: c, FirstOnLine: line != s.endLine}
			break
		}
	}
	s.take(t, class)
	if t.End == 0 {
		t.End = s.At
	}
	switch s.endLine = s.lines + 1; t.Kind {
	case Comment, Filler:
		return
	case Close:
		s.close(t)
	case Word, Single, String, Macro:
		s.element = s.list
	}
	s.previous, s.prevEnd = t.Kind, t.End
}

// class is ClassOf without a copy of the table.
func (s *Scanner) class(c rune) Class {
	if uint32(c) < utf8.RuneSelf {
		return s.Classes[c]
	}
	return s.ClassOf(c)
}

// take takes the rest of a token, and gives it its kind.
func (s *Scanner) take(t *Token, class Class) {
	switch class {
	case Opener, OpenBracket:
		s.element.opener = t.Char
		t.Kind, s.around, s.list = Open, append(s.around, s.list), s.element
	case Closer, CloseBracket:
		t.Kind = Close
	case StringQuote:
		t.Kind, t.Unfinished = String, !s.string(t.Char)
	case LineComment:
		s.comment(t)
	case MacroChar, LeadingMacro:
		t.Kind = Macro
	case Space:
		if !s.comma(t) {
			t.Kind = Filler
		}
	case Delimit:
		t.Kind, t.Unfinished = Word, !s.delimited()
	case Alone:
		if next := s.peek(); '0' <= next && next <= '9' && s.inNumber(nil, t.Char) {
			s.word(t)
		} else {
			t.Kind = Single
		}
	default:
		if t.Char >= 'A' && t.Char != '`' && class == Letter || !s.mark(t, class) && !s.letterComment(t, class) {
			s.word(t)
		}
	}
}

// close ends the innermost list, and notes whether the character is used up by that.
func (s *Scanner) close(t *Token) {
	opener := s.list.opener
	if s.closing.Kind = End; len(s.around) == 0 {
		t.Kind, s.element = Stray, s.list
		return
	}
	last := len(s.around) - 1
	s.list, s.element, s.around = s.around[last], s.around[last], s.around[:last]
	usedUp := s.ClassOf(t.Char) == Closer || s.ClassOf(opener) == OpenBracket
	if s.Has(PairedClose) {
		usedUp = t.Char-opener == 1 || t.Char-opener == 2 // () [] <> {}
	}
	if !usedUp {
		t.Shared = true
		s.closing = *t
	}
}

func (s *Scanner) inNumber(word []byte, c rune) bool {
	return s.InNumber != nil && s.InNumber(string(word), c)
}

func (s *Scanner) word(t *Token) {
	t.Kind, s.Spelling, s.Escaped = Word, s.Spelling[:0], s.Escaped[:0]
	if s.LeaveWords {
		return
	}
	bars, inBars := s.Has(Bars), false
	for c, ok := t.Char, true; ok; c, ok = s.Next() {
		class := s.class(c)
		switch {
		case class == Letter && c < '|' && !inBars:
			if s.Spelling = append(s.Spelling, byte(c)); s.stream == nil {
				s.Spelling = append(s.Spelling, s.letters(s.Classes)...)
			}
			continue
		case class == Escape:
			if c, ok = s.Next(); !ok {
				t.Unfinished = true
				return
			}
			s.Escaped = append(s.Escaped, len(s.Spelling))
		case bars && c == '|' && class == Letter:
			inBars = !inBars
			continue
		case inBars:
			s.Escaped = append(s.Escaped, len(s.Spelling))
		case class == Letter || class == Quote || class == LeadingMacro:
		case class != Alone || !s.inNumber(s.Spelling, c):
			s.Back()
			if s.previous == Open && s.Has(ListComments) {
				s.head()
			}
			return
		}
		s.Spelling = utf8.AppendRune(s.Spelling, c)
	}
	t.Unfinished = inBars
}

// head notes what the first word of a list makes of the rest.
func (s *Scanner) head() {
	is := func(name string) bool {
		return s.Spelling[0]&^' ' == name[0] && bytes.EqualFold(s.Spelling, []byte(name))
	}
	switch len(s.Spelling) {
	case len("*"):
		// (; ...) is the edit command that makes a comment of its words.
		s.list.comment = s.list.comment || s.Spelling[0] == '*' || s.Spelling[0] == ';' && s.Depth() == 1
	case len("QUOTE"):
		s.list.quoted = s.list.quoted || is("QUOTE") || is("RPAQQ") || is("SETQQ")
	case len("BQUOTE"): // so files have it that were written when a comma was no mark
		if is("BQUOTE") {
			s.list.commas++
		}
	}
}

// string takes the rest of a string, and reports whether it has an end.
func (s *Scanner) string(quote rune) bool {
	s.Spelling = s.Spelling[:0]
	for doubled := s.Has(DoubledQuotes); ; {
		c, ok := s.Next()
		switch class := s.ClassOf(c); {
		case c == quote && ok:
			if !doubled || s.peek() != quote {
				return true
			}
			s.Next()
		case doubled:
		case class == Escape:
			c, ok = s.Next()
		case class == FontChange:
			s.Next()
			continue
		}
		if !ok {
			return false
		}
		s.Spelling = utf8.AppendRune(s.Spelling, c)
	}
}

// delimited takes the rest of an atom such as $/any name/, and reports whether it has an end.
func (s *Scanner) delimited() bool {
	s.Spelling, s.Escaped = s.Spelling[:0], s.Escaped[:0]
	delimiter, _ := s.Next()
	for {
		c, ok := s.Next()
		if !ok || c == delimiter {
			return ok
		}
		s.Spelling, s.Escaped = utf8.AppendRune(s.Spelling, c), append(s.Escaped, len(s.Spelling))
	}
}
