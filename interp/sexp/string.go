package sexp

import "unicode/utf8"

// A String is a stretch of characters, which other strings may share.
type String struct {
	header
	text                 *text
	start, end           int
	startStamp, endStamp stamp
}

type text struct {
	runes  []rune
	stamps stamps
}

const stringBytes = 112 // beside its characters

// NewString returns a string with characters of its own.
func (h *Heap) NewString(s string) Value {
	h.Reserve(utf8.RuneCountInString(s)+stringBytes/4, 4)
	t := &text{runes: []rune(s), stamps: stamps{born: h.epoch}}
	return h.newString(t, 0, len(t.runes))
}

// Substring returns a string that shares the characters of s from index start
// up to end, counted from 0.
func (h *Heap) Substring(s *String, start, end int) Value {
	h.spend(stringBytes / 2)
	return h.newString(s.text, s.start+start, s.start+end)
}

func (h *Heap) newString(t *text, start, end int) Value {
	return (&String{header{kind: KindString}, t, start, end, h.epoch, h.epoch}).value()
}

// Str returns v's string, or nil.
func (v Value) Str() *String { return unbox[String](v, KindString) }

// Len returns the number of characters in s.
func (s *String) Len() int { return max(0, s.end-s.start) }

// Runes returns the characters of s, which the caller must not change.
func (s *String) Runes() []rune { return s.text.runes[s.start : s.start+s.Len()] }

// Text returns a copy of the characters of s.
func (s *String) Text() string { return string(s.Runes()) }

// Shared returns all the characters that s is a stretch of, which the caller
// must not change, and where in them s starts. Strings that share characters
// return the very same slice.
func (s *String) Shared() (runes []rune, start int) { return s.text.runes, s.start }

// SetChar replaces the character of s at index i, counted from 0.
func (h *Heap) SetChar(s *String, i int, r rune) {
	t, at := s.text, s.start+i
	if t.stamps.born < h.gate {
		p := Place{Field: FieldChar, Owner: s.value(), Index: int32(at)}
		h.announce(t.stamps.at(at, len(t.runes)), p, Int(t.runes[at]), Int(r))
	}
	t.runes[at] = r
}

// Shrink drops characters from the front and the back of s.
func (h *Heap) Shrink(s *String, front, back int) {
	if front > 0 {
		h.setBound(s, FieldStart, s.start+front)
	}
	if back > 0 {
		h.setBound(s, FieldEnd, s.end-back)
	}
}

func (h *Heap) setBound(s *String, field Field, n int) {
	bound, stamp := &s.start, &s.startStamp
	if field == FieldEnd {
		bound, stamp = &s.end, &s.endStamp
	}
	h.announce(stamp, Place{Field: field, Owner: s.value()}, Int(*bound), Int(n))
	*bound = n
}

// JoinRunes returns a string with a copy of the characters of the pieces, whose
// lengths add up to length. Unlike NewString, it needs no second copy as text.
func (h *Heap) JoinRunes(length int, pieces [][]rune) Value {
	h.Reserve(length+stringBytes/4, 4)
	runes := make([]rune, 0, length)
	for _, piece := range pieces {
		h.Poll()
		runes = append(runes, piece...)
	}
	return h.newString(&text{runes: runes, stamps: stamps{born: h.epoch}}, 0, len(runes))
}
