package analyze

import (
	"lispx/assistant/internal/forms"
	"lispx/interp"
	"lispx/interp/sexp"
)

// A set keeps its members in the order in which they came. A nil one is empty.
type set struct {
	members []sexp.Value
	index   map[sexp.Value]bool
}

func (s *set) has(v sexp.Value) bool { return s != nil && s.index[v] }

func (s *set) add(v sexp.Value) {
	if s.index == nil {
		s.index = map[sexp.Value]bool{}
	}
	if !s.index[v] {
		s.members, s.index[v] = append(s.members, v), true
	}
}

func (s *set) list(m *interp.Machine) sexp.Value {
	if s == nil {
		return sexp.Nil()
	}
	return m.List(s.members...)
}

// A survey is what one definition does, read from its text.
type survey struct {
	calls, bound, assigned, used, free set
	suspects                           []sexp.Value // forms that start with a form

	z     *analyzer
	scope map[sexp.Value]int
	open  map[*sexp.Cell]bool // the lists that the walk is inside
}

func (z *analyzer) survey(code sexp.Value) *survey {
	s := &survey{z: z, scope: map[sexp.Value]int{}, open: map[*sexp.Cell]bool{}}
	if code.IsCell() && z.expand != nil {
		code = z.expand(code)
	}
	if forms.IsLambda(z.m, code) || forms.Head(code) == "FUNARG" {
		s.visit(code, forms.Function, nil)
	} else {
		s.visit(code, forms.Argument, nil)
	}
	return s
}

// visit surveys x. It adds the variables that x binds for its siblings to binds.
func (s *survey) visit(x sexp.Value, role forms.Role, binds *[]sexp.Value) {
	switch {
	case role == forms.Data || role == forms.Label:
	case x.IsCell():
		s.visitList(x, role, binds)
	case x.Symbol() == nil || x == s.z.m.T || forms.IsTemporary(x.Symbol().Name()):
	case role == forms.Function:
		s.calls.add(x)
	case role == forms.Bound || role == forms.Variables:
		s.bound.add(x)
		*binds = append(*binds, x)
	case role == forms.Assigned || role.Evaluated():
		if role == forms.Assigned {
			s.assigned.add(x)
		}
		if s.used.add(x); s.scope[x] == 0 {
			s.free.add(x)
		}
	}
}

func (s *survey) visitList(list sexp.Value, role forms.Role, binds *[]sexp.Value) {
	m := s.z.m
	if s.open[list.Cell()] {
		return
	}
	s.open[list.Cell()] = true
	defer delete(s.open, list.Cell())
	m.Descend(len(s.open))
	if role.Evaluated() && s.visitSpecially(list, role) {
		return
	}
	var inScope []sexp.Value
	for c, part := range forms.Parts(m, list, role) {
		if part == forms.Variables {
			// First values are evaluated before any of the variables is bound.
			s.visit(c.Car(), part, &inScope)
			for _, name := range inScope {
				s.scope[name]++
			}
		} else {
			s.visit(c.Car(), part, binds)
		}
		if role == forms.Variables && !c.Cdr().IsCell() {
			s.visit(c.Cdr(), forms.Bound, binds)
		}
	}
	for _, name := range inScope {
		s.scope[name]--
	}
}

// visitSpecially deals with the forms that are not what their head's kind says.
func (s *survey) visitSpecially(form sexp.Value, role forms.Role) (done bool) {
	m, head := s.z.m, form.Car()
	if translation, ok := m.Translation(form.Cell()); ok {
		s.visit(translation, role, nil)
		return true
	}
	switch {
	case head.Is("*"):
	case head.Is(m.Dialect.Syntax.QuoteName):
		return role != forms.Named
	case forms.Head(form) == "FUNCTION":
		s.visit(form.Nth(1), forms.Function, nil)
	case head.IsCell() && !forms.IsLambda(m, head):
		s.suspects = append(s.suspects, form)
		s.visitAll(form)
	case s.z.listed("QUOTEFNS", head):
		s.calls.add(head)
	case s.readsArguments(head):
		s.calls.add(head)
		s.visitAll(form.Cdr())
	default:
		return false
	}
	return true
}

// readsArguments reports whether the arguments of a user's NLAMBDA count as forms:
// they do once QUOTEFNS has been set to a list, and it is not on that.
func (s *survey) readsArguments(head sexp.Value) bool {
	m := s.z.m
	callee, _ := m.Dialect.Resolve(m, head)
	return callee.Quoted && callee.Primitive == nil && head.Symbol() != nil &&
		m.Var("QUOTEFNS").Symbol() == nil && !s.z.listed("QUOTEFNS", m.Intern("NLAMBDAS"))
}

func (s *survey) visitAll(list sexp.Value) {
	for c := range s.z.m.Cells(list) {
		s.visit(c.Car(), forms.Argument, nil)
	}
}
