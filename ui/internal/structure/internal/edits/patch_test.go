package edits

import (
	"math/rand/v2"
	"testing"

	"lispx/editor"
	"lispx/interp"
	"lispx/interp/sexp"
)

func TestPatchTouchesOnlyWhatDiffers(t *testing.T) {
	m := interp.New(interp.Interlisp(), nil)
	for texts, want := range map[string]string{
		"(A B C) (A X C)":                     "(TYPING ^ (2 X))",
		"(A B C) (A B C D E)":                 "(TYPING ^ (N D E))",
		"(A B C) (A X B C)":                   "(TYPING ^ (-2 X))",
		"(A B C D) (A D)":                     "(TYPING ^ (2) (2))",
		"(A (F (G 1)) (H)) (A (F (G 2)) (H))": "(TYPING ^ 2 2 (2 2))",
		"(A (F 1) (G 2)) (X A (F 1) (G 3) Y)": "(TYPING ^ (N Y) 3 (2 3) ^ (-1 X))",
		"(A (B . C)) (A (B . D))":             "(TYPING ^ (2 (B . D)))",
		"(A (B . C)) (A (B X . C))":           "(TYPING ^ 2 (N X))",
	} {
		forms, _ := sexp.ReadAll(&m.Heap, m.Dialect.Syntax, texts)
		if p, _ := NewPatch(m, forms[0], Run{}, forms[1:]); m.Text(p.Command(), true) != want {
			t.Errorf("%s: got %s, want %s", texts, m.Text(p.Command(), true), want)
		}
	}
}

func TestPatchMakesOneListOfAnother(t *testing.T) {
	m := interp.New(interp.Interlisp(), nil)
	e, random := editor.Install(m), rand.New(rand.NewPCG(1974, 4))
	var list func(depth int) sexp.Value
	list = func(depth int) (v sexp.Value) {
		if depth > 0 && random.IntN(6) == 0 {
			v = m.Intern("Z")
		}
		for range 1 + random.IntN(4) {
			element := m.Intern([]string{"A", "B", "NIL", "##", "THRU", "TO", "..", `\,`}[random.IntN(8)])
			if random.IntN(4) > depth {
				element = list(depth + 1)
			}
			v = m.Cons(element, v)
		}
		return v
	}
	for range 2000 {
		old, wanted := m.List(list(1)), m.List(list(1), list(1))
		p, err := NewPatch(m, old, Run{}, []sexp.Value{wanted})
		if err != nil {
			t.Fatal(err)
		}
		before := m.Text(old, true)
		if err := e.Run(old, m.List(p.Command())); err != nil || !m.Equal(old, wanted) {
			t.Fatalf("%s made %v of %s, not %v: %v", m.Text(p.Command(), true), old, before, wanted, err)
		}
	}
}
