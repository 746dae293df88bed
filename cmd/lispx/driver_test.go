package main

import (
	"io"
	"iter"
	"strings"

	"lispx/interp"
)

// A driver is a whole workspace in the test's own process, with the test at its console.
type driver struct {
	*workspace
	t       failer
	printed strings.Builder
	line    string
	pause   func(struct{}) bool
	resume  func() (struct{}, bool)
	// stop ends the input, as the test must.
	stop func()
}

// A failer is a test, a benchmark or a case of a property.
type failer interface {
	Helper()
	Fatal(args ...any)
	Fatalf(format string, args ...any)
}

// newDriver runs first, if it is not nil, and then waits at the top level. It says yes to every question.
func newDriver(t failer, first func(*workspace)) *driver {
	w, err := (&options{dialect: "interlisp", maxHeap: "2G"}).newWorkspace()
	if err != nil {
		t.Fatalf("%v", err)
	}
	d := &driver{workspace: w, t: t}
	w.Machine.Terminal.Console = d
	d.resume, d.stop = iter.Pull(func(pause func(struct{}) bool) {
		if d.pause = pause; first != nil {
			_ = w.Machine.Catch(interp.TopLevel, func() { first(w) }) // an error is printed
		}
		w.Assistant.Run()
	})
	d.resume()
	return d
}

func (d *driver) ReadLine(string) (string, error) {
	if !d.pause(struct{}{}) {
		return "", io.EOF
	}
	return d.line, nil
}

func (d *driver) Write(style interp.Style, text string) {
	if d.printed.WriteString(text); style == interp.StyleError {
		d.printed.WriteString("\x00")
	}
}

func (*driver) Ask() bool { return true }

// enter types a line, which must cause no error, and returns the words that it printed.
func (d *driver) enter(line string) string {
	d.t.Helper()
	d.line = line
	d.printed.Reset()
	if d.resume(); strings.Contains(d.printed.String(), "\x00") {
		d.t.Fatalf("%s printed\n%s", line, &d.printed)
	}
	return strings.Join(strings.Fields(d.printed.String()), " ")
}
