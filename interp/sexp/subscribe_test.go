package sexp_test

import (
	"slices"
	"testing"

	"lispx/interp/sexp"
)

func TestEachSubscriberHearsWhatItAskedFor(t *testing.T) {
	h := sexp.NewHeap()
	cell := h.Cons(sexp.Int(0), sexp.Nil()).Cell()
	heard := map[sexp.Interest][]int{}
	var cancels []func()
	for _, interest := range []sexp.Interest{sexp.CodeWrites, sexp.FirstWrites, sexp.EveryWrite} {
		cancels = append(cancels, h.Subscribe(interest, func(c sexp.Change) {
			n := c.After.Small()
			if h.Restoring() {
				n += 100
			}
			heard[interest] = append(heard[interest], n)
		}))
	}
	mark := h.Mark()
	h.SetCar(cell, sexp.Int(1))
	h.SetCar(cell, sexp.Int(2))
	h.Renew()
	h.SetCar(cell, sexp.Int(3))
	h.DependOnCell(cell)
	h.SetCar(cell, sexp.Int(4))
	h.Unlogged(func() { h.SetCar(cell, sexp.Int(5)) })
	if changes := h.Since(mark).List; len(changes) != 1 {
		t.Errorf("Renew had a place logged again: %v", changes)
	}
	h.Rollback(mark)
	for _, cancel := range cancels {
		cancel()
	}
	h.Renew()
	h.SetCar(cell, sexp.Int(6))

	for interest, want := range map[sexp.Interest][]int{
		sexp.CodeWrites: {4}, sexp.FirstWrites: {1, 3, 100}, sexp.EveryWrite: {1, 2, 3, 4, 100},
	} {
		if !slices.Equal(heard[interest], want) {
			t.Errorf("interest %d heard %v, not %v", interest, heard[interest], want)
		}
	}
}
