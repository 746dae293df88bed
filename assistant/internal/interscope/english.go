package interscope

import (
	"slices"
	"strings"

	"lispx/internal/code"
	"lispx/internal/index"
	"lispx/interp"
	"lispx/interp/sexp"
)

// A Meaning is what a sentence asks for.
type Meaning func(*Scope) Answer

// An Answer is a value, or else lines to print.
type Answer struct {
	Value   value
	Printed bool
	Lines   []string
}

// Starters are the words that a sentence can begin with.
const Starters = "WHO WHOM WHAT WHICH HOW WHERE DOES DO CAN IS ARE SHOW DISPLAY ANALYZE ANALYSE LOOK"

// Starts reports whether a sentence can begin with an atom.
func Starts(v value) bool { return among(Starters, word(v)) }

// A token is one word of a sentence.
type token struct {
	given value  // as it was read
	text  string // without the punctuation at its end, if it is an atom
}

// A parser reads one sentence by recursive descent. A method that does not find its phrase
// returns nil or false, and takes no word. It only makes closures, so it may try anything.
type parser struct {
	m      *interp.Machine
	tokens []token
	at     int
	steps  int
	asked  map[string]bool // the words that it has looked for, at the furthest token that it has reached
	stuck  int             // that token
}

// IsPunctuated reports whether some words end as a sentence does.
func IsPunctuated(words []value) bool {
	last := word(words[len(words)-1])
	return strings.TrimRight(last, "?.!") != last
}

// Parse returns the meaning of a sentence, or else nil and the word that it could not get past,
// which is "" at the end. Respell, unless it is nil, is offered that word with those that would fit.
func Parse(m *interp.Machine, words []value, respell func(string, []string) (string, bool)) (Meaning, string) {
	p := &parser{m: m}
	for i, v := range words {
		t := token{given: v}
		if s := v.Symbol(); s != nil {
			if t.text = strings.TrimSuffix(s.Name(), ","); i == len(words)-1 {
				t.text = strings.TrimRight(t.text, "?.!")
			}
		}
		if t.text != "" || v.Symbol() == nil {
			p.tokens = append(p.tokens, t)
		}
		if strings.HasSuffix(word(v), ",") && i < len(words)-1 && !among("AND OR", word(words[i+1])) {
			p.tokens = append(p.tokens, token{text: "AND"})
		}
	}
	for respelled := -1; ; respelled = p.stuck {
		p.at, p.steps, p.stuck, p.asked = 0, 0, 0, map[string]bool{}
		if meaning := p.sentence(); meaning != nil {
			return meaning, ""
		}
		if p.stuck == len(p.tokens) {
			return nil, ""
		}
		t, right, ok := &p.tokens[p.stuck], "", false
		if respell != nil && p.stuck > respelled && t.text != "" {
			var fitting []string
			for w := range p.asked {
				fitting = append(fitting, w)
			}
			slices.Sort(fitting)
			right, ok = respell(t.text, fitting)
		}
		if !ok {
			return nil, m.Brief(t.given, 2, 4)
		}
		t.text = right
	}
}

// peek returns a word ahead, in upper case.
func (p *parser) peek(ahead int) string {
	if p.at+ahead >= len(p.tokens) {
		return ""
	}
	return strings.ToUpper(p.tokens[p.at+ahead].text)
}

// take passes over the next word if it is one of some.
func (p *parser) take(words string) bool {
	const patience = 100_000 // no sentence that anyone would type takes so much backtracking
	if p.steps++; p.steps < patience && among(words, p.peek(0)) {
		p.at++
		return true
	}
	if p.at > p.stuck {
		p.stuck, p.asked = p.at, map[string]bool{}
	}
	if p.at == p.stuck {
		for w := range strings.FieldsSeq(words) {
			p.asked[w] = true
		}
	}
	return false
}

// skip is take for a word that may be left out.
func (p *parser) skip(words string) bool { return p.take(words) || true }

