package interp

// Every write is made either by the user or by the program. It is the program's if
// a function that is written in Lisp has been called by name since the user, or a
// tool on the user's behalf, last took over.

// A userScope is the extent of one ActAsUser.
type userScope struct {
	frames   int // how many there were when it began
	renewals int // how many more of its forms may end in a Renew
}

// ActAsUser says that what follows is the user's own doing, such as type-in, an
// edit command or a repair, whatever calls are under way. It lasts until end is called.
func (m *Machine) ActAsUser() (end func()) {
	const renewals = 10_000 // a typed loop must not use up the journal's epochs
	return m.actAs(userScope{frames: len(m.frames), renewals: renewals})
}

func (m *Machine) actAs(scope userScope) (end func()) {
	outer := m.user
	m.user = scope
	return func() { m.user = outer }
}

// ByUser reports whether a write made now is the user's, and not the program's.
func (m *Machine) ByUser() bool {
	const deepest = 200 // nothing that is typed nests so many nameless calls
	if len(m.frames)-m.user.frames > deepest {
		return false
	}
	for i := len(m.frames) - 1; i >= m.user.frames; i-- {
		if m.Named(i) {
			return false
		}
	}
	return true
}

// endTypedForm is called after each form that is walked. The user and the program
// may write one place in turn, as in (PROGN (SETQ N 0) (RUN)), and the journal
// would tell its subscribers only of the first.
func (m *Machine) endTypedForm() {
	if m.user.renewals > 0 && m.ByUser() {
		m.user.renewals--
		m.Renew()
	}
}
