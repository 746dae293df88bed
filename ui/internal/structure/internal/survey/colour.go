package survey

import (
	"lispx/internal/code"
	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/ui/internal/text"
)

// colour gives each node that shows no elements its role. A list comes before its
// elements among the nodes, and so can tell them their parts.
func (s *sheet) colour(m *interp.Machine, whole sexp.Value, tail bool) {
	commentFlag, parts := m.Var("COMMENTFLG"), make([]code.Part, len(s.Nodes))
	parts[0] = code.Whole(m, whole)
	var next, past int // the element to be told next, and the end of its list
	tell := func(cell *sexp.Cell, part code.Part) bool {
		if next < past && s.spans[next].Cell == cell {
			parts[next], next = part, s.Nodes[next].Past
		}
		return next < past
	}
	for n := 0; n < len(s.Nodes); n++ {
		this, v, part := &s.Nodes[n], whole, parts[n]
		if cell := s.spans[n].Cell; cell != nil {
			v = cell.Car()
		}
		switch next, past = n+1, this.Past; {
		case !this.List:
			this.Role = roleOf(m, v, part.Role)
		case part.Role != code.Data && commentFlag.Symbol() != nil && v.Car() == commentFlag:
			for ; n+1 < past; n++ {
				s.Nodes[n+1].Role = text.Comment
			}
		case tail && n == 0: // all its elements are taken for arguments
			for cell := v.Cell(); cell != nil && tell(cell, code.Part{Role: code.Argument}); cell = cell.Next() {
			}
		default:
			if part.Role == code.Data && m.IsLambda(v) {
				part = code.Whole(m, v)
			}
			code.Parts(m, v, part)(tell)
			if head := &parts[n+1]; head.Role == code.Function && m.Dialect.Shape(v) != (interp.Shape{}) {
				head.Role = code.Keyword
			}
		}
	}
}

func roleOf(m *interp.Machine, v sexp.Value, is code.Role) text.Role {
	switch {
	case v.IsCell(): // it is folded, or was met before
		return text.Faint
	case v.Str() != nil:
		return text.String
	case v.Symbol() == nil, v == m.T, is == code.Data, is == code.Quasi:
		return text.Constant
	case is == code.Keyword:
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
