package clispify

import (
	"slices"
	"strings"

	"lispx/dwim/clisp/internal/infix"
	"lispx/dwim/clisp/internal/scope"
	"lispx/dwim/clisp/internal/shape"
	"lispx/interp/sexp"
)

// operator returns the operator of the given name, unless it is disabled.
func operator(s scope.Scope, name string) *infix.Operator { return infix.Lookup(s, s.Intern(name)) }

// above returns the phrase for an operand that must bind more tightly than a precedence.
func (c converter) above(s scope.Scope, form sexp.Value, precedence int) phrase {
	p := c.convert(s, form)
	if p.precedence <= precedence || p.assigns {
		return operand(c.enclose(s, p, form))
	}
	return p
}

// level returns the precedence of an operator, among which all broad ones are below the others.
func level(op *infix.Operator) int {
	if op.Broad {
		return broad + op.Left
	}
	return op.Left
}

// join returns operands with an operator between them.
func (c converter) join(s scope.Scope, op *infix.Operator, negated bool, operands ...sexp.Value) phrase {
	joined := phrase{precedence: level(op)}
	for i, form := range operands {
		switch {
		case i == 0:
			joined.tokens = c.above(s, form, level(op)-1).tokens
			continue
		case op.Broad:
			joined.tokens = append(joined.tokens, token{value: s.Keyword(op.Name), operator: true})
		case negated:
			joined.tokens = append(joined.tokens, sign(s, "~", true, true), sign(s, op.Name, true, true))
		default:
			packs := strings.Contains(infix.Characters(s), op.Name)
			joined.tokens = append(joined.tokens, sign(s, op.Name, packs, packs))
		}
		joined.tokens = append(joined.tokens, c.above(s, form, level(op)).tokens...)
	}
	return joined
}

// operation converts a call of a function that has an operator.
func (c converter) operation(s scope.Scope, form sexp.Value) (phrase, bool) {
	fn, args := form.Car(), s.Elements(form.Cdr())
	name := shape.Special(form)
	spelled := func(key string, wanted string, operands ...sexp.Value) *infix.Operator {
		if op := operator(s, key); op != nil && s.Function(key, operands...).Is(wanted) {
			return op
		}
		return nil
	}
	if len(args) == 1 {
		x, one := args[0], sexp.Int(1)
		switch plus, minus, equals := spelled("+", "IPLUS", x), spelled("-", "IDIFFERENCE", x), spelled("=", "EQ"); {
		case name == "ADD1" && plus != nil:
			return c.join(s, plus, false, x, one), true
		case name == "SUB1" && minus != nil:
			return c.join(s, minus, false, x, one), true
		case name == "ZEROP" && equals != nil:
			return c.join(s, equals, false, x, sexp.Int(0)), true
		case name == "NULL" && equals != nil:
			return c.join(s, equals, false, x, sexp.Nil()), true
			// ~FOO X negates a call
		case name == "NOT" && spelled("~", "NOT") != nil && (!s.IsFunction(x) || s.IsVariable(x)):
			return c.negation(s, x), true
		case name != "" && fn == s.Function(scope.Negation, x) && operator(s, "-") != nil && !x.IsNumber():
			return c.prefix(s, "-", x), true
		}
		return phrase{}, false
	}
	if name == "SETQ" && len(args) == 2 && args[0].Symbol() != nil && args[0] != s.T &&
		(s.IsVariable(args[0]) || isPlain(s, args[0])) {
		return c.assignment(s, operand(args[0]), args[1])
	}
	if equals := spelled("=", "EQ"); name == "NEQ" && len(args) == 2 && equals != nil && operator(s, "~") != nil {
		return c.join(s, equals, true, args...), true
	}
	op := infix.Lookup(s, s.Property(fn, "CLISPINFIX"))
	if op == nil || op.Unary || op.Name == "_" || s.Function(op.Name, args...) != fn || len(args) < 2 ||
		len(args) > 2 && !takesMany(s, op, fn, args) {
		return phrase{}, false
	}
	return c.join(s, op, false, args...), true
}

