package sexp

import (
	"errors"
	"fmt"
	"io"
	"unicode"

	"lispx/interp/syntax"
)

// A Reader makes forms of the tokens of a text. It looks at most one character ahead,
// and gives that back, so other readers can share its source.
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
	// Keep says what is kept of how a program was written.
	Keep Keep

	heap    *Heap
	syntax  *Syntax
	scanner syntax.Scanner
	cursor  syntax.Cursor // unless the source is one

	start      Position
	end        int          // of the latest token that was used
	unused     syntax.Token // was scanned too soon
	queue      []Value      // what a macro character has yet to deliver
	depth      int
	outermost  Value // the list, as far as it has been read
	overclosed bool
	folded     []byte
	written    written
}

// Keep is a set of things that a Reader can keep beyond the forms themselves.
type Keep uint8

// What can be kept.
const (
	KeepProse Keep = 1 << iota // the spelling of the words of a (* ...) that is a comment
	KeepNotes                  // marks and line comments: see Heap.CommentsIn
)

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

// NewReader returns a reader of source. If that is a *syntax.Cursor, offsets are the cursor's.
func NewReader(h *Heap, s *Syntax, source io.RuneScanner) *Reader {
	r := &Reader{heap: h, syntax: s, FoldCase: unicode.ToUpper}
	cursor, ok := source.(*syntax.Cursor)
	if !ok {
		r.cursor, cursor = syntax.Stream(source), &r.cursor
	}
	r.scanner = syntax.Scanner{Table: s.Table(), Cursor: cursor, LeaveWords: s.ReadWord != nil}
	return r
}

// ReadAll returns the forms in text.
func ReadAll(h *Heap, s *Syntax, text string) ([]Value, error) {
	return NewReader(h, s, &syntax.Cursor{Text: text, Data: true}).ReadAll()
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
	depth, lists, start := r.depth, r.scanner.Depth(), r.start // a macro character may be reading
	defer func() {
		if r.depth = depth; depth > 0 {
			r.start = start
		}
		r.scanner.Unwind(lists)
		switch e := recover().(type) {
		case nil:
		case *ReadError:
			err = e
		default:
			panic(e)
		}
	}()
	if depth == 0 {
		r.overclosed, r.outermost, r.written, r.unused.Kind = false, Value{}, written{}, syntax.End
	}
	if r.syntax.Prepare != nil {
		r.syntax.Prepare()
	}
	var it item
	r.item(&it, true)
	switch it.kind {
	case itemEnd:
		return Value{}, 0, io.EOF
	case itemClose:
		if r.overclosed = depth == 0; depth > 0 {
			r.unused = it.token // it ends the list that the macro character is in
		}
		return Value{}, it.token.Char, nil
	}
	if depth == 0 {
		r.overclosed = r.scanner.Overclosed() || r.unused.Kind == syntax.Stray
		r.finish(it.value, it.token.Line)
	}
	return it.value, 0, nil
}

// Start returns where the latest form started.
func (r *Reader) Start() Position { return r.start }

// Position returns how far the reader has come.
func (r *Reader) Position() Position { return Position{r.scanner.At, r.scanner.Line()} }

// Overclosed reports whether the latest form ended in a bracket that had no
// opening bracket to stop it.
func (r *Reader) Overclosed() bool { return r.overclosed }

// Escaped reports whether the latest word had an escape in it.
func (r *Reader) Escaped() bool { return len(r.scanner.Escaped) > 0 }

// Heap returns the heap that r reads into.
func (r *Reader) Heap() *Heap { return r.heap }

// InList reports whether the reader is inside a list, for a macro character's use.
func (r *Reader) InList() bool { return r.scanner.Depth() > 0 }

// AllowCommas has a comma be a mark outside any backquote too, if allowed says so. That
// is for text that is to be put inside one.
func (r *Reader) AllowCommas(allowed func() bool) { r.scanner.InBackquote = allowed }

// Next takes one character, for a macro character's use.
func (r *Reader) Next() (rune, bool) {
	c, ok := r.scanner.Next()
	if !ok {
		r.checkSource()
	}
	return c, ok
}

// Back gives back the character that Next just took.
func (r *Reader) Back() { r.scanner.Back() }

// checkSource tells a source that has failed from one that has come to its end.
func (r *Reader) checkSource() {
	if err := r.scanner.Err(); err != nil {
		panic(&ReadError{Position: r.Position(), Cause: err.Error()})
	}
}

func (r *Reader) unfinished(t syntax.Token, cause string) {
	r.checkSource()
	panic(&ReadError{Position: Position{t.Start, t.Line}, Cause: cause, Open: true})
}

type itemKind uint8

const (
	itemForm itemKind = iota
	itemDot
	itemClose
	itemEnd
)

type item struct {
	value Value
	token syntax.Token // the first
	kind  itemKind
}

