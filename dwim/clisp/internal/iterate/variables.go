package iterate

import (
	"math"
	"slices"

	"lispx/dwim/clisp/internal/infix"
	"lispx/dwim/clisp/internal/scope"
	"lispx/interp"
	"lispx/interp/sexp"
)

// A binding is a variable as FOR, AS, BIND or OLD gives it.
type binding struct {
	name, initial sexp.Value
	initialized   bool
	old           bool // it is not bound afresh
}

// A variable is a variable of iteration, with the operands that say how it moves.
type variable struct {
	binding
	ranges  map[string]sexp.Value // by operator
	oldList bool                  // the operand of IN or ON is a variable that holds the tail
}

func (l *loop) current() *variable { return l.variables[len(l.variables)-1] }

// nameOf returns the name of a variable of iteration, which it makes up if need be.
func (l *loop) nameOf(iv *variable) sexp.Value {
	if iv.name.IsNil() {
		iv.name = l.Intern("$$IV")
	}
	return iv.name
}

// parseBindings reads variables: X, X_1, (X _ 1), (X Y), and any of them after OLD.
func (l *loop) parseBindings(word sexp.Value, elements []sexp.Value) []binding {
	var bindings []binding
	s, old := l.Inner(), false
	for elements = infix.WithoutComments(elements); len(elements) > 0; {
		x := elements[0]
		var these []binding
		switch split, assigns := infix.SplitArrow(s, elements); {
		case s.Word(x) == "OLD" && len(elements) > 1:
			old, elements = true, elements[1:]
			continue
		case x.IsCell():
			these, elements = l.parseList(word, x), elements[1:]
		case split[0].Symbol() == nil || split[0] == s.T || infix.StartsWithArrow(x):
			scope.Reject("ILLEGAL VARIABLE", l.List(word, x))
		case !assigns:
			these, elements = []binding{{name: x}}, elements[1:]
		case len(split) == 2:
			scope.Reject(infix.MissingOperand, x)
		default:
			these = []binding{{name: split[0], initialized: true}}
			these[0].initial, elements = infix.Expression(s, split[2:])
		}
		for _, b := range these {
			b.old = b.old || old
			bindings = append(bindings, b)
		}
		old = false
	}
	return bindings
}

func (l *loop) parseList(word, list sexp.Value) []binding {
	outer := l.Scope
	defer func() { l.Scope = outer }()
	l.Scope = l.Inner()
	elements := infix.WithoutComments(l.Elements(list))
	split, assigns := infix.SplitArrow(l.Scope, elements)
	switch {
	case assigns && len(split) > 3 && infix.StartsCall(l.Scope, split[2:]):
		return []binding{{name: split[0], initial: l.List(split[2:]...), initialized: true}}
	case list.Car().Is("SETQ") && len(elements) == 3:
		return []binding{{name: elements[1], initial: elements[2], initialized: true}}
	case !assigns && len(elements) == 2 && elements[0].Symbol() != nil && l.Word(elements[0]) != "OLD" &&
		l.isInitialValue(elements[1]):
		return []binding{{name: elements[0], initial: elements[1], initialized: true}}
	}
	return l.parseBindings(word, elements)
}

// isInitialValue reports whether x, after a variable, is a value as in a PROG
// rather than another variable.
func (l *loop) isInitialValue(x sexp.Value) bool {
	if x.IsCell() {
		_, assigns := infix.SplitArrow(l.Scope, l.Elements(x))
		return !assigns
	}
	return x.Symbol() == nil || x == l.T
}

func (l *loop) addFor(c clause) {
	iv := l.current()
	if !iv.name.IsNil() {
		scope.Reject(appearsTwice, c.word)
	}
	bindings := l.parseBindings(c.word, c.operand)
	if len(bindings) == 0 {
		scope.Reject(infix.MissingOperand, c.word)
	}
	iv.binding = bindings[0]
	l.addExtras(bindings[1:])
}

func (l *loop) addAs(c clause) {
	l.variables = append(l.variables, &variable{})
	l.addFor(c)
}

func (l *loop) addBind(c clause) { l.addExtras(l.parseBindings(c.word, c.operand)) }

