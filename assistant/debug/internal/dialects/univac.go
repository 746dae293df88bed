package dialects

import (
	"lispx/assistant/debug/internal/data"
	"lispx/interp"
	"lispx/interp/sexp"
)

// InstallUnivac defines the TRACE of UNIVAC 1108 LISP (appendix A of its manual). A
// traced function has the entry (TRACE most start calls) on its BRKINFO.
func (fr *Front) InstallUnivac() {
	fr.Layers.Kinds["TRACE"] = fr.countedTrace
	fr.M.Define(
		interp.Primitive{Name: "TRACE", Args: "NAMES [N] [START]", Fn: data.Fn(fr.traceCounted),
			Help: "Has the functions print their arguments and results, from call number START on, for N calls or if " +
				"N is 0 for all."},
		fr.untracePrimitive(),
	)
}

func (fr *Front) traceCounted(a []sexp.Value) sexp.Value {
	count := func(v sexp.Value, otherwise int) sexp.Value {
		if v.IsNil() {
			return sexp.Int(otherwise)
		}
		if !v.IsSmall() || v.Small() < 0 {
			sexp.Failf(sexp.ErrIllegalArg, v, "a number of calls is needed")
		}
		return v
	}
	most, start := count(a[1], 0), count(a[2], 1)
	for _, name := range fr.namesIn(a[0]) {
		if fr.Definition(name).IsNil() {
			sexp.Fail(sexp.ErrUndefined, name)
		}
		fr.Registry.Set(name, fr.Words("TRACE % % %", most, start, sexp.Int(0)))
	}
	return sexp.Nil()
}

func (fr *Front) countedTrace(name, entry sexp.Value) interp.Around {
	return func(proceed func() sexp.Value) sexp.Value {
		most, _ := entry.Nth(1).Int64()
		start, _ := entry.Nth(2).Int64()
		calls, _ := entry.Nth(3).Int64()
		if counter := entry.Cdr().Cdr().Cdr().Cell(); counter != nil {
			fr.M.Unlogged(func() { fr.M.SetCar(counter, sexp.Int(calls+1)) })
		}
		if traced := calls + 1 - max(start, 1); traced < 0 || most > 0 && traced >= most {
			return proceed()
		}
		return fr.Tracer.Call(name, true, proceed)
	}
}
