package template

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"lispx/interp/sexp"
)

// Parse reads a template from text, without parentheses around the whole.
func Parse(text string) (*Template, error) {
	p := parser{tokens: tokenize(text + ")")}
	t := p.list()
	if p.err == nil && len(p.tokens) > 0 {
		p.err = errors.New("it has a parenthesis too many")
	}
	return t, p.err
}

// Must is Parse for a template that is written in Go, where a mistake is the programmer's.
func Must(text string) *Template {
	t, err := Parse(text)
	if err != nil {
		panic(fmt.Sprintf("template %q: %v", text, err))
	}
	return t
}

// FromList reads a template that a user gave as a list. As in Masterscope, it may
// start with an item for the head of the form: CALL, or ! and any word.
func FromList(list sexp.Value) (*Template, error) {
	switch {
	case word(list.Car()) == "!":
		list = list.Cdr().Cdr()
	case word(list.Car()) == "CALL":
		list = list.Cdr()
	}
	p := parser{}
	p.spell(list)
	return p.list(), p.err
}

// AsList returns the text of a template as the list that FromList would take for it.
func AsList(h *sexp.Heap, text string) sexp.Value {
	if text == "MACRO" {
		return h.Intern(text)
	}
	if strings.HasPrefix(text, "CALL") {
		text = "CALL " + text // the first is the head's
	}
	open := []sexp.Builder{{}}
	for _, token := range tokenize(text) {
		switch last := len(open) - 1; token {
		case "(":
			open = append(open, sexp.Builder{})
		case ")":
			open[last-1].Add(h, open[last].List())
			open = open[:last]
		default:
			open[last].Add(h, h.Intern(token))
		}
	}
	return open[0].List()
}

type parser struct {
	tokens []string
	err    error
}

func tokenize(text string) []string {
	return strings.Fields(strings.NewReplacer("(", " ( ", ")", " ) ").Replace(text))
}

// word returns an atom as a token. MACLISP's are in lower case, and Medley put bars around the dots.
func word(x sexp.Value) string {
	if x.Symbol() == nil {
		return "NIL"
	}
	if name := strings.ToUpper(x.Symbol().Name()); name != "|..|" {
		return name
	}
	return ".."
}

// spell adds the tokens of the elements of a list, and its closing parenthesis.
func (p *parser) spell(list sexp.Value) {
	const most = 1000 // which also bounds a circular one
	for ; list.IsCell(); list = list.Cdr() {
		switch x := list.Car(); {
		case len(p.tokens) > most:
			p.err = errors.New("it is too long")
			return
		case x.IsCell():
			p.tokens = append(p.tokens, "(")
			p.spell(x)
		default:
			p.tokens = append(p.tokens, word(x))
		}
	}
	p.tokens = append(p.tokens, ")")
}

func (p *parser) peek() string {
	if len(p.tokens) == 0 || p.err != nil {
		return ")"
	}
	return p.tokens[0]
}

func (p *parser) next() string {
	token := p.peek()
	if len(p.tokens) > 0 {
		p.tokens = p.tokens[1:]
	} else if p.err == nil {
		p.err = errors.New("a parenthesis is missing")
	}
	return token
}

// skip passes over the rest of a list.
func (p *parser) skip() {
	for token := p.next(); token != ")"; token = p.next() {
		if token == "(" {
			p.skip()
		}
	}
}

