package analyze

import (
	"slices"

	"lispx/internal/template"
	"lispx/interp"
	"lispx/interp/sexp"
)

func templateTable() []interp.Primitive {
	return []interp.Primitive{
		{Name: "SETTEMPLATE", Args: "FN-AND-TEMPLATE...", Later: true, Fn: setTemplate,
			Help: "Declares which arguments of FN are evaluated, bound, set or data; the TEMPLATE that it had."},
		{Name: "GETTEMPLATE", Args: "FN...", Later: true, Fn: getTemplate,
			Help: "What SETTEMPLATE, or lispx itself, has declared of the arguments of FN."},
	}
}

// setTemplate keeps the template on the property list, so that it is undone and saved like anything else.
func setTemplate(m *interp.Machine, a []sexp.Value) sexp.Value {
	a = append(slices.Clone(a), sexp.Nil(), sexp.Nil())
	fn, given, property := a[0].Symbol(), a[1], m.Intern(interp.TemplateProperty)
	if fn == nil {
		sexp.Fail(sexp.ErrNotAtom, a[0])
	}
	old := getTemplate(m, a)
	if !given.IsCell() { // NIL, or Masterscope's MACRO: what the definition says counts
		m.RemProp(fn, property)
		return old
	}
	if _, err := template.FromList(given); err != nil {
		sexp.Failf(sexp.ErrIllegalArg, given, "%v", err)
	}
	m.PutProp(fn, property, given)
	return old
}

func getTemplate(m *interp.Machine, a []sexp.Value) sexp.Value {
	if len(a) == 0 {
		return sexp.Nil()
	}
	if own := m.Prop(a[0], m.Intern(interp.TemplateProperty)); own.IsCell() || a[0].Symbol() == nil {
		return own
	}
	p := interp.AsPrimitive(m.Dialect.Definition(m, a[0].Symbol()))
	if p == nil || p.Template == "" {
		return sexp.Nil()
	}
	return template.AsList(&m.Heap, p.Template)
}