// try runs a method, and gives back the words that it took if it reports false.
func (p *parser) try(phrase func() bool) bool {
	start := p.at
	found := phrase()
	if !found {
		p.at = start
	}
	return found
}

// sentence tries each kind of sentence, until one takes all the words.
func (p *parser) sentence() Meaning {
	for _, kind := range []func() Meaning{p.command, p.pathQuestion, p.placeQuestion, p.closed, p.open, p.shown} {
		p.at = 0
		if meaning := kind(); meaning != nil && !p.take("") && p.at == len(p.tokens) {
			return meaning
		}
	}
	return nil
}

func listing(g getter) Meaning {
	return func(s *Scope) Answer { return Answer{Value: s.M.List(g(s).All()...)} }
}

// command is ANALYZE FOOFNS.
func (p *parser) command() Meaning {
	var fns phrase
	if !p.take("ANALYZE ANALYSE") && (!p.take("LOOK") || !p.take("AT")) || !p.phrase(&fns) {
		return nil
	}
	return listing(func(s *Scope) *code.Set { return widened(fns.all(s, true), somehow, s.callees) })
}

func (p *parser) show() bool { return p.take("SHOW DISPLAY") && p.skip("ME") }

// shown is SHOW ME WHO CALLS FOO, or SHOW ME THE CALLERS OF FOO.
func (p *parser) shown() Meaning {
	var things phrase
	switch {
	case !p.show():
	case among("WHO WHAT WHICH", p.peek(0)):
		return p.open()
	case p.peek(0) == "THE" && p.phrase(&things):
		return listing(func(s *Scope) *code.Set { return things.all(s, true) })
	}
	return nil
}

// pathQuestion is WHAT ARE THE PATHS FROM X TO Y or HOW DOES X CALL Y, or either with SHOW for a tree.
func (p *parser) pathQuestion() Meaning {
	var from, to phrase
	asTree := p.show()
	if !p.try(func() bool {
		return (asTree || p.take("WHAT") && p.take("ARE IS")) && p.skip("ALL") && p.skip("THE") &&
			p.take("PATHS PATH") &&
			p.take("FROM BETWEEN") && p.single(&from) && p.take("TO AND") && p.phrase(&to)
	}) && !p.try(func() bool {
		return p.take("HOW") && p.skip("DOES DO CAN") && p.phrase(&from) && p.take("CALL CALLS") && p.phrase(&to)
	}) {
		return nil
	}
	var must, avoid, only phrase
	for p.try(func() bool {
		p.skip("WHICH THAT AND BUT")
		limit := &must
		switch {
		case p.take("AVOID AVOIDS AVOIDING"):
			return p.phrase(&avoid)
		case p.negation():
			limit = &avoid
		case p.take("ONLY"):
			limit = &only
		}
		if p.skip("MUST") && p.skip("GO GOES GOING PASS PASSES PASSING") && p.take("ONLY") {
			limit = &only
		}
		return p.take("THROUGH THRU VIA") && p.phrase(limit)
	}) {
	}
	return func(s *Scope) Answer {
		answer := Answer{Printed: asTree}
		r := Route{Must: must.all(s, true), Avoid: avoid.all(s, true), Only: only.all(s, true)}
		var paths []value
		ends := to.all(s, true).All()
		for _, r.From = range from.all(s, true).All() {
			for _, r.To = range ends {
				if asTree {
					answer.Lines = append(answer.Lines, s.Tree(r)...)
				} else {
					paths = append(paths, s.M.Elements(s.Paths(r))...)
				}
			}
		}
		answer.Value = s.M.List(paths...)
		return answer
	}
}