// takesMany reports whether each operator between the arguments would be the same function.
func takesMany(s scope.Scope, op *infix.Operator, fn sexp.Value, args []sexp.Value) bool {
	return infix.TakesMany(fn) && s.Function(op.Name, args[:2]...) == fn &&
		!slices.ContainsFunc(args[2:], func(x sexp.Value) bool { return s.Function(op.Name, x) != fn })
}

func (c converter) prefix(s scope.Scope, name string, x sexp.Value) phrase {
	inner := c.above(s, x, infix.UnaryPrecedence)
	return phrase{
		tokens: append([]token{sign(s, name, false, true)}, inner.tokens...), precedence: infix.UnaryPrecedence,
	}
}

func (c converter) negation(s scope.Scope, x sexp.Value) phrase {
	for name, opposite := range map[string]string{"LT": "GE", "GT": "LE"} {
		args := s.Elements(x.Cdr())
		if op := operator(s, opposite); op != nil && len(args) == 2 &&
			x.Car() == s.Function(name, args...) && !hasCLISP(s, x) {
			return c.join(s, op, false, args...)
		}
	}
	return c.prefix(s, "~", x)
}

func (c converter) assignment(s scope.Scope, place phrase, value sexp.Value) (phrase, bool) {
	op := operator(s, "_")
	if op == nil {
		return phrase{}, false
	}
	right := c.convert(s, value)
	if right.precedence <= op.Right {
		right = operand(c.enclose(s, right, value))
	}
	return phrase{slices.Concat(place.tokens, []token{sign(s, "_", true, true)}, right.tokens), op.Left, true}, true
}

// isSimple reports whether a form is short enough to have a colon after it.
func isSimple(s scope.Scope, x sexp.Value) bool {
	if _, isPath := scope.Steps(x.Car()); isPath && s.Length(x) == 2 {
		return isSimple(s.Inner(), x.Nth(1))
	}
	return x.Symbol() != nil ||
		s.Length(x) == 2 && x.Car().Symbol() != nil && !x.Nth(1).IsCell() && !x.Car().Is("QUOTE")
}

// selected returns the phrase for x with selectors after it.
func (c converter) selected(s scope.Scope, x sexp.Value, selectors []token) (phrase, bool) {
	op := operator(s, ":")
	if op == nil || s.Var("CL:FLG").IsNil() || !isSimple(s, x) {
		return phrase{}, false
	}
	return phrase{tokens: slices.Concat(c.above(s, x, op.Left-1).tokens, selectors), precedence: op.Left}, true
}

// positions returns the selectors for the As and Ds of a path.
func positions(s scope.Scope, steps string) (selectors []token) {
	colon, n := sign(s, ":", true, true), 0
	for i := len(steps) - 1; i >= 0; i-- {
		if n++; steps[i] == 'A' {
			selectors, n = append(selectors, colon, token{value: sexp.Int(n)}), 0
		}
	}
	if n > 0 {
		selectors = append(selectors, colon, colon, token{value: sexp.Int(n)})
	}
	return selectors
}

// path returns the As and Ds that a nest of CARs and CDRs takes, and of what.
func path(s scope.Scope, form sexp.Value) (steps string, of sexp.Value) {
	const longest = 12
	for {
		inner, isPath := scope.Steps(form.Car())
		if !isPath || s.Length(form) != 2 || shape.Special(form) == "" || len(steps) >= longest {
			return steps, form
		}
		steps, form = steps+inner, form.Nth(1)
	}
}

