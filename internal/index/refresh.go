package index

import (
	"slices"
	"strings"
	"unicode"

	"lispx/internal/code"
	"lispx/internal/kinds"
	"lispx/interp"
	"lispx/interp/sexp"
)

// What a definition does depends on three things, and refresh looks at each:
//
//   - its own cells;
//   - what the names in it mean: whether each is a function, quotes its arguments, has a
//     template, or is a record's field or a word of CLISP;
//   - the macros that it calls, and all that those call or read in turn.

// A name is what the index knows of one symbol.
type name struct {
	meaning  meaning
	hasValue bool
	declared grounds // its properties that say how code is to be read
	expands  grounds // for a macro, all that its expansions may depend on
	entries  []*Entry
}

type meaning struct {
	kind            sexp.Value // the first word of its function, or the built-in itself
	quotes, isMacro bool
}

// settings are the variables that bear on how all code is read.
const settings = "CLISPFLG DWIMFLG COMMENTFLG LAMBDASPLST NOFIXFNSLST NOFIXVARSLST"

func (ix *Index) refresh() *Program {
	m, p := ix.m, &Program{ix: ix}
	var redefined, revalued code.Set
	var macros []*sexp.Symbol
	for s := range m.Symbols() {
		n := ix.names[s]
		if n == nil {
			if _, hasValue := s.Value(); !hasValue && s.Def().IsNil() && s.Plist().IsNil() {
				continue
			}
			n = &name{}
			ix.names[s] = n
		}
		ix.findCode(s, n)
		p.code = append(p.code, n.entries...)
		if !n.keepsMeaning(m, s) {
			redefined.Add(s.Atom())
		}
		if hasValue := !m.TopValue(s).Is("NOBIND"); hasValue != n.hasValue {
			n.hasValue = hasValue
			revalued.Add(s.Atom())
		}
		if n.meaning.isMacro {
			macros = append(macros, s)
		}
	}
	var values []sexp.Value
	for variable := range strings.FieldsSeq(settings) {
		values = append(values, m.Var(variable))
	}
	if !ix.settings.renew(values) {
		p.forget(func(*Entry) bool { return true })
	}
	p.forgetMentions(&redefined, &revalued)
	p.forgetExpansions(macros)
	return p
}

// findCode brings a name's entries up to date with their own cells.
func (ix *Index) findCode(s *sexp.Symbol, n *name) {
	m, count := ix.m, 0
	add := func(key kinds.Key, d code.Definition) {
		if count == len(n.entries) {
			n.entries = append(n.entries, nil)
		}
		if e := n.entries[count]; e == nil || e.Definition != d || !e.cells.hold() {
			n.entries[count] = &Entry{Definition: d, Key: key, ix: ix}
		}
		count++
	}
	for _, d := range code.DefinitionsOf(m, s) {
		if d.Property.IsNil() {
			add(kinds.Key{Name: s}, d)
		} else if property := d.Property.Symbol(); property != nil {
			if key := kinds.PropertyOf(m, s, property); ix.Files.IsUsers(key) {
				add(key, d)
			}
		}
	}
	advice := kinds.Key{Kind: kinds.Advice, Name: s}
	if pieces, advised := advice.Root(m); advised {
		for c := range pieces.Laps() { // each is (when where form)
			if form := c.Car().Nth(2); form.IsCell() && !c.Car().Car().Is("BIND") {
				add(advice, code.Definition{Name: s.Atom(), Property: m.Intern("ADVICE"), Code: form})
			}
		}
	}
	// A variable that no file has is as likely to hold a copy of a function, kept for a while.
	variable := kinds.Key{Kind: kinds.Variable, Name: s}
	if v := m.TopValue(s); v.IsCell() && v != m.Dialect.Definition(m, s) && ix.Files.IsFiled(variable) {
		for _, fn := range code.Lambdas(m, v) {
			add(variable, code.Definition{Name: s.Atom(), Property: m.Intern("VALUE"), Code: fn})
		}
	}
	n.entries = slices.Delete(n.entries, count, len(n.entries))
}

