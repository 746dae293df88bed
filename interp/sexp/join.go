package sexp

// JoinRunes returns a string with a copy of the characters of the pieces, whose
// lengths add up to length. Unlike NewString, it needs no second copy as text.
func (h *Heap) JoinRunes(length int, pieces [][]rune) Value {
	h.Reserve(length+stringBytes/4, 4)
	runes := make([]rune, 0, length)
	for _, piece := range pieces {
		h.Poll()
		runes = append(runes, piece...)
	}
	return h.newString(&text{runes: runes, stamps: stamps{born: h.epoch}}, 0, len(runes))
}
