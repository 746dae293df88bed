// Package trace prints the calls of traced functions, and keeps them as a tree for the screen.
package trace

import (
	"slices"
	"strings"

	"lispx/assistant/debug/internal/data"
	"lispx/assistant/debug/internal/stack"
	"lispx/interp"
	"lispx/interp/sexp"
)

// A Tracer reports the calls that it is told of.
type Tracer struct {
	data.Access
	Log
	Stack *stack.Stack
}

// IsPlain reports whether break commands are just those of TRACE, with the
// arguments or with the value only. Such a trace needs no break.
func IsPlain(coms sexp.Value) (plain, withArguments bool) {
	shown := coms.Nth(2)
	plain = coms.Car().Is("TRACE") && coms.Nth(1).Is("?=") && coms.Nth(3).Is("GO") &&
		(shown.IsNil() || shown.IsCell() && shown.Car().IsNil() && shown.Cdr().IsNil())
	return plain, shown.IsNil()
}

// Output returns where the lines of a trace go.
func (tr *Tracer) Output(indent string) data.Output { return tr.BreakOutput(interp.StyleTrace, indent) }

// NoteCall adds a call to the tree.
func (tr *Tracer) NoteCall(name sexp.Value, variables []stack.Variable) OpenCall {
	const shown = 8
	arguments := make([]string, 0, shown)
	for _, v := range variables[:min(shown, len(variables))] {
		arguments = append(arguments, tr.Brief(v.Value))
	}
	if len(variables) > shown {
		arguments = append(arguments, "--")
	}
	call := tr.enter(name, tr.Brief(name), strings.Join(arguments, " "))
	if tr.Values == nil {
		tr.Values = map[int][]stack.Variable{}
	}
	tr.Values[call.Serial] = slices.Clip(variables)
	return call
}

// NoteValue keeps the value of a call for the inspector, and returns its text for Leave.
func (tr *Tracer) NoteValue(call OpenCall, v sexp.Value) string {
	tr.Values[call.Serial] = append(tr.Values[call.Serial], stack.Variable{Name: "value", Value: v})
	return tr.Brief(v)
}

// PrintEntry prints the heading of a call, and returns the output for what follows.
func (tr *Tracer) PrintEntry(call OpenCall) data.Output {
	tr.Output("").Line("")
	out := tr.Output(call.Indent)
	out.Line(call.Name + ":")
	return out
}

// Call traces the call in the innermost frame.
func (tr *Tracer) Call(name sexp.Value, withArguments bool, proceed func() sexp.Value) sexp.Value {
	variables := tr.Stack.Variables(tr.M.Frames() - 1)
	call := tr.NoteCall(name, variables)
	var returned bool
	var value string
	defer func() { tr.Leave(call, returned, value) }()
	if out := tr.PrintEntry(call); withArguments {
		for _, v := range variables {
			out.Equation(v.Name, v.Value)
		}
	}
	v := proceed()
	value, returned = tr.NoteValue(call, v), true
	tr.Output(call.Indent).Equation(call.Name, v)
	return v
}
