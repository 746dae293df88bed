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
		(isCxr(head) || slices.Contains([]string{"GETP", "GETPROP", "GET", "ELT", "GETHASH"}, head))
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
