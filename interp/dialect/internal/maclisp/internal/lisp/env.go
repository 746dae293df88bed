// Package lisp holds what all the parts of MACLISP share: the checks of arguments, where a
// definition is kept, and the machine with its hidden settings.
package lisp

import (
	"strings"

	"lispx/interp"
	"lispx/interp/sexp"
)

// Env is what all the parts of the dialect share, for one machine.
type Env struct {
	M        *interp.Machine
	hidden   map[string]*sexp.Symbol // the variables that only status and sstatus reach
	System   map[*sexp.Symbol]bool   // the variables that have a value from the start
	Core     CoreForms
	NilPlist *sexp.Symbol // holds the properties of nil
	Failure  Failure      // the latest
}

// A Failure is an error for the fail-act interrupt: its argument, and what to do with
// the car of the service function's answer.
type Failure struct {
	Err    *sexp.Error
	Arg    sexp.Value
	Resume func(answer sexp.Value) interp.Resume
}

// NewEnv returns one whose machine is still to be set.
func NewEnv() *Env { return &Env{hidden: map[string]*sexp.Symbol{}, System: map[*sexp.Symbol]bool{}} }

// Define gives system variables their first value.
func (env *Env) Define(v sexp.Value, names string) {
	for name := range strings.FieldsSeq(names) {
		env.M.SetVar(name, v)
		env.System[env.M.Intern(name).Symbol()] = true
	}
}

// Setting returns the hidden variable of that name, which is nil at first.
func (env *Env) Setting(name string) *sexp.Symbol {
	if env.hidden[name] == nil {
		s := env.M.NewSymbol(name)
		env.M.Unlogged(func() { env.M.Set(s, sexp.Nil()) })
		env.hidden[name] = s
	}
	return env.hidden[name]
}

// Get returns the value of a hidden variable.
func (env *Env) Get(name string) sexp.Value {
	v, _ := env.Setting(name).Value()
	return v
}

// Set changes a hidden variable, and returns v.
func (env *Env) Set(name string, v sexp.Value) sexp.Value {
	env.M.Set(env.Setting(name), v)
	return v
}

// IsOn reports whether the variable of that name has a value other than nil.
func (env *Env) IsOn(name string) bool { return !env.M.Var(name).IsNil() }

// FailAct raises one of the miscellaneous errors, which arg describes.
func (env *Env) FailAct(cause string, arg sexp.Value, resume func(sexp.Value) interp.Resume) sexp.Value {
	err := &sexp.Error{Number: sexp.ErrUser, Offender: env.M.Cons(env.M.NewString(cause+":"), arg)}
	env.Failure = Failure{err, arg, resume}
	panic(err)
}

// Evaluating goes on from an error with the value of a form.
func (env *Env) Evaluating(form sexp.Value) interp.Resume { return Returning(env.M.Eval(form)) }

// Again calls the built-in function that failed once more. Its frame is the innermost.
func (env *Env) Again(sexp.Value) interp.Resume {
	if n := env.M.Frames(); n > 0 {
		if f := env.M.Frame(n - 1); f.Kind == interp.PrimitiveFrame {
			return Returning(env.M.Call(f.Def, f.Args...))
		}
	}
	return interp.Resume{Action: interp.Retry}
}

// Returning goes on from an error with v.
func Returning(v sexp.Value) interp.Resume { return interp.Resume{Action: interp.Return, Value: v} }