func (l *loop) addExtras(bindings []binding) {
	for _, b := range bindings {
		l.establish(b)
		l.extras = append(l.extras, b.name)
	}
}

func (l *loop) establish(b binding) {
	if !b.old {
		l.bind(b.name, b.initial)
	} else if b.initialized {
		l.setup = append(l.setup, l.set(b.name, b.initial))
	}
}

func (l *loop) addRange(c clause) {
	iv, name := l.current(), c.name()
	if _, twice := iv.ranges[name]; twice {
		scope.Reject(appearsTwice, c.word)
	}
	for other := range iv.ranges {
		if name != "BY" && other != "BY" && (overList(name) || overList(other)) {
			scope.Reject("CAN'T USE BOTH OF THESE OPERATORS", l.List(l.Keyword(other), c.word))
		}
	}
	if iv.ranges == nil {
		iv.ranges = map[string]sexp.Value{}
	}
	switch first := c.operand[0]; {
	case overList(name) &&
		(l.Word(first) == "OLD" && len(c.operand) > 1 || l.Word(first.Car()) == "OLD" && !l.IsFunction(first.Car())):
		bindings := l.parseBindings(c.word, c.operand)
		if len(bindings) != 1 {
			scope.Reject(infix.MissingOperator, l.List(c.operand...))
		}
		l.establish(bindings[0])
		iv.ranges[name], iv.oldList = bindings[0].name, true
	case name == "BY":
		iv.ranges[name] = l.operand(c)
	default:
		iv.ranges[name] = infix.One(l.Scope, c.word, c.operand)
	}
}

func overList(operator string) bool {
	return operator == "IN" || operator == "ON" || operator == "INSIDE" || operator == "INSTRING"
}

// iterate adds the forms that move a variable.
func (l *loop) iterate(iv *variable) {
	has := func(operator string) bool { _, ok := iv.ranges[operator]; return ok }
	switch {
	case has("IN"):
		l.overElements(iv, iv.ranges["IN"])
	case has("INSIDE"):
		l.overElements(iv, l.undotted(iv.ranges["INSIDE"]))
	case has("INSTRING"):
		l.overElements(iv, l.Form("CHCON", iv.ranges["INSTRING"]))
	case has("ON"):
		l.overTails(iv)
	case has("FROM") || has("TO"):
		l.overNumbers(iv)
	case has("BY"):
		l.steps = append(l.steps, l.set(l.nameOf(iv), iv.ranges["BY"]))
	}
	if !iv.name.IsNil() {
		l.establish(iv.binding)
	}
}

// noteOrigin has the stepper show the last of some forms that sets a variable as its clause, X IN L or the like.
func (l *loop) noteOrigin(statement sexp.Value, iv *variable, moves []sexp.Value) {
	at := l.Memb(iv.name, statement.Cdr())
	var words []sexp.Value
	for c := range at.Value().Laps() {
		_, isRange := iv.ranges[l.Word(c.Car())]
		if c != at && !isRange && l.words.IsWord(l.Scope, c.Car()) {
			break
		}
		words = append(words, c.Car())
	}
	for _, form := range slices.Backward(moves) {
		if at != nil && form.Nth(1) == iv.name {
			l.NoteOrigin(form.Cell(), interp.Origin{At: at, Words: l.List(words...)})
			return
		}
	}
}

// walk adds the test and the step of a variable that holds a tail.
func (l *loop) walk(iv *variable, tail sexp.Value) {
	next, given := iv.ranges["BY"]
	switch name := l.nameOf(iv); {
	case !given:
		next = l.Form("CDR", tail)
	case name != tail:
		next = l.Let(name, tail, next)
		if by := iv.ranges["BY"]; scope.IsCheap(by) && by.Nth(1) == name {
			next = l.List(by.Car(), tail)
		}
	}
	l.advance = append(l.advance, l.If(l.Form("NLISTP", tail), l.goTo("$$OUT")))
	l.steps = append(l.steps, l.set(tail, next))
	l.mayEnd = true
}

func (l *loop) overElements(iv *variable, list sexp.Value) {
	if !iv.oldList {
		list = l.temporary("$$LST", list)
	}
	l.walk(iv, list)
	l.advance = append(l.advance, l.set(iv.name, l.Form("CAR", list)))
}

