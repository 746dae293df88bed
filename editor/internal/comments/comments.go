// Package comments keeps each ; comment by its element while edit commands run.
//
// A list carries its own comments. An atom cannot: its comments are noted on the list
// that it is in, and know nothing of its moving to another. Nor does anything pass from
// an element to what replaces it. Rather than have every command see to this, a Keeper
// lists the elements just before a command's first write, and afterwards works out where
// each has gone. What it then writes is part of the command, and is undone with it.
package comments

import (
	"slices"

	"lispx/interp"
	"lispx/interp/sexp"
)

// An element is one of an expression's, at any depth.
type element struct {
	list     sexp.Value
	cell     *sexp.Cell // nil if it comes from outside
	value    sexp.Value
	comments sexp.Comments
}

// A likeness is what an element and a copy of it have in common.
type likeness struct {
	list bool
	atom sexp.Value // the element, or its first element if that is an atom
}

func (e element) likeness() likeness {
	if !e.value.IsCell() {
		return likeness{atom: e.value}
	} else if e.value.Car().IsCell() {
		return likeness{list: true}
	}
	return likeness{true, e.value.Car()}
}

// A census lists elements in the order of printing, each cell once.
type census struct {
	m    *interp.Machine
	seen map[*sexp.Cell]bool
	all  []element
}

func newCensus(m *interp.Machine) *census { return &census{m: m, seen: map[*sexp.Cell]bool{}} }

// add takes in the elements of a list, down to some levels.
func (c *census) add(list sexp.Value, levels int) *census {
	if !list.IsCell() || levels == 0 || c.seen[list.Cell()] {
		return c
	}
	comments := c.m.CommentsIn(list)
	for cell := list.Cell(); cell != nil && !c.seen[cell]; cell = cell.Next() {
		c.seen[cell], c.all = true, append(c.all, element{list, cell, cell.Car(), comments[cell]})
		c.add(cell.Car(), levels-1)
	}
	return c
}

// A reach is how much of a file a command has written to. Most stay within one form, and
// then the others need not be listed.
type reach uint8

const (
	oneForm reach = iota
	topLevel
	everything
)

// A Keeper watches one expression for the length of one command.
type Keeper struct {
	m      *interp.Machine
	root   sexp.Value
	form   sexp.Value // where the command starts, if root is a file; otherwise root
	reach  reach
	cancel func()
	looked bool    // there has been a write
	before *census // nil if there were no comments then
}

// Watch starts to watch, in a mark of the journal that has just been set. Form is root, or the
// element of it that the command is likely to stay in. While there are no comments anywhere
// it returns nil, which is a Keeper that does nothing.
func Watch(m *interp.Machine, root, form sexp.Value) *Keeper {
	if !m.HasComments() {
		return nil
	}
	k := &Keeper{m: m, root: root, form: form}
	k.cancel = m.Subscribe(sexp.FirstWrites, func(c sexp.Change) {
		if !c.Owner.IsCell() || m.Restoring() {
			return
		}
		if !k.looked && (form != root || len(m.CommentLines(root)) > 0) {
			k.before = k.list(newCensus(m))
		}
		k.looked = true
		isNote := c.After.Object() != nil
		for form != root && !isNote && k.reach < everything && !k.before.seen[c.Owner.Cell()] {
			k.reach++
			k.list(k.before)
		}
	})
	return k
}

// list adds to a census all that is within reach.
func (k *Keeper) list(c *census) *census {
	if c.add(k.form, sexp.MaxNesting); k.reach >= topLevel {
		c.add(k.root, 1)
	}
	for cell := range k.root.Laps() {
		if k.reach < everything {
			break
		}
		c.add(cell.Car(), sexp.MaxNesting)
	}
	return c
}

// Close is Settle at the end of the command.
func (k *Keeper) Close(places []*sexp.Cell) {
	if k != nil {
		k.cancel()
		k.Settle(places)
	}
}

