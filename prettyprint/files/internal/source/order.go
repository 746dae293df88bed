package source

import (
	"lispx/internal/kinds"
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

func (s *survey) loadOrder() loadOrder {
	o := loadOrder{len(s.inputs), -1, -1, len(s.inputs), map[*sexp.Symbol]int{}}
	functions := map[sexp.Value]bool{}
	for key, i := range s.last {
		switch key.Kind {
		case kinds.Function:
			o.firstFunction, o.lastFunction, functions[key.Name.Atom()] = min(o.firstFunction, i), max(o.lastFunction, i), true
		case kinds.Record, kinds.Macro:
			o.lastDeclaration = max(o.lastDeclaration, i)
		}
	}
	for i, in := range s.inputs {
		if in.Forms == nil {
			continue
		}
		form := s.m.InputForm(in.Forms)
		defined := Definitions(s.m, in.Forms)
		passive := len(defined) > 0 && defined[0].Holds()
		if !passive && i > o.firstFunction && i < o.firstRun && s.mentions(form, functions, 0) {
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

func (s *survey) mentions(v sexp.Value, atoms map[sexp.Value]bool, depth int) bool {
	s.m.Descend(depth)
	for ; v.IsCell(); v = v.Cdr() {
		if s.mentions(v.Car(), atoms, depth+1) {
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
	}
	return max(o.firstRun, o.earliest(key))
}