func (l *loop) overTails(iv *variable) {
	list := iv.ranges["ON"]
	if !iv.oldList {
		iv.initial, iv.initialized = list, true
		l.walk(iv, l.nameOf(iv))
		return
	}
	l.walk(iv, list)
	l.advance = append(l.advance, l.set(iv.name, list))
}

func (l *loop) overNumbers(iv *variable) {
	name := l.nameOf(iv)
	if from, given := iv.ranges["FROM"]; given {
		iv.initial = from
	} else if !iv.initialized {
		iv.initial = sexp.Int(1)
	}
	iv.initialized = true
	end, bounded := iv.ranges["TO"]
	step, given := iv.ranges["BY"]
	if !given {
		if step = sexp.Int(1); bounded && magnitude(end) < magnitude(iv.initial) {
			step = sexp.Int(-1)
		}
	}
	s := l.arithmetic(iv.initial, end, step)
	if bounded {
		step = l.bound(s, name, l.limit(end), step)
	}
	next := s.Apply("+", name, step)
	if next.Car().Is("IPLUS") && step == sexp.Int(1) {
		next = l.Form("ADD1", name)
	}
	l.steps = append(l.steps, l.set(name, next))
}

// arithmetic returns the scope in which to count. Later Interlisps counted in
// mixed arithmetic, and nothing else makes sense of a floating point operand.
func (l *loop) arithmetic(operands ...sexp.Value) scope.Scope {
	if l.Later || slices.ContainsFunc(operands, func(x sexp.Value) bool { return x.Kind() == sexp.KindFloat }) {
		return l.Mixed()
	}
	return l.Scope
}

// limit returns the form to compare with. In 1973 the operand of TO is evaluated
// for each iteration, and later only once.
func (l *loop) limit(end sexp.Value) sexp.Value {
	switch {
	case !l.Later || end.IsNumber():
		return end
	case slices.ContainsFunc(l.extras, func(name sexp.Value) bool { return l.Mentions(end, name) }):
		limit := l.temporary("$$END", sexp.Nil())
		l.prepare = append(l.prepare, l.set(limit, end))
		return limit
	}
	return l.temporary("$$END", end)
}

// bound adds the test for the end of a count, and returns the form for its step.
func (l *loop) bound(s scope.Scope, name, end, step sexp.Value) sexp.Value {
	above, below := s.Apply("GT", name, end), s.Apply("LT", name, end)
	test := l.T
	switch {
	case !step.IsNumber():
		by := l.temporary("$$BY", sexp.Nil())
		l.prepare = append(l.prepare, l.set(by, step))
		test = l.Form("COND", l.List(l.Form("NULL", by), sexp.Nil()),
			l.List(l.Form("GREATERP", by, sexp.Int(0)), above),
			l.List(l.Form("MINUSP", by), below), l.List(l.T))
		step = l.set(by, step)
	case magnitude(step) > 0:
		test = above
	case magnitude(step) < 0:
		test = below
	}
	// The count is tested before WHILE and UNTIL, which may rely on its being in range.
	l.stops = slices.Insert(l.stops, 0, test)
	return step
}

// magnitude returns the size of a number, and for anything else a NaN, which is
// neither less nor greater than any.
func magnitude(x sexp.Value) float64 {
	if f, ok := x.Float(); ok {
		return f
	}
	if n := x.Big(); n != nil {
		f, _ := n.Float64()
		return f
	}
	return math.NaN()
}

// undotted returns a form for the elements of a list with the atom at its end, or
// for an atom by itself.
func (l *loop) undotted(list sexp.Value) sexp.Value {
	x := l.Intern("$$X")
	end := l.Form("COND", l.List(l.Form("LISTP", x), l.Form("CDR", l.Form("LAST", x))), l.List(x))
	elements := l.Form("MAPCAR", x, l.Form("FUNCTION", l.Form("LAMBDA", l.List(x), x)))
	return l.Let(x, list, l.Form("NCONC", elements, l.Let(x, end, l.Form("AND", x, l.Form("LIST", x)))))
}
