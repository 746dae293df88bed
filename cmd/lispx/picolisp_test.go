package main

import (
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// BenchmarkAgainstPicoLisp runs each program in testdata/benchmarks on lispx and
// on PicoLisp in turn, and reports the ratio of their best times. Each time is
// that of a whole process, and lispx has its history, UNDO and debugger on.
func BenchmarkAgainstPicoLisp(b *testing.B) {
	if _, err := exec.LookPath("pil"); err != nil {
		b.Skip("PicoLisp is not installed")
	}
	var logs, count float64
	for _, path := range glob(b, "../../testdata/benchmarks/*.lisp") {
		program, err := os.ReadFile(path)
		if err != nil {
			b.Fatal(err)
		}
		b.Run(strings.TrimSuffix(filepath.Base(path), ".lisp"), func(b *testing.B) {
			ours, theirs, home := time.Hour, time.Hour, b.TempDir()
			for b.Loop() {
				start := time.Now()
				got := lispx(b, home, string(program)).stdout
				between := time.Now()
				want, err := exec.Command("pil", strings.TrimSuffix(path, "isp"), "-bye").Output()
				ours, theirs = min(ours, between.Sub(start)), min(theirs, time.Since(between))
				if err != nil || !strings.HasSuffix("\n"+got, "\n"+string(want)) {
					b.Fatalf("lispx gives %q, PicoLisp %q, %v", got, want, err)
				}
			}
			ratio := float64(theirs) / float64(ours)
			logs, count = logs+math.Log(ratio), count+1
			b.ReportMetric(float64(ours), "ns/op")
			b.ReportMetric(ratio, "×PicoLisp")
		})
	}
	b.Logf("geometric mean: %.2f × PicoLisp", math.Exp(logs/count))
}
