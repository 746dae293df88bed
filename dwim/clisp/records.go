package clisp

import (
	"strings"

	"lispx/dwim/clisp/internal/record"
	"lispx/dwim/clisp/internal/scope"
	"lispx/interp"
	"lispx/interp/sexp"
)

// records are the declarations of records, and the functions that look at them.
func (t *Translator) records() []interp.Primitive {
	table := []interp.Primitive{
		{Name: "RECLOOK", Args: "NAME", Help: "The declaration of the record NAME, or NIL.",
			Fn: func(_ *interp.Machine, a []sexp.Value) sexp.Value { return record.Source(t.scope(), a[0]) }},
		{Name: "FIELDLOOK", Args: "FIELD", Help: "The declarations that have FIELD, newest first.",
			Fn: func(_ *interp.Machine, a []sexp.Value) sexp.Value {
				return t.scope().Property(a[0], scope.FieldProperty)
			}},
		{Name: "RECORDFIELDNAMES", Args: "NAME", Help: "The fields of the record NAME.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				return t.orFail(a[0], func(s scope.Scope) sexp.Value { return m.List(record.Fields(s, a[0])...) })
			}},
		{Name: "RECORDACCESS", Args: "FIELD DATUM DECLARATION TYPE NEWVALUE", Fn: t.accessField,
			Help: "Fetches a FIELD that is computed, or with REPLACE for TYPE stores NEWVALUE in it."},
		{Name: "EDITREC", Args: "NAME COMMAND...", Quoted: true, Template: "NIL",
			Help: "Edits the declaration of the record NAME, and declares it again.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				source := m.CopyAsWritten(record.Source(t.scope(), a[0].Car()))
				if source.IsNil() {
					sexp.Fail(sexp.ErrUser, m.Cons(a[0].Car(), m.NewString("IS NOT A RECORD")))
				}
				return t.declareRecord(m.Call(m.BuiltIn("EDITE"), source, a[0].Cdr()))
			}},
	}
	for _, kind := range record.Kinds() {
		for name := range strings.FieldsSeq(kind.Name + " " + kind.Synonym) {
			table = append(table, interp.Primitive{Name: name, Args: "NAME FIELDS MORE...",
				Quoted: true, Template: "NIL",
				Help: kind.Help,
				Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
					return t.declareRecord(m.Cons(m.Intern(name), a[0]))
				}})
		}
	}
	return table
}

func (t *Translator) accessField(m *interp.Machine, a []sexp.Value) sexp.Value {
	field, datum, declaration, kind := a[0], a[1], a[2], t.scope().Word(a[3])
	return m.Eval(t.orFail(field, func(s scope.Scope) sexp.Value {
		if s.Later = true; declaration.IsCell() {
			s.Local = s.List(declaration)
		}
		if strings.HasSuffix(kind, "REPLACE") {
			return record.Replace(s, s.Form("replace", field, s.Intern("of"), s.Quote(datum),
				s.Intern("with"), s.Quote(a[4])))
		}
		return record.Fetch(s, s.Form("fetch", field, s.Intern("of"), s.Quote(datum)))
	}))
}

func (t *Translator) declareRecord(source sexp.Value) sexp.Value {
	if t.m.Circular(source) {
		sexp.Failf(sexp.ErrIllegalArg, source, "it is circular")
	}
	return t.orFail(source, func(s scope.Scope) sexp.Value { return record.Declare(s, source) })
}

// orFail makes a mistake in a form an ordinary error.
func (t *Translator) orFail(form sexp.Value, do func(scope.Scope) sexp.Value) (v sexp.Value) {
	s := t.scope()
	if mistake := scope.Attempt(func() { v = do(s) }); mistake != nil {
		sexp.Fail(sexp.ErrUser, s.List(s.NewString(s.Describe(mistake, form))))
	}
	return v
}
