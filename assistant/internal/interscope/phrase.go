package interscope

import (
	"slices"
	"strings"

	"lispx/internal/code"
	"lispx/internal/index"
)

type getter func(*Scope) *code.Set

// A phrase names some things: FOO AND FIE, or THE VARIABLES THAT FOO SETS.
type phrase struct {
	parts  []func(s *Scope, functions bool) *code.Set
	each   bool // they are joined by AND, so what is said holds of each
	isOpen bool // it describes them, and does not name them
}

func (ph phrase) all(s *Scope, functions bool) *code.Set {
	all := &code.Set{}
	for _, part := range ph.parts {
		all.Add(part(s, functions).All()...)
	}
	return all
}

// A condition is what a clause says: CALLS FOO, or IS NOT SET BY FIE.
type condition struct {
	get       getter // all that it holds of
	functions bool   // or else variables
}

// A noun is FUNCTIONS, FREE VARIABLES or the like. Its zero value is anything.
type noun struct {
	functions, variables bool
	link                 index.Relation // that makes a variable free, local or an argument
	among                phrase
}

const (
	functionNouns = "FUNCTION FUNCTIONS FN FNS"
	variableNouns = "VARIABLE VARIABLES VAR VARS"
	adverbs       = "DIRECTLY INDIRECTLY SOMEHOW FREELY LOCALLY"
	auxiliaries   = "IS ARE DOES DO NOT NEVER DON'T DOESN'T ISN'T AREN'T"
	// joiners are the other words that can follow a phrase.
	joiners = "AND OR BUT THAT WHICH WHO AS BY IN ON OF TO BELOW ABOVE RECURSIVE " +
		"AVOID AVOIDS AVOIDING ONLY MUST GO GOES GOING PASS PASSES PASSING THROUGH THRU VIA"
)

// verbs returns the relation of each verb, by its two active forms and its participle.
func (p *parser) verbs() []verb {
	return []verb{
		{"CALL CALLS", "CALLED", index.Calls}, {"BIND BINDS", "BOUND", index.Binds},
		{"USE USES REFERENCE REFERENCES", "USED REFERENCED", uses},
		{"SET SETS CHANGE CHANGES", "SET CHANGED", changes},
		{"SMASH SMASHES", "SMASHED", smashes(p.m)}, {"TEST TESTS", "TESTED", tests(p.m)},
	}
}

type verb struct {
	active, passive string
	fact            index.Relation
}

// verb reads an active one, with any adverbs before it. SETQ, RPLACA and their kin are verbs too.
func (p *parser) verb(l *link) bool { return p.verbIn(l, func(v verb) string { return v.active }) }

func (p *parser) verbIn(l *link, forms func(verb) string) bool {
	return p.try(func() bool {
		before := p.at
		for p.take(adverbs) {
		}
		*l = link{}
		for _, v := range p.verbs() {
			if l.fact == nil && p.take(forms(v)) {
				l.fact = v.fact
			}
		}
		if l.fact == nil {
			if l.fact = flavour(p.m, strings.TrimSuffix(p.peek(0), "S")); l.fact == nil {
				return false
			}
			p.at++
		}
		after := p.at
		p.at = before
		p.manner(l)
		p.at = after
		return true
	})
}

// manner reads what may qualify a verb: SOMEHOW, FREELY, or AS AN ARGUMENT.
func (p *parser) manner(l *link) bool {
	for {
		var n noun
		switch {
		case p.take("DIRECTLY"):
			if p.try(func() bool { return p.take("OR") && p.take("INDIRECTLY") }) {
				l.reach = somehow
			}
		case p.take("INDIRECTLY"):
			l.reach = indirectly
		case p.take("SOMEHOW"):
			l.reach = somehow
		case p.take("FREELY"):
			l.narrow(index.UsesFreely)
		case p.take("LOCALLY"):
			l.narrow(func(f code.Fact) bool { return hasLocal(f) || index.Uses(f) && !index.UsesFreely(f) })
		case !p.try(func() bool { return p.take("AS") && p.skip("A AN") && p.noun(&n) }):
			return true
		case n.link != nil && n.link(code.Fact{Is: code.Free}):
			l.narrow(n.link)
		case n.link != nil: // it is the binding that makes a variable an argument
			l.fact = n.link
		case n.functions:
			l.fact = index.Calls
		}
	}
}

func (l *link) narrow(also index.Relation) {
	fact := l.fact
	l.fact = func(f code.Fact) bool { return fact(f) && also(f) }
}

func (p *parser) negation() bool {
	return p.take("DON'T DOESN'T") || p.try(func() bool { return p.skip("DOES DO") && p.take("NOT NEVER") })
}

