package sexp

// An Array is a row of values with a tag. The tag is free for whoever makes the
// array, to tell a record, a closure or a dialect's array from a plain one.
type Array struct {
	header
	elements []Value
	stamps   stamps
	tag      Value
	tagStamp stamp
}

// NewArray returns an array of length elements, all fill.
func (h *Heap) NewArray(length int, fill, tag Value) Value {
	h.Reserve(length, 8)
	a := &Array{header{kind: KindArray}, make([]Value, length), stamps{born: h.epoch}, tag, h.epoch}
	if !fill.IsNil() {
		for i := range a.elements {
			a.elements[i] = fill
		}
	}
	return a.value()
}

// Array returns v's array, or nil.
func (v Value) Array() *Array { return unbox[Array](v, KindArray) }

// Len returns the number of elements in a.
func (a *Array) Len() int { return len(a.elements) }

// At returns the element at index i, counted from 0.
func (a *Array) At(i int) Value { return a.elements[i] }

// Tag returns the tag of a.
func (a *Array) Tag() Value { return a.tag }

// SetElement replaces the element at index i, counted from 0.
func (h *Heap) SetElement(a *Array, i int, v Value) {
	if a.stamps.born < h.gate {
		if s := a.stamps.at(i, len(a.elements)); *s < h.gate {
			h.announce(s, Place{Field: FieldElement, Owner: a.value(), Index: int32(i)}, a.elements[i], v)
		}
	}
	a.elements[i] = v
}

// SetTag replaces the tag of a.
func (h *Heap) SetTag(a *Array, v Value) {
	h.announce(&a.tagStamp, Place{Field: FieldTag, Owner: a.value()}, a.tag, v)
	a.tag = v
}
