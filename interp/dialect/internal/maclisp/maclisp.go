// Package maclisp is the Lisp of the MACLISP Reference Manual of April 1974, in
// its Multics variant.
//
// A function is a property of its name (resolve.go). The special forms that the
// evaluator does not know are rewritten into those that it does (control.go, do.go).
// The rest is in internal packages, each of which knows only those before it: lisp,
// numbers, data, notation, files and interrupts.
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
	"lispx/interp/dialect/internal/maclisp/internal/data"
	"lispx/interp/dialect/internal/maclisp/internal/files"
	"lispx/interp/dialect/internal/maclisp/internal/interrupts"
	"lispx/interp/dialect/internal/maclisp/internal/lisp"
	"lispx/interp/dialect/internal/maclisp/internal/notation"
	"lispx/interp/dialect/internal/maclisp/internal/numbers"
	"lispx/interp/lib"
	"lispx/interp/sexp"
)

// New returns the dialect for one machine, and the function that defines its library.
func New() (*interp.Dialect, func(*interp.Machine, *lib.Streams)) {
	e := lisp.NewEnv()
	values := &data.Data{Env: e}
	sx := &notation.Notation{Env: e, Data: values}
	fs := &files.Files{Env: e, Data: values, Notation: sx}
	in := &interrupts.Interrupts{Env: e, Notation: sx}
	install := func(m *interp.Machine, streams *lib.Streams) {
		tools, interlisp := m.Primitives(), kit.Interlisp(streams)
		e.M, e.NilPlist, e.Core = m, m.NewSymbol("nil"), lisp.NewCoreForms(interlisp)
		m.Define(slices.Concat(
			interlisp.Borrow("quote bquote cond and or progn prog return cons list eq null not nconc"),
			kit.Checked(lisp.List, interlisp.Borrow("last length reverse nreverse=DREVERSE")...),
			rewriter(e.Core).controlTable(), lexprs{e}.evalTable(), statuses{e, sx, in, fs}.statusTable(), leftOut(),
		)...)
		values.Install()
		numbers.Install(e)
		sx.Install()
		fs.Install(streams)
		in.Install(interlisp)
		e.Define(sexp.Nil(), "errlist *nopoint prinlevel prinlength zunderflow *rset nouuo ^a ^d")
		e.Define(m.Intern("*"), "*")
		adoptTools(m, tools)
	}
	functions, top := &resolver{e, values, in}, &files.TopLevel{Files: fs}
	return &interp.Dialect{
		Name: "maclisp", NilName: "nil", TrueName: "t", Syntax: sexp.Interlisp(),
		Conversation: interp.Conversation{
			Reading: interp.ReadsForms, Prompt: "> ", LowerCase: true,
			Turn: top.Turn, Show: top.Show, Message: interrupts.Message,
		},
		Source: source(), Features: interp.Grinder | interp.TecoEditor | interp.OptionTracer,
		CountsArguments: true, NilHasParts: true,
		Definition: lisp.Definition, SetDefinition: lisp.SetDefinition, Resolve: functions.resolve,
	}, install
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

func leftOut() []interp.Primitive {
	return slices.Concat(
		kit.LeftOut("the compiler and its loader",
			"fasload defsubr lap pagebporg purify getddtsym putddtsym getmidasop smallnump gcprotect gcrelease"),
		//nolint:misspell // the manual puns
		kit.LeftOut("the display", `disaline disapoint disblink dischange discopy discreate discribe discuss diset
			disflush disgobble disgorge disini dislink dislist dislocate dismark dismotion display`),
		kit.LeftOut("timers and control characters", "alarmclock nointerrupt"),
		kit.LeftOut("storage spaces", "alloc gctwa"),
		kit.LeftOut("a line printer's pages and comment columns",
			"comspace topwidth fill nofill merge nomerge page ff noff ppage predict nopredict"),
		kit.LeftOut("saved environments", "save macdmp"),
		kit.LeftOut("the host's commands", "cline valret"),
	)
}
