package interrupts

import (
	"iter"

	"lispx/interp"
	"lispx/interp/dialect/internal/kit"
	"lispx/interp/dialect/internal/maclisp/internal/lisp"
	"lispx/interp/sexp"
)

func (in *Interrupts) frameTable() []interp.Primitive {
	return []interp.Primitive{
		{Name: "baktrace", Args: "[PDL] [COUNT]", Fn: baktrace(0), Help: "Prints the pending calls, latest first."},
		{Name: "baktrace1", Args: "[PDL] [COUNT]", Fn: baktrace(1),
			Help: "Prints the pending calls with their a-list pointers."},
		{Name: "baktrace2", Args: "[PDL] [COUNT]", Fn: baktrace(2),
			Help: "Prints the pending calls with their a-list and pdl pointers."},
		{Name: "evalframe", Args: "PDL", Fn: evalframe,
			Help: "(PDL FORM ALIST) for the next pending call from PDL on; nil starts at the latest."},
		{Name: "errframe", Args: "PDL", Fn: in.errframe,
			Help: "(PDL MESSAGE ALIST) for the next pending error from PDL on; nil starts at the latest."},
		{Name: "errprint", Args: "PDL", Fn: in.errprint,
			Help: "Prints the message of the error that errframe finds; nil if there is none."},
		{Name: "freturn", Args: "PDL X", Fn: freturn, Help: "Makes the pending call at PDL return X."},
	}
}

// search yields the frames that a pdl pointer asks for: those below it, or for a
// positive number those above. It leaves out the caller's own frame.
func search(m *interp.Machine, pdl sexp.Value) iter.Seq[int] {
	top := m.Frames() - 1
	i, step := top-1, -1
	if !pdl.IsNil() {
		n := int(max(-1<<30, min(1<<30, lisp.Fixnum(pdl))))
		if i = min(i, -2-n); n >= 0 {
			i, step = n, 1
		}
	}
	return func(yield func(int) bool) {
		for ; i >= 0 && i < top && yield(i); i += step {
			m.Poll()
		}
	}
}

func baktrace(pointers int) kit.Fn {
	return func(m *interp.Machine, a []sexp.Value) sexp.Value {
		count := int64(m.Frames())
		if !a[1].IsNil() {
			count = lisp.Fixnum(a[1])
		}
		for i := range search(m, a[0]) {
			f := m.Frame(i)
			if f.Kind == interp.EvalFrame {
				continue
			}
			if count--; count < 0 {
				break
			}
			line := m.Text(f.Name, true)
			for _, p := range []sexp.Value{lisp.Pointer(f.FirstBinding), lisp.Pointer(i)}[:pointers] {
				line += " " + m.Text(p, true)
			}
			m.Terminal.Say(interp.StyleOutput, line)
		}
		return sexp.Nil()
	}
}

func evalframe(m *interp.Machine, a []sexp.Value) sexp.Value {
	for i := range search(m, a[0]) {
		f := m.Frame(i)
		if f.Kind == interp.EvalFrame {
			continue
		}
		form := f.Name
		if f.At != nil {
			form = f.At.Car()
		}
		return m.List(lisp.Pointer(i), form, lisp.Pointer(f.FirstBinding))
	}
	return sexp.Nil()
}

func (in *Interrupts) errframe(m *interp.Machine, a []sexp.Value) sexp.Value {
	for i := range search(m, a[0]) {
		for _, e := range in.errors {
			if e.frames == i {
				return m.List(lisp.Pointer(i), m.NewString(m.Message(e.err)), lisp.Pointer(e.bindings))
			}
		}
	}
	return sexp.Nil()
}

func (in *Interrupts) errprint(m *interp.Machine, a []sexp.Value) sexp.Value {
	frame := in.errframe(m, a)
	if frame.IsNil() {
		return frame
	}
	m.Terminal.Say(interp.StyleError, frame.Nth(1).Str().Text())
	return m.T
}

func freturn(m *interp.Machine, a []sexp.Value) sexp.Value {
	i, v := -1-lisp.Fixnum(a[0]), a[1]
	if i < 0 || i >= int64(m.Frames()) {
		lisp.WrongType(a[0], "the pdl pointer of a pending call")
	}
	m.ReturnFrom(int(i), func() sexp.Value { return v })
	return v
}
