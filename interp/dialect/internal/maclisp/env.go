package maclisp

import (
	"slices"
	"strings"

	"lispx/interp"
	"lispx/interp/sexp"
)

// env is what all the parts of the dialect share, for one machine.
type env struct {
	m        *interp.Machine
	hidden   map[string]*sexp.Symbol // the variables that only status and sstatus reach
	system   map[*sexp.Symbol]bool   // the variables that have a value from the start
	core     coreForms
	nilPlist *sexp.Symbol // holds the properties of nil
	raised   raised
}

// define gives system variables their first value.
func (env *env) define(v sexp.Value, names string) {
	for name := range strings.FieldsSeq(names) {
		env.m.SetVar(name, v)
		env.system[env.m.Intern(name).Symbol()] = true
	}
}

// setting returns the hidden variable of that name, which is nil at first.
func (env *env) setting(name string) *sexp.Symbol {
	if env.hidden[name] == nil {
		s := env.m.NewSymbol(name)
		env.m.Unlogged(func() { env.m.Set(s, sexp.Nil()) })
		env.hidden[name] = s
	}
	return env.hidden[name]
}

func (env *env) get(name string) sexp.Value {
	v, _ := env.setting(name).Value()
	return v
}

func (env *env) set(name string, v sexp.Value) sexp.Value {
	env.m.Set(env.setting(name), v)
	return v
}

// isOn reports whether the variable of that name has a value other than nil.
func (env *env) isOn(name string) bool { return !env.m.Var(name).IsNil() }

// push puts an item on a stack until the function that it returns is called.
func push[T any](stack *[]T, item T) (pop func()) {
	n := len(*stack)
	*stack = append(*stack, item)
	return func() { *stack = slices.Delete(*stack, n, len(*stack)) }
}

func (env *env) raise(err *sexp.Error, r remedy) sexp.Value {
	env.raised = raised{err, r}
	panic(err)
}

// failAct raises one of the miscellaneous errors, which arg describes.
func (env *env) failAct(cause string, arg sexp.Value, resume func(sexp.Value) interp.Resume) sexp.Value {
	err := &sexp.Error{Number: sexp.ErrUser, Offender: env.m.Cons(env.m.NewString(cause+":"), arg)}
	return env.raise(err, remedy{failAct, arg, resume})
}

func (env *env) evaluating(form sexp.Value) interp.Resume { return returning(env.m.Eval(form)) }

// again calls the built-in function that failed once more. Its frame is the innermost.
func (env *env) again(sexp.Value) interp.Resume {
	if n := env.m.Frames(); n > 0 {
		if f := env.m.Frame(n - 1); f.Kind == interp.PrimitiveFrame {
			return returning(env.m.Call(f.Def, f.Args...))
		}
	}
	return interp.Resume{Action: interp.Retry}
}

func (env *env) switchingOn(name string) func(sexp.Value) interp.Resume {
	return func(answer sexp.Value) interp.Resume {
		env.m.SetVar(name, env.m.T)
		return env.again(answer)
	}
}
