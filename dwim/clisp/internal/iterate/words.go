// Package iterate translates CLISP's iterative statements (section 23.7).
//
// A statement is cut into clauses, each an operator and its operand. Each clause
// adds forms to the parts of a loop, and the parts are laid out as one PROG whose
// every GO and RETURN ends its statement, which the evaluator runs fastest.
package iterate

import (
	"maps"
	"slices"
	"strings"

	"lispx/dwim/clisp/internal/infix"
	"lispx/dwim/clisp/internal/scope"
	"lispx/interp"
	"lispx/interp/sexp"
)

// An operator is one of the words of an iterative statement.
type operator struct {
	names string // its name and synonyms
	help  string
	kind  kind
	add   func(l *loop, c clause)
}

type kind uint8

const (
	binder kind = iota // its operand is variables
	single             // one form
	forms              // any number of forms
	action             // the same, and it is an i.s.type: it says what the loop is for
)

func operators() []operator {
	return []operator{
		{"FOR FIND", "Names the variable of an iterative statement; after OLD it is not bound afresh.",
			binder, (*loop).addFor},
		{"AS", "Starts another variable, which moves along with the first.",
			binder, (*loop).addAs},
		{"BIND", "Binds more variables, each as VAR or VAR_FORM.",
			binder, (*loop).addBind},
		{"IN", "Steps through the elements of a list.",
			single, (*loop).addRange},
		{"ON", "Steps through the tails of a list.",
			single, (*loop).addRange},
		{"INSIDE", "As IN, and takes an atom, or one after a dot, for an element.",
			single, (*loop).addRange},
		{"INSTRING INATOM INPNAME", "Steps through the codes of the characters of a print name.",
			single, (*loop).addRange},
		{"FROM", "Counts from a number.",
			single, (*loop).addRange},
		{"TO", "Counts up to a number, or down to it.",
			single, (*loop).addRange},
		{"BY", "Gives the step of a count, the next tail, or the next value.",
			single, (*loop).addRange},
		{"WHILE", "Ends the loop, before an iteration, when a test fails.",
			single, func(l *loop, c clause) { l.stops = append(l.stops, l.Not(l.operand(c))) }},
		{"UNTIL", "Ends the loop, before an iteration, when a test holds.",
			single, func(l *loop, c clause) { l.stops = append(l.stops, l.until(c)) }},
		{"REPEATWHILE", "As WHILE, after each iteration.",
			single, func(l *loop, c clause) { l.lateStops = append(l.lateStops, l.Not(l.operand(c))) }},
		{"REPEATUNTIL", "As UNTIL, after each iteration.",
			single, func(l *loop, c clause) { l.lateStops = append(l.lateStops, l.until(c)) }},
		{"WHEN WHERE", "Passes over the iterations for which a test fails.",
			single, func(l *loop, c clause) { l.skips = append(l.skips, l.Not(l.operand(c))) }},
		{"UNLESS", "Passes over the iterations for which a test holds.",
			single, func(l *loop, c clause) { l.skips = append(l.skips, l.operand(c)) }},
		{"FIRST", "Evaluates forms before the first iteration.",
			forms, func(l *loop, c clause) { l.first = append(l.first, l.operands(c)...) }},
		{"EACHTIME", "Evaluates forms before the tests of each iteration.",
			forms, func(l *loop, c clause) { l.eachTime = append(l.eachTime, l.operands(c)...) }},
		{"FINALLY", "Evaluates forms when the loop ends; RETURN gives its value.",
			forms, func(l *loop, c clause) { l.finally = append(l.finally, l.operands(c)...) }},
		{"DECLARE DECLARE: COMMENT", "Is for the compiler or the reader, and does nothing.",
			forms, func(*loop, clause) {}},
		{"DO", "Evaluates forms in each iteration.",
			action, (*loop).do},
		{"COLLECT", "Makes a list of the values.",
			action, (*loop).collect},
		{"JOIN", "Joins the values, as NCONC does.",
			action, (*loop).join},
		{"SUM", "Adds up the values.",
			action, (*loop).sum},
		{"COUNT", "Counts the values that are not NIL.",
			action, (*loop).count},
		{"ALWAYS", "Is T if no value is NIL.",
			action, func(l *loop, c clause) { l.every(l.Not(l.value(c))) }},
		{"NEVER", "Is T if every value is NIL.",
			action, func(l *loop, c clause) { l.every(l.value(c)) }},
		{"THEREIS ISTHERE SUCHTHAT", "Returns the first value of the variable for which a test holds.",
			action, (*loop).thereIs},
		{"LARGEST", "Returns the value of the variable for which a form is greatest.",
			action, func(l *loop, c clause) { l.extreme(c, "GREATERP") }},
		{"SMALLEST", "Returns the value of the variable for which a form is least.",
			action, func(l *loop, c clause) { l.extreme(c, "LESSP") }},
	}
}

// Definition is the property of a user's operator: a synonym, or a list of the
// form for each iteration and more clauses.
const Definition = "I.S.OPR"

// A Vocabulary is the built-in operators, by each of their names.
type Vocabulary map[string]operator

// NewVocabulary returns the built-in operators.
func NewVocabulary() Vocabulary {
	v := Vocabulary{}
	for _, op := range operators() {
		for name := range strings.FieldsSeq(op.names) {
			v[name] = op
		}
	}
	return v
}

// Words returns the names of all operators, for respelling.
func (v Vocabulary) Words(s scope.Scope) []string {
	words := []string{"OLD"}
	for name := range v {
		words = append(words, name)
	}
	for c := range s.Cells(s.Var("I.S.OPRLST")) {
		words = append(words, s.Word(c.Car()))
	}
	slices.Sort(words)
	return words
}

