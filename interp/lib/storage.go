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
		{Name: "RECLAIM", Reach: interp.Outside, Args: "TYPE", Fn: c.reclaim,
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

const cellBytes = 24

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

type tally struct{ items, bytes int }

// takeCensus counts, by type number, what can be reached from the atoms and the stack.
func takeCensus(m *machine) map[int]tally {
	types, texts, census := map[int]tally{}, map[*rune]bool{}, m.NewCensus()
	count := func(number, items, bytes int) {
		types[number] = tally{types[number].items + items, types[number].bytes + bytes}
	}
	census.Visit = func(v value, size int64) {
		items, bytes := 1, int(size)
		switch m.Poll(); v.Kind() {
		case sexp.KindSymbol:
			name := v.Symbol().Name()
			count(typeName, len([]rune(name)), len(name))
			bytes -= len(name)
		case sexp.KindString:
			if text, _ := v.Str().Shared(); len(text) > 0 && !texts[&text[0]] {
				texts[&text[0]] = true
				count(typeCharacters, len(text), 4*len(text))
				bytes -= 4 * len(text)
			}
		case sexp.KindArray:
			items = v.Array().Len()
		case sexp.KindHashArray:
			items = v.HashArray().Len()
		case sexp.KindObject:
			return
		}
		count(typeNumber(v), items, bytes)
	}
	census.Workspace()
	return types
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
