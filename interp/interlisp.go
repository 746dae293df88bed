package interp

import "lispx/interp/sexp"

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
			Op:   OpSelectq,
			Help: "Runs the clause (KEY FORM...) whose KEY is or holds the value of X, or else DEFAULT."},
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
