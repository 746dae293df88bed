package dialect_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"lispx/interp"
	"lispx/interp/dialect"
	"lispx/interp/lib"
	"lispx/interp/sexp"
)

// quickSamples returns fresh arguments of every kind that a Quick tells apart.
func quickSamples(m *interp.Machine) []sexp.Value {
	a, b, one := m.Intern("A"), m.Intern("B"), sexp.Int(1)
	m.SetPlist(a.Symbol(), m.List(b, one))
	links := m.NewHashArray(4)
	m.SetLink(links.HashArray(), a, b)
	return []sexp.Value{
		sexp.Nil(), a, b, sexp.Int(0), one, sexp.Int(2), sexp.Int(-1 << 26), sexp.Int(int64(1) << 40),
		sexp.Float(0), sexp.Float(-2.5), sexp.Float(1e308), sexp.Float(1e-308), m.NewString("A"),
		m.List(a, b), m.List(a, b), m.Cons(b, a), m.List(m.Cons(a, one), b, m.List(b)), m.List(sexp.Float(1), one),
		m.NewArray(2, one, sexp.Nil()), m.NewArray(2, one, m.List(one, a, sexp.Int(0))), links, m.List(links),
	}
}

func TestQuickAgreesWithFn(t *testing.T) {
	for _, name := range dialect.Names() {
		lisp, _ := dialect.New(name)
		m := interp.New(lisp.Dialect, nil)
		lisp.Install(m, lib.NewStreams(m))
		for _, p := range m.Primitives() {
			if p.Quick != nil {
				t.Run(name+"/"+p.Name, func(t *testing.T) { compareQuick(t, m, p) })
			}
		}
	}
}

func compareQuick(t *testing.T, m *interp.Machine, p *interp.Primitive) {
	count := 2
	if p.Spread() {
		count = len(strings.Fields(p.Args))
	}
	random, settled := rand.New(rand.NewPCG(1973, 12)), 0
	for range 4000 {
		samples := quickSamples(m)
		var args [3]sexp.Value
		for i := range count {
			args[i] = samples[random.IntN(len(samples))]
		}
		mark := m.Mark()
		quick, ok := p.Quick(m, args[0], args[1], args[2])
		changes := m.Since(mark).List
		m.Rollback(mark)
		if !ok {
			if len(changes) > 0 {
				t.Fatalf("%v: it declined after changing %v", args, changes)
			}
			continue
		}
		settled++
		var full sexp.Value
		mark = m.Mark()
		err := m.Catch(interp.Quiet, func() { full = p.Fn(m, args[:count]) })
		fullChanges := m.Since(mark).List
		m.Rollback(mark)
		if err != nil || !m.Equal(quick, full) || quick.Kind() != full.Kind() || len(changes) != len(fullChanges) {
			t.Fatalf("on %s Quick gives %s, and Fn %s, %v", args[:count], quick, full, err)
		}
	}
	if settled == 0 {
		t.Error("Quick never applied")
	}
}
