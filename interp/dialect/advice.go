package dialect

import (
	"errors"
	"strings"

	"lispx/interp"
	"lispx/interp/lib"
	"lispx/interp/sexp"
	"lispx/interp/syntax"
)

// sampleBytes is how much of a text Advice looks at.
const sampleBytes = 256 << 10

// Advice is for the text of a file that failed in the current dialect. It returns a
// phrase such as "it looks like MACLISP: try --dialect maclisp" if another dialect
// makes more sense of the text, and otherwise "". It evaluates nothing.
func Advice(current, text string) string {
	own, known := read(current, text)
	if !known {
		return ""
	}
	advice, best := "", 0
	for _, name := range Names() {
		if name == current {
			continue
		}
		if other, _ := read(name, text); other.evidence(own) > best {
			advice, best = "it looks like "+title(name)+": try --dialect "+name, other.evidence(own)
		}
	}
	return advice
}

func title(name string) string {
	return strings.NewReplacer("UNIVAC", "UNIVAC 1108 LISP", "B6700", "B-6700 LISP").Replace(strings.ToUpper(name))
}

// A reading is what one dialect makes of a text, up to its first fault.
type reading struct {
	m         *interp.Machine
	failed    bool
	inputs    int
	functions int      // that the text defines
	calls     []string // the built-in functions that its inputs start with
	comments  int
}

// evidence weighs what speaks for r rather than for own. It is 0 or less if nothing does.
func (r reading) evidence(own reading) int {
	const functionWeight = 10
	// Prose reads as anything, and has words such as AND in it.
	if r.failed || r.functions == 0 && 2*len(r.calls) < r.inputs {
		return 0
	}
	weight := functionWeight * (r.functions - own.functions)
	for _, name := range r.calls {
		if own.m.BuiltIn(strings.Map(own.m.Dialect.FoldCase, name)).IsNil() {
			weight++
		}
	}
	if own.failed && r.comments > own.comments {
		weight += len(r.calls)
	}
	return weight
}

func read(name, text string) (r reading, known bool) {
	lisp, known := New(name)
	if !known {
		return r, false
	}
	m := interp.New(lisp.Dialect, nil)
	lisp.Install(m, lib.NewStreams(m))
	r.m = m

	sample := text[:min(len(text), sampleBytes)]
	reader := sexp.NewReader(&m.Heap, m.Dialect.Syntax, &syntax.Cursor{Text: sample})
	reader.FoldCase, reader.Fold = m.Dialect.FoldCase, func(_, _ string) bool { return true }
	reader.OnComment = func(_, _ int) { r.comments++ }
	var err error
	if m.Catch(interp.Quiet, func() { err = r.survey(reader) }) != nil {
		r.failed = true
	} else if faulty, ok := errors.AsType[*sexp.ReadError](err); ok {
		r.failed = !faulty.Open || len(sample) == len(text)
	}
	return r, true
}

// survey returns the error that ended the reading, which is io.EOF at best.
func (r *reading) survey(reader *sexp.Reader) error {
	m := r.m
	for {
		input := make([]sexp.Value, m.Dialect.InputLength())
		for i := range input {
			var err error
			if input[i], err = reader.Read(); err != nil {
				return err
			}
		}
		for _, d := range m.Dialect.Defines(m, input) {
			if !d.Variable && d.Property == nil {
				r.functions++
			}
		}
		head := input[0]
		if r.inputs++; len(input) == 1 || !input[1].IsCell() && !input[1].IsNil() {
			head = head.Car()
		}
		if s := head.Symbol(); s != nil && !m.BuiltIn(s.Name()).IsNil() {
			r.calls = append(r.calls, s.Name())
		}
	}
}