// Help describes the built-in operators.
func (v Vocabulary) Help() (entries []interp.Primitive) {
	for _, name := range slices.Sorted(maps.Keys(v)) {
		args := [...]string{binder: "VAR...", single: "FORM", forms: "FORM...", action: "FORM..."}[v[name].kind]
		entries = append(entries, interp.Primitive{
			Name: name, Args: args, Quoted: true, Help: v[name].help + " It is a word of CLISP's loops.",
		})
	}
	return entries
}

func (op operator) name() string {
	name, _, _ := strings.Cut(op.names, " ")
	return name
}

// lookup returns the operator that an atom names.
func (v Vocabulary) lookup(s scope.Scope, x sexp.Value) (operator, bool) {
	const longestChain = 20
	for range longestChain {
		definition := s.WordProperty(x, Definition)
		if definition.IsCell() {
			return userOperator(s.Word(x), definition), true
		}
		if definition.IsNil() {
			break
		}
		x = definition
	}
	op, ok := v[s.Word(x)]
	return op, ok
}

// IsWord reports whether an atom is an operator.
func (v Vocabulary) IsWord(s scope.Scope, x sexp.Value) bool {
	_, ok := v.lookup(s, x)
	return ok
}

// Recognizes reports whether a form is meant as an iterative statement. One
// such as (FIRST X) or (SUM A B), with a single operator, is more likely a call
// of a function that has yet to be defined.
func (v Vocabulary) Recognizes(s scope.Scope, form sexp.Value) bool {
	if !v.IsWord(s, form.Car()) {
		return false
	}
	return slices.Contains([]string{"DO", "FOR", "WHILE", "UNTIL", "REPEATWHILE", "REPEATUNTIL"}, s.Word(form.Car())) ||
		slices.ContainsFunc(s.Elements(form.Cdr()), func(x sexp.Value) bool { return v.IsWord(s, x) })
}

// Variables returns the variables that a statement binds.
func (v Vocabulary) Variables(s scope.Scope, form sexp.Value) (names []sexp.Value) {
	scope.Attempt(func() {
		l := &loop{Scope: s, words: v}
		for _, c := range v.cut(s, s.Elements(form)) {
			if c.kind == binder {
				for _, b := range l.parseBindings(c.word, c.operand) {
					names = append(names, b.name)
				}
			}
		}
	})
	return names
}

// A clause is an operator with its operand.
type clause struct {
	operator
	word    sexp.Value
	operand []sexp.Value
}

// cut divides the elements of a statement into clauses.
func (v Vocabulary) cut(s scope.Scope, elements []sexp.Value) []clause {
	var clauses []clause
	for i, x := range elements {
		op, ok := v.lookup(s, x)
		if s.Word(x) == "THEREIS" &&
			slices.ContainsFunc(elements[i:], func(y sexp.Value) bool { return s.Word(y) == "SUCHTHAT" }) {
			op = v["FOR"] // as in (THEREIS X IN L SUCHTHAT ...)
		}
		if ok && (i == 0 || !servesAsVariable(s, elements, i, clauses[len(clauses)-1])) {
			clauses = append(clauses, clause{op, x, nil})
			continue
		}
		if len(clauses) == 0 {
			scope.Reject(infix.MissingOperator, x)
		}
		c := &clauses[len(clauses)-1]
		if c.operand = append(c.operand, x); c.kind == binder {
			s = s.With(namesIn(s, x)...)
		}
	}
	return clauses
}

// servesAsVariable reports whether the operator at index i is rather a variable
// of that name, as in COLLECT COUNT or BIND SUM _ 0.
func servesAsVariable(s scope.Scope, elements []sexp.Value, i int, previous clause) bool {
	x, last := elements[i], i == len(elements)-1
	switch {
	case scope.IsLower(elements[0]) && !scope.IsLower(x) &&
		(s.IsVariable(x) || previous.kind == binder && len(previous.operand) == 0):
		return true
	case !last && infix.StartsWithArrow(elements[i+1]):
		return true
	case previous.kind == binder && len(previous.operand) == 0:
		return !last && previous.name() == "BIND"
	}
	return s.IsVariable(x) && (last || len(previous.operand) == 0 || infix.EndsInOperator(s, elements[i-1]))
}

// namesIn returns the atoms that an element of a binder's operand may bind.
func namesIn(s scope.Scope, x sexp.Value) []sexp.Value {
	if !x.IsCell() {
		split, _ := infix.SplitArrow(s, []sexp.Value{x})
		if split[0].Symbol() == nil || infix.StartsWithArrow(x) || infix.Lookup(s, x) != nil {
			return nil
		}
		return split[:1]
	}
	if split, isArrow := infix.SplitArrow(s, s.Elements(x)); isArrow {
		return split[:1]
	}
	return nil
}

// respell corrects the atoms of a statement that can only be misspelled operators.
func (v Vocabulary) respell(s scope.Scope, form sexp.Value) {
	var current operator
	first := false // the next element starts an operand
	for c := range s.Cells(form) {
		x := c.Car()
		if x.Symbol() != nil && !first && !v.IsWord(s, x) && !s.IsKnown(x) && s.Word(x) != "OLD" &&
			!infix.ReadsAsOperators(s, x) && !infix.StartsWithArrow(c.Cdr().Car()) &&
			(current.kind != binder || !s.Mentions(c.Cdr(), x) && c.Cdr().IsCell() && !v.IsWord(s, c.Cdr().Car())) {
			s.Respell(c, append(v.Words(s), infix.Words(s)...))
		}
		op, isWord := v.lookup(s, c.Car())
		if first = isWord || s.Word(x) == "OLD" || infix.EndsInOperator(s, x); isWord {
			current = op
		} else if current.kind == binder {
			s = s.With(namesIn(s, x)...)
		}
	}
}
