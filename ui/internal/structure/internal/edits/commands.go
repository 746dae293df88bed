// Package edits works out edit commands: those that do what a key means at a spot, and
// those that turn one expression into another (patch.go).
package edits

import (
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
	out   word = "!0"
	next  word = "NX"
	back  word = "BK"
	here  word = "HERE"
	blank      = command.Blank("")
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

// Next goes on from the last element to what follows its list.
func Next(at spot) (line, string) {
	switch {
	case at.IsTop():
		return line{number(1)}, ""
	case at.Ending || at.Number() == at.Of && at.Onward:
		return line{word("!NX")}, ""
	}
	return line{next}, ""
}

// Previous goes from the first element to its list.
func Previous(at spot) (line, string) {
	if at.Number() == 1 && !at.Ending {
		return line{out}, ""
	}
	return line{back}, ""
}

// Inward goes on from an atom, so that one key visits everything in turn.
func Inward(at spot) (line, string) {
	if at.List {
		return Element(1)(at)
	}
	return Next(at)
}

// Element goes to the nth.
func Element(n int) Edit { return func(at spot) (line, string) { return onElement(at, number(n)), "" } }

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

// The rest work on the current list, or on the one around an atom.

// Append adds at its end.
func Append(at spot) (line, string) {
	add := line{list{word("N"), blank}, number(-1)}
	if at.List {
		return onElement(at, add...), ""
	}
	return line{out}.Then(add...), ""
}

// move is (MOVE what TO how list), where what is a step from the list.
func move(at spot, what, how command.Argument) line {
	if at.List {
		return onElement(at, list{word("MOVE"), what, word("TO"), how, here})
	}
	return line{list{word("MOVE"), out, what, word("TO"), how, out}}
}

// Slurp takes in what follows it.
func Slurp(at spot) (line, string) { return move(at, next, word("N")), "" }

// SlurpBack takes in what comes before it.
func SlurpBack(at spot) (line, string) { return move(at, back, number(-1)), "" }

// Barf puts out its last element.
func Barf(at spot) (line, string) { return barf(at, -1, "AFTER") }

// BarfBack puts out its first element.
func BarfBack(at spot) (line, string) { return barf(at, 1, "BEFORE") }

func barf(at spot, which number, how word) (line, string) {
	if at.Dotted && at.Single {
		return nil, "The list is dotted, and its tail needs one element before it."
	}
	return move(at, which, how), ""
}

// Splice removes its parentheses.
func Splice(at spot) (line, string) {
	way, n, selected := line{out}, at.Number(), at.Number()
	switch {
	case at.Dotted && !at.Last:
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
