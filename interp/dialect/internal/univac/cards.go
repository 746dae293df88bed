package univac

import (
	"strings"

	"lispx/interp"
	"lispx/interp/sexp"
)

// mostAlternates is how deep :FROM cards may nest.
const mostAlternates = 5

func cardName(line string) string {
	name, _, _ := strings.Cut(strings.ToUpper(strings.TrimSpace(line)), " ")
	return name
}

// card carries out a control card.
func (u *system) card(m *interp.Machine, line string) bool {
	if !strings.HasPrefix(line, ":") {
		if u.listing {
			m.Terminal.Say(interp.StyleRemark, line)
		}
		return false
	}
	switch name := cardName(line); name {
	case oops:
	case ":LIST", ":UNLIST":
		u.listing = name == ":LIST"
	case ":STOP":
		endOfLisp(m)
	case ":EOF":
		if f := u.streams.Input(sexp.Nil()); !f.IsTerminal() {
			f.SetOffset(-1)
		}
	case ":BACK":
		backtrace(m)
		u.backToSupervisor()
	case ":LISP":
		u.backToSupervisor()
	case ":FROM":
		u.readAlternate(m.Intern(strings.TrimSpace(line[len(name):])))
	case ":EXEC", ":TIME":
		m.Terminal.Say(interp.StyleError, name+" is left out of lispx: it belongs to the 1108's executive")
	default:
		return false
	}
	return true
}

// backToSupervisor gives up whatever is reading, unless that is a supervisor or a
// file that lispx itself is loading.
func (u *system) backToSupervisor() {
	if _, outside := u.m.Policy(); u.alternates > 0 ||
		u.m.Frames() > outside && u.streams.Input(sexp.Nil()).IsTerminal() {
		u.m.AbortToPrompt()
	}
}

func (u *system) readAlternate(name sexp.Value) {
	if u.alternates == mostAlternates {
		sexp.Failf(sexp.ErrTooManyFiles, name, ":FROM cards nest at most %d deep", mostAlternates)
	}
	defer func(listing bool) { u.listing, u.alternates = listing, u.alternates-1 }(u.listing)
	u.alternates++
	u.m.Call(u.m.BuiltIn("LOAD"), name, sexp.Nil(), u.m.T)
}

func backtrace(m *interp.Machine) {
	const most = 50
	for i := m.Frames() - 1; i >= max(0, m.Frames()-most); i-- {
		if at := m.Frame(i).At; at != nil {
			m.Terminal.Say(interp.StyleOutput, "... "+m.Brief(at.Car(), 3, 8))
		}
	}
}

// oops is the card that has an object read again from its start.
const oops = ":OOPS"
