package sexp_test

import (
	"flag"
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"lispx/interp/sexp"
)

func TestMain(m *testing.M) {
	_ = flag.Set("rapid.seed", "1973") // the command line may override both
	_ = flag.Set("rapid.checks", "500")
	m.Run()
}

// A world is a heap with places of every kind, and a model of its marks.
type world struct {
	h      *sexp.Heap
	places []sexp.Place
	marks  []sexp.Mark
	states [][]sexp.Value // at each mark
}

func (w *world) grow() {
	h := w.h
	cell, atom, text := h.Cons(sexp.Nil(), sexp.Nil()), h.Intern(fmt.Sprint("V", len(w.places))),
		h.NewString("abcdefghij")
	array, links := h.NewArray(2, sexp.Nil(), sexp.Nil()), h.NewHashArray(1)
	for field, owner := range map[sexp.Field]sexp.Value{
		sexp.FieldCar: cell, sexp.FieldCdr: cell, sexp.FieldValue: atom, sexp.FieldPlist: atom, sexp.FieldDef: atom,
		sexp.FieldElement: array, sexp.FieldTag: array, sexp.FieldLink: links,
		sexp.FieldChar: text, sexp.FieldStart: text, sexp.FieldEnd: text,
	} {
		w.places = append(w.places, sexp.Place{Field: field, Owner: owner})
	}
	slices.SortFunc(w.places[len(w.places)-11:], func(a, b sexp.Place) int { return int(a.Field) - int(b.Field) })
}

func (w *world) state() (values []sexp.Value) {
	for _, p := range w.places {
		values = append(values, w.h.Fetch(p))
	}
	return values
}

// expect checks the places that existed when the state was taken.
func (w *world) expect(t *rapid.T, want []sexp.Value) {
	if got := w.state()[:len(want)]; !slices.Equal(got, want) {
		t.Fatalf("got %v, want %v", got, want)
	}
}

func (w *world) choose(t *rapid.T) (sexp.Mark, []sexp.Value) {
	if len(w.marks) == 0 {
		t.Skip("no mark")
	}
	i := rapid.IntRange(0, len(w.marks)-1).Draw(t, "mark")
	mark, state := w.marks[i], w.states[i]
	w.marks, w.states = w.marks[:i], w.states[:i]
	return mark, state
}

func TestMarksRestoreEveryKindOfPlace(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		w := &world{h: sexp.NewHeap()}
		w.grow()
		write := func(t *rapid.T) {
			for range 5 {
				w.h.Store(rapid.SampledFrom(w.places).Draw(t, "place"), sexp.Int(rapid.IntRange(0, 9).Draw(t, "value")))
			}
		}
		t.Repeat(map[string]func(*rapid.T){
			"write": write, "write more": write,
			"grow": func(*rapid.T) { w.grow() },
			"mark": func(*rapid.T) { w.marks, w.states = append(w.marks, w.h.Mark()), append(w.states, w.state()) },
			"depend": func(t *rapid.T) {
				if c := rapid.SampledFrom(w.places).Draw(t, "place").Owner.Cell(); c != nil {
					w.h.DependOnCell(c)
				}
			},
			"rollback": func(t *rapid.T) {
				mark, before := w.choose(t)
				w.h.Rollback(mark)
				w.expect(t, before)
			},
			"commit, undo and redo": func(t *rapid.T) {
				mark, before := w.choose(t)
				changes, after := w.h.Commit(mark), w.state()
				w.h.Undo(changes)
				w.expect(t, before)
				w.h.Redo(changes)
				w.expect(t, after)
			},
		})
	})
}

func TestOnlyFirstWritesToOldPlacesAreLogged(t *testing.T) {
	h := sexp.NewHeap()
	old, bound := h.List(h.T).Cell(), h.Intern("X").Symbol()
	event := h.Mark()
	h.Bind(bound, h.T)
	for i := range 1000 {
		inner := h.Mark()
		h.SetCar(old, sexp.Int(i))
		h.SetCdr(h.List(h.T).Cell(), h.T)
		h.Set(bound, sexp.Int(i))
		h.Commit(inner)
	}
	if changes := h.Commit(event).List; len(changes) != 1 || changes[0].Before != h.T ||
		changes[0].After != sexp.Int(999) {
		t.Errorf("logged %v", changes)
	}
}

func TestADetachedMarkIsNoPartOfTheOuterOne(t *testing.T) {
	h := sexp.NewHeap()
	outer := h.Mark()
	inner := h.Mark()
	list := h.List(sexp.Int(1))
	h.SetVar("KEPT", list)
	h.Detach(inner)
	h.SetCar(list.Cell(), sexp.Int(2))
	h.Rollback(outer)
	if got := h.Var("KEPT").String(); got != "(1)" {
		t.Errorf("got %s", got)
	}
}

func TestALostMarkRestoresNothing(t *testing.T) {
	h := sexp.NewHeap()
	a := h.NewArray(sexp.MaxChanges+1, sexp.Nil(), sexp.Nil()).Array()
	outer, inner := h.Mark(), h.Mark()
	for i := range a.Len() {
		h.SetElement(a, i, h.T)
	}
	if h.Rollback(inner) || a.At(0) != h.T || !h.Commit(outer).Lost {
		t.Error("the marks were not lost whole")
	}
}

func TestTheTopLevelValueIsUndoneUnderABinding(t *testing.T) {
	h := sexp.NewHeap()
	x := h.Intern("X").Symbol()
	mark := h.Mark()
	h.Set(x, sexp.Int(1))
	h.Bind(x, sexp.Int(2))
	h.Rollback(mark)
	inner, _ := x.Value()
	h.Unbind()
	if _, ok := x.Value(); ok || inner != sexp.Int(2) {
		t.Errorf("the binding held %v, and the top-level value is %v", inner, h.TopValue(x))
	}
}
