package outline

import (
	"cmp"
	"slices"

	"lispx/internal/kinds"
	"lispx/interp/sexp"
	"lispx/prettyprint/files/internal/ledger"
	"lispx/prettyprint/files/internal/source"
)

// An identity is what a unit is known by in two versions of a file: what it defines, or else all that it says.
type identity struct {
	kinds.Key
	sum uint64
}

func (k mark) identity() identity {
	if k.key.Name != nil {
		return identity{Key: k.key}
	}
	return identity{sum: k.content}
}

// A merge joins the list and a new text, both of which come from the base.
type merge struct {
	*Outline
	elements []element
	marks    []mark // of the elements
	matched  []int  // for each element, the number of its unit in the text, from 1; or 0

	unseen     map[identity]int // how many of each the base has that the text has not shown yet
	contents   map[uint64]bool  // of the base's units
	rearranged bool             // by the user, whose order then stands
	row        []ranked
}

// A ranked cell has its place in the order that stands. What only the other side has takes
// the rank of what it follows there, and a later turn.
type ranked struct {
	at         *sexp.Cell
	rank, turn int
}

// Rebase takes in a new text, after a save or a load. What the text has changed since the
// last time is changed in the list, and the user's own changes to the list stay.
func (o *Outline) Rebase() {
	m := o.M
	g := &merge{Outline: o, elements: o.elements(false), rearranged: o.Differs(),
		unseen: map[identity]int{}, contents: map[uint64]bool{}}
	for _, k := range o.base {
		g.unseen[k.identity()]++
		g.contents[k.content] = true
	}
	preamble, units := source.Units(m, o.file.Text)
	m.Unlogged(func() {
		o.base = g.takeTheirs(units)
		g.takeMine(len(units))
		slices.SortStableFunc(g.row, func(a, b ranked) int { return cmp.Or(a.rank-b.rank, a.turn-b.turn) })
		cells := make([]*sexp.Cell, len(g.row))
		for i, r := range g.row {
			cells[i] = r.at
		}
		o.link(cells)
		m.SetComments(o.list, o.list.Cell(), sexp.Comments{After: "\n" + preamble})
	})
	o.stepped = ledger.Moment{}
	o.Forget()
}

// takeTheirs matches the units of the text with the elements, ranks the new ones, and returns their marks.
func (g *merge) takeTheirs(units []source.Unit) (marks []mark) {
	m, mine := g.M, map[identity][]int{}
	for j, e := range g.elements {
		k := g.markOf(e.Unit, e.defined, g.isLinked)
		g.marks, g.matched, mine[k.identity()] = append(g.marks, k), append(g.matched, 0), append(mine[k.identity()], j)
	}
	follows := -1
	for i, u := range units {
		theirs := g.markOf(u, source.Definitions(m, u.Input(m)), func(kinds.Key) bool { return false })
		id := theirs.identity()
		if found := mine[id]; len(found) > 0 {
			follows, mine[id], g.matched[found[0]] = found[0], found[1:], i+1
			at, k := g.elements[follows].at, g.marks[follows]
			if k.content != 0 && k.content != theirs.content && g.contents[k.content] { // only they have changed it
				m.SetCar(at, g.form(u))
			}
			if !g.rearranged || k.shape == theirs.shape || u.Entry {
				g.dress(at, u)
			}
		} else if g.unseen[id] <= 0 { // or else the user has taken it out
			r := ranked{m.List(g.form(u)).Cell(), i, i + 1}
			if g.dress(r.at, u); g.rearranged {
				r.rank = follows
			}
			g.row = append(g.row, r)
		}
		g.unseen[id]--
		marks = append(marks, theirs)
	}
	return marks
}

// takeMine ranks the elements, but for those that only the text has taken out.
func (g *merge) takeMine(units int) {
	rank := -1
	for j, e := range g.elements {
		k, r := g.marks[j], ranked{at: e.at, rank: j}
		if id := k.identity(); g.matched[j] == 0 && g.unseen[id] > 0 && (k.content == 0 || g.contents[k.content]) {
			if g.unseen[id]--; !g.isLinked(k.key) || !g.file.Has(k.key) {
				continue
			}
		}
		if g.matched[j] > 0 {
			rank = g.matched[j] - 1
		}
		if !g.rearranged && g.matched[j] == 0 {
			r.rank, r.turn = rank, units+j+1
		} else if !g.rearranged {
			r.rank = rank
		}
		g.row = append(g.row, r)
	}
}
