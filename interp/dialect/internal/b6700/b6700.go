// Package b6700 is LISP 1.6 for the Burroughs B-6700, from the National
// University of Mexico.
//
// Its top level reads pairs: a function and the list of its arguments. A
// function's definition counts as the first element of its property list; it is
// kept in the function cell, and CDR and REPLACD of an atom show it in that place.
// Its editor and its breaks belong to the packages that own those tools.
package b6700

import (
	"slices"
	"strings"

	"lispx/interp"
	"lispx/interp/dialect/internal/kit"
	"lispx/interp/lib"
	"lispx/interp/sexp"
)

// New returns the dialect for one machine, and what installs its library there.
func New() (*interp.Dialect, func(*interp.Machine, *lib.Streams)) {
	f := &functions{usual: interp.Interlisp(), parameters: map[*sexp.Symbol]bool{}}
	return &interp.Dialect{
		Name: "b6700", NilName: "NIL", TrueName: "T", Syntax: syntax(), NilHasParts: true, WideIntegers: true,
		Definition: f.usual.Definition, SetDefinition: f.setDefinition, Resolve: f.resolve,
		Conversation: interp.Conversation{
			Reading: interp.ReadsPairs, Prompt: "* ", FoldsTyping: true, Card: endCard, Form: pairForm,
			Show: kit.ShowPlain, Message: kit.Message,
		},
		Source: source(), Features: interp.CharacterEditor | interp.EntryBreaks,
	}, install
}

func install(m *interp.Machine, streams *lib.Streams) {
	library := kit.Interlisp(streams)
	table := slices.Concat(
		library.Borrow(`QUOTE COND AND OR PROGN PROG1 SETQQ SELECTQ GO RETURN EVAL CONS LIST
			ATOM=NLISTP NULL NOT EQ NEQ EQP EQUAL MEMB MEMBER ASSOC=SASSOC REMOVE GETP PUT REMPROP DEFLIST PACK`),
		kit.Compositions(4, partOfAtom), functionTable(library), assignments(library), control(library), lists(library),
		numbers(), arrays(), interp.Reaching(interp.Outside, inputOutput(m, streams)),
		kit.LeftOut("the operator's console", "ACCEPT DISPLAY"),
		kit.LeftOut("the B-6700's file attributes", "READATT SETATT"),
		kit.LeftOut("the B-6700's memory and its library of dumps", "DUMP SYSFILES"),
	)
	for i := range table {
		table[i].SkipsExtras = true
	}
	m.Define(table...)
	evaluateLabels(m)
	for name, char := range map[string]string{
		"ARROW": "←", "BLANK": " ", "COMMA": ",", "DASH": "-", "DOLLAR": "$", "DOT": ".", "LBRACK": "[", "LPAR": "(",
		"PLUSS": "+", "RBRACK": "]", "RPAR": ")", "SLASH": "/", "STAR": "*",
	} {
		m.SetVar(name, m.Intern(char))
	}
	kit.BreakOnlyOnRequest(m, func(*interp.Fault) interp.Resume {
		if !m.Var(bakgag).IsNil() {
			m.Abort()
		}
		return interp.Resume{}
	})
}

// endCard ends the run at ?END.
func endCard(m *interp.Machine, line string) bool {
	if strings.EqualFold(strings.ReplaceAll(strings.TrimSpace(line), " ", ""), "?END") {
		m.Quit()
	}
	return false
}

// pairForm quotes the arguments, unless the function takes them unevaluated.
func pairForm(m *interp.Machine, input []sexp.Value) sexp.Value {
	callee, _ := m.Dialect.Resolve(m, input[0])
	if p := callee.Primitive; !input[1].IsCell() || callee.Quoted || p != nil && (p.Quoted || p.Expand != nil) {
		return m.Cons(input[0], input[1])
	}
	var form sexp.Builder
	form.Add(&m.Heap, input[0])
	for c := range m.Cells(input[1]) {
		form.Add(&m.Heap, m.List(m.Intern("QUOTE"), c.Car()))
	}
	return form.List()
}
