package editor

import "lispx/interp/sexp"

func clipboardCommands() []Command {
	return []Command{
		{Name: "COPY", List: true, Args: "@", Help: "Keeps a copy of what is at a location, or here, for PASTE.", Run: (*Session).clip},
		{Name: "CUT", List: true, Args: "@", Help: "Does COPY and then DELETE.", Run: (*Session).cut},
		{Name: "PASTE", List: true, Args: "command", Run: (*Session).paste,
			Help: "Puts in what was last cut or copied, in any session: AFTER, unless the command is BEFORE, N or :."},
	}
}

func (s *Session) keep() {
	s.e.clipboard = s.copy(s.m.List(s.meaning(s.chain.form().expr)...))
}

func (s *Session) clip(location sexp.Value) error {
	defer s.segmentScope()()
	_, err := s.aside(func() (err error) {
		if err = s.follow(location); err == nil {
			s.keep()
		}
		return err
	})
	return err
}

func (s *Session) cut(location sexp.Value) error {
	before := s.e.clipboard
	take := func() error {
		s.keep()
		return s.delete()
	}
	var err error
	if location.IsNil() {
		err = take()
	} else {
		err = s.elsewhere(location, take)
	}
	if err != nil {
		s.e.clipboard = before
	}
	return err
}

func (s *Session) paste(args sexp.Value) error {
	command := s.e.atom("A")
	if args.IsCell() {
		command = s.placing(args.Car())
	}
	switch {
	case command.IsNil():
		return failf("after PASTE comes BEFORE, AFTER, N, : or another list command")
	case s.e.clipboard.IsNil():
		return failf("nothing has been cut or copied")
	}
	return s.runIn(context{verbatim: true}, s.m.List(s.m.Cons(command, s.copy(s.e.clipboard))))
}
