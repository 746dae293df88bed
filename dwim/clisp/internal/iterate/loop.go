package iterate

import (
	"slices"
	"strconv"

	"lispx/dwim/clisp/internal/infix"
	"lispx/dwim/clisp/internal/scope"
	"lispx/interp/sexp"
)

// A loop is the parts of a statement's translation, in the order in which they run.
type loop struct {
	scope.Scope
	words Vocabulary

	bindings  []sexp.Value
	setup     []sexp.Value // gives OLD variables their first values
	first     []sexp.Value
	prepare   []sexp.Value // what needs FIRST to have run
	advance   []sexp.Value // takes the next element of each list
	eachTime  []sexp.Value
	stops     []sexp.Value // tests that end the loop
	skips     []sexp.Value // tests that pass over the body
	body      []sexp.Value
	labels    []sexp.Value // the atoms of the body that are labels
	lateStops []sexp.Value
	steps     []sexp.Value
	finally   []sexp.Value

	initial    sexp.Value // of $$VAL
	variables  []*variable
	extras     []sexp.Value // the names of the other variables that it binds
	action     sexp.Value   // the word of its i.s.type
	mayEnd     bool
	generated  int
	expansions int          // of users' operators, which could go on for ever
	deferred   []sexp.Value // their FINALLY forms, which follow the statement's own
}

// Translate returns the PROG for an iterative statement, whose operands are still
// CLISP, and the manual's warnings about it.
func (v Vocabulary) Translate(s scope.Scope, form sexp.Value) (prog sexp.Value, warnings []string) {
	v.respell(s, form)
	l := &loop{Scope: s, words: v, variables: []*variable{{}}}
	clauses := v.cut(s, s.Elements(form))
	if !s.Later {
		rejectRepeats(clauses)
	}
	l.addAll(l.supplyDo(clauses))
	for _, iv := range l.variables {
		advances, steps := len(l.advance), len(l.steps)
		l.iterate(iv)
		l.noteOrigin(form, iv, slices.Concat(l.steps[steps:], l.advance[advances:]))
	}
	tested := len(l.stops)+len(l.lateStops) > 0
	if l.action.IsNil() && (!s.Later || !tested) {
		warnings = append(warnings, "NO DO, COLLECT, OR JOIN:")
	}
	if !tested && !l.mayEnd && !s.Later && !s.Mentions(form, s.Intern("RETURN")) && !s.Mentions(form, s.Intern("GO")) {
		warnings = append(warnings, "POSSIBLE NON-TERMINATING ITERATIVE STATEMENT:")
	}
	return l.layOut(form), warnings
}

const appearsTwice = "OPERATOR APPEARS TWICE"

// rejectRepeats allows an operator only once between one AS and the next, as the
// manual does. A second i.s.type has a message of its own.
func rejectRepeats(clauses []clause) {
	seen := map[string]bool{}
	for _, c := range clauses {
		switch {
		case c.name() == "AS":
			clear(seen)
		case seen[c.name()] && c.kind != action:
			scope.Reject(appearsTwice, c.word)
		}
		seen[c.name()] = true
	}
}

// addAll adds clauses to the loop. Their order does not count, but that an
// operator goes with the variable of the nearest FOR or AS before it, so every
// variable is made known first.
func (l *loop) addAll(clauses []clause) {
	for _, c := range clauses {
		if c.kind == binder {
			for _, b := range l.parseBindings(c.word, c.operand) {
				l.Scope = l.With(b.name)
			}
		}
	}
	if i := slices.IndexFunc(clauses, func(c clause) bool { return c.name() == "FOR" || c.name() == "AS" }); i > 0 &&
		clauses[i].name() == "FOR" {
		clauses = slices.Concat(clauses[i:i+1], clauses[:i], clauses[i+1:])
	}
	for _, c := range clauses {
		if len(c.operand) == 0 && (!l.Later || c.name() != "DO") {
			scope.Reject(infix.MissingOperand, c.word)
		}
		if c.kind == action {
			if !l.action.IsNil() {
				scope.Reject("MORE THAN ONE I.S.TYPE", l.List(l.action, c.word))
			}
			l.action = c.word
		}
		c.add(l, c)
	}
}

