package survey

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"lispx/internal/code"
	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/ui/internal/text"
)

// A Name is a completion.
type Name struct {
	Text, Kind string
	rank       int
}

// names returns the completions of the word before the caret: the variables in scope, the
// program's own names, and then the built-in ones. Without a word there are only the first.
func (k *reviewer) names() (names []Name) {
	const most = 100
	m, prefix, seen := k.m, k.Text[k.Word():k.At], map[string]bool{}
	starts := func(name string) bool {
		return len(name) >= len(prefix) && strings.EqualFold(name[:len(prefix)], prefix)
	}
	add := func(x sexp.Value, kind string, rank int) {
		if s := x.Symbol(); s != nil && starts(s.Name()) && !seen[s.Name()] && !code.IsTemporary(s.Name()) {
			seen[s.Name()], names = true, append(names, Name{m.Text(x, true), kind, rank})
		}
	}
	for _, x := range k.scope {
		add(x, "in scope", 0)
	}
	if prefix == "" {
		return names
	}
	for c, span := range k.spans {
		if s := c.Car().Symbol(); s != nil && span[1] != k.At && !hasMeaning(m, s) && k.Roles[span[0]] != text.Comment {
			add(c.Car(), "used here", 1)
		}
	}
	for s := range m.Symbols() {
		if !starts(s.Name()) || len(names) > 20*most {
			continue
		}
		_, hasValue := s.Value()
		switch def := m.Dialect.Definition(m, s); {
		case def.IsCell():
			add(s.Atom(), "function", 1)
		case !def.IsNil():
			add(s.Atom(), "built-in", 2)
		case hasValue:
			add(s.Atom(), "variable", 1)
		}
	}
	slices.SortStableFunc(names, func(a, b Name) int {
		if a.rank == 0 && b.rank == 0 { // the innermost stays first
			return 0
		}
		return cmp.Or(a.rank-b.rank, len(a.Text)-len(b.Text), strings.Compare(a.Text, b.Text))
	})
	return names[:min(len(names), most)]
}

func hasMeaning(m *interp.Machine, s *sexp.Symbol) bool {
	_, hasValue := s.Value()
	return hasValue || !m.Dialect.Definition(m, s).IsNil()
}

// doubt says what looks wrong with a place. A call that is still open may lack arguments.
func (k *reviewer) doubt(p *code.Place, open bool) string {
	m := k.m
	switch s := p.Expr.Symbol(); {
	case s != nil && p.Role == code.Function:
		_, known := m.Dialect.Resolve(m, p.Expr)
		if !known && p.Scope.Find(p.Expr) == nil && !slices.Contains(k.defined, p.Expr) && m.Template(p.Expr) == nil {
			return s.Name() + " is not defined"
		}
	case p.IsVariable():
		if _, hasValue := s.Value(); !hasValue && p.Scope.Find(p.Expr) == nil && p.Role != code.Assigned &&
			m.Dialect.Definition(m, s).IsNil() {
			return s.Name() + " is not bound here"
		}
	case p.Role.Evaluated() && !p.Expanded && p.Expr.Car().Symbol() != nil && !slices.Contains(k.defined, p.Expr.Car()):
		least, most, known := arity(m, p.Expr.Car())
		if given := m.Length(p.Expr) - 1; known && (given > most || given < least && !open) {
			return fmt.Sprintf("%s takes %s, not %d", p.Expr.Car().Symbol().Name(),
				plural(min(max(given, least), most), "argument", "arguments"), given)
		}
	}
	return ""
}

// arity returns how many arguments a function takes.
func arity(m *interp.Machine, fn sexp.Value) (least, most int, known bool) {
	const countless = 1 << 30
	callee, known := m.Dialect.Resolve(m, fn)
	if least, most = len(callee.Vars), len(callee.Vars); callee.Rest != nil || callee.Count != nil {
		most = countless
	}
	if p := callee.Primitive; p != nil {
		args := strings.Fields(p.Args)
		least, most, known = len(args), len(args), callee.Macro == nil
		if i := slices.IndexFunc(args,
			func(a string) bool { return a[0] == '[' || strings.Contains(a, "...") }); i >= 0 {
			least = i
		}
		// Where arguments are not counted, it is the custom to leave out those that have a word for a name.
		if !m.Dialect.CountsArguments && slices.ContainsFunc(args, func(a string) bool { return len(a) > 1 }) {
			least = 0
		}
		if strings.Contains(p.Args, "...") {
			most = countless
		}
	}
	return least, most, known
}
