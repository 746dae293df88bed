package layout

import (
	"slices"

	"lispx/interp/sexp"
)

// A Builder makes trees from list structure. Circular structure is cut off as
// the printer cuts it, with & and --.
type Builder struct {
	Heap *sexp.Heap
	// Atom spells anything but a list.
	Atom func(sexp.Value) string
	// OnList, if set, is told each list before it is taken apart. If it returns a
	// word, that stands for the list.
	OnList func(at *sexp.Cell, list sexp.Value) string
	// Limit, if not 0, is the number of elements after which the rest is left out.
	Limit int
	// Quote, if set, is the atom that a quote mark is to stand for.
	Quote string
	// KeepCells asks for Printer.Spans to name cells.
	KeepCells bool

	// Cut reports whether the latest tree leaves something out.
	Cut bool

	tree  *Tree
	cells []*sexp.Cell // by node
	seen  map[*sexp.Cell]bool
}

// maxMarks is how many quote marks may stand in a row.
const maxMarks = 8

// Build fills t with v. If tail is set, v is shown as the rest of a list.
func (b *Builder) Build(t *Tree, v sexp.Value, tail bool) {
	t.reset()
	b.tree, b.cells, b.seen, b.Cut = t, nil, nil, false
	if v.IsCell() && b.Heap.Circular(v) {
		b.seen = map[*sexp.Cell]bool{}
	}
	if tail && v.IsCell() {
		dots := t.addWord("...")
		first := b.elements(v.Cell(), 1)
		t.nodes[dots].next = first
		t.root = t.addList(sexp.Nil(), "", dots)
		return
	}
	t.root = b.value(nil, v, 1)
}

func (b *Builder) value(at *sexp.Cell, v sexp.Value, depth int) (n index) {
	marks := ""
	for b.seen == nil && b.Quote != "" && v.Car().Is(b.Quote) && v.Cdr().IsCell() && v.Cdr().Cdr().IsNil() && len(marks) < maxMarks {
		marks, v = marks+"'", v.Nth(1)
	}
	c := v.Cell()
	standIn := ""
	if c != nil && b.OnList != nil {
		standIn = b.OnList(at, v)
	}
	switch {
	case c == nil:
		n = b.tree.addWord(marks + b.Atom(v))
	case standIn != "":
		n = b.tree.addWord(marks + standIn)
	case b.seen[c] || depth > sexp.MaxNesting:
		n, b.Cut = b.tree.addWord("&"), true
	default:
		n = b.tree.addList(v, marks, b.elements(c, depth))
	}
	if b.KeepCells {
		b.cells = slices.Grow(b.cells, cap(b.tree.nodes)-len(b.cells))[:n+1]
		b.cells[n] = at
	}
	return n
}

func (b *Builder) elements(c *sexp.Cell, depth int) index {
	var all chain
	for {
		b.Heap.Poll()
		if nodes := b.tree.nodes; len(nodes) == cap(nodes) {
			b.Heap.Reserve(len(nodes), 2*nodeBytes)
		}
		if b.seen != nil {
			b.seen[c] = true
		}
		all.add(b.tree, b.value(c, c.Car(), depth+1))
		next := c.Next()
		switch {
		case c.Cdr().IsNil():
		case next == nil:
			all.add(b.tree, b.tree.addWord("."))
			all.add(b.tree, b.tree.addWord(b.Atom(c.Cdr())))
		case b.seen[next] || b.Limit > 0 && len(b.tree.nodes) > b.Limit:
			b.Cut = true
			all.add(b.tree, b.tree.addWord("--"))
		default:
			c = next
			continue
		}
		return all.first
	}
}

// A chain links the elements of a list as they are made.
type chain struct{ first, last index }

func (c *chain) add(t *Tree, n index) {
	if c.first == 0 {
		c.first = n
	} else {
		t.nodes[c.last].next = n
	}
	c.last = n
}

// Size returns at least the number of elements in the latest tree.
func (b *Builder) Size() int { return len(b.tree.nodes) }

// Spans calls visit for each element that p last printed from b's tree, outer
// ones first, with its cell, its depth and the bytes that it took. The whole
// expression comes first, and has no cell.
func (b *Builder) Spans(p *Printer, visit func(c *sexp.Cell, depth, start, end int)) {
	var walk func(n index, depth int)
	walk = func(n index, depth int) {
		var c *sexp.Cell
		if int(n) < len(b.cells) {
			c = b.cells[n]
		}
		extent := p.extents[n]
		if depth > 0 && (c == nil || extent.end == 0) {
			return
		}
		visit(c, depth, extent.start, extent.end)
		for e := b.tree.nodes[n].first; e != 0; e = b.tree.nodes[e].next {
			walk(e, depth+1)
		}
	}
	walk(b.tree.root, 0)
}
