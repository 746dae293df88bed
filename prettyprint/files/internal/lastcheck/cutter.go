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

// A role is what a byte is to a cutter.
type role uint8

const (
	plain  role = iota
	inWord      // may have more to it, but does not end a run
	blank
	font
	opener
	closer
	mark // ends a run
)

type cutter struct {
	Rules
	roles    [256]role
	text     string
	at       int
	comments map[int]bool
	open     []int  // the kind of each open list
	owed     int    // parentheses that the latest closer stands for
	last     string // the text of the latest piece, unless nothing can touch that
}

func (r Rules) cutter(text string) *cutter {
	c := &cutter{Rules: r, text: text}
	if r.Comments != nil {
		c.comments = r.Comments(text)
	}
	give := func(is role, bytes string) {
		for _, b := range []byte(bytes) {
			c.roles[b] = is
		}
	}
	give(inWord, string([]byte{r.Escape, r.Delimiter, '|', 0xc2, 0xef}))
	give(mark, marks+string([]byte{r.Comment}))
	give(font, string([]byte{r.Font}))
	give(blank, " \t\n\v\f\r\x00\x03\x1a\x1f")
	give(opener, r.Openers)
	if give(closer, r.Closers); r.Strings {
		give(mark, `"`)
	}
	return c
}

// unseenAt returns the length of a no-break space or a byte-order mark at an offset, or 0.
func (c *cutter) unseenAt(at int) int {
	for _, unseen := range []string{"\u00a0", "\ufeff"} {
		if strings.HasPrefix(c.text[at:], unseen) {
			return len(unseen)
		}
	}
	return 0
}

// skipBlanks returns whether the next piece touches the latest.
func (c *cutter) skipBlanks() touch {
	start, fonts := c.at, false
	for c.at < len(c.text) {
		if is := c.roles[c.text[c.at]]; is == blank {
			c.at++
		} else if is == font {
			c.at, fonts = min(c.at+2, len(c.text)), true
		} else if is == inWord && c.unseenAt(c.at) > 0 {
			c.at += c.unseenAt(c.at)
		} else {
			break
		}
	}
	switch {
	case fonts || c.last == "":
		return either
	case c.at > start:
		return apart
	}
	return touching
}

// next cuts the next piece into p.
func (c *cutter) next(p *piece) {
	for c.owed == 0 {
		touch := c.skipBlanks()
		if *p = (piece{at: c.at, touch: touch}); c.at == len(c.text) {
			return
		}
		switch b := c.text[c.at]; {
		case c.roles[b] == closer:
			c.close(strings.IndexByte(c.Closers, b))
			continue
		case c.roles[b] == opener:
			c.open = append(c.open, strings.IndexByte(c.Openers, b))
			if touch != either && !strings.Contains(marks+"#", c.last[len(c.last)-1:]) && c.last != "#." {
				p.touch = either
			}
			c.at, c.last, p.text = c.at+1, "", "("
		case b == c.Comment || (b == ';' || b == '#') && c.comments[c.at]:
			for c.at < len(c.text) && c.text[c.at] != '\n' && c.text[c.at] != '\r' {
				c.at++
			}
			c.last, *p = "", piece{text: strings.TrimRight(c.text[p.at:c.at], " \t"), at: p.at, comment: true}
		default:
			simple := c.run()
			if p.text = c.text[p.at:c.at]; !simple && strings.Contains(p.text, "\r") {
				p.text = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(p.text)
			}
			c.last = p.text
		}
		return
	}
	c.owed--
	*p = piece{text: ")", at: c.at - 1}
}

func (c *cutter) close(kind int) {
	for c.at, c.last = c.at+1, ""; len(c.open) > 0; {
		opener := c.open[len(c.open)-1]
		c.open, c.owed = c.open[:len(c.open)-1], c.owed+1
		if opener == kind || kind == 0 && !c.Paired {
			return
		}
	}
}

// run takes a string, a mark, or else characters up to the next blank, bracket or mark.
// It reports whether they are all plain.
func (c *cutter) run() (simple bool) {
	switch rest := c.text[c.at:]; {
	case rest[0] == '"' && c.Strings:
		c.enclosed('"', !c.RawStrings)
		return false
	case strings.HasPrefix(rest, "#'"), strings.HasPrefix(rest, "#,"), strings.HasPrefix(rest, ",."):
		c.at += 2
		return true
	case c.roles[rest[0]] == mark:
		c.at++
		return true
	}
	simple = true
	for start := c.at; c.at < len(c.text); {
		b := c.text[c.at]
		if c.roles[b] == plain {
			c.at++
			continue
		}
		if c.roles[b] != inWord || c.unseenAt(c.at) > 0 {
			break
		}
		switch simple = false; {
		case b == c.Escape:
			if c.at++; strings.HasPrefix(c.text[c.at:], "\r\n") {
				c.at++
			}
			c.at = min(c.at+1, len(c.text))
		case b == '|' && (c.Bars || c.at == start && looksBarred(c.text[c.at+1:])):
			c.enclosed('|', true)
		case b == c.Delimiter && c.at+1 < len(c.text):
			c.at++
			c.enclosed(c.text[c.at], false)
		default:
			c.at++
		}
	}
	return simple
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
