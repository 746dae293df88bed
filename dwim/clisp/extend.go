package clisp

import (
	"lispx/dwim/clisp/internal/dwimify"
	"lispx/dwim/clisp/internal/shape"
	"lispx/interp"
	"lispx/interp/sexp"
)

// extensions are for the programs that added words of their own to CLISP.
func (t *Translator) extensions() []interp.Primitive {
	return []interp.Primitive{
		{Name: "CLISPTRAN", Args: "FORM TRANSLATION",
			Help: "Has FORM, which may be a definition, run as TRANSLATION until it is changed.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				if !a[0].IsCell() {
					sexp.Failf(sexp.ErrIllegalArg, a[0], "only a list can have a translation")
				}
				m.Translate(a[0].Cell(), a[1])
				dwimify.Remember(t.scope(), a[0], a[1])
				m.Invalidate()
				return a[1]
			}},
		{Name: "DWIMIFY0?", Args: "TAIL PARENT MORE...",
			Help: "DWIMIFY for the forms in TAIL, or for PARENT if that is TAIL itself.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				forms := a[0]
				if a[0] == a[1] {
					forms = m.List(a[0])
				}
				if forms.IsCell() {
					(&dwimify.Pass{Language: t.language}).Row(t.scopeAt(sexp.Nil(), []sexp.Value{forms}), forms)
				}
				return sexp.Nil()
			}},
	}
}

// resolveTranslated has a definition that starts with a word of the program's own
// run as the LAMBDA expression that CLISPTRAN was given for it.
func resolveTranslated(m *interp.Machine) {
	usual := m.Dialect.Resolve
	m.Dialect.Resolve = func(m *interp.Machine, fn sexp.Value) (interp.Callee, bool) {
		callee, ok := usual(m, fn)
		if fn.Symbol() != nil {
			fn = fn.Symbol().Def()
		}
		if ok || !fn.IsCell() || m.Memb(fn.Car(), m.Var("LAMBDASPLST")) == nil || fn.Car().Symbol() == nil ||
			!fn.Car().Symbol().Def().IsNil() {
			return callee, ok
		}
		if lambda, _ := m.Translation(fn.Cell()); shape.IsLambda(lambda) {
			return usual(m, lambda)
		}
		return callee, ok
	}
}
