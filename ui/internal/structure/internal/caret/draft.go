// Package caret is code as text, for as long as it is being typed in place.
//
// A [Draft] is edited as a text field is, with one law: it is balanced after every key.
// Parentheses and quotes come and go in pairs, and a change that would break the law is
// not made. Whether the text reads is another matter, and is judged when typing ends.
// Blanks mean nothing here, since the layout sets them anew after each key.
//
// All is plain data, for any goroutine. A copy of a draft is independent of it.
package caret

import (
	"slices"
	"strings"
	"unicode/utf8"

	"lispx/interp/syntax"
	"lispx/ui/internal/text"
)

// A Draft is some elements as text, and a caret in them.
type Draft struct {
	Text  string
	At    int // the caret, in bytes
	Left  int // the column at which the first line starts
	Table syntax.Table
	// Held was typed at the caret, but can go in only with what comes next: an escape
	// character, or a semicolon that is not yet a comment.
	Held string
	// Base is the number of lists around the place where typing began.
	Base int
	// Cut is what was last cut, for pasting.
	Cut string
	// Naming says that the caret is on the name of a skeleton, whose arguments come next.
	Naming bool

	entered  bool  // the caret has just gone into the skeleton's arguments
	brackets []int // the depths at which a bracket was typed for a parenthesis
}

// Balanced reports whether a text closes all that it opens, and nothing else.
func Balanced(table syntax.Table, s string) bool {
	depth := 0
	for t := range table.Tokens(s) {
		switch {
		case t.Kind == syntax.Stray || t.Unfinished:
			return false
		case t.Kind == syntax.Open:
			depth++
		case t.Kind == syntax.Close:
			depth--
		}
	}
	return depth == 0
}

// replace puts two texts in place of a stretch, with the caret between them, if that
// leaves the draft balanced. Every change goes through it.
func (d *Draft) replace(from, to int, before, after string) bool {
	changed := d.Text[:from] + before + after + d.Text[to:]
	if !Balanced(d.Table, changed) {
		return false
	}
	d.Text, d.At = changed, from+len(before)
	return true
}

func (d *Draft) insert(before, after string) bool { return d.replace(d.At, d.At, before, after) }

// TokenAt returns the token that has the byte at an offset, or one of the kind End.
func (d *Draft) TokenAt(at int) syntax.Token {
	for t := range d.Table.Tokens(d.Text) {
		if t.Start > at {
			break
		} else if at < t.End {
			return t
		}
	}
	return syntax.Token{Start: at, End: at}
}

// inside returns the token that a typed character would land in the middle of. A
// comment has no end in that sense.
func (d *Draft) inside() syntax.Token {
	if t := d.TokenAt(d.At - 1); d.At < t.End || t.Kind == syntax.Comment {
		return t
	}
	return syntax.Token{Start: d.At, End: d.At}
}

// Word returns where the atom starts that ends at the caret, or else the caret.
func (d *Draft) Word() int {
	if t := d.TokenAt(d.At - 1); t.Kind == syntax.Word && t.End == d.At {
		return t.Start
	}
	return d.At
}

// Complete puts a name in place of the atom that ends at the caret.
func (d *Draft) Complete(name string) bool { return d.replace(d.Word(), d.At, name, "") }

// stops returns the offsets in a token at which the caret may stand: not inside what is
// drawn as one character, nor after an escape character.
func (d *Draft) stops(t syntax.Token) []int {
	stops, at, escaped := []int{t.Start}, t.Start, false
	escapes := t.Kind == syntax.Word || t.Kind == syntax.String && !d.Table.Has(syntax.DoubledQuotes)
	if t.Kind == syntax.String { // an accent must not take the quote along
		at++
		stops = append(stops, at)
	}
	for g := range text.Graphemes(d.Text[at:t.End]) {
		at += len(g)
		if escaped = escapes && !escaped && d.Table.ClassOf(rune(g[0])) == syntax.Escape; !escaped {
			stops = append(stops, at)
		}
	}
	return stops
}

const blanks = " \t\r\n\f"

