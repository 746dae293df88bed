package debug

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"lispx/interp"
	"lispx/interp/sexp"
)

// A meter charges a growing quantity, such as time, to the function that is running.
type meter struct {
	kind     sexp.Value // its entry on BRKDWNTYPES: (name form function)
	accounts map[sexp.Value]*account
	payer    *account
	share    float64 // of the growth that the payer is charged
	reading  float64 // when the payer was last charged
	busy     bool    // it is being read
	start    time.Time
}

type account struct{ amount, calls float64 }

// meterTypes returns the first value of BRKDWNTYPES. The forms for TIME and CONSES
// are not evaluated: the meter reads those itself, and more finely.
func meterTypes(m *interp.Machine) sexp.Value {
	types, _ := sexp.ReadAll(&m.Heap, sexp.Interlisp(),
		"(TIME (CLOCK 2) (LAMBDA (X) (FQUOTIENT X 1000))) (CONSES (CONSCOUNT)) (PAGEFAULTS (PAGEFAULTS)) (BOXES (BOXCOUNT)) (FBOXES (BOXCOUNT T))")
	return m.List(types...)
}

func (d *Debugger) meterPrimitives() []interp.Primitive {
	return []interp.Primitive{
		{Name: "BREAKDOWN", Args: "FN...", Quoted: true, Fn: primitive(d.breakdown),
			Help: "Charges time, or what BRKDWNTYPE names, to each FN; a number has the later ones run that often. With no FN it zeroes the counts."},
		{Name: "RESULTS", Fn: primitive(d.results),
			Help: "Prints what BREAKDOWN has measured."},
	}
}

func (d *Debugger) breakdown(a []sexp.Value) sexp.Value {
	m, meter := d.m, &d.meter
	if name := m.Var("BRKDWNTYPE"); !name.IsNil() {
		kind := m.Assoc(name, m.Var("BRKDWNTYPES"))
		if kind.IsNil() {
			sexp.Failf(sexp.ErrIllegalArg, name, "it is not on BRKDWNTYPES")
		}
		if kind != d.measured() {
			meter.kind, meter.accounts = kind, nil
		}
		m.SetVar("BRKDWNTYPE", sexp.Nil())
	}
	if a[0].IsNil() {
		meter.accounts = nil
		return m.List(d.monitored()...)
	}
	var names []sexp.Value
	times := sexp.Int(1)
	for c := range m.Cells(a[0]) {
		if c.Car().IsNumber() {
			times = c.Car()
			continue
		}
		names = append(names, d.each(c.Car(), func(t target) sexp.Value {
			name := d.rebreak(t, d.words("BREAKDOWN %", times))
			delete(meter.accounts, name)
			return name
		})...)
	}
	return m.List(names...)
}

func (d *Debugger) measured() sexp.Value {
	if d.meter.kind.IsNil() {
		return d.m.Assoc(d.m.Intern("TIME"), d.m.Var("BRKDWNTYPES"))
	}
	return d.meter.kind
}

// monitored returns the functions that are being measured, oldest first.
func (d *Debugger) monitored() []sexp.Value {
	names := d.m.Elements(d.list("BROKENFNS"))
	slices.Reverse(names)
	return slices.DeleteFunc(names, func(name sexp.Value) bool {
		return d.m.Assoc(d.m.Intern("BREAKDOWN"), d.prop(name, "BRKINFO")).IsNil()
	})
}

func (d *Debugger) readMeter() float64 {
	meter := &d.meter
	switch {
	case meter.kind.IsNil() || meter.kind.Car().Is("TIME"):
		if meter.start.IsZero() {
			meter.start = time.Now()
		}
		return float64(time.Since(meter.start)) / float64(time.Millisecond)
	case meter.kind.Car().Is("CONSES"):
		return float64(d.m.ConsCount())
	}
	meter.busy = true
	defer func() { meter.busy = false }()
	return number(d.unstepped(func() sexp.Value { return d.m.Eval(meter.kind.Nth(1)) }))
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

// charge settles with the payer, and has another pay from now on.
func (d *Debugger) charge(next *account, share float64) {
	meter := &d.meter
	now := d.readMeter()
	if meter.payer != nil {
		meter.payer.amount += (now - meter.reading) * meter.share
	}
	meter.payer, meter.share, meter.reading = next, share, now
}

// meterLayer is the layer for (BREAKDOWN times).
func (d *Debugger) meterLayer(name, entry sexp.Value) interp.Around {
	times, meter := 1, &d.meter
	if n := entry.Nth(1); n.IsSmall() {
		times = max(1, n.Small())
	}
	return func(proceed func() sexp.Value) (v sexp.Value) {
		if meter.busy {
			return proceed()
		}
		payer, share := meter.payer, meter.share
		if payer == nil {
			share = 1
		}
		own := meter.account(name)
		own.calls += share
		d.charge(own, share/float64(times))
		defer func() { meter.payer, meter.share = payer, share }()
		again := d.sameArguments(times)
		for range times {
			again()
			v = proceed()
		}
		d.charge(payer, share)
		return v
	}
}

// sameArguments returns a function that gives the variables of the innermost frame
// the values that they have now, if its body is to run more than once.
func (d *Debugger) sameArguments(times int) func() {
	if times == 1 {
		return func() {}
	}
	frame := d.m.Frame(d.m.Frames() - 1)
	values := d.boundValues(frame)
	return func() {
		d.m.Poll()
		for i, v := range values {
			d.m.SetBinding(frame.FirstBinding+i, v)
		}
	}
}

func (meter *meter) account(name sexp.Value) *account {
	if meter.accounts == nil {
		meter.accounts = map[sexp.Value]*account{}
	}
	if meter.accounts[name] == nil {
		meter.accounts[name] = &account{}
	}
	return meter.accounts[name]
}

func (d *Debugger) results([]sexp.Value) sexp.Value {
	const barWidth = 24
	names, out := d.monitored(), d.primary()
	var total account
	width := len("FUNCTIONS")
	for _, name := range names {
		own := d.meter.account(name)
		total.amount, total.calls = total.amount+own.amount, total.calls+own.calls
		width = max(width, len([]rune(d.brief(name))))
	}
	row := func(name string, own account) string {
		return fmt.Sprintf("%-*s %10s %10.0f", width+2, name, d.figure(own.amount), own.calls)
	}
	out.line(fmt.Sprintf("%-*s %10s %10s", width+2, "FUNCTIONS", d.brief(d.measured().Car()), "# CALLS"))
	for _, name := range names {
		own := *d.meter.account(name)
		line := row(d.brief(name), own)
		if part := own.amount / total.amount; d.OnScreen && out.file == nil && part >= 0 && part <= 1 {
			line += fmt.Sprintf(" %4.0f%% %s", 100*part, bar(part*barWidth))
		}
		out.line(line)
	}
	out.line(row("TOTAL", total))
	return sexp.Nil()
}

// figure converts an amount by the function of its type, and rounds it.
func (d *Debugger) figure(amount float64) string {
	const places = 1000
	if convert := d.measured().Nth(2); d.measured().Car().Is("TIME") {
		return fmt.Sprintf("%.6f", amount/1000) // three places would mostly show 0
	} else if !convert.IsNil() {
		v := d.m.Call(convert, numberValue(amount))
		if !v.IsNumber() {
			return d.brief(v)
		}
		amount = number(v)
	}
	return d.text(numberValue(math.Round(amount*places) / places))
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
