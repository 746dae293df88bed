package scope

import "lispx/interp/sexp"

// A Mistake is what is wrong with a CLISP construct.
type Mistake struct {
	Problem string     // in the manual's words, where it has any
	At      sexp.Value // the words at fault, or NIL
}

// Reject gives up a translation. Attempt catches that.
func Reject(problem string, at sexp.Value) { panic(&Mistake{problem, at}) }

// Postpone gives up a translation that needs the user, until the form is run.
func Postpone() { Reject("", sexp.Nil()) }

// Postponed reports whether nothing is known to be wrong.
func (m *Mistake) Postponed() bool { return m.Problem == "" }

// Attempt runs a translation, and returns what it was rejected for, or nil.
func Attempt(translate func()) (mistake *Mistake) {
	defer func() {
		if r := recover(); r != nil {
			var ok bool
			if mistake, ok = r.(*Mistake); !ok {
				panic(r)
			}
		}
	}()
	translate()
	return nil
}

// Describe words a mistake that was found in a form.
func (s Scope) Describe(mistake *Mistake, form sexp.Value) string {
	text := mistake.Problem
	if !mistake.At.IsNil() && mistake.At != form {
		text += " AT " + s.Excerpt(mistake.At)
	}
	return text + " IN " + s.Excerpt(form) + s.Where()
}

// Excerpt returns as much of a form as a message shows.
func (s Scope) Excerpt(form sexp.Value) string {
	const depth, length = 3, 16
	return s.Brief(form, depth, length)
}

// Where returns the end of a message that names the function, or "" outside one.
func (s Scope) Where() string {
	if s.Site.Fn.IsNil() {
		return ""
	}
	return " [IN " + s.Text(s.Site.Fn, true) + "]"
}
