// Package scope holds what every part of CLISP needs to know about the place of a
// form: which atoms are variables and functions there, and which declarations
// hold. It also builds forms, and carries the news of malformed ones.
package scope

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"lispx/dwim/spell"
	"lispx/interp"
	"lispx/interp/sexp"
)

// A Scope is a place in a program. It is passed by value, so what is added to it
// holds only for the forms inside.
type Scope struct {
	*interp.Machine
	Site spell.Site
	// Later is set inside a statement in lower case, which is how later Interlisps
	// wrote theirs. Where they and the 1973 manual differ, it selects their meaning.
	Later bool
	// Local is the list of the function's own declarations.
	Local sexp.Value
	// Quiet is set where the user is not to be asked or told anything.
	Quiet bool
	// Survey is set where the code is only being looked at.
	Survey *Survey

	premises  *[]*sexp.Cell
	variables *variable
	depth     int
}

type variable struct {
	name sexp.Value
	next *variable
}

// With returns s with more variables bound.
func (s Scope) With(names ...sexp.Value) Scope {
	for _, name := range names {
		s.variables = &variable{name, s.variables}
	}
	return s
}

// Inner returns the scope of a part of a form. It bounds the recursion.
func (s Scope) Inner() Scope {
	s.depth += 2 // a level of CLISP takes more stack than a level of data
	s.Descend(s.depth)
	return s
}

// Variables returns the names that the enclosing forms bind, innermost first.
func (s Scope) Variables() []string {
	var names []string
	for v := s.variables; v != nil; v = v.next {
		if symbol := v.name.Symbol(); symbol != nil {
			names = append(names, symbol.Name())
		}
	}
	return names
}

// IsVariable reports whether x is a literal atom that would have a value here.
func (s Scope) IsVariable(x sexp.Value) bool {
	symbol := x.Symbol()
	if symbol == nil {
		return x.IsNil()
	}
	if _, ok := symbol.Value(); ok {
		return true
	}
	for v := s.variables; v != nil; v = v.next {
		if v.name == x {
			return true
		}
	}
	return s.Memb(x, s.Var("NOFIXVARSLST")) != nil || s.IsKeyword(x)
}

// IsKeyword reports whether x is an atom such as :TEST, which in Medley is its own
// value. If it could select a field from what stands before it, it is none.
func (s Scope) IsKeyword(x sexp.Value) bool {
	if x.Symbol() == nil {
		return false
	}
	name, found := strings.CutPrefix(x.Symbol().Name(), ":")
	first, _ := utf8.DecodeRuneInString(name)
	return found && unicode.IsLetter(first) && !strings.ContainsAny(name, ":_←=+") && !s.IsField(name)
}

// IsDefined reports whether x is an atom with a function definition.
func IsDefined(x sexp.Value) bool { return x.Symbol() != nil && !x.Symbol().Def().IsNil() }

// IsFunction reports whether a form may start with the atom x.
func (s Scope) IsFunction(x sexp.Value) bool {
	return IsDefined(x) || x.Symbol() != nil && (s.Property(x, "EXPR").IsCell() || !s.Macro(x).IsNil() ||
		s.Memb(x, s.Var("NOFIXFNSLST")) != nil)
}

// IsKnown reports whether x is a variable or a function, and so is never taken apart.
func (s Scope) IsKnown(x sexp.Value) bool { return s.IsVariable(x) || s.IsFunction(x) }

// IsForeign reports whether x is a name that only other Lisps define.
func (s Scope) IsForeign(x sexp.Value) bool {
	remark, _ := spell.Foreign(s.Machine, s.Brief(x, 1, 1))
	return remark != ""
}

// IsDecrement reports whether a form is (1- X), as other Lisps write (SUB1 X). As CLISP it
// would be the negative of that. But CLISPIFY writes just this for an operand that
// cannot be part of an atom, such as a list or MY-N, so those stay CLISP.
func IsDecrement(form sexp.Value) bool {
	x := form.Nth(1)
	plain := x.IsSmall() && x.Small() >= 0 || x.Symbol() != nil && IsPlainName(x.Symbol().Name())
	return form.Car().Is("1-") && plain && form.Cdr().Cdr().IsNil()
}

