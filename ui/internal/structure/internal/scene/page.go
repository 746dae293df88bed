package scene

import (
	"iter"
	"slices"
	"sort"
	"strings"

	"lispx/prettyprint"
	"lispx/ui/internal/text"
)

// A Page is an expression as lines of text, with the place of each element in them.
type Page struct {
	Lines    []string
	Nodes    []Node    // the whole, and then each element in the order in which they start
	Comments []Comment // in order
	// Base is the way to the whole, if that is only a tail of a list in something
	// too large to show. The numbers of its elements are those that they have there.
	Base []int
	// File is how many elements the outline of a file has, if the page is of that. They stand one under
	// another with no parentheses around them, and only those near the selection are on the page.
	File int
}

// A Node is one element. Those inside it come directly after it.
type Node struct {
	Stretch
	Parent int // or Nowhere
	Past   int // the first node that is not inside it
	Number int // in its list, from 1
	Role   text.Role
	List   bool // it shows its elements
}

// A Comment is one that starts with a semicolon, and belongs to a node.
type Comment struct {
	Stretch
	Owner int
}

// Nowhere is no node.
const Nowhere = -1

// A Stretch is the text from one point up to another.
type Stretch struct{ Start, End prettyprint.Point }

func before(a, b prettyprint.Point) bool {
	return a.Line < b.Line || a.Line == b.Line && a.Offset < b.Offset
}

func (s Stretch) holds(at prettyprint.Point) bool { return !before(at, s.Start) && before(at, s.End) }

func (s Stretch) covers(t Stretch) bool { return !before(t.Start, s.Start) && !before(s.End, t.End) }

func (s Stretch) touches(line int) bool { return s.Start.Line <= line && line <= s.End.Line }

// Elements yields the nodes that are the elements of a list.
func (p *Page) Elements(list int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for n := list + 1; n < p.Nodes[list].Past && yield(n); n = p.Nodes[n].Past {
		}
	}
}

// isMarked reports whether a node is a mark and its form. It has no parenthesis, so its
// first element starts where it does.
// Descend goes down from the whole by some steps, each to the first element that it matches.
// It returns the node that it comes to, as far as that is shown, and whether that is all the way.
func Descend[Step comparable](p *Page, steps []Step, stepTo func(node int) Step) (n int, whole bool) {
	for _, step := range steps {
		next := Nowhere
		for e := range p.Elements(n) {
			if stepTo(e) == step {
				next = e
				break
			}
		}
		if next == Nowhere {
			return n, false
		}
		n = next
	}
	return n, true
}

func (p *Page) isMarked(n int) bool {
	return n != Nowhere && (n > 0 || p.File == 0) && p.Nodes[n].List && p.Nodes[n+1].Start == p.Nodes[n].Start
}

// MarksOn returns how many marks a node starts with.
func (p *Page) MarksOn(n int) (marks int) {
	for ; p.isMarked(n); n += 2 {
		marks++
	}
	return marks
}

// MarksAround returns how many marks stand directly before a node, and the node that
// they make with it.
func (p *Page) MarksAround(n int) (marks, whole int) {
	for ; p.isMarked(p.Nodes[n].Parent); n = p.Nodes[n].Parent {
		marks++
	}
	return marks, n
}

// commentsOn returns the comments that touch a line.
func (p *Page) commentsOn(line int) []Comment {
	from := sort.Search(len(p.Comments), func(i int) bool { return p.Comments[i].End.Line >= line })
	to := sort.Search(len(p.Comments), func(i int) bool { return p.Comments[i].Start.Line > line })
	return p.Comments[from:to]
}

// from returns the first node that starts on a line or after it.
func (p *Page) from(line int) int {
	return sort.Search(len(p.Nodes), func(n int) bool { return p.Nodes[n].Start.Line >= line })
}

// at returns the innermost node that holds a point.
func (p *Page) at(point prettyprint.Point) int {
	n := sort.Search(len(p.Nodes), func(n int) bool { return before(point, p.Nodes[n].Start) }) - 1
	for n > 0 && !p.Nodes[n].holds(point) {
		n = p.Nodes[n].Parent
	}
	return max(n, 0)
}

// Under returns the node at a column of a line. Beside the text, that is the first
// node to start on the line. A comment and a mark stand for their form.
func (p *Page) Under(line, column int) int {
	content, offset := p.Lines[line], 0
	for g, width := range text.Graphemes(content) {
		if column -= width; column < 0 {
			break
		}
		offset += len(g)
	}
	indent := indentation(content)
	if offset < indent || offset >= len(content) {
		offset = indent
	}
	point := prettyprint.Point{Line: line, Offset: offset}
	for _, c := range p.commentsOn(line) {
		if c.holds(point) {
			return c.Owner
		}
	}
	n := p.at(point)
	if n == 0 && p.File > 0 { // between two forms
		return p.Form(min(p.from(line), len(p.Nodes)-1))
	}
	if n > 0 && p.isMarked(n-1) {
		return n - 1
	}
	return n
}

// Form returns the element of the whole that a node is in.
func (p *Page) Form(n int) int {
	for n > 0 && p.Nodes[n].Parent > 0 {
		n = p.Nodes[n].Parent
	}
	return n
}

// Beyond reports whether a file goes on above the page, or below it.
func (p *Page) Beyond(below bool) bool {
	if below {
		return p.File > 0 && p.Nodes[p.Form(len(p.Nodes)-1)].Number < p.File
	}
	return p.File > 0 && p.Nodes[1].Number > 1
}

// Numbers returns the commands that lead from the top to a node.
func (p *Page) Numbers(n int) (path []int) {
	for ; n > 0; n = p.Nodes[n].Parent {
		path = append(path, p.Nodes[n].Number)
	}
	slices.Reverse(path)
	return slices.Concat(p.Base, path)
}

func indentation(line string) int { return len(line) - len(strings.TrimLeft(line, " ")) }
