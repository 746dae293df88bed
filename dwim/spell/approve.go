package spell

import (
	"slices"
	"strings"

	"lispx/interp"
	"lispx/interp/sexp"
)

// A Site is where a mistake was found. Its zero value is neither type-in nor a
// function: a command of an edit macro, say.
type Site struct {
	TypeIn bool
	Fn     sexp.Value // the function whose definition is to be changed, or NIL
	Insist bool       // the correction is a bold one, so ask even in TRUSTING mode and in type-in
}

// Approve tells the user that wrong is taken to mean right, asks if the mode
// and the site call for it, and reports whether to go ahead. In type-in it prints
// =RIGHT, and in a function WRONG [IN FN] -> RIGHT. Unless corrections are
// Enabled, it prints nothing and reports false. A Foreign name is always asked about.
func Approve(m *interp.Machine, site Site, wrong, right string) bool {
	if !Enabled(m) {
		return false
	}
	message := "=" + right
	switch {
	case site.TypeIn:
	case site.Fn.IsNil():
		message = wrong + message
	default:
		message = wrong + " [IN " + m.Text(site.Fn, true) + "] -> " + right
	}
	if remark, _ := Foreign(m, wrong); remark != "" && !strings.EqualFold(wrong, right) {
		if site.Insist = true; site.TypeIn {
			message = wrong + " -> " + right
		}
	}
	if !site.Insist && (site.TypeIn || !Cautious(m)) {
		m.Terminal.Say(interp.StyleRemark, message)
	} else if !m.Terminal.Ask(message + " ?") {
		return false
	}
	repair := interp.Repair{Wrong: wrong, Right: right}
	if !site.TypeIn {
		repair.Fn = site.Fn
	}
	m.Announce(repair)
	return true
}

// Cautious reports whether the user wants to be asked before a function is changed.
func Cautious(m *interp.Machine) bool { return isSet(m, "APPROVEFLG") }

// Command returns the one among words that word was meant to be, if there is one
// and it is approved.
func Command(m *interp.Machine, site Site, word string, words []string) (string, bool) {
	s := newSearch(word, usualCloseness, keyboardOf(m))
	s.among(slices.Values(words), nil)
	return s.offer(m, site, word)
}

// offer puts the result of a search to the user.
func (s *search) offer(m *interp.Machine, site Site, word string) (string, bool) {
	right, ok := s.result()
	if s.tied && s.pattern != nil && Enabled(m) {
		m.Terminal.Say(interp.StyleRemark, "AMBIGUOUS")
	}
	if !ok || !Approve(m, site, word, right) {
		return "", false
	}
	return right, true
}

// Function is Argument for the name of a function, or of an atom with an EXPR property.
func Function(m *interp.Machine, name sexp.Value) (sexp.Value, bool) {
	name, ok := Argument(m, name, func(s *sexp.Symbol) bool { return isFunction(m, s) })
	if ok {
		NoteFunction(m, name)
	}
	return name, ok
}

// MustFunction is Function for a caller that cannot do without one.
func MustFunction(m *interp.Machine, name sexp.Value) sexp.Value {
	fn, ok := Function(m, name)
	if !ok {
		sexp.Fail(sexp.ErrUser, m.Cons(name, m.NewString("NOT A FUNCTION")))
	}
	return fn
}

// Argument checks the name given to a tool such as EDITF, PP or BREAK. It returns
// a name that is accepted, which becomes LASTWORD: the given one, or else its
// respelling, after printing =NAME. NIL and $ mean LASTWORD. Failing that it
// returns the given name and false.
func Argument(m *interp.Machine, name sexp.Value, accept func(*sexp.Symbol) bool) (sexp.Value, bool) {
	return argument(m, Site{TypeIn: true}, name, accept)
}

func argument(m *interp.Machine, site Site, name sexp.Value, accept func(*sexp.Symbol) bool) (sexp.Value, bool) {
	switch s := name.Symbol(); {
	case s != nil && accept(s):
	case !Enabled(m):
		return name, false
	case meansLastWord(name):
		if last := m.Var("LASTWORD").Symbol(); last == nil || !accept(last) {
			return name, false
		}
		name = lastWord(m)
	default:
		right, ok := guess(m, name, accept, m.Var(userWords)).offer(m, site, m.Brief(name, 2, 4))
		if !ok {
			return name, false
		}
		name = m.Intern(right)
	}
	NoteWord(m, name)
	return name, true
}

func meansLastWord(name sexp.Value) bool { return name.IsNil() || name.Is("$") || name.Is("\x1b") }

// lastWord announces LASTWORD and returns it.
func lastWord(m *interp.Machine) sexp.Value {
	last := m.Var("LASTWORD")
	if last.IsNil() || !Approve(m, Site{TypeIn: true}, "", m.Text(last, true)) {
		return sexp.Nil()
	}
	return last
}
