// Package analyze defines the functions that ask about a whole program: PRINTSTRUCTURE
// (section 20.1), INTERSCOPE's (20.2), the WHO questions and the searches.
//
// The answers come from package index, and so are never out of date. Each question also
// leaves its hits there, for the screen and for VISITHIT. PRINTSTRUCTURE alone keeps a
// result of its own, on LAST-PRINTSTRUCTURE, in the manual's format.
package analyze

import (
	"slices"

	"lispx/assistant/internal/interscope"
	"lispx/dwim/spell"
	"lispx/editor"
	"lispx/internal/code"
	"lispx/internal/index"
	"lispx/interp"
	"lispx/interp/lib"
	"lispx/interp/sexp"
)

type analyzer struct {
	m       *interp.Machine
	index   *index.Index
	streams *lib.Streams
	expand  func(sexp.Value) sexp.Value

	// The built-ins of interest, by their places in the order of definition.
	first, last int
}

const none = 1 << 30

func newAnalyzer(m *interp.Machine) *analyzer {
	return &analyzer{m: m, index: index.Of(m), first: none, last: none}
}

// Install defines PRINTSTRUCTURE and its kin in m. Macros and CLISP are seen through in
// any case. If expand is set, what it returns for a definition is surveyed in its place.
func Install(m *interp.Machine, streams *lib.Streams, e *editor.Editor, expand func(sexp.Value) sexp.Value) {
	z := interp.Shared(m, newAnalyzer)
	z.streams, z.expand = streams, expand
	for _, name := range []string{"YESFNS", "NOFNS", "NOTRACEFNS", "LAST-PRINTSTRUCTURE"} {
		m.SetVar(name, sexp.Nil())
	}
	m.SetVar("QUOTEFNS", m.Intern("NLAMBDAS"))
	m.SetVar("PRDEPTH", sexp.Int(7))
	interscope.InstallVariables(m)
	m.Define(slices.Concat(z.table(), z.questionTable(), z.interscopeTable(), z.findTable(), templateTable())...)
	z.installTour(e)
}

func (z *analyzer) table() []interp.Primitive {
	type arguments = []sexp.Value
	fn := func(do func(a arguments) sexp.Value) func(*interp.Machine, arguments) sexp.Value {
		return func(_ *interp.Machine, a arguments) sexp.Value { return do(a) }
	}
	return []interp.Primitive{
		{Name: "PRINTSTRUCTURE", Args: "[X] [EXPRFLG] [FILE]", Fn: fn(z.printstructure),
			Help: "Prints the tree of calls from the function or functions X, and the variables and callers of each."},
		{Name: "TREEPRINT", Args: "TREE [N]", Help: "Prints one of PRINTSTRUCTURE's trees, from column N.",
			Fn: fn(func(a arguments) sexp.Value {
				column, _ := a[1].Int64()
				z.printTree(z.streams.Output(sexp.Nil()), a[0], int(max(0, min(column, 1000))))
				return sexp.Nil()
			})},
		{Name: "VARPRINT", Args: "DONELST TREELST", Help: "Prints the lower half of PRINTSTRUCTURE's output.",
			Fn: fn(func(a arguments) sexp.Value {
				z.printVariables(z.streams.Output(sexp.Nil()), a[0], a[1])
				return sexp.Nil()
			})},
		{Name: "ALLCALLS", Args: "FN [TREELST]",
			Help: "The functions that call FN in the trees, or in those of the last PRINTSTRUCTURE.",
			Fn: fn(func(a arguments) sexp.Value {
				trees := a[1]
				if trees.IsNil() {
					trees = z.m.Var("LAST-PRINTSTRUCTURE").Cdr()
				}
				return z.list(z.callersIn(trees)[a[0]])
			})},
		{Name: "FIRSTFN", Args: "[FN]",
			Help: "Has PRINTSTRUCTURE show the built-ins from FN on: all for T, and none for NIL.",
			Fn:   fn(func(a arguments) sexp.Value { return z.setLimit(&z.first, a[0]) })},
		{Name: "LASTFN", Args: "[FN]",
			Help: "Has PRINTSTRUCTURE show the built-ins only up to FN; NIL lifts that limit.",
			Fn:   fn(func(a arguments) sexp.Value { return z.setLimit(&z.last, a[0]) })},
		{Name: "CALLS", Args: "FN [EXPRFLG] [VARSFLG]",
			Help: "A list of what FN calls, the variables that it binds, and those that it uses freely.",
			Fn:   fn(func(a arguments) sexp.Value { return z.calls(a[0], a[1], a[2].IsNil()) })},
		{Name: "VARS", Args: "FN [EXPRFLG]",
			Help: "A list of the variables that FN binds, and those that it uses freely.",
			Fn:   fn(func(a arguments) sexp.Value { return z.calls(a[0], a[1], false).Cdr() })},
		{Name: "FREEVARS", Args: "FN [EXPRFLG]", Help: "The variables that FN uses freely.",
			Fn: fn(func(a arguments) sexp.Value { return z.calls(a[0], a[1], false).Nth(2) })},
	}
}

