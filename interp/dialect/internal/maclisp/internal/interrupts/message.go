package interrupts

import (
	"strings"

	"lispx/interp"
	"lispx/interp/sexp"
)

// Message words an error as a comment, which is how MACLISP talks.
func Message(m *interp.Machine, err *sexp.Error) string {
	text, offender := errorText(err.Number), brief(m, err.Offender, true)
	switch x := err.Offender; {
	case err.Number == sexp.ErrUser && x.IsCell():
		if text = brief(m, x.Car(), false); !x.Cdr().IsNil() {
			text += " " + brief(m, x.Cdr(), x.Cdr().Str() == nil)
		}
	case !x.IsNil() || strings.Contains(text, "arg") || err.Number == sexp.ErrUndefined:
		text += ": " + offender
	}
	if err.Detail != "" {
		text += " (" + err.Detail + ")"
	}
	return ";" + text
}

func errorText(n sexp.ErrorNumber) string {
	switch n {
	case sexp.ErrUnbound:
		return "unbound variable"
	case sexp.ErrUndefined:
		return "undefined function"
	case sexp.ErrIllegalArg, sexp.ErrNotAtom, sexp.ErrSetNonAtom:
		return "wrong type argument"
	case sexp.ErrNonNumeric:
		return "non-numeric argument"
	case sexp.ErrIllegalGo:
		return "unseen tag"
	case sexp.ErrIllegalReturn:
		return "return outside a prog or a do"
	case sexp.ErrStackOverflow:
		return "pdl overflow"
	}
	return strings.ToLower(n.String())
}

func brief(m *interp.Machine, v sexp.Value, readable bool) string {
	const depth, length, characters = 5, 12, 1000
	p := sexp.Printer{Syntax: m.Dialect.Syntax, Readable: readable, Level: depth, Length: length}
	text := p.Print(&m.Heap, v)
	if len(text) > characters {
		return strings.ToValidUTF8(text[:characters], "") + "..."
	}
	return text
}
