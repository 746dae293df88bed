package syntax

import (
	"errors"
	"io"
	"strings"
	"unicode/utf8"
)

// A Cursor gives the characters of Text from the offset At on, or those of a stream.
// It is an io.RuneScanner.
type Cursor struct {
	Text string
	At   int // in bytes; it may be set between tokens
	// LineEnd, if set, is the text's usual line end, which is given as one \n.
	LineEnd string
	// Progress, if set, is told now and then how far the cursor has come.
	Progress func(at int)
	// Data has a semicolon be an atom, as it is for READ, although the Text could tell.
	Data bool

	stream io.RuneScanner
	err    error
	stop   int // before it, plain characters are taken from Text with no more ado
	size   int // of the latest character, negated if it ended a line
	lines  int // ended so far

	afterReturn int // where a line feed would end that only completes a carriage return
}

// A Lookahead is a stream that can show the rest of its line. Only with one, or with a
// Text, can a scanner tell a ; that starts a comment from one that is an atom.
type Lookahead interface {
	// Ahead returns the characters to come, at least to the end of the line.
	Ahead() string
}

// Stream returns a cursor over the characters of source.
func Stream(source io.RuneScanner) Cursor { return Cursor{stream: source} }

// Next takes one character. It reports false at the end, or if Err has an error.
func (c *Cursor) Next() (r rune, ok bool) {
	switch {
	case c.At < c.stop && c.Text[c.At] < utf8.RuneSelf && c.Text[c.At] != '\r':
		r, c.size = rune(c.Text[c.At]), 1
	case c.stream != nil:
		var err error
		if r, c.size, err = c.stream.ReadRune(); err != nil {
			return 0, c.fail(err)
		}
	case c.At < len(c.Text):
		r = c.decodeText()
	default:
		return 0, c.fail(io.EOF)
	}
	if c.At += c.size; r <= '\r' {
		c.countLine(r)
	}
	return r, true
}

func (c *Cursor) fail(err error) (ok bool) {
	if c.size = 0; !errors.Is(err, io.EOF) {
		c.err = err
	}
	return false
}

func (c *Cursor) countLine(r rune) {
	if r == '\r' {
		c.afterReturn = c.At + 1
	}
	if r == '\r' || r == '\n' && c.At != c.afterReturn {
		c.lines, c.size = c.lines+1, -c.size
	}
}

// letters takes the plain letters that come next in the Text. It is only a shortcut, and
// may stop early.
func (c *Cursor) letters(classes *[utf8.RuneSelf]Class) string {
	start, at := c.At, c.At
	if start >= c.stop {
		return ""
	}
	for text := c.Text[:c.stop]; at < len(text) && text[at]-' ' < '|'-' ' && classes[text[at]&0x7f] == Letter; {
		at++
	}
	c.At = at
	return c.Text[start:at]
}

func (c *Cursor) decodeText() (r rune) {
	const stride = 64 << 10 // bytes between two reports of progress
	if c.At >= c.stop {
		if c.Progress != nil && c.stop > 0 {
			c.Progress(c.At)
		}
		c.stop = min(c.At+stride, len(c.Text))
	}
	r, c.size = utf8.DecodeRuneInString(c.Text[c.At:])
	if r == '\r' && c.LineEnd != "" && strings.HasPrefix(c.Text[c.At:], c.LineEnd) {
		r, c.size = '\n', len(c.LineEnd)
	}
	return r
}

// Back gives back the character that Next just took.
func (c *Cursor) Back() {
	if c.size == 0 || c.stream != nil && c.stream.UnreadRune() != nil {
		return
	}
	if c.size < 0 {
		c.lines, c.size = c.lines-1, -c.size
	}
	c.At, c.size = c.At-c.size, 0
}

// peek returns the next character, or -1 at the end.
func (c *Cursor) peek() rune {
	r, ok := c.Next()
	if !ok {
		return -1
	}
	c.Back()
	return r
}

// Line returns the number, from 1, of the line that c has come to since it began.
func (c *Cursor) Line() int { return c.lines + 1 }

// Err returns the error, other than the end, that has stopped the stream, and forgets it.
func (c *Cursor) Err() (err error) {
	err, c.err = c.err, nil
	return err
}

// restOfLine returns what is left of the line, if that can be known without reading it.
func (c *Cursor) restOfLine() (rest string, known bool) {
	if c.stream == nil && !c.Data {
		rest = c.Text[c.At:]
	} else if source, ok := c.stream.(Lookahead); ok {
		rest = source.Ahead()
	} else {
		return "", false
	}
	const farthest = 4096 // so that a text that is all one line takes linear time
	rest = rest[:min(len(rest), farthest)]
	if i := strings.IndexAny(rest, "\r\n"); i >= 0 {
		rest = rest[:i]
	}
	return rest, true
}

// ReadRune is Next in the manner of an io.RuneReader.
func (c *Cursor) ReadRune() (r rune, size int, err error) {
	r, ok := c.Next()
	if !ok {
		return 0, 0, io.EOF
	}
	return r, max(c.size, -c.size), nil
}

// UnreadRune is Back in the manner of an io.RuneScanner.
func (c *Cursor) UnreadRune() error {
	c.Back()
	return nil
}