// list reads items up to a closing parenthesis.
func (p *parser) list() *Template {
	t := &Template{from: -1}
	for done := false; !done; {
		switch token := p.peek(); {
		case token == ")" || token == "|":
			if done = true; p.next() == "|" {
				t.otherwise = p.list()
			}
		case token == ".." || token == "...":
			if p.next(); t.from >= 0 || p.peek() == ")" {
				p.err = errors.New(".. stands once in a list, before the item that repeats")
			}
			if t.from = len(t.items); token == ".." {
				t.to = t.from + 1
			}
		case token == "KEYWORDS": // Masterscope's, which names the keywords of the remaining arguments
			p.skip()
			p.tokens = slices.Concat(tokenize(".. EVAL)"), p.tokens)
		case token == "$":
			t.closed = p.next() != ""
		case strings.HasPrefix(token, "+"):
			t.Implicit, t.Binds = append(t.Implicit, p.next()[1:]), true
		default:
			t.constant = t.constant || token == "DATA"
			t.add(p.item())
		}
	}
	if t.from < 0 {
		t.from = len(t.items)
	}
	if t.to == 0 || t.to > len(t.items) {
		t.to = len(t.items)
	}
	for i := t.from; i < t.to; i++ {
		t.items[i].atom.Repeated, t.items[i].list.Repeated = true, true
	}
	return t
}

func (t *Template) add(it item) {
	t.items = append(t.items, it)
	t.Binds = t.Binds || it.atom.Role == Bound || it.list.Role == Variables
	t.HasBody = t.HasBody || it.list.Role == Statement
	t.Labelled = t.Labelled || it.atom.Role == Label
}

func (p *parser) item() item {
	token := p.next()
	var part Part
	switch token {
	case "(":
		return p.compound()
	case "BIND", "BIND*":
		return p.abbreviation("(IF LISTP (.. (IF LISTP (VAR .. INIT" + token[len("BIND"):] + ") VAR)) VAR)")
	case "STATEMENT":
		return p.abbreviation("(IF LISTP EFFECT LABEL)")
	case "NIL", "DATA", "PPE", "FETCH", "REPLACE", "RECORD", "CREATE", "CLISP":
	case "EVAL", "SMASH", "PROP":
		part.Role = Argument
	case "INIT":
		part = Part{Role: Argument, Sight: SeesNone}
	case "INIT*":
		part = Part{Role: Argument, Sight: SeesEarlier}
	case "EFFECT", "RETURN":
		part.Role = Statement
	case "TEST", "TESTRETURN":
		part.Role = Test
	case "FUNCTION", "FUNCTIONAL":
		part.Role = Applied
	case "CALL":
		part.Role = Function
	case "SET":
		part.Role = Assigned
	case "VAR":
		part.Role = Bound
	case "LABEL":
		part.Role = Label
	case "GO":
		part.Role = Jump
	case "BQUOTE":
		part.Role = Quasi
	default:
		if words, ok := strings.CutPrefix(token, "="); ok {
			return item{atom: Part{Role: Keyword}, words: strings.Split(words, "/")}
		}
		if p.err == nil {
			p.err = fmt.Errorf("%s is no item of a template", token)
		}
	}
	return item{atom: part, list: part}
}

func (p *parser) abbreviation(text string) item {
	p.tokens = slices.Concat(tokenize(text), p.tokens)
	return p.item()
}

// compound reads an item after its opening parenthesis. Those of Masterscope that
// need Lisp to be run are taken for data.
func (p *parser) compound() (it item) {
	switch p.peek() {
	case "IF":
		p.next()
		switch p.peek() {
		case "LISTP":
			p.next()
			it = item{list: p.item().list, atom: p.optional().atom}
		case "NLISTP", "ATOM", "LITATOM":
			p.next()
			it = item{atom: p.item().atom, list: p.optional().list}
		}
	case "BOTH":
		p.next()
		it = p.item()
	case "@", "MACRO":
	default:
		t := p.list()
		return item{list: Part{Role: t.role(), List: t}}
	}
	p.skip()
	return it
}

func (p *parser) optional() item {
	if p.peek() == ")" {
		return item{}
	}
	return p.item()
}

// role returns the role of a list that has the template.
func (t *Template) role() Role {
	switch {
	case t.otherwise != nil || t.Binds && t.HasBody:
		return Group
	case t.Binds:
		return Variables
	case t.First() == Test:
		return Clause
	case t.HasBody:
		return Case
	}
	return Group
}
