package assistant

import (
	"fmt"
	"time"

	"lispx/interp"
	"lispx/interp/sexp"
)

// The statistics of section 22.11. Each is a variable that holds a list of one number.
const (
	statInputs   = "LISPXSTATS"
	statCommands = "P.A.STATS"
	statUndone   = "UNDOSTATS"
	statEditors  = "EDITCALLS"
	statEdits    = "EDITSTATS"
)

// installStatistics defines SYSTATS, the list of (variable word...) that LISPXSTATS prints.
func (a *Assistant) installStatistics() {
	m := a.m
	m.SetVar("SYSTATS", sexp.Nil())
	for _, line := range []string{
		statInputs + " LISPX INPUTS", statCommands + " P.A. COMMANDS", statUndone + " EVENTS UNDONE",
		statEditors + " CALLS TO EDITOR", statEdits + " EDIT COMMANDS",
	} {
		addStatistics(m, []sexp.Value{m.List(m.Words(line))})
	}
	started := time.Now()
	m.Define(
		interp.Primitive{Name: "LISPXSTATS", Help: "Prints how much the assistant and the editor have been used.",
			Fn: func(m *interp.Machine, _ []sexp.Value) sexp.Value { return printStatistics(m, time.Since(started)) }},
		interp.Primitive{Name: "ADDSTATS", Args: "STATISTIC...", Quoted: true, Template: "NIL", Fn: addStatistics,
			Help: "Adds each (VARIABLE WORD...) to what LISPXSTATS prints."},
		interp.Primitive{Name: "LISPXWATCH", Args: "STAT N", Fn: watch, Help: "Adds N, or 1, to a statistic."},
	)
}

func addStatistics(m *interp.Machine, args []sexp.Value) sexp.Value {
	for c := range m.Cells(args[0]) {
		if c.Car().Car().Symbol() == nil {
			return sexp.Failf(sexp.ErrIllegalArg, c.Car(), "give a list of a variable and the words to print")
		}
		m.Assign(c.Car().Car(), m.List(sexp.Int(0)))
		if m.Assoc(c.Car().Car(), m.Var("SYSTATS")).IsNil() {
			m.SetVar("SYSTATS", m.Prepend(m.Elements(m.Var("SYSTATS")), m.List(c.Car())))
		}
	}
	return sexp.Nil()
}

func watch(m *interp.Machine, args []sexp.Value) sexp.Value {
	statistic, step := args[0], args[1]
	if step.IsNil() {
		step = sexp.Int(1)
	}
	n, ok := step.Int64()
	if !ok {
		return sexp.Fail(sexp.ErrNonNumeric, step)
	}
	if !statistic.Car().IsInteger() {
		return sexp.Failf(sexp.ErrIllegalArg, args[0], "it is no statistic that ADDSTATS made")
	}
	increase(m, statistic, n)
	return statistic.Car()
}

func increase(m *interp.Machine, statistic sexp.Value, by int64) {
	if n, ok := statistic.Car().Int64(); ok {
		m.Unlogged(func() { m.SetCar(statistic.Cell(), sexp.Int(n+by)) })
	}
}

func (a *Assistant) count(statistic string) {
	if a.interlisp() {
		increase(a.m, a.m.Var(statistic), 1)
	}
}

func (a *Assistant) resetStatistics() {
	for c := range a.m.Cells(a.m.Var("SYSTATS")) {
		if s := c.Car().Car().Symbol(); s != nil {
			a.setQuietly(s.Name(), a.m.List(sexp.Int(0)))
		}
	}
}

func printStatistics(m *interp.Machine, elapsed time.Duration) sexp.Value {
	text := func(v sexp.Value) string { return m.Text(v, false) }
	for c := range m.Cells(m.Var("SYSTATS")) {
		count := m.Var(text(c.Car().Car())).Car()
		m.Terminal.Say(interp.StyleOutput, fmt.Sprintf("%8s %s", text(count), wordsText(m.Elements(c.Car().Cdr()), text)))
	}
	m.Terminal.Say(interp.StyleOutput, fmt.Sprintf("%8s CONSOLE TIME", elapsed.Round(time.Second)))
	return sexp.Nil()
}
