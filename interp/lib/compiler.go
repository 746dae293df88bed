package lib

import (
	"path/filepath"
	"slices"
	"strings"

	"lispx/interp"
	"lispx/interp/internal/arith"
	"lispx/interp/internal/need"
	"lispx/interp/sexp"
)

// A compiler checks functions and files, which it reaches through its streams.
type compiler struct{ *Streams }

// Every function already runs at full speed, so compiling makes no machine code.
// It checks definitions and reports as the compiler did, and a compiled file
// holds them as lists.
func compilerTable(s compiler) table {
	return table{
		{Name: "COMPILE", Args: "FNS FLG",
			Help: "Checks functions as the compiler did, and prints their free variables; they stay EXPRs.",
			Fn: func(m *machine, a []value) value {
				s.compileFunctions(m, asList(m, a[0]), a[1])
				return asList(m, a[0])
			}},
		{Name: "BLOCKCOMPILE", Args: "NAME FNS ENTRIES FLG", Fn: s.compileBlock,
			Help: "As COMPILE, for the functions of a block; returns its entries."},
		{Name: "COMPILE1", Args: "NAME DEF", Fn: compileDefinition,
			Help: "Checks DEF as COMPILE does, and defines NAME by it unless STRF is NIL."},
		{Name: "COMPSET", Args: "FILE",
			Help: "Sets STRF and LCFIL from any answers to the compiler's questions that were typed ahead.",
			Fn:   func(m *machine, a []value) value { s.takeAnswers(m, a[0].IsNil()); return sexp.Nil() }},
		{Name: "TCOMPL", Reach: interp.Unrepeatable, Args: "FILES", Fn: s.compileEachFile,
			Help: "Checks the functions in each file, and writes it as FILE.COM for LOAD; returns those names."},
		{Name: "BCOMPL", Reach: interp.Unrepeatable, Args: "FILES CFILE",
			Help: "As TCOMPL, but writes one file: CFILE, or else the first FILE.COM.",
			Fn:   func(m *machine, a []value) value { return s.compileFiles(m, a[0], a[1]) }},
		{Name: "RECOMPILE", Reach: interp.Unrepeatable, Args: "FILE CFILE FNS", Fn: s.recompile,
			Help: "As TCOMPL for one file, which it takes whole; returns the name of FILE.COM."},
		{Name: "BRECOMPILE", Reach: interp.Unrepeatable, Args: "FILES CFILE FNS", Fn: s.recompile,
			Help: "As BCOMPL, writing the first FILE.COM."},
		{Name: "DECLARE", Args: "FORM...", Quoted: true, Template: "NIL",
			Help: "The first FORM, not evaluated. TCOMPL and its kin evaluate the forms.",
			Fn:   func(_ *machine, a []value) value { return a[0].Car() }},
		{Name: "RELINK", Args: "FN", Help: "Returns FN. Every call already reaches the newest definition.",
			Fn: func(_ *machine, a []value) value { return a[0] }},
		{Name: "TRAPCOUNT", Args: "N", Fn: countTraps(),
			Help: "What it was last set to, since no free variable ever traps here."},
	}
}

func countTraps() function {
	count := 0
	return func(_ *machine, a []value) value {
		count = arith.Int(orElse(a[0], sexp.Int(count)))
		return sexp.Int(count)
	}
}

// takeAnswers asks nothing, so that no program stops here. It takes the answers
// that a program has put in the input buffer, which would otherwise be evaluated.
func (s compiler) takeAnswers(m *machine, wantsFile bool) {
	yes, no := []string{"Y", "YES", "T"}, []string{"N", "NO", "NIL"}
	listing, ok := nextAnswer(m, slices.Concat(yes, no, []string{"1", "2", "S", "F", "ST", "STF"}))
	if !ok {
		return
	}
	switch listing {
	case "S":
	case "F", "ST", "STF":
		m.SetVar("STRF", m.Bool(listing != "F"))
	default:
		if !slices.Contains(no, listing) {
			nextAnswer(m, nil) // the file for a listing, of which there is none
		}
		redefine, _ := nextAnswer(m, slices.Concat(yes, no))
		if m.SetVar("STRF", m.Bool(slices.Contains(yes, redefine))); slices.Contains(yes, redefine) {
			nextAnswer(m, slices.Concat(yes, no)) // the lists are always saved
		}
	}
	if wantsFile {
		file, ok := nextAnswer(m, nil)
		m.SetVar("LCFIL", only(ok && !slices.Contains(no, file), m.Intern(file)))
	}
}

