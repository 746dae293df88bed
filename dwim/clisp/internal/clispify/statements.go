package clispify

import (
	"slices"

	"lispx/dwim/clisp/internal/infix"
	"lispx/dwim/clisp/internal/scope"
	"lispx/dwim/clisp/internal/shape"
	"lispx/internal/code"
	"lispx/interp/sexp"
)

// A statement is a list of CLISP's words and their operands that is being written.
type statement struct {
	converter
	elements []sexp.Value
	unsafe   bool // an operand would be misread
}

func (w *statement) word(s scope.Scope, word string) {
	w.elements = append(w.elements, s.Keyword(word))
	w.unsafe = w.unsafe || s.Word(s.Keyword(word)) == "" || len(w.elements) == 1 && s.IsFunction(s.Keyword(word))
}

// operand adds the forms that follow a word.
func (w *statement) operand(s scope.Scope, forms ...sexp.Value) {
	var elements []sexp.Value
	for i, form := range forms {
		p := w.convert(s, form)
		switch {
		case len(forms) > 1 && p.isCompound():
			elements = append(elements, w.enclose(s, p, form))
		case len(forms) == 1 && isSmallCall(s, form) && !p.isCompound() && s.Equal(p.tokens[0].value, form):
			elements = s.Elements(form)
		case p.isCompound() && s.IsFunction(p.pack(s)[0]):
			elements = append(elements, w.enclose(s, p, form))
		default:
			elements = append(elements, p.pack(s)...)
		}
		// An atom that has forms after it, or is a free variable named as a function, would start a call.
		w.unsafe = w.unsafe ||
			form.Symbol() != nil && (i < len(forms)-1 || s.IsFunction(form) && !s.IsVariable(form)) ||
			infix.Lookup(s, form) != nil || len(forms) == 1 && scope.IsComment(form)
	}
	w.unsafe = w.unsafe || slices.ContainsFunc(elements, func(x sexp.Value) bool { return w.isReserved(s, x) })
	w.elements = append(w.elements, elements...)
}

// isSmallCall reports whether a form is a function and one or two atoms, whose
// parentheses may be left out.
func isSmallCall(s scope.Scope, form sexp.Value) bool {
	args := s.Elements(form.Cdr())
	return !s.Var("CLREMPARSFLG").IsNil() && scope.IsDefined(form.Car()) && code.Evaluates(s.Machine, form.Car()) &&
		!s.IsVariable(form.Car()) &&
		infix.Lookup(s, form.Car()) == nil && !form.Car().Is("RETURN") && (len(args) == 1 || len(args) == 2) &&
		!slices.ContainsFunc(args,
			func(x sexp.Value) bool { return x.IsCell() || x.Symbol() != nil && !s.IsVariable(x) })
}

// or returns the statement, or if that is unsafe the form that it was made from.
// Converting the parts of that once more could take exponential time.
func (w *statement) or(s scope.Scope, form sexp.Value) phrase {
	if w.unsafe {
		return operand(form)
	}
	return operand(s.Inherit(form, s.List(w.elements...)))
}

// conditional converts a COND.
func (c converter) conditional(s scope.Scope, form sexp.Value) (phrase, bool) {
	clauses := s.Elements(form.Cdr())
	if shape.Special(form) != "COND" || len(clauses) == 0 {
		return phrase{}, false
	}
	w := &statement{converter: c}
	for i, clause := range clauses {
		if !clause.IsCell() || !s.Last(clause).Cdr().IsNil() ||
			infix.NewParser(s, s.Elements(clause), infix.Options{}).HasOperators() {
			return phrase{}, false
		}
		test, consequents := clause.Car(), s.Elements(clause.Cdr())
		switch {
		case i == 0:
			w.word(s, "IF")
		case test == s.T && i == len(clauses)-1 && len(consequents) > 0:
			w.word(s, "ELSE")
			w.operand(s, consequents...)
			continue
		default:
			w.word(s, "ELSEIF")
		}
		if w.operand(s, test); len(consequents) > 0 {
			w.word(s, "THEN")
			w.operand(s, consequents...)
		}
	}
	return w.or(s, form), true
}

