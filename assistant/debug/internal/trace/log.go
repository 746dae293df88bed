package trace

import (
	"slices"
	"strings"

	"lispx/assistant/debug/internal/stack"
	"lispx/interp/sexp"
)

const (
	keptCalls = 20_000 // in the tree; past that the older half is dropped
	maxIndent = 20     // levels, after which the printed indentation starts over
)

// A Call is what package debug describes under that name.
type Call struct {
	Serial, Depth    int
	Name             string
	Fn               sexp.Value
	Arguments, Value string
	Returned, Open   bool
}

// A Log is the calls of traced functions, in the order in which they began.
type Log struct {
	Calls   []*Call
	Serial  int  // of the latest
	Changed bool // since whoever shows the calls last cleared it

	// Values holds the arguments of each call, and then its value, by its serial.
	Values map[int][]stack.Variable

	depth int
	limit int // the length at which calls are dropped
}

// An OpenCall is a call under way, with the indentation of its lines.
type OpenCall struct {
	*Call
	Indent string
}

func (log *Log) enter(fn sexp.Value, name, arguments string) OpenCall {
	if len(log.Calls) >= max(log.limit, keptCalls) {
		log.drop()
	}
	log.Serial++
	call := &Call{Serial: log.Serial, Depth: log.depth, Name: name, Fn: fn, Arguments: arguments, Open: true}
	log.Calls, log.Changed = append(log.Calls, call), true
	log.depth++
	return OpenCall{call, strings.Repeat("   ", call.Depth%maxIndent)}
}

// Leave ends a call. Its value counts only if it has returned.
func (log *Log) Leave(call OpenCall, returned bool, value string) {
	if call.Open, call.Returned = false, returned; returned {
		call.Value = value
	}
	log.depth, log.Changed = call.Depth, true
}

// drop forgets the older calls, but not those that a kept one is inside.
func (log *Log) drop() {
	cut := len(log.Calls) - keptCalls/2
	var around []*Call
	depth := log.Calls[cut].Depth
	for _, call := range slices.Backward(log.Calls[:cut]) {
		if call.Depth < depth {
			around, depth = append(around, call), call.Depth
		} else {
			delete(log.Values, call.Serial)
		}
	}
	slices.Reverse(around)
	log.Calls = append(around, log.Calls[cut:]...)
	log.limit = len(log.Calls) + keptCalls/2
}
