package syntax

// mark takes the rest of a mark, if the token is one.
func (s *Scanner) mark(t *Token, class Class) bool {
	switch {
	case class == QuoteMark, class == Quote && s.startsElement(s.peek()):
		s.element.quoted = true
	case class != Letter:
		return false
	case t.Char == ',':
		return s.comma(t)
	case t.Char == '#' && s.Has(SharpQuotes) && s.peek() == '\'' && s.ClassOf('\'') == QuoteMark:
		s.Next()
	case t.Char == '`' && s.Has(Backquotes):
		return s.backquote(t)
	default:
		return false
	}
	t.Kind = Mark
	return true
}

func (s *Scanner) startsElement(c rune) bool {
	class := s.ClassOf(c)
	return c >= 0 && class != Space && class != Closer && class != CloseBracket
}

// backquote takes one that has its form directly after it. When the backquote was an
// atom, files were saved with blanks between it and a list, so that counts too. Any
// other is still an atom.
func (s *Scanner) backquote(t *Token) bool {
	if next := s.peek(); !s.startsElement(next) && next != ',' {
		if s.Depth() == 0 || s.list.comment || s.previous == Open || s.ClassOf('\'') != Quote {
			return false
		}
		t.End = s.At
		for ; next >= 0 && (s.ClassOf(next) == Space || s.ClassOf(next) == FontChange); next = s.peek() {
			if s.Next(); s.ClassOf(next) == FontChange {
				s.Next()
			}
		}
		if class := s.ClassOf(next); class != Opener && class != OpenBracket {
			t.Kind, s.Spelling, s.Escaped = Word, append(s.Spelling[:0], '`'), s.Escaped[:0]
			return true
		}
	}
	t.Kind = Mark
	s.element.commas++
	return true
}

// comma takes one that answers a backquote.
func (s *Scanner) comma(t *Token) bool {
	if t.Char != ',' || s.element.commas == 0 && (s.InBackquote == nil || s.list.comment || !s.InBackquote()) {
		return false
	}
	// Where the comma is a letter, ,! has been a way to splice too.
	if next := s.peek(); next == '@' || next == '.' || next == '!' && s.ClassOf(',') == Letter {
		t.Char, _ = s.Next()
	}
	t.Kind, s.element.quoted = Mark, false
	s.element.commas = max(s.element.commas-1, 0)
	return true
}
