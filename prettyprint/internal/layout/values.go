package layout

import (
	"slices"
	"strings"

	"lispx/interp/sexp"
	"lispx/interp/syntax"
)

// A Builder makes trees from list structure, with the marks and the line comments that
// it was written with. Circular structure is cut off as the printer cuts it, with & and --.
type Builder struct {
	Heap *sexp.Heap
	// Speller knows the marks, and how an atom is spelt where it stands.
	Speller *sexp.Printer
	// Respell, if set, may give an atom other text. It is given NIL for a line comment.
	Respell func(v sexp.Value, text string, in sexp.Context) string
	// OnList, if set, is told each list before it is taken apart. If it returns a
	// word, that stands for the list.
	OnList func(at *sexp.Cell, list sexp.Value) string
	// Limit, if not 0, is the number of elements after which the rest is left out.
	Limit int
	// KeepCells asks for Spans to name cells.
	KeepCells bool

	// Cut reports whether the latest tree leaves something out.
	Cut bool

	tree  *Tree
	cells []*sexp.Cell     // by node
	marks map[index][]mark // of the nodes that have any, outermost first
	seen  map[*sexp.Cell]bool

	starred bool // the list being taken apart is in a (* ...)
}

// A mark stands for a list of two elements. One node holds the marks and the last element.
type mark struct {
	list  *sexp.Cell
	width int
	tail  bool // the list is the rest of the one around it, as in `(A . ,B)
}

// maxMarks is how many marks may stand in a row.
const maxMarks = 64

// Build fills t with v. If tail is set, v is shown as the rest of a list.
func (b *Builder) Build(t *Tree, v sexp.Value, tail bool) {
	t.reset()
	b.tree, b.cells, b.marks, b.seen, b.Cut, b.starred = t, nil, nil, nil, false, false
	if v.IsCell() && b.Heap.Circular(v) {
		b.seen = map[*sexp.Cell]bool{}
	} else if b.KeepCells && b.Limit == 0 { // a screen does this at every key, so garbage counts
		const most = 1 << 18
		t.nodes = slices.Grow(t.nodes, most-countDown(v, most, 0)+2)
	}
	if tail && v.IsCell() {
		dots := t.addWord("...")
		first := b.elements(v, b.Speller.Outermost(), 1)
		t.nodes[dots].next = first
		t.root = t.addList(sexp.Nil(), "", dots)
		return
	}
	t.root = b.value(nil, nil, v, b.Speller.Outermost(), 1)
}

// countDown takes the number of v's cells from a budget, as far as that goes.
func countDown(v sexp.Value, budget, depth int) int {
	for c := v.Cell(); c != nil && budget > 0 && depth < sexp.MaxNesting; c = c.Next() {
		if budget--; c.Car().IsCell() {
			budget = countDown(c.Car(), budget, depth+1)
		}
	}
	return budget
}

// Annotate gives the whole of the latest tree line comments.
func (b *Builder) Annotate(c sexp.Comments) { b.annotate(b.tree.root, c) }

func (b *Builder) annotate(n index, c sexp.Comments) {
	if b.Respell != nil && c != (sexp.Comments{}) {
		respell := func(text string) string {
			lines := strings.Split(text, "\n")
			for i, line := range lines {
				lines[i] = b.Respell(sexp.Nil(), line, sexp.Context{})
			}
			return strings.Join(lines, "\n")
		}
		c = sexp.Comments{Before: respell(c.Before), After: respell(c.After)}
	}
	b.tree.annotate(n, c, false)
}

// value adds the element that the cell at holds. Later is that cell too, unless it is the first of its list.
func (b *Builder) value(at, later *sexp.Cell, v sexp.Value, in sexp.Context, depth int) (n index) {
	var marks []mark
	prefix, standIn := "", ""
	for holder := at; v.IsCell(); holder, later, v = v.Cdr().Cell(), nil, v.Nth(1) {
		if b.OnList != nil {
			standIn = b.OnList(holder, v)
		}
		var text string
		if text, in = b.Speller.Mark(b.Heap, v, in); text == "" || standIn != "" || b.seen != nil ||
			len(marks) == maxMarks {
			break
		}
		prefix, marks = prefix+text, append(marks, mark{list: v.Cell(), width: len(text)})
	}
	switch {
	case !v.IsCell():
		n = b.tree.addWord(prefix + b.atom(v, later, in))
	case standIn != "":
		n = b.tree.addWord(prefix + standIn)
	case b.seen[v.Cell()] || depth > sexp.MaxNesting:
		n, b.Cut = b.tree.addWord("&"), true
	default:
		n = b.tree.addList(v, prefix, b.elements(v, in, depth))
	}
	if b.KeepCells {
		b.cells = slices.Grow(b.cells, cap(b.tree.nodes)-len(b.cells))[:n+1]
		if b.cells[n] = at; marks != nil {
			if b.marks == nil {
				b.marks = map[index][]mark{}
			}
			b.marks[n] = marks
		}
	}
	return n
}

