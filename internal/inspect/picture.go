package inspect

import (
	"fmt"
	"slices"
	"strings"

	"lispx/interp"
	"lispx/interp/sexp"
)

const (
	mostBoxes = 120
	arrow     = 3 // columns between a box and the next of its list
	storey    = 5 // rows from a list to one below it
	margin    = 2 // columns left free at the sides, for arrows that go round
)

// A box is the picture of a cell: its two halves, each an atom's text or a pointer.
type box struct {
	x, y   int
	halves [2]string
	below  *box // the first of the list that is its car
	next   *box
	label  int // if more than one pointer leads here
}

func (b *box) width() int { return columns(b.halves[0]) + columns(b.halves[1]) + 7 }

// middle returns the column of the middle of a half.
func (b *box) middle(half int) int {
	return b.x + 2 + half*(columns(b.halves[0])+3) + (columns(b.halves[half])-1)/2
}

func columns(text string) int { return len([]rune(text)) }

// A pointer leads from a half of a box to a cell that is drawn elsewhere.
type pointer struct {
	from *box
	half int
	to   *sexp.Cell
}

type drawing struct {
	m        *interp.Machine
	width    int
	boxes    map[*sexp.Cell]*box
	pointers []pointer
	canvas
}

// Picture draws the cells of a list as boxes and arrows, each cell once, and says how many it drew.
// What does not fit in the width is left out.
func Picture(m *interp.Machine, v value, width int) (lines []string, cells int) {
	if !v.IsCell() {
		return []string{Preview(m, v)}, 0
	}
	d := &drawing{m: m, width: min(max(width, 40), 400), boxes: map[*sexp.Cell]*box{}}
	first := d.plan(v.Cell(), margin)
	labels := 0
	for _, p := range d.pointers {
		if to := d.boxes[p.to]; to.label == 0 {
			labels++
			to.label = labels
		}
	}
	bottom := place(first, 2)
	for range bottom + 1 {
		d.canvas = append(d.canvas, slices.Repeat([]rune{' '}, d.width))
	}
	d.drawList(first)
	for _, p := range d.pointers {
		// The label is there in any case, since there may be no way for an arrow.
		to := d.boxes[p.to]
		d.put(p.from.middle(p.half)-1, p.from.y+1, fmt.Sprintf("{%d}", to.label))
		d.route(p.from.middle(p.half), p.from.y+2, to)
	}
	return d.lines(), len(d.boxes)
}

// plan makes the box of a cell, at a column, and those that it leads to. A cell is drawn where its
// text would first be printed. The result is nil if there is no room.
func (d *drawing) plan(c *sexp.Cell, x int) *box {
	const longestAtom = 12
	b, halves := &box{x: x}, []value{c.Car(), c.Cdr()}
	for i, v := range halves {
		if b.halves[i] = "…"; v.IsNil() {
			b.halves[i] = "/"
		} else if !v.IsCell() {
			b.halves[i] = clip(strings.Map(narrow, Preview(d.m, v)), longestAtom)
		}
	}
	if x+b.width() > d.width-margin || len(d.boxes) == mostBoxes {
		return nil
	}
	d.boxes[c] = b
	for i, link := range []**box{&b.below, &b.next} {
		switch to := halves[i].Cell(); {
		case to == nil:
		case d.boxes[to] != nil:
			d.pointers = append(d.pointers, pointer{b, i, to})
		default:
			if *link = d.plan(to, x+i*(b.width()+arrow)); *link != nil {
				b.halves[i] = "●"
			}
		}
	}
	return b
}

// narrow replaces what may not take exactly one column.
func narrow(r rune) rune {
	if r < ' ' || r >= 0x7f && r < 0xa1 || r >= 0x300 && r < 0x370 || r >= 0x1100 && r != '…' && r != '←' {
		return '?'
	}
	return r
}

// place puts a list at a row, and returns the first row below all of it. Its last element's list
// comes first, so that the arrow down to each earlier one passes to the left of those.
func place(b *box, y int) (free int) {
	b.y, free = y, y+storey
	if b.next != nil {
		free = place(b.next, y)
	}
	if b.below != nil {
		free = place(b.below, free)
	}
	return free
}