// definition returns the code of a function, or NIL if it is undefined.
func (z *analyzer) definition(name sexp.Value, preferExpr bool) sexp.Value {
	s := name.Symbol()
	if s == nil {
		return sexp.Nil()
	}
	def := z.m.Dialect.Definition(z.m, s)
	if def.IsNil() || preferExpr && !def.IsCell() {
		if expr := z.m.Prop(name, z.m.Intern("EXPR")); expr.IsCell() {
			return expr
		}
	}
	return def
}

func (z *analyzer) listed(variable string, name sexp.Value) bool {
	return z.m.Memb(name, z.m.Var(variable)) != nil
}

// isSyntax reports whether a name is that of COND, PROG or their like, which are
// not counted as calls unless they are on YESFNS.
func (z *analyzer) isSyntax(name sexp.Value) bool {
	p := interp.AsPrimitive(z.definition(name, false))
	syntax := []interp.Op{
		interp.OpQuote, interp.OpCond, interp.OpAnd, interp.OpOr, interp.OpProgn, interp.OpSetq,
		interp.OpSelectq, interp.OpProg, interp.OpGo, interp.OpReturn, interp.OpComment,
	}
	return p != nil && (slices.Contains(syntax, p.Op) || p.Expand != nil || p.Template == "CALL") &&
		!z.listed("YESFNS", name)
}

// interest returns a test for the functions that are to be shown: the user's, and the built-ins
// that FIRSTFN, LASTFN and YESFNS ask for, but not those on NOFNS.
func (z *analyzer) interest(preferExpr bool) func(name sexp.Value) bool {
	all, unwanted := z.m.Var("YESFNS") == z.m.T, z.m.Var("NOFNS")
	var inRange []*interp.Primitive
	if z.first != none {
		inRange = z.m.Primitives()
		inRange = inRange[min(z.first, z.last+1):min(z.last+1, len(inRange))]
	}
	return func(name sexp.Value) bool {
		builtIn := interp.AsPrimitive(z.definition(name, preferExpr))
		return z.m.Memb(name, unwanted) == nil && (builtIn == nil ||
			!z.isSyntax(name) && (all || slices.Contains(inRange, builtIn) || z.listed("YESFNS", name)))
	}
}

// survey returns what a definition does.
func (z *analyzer) survey(d code.Definition) *code.Uses {
	if z.expand != nil && d.Code.IsCell() {
		d.Code = z.expand(d.Code)
	}
	return code.Walker{Machine: z.m, Arguments: z.quoting()}.UsesOf(d)
}

// quoting returns what QUOTEFNS says of a function's arguments. Those of the functions
// on it are no forms. Those of a user's other NLAMBDAs are, unless it has NLAMBDAS.
func (z *analyzer) quoting() func(fn sexp.Value) (code.Role, bool) {
	m, listed := z.m, z.m.Var("QUOTEFNS")
	if listed.Symbol() != nil {
		return nil
	}
	allQuote := m.Memb(m.Intern("NLAMBDAS"), listed) != nil
	return func(fn sexp.Value) (code.Role, bool) {
		if m.Memb(fn, listed) != nil {
			return code.Data, true
		}
		return code.Argument, !allQuote && z.definition(fn, false).IsCell() && m.Template(fn) == nil
	}
}

func (z *analyzer) setLimit(limit *int, fn sexp.Value) sexp.Value {
	switch {
	case fn.IsNil():
		*limit = none
	case fn == z.m.T:
		*limit = 0
	default:
		p := interp.AsPrimitive(z.definition(spell.MustFunction(z.m, fn), false))
		if p == nil {
			sexp.Failf(sexp.ErrIllegalArg, fn, "it is not built in")
		}
		*limit = slices.Index(z.m.Primitives(), p)
	}
	return fn
}

func (z *analyzer) calls(fn, preferExpr sexp.Value, withFunctions bool) sexp.Value {
	if !fn.IsCell() {
		fn = z.definition(spell.MustFunction(z.m, fn), !preferExpr.IsNil())
	}
	uses := z.survey(code.Definition{Code: fn})
	var called []sexp.Value
	if withFunctions {
		called = slices.DeleteFunc(uses.Calls.All(), func(name sexp.Value) bool {
			return z.listed("NOFNS", name) || z.isSyntax(name)
		})
	}
	return z.m.List(z.m.List(called...), z.list(&uses.Bound), z.list(&uses.Free))
}

func (z *analyzer) list(s *code.Set) sexp.Value { return z.m.List(s.All()...) }
