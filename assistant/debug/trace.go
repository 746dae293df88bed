package debug

import (
	"slices"
	"strings"

	"lispx/interp"
	"lispx/interp/sexp"
)

const (
	keptCalls = 20_000 // in the tree; past that the older half is dropped
	maxIndent = 20     // levels, after which the printed indentation starts over
)

// A Call is one call of a traced function, with its values as they were then.
type Call struct {
	Serial    int // counts all calls, from 1
	Depth     int // how many traced calls it is inside
	Name      string
	Fn        sexp.Value // that name as an atom, which another goroutine may only hand back
	Arguments string
	Value     string
	Returned  bool
	Open      bool // it is under way
}

// A Trace is the calls of traced functions, in the order in which they began.
type Trace struct {
	Calls   []Call
	Dropped int // how many older calls are left out
}

type traceLog struct {
	calls    []*Call
	serial   int
	depth    int
	crowd    int    // the length at which calls are dropped
	snapshot *Trace // nil after a change
}

type openCall struct {
	*Call
	indent string
}

// Trace returns the tree of traced calls. It is the same pointer until that changes.
func (d *Debugger) Trace() *Trace {
	log := &d.trace
	if log.snapshot == nil {
		log.snapshot = &Trace{Calls: make([]Call, len(log.calls)), Dropped: log.serial - len(log.calls)}
		for i, call := range log.calls {
			log.snapshot.Calls[i] = *call
		}
	}
	return log.snapshot
}

func (log *traceLog) enter(fn sexp.Value, name, arguments string) openCall {
	if len(log.calls) >= max(log.crowd, keptCalls) {
		log.drop()
	}
	log.serial++
	call := &Call{Serial: log.serial, Depth: log.depth, Name: name, Fn: fn, Arguments: arguments, Open: true}
	log.calls, log.snapshot = append(log.calls, call), nil
	log.depth++
	return openCall{call, strings.Repeat("   ", call.Depth%maxIndent)}
}

func (log *traceLog) leave(call openCall, returned bool, value string) {
	if call.Open, call.Returned = false, returned; returned {
		call.Value = value
	}
	log.depth, log.snapshot = call.Depth, nil
}

// drop forgets the older calls, but not those that a kept one is inside.
func (log *traceLog) drop() {
	cut := len(log.calls) - keptCalls/2
	var around []*Call
	depth := log.calls[cut].Depth
	for _, call := range slices.Backward(log.calls[:cut]) {
		if call.Depth < depth {
			around, depth = append(around, call), call.Depth
		}
	}
	slices.Reverse(around)
	log.calls = append(around, log.calls[cut:]...)
	log.crowd = len(log.calls) + keptCalls/2
}

// isPlainTrace reports whether break commands are just those of TRACE, with the
// arguments or with the value only. Such a trace needs no break.
func isPlainTrace(coms sexp.Value) (plain, withArguments bool) {
	shown := coms.Nth(2)
	plain = coms.Car().Is("TRACE") && coms.Nth(1).Is("?=") && coms.Nth(3).Is("GO") &&
		(shown.IsNil() || shown.IsCell() && shown.Car().IsNil() && shown.Cdr().IsNil())
	return plain, shown.IsNil()
}

func (d *Debugger) traceOutput(indent string) output {
	return output{d, interp.StyleTrace, d.breakFile(nil), indent}
}

// noteCall adds a call to the tree.
func (d *Debugger) noteCall(name sexp.Value, variables []variable) openCall {
	const shown = 8
	arguments := make([]string, 0, shown)
	for _, v := range variables[:min(shown, len(variables))] {
		arguments = append(arguments, d.brief(v.value))
	}
	if len(variables) > shown {
		arguments = append(arguments, "--")
	}
	return d.trace.enter(name, d.brief(name), strings.Join(arguments, " "))
}

func (d *Debugger) printEntry(call openCall) output {
	d.traceOutput("").line("")
	out := d.traceOutput(call.indent)
	out.line(call.Name + ":")
	return out
}

// traceCall traces the call in the innermost frame.
func (d *Debugger) traceCall(name sexp.Value, withArguments bool, proceed func() sexp.Value) sexp.Value {
	variables := d.variables(d.m.Frames() - 1)
	call := d.noteCall(name, variables)
	var returned bool
	var value string
	defer func() { d.trace.leave(call, returned, value) }()
	if out := d.printEntry(call); withArguments {
		for _, v := range variables {
			out.equation(v.name, v.value)
		}
	}
	v := proceed()
	value, returned = d.brief(v), true
	d.traceOutput(call.indent).equation(call.Name, v)
	return v
}
