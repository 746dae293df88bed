package inspect

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"lispx/interp"
	"lispx/interp/lib"
	"lispx/interp/sexp"
)

// tangle returns some cells whose halves point anywhere among them.
func tangle(m *interp.Machine, r *rand.Rand, size int) value {
	cells := make([]value, size)
	for i := range cells {
		cells[i] = m.List(sexp.Int(i))
	}
	for _, c := range cells {
		if r.IntN(2) == 0 {
			m.SetCar(c.Cell(), cells[r.IntN(size)])
		}
		if r.IntN(6) > 0 {
			m.SetCdr(c.Cell(), cells[r.IntN(size)])
		}
	}
	return cells[0]
}

func eachTangle(t *testing.T, check func(m *interp.Machine, r *rand.Rand, v value)) {
	m := interp.New(interp.Interlisp(), nil)
	for seed := range uint64(60) {
		r := rand.New(rand.NewPCG(seed, 1))
		if check(m, r, tangle(m, r, 1+r.IntN(12))); t.Failed() {
			t.Fatalf("with seed %d", seed)
		}
	}
}

// alike reports whether two structures have the same atoms and the same sharing.
func alike(a, b value, twins map[value]value) bool {
	if !a.IsCell() || !b.IsCell() {
		return a == b
	}
	if !twins[a].IsNil() || !twins[b].IsNil() {
		return twins[a] == b
	}
	twins[a], twins[b] = b, a
	return alike(a.Car(), b.Car(), twins) && alike(a.Cdr(), b.Cdr(), twins)
}

func TestCirclmakerRebuildsWhatCirclprintPrints(t *testing.T) {
	eachTangle(t, func(m *interp.Machine, _ *rand.Rand, v value) {
		var text strings.Builder
		m.Terminal.OnWrite = func(_ interp.Style, s string) { text.WriteString(s) }
		cs := &circles{m: m, streams: lib.NewStreams(m)}
		cs.mark(v, sexp.Nil())
		cs.print(v, false)
		read, err := sexp.ReadAll(&m.Heap, m.Dialect.Syntax, text.String())
		if err != nil {
			t.Fatal(err)
		}
		if _, open := connect(m, read[0], sexp.Nil(), sexp.Nil()); !open.IsNil() ||
			!alike(v, read[0], map[value]value{}) {
			t.Errorf("%s is not made again", &text)
		}
		for c, label := range cs.labels {
			if got := sharedIn(m, []value{v})[c.Value()]; got != label {
				t.Errorf("in %s the tree has {%d} for {%d}", &text, got, label)
			}
		}
	})
}

func TestMeasureCountsEachCellOnce(t *testing.T) {
	eachTangle(t, func(_ *interp.Machine, _ *rand.Rand, v value) {
		var cells []value
		end := v
		for ; end.IsCell() && !slices.Contains(cells, end); end = end.Cdr() {
			cells = append(cells, end)
		}
		if length, got := Measure(v); length != len(cells) || got != end {
			t.Errorf("the length is %d, not %d; the end is right: %v", length, len(cells), got == end)
		}
	})
}

func TestStepsLeadBackToTheirRow(t *testing.T) {
	eachTangle(t, func(m *interp.Machine, r *rand.Rand, v value) {
		tree := &Tree{m: m}
		tree.Plant(v)
		for range 15 {
			if row := r.IntN(tree.Len()); r.IntN(5) == 0 {
				tree.NextView(row)
			} else {
				tree.Unfold(row, row == 0 || r.IntN(4) > 0)
			}
		}
		for row := range tree.Len() {
			if got := tree.follow(m.List(tree.Steps(row)...)).row(); got != row {
				t.Errorf("the steps of row %d lead to row %d", row, got)
			}
		}
	})
}

func TestThePictureHasEachCellOnceAndFits(t *testing.T) {
	eachTangle(t, func(m *interp.Machine, _ *rand.Rand, v value) {
		cells := map[*sexp.Cell]bool{}
		eachCell(m, v, func(c *sexp.Cell) bool { defer func() { cells[c] = true }(); return !cells[c] })
		lines, drawn := Picture(m, v, 200)
		picture := strings.Join(lines, "\n")
		if drawn != len(cells) || strings.Count(picture, "┌") != drawn ||
			strings.Count(picture, "*") != 2*len(sharedIn(m, []value{v})) {
			t.Errorf("%d cells are drawn as\n%s", len(cells), picture)
		}
		if lines, _ = Picture(m, v, 40); slices.ContainsFunc(lines, func(l string) bool { return columns(l) > 40 }) {
			t.Errorf("too wide:\n%s", strings.Join(lines, "\n"))
		}
	})
}

func BenchmarkOpenAMillion(b *testing.B) {
	m := interp.New(interp.Interlisp(), nil)
	list, hash := sexp.Nil(), m.NewHashArray(0)
	for i := range 1_000_000 {
		list = m.Cons(sexp.Int(i), list)
		m.SetLink(hash.HashArray(), sexp.Int(i), m.T)
	}
	for name, v := range map[string]value{"list": list, "hash": hash, "array": m.NewArray(1_000_000, m.T, sexp.Nil())} {
		b.Run(name, func(b *testing.B) {
			for tree := (&Tree{m: m}); b.Loop(); {
				tree.Plant(v)
				for row := range 100 {
					tree.Row(row)
				}
			}
		})
	}
}
