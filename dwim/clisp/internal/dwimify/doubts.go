package dwimify

import (
	"slices"
	"strings"

	"lispx/dwim/clisp/internal/infix"
	"lispx/dwim/clisp/internal/record"
	"lispx/dwim/clisp/internal/scope"
	"lispx/dwim/spell"
	"lispx/interp"
	"lispx/interp/sexp"
)

// These are the corrections of sections 23.14 and 23.15, for an atom with operators
// in it of which a piece means nothing.

func guessVariable(s scope.Scope, wrong sexp.Value) (sexp.Value, bool) {
	if wrong.Symbol() == nil {
		return wrong, false
	}
	if name, ok := spell.Choose(wrong.Symbol().Name(), s.Variables()); ok {
		return s.Intern(name), s.Intern(name) != wrong && !strings.HasPrefix(name, "$$")
	}
	return spell.GuessVariable(s.Machine, wrong)
}

// RespellOperand returns elements with the first doubtful piece of a run
// corrected, if the user approves of a correction, and otherwise nil.
func RespellOperand(s scope.Scope, elements []sexp.Value, run infix.Run) []sexp.Value {
	doubt := run.Doubts[0]
	i, piece := doubt.Element, s.Text(doubt.Name, false)
	before, after, found := infix.CutAround(s, elements[i], piece)
	if !found || doubt.Call || !spell.Enabled(s.Machine) || s.IsForeign(elements[i]) {
		return nil
	}
	respelled := func(right sexp.Value, ok bool) []sexp.Value {
		if !ok || right == doubt.Name || !s.Approve(doubt.Name, s.Text(right, true)) {
			return nil
		}
		return slices.Replace(slices.Clone(elements), i, i+1, s.Intern(before+s.Text(right, false)+after))
	}
	if doubt.Field {
		name, ok := spell.Choose(piece, record.FieldNames(s))
		return respelled(s.Intern(name), ok)
	}
	if call := openedByEight(s, piece, after); call != nil && before != "" {
		if !s.Approve(elements[i], before+" ( "+strings.Trim(s.Text(s.List(call...), true), "()")) {
			return nil
		}
		return append(slices.Clone(elements[:i]), s.Intern(before), s.Prepend(call, s.List(elements[i+1:]...)))
	}
	if corrected := respelled(guessVariable(s, doubt.Name)); corrected != nil || after != "" || i+1 == len(elements) {
		return corrected
	}
	return respelled(spell.GuessFunction(s.Machine, doubt.Name, false))
}

// openedByEight returns the first elements of the call that a piece such as 8FACT
// was meant to open, or nil. After is the rest of its atom.
func openedByEight(s scope.Scope, piece, after string) []sexp.Value {
	name, isEight := strings.CutPrefix(piece, "8")
	const longest = 100
	for end := len(name); isEight && end > 0 && len(name) < longest; end-- {
		fn, ok := s.Intern(name[:end]), true
		if (end == len(name)) != (after == "") || end < len(name) && !s.IsVariable(s.Intern(name[end:])) {
			continue
		}
		if !s.IsFunction(fn) {
			fn, ok = spell.GuessFunction(s.Machine, fn, false)
		}
		if ok && end == len(name) {
			return []sexp.Value{fn}
		} else if ok {
			return []sexp.Value{fn, s.Intern(name[end:] + after)}
		}
	}
	return nil
}

// Confirm reports whether a run is to be taken for CLISP despite its doubts.
func Confirm(s scope.Scope, elements []sexp.Value, run infix.Run) bool {
	doubt := run.Doubts[0]
	atom := s.Text(elements[doubt.Element], true) + s.Where()
	switch {
	case s.IsForeign(elements[doubt.Element]):
		return false
	case doubt.Field:
		scope.Reject(record.UndefinedField, doubt.Name)
	case !spell.Enabled(s.Machine):
		return false
	case doubt.Call:
		before, _, _ := infix.CutAround(s, elements[doubt.Element], s.Text(doubt.Name, false))
		return s.Approve(elements[doubt.Element], before+"("+s.Text(doubt.Name, true)+" --)")
	}
	assigns := run.Form.Car().Is("SETQ") && s.IsVariable(run.Form.Nth(1))
	if s.Site.TypeIn || run.Operators > 1 || assigns || !s.Var("TREATASCLISPFLG").IsNil() {
		s.Terminal.Say(interp.StyleRemark, atom+" TREATED AS CLISP")
		return true
	}
	return s.Terminal.Ask(atom + " TREAT AS CLISP ?")
}

// RespellOperator corrects the atom at a place to an operator such as AND, if it
// stands between two operands, of which left holds the first.
func RespellOperator(s scope.Scope, left, at *sexp.Cell) bool {
	if left == nil || at == nil || at.Next() == nil || left.Car().Symbol() != nil && !s.IsVariable(left.Car()) {
		return false
	}
	return infix.Lookup(s, at.Car()) == nil && s.Respell(at, infix.Words(s))
}

// RespellTarget corrects the variable of the assignment that starts at a place, if
// it has no value and is close to one that the function binds. It may be a new one,
// so it always asks.
func RespellTarget(s scope.Scope, at *sexp.Cell, form sexp.Value, bound []string) bool {
	target := form.Nth(1).Symbol()
	if !form.Car().Is("SETQ") || target == nil || s.Site.TypeIn {
		return false
	}
	_, hasValue := target.Value()
	before, after, found := infix.CutAround(s, at.Car(), target.Name())
	right, near := spell.Choose(target.Name(), bound)
	s.Site.Insist = true
	if hasValue || !found || !near || right == target.Name() || !s.Approve(target.Atom(), right) {
		return false
	}
	s.Amend(at, s.Intern(before+right+after))
	return true
}
