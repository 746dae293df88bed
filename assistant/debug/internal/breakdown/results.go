package breakdown

import (
	"fmt"
	"math"
	"strings"

	"lispx/assistant/debug/internal/data"
	"lispx/interp"
	"lispx/interp/sexp"
)

func (mt *Meter) results([]sexp.Value) sexp.Value {
	const barWidth = 24
	names, out := mt.monitored(), mt.Primary()
	var total account
	width := len("FUNCTIONS")
	for _, name := range names {
		own := mt.account(name)
		total.amount, total.calls = total.amount+own.amount, total.calls+own.calls
		width = max(width, len([]rune(mt.Brief(name))))
	}
	row := func(name string, own account) string {
		return fmt.Sprintf("%-*s %10s %10.0f", width+2, name, mt.figure(own.amount), own.calls)
	}
	out.Line(fmt.Sprintf("%-*s %10s %10s", width+2, "FUNCTIONS", mt.Brief(mt.measured().Car()), "# CALLS"))
	for _, name := range names {
		own := *mt.account(name)
		line := row(mt.Brief(name), own)
		if part := own.amount / total.amount; out.OnScreen() && part >= 0 && part <= 1 {
			line += fmt.Sprintf(" %4.0f%% %s", 100*part, bar(part*barWidth))
		}
		out.Line(line)
	}
	out.Line(row("TOTAL", total))
	return sexp.Nil()
}

// figure converts an amount by the function of its type, and rounds it.
func (mt *Meter) figure(amount float64) string {
	const places = 1000
	if convert := mt.measured().Nth(2); mt.measured().Car().Is("TIME") {
		return fmt.Sprintf("%.6f", amount/1000) // three places would mostly show 0
	} else if !convert.IsNil() {
		v := mt.M.Call(convert, numberValue(amount))
		if !v.IsNumber() {
			return mt.Brief(v)
		}
		amount = number(v)
	}
	return mt.Text(numberValue(math.Round(amount*places) / places))
}

func numberValue(f float64) sexp.Value {
	if f == math.Trunc(f) && math.Abs(f) < 1<<53 {
		return sexp.Int(int64(f))
	}
	return sexp.Float(f)
}

// bar draws a length in columns, to an eighth of one.
func bar(length float64) string {
	eighths := int(math.Round(8 * length))
	return strings.Repeat("█", eighths/8) + strings.TrimSpace(string([]rune(" ▏▎▍▌▋▊▉")[eighths%8]))
}

// Primitives returns BREAKDOWN and RESULTS.
func (mt *Meter) Primitives() []interp.Primitive {
	return []interp.Primitive{
		{Name: "BREAKDOWN", Args: "FN...", Quoted: true, Template: "NIL", Fn: data.Fn(mt.breakdown),
			Help: "Charges time, or what BRKDWNTYPE names, to each FN; a number has the later ones run that often. " +
				"With no FN it zeroes the counts."},
		{Name: "RESULTS", Fn: data.Fn(mt.results),
			Help: "Prints what BREAKDOWN has measured."},
	}
}
