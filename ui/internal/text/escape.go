// Package text is how the screen's parts describe what they show: as lines of
// spans that name a role, never a colour. A user's text is escaped on its way
// into a [Line], so nothing in it can reach the terminal as a control code, and
// all widths are in the terminal's columns.
package text

import (
	"fmt"
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/charmbracelet/x/ansi"
)

// Escape returns s with everything that a terminal would act on spelt out: ESC
// as ^[, a line's end as ^J, a stray byte as \xFF, a change of direction as \u202E.
// An accent at the start is given a dotted circle, lest it join what stands before.
func Escape(s string) string {
	if isPlain(s) {
		return s
	}
	var b strings.Builder
	if _, size := utf8.DecodeRuneInString(s); size > 1 && joins("a", s[:size]) {
		b.WriteRune('◌')
	}
	for i, r := range s {
		switch {
		case r < ' ' || r == 0x7f:
			b.WriteString("^" + string(r^0x40))
		case r == utf8.RuneError && !strings.HasPrefix(s[i:], "\uFFFD"):
			fmt.Fprintf(&b, `\x%02X`, s[i])
		case unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp),
			r >= 0x600 && joins(string(r), " "):
			fmt.Fprintf(&b, `\u%04X`, r)
		default:
			b.WriteRune(r)
		}
	}
	return b.String()
}

// joins reports whether two characters would be drawn as one.
func joins(a, b string) bool {
	first, _ := ansi.FirstGraphemeCluster(a+b, ansi.GraphemeWidth)
	return len(first) > len(a)
}

// isFrame reports whether r is one of the arrows, lines and marks that the screen
// itself is full of. Each takes one column.
func isFrame(r rune) bool {
	return '─' <= r && r <= '◯' || '←' <= r && r <= '↿' || r == '…' || r == '›' || r == '·' || r == '✓' || r == '✗'
}

// Disputed reports whether terminals differ on the width of s, as they do for
// emoji that are made of several characters.
func Disputed(s string) bool {
	if isPlain(s) {
		return false
	}
	for g, width := range Graphemes(s) {
		sum := 0
		for _, r := range g {
			sum += ansi.StringWidth(string(r))
		}
		if sum != width {
			return true
		}
	}
	return false
}

// EscapeLines is Escape for running text: it keeps line ends and tabs.
func EscapeLines(s string) string {
	var b strings.Builder
	for {
		i := strings.IndexAny(s, "\n\t")
		if i < 0 {
			return b.String() + Escape(s)
		}
		b.WriteString(Escape(s[:i]))
		b.WriteByte(s[i])
		s = s[i+1:]
	}
}

// isPlain reports whether each character of s is harmless and takes one column.
func isPlain(s string) bool {
	for _, r := range s {
		if r < ' ' || r > '~' && !isFrame(r) {
			return false
		}
	}
	return true
}

// Width returns how many columns s takes once it is escaped.
func Width(s string) int {
	if isPlain(s) {
		return utf8.RuneCountInString(s)
	}
	return ansi.StringWidth(Escape(s))
}

// Graphemes yields the characters of s as a reader sees them, a letter together
// with its accents, each with its Width.
func Graphemes(s string) iter.Seq2[string, int] {
	return func(yield func(string, int) bool) {
		for s != "" {
			g := s[:1]
			if s[0] >= utf8.RuneSelf || len(s) > 1 && s[1] >= utf8.RuneSelf {
				g, _ = ansi.FirstGraphemeCluster(s, ansi.GraphemeWidth)
			}
			if s = s[len(g):]; !yield(g, Width(g)) {
				return
			}
		}
	}
}

// fitting returns the length in bytes and in columns of the longest start of s
// that is no wider than width.
func fitting(s string, width int) (bytes, columns int) {
	if len(s) <= 3*width && isPlain(s) {
		if columns := utf8.RuneCountInString(s); columns <= width {
			return len(s), columns
		}
	}
	for g, w := range Graphemes(s) {
		if columns+w > width {
			break
		}
		bytes, columns = bytes+len(g), columns+w
	}
	return bytes, columns
}

// WithoutLast returns s without its last character, accents and all.
func WithoutLast(s string) string {
	const longest = 64 // more than any real character takes
	start := max(0, len(s)-longest)
	for start > 0 && !utf8.RuneStart(s[start]) {
		start--
	}
	last := ""
	for g := range Graphemes(s[start:]) {
		last = g
	}
	return s[:len(s)-len(last)]
}