func (r *Reader) item(it *item, outermost bool) {
	for it.kind = itemForm; ; {
		if len(r.queue) > 0 {
			it.value, r.queue, r.end = r.queue[0], r.queue[1:], r.scanner.At
			it.token = syntax.Token{Start: r.end, Line: r.scanner.Line()}
			return
		}
		t := &it.token
		if r.unused.Kind != syntax.End {
			*t, r.unused.Kind = r.unused, syntax.End
		} else {
			r.scanner.ScanInto(t)
		}
		if r.end = t.End; outermost && t.Kind != syntax.End && t.Kind != syntax.Filler {
			r.start = Position{t.Start, t.Line}
		}
		switch t.Kind {
		case syntax.Word:
			r.word(it)
		case syntax.Open:
			it.value = r.list(t)
		case syntax.Close, syntax.Stray:
			it.kind = itemClose
		case syntax.Mark:
			it.value = r.marked(t)
		case syntax.String:
			if t.Unfinished {
				r.unfinished(*t, "the string that starts here is never closed")
			}
			it.value = r.heap.NewString(string(r.scanner.Spelling))
		case syntax.Single:
			if it.value = r.heap.Intern(string(t.Char)); t.Char == '.' && !r.syntax.NoDots {
				it.kind = itemDot
			}
		case syntax.End:
			r.checkSource()
			it.kind = itemEnd
		default:
			r.pass(t)
			continue
		}
		return
	}
}

// pass deals with a token that is no element itself.
func (r *Reader) pass(t *syntax.Token) {
	switch t.Kind {
	case syntax.Comment:
		if r.OnComment != nil {
			r.OnComment(t.Start, t.End)
		}
		if r.Keep&KeepNotes != 0 {
			r.written.comment(string(r.scanner.Spelling), t.FirstOnLine)
		}
	case syntax.Macro:
		r.enter(t)
		r.heap.Descend(r.depth)
		r.queue = r.syntax.ReadMacro(r, t.Char)
		r.depth--
	}
}

func (r *Reader) enter(t *syntax.Token) {
	if r.depth++; r.depth > MaxNesting {
		cause := fmt.Sprintf("lists are nested more than %d deep", MaxNesting)
		panic(&ReadError{Position: Position{t.Start, t.Line}, Cause: cause})
	}
}

// list reads the rest of a list. A dot counts only before the last element;
// anywhere else it is an atom, or with StrictDots an error.
func (r *Reader) list(opener *syntax.Token) Value {
	r.enter(opener)
	var b Builder
	var beforeDot *Cell
	sinceDot, dots, outermost := 0, 0, r.scanner.Depth() == 1
	if r.Keep&KeepNotes != 0 {
		r.written.open()
	}
	var it item
	for r.item(&it, false); it.kind != itemClose; r.item(&it, false) {
		switch r.heap.Poll(); it.kind {
		case itemEnd:
			panic(&ReadError{Position: r.start, Cause: opening(r.outermost) + " is never closed", Open: true})
		case itemDot:
			dots++
		}
		if sinceDot++; it.kind == itemDot && b.last != nil && (beforeDot == nil || sinceDot > 1) {
			beforeDot, sinceDot = b.last, 0
		}
		if b.Add(r.heap, it.value); outermost {
			r.outermost = b.head
		}
		if r.OnElement != nil {
			r.OnElement(b.last, it.token.Start, r.end)
		}
		if r.Keep != 0 {
			r.written.element(b.head.Cell(), b.last, it.token.Line, r.scanner.Line())
		}
	}
	if r.Keep&KeepNotes != 0 {
		r.written.close(b.head.Cell(), b.last)
	}
	if beforeDot != nil && sinceDot == 1 {
		r.heap.SetCdr(beforeDot, b.last.car)
		dots--
	}
	if dots > 0 && r.syntax.StrictDots {
		cause := "a dot may stand only before the last element of a list"
		panic(&ReadError{Position: Position{opener.Start, opener.Line}, Cause: cause})
	}
	r.depth--
	return b.List()
}

// opening names a list by its first words.
func opening(list Value) string {
	text := "the list ("
	for i := 0; i < 2 && list.IsCell() && !list.Car().IsCell(); i++ {
		text += list.Car().String() + " "
		list = list.Cdr()
	}
	return text + "..."
}

// marked reads the form after a mark. A mark that has none is an atom.
func (r *Reader) marked(mark *syntax.Token) Value {
	text, head := r.syntax.markOf(mark.Char, mark.End-mark.Start)
	r.enter(mark)
	var it item
	r.item(&it, false)
	r.depth--
	switch it.kind {
	case itemClose:
		r.unused, r.end = it.token, mark.End
		return r.heap.Intern(text)
	case itemEnd:
		r.unfinished(*mark, "nothing follows the quote")
	}
	list := r.heap.List(r.heap.Intern(head), it.value)
	if r.OnElement != nil {
		r.OnElement(list.Cell(), mark.Start, mark.End)
		r.OnElement(list.Cdr().Cell(), it.token.Start, r.end)
	}
	if r.Keep&KeepNotes != 0 && text[len(text)-1] == '\'' {
		r.heap.mark(list.Cell())
	}
	return list
}
