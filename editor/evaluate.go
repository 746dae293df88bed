package editor

import (
	"errors"
	"slices"

	"lispx/editor/internal/atoms"
	"lispx/editor/internal/chain"
	"lispx/editor/internal/lists"
	"lispx/interp"
	"lispx/interp/sexp"
)

// An evaluation is Lisp running on behalf of a command.
type evaluation struct {
	failure *Failure // of the latest ## or EDITL0 in it
}

// evaluate returns the value of a form. An error in it makes the command fail.
func (s *Session) evaluate(mode interp.CatchMode, form sexp.Value) (sexp.Value, error) {
	if form.IsNil() || form.IsNumber() || form == s.m.T {
		return form, nil
	}
	return s.inLisp(mode, func() sexp.Value { return s.m.Eval(form) })
}

// holds reports whether a form has a value other than NIL, and no error.
func (s *Session) holds(form sexp.Value) (bool, error) {
	v, err := s.evaluate(interp.Quiet, form)
	if failed(err) {
		return false, nil
	}
	return !v.IsNil(), err
}

// callUser calls one of the functions by which a user extends the editor.
func (s *Session) callUser(name string, argument sexp.Value) (sexp.Value, error) {
	return s.inLisp(interp.Internal, func() sexp.Value { return s.m.Call(atoms.Named(s.m, name), argument) })
}

func (s *Session) inLisp(mode interp.CatchMode, body func() sexp.Value) (v sexp.Value, err error) {
	if s.preview != nil {
		return v, exitPreview
	}
	if s.InFile() { // Lisp sees the changes so far, and the outline what Lisp defines
		s.home.edited()
		defer s.home.fetch()
	}
	defer func(outer *evaluation) { s.evaluation = outer }(s.evaluation)
	under := &evaluation{}
	s.evaluation = under
	err = s.m.Catch(mode, func() {
		defer s.expose(s.m)()
		v = body()
	})
	var lispError *sexp.Error
	switch passOn(s.m, err); {
	case err == nil:
		return v, nil
	case errors.As(err, &lispError):
		return v, errors.New(s.m.Message(lispError))
	case under.failure != nil:
		return v, under.failure
	}
	return v, errors.New("the evaluation was abandoned")
}

// passOn goes on with a reset or a quit that an outermost Catch has stopped.
func passOn(m *interp.Machine, err error) {
	if errors.Is(err, interp.ErrReset) {
		m.Reset()
	} else if errors.Is(err, interp.ErrQuit) {
		m.Quit()
	}
}

// expose binds L, UNFIND and MARKLST to the attention, and returns the function that
// takes over what Lisp has made of them.
func (a *attention) expose(m *interp.Machine) (takeOver func()) {
	h, known := &m.Heap, chain.AsLists{}
	var marks sexp.Value
	for _, mark := range a.marks {
		marks = h.Cons(known.List(h, mark), marks)
	}
	given, first := []sexp.Value{known.List(h, a.chain), known.List(h, a.unfind), marks}, h.Bindings()
	for i, name := range []string{"L", "UNFIND", "MARKLST"} {
		h.Bind(atoms.Named(m, name).Symbol(), given[i])
	}
	// Only a chain in this expression is taken, as L may have been meant as scratch.
	asChain := func(list sexp.Value) *chain.Chain {
		if last, err := lists.Last(m, list); err != nil || last.Car() != a.chain.Root() {
			return nil
		}
		return known.Chain(h, list)
	}
	return func() {
		if list := h.BindingValue(first); list != given[0] && asChain(list) != nil {
			a.chain = asChain(list)
		}
		if list := h.BindingValue(first + 1); list != given[1] {
			a.unfind = asChain(list)
		}
		if list := h.BindingValue(first + 2); list != given[2] {
			a.marks = nil
			for _, mark := range slices.Backward(lists.Elements(list)) {
				if c := asChain(mark); c != nil {
					a.marks = append(a.marks, c)
				}
			}
		}
	}
}
