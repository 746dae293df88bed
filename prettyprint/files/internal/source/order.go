package source

import (
	"lispx/internal/kinds"
	"lispx/interp"
	"lispx/interp/sexp"
)

// A loadOrder says where in a text a new definition is loaded in time. Its numbers
// count inputs.
type loadOrder struct {
	firstFunction, lastFunction int
	lastDeclaration             int // of a record or a macro
	firstRun                    int // the first that may call one of the functions
	// changed has the last input that may change what an atom has, as (NCONC1 V X) does.
	changed map[*sexp.Symbol]int
}

// Placer returns a function that says which of some inputs a new definition is to precede.
func Placer(m *interp.Machine, inputs [][]sexp.Value) func(Key) int {
	return newLoadOrder(m, inputs).place
}

func (s *survey) loadOrder() loadOrder {
	inputs := make([][]sexp.Value, len(s.inputs))
	for i, in := range s.inputs {
		inputs[i] = in.Forms
	}
	return newLoadOrder(s.m, inputs)
}

func newLoadOrder(m *interp.Machine, inputs [][]sexp.Value) loadOrder {
	o := loadOrder{len(inputs), -1, -1, len(inputs), map[*sexp.Symbol]int{}}
	functions, passive := map[sexp.Value]bool{}, make([]bool, len(inputs))
	for i, input := range inputs {
		for k, d := range Definitions(m, input) {
			switch passive[i] = passive[i] || k == 0 && d.Holds(); d.Kind {
			case kinds.Function:
				o.firstFunction, o.lastFunction, functions[d.Name.Atom()] = min(o.firstFunction, i), i, true
			case kinds.Record, kinds.Macro:
				o.lastDeclaration = i
			}
		}
	}
	for i, input := range inputs {
		if input == nil {
			continue
		}
		form := m.InputForm(input)
		if !passive[i] && i > o.firstFunction && i < o.firstRun && mentions(m, form, functions, 0) {
			o.firstRun = i
		}
		target := form.Nth(1)
		if isQuoted(target) {
			target = target.Nth(1)
		}
		if target.Symbol() != nil && form.Cdr().Cdr().IsCell() && !form.Car().Is("PRINT") {
			o.changed[target.Symbol()] = i
		}
	}
	return o
}

func mentions(m *interp.Machine, v sexp.Value, atoms map[sexp.Value]bool, depth int) bool {
	m.Descend(depth)
	for ; v.IsCell(); v = v.Cdr() {
		if mentions(m, v.Car(), atoms, depth+1) {
			return true
		}
	}
	return atoms[v]
}

// earliest returns the first input that a definition may precede. Advice needs its
// function, and a value must not be changed by what the text already does to it.
func (o loadOrder) earliest(key Key) int {
	if key.Kind == kinds.Advice {
		return o.lastFunction + 1
	} else if i, ok := o.changed[key.Name]; ok && !key.Kind.IsCode() {
		return i + 1
	}
	return 0
}

// place returns the input that a definition is to precede: a record or a macro
// goes with the others or before the functions, and the rest as late as it can.
func (o loadOrder) place(key Key) int {
	switch declares := key.Kind == kinds.Record || key.Kind == kinds.Macro; {
	case declares && o.lastDeclaration >= 0:
		return o.lastDeclaration + 1
	case declares:
		return o.firstFunction
	case key.Kind == kinds.Function && o.lastFunction >= 0:
		return o.lastFunction + 1
	}
	return max(o.firstRun, o.earliest(key))
}
