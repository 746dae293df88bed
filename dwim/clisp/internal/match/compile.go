package match

import (
	"slices"
	"strconv"
	"strings"

	"lispx/dwim/clisp/internal/infix"
	"lispx/dwim/clisp/internal/scope"
	"lispx/interp/sexp"
)

type compiler struct {
	scope.Scope
	variables    []sexp.Value // the place-markers, and the tails that searches find
	assignments  []sexp.Value
	replacements []sexp.Value // from right to left, so that none moves the place of another
	value        []sexp.Value // what * matched, if there is one
}

// Translate translates (MATCH form WITH pattern), which => or -> and a form may follow.
func Translate(s scope.Scope, form sexp.Value) sexp.Value {
	with := s.Expect(form.Cdr(), "WITH")
	subject := infix.One(s, form.Car(), s.Between(form.Cdr().Cell(), with))
	pattern := with.Cdr().Car()
	if !pattern.IsCell() {
		scope.Reject(badPattern, pattern)
	}
	c := &compiler{Scope: s}
	items := parsePattern(s, pattern, &c.variables)
	c.Scope = s.With(c.variables...)
	arrow, result := c.result(s.Elements(with.Cdr().Cdr()))
	if scope.IsCheap(subject) && !assigns(items, subject) {
		return c.bound(c.translate(items, subject, arrow, result))
	}
	datum := s.Intern("$$SUBJECT")
	return s.Let(datum, subject, c.bound(c.translate(items, datum, arrow, result)))
}

// assigns reports whether a pattern could change what the subject stands for.
func assigns(items []*item, subject sexp.Value) bool {
	return slices.ContainsFunc(items, func(it *item) bool {
		set := slices.Concat(it.targets, it.tailTargets)
		return slices.Contains(set, subject) || slices.Contains(set, subject.Nth(1)) || assigns(it.items, subject) ||
			it.inner != nil && assigns([]*item{it.inner}, subject)
	})
}

// result reads what follows the pattern.
func (c *compiler) result(rest []sexp.Value) (arrow string, form sexp.Value) {
	if len(rest) == 0 {
		return "", form
	}
	name := c.Word(rest[0])
	if !strings.HasPrefix(name, "=>") && !strings.HasPrefix(name, "->") {
		scope.Reject(infix.MissingOperator, rest[0])
	}
	operand := rest[1:]
	if attached := rest[0].Symbol().Name()[2:]; attached != "" {
		operand = append([]sexp.Value{c.Atom(attached)}, operand...)
	}
	return name[:2], infix.One(c.Scope, rest[0], operand)
}

func (c *compiler) bound(body sexp.Value) sexp.Value { return c.LetAll(c.variables, nil, body) }

func (c *compiler) translate(items []*item, datum sexp.Value, arrow string, result sexp.Value) sexp.Value {
	tests := c.list(items, datum)
	effects := slices.Concat(c.assignments, c.replacements)
	switch {
	case arrow == "->":
		effects = append(effects, c.Form("RPLNODE2", datum, result))
	case arrow != "":
		effects = append(effects, result)
	case len(c.value) > 0 && len(effects) > 0:
		effects = []sexp.Value{c.Form("PROG1", append(c.value[:1], effects...)...)}
	case len(c.value) > 0:
		return c.all(append(tests, c.value[0]))
	case len(effects) > 0:
		effects = append(effects, c.T)
	default:
		return c.all(tests)
	}
	return c.If(c.all(tests), effects...)
}

func (c *compiler) all(tests []sexp.Value) sexp.Value {
	if len(tests) == 0 {
		return c.T
	}
	return c.Join("AND", tests)
}

func (c *compiler) temporary() sexp.Value {
	name := c.Intern("$$" + strconv.Itoa(len(c.variables)+1))
	c.variables = append(c.variables, name)
	return name
}

// list returns the tests that a whole list fits some items.
func (c *compiler) list(items []*item, list sexp.Value) []sexp.Value {
	tests := c.sequence(items, list)
	if !c.Setting("PATLISTPCHECK").IsNil() {
		tests = slices.Insert(tests, 0, c.Form("LISTP", list))
	}
	return tests
}

