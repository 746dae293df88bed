package layout

import (
	"strings"

	"lispx/interp/sexp"
)

// A Source makes trees from text, as a reader goes through it. Atoms keep their
// spelling, and quote marks and line comments are kept too.
type Source struct {
	Tree
	Syntax *sexp.Syntax
	Text   string

	loose []piece // the nodes that are in no list yet, in order
}

type piece struct {
	node  index
	start int32 // no text is longer than a heap allows
}

// Begin starts a tree afresh.
func (s *Source) Begin() {
	s.reset()
	s.loose = s.loose[:0]
}

// Element is told each element and its bytes, after those inside it. The last
// one is the root.
func (s *Source) Element(v sexp.Value, start, end int) {
	if len(s.nodes) == cap(s.nodes) && len(s.nodes) > large {
		s.reserve(end)
	}
	inner := len(s.loose)
	for inner > 0 && int(s.loose[inner-1].start) >= start {
		inner--
	}
	opener, quotes := s.skipQuotes(start, end)
	switch class := s.Syntax.ClassOf(rune(s.Text[opener])); {
	case class == sexp.Open || class == sexp.OpenBracket:
		var elements chain
		for _, p := range s.loose[inner:] {
			if int(p.start) > opener {
				elements.add(&s.Tree, p.node)
			}
		}
		for range quotes {
			v = v.Nth(1)
		}
		s.root = s.addList(v, s.Text[start:opener], elements.first)
	case quotes > 0 && (class == sexp.Close || class == sexp.CloseBracket):
		s.root = s.addWord(s.Text[start:opener]) // a lone quote mark, whose reading took the closer along
	default:
		s.root = s.addWord(s.Text[start:end])
	}
	s.loose = append(s.loose[:inner], piece{s.root, int32(start)})
}

// large is the size of a tree past which growing it in steps wastes too much.
const large = 1 << 17

// reserve makes room at once for about all the elements after an offset.
func (s *Source) reserve(offset int) {
	count, inWord := 0, false
	for i := offset; i < len(s.Text); i++ {
		class := s.Syntax.ClassOf(rune(s.Text[i]))
		if class == sexp.Open || class == sexp.OpenBracket || class == sexp.Letter && !inWord {
			count++
		}
		inWord = class == sexp.Letter
	}
	count = max(count+sexp.MaxNesting, len(s.nodes)/4)
	s.nodes = append(make([]node, 0, len(s.nodes)+count), s.nodes...)
	s.loose = append(make([]piece, 0, len(s.loose)+count), s.loose...)
}

// skipQuotes returns where an element goes on after its quote marks, and how many it has.
func (s *Source) skipQuotes(start, end int) (at, quotes int) {
	for at = start; at < end-1; at++ {
		switch class := s.Syntax.ClassOf(rune(s.Text[at])); {
		case class == sexp.Quote || class == sexp.QuoteMark:
			quotes++
		case quotes > 0 && class == sexp.FontChange && at < end-2:
			at++
		case quotes > 0 && class == sexp.Comment:
			at += max(strings.IndexAny(s.Text[at:end], "\r\n"), 1) - 1
		case quotes == 0 || class != sexp.Space:
			return at, quotes
		}
	}
	return at, quotes
}

// Comment is told the bytes of each line comment.
func (s *Source) Comment(start, end int) {
	n := node{kind: note, text: strings.TrimRight(s.Text[start:end], " \t")}
	if StartsLine(s.Text, start) {
		n.kind = noteOnItsOwn
	}
	s.loose = append(s.loose, piece{s.add(n), int32(start)})
}

// StartsLine reports whether only blanks come before an offset on its line.
func StartsLine(text string, offset int) bool {
	before := strings.TrimRight(text[:offset], " \t")
	return before == "" || before[len(before)-1] == '\n' || before[len(before)-1] == '\r'
}
