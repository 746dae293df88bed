package commands

import (
	"slices"
	"strings"

	"lispx/assistant/internal/history"
	"lispx/assistant/internal/workspace"
	"lispx/interp"
	"lispx/interp/sexp"
)

// A clause is one "news FOR olds" of a USE command.
type clause struct{ news, olds []sexp.Value }

// parseUse takes a USE command apart. FOR, AND and IN count only where they can,
// so that they can be replaced too.
func parseUse(words []sexp.Value) (clauses []clause, spec []sexp.Value) {
	var c clause
	inOlds := false
	for i, word := range words {
		list := &c.news
		if inOlds {
			list = &c.olds
		}
		switch counts := *list != nil && i+1 < len(words); {
		case counts && history.IsWord(word, "IN"):
			return append(clauses, c), words[i+1:]
		case counts && !inOlds && history.IsWord(word, "FOR"):
			inOlds = true
		case counts && inOlds && history.IsWord(word, "AND"):
			clauses, c, inOlds = append(clauses, c), clause{}, false
		default:
			*list = append(*list, word)
		}
	}
	return append(clauses, c), nil
}

func (q *request) use() [][]sexp.Value {
	return q.useWith(history.PropUseArgs, history.Operator)
}

func (q *request) useOperand() [][]sexp.Value {
	return q.useWith(history.PropOperand, func(input sexp.Value) sexp.Value {
		line := q.M.List(history.Lines(q.M, input)[0]...)
		operands := line.Cdr()
		if line.Car().IsCell() {
			operands = line.Car().Cdr()
		} else if q.IsApply(line) {
			operands = operands.Car()
		}
		if !operands.IsCell() {
			q.Refuse(q.LineText(q.M.Elements(line)) + " HAS NO ARGUMENT")
		}
		return operands.Car()
	})
}

// useWith carries out USE or its kin. If the command does not say what to replace,
// it goes on from the like command that it refers to, which left that in a
// property, and failing that replaces what usual picks.
func (q *request) useWith(property string, usual func(input sexp.Value) sexp.Value) [][]sexp.Value {
	m := q.M
	clauses, spec := parseUse(q.args)
	first := &clauses[0]
	if first.news == nil {
		q.RefuseWord(q.word)
	}
	if spec == nil && first.olds != nil {
		spec = []sexp.Value{m.Intern("F"), first.olds[0]}
	}
	found := q.find(spec)
	input := history.Join(m, history.Inputs(m, found))
	if earlier := found[0].Get(property); first.olds == nil && earlier.IsCell() && len(found) == 1 {
		first.olds, input = m.Elements(earlier.Car()), earlier.Cdr()
	}
	if input.IsNil() {
		q.RefuseWord(q.word)
	}
	if first.olds == nil {
		first.olds = []sexp.Value{usual(input)}
	}
	var olds []sexp.Value
	for _, c := range clauses {
		olds = append(olds, c.olds...)
	}
	q.props[property] = m.Cons(m.List(olds...), input)
	var lines [][]sexp.Value
	for _, news := range q.distribute(clauses) {
		lines = append(lines, history.Lines(m, q.substitute(news, olds, input))...)
	}
	return lines
}

// distribute returns, for each run, what replaces each old expression in turn. A
// clause with more news than olds asks for several runs.
func (q *request) distribute(clauses []clause) [][]sexp.Value {
	runs := 1
	for _, c := range clauses {
		if c.olds == nil {
			q.RefuseWord(c.news[0])
		}
		n := len(c.news) / len(c.olds)
		if len(c.news)%len(c.olds) != 0 || n > 1 && runs > 1 && n != runs {
			q.Refuse(q.LineText(slices.Concat(c.news, []sexp.Value{q.M.Intern("FOR")}, c.olds)) + " ?")
		}
		runs = max(runs, n)
	}
	all := make([][]sexp.Value, runs)
	for i := range all {
		for _, c := range clauses {
			start := i * len(c.olds) % len(c.news)
			all[i] = append(all[i], c.news[start:start+len(c.olds)]...)
		}
	}
	return all
}

// substitute returns a copy of input with each of olds replaced, all at once:
// what one substitution puts in, no other takes out.
func (q *request) substitute(news, olds []sexp.Value, input sexp.Value) sexp.Value {
	m := q.M
	input = m.CopyAsWritten(input)
	standIns := standIns{}
	for i, old := range olds {
		replacement := news[i]
		if !hasAltMode(old) && !hasAltMode(replacement) {
			replacement = standIns.add(m, replacement)
		}
		if !q.replace(replacement, old, input, false) {
			q.RefuseWord(old)
		}
	}
	return standIns.fill(m, input)
}

