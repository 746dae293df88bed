package edits

import "slices"

// A Segment is several neighbouring elements, with the editor's attention on one of them.
type Segment struct {
	At          spot
	First, Last int
	Lists       []int // the numbers of the elements that are lists
}

// Commands returns what the key of a name does to the segment, or nil if it has only its
// usual meaning. It also says whether as many elements are then to be selected.
func (s Segment) Commands(key string) (commands line, stays bool) {
	first, last, count := number(s.First), number(s.Last), s.Last-s.First+1
	segment, inList := list{first, word("THRU"), last}, line{out}
	asOne := func(commands ...line) list {
		return list(slices.Concat(append([]line{{word("COMSQ")}}, commands...)...))
	}
	at := func(n int) spot {
		return spot{Path: append(slices.Clone(s.At.Path[:len(s.At.Path)-1]), n), Of: s.At.Of}
	}
	on := func(n int, edit Edit) line {
		commands, _ := edit(at(n))
		return inList.Then(number(n)).Then(commands...)
	}
	remove := func(name word) line {
		if count == s.At.Of {
			return inList.Then(list{name, segment})
		}
		return inList.Then(list{name, segment}, number(min(s.First, s.At.Of-count)))
	}
	switch key {
	case "delete":
		return remove("DELETE"), false
	case "cut":
		return remove("CUT"), false
	case "copy":
		return inList.Then(list{word("COPY"), segment}, first), true
	case "paste":
		return on(s.Last, PutAfter(word("PASTE"))), false
	case "paste-before":
		return on(s.First, Put(word("PASTE"), word("BEFORE"))), false
	case "paste-over":
		return inList.Then(asOne(
			times(count-1, list{first + 1}), line{list{word("PASTE"), first}}), first), false
	case "parenthesize":
		return inList.Then(list{word("BI"), first, last}, first), false
	case "raise":
		return inList.Then(list{word("XTR"), segment}), true
	case "swap":
		return inList.Then(list{word("MOVE"), last + 1, word("TO"), word("BEFORE"), first}, first+1), s.Last < s.At.Of
	case "swap-back":
		if s.First == 1 {
			return inList.Then(first, back), true
		}
		return inList.Then(list{word("MOVE"), first - 1, word("TO"), word("AFTER"), last}, first-1), true
	case "splice":
		var each line
		for _, n := range slices.Backward(s.Lists) {
			if s.First <= n && n <= s.Last {
				each = append(each, list{word("BO"), number(n)})
			}
		}
		return inList.Then(asOne(each), first), false
	case "evaluate":
		return on(s.First, Always(list{word("EVALUATE"), number(count)})), true
	case "mark":
		return on(s.First, Always(word("MARK"))), true
	}
	if edit := map[string]Edit{
		"slurp": Slurp, "barf": Barf, "slurp-back": SlurpBack, "barf-back": BarfBack,
	}[key]; edit != nil {
		commands, _ = edit(s.At)
	}
	return commands, false
}

// MoveMarked moves so many elements, from the one that is marked on, to after the selection.
func MoveMarked(count int) Edit {
	from := line{word("__")}
	if count > 1 {
		from = from.Then(word("UP"), list{number(1), word("THRU"), number(count)})
	}
	return Always(list(slices.Concat(line{word("MOVE")}, from, line{word("TO"), word("AFTER"), here})), next)
}

// SlurpIntoEmpty makes a list of what follows a NIL, in its place.
func SlurpIntoEmpty(at spot) (line, string) {
	n := number(at.Number())
	return line{out, list{word("COMSQ"), list{word("BI"), n + 1}, list{n}}, n}, ""
}