// previous returns the stop before an offset. A run of blanks is one step.
func (d *Draft) previous(at int) int {
	t := d.TokenAt(at - 1)
	if t.Kind == syntax.End {
		last := 0
		for t := range d.Table.Tokens(d.Text[:at]) {
			last = t.End
		}
		return last
	}
	stops := d.stops(t)
	i, _ := slices.BinarySearch(stops, at)
	return stops[i-1]
}

// next returns the stop after an offset.
func (d *Draft) next(at int) int {
	for t := range d.Table.Tokens(d.Text) {
		if t.Start > at {
			return t.Start
		} else if at < t.End {
			stops := d.stops(t)
			i, _ := slices.BinarySearch(stops, at+1)
			return stops[i]
		}
	}
	return len(d.Text)
}

// inGap reports whether the caret waits where an element is yet to be typed.
func (d *Draft) inGap() bool {
	before, after := d.Text[:d.At], d.Text[d.At:]
	spaceAfter := after == "" || strings.Contains(blanks, after[:1])
	switch last := d.TokenAt(d.At - 1); {
	case !spaceAfter && after[0] != ')':
		return false
	case before == "" || strings.Contains(blanks, before[len(before)-1:]):
		return true
	case last.Kind == syntax.Open:
		return spaceAfter
	default:
		return last.Kind == syntax.Mark
	}
}

// Lay has a layout set the blanks, and keeps the caret by what it was next to. If the
// layout fails, or would change more than blanks, the text stays as it is.
func (d *Draft) Lay(layout func(string) (string, bool)) {
	// In a gap a stand-in holds the place, so that the layout makes room for an element.
	const standIn = "\uE000"
	source, gap := d.Text, d.inGap() && !strings.Contains(d.Text, standIn)
	if gap {
		source = d.Text[:d.At] + standIn + d.Text[d.At:]
	}
	laid, ok := layout(source)
	at := strings.Index(laid, standIn)
	switch {
	case !ok || gap && at < 0:
		return
	case gap:
		laid = laid[:at] + laid[at+len(standIn):]
	default:
		at = sameSpot(d.Text, d.At, laid)
	}
	if Same(d.Table, d.Text, laid) {
		d.Text, d.At = laid, at
	}
}

// sameSpot returns the offset in one text that an offset has in another with other blanks.
func sameSpot(from string, at int, to string) (i int) {
	isBlank := func(c byte) bool { return c <= ' ' && strings.IndexByte(blanks, c) >= 0 }
	count := 0
	for j := range at {
		if !isBlank(from[j]) {
			count++
		}
	}
	for ; i < len(to) && count > 0; i++ {
		if !isBlank(to[i]) {
			count--
		}
	}
	// After blanks it belongs to what follows them. In a string they are the same in both.
	lead, trail := 0, 0
	for at-lead > 0 && isBlank(from[at-lead-1]) {
		lead++
	}
	for at+trail < len(from) && isBlank(from[at+trail]) {
		trail++
	}
	if start := i; lead > 0 {
		for i < len(to) && isBlank(to[i]) {
			i++
		}
		i = max(start, i-trail)
	}
	return i
}

// Same reports whether two texts differ only in the blanks between their tokens.
func Same(table syntax.Table, a, b string) bool {
	first := syntax.Scanner{Table: table, Cursor: &syntax.Cursor{Text: a}}
	second := syntax.Scanner{Table: table, Cursor: &syntax.Cursor{Text: b}}
	for {
		s, t := first.Scan(), second.Scan()
		x, y := a[s.Start:s.End], b[t.Start:t.End]
		if s.Kind == syntax.Comment {
			x, y = strings.TrimRight(x, blanks), strings.TrimRight(y, blanks)
		}
		if s.Kind != t.Kind || x != y || s.Kind == syntax.End {
			return s.Kind == t.Kind && x == y
		}
	}
}

func (d *Draft) isLetter(at int) bool {
	c, _ := utf8.DecodeRuneInString(d.Text[at:])
	return at < len(d.Text) && d.Table.ClassOf(c) == syntax.Letter
}
