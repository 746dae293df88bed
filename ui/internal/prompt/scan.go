package prompt

import (
	"strings"
	"unicode/utf8"

	"lispx/interp/sexp"
)

// A syntax is the part of a dialect's syntax that the prompt needs, copied so
// that it can be used away from Lisp's goroutine.
type syntax struct {
	classes         [utf8.RuneSelf]sexp.Class
	paired, doubled bool
}

func syntaxOf(s *sexp.Syntax) syntax { return syntax{s.Classes, s.PairedClose, s.Doubled} }

func (s *syntax) class(c byte) sexp.Class {
	if c >= utf8.RuneSelf {
		return sexp.Letter
	}
	return s.classes[c]
}

type tokenKind uint8

const (
	word tokenKind = iota
	opener
	closer
	quoteMark
	quotedString
	comment
)

const nowhere = -1

// A token is a piece of typed text. Other tokens are named by their index.
type token struct {
	kind       tokenKind
	start, end int
	parent     int // the opener of the list that it lies in
	match      int // of an opener or closer
	after      int // the innermost list that is open after it
}

// A scan is typed text, taken apart as far as it goes.
type scan struct {
	tokens   []token
	open     int   // the innermost list that is open at the end
	dangling bool  // the text ends in a string or an escape
	breaks   []int // the line ends at which nothing is open
}

func (s *syntax) scan(text string) *scan {
	result := &scan{open: nowhere}
	for i := 0; i < len(text); {
		t := token{start: i, end: i + 1, parent: result.open, match: nowhere}
		switch s.class(text[i]) {
		case sexp.Space:
			if text[i] == '\n' && result.open == nowhere {
				result.breaks = append(result.breaks, i)
			}
			i++
			continue
		case sexp.Open, sexp.OpenBracket:
			t.kind, result.open = opener, len(result.tokens)
		case sexp.Close, sexp.CloseBracket:
			t.kind, t.match = closer, s.close(result, text, text[i])
		case sexp.Quote, sexp.QuoteMark, sexp.Macro, sexp.Single, sexp.FontChange:
			t.kind = quoteMark
		case sexp.StringQuote:
			t.kind = quotedString
			t.end, result.dangling = s.stringEnd(text, i)
		case sexp.Comment:
			t.kind, t.end = comment, lineEnd(text, i)
		default:
			t.end, result.dangling = s.wordEnd(text, i)
		}
		t.after, i = result.open, t.end
		result.tokens = append(result.tokens, t)
	}
	return result
}

// close ends the lists that a closing character ends, and returns the outermost.
func (s *syntax) close(result *scan, text string, c byte) (match int) {
	for match = nowhere; result.open != nowhere; {
		match = result.open
		list := &result.tokens[match]
		list.match, result.open = len(result.tokens), list.parent
		first := text[list.start]
		if s.paired && (c-first == 1 || c-first == 2) || // () [] <> {}
			!s.paired && (s.class(c) == sexp.Close || s.class(first) == sexp.OpenBracket) {
			break
		}
	}
	return match
}

func (s *syntax) stringEnd(text string, start int) (end int, dangling bool) {
	for i := start + 1; i < len(text); i++ {
		if text[i] == text[start] {
			return i + 1, false
		}
		if !s.doubled && s.class(text[i]) == sexp.Escape {
			i++
		}
	}
	return len(text), true
}

func (s *syntax) wordEnd(text string, i int) (end int, dangling bool) {
	for ; i < len(text); i++ {
		switch s.class(text[i]) {
		case sexp.Escape:
			i++
		case sexp.Letter, sexp.Quote, sexp.LeadingMacro:
		default:
			return i, false
		}
	}
	return len(text), i > len(text)
}

func lineStart(text string, at int) int { return strings.LastIndexByte(text[:at], '\n') + 1 }

func lineEnd(text string, at int) int {
	if i := strings.IndexByte(text[at:], '\n'); i >= 0 {
		return at + i
	}
	return len(text)
}

// inputs cuts text at the line ends where nothing is open.
func (s *scan) inputs(text string) []string {
	var all []string
	start := 0
	for _, end := range append(s.breaks[:len(s.breaks):len(s.breaks)], len(text)) {
		if input := text[start:end]; strings.TrimSpace(input) != "" || len(s.breaks) == 0 {
			all = append(all, input)
		}
		start = end + 1
	}
	return all
}
