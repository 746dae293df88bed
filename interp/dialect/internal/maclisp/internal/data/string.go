package data

import (
	"strings"
	"unicode/utf8"

	"lispx/interp"
	"lispx/interp/dialect/internal/kit"
	"lispx/interp/dialect/internal/maclisp/internal/lisp"
	"lispx/interp/sexp"
)

// stringTable holds the functions on strings, which all take symbols too.
func stringTable() []interp.Primitive {
	return []interp.Primitive{
		{Name: "stringp", Args: "X", Fn: kit.Predicate(func(v sexp.Value) bool { return v.Str() != nil }),
			Help: "Whether X is a string."},
		{Name: "catenate", Args: "STRING...", Fn: catenate, Help: "The strings joined."},
		{Name: "index", Args: "STRING PART", Fn: index,
			Help: "Where PART first occurs in STRING, counted from 1, or 0."},
		{Name: "stringlength", Args: "STRING", Help: "The number of characters in STRING.",
			Fn: func(_ *interp.Machine, a []sexp.Value) sexp.Value {
				return sexp.Int(utf8.RuneCountInString(lisp.Pname(a[0])))
			}},
		{Name: "substr", Args: "STRING START [LENGTH]", Unpadded: true, Fn: substr,
			Help: "LENGTH characters of STRING from START on, counted from 1, or all the rest."},
		{Name: "get_pname", Args: "SYMBOL", Help: "The name of SYMBOL, as a string.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value { return m.NewString(lisp.Pname(a[0])) }},
		{Name: "make_atom", Args: "STRING", Help: "A new symbol of that name, not interned.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value { return m.NewSymbol(lisp.Pname(a[0])).Atom() }},
		{Name: "CtoI", Args: "STRING", Help: "The code of the first character of STRING.",
			Fn: func(_ *interp.Machine, a []sexp.Value) sexp.Value { return sexp.Int(lisp.FirstRune(a[0])) }},
		{Name: "ItoC", Args: "CODE", Help: "A string of the character with that code.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				return m.NewString(string(lisp.Code(lisp.CheckFixnum(a[0]))))
			}},
	}
}

func catenate(m *interp.Machine, a []sexp.Value) sexp.Value {
	var b strings.Builder
	for _, v := range a {
		m.Poll()
		text := lisp.Pname(v)
		m.Reserve(b.Len()+len(text), 4)
		b.WriteString(text)
	}
	return m.NewString(b.String())
}

func index(_ *interp.Machine, a []sexp.Value) sexp.Value {
	before, _, found := strings.Cut(lisp.Pname(a[0]), lisp.Pname(a[1]))
	if !found || lisp.Pname(a[1]) == "" {
		return sexp.Int(0)
	}
	return sexp.Int(utf8.RuneCountInString(before) + 1)
}

func substr(m *interp.Machine, a []sexp.Value) sexp.Value {
	text, start := []rune(lisp.Pname(a[0])), lisp.Count(a[1])
	if start < 1 || start > len(text)+1 {
		lisp.WrongType(a[1], "a position within the string")
	}
	if text = text[start-1:]; len(a) == 3 {
		if lisp.Count(a[2]) > len(text) {
			lisp.WrongType(a[2], "a length that stays within the string")
		}
		text = text[:lisp.Count(a[2])]
	}
	return m.NewString(string(text))
}
