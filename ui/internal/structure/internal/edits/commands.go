// Package edits works out edit commands: those that do what a key means at a spot, and
// those that turn one expression into another (patch.go).
package edits

import (
	"slices"

	"lispx/ui/internal/command"
	"lispx/ui/internal/structure/internal/scene"
)

type (
	line   = command.Line
	list   = command.List
	word   = command.Word
	number = command.Number
	spot   = scene.Spot
)

const (
	out  word = "!0"
	next word = "NX"
	back word = "BK"
	here word = "HERE"
)

// An Edit gives the commands for a key at a spot. Where the key means nothing they fail,
// so that the editor says why. But if they would do harm first, it gives a refusal.
type Edit func(at spot) (commands line, refusal string)

// Always makes an Edit of commands that are the same everywhere.
func Always(commands ...command.Argument) Edit {
	return func(spot) (line, string) { return commands, "" }
}

// FromTop returns the commands that go to the end of a path.
func FromTop(path []int) line { return line{word("^")}.Then(command.Numbers(path...)...) }

// onElement puts before some commands what makes a tail's first element current.
func onElement(at spot, commands ...command.Argument) line {
	if at.Tail && !at.Ending {
		return line{number(1)}.Then(commands...)
	}
	return commands
}

func times(n int, step command.Argument) line { return slices.Repeat(line{step}, n) }

// Whole makes an edit take a form and the marks before it for one element.
func Whole(edit Edit) Edit {
	return func(at spot) (line, string) {
		commands := times(at.Under, out)
		if at.Under > 0 {
			at = *at.Whole
		}
		if at.InCommaTail {
			return nil, "This is the tail of its list, and no element."
		}
		more, refusal := edit(at)
		return commands.Then(more...), refusal
	}
}

// Next goes on from the last element to what follows its list.
func Next(at spot) (line, string) {
	switch {
	case at.IsTop():
		return Inward(at)
	case at.Under > 0 && !at.Whole.IsTop():
		commands, _ := Next(*at.Whole)
		return times(at.Under, out).Then(commands...), ""
	case at.Ending || at.Number() == at.Of && at.Onward:
		return line{word("!NX")}, ""
	}
	return line{next}, ""
}

// Previous goes from the first element to its list.
func Previous(at spot) (line, string) {
	if at.Number() == 1 && !at.Ending || at.Under > 0 {
		return line{out}, ""
	}
	return line{back}, ""
}

// Inward goes on from an atom, so that one key visits everything in turn.
func Inward(at spot) (line, string) {
	switch {
	case at.Marks > 0:
		return onElement(at, number(2)), ""
	case at.List || at.IsTop():
		return onElement(at, number(1)), ""
	}
	return Next(at)
}

// Element goes to the nth, past any marks.
func Element(n int) Edit {
	return func(at spot) (line, string) { return onElement(at, times(at.Marks, number(2)).Then(number(n))...), "" }
}

// A change leaves the editor on the tail that starts where it was made, which for a
// first element is the whole list. These follow a change, to select an element.

// Put is a command that leaves something new in the selection's place, and selects that.
func Put(change ...command.Argument) Edit {
	return func(at spot) (line, string) { return stay(at, list(change)), "" }
}

func stay(at spot, change command.Argument) line {
	if at.Number() == 1 && !at.Ending {
		return line{change, number(1)}
	}
	return line{change}
}

// PutAfter is Put for one that puts it next.
func PutAfter(change ...command.Argument) Edit {
	return func(at spot) (line, string) {
		if at.Number() == 1 {
			return line{list(change), number(2)}, ""
		}
		return line{list(change), next}, ""
	}
}

// Remove is Put for a deletion, which from the end of a list backs up.
func Remove(change command.Argument) Edit {
	return func(at spot) (line, string) {
		if at.Number() == 2 && at.Of == 2 && !at.Ending {
			return line{change, number(1)}, ""
		}
		return stay(at, change), ""
	}
}

// These work on the spot's Target.

// onTarget returns the commands that use makes of the way to the target.
func onTarget(at spot, use func(way line) line) line {
	if at.Target.Out > 0 {
		return use(times(at.Target.Out, out))
	}
	return onElement(at, use(times(at.Target.In, number(2)))...)
}

// move is (MOVE from TO how to), with locations that start from the target.
func move(at spot, from line, how command.Argument, to line) line {
	return onTarget(at, func(way line) line {
		if to = way.Then(to...); len(to) == 0 {
			to = line{here}
		}
		return line{list(slices.Concat(line{word("MOVE")}, way, from, line{word("TO"), how}, to))}
	})
}

// pastMarks is the way from the target to the element that it is with its marks.
func pastMarks(at spot) line { return times(at.Target.Marks, out) }

// Slurp takes in what follows it.
func Slurp(at spot) (line, string) { return move(at, pastMarks(at).Then(next), word("N"), nil), "" }

// SlurpBack takes in what comes before it.
func SlurpBack(at spot) (line, string) {
	return move(at, pastMarks(at).Then(back), number(-1), nil), ""
}

// Barf puts out its last element.
func Barf(at spot) (line, string) {
	if at.Target.CommaTail { // its last two elements are the tail
		return barf(at, -3, "AFTER")
	}
	return barf(at, -1, "AFTER")
}

// BarfBack puts out its first element.
func BarfBack(at spot) (line, string) { return barf(at, 1, "BEFORE") }

func barf(at spot, which number, how word) (line, string) {
	if at.Target.Dotted && at.Target.Single {
		return nil, "The list is dotted, and its tail needs one element before it."
	}
	return move(at, line{which}, how, pastMarks(at)), ""
}

// Splice removes its parentheses, or the mark of what has one.
func Splice(at spot) (line, string) {
	way, n, selected := line{out}, at.Number(), at.Number()
	switch {
	case at.Marks == 1 && at.Target.Out > 0 && !at.Ending: // an atom is left, on which XTR does not stay
		return stay(at, list{word("XTR"), number(2)}), ""
	case at.Marks > 0 && !at.Ending:
		return line{list{word("XTR"), number(2)}}, ""
	case at.Under > 0 && !at.List:
		return Raise(at)
	case at.Target.Marks > 0:
		return nil, "The mark before the list needs one form: take that off first."
	case at.Target.Dotted && !at.Target.Last:
		return nil, "The list is dotted and something follows it, so its tail would have no place."
	case at.Ending:
		way = line{out, out}
	case !at.List && len(at.Path) >= 2:
		way, n = line{out, out}, at.Path[len(at.Path)-2]
		selected += n - 1
	}
	return way.Then(list{word("BO"), number(n)}, number(selected)), ""
}

// Raise puts the selection in place of the list around it.
func Raise(at spot) (line, string) {
	raise := list{word("EXTRACT"), number(at.Number()), word("FROM"), out}
	switch {
	case at.Ending:
		return line{list{word("REPLACE"), out, word("WITH"), list{word("##")}}}, ""
	case at.List || at.IsTop():
		return line{raise}, ""
	}
	return stay(spot{Path: at.Path[:len(at.Path)-1]}, raise), ""
}

// Swap exchanges the selection with a neighbour, and stays on it.
func Swap(direction int) Edit {
	return func(at spot) (line, string) {
		switch other := at.Number() + direction; {
		case at.Ending:
			return nil, "This is the atom after a dot, which is no element."
		case at.IsTop() || other > at.Of:
			return line{next}, ""
		case other < 1:
			return line{back}, ""
		default:
			return line{out, list{word("SW"), number(at.Number()), number(other)}, number(other)}, ""
		}
	}
}
