package record

import (
	"lispx/dwim/clisp/internal/infix"
	"lispx/dwim/clisp/internal/scope"
	"lispx/interp/sexp"
)

// UndefinedField is what is wrong with a name that no record has.
const UndefinedField = "UNDEFINED FIELD"

// fieldAt returns the field that is named at a place, by an atom or by a path.
func fieldAt(s scope.Scope, at *sexp.Cell) field {
	if at == nil {
		scope.Reject(infix.MissingOperand, sexp.Nil())
	}
	find := func() (field, bool) {
		if at.Car().IsCell() {
			return follow(s, s.Elements(at.Car()))
		}
		return lookup(s, at.Car())
	}
	f, ok := find()
	if word := at; !ok {
		if at.Car().IsCell() {
			word = s.Last(at.Car())
		}
		if s.RespellName(word, FieldNames(s)) {
			f, ok = find()
		}
	}
	if !ok {
		scope.Reject(UndefinedField, at.Car())
	}
	return f
}

// datumAfter returns the form after the field, up to a cell. OF may be left out.
func datumAfter(s scope.Scope, name, end *sexp.Cell) sexp.Value {
	word, first := name.Car(), name.Next()
	if first != nil && first.Next() != end && (s.Word(first.Car()) == "OF" || s.Respell(first, []string{"OF"})) ||
		s.Word(first.Value().Car()) == "OF" {
		word, first = first.Car(), first.Next()
	}
	return infix.One(s, word, s.Between(first, end))
}

// Fetch translates (FETCH field OF form).
func Fetch(s scope.Scope, form sexp.Value) sexp.Value {
	name := form.Cdr().Cell()
	return fieldAt(s, name).get(datumAfter(s, name, nil))
}

// Replace translates (REPLACE field OF form WITH value).
func Replace(s scope.Scope, form sexp.Value) sexp.Value {
	name := form.Cdr().Cell()
	f, with := fieldAt(s, name), s.Expect(form.Cdr().Cdr(), "WITH")
	return store(f, datumAfter(s, name, with), infix.One(s, with.Car(), s.Between(with.Next(), nil)))
}

func store(f field, datum, value sexp.Value) sexp.Value {
	if f.set == nil {
		scope.Reject("FIELD CAN'T BE REPLACED", f.name)
	}
	return f.set(datum, value)
}

// TypeTest translates (TYPE? record form).
func TypeTest(s scope.Scope, form sexp.Value) sexp.Value {
	d := named(s, form.Cdr().Cell())
	datum := infix.One(s, form.Nth(1), s.Elements(form.Cdr().Cdr()))
	if test, ok := d.options["TYPE?"]; ok {
		return access(s, test, datum)
	}
	if d.kind.test == nil {
		scope.Reject("RECORD HAS NO TYPE? TEST", d.name)
	}
	return d.kind.test(s, d, datum)
}

// Places returns a FETCH from datum for each field of the record that is named at a place.
func Places(s scope.Scope, at *sexp.Cell, datum sexp.Value) map[sexp.Value]sexp.Value {
	d, places := named(s, at), map[sexp.Value]sexp.Value{}
	for _, name := range d.names() {
		places[name] = s.Form("fetch", s.List(d.name, name), s.Intern("of"), datum)
	}
	return places
}
