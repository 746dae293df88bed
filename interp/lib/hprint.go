package lib

import (
	"lispx/interp/internal/arith"
	"lispx/interp/sexp"
)

// HPRINT writes ({GRAPH} root node...), in a format of lispx's own. A node is (CONS a d),
// (ARRAY tag element...) or (HARRAY size key value...). The root and the parts of a
// node are atoms, strings, or (n) for the nth node.
const graphMark = "{GRAPH}"

func graphTable(s *Streams) table {
	return later(table{
		{Name: "HPRINT", Args: "X FILE",
			Help: "Writes X for HREAD, with its arrays, hash arrays, datatypes, sharing and cycles.",
			Fn: func(m *machine, a []value) value {
				f := s.Output(a[1])
				f.printLine(flatten(m, a[0]))
				return f.name
			}},
		{Name: "HREAD", Args: "FILE", Help: "Reads what HPRINT or PRINT wrote.",
			Fn: func(m *machine, a []value) value { return unflatten(m, m.Call(m.BuiltIn("READ"), a[0], m.T)) }},
	})
}

func flatten(m *machine, root value) value {
	var nodes []value
	numbers := map[value]int{}
	refer := func(v value) value {
		if !v.IsCell() && v.Array() == nil && v.HashArray() == nil {
			return v
		}
		if numbers[v] == 0 {
			nodes = append(nodes, v)
			numbers[v] = len(nodes)
		}
		return m.List(sexp.Int(numbers[v]))
	}
	var written sexp.Builder
	written.Add(&m.Heap, m.Intern(graphMark))
	written.Add(&m.Heap, refer(root))
	for i := 0; i < len(nodes); i++ {
		m.Poll()
		kind, parts := partsOf(nodes[i])
		for j, part := range parts {
			parts[j] = refer(part)
		}
		written.Add(&m.Heap, m.Cons(m.Intern(kind), m.List(parts...)))
	}
	return written.List()
}

func partsOf(v value) (kind string, parts []value) {
	if array := v.Array(); array != nil {
		parts = append(parts, array.Tag())
		for i := range array.Len() {
			parts = append(parts, array.At(i))
		}
		return "ARRAY", parts
	}
	if h := v.HashArray(); h != nil {
		parts = append(parts, sexp.Int(h.Size()))
		for key, link := range h.Links() {
			parts = append(parts, key, link)
		}
		return "HARRAY", parts
	}
	return "CONS", []value{v.Car(), v.Cdr()}
}

func unflatten(m *machine, written value) value {
	if !written.Car().Is(graphMark) {
		return written
	}
	nodes := m.Elements(written.Cdr().Cdr())
	made := make([]value, len(nodes))
	for i, node := range nodes {
		switch {
		case node.Car().Is("CONS"):
			made[i] = m.List(sexp.Nil())
		case node.Car().Is("ARRAY") && node.Cdr().IsCell():
			made[i] = m.NewArray(m.Length(node)-2, sexp.Nil(), sexp.Nil())
		case node.Car().Is("HARRAY"):
			made[i] = makeHashArray(m, []value{node.Nth(1)})
		default:
			sexp.Failf(sexp.ErrIllegalArg, written, "HPRINT did not write it")
		}
	}
	resolve := func(v value) value {
		if !v.IsCell() {
			return v
		}
		n := arith.Int(v.Car())
		if n < 1 || n > len(made) {
			sexp.Failf(sexp.ErrIllegalArg, written, "HPRINT did not write it")
		}
		return made[n-1]
	}
	for i, node := range nodes {
		fill(m, made[i], oneOrEach(m, onlyList(node.Cdr()), resolve))
	}
	return resolve(written.Nth(1))
}

// fill is the inverse of partsOf.
func fill(m *machine, v, parts value) {
	switch rest := m.Elements(parts.Cdr()); {
	case v.Array() != nil:
		m.SetTag(v.Array(), parts.Car())
		for i, x := range rest {
			m.SetElement(v.Array(), i, x)
		}
	case v.HashArray() != nil:
		for ; len(rest) > 1; rest = rest[2:] {
			m.SetLink(v.HashArray(), rest[0], rest[1])
		}
	default:
		overwriteCell(m, v, parts.Car(), parts.Nth(1))
	}
}
