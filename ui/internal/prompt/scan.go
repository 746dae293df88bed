package prompt

import (
	"strings"

	"lispx/interp/syntax"
)

const nowhere = -1

// A token is a piece of typed text, with its place among the lists. Other tokens are
// named by their index.
type token struct {
	syntax.Token
	parent int // the opener of the list that it lies in
	match  int // of an opener or closer; of a bracket that ends several lists, the outermost
	after  int // the innermost list that is open after it
}

// A scan is typed text, taken apart as far as it goes.
type scan struct {
	tokens []token
	breaks []int // the line ends at which nothing is open
}

func scanText(table syntax.Table, text string) *scan {
	s, open, end := &scan{}, nowhere, 0
	noteBreaks := func(upTo int) {
		for ; open == nowhere && end < upTo; end++ {
			if text[end] == '\n' {
				s.breaks = append(s.breaks, end)
			}
		}
	}
	for next := range table.Tokens(text) {
		noteBreaks(next.Start)
		t := token{Token: next, parent: open, match: nowhere}
		if last := len(s.tokens) - 1; last >= 0 && s.tokens[last].Start == next.Start { // the same bracket goes on
			t, s.tokens = s.tokens[last], s.tokens[:last]
		}
		switch next.Kind {
		case syntax.Open:
			open = len(s.tokens)
		case syntax.Close:
			t.match, s.tokens[open].match = open, len(s.tokens)
			open = s.tokens[open].parent
		}
		t.after, end = open, t.End
		s.tokens = append(s.tokens, t)
	}
	noteBreaks(len(text))
	return s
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
