package sexp

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode"
)

// A Reader reads forms from text. It looks at most one character ahead, and
// gives that back, so other readers can share its source.
type Reader struct {
	// Fold, if set, is given each word that has unescaped letters of another
	// case than FoldCase gives, as it is spelt and as it would be folded, and
	// reports whether to fold it.
	Fold func(spelt, folded string) bool
	// FoldCase maps a letter to its usual case. It is unicode.ToUpper at first.
	FoldCase func(rune) rune
	// OnElement, if set, is told each new cell and the bytes that its car took.
	// A list that a bracket further out ends, ends at that bracket.
	OnElement func(c *Cell, start, end int)
	// OnComment, if set, is told the bytes that each line comment takes.
	OnComment func(start, end int)

	heap   *Heap
	syntax *Syntax
	source io.RuneScanner

	offset, line int
	last, before rune // the latest characters read
	lastSize     int
	start        Position
	closer       rune // has ended a list, and is to end more
	stray        rune
	escaped      bool
	word, folded []byte
	queue        []Value // what a macro character has yet to deliver
	depth        int
	brackets     []rune // the openers of the unfinished lists
}

// A Position is a place in a text.
type Position struct {
	Offset int // in bytes, from 0
	Line   int // from 1
}

// A ReadError says why a text could not be read.
type ReadError struct {
	Position        // where the faulty form or string starts
	Cause    string // in plain words
	Open     bool   // more text could complete the form
}

func (e *ReadError) Error() string { return fmt.Sprintf("line %d: %s", e.Line, e.Cause) }

// NewReader returns a reader of source.
func NewReader(h *Heap, syntax *Syntax, source io.RuneScanner) *Reader {
	return &Reader{heap: h, syntax: syntax, source: source, line: 1, FoldCase: unicode.ToUpper}
}

// ReadAll returns the forms in text.
func ReadAll(h *Heap, syntax *Syntax, text string) ([]Value, error) {
	return NewReader(h, syntax, strings.NewReader(text)).ReadAll()
}

// ReadAll returns the remaining forms, and on an error those before it.
func (r *Reader) ReadAll() ([]Value, error) {
	var forms []Value
	for {
		form, err := r.Read()
		if errors.Is(err, io.EOF) {
			return forms, nil
		}
		if err != nil {
			return forms, err
		}
		forms = append(forms, form)
	}
}

// Read returns the next form. Closing characters that close nothing are passed
// over. The error is io.EOF at the end of the text, or else a *ReadError.
func (r *Reader) Read() (Value, error) {
	for {
		form, closer, err := r.ReadOrClose()
		if closer == 0 || err != nil {
			return form, err
		}
	}
}

// ReadOrClose is Read, but returns a closing character that comes before any form.
func (r *Reader) ReadOrClose() (form Value, closer rune, err error) {
	depth, brackets, start := r.depth, len(r.brackets), r.start // a macro character may be reading
	defer func() {
		r.depth, r.brackets = depth, r.brackets[:brackets]
		if depth > 0 {
			r.start = start
		}
		switch e := recover().(type) {
		case nil:
		case *ReadError:
			err = e
		default:
			panic(e)
		}
	}()
	if depth == 0 {
		r.closer, r.stray = 0, 0
	}
	if r.syntax.Prepare != nil {
		r.syntax.Prepare()
	}
	item := r.item(true)
	if depth == 0 {
		r.stray, r.closer = r.closer, 0
	}
	switch item.kind {
	case itemEnd:
		return Value{}, 0, io.EOF
	case itemClose:
		return Value{}, r.last, nil
	}
	return item.value, 0, nil
}

// Start returns where the latest form started.
func (r *Reader) Start() Position { return r.start }

// Position returns how far the reader has come.
func (r *Reader) Position() Position { return Position{r.offset, r.line} }

// Overclosed reports whether the latest form ended in a bracket that had no
// opening bracket to stop it.
func (r *Reader) Overclosed() bool { return r.stray != 0 }

// Escaped reports whether the latest word had an escape in it.
func (r *Reader) Escaped() bool { return r.escaped }

// Heap returns the heap that r reads into.
func (r *Reader) Heap() *Heap { return r.heap }

// Next takes one character, for a macro character's use.
func (r *Reader) Next() (rune, bool) {
	c, size, err := r.source.ReadRune()
	if err != nil {
		if !errors.Is(err, io.EOF) {
			panic(&ReadError{Position: r.Position(), Cause: err.Error()})
		}
		return 0, false
	}
	r.offset += size
	r.before, r.last, r.lastSize = r.last, c, size
	if r.endedLine() {
		r.line++
	}
	return c, true
}

// Back gives back the character that Next just took.
func (r *Reader) Back() {
	if r.source.UnreadRune() != nil {
		return
	}
	if r.endedLine() {
		r.line--
	}
	r.offset -= r.lastSize
	r.last = r.before
}

// peek returns the next character, or -1 at the end of the text.
func (r *Reader) peek() rune {
	c, ok := r.Next()
	if !ok {
		return -1
	}
	r.Back()
	return c
}

func (r *Reader) inNumber(word []byte, c rune) bool {
	return r.syntax.InNumber != nil && r.syntax.InNumber(string(word), c)
}

func (r *Reader) endedLine() bool { return r.last == '\r' || r.last == '\n' && r.before != '\r' }

type itemKind uint8

const (
	itemForm itemKind = iota
	itemDot
	itemClose // r.closer holds the character
	itemEnd
)

type item struct {
	value Value
	kind  itemKind
	start int
}

