// Package lib is INTERLISP's library of built-in functions.
//
// Each file holds one topic: a table of primitives, and the code behind it.
// [Install] defines them all, and other dialects take the entries that suit them
// from [Primitives].
//
// The table of open files, [Streams], is here too. It exists in every dialect,
// and the packages that load and save programs go through it.
package lib

import (
	"slices"
	"strings"

	"lispx/interp"
	"lispx/interp/sexp"
)

// Primitives returns the library's table for one machine, which does its input
// and output through streams. An entry works in any dialect, and under any name
// unless its Op is OpCxr.
func Primitives(streams *Streams) []interp.Primitive {
	return allTables(newReadState(streams), newStackPointers())
}

func allTables(input *readState, stack *stackPointers) table {
	s := input.Streams
	return withQuicks(slices.Concat(
		cellTable(), predicateTable(), variableTable(), searchTable(),
		listTable(), tailTable(), setTable(), substitutionTable(), sortTable(), comparisonTable(s),
		propertyTable(), hashTable(s),
		definitionTable(), functionTable(), evaluationTable(),
		atomTable(), stringTable(), arrayTable(), storageTable(s),
		mappingTable(), stackTable(stack),
		integerTable(), floatTable(), mixedTable(), elementaryTable(), randomTable(),
		fileTable(s), inputTable(input), printTable(s), settingTable(s), bufferTable(&buffers{Streams: s}),
		errorTable(), compilerTable(s), macroTable(), measureTable(), machineBoundTable(),
	))
}

// Install defines the library in m. It wraps the hooks that m has by then.
func Install(m *interp.Machine, streams *Streams) {
	input, stack := newReadState(streams), newStackPointers()
	m.Define(allTables(input, stack)...)
	installVariables(m)
	installErrorTypes(m, stack)
	installMacros(m)
	installLater(m, input, stack)
}

// The properties that the system uses, and the variables that start as NIL. Old
// programs add to the compiler's lists, though only the first three count here.
const (
	systemProperties = "EXPR CODE SUBR LIST VALUE MACRO FILE FILEDATES BROKEN ADVISED ADVICE READVICE CLISPWORD BRKPOINTS BRKDUMMY ADVICEORDER"
	emptyVariables   = `GLOBALVARS NLAMA NLAML LAMS ALAMS SPECVARS LOCALFREEVARS RETFNS BLKAPPLYFNS BLKLIBRARY
		LINKFNS NOLINKFNS LINKEDFNS LAPFLG LSTFIL LCFIL SVFLG COMPILEUSERFN DWIMIFYCOMPFLG DFNFLG ERRORTYPELST`
)

// initially gives variables a value, unless a tool has set them already.
func initially(m *machine, names string, v value) {
	for name := range strings.FieldsSeq(names) {
		if _, ok := m.Intern(name).Symbol().Value(); !ok {
			m.SetVar(name, v)
		}
	}
}

func installVariables(m *machine) {
	initially(m, emptyVariables, sexp.Nil())
	initially(m, "SYSPROPS", m.Words(systemProperties))
	initially(m, "GENNUM", sexp.Int(firstGenNum))
	initially(m, "HELPFLAG", m.T)
	initially(m, "RANDSTATE", m.Cons(sexp.Int(0), sexp.Int(0)))
	initially(m, "STRF", m.Intern("NEW"))
	initially(m, "SYSHASHARRAY", m.List(m.NewHashArray(systemHashSize)))
}
