// Package sexp holds Lisp's data: values, the heap that owns them, the journal
// through which they change, and their reader and printer.
//
// A [Value] is one opaque word. The zero Value is NIL, and == is EQ. A value is
// taken apart with [Value.Cell], [Value.Symbol] and their kin, which return nil
// for a value of another kind.
//
// Anyone may read a cell or a symbol, but only its [Heap] can write one. That is
// the one door for change: the first write to a place since the latest [Mark] is
// logged, so that it can be rolled back or undone, and a write to a place that
// analysed code depends on is reported to the evaluator.
//
// Functions that meet bad data panic with an [*Error]. The evaluator turns that
// into a Lisp error; code that runs without one uses [Try].
//
// A Heap and its values belong to one goroutine. Only [Heap.Interrupt] and
// [Heap.RequestSample] may be called from another.
package sexp
