package lib

import (
	"slices"
	"strings"

	"lispx/internal/kinds"
	"lispx/interp"
	"lispx/interp/sexp"
)

// The compiler's macros (section 18.7) stand in for functions that have no
// definition. Where there is one it is called, as in the interpreter of 1973.

func macroTable() table {
	return slices.Concat(table{
		{Name: "EXPANDMACRO", Args: "FORM",
			Help: "What the MACRO property of the head of FORM makes of it; FORM itself if there is none.",
			Fn: func(m *machine, a []value) value {
				if macro := macroOf(a[0].Car().Symbol()); macro.IsCell() {
					return expandMacro(m, macro, a[0].Cdr())
				}
				return a[0]
			}},
	}, later(table{
		{Name: "DEFMACRO", Args: "NAME PARAMETERS FORM...", Quoted: true,
			Template: "NIL BIND .. EFFECT", Fn: defineMacro,
			Help: "Gives NAME a MACRO property that expands to the value of the FORMs. PARAMETERS may have " +
				"&OPTIONAL, &REST and &BODY."},
		{Name: "DESTRUCTURING-BIND", Args: "PARAMETERS LIST FORM...", Template: "MACRO", Expand: expandDestructuring,
			Help: "Evaluates the FORMs with PARAMETERS, which are like DEFMACRO's, bound to the parts of LIST."},
	}))
}

// macroOf returns the macro of s, or NIL; later Interlisps kept those for one
// machine under other properties. It raises no error, whatever the property list.
func macroOf(s *sexp.Symbol) (macro value) {
	if s == nil {
		return macro
	}
	for c := range s.Plist().Props() {
		switch name, v := c.Car(), onlyList(c.Cdr().Car()); {
		case name.Is("MACRO") && v.IsCell():
			return v
		case name.Is("DMACRO") || name.Is("BYTEMACRO"):
			macro = orElse(macro, v)
		}
	}
	return macro
}

// expandMacro returns the form that stands for a call with the given arguments.
func expandMacro(m *machine, macro, args value) value {
	switch head, body := macro.Car(), macro.Cdr(); {
	case isLambda(macro):
		return m.Cons(macro, args)
	case head.Is("OPENLAMBDA"):
		return m.Cons(m.Cons(m.Intern("LAMBDA"), body), args)
	case head.Is("=") && body.Symbol() != nil:
		return m.Cons(body, args)
	case head.IsNil() || head.IsCell():
		form := body.Car()
		if body.Cdr().IsCell() {
			form = m.Cons(m.Intern("PROGN"), body)
		}
		return (&renaming{m: m, pairs: pairUp(m, head, args)}).apply(form, 0)
	}
	return m.Apply(m.Cons(m.Intern("NLAMBDA"), macro), args)
}

// An expander is the primitive for a macro as it once was. The evaluator keeps an
// expansion for as long as the form's head resolves to the same primitive.
type expander struct {
	macro     value
	primitive *interp.Primitive
	cells     map[*sexp.Cell][2]value // of the macro, with their contents
}

func newExpander(name string, macro value) expander {
	e := expander{macro: macro, cells: map[*sexp.Cell][2]value{}, primitive: &interp.Primitive{
		Name: name, Args: "FORM...",
		Expand: func(m *machine, form value) value { return expandMacro(m, macro, form.Cdr()) },
	}}
	for todo := []*sexp.Cell{macro.Cell()}; len(todo) > 0; {
		c := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		if _, seen := e.cells[c]; c != nil && !seen {
			e.cells[c] = [2]value{c.Car(), c.Cdr()}
			todo = append(todo, c.Next(), c.Car().Cell())
		}
	}
	return e
}

func (e expander) unchanged() bool {
	for c, contents := range e.cells {
		if contents != [2]value{c.Car(), c.Cdr()} {
			return false
		}
	}
	return true
}

// installMacros has a name without a definition resolve to its macro.
func installMacros(m *machine) {
	usual, latest := m.Dialect.Resolve, map[*sexp.Symbol]expander{}
	m.Dialect.Resolve = func(m *machine, fn value) (interp.Callee, bool) {
		callee, ok := usual(m, fn)
		s := fn.Symbol()
		if ok || s == nil || !s.Def().IsNil() {
			return callee, ok
		}
		m.DependOnPlist(s)
		macro := macroOf(s)
		if macro.IsNil() || isLambda(macro) {
			return usual(m, macro)
		}
		if latest[s].macro != macro || !latest[s].unchanged() {
			latest[s] = newExpander(s.Name(), macro)
		}
		for c := range latest[s].cells {
			m.DependOnCell(c)
		}
		return interp.Callee{Def: sexp.Wrap(latest[s].primitive), Primitive: latest[s].primitive}, true
	}
}

func defineMacro(m *machine, a []value) value {
	name := a[0].Car()
	destructure(m, a[0].Nth(1), sexp.Nil(), 0) // for its errors
	kinds.PropertyOf(m, symbolArg(name), m.Intern("MACRO").Symbol()).Put(m, m.Cons(m.Intern("DEFMACRO"), a[0].Cdr()))
	return name
}

// expandDestructuring makes a LET* of (DESTRUCTURING-BIND parameters list form...).
func expandDestructuring(m *machine, form value) value {
	list, bindings := form.Nth(2), []value(nil)
	if hidden := m.Intern("$$ARGS"); list != hidden {
		list, bindings = hidden, []value{m.List(hidden, list)}
	}
	bindings = append(bindings, destructure(m, form.Nth(1), list, 0)...)
	return m.Cons(m.Intern("LET*"), m.Cons(m.List(bindings...), form.Cdr().Cdr().Cdr()))
}

// destructure returns the bindings that take apart the value of the form rest.
func destructure(m *machine, parameters, rest value, depth int) (bindings []value) {
	m.Descend(depth)
	if !parameters.IsCell() && !parameters.IsNil() {
		return []value{m.List(parameters, rest)}
	}
	optional := false
	for c := range m.Cells(parameters) {
		p, first := c.Car(), m.List(m.Intern("CAR"), rest)
		switch {
		case p.Is("&OPTIONAL"):
			optional = true
			continue
		case p.Is("&REST") || p.Is("&BODY"):
			return append(bindings, destructure(m, c.Cdr().Car(), rest, depth+1)...)
		case p.Symbol() != nil && strings.HasPrefix(p.Symbol().Name(), "&"):
			sexp.Failf(sexp.ErrIllegalArg, p, "only &OPTIONAL, &REST and &BODY are known")
		case optional && p.IsCell():
			p, first = p.Car(), m.List(m.Intern("COND"), m.List(rest, first), m.List(m.T, p.Nth(1)))
		}
		bindings, rest = append(bindings, destructure(m, p, first, depth+1)...), m.List(m.Intern("CDR"), rest)
		if !c.Cdr().IsCell() {
			bindings = append(bindings, destructure(m, c.Cdr(), rest, depth+1)...)
		}
	}
	return bindings
}
