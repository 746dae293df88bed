package lib

import (
	"slices"

	"lispx/interp"
	"lispx/interp/sexp"
)

// Read tables serve a program's own reading. LOAD and the prompt do not look at them.
func characterClassTable(t *readState) table {
	return later(table{
		{Name: "READTABLEP", Args: "X", Fn: itself(isReadTable), Help: "X if it is a read table."},
		{Name: "GETREADTABLE", Args: "RDTBL", Help: "The primary read table, or for T the system's.",
			Fn: func(_ *machine, a []value) value { return t.tableArg(a[0]).datum }},
		{Name: "SETREADTABLE", Reach: interp.Outside, Args: "RDTBL",
			Help: "Makes RDTBL the primary read table; returns the previous one.",
			Fn: func(_ *machine, a []value) value {
				previous := t.primary
				t.primary = t.tableArg(a[0])
				return previous.datum
			}},
		{Name: "COPYREADTABLE", Args: "RDTBL", Help: "A copy of a read table, or for ORIG a new one.",
			Fn: func(m *machine, a []value) value { return newReadTable(m).imitate(t.tableArg(a[0])) }},
		{Name: "RESETREADTABLE", Reach: interp.Outside, Args: "RDTBL FROM",
			Help: "Makes RDTBL the same as the read table FROM.",
			Fn:   func(_ *machine, a []value) value { return t.tableArg(a[0]).imitate(t.tableArg(a[1])) }},
		{Name: "GETSYNTAX", Args: "CHAR RDTBL", Fn: t.syntaxOf,
			Help: "The class of CHAR in a read table, or the characters of a class."},
		{Name: "SETSYNTAX", Reach: interp.Outside, Args: "CHAR CLASS RDTBL", Fn: t.setSyntax,
			Help: "Gives CHAR a class such as BREAK, SEPR, OTHER, (MACRO FN) or (SPLICE FN); returns the old one."},
		{Name: "SYNTAXP", Args: "CODE CLASS RDTBL", Help: "T if the character with that code is of that class.",
			Fn: func(m *machine, a []value) value {
				characters, c, name := t.tableArg(a[2]), codeArg(a[0]), className(m, a[1])
				return m.Bool(characters.is(c, name) || name == letterClass && characters.class(c).IsNil())
			}},
		{Name: "SKIPSEPRS", Reach: interp.Outside, Args: "FILE RDTBL", Fn: t.skipSeparators,
			Help: "Reads past separators; returns the next character, or NIL at the end."},
	})
}

func (t readTable) imitate(model readTable) value {
	classes := t.m.NewHashArray(0)
	for code, class := range model.classes().Links() {
		t.m.SetLink(classes.HashArray(), code, class)
	}
	t.m.SetElement(t.datum.Array(), 0, classes)
	return t.datum
}

// className returns "" for what names no class.
func className(m *machine, v value) string {
	switch {
	case v.Is("BREAK"):
		return breakClass
	case v.Is("SEPR"):
		return separatorClass
	case structuralClass(v) != sexp.Letter ||
		slices.ContainsFunc([]string{breakClass, separatorClass, escapeClass, letterClass}, v.Is):
		return printName(m, v, false)
	}
	return ""
}

func (t *readState) syntaxOf(m *machine, a []value) value {
	characters := t.tableArg(a[1])
	if name := className(m, a[0]); name != "" {
		return listCharacters(m, characters.all(name), characterCode)
	}
	return orElse(characters.class(characterArg(m, a[0])), m.Intern(letterClass))
}

func (t *readState) setSyntax(m *machine, a []value) value {
	c, class, characters := characterArg(m, a[0]), a[1], t.tableArg(a[2])
	old := orElse(characters.class(c), m.Intern(letterClass))
	switch {
	case className(m, class) != "":
		characters.join(c, className(m, class))
	case class.Cdr().IsCell() && slices.ContainsFunc([]string{"MACRO", "SPLICE", "INFIX"}, class.Car().Is):
		characters.set(c, class)
	case class.IsNil() || class == m.T || class.Is("ORIG") || isReadTable(class):
		characters.set(c, t.tableArg(class).class(c))
	case class.IsNumber() || class.Symbol() != nil && len(charactersOf(m, class, false)) == 1:
		characters.set(c, characters.class(characterArg(m, class)))
	case slices.ContainsFunc([]string{
		"CHARDELETE", "DELETECHAR", "LINEDELETE", "DELETELINE", "WORDDELETE", "RETYPE", "CTRLV",
		"CNTRLV", "EOL", "NONE",
	}, class.Is):
		// These are a terminal table's, and the console does its own editing.
	default:
		sexp.Failf(sexp.ErrIllegalArg, class, "it is no class of characters")
	}
	return old
}

func (t *readState) skipSeparators(m *machine, a []value) value {
	f, characters := t.Input(a[0]), t.tableArg(a[1])
	for c, ok := f.next(); ok; c, ok = f.next() {
		if !characters.is(c, separatorClass) {
			f.back()
			return characterAtom(m, c)
		}
	}
	return sexp.Nil()
}
