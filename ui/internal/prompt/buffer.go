package prompt

import (
	"sort"
	"strings"
	"unicode/utf8"

	"lispx/interp/syntax"
	"lispx/ui/internal/text"
)

const maxUndos = 200

// A Draft is the text in the prompt, and the cursor as an offset into it.
type Draft struct {
	Text   string
	Cursor int
}

// A buffer is a draft that can be edited as Lisp.
type buffer struct {
	Draft
	table   syntax.Table    // the prompt's own copy, for use away from Lisp's goroutine
	bodies  map[string]bool // the heads whose forms are set a little in, whatever is on the first line
	scanned *scan           // nil when the text has changed
	undos   []Draft
	typing  Draft // as the last letter left it; a word is undone as one
	killed  string
}

func (b *buffer) scan() *scan {
	if b.scanned == nil {
		b.scanned = scanText(b.table, b.Text)
	}
	return b.scanned
}

func (b *buffer) set(d Draft) { b.Draft, b.scanned = d, nil }

func (b *buffer) replace(from, to int, s string) {
	letter := from == to && len(s) == 1 && b.table.ClassOf(rune(s[0])) == syntax.Letter
	if !letter || b.typing != b.Draft || len(b.undos) == 0 {
		b.undos = append(b.undos[max(0, len(b.undos)-maxUndos):], b.Draft)
	}
	if b.set(Draft{b.Text[:from] + s + b.Text[to:], from + len(s)}); letter {
		b.typing = b.Draft
	}
}

func (b *buffer) insert(s string) { b.replace(b.Cursor, b.Cursor, s) }

func (b *buffer) undo() {
	if last := len(b.undos) - 1; last >= 0 {
		b.set(b.undos[last])
		b.undos = b.undos[:last]
	}
}

func (b *buffer) deleteTo(at int) {
	if at != b.Cursor {
		b.replace(min(at, b.Cursor), max(at, b.Cursor), "")
	}
}

func (b *buffer) killTo(at int) {
	if at != b.Cursor {
		b.killed = b.Text[min(at, b.Cursor):max(at, b.Cursor)]
		b.deleteTo(at)
	}
}

func (b *buffer) previous() int { return len(text.WithoutLast(b.Text[:b.Cursor])) }

func (b *buffer) next() int {
	for g := range text.Graphemes(b.Text[b.Cursor:]) {
		return b.Cursor + len(g)
	}
	return b.Cursor
}

func (b *buffer) start() int { return lineStart(b.Text, b.Cursor) }
func (b *buffer) end() int   { return lineEnd(b.Text, b.Cursor) }

func (b *buffer) isLetter(at int) bool {
	return b.Text[at] >= utf8.RuneSelf || b.table.ClassOf(rune(b.Text[at])) == syntax.Letter
}

func (b *buffer) previousWord() int {
	at := b.Cursor
	for _, letters := range []bool{false, true} {
		for at > 0 && b.isLetter(at-1) == letters {
			at--
		}
	}
	return at
}

func (b *buffer) nextWord() int {
	at := b.Cursor
	for _, letters := range []bool{false, true} {
		for at < len(b.Text) && b.isLetter(at) == letters {
			at++
		}
	}
	return at
}

// atColumn returns the offset of a column in the line that starts at start.
func (b *buffer) atColumn(start, column int) int {
	for g, width := range text.Graphemes(b.Text[start:lineEnd(b.Text, start)]) {
		if column -= width; column < 0 {
			break
		}
		start += len(g)
	}
	return start
}

func (b *buffer) column(at int) int { return text.Width(b.Text[lineStart(b.Text, at):at]) }

// moveLine moves up or down a line, and reports whether there was one.
func (b *buffer) moveLine(step int) bool {
	switch {
	case step < 0 && b.start() > 0:
		b.Cursor = b.atColumn(lineStart(b.Text, b.start()-1), b.column(b.Cursor))
	case step > 0 && b.end() < len(b.Text):
		b.Cursor = b.atColumn(b.end()+1, b.column(b.Cursor))
	default:
		return false
	}
	return true
}

func (b *buffer) transpose() {
	if b.Cursor == b.end() && b.Cursor > b.start() {
		b.Cursor = b.previous()
	}
	if from, to := b.previous(), b.next(); from < b.Cursor && b.Cursor < to {
		b.replace(from, to, b.Text[b.Cursor:to]+b.Text[from:b.Cursor])
	}
}

// tokenBefore returns the last token that starts before an offset.
func (b *buffer) tokenBefore(at int) int {
	tokens := b.scan().tokens
	return sort.Search(len(tokens), func(i int) bool { return tokens[i].Start >= at }) - 1
}

// listAt returns the opener of the innermost list around an offset.
func (b *buffer) listAt(at int) int {
	if i := b.tokenBefore(at); i != nowhere {
		return b.scan().tokens[i].after
	}
	return nowhere
}

// inString reports whether a character typed at an offset would be part of a string.
func (b *buffer) inString(at int) bool {
	s, i := b.scan(), b.tokenBefore(at)
	return i != nowhere && s.tokens[i].Kind == syntax.String && (at < s.tokens[i].End || s.tokens[i].Unfinished)
}

// indentation returns the spaces for a line that starts at an offset: under the
// first argument of a call, under the first element of a list of lists, and
// otherwise a little in from the parenthesis.
func (b *buffer) indentation(at int) string {
	const maxIndentation = 60
	tokens, list := b.scan().tokens, b.listAt(at)
	if list == nowhere || b.inString(at) {
		return ""
	}
	column := b.column(tokens[list].Start) + 2
	onLine := func(i int) bool {
		return i < len(tokens) && tokens[i].Start < min(at, lineEnd(b.Text, tokens[list].Start))
	}
	switch head := list + 1; {
	case !onLine(head):
	case tokens[head].Kind != syntax.Word:
		column = b.column(tokens[head].Start)
	case onLine(head+1) && !b.bodies[strings.ToUpper(b.spelling(tokens[head]))]:
		column = b.column(tokens[head+1].Start)
	}
	return strings.Repeat(" ", min(column, maxIndentation))
}

func (b *buffer) spelling(t token) string { return b.Text[t.Start:t.End] }

func (b *buffer) newLine() {
	rest := b.Text[b.Cursor:]
	if !b.inString(b.Cursor) {
		rest = strings.TrimLeft(rest, " ")
	}
	b.replace(b.Cursor, len(b.Text)-len(rest), "\n"+b.indentation(b.Cursor))
}

func (b *buffer) reindent() {
	start := b.start()
	b.replace(start, len(b.Text)-len(strings.TrimLeft(b.Text[start:], " ")), b.indentation(start))
}
