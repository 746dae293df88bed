// Package index knows what every definition of a program does with names, and is never
// out of date.
//
// [Index.Now] returns the [Program] as it is. The journal tells the index whether anything
// has been written since it last looked. If so it compares each definition's cells with its
// note of them, which is far cheaper than walking them, and forgets what it knew of those that
// differ (refresh.go). A definition is walked only when a question needs it.
//
// An answer is a list of places (place.go), which [Index.Show] hands to the screen.
package index

import (
	"lispx/internal/code"
	"lispx/internal/kinds"
	"lispx/interp"
	"lispx/interp/sexp"
)

// An Index is that of one machine.
type Index struct {
	Files  Files
	Screen Screen
	Latest Results // that were shown
	// Survey says what a definition does. It may be replaced before the first question.
	Survey func(code.Definition) *code.Uses

	m        *interp.Machine
	program  *Program // nil if there has been a write since it was made
	names    map[*sexp.Symbol]*name
	settings grounds
}

// Files is what the file package knows of whose work a variable or a property is.
type Files struct {
	IsUsers func(kinds.Key) bool // it is not lispx's own bookkeeping
	IsFiled func(kinds.Key) bool
	Things  func() []kinds.Key                // all that the user or a file has defined
	In      func(file sexp.Value) []kinds.Key // it loads the file if it has to

	// These are for changes to the program: see the methods of files.Package.
	Statements func() []*sexp.Cell
	Rename     func(old, now kinds.Key) (done func())
	FileBeside func(key, origin kinds.Key)
}

// Screen is where a screen plugs in. Any of its functions may be nil.
type Screen struct {
	Tree   func(fn sexp.Value, up bool) // shows a tree of calls
	Choose func(Results) (accepted []bool, ok bool)
	// Progress is told now and then how many definitions a long job has been through,
	// and at last that it has been through all.
	Progress func(done, total int)
}

// Of returns the index that all the tools of a machine share.
func Of(m *interp.Machine) *Index { return interp.Shared(m, New) }

// New returns an index of its own, for a tool that has another Survey.
func New(m *interp.Machine) *Index {
	return &Index{m: m, names: map[*sexp.Symbol]*name{}, Survey: code.Walker{Machine: m}.UsesOf, Files: Files{
		IsUsers: func(kinds.Key) bool { return true },
		IsFiled: func(kinds.Key) bool { return false },
		Things:  func() []kinds.Key { return nil },
		In:      func(sexp.Value) []kinds.Key { return nil },

		Statements: func() []*sexp.Cell { return nil },
		Rename:     func(_, _ kinds.Key) func() { return func() {} },
		FileBeside: func(_, _ kinds.Key) {},
	}}
}

// Now returns the program as it is. That stays true until code is changed.
func (ix *Index) Now() *Program {
	if ix.program != nil {
		return ix.program
	}
	ix.program = ix.refresh()
	// One write is enough to hear of, so a running program pays nothing for the index.
	var cancel func()
	cancel = ix.m.Subscribe(sexp.FirstWrites, func(sexp.Change) {
		ix.program = nil
		cancel()
	})
	ix.m.Renew()
	return ix.program
}

// Each calls do for each number below n. It shows progress, and yields to an interrupt.
func (ix *Index) Each(n int, do func(i int)) {
	const stride = 128
	progress := ix.Screen.Progress
	if progress != nil && n > stride {
		defer progress(n, n)
	}
	for i := range n {
		if ix.m.Poll(); progress != nil && i%stride == stride-1 {
			progress(i, n)
		}
		do(i)
	}
}

// An Entry is a piece of code: a function, a macro, a piece of advice, or a LAMBDA
// expression that a property or a variable of a file holds.
type Entry struct {
	code.Definition
	Key kinds.Key // of the thing that it is, or is part of

	ix    *Index
	cells cells      // as they were when uses was made
	uses  *code.Uses // nil until it is asked for
}

// Uses returns what the code does with names. The caller must not change that.
func (e *Entry) Uses() *code.Uses {
	if e.uses != nil {
		return e.uses
	}
	uses := &code.Uses{}
	e.guard(func() { uses = e.ix.Survey(e.Definition) })
	e.uses, e.cells = uses, cellsOf(e.Code)
	return uses
}

// Walk visits each place of the code.
func (e *Entry) Walk(visit func(*code.Place) bool) {
	e.guard(func() { code.Walker{Machine: e.ix.m}.WalkDefinition(e.Definition, visit) })
}

// guard keeps one circular definition from spoiling every question about the others.
func (e *Entry) guard(walk func()) {
	if m := e.ix.m; m.Circular(e.Code) {
		defer m.SetLastError(m.LastError())
		_ = m.Catch(interp.Quiet, walk)
	} else {
		walk()
	}
}

// Place returns the place of one of the code's cells, or for nil that of the whole code.
func (e *Entry) Place(at *sexp.Cell) Place {
	root, _ := e.Key.Root(e.ix.m)
	if e.Key.Kind == kinds.Function {
		root = e.Code
	}
	if at == nil && root != e.Code {
		for _, c := range cellsOf(root) {
			if c.car == e.Code {
				return Place{e.Key, root, c.cell}
			}
		}
	}
	return Place{e.Key, root, at}
}
