package inspect

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"lispx/interp"
	"lispx/interp/sexp"
)

// A Tree is a value with some of its parts unfolded. Its rows are numbered from 0, the root.
// Once Lisp has run, it must be refreshed before anything else.
type Tree struct {
	m      *interp.Machine
	root   *node
	group  func() (string, []Part) // if set, gives the root's name and parts
	shared map[value]int
}

// A node is a part with its view. Only those that have been unfolded or given a view are kept.
type node struct {
	Part
	view
	parent   *node
	index    int    // among the parent's parts
	wanted   string // the name of the view that the user chose
	unfolded bool
	kept     map[int]*node
}

// A Row describes one part. It is plain data, for any goroutine.
type Row struct {
	Depth               int
	Number, Label, Text string
	Summary, Sharing    string
	Kind                sexp.Kind
	Parts               int
	Unfolded            bool
	CanChange, CanWatch bool
}

// Plant makes a value the root.
func (t *Tree) Plant(v value) { t.plant(Part{Value: v}, nil) }

// PlantGroup makes a root of the name and the parts that group returns at each refresh.
func (t *Tree) PlantGroup(group func() (string, []Part)) { t.plant(Part{}, group) }

func (t *Tree) plant(p Part, group func() (string, []Part)) {
	t.root, t.group = &node{Part: p, unfolded: true}, group
	t.Refresh()
}

// Clear lets go of the value.
func (t *Tree) Clear() { *t = Tree{m: t.m} }

// Refresh reads again all that is unfolded.
func (t *Tree) Refresh() {
	if t.shared = nil; t.root != nil {
		t.load(t.root)
	}
}

func (t *Tree) load(n *node) {
	if n == t.root && t.group != nil {
		name, parts := t.group()
		n.Label, n.view = name, listed("FRAME", "", parts)
	} else {
		all := viewsOf(t.m, n.Part)
		n.view = all[max(0, slices.IndexFunc(all, func(v view) bool { return v.name == n.wanted }))]
	}
	for i, child := range n.kept {
		if i >= n.count {
			delete(n.kept, i)
		} else {
			child.Part = n.at(i)
			t.load(child)
		}
	}
}

func (t *Tree) child(n *node, i int) *node {
	child := n.kept[i]
	if child == nil {
		child = &node{Part: n.at(i), parent: n, index: i}
		t.load(child)
	}
	return child
}

// keep makes a node a lasting part of the tree, and in sight.
func (n *node) keep() {
	for ; n.parent != nil; n = n.parent {
		if n.parent.kept == nil {
			n.parent.kept = map[int]*node{}
		}
		n.parent.kept[n.index], n.parent.unfolded = n, true
	}
}

// rowsBefore counts the rows from a node's own to that of its part i.
func (n *node) rowsBefore(i int) int {
	rows := 1 + i
	for j, child := range n.kept {
		if j < i {
			rows += child.rows() - 1
		}
	}
	return rows
}

func (n *node) rows() int {
	if !n.unfolded {
		return 1
	}
	return n.rowsBefore(n.count)
}

func (n *node) row() int {
	if n.parent == nil {
		return 0
	}
	return n.parent.row() + n.parent.rowsBefore(n.index)
}

// Len returns the number of rows.
func (t *Tree) Len() int {
	if t.root == nil {
		return 0
	}
	return t.root.rows()
}

// nodeAt returns the node of a row, or of the nearest that there is.
func (t *Tree) nodeAt(row int) *node {
	n := t.root
	for row = min(row, t.Len()-1); row > 0; {
		// Take off the extra rows of each unfolded part that comes before, until the row is in one.
		i, within := row-1, 0
		for _, j := range slices.Sorted(maps.Keys(n.kept)) {
			if rows := n.kept[j].rows(); i >= j+rows {
				i -= rows - 1
			} else if i >= j {
				i, within = j, i-j
				break
			}
		}
		n, row = t.child(n, i), within
	}
	return n
}

// Row describes a row.
func (t *Tree) Row(row int) Row {
	n := t.nodeAt(row)
	r := Row{
		Label: n.Label, Text: Preview(t.m, n.Value), Summary: n.summary, Sharing: t.sharing(n), Kind: n.Value.Kind(),
		Parts: n.count, Unfolded: n.unfolded, CanChange: n.canChange(), CanWatch: !n.place.Owner.IsNil(),
	}
	if r.Kind == sexp.KindArray || r.Kind == sexp.KindHashArray || n == t.root && t.group != nil {
		r.Text = "" // an address says nothing
	}
	if n.parent != nil {
		r.Number = t.m.Text(n.number(), true)
	}
	for ; n.parent != nil; n = n.parent {
		r.Depth++
	}
	return r
}

