package survey

import (
	"lispx/internal/code"
	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/ui/internal/text"
)

// A reading is what a list makes of its elements.
type reading struct {
	parts   []code.Part
	special bool // it is a form with a layout of its own
	remark  bool // it is a comment, or inside one
}

// colour gives each node that shows no elements its role.
func (s *sheet) colour(m *interp.Machine, whole sexp.Value, tail bool) {
	commentFlag := m.Var("COMMENTFLG")
	readings := make([]reading, len(s.Nodes))
	for n := range s.Nodes {
		this, v, part, around := &s.Nodes[n], whole, code.Whole(m, whole), reading{}
		if cell := s.spans[n].Cell; cell != nil {
			v, part, around = cell.Car(), code.Part{}, readings[this.Parent]
			if 0 < this.Number && this.Number <= len(around.parts) {
				part = around.parts[this.Number-1]
			}
		}
		switch {
		case !this.List && around.remark:
			this.Role = text.Comment
		case !this.List:
			this.Role = roleOf(m, v, part.Role, around.special && this.Number == 1)
		case around.remark || part.Role != code.Data && commentFlag.Symbol() != nil && v.Car() == commentFlag:
			readings[n].remark = true
		case tail && s.spans[n].Cell == nil:
			readings[n].parts = partsOf(m, m.Cons(m.BuiltIn(m.Dialect.InCase("LIST")), v),
				code.Part{Role: code.Argument})[1:]
		case part.Role == code.Data && m.IsLambda(v):
			readings[n] = reading{parts: partsOf(m, v, code.Whole(m, v)), special: true}
		default:
			readings[n] = reading{parts: partsOf(m, v, part), special: m.Dialect.Shape(v) != interp.Shape{}}
		}
	}
}

func partsOf(m *interp.Machine, list sexp.Value, part code.Part) (parts []code.Part) {
	for _, inner := range code.Parts(m, list, part) {
		parts = append(parts, inner)
	}
	return parts
}

func roleOf(m *interp.Machine, v sexp.Value, is code.Role, headsSpecialForm bool) text.Role {
	switch {
	case v.IsCell(): // it is folded, or was met before
		return text.Faint
	case v.Str() != nil:
		return text.String
	case v.Symbol() == nil, v == m.T, is == code.Data, is == code.Quasi:
		return text.Constant
	case is == code.Keyword, is == code.Function && headsSpecialForm:
		return text.Keyword
	case is == code.Function:
		return text.Function
	case is == code.Label:
		return text.Strong
	case is == code.Bound:
		return text.Variable
	}
	return text.Plain
}
