package infix

import (
	"slices"

	"lispx/dwim/clisp/internal/scope"
	"lispx/interp/sexp"
)

// A Run is a stretch of elements that make one form.
type Run struct {
	Form        sexp.Value
	First, Last int // the indexes of its first and last element
	Operators   int // how many it has; with none, Form is the element itself
	// Doubts are the pieces of atoms that it takes for variables, though they are none.
	Doubts []Doubt
}

// A Doubt is a piece of an atom that names no variable.
type Doubt struct {
	Name    sexp.Value
	Element int
	Call    bool // it was taken for a function without its parentheses
	Field   bool // it was taken for the field of a record
}

// Options say how boldly to parse.
type Options struct {
	Suspect sexp.Value // an atom to cut even if none of its pieces is a variable
}

// The manual's words for what can be wrong.
const (
	MissingOperand  = "MISSING OPERAND"
	MissingOperator = "MISSING OPERATOR"
)

// A Parser reads the elements of one list. Its methods reject what is malformed.
type Parser struct {
	scope.Scope
	elements []sexp.Value
	tokens   []token
	next     int
	doubts   []Doubt
}

// NewParser returns a parser of elements.
func NewParser(s scope.Scope, elements []sexp.Value, o Options) *Parser {
	l := lexer{Scope: s, Options: o, tokens: make([]token, 0, len(elements))}
	enabled := Enabled(s)
	for i, x := range elements {
		if enabled {
			l.element(i, x)
		} else {
			l.add(token{value: x, element: i})
		}
	}
	return &Parser{Scope: s, elements: elements, tokens: l.tokens}
}

// HasOperators reports whether there is anything to translate.
func (p *Parser) HasOperators() bool {
	return slices.ContainsFunc(p.tokens, func(t token) bool { return t.op != nil })
}

// IsCall reports whether the elements are a function and its arguments, with no
// operator that takes in the function.
func (p *Parser) IsCall() bool {
	op, _ := p.binaryAt(1)
	head := p.tokens[0].value
	switch {
	case p.tokens[0].piece || p.tokens[0].op != nil:
		return false
	case op != nil && op.Broad && Lookup(p.Scope, head) != nil && !p.IsVariable(head):
		return true // or (EQUAL MEMBER X) and (MEMBER EQUAL X) would turn into each other for ever
	case slices.ContainsFunc(p.tokens, func(t token) bool { return t.op != nil && t.op.Broad }):
		return false
	}
	return op == nil || p.IsFunction(head) &&
		(!p.IsVariable(head) && op.Name != "_" || op.Name == "-" && p.tokens[1].piece)
}

// More reports whether a run is left.
func (p *Parser) More() bool { return p.next < len(p.tokens) }

// Whole returns all the elements as one form, as if they stood in parentheses.
func (p *Parser) Whole() Run {
	run := p.run(func() sexp.Value { return p.broad(lowest, true) })
	if p.More() {
		scope.Reject(MissingOperator, sexp.Nil())
	}
	return run
}

// Next returns the next of several forms or arguments.
func (p *Parser) Next() Run {
	next := func() sexp.Value { return p.broad(lowest, false) }
	if op, size := p.binaryAt(0); p.next == 0 && size == 1 && op.Name != "-" {
		// (LIST +X Y) reads as LIST+X, with nothing to join Y to that.
		p.next++
		if next(); p.More() {
			scope.Reject(MissingOperator, p.elements[0])
		}
		p.missingOperand(0)
	}
	return p.run(next)
}

// Rest returns all the runs that are left.
func (p *Parser) Rest() []Run {
	var runs []Run
	for p.More() {
		runs = append(runs, p.Next())
	}
	return runs
}

func (p *Parser) run(parse func() sexp.Value) Run {
	start := p.next
	p.doubts = nil
	run := Run{Form: parse(), First: p.tokens[start].element, Last: p.tokens[p.next-1].element}
	if p.More() && p.peek().element == run.Last {
		scope.Reject(MissingOperator, p.elements[run.Last])
	}
	run.Doubts = p.doubts
	for _, t := range p.tokens[start:p.next] {
		if t.op != nil {
			run.Operators++
		}
	}
	return run
}

func (p *Parser) peek() token { return p.at(p.next) }

func (p *Parser) at(i int) token {
	if i >= len(p.tokens) {
		return token{element: -1}
	}
	return p.tokens[i]
}

func (p *Parser) take() token {
	if !p.More() {
		p.missingOperand(p.next - 1)
	}
	p.next++
	return p.tokens[p.next-1]
}

func (p *Parser) missingOperand(i int) { scope.Reject(MissingOperand, p.elements[p.tokens[i].element]) }

