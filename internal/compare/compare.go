// Package compare tells how two source files differ, by definition and by structure.
//
// Things are paired by kind and name, wherever they stand. Inside a pair the elements of two
// lists are aligned by their longest common subsequence, and of those that are left, lists
// that are much alike are compared in the same way. So only the smallest parts are shown.
package compare

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"lispx/internal/kinds"
	"lispx/interp"
	"lispx/interp/sexp"
)

type value = sexp.Value

type comparison struct {
	*interp.Machine
	now   kinds.Text
	ids   map[string]int // a number for each different expression
	known map[value]int
	lines []string
}

// id returns the same number for expressions that are the same.
func (c *comparison) id(x value) int {
	if id, ok := c.known[x]; ok {
		return id
	}
	var text []byte
	for cell := range c.Cells(x) {
		if text = fmt.Appendf(text, "(%d", c.id(cell.Car())); cell.Next() == nil {
			text = fmt.Appendf(text, ".%d", c.id(cell.Cdr()))
		}
	}
	if !x.IsCell() {
		text = append([]byte{' '}, c.Text(x, true)...)
	}
	if c.ids[string(text)] == 0 {
		c.ids[string(text)] = len(c.ids) + 1
	}
	c.known[x] = c.ids[string(text)]
	return c.known[x]
}

func (c *comparison) say(format string, args ...any) {
	c.lines = append(c.lines, fmt.Sprintf(format, args...))
}

func (c *comparison) show(x value) string {
	printer := sexp.Printer{Syntax: c.Dialect.Syntax, Readable: true, Quotes: true, AsWritten: true}
	return printer.Print(&c.Heap, x)
}

// things returns what counts of a text: the last definition of each thing, and the other forms,
// but not the date and the map that a save renews.
func things(text kinds.Text) (all []kinds.Item) {
	seen := map[kinds.Key]bool{}
	for _, item := range slices.Backward(text.Items) {
		head := item.Value.Car()
		if item.Name == nil && !head.Is("FILECREATED") && !head.Is("FILEMAP") || item.Name != nil && !seen[item.Key] {
			seen[item.Key], all = true, append(all, item)
		}
	}
	slices.Reverse(all)
	return all
}

// meaning returns what is compared of an item. The word for a function's type is part of that.
func (c *comparison) meaning(item kinds.Item) value {
	if item.Name != nil && item.Kind == kinds.Function && !c.Dialect.Has(interp.GroupedDefinitions) {
		for _, word := range []value{item.Input.Nth(1), item.Input.Nth(2), item.Input.Nth(3)} {
			if word.Is("fexpr") || word.Is("macro") {
				return c.Cons(word, item.Value.Cdr())
			}
		}
	}
	if item.Name != nil && item.IsForm {
		return c.List(c.Intern("computed"), item.Value)
	}
	return item.Value
}

func title(item kinds.Item) string {
	if item.Name == nil {
		return "form"
	}
	return item.Kind.Noun() + " " + item.String()
}

// Texts returns the lines that tell how a text has changed. There are none if it says the same.
func Texts(m *interp.Machine, old, now kinds.Text) []string {
	c := &comparison{Machine: m, now: now, ids: map[string]int{}, known: map[value]int{}}
	before, after := things(old), things(now)
	partner, taken := make([]*kinds.Item, len(after)), make([]bool, len(before))
	// The same name; else the same contents, which for a thing is a new name; else a form that is much alike.
	type identity struct {
		kinds.Key
		id int
	}
	for pass, identify := range []func(kinds.Item) identity{
		func(item kinds.Item) identity { return identity{Key: item.Key} },
		func(item kinds.Item) identity {
			if item.Name == nil {
				return identity{id: c.id(item.Value)}
			}
			return identity{kinds.Key{Kind: item.Kind}, -c.id(c.anonymous(item))}
		},
		func(item kinds.Item) identity { return identity{id: c.id(item.Value.Car())} },
	} {
		candidates := map[identity][]int{}
		for i, item := range before {
			if isForm := item.Name == nil; !taken[i] && (pass == 1 || isForm == (pass == 2)) {
				candidates[identify(item)] = append(candidates[identify(item)], i)
			}
		}
		for k, item := range after {
			if partner[k] != nil || pass != 1 && (item.Name == nil) != (pass == 2) {
				continue
			}
			if same := candidates[identify(item)]; len(same) > 0 {
				partner[k], taken[same[0]], candidates[identify(item)] = &before[same[0]], true, same[1:]
			}
		}
	}
	for i, item := range before {
		if !taken[i] {
			c.say("removed %s", title(item))
			c.say("- %s", c.show(c.meaning(item)))
		}
	}
	for k, item := range after {
		switch was := partner[k]; {
		case was == nil:
			c.say("added %s", title(item))
			c.say("+ %s", c.show(c.meaning(item)))
		case was.Key != item.Key:
			c.say("renamed %s to %s", title(*was), item.Key)
			c.comments(*was, item)
		case c.id(c.meaning(*was)) != c.id(c.meaning(item)) || !slices.Equal(c.commentsOf(*was), c.commentsOf(item)):
			c.say("changed %s", title(item))
			c.expressions(c.meaning(*was), c.meaning(item), item.At, nil)
			c.comments(*was, item)
		}
	}
	return c.lines
}