func (p *parser) noun(n *noun) bool {
	return p.try(func() bool {
		var adjective index.Relation
		switch {
		case p.take(functionNouns):
			n.functions = true
			return true
		case p.take("ARGUMENT ARGUMENTS ARG ARGS"):
			n.variables, n.link = true, hasArgument
			return true
		case p.take("FREE GLOBAL"):
			adjective = index.UsesFreely
		case p.take("LOCAL INTERNAL PROG"):
			adjective = hasLocal
		case p.take("BOUND"):
			adjective = index.Binds
		}
		if !p.take(variableNouns) {
			return false
		}
		n.variables, n.link = true, adjective
		return true
	})
}

// restrict returns the things that a condition holds of, and that the noun fits.
func (n noun) restrict(c condition) getter {
	return func(s *Scope) *code.Set {
		found := c.get(s)
		switch {
		case c.functions && n.variables || !c.functions && n.functions:
			return nil
		case n.link != nil:
			found = where(found.All(), s.related(n.link, s.everything(true).All()...).Has)
		}
		if n.among.parts != nil {
			return where(found.All(), n.among.all(s, c.functions).Has)
		}
		return found
	}
}

// linked returns the condition of having a relation to what a phrase names. If it is functions
// that the phrase names, kind may say what the answer has to be to those.
func linked(ph phrase, r relation, negated bool, kind index.Relation, kindReach reach) condition {
	return condition{functions: r.toFunctions, get: func(s *Scope) *code.Set {
		var found *code.Set
		for i, part := range ph.parts {
			from := part(s, r.fromFunctions)
			these := r.get(s, from)
			if kind != nil && !r.toFunctions {
				these = where(these.All(), s.related(kind, widened(from, kindReach, s.callees).All()...).Has)
			}
			found = combine(found, these, ph.each && i > 0)
		}
		if negated {
			return s.others(found, r.toFunctions)
		}
		return found
	}}
}

func (s *Scope) others(than *code.Set, functions bool) *code.Set {
	return where(s.everything(functions).All(), func(v value) bool { return !than.Has(v) })
}

func combine(a, b *code.Set, both bool) *code.Set {
	if both {
		return where(a.All(), b.Has)
	}
	return setOf(slices.Concat(a.All(), b.All())...)
}

// joined reads clauses with AND and OR between them. AND binds the tighter.
func (p *parser) joined(c *condition, clause func(*condition) bool) bool {
	series := func(words string, both bool, item func(*condition) bool) func(*condition) bool {
		return func(c *condition) bool {
			if !item(c) {
				return false
			}
			for {
				first, next := c.get, &condition{}
				if !p.try(func() bool { return p.take(words) && item(next) }) {
					return true
				}
				c.get = func(s *Scope) *code.Set { return combine(first(s), next.get(s), both) }
			}
		}
	}
	return series("OR", false, series("AND BUT", true, clause))(c)
}

// conditions reads what is said of a subject. Passive says that its IS has come before it.
func (p *parser) conditions(c *condition, passive bool) bool {
	return p.joined(c, func(c *condition) bool {
		return p.try(func() bool {
			negated := p.take("ISN'T AREN'T")
			if negated || p.take("IS ARE") {
				passive = true
			} else if p.try(func() bool { return p.active(c) }) {
				return true
			}
			return passive && p.passive(c, negated || p.negation())
		})
	})
}

// active reads CALLS FOO SOMEHOW.
func (p *parser) active(c *condition) bool {
	var l link
	var object phrase
	negated := p.negation()
	if !p.verb(&l) {
		return false
	}
	if l.isCall() && p.take("ITSELF THEMSELVES") {
		p.manner(&l)
		*c = p.recursion(l.reach, negated)
		return true
	}
	if !p.phrase(&object) {
		return false
	}
	p.manner(&l)
	*c = linked(object, backward(l), negated, nil, directly)
	return true
}

func everything(s *Scope, functions bool) *code.Set { return s.everything(functions) }

func (p *parser) recursion(r reach, negated bool) condition {
	name := "CAUSESELFCALL"
	if r == directly {
		name = "SELFRECURSIVE"
	}
	return linked(anything(), relations(p.m)[name], negated, nil, directly)
}

func anything() phrase {
	return phrase{parts: []func(*Scope, bool) *code.Set{everything}, isOpen: true}
}

// passive reads what follows an IS: CALLED BY FOO, BELOW FOO or RECURSIVE.
func (p *parser) passive(c *condition, negated bool) bool {
	var l link
	var agent phrase
	switch direction := p.peek(0); {
	case p.take("RECURSIVE"):
		*c = p.recursion(somehow, negated)
	case p.try(func() bool { return p.take("ABOVE BELOW") && p.phrase(&agent) }):
		*c = linked(agent, relations(p.m)[direction], negated, nil, directly)
	case p.verbIn(&l, func(v verb) string { return v.passive }):
		if p.manner(&l); p.try(func() bool { return p.take("BELOW") && p.phrase(&agent) }) {
			l.reach = somehow
		} else if !p.try(func() bool { return p.take("BY IN FROM") && p.phrase(&agent) }) {
			agent = anything()
		}
		p.manner(&l)
		*c = linked(agent, forward(l), negated, nil, directly)
	default:
		return false
	}
	return true
}

