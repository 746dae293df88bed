package arith_test

import (
	"flag"
	"math"
	"math/big"
	"os"
	"testing"

	"pgregory.net/rapid"

	"lispx/interp/internal/arith"
	"lispx/interp/sexp"
)

func TestMain(m *testing.M) {
	_ = flag.Set("rapid.seed", "1973")
	_ = flag.Set("rapid.nofailfile", "true")
	_ = flag.Set("rapid.checks", "3000")
	os.Exit(m.Run())
}

// nearPowerOfTwo draws from around the places where a representation ends.
func nearPowerOfTwo(t *rapid.T) *big.Int {
	n := new(big.Int).Lsh(big.NewInt(1), rapid.SampledFrom([]uint{0, 26, 31, 32, 53, 62, 63, 64, 100}).Draw(t, "bits"))
	n.Add(n, big.NewInt(rapid.Int64Range(-2, 2).Draw(t, "offset")))
	if rapid.Bool().Draw(t, "negative") {
		n.Neg(n)
	}
	return n
}

func TestIntegersAgreeWithMathBig(t *testing.T) {
	h := sexp.NewHeap()
	rapid.Check(t, func(t *rapid.T) {
		x, y := nearPowerOfTwo(t), nearPowerOfTwo(t)
		a, b := sexp.Big(x), sexp.Big(y)
		check := func(name string, got sexp.Value, want *big.Int) {
			if got.Big().Cmp(want) != 0 || got.Kind() != sexp.Big(want).Kind() {
				t.Fatalf("%s of %v and %v: got %v, want %v", name, x, y, got, want)
			}
		}
		check("Add", arith.Add(h, a, b), new(big.Int).Add(x, y))
		check("Sub", arith.Sub(h, a, b), new(big.Int).Sub(x, y))
		check("Mul", arith.Mul(h, a, b), new(big.Int).Mul(x, y))
		check("And", arith.And(h, a, b), new(big.Int).And(x, y))
		check("Or", arith.Or(h, a, b), new(big.Int).Or(x, y))
		check("Xor", arith.Xor(h, a, b), new(big.Int).Xor(x, y))
		check("Gcd", arith.Gcd(h, a, b), new(big.Int).GCD(nil, nil, x, y))
		check("Abs", arith.Abs(h, a), new(big.Int).Abs(x))
		check("Compare", sexp.Int(arith.Compare(a, b)), big.NewInt(int64(x.Cmp(y))))
		if y.Sign() != 0 {
			check("Quo", arith.Quo(h, a, b), new(big.Int).Quo(x, y))
			check("Rem", arith.Rem(h, a, b), new(big.Int).Rem(x, y))
		}
		n := rapid.IntRange(0, 70).Draw(t, "n")
		check("Shift left", arith.Shift(h, a, n), new(big.Int).Lsh(x, uint(n)))
		check("Shift right", arith.Shift(h, a, -n), new(big.Int).Rsh(x, uint(n)))
		check("Expt", arith.Expt(h, a, sexp.Int(n)), new(big.Int).Exp(x, big.NewInt(int64(n)), nil))
		f := arith.Float(b)
		check("Compare with a float", sexp.Int(arith.Compare(a, sexp.Float(f))),
			big.NewInt(int64(new(big.Float).SetInt(x).Cmp(big.NewFloat(f)))))
	})
}

func TestAFloatOverflowsToTheLargest(t *testing.T) {
	h := sexp.NewHeap()
	if got := arith.Float(arith.Mul(h, sexp.Float(-1e300), sexp.Float(1e300))); got != -math.MaxFloat64 {
		t.Errorf("got %v", got)
	}
}