// anonymous returns an item's meaning with its own name left out.
func (c *comparison) anonymous(item kinds.Item) value {
	var without func(x value) value
	without = func(x value) value {
		if x == item.Name.Atom() {
			return c.Intern("(itself)")
		} else if !x.IsCell() {
			return x
		}
		elements := c.Elements(x)
		for i := range elements {
			elements[i] = without(elements[i])
		}
		return c.Prepend(elements, c.Last(x).Cdr())
	}
	if !item.Value.IsCell() { // that two variables are NIL does not make them one
		return c.List(item.Name.Atom())
	}
	return without(c.meaning(item))
}

func (c *comparison) commentsOf(item kinds.Item) []string {
	return slices.Sorted(slices.Values(c.CommentLines(item.Value)))
}

func (c *comparison) comments(old, now kinds.Item) {
	was, is := c.commentsOf(old), c.commentsOf(now)
	for _, line := range was {
		if i := slices.Index(is, line); i >= 0 {
			is = slices.Delete(is, i, i+1)
		} else {
			c.say("- %s", line)
		}
	}
	for _, line := range is {
		c.say("+ %s", line)
	}
}

// hunk shows what has taken the place of some elements. The path has the heads of the lists around.
func (c *comparison) hunk(gone, come []value, at *sexp.Cell, path []string) {
	if len(gone)+len(come) == 0 {
		return
	}
	line, _ := c.now.Place(at)
	c.say("%s", strings.TrimSpace(fmt.Sprintf("@ line %d %s", line, strings.Join(path, " > "))))
	for i, side := range [][]value{gone, come} {
		texts := make([]string, len(side))
		for k, x := range side {
			texts[k] = c.show(x)
		}
		if len(side) > 0 {
			c.say("%c %s", "-+"[i], strings.Join(texts, " "))
		}
	}
}

// likeness returns the share of two lists' elements that they have in common.
func (c *comparison) likeness(a, b value) float64 {
	if !a.IsCell() || !b.IsCell() || c.id(c.Last(a).Cdr()) != c.id(c.Last(b).Cdr()) {
		return 0
	}
	left, common := map[int]int{}, 0
	for cell := range c.Cells(a) {
		left[c.id(cell.Car())]++
	}
	for cell := range c.Cells(b) {
		if left[c.id(cell.Car())]--; left[c.id(cell.Car())] >= 0 {
			common++
		}
	}
	if share := float64(2*common) / float64(c.Length(a)+c.Length(b)); share >= 0.5 {
		return share
	} else if c.id(a.Car()) == c.id(b.Car()) || c.Length(a) == c.Length(b) && a.Car().IsCell() && b.Car().IsCell() {
		return 0.5
	}
	return 0
}

func (c *comparison) expressions(a, b value, at *sexp.Cell, path []string) {
	const short = 6 // a list of no more atoms is clearer whole
	isShort := func(x value) bool {
		return c.Length(x) <= short && !slices.ContainsFunc(c.Elements(x), value.IsCell)
	}
	switch {
	case c.id(a) == c.id(b):
		return
	case c.likeness(a, b) == 0 || isShort(a) && isShort(b):
		c.hunk([]value{a}, []value{b}, at, path)
		return
	}
	if head := b.Car(); head.Symbol() != nil && head == a.Car() && !c.IsLambda(b) {
		path = append(slices.Clip(path), c.show(head))
	}
	olds, cells := c.Elements(a), slices.Collect(c.Cells(b))
	news, i, k := c.Elements(b), 0, 0
	for _, pair := range append(c.align(olds, news), [2]int{len(olds), len(news)}) {
		here := cells[min(k, len(cells)-1)]
		if line, _ := c.now.Place(here); line == 0 {
			here = cmp.Or(at, here)
		}
		if c.hunk(olds[i:pair[0]], news[k:pair[1]], here, path); pair[0] < len(olds) {
			c.expressions(olds[pair[0]], news[pair[1]], cells[pair[1]], path)
		}
		i, k = pair[0]+1, pair[1]+1
	}
}

// align returns the indexes of the elements that correspond, in order, for the greatest likeness in all.
func (c *comparison) align(a, b []value) (pairs [][2]int) {
	const largest = 4_000_000 // of the table; past it only the common ends are paired
	start, end := 0, 0
	for ; start < min(len(a), len(b)) && c.id(a[start]) == c.id(b[start]); start++ {
		pairs = append(pairs, [2]int{start, start})
	}
	for start+end < min(len(a), len(b)) && c.id(a[len(a)-1-end]) == c.id(b[len(b)-1-end]) {
		end++
	}
	if n, m := len(a)-start-end, len(b)-start-end; n*m <= largest {
		score := func(i, k int) float32 {
			if c.id(a[start+i]) == c.id(b[start+k]) {
				return 2
			}
			return float32(c.likeness(a[start+i], b[start+k]))
		}
		// best[i][k] is the most that can be had from the elements at i and k on.
		best := make([][]float32, n+1)
		for i := n; i >= 0; i-- {
			best[i] = make([]float32, m+1)
			for k := m - 1; k >= 0 && i < n; k-- {
				best[i][k] = max(best[i+1][k], best[i][k+1], best[i+1][k+1]+score(i, k))
			}
		}
		for i, k := 0, 0; i < n && k < m; {
			switch s := score(i, k); {
			case s > 0 && best[i][k] == best[i+1][k+1]+s:
				pairs, i, k = append(pairs, [2]int{start + i, start + k}), i+1, k+1
			case best[i][k] == best[i+1][k]:
				i++
			default:
				k++
			}
		}
	}
	for ; end > 0; end-- {
		pairs = append(pairs, [2]int{len(a) - end, len(b) - end})
	}
	return pairs
}
