// Package breakdown is BREAKDOWN, of section 21.2.
package breakdown

import (
	"slices"
	"time"

	"lispx/assistant/debug/internal/data"
	"lispx/assistant/debug/internal/record"
	"lispx/assistant/debug/internal/registry"
	"lispx/assistant/debug/internal/stack"
	"lispx/interp"
	"lispx/interp/sexp"
)

// A Meter charges a growing quantity, such as time, to the function that is running.
type Meter struct {
	data.Access
	Stack    *stack.Stack
	Recorder *record.Recorder
	Registry *registry.Registry

	kind     sexp.Value // its entry on BRKDWNTYPES: (name form function)
	accounts map[sexp.Value]*account
	charged  *account // of the function that is running
	share    float64  // of the growth that it is charged
	reading  float64  // when it was last charged
	busy     bool     // the quantity is being read
	start    time.Time
}

type account struct{ amount, calls float64 }

// Types returns the first value of BRKDWNTYPES. The forms for TIME and CONSES
// are not evaluated: the meter reads those itself, and more finely.
func Types(m *interp.Machine) sexp.Value {
	types, _ := sexp.ReadAll(&m.Heap, sexp.Interlisp(),
		"(TIME (CLOCK 2) (LAMBDA (X) (FQUOTIENT X 1000))) (CONSES (CONSCOUNT)) (PAGEFAULTS (PAGEFAULTS)) (BOXES "+
			"(BOXCOUNT)) (FBOXES (BOXCOUNT T))")
	return m.List(types...)
}

func (mt *Meter) breakdown(a []sexp.Value) sexp.Value {
	m := mt.M
	if name := m.Var("BRKDWNTYPE"); !name.IsNil() {
		kind := m.Assoc(name, m.Var("BRKDWNTYPES"))
		if kind.IsNil() {
			sexp.Failf(sexp.ErrIllegalArg, name, "it is not on BRKDWNTYPES")
		}
		if kind != mt.measured() {
			mt.kind, mt.accounts = kind, nil
		}
		m.SetVar("BRKDWNTYPE", sexp.Nil())
	}
	if a[0].IsNil() {
		mt.accounts = nil
		return m.List(mt.monitored()...)
	}
	var names []sexp.Value
	times := sexp.Int(1)
	for c := range m.Cells(a[0]) {
		if c.Car().IsNumber() {
			times = c.Car()
			continue
		}
		names = append(names, mt.Registry.Each(c.Car(), func(t registry.Target) sexp.Value {
			name := mt.Registry.SetOn(t, mt.Words("BREAKDOWN %", times))
			delete(mt.accounts, name)
			return name
		})...)
	}
	return m.List(names...)
}

func (mt *Meter) measured() sexp.Value {
	if mt.kind.IsNil() {
		return mt.M.Assoc(mt.M.Intern("TIME"), mt.M.Var("BRKDWNTYPES"))
	}
	return mt.kind
}

// monitored returns the functions that are being measured, oldest first.
func (mt *Meter) monitored() []sexp.Value {
	names := mt.M.Elements(mt.List("BROKENFNS"))
	slices.Reverse(names)
	return slices.DeleteFunc(names, func(name sexp.Value) bool {
		return mt.M.Assoc(mt.M.Intern("BREAKDOWN"), mt.Prop(name, "BRKINFO")).IsNil()
	})
}

func (mt *Meter) read() float64 {
	switch {
	case mt.kind.IsNil() || mt.kind.Car().Is("TIME"):
		if mt.start.IsZero() {
			mt.start = time.Now()
		}
		return float64(time.Since(mt.start)) / float64(time.Millisecond)
	case mt.kind.Car().Is("CONSES"):
		return float64(mt.M.ConsCount())
	}
	mt.busy = true
	defer func() { mt.busy = false }()
	return number(mt.Recorder.Unstepped(func() sexp.Value { return mt.M.Eval(mt.kind.Nth(1)) }))
}

func number(v sexp.Value) float64 {
	if n, ok := v.Int64(); ok {
		return float64(n)
	}
	f, ok := v.Float()
	if !ok {
		sexp.Fail(sexp.ErrNonNumeric, v)
	}
	return f
}

// charge adds the growth so far to the account that is being charged, and goes over to another.
func (mt *Meter) charge(next *account, share float64) {
	now := mt.read()
	if mt.charged != nil {
		mt.charged.amount += (now - mt.reading) * mt.share
	}
	mt.charged, mt.share, mt.reading = next, share, now
}

// Pause charges nothing to the function that is running, until resume is called.
func (mt *Meter) Pause() (resume func()) {
	charged := mt.charged
	mt.charged = nil
	return func() {
		if mt.charged = charged; charged != nil && mt.measured().Car().Is("TIME") {
			mt.reading = mt.read() // the time in a break is no one's
		}
	}
}

// Layer is the layer for (BREAKDOWN times).
func (mt *Meter) Layer(name, entry sexp.Value) interp.Around {
	times := 1
	if n := entry.Nth(1); n.IsSmall() {
		times = max(1, n.Small())
	}
	return func(proceed func() sexp.Value) (v sexp.Value) {
		if mt.busy || mt.Recorder.Replaying {
			return proceed()
		}
		outer, share := mt.charged, mt.share
		if outer == nil {
			share = 1
		}
		own := mt.account(name)
		own.calls += share
		mt.charge(own, share/float64(times))
		defer func() { mt.charged, mt.share = outer, share }()
		again := mt.sameArguments(times)
		for range times {
			again()
			v = proceed()
		}
		mt.charge(outer, share)
		return v
	}
}

// sameArguments returns a function that gives the variables of the innermost frame
// the values that they have now, if its body is to run more than once.
func (mt *Meter) sameArguments(times int) func() {
	if times == 1 {
		return func() {}
	}
	frame := mt.TopFrame()
	values := mt.Stack.BoundValues(frame)
	return func() {
		mt.M.Poll()
		for i, v := range values {
			mt.M.SetBinding(frame.FirstBinding+i, v)
		}
	}
}

func (mt *Meter) account(name sexp.Value) *account {
	if mt.accounts == nil {
		mt.accounts = map[sexp.Value]*account{}
	}
	if mt.accounts[name] == nil {
		mt.accounts[name] = &account{}
	}
	return mt.accounts[name]
}
