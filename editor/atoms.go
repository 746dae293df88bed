package editor

import (
	"strings"
	"unicode/utf8"

	"lispx/interp"
	"lispx/interp/sexp"
)

func atomCommands() []Command {
	recase := func(to func(string) string) func(*Session, sexp.Value) error {
		return func(s *Session, _ sexp.Value) error { return s.recaseCurrent(to) }
	}
	return []Command{
		{Name: "RAISE", Help: "Puts the current expression in upper case.", Run: recase(strings.ToUpper)},
		{Name: "LOWER", Help: "Puts the current expression in lower case.", Run: recase(strings.ToLower)},
		{Name: "CAP", Help: "Puts the current expression in lower case with a capital.", Run: recase(capitalize)},
		{Name: "RAISE", List: true, Args: "x", Help: "Puts each lower-case x in upper case.", Run: func(s *Session, a sexp.Value) error {
			return s.substitute(s.recased(a.Car(), strings.ToLower), s.recased(a.Car(), strings.ToUpper), false, false)
		}},
		{Name: "LOWER", List: true, Args: "x", Help: "Puts each x in lower case.", Run: func(s *Session, a sexp.Value) error {
			return s.substitute(a.Car(), s.recased(a.Car(), strings.ToLower), false, false)
		}},
		{Name: "REPACK", Help: "Edits the characters of the current atom or string, as a list.", Evaluates: true, Run: (*Session).repack},
		{Name: "REPACK", List: true, Args: "@", Help: "Goes to a location and does REPACK.", Evaluates: true, Run: (*Session).repack},
	}
}

func capitalize(text string) string {
	_, size := utf8.DecodeRuneInString(text)
	return strings.ToUpper(text[:size]) + strings.ToLower(text[size:])
}

func (s *Session) recased(x sexp.Value, to func(string) string) sexp.Value {
	return s.rebuild(x, 0, func(x sexp.Value) sexp.Value {
		switch text, ok := textOf(x); {
		case !ok || to(text) == text:
			return x
		case x.Str() != nil:
			return s.m.NewString(to(text))
		default:
			return s.m.Intern(to(text))
		}
	})
}

func (s *Session) recaseCurrent(to func(string) string) error {
	old := s.chain.form().expr
	if x := s.recased(old, to); !s.m.Equal(x, old) {
		return s.putInstead([]sexp.Value{x})
	}
	return s.move(s.chain.ascend())
}

func (s *Session) repack(location sexp.Value) error {
	at, err := s.aside(func() error { return s.locate(location) })
	if err != nil {
		return err
	}
	word := at
	if at.expr.IsCell() {
		word = at.element(at.expr.Cell())
	}
	characters := unpack(s.m, s.m.Text(word.expr, false))
	if word.expr.IsCell() || characters.IsNil() {
		return failf("%s has no characters to edit", s.show(word.expr))
	}
	lower := s.e.newSession(sexp.Nil(), &Chain{expr: characters})
	lower.unattended = s.unattended
	if lower.edit(sexp.Nil(), "EDIT") != nil {
		return failf("the characters were not edited")
	}
	x := s.m.NewString(concatenate(s.m, characters))
	if word.expr.Str() == nil {
		x = pack(s.m, x.Str().Text())
	}
	s.chain = word
	s.m.Terminal.Say(interp.StyleValue, s.m.Text(x, true))
	return s.putInstead([]sexp.Value{x})
}

// pack returns the atom, which may be a number, that has the given characters.
func pack(m *interp.Machine, text string) sexp.Value {
	if text != "" {
		if n, ok := m.Dialect.Syntax.ParseNumber(text); ok {
			return n
		}
	}
	return m.Intern(text)
}

func unpack(m *interp.Machine, text string) sexp.Value {
	var list sexp.Builder
	for _, c := range text {
		list.Add(&m.Heap, pack(m, string(c)))
	}
	return list.List()
}

func concatenate(m *interp.Machine, list sexp.Value) string {
	var text strings.Builder
	for cell := range m.Cells(list) {
		text.WriteString(m.Text(cell.Car(), false))
	}
	return text.String()
}