// Bring says that an atom with comments is about to be put in.
func (k *Keeper) Bring(atom sexp.Value, comments sexp.Comments) {
	if k == nil || atom.IsCell() || len(comments.Lines()) == 0 {
		return
	}
	if k.looked = true; k.before == nil {
		k.before = k.list(newCensus(k.m))
	}
	k.before.all = append(k.before.all, element{value: atom, comments: comments})
}

// Aside settles what has been done so far, and takes the comments as body leaves them.
func (k *Keeper) Aside(places []*sexp.Cell, body func()) {
	k.Settle(places)
	body()
	k.forget()
}

func (k *Keeper) forget() {
	if k != nil && k.looked {
		k.looked, k.before = false, nil
		k.m.Renew()
	}
}

// Settle gives each element the comments that it had. Places are the cells into which
// the command has put something.
func (k *Keeper) Settle(places []*sexp.Cell) {
	if k != nil && k.before != nil {
		now := k.list(newCensus(k.m)).all
		for i, comments := range assign(k.m, k.before.all, now, places) {
			if e := now[i]; comments != e.comments {
				k.m.SetComments(e.list, e.cell, comments)
			}
		}
	}
	k.forget()
}

// assign returns the comments that each element should have now. It pairs the old elements
// with the present ones, from the surest evidence to the least sure.
func assign(m *interp.Machine, before, now []element, places []*sexp.Cell) []sexp.Comments {
	placed := map[*sexp.Cell]bool{}
	for _, c := range places {
		placed[c] = true
	}
	byCell, byList, wasList := map[*sexp.Cell]int{}, map[sexp.Value]int{}, map[sexp.Value]bool{}
	for i, e := range before {
		if byCell[e.cell], wasList[e.list] = i, true; e.value.IsCell() {
			byList[e.value] = i
		}
	}
	result, paired := make([]sexp.Comments, len(now)), make([]bool, len(before))

	// The very same list, or an atom that is still in its cell.
	var fresh []int
	copied := map[sexp.Comments]bool{}
	for j, e := range now {
		i, same := byList[e.value]
		if !e.value.IsCell() {
			i, same = byCell[e.cell]
			same = same && before[i].value == e.value && !placed[e.cell]
		}
		if same {
			result[j], paired[i] = before[i].comments, true
			continue
		}
		// A copy has come with its comments. What an old list says of a newcomer is a guess.
		if result[j] = e.comments; wasList[e.list] {
			result[j] = m.OwnComments(e.value)
		}
		fresh, copied[result[j]] = append(fresh, j), true
	}

	// One that looks the same, in order. Those that were only shifted by an insertion or a
	// deletion choose first, so that an atom that was put in does not take theirs.
	loose := map[likeness][]int{}
	for i, e := range before {
		if paired[i] = paired[i] || e.cell != nil && len(e.comments.Lines()) > 0 && copied[e.comments]; !paired[i] {
			loose[e.likeness()] = append(loose[e.likeness()], i)
		}
	}
	for _, wasPut := range []bool{false, true} {
		for _, j := range fresh {
			key := now[j].likeness()
			if alike := loose[key]; placed[now[j].cell] == wasPut && len(alike) > 0 && result[j] == (sexp.Comments{}) {
				result[j], paired[alike[0]], loose[key] = before[alike[0]].comments, true, alike[1:]
			}
		}
	}

	// What has been put in its place. The comments of an element that was deleted go with it.
	for i, e := range before {
		if !paired[i] && placed[e.cell] && len(e.comments.Lines()) > 0 {
			if j := slices.IndexFunc(now, func(other element) bool { return other.cell == e.cell }); j >= 0 {
				result[j] = e.comments.Join(result[j])
			}
		}
	}
	return result
}

// Replace makes some comments, by their cells, all that there are inside a list.
func Replace(m *interp.Machine, list sexp.Value, wanted map[*sexp.Cell]sexp.Comments) {
	for _, e := range newCensus(m).add(list, sexp.MaxNesting).all {
		if wanted[e.cell] != e.comments {
			m.SetComments(e.list, e.cell, wanted[e.cell])
		}
	}
}
