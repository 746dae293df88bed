package mblisp

import (
	"strings"

	"lispx/interp"
	"lispx/interp/sexp"
)

// A buffer is an array of character codes, in which NIL is the code 77 that fills
// out words. STORE and DISSOC take each character as two octal digits, counted from
// the space, in place of its Hollerith code.
const (
	wordChars   = 6
	recordChars = 120 // a line of the printer
	cardChars   = 72
)

func words(chars int) int { return (chars + wordChars - 1) / wordChars }

// A cursor is an operator's place in its buffer. It is a Lisp cell, (buffer .
// position), so that UNDO takes its steps back too.
type cursor struct {
	cell    *sexp.Cell
	perChar int // steps
	setter  string
}

func newCursor(m *interp.Machine, perChar int, setter string) cursor {
	return cursor{m.Cons(sexp.Nil(), sexp.Int(0)).Cell(), perChar, setter}
}

// start also takes an atom, which stands for the buffer that holds its name.
func (c cursor) start(m *interp.Machine, a []sexp.Value) sexp.Value {
	title := a[0]
	if title.IsAtom() && !title.IsNil() {
		name := []rune(m.Text(title, false))
		title = m.NewArray(len(name), sexp.Nil(), sexp.Nil())
		fill(m, title.Array(), name)
	}
	buffer(title)
	m.SetCar(c.cell, title)
	m.SetCdr(c.cell, sexp.Int(0))
	return m.T
}

// step returns the buffer and the position, which it advances. The position is
// -1 past the end.
func (c cursor) step(m *interp.Machine) (b *sexp.Array, position int) {
	if b, position = c.cell.Car().Array(), c.cell.Cdr().Small(); b == nil {
		m.Complain(c.setter+" has to name a buffer first", sexp.Nil())
	}
	if position >= b.Len()*c.perChar {
		return b, -1
	}
	m.SetCdr(c.cell, sexp.Int(position+1))
	return b, position
}

func (c cursor) hasRoom(m *interp.Machine) sexp.Value {
	return truth(m, c.cell.Cdr().Small() < c.cell.Car().Array().Len()*c.perChar)
}

func buffer(title sexp.Value) *sexp.Array {
	if title.Array() == nil {
		sexp.Failf(sexp.ErrNotArray, title, "a buffer such as ($WRIBU1) is needed")
	}
	return title.Array()
}

func fill(m *interp.Machine, b *sexp.Array, text []rune) {
	for i := range b.Len() {
		code := sexp.Nil()
		if i < len(text) {
			code = sexp.Int(text[i])
		}
		m.SetElement(b, i, code)
	}
}

func character(m *interp.Machine, code sexp.Value) sexp.Value {
	name := string(rune(code.Small()))
	if digit, ok := m.Dialect.Syntax.ParseNumber(name); ok {
		return digit
	}
	return m.Intern(name)
}

const filler = 0o77

func octalCode(code sexp.Value) int {
	if !code.IsSmall() {
		return filler
	}
	return (code.Small() - ' ') & filler
}

func fromOctal(code int) sexp.Value {
	if code == filler {
		return sexp.Nil()
	}
	return sexp.Int(code + ' ')
}

