// Package mblisp is MBLISP, as the 1963 paper on its operators shows it.
//
// Its truth values are T and F, and the empty list is (). A variable's binding
// and the "value" that SET and VAL reach are separate; that value is kept as a
// property of the atom. Digits are atoms like any others.
package mblisp

import (
	"slices"

	"lispx/interp"
	"lispx/interp/dialect/internal/kit"
	"lispx/interp/lib"
	"lispx/interp/sexp"
)

// New returns the dialect for one machine, and what installs its library there.
func New() (*interp.Dialect, func(*interp.Machine, *lib.Streams)) {
	usual := interp.Interlisp()
	return &interp.Dialect{
		Name: "mblisp", NilName: "()", TrueName: "T", Syntax: syntax(),
		Definition: usual.Definition, SetDefinition: usual.SetDefinition, Resolve: resolve,
		Conversation: interp.Conversation{
			Reading: interp.ReadsForms, Prompt: "> ", FoldsTyping: true, Form: inputForm, Message: kit.Message,
		},
		Source: interp.Source{
			Defines: defines,
			FunctionInput: func(m *interp.Machine, name *sexp.Symbol) []sexp.Value {
				return []sexp.Value{m.List(name.Atom(), name.Def())}
			},
			ValueInput: func(m *interp.Machine, name *sexp.Symbol, v sexp.Value) []sexp.Value {
				return []sexp.Value{m.List(m.Intern("CONSTANT"), name.Atom(), v)}
			},
			PropertyInput: func(m *interp.Machine, name *sexp.Symbol, property, v sexp.Value) []sexp.Value {
				if quote := m.Intern("QUOTE"); property.Is("VAL") {
					return []sexp.Value{m.List(m.Intern("SET"), m.List(quote, v), m.List(quote, name.Atom()))}
				}
				return nil
			},
		},
	}, install
}

func install(m *interp.Machine, streams *lib.Streams) {
	m.SetVar("F", m.Intern("F"))
	library := kit.Interlisp(streams)
	m.Define(slices.Concat(
		library.Borrow("QUOTE CONS LIST"),
		kit.Compositions(4, partOfAtom), control(library), predicates(), listOperators(),
		valueOperators(), bufferOperators(m),
		kit.LeftOut("the IBM 709's tapes, card punch or addresses", "$PUNCH INCR $PLUS DEC 2NDVAL"),
	)...)
}

func syntax() *sexp.Syntax {
	s := &sexp.Syntax{QuoteName: "QUOTE", NilText: "()", NoDots: true, FormatNumber: sexp.Interlisp().FormatNumber}
	// The editor and the history take numbers. To a program they are atoms like the rest.
	s.ParseNumber = func(word string) (sexp.Value, bool) {
		n, ok := sexp.Nil(), false
		if len(word) < 8 {
			n, ok = sexp.ParseInteger(word, 10)
		}
		return n, ok && n.String() == word
	}
	s.SetClass(sexp.Space, " \t\r\n\f\x00\x1a")
	s.SetClass(sexp.Open, "(")
	s.SetClass(sexp.Close, ")")
	return s
}

func isLambda(v sexp.Value) bool { return v.Car().Is("LAMBDA") || v.Car().Is("LAMBDA*") }

// resolve also lets a variable that is bound to a function head a form, as the
// paper's XEC does, and a form whose value is one, as its SEQ does.
func resolve(m *interp.Machine, fn sexp.Value) (interp.Callee, bool) {
	if fn.IsCell() && !isLambda(fn) {
		m.DependOnCell(fn.Cell())
		return interp.Callee{Primitive: &interp.Primitive{Name: "APPLY", Args: "FORM...", Quoted: true,
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value { return m.Eval(m.Cons(m.Eval(fn), a[0])) }}}, true
	}
	volatile := false
	if s := fn.Symbol(); s != nil {
		m.DependOnSymbol(s, sexp.FieldDef)
		if fn = s.Def(); fn.IsNil() {
			volatile = true
			if fn, _ = s.Value(); fn.Symbol() != nil {
				fn = fn.Symbol().Def()
			}
		}
	}
	callee, ok := interp.Callee{Def: fn, Primitive: interp.AsPrimitive(fn)}, interp.AsPrimitive(fn) != nil
	if fn.IsCell() {
		m.DependOnCell(fn.Cell())
	}
	if isLambda(fn) {
		callee, ok = m.Lambda(fn)
		callee.Quoted = fn.Car().Is("LAMBDA*")
	}
	callee.Volatile = volatile
	return callee, ok
}

// defines recognises the paper's notation (NAME (LAMBDA ...)).
func defines(m *interp.Machine, input []sexp.Value) []interp.Defined {
	name, rest := input[0].Car(), input[0].Cdr()
	switch {
	case name.Is("CONSTANT") && rest.Car().Symbol() != nil:
		return []interp.Defined{{Name: rest.Car().Symbol(), Variable: true, At: rest.Cdr().Cell()}}
	case name.Is("SET") && rest.Car().Car().Is("QUOTE") && rest.Nth(1).Car().Is("QUOTE"):
		value := m.Intern("VAL").Symbol()
		return []interp.Defined{{Name: rest.Nth(1).Nth(1).Symbol(), Property: value, At: rest.Car().Cdr().Cell()}}
	case name.Symbol() == nil || name.Is("QUOTE") || !isLambda(rest.Car()) || !rest.Cdr().IsNil():
		return nil
	}
	return []interp.Defined{{Name: name.Symbol(), At: rest.Cell()}}
}

func inputForm(m *interp.Machine, input []sexp.Value) sexp.Value {
	if defined := defines(m, input); defined != nil && !defined[0].Variable && defined[0].Property == nil {
		return m.Cons(m.Intern("DEFINE"), input[0])
	}
	return input[0]
}
