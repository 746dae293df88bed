package lib

import (
	"math/big"
	"math/rand/v2"
	"time"

	"lispx/interp"
	"lispx/interp/internal/arith"
	"lispx/interp/sexp"
)

func randomTable() table {
	return table{
		{Name: "RAND", Args: "LOWER UPPER", Fn: randomNumber,
			Help: "A pseudo-random number from LOWER to UPPER: an integer if both are."},
		{Name: "RANDSET", Reach: interp.Outside, Args: "STATE", Fn: setRandomState,
			Help: "Sets the state of RAND: from the clock for T, not at all for NIL; returns the state."},
	}
}

// The whole state is the pair of integers in RANDSTATE, so binding, UNDO and
// SYSOUT all work on it. The second counts the draws made from the first.
func randomState(m *machine) (seed, draws int64) {
	state := m.Var("RANDSTATE")
	seed, _ = state.Car().Int64()
	draws, _ = state.Cdr().Int64()
	return seed, draws
}

func keepRandomState(m *machine, seed, draws int64) {
	m.SetVar("RANDSTATE", m.Cons(sexp.Int(seed), sexp.Int(draws)))
}

func setRandomState(m *machine, a []value) value {
	switch state := a[0]; {
	case state == m.T:
		keepRandomState(m, time.Now().UnixNano(), 0)
	case state.Car().Kind() == sexp.KindInteger && state.Cdr().Kind() == sexp.KindInteger:
		m.SetVar("RANDSTATE", m.Cons(state.Car(), state.Cdr()))
	case state.Car().IsSmall() && state.Nth(1).IsSmall(): // a later Interlisp's, which a program has kept
		keepRandomState(m, int64(state.Car().Small())<<16^int64(state.Nth(1).Small()), 0)
	case !state.IsNil():
		m.Complain("ARG NOT PREVIOUS VALUE OF RANDSET", state)
	}
	seed, draws := randomState(m)
	return m.Cons(sexp.Int(seed), sexp.Int(draws))
}

func randomNumber(m *machine, a []value) value {
	lower, upper := a[0], a[1]
	if lower.IsNil() && upper.IsNil() {
		lower, upper = sexp.Int(0), sexp.Int(int64(1)<<(wordBits-1)-1)
	}
	if arith.Compare(lower, upper) > 0 {
		lower, upper = upper, lower
	}
	seed, draws := randomState(m)
	keepRandomState(m, seed, draws+1)
	const spread = 0x9E3779B97F4A7C15 // makes neighbouring states unlike
	r := rand.New(rand.NewPCG(uint64(seed)*spread+uint64(draws), uint64(draws+1)*spread))
	if !lower.IsInteger() || !upper.IsInteger() {
		t, from, to := r.Float64(), arith.Float(lower), arith.Float(upper)
		return arith.Real(max(from, min(to, from*(1-t)+to*t)))
	}
	span := arith.Add(&m.Heap, arith.Sub(&m.Heap, upper, lower), sexp.Int(1))
	return arith.Add(&m.Heap, lower, randomBelow(r, span))
}

func randomBelow(r *rand.Rand, limit value) value {
	if n, ok := limit.Int64(); ok {
		return sexp.Int(r.Int64N(n))
	}
	words := make([]big.Word, len(limit.Big().Bits())+2) // the spare ones make the bias negligible
	for i := range words {
		words[i] = big.Word(r.Uint64())
	}
	n := new(big.Int).SetBits(words)
	return sexp.Big(n.Mod(n, limit.Big()))
}
