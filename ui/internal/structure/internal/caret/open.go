package caret

import (
	"strings"

	"lispx/interp/syntax"
)

// An Opening says where typing begins, as seen from some elements.
type Opening uint8

// The openings.
const (
	Before Opening = iota
	After
	Over   // in their place
	Within // in their own text
	Around // at the start of a new list around them
	Above  // in a comment on a line of its own
)

// Gap marks the caret's place in a skeleton.
const Gap = "\x00"

// Open puts the caret by the element at the end of a path and some more that follow it.
// Before, After and Over also put in a skeleton, if there is one.
func (d *Draft) Open(how Opening, path []int, more int, skeleton string) {
	first := d.find(path)
	if how == Before || how == After || how == Above {
		first = first.whole()
	}
	start, end := first.start, first.end
	if more > 0 && first.parent != nil {
		end = first.parent.items[min(first.index()+more, len(first.parent.items)-1)].end
	}
	lead, rest, _ := strings.Cut(skeleton, Gap)
	switch how {
	case Before:
		start = d.beforeComments(start)
		d.replace(start, start, lead, rest+"\n")
	case After:
		// A comment that ends the element's line stays with it.
		if t := d.TokenAt(d.next(end)); t.Kind == syntax.Comment && !t.FirstOnLine {
			end = t.End
		}
		d.replace(end, end, "\n"+lead, rest)
	case Over:
		d.replace(start, end, lead, rest)
	case Within:
		if d.At = end; strings.Contains(d.Text[start:end], "\n") {
			d.At = start
		}
	case Around:
		d.replace(start, end, "(", " "+d.Text[start:end]+")")
	case Above:
		d.replace(start, start, "\n;; ", "\n")
	}
	if d.Base = d.Depth(); how == Above {
		d.Base++ // Enter ends the typing, and not only the comment
	}
}

// beforeComments returns where the comments start that stand above an offset.
func (d *Draft) beforeComments(at int) int {
	for {
		t := d.TokenAt(d.previous(at) - 1)
		if t.Kind != syntax.Comment || !t.FirstOnLine {
			return at
		}
		at = t.Start
	}
}
