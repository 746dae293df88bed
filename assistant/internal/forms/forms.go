// Package forms tells which parts of a definition are code, without running it.
//
// A definition has the role Function. Parts gives the role of each element of a
// list from the role of the list, so roles are worked out from the top down.
package forms

import (
	"iter"
	"strings"

	"lispx/interp"
	"lispx/interp/sexp"
)

// A Role is what an expression is to the code around it.
type Role uint8

// The roles.
const (
	Data      Role = iota
	Argument       // a form whose value is used
	Statement      // a form in a row of forms
	Test           // the first form of a COND clause
	Label          // of a PROG
	Clause         // of a COND
	Case           // a clause of a SELECTQ
	Function       // a name or a LAMBDA expression
	Named          // an argument that, if quoted, is a function
	Variables      // the variables of a LAMBDA or a PROG
	Bound          // one of those, alone or in a list with its first value
	Assigned       // a variable that is set
)

// Evaluated reports whether an expression of the role is a form.
func (r Role) Evaluated() bool { return r == Argument || r == Statement || r == Test || r == Named }

// A layout gives the roles of a list's first elements. The last one repeats.
type layout []Role

// Parts yields the cells of a list that has the given role, with their own roles.
func Parts(m *interp.Machine, list sexp.Value, role Role) iter.Seq2[*sexp.Cell, Role] {
	return func(yield func(*sexp.Cell, Role) bool) {
		roles, labels := layoutOf(m, list, role)
		for c := range m.Cells(list) {
			part := roles[0]
			if len(roles) > 1 {
				roles = roles[1:]
			}
			switch {
			case part == Statement && labels && !c.Car().IsCell():
				part = Label
			case part == Case && c.Next() == nil:
				part = Argument
			}
			if !yield(c, part) {
				return
			}
		}
	}
}

// Roles returns the role of each place on a path that leads down from a list.
func Roles(m *interp.Machine, list sexp.Value, role Role, path []*sexp.Cell) []Role {
	roles := make([]Role, len(path))
	for i, at := range path {
		for c, part := range Parts(m, list, role) {
			if c == at {
				roles[i] = part
				break
			}
		}
		list, role = at.Car(), roles[i]
	}
	return roles
}

// IsLambda reports whether v is a LAMBDA expression, or one of its kin. A program
// may add to those, so they are known by their spelling, and by naming no function of its own.
func IsLambda(m *interp.Machine, v sexp.Value) bool {
	if !strings.Contains(Head(v), "LAMBDA") {
		return false
	}
	callee, defined := m.Dialect.Resolve(m, v.Car())
	return !defined || callee.Primitive != nil
}

// IsTemporary reports whether a variable is one that CLISP has made up, and not one
// that the user wrote or can name.
func IsTemporary(variable string) bool {
	return strings.HasPrefix(variable, "$$") && variable != "$$VAL"
}

// Head returns the name at the head of a list in upper case, or "".
func Head(list sexp.Value) string {
	if s := list.Car().Symbol(); s != nil {
		return strings.ToUpper(s.Name())
	}
	return ""
}

func layoutOf(m *interp.Machine, list sexp.Value, role Role) (roles layout, labels bool) {
	switch {
	case role == Function && IsLambda(m, list):
		return layout{Data, Variables, Statement}, false
	case role == Function && Head(list) == "FUNARG":
		return layout{Data, Function, Data}, false
	case role == Named && list.Car().Is(m.Dialect.Syntax.QuoteName):
		return layout{Data, Function}, false
	case role.Evaluated():
		return formLayout(m, list)
	case role == Clause:
		return layout{Test, Statement}, false
	case role == Case:
		return layout{Data, Statement}, false
	case role == Variables:
		return layout{Bound}, false
	case role == Bound:
		return layout{Bound, Argument}, false
	}
	return layout{Data}, false
}

func formLayout(m *interp.Machine, form sexp.Value) (roles layout, labels bool) {
	if IsLambda(m, form) {
		return layout{Data, Variables, Statement}, false
	}
	callee, _ := m.Dialect.Resolve(m, form.Car())
	p := callee.Primitive
	switch {
	case p == nil && callee.Quoted:
		return layout{Function, Data}, false
	case p == nil:
		return layout{Function, Argument}, false
	}
	switch p.Op {
	case interp.OpCond:
		return layout{Function, Clause}, false
	case interp.OpSelectq:
		return layout{Function, Argument, Case}, false
	case interp.OpProg:
		return layout{Function, Variables, Statement}, true
	case interp.OpProgn:
		return layout{Function, Statement}, false
	case interp.OpAnd, interp.OpOr:
		return layout{Function, Argument}, false
	case interp.OpSetq:
		return layout{Function, Assigned, Argument}, false
	case interp.OpFunction:
		return layout{Function, Function, Data}, false
	}
	if roles, known := builtInLayout(p); known {
		return roles, false
	}
	return shapedLayout(m.Dialect.Shape(form))
}

// shapedLayout goes by how a dialect prints a special form of its own, as the best
// guess at which of its parts are code.
func shapedLayout(shape interp.Shape) (roles layout, labels bool) {
	roles = append(layout{Function}, make(layout, shape.Lead)...)
	switch shape.Body {
	case interp.BodyForms, interp.BodyStatements:
		return append(roles, Statement), shape.Body == interp.BodyStatements
	case interp.BodyClauses:
		return append(roles, Clause), false
	}
	return layout{Function, Data}, false
}

// builtInLayout knows the built-ins that evaluate their own arguments, and those
// that take functions.
func builtInLayout(p *interp.Primitive) (roles layout, known bool) {
	name := strings.ToUpper(p.Name)
	switch name {
	case "ERSETQ", "NLSETQ", "UNDONLSETQ", "XNLSETQ", "RPTQ", "RESETFORM", "RESETLST", "RESETSAVE", "TIME", "PROG1", "PROG2", "ARG", "SETARG", "STEP",
		"AND", "OR", "ERRSET", "CATCH", "THROW", "STORE":
		return layout{Function, Argument}, true
	case "BREAK1":
		return layout{Function, Argument, Argument, Data}, true
	case "SETQ", "CSETQ", "SETN", "SAVESETQ", "RPAQ", "RESETVAR":
		return layout{Function, Assigned, Argument}, true
	case "SETQQ", "SAVESETQQ", "RPAQQ":
		return layout{Function, Assigned, Data}, true
	case "APPLY", "APPLY*", "FUNCALL":
		return layout{Function, Named, Argument}, true
	}
	if p.Quoted || p.Expand != nil {
		return nil, false
	}
	roles = layout{Function}
	if takesFunctions(name) {
		for arg := range strings.FieldsSeq(strings.ToUpper(p.Args)) {
			if strings.Contains(arg, "FN") {
				roles = append(roles, Named)
			} else {
				roles = append(roles, Argument)
			}
		}
	}
	return append(roles, Argument), true
}

func takesFunctions(name string) bool {
	switch name {
	case "EVERY", "SOME", "NOTANY", "NOTEVERY", "SUBSET", "SORT", "MERGE":
		return true
	}
	return strings.HasPrefix(name, "MAP")
}
