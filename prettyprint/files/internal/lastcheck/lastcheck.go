// Package lastcheck compares two texts before one is written over the other.
//
// It is a second opinion, and so on purpose shares no code with the scanner, the reader
// or the layout. It cuts a text into pieces in the dumbest way that respects strings,
// bars, escapes and comments, and takes every character that can be seen to matter,
// whether or not the dialect gives it a meaning.
package lastcheck

import (
	"cmp"
	"fmt"
	"strings"
	"unicode"
)

// Rules name the few characters that the check must know. A zero byte is none.
type Rules struct {
	Escape, Comment, Font, Delimiter byte

	Strings, Bars bool // " and | enclose text
	RawStrings    bool // an escape means nothing in a string
	// Openers and Closers hold the parentheses, and then the brackets, in the same order.
	Openers, Closers string
	Paired           bool // a parenthesis too ends all lists back to its own kind

	// Comments, if set, gives the offsets of the comments in a text, for a dialect in
	// which no character alone starts one.
	Comments func(text string) map[int]bool
}

// A Damage is a place where the new text does not hold what it should.
type Damage struct {
	Offset int // in the old text
	What   string
}

func (d *Damage) Error() string { return d.What }

// SameTokens returns nil if two texts differ only in their blanks and in how they
// bracket the same lists.
func SameTokens(rules Rules, before, after string) *Damage {
	old, now := rules.cutter(before), rules.cutter(after)
	for a, b := new(piece), new(piece); ; {
		old.next(a)
		switch now.next(b); {
		case a.text != b.text && b.text == "":
			return &Damage{a.at, fmt.Sprintf("%.40q would be lost", a.text)}
		case a.text != b.text:
			return &Damage{a.at, fmt.Sprintf("%.40q would become %.40q", a.text, b.text)}
		case a.text == "":
			return nil
		case a.touch == touching && b.touch == apart:
			return &Damage{a.at, fmt.Sprintf("%.40q would be parted from what is before it", a.text)}
		case a.touch == apart && b.touch == touching:
			return &Damage{a.at, fmt.Sprintf("%.40q would be joined to what is before it", a.text)}
		}
	}
}

// An Intent is what an edit is meant to take out of a text and put into it.
type Intent struct {
	words    [2]map[string]int // by Side
	comments [2]map[string]int
}

// A Side is one of the two directions of a change.
type Side int

// The sides.
const (
	Out Side = iota
	In
)

// Atom allows for count atoms of a name on a side, however they are spelt. Digits
// and most punctuation are not told apart.
func (in *Intent) Atom(side Side, name string, count int) {
	if in.words[side] == nil {
		in.words[side] = map[string]int{}
	}
	if mark := markFor(name); mark != "" {
		name = mark
	}
	for _, key := range append(keys(name), anyAtom) {
		in.words[side][key] += count
	}
}

// Comment allows for a line comment on a side.
func (in *Intent) Comment(side Side, text string) {
	if in.comments[side] == nil {
		in.comments[side] = map[string]int{}
	}
	in.comments[side][text]++
}

// Text allows for all that a text has on a side.
func (in *Intent) Text(side Side, rules Rules, text string) {
	for _, p := range rules.pieces(text) {
		if p.comment {
			in.Comment(side, p.text)
		} else {
			in.Atom(side, rules.unescaped(p.text), 1)
		}
	}
}

// anyAtom is the key that each atom has. It accounts for a piece that is all
// punctuation, and for the separators that go with an atom.
const anyAtom = ""

// keys returns the runs of letters in a text, in upper case, and its marks.
func keys(text string) (all []string) {
	for _, c := range text {
		if strings.ContainsRune("'`#", c) {
			all = append(all, string(c))
		}
	}
	return append(all, strings.FieldsFunc(strings.ToUpper(text), func(c rune) bool { return !unicode.IsLetter(c) })...)
}

