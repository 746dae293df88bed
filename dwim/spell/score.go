package spell

import (
	"strings"
	"unicode"

	"lispx/interp"
)

// A keyboard says which slips the user is given to.
type keyboard struct {
	fast    bool // transpositions never count
	model33 bool // some letters share their keys with signs
}

func keyboardOf(m *interp.Machine) keyboard {
	return keyboard{fast: isSet(m, "FASTYPEFLG"), model33: isSet(m, "MODEL33FLG")}
}

// appendKeys appends the teletype key of each character, so that a slip of the
// shift key is no disagreement.
func (k keyboard) appendKeys(keys []rune, word string) []rune {
	const shifted, plain = `!"#%&'()*=+<>?@\^_`, `12356789:-;,./PLNO`
	for _, c := range word {
		if c <= '?' || k.model33 && c <= '_' && !unicode.IsLetter(c) {
			if i := strings.IndexByte(shifted, byte(c)); i >= 0 {
				c = rune(plain[i])
			}
		}
		keys = append(keys, unicode.ToUpper(c))
	}
	return keys
}

// A scorer measures how close other words are to one misspelled word.
type scorer struct {
	keyboard
	word  []rune
	other []rune // is reused, so that a search allocates nothing
}

func newScorer(word string, k keyboard) *scorer {
	return &scorer{keyboard: k, word: k.appendKeys(nil, word)}
}

// strays are the characters of one word that are not yet accounted for.
type strays struct {
	keys   [2]rune
	places [2]int // in the candidate
	n      int
}

// add reports false if there are too many for the words to be alike.
func (s *strays) add(key rune, place int) bool {
	if s.n == len(s.keys) {
		return false
	}
	s.keys[s.n], s.places[s.n] = key, place
	s.n++
	return true
}

// take accounts for a stray that is key, and returns where it was.
func (s *strays) take(key rune) (place int, ok bool) {
	for i := range s.n {
		if s.keys[i] == key {
			place = s.places[i]
			s.n--
			s.keys[i], s.places[i] = s.keys[s.n], s.places[s.n]
			return place, true
		}
	}
	return 0, false
}

// A tally is the state of one comparison.
type tally struct {
	extra, missing             strays
	transposed, moved, doubled int
}

func (t *tally) displace(distance int) {
	if distance <= 2 {
		t.transposed++
	} else {
		t.moved++
	}
}

// closeness returns the agreement of the word with a candidate, from 0 to 100.
func (s *scorer) closeness(candidate string) int {
	s.other = s.appendKeys(s.other[:0], candidate)
	var t tally
	if len(s.other) == 0 || !t.scan(s.word, s.other) {
		return 0
	}
	faults := t.moved + t.extra.n + t.missing.n - t.substitutions()
	if faults > 0 && !s.fast {
		faults += t.transposed
	}
	length := max(len(s.word)-t.doubled, len(s.other))
	return max(0, 100*(length-faults)/length)
}

// scan goes through both words from the left, finding transpositions by looking
// back. It reports false if it gives up.
func (t *tally) scan(x, y []rune) bool {
	for i, j := 0, 0; i < len(x) || j < len(y); {
		if i < len(x) && j < len(y) && x[i] == y[j] {
			i, j = i+1, j+1
			continue
		}
		if j < len(y) {
			if place, ok := t.extra.take(y[j]); ok {
				t.displace(j - place)
				j++
				continue
			}
		}
		if i < len(x) {
			if place, ok := t.missing.take(x[i]); ok {
				t.displace(j - place - 1)
				i++
				continue
			}
		}
		switch {
		case len(y)-j > len(x)-i:
			if !t.missing.add(y[j], j) {
				return false
			}
			j++
			continue
		case i > 0 && x[i] == x[i-1] || i+1 < len(x) && x[i] == x[i+1]:
			t.doubled++
		case !t.extra.add(x[i], j):
			return false
		}
		i++
	}
	return true
}

// substitutions counts the places at which both words have a stray.
func (t *tally) substitutions() (n int) {
	missing := t.missing.places
	for _, place := range t.extra.places[:t.extra.n] {
		for i := range t.missing.n {
			if missing[i] == place {
				missing[i] = -1
				n++
				break
			}
		}
	}
	return n
}