// standIns are atoms that hold the places of replacements, which the editor is
// neither to search nor to interpret.
type standIns map[sexp.Value]sexp.Value

func (s standIns) add(m *interp.Machine, replacement sexp.Value) sexp.Value {
	atom := m.NewSymbol("stand-in").Atom()
	s[atom] = replacement
	return atom
}

func (s standIns) fill(m *interp.Machine, input sexp.Value) sexp.Value {
	return workspace.MapAtoms(m, input, 0, func(v sexp.Value) sexp.Value {
		if replacement, ok := s[v]; ok {
			return m.CopyAsWritten(replacement)
		}
		return v
	})
}

// replace does what the editor's R or RC does on a list, and reports whether it found anything.
func (t *Table) replace(replacement, old, list sexp.Value, characters bool) bool {
	defer t.M.Detach(t.M.Mark()) // the list is no part of the workspace
	return t.Editor.Substitute(replacement, old, list, characters)
}

func hasAltMode(v sexp.Value) bool {
	return v.Symbol() != nil && strings.ContainsAny(v.Symbol().Name(), "$\x1b")
}

// useCharacters is the $ command.
func (q *request) useCharacters() [][]sexp.Value {
	m, words, spec := q.M, q.args, []sexp.Value(nil)
	if i := slices.IndexFunc(words,
		func(v sexp.Value) bool { return history.IsWord(v, "IN") }); i >= 0 && i+1 < len(words) {
		words, spec = words[:i], words[i+1:]
	}
	switch {
	case len(words) < 2:
		return q.replaceOffender(words, spec)
	case len(words) == 3 && history.IsWord(words[1], "FOR"):
		words = []sexp.Value{words[2], words[0]}
	case len(words) == 3 && history.IsWord(words[1], "TO", "=", "->"):
		words = []sexp.Value{words[0], words[2]}
	case len(words) > 2:
		q.RefuseWord(words[1])
	}
	old, replacement := words[0], words[1]
	if spec == nil {
		spec = []sexp.Value{m.Intern("F"), m.Intern("$" + m.Text(old, false) + "$")}
	}
	found, err := q.finder(q.events).Find(spec)
	if err != nil && len(q.args) <= 3 {
		q.RefuseWord(old)
	}
	q.refuseMiss(err)
	input := history.Join(m, history.Inputs(m, found))
	if offender, ok := offenderOf(found); ok && !offender.IsCell() && q.contains(offender, input) {
		if mended := m.List(offender); q.replace(replacement, old, mended, true) {
			return q.withOffender(input, offender, mended.Car())
		}
	}
	if !q.replace(replacement, old, input, true) {
		q.RefuseWord(old)
	}
	return history.Lines(m, input)
}

// replaceOffender is $ with one word, in which $ stands for the offender, or with
// none, which makes the offender a pattern for whatever is spelt nearly so.
func (q *request) replaceOffender(words, spec []sexp.Value) [][]sexp.Value {
	m, found := q.M, q.find(spec)
	input := history.Join(m, history.Inputs(m, found))
	offender, ok := offenderOf(found)
	if !ok {
		q.Refuse("NO ERROR IN " + q.inputText(input))
	}
	name := m.Text(offender, false)
	if len(words) == 0 {
		return q.withOffender(input, offender, m.Intern(name+"$$"))
	}
	return q.withOffender(input, offender, workspace.MapAtoms(m, words[0], 0, func(v sexp.Value) sexp.Value {
		switch {
		case v.Is("$") || v.Is("\x1b"):
			return offender
		case hasAltMode(v):
			return m.Intern(strings.NewReplacer("$", name, "\x1b", name).Replace(v.Symbol().Name()))
		}
		return v
	}))
}

func (q *request) withOffender(input, offender, replacement sexp.Value) [][]sexp.Value {
	m, standIns := q.M, standIns{}
	if text := q.inputText(input); !q.replace(standIns.add(m, replacement), offender, input, false) {
		q.Refuse(m.Brief(offender, 3, 8) + " NOT FOUND IN " + text)
	}
	return history.Lines(m, standIns.fill(m, input))
}

func offenderOf(found []history.Found) (sexp.Value, bool) {
	for _, f := range found {
		for _, part := range f.Parts() {
			if part.Has(history.PropError) {
				return part.Get(history.PropError), true
			}
		}
	}
	return sexp.Nil(), false
}
