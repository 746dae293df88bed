package interrupts

import (
	"slices"
	"strconv"

	"lispx/interp"
	"lispx/interp/dialect/internal/maclisp/internal/lisp"
	"lispx/interp/dialect/internal/maclisp/internal/notation"
	"lispx/interp/sexp"
)

// Interrupts has the service functions, and the errors that they are serving.
type Interrupts struct {
	*lisp.Env
	Notation *notation.Notation
	errsets  []int // their frames
	errors   []pendingError
	catches  []catch
	raised   raised
}

// service returns the variable that holds the service function of c.
func (in *Interrupts) service(c channel) *sexp.Symbol {
	if name := c.variable(); name != "" {
		return in.M.Intern(name).Symbol()
	}
	return in.Setting("interrupt " + strconv.Itoa(int(c)))
}

func (in *Interrupts) handler(c channel) sexp.Value {
	v, _ := in.service(c).Value()
	return v
}

// interrupt calls the service function of c, if it has one.
func (in *Interrupts) interrupt(c channel, arg sexp.Value) sexp.Value {
	if fn := in.handler(c); !fn.IsNil() {
		return in.M.Call(fn, arg)
	}
	return sexp.Nil()
}

// breaks reports whether the service function of c is still the one that breaks.
func (in *Interrupts) breaks(c channel) bool {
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
func (in *Interrupts) errsetFrame() (frame int, ok bool) {
	if len(in.errsets) == 0 {
		return 0, false
	}
	mode, outside := in.M.Policy()
	frame = in.errsets[len(in.errsets)-1]
	return frame, mode < interp.Prompt && outside == frame+1
}

// push puts an item on a stack until the function that it returns is called.
func push[T any](stack *[]T, item T) (pop func()) {
	n := len(*stack)
	*stack = append(*stack, item)
	return func() { *stack = slices.Delete(*stack, n, len(*stack)) }
}

// A catch is one that is under way.
type catch struct {
	frame int
	tag   *sexp.Cell // nil if it takes any throw
}

func (in *Interrupts) raise(err *sexp.Error, r remedy) sexp.Value {
	in.raised = raised{err, r}
	panic(err)
}

// Autoload signals the interrupt that loads the file of a function.
func (in *Interrupts) Autoload(name *sexp.Symbol, file sexp.Value) {
	in.interrupt(autoloadChannel, in.M.Cons(name.Atom(), file))
}

// Service returns the variable that holds the service function of the channel with that
// name or number, or nil.
func (in *Interrupts) Service(name sexp.Value) *sexp.Symbol {
	if c := channelOf(name); c != noChannel {
		return in.service(c)
	}
	return nil
}

// formAndTag takes apart the arguments of catch, throw and errset.
func formAndTag(m *interp.Machine, args sexp.Value) (form, tag *sexp.Cell) {
	if n := m.Length(args); n < 1 || n > 2 {
		sexp.Fail(sexp.ErrArgumentCount, m.Cons(m.Frame(m.Frames()-1).Name, args))
	}
	return args.Cell(), args.Cdr().Cell()
}
