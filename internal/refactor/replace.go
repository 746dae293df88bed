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

// A replacer matches patterns that have variables, and fills in their replacements.
type replacer struct{ *job }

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
func (r replacer) matchList(pattern, list value, found parts) parts {
	if r.Poll(); !pattern.IsCell() {
		if r.Match(pattern, list) {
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
			if inner := r.take(head, isVariable, taken, found); inner != nil {
				if all := r.matchList(pattern.Cdr(), rest, inner); all != nil || !isRun {
					return all
				}
			}
		}
		if !rest.IsCell() || !isRun && len(taken) == 1 {
			return nil
		}
	}
}

func (r replacer) take(pattern value, isVariable bool, taken []*sexp.Cell, found parts) parts {
	earlier, isRepeated := found[pattern]
	switch {
	case isRepeated:
		if !slices.EqualFunc(earlier, taken, func(a, b *sexp.Cell) bool { return r.Equal(a.Car(), b.Car()) }) {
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
		return r.matchList(pattern, taken[0].Car(), found)
	case !r.Match(pattern, taken[0].Car()):
		return nil
	}
	return found
}

func (r replacer) match(pattern value, at *sexp.Cell) parts {
	isVariable, _ := patternVariable(pattern)
	return r.take(pattern, isVariable, []*sexp.Cell{at}, parts{})
}

// fill returns the elements that a replacement stands for.
func (r replacer) fill(replacement value, found parts) (elements []value) {
	if cells, isPart := found[replacement]; isPart {
		for _, c := range cells {
			elements = append(elements, r.CopyAsWritten(c.Car()))
		}
		return elements
	}
	if !replacement.IsCell() {
		return []value{replacement}
	}
	for c := range r.Cells(replacement) {
		elements = append(elements, r.fill(c.Car(), found)...)
	}
	if code.Head(replacement) == "QUOTE" && len(elements) == 2 { // keep its mark
		quoted := r.CopyAsWritten(replacement)
		r.SetCar(quoted.Cdr().Cell(), elements[1])
		return []value{quoted}
	}
	return []value{r.Prepend(elements, r.Last(replacement).Cdr())}
}

// variablesIn returns the variables of a pattern in order, each as often as it is there.
func (r replacer) variablesIn(pattern value) (all []value) {
	eachAtom(r.Machine, r.List(pattern), func(_ *sexp.Cell, atom value) {
		if is, _ := patternVariable(atom); is {
			all = append(all, atom)
		}
	})
	return all
}

// replaceAll takes it on trust that the replacement does what the pattern does. It sees
// only to what the parts do: a hit is left alone if their effects would change.
func (r replacer) replaceAll(pattern, replacement value) {
	r.Title, r.Optional = r.sprintf("Replace %s by %s", pattern, replacement), true
	for _, v := range r.variablesIn(replacement) {
		if !slices.Contains(r.variablesIn(pattern), v) {
			r.refuse("%s is not in the pattern", v)
		}
	}
	if is, _ := patternVariable(pattern); is || pattern.IsNil() || pattern.Is("&") || pattern.Is("--") {
		r.refuse("%s is no pattern to look for", pattern)
	}
	if _, isRun := patternVariable(replacement); isRun {
		r.refuse("%s must be inside a list", replacement)
	}
	var changes []func()
	for _, u := range r.units(func(u unit, _ *index.Entry) bool {
		return u.key.Kind != kinds.Record && r.has(u.text, pattern)
	}) {
		t, seen := treeOf(r.Machine, u.def), map[*sexp.Cell]bool{nil: true}
		for _, p := range t.places {
			if !p.Written || seen[p.At] || p.Role == code.Data || p.Role == code.Quasi || isComment(r.Machine, p.Up) {
				continue
			}
			found := r.match(pattern, p.At)
			if seen[p.At] = true; found == nil || r.chosen != nil && !r.chosen[p.At] {
				continue
			}
			if risk := r.risk(t, pattern, replacement, found); risk != "" {
				r.leave(u.where(p.At), risk)
				continue
			}
			r.hit(u.where(p.At), r.fill(replacement, found)[0])
			changes = append(changes, func() {
				if found := r.match(pattern, p.At); found != nil { // an inner change may have spoilt the match
					with := r.fill(replacement, found)[0]
					if !with.IsCell() && p.Role == code.Statement && r.Template(p.Up.Expr.Car()) != nil &&
						r.Template(p.Up.Expr.Car()).Labelled {
						with = r.sequence([]value{with}, true)
					}
					r.keepingComments(u, p.At, sexp.Nil(), func() { r.SetCar(p.At, with) })
				}
			})
		}
	}
	for _, change := range slices.Backward(changes) { // inner matches first
		change()
	}
	r.value = sexp.Int(len(changes))
}

func (r replacer) has(x, pattern value) bool {
	for c := range r.Cells(x) {
		if r.match(pattern, c) != nil || r.has(c.Car(), pattern) {
			return true
		}
	}
	return false
}

// risk says why the parts of a match would not do in the replacement what they do now, or returns "".
func (r replacer) risk(t *tree, pattern, replacement value, found parts) string {
	before, after := r.variablesIn(pattern), r.variablesIn(replacement)
	times := func(all []value, v value) int {
		return len(slices.DeleteFunc(slices.Clone(all), func(other value) bool { return other != v }))
	}
	effectsOf := func(v value) (all []*effects) {
		for _, c := range found[v] {
			if places := t.at(c); places != nil && places[0].Role != code.Data {
				all = append(all, r.of(t, places[0]))
			}
		}
		return all
	}
	model := treeOf(r.Machine, code.Definition{Code: replacement})
	for i, v := range before {
		for _, e := range effectsOf(v) {
			if times(before, v) != times(after, v) && r.changes(e) {
				return r.sprintf("%s has an effect, which would happen %s", v, count(times(after, v), "time"))
			}
			for _, later := range before[i+1:] {
				if k := slices.Index(after, later); k >= 0 && k < slices.Index(after, v) && slices.ContainsFunc(
					effectsOf(later), func(f *effects) bool {
						return (r.changes(e) || r.changes(f)) && !r.commute(e, f)
					}) {
					return r.sprintf("%s and %s would be evaluated in the other order", v, later)
				}
			}
			for _, p := range model.places {
				for _, bound := range p.Scope.Names() {
					if p.Expr == v && r.user(e, bound) != "" && !code.Mentions(pattern, bound) {
						return r.sprintf("%s uses another %s, which the replacement would hide", v, bound)
					}
				}
			}
		}
	}
	return ""
}
