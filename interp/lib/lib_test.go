package lib_test

import (
	"flag"
	"io"
	"os"
	"strings"
	"testing"

	"lispx/interp"
	"lispx/interp/lib"
	"lispx/interp/sexp"
)

// TestMain seeds the property tests, unless the command line does.
func TestMain(m *testing.M) {
	_ = flag.Set("rapid.seed", "1973")
	_ = flag.Set("rapid.nofailfile", "true")
	os.Exit(m.Run())
}

// A lisp is a machine with the library and nothing else, and its console.
type lisp struct {
	*interp.Machine
	streams *lib.Streams
	printed strings.Builder
}

func (*lisp) ReadLine(string) (string, error) { return "", io.EOF }
func (*lisp) Ask() bool                       { return false }
func (l *lisp) Write(_ interp.Style, text string) {
	if l.printed.Len() < 1<<16 {
		l.printed.WriteString(text)
	}
}

func newLisp() *lisp {
	l := &lisp{}
	l.Machine = interp.New(interp.Interlisp(), l)
	l.streams = lib.NewStreams(l.Machine)
	lib.Install(l.Machine, l.streams)
	return l
}

// run returns the value of the last form in text, or the error that ended them.
func (l *lisp) run(text string) (v sexp.Value, err error) {
	forms, err := sexp.ReadAll(&l.Heap, l.Dialect.Syntax, text)
	if err != nil {
		return v, err
	}
	err = l.Catch(interp.TopLevel, func() {
		for _, form := range forms {
			v = l.Eval(form)
		}
	})
	return v, err
}

// expect compares the value of text, or its error, with want.
func (l *lisp) expect(t testing.TB, text, want string) {
	t.Helper()
	v, err := l.run(text)
	got := v.String()
	if err != nil {
		got = err.Error()
	}
	if got != want {
		t.Errorf("%s\n got %s\nwant %s", text, got, want)
	}
}

func TestEachPrimitiveIsDeclaredOnceWithALineOfHelp(t *testing.T) {
	seen := map[string]bool{}
	for _, p := range lib.Primitives(newLisp().streams) {
		if seen[p.Name] || p.Fn == nil && p.Expand == nil || !strings.HasSuffix(p.Help, ".") ||
			strings.Contains(p.Help, "\n") {
			t.Errorf("%s is declared twice, or without its code or its help: %q", p.Name, p.Help)
		}
		seen[p.Name] = true
	}
}
