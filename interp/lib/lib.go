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

// Primitives returns the functions of 1973 for one machine, which does its input
// and output through streams. An entry works in any dialect, and under any name
// unless its Op is OpCxr.
func Primitives(streams *Streams) []interp.Primitive {
	return slices.DeleteFunc(allTables(streams, newStackPointers()), func(p interp.Primitive) bool {
		return p.Later && p.Name != "BQUOTE" // which is syntax in any dialect that reads it
	})
}

func outside(t table) table { return interp.Reaching(interp.Outside, t) }

func allTables(s *Streams, stack *stackPointers) table {
	input := newReadState(s)
	return withQuicks(slices.Concat(
		cellTable(), predicateTable(), variableTable(), resetTable(), searchTable(),
		listTable(), tailTable(), setTable(), substitutionTable(), sortTable(), comparisonTable(s),
		propertyTable(), hashTable(s),
		definitionTable(), typedDefinitionTable(), functionTable(), evaluationTable(), formTable(), backquoteTable(),
		atomTable(), stringTable(), characterCodeTable(),
		arrayTable(), dimensionedTable(), datatypeTable(), storageTable(s),
		mappingTable(), stackTable(stack),
		integerTable(), bitTable(), floatTable(), mixedTable(), elementaryTable(), randomTable(),
		outside(fileTable(s)), fileNameTable(), outside(folderTable(folders{s})), outside(inputTable(input)),
		outside(characterClassTable(input)),
		printTable(s), columnTable(s), outside(graphTable(s)), outside(dribbleTable(s)), outside(questionTable()),
		outside(settingTable(s)), outside(bufferTable(&buffers{Streams: s})),
		errorTable(), compilerTable(compiler{s}), macroTable(), measureTable(), outside(dateTable()), systemTable(),
		machineBoundTable(), ignoredTable(),
	))
}

// Install defines the library in m. It wraps the hooks that m has by then.
func Install(m *interp.Machine, streams *Streams) {
	var laterNames sexp.Builder
	define := func(entries table) {
		for i, p := range entries {
			if p.Later {
				if !m.BuiltIn(p.Name).IsNil() {
					continue // a tool has a fuller one
				}
				laterNames.Add(&m.Heap, m.Intern(p.Name))
			}
			m.Define(entries[i : i+1]...)
		}
	}
	stack := newStackPointers()
	define(allTables(streams, stack))
	define(synonymTable(m))
	m.SetVar("LATERFNS", laterNames.List())
	installVariables(m)
	installErrorTypes(m, stack)
	installMacros(m)
}
