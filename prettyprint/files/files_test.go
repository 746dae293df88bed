package files_test

import (
	"flag"
	"io"
	"os"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lispx/interp"
	"lispx/interp/dialect"
	"lispx/interp/lib"
	"lispx/interp/sexp"
	"lispx/prettyprint"
	"lispx/prettyprint/files"
)

func TestMain(m *testing.M) {
	_ = flag.Set("rapid.seed", "1974") // the command line may override these
	_ = flag.Set("rapid.checks", "200")
	_ = flag.Set("rapid.nofailfile", "true")
	os.Exit(m.Run())
}

// A desk is a machine with the file package, and its own console.
type desk struct {
	*interp.Machine
	t       rapid.TB
	files   *files.Package
	printed strings.Builder
	yes     bool // the answer to every question
}

func newDesk(t rapid.TB, name string) *desk {
	lisp, _ := dialect.New(name)
	d := &desk{t: t}
	d.Machine = interp.New(lisp.Dialect, d)
	streams := lib.NewStreams(d.Machine)
	prettyprint.Install(d.Machine, streams)
	d.files = files.Install(d.Machine, streams)
	lisp.Install(d.Machine, streams)
	d.files.Ready()
	return d
}

// loaded returns a desk that has loaded a file F with the given text, in a new folder.
func loaded(t *testing.T, text string) *desk {
	t.Helper()
	t.Chdir(t.TempDir())
	d := newDesk(t, "interlisp")
	d.put("F", text)
	d.do("(LOAD 'F)")
	return d
}

func (d *desk) ReadLine(string) (string, error)   { return "", io.EOF }
func (d *desk) Write(_ interp.Style, text string) { d.printed.WriteString(text) }
func (d *desk) Ask() bool                         { return d.yes }

func (d *desk) read(text string) []sexp.Value {
	d.t.Helper()
	r := sexp.NewReader(&d.Heap, d.Dialect.Syntax, strings.NewReader(text))
	r.Keep = sexp.KeepProse
	forms, err := r.ReadAll()
	if err != nil {
		d.t.Fatalf("%v in\n%s", err, text)
	}
	return forms
}

// try evaluates forms, and returns the last value as text.
func (d *desk) try(text string) (value string, err error) {
	d.printed.Reset()
	forms := d.read(text)
	err = d.Catch(interp.TopLevel, func() {
		for _, form := range forms {
			value = d.Text(d.Eval(form), true)
			d.files.AfterEvent()
		}
	})
	return value, err
}

func (d *desk) do(text string) string {
	d.t.Helper()
	value, err := d.try(text)
	if err != nil {
		d.t.Fatalf("%s: %v\n%s", text, err, &d.printed)
	}
	return value
}

func (d *desk) expect(text, want string) {
	d.t.Helper()
	if got := d.do(text); got != want {
		d.t.Errorf("%s is %s, not %s", text, got, want)
	}
}

func (d *desk) expectError(text string, parts ...string) {
	d.t.Helper()
	_, err := d.try(text)
	for _, part := range parts {
		if err == nil || !strings.Contains(d.printed.String(), part) {
			d.t.Errorf("%s: expected an error with %q, got %v\n%s", text, part, err, &d.printed)
		}
	}
}

func (d *desk) put(path, text string) {
	d.t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		d.t.Fatal(err)
	}
}

func (d *desk) get(path string) string {
	d.t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		d.t.Fatal(err)
	}
	return string(data)
}

func (d *desk) expectFile(path, want string) {
	d.t.Helper()
	if got := d.get(path); got != want {
		d.t.Errorf("%s holds\n%q\nnot\n%q", path, got, want)
	}
}

// expectUnsaved checks the names of all that is marked, in files and outside them.
func (d *desk) expectUnsaved(want string) {
	d.t.Helper()
	var status files.Status
	if err := d.Catch(interp.TopLevel, func() { status = d.files.Status() }); err != nil {
		d.t.Fatal(err)
	}
	var names []string
	for _, f := range append(status.Files, files.FileStatus{Things: status.Loose}) {
		for _, thing := range f.Things {
			if thing.State != files.Saved {
				names = append(names, thing.Name)
			}
		}
	}
	if got := strings.Join(names, " "); got != want {
		d.t.Errorf("unsaved are %q, not %q", got, want)
	}
}