func bufferOperators(m *interp.Machine) []interp.Primitive {
	pack, disint := newCursor(m, 1, "PACSET"), newCursor(m, 1, "DISSET")
	store, dissoc := newCursor(m, 2, "STOSET"), newCursor(m, 2, "DSCSET")
	constant := func(name, help string, v sexp.Value) interp.Primitive {
		return interp.Primitive{Name: name, Help: help, Fn: func(*interp.Machine, []sexp.Value) sexp.Value { return v }}
	}
	newBuffer := func(name string, chars int) interp.Primitive {
		return constant(name, "The title of a buffer of characters.", m.NewArray(chars, sexp.Nil(), sexp.Nil()))
	}
	return []interp.Primitive{
		{Name: "PACSET", Reach: interp.Outside, Args: "BUFFER", Fn: pack.start,
			Help: "Sets PACK to the start of BUFFER; T."},
		{Name: "STOSET", Reach: interp.Outside, Args: "BUFFER", Fn: store.start,
			Help: "Sets STORE to the start of BUFFER; T."},
		{Name: "DISSET", Reach: interp.Outside, Args: "BUFFER", Fn: disint.start,
			Help: "Sets DISINT to the start of BUFFER, or of an atom's name; T."},
		{Name: "DSCSET", Reach: interp.Outside, Args: "BUFFER", Fn: dissoc.start,
			Help: "Sets DISSOC to the start of BUFFER; T."},
		{Name: "PACK", Reach: interp.Outside, Args: "CHAR", Fn: pack.packChar,
			Help: "Stores a character in its buffer; T if there is room for another."},
		{Name: "STORE", Reach: interp.Outside, Args: "DIGIT", Fn: store.storeDigit,
			Help: "Stores an octal digit in its buffer; T if there is room for another."},
		{Name: "DISINT", Reach: interp.Outside, Fn: disint.nextChar,
			Help: "The next character of its buffer, or () at the end."},
		{Name: "DISSOC", Reach: interp.Outside, Fn: dissoc.nextDigit,
			Help: "The next octal digit of its buffer, or () at the end."},
		{Name: "$READ", Reach: interp.Outside, Args: "BUFFER", Fn: readRecord,
			Help: "Fills BUFFER with the next line of input; T."},
		{Name: "$WRITE", Reach: interp.Outside, Args: "BUFFER", Fn: writeRecord, Help: "Prints BUFFER as a line; T."},
		newBuffer("$WRIBU1", recordChars), newBuffer("$WRIBU2", recordChars),
		newBuffer("$PCHBU1", cardChars), newBuffer("$PCHBU2", cardChars),
		constant("LPAREN", "The character (.", m.Intern("(")),
		constant("RPAREN", "The character ).", m.Intern(")")),
		constant("BLANK", "The space character.", m.Intern(" ")),
	}
}

func (c cursor) packChar(m *interp.Machine, a []sexp.Value) sexp.Value {
	name := []rune(m.Text(a[0], false))
	if !a[0].IsAtom() || len(name) != 1 {
		return sexp.Failf(sexp.ErrIllegalArg, a[0], "one character is needed")
	}
	if b, i := c.step(m); i >= 0 {
		m.SetElement(b, i, sexp.Int(name[0]))
	}
	return c.hasRoom(m)
}

func (c cursor) storeDigit(m *interp.Machine, a []sexp.Value) sexp.Value {
	if !a[0].IsSmall() || a[0].Small()&^7 != 0 {
		return sexp.Failf(sexp.ErrIllegalArg, a[0], "an octal digit is needed")
	}
	if b, i := c.step(m); i >= 0 {
		shift := 3 * (1 - i%2)
		m.SetElement(b, i/2, fromOctal(octalCode(b.At(i/2))&^(7<<shift)|a[0].Small()<<shift))
	}
	return c.hasRoom(m)
}

func (c cursor) nextChar(m *interp.Machine, _ []sexp.Value) sexp.Value {
	b, i := c.step(m)
	if i < 0 || !b.At(i).IsSmall() {
		m.SetCdr(c.cell, sexp.Int(b.Len()))
		return sexp.Nil()
	}
	return character(m, b.At(i))
}

func (c cursor) nextDigit(m *interp.Machine, _ []sexp.Value) sexp.Value {
	b, i := c.step(m)
	if i < 0 {
		return sexp.Nil()
	}
	return sexp.Int(octalCode(b.At(i/2)) >> (3 * (1 - i%2)) & 7)
}

func readRecord(m *interp.Machine, a []sexp.Value) sexp.Value {
	b := buffer(a[0])
	if strings.TrimSpace(m.Terminal.Pending()) == "" {
		m.Terminal.SetPending("") // the end of the line that called it
	}
	fill(m, b, []rune(m.Terminal.Line("")))
	return m.T
}

func writeRecord(m *interp.Machine, a []sexp.Value) sexp.Value {
	var line []rune
	for b, i := buffer(a[0]), 0; i < b.Len() && b.At(i).IsSmall(); i++ {
		line = append(line, rune(b.At(i).Small()))
	}
	m.Terminal.Say(interp.StyleOutput, strings.TrimRight(string(line), " "))
	return m.T
}
