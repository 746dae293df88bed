package spell

import (
	"iter"
	"slices"

	"lispx/interp"
	"lispx/interp/sexp"
)

// The spelling lists. Each holds its permanent words, NIL, and its temporary
// words, newest first.
const (
	appliedFunctions = "SPELLINGS1"
	calledFunctions  = "SPELLINGS2"
	variables        = "SPELLINGS3"
	userWords        = "USERWORDS"
)

type standardList struct {
	name      string
	temporary int
	initial   string
}

func standardLists() []standardList {
	return []standardList{
		{appliedFunctions, 30, "DEFINEQ BREAK UNBREAK TRACE MAKEFILE EDITF EDITV EDITP LOAD PP PRETTYPRINT"},
		{calledFunctions, 30,
			`ADD1 AND APPEND ASSOC COND CONS COPY EQ EQUAL ERROR ERSETQ EVAL FUNCTION GETD GETP GO GREATERP
			IGREATERP ILESSP IPLUS ITIMES LENGTH LESSP LIST LISTP MAPC MAPCAR MAPCONC MEMB MEMBER NCONC NCONC1 NEQ
			NLISTP NLSETQ NULL NUMBERP OR PLUS PRINT PRIN1 PROG PROGN PUT QUOTE READ RETURN REVERSE RPLACA RPLACD
			SELECTQ SETQ SUB1 TERPRI TIMES ZEROP APPLY ATOM CAADR CADAR CADDR CADR CDAR CDDR LAST MINUS MINUSP PACK
			PUTD SUBST UNPACK`},
		{variables, 30, "EDITMACROS BREAKMACROS BROKENFNS ADVISEDFNS"},
		{userWords, 60, ""},
	}
}

// NoteFunction notes a function that the user has defined or referred to. It
// becomes LASTWORD.
func NoteFunction(m *interp.Machine, name sexp.Value) {
	note(m, calledFunctions, name, false)
	NoteWord(m, name)
}

// NoteVariable notes a variable that the user has set or referred to. It becomes
// LASTWORD.
func NoteVariable(m *interp.Machine, name sexp.Value) {
	note(m, variables, name, false)
	NoteWord(m, name)
}

// NoteWord adds a name to USERWORDS only. It becomes LASTWORD.
func NoteWord(m *interp.Machine, name sexp.Value) {
	if note(m, userWords, name, false) {
		m.Unlogged(func() { m.SetVar("LASTWORD", name) })
	}
}

// NoteCall notes for good the function of a typed form, or of an input in apply
// format. LASTWORD stays as it is.
func NoteCall(m *interp.Machine, name sexp.Value, applyFormat bool) {
	if applyFormat {
		note(m, appliedFunctions, name, true)
	} else {
		note(m, calledFunctions, name, true)
	}
}

func note(m *interp.Machine, list string, name sexp.Value, permanent bool) bool {
	if name.Symbol() == nil || !isSet(m, "DWIMFLG") {
		return false
	}
	m.Unlogged(func() {
		if !m.Var(list).IsCell() {
			m.SetVar(list, m.List(sexp.Nil()))
		}
		add(m, m.Var(list), name, permanent, m.Var("#"+list))
	})
	return true
}

// add puts a word on a spelling list, in place. Limit, if it is a number, bounds
// the temporary section.
func add(m *interp.Machine, list, word sexp.Value, permanent bool, limit sexp.Value) {
	for c := range m.Cells(list) { // most inputs name only what is in the permanent section already
		if c.Car() == word {
			return
		} else if c.Car().IsNil() {
			break
		}
	}
	words := m.Elements(list)
	divide := slices.Index(words, sexp.Nil())
	if divide < 0 {
		divide, words = len(words), append(words, sexp.Nil())
	}
	if i := slices.Index(words, word); i > divide {
		words = slices.Delete(words, i, i+1)
	}
	if permanent {
		words = slices.Insert(words, divide, word)
	} else {
		words = slices.Insert(words, divide+1, word)
	}
	if n, ok := limit.Int64(); ok && !permanent && n >= 0 && n < int64(len(words)-divide-1) {
		words = words[:divide+1+int(n)]
	}
	refill(m, list.Cell(), words)
}

// promote moves a respelling to the front of a list that has it.
func promote(m *interp.Machine, list, word sexp.Value) {
	words := m.Elements(list)
	if i := slices.Index(words, word); i > 0 {
		for j, c := 0, list.Cell(); j <= i; j, c = j+1, c.Next() {
			m.SetCar(c, words[(i+j)%(i+1)])
		}
	}
}

// refill makes the list that starts at c hold words, of which there is at least one.
func refill(m *interp.Machine, c *sexp.Cell, words []sexp.Value) {
	for ; len(words) > 1 && c.Next() != nil; c, words = c.Next(), words[1:] {
		m.SetCar(c, words[0])
	}
	m.SetCar(c, words[0])
	m.SetCdr(c, m.List(words[1:]...))
}

// names yields the words on a Lisp list. An element that is a list stands for
// its first element, as on the lists of macros.
func names(m *interp.Machine, list sexp.Value) iter.Seq[string] {
	return func(yield func(string) bool) {
		for c := range m.Cells(list) {
			word := c.Car()
			if word.IsCell() {
				word = word.Car()
			}
			if s := word.Symbol(); s != nil && !yield(s.Name()) {
				return
			}
		}
	}
}
