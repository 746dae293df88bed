package template_test

import (
	"strings"
	"testing"

	"lispx/internal/template"
	"lispx/interp/sexp"
)

func read(t *testing.T, text string) sexp.Value {
	t.Helper()
	h := &sexp.Heap{}
	h.Init("NIL", "T")
	forms, err := sexp.ReadAll(h, sexp.Interlisp(), text)
	if err != nil {
		t.Fatal(err)
	}
	return forms[0]
}

// letters spells the roles of a list's elements, a letter for each in the order of their declaration.
func letters(t *template.Template, list sexp.Value) string {
	var b strings.Builder
	for c, part := range t.Parts(list) {
		if part.List != nil {
			b.WriteString("(" + letters(part.List, c.Car()) + ")")
		} else {
			b.WriteByte("-EBT@FMKVSLG????`"[part.Role])
		}
	}
	return b.String()
}

func TestParts(t *testing.T) {
	for _, c := range []struct{ template, arguments, want string }{
		{"SET EVAL", "(A B C)", "SE-"},
		{"... SET EVAL", "(A 1 B 2 C)", "SESES"},
		{"BIND .. STATEMENT", "((A (B 1 2)) LP (F))", "(V(VEE))LB"},
		{"BIND .. EFFECT", "(N (F))", "VB"},
		{"EVAL .. (NIL .. EFFECT) EVAL", "(X (A 1) (B) (F))", "E(-B)(-)E"},
		{"EVAL .. (NIL .. EFFECT) EVAL", "(X (F))", "EE"},
		{"EVAL .. (NIL .. EFFECT) EVAL", "(X)", "E"},
		{"VAR INIT | (.. VAR) .. EFFECT", "(I 0)", "VE"},
		{"VAR INIT | (.. VAR) .. EFFECT", "((I) 0)", "(V)B"},
		{"NIL =A/B CALL | NIL EVAL", "(X B F)", "-KF"},
		{"NIL =A/B CALL | NIL EVAL", "(X C F)", "-E-"},
		{"CALL $ | .. EVAL", "(F)", "F"},
		{"CALL $ | .. EVAL", "(F G)", "EE"},
		{".. (IF LISTP EVAL GO)", "(A (F))", "GE"},
	} {
		if got := letters(template.Must(c.template), read(t, c.arguments)); got != c.want {
			t.Errorf("%s makes %s of %s, not %s", c.template, got, c.arguments, c.want)
		}
	}
}

func TestMasterscopesLists(t *testing.T) {
	for text, want := range map[string]string{
		"(CALL BIND .. EFFECT RETURN)":                 "VBB",
		"(! NIL TEST .. RETURN)":                       "TBB",
		"(SET KEYWORDS :TEST :KEY)":                    "SEE",
		"(SMASH . PPE)":                                "E--",
		"((BOTH SET EVAL) (IF (FOO) EVAL NIL) FETCH)":  "S--",
		"((@ (CAR EXPR) (QUOTE (EVAL))) FUNCTION NIL)": "-@-",
	} {
		parsed, err := template.FromList(read(t, text))
		if err != nil {
			t.Errorf("%s: %v", text, err)
		} else if got := letters(parsed, read(t, "(A B C)")); got != want {
			t.Errorf("%s gives %s, not %s", text, got, want)
		}
	}
}

func TestMistakesAreNamed(t *testing.T) {
	for text, want := range map[string]string{
		"EVLA": "EVLA is no item", "EVAL ..": "before the item", ".. EVAL .. SET": "once",
		"(EVAL": "missing", "EVAL)": "too many",
	} {
		if _, err := template.Parse(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v", text, err)
		}
	}
}
