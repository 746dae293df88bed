package lib

import (
	"slices"
	"strings"
	"unicode/utf8"

	"lispx/interp/sexp"
)

// A readTable says what part each character plays for RATOM and its kin. It is Lisp
// data, so that UNDO and images cover it: an array tagged READTABLEP, around a hash
// array that links codes to the names of classes, or to the lists that define macros.
type readTable struct {
	m     *machine
	datum value
}

const readTableTag = "READTABLEP"

// The classes that matter to RATOM. A parenthesis and the like counts as a break.
const (
	breakClass     = "BREAKCHAR"
	separatorClass = "SEPRCHAR"
	escapeClass    = "ESCAPE"
	letterClass    = "OTHER"
)

const (
	initialBreaks     = `"()[]`
	initialSeparators = "\t\n\f\r\x1f "
)

// structuralClass returns what the reader makes of a class of break with a meaning
// of its own, and otherwise Letter.
func structuralClass(class value) sexp.Class {
	if class.Symbol() == nil {
		return sexp.Letter
	}
	return map[string]sexp.Class{
		"STRINGDELIM": sexp.StringQuote, "LEFTPAREN": sexp.Open, "RIGHTPAREN": sexp.Close,
		"LEFTBRACKET": sexp.OpenBracket, "RIGHTBRACKET": sexp.CloseBracket,
	}[class.Symbol().Name()]
}

// initialClass returns the class that a character has in a new table.
func initialClass(c rune) string {
	switch i := strings.IndexRune(initialBreaks, c); {
	case i >= 0:
		return []string{"STRINGDELIM", "LEFTPAREN", "RIGHTPAREN", "LEFTBRACKET", "RIGHTBRACKET"}[i]
	case strings.ContainsRune(initialSeparators, c):
		return separatorClass
	case c == '%':
		return escapeClass
	}
	return letterClass
}

func newReadTable(m *machine) readTable {
	t := readTable{m, m.NewArray(1, m.NewHashArray(0), m.Intern(readTableTag))}
	for _, c := range initialBreaks + initialSeparators + "%" {
		t.set(c, m.Intern(initialClass(c)))
	}
	return t
}

func isReadTable(v value) bool {
	array := v.Array()
	return array != nil && array.Tag().Is(readTableTag) && array.Len() == 1 && array.At(0).HashArray() != nil
}

// tableArg takes anything else for the primary table, since in 1973 a flag stood there.
func (t *readState) tableArg(v value) readTable {
	switch {
	case isReadTable(v):
		return readTable{t.m, v}
	case v == t.m.T:
		return t.system
	case v.Is("ORIG"):
		return newReadTable(t.m)
	}
	return t.primary
}

func (t readTable) classes() *sexp.HashArray {
	if !isReadTable(t.datum) {
		sexp.Failf(sexp.ErrIllegalArg, t.datum, "this read table has been overwritten")
	}
	return t.datum.Array().At(0).HashArray()
}

// class returns NIL for a letter.
func (t readTable) class(c rune) value { return t.classes().Get(sexp.Int(c)) }

func (t readTable) set(c rune, class value) {
	t.m.SetLink(t.classes(), sexp.Int(c), only(!class.Is(letterClass), class))
}

func (t readTable) is(c rune, name string) bool {
	class := t.class(c)
	if name != breakClass || class.IsNil() {
		return class.Is(name)
	}
	return class.Is(name) || structuralClass(class) != sexp.Letter || class.IsCell() && !t.leadsOnly(class)
}

// all returns the characters of a class, in order.
func (t readTable) all(name string) (chars []rune) {
	for code := range t.classes().Links() {
		if c := codeArg(code); t.is(c, name) {
			chars = append(chars, c)
		}
	}
	slices.Sort(chars)
	return chars
}

// setAll is SETBRK and SETSEPR.
func (t readTable) setAll(name string, list, flag value) value {
	m := t.m
	var chars []rune
	if list == m.T {
		chars = newReadTable(m).all(name)
	} else {
		chars = characterList(m, list)
	}
	var dropped []rune
	switch flag {
	case sexp.Nil():
		dropped = slices.DeleteFunc(t.all(name), func(c rune) bool { return slices.Contains(chars, c) })
	case sexp.Int(0):
		chars, dropped = nil, chars
	case sexp.Int(1):
	default:
		sexp.Failf(sexp.ErrIllegalArg, flag, "give NIL, 0 or 1")
	}
	for _, c := range dropped {
		if t.is(c, name) {
			t.set(c, sexp.Nil())
		}
	}
	for _, c := range chars {
		t.join(c, name)
	}
	return sexp.Nil()
}

// join puts a character in a class. A parenthesis that becomes a break is one again.
func (t readTable) join(c rune, name string) {
	switch {
	case t.is(c, name):
	case name == breakClass && strings.ContainsRune(initialBreaks, c):
		t.set(c, t.m.Intern(initialClass(c)))
	default:
		t.set(c, t.m.Intern(name))
	}
}

func (t readTable) setEscape(on bool) (was bool) {
	was = t.is('%', escapeClass)
	if on != was {
		t.set('%', only(on, t.m.Intern(escapeClass)))
	}
	return was
}

// syntax returns the dialect's own with the table's macros and escapes, and if
// asked with its breaks and separators too.
func (t readTable) syntax(delimiters bool) *sexp.Syntax {
	syntax := *t.m.Dialect.Syntax
	for c := range rune(utf8.RuneSelf) {
		switch class, usual := t.class(c), syntax.Classes[c]; {
		case class.IsCell() && t.leadsOnly(class):
			syntax.Classes[c] = sexp.LeadingMacro
		case class.IsCell():
			syntax.Classes[c] = sexp.Macro
		case class.Is(escapeClass):
			syntax.Classes[c] = sexp.Escape
		case !delimiters && usual != sexp.Escape:
		case class.Is(separatorClass):
			syntax.Classes[c] = sexp.Space
		case class.Is(breakClass):
			syntax.Classes[c] = sexp.Single
		default:
			syntax.Classes[c] = structuralClass(class)
		}
	}
	syntax.NoDots = delimiters && t.is('.', breakClass)
	return &syntax
}

// leadsOnly reports whether a macro character is a letter inside an atom.
func (t readTable) leadsOnly(macro value) bool {
	return t.m.Memb(t.m.Intern("FIRST"), macro) != nil || t.m.Memb(t.m.Intern("ALONE"), macro) != nil
}

// expand returns what READ is to take in place of a macro character.
func (t readTable) expand(c rune, f *File) []value {
	m, macro := t.m, t.class(c)
	if macro.Car().Is("INFIX") {
		sexp.Failf(sexp.ErrIllegalArg, characterAtom(m, c), "READ cannot run an INFIX macro")
	}
	v := m.Call(m.Last(macro).Value().Car(), f.name, t.datum)
	if macro.Car().Is("SPLICE") {
		return m.Elements(v)
	}
	return []value{v}
}

// readState is the user's tables of characters, and what RATEST tells.
type readState struct {
	*Streams
	system, primary readTable // they are one, until SETREADTABLE

	afterSeparator, wasBreak, hadEscape bool
}

func newReadState(s *Streams) *readState {
	initial := newReadTable(s.m)
	return &readState{Streams: s, system: initial, primary: initial}
}