// nextAnswer takes the next word that was typed ahead, if it is among the
// choices. With none, any atom will do.
func nextAnswer(m *machine, choices []string) (word string, ok bool) {
	const blanks = " \t\r\n"
	rest := strings.TrimLeft(m.Terminal.Pending(), blanks)
	if word = rest; strings.ContainsAny(rest, blanks) {
		word = rest[:strings.IndexAny(rest, blanks)]
	}
	rest, word = strings.TrimLeft(rest[len(word):], blanks), strings.ToUpper(word)
	if word == "" || strings.ContainsAny(word, initialBreaks) || choices != nil && !slices.Contains(choices, word) {
		return "", false
	}
	m.Terminal.SetPending(rest)
	return word, true
}

func compileDefinition(m *machine, a []value) value {
	name, def := symbolArg(a[0]), need.Cell(a[1]).Value()
	if checkDefinition(m, a[0], def) && !m.Var("STRF").IsNil() {
		Define(m, name, def)
	}
	return a[0]
}

// sourceOf returns the list that defines a function, which it also unbreaks.
func sourceOf(m *machine, name value) value {
	unbreak(m, name)
	if def := definitionOf(m, name); def.IsCell() {
		return def
	}
	return m.Prop(name, m.Intern("EXPR"))
}

func (s compiler) compileFunctions(m *machine, names, leaveOpen value) {
	s.takeAnswers(m, true)
	var entries sexp.Builder
	for c := range m.Cells(names) {
		name := c.Car()
		def := sourceOf(m, name)
		if !checkDefinition(m, name, def) {
			continue
		}
		if def != definitionOf(m, name) && !m.Var("STRF").IsNil() {
			Define(m, name.Symbol(), def)
		}
		entries.Add(&m.Heap, m.List(name, def))
	}
	if file := m.Var("LCFIL"); !file.IsNil() {
		if !leaveOpen.IsNil() {
			file = m.List(file)
		} else {
			m.SetVar("LCFIL", sexp.Nil()) // the next call is not to overwrite it
		}
		s.writeFile(m, []value{m.List(m.Cons(m.Intern("DEFINEQ"), entries.List())), file})
	}
}

func (s compiler) compileBlock(m *machine, a []value) value {
	name, names, entries := a[0], asList(m, orElse(a[1], a[0])), a[2]
	for c := range m.Cells(asList(m, orElse(entries, name))) {
		if m.Memb(c.Car(), names) == nil {
			sexp.Fail(sexp.ErrUser, m.Cons(c.Car(), m.NewString("NOT ON BLKFNS")))
		}
	}
	for c := range m.Cells(names) {
		if !sourceOf(m, c.Car()).IsCell() {
			sexp.Fail(sexp.ErrUser, m.Cons(c.Car(), m.NewString("NOT COMPILEABLE")))
		}
	}
	s.compileFunctions(m, names, a[3])
	return orElse(entries, name)
}

func (s compiler) compileEachFile(m *machine, a []value) value {
	return oneOrEach(m, asList(m, orElse(a[0], m.List(a[0]))),
		func(file value) value { return s.compileFiles(m, file, sexp.Nil()) })
}

func (s compiler) recompile(m *machine, a []value) value { return s.compileFiles(m, a[0], sexp.Nil()) }

// compileFiles writes its output only once it has read and checked everything.
func (s compiler) compileFiles(m *machine, files, output value) value {
	s.takeAnswers(m, false)
	var forms sexp.Builder
	for c := range m.Cells(asList(m, orElse(files, m.List(files)))) {
		if path, _ := s.Path(c.Car()); output.IsNil() {
			output = m.Intern(compiledName(path))
		}
		for form := range m.Cells(s.readFile(m, []value{c.Car()})) {
			evaluateDeclarations(m, form.Car(), &forms)
			forms.Add(&m.Heap, form.Car())
		}
	}
	for c := range m.Cells(forms.List()) {
		for _, d := range m.Dialect.Defines(m, []value{c.Car()}) {
			if !d.Variable {
				compileFromFile(m, d.Name, d.Get(&m.Heap))
			}
		}
	}
	defer s.setNumberFormat(s.numbers)
	s.setNumberFormat(numberFormat{})
	defer swapSetting(&m.Terminal.Radix, swapSetting(&m.Terminal.Radix, sexp.Int(10)))
	return s.writeFile(m, []value{forms.List(), output})
}

// compiledName is the name without its folder and extension, and then COM.
func compiledName(path string) string {
	name, _, _ := strings.Cut(filepath.Base(path), ".")
	return name + ".COM"
}

// compileFromFile leaves a definition in memory alone unless STRF is T, since
// it may be newer than the file's.
func compileFromFile(m *machine, name *sexp.Symbol, def value) {
	store := m.Var("STRF")
	if checkDefinition(m, name.Atom(), def) &&
		(store == m.T || !store.IsNil() && definitionOf(m, name.Atom()).IsNil()) {
		Define(m, name, def)
	}
}
