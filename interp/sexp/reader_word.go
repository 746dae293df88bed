package sexp

import (
	"unicode"
	"unicode/utf8"
)

func (r *Reader) string(quote rune, at Position) Value {
	r.word = r.word[:0]
	for {
		c, ok := r.Next()
		switch {
		case c == quote && ok && !r.doubled(quote):
			return r.heap.NewString(string(r.word))
		case r.syntax.Doubled:
		case r.syntax.ClassOf(c) == Escape:
			c, ok = r.Next()
		case r.syntax.ClassOf(c) == FontChange:
			r.Next()
			continue
		}
		if !ok {
			panic(&ReadError{Position: at, Cause: "the string that starts here is never closed", Open: true})
		}
		r.word = utf8.AppendRune(r.word, c)
	}
}

func (r *Reader) doubled(quote rune) bool {
	if !r.syntax.Doubled {
		return false
	}
	c, ok := r.Next()
	if ok && c != quote {
		r.Back()
	}
	return ok && c == quote
}

func (r *Reader) atom(c rune, at Position) item {
	r.word, r.folded, r.escaped = r.word[:0], r.folded[:0], false
	for ok := true; ok; c, ok = r.Next() {
		class := r.syntax.ClassOf(c)
		if class == Escape {
			if c, ok = r.Next(); !ok {
				panic(&ReadError{Position: at, Cause: "nothing follows the escape character", Open: true})
			}
			r.escaped = true
		} else if class != Letter && class != Quote && class != LeadingMacro && (class != Single || !r.inNumber(r.word, c)) {
			r.Back()
			break
		}
		r.word = utf8.AppendRune(r.word, c)
		if r.Fold != nil {
			if class != Escape {
				c = r.FoldCase(c)
			}
			r.folded = utf8.AppendRune(r.folded, c)
		}
	}
	word := r.word
	if r.Fold != nil && string(r.folded) != string(word) && r.Fold(string(word), string(r.folded)) {
		word = r.folded
	}
	return r.wordItem(word, at)
}

func (r *Reader) wordItem(word []byte, at Position) item {
	if !r.escaped && !unicode.IsLetter(rune(word[0])) {
		var n Value
		var isNumber bool
		if err := Try(func() { n, isNumber = r.syntax.ParseNumber(string(word)) }); err != nil {
			panic(&ReadError{Position: at, Cause: "this number has too many digits"})
		}
		if isNumber {
			return item{value: n}
		}
		if string(word) == "." && !r.syntax.NoDots {
			return item{value: r.heap.Intern("."), kind: itemDot}
		}
	}
	if s := r.heap.symbols[string(word)]; s != nil {
		return item{value: s.Atom()}
	}
	return item{value: r.heap.Intern(string(word))}
}