// isGrammar reports whether a word ahead is one that can follow a phrase, and so is no name there.
func (p *parser) isGrammar(ahead int) bool {
	w := p.peek(ahead)
	return among(adverbs+" "+auxiliaries+" "+joiners, w) ||
		slices.ContainsFunc(p.verbs(), func(v verb) bool { return among(v.active+" "+v.passive, w) })
}

// phrase reads things with AND or OR between them, up to an AND that starts another clause.
func (p *parser) phrase(ph *phrase) bool {
	if *ph = (phrase{}); !p.single(ph) {
		return false
	}
	for p.try(func() bool {
		joiner := p.peek(0)
		startsClause := p.at+2 < len(p.tokens) &&
			(p.isGrammar(1) || flavour(p.m, strings.TrimSuffix(p.peek(1), "S")) != nil)
		if startsClause || !p.take("AND OR") || !p.single(ph) {
			return false
		}
		ph.each = joiner == "AND"
		return true
	}) {
	}
	return true
}

// single adds one part to a phrase. Any word may be a name, so that is the last thing tried.
func (p *parser) single(ph *phrase) bool {
	var part func(*Scope, bool) *code.Set
	switch {
	case p.at == len(p.tokens):
		return p.take("")
	case p.take("ANYTHING ANYONE ANYBODY SOMETHING SOMEONE"):
		part, ph.isOpen = everything, true
	case p.try(func() bool { return p.related(&part) || p.described(&part) }):
		ph.isOpen = true
	default:
		p.try(func() bool { // THE VARIABLE X
			return p.skip("THE") && p.take("FUNCTION FN VARIABLE VAR") && p.at < len(p.tokens) && !p.isGrammar(0)
		})
		t := p.tokens[p.at]
		p.at++
		part = func(s *Scope, functions bool) *code.Set {
			// The mark at the end of a sentence may also be the end of a name.
			if t.text != "" && (t.given.IsNil() || t.given.Symbol().Name() != t.text && !s.has(t.given, functions)) {
				return s.Members(s.M.Intern(t.text), functions)
			}
			if t.given.Car().Is(s.M.Dialect.Syntax.QuoteName) {
				return s.Members(t.given.Nth(1), functions)
			}
			return s.Members(t.given, functions)
		}
	}
	ph.parts = append(ph.parts, part)
	return true
}

// related reads THE CALLERS OF FOO, or THE LOCAL FREE VARIABLES BELOW FOO. Up to three words make
// the name of the relation.
func (p *parser) related(part *func(*Scope, bool) *code.Set) bool {
	shorter := strings.NewReplacer("VARIABLES", "VARS", "FUNCTIONS", "FNS", "ARGUMENTS", "ARGS", "INTERNAL", "LOCAL")
	return p.try(func() bool {
		p.skip("ALL")
		p.skip("THE")
		for name, n := "", 0; n < 3 && p.at < len(p.tokens); n++ {
			name += shorter.Replace(p.peek(0))
			if p.at++; !among("OF IN ON BELOW ABOVE", p.peek(0)) {
				continue
			}
			var of phrase
			r, known := relationNamed(p.m, name)
			first, isWidened := relations(p.m)[p.peek(0)]
			if p.at++; !known || !p.single(&of) {
				return false
			}
			*part = func(s *Scope, _ bool) *code.Set {
				if isWidened {
					return r.get(s, first.get(s, of.all(s, true)))
				}
				return r.get(s, of.all(s, r.fromFunctions))
			}
			return true
		}
		return false
	})
}

// described reads ANY VARIABLES, or FUNCTIONS THAT BIND X. A noun alone is taken for a name.
func (p *parser) described(part *func(*Scope, bool) *code.Set) bool {
	var n noun
	determined := p.take("ALL")
	if determined = p.take("THE A AN ANY SOME") || determined; !p.noun(&n) {
		return false
	}
	c := condition{functions: n.functions, get: func(s *Scope) *code.Set { return s.everything(n.functions) }}
	hasClause := p.try(func() bool { return p.take("IN ON OF") && p.single(&n.among) })
	hasClause = p.try(func() bool {
		return p.take("THAT WHICH WHO") && (p.conditions(&c, false) || p.inverted(&c, n))
	}) ||
		p.try(func() bool {
			return (among("BY IN", p.peek(1)) || among("ABOVE BELOW", p.peek(0))) && p.passive(&c, false)
		}) ||
		hasClause
	*part = func(s *Scope, _ bool) *code.Set { return n.restrict(c)(s) }
	return hasClause || determined && (p.at == len(p.tokens) || p.isGrammar(0))
}
