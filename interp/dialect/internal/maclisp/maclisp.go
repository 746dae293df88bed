// Package maclisp is the Lisp of the MACLISP Reference Manual of April 1974, in
// its Multics variant.
//
// A function is a property of its name (function.go). The special forms that the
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
	"math/rand/v2"
	"slices"
	"strings"

	"lispx/interp"
	"lispx/interp/dialect/internal/kit"
	"lispx/interp/lib"
	"lispx/interp/sexp"
)

// lisp is what the dialect keeps for one machine.
type lisp struct {
	m       *interp.Machine
	streams *lib.Streams
	hidden  map[string]*sexp.Symbol // the variables that only status and sstatus reach
	system  map[*sexp.Symbol]bool   // the variables that have a value from the start

	core     coreForms
	catches  []catch
	errsets  []int // their frames
	errors   []pendingError
	raised   raised
	element  element // the latest that an array was asked for
	nilPlist *sexp.Symbol

	standard   sexp.Value // the readtable as it was at first; nobody can change it
	obarray    sexp.Value // the first one
	userSyntax sexp.Syntax
	macroInput *sexp.Reader // whose macro character is being run
	terminal   *file

	random *rand.Rand
	turns  turns
}

// New returns the dialect for one machine, and the function that defines its library.
func New() (*interp.Dialect, func(*interp.Machine, *lib.Streams)) {
	l := &lisp{hidden: map[string]*sexp.Symbol{}, system: map[*sexp.Symbol]bool{}}
	return &interp.Dialect{
		Name: "maclisp", NilName: "nil", TrueName: "t", Syntax: sexp.Interlisp(),
		Conversation: interp.Conversation{
			Reading: interp.ReadsForms, Prompt: "> ", LowerCase: true,
			Turn: l.turn, Show: l.show, Message: message,
		},
		Source: source(), Features: interp.Grinder | interp.TecoEditor | interp.OptionTracer,
		CountsArguments: true, NilHasParts: true,
		Definition: definition, SetDefinition: setDefinition, Resolve: l.resolve,
	}, l.install
}

func (l *lisp) install(m *interp.Machine, streams *lib.Streams) {
	l.m, l.streams, l.nilPlist = m, streams, m.NewSymbol("nil")
	tools, interlisp := m.Primitives(), kit.Interlisp(streams)
	l.core = newCoreForms(interlisp)
	m.Define(slices.Concat(
		interlisp.Borrow("quote cond and or progn prog return cons list eq null not nconc"),
		kit.Checked(list, interlisp.Borrow("last length reverse nreverse=DREVERSE")...),
		l.controlTable(), l.evalTable(), l.errorTable(), l.frameTable(), l.listTable(), l.mappingTable(),
		l.symbolTable(), l.numberTable(), l.wordTable(), l.characterTable(), stringTable(), l.arrayTable(),
		l.readtableTable(), l.obarrayTable(), l.inputTable(), l.outputTable(), l.fileTable(), l.fileNameTable(), l.ureadTable(),
		l.statusTable(), l.systemTable(interlisp), leftOut(),
	)...)
	l.installSyntax()
	l.installFiles()
	l.installInterrupts()
	l.restartRandom()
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
		if lenient.Args = strings.Join(names, " "); interp.AsPrimitive(m.BuiltIn(p.Name)) == p && lenient.Args != p.Args {
			m.Define(lenient)
		}
		if lenient.Name = strings.ToLower(p.Name); m.BuiltIn(lenient.Name).IsNil() {
			m.Define(lenient)
		}
	}
}

// define gives system variables their first value.
func (l *lisp) define(v sexp.Value, names string) {
	for name := range strings.FieldsSeq(names) {
		l.m.SetVar(name, v)
		l.system[l.m.Intern(name).Symbol()] = true
	}
}

// setting returns the hidden variable of that name, which is nil at first.
func (l *lisp) setting(name string) *sexp.Symbol {
	if l.hidden[name] == nil {
		s := l.m.NewSymbol(name)
		l.m.Unlogged(func() { l.m.Set(s, sexp.Nil()) })
		l.hidden[name] = s
	}
	return l.hidden[name]
}

func (l *lisp) get(name string) sexp.Value {
	v, _ := l.setting(name).Value()
	return v
}

func (l *lisp) set(name string, v sexp.Value) sexp.Value {
	l.m.Set(l.setting(name), v)
	return v
}

// isOn reports whether the variable of that name has a value other than nil.
func (l *lisp) isOn(name string) bool { return !l.m.Var(name).IsNil() }

// wrongType raises the error that the wrng-type-arg interrupt can repair.
func wrongType(v sexp.Value, needed string) sexp.Value {
	return sexp.Failf(sexp.ErrIllegalArg, v, "%s is needed", needed)
}

func first(_ *interp.Machine, a []sexp.Value) sexp.Value { return a[0] }

// optional returns the argument at index i of an Unpadded primitive, or nil.
func optional(a []sexp.Value, i int) sexp.Value {
	if i < len(a) {
		return a[i]
	}
	return sexp.Nil()
}

// push puts an item on a stack until the function that it returns is called.
func push[T any](stack *[]T, item T) (pop func()) {
	n := len(*stack)
	*stack = append(*stack, item)
	return func() { *stack = slices.Delete(*stack, n, len(*stack)) }
}