func (r *Reader) item(outermost bool) item {
	for {
		if len(r.queue) > 0 {
			form := r.queue[0]
			r.queue = r.queue[1:]
			return item{value: form, start: r.offset}
		}
		if r.closer != 0 {
			return item{kind: itemClose}
		}
		at := r.Position()
		c, ok := r.Next()
		if !ok {
			return item{kind: itemEnd}
		}
		class := r.syntax.ClassOf(c)
		if class == Space {
			continue
		}
		if outermost {
			r.start = at
		}
		if it, ok := r.dispatch(c, class, at); ok {
			it.start = at.Offset
			return it
		}
	}
}

func (r *Reader) dispatch(c rune, class Class, at Position) (it item, found bool) {
	switch class {
	case FontChange:
		r.Next()
		return it, false
	case Comment:
		r.skipLine(at.Offset)
		return it, false
	case Macro, LeadingMacro:
		r.enter(at)
		r.heap.Descend(r.depth)
		r.queue = r.syntax.ReadMacro(r, c)
		r.depth--
		return it, false
	case Open, OpenBracket:
		it.value = r.list(c, at)
	case Close, CloseBracket:
		r.closer, it.kind = c, itemClose
	case StringQuote:
		it.value = r.string(c, at)
	case Quote, QuoteMark:
		it.value = r.quoted(c, at)
	case Single:
		if next := r.peek(); '0' <= next && next <= '9' && r.inNumber(nil, c) {
			return r.atom(c, at), true
		}
		if it.value = r.heap.Intern(string(c)); c == '.' && !r.syntax.NoDots {
			it.kind = itemDot
		}
	default:
		if r.syntax.ReadWord == nil {
			return r.atom(c, at), true
		}
		var dot bool
		if it.value, dot = r.syntax.ReadWord(r, c); dot {
			it.kind = itemDot
		}
	}
	return it, true
}

func (r *Reader) skipLine(start int) {
	for c, ok := r.Next(); ok; c, ok = r.Next() {
		if c == '\n' || c == '\r' {
			r.Back()
			break
		}
	}
	if r.OnComment != nil {
		r.OnComment(start, r.offset)
	}
}

func (r *Reader) enter(at Position) {
	if r.depth++; r.depth > MaxNesting {
		panic(&ReadError{Position: at, Cause: fmt.Sprintf("lists are nested more than %d deep", MaxNesting)})
	}
}

// list reads the rest of a list. A dot counts only before the last element;
// anywhere else it is an atom, or with StrictDots an error.
func (r *Reader) list(opener rune, at Position) Value {
	r.enter(at)
	r.brackets = append(r.brackets, opener)
	var b Builder
	var beforeDot *Cell
	sinceDot, dots := 0, 0
	for {
		r.heap.Poll()
		it := r.listItem(&b)
		if it.kind == itemClose {
			break
		}
		if it.kind == itemDot {
			dots++
		}
		if sinceDot++; it.kind == itemDot && b.last != nil && (beforeDot == nil || sinceDot > 1) {
			beforeDot, sinceDot = b.last, 0
		}
		b.Add(r.heap, it.value)
		if r.OnElement != nil {
			r.OnElement(b.last, it.start, r.offset)
		}
	}
	if beforeDot != nil && sinceDot == 1 {
		r.heap.SetCdr(beforeDot, b.last.car)
		dots--
	}
	if dots > 0 && r.syntax.StrictDots {
		panic(&ReadError{Position: at, Cause: "a dot may stand only before the last element of a list"})
	}
	if r.stopsAt(opener) {
		r.closer = 0
	}
	r.brackets = r.brackets[:len(r.brackets)-1]
	r.depth--
	return b.List()
}

// listItem reads an element of the list that b holds so far. If the text ends
// there, the error names the outermost list, and the one inside it as a hint.
func (r *Reader) listItem(b *Builder) item {
	if len(r.brackets) == 1 {
		defer func() {
			if e := recover(); e != nil {
				if unclosed, ok := e.(*ReadError); ok && unclosed.Cause == "" {
					unclosed.Cause = opening(b.List()) + " is never closed"
				}
				panic(e)
			}
		}()
	}
	it := r.item(false)
	if it.kind == itemEnd {
		panic(&ReadError{Position: r.start, Open: true})
	}
	return it
}

func opening(list Value) string {
	text := "the list ("
	for i := 0; i < 2 && list.IsCell() && !list.Car().IsCell(); i++ {
		text += list.Car().String() + " "
		list = list.Cdr()
	}
	return text + "..."
}

// stopsAt reports whether the pending closer is used up by the list that
// opener began.
func (r *Reader) stopsAt(opener rune) bool {
	if r.syntax.PairedClose {
		return r.closer-opener == 1 || r.closer-opener == 2 // () [] <> {}
	}
	return r.syntax.ClassOf(r.closer) == Close || r.syntax.ClassOf(opener) == OpenBracket
}

func (r *Reader) quoted(mark rune, at Position) Value {
	alone := r.heap.Intern(string(mark))
	if r.syntax.ClassOf(mark) == Quote {
		if c := r.peek(); c < 0 || r.syntax.ClassOf(c) == Space {
			return alone
		}
	}
	r.enter(at)
	it := r.item(false)
	r.depth--
	switch it.kind {
	case itemClose:
		return alone
	case itemEnd:
		panic(&ReadError{Position: at, Cause: "nothing follows the quote", Open: true})
	}
	return r.heap.List(r.heap.Intern(r.syntax.QuoteName), it.value)
}

// InList reports whether the reader is inside a list, for a macro character's use.
func (r *Reader) InList() bool { return len(r.brackets) > 0 }
