package maclisp

import (
	"strconv"

	"lispx/interp"
	"lispx/interp/sexp"
)

// interrupts has the service functions, and the errors that they are serving.
type interrupts struct {
	*env
	notation *notation
	errsets  []int // their frames
	errors   []pendingError
}

// service returns the variable that holds the service function of c.
func (in *interrupts) service(c channel) *sexp.Symbol {
	if name := c.variable(); name != "" {
		return in.m.Intern(name).Symbol()
	}
	return in.setting("interrupt " + strconv.Itoa(int(c)))
}

func (in *interrupts) handler(c channel) sexp.Value {
	v, _ := in.service(c).Value()
	return v
}

// interrupt calls the service function of c, if it has one.
func (in *interrupts) interrupt(c channel, arg sexp.Value) sexp.Value {
	if fn := in.handler(c); !fn.IsNil() {
		return in.m.Call(fn, arg)
	}
	return sexp.Nil()
}

// breaks reports whether the service function of c is still the one that breaks.
func (in *interrupts) breaks(c channel) bool {
	p := interp.AsPrimitive(in.handler(c))
	return p != nil && p.Name == "bkpt-"+c.variable()
}

// A pendingError is one whose interrupt is being served.
type pendingError struct {
	err              *sexp.Error
	frames, bindings int // how many there were
}

// errsetFrame returns the frame of the errset that would catch an error, if that
// is what would catch it.
func (in *interrupts) errsetFrame() (frame int, ok bool) {
	if len(in.errsets) == 0 {
		return 0, false
	}
	mode, outside := in.m.Policy()
	frame = in.errsets[len(in.errsets)-1]
	return frame, mode < interp.Prompt && outside == frame+1
}
