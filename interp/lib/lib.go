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

	"lispx/interp"
	"lispx/interp/sexp"
)

// Primitives returns the library's table for one machine, which does its input
// and output through streams. An entry works in any dialect, and under any name
// unless its Op is OpCxr.
func Primitives(streams *Streams) []interp.Primitive { return allTables(streams, newStackPointers()) }

func allTables(s *Streams, stack *stackPointers) table {
	return slices.Concat(
		cellTable(), predicateTable(), variableTable(), searchTable(),
		listTable(), tailTable(), setTable(), substitutionTable(), sortTable(),
		propertyTable(), hashTable(s),
		definitionTable(), functionTable(), evaluationTable(),
		atomTable(), stringTable(), arrayTable(),
		mappingTable(), stackTable(stack),
		integerTable(), floatTable(), mixedTable(), elementaryTable(), randomTable(),
		fileTable(s), readTable(newReadState(s)), printTable(s),
		errorTable(),
	)
}

// Install defines the library in m. It wraps the hooks that m has by then.
func Install(m *interp.Machine, streams *Streams) {
	stack := newStackPointers()
	m.Define(allTables(streams, stack)...)
	installVariables(m)
	installErrorTypes(m, stack)
	installLater(m, streams)
}

func installVariables(m *machine) {
	for _, v := range []struct {
		name    string
		initial value
	}{
		{"DFNFLG", sexp.Nil()},
		{"ERRORTYPELST", sexp.Nil()},
		{"GENNUM", sexp.Int(firstGenNum)},
		{"HELPFLAG", m.T},
		{"RANDSTATE", m.Cons(sexp.Int(0), sexp.Int(0))},
		{"SYSHASHARRAY", m.List(m.NewHashArray(systemHashSize))},
	} {
		m.SetVar(v.name, v.initial)
	}
}
