package source

import (
	"fmt"
	"strings"
	"testing"

	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/prettyprint/files/internal/textfile"
)

// manyEdits returns a text with n functions in one DEFINEQ and n forms in one
// declaration, and for each kind of edit one that touches them all.
func manyEdits(tb testing.TB, m *interp.Machine, n int) (textfile.Text, map[string]*Edits) {
	read := func(format string, i int) sexp.Value {
		forms, err := sexp.ReadAll(&m.Heap, m.Dialect.Syntax, fmt.Sprintf(format, i))
		if err != nil {
			tb.Fatal(err)
		}
		return forms[0]
	}
	var functions, forms strings.Builder
	var set, add, remove, replace, drop Edits
	for i := range n {
		fmt.Fprintf(&functions, "\n;; About F%d.\n(F%[1]d\n  [LAMBDA (X) ; why\n    (OLD X %[1]d])\n", i)
		fmt.Fprintf(&forms, "\n  (NOTE %d)", i)
		key := Key{Name: read("F%d", i).Symbol()}
		set.Set = append(set.Set, Setting{Key: key, Value: read("(LAMBDA (X) (NEW X %d))", i)})
		add.Add = append(add.Add,
			Addition{Input: []sexp.Value{read("(DEFINEQ (G%d (LAMBDA NIL (NEW))))", i)}, After: key.Name},
			Addition{Input: []sexp.Value{read("(MORE %d)", i)}, Before: read("(NOTE %d)", i)})
		remove.Remove = append(remove.Remove, key)
		replace.Replace = append(replace.Replace, Replacement{read("(NOTE %d)", i), read("(NOTE NEW %d)", i)})
		drop.Drop = append(drop.Drop, read("(NOTE %d)", i))
	}
	text := "(DEFINEQ\n" + functions.String() + "\n(LAST1 (LAMBDA NIL)))\n(DECLARE: DONTCOPY" + forms.String() + ")\n"
	return textfile.Text{Content: text},
		map[string]*Edits{"set": &set, "add": &add, "remove": &remove, "replace": &replace, "drop": &drop}
}

func TestManyEditsAreAllMade(t *testing.T) {
	const n = 50
	m := interp.New(interp.Interlisp(), nil)
	text, edits := manyEdits(t, m, n)
	for kind, want := range map[string][3]int{
		"set": {0, n, n}, "add": {n, n, n}, "remove": {0, 0, n}, "replace": {n, n, n}, "drop": {n, 0, 0},
	} {
		result, err := Rewrite(m, text, *edits[kind])
		count := func(word string) int { return strings.Count(result.Content, word) }
		if got := [3]int{count("OLD"), count("NEW"), count("NOTE")}; err != nil || got != want {
			t.Errorf("%s leaves OLD, NEW and NOTE %v times, not %v (%v)", kind, got, want, err)
		}
	}
}

// Ten times the edits should take about ten times as long.
func BenchmarkRewrite(b *testing.B) {
	for _, kind := range []string{"set", "add", "remove", "replace", "drop"} {
		for _, n := range []int{1000, 10_000} {
			b.Run(fmt.Sprint(kind, "/", n), func(b *testing.B) {
				m := interp.New(interp.Interlisp(), nil)
				text, edits := manyEdits(b, m, n)
				for b.Loop() {
					if _, err := Rewrite(m, text, *edits[kind]); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
