package infix

import (
	"strings"

	"lispx/dwim/clisp/internal/scope"
	"lispx/interp/sexp"
)

// Combine returns the form for a binary operator. If previous is the same
// operator, left was made by it, and takes right as one more argument if it can.
func Combine(s scope.Scope, op *Operator, left, right sexp.Value, previous *Operator) sexp.Value {
	switch op.Name {
	case "_":
		return Assignment(s, left, right)
	case "GE", "GEQ":
		return s.Not(s.Apply("LT", left, right))
	case "LE", "LEQ":
		return s.Not(s.Apply("GT", left, right))
	}
	fn := s.Function(op.Name, left, right)
	switch {
	case previous != nil && previous.Name == op.Name && left.Car() == fn && TakesMany(fn):
		return s.List(append(s.Elements(left), right)...)
	case fn.Is("IPLUS") && right == sexp.Int(1):
		return s.Form("ADD1", left)
	case fn.Is("IDIFFERENCE") && right == sexp.Int(1):
		return s.Form("SUB1", left)
	case fn.Is("FDIFFERENCE") && !scope.IsDefined(fn):
		return s.Form("FPLUS", left, s.Form("FMINUS", right))
	case op.Name == "=" && fn.Is("EQ") && right == sexp.Int(0):
		return s.Form("ZEROP", left)
	case op.Name == "=" && fn.Is("EQ") && right.IsNil():
		return s.Form("NULL", left)
	}
	return s.List(fn, left, right)
}

// TakesMany reports whether the function of an operator takes any number of arguments.
func TakesMany(fn sexp.Value) bool {
	name := nameOf(fn)
	return name == "AND" || name == "OR" || strings.HasSuffix(name, "PLUS") || strings.HasSuffix(name, "TIMES")
}

// Assignment returns the form that stores value where the form place looks.
func Assignment(s scope.Scope, place, value sexp.Value) sexp.Value {
	head, operand := place.Car(), place.Nth(1)
	steps, isPath := scope.Steps(head)
	switch setter := s.Property(head, "SETFN"); {
	case place.Is("$") && s.Site.TypeIn && s.Var("LASTWORD").Symbol() != nil:
		return s.Form("SETQ", s.Var("LASTWORD"), value)
	case place.Symbol() != nil && place != s.T:
		return s.Form("SETQ", place, value)
	case isPath:
		return s.Apply("RPLAC"+steps[:1], s.Path(steps[1:], operand), value)
	case head.Is("LAST") || head.Is("FLAST"):
		return s.Apply("RPLACD", s.Form("NLEFT", operand, sexp.Int(2)), value)
	case head.Is("NLEFT") && place.Nth(2).IsSmall():
		return s.Apply("RPLACD", s.Form("NLEFT", operand, sexp.Int(place.Nth(2).Small()+1)), value)
	case s.Word(head) == "FETCH" || s.Word(head) == "FFETCH":
		s.Later = scope.IsLower(head)
		return s.Cons(s.Keyword("REPLACE"), s.Prepend(s.Elements(place.Cdr()), s.List(s.Keyword("WITH"), value)))
	case setter.Symbol() != nil:
		return s.Cons(setter, s.Prepend(s.Elements(place.Cdr()), s.List(value)))
	case head.Is("GETHASH"):
		return s.Apply("PUTHASH", operand, value, place.Nth(2))
	}
	if setter := standardSetter(nameOf(head)); setter != "" {
		return s.Form(setter, append(s.Elements(place.Cdr()), value)...)
	}
	scope.Reject("BAD LEFT SIDE FOR _", place)
	return sexp.Nil()
}

// Store is Assignment, but the form's value is always the one that it stores.
func Store(s scope.Scope, place, value sexp.Value) sexp.Value {
	form := Assignment(s, place, value)
	switch head := s.Word(form.Car()); {
	case strings.HasSuffix(head, "RPLACA"):
		return s.Form("CAR", form)
	case strings.HasSuffix(head, "RPLACD"):
		return s.Form("CDR", form)
	case head == "REPLACE":
		return s.Cons(s.Intern("replace"), form.Cdr())
	}
	return form
}