// mapping converts MAPCAR and its kin.
func (c converter) mapping(s scope.Scope, form sexp.Value) (phrase, bool) {
	words, ok := map[string][2]string{
		"MAPC": {"IN", "DO"}, "MAPCAR": {"IN", "COLLECT"}, "MAPCONC": {"IN", "JOIN"},
		"MAP": {"ON", "DO"}, "MAPLIST": {"ON", "COLLECT"}, "MAPCON": {"ON", "JOIN"},
	}[shape.Special(form)]
	fn := form.Nth(2).Nth(1)
	if !ok || s.Length(form) != 3 || !form.Nth(2).Car().Is("FUNCTION") || s.Length(form.Nth(2)) != 2 ||
		mentionsAny(s, fn, "RETURN", "GO") {
		return phrase{}, false
	}
	variable, body := fn.Nth(1).Car(), s.Elements(fn.Cdr().Cdr())
	switch {
	case scope.IsDefined(fn) && code.Evaluates(s.Machine, fn):
		variable = freshVariable(s, fn)
		body = []sexp.Value{s.List(fn, variable)}
	case !fn.Car().Is("LAMBDA") || s.Length(fn.Nth(1)) != 1 || !isPlain(s, variable) ||
		len(infix.WithoutComments(body)) != len(body):
		return phrase{}, false
	case words[0] == "ON" && mentionsAny(s, fn, "SETQ", "SET"): // it could move the tail
		return phrase{}, false
	}
	if variable.Symbol() == nil || variable == s.T || len(body) == 0 || c.isReserved(s, variable) {
		return phrase{}, false
	}
	w := &statement{converter: c}
	w.word(s, "FOR")
	w.elements = append(w.elements, variable)
	w.word(s, words[0])
	w.operand(s, form.Nth(1))
	w.word(s, words[1])
	w.operand(s.With(variable), body...)
	return w.or(s, form), true
}

func mentionsAny(s scope.Scope, x sexp.Value, names ...string) bool {
	return slices.ContainsFunc(names, func(name string) bool { return s.Mentions(x, s.Intern(name)) })
}

// freshVariable returns a name that hides nothing that a function is seen to use, or NIL.
func freshVariable(s scope.Scope, fn sexp.Value) sexp.Value {
	def := fn.Symbol().Def()
	for _, name := range []string{"X", "Y", "Z", "U", "V", "W"} {
		x := s.Intern(name)
		if !s.IsVariable(x) && !s.Circular(def) && (!s.Mentions(def, x) || slices.Contains(shape.Bound(s, def), x)) {
			return x
		}
	}
	return sexp.Nil()
}

// loops returns a PROG in which each statement label (COND (test forms (GO label))) is a WHILE.
func (c converter) loops(s scope.Scope, prog sexp.Value) sexp.Value {
	elements := s.Elements(prog)
	inside := s.With(shape.Bound(s, prog)...)
	for i := 3; i < len(elements); i++ {
		label, cond := elements[i-1], elements[i]
		clause := s.Elements(cond.Nth(1))
		if label.IsCell() || shape.Special(cond) != "COND" || s.Length(cond) != 2 || len(clause) < 3 ||
			mentionsAny(s, cond, "RETURN") ||
			!s.Equal(clause[len(clause)-1], s.Form("GO", label)) ||
			infix.NewParser(inside, clause, infix.Options{}).HasOperators() {
			continue
		}
		w := &statement{converter: c}
		w.word(inside, "WHILE")
		w.operand(inside, clause[0])
		w.word(inside, "DO")
		if w.operand(inside, clause[1:len(clause)-1]...); !w.unsafe {
			elements[i] = s.List(w.elements...)
			for _, x := range w.elements {
				delete(c.forms, x) // it is converted already
			}
		}
	}
	return s.List(elements...)
}