// IsPlainName reports whether a name has only letters and digits, which are never operators.
func IsPlainName(name string) bool {
	return !strings.ContainsFunc(name, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

// Macro returns the macro definition of an atom, or NIL.
func (s Scope) Macro(x sexp.Value) sexp.Value {
	for _, name := range []string{"MACRO", "DMACRO", "BYTEMACRO"} {
		if macro := s.Property(x, name); macro.IsCell() {
			return macro
		}
	}
	return sexp.Nil()
}

// Property returns a property of x, or NIL.
func (s Scope) Property(x sexp.Value, name string) sexp.Value {
	if atom := x.Symbol(); atom != nil {
		for c := range atom.Plist().Props() {
			if c.Car().Is(name) {
				return c.Cdr().Car()
			}
		}
	}
	return sexp.Nil()
}

// Respelt returns the atom of a name, if there is one. Most often that is x itself.
func (s Scope) Respelt(x sexp.Value, name string) sexp.Value {
	if !x.Is(name) {
		x, _ = s.Lookup(name)
	}
	return x
}

// Disabled is the property that CLDISABLE gives to a word, in upper case.
const Disabled = "CLISPDISABLED"

// Word returns the name of an atom in upper case, for comparing it with CLISP's
// words. It returns "" for a disabled word and for anything but an atom.
func (s Scope) Word(x sexp.Value) string {
	if x.Symbol() == nil {
		return ""
	}
	word := strings.ToUpper(x.Symbol().Name())
	if !s.Property(s.Respelt(x, word), Disabled).IsNil() {
		return ""
	}
	return word
}

// WordProperty returns a property of the upper-case spelling of x, or NIL.
func (s Scope) WordProperty(x sexp.Value, name string) sexp.Value {
	return s.Property(s.Respelt(x, s.Word(x)), name)
}

// IsLower reports whether x is an atom with a lower-case letter.
func IsLower(x sexp.Value) bool {
	return x.Symbol() != nil && x.Symbol().Name() != strings.ToUpper(x.Symbol().Name())
}

// Keyword returns one of CLISP's words in the case of the statement around it.
func (s Scope) Keyword(word string) sexp.Value {
	if s.Later {
		word = strings.ToLower(word)
	}
	return s.Intern(word)
}

// Atom returns the number or the literal atom that a text spells.
func (s Scope) Atom(text string) sexp.Value {
	if n, ok := s.Dialect.Syntax.ParseNumber(text); ok {
		return n
	}
	return s.Intern(text)
}

// Respell replaces the unknown atom at a place with one of the words, if it is
// close to one and the user approves.
func (s Scope) Respell(at *sexp.Cell, words []string) bool {
	return !s.IsKnown(at.Car()) && s.RespellName(at, words)
}

// RespellName is Respell for a place where a variable or a function means nothing.
func (s Scope) RespellName(at *sexp.Cell, words []string) bool {
	wrong := at.Car()
	if wrong.Symbol() == nil || strings.Contains(wrong.Symbol().Name(), "$") {
		return false
	}
	right, ok := spell.Choose(wrong.Symbol().Name(), words)
	if IsLower(wrong) && !slices.ContainsFunc(words, func(w string) bool { return w != strings.ToUpper(w) }) {
		right = strings.ToLower(right)
	}
	if !ok || right == wrong.Symbol().Name() || !s.Approve(wrong, right) {
		return false
	}
	s.Amend(at, s.Intern(right))
	return true
}

// Approve tells the user that wrong is taken to mean right, or asks. Where that
// may not be done now, the translation is postponed.
func (s Scope) Approve(wrong sexp.Value, right string) bool {
	if s.Quiet && spell.Enabled(s.Machine) {
		Postpone()
	}
	return spell.Approve(s.Machine, s.Site, s.Text(wrong, true), right)
}

// Expect returns the first cell of a list that holds the given word, which it
// respells if need be.
func (s Scope) Expect(list sexp.Value, word string) *sexp.Cell {
	for c := range s.Cells(list) {
		if s.Word(c.Car()) == word {
			return c
		}
	}
	for c := range s.Cells(list) {
		if s.Respell(c, []string{word}) {
			return c
		}
	}
	Reject("MISSING "+word, sexp.Nil())
	return nil
}

// Between returns the elements of a list from one cell up to another, or to the end.
func (s Scope) Between(from, to *sexp.Cell) (elements []sexp.Value) {
	for c := range s.Cells(from.Value()) {
		if c == to {
			break
		}
		elements = append(elements, c.Car())
	}
	return elements
}

// Mentions reports whether atom occurs anywhere in x.
func (s Scope) Mentions(x, atom sexp.Value) bool {
	for c := range s.Cells(x) {
		if c.Cdr() == atom || s.Inner().Mentions(c.Car(), atom) {
			return true
		}
	}
	return x == atom
}
