package structure

import (
	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/ui/internal/text"
)

// A part is what an element is to the list around it.
type part uint8

const (
	form      part = iota
	operator       // the head of a call
	keyword        // the head of a special form
	statement      // of a PROG, where an atom is a label
	clause
	selection // a clause that starts with data
	variables
	data
	remark
)

// A reading is what a list makes of its elements.
type reading struct {
	part  part
	shape interp.Shape
}

// colour gives each node that shows no elements its role.
func (s *sheet) colour(m *interp.Machine, whole sexp.Value, tail bool) {
	commentFlag := m.Var("COMMENTFLG")
	readings := make([]reading, len(s.nodes))
	for n := range s.nodes {
		this, v, is := &s.nodes[n], whole, form
		if cell := s.spans[n].Cell; cell != nil {
			v, is = cell.Car(), readings[this.parent].element(this.number, cell.Next() == nil)
		} else if tail {
			is = clause
		}
		switch {
		case !this.list:
			this.role = roleOf(m, v, is)
		case is != data && commentFlag.Symbol() != nil && v.Car() == commentFlag:
			readings[n].part = remark
		case is <= statement:
			readings[n].shape = m.Dialect.Shape(v)
		default:
			readings[n].part = is
		}
	}
}

// element returns the part of a list's nth element.
func (r reading) element(n int, last bool) part {
	switch {
	case r.part == selection && n == 1:
		return data
	case r.part == clause, r.part == selection:
		return form
	case r.part != form:
		return r.part
	case n == 1 && r.shape == interp.Shape{}:
		return operator
	case n == 1:
		return keyword
	}
	switch lead := r.shape.Lead; r.shape.Body {
	case interp.BodyData:
		return data
	case interp.BodyForms, interp.BodyStatements:
		if n <= 1+lead {
			return variables
		} else if r.shape.Body == interp.BodyStatements {
			return statement
		}
	case interp.BodyClauses:
		if lead == 0 {
			return clause
		} else if n > 1+lead && !last {
			return selection
		}
	}
	return form
}

func roleOf(m *interp.Machine, v sexp.Value, is part) text.Role {
	switch {
	case is == remark:
		return text.Comment
	case v.IsCell(): // it is folded, or was met before
		return text.Faint
	case v.Str() != nil:
		return text.String
	case v.Symbol() == nil, v == m.T, is == data:
		return text.Constant
	case is == operator:
		return text.Function
	case is == keyword:
		return text.Keyword
	case is == statement:
		return text.Strong
	case is == variables:
		return text.Variable
	}
	return text.Plain
}