func (d *drawing) drawList(b *box) {
	for ; b != nil; b = b.next {
		left, right := strings.Repeat("─", columns(b.halves[0])+2), strings.Repeat("─", columns(b.halves[1])+2)
		d.put(b.x, b.y, "┌"+left+"┬"+right+"┐")
		// The blanks in a box are hard ones, so that no arrow goes through it.
		d.put(b.x, b.y+1, strings.ReplaceAll("│ "+b.halves[0]+" │ "+b.halves[1]+" │", " ", hardBlank))
		d.put(b.x, b.y+2, "└"+left+"┴"+right+"┘")
		if b.label > 0 {
			d.put(b.x+1, b.y, fmt.Sprintf("*%d*", b.label))
		}
		if b.next != nil {
			d.put(b.middle(1)+1, b.y+1, "─┼"+strings.Repeat("─", arrow-1)+"▶")
		}
		if x := b.middle(0); b.below != nil {
			d.put(x, b.y+2, "┼")
			for y := b.y + 3; y < b.below.y-1; y++ {
				d.put(x, y, "│")
			}
			d.put(x, b.below.y-1, "▼")
			d.drawList(b.below)
		}
	}
}

// A canvas is rows of characters.
type canvas [][]rune

const hardBlank = "\u00a0"

func (c canvas) put(x, y int, text string) { copy(c[y][x:], []rune(text)) }

func (c canvas) at(x, y int) rune {
	if y < 0 || y >= len(c) || x < 0 || x >= len(c[y]) {
		return 0
	}
	return c[y][x]
}

func (c canvas) lines() []string {
	var lines []string
	for _, row := range c {
		lines = append(lines, strings.TrimRight(strings.ReplaceAll(string(row), hardBlank, " "), " "))
	}
	return strings.Split(strings.Trim(strings.Join(lines, "\n"), "\n"), "\n")
}

// A stride is a point of an arrow, and the direction in which it was reached: down, right, up or left.
type stride struct{ x, y, direction int }

func (s stride) ahead() stride {
	return stride{s.x + [4]int{0, 1, 0, -1}[s.direction], s.y + [4]int{1, 0, -1, 0}[s.direction], s.direction}
}

// passable reports whether an arrow can come to a point: through a blank, or straight across another.
func (c canvas) passable(s stride) bool {
	r, beyond := c.at(s.x, s.y), s.ahead()
	return r == ' ' || r == []rune("─│")[s.direction%2] && c.at(beyond.x, beyond.y) == ' '
}

// arrives reports whether a point can be the head of an arrow to a box.
func (c canvas) arrives(s stride, to *box) bool {
	edge := s.ahead()
	return c.at(s.x, s.y) == ' ' && to.x < s.x && s.x < to.x+to.width()-1 && c.at(edge.x, edge.y) != '┼' &&
		(s.direction == 0 && edge.y == to.y || s.direction == 2 && edge.y == to.y+2)
}

// route draws an arrow from the bottom of a box to the top or bottom of another, with as few turns as it can.
func (c canvas) route(x, y int, to *box) {
	start := stride{x, y, 0}
	came := map[stride]stride{start: start}
	// The straight runs are followed in the order of their number of turns, each as far as it goes.
	for runs := []stride{start}; len(runs) > 0; runs = runs[1:] {
		for s := runs[0]; c.passable(s.ahead()); {
			if _, seen := came[s.ahead()]; seen {
				break
			}
			if came[s.ahead()], s = s, s.ahead(); c.arrives(s, to) {
				c.trace(s, came)
				return
			}
			for _, turn := range []int{1, 3} {
				bent := stride{s.x, s.y, (s.direction + turn) % 4}
				if _, seen := came[bent]; !seen && c.at(s.x, s.y) == ' ' && c.passable(bent.ahead()) {
					came[bent], runs = s, append(runs, bent)
				}
			}
		}
	}
}

// trace draws the way that ends at s.
func (c canvas) trace(s stride, came map[stride]stride) {
	corners := [4]string{"│╰ ╯", "╮─╯ ", " ╭│╮", "╭ ╰─"} // by the direction of coming, then of going
	c[s.y][s.x] = []rune("▼ ▲")[s.direction]
	for s = came[s]; came[s] != s; s = came[s] {
		going := s.direction
		if before := came[s]; before.x == s.x && before.y == s.y {
			s = before
		}
		if c[s.y][s.x] == ' ' {
			c[s.y][s.x] = []rune(corners[s.direction])[going]
		}
	}
	c[s.y][s.x] = '┬'
}
