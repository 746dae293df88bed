package sexp

import (
	"cmp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"lispx/interp/syntax"
)

// A Printer writes values as text. Circular structure prints finitely: a list
// met again is shown as &, and a tail met again as --.
type Printer struct {
	Syntax   *Syntax
	Readable bool // with the escapes and quotes that make it read back
	Radix    int  // of integers; 0 means 10

	// AsWritten asks for a program's text rather than for data: a quotation has its mark
	// if it was written with one, and a comment has no more escapes than it needs.
	AsWritten bool
	// Quotes gives every quotation a mark.
	Quotes bool
	// InBackquote says that what is printed is a part of a backquote, so that commas are marks.
	InBackquote bool

	Level     int  // lists nested deeper print as &; 0 means no limit
	Length    int  // elements past it print as --; 0 means no limit
	Width     int  // a line is broken between elements to stay within it; 0 means never
	Column    int  // where the line stands; printing keeps it up to date
	BreakList bool // break the line between adjacent lists

	// Flush, if set, is given long output in pieces, so that none is held whole.
	Flush func(text string)

	heap   *Heap
	out    []byte
	seen   map[*Cell]bool // only if the value is circular
	budget int            // the cells that may still be printed, if brief
}

const flushBytes = 8 << 10

// Print returns the text of v, or the part of it that Flush was not given.
func (p *Printer) Print(h *Heap, v Value) string {
	p.heap, p.out, p.seen = h, p.out[:0], nil
	if v.IsCell() && (p.Level == 0 || p.Length == 0) && h.Circular(v) {
		p.seen = map[*Cell]bool{}
	}
	p.value(v, nil, p.Outermost(), 1, false)
	return string(p.out)
}

// String returns v in INTERLISP's syntax for a message, cut short if it is large.
func (v Value) String() string { return brief(v, true) }

func brief(v Value, readable bool) string {
	const cells, chars = 100, 1000
	p := Printer{Syntax: Interlisp(), Readable: readable, Level: 12, Length: 30, budget: cells, heap: new(Heap)}
	p.heap.limit = defaultLimit
	p.value(v, nil, p.Outermost(), 1, false)
	if len(p.out) > chars {
		return strings.ToValidUTF8(string(p.out[:chars]), "") + "..."
	}
	return string(p.out)
}

// Atom returns the text of anything but a list.
func (p *Printer) Atom(v Value) string {
	if p.Syntax.FormatOther != nil {
		if text, ok := p.Syntax.FormatOther(v, p.Readable); ok {
			return text
		}
	}
	switch v.Kind() {
	case KindSymbol:
		if v.IsNil() {
			return p.Syntax.NilText
		}
		return p.symbol(v.Symbol().name)
	case KindInteger, KindBig, KindFloat:
		radix := p.Radix
		if radix == 0 {
			radix = 10
		}
		return p.Syntax.FormatNumber(v, radix, p.Readable)
	case KindString:
		return p.string(v.Str())
	case KindObject:
		return v.Object().PrintName()
	}
	return "#" + strconv.FormatUint(v.Address()>>3&(1<<30-1), 8)
}

func (p *Printer) symbol(name string) string {
	if !p.Readable || p.Syntax.EscapeChar == 0 {
		return name
	}
	var escaped []byte
	for i, c := range name {
		class := p.Syntax.ClassOf(c)
		special := class != Letter && class != Quote || i == 0 && p.misleads(name, c)
		if special && escaped == nil {
			escaped = append(make([]byte, 0, len(name)+4), name[:i]...)
		}
		if special {
			escaped = utf8.AppendRune(escaped, p.Syntax.EscapeChar)
		}
		if escaped != nil {
			escaped = utf8.AppendRune(escaped, c)
		}
	}
	if escaped == nil {
		return name
	}
	return string(escaped)
}

// misleads reports whether a name would read as a number, a dot or a quotation.
func (p *Printer) misleads(name string, first rune) bool {
	if unicode.IsLetter(first) {
		return false
	}
	if name == "." || p.Syntax.ClassOf(first) == Quote && len(name) > 1 || len(name) > maxDigits ||
		first == '`' && p.Syntax.has(syntax.Backquotes, first) {
		return true
	}
	_, isNumber := p.Syntax.ParseNumber(name)
	return isNumber
}

func (p *Printer) string(s *String) string {
	if !p.Readable {
		return s.Text()
	}
	var b strings.Builder
	b.WriteByte('"')
	for _, c := range s.Runes() {
		switch class := p.Syntax.ClassOf(c); {
		case p.Syntax.Doubled && c == '"':
			b.WriteByte('"')
		case !p.Syntax.Doubled && (c == '"' || class == Escape || class == FontChange):
			b.WriteRune(p.Syntax.EscapeChar)
		}
		b.WriteRune(c)
	}
	b.WriteByte('"')
	return b.String()
}

// value prints v, after a space or a line break if spaced is set. For at, see Element.
func (p *Printer) value(v Value, at *Cell, in Context, depth int, spaced bool) {
	c := v.Cell()
	switch {
	case c == nil:
		text := p.Element(v, at, in)
		p.word(text, spaced && (text != "" || v.Object() == nil)) // an object without a name takes no room
	case p.Level > 0 && depth > p.Level || p.seen[c]:
		p.word(cmp.Or(p.Syntax.TooDeep, "&"), spaced)
	default:
		p.heap.descend(depth)
		mark, inside := p.Mark(p.heap, v, in)
		if mark != "" && p.seen == nil {
			p.word(mark, spaced)
			p.value(v.Nth(1), nil, inside, depth+1, false)
			return
		}
		p.word("(", spaced)
		p.elements(c, inside, depth)
		p.word(")", false)
	}
}

func (p *Printer) elements(c *Cell, in Context, depth int) {
	var at *Cell
	afterList := false
	for n := 0; ; n++ {
		if p.seen != nil {
			p.seen[c] = true
		}
		if p.budget > 1 {
			p.budget--
		}
		spaced := n > 0
		if p.BreakList && afterList && c.car.IsCell() {
			p.word("\n", false)
			spaced = false
		}
		afterList = c.car.IsCell()
		p.value(c.car, at, in, depth+1, spaced)
		next := c.Next()
		switch {
		case c.cdr.IsNil():
			return
		case next == nil || p.seen == nil && p.IsMarkedTail(c.cdr, in):
			p.word(".", true)
			p.value(c.cdr, c, in, depth, true)
			return
		case n+1 == p.Length || p.budget == 1 || p.seen[next]:
			p.word(cmp.Or(p.Syntax.TooLong, "--"), true)
			return
		}
		c, at = next, next
	}
}

func (p *Printer) word(text string, spaced bool) {
	length := utf8.RuneCountInString(text)
	switch {
	case !spaced:
	case p.Width > 0 && p.Column+1+length > p.Width:
		p.out, p.Column = append(p.out, '\n'), 0
	default:
		p.out = append(p.out, ' ')
		p.Column++
	}
	if i := strings.LastIndexByte(text, '\n'); i >= 0 {
		p.Column, length = 0, utf8.RuneCountInString(text[i+1:])
	}
	p.Column += length
	if p.Flush == nil && len(p.out)+len(text) > cap(p.out) {
		p.heap.Reserve(len(p.out)+len(text), 4) // it grows, and is then copied
	}
	if p.out = append(p.out, text...); p.Flush != nil && len(p.out) > flushBytes {
		p.Flush(string(p.out))
		p.out = p.out[:0]
	}
	p.heap.Poll()
}
