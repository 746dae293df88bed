package survey

import (
	"strings"

	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/prettyprint"
	"lispx/ui/internal/structure/internal/scene"
	"lispx/ui/internal/text"
)

const (
	mostElements = 200_000 // of an expression that is shown whole
	someElements = 3000    // that are shown of a larger one
	longestAtom  = 4000    // in bytes; the rest is left out
)

// A sheet is a page together with the cells that it shows, and so is for Lisp's
// goroutine only.
type sheet struct {
	*scene.Page
	spans []prettyprint.Span // by node
}

// lay makes a sheet on which the folded lists show only their first element.
func lay(m *interp.Machine, v sexp.Value, o prettyprint.Options, folded map[sexp.Value]bool) *sheet {
	o.Spell = func(atom string) string { return spell(atom, o.Width) }
	o.StandIn = func(at *sexp.Cell, list sexp.Value) string {
		if at == nil && !o.TopLevel || !folded[list] {
			return ""
		}
		head := m.Brief(list.Car(), 1, 3)
		if name := list.Cdr().Car(); at == nil && name.Symbol() != nil { // as in a defun
			head += " " + m.Brief(name, 1, 3)
		}
		return spell("("+head+" …)", o.Width)
	}
	layout := prettyprint.Lay(m, v, o)
	s := &sheet{&scene.Page{Lines: layout.Lines, Nodes: make([]scene.Node, len(layout.Spans))}, layout.Spans}
	s.link()
	s.colour(m, v, o.Tail)
	s.addComments(layout.Comments)
	return s
}

// link fills in the nodes from the spans.
func (s *sheet) link() {
	nodes := s.Nodes
	for n := len(nodes) - 1; n >= 0; n-- {
		span, this := &s.spans[n], &nodes[n]
		this.Start, this.End, this.Parent, this.Past = span.Start, span.End, span.Parent, max(this.Past, n+1)
		if this.List = this.Past > n+1; span.Parent != scene.Nowhere {
			nodes[span.Parent].Past = max(nodes[span.Parent].Past, this.Past)
		}
		number := 0
		for e := range s.Elements(n) {
			number++
			nodes[e].Number = number
		}
	}
}

func (s *sheet) addComments(comments []prettyprint.Span) {
	if len(comments) == 0 {
		return
	}
	owners := map[*sexp.Cell]int{}
	for _, c := range comments {
		owners[c.Cell] = 0
	}
	for n, span := range s.spans {
		if _, owns := owners[span.Cell]; owns {
			owners[span.Cell] = n
		}
	}
	for _, c := range comments {
		stretch := scene.Stretch{Start: c.Start, End: c.End}
		s.Comments = append(s.Comments, scene.Comment{Stretch: stretch, Owner: owners[c.Cell]})
	}
}

// spell makes an atom safe to show, and breaks one that is wider than the page.
func spell(atom string, width int) string {
	if len(atom) > longestAtom {
		atom = strings.ToValidUTF8(atom[:longestAtom], "") + "…"
	}
	room := max(width-4, 8)
	if atom = text.Escape(atom); len(atom) <= room {
		return atom
	}
	var rows []string
	for _, row := range text.New(text.Plain, atom).Wrap(room) {
		rows = append(rows, row.String())
	}
	return strings.Join(rows, "\n")
}

// follow returns the node that a path of places leads to, as far as it is shown,
// and whether that is all the way.
func (s *sheet) follow(path []*sexp.Cell) (n int, whole bool) {
	return scene.Descend(s.Page, path, func(e int) *sexp.Cell { return s.spans[e].Cell })
}

// shownAt returns the node that a path of places leads to, or nowhere.
func (s *sheet) shownAt(path []*sexp.Cell) int {
	if n, whole := s.follow(path); whole {
		return n
	}
	return scene.Nowhere
}

// find returns the nodes that show any of some places.
func (s *sheet) find(places []*sexp.Cell) (nodes []int) {
	if len(places) == 0 {
		return nil
	}
	wanted := make(map[*sexp.Cell]bool, len(places))
	for _, place := range places {
		wanted[place] = place != nil
	}
	for n := range s.spans {
		if wanted[s.spans[n].Cell] {
			nodes = append(nodes, n)
		}
	}
	return nodes
}
