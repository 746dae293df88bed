package source

import (
	"slices"
	"strings"

	"lispx/interp"
	"lispx/interp/sexp"
)

// A changed definition gets its line comments in two steps. First a commentPlan decides
// which element each belongs to. Then, when the code has been patched with no regard
// for them, a commentPlacer moves, adds and removes comments until the text agrees.

// commentsOf holds the line comments of elements at any depth, by their cells.
type commentsOf map[*sexp.Cell]sexp.Comments

func gatherComments(m *interp.Machine, v sexp.Value) commentsOf {
	all := commentsOf{}
	var walk func(list sexp.Value)
	walk = func(list sexp.Value) {
		for c, comments := range m.CommentsIn(list) {
			all[c] = comments
		}
		for c := list.Cell(); c != nil; c = c.Next() {
			if c.Car().IsCell() {
				walk(c.Car())
			}
		}
	}
	walk(v)
	return all
}

// hoisted moves the comments that are inside a (* ...) to above it, since there a
// semicolon is one more word.
func (all commentsOf) hoisted(m *interp.Machine, v sexp.Value) commentsOf {
	if len(all) == 0 || !m.Dialect.Has(interp.ListComments) {
		return all
	}
	for top := range m.Cells(v) {
		eachCell(top, func(star *sexp.Cell) bool {
			if !star.Car().Car().Is("*") {
				return true
			}
			eachCell(star, func(c *sexp.Cell) bool {
				if inner, has := all[c]; has && c != star {
					all[star] = all[star].Join(sexp.Comments{Before: strings.Join(inner.Lines(), "\n")})
					delete(all, c)
				}
				return true
			})
			return false
		})
	}
	return all
}

func (all commentsOf) lines() (lines []string) {
	for _, c := range all {
		lines = append(lines, c.Lines()...)
	}
	return lines
}

// A commentPlan gives a new version the comments that it has itself, and those of the old
// text that it has mislaid: a definition that was typed again, or came out of an image,
// has none. So a comment is lost only with an element that is deleted.
type commentPlan struct {
	m         *interp.Machine
	had, want commentsOf
	claimed   map[string]bool // the lines that the new version has itself
	deleted   []*sexp.Cell    // of the old version
	inserted  []*sexp.Cell    // of the new
	replaced  [][2]*sexp.Cell // old, new
}

// planComments returns the comments that a definition had, and those that it is to have.
// Moved are the lines that new definitions have, which are not mislaid either.
func planComments(m *interp.Machine, old, now sexp.Value, moved []string) (had, want commentsOf) {
	p := commentPlan{m: m, had: gatherComments(m, old), want: gatherComments(m, now), claimed: map[string]bool{}}
	if len(p.had) == 0 || !now.IsCell() {
		return p.had, p.want.hoisted(m, now)
	}
	for _, line := range slices.Concat(p.want.lines(), moved) {
		p.claimed[line] = true
	}
	p.align(old, now)
	p.alignMoved()
	// What has only moved is found again by its value.
	hashes, arrivals := hasher{}, map[uint64]*sexp.Cell{}
	for _, top := range p.inserted {
		eachCell(top, func(c *sexp.Cell) bool {
			arrivals[hashes.of(c.Car())] = c
			return true
		})
	}
	follow := func(top, heir *sexp.Cell) {
		eachCell(top, func(c *sexp.Cell) bool {
			twin := arrivals[hashes.of(c.Car())]
			if twin != nil && (c.Car().IsCell() || c == top) && SameValue(m, c.Car(), twin.Car()) {
				p.match(c, twin)
				return false
			}
			if lost := p.had[c]; heir != nil && p.mislaid(lost) {
				if c != top {
					lost = sexp.Comments{Before: strings.Join(lost.Lines(), "\n")}
				}
				p.want[heir] = p.want[heir].Join(lost)
			}
			return true
		})
	}
	for _, c := range p.deleted {
		follow(c, nil)
	}
	for _, pair := range p.replaced {
		follow(pair[0], pair[1])
	}
	return p.had, p.want.hoisted(m, now)
}

// alignMoved looks inside each list that seems to have both moved and changed.
func (p *commentPlan) alignMoved() {
	const most = 100 // each is compared with them all
	for i := 0; i < min(len(p.deleted), most); i++ {
		old, candidates := p.deleted[i].Car(), p.inserted[:min(len(p.inserted), most)]
		k := slices.IndexFunc(candidates, func(c *sexp.Cell) bool {
			return c.Car().Car() == old.Car() && akin(p.m, old, c.Car())
		})
		if k >= 0 && !slices.ContainsFunc(candidates, func(c *sexp.Cell) bool { return SameValue(p.m, old, c.Car()) }) {
			p.deleted = slices.Delete(p.deleted, i, i+1)
			p.align(old, candidates[k].Car())
			i--
		}
	}
}

// eachCell visits a cell, and the cells inside its element for as long as visit says so.
func eachCell(top *sexp.Cell, visit func(*sexp.Cell) bool) {
	if visit(top) {
		for c := top.Car().Cell(); c != nil; c = c.Next() {
			eachCell(c, visit)
		}
	}
}

func (p *commentPlan) mislaid(c sexp.Comments) bool {
	lines := c.Lines()
	return len(lines) > 0 && !slices.ContainsFunc(lines, func(line string) bool { return p.claimed[line] })
}

// match has one element stand for another.
func (p *commentPlan) match(old, now *sexp.Cell) {
	if _, has := p.want[now]; !has && p.mislaid(p.had[old]) {
		p.want[now] = p.had[old]
	}
	if old.Car().IsCell() {
		p.align(old.Car(), now.Car())
	}
}

func (p *commentPlan) align(oldList, nowList sexp.Value) {
	old, now := slices.Collect(p.m.Cells(oldList)), slices.Collect(p.m.Cells(nowList))
	i, j := 0, 0
	for _, h := range append(hunks(p.m, old, now), hunk{len(old), len(old), len(now), len(now)}) {
		for ; i < h.i; i, j = i+1, j+1 {
			p.match(old[i], now[j])
		}
		for ; i < h.iEnd && j < h.jEnd; i, j = i+1, j+1 {
			if a, b := old[i].Car(), now[j].Car(); akin(p.m, a, b) || renamed(p.m, a, b) {
				p.match(old[i], now[j])
			} else {
				p.replaced, p.inserted = append(p.replaced, [2]*sexp.Cell{old[i], now[j]}), append(p.inserted, now[j])
			}
		}
		p.deleted, p.inserted = append(p.deleted, old[i:h.iEnd]...), append(p.inserted, now[j:h.jEnd]...)
		i, j = h.iEnd, h.jEnd
	}
}
