package interp

import "lispx/interp/sexp"

// A Dialect is what the evaluator needs to know of one Lisp.
type Dialect struct {
	Name              string
	NilName, TrueName string
	Syntax            *sexp.Syntax // this machine's own
	Control           []Primitive  // the control forms under the dialect's names
	Features          Feature      // all that it has, joined by |

	Conversation
	Source

	CountsArguments bool // a wrong number of arguments is an error
	NilHasParts     bool // CAR and CDR of NIL are NIL
	WideIntegers    bool // integer arithmetic is exact up to 64 bits at least
	LocalGo         bool // GO looks only in the PROG entered last, even from a function that it called

	// Definition returns the function that a symbol names, or NIL. SetDefinition
	// changes it. The tools go through these two.
	Definition    func(m *Machine, s *sexp.Symbol) sexp.Value
	SetDefinition func(m *Machine, s *sexp.Symbol, def sexp.Value)

	// Resolve says how to call what heads a form or is applied, if that is a
	// function. It names whatever it read to the heap's Depend methods, since its
	// answer is kept. It must not run Lisp or raise an error.
	Resolve func(m *Machine, fn sexp.Value) (Callee, bool)
}

// A Callee is a function, taken apart for calling.
type Callee struct {
	Def       sexp.Value // the definition, as the user sees it
	Primitive *Primitive // if set, the fields below but Macro and Volatile do not count

	Vars   []*sexp.Symbol // one for each argument; nil takes one and binds nothing
	Rest   *sexp.Symbol   // is bound to a list of the remaining arguments
	Count  *sexp.Symbol   // is bound to their number, and they are kept in the frame
	Quoted bool           // the arguments are not evaluated
	Before *sexp.Cell     // the cell whose cdr is the body

	// Macro is set for a macro of the user's whose Primitive expands each call anew.
	// It returns the expansion, for the tools.
	Macro func(m *Machine, form sexp.Value) sexp.Value

	Volatile bool // the answer may change unannounced, so it is not kept
}

// Interlisp returns the INTERLISP dialect, for one machine.
func Interlisp() *Dialect {
	return &Dialect{
		Name: "interlisp", NilName: "NIL", TrueName: "T", Syntax: sexp.Interlisp(), Control: interlispControl(),
		Conversation: Conversation{Prompt: "←", FoldsTyping: true}, Source: interlispSource(),
		NilHasParts: true, WideIntegers: true,
		Features:      Primary | Clisp | ListComments | GroupedDefinitions | FileCommands | AssistantFunctions,
		Definition:    func(_ *Machine, s *sexp.Symbol) sexp.Value { return s.Def() },
		SetDefinition: func(m *Machine, s *sexp.Symbol, def sexp.Value) { m.SetDef(s, def) },
		Resolve:       resolveInterlisp,
	}
}

func interlispControl() []Primitive {
	return []Primitive{
		{Name: "QUOTE", Args: "X...", Quoted: true, Template: "DATA", Op: OpQuote, Help: "X itself, not evaluated."},
		{Name: "COND", Args: "CLAUSE...", Quoted: true, Template: ".. (TEST .. EFFECT)", Op: OpCond,
			Help: "Runs the first clause (TEST FORM...) whose TEST is not NIL."},
		{Name: "AND", Args: "FORM...", Quoted: true, Template: ".. EVAL", Op: OpAnd,
			Help: "Evaluates the forms until one is NIL; the last value."},
		{Name: "OR", Args: "FORM...", Quoted: true, Template: ".. EVAL", Op: OpOr,
			Help: "The first value among the forms that is not NIL."},
		{Name: "PROGN", Args: "FORM...", Quoted: true, Template: ".. EFFECT", Op: OpProgn,
			Help: "Evaluates the forms in turn; the last value."},
		{Name: "SETQ", Args: "VAR FORM...", Quoted: true, Template: "SET .. EVAL", Op: OpSetq,
			Help: "Sets VAR to the value of FORM."},
		{Name: "SELECTQ", Args: "X CLAUSE... DEFAULT...", Quoted: true, Template: "EVAL .. (NIL .. EFFECT) EVAL",
			Op: OpSelectq, Help: "Runs the clause (KEY FORM...) whose KEY is or holds the value of X, or else DEFAULT."},
		{Name: "PROG", Args: "VARS STATEMENT...", Quoted: true, Template: "BIND .. STATEMENT", Op: OpProg,
			Help: "Binds VARS and runs the statements; atoms among them are labels for GO."},
		{Name: "GO", Args: "LABEL...", Quoted: true, Template: "GO", Op: OpGo,
			Help: "Goes on at LABEL in the current PROG or one around it."},
		{Name: "RETURN", Args: "X", Op: OpReturn, Fn: ProgReturn, Help: "Leaves the current PROG with the value X."},
		{Name: "FUNCTION", Args: "FN VARS", Quoted: true, Template: "CALL", Op: OpFunction, Fn: makeFunarg,
			Help: "FN, not evaluated; with VARS, a FUNARG that carries their present values."},
	}
}

func resolveInterlisp(m *Machine, fn sexp.Value) (Callee, bool) {
	if s := fn.Symbol(); s != nil {
		m.DependOnSymbol(s, sexp.FieldDef)
		fn = s.Def()
	}
	def := fn.Cell()
	if def == nil {
		return Callee{Def: fn, Primitive: AsPrimitive(fn)}, AsPrimitive(fn) != nil
	}
	m.DependOnCell(def)
	switch word := def.Car(); {
	case word.Is("FUNARG"):
		return Callee{Def: fn, Primitive: funarg(m, fn), Volatile: true}, true
	case !word.Is("LAMBDA") && !word.Is("NLAMBDA"):
		return Callee{}, false
	}
	callee, ok := m.Lambda(fn)
	callee.Quoted = def.Car().Is("NLAMBDA")
	if !callee.Quoted && callee.Vars == nil {
		callee.Count, callee.Rest = callee.Rest, nil
	}
	return callee, ok
}

// Has reports whether the dialect has a feature.
func (d *Dialect) Has(f Feature) bool { return d.Features&f != 0 }
