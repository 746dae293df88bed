package lib

import "lispx/interp/sexp"

func comparisonTable(s *Streams) table {
	return table{
		{Name: "CPLISTS", Args: "X Y", Fn: s.printDifferences,
			Help: "If X and Y differ, prints both, with & for an element and -- for a run that they share."},
	}
}

func (s *Streams) printDifferences(m *machine, a []value) value {
	if x, y, same := differences(m, a[0], a[1], 0); !same {
		s.output.printLine(x)
		s.output.printLine(y)
	}
	return sexp.Nil()
}

// differences returns x and y with what they share left out. Lists of one length
// are compared element by element; of others, only the two ends.
func differences(m *machine, x, y value, depth int) (shortX, shortY value, same bool) {
	if x == y || !x.IsCell() || !y.IsCell() {
		return x, y, m.Equal(x, y)
	}
	m.Descend(depth)
	xs, ys := elementsOf(m, x), elementsOf(m, y)
	var d difference
	if len(xs) == len(ys) {
		for i := range xs {
			if shortX, shortY, same := differences(m, xs[i], ys[i], depth+1); same {
				d.shared++
			} else {
				d.add(m, []value{shortX}, []value{shortY})
			}
		}
	} else {
		d.addUneven(m, xs, ys)
	}
	endX, endY := lastCell(m, x).Cdr(), lastCell(m, y).Cdr()
	if !d.differs && m.Equal(endX, endY) {
		return x, y, true
	}
	d.add(m, nil, nil)
	return d.x.End(&m.Heap, endX), d.y.End(&m.Heap, endY), false
}

// A difference is the two short lists so far.
type difference struct {
	x, y    sexp.Builder
	shared  int // elements since the last that differed
	differs bool
}

func (d *difference) add(m *machine, xs, ys []value) {
	if d.shared > 0 {
		mark := orElse(only(d.shared == 1, m.Intern("&")), m.Intern("--"))
		d.x.Add(&m.Heap, mark)
		d.y.Add(&m.Heap, mark)
	}
	addAll(m, &d.x, m.List(xs...))
	addAll(m, &d.y, m.List(ys...))
	d.shared, d.differs = 0, true
}

func (d *difference) addUneven(m *machine, xs, ys []value) {
	for ; len(xs) > 0 && len(ys) > 0 && m.Equal(xs[0], ys[0]); xs, ys = xs[1:], ys[1:] {
		d.shared++
	}
	atEnd := 0
	for ; len(xs) > 0 && len(ys) > 0 && m.Equal(xs[len(xs)-1], ys[len(ys)-1]); xs, ys = xs[:len(xs)-1], ys[:len(ys)-1] {
		atEnd++
	}
	d.add(m, xs, ys)
	d.shared = atEnd
}
