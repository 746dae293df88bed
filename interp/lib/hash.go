package lib

import (
	"slices"

	"lispx/interp/internal/arith"
	"lispx/interp/sexp"
)

const systemHashSize = 512

func hashTable(s *Streams) table {
	return slices.Concat(table{
		{Name: "HARRAY", Args: "N", Fn: makeHashArray,
			Help: "A new hash array with room for N links, or without N for any number."},
		{Name: "PUTHASH", Args: "KEY VALUE ARRAY",
			Help: "Links KEY to VALUE, or with NIL unlinks it. An ARRAY in a list, (ARRAY), grows when full.",
			Fn:   func(m *machine, a []value) value { putLink(m, a[0], a[1], a[2]); return a[1] }},
		{Name: "GETHASH", Args: "KEY ARRAY",
			Help: "The value linked to KEY, compared by EQ, in ARRAY or else in SYSHASHARRAY.",
			Fn:   func(m *machine, a []value) value { return hashArg(m, a[1]).Get(a[0]) }},
		{Name: "CLRHASH", Args: "ARRAY", Fn: clearLinks,
			Help: "Removes all links from ARRAY; makes a plain array a hash array."},
		{Name: "REHASH", Args: "OLD NEW", Fn: copyLinks, Help: "Puts all the links of OLD into NEW; returns NEW."},
		{Name: "MAPHASH", Args: "ARRAY FN", Template: "EVAL .. FUNCTION", Fn: mapLinks,
			Help: "Calls FN with the value and the key of each link, oldest first."},
		{Name: "DMPHASH", Args: "VAR...", Quoted: true, Template: ".. EVAL", Fn: s.dumpLinks,
			Help: "Prints forms that rebuild the hash array in each VAR when they are loaded."},
	}, later(table{
		{Name: "HASHARRAY", Args: "N", Help: "A new hash array, which grows as needed.",
			Fn: func(m *machine, _ []value) value { return m.NewHashArray(0) }},
		{Name: "SETUPHASHARRAY", Args: "VAR SIZE", Help: "Sets VAR to a new hash array, unless it holds one.",
			Fn: func(m *machine, a []value) value {
				if old := currentValue(m, a[0]); orElse(old.Car(), old).HashArray() != nil {
					return old
				}
				return setTop(m, a[0], m.NewHashArray(0))
			}},
		{Name: "HARRAYP", Args: "X", Fn: itself(func(v value) bool { return v.HashArray() != nil }),
			Help: "X if it is a hash array."},
		{Name: "HASHARRAYP", Args: "X", Help: "X if it is a hash array, or a list that starts with one.",
			Fn: itself(func(v value) bool { return v.HashArray() != nil || v.Car().HashArray() != nil })},
		{Name: "REMHASH", Args: "KEY ARRAY", Help: "Unlinks KEY in a hash array.",
			Fn: func(m *machine, a []value) value { putLink(m, a[0], sexp.Nil(), a[1]); return sexp.Nil() }},
	}))
}

func makeHashArray(m *machine, a []value) value {
	size := arith.Int(orElse(a[0], sexp.Int(0)))
	if size < 0 {
		sexp.Failf(sexp.ErrIllegalArg, a[0], "a size cannot be negative")
	}
	if int64(size) > m.HeapLimit()/8 {
		m.Reserve(size, 8)
	}
	return m.NewHashArray(size)
}

// hashHolder returns the hash array, or the list around it, that v stands for.
func hashHolder(m *machine, v value) value {
	if v.IsNil() {
		return m.Var("SYSHASHARRAY")
	}
	return v
}

func hashArg(m *machine, v value) *sexp.HashArray {
	if h := v.HashArray(); h != nil {
		return h
	}
	if v = hashHolder(m, v); v.IsCell() {
		v = v.Car()
	}
	if array := v.Array(); array != nil && array.Tag().HashArray() != nil {
		v = array.Tag()
	}
	if v.HashArray() == nil {
		sexp.Failf(sexp.ErrNotArray, v, "a hash array is needed")
	}
	return v.HashArray()
}

func putLink(m *machine, key, v, array value) {
	h := hashArg(m, array)
	if h.Len() >= h.Size() && h.Size() > 0 && !v.IsNil() && h.Get(key).IsNil() {
		h = enlarge(m, h, hashHolder(m, array))
	}
	m.SetLink(h, key, v)
}

// enlarge replaces the full array in holder, which is (array), (array . factor)
// or (array . increment).
func enlarge(m *machine, full *sexp.HashArray, holder value) *sexp.HashArray {
	if !holder.IsCell() {
		sexp.Failf(sexp.ErrHashFull, holder,
			"it holds %d links; put it in a list, (LIST (HARRAY n)), to let it grow", full.Size())
	}
	size := full.Len()
	wanted := size + size/2
	if factor, ok := holder.Cdr().Float(); ok {
		wanted = arith.Int(arith.Real(factor * float64(size)))
	} else if holder.Cdr().IsNumber() {
		wanted = size + arith.Int(holder.Cdr())
	}
	// Small steps would make filling a large array take quadratic time.
	larger := m.NewHashArray(max(wanted, size+1, size+size/4-systemHashSize))
	for key, v := range full.Links() {
		m.Poll()
		m.SetLink(larger.HashArray(), key, v)
	}
	m.SetCar(holder.Cell(), larger)
	return larger.HashArray()
}

func clearLinks(m *machine, a []value) value {
	if array := a[0].Array(); array != nil {
		m.SetTag(array, m.NewHashArray(array.Len()))
	}
	h := hashArg(m, a[0])
	for key := range h.Links() {
		m.Poll()
		m.SetLink(h, key, sexp.Nil())
	}
	return a[0]
}

func copyLinks(m *machine, a []value) value {
	hashArg(m, a[1])
	for key, v := range hashArg(m, a[0]).Links() {
		m.Poll()
		putLink(m, key, v, a[1])
	}
	return a[1]
}

func mapLinks(m *machine, a []value) value {
	array, fn := a[0], a[1]
	for key, v := range hashArg(m, array).Links() {
		m.Call(fn, v, key)
	}
	return array
}

func (s *Streams) dumpLinks(m *machine, a []value) value {
	for c := range m.Cells(a[0]) {
		name, holder := c.Car(), m.EvalAt(c)
		h := hashArg(m, holder)
		maker := m.List(m.Intern("HARRAY"), sexp.Int(h.Size()))
		if holder.IsCell() {
			maker = m.List(m.Intern("CONS"), maker, quotation(m, holder.Cdr()))
		}
		s.output.printLine(m.List(m.Intern("RPAQ"), name, maker))
		for key, v := range h.Links() {
			s.output.printLine(m.List(m.Intern("PUTHASH"), quotation(m, key), quotation(m, v), name))
		}
	}
	return sexp.Nil()
}
