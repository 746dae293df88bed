// Package infix parses CLISP's operators (sections 23.2 to 23.5).
//
// The reader knows nothing of them, so its input is the elements of a list. Atoms
// that mean nothing as they stand are cut into tokens, and the tokens are parsed
// by precedence into runs: stretches of elements that make one form each. Only
// this one level is translated; lists among the operands are left as they are.
//
// The operators are described on property lists, where a user can change them.
package infix

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"lispx/dwim/clisp/internal/scope"
	"lispx/interp/sexp"
)

// The precedences that have no operator of their own, or that the parser needs.
const (
	UnaryPrecedence = 7
	lowest          = -1 << 30
)

// Install gives the operators their properties.
func Install(s scope.Scope) {
	put := func(atom, name string, v sexp.Value) { s.PutProp(s.Intern(atom).Symbol(), s.Intern(name), v) }
	for _, o := range []struct {
		names, functions string
		precedence       sexp.Value
		kind             string
	}{
		{"'", "QUOTE", sexp.Int(15), "UNARYOP"},
		{"`", "BQUOTE", sexp.Int(15), "UNARYOP"},
		{":", "", sexp.Int(14), ""},
		{"_", "SETQ", s.Cons(sexp.Int(8), sexp.Int(-12)), ""},
		{"~", "NOT", sexp.Int(UnaryPrecedence), "UNARYOP"},
		{"^", "EXPT", sexp.Int(6), ""},
		{"*", "ITIMES FTIMES TIMES", sexp.Int(4), ""},
		{"/", "IQUOTIENT FQUOTIENT QUOTIENT", sexp.Int(4), ""},
		{"+", "IPLUS FPLUS PLUS", sexp.Int(2), ""},
		{"-", "IDIFFERENCE FDIFFERENCE DIFFERENCE", sexp.Int(2), ""},
		{"=", "EQ", sexp.Int(-20), ""},
		{"< >", "", s.Intern("BRACKET"), ""},
		{"LT", "ILESSP LESSP", sexp.Int(-20), "BROADSCOPE"},
		{"GT", "IGREATERP FGTP GREATERP", sexp.Int(-20), "BROADSCOPE"},
		{predicates, "", sexp.Int(-20), "BROADSCOPE"},
		{"AND", "", sexp.Int(-25), "BROADSCOPE"},
		{"OR", "", sexp.Int(-26), "BROADSCOPE"},
	} {
		for name := range strings.FieldsSeq(o.names) {
			put(name, "CLISPTYPE", o.precedence)
			if o.kind != "" {
				put(name, o.kind, s.T)
			}
		}
		for i, fn := range strings.Fields(o.functions) {
			if put(fn, "CLISPINFIX", s.Intern(o.names)); i == 0 {
				put(o.names, "LISPFN", s.Intern(fn))
			}
		}
	}
	for _, name := range []string{"AND", "OR", "EQUAL", "MEMBER", "MEMB"} {
		put(name, "CLISPINFIX", s.Intern(name))
	}
	put("ELT", "SETFN", s.Intern("SETA"))
	s.Declare("INTEGER")
	s.SetVar("CLISPCHARS", s.Words("+ - * / ^ ~ ' = _ : < >"))
	s.SetVar("CLISPINFIXES", s.Words("LT GT AND OR "+predicates))
}

const predicates = "LE GE LEQ GEQ MEMBER MEMB FMEMB ILESSP IGREATERP LESSP GREATERP FGTP EQ NEQ EQP EQUAL"

// An Operator is an infix or prefix operator.
type Operator struct {
	Name        string
	Left, Right int  // its precedence towards the operators on either side
	Unary       bool // it is a prefix
	Broad       bool // it binds less tightly than a call without parentheses
}

// Lookup returns the operator that an atom names, in either case, or nil.
func Lookup(s scope.Scope, x sexp.Value) *Operator {
	if x.Symbol() == nil {
		return nil
	}
	name := plain(s.Word(x))
	atom := s.Respelt(x, name)
	precedence := s.Property(atom, "CLISPTYPE")
	if precedence.IsNil() {
		return nil
	}
	left, right := precedence, precedence
	if precedence.IsCell() {
		left, right = precedence.Car(), precedence.Cdr()
	}
	l, _ := left.Int64()
	r, _ := right.Int64()
	return &Operator{
		name, int(l), int(r), !s.Property(atom, "UNARYOP").IsNil(), !s.Property(atom, "BROADSCOPE").IsNil(),
	}
}

// MayBeOperator reports quickly whether an atom might be an operator, or have one in it.
func MayBeOperator(s scope.Scope, x sexp.Value) bool {
	name := x.Symbol().Name()
	switch {
	case !scope.IsPlainName(name) && !s.IsKnown(x):
		return true
	case x.Symbol().Plist().IsNil() && !scope.IsLower(x):
		return false
	}
	return Lookup(s, x) != nil
}

// plain spells the arrows as ASCII does. Xerox's code for ← is Latin-1's for ¬.
func plain(name string) string {
	if !strings.ContainsFunc(name, func(r rune) bool { return r >= utf8.RuneSelf }) {
		return name
	}
	return strings.ReplaceAll(strings.ReplaceAll(strings.ReplaceAll(name, "←", "_"), "¬", "_"), "↑", "^")
}

// Enabled reports whether operators are translated here, as CLISPFLG says.
func Enabled(s scope.Scope) bool {
	flag := s.Var("CLISPFLG")
	return !flag.IsNil() && (!flag.Is("TYPE-IN") || s.Site.TypeIn)
}

// Words returns the operators that are words, for respelling.
func Words(s scope.Scope) (words []string) {
	for c := range s.Cells(s.Var("CLISPINFIXES")) {
		words = append(words, s.Word(c.Car()))
	}
	return words
}

// Characters returns the operators that can stand inside an atom.
func Characters(s scope.Scope) string {
	var chars strings.Builder
	for c := range s.Cells(s.Var("CLISPCHARS")) {
		if !s.Property(c.Car(), "CLISPTYPE").IsNil() && s.Word(c.Car()) != "" {
			chars.WriteString(c.Car().Symbol().Name())
		}
	}
	return chars.String()
}

// Continues reports whether an atom, coming after an operand, would be read as
// starting with an operator that takes that operand.
func Continues(s scope.Scope, x sexp.Value) bool {
	if x.Symbol() == nil || x.Symbol().Name() == "" || s.IsVariable(x) {
		return false
	}
	name := plain(x.Symbol().Name())
	if op := Lookup(s, x); op != nil {
		return !op.Unary && op.Name != "<" || op.Name == "~"
	}
	if first, _ := utf8.DecodeRuneInString(name); unicode.IsLetter(first) {
		return false
	}
	if rest, negated := strings.CutPrefix(name, "~"); negated {
		atom, _ := s.Lookup(rest)
		return strings.HasPrefix(rest, "=") || Lookup(s, atom) != nil
	}
	starred := len(name) > 2 && name[0] == '*' && name[len(name)-1] == '*'
	if inner, _ := s.Lookup(strings.Trim(name, "*")); starred && (inner.IsNil() || !s.IsVariable(inner)) {
		return false
	}
	return name[0] != '\'' && name[0] != '<' && strings.IndexByte(Characters(s), name[0]) >= 0 && !s.IsFunction(x)
}
