package layout

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/rivo/uniseg"

	"lispx/interp"
	"lispx/interp/sexp"
)

// A Tree is an expression made ready for laying out. One tree can serve for many
// expressions in turn.
type Tree struct {
	// Shape says which lists are special forms. It must be set.
	Shape func(list sexp.Value) interp.Shape

	nodes   []node
	remarks []remarks // the first is empty
	root    index
}

// An index names a node of a tree. 0 names none.
type index int32

type kind uint8

const (
	word kind = iota
	list
)

type node struct {
	text        string // of a list, the marks before it
	first, next index
	width       int32 // of text
	flat        int32 // the columns that the node takes on one line
	need        int32 // and with its arguments lined up under the first
	count       int32 // its cells, at all levels
	remarks     int32 // its line comments, in the tree
	kind        kind
	role        role  // what a word means at the head of a form
	lead        uint8 // and how many arguments belong with it there
	tall        bool  // it has a line comment or a body in it, so one line is never enough
	trails      bool  // a line comment follows it, or its last element
	closers     uint8 // the parentheses at its end
}

// About what a node takes, with its share of the text.
const nodeBytes = 64

// Measures stop growing here, so that they cannot overflow.
const huge = 1 << 20

func (t *Tree) reset() {
	t.nodes, t.remarks = append(t.nodes[:0], node{}), append(t.remarks[:0], remarks{})
}

func (t *Tree) add(n node) index {
	if len(t.nodes) == cap(t.nodes) {
		t.nodes = slices.Grow(t.nodes, len(t.nodes)) // append would grow a large one in small steps
	}
	t.nodes = append(t.nodes, n)
	return index(len(t.nodes) - 1)
}

func (t *Tree) addWord(text string) index {
	first, _, _ := strings.Cut(text, "\n")
	width := int32(min(columns(first), huge))
	return t.add(node{text: text, width: width, flat: width, need: width, role: roleOf(text)})
}

// addList adds a list whose elements are complete and linked, and measures it.
func (t *Tree) addList(v sexp.Value, marks string, first index) index {
	n := node{kind: list, text: marks, width: int32(len(marks)), first: first, closers: 1}
	head := &t.nodes[first]
	margin, column := int32(1), int32(0)
	if head.kind == word && first != 0 {
		if shape := t.shapeOf(v); shape.Body != interp.BodyArguments {
			head.role, head.lead = roleOfShape(shape, head.text), uint8(shape.Lead)
		}
		margin = head.role.margin(head.width)
	}
	n.flat = n.width + 1
	var last *node
	for i := first; i != 0; i = last.next {
		e := &t.nodes[i]
		switch {
		case last == nil:
			column = 1
		case last.kind != word || head.role == roleCond:
			column = margin
		default:
			column = min(column+1, huge)
		}
		n.need = max(n.need, t.reach(e, column, margin))
		column += e.width
		n.flat = min(n.flat+e.flat+1, huge)
		n.count = min(n.count+e.count+1, huge)
		n.tall = n.tall || e.tall || t.needsLines(e) || i == first && e.role.hasBody() || strings.Contains(e.text, "\n")
		last = e
	}
	n.need = min(max(n.need, 2)+n.width, huge)
	if last != nil {
		n.closers += min(last.closers, 254)
		n.trails = last.trails && !t.remarks[last.remarks].enclosed
	}
	return t.add(n)
}

func (t *Tree) shapeOf(v sexp.Value) interp.Shape {
	if v.IsNil() {
		return interp.Shape{}
	}
	return t.Shape(v)
}

// reach returns how far to the right an element extends if it comes to stand at
// column, in a list whose further lines start at margin.
func (t *Tree) reach(e *node, column, margin int32) int32 {
	switch role := t.nodes[e.first].role; {
	case e.kind == word:
		return min(column, margin+wordRun) + e.width
	case role == roleComment:
		return 0
	case role == roleCond || role == roleLambda || role == roleFunction:
		return margin + e.need
	}
	return min(column, margin+wordRun) + e.need
}

// A run of words can be folded, so it counts for no more columns than this.
const wordRun = 12

// columns returns the width of text on a terminal.
func columns(text string) int {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return uniseg.StringWidth(text)
		}
	}
	return len(text)
}
