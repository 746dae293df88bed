package sexp_test

import (
	"strings"
	"testing"

	"lispx/interp/sexp"
)

func BenchmarkRead(b *testing.B) {
	const function = `(DEFINEQ (TALLY
  [LAMBDA (ITEMS LIMIT)                         (* Adds up what is small.)
    (PROG ((SUM 0))
      LP  (COND ((NULL ITEMS) (RETURN (LIST 'TOTAL SUM "in all")))
                ((ILESSP (CAR ITEMS) 100) (SETQ SUM (IPLUS SUM (CAR ITEMS) 1.5]))
`
	text, h, syntax := strings.Repeat(function, 1000), sexp.NewHeap(), sexp.Interlisp()
	b.SetBytes(int64(len(text)))
	for b.Loop() {
		if _, err := sexp.ReadAll(h, syntax, text); err != nil {
			b.Fatal(err)
		}
	}
}
