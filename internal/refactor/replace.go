package refactor

import (
	"maps"
	"slices"
	"strings"

	"lispx/internal/code"
	"lispx/internal/index"
	"lispx/internal/kinds"
	"lispx/interp/sexp"
)

// parts are what the variables of a pattern have matched: for each, the cells of its elements.
type parts map[value][]*sexp.Cell

// patternVariable reports whether an atom is ?X or ??X, and which.
func patternVariable(x value) (is, isRun bool) {
	if x.Symbol() == nil {
		return false, false
	}
	name := x.Symbol().Name()
	return name[:min(1, len(name))] == "?" && strings.Trim(name, "?") != "", strings.HasPrefix(name, "??")
}

// matchList matches the elements of a list from a cell on, and returns the parts or nil.
func (j *job) matchList(pattern, list value, found parts) parts {
	if j.Poll(); !pattern.IsCell() {
		if j.Match(pattern, list) {
			return found
		}
		return nil
	}
	head := pattern.Car()
	isVariable, isRun := patternVariable(head)
	isRun = isRun || head.Is("--")
	// A run takes as few elements as it can, and anything else exactly one.
	var taken []*sexp.Cell
	for rest := list; ; taken, rest = append(taken, rest.Cell()), rest.Cdr() {
		if isRun || len(taken) == 1 {
			if inner := j.take(head, isVariable, taken, found); inner != nil {
				if all := j.matchList(pattern.Cdr(), rest, inner); all != nil || !isRun {
					return all
				}
			}
		}
		if !rest.IsCell() || !isRun && len(taken) == 1 {
			return nil
		}
	}
}

func (j *job) take(pattern value, isVariable bool, taken []*sexp.Cell, found parts) parts {
	earlier, isRepeated := found[pattern]
	switch {
	case isRepeated:
		if !slices.EqualFunc(earlier, taken, func(a, b *sexp.Cell) bool { return j.Equal(a.Car(), b.Car()) }) {
			return nil
		}
	case isVariable:
		found = maps.Clone(found)
		found[pattern] = slices.Clone(taken)
	case pattern.Is("--"):
	case pattern.IsCell() && code.Head(pattern) != "*ANY*":
		if !taken[0].Car().IsCell() {
			return nil
		}
		return j.matchList(pattern, taken[0].Car(), found)
	case !j.Match(pattern, taken[0].Car()):
		return nil
	}
	return found
}

func (j *job) match(pattern value, at *sexp.Cell) parts {
	isVariable, _ := patternVariable(pattern)
	return j.take(pattern, isVariable, []*sexp.Cell{at}, parts{})
}

// fill returns the elements that a replacement stands for.
func (j *job) fill(replacement value, found parts) (elements []value) {
	if cells, isPart := found[replacement]; isPart {
		for _, c := range cells {
			elements = append(elements, j.CopyAsWritten(c.Car()))
		}
		return elements
	}
	if !replacement.IsCell() {
		return []value{replacement}
	}
	for c := range j.Cells(replacement) {
		elements = append(elements, j.fill(c.Car(), found)...)
	}
	if code.Head(replacement) == "QUOTE" && len(elements) == 2 { // keep its mark
		quoted := j.CopyAsWritten(replacement)
		j.SetCar(quoted.Cdr().Cell(), elements[1])
		return []value{quoted}
	}
	return []value{j.Prepend(elements, j.Last(replacement).Cdr())}
}

// variablesIn returns the variables of a pattern in order, each as often as it is there.
func (j *job) variablesIn(pattern value) (all []value) {
	eachAtom(j.Machine, j.List(pattern), func(_ *sexp.Cell, atom value) {
		if is, _ := patternVariable(atom); is {
			all = append(all, atom)
		}
	})
	return all
}

