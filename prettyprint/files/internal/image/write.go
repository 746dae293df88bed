package image

import (
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"math"

	"lispx/interp"
	"lispx/interp/sexp"
)

// An object is a value, or the characters of strings.
type object struct {
	value sexp.Value
	text  bool
}

type writer struct {
	*Baseline
	out     []byte
	objects []object // all that were given a number, which is their index
	numbers map[sexp.Value]int
	texts   map[*rune]int
}

// Write returns the image of the workspace.
func (b *Baseline) Write() []byte {
	w := &writer{Baseline: b, numbers: map[sexp.Value]int{}, texts: map[*rune]int{}}
	w.out = fmt.Appendf(nil, "%s%d %s\n", magic, version, b.m.Dialect.Name)
	for s := range b.m.Symbols() {
		if w.changed(s) != 0 {
			w.number(s.Atom())
		}
	}
	// Writing an object numbers its parts, which are written in their turn. So no
	// depth of structure takes any stack.
	for i := 0; i < len(w.objects); i++ {
		b.m.Poll()
		w.object(w.objects[i])
	}
	return binary.LittleEndian.AppendUint32(w.out, crc32.ChecksumIEEE(w.out))
}

// changed returns a bit for each part of the state of s that has to be written.
func (w *writer) changed(s *sexp.Symbol) (parts int) {
	given := w.of(s)
	for i, v := range stateOf(w.m, s) {
		// A list or an array may have been changed in place.
		mutable := !v.IsAtom() && v.Object() == nil
		if (v != given[i] || mutable) && (i > 0 || !w.running[s]) {
			parts |= 1 << i
		}
	}
	return parts
}

func (w *writer) number(v sexp.Value) int {
	n, ok := w.numbers[v]
	if !ok {
		n = len(w.objects)
		w.numbers[v], w.objects = n, append(w.objects, object{value: v})
	}
	return n
}

func (w *writer) counts(counts ...int) {
	for _, n := range counts {
		w.out = binary.AppendUvarint(w.out, uint64(n))
	}
}

func (w *writer) text(kind int, text string) {
	w.counts(kind, len(text))
	w.out = append(w.out, text...)
}

// values writes 0 for NIL, an odd number for a small integer, and an even one for an object.
func (w *writer) values(values ...sexp.Value) {
	for _, v := range values {
		switch {
		case v.IsNil():
			w.out = append(w.out, 0)
		case v.IsSmall():
			w.out = binary.AppendVarint(w.out, int64(v.Small())*2+1)
		default:
			w.out = binary.AppendVarint(w.out, int64(w.number(v)+1)*2)
		}
	}
}

func (w *writer) object(o object) {
	switch v := o.value; v.Kind() {
	case sexp.KindCell:
		w.counts(kindCell)
		w.values(v.Car(), v.Cdr())
	case sexp.KindSymbol:
		w.symbol(v.Symbol())
	case sexp.KindInteger, sexp.KindBig:
		w.text(kindInteger, v.Big().Text(16))
	case sexp.KindFloat:
		f, _ := v.Float()
		w.counts(kindFloat)
		w.out = binary.AppendUvarint(w.out, math.Float64bits(f))
	case sexp.KindString:
		w.string(o)
	case sexp.KindArray:
		w.counts(kindArray, v.Array().Len())
		w.values(v.Array().Tag())
		for i := range v.Array().Len() {
			w.values(v.Array().At(i))
		}
	case sexp.KindHashArray:
		w.counts(kindHashArray, v.HashArray().Size(), v.HashArray().Len())
		for key, value := range v.HashArray().Links() {
			w.values(key, value)
		}
	default:
		if w.isBuiltIn(v) {
			w.text(kindBuiltIn, interp.AsPrimitive(v).Name)
		} else {
			w.text(kindOpaque, v.Object().PrintName())
		}
	}
}

func (w *writer) symbol(s *sexp.Symbol) {
	kind, parts := kindNameless, w.changed(s)
	if interned, _ := w.m.Lookup(s.Name()); interned == s.Atom() {
		kind = kindSymbol
	}
	w.text(kind, s.Name())
	w.counts(parts)
	for i, v := range stateOf(w.m, s) {
		if parts>>i&1 != 0 {
			w.values(v)
		}
	}
}

func (w *writer) string(o object) {
	s := o.value.Str()
	runes, start := s.Shared()
	if o.text {
		w.text(kindText, string(runes))
		return
	}
	var first *rune
	if len(runes) > 0 {
		first = &runes[0]
	}
	n, ok := w.texts[first]
	if !ok {
		n = len(w.objects)
		w.texts[first], w.objects = n, append(w.objects, object{o.value, true})
	}
	w.counts(kindString, n, min(start, len(runes)), s.Len())
}
