package index

import (
	"slices"

	"lispx/internal/code"
	"lispx/internal/kinds"
	"lispx/interp"
	"lispx/interp/sexp"
)

// A Place is an expression in a definition. It is good for as long as its cell is part of that.
type Place struct {
	Key  kinds.Key
	Root sexp.Value // what the workspace holds for the definition
	At   *sexp.Cell // that holds the expression, or nil for the whole
}

// Expr returns the expression.
func (p Place) Expr() sexp.Value {
	if p.At == nil {
		return p.Root
	}
	return p.At.Car()
}

// Path returns the cells that lead from the root down to At, or nil if that is no longer there.
func (p Place) Path() []*sexp.Cell { return code.PathTo(p.Root, p.At) }

// Stands reports whether the place is still part of its definition.
func (p Place) Stands(m *interp.Machine) bool {
	if p.Key.Name == nil {
		return true
	}
	root, _ := p.Key.Root(m)
	return root == p.Root && (p.At == nil || p.Path() != nil)
}

// A Hit is a place in an answer.
type Hit struct {
	Place
	Found sexp.Value // what a pattern matched there, which may be the tail that starts there
	Note  string     // what is to be said of it
	After string     // what a change would put there
}

// Results are an answer, or the preview of a change.
type Results struct {
	Title string
	Hits  []Hit
	// More, if set, finds the hits when they are first wanted. It may stop once it has more than it is asked for.
	More func(most int) []Hit
	// Optional says that a change can do without any of its hits.
	Optional bool

	Serial  int // tells one answer from the next
	Current int // the hit that was last gone to, from 1
}

// MostHits is about how many hits of a question are kept.
const MostHits = 2000

// All returns the hits.
func (r *Results) All() []Hit {
	if r.More != nil {
		r.Hits, r.More = r.More(MostHits), nil
	}
	return r.Hits
}

// Show makes some results the latest, which the Results pane shows.
func (ix *Index) Show(r Results) {
	r.Serial = ix.Latest.Serial + 1
	ix.Latest = r
}

// Choose previews a change, and waits for the user to say at which of its hits it is to be
// made, if at all. Without a screen it is made at every one.
func (ix *Index) Choose(r Results) (accepted []bool, ok bool) {
	if ix.Screen.Choose != nil {
		return ix.Screen.Choose(r)
	}
	return r.Every(), true
}

// Every returns the choice of all the hits.
func (r *Results) Every() []bool { return slices.Repeat([]bool{true}, len(r.All())) }

// Context returns the text of a place on one line, with a little of the list around it.
func Context(m *interp.Machine, p Place) (before, hit, after string) {
	const beside = 3
	text := func(v sexp.Value, depth int) string {
		printer := sexp.Printer{Syntax: m.Dialect.Syntax, Readable: true, AsWritten: true, Level: depth, Length: 8}
		return printer.Print(&m.Heap, v)
	}
	path, list := p.Path(), p.Root
	if hit = text(p.Expr(), 4); path == nil {
		return "", hit, ""
	}
	if len(path) > 1 {
		list = path[len(path)-2].Car()
	}
	var left []string
	for c := list.Cell(); c != p.At; c = c.Next() {
		left = append(left, text(c.Car(), 1)+" ")
	}
	if len(left) > beside {
		left = []string{left[0], "-- ", left[len(left)-1]}
	}
	before = "("
	for _, element := range left {
		before += element
	}
	rest := p.At.Cdr()
	for n := 0; rest.IsCell() && n < 2*beside; n, rest = n+1, rest.Cdr() {
		after += " " + text(rest.Car(), 2)
	}
	if rest.IsCell() {
		after += " --"
	} else if !rest.IsNil() {
		after += " . " + text(rest, 1)
	}
	return before, hit, after + ")"
}