// keepsMeaning notes what a name now means to the code that mentions it, and reports whether that is as it was.
func (n *name) keepsMeaning(m *interp.Machine, s *sexp.Symbol) bool {
	now := meaning{kind: m.Dialect.Definition(m, s)}
	plain := now.kind.IsCell() && m.Dialect.Has(interp.GroupedDefinitions) // its first word says all
	if now.kind.IsCell() {
		now.kind = now.kind.Car()
	}
	if len(n.entries) > 0 && !plain {
		now.quotes, now.isMacro = !code.Evaluates(m, s.Atom()), code.IsMacro(m, s.Atom())
	}
	var declared []sexp.Value
	for c := range s.Plist().Props() {
		if property := c.Car().Symbol(); property != nil && isDeclaration(property.Name()) {
			declared = append(declared, c.Car(), c.Cdr().Car())
		}
	}
	was := n.meaning
	n.meaning = now
	return n.declared.renew(declared) && now == was
}

func isDeclaration(property string) bool {
	switch property {
	case interp.TemplateProperty, "I.S.OPR", "LISPFN", "SETFN", "UNARYOP", "BROADSCOPE":
		return true
	}
	return strings.HasPrefix(property, "CLISP")
}

// forget drops what is known of the entries for which stale is true.
func (p *Program) forget(stale func(*Entry) bool) {
	for _, e := range p.code {
		if e.uses != nil && stale(e) {
			e.uses, e.cells = nil, nil
		}
	}
}

// forgetMentions is for names that mean something else now, and for those that have only
// gained or lost a value. That matters to CLISP alone: A-B may be a variable or a difference.
func (p *Program) forgetMentions(redefined, revalued *code.Set) {
	const many = 200 // with more, as after a LOAD, it is quicker to begin again
	all := slices.Concat(redefined.All(), revalued.All())
	if len(all) == 0 {
		return
	}
	hasClisp, verdicts := p.ix.m.Dialect.Has(interp.Clisp), map[*sexp.Symbol]bool{}
	isTouched := func(c cellState) bool {
		s := c.car.Symbol()
		touched, known := verdicts[s]
		if s != nil && !known {
			touched = redefined.Has(c.car) || hasClisp && strings.ContainsFunc(s.Name(), isNoLetter) &&
				slices.ContainsFunc(all, func(v sexp.Value) bool {
					return strings.Contains(s.Name(), v.Symbol().Name())
				})
			verdicts[s] = touched
		}
		return touched
	}
	p.forget(func(e *Entry) bool {
		calls := e.uses.Calls.All()
		return len(all) > many || slices.ContainsFunc(calls, redefined.Has) ||
			hasClisp && slices.ContainsFunc(calls, revalued.Has) ||
			e.uses.Clisp && slices.ContainsFunc(e.uses.Used.All(), revalued.Has) ||
			slices.ContainsFunc(e.uses.Records.All(), redefined.Has) || slices.ContainsFunc(e.cells, isTouched)
	})
}

func isNoLetter(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }

// forgetExpansions drops what is known of the callers of each macro that may now expand otherwise.
func (p *Program) forgetExpansions(macros []*sexp.Symbol) {
	m := p.ix.m
	for _, macro := range macros {
		var roots []sexp.Value
		looksUp := false // it reads tables that cannot be told from its code
		for _, helper := range append([]sexp.Value{macro.Atom()}, p.Below(macro.Atom()).All()...) {
			looksUp = looksUp || slices.Contains([]string{"GETP", "GETPROP", "GET", "GETHASH", "GETD", "EVAL"},
				strings.ToUpper(helper.Symbol().Name()))
			for _, e := range p.Named(helper) {
				roots = append(roots, e.Code)
				for _, variable := range e.Uses().Free.All() {
					roots = append(roots, m.TopValue(variable.Symbol()))
				}
			}
		}
		// The callers go at once, since an interrupt may come before the next macro.
		if !p.ix.names[macro].expands.renew(roots) || looksUp {
			p.forget(func(e *Entry) bool { return e.uses.Calls.Has(macro.Atom()) })
		}
	}
}
