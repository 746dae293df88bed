package spell

import (
	"iter"
	"slices"
	"strings"
)

// usualCloseness allows one wrong letter in four.
const usualCloseness = 70

// altModes are the characters that stand for any run of characters.
const altModes = "$\x1b"

// A search is the best respelling of a word found so far.
type search struct {
	*scorer
	pattern   []string // the parts between alt-modes, if the word has any
	best      string
	closeness int // of best, or one less than the least that will do
	found     bool
	tied      bool
}

func newSearch(word string, least int, k keyboard) *search {
	s := &search{scorer: newScorer(word, k), closeness: max(least, 1) - 1}
	if strings.ContainsAny(word, altModes) {
		s.pattern = split(word)
	}
	return s
}

// among considers more words. They must beat those of earlier calls, and can
// tie only with each other. Accept may be nil.
func (s *search) among(words iter.Seq[string], accept func(string) bool) {
	if s.closeness == 100 {
		return
	}
	improved := false
	for word := range words {
		c := s.rate(word)
		if c < s.closeness || c == s.closeness && (!improved || word == s.best) || accept != nil && !accept(word) {
			continue
		}
		if s.tied = c == s.closeness; !s.tied {
			s.best, s.closeness, s.found, improved = word, c, true, true
		}
		if c == 100 && s.pattern == nil {
			return
		}
	}
}

func (s *search) rate(word string) int {
	switch {
	case s.pattern == nil:
		return s.scorer.closeness(word)
	case matches(s.pattern, word):
		return 100
	}
	return 0
}

func (s *search) result() (string, bool) {
	if !s.found || s.tied {
		return "", false
	}
	return s.best, true
}

// mayRunOn reports whether word is better taken for two words: nothing is close to
// it, or only its own beginning, which leaves more than a slip's worth over.
func (s *search) mayRunOn(word string) bool {
	return !s.found || !s.tied && s.closeness < 100 && strings.HasPrefix(word, s.best) && len(word) > len(s.best)+1
}

// Choose returns the one among words that is closest to word, if it is close
// enough and no other is as close. Case does not count. A $ in word stands for
// any run of characters.
func Choose(word string, words []string) (string, bool) {
	s := newSearch(word, usualCloseness, keyboard{})
	s.among(slices.Values(words), nil)
	return s.result()
}

// Near reports whether word could be a misspelling of candidate. There is no rival
// to choose from, so letters that are only out of order never count against it.
func Near(word, candidate string) bool {
	return newSearch(word, usualCloseness, keyboard{fast: true}).rate(candidate) >= usualCloseness
}

// Complete returns those among words that match a pattern, in which each $
// stands for any run of characters. Case does not count.
func Complete(pattern string, words []string) []string {
	parts := split(pattern)
	return slices.DeleteFunc(slices.Clone(words), func(word string) bool { return !matches(parts, word) })
}

func split(pattern string) []string {
	return strings.Split(strings.ToUpper(strings.ReplaceAll(pattern, "\x1b", "$")), "$")
}

func matches(parts []string, word string) bool {
	rest, ok := strings.CutPrefix(strings.ToUpper(word), parts[0])
	last := len(parts) - 1
	if last == 0 {
		return ok && rest == ""
	}
	for i := 1; ok && i < last; i++ {
		_, rest, ok = strings.Cut(rest, parts[i])
	}
	return ok && strings.HasSuffix(rest, parts[last])
}

// runOn takes apart two words that were typed as one: first is the longest
// among words that word starts with, and rest is what follows it.
func runOn(word string, words []string) (first, rest string, ok bool) {
	for _, w := range words {
		if len(first) < len(w) && len(w) < len(word) && strings.EqualFold(w, word[:len(w)]) {
			first = w
		}
	}
	return first, word[len(first):], first != ""
}
