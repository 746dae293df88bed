package syntax

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

func (s *Scanner) comment(t *Token) {
	t.Kind, s.Spelling = Comment, s.Spelling[:0]
	for c, ok := t.Char, true; ok; c, ok = s.Next() {
		if c == '\n' || c == '\r' {
			s.Back()
			break
		}
		s.Spelling = utf8.AppendRune(s.Spelling, c)
	}
}

// letterComment takes a comment that starts with what is otherwise a letter: the #! line
// of a script, or in a dialect with list comments a semicolon that is no atom.
func (s *Scanner) letterComment(t *Token, class Class) bool {
	switch {
	case class != Letter:
		return false
	case t.Start == 0 && !s.Data && strings.HasPrefix(s.Text, "#!"):
	case t.Char != ';' || !s.Has(ListComments) || s.list.comment || s.previous == Mark:
		return false
	default:
		if rest, known := s.restOfLine(); !known || s.isAtom(t, rest) {
			return false
		}
	}
	s.comment(t)
	return true
}

// isAtom reports whether a semicolon, with the rest of its line, is used as an atom. It
// has always been one in INTERLISP, so whatever a prettyprinter may have written must
// stay so. That is told from a remark by where it stands and by what follows it.
func (s *Scanner) isAtom(t *Token, rest string) bool {
	after := strings.TrimLeft(rest, ";")
	first, _ := utf8.DecodeRuneInString(after)
	hasText := strings.ContainsFunc(rest, func(c rune) bool { return unicode.IsLetter(c) || unicode.IsDigit(c) })
	inData := s.list.quoted || s.list.commas > 0
	switch {
	case s.ClassOf(first) == Closer || s.ClassOf(first) == CloseBracket: // (QUOTE ;)
		return true
	case inData && !t.FirstOnLine && (!hasText || startsDatum(after)) && s.closesList(rest):
		return true // '(; ;; ;;;), or the template of a comment, as in `(,COMMENTFLG ;; "text")
	case s.Depth() == 0 || len(after) < len(rest):
		return false
	case s.previous == Open && s.prevEnd == t.Start: // (SELECTQ C (; ...
		return true
	case startsProse(after):
		return false
	}
	afterAtom := s.previous == Word || s.previous == String
	if s.list.quoted && !strings.ContainsFunc(rest, unicode.IsLower) && (afterAtom || s.closesList(rest)) {
		return true // a list of characters, perhaps over several lines
	}
	return afterAtom && !t.FirstOnLine && (!hasText || s.closesList(rest))
}

// startsProse reports whether text starts with two words of letters, not all capitals.
func startsProse(text string) bool {
	first, rest, _ := strings.Cut(strings.TrimSpace(text), " ")
	second, _, _ := strings.Cut(rest, " ")
	notLetter := func(c rune) bool { return !unicode.IsLetter(c) }
	return len(second) > 1 && !strings.ContainsFunc(first+second, notLetter) &&
		strings.ContainsFunc(second, unicode.IsLower)
}

func startsDatum(text string) bool {
	return strings.HasPrefix(text, " (") || strings.HasPrefix(text, ` "`)
}

// closesList reports whether text, taken as code, would end a list that it did not start.
func (s *Scanner) closesList(text string) bool {
	table := s.Table
	table.Features &^= ListComments
	for t := range table.Tokens(text) {
		if t.Kind == Stray {
			return true
		}
	}
	return false
}

// CommentAhead returns the comment that ends the line, if only blanks come before it
// and the source can show it. It takes nothing.
func (s *Scanner) CommentAhead() string {
	rest, _ := s.restOfLine()
	if rest = strings.TrimLeft(rest, " \t"); !s.StartsComment(rest) {
		return ""
	}
	return rest
}

// StartsComment reports whether a text that is in no list starts with a line comment.
func (t Table) StartsComment(text string) bool {
	if text == "" || text[0] != ';' && t.ClassOf(rune(text[0])) != LineComment {
		return false
	}
	s := Scanner{Table: t, Cursor: &Cursor{Text: text}}
	return s.Scan().Kind == Comment
}
