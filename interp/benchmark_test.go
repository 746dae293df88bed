package interp_test

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"lispx/interp"
)

// BenchmarkPrograms runs the programs in this process, for profiling. The
// comparison with PicoLisp is in cmd/lispx.
func BenchmarkPrograms(b *testing.B) {
	ballast := make([]byte, 16<<20) // as the command has
	defer runtime.KeepAlive(ballast)
	paths, _ := filepath.Glob("../testdata/benchmarks/*.lisp") // the pattern is sound
	if len(paths) == 0 {
		b.Fatal("there are no programs")
	}
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			b.Fatal(err)
		}
		b.Run(strings.TrimSuffix(filepath.Base(path), ".lisp"), func(b *testing.B) {
			for b.Loop() {
				m := newMachine()
				m.Mark()
				if err := m.Catch(interp.TopLevel, func() { m.Eval(read(b, m, string(text))) }); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
