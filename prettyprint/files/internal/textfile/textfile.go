// Package textfile turns a file's bytes into text and back, without changing one.
//
// The encoding and the byte-order mark are taken off and remembered. Line ends
// stay in the text as they are, so that a file that mixes them keeps them all.
package textfile

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"lispx/interp/lib"
)

// A Text is the contents of a file. Its zero value is an empty file in UTF-8.
type Text struct {
	Content string
	// Radixes is for package source, which notes there how a load has read the text's
	// numbers. All that is made from one decoded text shares it.
	Radixes map[string]int

	lineEnd  string // the usual one, if it is not \n
	mark     string // the byte-order mark
	padding  string // a last byte that is half a character of UTF-16
	encoding encoding.Encoding
}

// Decode reads UTF-8 and UTF-16, with or without a byte-order mark. What is
// neither is taken for Latin-1, in its Windows form if that fits.
func Decode(data []byte) (Text, error) {
	t := Text{Radixes: map[string]int{}}
	var choices []encoding.Encoding
	for _, mark := range []string{"\xef\xbb\xbf", "\xff\xfe", "\xfe\xff"} {
		if bytes.HasPrefix(data, []byte(mark)) {
			t.mark = mark
		}
	}
	switch lib.UTF16Order(data) {
	case binary.LittleEndian:
		choices = append(choices, unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM))
	case binary.BigEndian:
		choices = append(choices, unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM))
	}
	data = data[len(t.mark):]
	switch {
	case choices != nil && len(data)%2 == 1:
		data, t.padding = data[:len(data)-1], string(data[len(data)-1:])
	case choices == nil && utf8.Valid(data):
		t.Content = string(data)
	case choices == nil:
		choices = []encoding.Encoding{charmap.Windows1252, charmap.ISO8859_1}
	}
	if choices != nil && !t.decode(data, choices) {
		return Text{}, errors.New("it is not valid UTF-16")
	}
	if isBinary(t.Content) {
		return Text{}, errors.New("it holds binary data, not Lisp source")
	}
	t.lineEnd = usualLineEnd(t.Content)
	return t, nil
}

// decode takes the first encoding that gives the same bytes back.
func (t *Text) decode(data []byte, choices []encoding.Encoding) bool {
	for _, e := range choices {
		content, err := e.NewDecoder().Bytes(data)
		if err != nil {
			continue
		}
		if again, err := e.NewEncoder().Bytes(content); err == nil && bytes.Equal(again, data) {
			t.Content, t.encoding = string(content), e
			return true
		}
	}
	return false
}

// isBinary goes by the share of control characters at the start. Real sources
// have a few, in atoms and strings, and may hold anything after STOP.
func isBinary(text string) bool {
	text = text[:min(len(text), 4096)]
	for _, stop := range []string{"\nSTOP", "\rSTOP", "\nstop", "\rstop"} {
		text, _, _ = strings.Cut(text, stop)
	}
	odd := 0
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c == '\x06':
			i++ // a font code
		case c < ' ' && !strings.ContainsRune("\x00\t\n\v\f\r\x1a\x1b\x1f", rune(c)):
			odd++
		}
	}
	return odd > 8 && odd > len(text)/25
}

func usualLineEnd(text string) string {
	both := strings.Count(text, "\r\n")
	feeds, returns := strings.Count(text, "\n")-both, strings.Count(text, "\r")-both
	switch {
	case both > 0 && both >= max(feeds, returns):
		return "\r\n"
	case returns > feeds:
		return "\r"
	}
	return ""
}

// LineEnd returns what ends most lines of t.
func (t Text) LineEnd() string {
	if t.lineEnd == "" {
		return "\n"
	}
	return t.lineEnd
}

// Lines returns new text with its line ends made like those of t.
func (t Text) Lines(text string) string {
	if t.lineEnd == "" {
		return text
	}
	return strings.ReplaceAll(strings.ReplaceAll(text, t.lineEnd, "\n"), "\n", t.lineEnd)
}

// Plain returns the content for showing: with \n for line ends, and no font codes
// or padding.
func (t Text) Plain() string {
	return regexp.MustCompile("(?s)\x06.|[\x00\x1a\r]").ReplaceAllString(strings.ReplaceAll(t.Content,
		t.LineEnd(), "\n"), "")
}

// With returns a text of the same kind as t, with other content.
func (t Text) With(content string) Text {
	t.Content = content
	return t
}

// AsUTF8 returns t in the encoding that has every character.
func (t Text) AsUTF8() Text { return Text{Content: t.Content, Radixes: t.Radixes, lineEnd: t.lineEnd} }

// A CharacterError says that a file's encoding has no way to write a character.
type CharacterError struct{ Character rune }

func (e *CharacterError) Error() string {
	return fmt.Sprintf("it is in Latin-1, which has no %q", e.Character)
}

// Encode returns the bytes of t. The error is a *CharacterError.
func (t Text) Encode() ([]byte, error) {
	content := t.Content
	if table, ok := t.encoding.(*charmap.Charmap); ok {
		for _, c := range content {
			if _, ok := table.EncodeRune(c); !ok {
				return nil, &CharacterError{c}
			}
		}
	}
	if t.encoding != nil {
		var err error
		if content, err = t.encoding.NewEncoder().String(content); err != nil {
			return nil, &CharacterError{utf8.RuneError}
		}
	}
	data := make([]byte, 0, len(t.mark)+len(content)+len(t.padding))
	return append(append(append(data, t.mark...), content...), t.padding...), nil
}

// Addresses returns a function from offsets in t.Content to offsets in the file.
// It must be given them in rising order.
func (t Text) Addresses() func(offset int) int {
	done, address := 0, len(t.mark)
	_, oneByte := t.encoding.(*charmap.Charmap)
	return func(offset int) int {
		if t.encoding == nil {
			return address + offset
		}
		for _, c := range t.Content[done:offset] {
			switch {
			case oneByte:
				address++
			case c > 0xffff:
				address += 4
			default:
				address += 2
			}
		}
		done = offset
		return address
	}
}

// Place returns the line and the column of an offset, both from 1. A column counts characters.
func (t Text) Place(offset int) (line, column int) {
	start := strings.LastIndexAny(t.Content[:offset], "\r\n") + 1
	return t.LineAt(offset), 1 + utf8.RuneCountInString(t.Content[start:offset])
}

// LineAt returns the number, from 1, of the line that an offset is on.
func (t Text) LineAt(offset int) int {
	before := t.Content[:offset]
	return 1 + strings.Count(before, "\n") + strings.Count(before, "\r") - strings.Count(before, "\r\n")
}
