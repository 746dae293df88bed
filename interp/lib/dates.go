package lib

import (
	"strings"
	"time"

	"lispx/interp/internal/arith"
	"lispx/interp/internal/need"
	"lispx/interp/sexp"
)

// A date as an integer counts seconds, and a timer is a list of the millisecond at
// which it expires.
func dateTable() table {
	return later(table{
		{Name: "IDATE", Args: "TEXT", Fn: parseDate,
			Help: "The date in TEXT, or the present one, as a number of seconds; NIL if it is none."},
		{Name: "GDATE", Args: "N FORMAT", Help: "As DATE, for a date that IDATE gave.",
			Fn: func(m *machine, a []value) value {
				return formatDate(m, time.Unix(int64(arith.Int(orElse(a[0], sexp.Int(time.Now().Unix())))), 0), a[1])
			}},
		{Name: "DATEFORMAT", Args: "KEY...", Quoted: true, Template: "NIL",
			Help: "A format for DATE: of NO.DATE, NO.TIME, NO.SECONDS, YEAR.LONG, NUMBER.OF.MONTH, SLASHES, SPACES.",
			Fn:   func(m *machine, a []value) value { return m.Cons(m.Intern("DATEFORMAT"), a[0]) }},
		{Name: "SETUPTIMER", Args: "INTERVAL OLD UNITS", Fn: startTimer,
			Help: "A timer that expires after INTERVAL milliseconds, or SECONDS if UNITS says so."},
		{Name: "TIMEREXPIRED?", Args: "TIMER", Help: "T if the time of TIMER has come.",
			Fn: func(m *machine, a []value) value {
				return m.Bool(time.Now().UnixMilli() >= int64(arith.Int(need.Cell(a[0]).Car())))
			}},
	})
}

func formatDate(m *machine, when time.Time, format value) value {
	if !format.IsNil() && !format.Car().Is("DATEFORMAT") {
		sexp.Failf(sexp.ErrIllegalArg, format, "DATEFORMAT makes a format; the numbers for one need TENEX")
	}
	layout := "_2-Jan-06 15:04:05"
	for _, key := range []struct{ name, old, new string }{
		{"NO.DATE", "_2-Jan-06", ""}, {"NO.TIME", "15:04:05", ""}, {"NO.SECONDS", ":05", ""},
		{"YEAR.LONG", "06", "2006"}, {"NUMBER.OF.MONTH", "Jan", "01"}, {"SLASHES", "-", "/"}, {"SPACES", "-", " "},
		{"NO.LEADING.SPACES", "_2", "2"},
	} {
		if m.Memb(m.Intern(key.name), format) != nil {
			layout = strings.ReplaceAll(layout, key.old, key.new)
		}
	}
	return m.NewString(strings.ToUpper(when.Format(strings.TrimSpace(layout))))
}

func parseDate(m *machine, a []value) value {
	if a[0].IsNil() {
		return sexp.Int(time.Now().Unix())
	}
	text := strings.Join(strings.Fields(printName(m, a[0], false)), " ")
	for _, day := range []string{"2-Jan-06", "2-Jan-2006", "2 Jan 06", "2 Jan 2006", "1/2/06", "1/2/2006"} {
		for _, clock := range []string{" 15:04:05", " 15:04", ""} {
			if when, err := time.ParseInLocation(day+clock, text, time.Local); err == nil {
				return sexp.Int(when.Unix())
			}
		}
	}
	return sexp.Nil()
}

func startTimer(m *machine, a []value) value {
	interval := arith.Fix(a[0])
	if a[2].Is("SECONDS") {
		interval = arith.Mul(&m.Heap, interval, sexp.Int(1000))
	}
	end := arith.Add(&m.Heap, interval, sexp.Int(time.Now().UnixMilli()))
	if a[1].IsCell() {
		return overwriteCell(m, a[1], end, sexp.Nil())
	}
	return m.List(end)
}
