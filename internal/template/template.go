// Package template is the notation in which a special form says what its parts are:
// evaluated, bound, set, labels or data. Built-ins write it in their table entries
// and users give it to SETTEMPLATE, in the words that Masterscope had for it.
//
// A template has one item for each argument. An argument without an item is data.
//
//	NIL        is not evaluated
//	DATA       is a constant, and is laid out as one
//	EVAL       a form whose value is used
//	EFFECT     a form of a body
//	TEST       a form that decides whether the forms after it run
//	FUNCTION   a form whose value is called, so that a quoted name in it is a function
//	CALL       a function's name or a LAMBDA expression, not evaluated
//	SET        a variable that is set
//	VAR        a variable that is bound, for all the arguments that follow
//	INIT       a first value, which sees none of the form's variables
//	INIT*      one that sees the variables before its own
//	BIND       a VAR, or a list of them, each alone or as (VAR INIT); BIND* has INIT*
//	STATEMENT  an EFFECT, or if it is an atom a label
//	GO         a label that is gone to
//	BQUOTE     data, but for what follows a comma
//	(item...)  a list with a template of its own
//	(IF LISTP a b)  a for a list, and b for an atom
//	.. item    the item for any number of arguments; the items after it match the last ones
//	... item...  the remaining items, over and over
//	+NAME      takes no argument: the form binds NAME without mentioning it
//
// Alternatives stand between bars, and the first that fits is taken. Three things can
// keep one from fitting: a VAR where there is no variable, =a/b where there is neither
// of those words, and $ where the list goes on.
package template

import (
	"iter"
	"slices"

	"lispx/interp/sexp"
)

// A Role is what an expression is to the code around it.
type Role uint8

// The roles.
const (
	Data      Role = iota
	Argument       // a form whose value is used
	Statement      // a form of a body
	Test           // a form that decides whether those after it run
	Applied        // a form whose value is called
	Function       // the name of a function, or a LAMBDA expression
	Macro          // the name of a macro, at the head of its call
	Keyword        // a word that is syntax, such as LAMBDA
	Bound          // a variable, where it is bound
	Assigned       // a variable, where it is set
	Label          // where it stands among statements
	Jump           // a label, where it is gone to
	Variables      // a list of variables to bind, or one of them with its first value
	Clause         // a list of a Test and a body
	Case           // a list of keys and a body
	Group          // any other list that has a template of its own
	Quasi          // a part of a backquote
)

// Evaluated reports whether an expression of the role is a form.
func (r Role) Evaluated() bool { return Argument <= r && r <= Applied }

// A Sight says which of the variables that a form binds one of its parts sees.
type Sight uint8

// The sights.
const (
	SeesAll Sight = iota
	SeesNone
	SeesEarlier // those before the variable whose first value it is
)

// A Part is what a template makes of one element.
type Part struct {
	Role     Role
	Sight    Sight
	Repeated bool      // its item stands for any number of elements
	Depth    uint8     // of a Quasi: how many backquotes are open inside the outermost
	List     *Template // for the elements of Variables, a Clause, a Case or a Group
}

// A Template gives a Part to each element of a list. It never changes once it is made.
type Template struct {
	Binds    bool     // it binds variables
	HasBody  bool     // a body follows, so the variables are for this list alone
	Labelled bool     // its statements may have labels, and RETURN leaves it
	Implicit []string // variables that it binds without mentioning them

	items     []item
	from, to  int // the items that repeat, or an empty range at the end
	closed    bool
	constant  bool
	otherwise *Template
}

type item struct {
	atom, list Part     // for an element of either kind
	words      []string // of which the element must be one
}

// Select returns the first alternative that fits a list, or else the last.
func (t *Template) Select(list sexp.Value) *Template {
	for t.otherwise != nil && !t.fits(list) {
		t = t.otherwise
	}
	return t
}

func (t *Template) fits(list sexp.Value) bool {
	for _, it := range t.items[:t.from] {
		x := list.Car()
		if it.list.Role == Bound && x.Symbol() == nil || it.words != nil && !slices.ContainsFunc(it.words, x.Is) {
			return false
		}
		list = list.Cdr()
	}
	return !t.closed || !list.IsCell()
}

// Parts yields the cells of a list with their parts. It raises no error, and gives
// up on a list that is circular.
func (t *Template) Parts(list sexp.Value) iter.Seq2[*sexp.Cell, Part] {
	return func(yield func(*sexp.Cell, Part) bool) { t.each(list, yield) }
}

// each is apart from Parts so that the closure there is inlined, and allocates nothing.
func (t *Template) each(list sexp.Value, yield func(*sexp.Cell, Part) bool) {
	t = t.Select(list)
	repeatsUntil := -1 // the index of the first element that the last items match
	if t.to < len(t.items) {
		for range list.Laps() {
			repeatsUntil++
		}
		repeatsUntil = max(t.from, repeatsUntil+1-(len(t.items)-t.to))
	}
	i := 0
	for c := range list.Laps() {
		if !yield(c, t.part(i, repeatsUntil, c.Car())) {
			return
		}
		i++
	}
}

func (t *Template) part(i, repeatsUntil int, x sexp.Value) Part {
	switch {
	case i < t.from:
	case repeatsUntil >= 0 && i >= repeatsUntil:
		i += t.to - repeatsUntil
	case t.from < t.to:
		i = t.from + (i-t.from)%(t.to-t.from)
	}
	switch {
	case i >= len(t.items):
		return Part{}
	case x.IsCell():
		return t.items[i].list
	}
	return t.items[i].atom
}

// First returns the role of the first argument, if that is an atom.
func (t *Template) First() Role { return t.part(0, -1, sexp.Nil()).Role }

// EndsFixed reports whether items follow the one that repeats, so that what an element
// is depends on how many come after it.
func (t *Template) EndsFixed() bool { return t.to < len(t.items) }

// Body says how a form is laid out: lead arguments stay with its head, and the rest
// are Statements, Labels among statements, Clauses or Data. For a form that is laid
// out as a call it returns Argument.
func (t *Template) Body() (rest Role, lead int) {
	if t.constant {
		return Data, 0
	}
	if t.to != t.from+1 {
		return Argument, 0
	}
	switch role := t.items[t.from].list.Role; {
	case t.Labelled:
		return Label, t.from
	case role == Clause || role == Case:
		return Clause, t.from
	case t.from > 0 && (role == Statement || t.Binds && role.Evaluated()):
		return Statement, t.from
	}
	return Argument, 0
}
