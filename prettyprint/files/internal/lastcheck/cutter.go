package lastcheck

import "strings"

// A piece is a parenthesis, a comment, a string, a mark or a run of other characters.
// The one at the end of a text is empty.
type piece struct {
	text    string
	at      int
	touch   touch
	comment bool
}

// A touch says whether a piece directly follows the one before it.
type touch uint8

const (
	either touch = iota // it makes no difference in any Lisp
	apart
	touching
)

const marks = "'`,@"

type cutter struct {
	Rules
	text     string
	at       int
	comments map[int]bool
	open     []int // the kind of each open list
	owed     int   // parentheses that the latest closer stands for
	last     piece
}

func (r Rules) cutter(text string) *cutter {
	c := &cutter{Rules: r, text: text}
	if r.Comments != nil {
		c.comments = r.Comments(text)
	}
	return c
}

func (c *cutter) next() piece {
	c.last = c.cut()
	if strings.Contains(c.last.text, "\r") {
		c.last.text = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(c.last.text)
	}
	return c.last
}

// blankAt returns the length of the blank or the font code at an offset, or 0.
func (c *cutter) blankAt(at int) int {
	switch b := c.text[at]; {
	case b == c.Font && b != 0:
		return min(2, len(c.text)-at)
	case b <= ' ' && strings.IndexByte(" \t\n\v\f\r\x00\x03\x1a\x1f", b) >= 0:
		return 1
	case b >= 0xc2 && strings.HasPrefix(c.text[at:], "\u00a0"):
		return 2
	case b >= 0xc2 && strings.HasPrefix(c.text[at:], "\ufeff"):
		return 3
	}
	return 0
}

func (c *cutter) cut() piece {
	if c.owed > 0 {
		c.owed--
		return piece{text: ")", at: c.at - 1}
	}
	p := piece{touch: touching}
	for c.at < len(c.text) && c.blankAt(c.at) > 0 {
		if p.touch != either {
			p.touch = apart
		}
		if c.text[c.at] == c.Font && c.Font != 0 {
			p.touch = either
		}
		c.at += c.blankAt(c.at)
	}
	if p.at = c.at; c.at == len(c.text) {
		return p
	}
	before := c.last.text
	if before == "" || before == "(" || before == ")" || c.last.comment {
		p.touch = either
	}
	switch b := c.text[c.at]; {
	case c.startsComment():
		for c.at < len(c.text) && c.text[c.at] != '\n' && c.text[c.at] != '\r' {
			c.at++
		}
		return piece{text: strings.TrimRight(c.text[p.at:c.at], " \t"), at: p.at, comment: true}
	case strings.IndexByte(c.Openers, b) >= 0:
		c.open = append(c.open, strings.IndexByte(c.Openers, b))
		if c.at, p.text = c.at+1, "("; p.touch != either && !strings.Contains(marks+"#", before[len(before)-1:]) && before != "#." {
			p.touch = either
		}
		return p
	case strings.IndexByte(c.Closers, b) >= 0:
		c.at++
		c.close(strings.IndexByte(c.Closers, b))
		return c.cut()
	}
	c.run()
	p.text = c.text[p.at:c.at]
	return p
}

func (c *cutter) startsComment() bool {
	return c.text[c.at] == c.Comment && c.Comment != 0 || c.comments[c.at]
}

func (c *cutter) close(kind int) {
	for c.last = (piece{text: ")"}); len(c.open) > 0; {
		opener := c.open[len(c.open)-1]
		c.open, c.owed = c.open[:len(c.open)-1], c.owed+1
		if opener == kind || kind == 0 && !c.Paired {
			return
		}
	}
}

// run takes a string, a mark, or else characters up to the next blank, bracket or mark.
func (c *cutter) run() {
	rest := c.text[c.at:]
	switch {
	case rest[0] == '"' && c.Strings:
		c.enclosed('"', !c.RawStrings)
		return
	case strings.HasPrefix(rest, "#'"), strings.HasPrefix(rest, "#,"), strings.HasPrefix(rest, ",."):
		c.at += 2
		return
	case strings.IndexByte(marks, rest[0]) >= 0:
		c.at++
		return
	}
	for start := c.at; c.at < len(c.text); {
		switch b := c.text[c.at]; {
		case b == c.Escape && b != 0:
			if c.at++; strings.HasPrefix(c.text[c.at:], "\r\n") {
				c.at++
			}
			c.at = min(c.at+1, len(c.text))
		case b == '|' && (c.Bars || c.at == start && looksBarred(c.text[c.at+1:])):
			c.enclosed('|', true)
		case b == c.Delimiter && b != 0 && c.at+1 < len(c.text):
			c.at++
			c.enclosed(c.text[c.at], false)
		case c.at > start && !isLetter(b) && (c.blankAt(c.at) > 0 || c.startsComment() || b == '"' && c.Strings ||
			strings.IndexByte(marks, b) >= 0 || strings.IndexByte(c.Openers, b) >= 0 || strings.IndexByte(c.Closers, b) >= 0):
			return
		default:
			c.at++
		}
	}
}

func isLetter(b byte) bool { return 'a' <= b|' ' && b|' ' <= 'z' }

// looksBarred reports whether text goes on like a name between bars, in a dialect that has none.
func looksBarred(text string) bool {
	end := strings.IndexAny(text, "|()[]\";%\r\n\x06")
	return end > 0 && text[end] == '|' && text[0] > ' ' && text[end-1] > ' '
}

// enclosed takes the character at c, and all up to the next one like it.
func (c *cutter) enclosed(end byte, escapes bool) {
	for c.at++; c.at < len(c.text) && c.text[c.at] != end; c.at++ {
		if b := c.text[c.at]; b != 0 && (escapes && b == c.Escape || b == c.Font) {
			c.at++
		}
	}
	c.at = min(c.at+1, len(c.text))
}
