package lib

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"lispx/interp/internal/arith"
	"lispx/interp/internal/need"
	"lispx/interp/sexp"
)

// Where a string is wanted, anything else stands for its print name.
func stringTable() table {
	return slices.Concat(table{
		{Name: "STRINGP", Args: "X", Help: "X if it is a string.",
			Fn: itself(func(v value) bool { return v.Str() != nil })},
		{Name: "STREQUAL", Args: "X Y", Help: "X if X and Y are strings of the same characters.",
			Fn: func(m *machine, a []value) value { return only(a[0].Str() != nil && m.Equal(a[0], a[1]), a[0]) }},
		{Name: "MKSTRING", Args: "X FLG", Fn: makeString,
			Help: "The print name of X as a string; with FLG, as PRIN2 prints it."},
		{Name: "SUBSTRING", Args: "X N M", Fn: takeSubstring,
			Help: "Characters N to M of X, shared with it; negative positions count from the end."},
		{Name: "GNC", Args: "X", Fn: shrinking(1, 0),
			Help: "Takes the first character off the string X, and returns it."},
		{Name: "GLC", Args: "X", Fn: shrinking(0, 1),
			Help: "Takes the last character off the string X, and returns it."},
		{Name: "CONCAT", Args: "X...", Fn: concatenateStrings,
			Help: "A new string of the print names of its arguments."},
		{Name: "RPLSTRING", Args: "X N Y", Fn: overwriteString,
			Help: "Overwrites the characters of X from the Nth on with those of Y; returns X."},
		{Name: "STRPOS", Args: "PATTERN X START SKIP ANCHOR TAIL", Fn: findString,
			Help: "Where PATTERN starts in X, or with TAIL what follows it; SKIP matches anything; ANCHOR tries " +
				"START only."},
		{Name: "STRPOSL", Args: "CHARS X START NEG", Fn: findCharacter,
			Help: "Where X first has one of CHARS, a list or a bit table; with NEG, none of them."},
		{Name: "MAKEBITTABLE", Args: "CHARS NEG ARRAY", Fn: makeBitTable,
			Help: "A bit table of the ASCII characters or codes in CHARS, for STRPOSL."},
	}, later(table{
		{Name: "CONCATLIST", Args: "LIST", Help: "CONCAT of the elements of LIST.",
			Fn: func(m *machine, a []value) value { return concatenateStrings(m, m.Elements(a[0])) }},
		{Name: "OCTALSTRING", Args: "N", Help: "The digits of N in base 8.",
			Fn: func(m *machine, a []value) value { return m.NewString(arith.Fix(a[0]).Big().Text(8)) }},
		{Name: "ALLOCSTRING", Args: "N CHAR", Fn: allocateString,
			Help: "A new string of N characters, each CHAR or a space."},
		{Name: "STRING-EQUAL", Args: "X Y", Help: "T if X and Y have the same print name, in either case.",
			Fn: func(m *machine, a []value) value {
				return m.Bool(strings.EqualFold(printName(m, a[0], false), printName(m, a[1], false)))
			}},
		{Name: "U-CASEP", Args: "X", Help: "T if X has no lower-case letter.",
			Fn: func(m *machine, a []value) value {
				return m.Bool(!strings.ContainsFunc(printName(m, a[0], false), unicode.IsLower))
			}},
		{Name: "SUBATOM", Args: "X N M", Help: "As SUBSTRING, but returns an atom.",
			Fn: func(m *machine, a []value) value {
				if part := takeSubstring(m, a); !part.IsNil() {
					return makeAtom(m, part.Str().Text())
				}
				return sexp.Nil()
			}},
	}))
}

func toString(m *machine, v value) value {
	if v.Str() != nil {
		return v
	}
	return m.NewString(printName(m, v, false))
}

func makeString(m *machine, a []value) value {
	if a[1].IsNil() {
		return toString(m, a[0])
	}
	return m.NewString(printName(m, a[0], true))
}

func takeSubstring(m *machine, a []value) value {
	s := toString(m, a[0]).Str()
	first, firstInside := indexArg(orElse(a[1], sexp.Int(1)), s.Len())
	last, lastInside := indexArg(orElse(a[2], sexp.Int(-1)), s.Len())
	if !firstInside || !lastInside || first > last {
		return sexp.Nil()
	}
	m.Reserve(1, 48)
	return m.Substring(s, first, last+1)
}

func shrinking(front, back int) function {
	return func(m *machine, a []value) value {
		s := toString(m, a[0]).Str()
		if s.Len() == 0 {
			return sexp.Nil()
		}
		c := s.Runes()[back*(s.Len()-1)]
		m.Shrink(s, front, back)
		return characterAtom(m, c)
	}
}

func concatenateStrings(m *machine, a []value) value {
	pieces, length := make([][]rune, len(a)), 0
	for i, v := range a {
		m.Poll()
		pieces[i] = charactersOf(m, v, false)
		length += len(pieces[i])
	}
	return m.JoinRunes(length, pieces)
}

func overwriteString(m *machine, a []value) value {
	x := toString(m, a[0])
	text := slices.Clone(charactersOf(m, a[2], false)) // it may share with x
	start, inside := indexArg(a[1], x.Str().Len())
	switch {
	case !inside:
		sexp.Failf(sexp.ErrIllegalArg, a[1], "the string has %d characters", x.Str().Len())
	case start+len(text) > x.Str().Len():
		sexp.Failf(sexp.ErrIllegalArg, a[2], "there is room for %d characters", x.Str().Len()-start)
	}
	for i, c := range text {
		m.Poll()
		m.SetChar(x.Str(), start+i, c)
	}
	return x
}

