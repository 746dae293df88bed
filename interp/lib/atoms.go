package lib

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"lispx/interp/internal/arith"
	"lispx/interp/internal/need"
	"lispx/interp/sexp"
)

// With FLG, the print name is what PRIN2 prints.
func atomTable() table {
	return slices.Concat(table{
		{Name: "PACK", Args: "LIST", Fn: packing(func(m *machine, v value) string { return printName(m, v, false) }),
			Help: "The atom or number whose name is the print names of the elements of LIST."},
		{Name: "PACKC", Args: "CODES", Fn: packing(func(_ *machine, v value) string { return string(codeArg(v)) }),
			Help: "The atom or number whose name has these character codes."},
		{Name: "MKATOM", Args: "X", Help: "The atom or number with the print name of X.",
			Fn: func(m *machine, a []value) value { return makeAtom(m, printName(m, a[0], false)) }},
		{Name: "UNPACK", Args: "X FLG", Fn: unpacking(characterAtom),
			Help: "The characters of the print name of X; with FLG, as PRIN2 prints it."},
		{Name: "CHCON", Args: "X FLG", Fn: unpacking(characterCode),
			Help: "The character codes of the print name of X; with FLG, as PRIN2 prints it."},
		{Name: "DUNPACK", Args: "X SCRATCH FLG", Fn: unpackingInto(characterAtom),
			Help: "As UNPACK, into the last cells of the list SCRATCH if it is long enough."},
		{Name: "DCHCON", Args: "X SCRATCH FLG", Fn: unpackingInto(characterCode),
			Help: "As CHCON, into the last cells of the list SCRATCH if it is long enough."},
		{Name: "NCHARS", Args: "X FLG", Fn: countCharacters, Help: "The number of characters in the print name of X."},
		{Name: "NTHCHAR", Args: "X N FLG", Fn: nthCharacter,
			Help: "The Nth character of the print name of X; negative N counts from the end."},
		{Name: "CHCON1", Args: "X", Fn: firstCode, Help: "The code of the first character of the print name of X."},
		{Name: "CHARACTER", Args: "CODE", Fn: fromCode,
			Help: "The atom or digit that is the character with this code."},
		{Name: "FCHARACTER", Args: "CODE", Fn: fromCode, Help: "The same as CHARACTER."},
		{Name: "GENSYM", Args: "CHAR", Fn: generateAtom,
			Help: "The next atom of A0001, A0002 and so on, counted in GENNUM; CHAR replaces the A."},
		{Name: "MAPATOMS", Args: "FN", Template: "FUNCTION .. EVAL", Fn: mapAtoms,
			Help: "Calls FN with every literal atom."},
	}, later(table{
		{Name: "PACK*", Args: "X...", Help: "The atom whose name is the print names of its arguments, joined.",
			Fn: func(m *machine, a []value) value { return m.Call(m.BuiltIn("PACK"), m.List(a...)) }},
	}))
}

func printName(m *machine, v value, readable bool) string {
	if s := v.Symbol(); s != nil && !readable {
		return s.Name()
	}
	return m.Text(v, readable)
}

// charactersOf returns the print name of v, which the caller must not change.
func charactersOf(m *machine, v value, readable bool) []rune {
	if s := v.Str(); s != nil && !readable {
		return s.Runes()
	}
	return []rune(printName(m, v, readable))
}

// maxAtomLength is the manual's limit, which the functions that make atoms keep.
const maxAtomLength = 99

// makeAtom returns the number that name spells, or else the literal atom.
func makeAtom(m *machine, name string) value {
	if name != "" {
		if n, ok := m.Dialect.Syntax.ParseNumber(name); ok {
			return n
		}
	}
	if len(name) > maxAtomLength && utf8.RuneCountInString(name) > maxAtomLength {
		if atom, ok := m.Lookup(name); ok {
			return atom
		}
		sexp.Failf(sexp.ErrAtomTooLong, m.NewString(fmt.Sprintf("%.30s...", name)),
			"an atom has at most %d characters", maxAtomLength)
	}
	return m.Intern(name)
}

