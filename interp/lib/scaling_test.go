package lib_test

import (
	"fmt"
	"testing"
	"time"
)

// BenchmarkScaling reports how many times longer a function takes on ten times the
// input. L and M are lists of N numbers in no order, and S is a string of N characters.
func BenchmarkScaling(b *testing.B) {
	b.Chdir(b.TempDir())
	for _, c := range []struct{ name, form string }{
		{"APPEND", "(APPEND L M)"}, {"COPY", "(COPY L)"}, {"EQUAL", "(EQUAL L (COPY L))"},
		{"SUBST", "(SUBST 'A 1 L)"}, {"SUBPAIR", "(SUBPAIR L M L)"}, {"REMOVE", "(REMOVE 1 L)"},
		{"UNION", "(UNION L M)"}, {"INTERSECTION", "(INTERSECTION L M)"}, {"SORT", "(SORT (APPEND L))"},
		{"LDIFFERENCE", "(LDIFFERENCE L M)"},
		{"MAPCONC", "(MAPCONC L 'LIST)"}, {"TCONC", "(PROG ((Q (CONS))) (RPTQ N (TCONC Q 1)))"},
		{"PUTHASH", "(PROG ((H (LIST (HARRAY 10)))) (RPTQ N (PUTHASH RPTN T H)))"},
		{"GNC", "(PROG ((X (SUBSTRING S 1))) (RPTQ N (GNC X)))"}, {"NTHCHAR", "(RPTQ N (NTHCHAR S RPTN))"},
		{"STRPOS", `(RPTQ N (STRPOS "AAAAAAAAAAAAAAAAAAAA" S RPTN))`}, {"UNPACK", "(UNPACK S)"},
		{"PRINT", "(NCHARS L)"}, {"READ", "(READFILE DATA)"},
	} {
		b.Run(c.name, func(b *testing.B) {
			const small = 20_000
			few, many := prepared(b, small), prepared(b, 10*small)
			var spentOnFew, spentOnMany time.Duration
			for b.Loop() {
				spentOnFew += few(c.form)
				spentOnMany += many(c.form)
			}
			b.ReportMetric(float64(spentOnMany)/float64(spentOnFew), "times")
		})
	}
}

// prepared returns what times a form on data of size n.
func prepared(b *testing.B, n int) func(form string) time.Duration {
	l := newLisp()
	file := fmt.Sprint("DATA", n)
	l.expect(b,
		fmt.Sprintf(`(SETQ N %d) (SETQ L) (SETQ M) (RPTQ N (SETQ L (CONS (RAND 1 N) L)) (SETQ M (CONS (RAND 1 N) M)))
		(SETQ S (APPLY 'CONCAT (MAPCAR L '(LAMBDA () 'A)))) (SETQ DATA (WRITEFILE L '%s)) T`, n, file), "T")
	return func(form string) time.Duration {
		start := time.Now()
		l.expect(b, form+" T", "T")
		return time.Since(start)
	}
}
