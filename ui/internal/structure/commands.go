package structure

import (
	"fmt"
	"strconv"
	"strings"
)

// These functions give the edit commands that do what a key means at a spot. Where
// it means nothing they give one that fails, so that the editor says why.

// editFrame is the break command that opens the editor on the chosen frame.
const editFrame = "EDIT@"

func numbers(path []int) string {
	words := make([]string, len(path))
	for i, n := range path {
		words[i] = strconv.Itoa(n)
	}
	return strings.Join(words, " ")
}

func fromTop(path []int) string { return strings.TrimSpace("^ " + numbers(path)) }

// itself puts before a command what makes a tail's first element current.
func (at spot) itself(command string) string {
	if at.tail && !at.ending {
		return "1 " + command
	}
	return command
}

func (at spot) next() string {
	switch {
	case at.top():
		return "1"
	case at.ending || at.number() == at.of && at.onward:
		return "!NX"
	}
	return "NX"
}

func (at spot) previous() string {
	if at.number() == 1 && !at.ending {
		return "!0"
	}
	return "BK"
}

// inward goes on from an atom, so that one key visits everything in turn.
func (at spot) inward() string {
	if at.list {
		return at.itself("1")
	}
	return at.next()
}

// onList returns a command in which @ stands for the current list, or for the one
// around an atom, and § for the way there.
func (at spot) onList(command string) string {
	if at.list {
		return at.itself(strings.NewReplacer("@", "HERE", "§ ", "").Replace(command))
	}
	return strings.NewReplacer("@", "!0", "§", "!0").Replace(command)
}

func (at spot) slurp() string     { return at.onList("(MOVE § NX TO N @)") }
func (at spot) barf() string      { return at.onList("(MOVE § -1 TO AFTER @)") }
func (at spot) slurpBack() string { return at.onList("(MOVE § BK TO -1 @)") }
func (at spot) barfBack() string  { return at.onList("(MOVE § 1 TO BEFORE @)") }

// A change leaves the editor on the tail that starts where it was made, which for a
// first element is the whole list. These two follow a change, to select an element.

func (at spot) stay() string {
	if at.number() == 1 && !at.ending {
		return " 1"
	}
	return ""
}

func (at spot) goOn() string {
	if at.number() == 1 {
		return " 2"
	}
	return " NX"
}

// afterRemoval is stay for a deletion, which from the end of a list backs up.
func (at spot) afterRemoval() string {
	if at.number() == 2 && at.of == 2 && !at.ending {
		return " 1"
	}
	return at.stay()
}

// These say why a key would lose or misplace the atom after a dot, if it would.

func (at spot) cannotSplice() string {
	if at.dotted && !at.last {
		return "The list is dotted and something follows it, so its tail would have no place."
	}
	return ""
}

func (at spot) cannotBarf() string {
	if at.dotted && at.single {
		return "The list is dotted, and its tail needs one element before it."
	}
	return ""
}

func (at spot) cannotSwap() string {
	if at.ending {
		return "This is the atom after a dot, which is no element."
	}
	return ""
}

func (at spot) raise() string {
	if at.ending {
		return "(REPLACE !0 WITH (##))"
	}
	command := fmt.Sprintf("(EXTRACT %d FROM !0)", at.number())
	if !at.list && !at.top() && !at.ending {
		command += spot{path: at.path[:len(at.path)-1]}.stay()
	}
	return command
}

// splice removes the parentheses of the current list, or of the one around an atom.
func (at spot) splice() string {
	if at.ending {
		return fmt.Sprintf("!0 !0 (BO %d) %[1]d", at.number())
	}
	if at.list || len(at.path) < 2 {
		return fmt.Sprintf("!0 (BO %d) %[1]d", at.number())
	}
	list := at.path[len(at.path)-2]
	return fmt.Sprintf("!0 !0 (BO %d) %d", list, list+at.number()-1)
}

// swap exchanges the current element with a neighbour, and stays on it.
func (at spot) swap(direction int) string {
	switch other := at.number() + direction; {
	case at.top() || other > at.of:
		return "NX"
	case other < 1:
		return "BK"
	default:
		return fmt.Sprintf("!0 (SW %d %d) %[2]d", at.number(), other)
	}
}