// selection converts CAR, CDR and their compositions, LAST, RPLACA and RPLACD.
func (c converter) selection(s scope.Scope, form sexp.Value) (phrase, bool) {
	colon := sign(s, ":", true, true)
	last := []token{sign(s, "-", true, true), {value: sexp.Int(1)}}
	isLast := func(x sexp.Value) bool {
		return s.Length(x) == 2 && x.Car() == s.Function("LAST", x.Nth(1)) && operator(s, "-") != nil
	}
	switch steps, of := path(s, form); {
	case steps == "A" && isLast(of):
		return c.selected(s, of.Nth(1), append([]token{colon}, last...))
	case steps != "":
		return c.selected(s, of, positions(s, steps))
	case isLast(form):
		return c.selected(s, form.Nth(1), append([]token{colon, colon}, last...))
	}
	for _, step := range []string{"A", "D"} {
		steps, of := path(s, form.Nth(1))
		if s.Length(form) == 3 && form.Car() == s.Function("RPLAC"+step, form.Nth(1), form.Nth(2)) {
			if place, ok := c.selected(s, of, positions(s, step+steps)); ok {
				return c.assignment(s, place, form.Nth(2))
			}
		}
	}
	return phrase{}, false
}

// field converts a FETCH or a REPLACE. The later REPLACE has a value of its own, so it stays.
func (c converter) field(s scope.Scope, form sexp.Value) (phrase, bool) {
	name, length := form.Nth(1), s.Length(form)
	if !isPlain(s, name) || !s.IsField(s.Text(name, false)) || s.Word(form.Nth(2)) != "OF" ||
		infix.HasOperator(s, form.Nth(3)) {
		return phrase{}, false
	}
	place, ok := c.selected(s, form.Nth(3), []token{sign(s, ":", true, true), {value: name}})
	if ok && form.Car().Is("REPLACE") && length == 6 && !infix.HasOperator(s, form.Nth(5)) {
		return c.assignment(s, place, form.Nth(5))
	}
	return place, ok && s.Word(form.Car()) == "FETCH" && length == 4
}

// construction converts the functions that angle brackets stand for.
func (c converter) construction(s scope.Scope, form sexp.Value) (phrase, bool) {
	members, ok := c.members(s, form)
	if !ok || operator(s, "<") == nil || operator(s, ">") == nil {
		return phrase{}, false
	}
	for _, t := range members {
		if text := s.Text(t.value.Nth(1), false); t.value.Car().Is("QUOTE") && strings.HasSuffix(text, ">") ||
			!t.operator && t.value.Symbol() != nil && strings.ContainsAny(t.value.Symbol().Name(), "!<>") {
			return phrase{}, false
		}
	}
	return phrase{
		tokens:     slices.Concat([]token{sign(s, "<", false, true)}, members, []token{sign(s, ">", true, false)}),
		precedence: atomic - 1,
	}, true
}

// members returns what stands between the brackets for a form, if it makes a list.
func (c converter) members(s scope.Scope, form sexp.Value) (tokens []token, ok bool) {
	args := s.Elements(form.Cdr())
	add := func(mark string, forms ...sexp.Value) {
		for _, x := range forms {
			if mark != "" {
				tokens = append(tokens, sign(s, mark, false, false))
			}
			p := c.convert(s, x)
			if p.precedence < equality || p.startsWithMinus() {
				p = operand(c.enclose(s, p, x))
			}
			tokens = append(tokens, p.tokens...)
		}
	}
	last := len(args) - 1
	switch name := shape.Special(form); {
	case name == "LIST" && last >= 0:
		add("", args...)
		return tokens, true
	case name == "CONS" && last == 1:
		add("", args[0])
	case name == "APPEND" && last >= 1:
		add("!", args[:last]...)
	case last == 1 && form.Car() == s.Function("NCONC1", args...):
		add("!!", args[0])
		add("", args[1])
		return tokens, true
	case last >= 1 && form.Car() == s.Function("NCONC", args...):
		add("!!", args[:last]...)
	default:
		return nil, false
	}
	if args[last].IsCell() && !hasCLISP(s, args[last]) {
		if rest, ok := c.members(s.Inner(), args[last]); ok {
			return append(tokens, rest...), true
		}
	}
	add("!", args[last])
	return tokens, true
}
