package spell

import (
	"cmp"
	"slices"

	"lispx/interp"
	"lispx/interp/sexp"
)

func primitives() []interp.Primitive {
	return []interp.Primitive{
		{Name: "CHOOZ", Args: "XWORD REL SPLST TAIL TIEFLG FN", Fn: chooz,
			Help: "The word on SPLST closest to XWORD, if it agrees by REL percent; prints nothing."},
		{Name: "FIXSPELL", Args: "XWORD REL SPLST FLG TAIL FN", Fn: fixSpell,
			Help: "Respells XWORD from SPLST and says so; with FLG, asks first in CAUTIOUS mode."},
		{Name: "MISSPELLED?", Args: "XWORD REL SPLST FLG TAIL FN", Fn: misspelled,
			Help: "XWORD if it is on SPLST or satisfies FN, and otherwise what FIXSPELL makes of it."},
		{Name: "ADDSPELL", Args: "X SPLST N", Fn: addSpell,
			Help: "Puts X on a spelling list: NIL for a function, 3 for a variable, 0 to 2, or the list itself."},
		{Name: "FNCHECK", Args: "FN NOMESSFLG SPELLFLG", Fn: fnCheck,
			Help: "FN or its respelling, if that names a function; otherwise an error, or NIL with NOMESSFLG."},
	}
}

// searchList looks for word on a Lisp list, among the words that satisfy fn.
func searchList(m *interp.Machine, word string, rel, list, fn sexp.Value, complete bool) *search {
	least := int64(usualCloseness)
	if !rel.IsNil() {
		var ok bool
		if least, ok = rel.Int64(); !ok {
			sexp.Fail(sexp.ErrNonNumeric, rel)
		}
	}
	s := newSearch(word, int(min(least, 200)), keyboardOf(m))
	if !complete {
		s.pattern = nil
	}
	s.among(names(m, list), func(name string) bool { return satisfies(m, fn, m.Intern(name)) })
	return s
}

func satisfies(m *interp.Machine, fn, word sexp.Value) bool {
	return fn.IsNil() || !m.Call(fn, word).IsNil()
}

// runOnPair returns (first . rest) if word is two words run together, or NIL.
func runOnPair(m *interp.Machine, word string, list, fn sexp.Value) sexp.Value {
	first, rest, ok := runOn(word, slices.Collect(names(m, list)))
	if !ok || !satisfies(m, fn, m.Intern(first)) {
		return sexp.Nil()
	}
	second, ok := m.Dialect.Syntax.ParseNumber(rest)
	if !ok {
		second = m.Intern(rest)
	}
	return m.Cons(m.Intern(first), second)
}

func chooz(m *interp.Machine, a []sexp.Value) sexp.Value {
	word, list, tail, fn := m.Text(a[0], false), a[2], a[3], a[5]
	s := searchList(m, word, a[1], list, fn, false)
	s.tied = s.tied && a[4].IsNil()
	right, _ := s.atom(m)
	if !tail.IsNil() && s.mayRunOn(word) {
		return cmp.Or(runOnPair(m, word, list, fn), right)
	}
	return right
}

func fixSpell(m *interp.Machine, a []sexp.Value) sexp.Value {
	word, list, tail, fn := m.Text(a[0], false), a[2], a[4], a[5]
	switch {
	case meansLastWord(a[0]):
		return lastWord(m)
	case m.Memb(a[0], list) != nil:
		return sexp.Failf(sexp.ErrIllegalArg, a[0], "it is on the spelling list already")
	}
	site := Site{TypeIn: a[3].IsNil()}
	s := searchList(m, word, a[1], list, fn, true)
	if !tail.IsNil() && s.mayRunOn(word) {
		return fixRunOn(m, site, word, runOnPair(m, word, list, fn), tail.Cell())
	}
	right, found := s.atom(m)
	if found && slices.ContainsFunc(standardLists(), func(l standardList) bool { return m.Var(l.name) == list }) {
		m.Unlogged(func() { promote(m, list, right) })
	} else if found {
		promote(m, list, right)
	}
	if _, ok := s.offer(m, site, word); !ok {
		return sexp.Nil()
	}
	if tail.IsCell() {
		m.SetCar(tail.Cell(), right)
	}
	return right
}

func fixRunOn(m *interp.Machine, site Site, word string, pair sexp.Value, tail *sexp.Cell) sexp.Value {
	site.Insist = true
	if pair.IsNil() || !Approve(m, site, word, m.Text(pair.Car(), true)+" "+m.Text(pair.Cdr(), true)) {
		return sexp.Nil()
	}
	if tail == nil {
		return pair
	}
	m.SetCar(tail, pair.Car())
	m.SetCdr(tail, m.Cons(pair.Cdr(), tail.Cdr()))
	return pair.Car()
}

func misspelled(m *interp.Machine, a []sexp.Value) sexp.Value {
	word, list, fn := a[0], a[2], a[5]
	if !meansLastWord(word) && (m.Memb(word, list) != nil || !fn.IsNil() && satisfies(m, fn, word)) {
		return word
	}
	return fixSpell(m, a)
}

func addSpell(m *interp.Machine, a []sexp.Value) sexp.Value {
	word, list := a[0], a[1]
	switch {
	case word.Symbol() == nil:
	case list.IsCell():
		add(m, list, word, false, a[2])
	case list.IsNil():
		NoteFunction(m, word)
	case list == sexp.Int(0):
		NoteWord(m, word)
	case list == sexp.Int(1), list == sexp.Int(2):
		NoteCall(m, word, list == sexp.Int(1))
	case list == sexp.Int(3):
		NoteVariable(m, word)
	default:
		sexp.Fail(sexp.ErrIllegalArg, list)
	}
	return word
}

func fnCheck(m *interp.Machine, a []sexp.Value) sexp.Value {
	name, ok := argument(m, Site{TypeIn: a[2].IsNil()}, a[0], func(s *sexp.Symbol) bool { return isFunction(m, s) })
	switch {
	case ok:
		return name
	case a[1].IsNil():
		m.Terminal.Say(interp.StyleError, m.Text(name, true)+" NOT A FUNCTION")
		m.Abort()
	}
	return sexp.Nil()
}