// placeQuestion is SHOW ME HOW FOO SMASHES X, or WHERE DOES FOO SET X. It prints the forms.
func (p *parser) placeQuestion() Meaning {
	var fns, names phrase
	var l link
	if p.show(); !p.take("HOW WHERE") || !p.skip("DOES DO") || !p.phrase(&fns) || !p.verb(&l) || !p.phrase(&names) {
		return nil
	}
	p.manner(&l)
	return func(s *Scope) Answer {
		s.followed = []followed{{l, widened(fns.all(s, true), l.reach, s.callees), names.all(s, l.isCall())}}
		answer := Answer{Value: s.M.T, Printed: true}
		for _, hit := range s.Hits(s.M.T, sexp.MaxChanges) {
			form := hit.Root
			if path := hit.Path(); len(path) > 1 {
				form = path[len(path)-2].Car()
			}
			answer.Lines = append(answer.Lines, "   "+s.M.Brief(form, 3, 12))
		}
		return answer
	}
}

// closed is DOES FOO CALL FIE, or IS FOO CALLED BY FIE. With ANY it lists what makes that true.
func (p *parser) closed() Meaning {
	var subject phrase
	isPassive := p.take("IS ARE")
	if !isPassive && !p.take("DOES DO CAN") || !p.phrase(&subject) {
		return nil
	}
	var l link
	var object phrase
	if !isPassive && !subject.isOpen && p.try(func() bool {
		return p.verb(&l) && p.phrase(&object) && object.isOpen && p.manner(&l) && p.at == len(p.tokens)
	}) {
		return listing(func(s *Scope) *code.Set {
			return where(s.objects(l, subject.all(s, true)).All(), object.all(s, l.isCall()).Has)
		})
	}
	var c condition
	if !p.conditions(&c, isPassive) {
		return nil
	}
	return func(s *Scope) Answer {
		subjects, found := subject.all(s, c.functions), c.get(s)
		for i := range s.followed { // only the subject's part bears on the answer
			if f := &s.followed[i]; slices.ContainsFunc(subjects.All(), f.fns.Has) && !isPassive {
				f.fns = where(f.fns.All(), subjects.Has)
			} else if isPassive {
				f.names = where(f.names.All(), subjects.Has)
			}
		}
		if subject.isOpen {
			return Answer{Value: s.M.List(where(found.All(), subjects.Has).All()...)}
		}
		met := 0
		for _, part := range subject.parts {
			if slices.ContainsFunc(part(s, c.functions).All(), found.Has) {
				met++
			}
		}
		return Answer{Value: s.M.Bool(met == len(subject.parts) || met > 0 && !subject.each)}
	}
}

// open is WHO CALLS FOO, WHAT VARIABLES DOES FOO SET, or WHAT ARE THE CALLERS OF FOO.
func (p *parser) open() Meaning {
	if !p.take("WHO WHOM WHAT WHICH") {
		return nil
	}
	var things phrase
	if p.try(func() bool {
		return p.take("IS ARE") && p.peek(0) == "THE" && p.phrase(&things) && p.at == len(p.tokens)
	}) {
		return listing(func(s *Scope) *code.Set { return things.all(s, true) })
	}
	var n noun
	var c condition
	if p.try(func() bool { return p.take("OF") && p.single(&n.among) }) || p.noun(&n) {
		p.try(func() bool { return p.take("IN ON OF") && p.single(&n.among) })
	}
	if p.try(func() bool { return p.take("DOES DO CAN") && p.peek(0) != "NOT" && p.inverted(&c, n) }) ||
		p.conditions(&c, false) {
		return listing(n.restrict(c))
	}
	return nil
}

// inverted reads FOO SETS, as in WHAT DOES FOO SET or THE VARIABLES THAT FOO SETS.
func (p *parser) inverted(c *condition, n noun) bool {
	var subject phrase
	if !p.phrase(&subject) {
		return false
	}
	c.functions = n.functions
	return p.joined(c, func(c *condition) bool {
		var l link
		negated := p.negation()
		if !p.verb(&l) {
			return false
		}
		if n.functions && l.fact(code.Fact{Is: code.Used}) { // to use a function is to call it
			l.fact = index.Calls
		}
		p.manner(&l)
		*c = linked(subject, forward(l), negated, n.link, l.reach)
		return true
	})
}
