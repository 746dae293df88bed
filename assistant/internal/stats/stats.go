// Package stats keeps the statistics of section 22.11.
package stats

import (
	"fmt"
	"time"

	"lispx/assistant/internal/workspace"
	"lispx/interp"
	"lispx/interp/sexp"
)

// Each statistic is a variable that holds a list of one number.
const (
	Inputs   = "LISPXSTATS"
	Commands = "P.A.STATS"
	Undone   = "UNDOSTATS"
	Editors  = "EDITCALLS"
	Edits    = "EDITSTATS"
)

// Install defines SYSTATS, the list of (variable word...) that LISPXSTATS prints.
func Install(m *interp.Machine) {
	m.SetVar("SYSTATS", sexp.Nil())
	for _, line := range []string{
		Inputs + " LISPX INPUTS", Commands + " P.A. COMMANDS", Undone + " EVENTS UNDONE",
		Editors + " CALLS TO EDITOR", Edits + " EDIT COMMANDS",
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

// Count adds one to a statistic, in a dialect that keeps them.
func Count(m *interp.Machine, statistic string) {
	if m.Dialect.Has(interp.AssistantFunctions) {
		increase(m, m.Var(statistic), 1)
	}
}

// Reset sets them all to zero.
func Reset(m *interp.Machine) {
	for c := range m.Cells(m.Var("SYSTATS")) {
		if s := c.Car().Car().Symbol(); s != nil {
			m.Unlogged(func() { m.SetVar(s.Name(), m.List(sexp.Int(0))) })
		}
	}
}

func printStatistics(m *interp.Machine, elapsed time.Duration) sexp.Value {
	text := func(v sexp.Value) string { return m.Text(v, false) }
	for c := range m.Cells(m.Var("SYSTATS")) {
		count := m.Var(text(c.Car().Car())).Car()
		m.Terminal.Say(interp.StyleOutput,
			fmt.Sprintf("%8s %s", text(count), workspace.WordsText(m.Elements(c.Car().Cdr()), text)))
	}
	m.Terminal.Say(interp.StyleOutput, fmt.Sprintf("%8s CONSOLE TIME", elapsed.Round(time.Second)))
	return sexp.Nil()
}
