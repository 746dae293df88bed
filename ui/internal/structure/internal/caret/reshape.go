package caret

import "lispx/interp/syntax"

// These regroup the elements at the caret, and report whether there were any to regroup.

// A piece is put in place of a stretch of the text.
type piece struct {
	from, to int
	text     string
}

// rearrange puts in some pieces, which are in order. The caret stays by the text before it.
func (d *Draft) rearrange(pieces ...piece) bool {
	changed, end, at := "", 0, d.At
	for _, p := range pieces {
		changed, end = changed+d.Text[end:p.from]+p.text, p.to
		if p.from < d.At {
			at += len(p.text) - (min(p.to, d.At) - p.from)
		}
	}
	changed += d.Text[end:]
	return d.replace(0, len(d.Text), changed[:at], changed[at:])
}

// Slurp takes into the caret's list what follows it, or follows a list around it.
func (d *Draft) Slurp() bool {
	for list, _ := d.list(); list.parent != nil; list = list.whole().parent {
		if whole := list.whole(); whole.index()+1 < len(whole.parent.items) {
			end := whole.parent.items[whole.index()+1].end
			return d.rearrange(piece{list.end - 1, list.end, " "}, piece{end, end, ")"})
		}
	}
	return false
}

// Barf puts the last element of the caret's list out after it.
func (d *Draft) Barf() bool {
	list, _ := d.list()
	if list.parent == nil || len(list.items) == 0 {
		return false
	}
	end := list.start + 1
	if n := len(list.items); n > 1 {
		end = list.items[n-2].end
	}
	d.At = min(d.At, end)
	return d.rearrange(piece{end, end, ") "}, piece{list.end - 1, list.end, " "})
}

// Splice removes the parentheses around the caret.
func (d *Draft) Splice() bool {
	list, _ := d.list()
	return list.parent != nil && d.rearrange(piece{list.start, list.start + 1, " "}, piece{list.end - 1, list.end, " "})
}

// Raise puts the element at the caret in place of its list.
func (d *Draft) Raise() bool {
	list, _ := d.list()
	e := d.current(list)
	if list.parent == nil || e == nil {
		return false
	}
	d.At = max(d.At, e.start)
	return d.rearrange(piece{list.start, e.start, ""}, piece{e.end, list.end, " "})
}

// Wrap puts parentheses around the element at the caret, and the caret at their start.
func (d *Draft) Wrap() bool {
	list, _ := d.list()
	e := d.current(list)
	return e != nil && d.replace(e.start, e.end, "(", " "+d.Text[e.start:e.end]+")")
}

// Swap exchanges the element at the caret with the next, and goes along with it.
func (d *Draft) Swap() bool {
	list, _ := d.list()
	e := d.current(list)
	if e == nil || e.index()+1 == len(list.items) {
		return false
	}
	other := list.items[e.index()+1]
	return d.replace(e.start, other.end,
		d.Text[other.start:other.end]+d.Text[e.end:other.start]+" "+d.Text[e.start:e.end], "")
}

// Split ends the caret's list at the caret, and starts another.
func (d *Draft) Split() bool {
	t := d.inside()
	return d.Depth() > 0 && t.Kind != syntax.Comment && !d.inQuotes(t) && d.insert(") ", "(")
}

// Join makes one list of the two that the caret is between.
func (d *Draft) Join() bool {
	list, _ := d.list()
	for i := 1; i < len(list.items); i++ {
		a, b := list.items[i-1], list.items[i]
		if a.end <= d.At && d.At <= b.start && a.kind == syntax.Open && b.kind == syntax.Open {
			return d.rearrange(piece{a.end - 1, a.end, " "}, piece{b.start, b.start + 1, ""})
		}
	}
	return false
}
