// Package maclisp is the Lisp of the MACLISP Reference Manual of April 1974, in
// its Multics variant.
//
// A function is a property of its name (definition.go, resolve.go). The special forms that the
// evaluator does not know are rewritten into those that it does (control.go, do.go).
// An error is a user interrupt, whose service function may repair it (interrupt.go).
//
// Whatever a program can change is Lisp data, so that UNDO covers it: a readtable
// and an obarray are arrays, and each switch is the value of a symbol, if only of
// one that is not interned.
//
// The functions that belong to a tool are defined by the tool's own package: break
// and trace in assistant/debug, edit in editor, and grindef in prettyprint.
package maclisp

import (
	"slices"
	"strings"

	"lispx/interp"
	"lispx/interp/dialect/internal/kit"
	"lispx/interp/lib"
	"lispx/interp/sexp"
)

// lisp holds the parts of the dialect, for one machine. Each knows only those before it.
type lisp struct {
	*env
	symbols    symbols
	arrays     arrays
	notation   notation
	files      files
	interrupts interrupts
}

// New returns the dialect for one machine, and the function that defines its library.
func New() (*interp.Dialect, func(*interp.Machine, *lib.Streams)) {
	e := &env{hidden: map[string]*sexp.Symbol{}, system: map[*sexp.Symbol]bool{}}
	l := &lisp{env: e, symbols: symbols{env: e}, arrays: arrays{env: e}}
	l.notation = notation{env: e, symbols: &l.symbols}
	l.files = files{env: e, notation: &l.notation, fileNames: fileNames{e}}
	l.interrupts = interrupts{env: e, notation: &l.notation}
	functions := &resolver{env: e, arrays: &l.arrays, interrupts: &l.interrupts}
	top := &topLevel{env: e, files: &l.files, notation: &l.notation}
	return &interp.Dialect{
		Name: "maclisp", NilName: "nil", TrueName: "t", Syntax: sexp.Interlisp(),
		Conversation: interp.Conversation{
			Reading: interp.ReadsForms, Prompt: "> ", LowerCase: true,
			Turn: top.turn, Show: top.show, Message: message,
		},
		Source: source(), Features: interp.Grinder | interp.TecoEditor | interp.OptionTracer,
		CountsArguments: true, NilHasParts: true,
		Definition: definition, SetDefinition: setDefinition, Resolve: functions.resolve,
	}, l.install
}

func (l *lisp) install(m *interp.Machine, streams *lib.Streams) {
	l.m, l.files.streams, l.nilPlist = m, streams, m.NewSymbol("nil")
	tools, interlisp := m.Primitives(), kit.Interlisp(streams)
	l.core = newCoreForms(interlisp)
	sx, fs, in, num := &l.notation, &l.files, &l.interrupts, &numbers{env: l.env}
	m.Define(slices.Concat(
		interlisp.Borrow("quote bquote cond and or progn prog return cons list eq null not nconc"),
		kit.Checked(list, interlisp.Borrow("last length reverse nreverse=DREVERSE")...),
		l.core.controlTable(), (&catches{env: l.env}).catchTable(), lexprs{l.env}.evalTable(),
		in.errorTable(), in.frameTable(), listTable(), mappingTable(), l.symbols.symbolTable(),
		num.numberTable(), num.wordTable(), sx.characterTable(), stringTable(), l.arrays.arrayTable(),
		sx.readtableTable(), l.symbols.obarrayTable(),
		fs.inputTable(), fs.outputTable(), fs.fileTable(), fs.fileNames.fileNameTable(), fs.ureadTable(),
		statuses{l.env, sx, in, fs.fileNames}.statusTable(), in.systemTable(interlisp), leftOut(),
	)...)
	sx.installSyntax()
	fs.installFiles()
	in.installInterrupts()
	num.restartRandom()
	l.define(sexp.Nil(), "errlist *nopoint prinlevel prinlength zunderflow *rset nouuo ^a ^d")
	l.define(m.Intern("*"), "*")
	adoptTools(m, tools)
}

// adoptTools fits lispx's own functions to this Lisp. As in INTERLISP, their
// arguments may be left out. They can be called in lower case too, where that
// spelling is free.
func adoptTools(m *interp.Machine, tools []*interp.Primitive) {
	for _, p := range tools {
		lenient, names := *p, strings.Fields(p.Args)
		for i, name := range names {
			if name[0] != '[' && !strings.Contains(name, "...") {
				names[i] = "[" + name + "]"
			}
		}
		if lenient.Args = strings.Join(names, " "); interp.AsPrimitive(m.BuiltIn(p.Name)) == p &&
			lenient.Args != p.Args {
			m.Define(lenient)
		}
		if lenient.Name = strings.ToLower(p.Name); m.BuiltIn(lenient.Name).IsNil() {
			m.Define(lenient)
		}
	}
}
