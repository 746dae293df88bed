// Package match is the pattern match compiler (section 23.10).
//
// A pattern is parsed into items, each of which stands for an element or a segment.
// The items become one AND of tests on paths into the datum, and a list of
// assignments and replacements that are made only once all the tests have passed.
package match

import (
	"slices"
	"strconv"
	"strings"

	"lispx/dwim/clisp/internal/scope"
	"lispx/interp/sexp"
)

type kind uint8

const (
	anything   kind = iota // &
	comparison             // 'X, =X or ==X
	sublist                // (...)
	negation               // ~item

	counted   // $3
	skipping  // $, which stops at its first find
	searching // --, which goes on
	spliced   // !item, which matches a segment as if it were a list
)

// An item is one element of a pattern.
type item struct {
	kind    kind
	form    sexp.Value // what a comparison compares with
	compare string     // and by which function
	items   []*item    // of a sublist
	inner   *item      // of a negation, or of what is spliced
	count   int

	predicates  []sexp.Value
	targets     []sexp.Value // are set to what it matches; * is the value of the match
	tailTargets []sexp.Value // are set to the tail that starts with it
	replacement sexp.Value
	replaces    bool
}

func (it *item) isSegment() bool  { return it.kind >= counted }
func (it *item) isVariable() bool { return it.kind > counted }

// A token is one of the marks of a pattern, or else a name or a datum.
type token struct {
	mark  string
	value sexp.Value
}

const badPattern = "BAD PATTERN"

type parser struct {
	scope.Scope
	source  sexp.Value
	tokens  []token
	markers *[]sexp.Value // the place-markers met so far
}

func parsePattern(s scope.Scope, pattern sexp.Value, markers *[]sexp.Value) (items []*item) {
	p := &parser{Scope: s.Inner(), source: pattern, markers: markers}
	for c := range s.Cells(pattern) {
		p.lex(c.Car())
		if end := c.Cdr(); !end.IsCell() && !end.IsNil() {
			p.tokens = append(p.tokens, token{mark: "."})
			p.lex(end)
		}
	}
	for len(p.tokens) > 0 {
		items = append(items, p.item())
	}
	return items
}

func (p *parser) lex(x sexp.Value) {
	if x.Symbol() == nil || p.last("'") {
		p.tokens = append(p.tokens, token{value: x})
		return
	}
	for text := strings.ReplaceAll(x.Symbol().Name(), "←", "_"); text != ""; {
		t, size := token{}, strings.IndexAny(text, "_@")
		switch {
		case p.last("'") || size < 0:
			size = len(text)
		case size == 0:
			size = 1
		}
		if !p.last("'") && (!p.last("=") && !p.last("==") && !p.last("@") || text[0] == '\'') {
			t.mark = markAt(text, text[:size])
		}
		if t.mark != "" {
			size = len(t.mark)
		} else {
			t.value = p.Atom(text[:size])
		}
		p.tokens, text = append(p.tokens, t), text[size:]
	}
}

// markAt returns the mark that text starts with, or "". Word is the text up to any _ or @.
func markAt(text, word string) string {
	if _, err := strconv.ParseUint(strings.TrimPrefix(word, "$"), 10, 16); err == nil && word[0] == '$' {
		return word
	}
	switch word {
	case "$", "--", "&", "*", ".", "_", "@":
		return word
	}
	for _, prefix := range []string{"==", "=", "'", "~", "!"} {
		if strings.HasPrefix(text, prefix) {
			return prefix
		}
	}
	return ""
}

func (p *parser) last(mark string) bool {
	return len(p.tokens) > 0 && p.tokens[len(p.tokens)-1].mark == mark
}

func (p *parser) skip(mark string) bool {
	found := len(p.tokens) > 0 && p.tokens[0].mark == mark
	if found {
		p.tokens = p.tokens[1:]
	}
	return found
}

func (p *parser) take() token {
	if len(p.tokens) == 0 {
		scope.Reject(badPattern, p.source)
	}
	t := p.tokens[0]
	p.tokens = p.tokens[1:]
	return t
}

// form takes the operand of a mark.
func (p *parser) form() sexp.Value {
	if p.skip("'") {
		return p.Form("QUOTE", p.take().value)
	}
	t := p.take()
	if t.mark != "" {
		scope.Reject(badPattern, p.source)
	}
	return t.value
}

