package maclisp

import (
	"unicode/utf8"

	"lispx/interp"
	"lispx/interp/internal/need"
	"lispx/interp/sexp"
)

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
		'\b': bitExtended, ' ': special | bitBlank, '\t': special | bitBlank, ',': special | bitBlank, '\r': special | bitBlank,
		'\n': special | bitBlank | bitVertical, '\f': special | bitBlank | bitVertical,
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
func (l *lisp) readtable() readtable {
	if a := l.m.Var("readtable").Array(); a != nil && a.Tag().Is("readtable") {
		return readtable{a}
	}
	return readtable{l.standard.Array()}
}

func (l *lisp) copyReadtable(from *sexp.Array) sexp.Value {
	v := l.m.NewArray(readtableLength, sexp.Nil(), from.Tag())
	copyArray(l.m, from, v.Array())
	return v
}

func (l *lisp) installSyntax() {
	m := l.m
	l.standard = m.NewArray(readtableLength, sexp.Nil(), m.Intern("readtable"))
	t := l.standard.Array()
	for c := range utf8.RuneSelf {
		m.SetElement(t, rowBits+c, sexp.Int(standardBits(rune(c))))
		m.SetElement(t, rowTranslation+c, sexp.Int(c))
	}
	m.SetElement(t, rowMacro+'\'', internal("quote-macro", "", func(m *interp.Machine, _ []sexp.Value) sexp.Value {
		return m.List(m.Intern("quote"), m.Call(m.BuiltIn("read")))
	}))
	m.SetElement(t, rowMacro+';', internal("comment-macro", "", func(m *interp.Machine, _ []sexp.Value) sexp.Value {
		m.Call(m.BuiltIn("readline"))
		return sexp.Nil()
	}))
	l.obarray = l.firstObarray()
	for name, v := range map[string]sexp.Value{"readtable": l.copyReadtable(t), "obarray": l.obarray} {
		l.define(v, name)
		m.PutProp(m.Intern(name).Symbol(), m.Intern("array"), v)
	}
	l.define(sexp.Int(8), "base ibase")

	*m.Dialect.Syntax = sexp.Syntax{
		QuoteName: "quote", NilText: "nil", EscapeChar: '/', Doubled: true, StrictDots: true, TooDeep: "#", TooLong: "...",
		Prepare: l.classify, ReadWord: l.readWord, ReadMacro: l.readMacro,
		ParseNumber: l.parseNumber, FormatNumber: l.formatForReading, FormatOther: l.formatOther,
		SavedNumber: l.formatForSaving,
	}
	l.classify()
	l.userSyntax = *m.Dialect.Syntax
	l.userSyntax.FormatNumber = l.formatInBase
}

// classify tells the reader what the current readtable says.
func (l *lisp) classify() {
	t, classes := l.readtable(), &l.m.Dialect.Syntax.Classes
	for c := range rune(len(classes)) {
		classes[c] = classOf(t.bits(c))
		// The reader does the standard macros itself, so that reading a file for
		// a tool runs no Lisp, and its comments are seen.
		switch t.macro(c) {
		case l.standard.Array().At(rowMacro + '\''):
			classes[c] = sexp.QuoteMark
		case l.standard.Array().At(rowMacro + ';'):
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

func (l *lisp) readtableTable() []interp.Primitive {
	return []interp.Primitive{
		{Name: "setsyntax", Args: "CHAR SYNTAX X", Fn: l.setsyntax,
			Help: "Gives CHAR a SYNTAX (bits, single, macro, splicing or that of a character) and, as X, a translation or a function."},
		{Name: "makreadtable", Args: "NAME", Fn: l.makreadtable,
			Help: "Gives NAME, or for nil a new symbol, a copy of the readtable as its array property; for t, of the standard one."},
	}
}

func (l *lisp) makreadtable(m *interp.Machine, a []sexp.Value) sexp.Value {
	name, from := a[0], l.readtable().Array
	if name == m.T {
		from = l.standard.Array()
	}
	if name == m.T || name.IsNil() {
		name = l.gensym(m, []sexp.Value{sexp.Nil()})
	}
	putFunction(m, need.Symbol(name), m.Intern("array"), l.copyReadtable(from))
	return name
}

// tableCode returns the character that v stands for, which a readtable must have.
func tableCode(v sexp.Value) rune {
	c := code(v)
	if c >= utf8.RuneSelf {
		wrongType(v, "an ASCII character")
	}
	return c
}

// setEntry changes one row of the current readtable for c.
func (l *lisp) setEntry(row int, c rune, v sexp.Value) {
	t := l.readtable()
	if t.Array == l.standard.Array() {
		l.m.Complain("the value of readtable is no readtable:", l.m.List(l.m.Var("readtable")))
	}
	l.m.SetElement(t.Array, row+int(c), v)
	l.classify()
}

// unmacro makes c an ordinary character again, if it is a macro character.
func (l *lisp) unmacro(c rune) {
	if l.readtable().bits(c)&bitMacro == 0 {
		return
	}
	bits := standardBits(c)
	if bits&bitMacro != 0 {
		bits = bitExtended | slashed
	}
	l.setEntry(rowBits, c, sexp.Int(bits))
	l.setEntry(rowTranslation, c, sexp.Int(c))
}

func (l *lisp) setMacro(c rune, fn sexp.Value, splicing bool) {
	if l.unmacro(c); fn.IsNil() {
		return
	}
	bits := special | bitMacro
	if splicing {
		bits |= bitAlternate
	}
	l.setEntry(rowMacro, c, fn)
	l.setEntry(rowBits, c, sexp.Int(bits))
}

func syntaxBits(v sexp.Value) sexp.Value {
	const allBits = 1<<26 - 1
	return sexp.Int(fixnum(v) & allBits)
}

func (l *lisp) setsyntax(m *interp.Machine, a []sexp.Value) sexp.Value {
	c, syntax := tableCode(a[0]), a[1]
	if syntax.Is("macro") || syntax.Is("splicing") {
		l.setMacro(c, a[2], syntax.Is("splicing"))
		return m.T
	}
	l.unmacro(c)
	switch {
	case syntax.IsNil():
	case syntax.Is("single"):
		l.setEntry(rowBits, c, sexp.Int(special|bitSingle))
	case syntax.IsNumber():
		l.setEntry(rowBits, c, syntaxBits(syntax))
	default:
		model := tableCode(syntax)
		l.setEntry(rowMacro, c, l.standard.Array().At(rowMacro+int(model)))
		l.setEntry(rowBits, c, sexp.Int(standardBits(model)))
	}
	if !a[2].IsNil() {
		l.setEntry(rowTranslation, c, sexp.Int(code(a[2])))
	}
	return m.T
}
