package sexp_test

import (
	"errors"
	"math/big"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lispx/interp/sexp"
)

func prin2(h *sexp.Heap, v sexp.Value) string {
	return (&sexp.Printer{Syntax: sexp.Interlisp(), Readable: true}).Print(h, v)
}

func TestReadThenPrint(t *testing.T) {
	for text, want := range map[string]string{
		"(A [B (C] D) (E (F] ) G":               "((A (B (C)) D) (E (F)) G)",
		"(A . B) (A . (B)) (A . B C) (. A) (.)": "((A . B) (A B) (A %. B C) (%. A) (%.))",
		"(A . . B) (A %. B) (A . .)":            "((A %. %. B) (A %. B) (A . %.))",
		"17Q -17Q 18Q +5 5. .5 5E-3 -5.2E+6 1E": "(15 -15 18Q 5 5.0 .5 .005 -5.2E6 1E)",
		"123456789012345678901234567890 %1 1_0": "(123456789012345678901234567890 %1 1_0)",
		"'A ''B IT'S (') ' C %'D":               "((QUOTE A) (QUOTE (QUOTE B)) IT'S (') ' C %'D)",
		`A%(B "a%"b%%"C ()`:                     `(A%(B "a%"b%%" C NIL)`,
		"\x06\x01(\x06\x04TAK\x06\x01\r\fX)":    "((TAK X))",
	} {
		h := sexp.NewHeap()
		forms, err := sexp.ReadAll(h, sexp.Interlisp(), text)
		if got := prin2(h, h.List(forms...)); err != nil || got != want {
			t.Errorf("%q: got %s, %v; want %s", text, got, err, want)
		}
	}
}

func TestReadErrorsNameThePlace(t *testing.T) {
	for text, want := range map[string]string{
		"A\r\n(DEFINEQ FOO\r\n (B)":            "line 2: the list (DEFINEQ FOO ... is never closed",
		"(A\r\r\"B)":                           "line 3: the string that starts here is never closed",
		strings.Repeat("(", sexp.MaxNesting+1): "line 1: lists are nested more than 50000 deep",
		strings.Repeat("9", 1_000_000):         "line 1: this number has too many digits",
	} {
		if _, err := sexp.ReadAll(sexp.NewHeap(), sexp.Interlisp(), text); err == nil || err.Error() != want {
			t.Errorf("%.30q: got %v, want %s", text, err, want)
		}
	}
}

func genValue(t *rapid.T, h *sexp.Heap, depth int) sexp.Value {
	awkward := rapid.StringOfN(rapid.RuneFrom([]rune("aZ()[]\"%'. \n\x06\x0019QE+-é世")), 1, 5, -1)
	switch rapid.IntRange(0, 5+3*min(depth, 1)).Draw(t, "kind") {
	case 0:
		return sexp.Int(rapid.Int64().Draw(t, "integer"))
	case 1:
		return sexp.Big(new(big.Int).Lsh(big.NewInt(rapid.Int64().Draw(t, "big")), 70))
	case 2:
		return sexp.Float(rapid.Float64().Draw(t, "float"))
	case 3:
		return h.NewString(awkward.Draw(t, "string"))
	case 4:
		return h.Intern(awkward.Draw(t, "atom"))
	case 5:
		return sexp.Nil()
	}
	return h.Cons(genValue(t, h, depth-1), genValue(t, h, depth-1))
}

func TestWhatIsPrintedReadsBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		h := sexp.NewHeap()
		v := genValue(t, h, 6)
		p := sexp.Printer{
			Syntax: sexp.Interlisp(), Readable: true,
			Radix: rapid.SampledFrom([]int{8, 10}).Draw(t, "radix"), Width: 20,
		}
		text := p.Print(h, v)
		if forms, err := sexp.ReadAll(h, p.Syntax, text); err != nil || len(forms) != 1 || !h.Equal(forms[0], v) {
			t.Fatalf("%q reads as %v, %v", text, forms, err)
		}
	})
}

func TestCircularStructure(t *testing.T) {
	h := sexp.NewHeap()
	ring := func() sexp.Value {
		list := h.List(h.T, sexp.Nil())
		h.SetCar(list.Cdr().Cell(), list)
		h.SetCdr(list.Cdr().Cell(), list)
		return list
	}
	if got := prin2(h, ring()); got != "(T & --)" {
		t.Errorf("it prints as %s", got)
	}
	for name, walk := range map[string]func(){
		"Length": func() { h.Length(ring()) }, "Copy": func() { h.Copy(ring()) },
		"Equal": func() { h.Equal(ring(), ring()) },
	} {
		if sexp.Try(walk) == nil {
			t.Errorf("%s raised no error", name)
		}
	}
}

func FuzzReader(f *testing.F) {
	for _, seed := range []string{"(A [B . C] 'D \"e%\"\" 17Q -.5E3)", "\x06\x01(A%", "(. . .) ']"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		h := sexp.NewHeap()
		forms, err := sexp.ReadAll(h, sexp.Interlisp(), text)
		if unreadable := (*sexp.ReadError)(nil); err != nil && !errors.As(err, &unreadable) {
			t.Fatal(err)
		}
		for _, form := range forms {
			printed := prin2(h, form)
			if again, err := sexp.ReadAll(h, sexp.Interlisp(), printed); err != nil || len(again) != 1 ||
				!h.Equal(form, again[0]) {
				t.Fatalf("%q reads as %v, %v", printed, again, err)
			}
		}
	})
}
