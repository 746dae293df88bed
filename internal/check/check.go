// Package check finds likely mistakes in code without running it.
//
// A [Check] is a name, a line of help and a function, which is given each place of a
// definition in turn and reports to a [Pass]. It knows nothing of how its findings are shown.
// What it needs to know of the rest of the program it asks a [program]: the workspace
// (workspace.go), or some files that have only been read (files.go).
//
// A false alarm costs more than a miss, so whatever cannot be told is taken to be right.
package check

import (
	"fmt"
	"slices"
	"strings"

	"lispx/internal/code"
	"lispx/interp"
	"lispx/interp/sexp"
)

type value = sexp.Value

// A Check looks for one kind of mistake.
type Check struct {
	Name, Doc string
	OnRequest bool
	run       func(*Pass, *code.Place) // nil for one that looks at whole files
}

// A Finding is one mistake.
type Finding struct {
	Check   string
	At      *sexp.Cell // that holds what is wrong
	Message string
	Fix     string // what is likely to have been meant there, or ""
}

// A program is what is known beyond the definition at hand and the machine.
type program interface {
	// definition returns the function that a call of a name runs, or NIL if there is none or it cannot be told.
	definition(name value) value
	// mayDefine reports whether a name that has no definition may get one, or is a macro.
	mayDefine(name value) bool
	// mayBind reports whether anything binds or sets a variable.
	mayBind(name value) bool
	// mayUse reports whether anything may use a variable that it has not bound.
	mayUse(name value) bool
}

// A Pass is the checks' way through one definition.
type Pass struct {
	*interp.Machine
	program
	isFragment bool // the code is put into other code, which has its labels and variables
	places     []*code.Place
	check      string
	findings   []Finding
}

// report notes a finding. Meant is the name that should be there, or "".
func (p *Pass) report(at *sexp.Cell, meant, format string, args ...any) {
	for i, arg := range args {
		if v, ok := arg.(value); ok {
			args[i] = p.Brief(v, 2, 4)
		}
	}
	f := Finding{Check: p.check, At: at, Message: fmt.Sprintf(format, args...), Fix: meant}
	if meant != "" {
		f.Message += "; perhaps " + meant
	}
	if at != nil && at.Car().Symbol() != nil && strings.ContainsAny(at.Car().Symbol().Name(), ":_←+") {
		f.Fix = "" // the name is only a part of the atom
	}
	if at != nil && !slices.Contains(p.findings, f) { // a macro may repeat its argument
		p.findings = append(p.findings, f)
	}
}

// run returns the findings of one definition.
func run(w code.Walker, known program, d code.Definition, unused bool) []Finding {
	p := &Pass{Machine: w.Machine, program: known}
	p.isFragment = d.Property.Is("ADVICE") || !d.Property.IsNil() && !w.IsLambda(d.Code)
	defer w.SetLastError(w.LastError())
	if w.Circular(d.Code) {
		return nil
	}
	w.WalkDefinition(d, func(place *code.Place) bool {
		p.places = append(p.places, place)
		return !p.isObscure(place)
	})
	for _, c := range All() {
		if p.check = c.Name; c.run != nil && (unused || !c.OnRequest) {
			for _, place := range p.places {
				c.run(p, place)
			}
		}
	}
	return p.findings
}
