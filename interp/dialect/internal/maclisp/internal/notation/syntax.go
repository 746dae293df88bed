// Package notation is MACLISP's readtables, and the parts of its reader and printer that follow them.
package notation

import (
	"unicode/utf8"

	"lispx/interp"
	"lispx/interp/dialect/internal/maclisp/internal/lisp"
	"lispx/interp/internal/need"
	"lispx/interp/sexp"
	"lispx/interp/syntax"
)

// Install makes the standard readtable, and defines the functions on readtables and characters.
func (sx *Notation) Install() {
	m := sx.M
	m.Define(append(sx.characterTable(), sx.readtableTable()...)...)
	sx.standard = m.NewArray(readtableLength, sexp.Nil(), m.Intern("readtable"))
	t := sx.standard.Array()
	for c := range utf8.RuneSelf {
		m.SetElement(t, rowBits+c, sexp.Int(standardBits(rune(c))))
		m.SetElement(t, rowTranslation+c, sexp.Int(c))
	}
	m.SetElement(t, rowMacro+'\'', lisp.Hidden("quote-macro", "", func(m *interp.Machine, _ []sexp.Value) sexp.Value {
		return m.List(m.Intern("quote"), m.Call(m.BuiltIn("read")))
	}))
	m.SetElement(t, rowMacro+';', lisp.Hidden("comment-macro", "", func(m *interp.Machine, _ []sexp.Value) sexp.Value {
		m.Call(m.BuiltIn("readline"))
		return sexp.Nil()
	}))
	for name, v := range map[string]sexp.Value{"readtable": sx.copyReadtable(t), "obarray": sx.Data.Obarray} {
		sx.Define(v, name)
		m.PutProp(m.Intern(name).Symbol(), m.Intern("array"), v)
	}
	sx.Define(sexp.Int(8), "base ibase")
	sx.Set("abbreviate", sexp.Int(abbreviateAlways))

	*m.Dialect.Syntax = sexp.Syntax{
		Features:  syntax.Backquotes | syntax.SharpQuotes | syntax.Bars, // these came after 1974
		QuoteName: "quote", NilText: "nil", EscapeChar: '/', Doubled: true, StrictDots: true,
		TooDeep: "#", TooLong: "...",
		Prepare: sx.classify, ReadWord: sx.readWord, ReadMacro: sx.readMacro,
		ParseNumber: sx.parseNumber, FormatNumber: sx.formatForReading, FormatOther: sx.formatOther,
		RadixVariable: "ibase", SavedNumber: sx.formatForSaving,
	}
	sx.classify()
	sx.userSyntax = *m.Dialect.Syntax
	sx.userSyntax.FormatNumber = sx.formatInBase
}

func (sx *Notation) readtableTable() []interp.Primitive {
	return []interp.Primitive{
		{Name: "setsyntax", Args: "CHAR SYNTAX X", Fn: sx.setsyntax,
			Help: "Gives CHAR a SYNTAX (bits, single, macro, splicing or that of a character) and, as X, a " +
				"translation or a function."},
		{Name: "makreadtable", Args: "NAME", Fn: sx.makreadtable,
			Help: "Gives NAME, or for nil a new symbol, a copy of the readtable as its array property; for t, of the " +
				"standard one."},
	}
}

func (sx *Notation) makreadtable(m *interp.Machine, a []sexp.Value) sexp.Value {
	name, from := a[0], sx.readtable().Array
	if name == m.T {
		from = sx.standard.Array()
	}
	if name == m.T || name.IsNil() {
		name = m.Call(m.BuiltIn("gensym"))
	}
	lisp.PutFunction(m, need.Symbol(name), m.Intern("array"), sx.copyReadtable(from))
	return name
}

func (sx *Notation) setsyntax(m *interp.Machine, a []sexp.Value) sexp.Value {
	c, syntax := tableCode(a[0]), a[1]
	if syntax.Is("macro") || syntax.Is("splicing") {
		sx.setMacro(c, a[2], syntax.Is("splicing"))
		return m.T
	}
	sx.unmacro(c)
	switch {
	case syntax.IsNil():
	case syntax.Is("single"):
		sx.setEntry(rowBits, c, sexp.Int(special|bitSingle))
	case syntax.IsNumber():
		sx.setEntry(rowBits, c, syntaxBits(syntax))
	default:
		model := tableCode(syntax)
		sx.setEntry(rowMacro, c, sx.standard.Array().At(rowMacro+int(model)))
		sx.setEntry(rowBits, c, sexp.Int(standardBits(model)))
	}
	if !a[2].IsNil() {
		sx.setEntry(rowTranslation, c, sexp.Int(lisp.Code(a[2])))
	}
	return m.T
}
