package lib_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestSortIsStableAndKeepsItsCells(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var pairs []string
		for i, key := range rapid.SliceOf(rapid.IntRange(0, 9)).Draw(t, "keys") {
			pairs = append(pairs, fmt.Sprintf("(%d %03d)", key, i))
		}
		program := fmt.Sprintf(`(SETQ X '(%s)) (SETQ Y (COPY X)) (SETQ WANT '(%s))
			(AND (EQ X (SORT X T)) (EQUAL X WANT) (EQUAL (SORT Y '(LAMBDA (A B) (ILESSP (CAR A) (CAR B)))) WANT))`,
			strings.Join(pairs, " "), strings.Join(slices.Sorted(slices.Values(pairs)), " "))
		if v, err := newLisp().run(program); v.IsNil() {
			t.Fatal(program, err)
		}
	})
}

// Long lists take the indexed paths, and MEMBER says what those should find.
func TestSetFunctionsAgreeWithMember(t *testing.T) {
	element := rapid.SampledFrom(
		strings.Fields(`A B C 1 1.0 2 0 0.0 "A" "B" (A) (A(1)) (A(1.0)) NIL 99999999999 99999999999.0`))
	list := rapid.Map(rapid.SliceOfN(element, 0, 90),
		func(words []string) string { return "'(" + strings.Join(words, " ") + ")" })
	rapid.Check(t, func(t *rapid.T) {
		program := fmt.Sprintf(`(SETQ X %s) (SETQ Y %s) (SETQ BOTH NIL)
			(MAPC X '(LAMBDA (E) (AND (MEMBER E Y) (NOT (MEMBER E BOTH)) (SETQ BOTH (NCONC1 BOTH E)))))
			(AND (EQUAL (INTERSECTION X Y) BOTH)
				(EQUAL (UNION X Y) (APPEND (SUBSET X '(LAMBDA (E) (NOT (MEMBER E Y)))) Y)))`,
			list.Draw(t, "x"), list.Draw(t, "y"))
		if v, err := newLisp().run(program); v.IsNil() {
			t.Fatal(program, err)
		}
	})
}

func BenchmarkLibrary(b *testing.B) {
	const data = `(SETQ NUMBERS NIL) (RPTQ 1000 (SETQ NUMBERS (CONS (RAND 0 999999) NUMBERS)))
		(SETQ ATOMS (MAPCAR NUMBERS '(LAMBDA (N) (PACK (LIST 'A N))))) (SETQ PAIRS (MAP2CAR ATOMS NUMBERS 'CONS))
		(SETQ KEY (CAR (LAST ATOMS))) (SETQ TABLE (HARRAY 2000)) (SETQ ROW (ARRAY 1000))`
	for _, c := range [][2]string{
		{"append", "(APPEND NUMBERS NUMBERS)"},
		{"reverse", "(REVERSE NUMBERS)"},
		{"length", "(LENGTH NUMBERS)"},
		{"memb", "(MEMB KEY ATOMS)"},
		{"assoc", "(ASSOC KEY PAIRS)"},
		{"equal", "(EQUAL PAIRS (COPY PAIRS))"},
		{"subst", "(SUBST 0 KEY PAIRS)"},
		{"mapcar", "(MAPCAR NUMBERS (FUNCTION (LAMBDA (N) (ADD1 N))))"},
		{"mapcar-built-in", "(MAPCAR PAIRS (FUNCTION CAR))"},
		{"sort", "(SORT (APPEND NUMBERS) (FUNCTION (LAMBDA (A B) (ILESSP A B))))"},
		{"alphabetize", "(SORT (APPEND ATOMS))"},
		{"put", "(MAPC ATOMS (FUNCTION (LAMBDA (A) (PUT A 'P (GETP A 'Q)))))"},
		{"hash", "(MAPC ATOMS (FUNCTION (LAMBDA (A) (PUTHASH A (OR (GETHASH A TABLE) T) TABLE))))"},
		{"array", "(RPTQ 1000 (SETA ROW RPTN (ELT ROW RPTN)))"},
		{"float", "(PROG ((X 1.0)) (RPTQ 1000 (SETQ X (PLUS (TIMES X .5) 1.5))))"},
		{"bits", "(RPTQ 1000 (LOGAND (LSH RPTN 2) 255))"},
		{"rand", "(RPTQ 1000 (RAND 1 6))"},
		{"pack", "(MAPC ATOMS (FUNCTION (LAMBDA (A) (PACK (UNPACK A)))))"},
		{"nthchar", "(MAPC ATOMS (FUNCTION (LAMBDA (A) (NTHCHAR A 1))))"},
		{"concat", "(MAPC ATOMS (FUNCTION (LAMBDA (A) (CONCAT A 1))))"},
		{"nlsetq", "(RPTQ 1000 (NLSETQ (ADD1 RPTN)))"},
	} {
		b.Run(c[0], func(b *testing.B) {
			l := newLisp()
			l.expect(b, fmt.Sprintf("%s (DEFINEQ (WORK (LAMBDA NIL %s)))", data, c[1]), "(WORK)")
			b.ReportAllocs()
			b.ResetTimer()
			l.expect(b, fmt.Sprintf("(RPTQ %d (WORK)) T", b.N), "T")
		})
	}
}
