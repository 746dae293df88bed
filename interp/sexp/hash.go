package sexp

import (
	"iter"
	"slices"
)

// A HashArray links keys, compared by EQ, to values other than NIL. It grows as
// needed, and keeps its links in the order in which they were made.
type HashArray struct {
	header
	index map[Value]int
	links []link
	count int // of links whose value is not NIL
	size  int
	born  stamp
}

// A link that was removed stays for a while with the value NIL, so that its
// stamp is remembered.
type link struct {
	key, value Value
	stamp      stamp
}

const linkBytes = 64

// NewHashArray returns an empty hash array. It only remembers size.
func (h *Heap) NewHashArray(size int) Value {
	h.spend(2 * linkBytes)
	return (&HashArray{header: header{kind: KindHashArray}, index: map[Value]int{}, size: size, born: h.epoch}).value()
}

// HashArray returns v's hash array, or nil.
func (v Value) HashArray() *HashArray { return unbox[HashArray](v, KindHashArray) }

// Len returns the number of links in a.
func (a *HashArray) Len() int { return a.count }

// Size returns the size that a was made with.
func (a *HashArray) Size() int { return a.size }

// Get returns the value linked to key, or NIL.
func (a *HashArray) Get(key Value) Value {
	if i, ok := a.index[key]; ok {
		return a.links[i].value
	}
	return Value{}
}

// Links yields the keys that a has now, each with its value at the time of its
// turn. The array may be changed meanwhile.
func (a *HashArray) Links() iter.Seq2[Value, Value] {
	return func(yield func(key, value Value) bool) {
		for _, l := range slices.Clone(a.links) {
			if v := a.Get(l.key); !v.IsNil() && !yield(l.key, v) {
				return
			}
		}
	}
}

// Scan is Links for one who leaves the array alone meanwhile, and so needs no copy of it.
func (a *HashArray) Scan() iter.Seq2[Value, Value] {
	return func(yield func(key, value Value) bool) {
		for _, l := range a.links {
			if !l.value.IsNil() && !yield(l.key, l.value) {
				return
			}
		}
	}
}

// SetLink links key to v, or removes the link if v is NIL.
func (h *Heap) SetLink(a *HashArray, key, v Value) {
	l := a.link(key)
	if l.stamp < h.gate {
		h.announce(&l.stamp, Place{Field: FieldLink, Owner: a.value(), Key: key}, l.value, v)
	}
	if l.value.IsNil() {
		a.count++
		h.spend(linkBytes)
	}
	if l.value = v; v.IsNil() {
		a.count--
		a.compact()
	}
}

func (a *HashArray) link(key Value) *link {
	i, ok := a.index[key]
	if !ok {
		i = len(a.links)
		a.index[key] = i
		a.links = append(a.links, link{key: key, stamp: a.born})
	}
	return &a.links[i]
}

func (a *HashArray) compact() {
	if len(a.links) < 2*a.count+4096 {
		return
	}
	a.links = slices.DeleteFunc(a.links, func(l link) bool { return l.value.IsNil() })
	a.index = make(map[Value]int, len(a.links))
	for i, l := range a.links {
		a.index[l.key] = i
	}
}
