package layout

import "strings"

// The columns of a PROG, from its parenthesis.
const (
	progLabel = 2
	progBody  = 6
)

// contents prints the elements of a list whose parenthesis stands at column open.
func (p *Printer) contents(e *node, mode Mode, open int, at place) {
	if e.first == 0 {
		return
	}
	head := &p.nodes[e.first]
	inner := Code
	if mode == Data || mode == Statement {
		inner = Data
	}
	if p.Linear && !e.tall && open+int(e.flat-e.width)+at.after-1 <= p.Width {
		p.linear(e.first, at)
		return
	}
	if head.kind != word {
		p.headedByList(e, mode, inner, open, at)
		return
	}
	p.element(e.first, inner, place{margin: open + 1})
	// A form that had to start far to the right takes its lines back to the
	// margin of the list around it.
	hang := min(open, at.margin) + 2
	role := head.role
	if mode != Code && mode != Definition {
		role = roleNone
	}
	switch {
	case head.next == 0:
	case mode == Entry:
		p.entry(head.next, open+2, at)
	case mode == bindings:
		p.run(head.next, Code, open+1, at, false)
	case mode == Statement:
		p.statement(head.next, open, at)
	case role == roleCond:
		p.lines(head.next, Clause, hang, at)
	case p.Linear && role == roleBody && head.lead == 2 && strings.EqualFold(head.text, "do"):
		p.loop(head.next, hang, at)
	case role == roleBody && head.lead == 1 && !p.Linear && p.nodes[head.next].kind == list:
		p.variables(head.next, hang, at)
		p.lines(p.nodes[head.next].next, Code, hang, at)
	case role == roleLambda || role == roleBody:
		p.headed(head.next, int(head.lead), hang, at)
	case role == roleProg:
		p.prog(head.next, open, at)
	case role == roleFunction && p.headRole(head.next) == roleLambda:
		p.follow(head.next, Code, at.within(&p.nodes[head.next], hang), false)
		p.lines(p.nodes[head.next].next, Code, hang, at)
	case role == roleSetq && p.nodes[head.next].kind == word:
		p.assignment(head.next, hang, at)
	case p.Clisp && (role == roleIf || role == roleIterate):
		p.clisp(e, open, at)
	default:
		p.call(e, role, mode, hang, at)
	}
}

// linear prints the elements from n on, all on the present line.
func (p *Printer) linear(n index, at place) {
	for ; n != 0; n = p.nodes[n].next {
		if p.element(n, Data, at.within(&p.nodes[n], at.margin)); p.nodes[n].next != 0 {
			p.put(' ')
		}
	}
}

// loop prints a do in MACLISP's new form, whose end test goes under its variables.
func (p *Printer) loop(vars index, margin int, at place) {
	under := p.Column + 1
	p.follow(vars, Code, at.within(&p.nodes[vars], under), false)
	if end := p.nodes[vars].next; end != 0 {
		p.follow(end, Clause, at.within(&p.nodes[end], under), true)
		p.lines(p.nodes[end].next, Code, margin, at)
	}
}

func (p *Printer) headRole(n index) role { return p.nodes[p.nodes[n].first].role }

// headedByList prints a list that starts with a list.
func (p *Printer) headedByList(e *node, mode, inner Mode, open int, at place) {
	head := &p.nodes[e.first]
	margin, first := open+1, inner
	if mode == Clause || mode == selection {
		margin++
	}
	if mode == selection {
		first = Data
	}
	if p.Column > p.Width {
		p.NewLine(open + 1)
	}
	p.element(e.first, first, at.within(head, open+1))
	p.run(head.next, inner, margin, at, true)
}

// call prints the arguments of an ordinary form: under the first if there is
// room for that, and otherwise close to the margin.
func (p *Printer) call(e *node, role role, mode Mode, hang int, at place) {
	first := p.nodes[e.first].next
	margin, below := p.Column+1, false
	if p.hangs(e, hang) {
		margin, below = hang, true
	}
	switch {
	case mode == Data || role == roleQuote:
		p.run(first, Data, margin, at, below)
	case role == roleSelect:
		p.selections(first, margin, at, below)
	default:
		p.run(first, Code, margin, at, below)
	}
}

// hangs reports whether the arguments of e, whose head has just been printed,
// are to start on a new line at column hang.
func (p *Printer) hangs(e *node, hang int) bool {
	head := &p.nodes[e.first]
	margin := p.Column + 1
	if margin > p.deepest() {
		return true
	}
	open := p.Column - int(head.width) - 1
	return margin > hang+1 && open+int(e.need) > p.Width
}

// run prints the elements from n on. Whatever follows a list starts a new line.
func (p *Printer) run(n index, mode Mode, margin int, at place, newLine bool) {
	for ; n != 0; n = p.nodes[n].next {
		e := &p.nodes[n]
		p.follow(n, mode, at.within(e, margin), newLine && !p.isDot(e))
		newLine = e.kind != word && e.first != 0
	}
}

