package watch

import (
	"slices"
	"strings"

	"lispx/assistant/debug/internal/data"
	"lispx/internal/code"
	"lispx/interp/sexp"
)

func isCxr(name string) bool {
	return len(name) > 2 && name[0] == 'C' && strings.Trim(name[1:], "AD") == "R" && name[len(name)-1] == 'R'
}

// IsPlaceForm reports whether a form is one of the accessors that can be watched.
func IsPlaceForm(form sexp.Value) bool {
	head := code.Head(form)
	return form.Cdr().IsCell() &&
		(isCxr(head) || slices.Contains([]string{"GETP", "GETPROP", "GET", "ELT", "GETHASH", "GETPART"}, head))
}

func part(list sexp.Value, letter byte) sexp.Value {
	if letter == 'A' {
		return list.Car()
	}
	return list.Cdr()
}

// fetch returns what the place of an accessor holds. It raises no error.
func fetch(accessor sexp.Value) (sexp.Value, bool) {
	owner, key := accessor.Nth(1), accessor.Nth(2)
	switch head := code.Head(accessor); {
	case isCxr(head):
		return part(owner, head[1]), owner.IsCell()
	case head == "GETP" && owner.Symbol() != nil:
		return data.Property(owner.Symbol(), key), true
	case head == "GETHASH" && owner.HashArray() != nil:
		return owner.HashArray().Get(key), true
	case head == "ELT" && owner.Array() != nil && key.IsSmall() && key.Small() >= 1 &&
		key.Small() <= owner.Array().Len():
		return owner.Array().At(key.Small() - 1), true
	}
	return sexp.Nil(), false
}

// IsPlain reports whether a form only reads variables and places, so that evaluating it changes nothing.
func IsPlain(form sexp.Value) bool {
	if !IsPlaceForm(form) {
		return !form.IsCell() || code.Head(form) == "QUOTE"
	}
	return IsPlain(form.Nth(1)) && IsPlain(form.Nth(2))
}

// Locate returns the journal's place for one that could be watched, and a place that leads to it.
// A variable is looked up among so many bindings.
func (ws *Watches) Locate(form sexp.Value, bindings int) (p, root sexp.Place) {
	form = ws.named(form)
	accessor := ws.accessor(form)
	p.Owner = accessor.Nth(1)
	switch key := accessor.Nth(2); code.Head(accessor) {
	case "":
		p = sexp.Place{Owner: form, Field: sexp.FieldValue}
		if i := ws.M.FindBinding(form.Symbol(), bindings); i >= 0 {
			p.Field, p.Index = sexp.FieldBinding, int32(i)
		}
	case "CDR":
		p.Field = sexp.FieldCdr
	case "ELT":
		p.Field, p.Index = sexp.FieldElement, int32(key.Small()-1)
	case "GETHASH":
		p.Field, p.Key = sexp.FieldLink, key
	case "GETP":
		p.Field = sexp.FieldPlist
		for c := range p.Owner.Symbol().Plist().Props() {
			if c.Car() == key && c.Next() != nil {
				return sexp.Place{Owner: c.Cdr()}, p
			}
		}
	}
	return p, root
}
