package interp

import (
	"strings"

	"lispx/internal/template"
	"lispx/interp/sexp"
)

// TemplateProperty is where SETTEMPLATE keeps what a user has declared of a form.
const TemplateProperty = "USERTEMPLATE"

// Template returns what is declared of the forms that start with head, or nil: by
// the user, by a built-in's entry, or for LAMBDA and its kin by the language.
func (m *Machine) Template(head sexp.Value) *template.Template {
	def := head
	if s := head.Symbol(); s != nil {
		for c := range s.Plist().Props() {
			if c.Car().Is(TemplateProperty) && c.Cdr().Car().IsCell() {
				if t, err := template.FromList(c.Cdr().Car()); err == nil {
					return t
				}
			}
		}
		if def = m.Dialect.Definition(m, s); def.IsNil() && isLambdaWord(s) {
			return m.parsed("BIND .. EFFECT")
		}
	}
	if p := AsPrimitive(def); p != nil && p.Template != "" && p.Template != "MACRO" {
		return m.parsed(p.Template)
	}
	return nil
}

func (m *Machine) parsed(text string) *template.Template {
	t := m.templates[text]
	if t == nil {
		t = template.Must(text)
		if m.templates == nil {
			m.templates = map[string]*template.Template{}
		}
		m.templates[text] = t
	}
	return t
}

// IsLambda reports whether v is a LAMBDA expression, or one of its kin. A program may
// add to those, so they are known by their spelling, and by naming no function of its own.
func (m *Machine) IsLambda(v sexp.Value) bool {
	s := v.Car().Symbol()
	return s != nil && isLambdaWord(s) && !m.Dialect.Definition(m, s).IsCell()
}

func isLambdaWord(s *sexp.Symbol) bool {
	name := strings.TrimSuffix(s.Name(), "*")
	return strings.HasSuffix(name, "LAMBDA") || strings.HasSuffix(name, "lambda")
}

// shapes returns a Source's Shape that goes by templates, unless the dialect has a habit of its own.
func (m *Machine) shapes(habit func(sexp.Value) Shape) func(sexp.Value) Shape {
	return func(list sexp.Value) (shape Shape) {
		if habit != nil {
			shape = habit(list)
		}
		t := m.Template(list.Car())
		if t == nil || shape != (Shape{}) {
			return shape
		}
		switch rest, lead := t.Select(list.Cdr()).Body(); rest {
		case template.Statement:
			return Shape{BodyForms, lead}
		case template.Label:
			return Shape{BodyStatements, lead}
		case template.Clause:
			return Shape{BodyClauses, lead}
		case template.Data:
			return Shape{Body: BodyData}
		}
		return shape
	}
}