// OnlyIntended returns nil if each piece that only one of two texts has is accounted
// for by the intent, which it uses up. It leaves the order of the pieces and the shape
// of the lists to whoever reads the text back.
func OnlyIntended(rules Rules, before, after string, intent *Intent) *Damage {
	old, now := rules.pieces(before), rules.pieces(after)
	start := 0
	for len(old) > 0 && len(now) > 0 && old[0].text == now[0].text {
		start, old, now = old[0].at, old[1:], now[1:]
	}
	for len(old) > 0 && len(now) > 0 && old[len(old)-1].text == now[len(now)-1].text {
		old, now = old[:len(old)-1], now[:len(now)-1]
	}
	for _, p := range surplus(old, now) {
		if !intent.take(Out, rules, p) {
			return &Damage{p.at, fmt.Sprintf("%.40q would be lost", p.text)}
		}
	}
	for _, p := range surplus(now, old) {
		if !intent.take(In, rules, p) {
			return &Damage{start, fmt.Sprintf("%.40q would be added", p.text)}
		}
	}
	return nil
}

// key is what a piece is counted by. Whether the case of a plain word matters is left to
// whoever reads the text back.
func (p piece) key() string {
	if p.comment || strings.ContainsAny(p.text, `"|/%!`) {
		return p.text
	}
	return strings.ToUpper(p.text)
}

// surplus returns the pieces of a that b does not have as many of.
func surplus(a, b []piece) (extra []piece) {
	count := make(map[string]int, len(b))
	for _, p := range b {
		count[p.key()]++
	}
	for _, p := range a {
		if count[p.key()]--; count[p.key()] < 0 {
			extra = append(extra, p)
		}
	}
	return extra
}

func (in *Intent) take(side Side, rules Rules, p piece) bool {
	use := func(counts map[string]int, key string) bool {
		if counts[key] <= 0 {
			return false
		}
		counts[key]--
		return true
	}
	if p.comment {
		return use(in.comments[side], p.text)
	}
	needed := keys(rules.unescaped(p.text))
	if len(needed) == 0 || isNumeral(p.text) {
		return in.words[side][anyAtom] > 0
	}
	for _, key := range needed {
		if !use(in.words[side], key) {
			return false
		}
	}
	return true
}

// isNumeral reports whether a piece has digits, and no letters but those of an exponent or a radix.
func isNumeral(text string) bool {
	return strings.ContainsAny(text, "0123456789") && strings.Trim(text, "0123456789+-.^_EeQq") == ""
}

// unescaped returns a piece without its font codes and the escapes before letters.
func (r Rules) unescaped(text string) string {
	var b strings.Builder
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c == r.Font && c != 0:
			i++
		case c == r.Escape && c != 0 && i+1 < len(text) && (!r.RawStrings || text[0] != '"'):
			i++
			b.WriteByte(text[i])
		case c != '|' || !r.Bars || text[0] == '"':
			b.WriteByte(c)
		}
	}
	return b.String()
}

// markFor returns the mark that a word can also be written as, or "".
func markFor(word string) string {
	switch {
	case strings.EqualFold(word, "QUOTE"):
		return "'"
	case strings.EqualFold(word, "BQUOTE"):
		return "`"
	case strings.EqualFold(word, "FUNCTION"):
		return "#'"
	}
	return ""
}

// pieces returns those of a text that stand for atoms and comments.
func (r Rules) pieces(text string) (all []piece) {
	var p piece
	for c := r.cutter(text); ; {
		switch c.next(&p); {
		case p.text == "":
			return all
		case p.text == "(", p.text == ")", p.text == ".", p.text == `\`, strings.EqualFold(p.text, "NIL"):
		case len(p.text) > 2 && p.text[0] == '\\' && p.text[1] == r.Escape && p.text[2] == ',':
			p.text = r.unescaped(p.text[1:]) // the head that a comma stands for
			all = append(all, p)
		case len(p.text) > 1 && p.text[0] == r.Escape && !isLetter(p.text[1]):
			// Whether a first character needs its escape depends on where the atom stands.
			if p.text = p.text[1:]; len(p.text) > 1 && strings.IndexByte(marks, p.text[0]) >= 0 {
				all, p.text = append(all, piece{text: p.text[:1], at: p.at}), p.text[1:]
			}
			if p.text != "." {
				all = append(all, p)
			}
		default:
			p.text = cmp.Or(markFor(p.text), p.text)
			all = append(all, p)
		}
	}
}
