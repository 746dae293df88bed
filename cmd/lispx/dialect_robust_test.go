package main

import (
	"errors"
	"flag"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"lispx/interp"
	"lispx/interp/dialect"
	"lispx/interp/sexp"
)

var randomRounds = flag.Int("random-rounds", 6, "how many seeds the test of random arguments tries in each dialect")

// Forms that make a dialect's own kinds of data, and put it in states worth testing.
func dialectSamples(name string) string {
	return map[string]string{
		"interlisp": "(ARRAY 3) (HARRAY 2) (FUNCTION CAR (A)) (STKPOS)",
		"maclisp": `(array v t 2 2) (get 'v 'array) (array w flonum 3) readtable obarray (*function car) (openo "out")
			(progn (close (openo "in")) (openi "in")) (progn (defun fx fexpr (l a) l)) (progn (defun mx macro (m) m))
			'(fx cond t nil) '(label f f) 'line 'code 'macro 'single 'expr 'syntax 'interrupt 'chtran 'fixnum
			'wrng-type-arg 'q 'rw '* 'base 'readtable 'outfiles 'infile 'l "*.**"`,
		"univac": "(LAMBDA (X) X) (FUNCTION (LAMBDA X X)) CAR 17Q",
		"b6700":  "(ARRAY 2 2 0) (FUNCTION CAR (A))",
	}[name]
}

// awkwardValues returns arguments to try. None names a file outside the current folder.
func awkwardValues(t *testing.T, m *interp.Machine) []sexp.Value {
	t.Helper()
	const data = `() T A F CAR QUOTE PROG LAMBDA (A) (A B) (()) ((A B) (C D)) (QUOTE A) (CAR A) (F F)
		(LAMBDA (X) X) (LAMBDA N N) (LAMBDA) (LAMBDA ((X)) X) (COND (A)) (COND A) (PROG (X) L)`
	values, err := sexp.ReadAll(&m.Heap, m.Dialect.Syntax, strings.Map(m.Dialect.FoldCase, data))
	samples, unreadable := sexp.ReadAll(&m.Heap, m.Dialect.Syntax, dialectSamples(m.Dialect.Name))
	for _, form := range samples {
		err = errors.Join(err, m.Catch(interp.TopLevel, func() { values = append(values, m.Eval(form)) }))
	}
	if err = errors.Join(err, unreadable); err != nil {
		t.Fatal(err)
	}
	for _, n := range []int64{0, 1, 2, 3, -1, -2, 65, 200, 0xD800, 1 << 21, 1<<35 - 1, -1 << 35, 1<<63 - 1, -1 << 63} {
		values = append(values, sexp.Int(n))
	}
	ring, nest := m.List(sexp.Int(1), m.T), m.List(sexp.Nil())
	m.SetCdr(ring.Cell().Next(), ring)
	m.SetCar(nest.Cell(), nest)
	return append(values, ring, nest, m.Cons(m.T, sexp.Int(1)), m.List(sexp.Int(1), sexp.Int(2)),
		m.List(m.Cons(m.T, m.T)),
		sexp.Big(new(big.Int).Lsh(big.NewInt(-3), 200)), sexp.Float(0), sexp.Float(-2.5), sexp.Float(1.7e308),
		m.NewString(""), m.NewString("Añ (b"), m.Intern(""), m.NewSymbol("G").Atom(),
		m.BuiltIn(strings.Map(m.Dialect.FoldCase, "CONS")))
}

// TestNoPrimitiveHasAnInternalError calls all the functions of a whole workspace, the
// tools' too, in a random order, so that each meets what the others have left behind.
func TestNoPrimitiveHasAnInternalError(t *testing.T) {
	for _, name := range dialect.Names() {
		t.Run(name, func(t *testing.T) {
			for seed := range *randomRounds {
				callAtRandom(t, name, seed)
			}
		})
	}
}

func callAtRandom(t *testing.T, name string, seed int) {
	const callsEach, patience = 3, 5 * time.Millisecond
	t.Chdir(t.TempDir())
	w, err := (&options{dialect: name, maxHeap: "2G"}).newWorkspace()
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = w.streams.CloseAll() }() // the files are rubbish
	m, random := w.Machine, rand.New(rand.NewPCG(uint64(seed), 0))
	m.SetHeapLimit(256 << 20)
	m.Hooks.Interrupt = func(*sexp.Cell) { m.Reset() }
	// An errset or a break could hide the fault from the caller, but not from this hook.
	var internal error
	onError := m.Hooks.Error
	m.Hooks.Error = func(f *interp.Fault) interp.Resume {
		if isInternalError(f.Err) {
			internal = f.Err
		}
		return onError(f)
	}
	values, calls := awkwardValues(t, m), slices.Repeat(m.Primitives(), callsEach)
	random.Shuffle(len(calls), func(i, j int) { calls[i], calls[j] = calls[j], calls[i] })
	for _, p := range calls {
		if slices.Contains([]string{"gc", "RECLAIM"}, p.Name) {
			continue // they only take their time
		}
		args := make([]sexp.Value, max(0, len(strings.Fields(p.Args))+[]int{-1, 0, 0, 0, 1}[random.IntN(5)]))
		for i := range args {
			args[i] = values[random.IntN(len(values))]
		}
		timer := time.AfterFunc(patience, m.Interrupt)
		err := m.Catch(interp.TopLevel, func() { m.Call(m.BuiltIn(p.Name), args...) })
		timer.Stop()
		if m.ClearInterrupt(); isInternalError(err) {
			internal = err
		}
		if internal != nil || m.Frames() != 0 || m.Bindings() != 0 {
			t.Errorf("seed %d: %s on %v: %v, with %d frames and %d bindings left", seed, p.Name, args, internal,
				m.Frames(), m.Bindings())
			internal = nil
		}
	}
}

func isInternalError(err error) bool {
	e, ok := errors.AsType[*sexp.Error](err)
	return ok && e.Number == sexp.ErrInternal && e.Detail != ""
}
