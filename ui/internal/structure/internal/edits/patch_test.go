package edits

import (
	"math/rand/v2"
	"strings"
	"testing"

	"lispx/editor"
	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/interp/syntax"
	"lispx/prettyprint"
	"lispx/ui/internal/pane"
)

func TestPatchTouchesOnlyWhatDiffers(t *testing.T) {
	m := interp.New(interp.Interlisp(), nil)
	for texts, want := range map[string]string{
		"(A B C) (A X C)":                     "(2 X)",
		"(A B C) (A B C D E)":                 "(N D E)",
		"(A B C) (A X B C)":                   "(-2 X)",
		"(A B C D) (A D)":                     "(COMSQ (2) (2))",
		"(A (F (G 1)) (H)) (A (F (G 2)) (H))": "(COMSQ 2 2 (2 2) 0 0)",
		"(A (B . C)) (A (B . D))":             "(2 (B . D))",
	} {
		forms, _ := sexp.ReadAll(&m.Heap, m.Dialect.Syntax, texts)
		p := patch{m: m}
		if p.mend(forms[0], forms[1], 0); m.Text(p.command(), true) != want {
			t.Errorf("%s: got %v, want %s", texts, p.command(), want)
		}
	}
}

func TestRewriteTakesTheCommentsOfTheText(t *testing.T) {
	m := interp.New(interp.Interlisp(), nil)
	e := editor.Install(m)
	read := func(text string) sexp.Value {
		r := sexp.NewReader(&m.Heap, m.Dialect.Syntax, &syntax.Cursor{Text: text})
		r.Keep = sexp.KeepProse | sexp.KeepNotes
		forms, _ := r.ReadAll()
		return forms[0]
	}
	const start = "(F A ; a\n ;; g\n (G B) C)"
	for _, edited := range []string{
		"(F A ; other\n ;; g\n (G B) C)", "(F A (G B) C)", "(F A ;; g\n (G B ; b\n D) C)", "(F X ; x\n (H) A ; a\n C)",
	} {
		old, wanted := read(start), read(edited)
		at, _ := e.Locate(old, sexp.Nil())
		commands, _ := Rewrite(m, at, []sexp.Value{wanted})
		err := e.Run(old, m.List(commands.Words(&pane.Tools{Machine: m})...))
		got, want := prettyprint.Text(m, old, prettyprint.Options{}), prettyprint.Text(m, wanted, prettyprint.Options{})
		if err != nil || got != want || !strings.Contains(want, ";") == strings.Contains(edited, ";") {
			t.Errorf("got\n%s, not\n%s: %v", got, want, err)
		}
	}
	at, _ := e.Locate(read(start), sexp.Nil())
	if commands, _ := Rewrite(m, at, []sexp.Value{read(start)}); commands != nil {
		t.Error("the same text makes a command")
	}
}

func TestPatchMakesOneListOfAnother(t *testing.T) {
	m := interp.New(interp.Interlisp(), nil)
	e, random := editor.Install(m), rand.New(rand.NewPCG(1974, 4))
	var list func(depth int) sexp.Value
	list = func(depth int) (v sexp.Value) {
		for range 1 + random.IntN(4) {
			element := m.Intern([]string{"A", "B", "NIL", "##", "THRU", "TO", ".."}[random.IntN(7)])
			if random.IntN(4) > depth {
				element = list(depth + 1)
			}
			v = m.Cons(element, v)
		}
		return v
	}
	for range 2000 {
		old, wanted, p := list(0), list(0), patch{m: m}
		p.mend(old, wanted, 0)
		before := m.Text(old, true)
		if err := e.Run(old, m.List(p.command())); err != nil || !m.Equal(old, wanted) {
			t.Fatalf("%s made %v of %s, not %v: %v", m.Text(p.command(), true), old, before, wanted, err)
		}
	}
}