// supplyDo takes the surplus forms of an operand for the body, if there is none.
func (l *loop) supplyDo(clauses []clause) []clause {
	if slices.ContainsFunc(clauses, func(c clause) bool { return c.kind == action }) {
		return clauses
	}
	s := l.Scope
	for i, c := range clauses {
		operand := infix.WithoutComments(c.operand)
		if c.kind == binder {
			for _, x := range operand {
				s = s.With(namesIn(s, x)...)
			}
		} else if c.kind == single && len(operand) > 1 && s.Word(operand[0]) != "OLD" {
			if _, rest := infix.First(s, operand); len(rest) > 0 {
				clauses[i].operand = operand[:len(operand)-len(rest)]
				return append(clauses, clause{l.words["DO"], s.Keyword("DO"), rest})
			}
		}
	}
	return clauses
}

// applied returns the operand of a clause as a function applied to a variable,
// if it is just the name of one.
func (l *loop) applied(c clause) (sexp.Value, bool) {
	operand := infix.WithoutComments(c.operand)
	if len(operand) != 1 || !l.IsFunction(operand[0]) || l.IsVariable(operand[0]) {
		return sexp.Nil(), false
	}
	iv := l.current()
	if c.kind == action {
		iv = l.variables[0]
	}
	return l.List(operand[0], l.nameOf(iv)), true
}

func (l *loop) operand(c clause) sexp.Value {
	if form, ok := l.applied(c); ok {
		return form
	}
	return infix.One(l.Scope, c.word, c.operand)
}

func (l *loop) operands(c clause) []sexp.Value {
	if form, ok := l.applied(c); ok {
		return []sexp.Value{form}
	}
	forms := infix.Forms(l.Scope, infix.WithoutComments(c.operand))
	if slices.ContainsFunc(forms, func(x sexp.Value) bool { return x.Symbol() != nil }) {
		// In a PROG the atoms would be labels.
		return []sexp.Value{l.Form("PROGN", forms...)}
	}
	return forms
}

// value returns the operand of a clause as one form.
func (l *loop) value(c clause) sexp.Value {
	if forms := infix.WithoutComments(c.operand); len(forms) == 1 {
		return l.operand(c)
	}
	return l.Sequence(l.operands(c)...)
}

func (l *loop) until(c clause) sexp.Value {
	test := l.operand(c)
	if test.IsNumber() {
		return l.Apply("GT", l.nameOf(l.current()), test)
	}
	return test
}

// temporary binds a new variable of the loop's own.
func (l *loop) temporary(prefix string, initial sexp.Value) sexp.Value {
	l.generated++
	name := l.Intern(prefix + strconv.Itoa(l.generated))
	l.bind(name, initial)
	return name
}

func (l *loop) bind(name, initial sexp.Value) {
	if !initial.IsNil() {
		name = l.List(name, initial)
	}
	l.bindings = append(l.bindings, name)
}

func (l *loop) set(name, value sexp.Value) sexp.Value { return l.Form("SETQ", name, value) }
func (l *loop) goTo(label string) sexp.Value          { return l.Form("GO", l.Intern(label)) }
func (l *loop) result() sexp.Value                    { return l.Intern("$$VAL") }

// jumps returns the statements that go to a label if one of the tests holds.
func (l *loop) jumps(tests []sexp.Value, label string) []sexp.Value {
	var statements []sexp.Value
	for _, test := range tests {
		statements = append(statements, l.If(test, l.goTo(label)))
	}
	return statements
}

func (l *loop) layOut(source sexp.Value) sexp.Value {
	if !slices.Contains(l.extras, l.result()) {
		l.bind(l.result(), l.initial)
	}
	labels := func(names ...string) (atoms []sexp.Value) {
		for _, name := range names {
			atoms = append(atoms, l.Intern(name))
		}
		return atoms
	}
	iterate := labels("$$ITERATE")
	if l.Mentions(source, l.Intern("ITERATE")) {
		iterate = labels("$$ITERATE", "ITERATE")
	}
	statements := func(forms []sexp.Value) []sexp.Value {
		return slices.DeleteFunc(forms, func(x sexp.Value) bool { return !x.IsCell() && !slices.Contains(l.labels, x) })
	}
	return l.Form("PROG", slices.Concat(
		[]sexp.Value{l.List(l.bindings...)}, l.setup, statements(l.first), l.prepare,
		labels("$$LP"), l.advance, statements(l.eachTime), l.jumps(l.stops, "$$OUT"), l.jumps(l.skips,
			"$$ITERATE"), statements(l.body),
		iterate, l.jumps(l.lateStops, "$$OUT"), l.steps, []sexp.Value{l.goTo("$$LP")},
		labels("$$OUT"), statements(l.finally), statements(l.deferred), []sexp.Value{l.Form("RETURN", l.result())},
	)...)
}