func (b *Builder) atom(v sexp.Value, later *sexp.Cell, in sexp.Context) string {
	text := b.Speller.Element(v, later, in)
	if b.Respell != nil {
		return b.Respell(v, text, in)
	}
	return text
}

func (b *Builder) elements(list sexp.Value, in sexp.Context, depth int) index {
	var all chain
	var later *sexp.Cell
	var comments map[*sexp.Cell]sexp.Comments
	outer := b.starred
	starred := outer || b.isStarred(list)
	if !starred {
		comments = b.Heap.CommentsIn(list)
	}
	for c := list.Cell(); ; c, later = c.Next(), c.Next() {
		b.Heap.Poll()
		if b.starred = starred; comments[c].Before != "" {
			later = c // it no longer touches the parenthesis
		}
		if nodes := b.tree.nodes; len(nodes) == cap(nodes) {
			b.Heap.Reserve(len(nodes), 2*nodeBytes)
		}
		if b.seen != nil {
			b.seen[c] = true
		}
		if all.add(b.tree, b.value(c, later, c.Car(), in, depth+1)); comments != nil {
			b.annotate(all.last, comments[c])
		}
		if !starred && b.isStarred(c.Car()) { // in there a semicolon is one more word
			b.annotate(all.last, sexp.Comments{Before: strings.Join(b.Heap.CommentLines(c.Car()), "\n")})
		}
		switch next := c.Next(); {
		case c.Cdr().IsNil():
		case next == nil:
			all.add(b.tree, b.tree.addWord("."))
			all.add(b.tree, b.tree.addWord(b.atom(c.Cdr(), c, in)))
		case b.seen[next] || b.Limit > 0 && len(b.tree.nodes) > b.Limit:
			b.Cut = true
			all.add(b.tree, b.tree.addWord("--"))
		case b.seen == nil && b.Speller.IsMarkedTail(c.Cdr(), in):
			all.add(b.tree, b.tree.addWord("."))
			all.add(b.tree, b.value(nil, nil, c.Cdr(), in, depth+1))
			b.annotate(all.last, comments[next].Join(comments[next.Next()]))
			if marks := b.marks[all.last]; marks != nil {
				marks[0].tail = true
			}
		default:
			continue
		}
		b.starred = outer
		return all.first
	}
}

func (b *Builder) isStarred(v sexp.Value) bool {
	return v.Car().Is("*") && b.Speller.Syntax.Features&syntax.ListComments != 0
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

// Size returns about the number of elements in the latest tree.
func (b *Builder) Size() int { return len(b.tree.nodes) + 2*len(b.marks) }

func (b *Builder) cellOf(n index) *sexp.Cell {
	if int(n) < len(b.cells) {
		return b.cells[n]
	}
	return nil
}

// Spans calls visit for each element that p last printed from b's tree, outer
// ones first, with its cell, its depth and the bytes that it took. The whole
// expression comes first, and has no cell. A mark is the first element of its list.
func (b *Builder) Spans(p *Printer, visit func(c *sexp.Cell, depth, start, end int)) {
	var walk func(n index, depth int)
	walk = func(n index, depth int) {
		c, at, marks := b.cellOf(n), p.extents[n], b.marks[n]
		switch tail := marks != nil && marks[0].tail; {
		case depth > 0 && (c == nil && !tail || at.end == 0):
			return
		case tail:
			depth--
		default:
			visit(c, depth, at.start, at.end)
		}
		for _, m := range marks {
			if at.start+m.width >= at.end {
				return // a hidden comment stands for it
			}
			depth++
			visit(m.list, depth, at.start, at.start+m.width)
			at.start += m.width
			visit(m.list.Next(), depth, at.start, at.end)
		}
		for e := b.tree.nodes[n].first; e != 0; e = b.tree.nodes[e].next {
			walk(e, depth+1)
		}
	}
	walk(b.tree.root, 0)
}

// Remarks calls visit for each line comment that p last printed from b's tree, with
// the cell of the element that it belongs to and the bytes that it took.
func (b *Builder) Remarks(p *Printer, visit func(c *sexp.Cell, start, end int)) {
	for _, r := range p.printed {
		visit(b.cellOf(r.owner), r.start, r.start+len(r.text))
	}
}
