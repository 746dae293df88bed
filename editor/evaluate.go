package editor

import (
	"errors"
	"slices"

	"lispx/interp"
	"lispx/interp/sexp"
)

func evaluationCommands() []Command {
	return []Command{
		{Name: "E", Args: "form", Help: "Gives the rest of the line to Lisp.", Evaluates: true, unlogged: true, searched: true, Run: (*Session).toLisp},
		{Name: "E", List: true, Args: "form T", Help: "Evaluates a form, and prints the value unless T follows.", Evaluates: true, Run: (*Session).evaluateAndPrint},
		{Name: "I", List: true, Args: "command form...", Help: "Runs a list command on the values of the forms, which are not copied.", Evaluates: true, Run: (*Session).withValues},
		{Name: "COMS", List: true, Args: "form...", Help: "Runs the value of each form as a command.", Evaluates: true, Run: (*Session).computed},
		{Name: "COMSQ", List: true, Args: "command...", Help: "Runs the commands as one.", Run: (*Session).runAll},
		{Name: "BIND", List: true, Args: "command...", Help: "Runs the commands with fresh variables #1, #2 and #3.", Run: (*Session).bind},
		{Name: "RESETVAR", List: true, Args: "name form command...", Help: "Runs the commands while a variable has the value of form.", Run: (*Session).resetVariable},
	}
}

// evaluate returns the value of a form. An error in it makes the command fail.
func (s *Session) evaluate(mode interp.CatchMode, form sexp.Value) (sexp.Value, error) {
	if form.IsNil() || form.IsNumber() || form == s.m.T {
		return form, nil
	}
	return s.inLisp(mode, func() sexp.Value { return s.m.Eval(form) })
}

// apply calls one of the functions by which a user extends the editor.
func (s *Session) apply(fn, argument sexp.Value) (sexp.Value, error) {
	return s.inLisp(interp.Internal, func() sexp.Value { return s.m.Call(fn, argument) })
}

func (s *Session) inLisp(mode interp.CatchMode, body func() sexp.Value) (v sexp.Value, err error) {
	if s.preview != nil {
		return v, exitPreview
	}
	defer func(outer *evaluation) { s.evaluation = outer }(s.evaluation)
	under := &evaluation{}
	s.evaluation = under
	err = s.m.Catch(mode, func() {
		defer s.expose()()
		v = body()
	})
	var lispError *sexp.Error
	switch passOn(s.m, err); {
	case err == nil:
		return v, nil
	case errors.As(err, &lispError):
		return v, failf("%s", s.m.Message(lispError))
	case under.failure != nil:
		return v, under.failure
	}
	return v, failf("the evaluation was abandoned")
}

// passOn goes on with a reset or a quit that an outermost Catch has stopped.
func passOn(m *interp.Machine, err error) {
	if errors.Is(err, interp.ErrReset) {
		m.Reset()
	} else if errors.Is(err, interp.ErrQuit) {
		m.Quit()
	}
}

// An evaluation is Lisp running on behalf of a command.
type evaluation struct {
	failure *Failure // of the latest ## or EDITL0 in it
}

// expose binds L, MARKLST and UNFIND to the session's state, and returns the
// function that takes over what Lisp has made of them.
func (s *Session) expose() func() {
	h, lists := &s.m.Heap, chainLists{}
	var marks sexp.Value
	for _, mark := range s.marks {
		marks = h.Cons(lists.list(h, mark), marks)
	}
	given := []sexp.Value{lists.list(h, s.chain), lists.list(h, s.unfind), marks}
	first := h.Bindings()
	for i, name := range []string{"L", "UNFIND", "MARKLST"} {
		h.Bind(s.e.atom(name).Symbol(), given[i])
	}
	return func() {
		// Only a chain in this expression is taken, as L may have been meant as scratch.
		chain := func(list sexp.Value) *Chain {
			if cells := cellsOf(list); len(cells) == 0 || cells[len(cells)-1].Next() != nil || cells[len(cells)-1].Car() != s.chain.Top() {
				return nil
			}
			return lists.chain(h, list)
		}
		if list := h.BindingValue(first); list != given[0] && chain(list) != nil {
			s.chain = chain(list)
		}
		if list := h.BindingValue(first + 1); list != given[1] {
			s.unfind = chain(list)
		}
		if list := h.BindingValue(first + 2); list != given[2] {
			s.marks = nil
			for _, mark := range slices.Backward(elementsOf(list)) {
				if c := chain(mark); c != nil {
					s.marks = append(s.marks, c)
				}
			}
		}
	}
}

// holds reports whether a form has a value other than NIL, and no error.
func (s *Session) holds(form sexp.Value) (bool, error) {
	v, err := s.evaluate(interp.Quiet, form)
	if failure(err) != nil {
		return false, nil
	}
	return !v.IsNil(), err
}

func (s *Session) toLisp(inputs sexp.Value) error {
	switch m := s.m; {
	case !s.typed:
		return failf("E without parentheses can only be typed")
	case s.e.Hooks.Lisp != nil:
		s.e.Hooks.Lisp(m.Elements(inputs))
	case inputs.Cdr().IsCell():
		m.ShowValue(m.Apply(inputs.Car(), inputs.Nth(1)))
	default:
		m.ShowValue(m.Eval(inputs.Car()))
	}
	return nil
}

func (s *Session) evaluateAndPrint(args sexp.Value) error {
	v, err := s.evaluate(interp.Internal, args.Car())
	if err == nil && args.Nth(1).IsNil() {
		s.m.ShowValue(v)
	}
	return err
}

func (s *Session) withValues(args sexp.Value) (err error) {
	command := s.m.Elements(args)
	for i, form := range command {
		if i > 0 || form.IsCell() {
			if command[i], err = s.evaluate(interp.Internal, form); err != nil {
				return err
			}
		}
	}
	return s.runIn(context{verbatim: true, locating: s.locating}, s.m.List(s.m.List(command...)))
}

func (s *Session) computed(forms sexp.Value) error {
	for cell := range s.m.Cells(forms) {
		command, err := s.evaluate(interp.Internal, cell.Car())
		if err != nil {
			return err
		}
		if err := s.runAll(s.m.List(command)); err != nil {
			return err
		}
	}
	return nil
}

func (s *Session) bind(commands sexp.Value) error {
	defer s.m.UnbindTo(s.m.Bindings())
	for _, name := range []string{"#1", "#2", "#3"} {
		s.m.Bind(s.m.Intern(name).Symbol(), sexp.Nil())
	}
	return s.runAll(commands)
}

func (s *Session) resetVariable(args sexp.Value) error {
	if args.Car().Symbol() == nil || args.Car() == s.m.T {
		return failf("%s cannot be a variable", s.show(args.Car()))
	}
	v, err := s.evaluate(interp.Internal, args.Nth(1))
	if err != nil {
		return err
	}
	defer s.m.UnbindTo(s.m.Bindings())
	s.m.Bind(args.Car().Symbol(), v)
	return s.runAll(args.Cdr().Cdr())
}