func (n *node) number() value { return sexp.Int(n.parent.first + n.index) }

// sharing says whether a part, or the tail that starts at it, is also reached in another way.
func (t *Tree) sharing(n *node) string {
	if t.shared == nil {
		roots := []value{t.root.Value}
		for i := 0; (t.group != nil || t.root.Value.Symbol() != nil) && i < t.root.count; i++ {
			roots = append(roots, t.root.at(i).Value)
		}
		t.shared = sharedIn(t.m, roots)
	}
	var marks []string
	if holder := n.place.Owner; n.index > 0 && n.parent.name == "LIST" && !n.isTail && t.shared[holder] > 0 {
		marks = append(marks, fmt.Sprintf("tail {%d}", t.shared[holder]))
	}
	circular := n.isTail && n.Value.IsCell()
	for above := n.parent; above != nil; above = above.parent {
		circular = circular || above.Value == n.Value && !n.Value.IsLitAtom()
	}
	if label := t.shared[n.Value]; label > 0 {
		marks = append(marks, fmt.Sprintf("{%d}", label))
	}
	if circular {
		marks = append(marks, "circular")
	}
	return strings.Join(marks, " ")
}

// Value returns the value in a row.
func (t *Tree) Value(row int) value { return t.nodeAt(row).Value }

// Unfold shows or hides the parts of a row.
func (t *Tree) Unfold(row int, unfolded bool) {
	n := t.nodeAt(row)
	n.unfolded = unfolded
	n.keep()
}

// Parent returns the row that a row is a part of.
func (t *Tree) Parent(row int) int {
	if n := t.nodeAt(row); n.parent != nil {
		return n.parent.row()
	}
	return 0
}

// Steps returns the way to a row, by labels where those are not in doubt.
func (t *Tree) Steps(row int) (steps []value) {
	for n := t.nodeAt(row); n.parent != nil; n = n.parent {
		step := n.key
		if step.IsNil() || n.parent.find(step) != n.index {
			step = n.number()
		}
		steps = append(steps, step)
	}
	slices.Reverse(steps)
	return steps
}

// find returns the index of the part that a step names, or -1.
func (n *node) find(step value) int {
	if step.IsSmall() && step.Small() >= n.first && step.Small() < n.first+n.count {
		return step.Small() - n.first
	}
	for i := 0; step.Symbol() != nil && i < n.count; i++ {
		if n.at(i).key == step {
			return i
		}
	}
	return -1
}

// follow refreshes the tree, and returns the node that a list of steps leads to.
func (t *Tree) follow(steps value) *node {
	if t.Refresh(); t.root == nil {
		t.m.Complain("NOTHING IS BEING INSPECTED", sexp.Nil())
	}
	if !steps.IsNil() && !steps.IsCell() {
		steps = t.m.List(steps)
	}
	n := t.root
	for c := range t.m.Cells(steps) {
		switch i := n.find(c.Car()); {
		case n.count == 0:
			sexp.Failf(sexp.ErrIllegalArg, c.Car(), "%s has no parts", Preview(t.m, n.Value))
		case i < 0:
			sexp.Failf(sexp.ErrIllegalArg, c.Car(), "a step here is a label, or a number from %s to %s",
				Preview(t.m, sexp.Int(n.first)), Preview(t.m, sexp.Int(n.first+n.count-1)))
		default:
			n = t.child(n, i)
		}
	}
	return n
}

// NextView shows a row in the next of the views that fit it.
func (t *Tree) NextView(row int) { t.setView(t.nodeAt(row), sexp.Nil()) }

func (t *Tree) setView(n *node, wanted value) {
	var names []string
	for _, v := range viewsOf(t.m, n.Part) {
		names = append(names, v.name)
	}
	name := wordOf(wanted)
	if wanted.IsNil() {
		name = names[(slices.Index(names, n.name)+1)%len(names)]
	} else if !slices.Contains(names, name) {
		sexp.Failf(sexp.ErrIllegalArg, wanted, "the views that fit are %s", strings.Join(names, ", "))
	}
	n.wanted, n.unfolded, n.kept = name, true, nil
	n.keep()
	t.load(n)
}
