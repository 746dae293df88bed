package lib

import (
	"bufio"
	"bytes"
	endian "encoding/binary"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// UTF16Order returns the byte order of a file in UTF-16 that has the given start,
// or nil for any other file. Without a byte-order mark it goes by the zeros of ASCII.
func UTF16Order(start []byte) endian.ByteOrder {
	switch {
	case bytes.HasPrefix(start, []byte("\xff\xfe")):
		return endian.LittleEndian
	case bytes.HasPrefix(start, []byte("\xfe\xff")):
		return endian.BigEndian
	}
	for _, order := range []endian.ByteOrder{endian.LittleEndian, endian.BigEndian} {
		units, ascii := min(len(start), encodingSample)/2, 0
		for i := range units {
			if unit := order.Uint16(start[2*i:]); unit != 0 && unit <= 0xff {
				ascii++
			}
		}
		if units >= 2 && ascii > units/2 {
			return order
		}
	}
	return nil
}

const encodingSample = 64 // bytes

// characters reads a file one character at a time, so that the file pointer can
// count bytes. A byte that is no part of UTF-8 is taken for Windows-1252, or Latin-1.
type characters struct {
	*bufio.Reader
	wide  endian.ByteOrder // if it is in UTF-16
	taken int              // bytes of the latest character, which stay buffered until the next
}

func (c *characters) ReadRune() (r rune, size int, err error) {
	_, _ = c.Discard(c.taken) // they were peeked at
	c.taken = 0
	next, err := c.Peek(1)
	if err != nil {
		return 0, 0, err
	}
	switch r, size = rune(next[0]), 1; {
	case c.wide != nil:
		r, size = c.peekWide()
	case r >= utf8.RuneSelf:
		r, size = c.peekBeyondASCII()
	}
	c.taken = size
	return r, size, nil
}

func (c *characters) UnreadRune() error {
	if c.taken == 0 {
		return bufio.ErrInvalidUnreadRune
	}
	c.taken = 0
	return nil
}

func (c *characters) peekBeyondASCII() (r rune, size int) {
	next, _ := c.Peek(utf8.UTFMax) // fewer at the end
	if r, size = utf8.DecodeRune(next); size > 1 {
		return r, size
	}
	if r = charmap.Windows1252.DecodeByte(next[0]); r == utf8.RuneError {
		r = rune(next[0])
	}
	return r, 1
}

func (c *characters) peekWide() (r rune, size int) {
	next, _ := c.Peek(4) // fewer at the end
	if len(next) < 2 {
		return rune(next[0]), 1
	}
	if r = rune(c.wide.Uint16(next)); !utf16.IsSurrogate(r) {
		return r, 2
	}
	if len(next) == 4 {
		if r = utf16.DecodeRune(r, rune(c.wide.Uint16(next[2:]))); r != utf8.RuneError {
			return r, 4
		}
	}
	return utf8.RuneError, 2
}