func standardSetter(getter string) string {
	return map[string]string{
		"GETP": "PUT", "GETPROP": "PUTPROP", "GET": "PUTL", "LISTGET": "LISTPUT", "GETD": "PUTD", "ELTD": "SETD",
		"GETTOPVAL": "SETTOPVAL", "GETATOMVAL": "SETATOMVAL", "GETPROPLIST": "SETPROPLIST", "EVALV": "SET",
	}[getter]
}

// selection parses what follows a colon: a position, a field or a pattern.
func (p *Parser) selection(from sexp.Value) sexp.Value {
	tail := p.skip(":")
	fromEnd := p.skip("-")
	t := p.take()
	switch selector := t.value; {
	case t.op != nil:
		p.missingOperand(p.next - 1)
	case selector.IsSmall() && fromEnd:
		return p.position(from, -selector.Small(), tail)
	case selector.IsSmall():
		return p.position(from, selector.Small(), tail)
	case tail || fromEnd:
	case selector.IsCell():
		return p.match(from, selector)
	case selector.Symbol() != nil:
		if !p.IsField(nameOf(selector)) {
			p.doubts = append(p.doubts, Doubt{Name: selector, Element: t.element, Field: true})
		}
		return p.List(p.Keyword("FETCH"), selector, p.Keyword("OF"), from)
	}
	scope.Reject("IMPROPER USE OF :", p.elements[t.element])
	return sexp.Nil()
}

func (p *Parser) skip(name string) bool {
	found := p.peek().is(name)
	if found {
		p.next++
	}
	return found
}

func (p *Parser) position(list sexp.Value, n int, tail bool) sexp.Value {
	const farthest = 12 // past it, a call of NTH is shorter
	switch {
	case n == 0 && !tail:
		scope.Reject("IMPROPER USE OF :", p.elements[p.tokens[p.next-1].element])
	case n == -1:
		list = p.Apply("LAST", list)
	case n < 0:
		list = p.Form("NLEFT", list, sexp.Int(-n))
	case n > farthest && tail:
		return p.Form("CDR", p.Form("NTH", list, sexp.Int(n)))
	case n > farthest:
		list = p.Form("NTH", list, sexp.Int(n))
	case tail:
		return p.Path(strings.Repeat("D", n), list)
	default:
		return p.Path("A"+strings.Repeat("D", n-1), list)
	}
	if tail {
		return list
	}
	return p.Form("CAR", list)
}

func (p *Parser) match(subject, pattern sexp.Value) sexp.Value {
	words := []sexp.Value{p.Keyword("MATCH"), subject, p.Keyword("WITH"), pattern}
	if arrow := p.peek(); p.skip("=>") || p.skip("->") {
		words = append(words, arrow.value, p.tight(lowest))
	}
	return p.List(words...)
}

// A member is what stands between angle brackets: an element, or a segment.
type member struct {
	form sexp.Value
	mark string // "", "!" or "!!"
}

func (p *Parser) brackets(open token) sexp.Value {
	var members []member
	for !p.skip(">") {
		if !p.More() {
			scope.Reject("MISSING >", p.elements[open.element])
		}
		var m member
		for _, mark := range []string{"!", "!!", "!"} {
			if p.skip(mark) {
				m.mark += mark
			}
		}
		m.form = p.broad(lowest, false)
		members = append(members, m)
	}
	return p.construct(members)
}

// construct builds a list from the right.
func (p *Parser) construct(members []member) sexp.Value {
	var list sexp.Value
	made := "" // the function that heads list, if it was made here
	for i := len(members) - 1; i >= 0; i-- {
		m, last := members[i], i == len(members)-1
		fn := map[string]string{"": "CONS", "!": "APPEND"}[m.mark]
		switch {
		case m.mark == "" && (last || made == "LIST"):
			list, made = p.Cons(p.Intern("LIST"), p.Cons(m.form, list.Cdr())), "LIST"
		case last:
			list = m.form
		case fn == "" && made == "LIST" && list.Cdr().Cdr().IsNil():
			list, made = p.Apply("NCONC1", m.form, list.Nth(1)), "NCONC1"
		case fn == "" && made == "NCONC", fn == "APPEND" && made == fn:
			list = p.Cons(list.Car(), p.Cons(m.form, list.Cdr()))
		case fn == "":
			list, made = p.Apply("NCONC", m.form, list), "NCONC"
		default:
			list, made = p.Form(fn, m.form, list), fn
		}
	}
	return list
}