// startArg returns the index at which a search starts.
func startArg(start value, length int) int {
	i, _ := indexArg(orElse(start, sexp.Int(1)), length)
	return max(i, 0)
}

// A textPattern is what STRPOS and FILEPOS look for.
type textPattern struct {
	text []rune
	skip rune // matches any character; -1 if none does
}

func patternArg(m *machine, text, skip value) textPattern {
	p := textPattern{charactersOf(m, text, false), -1}
	if c, ok := firstCharacter(m, skip); ok && !skip.IsNil() && slices.Contains(p.text, c) {
		p.skip = c
	}
	return p
}

func (p textPattern) starts(text []rune) bool {
	return len(text) >= len(p.text) &&
		slices.EqualFunc(p.text, text[:len(p.text)], func(want, c rune) bool { return want == c || want == p.skip })
}

// index returns where p first starts in text, or -1.
func (p textPattern) index(m *machine, text []rune) int {
	const shortPattern = 16
	if len(p.text) > shortPattern && p.skip < 0 {
		return p.indexOfLong(m, text)
	}
	for i := 0; i+len(p.text) <= len(text); i++ {
		if m.Poll(); p.starts(text[i:]) {
			return i
		}
	}
	return -1
}

// indexOfLong uses the library's search, which stays linear on repetitive text. It
// takes the text in pieces, so that an early match costs little.
func (p textPattern) indexOfLong(m *machine, text []rune) int {
	pattern, step := string(p.text), max(len(p.text), 256)
	for start := 0; start < len(text); start += step {
		m.Poll()
		piece := text[start:min(len(text), start+step+len(p.text))]
		if before, _, found := strings.Cut(string(piece), pattern); found {
			return start + utf8.RuneCountInString(before)
		}
	}
	return -1
}

func findString(m *machine, a []value) value {
	p, text := patternArg(m, a[0], a[3]), charactersOf(m, a[1], false)
	start := startArg(a[2], len(text))
	if start > len(text) {
		return sexp.Nil()
	}
	if text = text[start:]; !a[4].IsNil() {
		text = text[:min(len(text), len(p.text))]
	}
	i := p.index(m, text)
	if !a[5].IsNil() {
		start += len(p.text)
	}
	return only(i >= 0, sexp.Int(start+i+1))
}

// characterArg takes a number as a code, and anything else as its first character.
func characterArg(m *machine, v value) rune {
	if v.IsNumber() {
		return codeArg(v)
	}
	c, ok := firstCharacter(m, v)
	if !ok {
		sexp.Failf(sexp.ErrIllegalArg, v, "a character is needed")
	}
	return c
}

func characterList(m *machine, list value) (chars []rune) {
	if !list.IsNil() {
		need.Cell(list)
	}
	for c := range m.Cells(list) {
		chars = append(chars, characterArg(m, c.Car()))
	}
	return chars
}

// A bit table is four words of 36 bits, with code 0 at the left of the first.
// Its last bit stands for all the characters past the others.
const (
	bitTableWords = 4
	lastTableBit  = bitTableWords*wordBits - 1
)

func tableBit(c rune) (word int, bit int64) {
	n := min(int(c), lastTableBit)
	return n / wordBits, 1 << (wordBits - 1 - n%wordBits)
}

// characterSet returns the test for membership in a list or a bit table.
func characterSet(m *machine, set value) func(rune) bool {
	if bits := set.Array(); bits != nil {
		return func(c rune) bool {
			word, bit := tableBit(c)
			return word < bits.Len() && arith.And(&m.Heap, bits.At(word), sexp.Int(bit)) != sexp.Int(0)
		}
	}
	chars := characterList(m, set)
	return func(c rune) bool { return slices.Contains(chars, c) }
}

func findCharacter(m *machine, a []value) value {
	has, text := characterSet(m, a[0]), charactersOf(m, a[1], false)
	for i := startArg(a[2], len(text)); i < len(text); i++ {
		if m.Poll(); has(text[i]) == a[3].IsNil() {
			return sexp.Int(i + 1)
		}
	}
	return sexp.Nil()
}

func makeBitTable(m *machine, a []value) value {
	if a[0].Array() == nil {
		if i := slices.IndexFunc(characterList(m, a[0]), func(c rune) bool { return c >= lastTableBit }); i >= 0 {
			sexp.Failf(sexp.ErrIllegalArg, a[0].Nth(i), "a bit table holds ASCII only; give STRPOSL the list itself")
		}
	}
	var words [bitTableWords]int64
	has := characterSet(m, a[0])
	for c := range rune(lastTableBit + 1) {
		if word, bit := tableBit(c); has(c) == a[1].IsNil() {
			words[word] |= bit
		}
	}
	bits := a[2]
	if bits.Array() == nil || bits.Array().Len() < bitTableWords {
		bits = newArray(m, bitTableWords, bitTableWords, 1, sexp.Nil())
	}
	for i, word := range words {
		m.SetElement(bits.Array(), i, sexp.Int(word))
	}
	return bits
}

func allocateString(m *machine, a []value) value {
	n, c := arith.Int(a[0]), ' '
	if n < 0 {
		sexp.Failf(sexp.ErrIllegalArg, a[0], "a size cannot be negative")
	}
	if !a[1].IsNil() {
		c = characterArg(m, a[1])
	}
	m.Reserve(n, 2*utf8.UTFMax)
	return m.NewString(strings.Repeat(string(c), n))
}
