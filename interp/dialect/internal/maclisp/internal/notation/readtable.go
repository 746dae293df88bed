package notation

import (
	"unicode/utf8"

	"lispx/interp/dialect/internal/maclisp/internal/data"
	"lispx/interp/dialect/internal/maclisp/internal/lisp"
	"lispx/interp/sexp"
)

// Notation reads and prints as the current readtable says.
type Notation struct {
	*lisp.Env
	Data       *data.Data
	standard   sexp.Value // the readtable as it was at first; nobody can change it
	userSyntax sexp.Syntax
	macroInput *sexp.Reader // whose macro character is being run
}

// The syntax bits of a character (section 13.6.2).
const (
	bitLetter     = 0o1
	bitExtended   = 0o2
	bitDigit      = 0o4
	bitSign       = 0o10
	bitScale      = 0o20
	bitAlternate  = 0o40 // makes minus of plus, shift of scale, a bracket of a parenthesis, and so on
	bitSlashLater = 0o100
	bitPoint      = 0o200
	bitSlashFirst = 0o400
	bitEscape     = 0o2000
	bitMacro      = 0o4000
	bitClose      = 0o10000
	bitDot        = 0o20000
	bitOpen       = 0o40000
	bitBlank      = 0o100000
	bitSingle     = 0o200000
	bitEnds       = 0o400000
	bitExponent   = 0o1000000
	bitVertical   = 0o2000000

	slashed     = bitSlashFirst | bitSlashLater
	special     = bitEnds | slashed
	stringQuote = bitExponent | bitAlternate
)

func standardBits(c rune) int {
	bits, listed := map[rune]int{
		'\b': bitExtended, ' ': special | bitBlank, '\t': special | bitBlank, ',': special | bitBlank,
		'\r': special | bitBlank, '\n': special | bitBlank | bitVertical, '\f': special | bitBlank | bitVertical,
		'"': special | stringQuote, '\'': special | bitMacro, ';': special | bitMacro | bitAlternate,
		'(': special | bitOpen, ')': special | bitClose, '.': special | bitDot | bitPoint, '/': special | bitEscape,
		'+': bitSlashFirst | bitSign, '-': bitSlashFirst | bitSign | bitAlternate,
		'^': bitExtended | bitScale, '_': bitExtended | bitScale | bitAlternate,
		'e': bitLetter | bitExponent, 'E': bitLetter | bitExponent,
	}[c]
	switch {
	case listed:
		return bits
	case c < ' ' && c != '\x1b' || c == '\x7f':
		return special
	case '0' <= c && c <= '9':
		return bitSlashFirst | bitDigit
	case 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z':
		return bitLetter
	}
	return bitExtended
}

// A readtable is an array with a row for each of these, and an element in each row
// for each ASCII character. Other characters are always letters.
type readtable struct{ *sexp.Array }

const (
	rowBits = iota * utf8.RuneSelf
	rowTranslation
	rowMacro
	rowSwitches
)

// The last row is short: it holds the switches that belong to a readtable.
const (
	switchPlus      rune = iota // a word with a sign may have letters for digits
	switchShift                 // numbers may print as 1_18.
	switchTerpri                // long lines are not broken
	switchTTYRead               // only status looks at it
	readtableLength = rowSwitches + iota
)

func (t readtable) isOn(which rune) bool { return !t.At(rowSwitches + int(which)).IsNil() }

func (t readtable) bits(c rune) int {
	if c >= utf8.RuneSelf {
		return bitLetter
	}
	return t.At(rowBits + int(c)).Small()
}

func (t readtable) translation(c rune) rune {
	if c >= utf8.RuneSelf {
		return c
	}
	return rune(t.At(rowTranslation + int(c)).Small())
}

func (t readtable) macro(c rune) sexp.Value {
	if t.bits(c)&bitMacro == 0 {
		return sexp.Nil()
	}
	return t.At(rowMacro + int(c))
}

// readtable returns the current one. While its variable holds something else, the
// standard one serves, so that the user can still type the remedy.
func (sx *Notation) readtable() readtable {
	if a := sx.M.Var("readtable").Array(); a != nil && a.Tag().Is("readtable") {
		return readtable{a}
	}
	return readtable{sx.standard.Array()}
}

func (sx *Notation) copyReadtable(from *sexp.Array) sexp.Value {
	v := sx.M.NewArray(readtableLength, sexp.Nil(), from.Tag())
	data.CopyArray(sx.M, from, v.Array())
	return v
}

// classify tells the reader what the current readtable says.
func (sx *Notation) classify() {
	t, classes := sx.readtable(), &sx.M.Dialect.Syntax.Classes
	for c := range rune(len(classes)) {
		classes[c] = classOf(t.bits(c))
		// The reader does the standard macros itself, so that reading a file for
		// a tool runs no Lisp, and its comments are seen.
		switch t.macro(c) {
		case sx.standard.Array().At(rowMacro + '\''):
			classes[c] = sexp.QuoteMark
		case sx.standard.Array().At(rowMacro + ';'):
			classes[c] = sexp.Comment
		}
	}
}

func classOf(bits int) sexp.Class {
	for _, rule := range []struct {
		bits  int
		class sexp.Class
	}{
		{bitEscape, sexp.Escape}, {bitMacro, sexp.Macro}, {stringQuote, sexp.StringQuote},
		{bitOpen | bitAlternate, sexp.OpenBracket}, {bitOpen, sexp.Open},
		{bitClose | bitAlternate, sexp.CloseBracket}, {bitClose, sexp.Close}, {bitBlank, sexp.Space},
		{bitSingle, sexp.Letter}, {bitDot, sexp.Letter}, {bitEnds, sexp.Space},
	} {
		if bits&rule.bits == rule.bits {
			return rule.class
		}
	}
	return sexp.Letter
}

// tableCode returns the character that v stands for, which a readtable must have.
func tableCode(v sexp.Value) rune {
	c := lisp.Code(v)
	if c >= utf8.RuneSelf {
		lisp.WrongType(v, "an ASCII character")
	}
	return c
}

// setEntry changes one row of the current readtable for c.
func (sx *Notation) setEntry(row int, c rune, v sexp.Value) {
	t := sx.readtable()
	if t.Array == sx.standard.Array() {
		sx.M.Complain("the value of readtable is no readtable:", sx.M.List(sx.M.Var("readtable")))
	}
	sx.M.SetElement(t.Array, row+int(c), v)
	sx.classify()
}

// unmacro makes c an ordinary character again, if it is a macro character.
func (sx *Notation) unmacro(c rune) {
	if sx.readtable().bits(c)&bitMacro == 0 {
		return
	}
	bits := standardBits(c)
	if bits&bitMacro != 0 {
		bits = bitExtended | slashed
	}
	sx.setEntry(rowBits, c, sexp.Int(bits))
	sx.setEntry(rowTranslation, c, sexp.Int(c))
}

func (sx *Notation) setMacro(c rune, fn sexp.Value, splicing bool) {
	if sx.unmacro(c); fn.IsNil() {
		return
	}
	bits := special | bitMacro
	if splicing {
		bits |= bitAlternate
	}
	sx.setEntry(rowMacro, c, fn)
	sx.setEntry(rowBits, c, sexp.Int(bits))
}

func syntaxBits(v sexp.Value) sexp.Value {
	const allBits = 1<<26 - 1
	return sexp.Int(lisp.Fixnum(v) & allBits)
}

// Bits returns the syntax of a character in the current readtable.
func (sx *Notation) Bits(c rune) int { return sx.readtable().bits(c) }