// binaryAt returns the binary operator at token i, if any, and how many tokens it
// takes: two if it is negated.
func (p *Parser) binaryAt(i int) (*Operator, int) {
	size := 1
	if next := p.at(i + 1).op; p.at(i).is("~") && next != nil && (next.Broad || next.Name == "=") {
		i, size = i+1, 2
	}
	op := p.at(i).op
	if op == nil || op.Unary || slices.Contains([]string{"<", ">", "!", "!!", "=>", "->"}, op.Name) {
		return nil, 0
	}
	return op, size
}

// broad parses operands joined by the operators that bind less tightly than calls.
func (p *Parser) broad(above int, mayCall bool) sexp.Value {
	defer p.ascend(p.descend())
	return p.chain(p.call(mayCall), above, true)
}

// tight parses operands joined by the other operators.
func (p *Parser) tight(above int) sexp.Value {
	defer p.ascend(p.descend())
	return p.chain(p.operand(), above, false)
}

func (p *Parser) descend() (outer scope.Scope) {
	outer, p.Scope = p.Scope, p.Inner()
	return outer
}

func (p *Parser) ascend(outer scope.Scope) { p.Scope = outer }

func (p *Parser) chain(left sexp.Value, above int, broad bool) sexp.Value {
	var previous *Operator
	for {
		op, size := p.binaryAt(p.next)
		if op == nil || op.Broad != broad || op.Left <= above {
			return left
		}
		p.next += size
		switch {
		case op.Name == ":":
			left = p.selection(left)
		case broad:
			left = Combine(p.Scope, op, left, p.broad(op.Right, true), previous)
		default:
			left = Combine(p.Scope, op, left, p.tight(op.Right), previous)
		}
		if previous = op; size == 2 {
			left, previous = p.Not(left), nil
		}
	}
}

// call parses an operand of a broad operator, which may be a function and its
// arguments without parentheses.
func (p *Parser) call(mayCall bool) sexp.Value {
	negated := p.peek().is("~") && p.startsCall(p.next+1) && !p.IsVariable(p.at(p.next+1).value)
	if negated {
		p.next++
	} else if !mayCall || !p.startsCall(p.next) {
		return p.tight(lowest)
	}
	form := p.Cons(p.take().value, p.arguments())
	if negated {
		return p.Not(form)
	}
	return form
}

func (p *Parser) startsCall(i int) bool {
	t := p.at(i)
	if t.op != nil || t.unknown || !p.IsFunction(t.value) {
		return false
	}
	op, _ := p.binaryAt(i + 1)
	return op == nil && p.startsOperand(i+1)
}

func (p *Parser) startsOperand(i int) bool {
	op, _ := p.binaryAt(i)
	t := p.at(i)
	return i < len(p.tokens) && op == nil && (t.op == nil || t.op.Unary || t.is("<"))
}

func (p *Parser) arguments() sexp.Value {
	var args sexp.Builder
	for p.startsOperand(p.next) {
		args.Add(&p.Heap, p.tight(lowest))
	}
	return args.List()
}

func (p *Parser) operand() sexp.Value {
	t := p.take()
	switch {
	case t.op == nil:
		return p.name(t)
	case t.is("'"):
		return p.Form("QUOTE", p.take().value)
	case t.is("<"):
		return p.brackets(t)
	case t.is("-"):
		return p.negate(p.tight(UnaryPrecedence))
	case t.is("~") && p.startsCall(p.next) && !p.IsVariable(p.peek().value):
		return p.Not(p.call(true))
	case t.op.Unary:
		return p.Apply(t.op.Name, p.tight(t.op.Right))
	}
	p.missingOperand(p.next - 1)
	return sexp.Nil()
}

func (p *Parser) negate(x sexp.Value) sexp.Value {
	if n, ok := x.Int64(); ok && x.IsSmall() {
		return sexp.Int(-n)
	}
	return p.Apply(scope.Negation, x)
}

// name returns an operand, and notes it if it is doubtful. The name of a function
// that is followed by operands is taken for a call: X*FACT N, or X*FACT(N).
func (p *Parser) name(t token) sexp.Value {
	if !t.unknown {
		return t.value
	}
	isCall := p.IsFunction(t.value) && p.startsOperand(p.next)
	p.doubts = append(p.doubts, Doubt{Name: t.value, Element: t.element, Call: isCall})
	if !isCall {
		return t.value
	}
	if list := p.peek().value; list.IsCell() && !p.IsFunction(list.Car()) {
		return p.Cons(t.value, p.take().value)
	}
	return p.Cons(t.value, p.arguments())
}
