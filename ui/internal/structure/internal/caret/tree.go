package caret

import (
	"slices"

	"lispx/interp/syntax"
)

// An element is one of the draft's. A mark and its form are a list of two, as they are
// to the editor.
type element struct {
	start, end int
	kind       syntax.Kind // of its first token
	parent     *element
	items      []*element
}

// tree returns a list, with no parentheses, of the draft's outermost elements.
func (d *Draft) tree() *element {
	root := &element{end: len(d.Text)}
	open := root
	finishMarks := func(end int) {
		for ; open.kind == syntax.Mark; open = open.parent {
			open.end = max(end, open.end)
		}
	}
	for t := range d.Table.Tokens(d.Text) {
		e := &element{start: t.Start, end: t.End, kind: t.Kind}
		switch t.Kind {
		case syntax.Comment, syntax.Filler:
			continue
		case syntax.Close:
			finishMarks(0)
			open.end, open = t.End, open.parent
		default:
			e.parent, open.items = open, append(open.items, e)
		}
		switch t.Kind {
		case syntax.Mark:
			e.items = []*element{{start: t.Start, end: t.End, kind: syntax.Word, parent: e}}
			open = e
		case syntax.Open:
			open = e
		default:
			finishMarks(t.End)
		}
	}
	return root
}

func (e *element) index() int { return slices.Index(e.parent.items, e) }

// whole returns an element together with the marks before it.
func (e *element) whole() *element {
	for e.parent != nil && e.parent.kind == syntax.Mark {
		e = e.parent
	}
	return e
}

// form returns what follows the marks that an element starts with.
func (e *element) form() *element {
	for e.kind == syntax.Mark {
		e = e.items[len(e.items)-1]
	}
	return e
}

// list returns the innermost list around the caret, and how many are around it in all.
func (d *Draft) list() (list *element, depth int) {
	list = d.tree()
	for e := list; ; {
		i := slices.IndexFunc(e.items, func(e *element) bool { return e.start < d.At && d.At < e.end })
		if i < 0 {
			return list, depth
		}
		if e = e.items[i]; e.kind == syntax.Open {
			list, depth = e, depth+1
		}
	}
}

// current returns the element of a list that the caret touches, or else the one before
// it, or else the first. It is nil if there are none.
func (d *Draft) current(list *element) (e *element) {
	for _, next := range list.items {
		if e != nil && (next.start > d.At || e.end >= d.At) {
			break
		}
		e = next
	}
	return e
}

// Depth returns the number of lists around the caret.
func (d *Draft) Depth() int {
	_, depth := d.list()
	return depth
}

// Path returns the numbers that lead to the element at the caret. The first counts the
// draft's outermost elements.
func (d *Draft) Path() (path []int) {
	e, _ := d.list()
	if inner := d.current(e); inner != nil {
		e = inner
	}
	for ; e.parent != nil; e = e.parent {
		path = append(path, e.index()+1)
	}
	slices.Reverse(path)
	return path
}

// find returns the element that such a path leads to, as far as it goes.
func (d *Draft) find(path []int) *element {
	e := d.tree()
	for _, n := range path {
		if n > len(e.items) {
			break
		}
		e = e.items[n-1]
	}
	return e
}

// A Call is a list around the caret that starts with an atom.
type Call struct {
	Start    int // of that atom
	Name     string
	Argument int // the one at the caret, from 0; negative at the name
}

// Calls returns those around the caret, innermost first.
func (d *Draft) Calls() (calls []Call) {
	for list, _ := d.list(); list.parent != nil; list = list.parent {
		if list.kind != syntax.Open || len(list.items) == 0 || list.items[0].kind != syntax.Word {
			continue
		}
		head, passed := list.items[0], 0
		for passed < len(list.items) && list.items[passed].end < d.At {
			passed++
		}
		calls = append(calls, Call{head.start, d.Text[head.start:head.end], passed - 1})
	}
	return calls
}

// Partner returns the offset of the parenthesis that matches the one before the caret,
// or else the one that opens the list around it. It is negative if there is none.
func (d *Draft) Partner() int {
	list, _ := d.list()
	if e := d.current(list); e != nil && e.end == d.At && e.form().kind == syntax.Open {
		return e.form().start
	}
	if list.parent == nil {
		return -1
	}
	return list.start
}
