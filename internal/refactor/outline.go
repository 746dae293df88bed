package refactor

import (
	"slices"

	"lispx/internal/code"
	"lispx/interp"
	"lispx/interp/sexp"
)

// A tree is all the places of a definition, each before those inside it.
type tree struct {
	places   []*code.Place
	spans    map[*code.Place][2]int
	expanded bool // it has a macro's call or CLISP in it
}

func treeOf(m *interp.Machine, d code.Definition) *tree {
	t := &tree{spans: map[*code.Place][2]int{}}
	code.Walker{Machine: m}.WalkDefinition(d, func(p *code.Place) bool {
		t.places, t.expanded = append(t.places, p), t.expanded || p.Expanded
		return true
	})
	for i, p := range slices.Backward(t.places) {
		past := max(t.spans[p][1], i+1)
		t.spans[p], t.spans[p.Up] = [2]int{i, past}, [2]int{0, max(t.spans[p.Up][1], past)}
	}
	return t
}

// within returns p and all that is inside it.
func (t *tree) within(p *code.Place) []*code.Place { return t.places[t.spans[p][0]:t.spans[p][1]] }

func (t *tree) contains(outer, p *code.Place) bool {
	return t.spans[outer][0] <= t.spans[p][0] && t.spans[p][0] < t.spans[outer][1]
}

// elements returns the places directly inside p. The last is the expansion, if p has one.
func (t *tree) elements(p *code.Place) (elements []*code.Place) {
	for i := t.spans[p][0] + 1; i < t.spans[p][1]; i = t.spans[t.places[i]][1] {
		elements = append(elements, t.places[i])
	}
	return elements
}

// at returns the places of a written cell: none for data, and several if a macro repeats it.
func (t *tree) at(c *sexp.Cell) (found []*code.Place) {
	for _, p := range t.places {
		if p.Written && p.At == c {
			found = append(found, p)
		}
	}
	return found
}

// isPlain reports whether no macro and no CLISP has a say in what a place means.
func isPlain(p *code.Place) bool {
	for up := p.Up; up != nil; up = up.Up {
		if up.Expanded {
			return false
		}
	}
	return p.Written
}

// isHead reports whether a place is the first element of a form, which is what the form calls.
func (t *tree) isHead(p *code.Place) bool {
	return p.Up != nil && p.Up.Role.Evaluated() && t.spans[p][0] == t.spans[p.Up][0]+1 &&
		(!p.Up.Expanded || p.Role == code.Macro)
}

// A token is an atom of the code as it runs, or the start of a list.
type token struct {
	place *code.Place // that it is, or that is the data which it is in
	at    *sexp.Cell  // that holds it
	atom  value
	depth int
	list  bool
}

func (k token) isData() bool { return k.place.Role == code.Data || k.place.Role == code.Quasi }

// isLike reports whether two tokens stand in the same place, whatever their atoms.
func (k token) isLike(other token) bool {
	a, b := k.place.Role, other.place.Role
	return k.depth == other.depth && k.list == other.list && (a == b || a.Evaluated() && b.Evaluated())
}

type outline []token

// outline returns the tokens of the code at p. What is written in the cell hole counts as one.
func (t *tree) outline(p *code.Place, hole *sexp.Cell) (o outline) {
	var data func(p *code.Place, at *sexp.Cell, x value, depth int)
	data = func(p *code.Place, at *sexp.Cell, x value, depth int) {
		if !x.IsCell() {
			o = append(o, token{place: p, at: at, atom: x, depth: depth})
			return
		}
		o = append(o, token{place: p, depth: depth, list: true})
		for c := range x.Laps() {
			if data(p, c, c.Car(), depth+1); !c.Cdr().IsCell() && !c.Cdr().IsNil() {
				data(p, c, c.Cdr(), depth+2)
			}
		}
	}
	var add func(p *code.Place, depth int)
	add = func(p *code.Place, depth int) {
		switch {
		case hole != nil && p.Written && p.At == hole:
			o = append(o, token{place: p, depth: depth})
		case p.Role == code.Data || !p.Expr.IsCell():
			data(p, p.At, p.Expr, depth)
		default:
			o = append(o, token{place: p, depth: depth, list: true})
			for _, inner := range t.elements(p) {
				add(inner, depth+1)
			}
		}
	}
	add(p, 0)
	return o
}

func outlineOf(m *interp.Machine, d code.Definition, hole *sexp.Cell) outline {
	t := treeOf(m, d)
	return t.outline(t.places[0], hole)
}

// sameAtom goes by spelling, since each expansion may make its own temporaries.
func sameAtom(m *interp.Machine, a, b value) bool {
	if s, t := a.Symbol(), b.Symbol(); s != nil && t != nil && s != t {
		known, _ := m.Lookup(s.Name())
		return s.Name() == t.Name() || known != a || code.IsTemporary(s.Name()) && code.IsTemporary(t.Name())
	}
	return m.Equal(a, b)
}

func (o outline) equals(m *interp.Machine, other outline) bool {
	return slices.EqualFunc(o, other, func(a, b token) bool { return a.isLike(b) && sameAtom(m, a.atom, b.atom) })
}