// replaceAll takes it on trust that the replacement does what the pattern does. It sees
// only to what the parts do: a hit is left alone if their effects would change.
func (j *job) replaceAll(pattern, replacement value) {
	j.Title, j.Optional = j.sprintf("Replace %s by %s", pattern, replacement), true
	for _, v := range j.variablesIn(replacement) {
		if !slices.Contains(j.variablesIn(pattern), v) {
			j.refuse("%s is not in the pattern", v)
		}
	}
	if is, _ := patternVariable(pattern); is || pattern.IsNil() || pattern.Is("&") || pattern.Is("--") {
		j.refuse("%s is no pattern to look for", pattern)
	}
	if _, isRun := patternVariable(replacement); isRun {
		j.refuse("%s must be inside a list", replacement)
	}
	var changes []func()
	for _, u := range j.units(func(u unit, _ *index.Entry) bool {
		return u.key.Kind != kinds.Record && j.has(u.text, pattern)
	}) {
		t, seen := treeOf(j.Machine, u.def), map[*sexp.Cell]bool{nil: true}
		for _, p := range t.places {
			if !p.Written || seen[p.At] || p.Role == code.Data || p.Role == code.Quasi || isComment(j.Machine, p.Up) {
				continue
			}
			found := j.match(pattern, p.At)
			if seen[p.At] = true; found == nil || j.chosen != nil && !j.chosen[p.At] {
				continue
			}
			if risk := j.risk(t, pattern, replacement, found); risk != "" {
				j.leave(u.where(p.At), risk)
				continue
			}
			j.hit(u.where(p.At), j.fill(replacement, found)[0])
			changes = append(changes, func() {
				if found := j.match(pattern, p.At); found != nil { // an inner change may have spoilt the match
					with := j.fill(replacement, found)[0]
					if !with.IsCell() && p.Role == code.Statement && j.Template(p.Up.Expr.Car()) != nil &&
						j.Template(p.Up.Expr.Car()).Labelled {
						with = j.sequence([]value{with}, true)
					}
					j.keepingComments(u, p.At, sexp.Nil(), func() { j.SetCar(p.At, with) })
				}
			})
		}
	}
	for _, change := range slices.Backward(changes) { // inner matches first
		change()
	}
	j.value = sexp.Int(len(changes))
}

func (j *job) has(x, pattern value) bool {
	for c := range j.Cells(x) {
		if j.match(pattern, c) != nil || j.has(c.Car(), pattern) {
			return true
		}
	}
	return false
}

// risk says why the parts of a match would not do in the replacement what they do now, or returns "".
func (j *job) risk(t *tree, pattern, replacement value, found parts) string {
	before, after := j.variablesIn(pattern), j.variablesIn(replacement)
	times := func(all []value, v value) int {
		return len(slices.DeleteFunc(slices.Clone(all), func(other value) bool { return other != v }))
	}
	effectsOf := func(v value) (all []*effects) {
		for _, c := range found[v] {
			if places := t.at(c); places != nil && places[0].Role != code.Data {
				all = append(all, j.of(t, places[0]))
			}
		}
		return all
	}
	model := treeOf(j.Machine, code.Definition{Code: replacement})
	for i, v := range before {
		for _, e := range effectsOf(v) {
			if times(before, v) != times(after, v) && j.changes(e) {
				return j.sprintf("%s has an effect, which would happen %s", v, count(times(after, v), "time"))
			}
			for _, later := range before[i+1:] {
				if k := slices.Index(after, later); k >= 0 && k < slices.Index(after, v) && slices.ContainsFunc(
					effectsOf(later), func(f *effects) bool {
						return (j.changes(e) || j.changes(f)) && !j.commute(e, f)
					}) {
					return j.sprintf("%s and %s would be evaluated in the other order", v, later)
				}
			}
			for _, p := range model.places {
				for _, bound := range p.Scope.Names() {
					if p.Expr == v && j.user(e, bound) != "" && !code.Mentions(pattern, bound) {
						return j.sprintf("%s uses another %s, which the replacement would hide", v, bound)
					}
				}
			}
		}
	}
	return ""
}
