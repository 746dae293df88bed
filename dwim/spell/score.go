package spell

import (
	"unicode"
	"unicode/utf8"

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

// A scorer measures how close other words are to one misspelled word.
type scorer struct {
	keyboard
	keys  [utf8.RuneSelf]byte // the teletype key of each character
	word  []rune
	other []rune // is reused, so that a search allocates nothing
}

func newScorer(word string, k keyboard) *scorer {
	s := &scorer{keyboard: k}
	for c := range s.keys {
		s.keys[c] = byte(unicode.ToUpper(rune(c)))
	}
	shifted, plain := `!"#%&'()*=+<>?`, `12356789:-;,./`
	if k.model33 {
		shifted, plain = shifted+`@\^_`, plain+"PLNO"
	}
	for i := range len(shifted) {
		s.keys[shifted[i]] = plain[i]
	}
	s.word = s.appendKeys(nil, word)
	return s
}

// appendKeys appends the key of each character, so that a slip of the shift key is
// no disagreement.
func (s *scorer) appendKeys(keys []rune, word string) []rune {
	for _, c := range word {
		if c < utf8.RuneSelf {
			keys = append(keys, rune(s.keys[c]))
		} else {
			keys = append(keys, unicode.ToUpper(c))
		}
	}
	return keys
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
