package lib

import (
	"fmt"
	"maps"
	"runtime"
	"runtime/metrics"
	"slices"

	"lispx/interp"
	"lispx/interp/internal/arith"
	"lispx/interp/sexp"
)

func storageTable(s *Streams) table {
	c := &collector{message: s.m.T}
	return table{
		{Name: "NTYP", Args: "X", Help: "The type number of X: 8 for a list, 12 for an atom, and so on.",
			Fn: func(_ *machine, a []value) value { return sexp.Int(typeNumber(a[0])) }},
		{Name: "TYPEP", Args: "X N", Help: "T if the type number of X is N.",
			Fn: func(m *machine, a []value) value { return m.Bool(sexp.Int(typeNumber(a[0])) == a[1]) }},
		{Name: "RECLAIM", Args: "TYPE", Fn: c.reclaim,
			Help: "Collects all garbage now; returns how many list cells would still fit in the heap."},
		{Name: "GCGAG", Args: "MESSAGE",
			Help: "Sets what RECLAIM prints: T for its usual words, NIL for nothing; returns the old setting.",
			Fn:   func(_ *machine, a []value) value { old := c.message; c.message = a[0]; return old }},
		{Name: "STORAGE", Args: "FLG", Fn: s.printStorage,
			Help: "Prints, by type number, how many items are in use and the bytes that they take."},
	}
}

// The manual's type numbers.
const (
	typeArray      = 1
	typeStack      = 2
	typeList       = 8
	typeAtom       = 12
	typeFloat      = 16
	typeLarge      = 18
	typeSmall      = 20
	typeString     = 24
	typeName       = 28
	typeCharacters = 30
)

func typeNumber(v value) int {
	switch {
	case v.IsCell():
		return typeList
	case v.IsLitAtom():
		return typeAtom
	case v.IsSmall():
		return typeSmall
	case v.IsInteger():
		return typeLarge
	case v.IsNumber():
		return typeFloat
	case v.Str() != nil:
		return typeString
	}
	switch v.Object().(type) {
	case stackPosition, *stackSlot:
		return typeStack
	}
	return typeArray
}

// The bytes that Go gives to each.
const (
	cellBytes   = 24
	atomBytes   = 64
	boxBytes    = 16
	stringBytes = 48
	linkBytes   = 64
)

func metric(name string) metrics.Value {
	sample := []metrics.Sample{{Name: name}}
	metrics.Read(sample)
	return sample[0].Value
}

func bytesInUse() int64 { return int64(metric("/memory/classes/heap/objects:bytes").Uint64()) }

// Go collects all the time and unannounced, so only RECLAIM prints the message.
type collector struct{ message value }

func (c *collector) reclaim(m *machine, a []value) value {
	title := fmt.Sprintf("GC: %d", arith.Int(orElse(a[0], sexp.Int(typeList))))
	before := bytesInUse()
	runtime.GC()
	after := bytesInUse()
	free := max(0, m.HeapLimit()-after) / cellBytes
	if c.message != m.T {
		title = printName(m, c.message, false)
	}
	if !c.message.IsNil() {
		m.Terminal.Say(interp.StyleRemark,
			fmt.Sprintf("%s\n%d, %d FREE WORDS", title, max(0, before-after)/cellBytes, free))
	}
	return sexp.Int(free)
}

// A census counts what can be reached from the atoms and the stack.
type census struct {
	types map[int]*tally
	seen  map[uint64]*[1 << 10]bool // by address: a table of values would be as large as the heap
	texts map[*rune]bool
	todo  []value
}

type tally struct{ items, bytes int }

func (c *census) count(number, items, bytes int) {
	if c.types[number] == nil {
		c.types[number] = new(tally)
	}
	c.types[number].items += items
	c.types[number].bytes += bytes
}

func (c *census) reach(v value) {
	if v.IsNil() || v.IsSmall() {
		return
	}
	word := v.Address() / 8
	page := c.seen[word>>10]
	if page == nil {
		page = new([1 << 10]bool)
		c.seen[word>>10] = page
	}
	if !page[word%(1<<10)] {
		page[word%(1<<10)] = true
		c.todo = append(c.todo, v)
	}
}

func (c *census) visit(m *machine, v value) {
	switch v.Kind() {
	case sexp.KindCell:
		c.count(typeList, 1, cellBytes)
		c.reach(v.Cdr())
		c.reach(v.Car())
	case sexp.KindSymbol:
		s := v.Symbol()
		c.count(typeAtom, 1, atomBytes)
		c.count(typeName, len([]rune(s.Name())), len(s.Name()))
		c.reach(m.TopValue(s))
		c.reach(s.Plist())
		c.reach(s.Def())
	case sexp.KindString:
		c.count(typeString, 1, stringBytes)
		if text, _ := v.Str().Shared(); len(text) > 0 && !c.texts[&text[0]] {
			c.texts[&text[0]] = true
			c.count(typeCharacters, len(text), 4*len(text))
		}
	case sexp.KindArray:
		c.count(typeArray, v.Array().Len(), 8*v.Array().Len())
		c.reach(v.Array().Tag())
		for i := range v.Array().Len() {
			m.Poll()
			c.reach(v.Array().At(i))
		}
	case sexp.KindHashArray:
		for key, linked := range v.HashArray().Links() {
			m.Poll()
			c.count(typeArray, 1, linkBytes)
			c.reach(key)
			c.reach(linked)
		}
	case sexp.KindBig:
		c.count(typeLarge, 1, boxBytes+v.Big().BitLen()/8)
	case sexp.KindInteger, sexp.KindFloat:
		c.count(typeNumber(v), 1, boxBytes)
	}
}

func takeCensus(m *machine) map[int]*tally {
	c := census{types: map[int]*tally{}, seen: map[uint64]*[1 << 10]bool{}, texts: map[*rune]bool{}}
	for s := range m.Symbols() {
		c.reach(s.Atom())
	}
	for i := range m.Bindings() {
		m.Poll()
		c.reach(m.BindingValue(i))
	}
	for len(c.todo) > 0 {
		m.Poll()
		v := c.todo[len(c.todo)-1]
		c.todo = c.todo[:len(c.todo)-1]
		c.visit(m, v)
	}
	return c.types
}

func (s *Streams) printStorage(m *machine, _ []value) value {
	const row = "%-4v %12v %12v\n"
	types := takeCensus(m)
	var sum tally
	text := fmt.Sprintf(row, "TYPE", "USED", "ASSIGNED")
	for _, number := range slices.Sorted(maps.Keys(types)) {
		t := types[number]
		text += fmt.Sprintf(row, number, t.items, t.bytes)
		sum = tally{sum.items + t.items, sum.bytes + t.bytes}
	}
	if text += fmt.Sprintf(row, "SUM", sum.items, sum.bytes); s.output.IsTerminal() {
		m.Terminal.Write(interp.StyleRemark, text) // which the history keeps
	} else {
		s.output.Write(text)
	}
	return sexp.Nil()
}