func (p *Printer) isDot(e *node) bool { return e.text == "." && e.next != 0 }

// lines prints the elements from n on, each on a line of its own.
func (p *Printer) lines(n index, mode Mode, margin int, at place) {
	for afterDot := false; n != 0; n = p.nodes[n].next {
		e := &p.nodes[n]
		p.follow(n, mode, at.within(e, margin), !afterDot)
		afterDot = p.isDot(e)
	}
}

func (p *Printer) entry(n index, margin int, at place) {
	if e := &p.nodes[n]; e.next == 0 && e.kind == list && !p.isComment(e) {
		p.follow(n, Definition, at.within(e, margin), true)
		return
	}
	p.headed(n, 1, margin, at)
}

// headed prints count elements of data on the first line, and then a body.
func (p *Printer) headed(n index, count, margin int, at place) {
	for ; n != 0 && count > 0; count-- {
		e := &p.nodes[n]
		mode := Data
		if p.headRole(n) == roleLambda {
			mode = Code
		}
		p.beside(n, mode, at.within(e, margin))
		n = e.next
	}
	p.lines(n, Code, margin, at)
}

// beside prints n on the present line unless that is full.
func (p *Printer) beside(n index, mode Mode, at place) {
	e := &p.nodes[n]
	if e.kind != list || p.mustBreak() || p.Column+2+int(p.nodes[e.first].need) > p.Width || mode == Code {
		p.follow(n, mode, at, e.kind == list && mode == Code)
		return
	}
	p.put(' ')
	p.element(n, mode, at)
}

// variables prints what follows the head of a PROG, a LET or the like. It may have forms in it.
func (p *Printer) variables(vars index, body int, at place) {
	mode := Code
	if p.nodes[p.nodes[vars].first].kind == word {
		mode = bindings
	}
	if e := &p.nodes[vars]; e.kind == list && !p.mustBreak() && !p.isComment(e) && p.Column < p.deepest() {
		p.put(' ')
		p.element(vars, mode, at.within(e, body))
	} else {
		p.follow(vars, mode, at.within(e, body), false)
	}
}

func (p *Printer) prog(vars index, open int, at place) {
	body := open + progBody
	p.variables(vars, body, at)
	labelled := false
	for n := p.nodes[vars].next; n != 0; n = p.nodes[n].next {
		e := &p.nodes[n]
		switch {
		case e.kind == word:
			p.follow(n, Code, at.within(e, open+progLabel), true)
		case labelled && (p.Column < body || p.Column == body && !p.Linear) && body < p.deepest() && e.kind == list &&
			e.text == "" && !p.isComment(e):
			p.spaceTo(body)
			p.element(n, Code, at.within(e, body))
		default:
			p.follow(n, Code, at.within(e, body), true)
		}
		labelled = e.kind == word && !p.mustBreak() &&
			p.remarks[p.nodes[e.next].remarks].Before == "" && !governs(e.text)
	}
}

// assignment prints the variable and the value of a SETQ.
func (p *Printer) assignment(variable index, hang int, at place) {
	e := &p.nodes[variable]
	if value := &p.nodes[e.next]; value.next != 0 && p.nodes[value.next].next != 0 && value.kind == list {
		hang = p.Column + 1 // several pairs
	}
	p.run(variable, Code, hang, at, false)
}

func (p *Printer) selections(n index, margin int, at place, below bool) {
	e := &p.nodes[n]
	p.follow(n, Code, at.within(e, margin), below)
	for n = e.next; n != 0; n = e.next {
		e = &p.nodes[n]
		mode := selection
		if e.next == 0 {
			mode = Code
		}
		p.follow(n, mode, at.within(e, margin), true)
	}
}

// statement prints the rest of a form such as (RPAQQ name value).
func (p *Printer) statement(n index, open int, at place) {
	p.run(n, Data, min(p.Column+1, open+7), at, false)
}

// clisp prints an IF or an iterative statement. Its words stay on the line, but
// for those that start a part of a statement too long for one.
func (p *Printer) clisp(e *node, open int, at place) {
	head := &p.nodes[e.first]
	long := open+int(e.flat)+at.after > p.Width || head.role == roleIf
	margin, afterList := p.Column+1, false
	for n := head.next; n != 0; n = p.nodes[n].next {
		e := &p.nodes[n]
		indent := 0
		switch {
		case head.role == roleIf && e.role == roleThen:
			indent = 4
		case head.role == roleIf && e.role == roleElse:
			indent = 2
		case head.role == roleIterate && (e.role == roleOperator || e.role == roleIterate):
			indent = 3
		}
		if indent > 0 && long {
			p.follow(n, Code, at.within(e, open+indent), true)
			margin = p.Column + 1
		} else {
			p.follow(n, Code, at.within(e, margin), afterList && e.kind == list)
		}
		afterList = e.kind == list
	}
}