// target takes a variable and the _ after it, if they come next.
func (p *parser) target() (sexp.Value, bool) {
	if len(p.tokens) < 2 || p.tokens[1].mark != "_" {
		return sexp.Nil(), false
	}
	name := p.tokens[0].value
	if p.tokens[0].mark == "*" {
		name = p.Intern("*")
	}
	if name.Symbol() == nil {
		return name, false
	}
	p.tokens = p.tokens[2:]
	p.isNewMarker(name)
	return name, true
}

func isMarker(x sexp.Value) bool {
	if x.Symbol() == nil {
		return false
	}
	digits, ok := strings.CutPrefix(x.Symbol().Name(), "#")
	return ok && digits != "" && strings.Trim(digits, "0123456789") == ""
}

// isNewMarker notes a place-marker, and reports whether this is its first appearance.
func (p *parser) isNewMarker(x sexp.Value) bool {
	isNew := isMarker(x) && !slices.Contains(*p.markers, x)
	if isNew {
		*p.markers = append(*p.markers, x)
	}
	return isNew
}

func (p *parser) item() *item {
	outer := p.Scope
	defer func() { p.Scope = outer }()
	p.Scope = p.Inner()
	var it *item
	bang := p.skip("!")
	dot := !bang && p.skip(".")
	if name, ok := p.target(); ok && bang {
		it = p.item()
		it.tailTargets = append(it.tailTargets, name)
		return it
	} else if ok {
		it = p.item()
		it.targets = append(it.targets, name)
	} else {
		it = p.core()
	}
	if (bang || dot) && !it.isSegment() {
		it = splice(it)
	}
	for p.skip("@") {
		it.predicates = append(it.predicates, p.form())
	}
	if p.skip("_") {
		it.replacement, it.replaces = p.form(), true
	}
	return it
}

// splice returns the segment that an element pattern matches as a list.
func splice(it *item) *item {
	if it.kind == anything {
		it.kind = skipping
		return it
	}
	outer := &item{kind: spliced, inner: it, replacement: it.replacement, replaces: it.replaces}
	it.replaces = false
	return outer
}

func (p *parser) core() *item {
	switch t := p.take(); t.mark {
	case "&", "$1":
		return &item{}
	case "*":
		return &item{targets: []sexp.Value{p.Intern("*")}}
	case "$":
		return &item{kind: skipping}
	case "--":
		return &item{kind: searching}
	case "'":
		return p.quoted(p.take().value)
	case "=":
		return p.compared("EQUAL", p.form())
	case "==":
		return p.compared("EQ", p.form())
	case "~":
		p.Scope = p.Inner()
		inner := p.core()
		if inner.isSegment() {
			scope.Reject(badPattern, p.source)
		}
		return &item{kind: negation, inner: inner}
	case "":
		return p.plain(t.value)
	default:
		count, err := strconv.Atoi(strings.TrimPrefix(t.mark, "$"))
		if err != nil {
			scope.Reject(badPattern, p.source)
		}
		return &item{kind: counted, count: count}
	}
}

func (p *parser) quoted(x sexp.Value) *item { return p.compared("EQUAL", p.Quote(x)) }

func (p *parser) compared(fn string, form sexp.Value) *item {
	if form.IsSmall() || form.IsNil() || form == p.T || form.Car().Is("QUOTE") && form.Nth(1).IsLitAtom() {
		fn = "EQ"
	}
	return &item{kind: comparison, compare: fn, form: form}
}

// plain returns the item for an element without a mark.
func (p *parser) plain(x sexp.Value) *item {
	switch meaning := p.Word(p.Setting("PATVARDEFAULT")); {
	case x.Car().Is("QUOTE") && p.Length(x) == 2:
		return p.quoted(x.Nth(1))
	case x.IsCell():
		return &item{kind: sublist, items: parsePattern(p.Scope, x, p.markers)}
	case p.isNewMarker(x):
		return &item{targets: []sexp.Value{x}}
	case x.Symbol() == nil || x == p.T || isMarker(x):
	case meaning == "'" || meaning == "QUOTE":
		return p.quoted(x)
	case meaning == "==" || meaning == "EQ":
		return p.compared("EQ", x)
	case meaning == "_" || meaning == "←" || meaning == "SETQ":
		return &item{targets: []sexp.Value{x}}
	}
	return p.compared("EQUAL", x)
}
