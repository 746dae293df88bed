package structure

import (
	"iter"
	"slices"
	"sort"
	"strings"

	"lispx/prettyprint"
	"lispx/ui/internal/text"
)

// A page is an expression as lines of text, with the place of each element in them.
type page struct {
	lines []string
	nodes []node // the whole, and then each element in the order in which they start
	// base is the way to the whole, if that is only a tail of a list in something
	// too large to show. The numbers of its elements are those that they have there.
	base []int
}

// A node is one element. Those inside it come directly after it.
type node struct {
	stretch
	parent int // or nowhere
	past   int // the first node that is not inside it
	number int // in its list, from 1
	role   text.Role
	list   bool // it shows its elements
}

const nowhere = -1

// A stretch is the text from one point up to another.
type stretch struct{ start, end prettyprint.Point }

func before(a, b prettyprint.Point) bool {
	return a.Line < b.Line || a.Line == b.Line && a.Offset < b.Offset
}

func (s stretch) holds(at prettyprint.Point) bool { return !before(at, s.start) && before(at, s.end) }

func (s stretch) covers(t stretch) bool { return !before(t.start, s.start) && !before(s.end, t.end) }

func (s stretch) touches(line int) bool { return s.start.Line <= line && line <= s.end.Line }

// elements yields the nodes that are the elements of a list.
func (p *page) elements(list int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for n := list + 1; n < p.nodes[list].past && yield(n); n = p.nodes[n].past {
		}
	}
}

// from returns the first node that starts on a line or after it.
func (p *page) from(line int) int {
	return sort.Search(len(p.nodes), func(n int) bool { return p.nodes[n].start.Line >= line })
}

// at returns the innermost node that holds a point.
func (p *page) at(point prettyprint.Point) int {
	n := sort.Search(len(p.nodes), func(n int) bool { return before(point, p.nodes[n].start) }) - 1
	for n > 0 && !p.nodes[n].holds(point) {
		n = p.nodes[n].parent
	}
	return max(n, 0)
}

// under returns the node at a column of a line. Beside the text, that is the first
// node to start on the line.
func (p *page) under(line, column int) int {
	content, offset := p.lines[line], 0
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
	return p.at(prettyprint.Point{Line: line, Offset: offset})
}

// numbers returns the commands that lead from the top to a node.
func (p *page) numbers(n int) (path []int) {
	for ; n > 0; n = p.nodes[n].parent {
		path = append(path, p.nodes[n].number)
	}
	slices.Reverse(path)
	return slices.Concat(p.base, path)
}

func indentation(line string) int { return len(line) - len(strings.TrimLeft(line, " ")) }
