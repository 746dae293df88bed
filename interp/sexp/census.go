package sexp

import (
	"iter"
	"math"
	"slices"
)

// A Census measures the memory that values keep alive. Each object is counted once,
// for the first values that reach it. So after Workspace, what Add counts is what
// would be freed if those values were let go. An Object counts as if it were empty.
//
// Go's collector moves nothing, so an object is known by its address: one bit each,
// where a map of values would be larger than the heap that it measures.
type Census struct {
	// Visit, if set, is told of each object that is counted, and of its size.
	Visit func(v Value, bytes int64)

	h     *Heap
	pages map[uint64]*censusPage
	last  *censusPage   // most objects lie beside the one before
	tried []*censusPage // those with bits in trial
	todo  []Value
}

const pageWords = 1024

// A censusPage has a bit for each word of a stretch of memory. What the Add under way
// has reached is kept apart, since it may turn out to be too much.
type censusPage struct {
	number         uint64
	counted, trial [pageWords / 64]uint64
	tried          bool
}

// NewCensus returns a census that has counted nothing. It is good until Lisp runs again.
func (h *Heap) NewCensus() *Census { return &Census{h: h, pages: map[uint64]*censusPage{}} }

// Exclude has the census neither count a cell nor look into it.
func (c *Census) Exclude(cell *Cell) {
	c.reach(cell.Value().Address())
	c.settle(true)
}

// Workspace counts all that the symbols and their bindings hold.
func (c *Census) Workspace() int64 {
	var roots []Value
	for s := range c.h.Symbols() {
		roots = append(roots, s.Atom(), c.h.TopValue(s))
	}
	for i := range c.h.Bindings() {
		roots = append(roots, c.h.BindingValue(i))
	}
	bytes, _ := c.Add(slices.Values(roots), math.MaxInt64)
	return bytes
}

// Add counts what the values reach. If that is more than limit bytes it gives up,
// and leaves all of it uncounted.
func (c *Census) Add(values iter.Seq[Value], limit int64) (bytes int64, fits bool) {
	for v := range values {
		for c.push(v); len(c.todo) > 0 && bytes <= limit; {
			next := c.todo[len(c.todo)-1]
			c.todo = c.todo[:len(c.todo)-1]
			size := c.open(next)
			if bytes += size; c.Visit != nil {
				c.Visit(next, size)
			}
		}
		if bytes > limit {
			break
		}
	}
	c.todo = c.todo[:0]
	c.settle(bytes <= limit)
	return bytes, bytes <= limit
}

func (c *Census) push(v Value) {
	if !v.IsNil() && !v.IsSmall() && v != unbound() && c.reach(v.Address()) {
		c.todo = append(c.todo, v)
	}
}

// open returns the size of one object, and pushes the values in it.
func (c *Census) open(v Value) int64 {
	const boxBytes = 32
	switch v.Kind() {
	case KindCell:
		c.push(v.Cdr())
		c.push(v.Car())
		return cellBytes
	case KindSymbol:
		s := v.Symbol()
		c.push(s.value)
		c.push(s.plist)
		c.push(s.def)
		return symbolBytes + int64(len(s.name))
	case KindBig:
		return boxBytes + int64(v.Big().BitLen()/8)
	case KindString:
		if text := v.Str().text; c.reach(text.address()) {
			return stringBytes + 4*int64(len(text.runes)+len(text.stamps.each))
		}
	case KindArray:
		a := v.Array()
		for _, element := range a.elements {
			c.push(element)
		}
		c.push(a.tag)
		return 2*boxBytes + int64(8*len(a.elements)+4*len(a.stamps.each))
	case KindHashArray:
		links := v.HashArray().links
		for _, l := range links {
			c.push(l.key)
			c.push(l.value)
		}
		return linkBytes * int64(2+len(links))
	}
	return boxBytes
}

// reach notes the object at an address, and reports whether it is new.
func (c *Census) reach(address uint64) bool {
	word := address / 8 // which drops a value's tag
	if number := word / pageWords; c.last == nil || c.last.number != number {
		if c.last = c.pages[number]; c.last == nil {
			c.last = &censusPage{number: number}
			c.pages[number] = c.last
		}
	}
	p, i, bit := c.last, word%pageWords/64, uint64(1)<<(word%64)
	if (p.counted[i]|p.trial[i])&bit != 0 {
		return false
	}
	if p.trial[i] |= bit; !p.tried {
		p.tried, c.tried = true, append(c.tried, p)
	}
	return true
}

// settle ends a trial, and keeps what it reached or else forgets that.
func (c *Census) settle(keep bool) {
	for _, p := range c.tried {
		for i := 0; keep && i < len(p.trial); i++ {
			p.counted[i] |= p.trial[i]
		}
		clear(p.trial[:])
		p.tried = false
	}
	c.tried = c.tried[:0]
}