// fixed returns the tests for items of fixed length at the start of tail, and
// the form for the tail after them.
func (c *compiler) fixed(items []*item, tail sexp.Value) (tests []sexp.Value, after sexp.Value) {
	var unproven []sexp.Value // the farthest tail that must not be empty, if no test has shown that
	for _, it := range items {
		start := tail
		for i := range width(it) {
			if tail = c.Path("D", tail); i == width(it)-2 {
				unproven = []sexp.Value{tail}
			}
		}
		if width(it) == 1 {
			unproven = []sexp.Value{start}
		}
		own := c.tailEffects(it, start)
		if it.isSegment() {
			own = append(own, c.segment(it, start, tail)...)
		} else {
			own = append(own, c.element(it, c.Path("A", start))...)
			c.replaceElement(it, start)
		}
		if provesCell(it) {
			unproven = nil
		} else if len(it.predicates) > 0 || !it.isSegment() && it.kind != anything {
			tests, unproven = append(tests, unproven...), nil
		}
		tests = append(tests, own...)
	}
	return append(tests, unproven...), tail
}

func width(it *item) int {
	if it.kind == counted {
		return it.count
	}
	return 1
}

// provesCell reports whether an item cannot match the NIL that lies past the end of a list.
func provesCell(it *item) bool {
	if it.kind == sublist {
		return slices.ContainsFunc(it.items, func(inner *item) bool { return !inner.isVariable() && width(inner) > 0 })
	}
	constant := it.form.Symbol() == nil && !it.form.IsCell() || it.form.Car().Is("QUOTE") && !it.form.Nth(1).IsNil()
	return it.kind == comparison && constant && !it.form.IsNil()
}

// sequence returns the tests that the rest of a list fits some items.
func (c *compiler) sequence(items []*item, tail sexp.Value) []sexp.Value {
	outer := c.Scope
	defer func() { c.Scope = outer }()
	c.Scope = c.Inner()
	n := slices.IndexFunc(items, (*item).isVariable)
	if n < 0 {
		tests, after := c.fixed(items, tail)
		return append(tests, c.Form("NULL", after))
	}
	tests, start := c.fixed(items[:n], tail)
	it, rest := items[n], items[n+1:]
	tests = append(tests, c.tailEffects(it, start)...)
	if len(rest) == 0 {
		return append(tests, c.segment(it, start, sexp.Nil())...)
	}
	return append(tests, c.search(it, rest, start)...)
}

// search returns the tests for a segment of any length at start, and the items after it.
func (c *compiler) search(it *item, rest []*item, start sexp.Value) []sexp.Value {
	plain := func(it *item) bool {
		return len(it.predicates)+len(it.targets)+len(it.tailTargets) == 0 && !it.replaces
	}
	next, free := rest[0], len(it.predicates) == 0 && it.kind != spliced
	findsFirst := free && next.kind == comparison && len(next.predicates) == 0 &&
		(it.kind == skipping || len(rest) > 1 && rest[1].kind == searching &&
			len(rest[1].predicates) == 0 && len(rest) == 2)
	member := func() sexp.Value {
		if next.compare == "EQ" {
			return c.Apply("MEMB", next.form, start)
		}
		return c.Form("MEMBER", next.form, start)
	}
	if findsFirst && len(rest) == 2 && plain(it) && plain(next) && plain(rest[1]) &&
		(rest[1].kind == skipping || rest[1].kind == searching) {
		return []sexp.Value{member()}
	}
	found := c.temporary()
	set := func(value sexp.Value) sexp.Value { return c.Form("SETQ", found, value) }
	own := c.segment(it, start, found)
	switch n := slices.IndexFunc(rest, (*item).isVariable); {
	case n < 0 && length(rest) > 0:
		// What follows has a fixed length, so it is counted from the end.
		return slices.Concat([]sexp.Value{set(c.Form("NLEFT", start, sexp.Int(length(rest))))}, own,
			c.sequence(rest, found))
	case findsFirst:
		seen := *next
		seen.kind = anything
		return slices.Concat([]sexp.Value{set(member())}, own, c.sequence(append([]*item{&seen}, rest[1:]...), found))
	case it.kind == skipping && n > 0:
		// It commits itself to the first place where the next test holds.
		if first := slices.IndexFunc(rest[:n], func(it *item) bool {
			return !it.isSegment() && it.kind != anything || len(it.predicates) > 0
		}); first >= 0 {
			n = first + 1
		}
		tests, after := c.fixed(rest[:n], found)
		return append([]sexp.Value{c.loop(found, start, append(own, tests...))}, c.sequence(rest[n:], after)...)
	}
	return []sexp.Value{c.loop(found, start, append(own, c.sequence(rest, found)...))}
}