func packing(text func(*machine, value) string) function {
	return func(m *machine, a []value) value {
		if !a[0].IsNil() {
			need.Cell(a[0])
		}
		var name strings.Builder
		for c := range m.Cells(a[0]) {
			if name.WriteString(text(m, c.Car())); name.Len() > sexp.MaxIntegerBits {
				break // too long for an atom or a number
			}
		}
		return makeAtom(m, name.String())
	}
}

func codeArg(v value) rune {
	n := arith.Int(v)
	if n < 0 || n > utf8.MaxRune || !utf8.ValidRune(rune(n)) {
		sexp.Failf(sexp.ErrIllegalArg, v, "no character has that code")
	}
	return rune(n)
}

func characterAtom(m *machine, c rune) value {
	if '0' <= c && c <= '9' {
		return sexp.Int(c - '0')
	}
	if atom, ok := m.Lookup(string(c)); ok { // spares allocating the name
		return atom
	}
	return m.Intern(string(c))
}

func characterCode(_ *machine, c rune) value { return sexp.Int(c) }

func fromCode(m *machine, a []value) value { return characterAtom(m, codeArg(a[0])) }

func listCharacters(m *machine, text []rune, element func(*machine, rune) value) value {
	var b sexp.Builder
	for _, c := range text {
		m.Poll()
		b.Add(&m.Heap, element(m, c))
	}
	return b.List()
}

func unpacking(element func(*machine, rune) value) function {
	return func(m *machine, a []value) value {
		return listCharacters(m, charactersOf(m, a[0], !a[1].IsNil()), element)
	}
}

func unpackingInto(element func(*machine, rune) value) function {
	return func(m *machine, a []value) value {
		text := charactersOf(m, a[0], !a[2].IsNil())
		tail, before := skipTo(m, need.Cell(a[1]).Value(), len(text), sexp.Nil())
		if before < 0 || len(text) == 0 {
			return listCharacters(m, text, element)
		}
		for c := tail.Cell(); c != nil && len(text) > 0; c, text = c.Next(), text[1:] {
			m.Poll()
			m.SetCar(c, element(m, text[0]))
		}
		return tail
	}
}

func countCharacters(m *machine, a []value) value {
	if s := a[0].Str(); s != nil && a[1].IsNil() {
		return sexp.Int(s.Len())
	}
	return sexp.Int(utf8.RuneCountInString(printName(m, a[0], !a[1].IsNil())))
}

// indexArg turns a position that counts from 1, or from -1 at the end, into an index.
func indexArg(position value, length int) (index int, inside bool) {
	if index = arith.Int(position); index < 0 {
		index += length + 1
	}
	return index - 1, index >= 1 && index <= length
}

func nthCharacter(m *machine, a []value) value {
	text := charactersOf(m, a[0], !a[2].IsNil())
	if i, inside := indexArg(a[1], len(text)); inside {
		return characterAtom(m, text[i])
	}
	return sexp.Nil()
}

func firstCharacter(m *machine, v value) (c rune, ok bool) {
	if s := v.Str(); s != nil && s.Len() > 0 {
		return s.Runes()[0], true
	}
	c, size := utf8.DecodeRuneInString(printName(m, v, false))
	return c, size > 0
}

func firstCode(m *machine, a []value) value {
	c, ok := firstCharacter(m, a[0])
	return only(ok, sexp.Int(c))
}

const firstGenNum = 10000

// generateAtom goes on to five digits after 9999, rather than repeat itself.
func generateAtom(m *machine, a []value) value {
	prefix := "A"
	if !a[0].IsNil() {
		prefix = printName(m, a[0], false)
	}
	n := arith.Int(orElse(m.Var("GENNUM"), sexp.Int(firstGenNum))) + 1
	m.SetVar("GENNUM", sexp.Int(n))
	if n >= firstGenNum {
		n -= firstGenNum
	}
	return makeAtom(m, fmt.Sprintf("%s%04d", prefix, n))
}

func mapAtoms(m *machine, a []value) value {
	fn := a[0]
	m.Call(fn, sexp.Nil())
	for s := range m.Symbols() {
		m.Call(fn, s.Atom())
	}
	return sexp.Nil()
}
