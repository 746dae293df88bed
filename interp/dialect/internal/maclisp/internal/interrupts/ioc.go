package interrupts

import (
	"strconv"
	"strings"

	"lispx/interp"
	"lispx/interp/dialect/internal/maclisp/internal/lisp"
	"lispx/interp/sexp"
)

// ioc does what the control characters would that are spelt by v.
func (in *Interrupts) ioc(m *interp.Machine, a []sexp.Value) sexp.Value {
	v := a[0]
	switch {
	case v.IsNil():
	case v.IsNumber():
		if c := channelOf(v); c != noChannel {
			in.interrupt(c, m.Intern("ioc"))
		}
	default:
		for _, c := range strings.ToLower(lisp.Pname(v)) {
			in.control(c)
		}
	}
	return m.T
}

func (in *Interrupts) control(c rune) {
	const setters, clearers = "adqrw", " cstv" // a switch is named after its setter
	signalled, signals := map[rune]channel{'@': 0, 'b': controlB, 'a': controlA, '\\': 14, ']': 15, '^': 16}[c]
	m := in.M
	if i := strings.IndexRune(setters, c); i >= 0 {
		m.SetVar("^"+setters[i:i+1], m.T)
	} else if i := strings.IndexRune(clearers, c); i > 0 {
		m.SetVar("^"+setters[i:i+1], sexp.Nil())
	}
	switch {
	case signals:
		in.interrupt(signalled, sexp.Nil())
	case c == 'g':
		m.Reset()
	case c == 'x':
		m.Complain("quit", sexp.Nil())
	case !strings.ContainsRune(setters+clearers, c):
		m.Complain("the control character "+strconv.QuoteRune(c)+" is left out of lispx", sexp.Nil())
	}
}

func (in *Interrupts) iog(m *interp.Machine, a []sexp.Value) sexp.Value {
	for _, name := range []string{"^q", "^r", "^w"} {
		m.Bind(m.Intern(name).Symbol(), m.Var(name))
	}
	in.ioc(m, []sexp.Value{a[0].Car()})
	return m.EvalBody(a[0].Cdr())
}