func length(items []*item) (n int) {
	for _, it := range items {
		n += width(it)
	}
	return n
}

// loop returns a form that moves a variable along a list, to the very end, until some tests hold.
func (c *compiler) loop(variable, start sexp.Value, tests []sexp.Value) sexp.Value {
	label := c.Intern("$$SEARCH")
	return c.Form("PROG", sexp.Nil(), c.Form("SETQ", variable, start), label, c.Form("COND",
		c.List(c.all(tests), c.Form("RETURN", c.Form("OR", variable, c.T))),
		c.List(c.Form("LISTP", variable), c.Form("SETQ", variable, c.Form("CDR", variable)), c.Form("GO", label))))
}

// element returns the tests that the value of a form fits an element pattern.
func (c *compiler) element(it *item, x sexp.Value) []sexp.Value {
	tests := c.predicates(it, x)
	switch it.kind {
	case comparison:
		tests = append(tests, c.Form(it.compare, x, it.form))
	case sublist:
		tests = append(tests, c.list(it.items, x)...)
	case negation:
		tests = append(tests, c.Form("NOT", c.all(c.element(it.inner, x))))
	}
	return append(tests, c.assign(it.targets, x)...)
}

func (c *compiler) predicates(it *item, x sexp.Value) (tests []sexp.Value) {
	for _, fn := range it.predicates {
		if fn.IsCell() && !fn.Car().Is("LAMBDA") { // a form in which @ is the element
			tests = append(tests, c.Let(c.Intern("@"), x, fn))
		} else {
			tests = append(tests, c.List(fn, x))
		}
	}
	return tests
}

// segment returns the tests on the elements from start up to end, which is NIL for a tail.
func (c *compiler) segment(it *item, start, end sexp.Value) []sexp.Value {
	x := start
	if !end.IsNil() {
		x = c.Form("LDIFF", start, end)
	}
	tests := c.predicates(it, x)
	if it.kind == spliced {
		tests = append(tests, c.element(it.inner, x)...)
	}
	if it.replaces {
		c.replacements = slices.Insert(c.replacements, 0, c.replaceSegment(it.replacement, start, end))
	}
	return append(tests, c.assign(it.targets, x)...)
}

func (c *compiler) tailEffects(it *item, tail sexp.Value) []sexp.Value {
	return c.assign(it.tailTargets, tail)
}

// assign notes assignments. Those to place-markers it returns as tests that never
// fail, because the rest of the pattern may use them.
func (c *compiler) assign(targets []sexp.Value, x sexp.Value) (tests []sexp.Value) {
	for _, name := range targets {
		switch {
		case name.Is("*"):
			c.value = append(c.value, x)
		case isMarker(name):
			tests = append(tests, c.Form("PROGN", c.Form("SETQ", name, x), c.T))
		default:
			c.assignments = append(c.assignments, c.Form("SETQ", name, x))
		}
	}
	return tests
}

func (c *compiler) replaceElement(it *item, cell sexp.Value) {
	if it.replaces {
		c.replacements = slices.Insert(c.replacements, 0, c.Apply("RPLACA", cell, it.replacement))
	}
}

func (c *compiler) replaceSegment(list, start, end sexp.Value) sexp.Value {
	steps, isPath := scope.Steps(start.Car())
	if isPath && steps[0] == 'D' {
		if !end.IsNil() {
			list = c.Apply("NCONC", list, end)
		}
		return infix.Assignment(c.Scope, start, list)
	}
	// No cell is known to lead to the segment, so its own first cell is overwritten.
	if !end.IsNil() {
		list = c.Apply("NCONC", list, c.Form("CONS", c.Form("CAR", end), c.Form("CDR", end)))
	}
	return c.Form("RPLNODE2", start, list)
}
