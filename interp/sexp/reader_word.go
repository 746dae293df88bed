package sexp

import (
	"unicode"
	"unicode/utf8"

	"lispx/interp/syntax"
)

// word makes an atom, a number or a dot of the token that the item starts with.
func (r *Reader) word(it *item) {
	t, word := &it.token, r.scanner.Spelling
	delimited := t.Char < utf8.RuneSelf && r.syntax.Classes[t.Char] == Class(syntax.Delimit)
	switch {
	case r.syntax.ReadWord != nil:
		var dot bool
		if it.value, dot = r.syntax.ReadWord(r, t.Char); dot {
			it.kind = itemDot
		}
		r.end = r.scanner.At
		return
	case t.Unfinished && delimited:
		r.unfinished(*t, "the special atom that starts here is never closed")
	case t.Unfinished:
		r.unfinished(*t, "nothing follows the escape character")
	}
	if r.Fold != nil {
		word = r.fold(word)
	}
	if !delimited && len(r.scanner.Escaped) == 0 && !unicode.IsLetter(rune(word[0])) &&
		r.numberOrDot(it, string(word)) {
		if it.kind == itemDot {
			return
		}
	} else if s := r.heap.symbols[string(word)]; s != nil {
		it.value = s.Atom()
	} else {
		it.value = r.heap.Intern(string(word))
	}
	if r.Keep&KeepProse != 0 && r.scanner.InListComment() {
		r.noteSpelling(it.value, word)
	}
}

// fold returns a word in the usual case, if r.Fold agrees. What was escaped stays as it is.
func (r *Reader) fold(word []byte) []byte {
	r.folded = r.folded[:0]
	escaped := r.scanner.Escaped
	for i, c := range string(word) {
		if len(escaped) > 0 && escaped[0] == i {
			escaped = escaped[1:]
		} else {
			c = r.FoldCase(c)
		}
		r.folded = utf8.AppendRune(r.folded, c)
	}
	if string(r.folded) != string(word) && r.Fold(string(word), string(r.folded)) {
		return r.folded
	}
	return word
}

func (r *Reader) numberOrDot(it *item, word string) (is bool) {
	if err := Try(func() { it.value, is = r.syntax.ParseNumber(word) }); err != nil {
		panic(&ReadError{Position: Position{it.token.Start, it.token.Line}, Cause: "this number has too many digits"})
	}
	if !is && word == "." && !r.syntax.NoDots {
		it.value, it.kind, is = r.heap.Intern("."), itemDot, true
	}
	return is
}
