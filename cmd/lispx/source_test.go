package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const (
	untidy = "(DEFINEQ (ONE (LAMBDA (X)   (OLD   X)))\n (TWO (LAMBDA NIL 'lower)))\n(PRINT 'EVALUATED)  (RPAQQ " +
		"V (OLD  B))"
	tidy = `(DEFINEQ

(ONE
  [LAMBDA (X)
    (OLD X])

(TWO
  [LAMBDA NIL
    'lower])
)
(PRINT 'EVALUATED)
(RPAQQ V (OLD B))
`
)

func putFile(t failer, path, content string) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(content), 0o666); err != nil {
		t.Fatal(err)
	}
}

func getFile(t failer, path ...string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(path...))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func TestFmtAndEdit(t *testing.T) {
	t.Parallel()
	renamed := strings.Replace(untidy, "OLD", "NEW", 1)
	for _, c := range []struct {
		args           []string
		status         int
		stdout, stderr string
		after          string // the file a, if it changes
	}{
		{args: []string{"fmt", "a"}, stdout: tidy},
		{args: []string{"fmt"}, stdout: tidy},
		{args: []string{"fmt", "-w", "a"}, after: tidy},
		{args: []string{"fmt", "--check", "a", "b"}, status: 1, stdout: "a\n"},
		{args: []string{"fmt", "--check", "b"}},
		{args: []string{"fmt", "-w", "bad", "a"}, status: 1,
			stderr: "bad:2:1: the list (F ... is never closed", after: tidy},
		{args: []string{"fmt", "missing"}, status: 1, stderr: "missing: "},
		{args: []string{"fmt", "-w", "--check", "a"}, status: 2, stderr: "check"},
		{args: []string{"fmt", "--width", "0", "a"}, status: 2, stderr: "--width"},

		{args: []string{"find", "(old &)", "a", "b"},
			stdout: "a:1:29: ONE: (OLD X)\na:3:30: V: (OLD B)\nb:5:5: ONE: (OLD X)\nb:12:10: V: (OLD B)\n"},
		{args: []string{"find", "EVAL$"}, stdout: "standard input:3:9: EVALUATED\n"},
		{args: []string{"find", "-c", "LOWER", "a"}, stdout: "a:1\n"},
		{args: []string{"find", "Lower", "a"}, status: 1},
		{args: []string{"find", "-l", "OLD", "bad", "a"}, status: 2, stdout: "a\n", stderr: "bad:2:1: "},
		{args: []string{"find", "(OLD", "a"}, status: 2, stderr: "never closed"},

		{args: []string{"edit", "--fn", "one", "-c", "(r old new)", "a"}, stdout: renamed},
		{args: []string{"edit", "-w", "--fn", "ONE", "-c", "F OLD P", "-c", "(1 NEW)", "a"},
			stderr: "(OLD X)", after: renamed},
		{args: []string{"edit", "--fn", "TWO", "-c", "(r lower x)", "a"},
			stdout: strings.Replace(untidy, "lower", "X", 1)},
		{args: []string{"edit", "--fn", "V", "-c", "(N C)", "a"}, stdout: strings.Replace(untidy, "  B", "  B C", 1)},
		{args: []string{"edit", "-c", "(2 (Z))", "a"},
			stdout: strings.NewReplacer("(X)", "(Z)", "NIL", "(Z)").Replace(untidy)},
		{args: []string{"edit", "-w", "-c", "(R OLD NEW)", "a"}, status: 1, stderr: "a:2:2: in TWO: OLD ?"},
		{args: []string{"edit", "-w", "-k", "-c", "(R OLD NEW)", "a"}, after: renamed},
		{args: []string{"edit", "-w", "-k", "-c", "(R NONE NEW)", "a"}, status: 1, stderr: "every function"},
		{args: []string{"edit", "-w", "--fn", "ONE", "-c", "(R OLD NEW)", "a", "bad"}, status: 1, stderr: "bad:2:"},
		{args: []string{"edit", "-w", "--fn", "ONE", "-c", "(R OLD NEW) STOP", "a"}, status: 1, stderr: "ONE"},
		{args: []string{"edit", "--fn", "NONE", "-c", "P", "a"}, status: 1, stderr: "NONE is not defined in a"},
		{args: []string{"edit", "-c", "(R OLD", "a"}, status: 2, stderr: "never closed"},
	} {
		t.Run(strings.Join(c.args, " "), func(t *testing.T) {
			t.Parallel()
			folder := t.TempDir()
			for name, text := range map[string]string{"a": untidy, "b": tidy, "bad": "(A)\n(F (G)\n"} {
				putFile(t, filepath.Join(folder, name), text)
			}
			got := lispx(t, folder, untidy, c.args...)
			if got.status != c.status || got.stdout != c.stdout || !strings.Contains(got.stderr, c.stderr) ||
				c.stderr == "" && got.stderr != "" {
				t.Errorf("status %d, and printed\n%s\n%s", got.status, got.stdout, got.stderr)
			}
			if after := getFile(t, folder, "a"); c.after == "" && after != untidy || c.after != "" && after != c.after {
				t.Errorf("the file holds\n%s", after)
			}
		})
	}
}

func TestRunNamesTheLineOfAFunction(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	putFile(t, filepath.Join(folder, "b"), tidy)
	if got := lispx(t, folder, "", "run", "b", "-e", "(ONE 1)"); !strings.HasPrefix(got.stderr, "b:3:1: U.D.F. OLD") {
		t.Error(got)
	}
}

// The sample is what MAKEFILE wrote in the first version of the format.
func TestTheFirstSourceFormatLoadsAndIsStillWritten(t *testing.T) {
	t.Parallel()
	folder, sample := t.TempDir(), getFile(t, "../../testdata/files/STACK")
	putFile(t, filepath.Join(folder, "STACK"), sample)
	got := lispx(t, folder, "", "run", "STACK", "-e", "(PROGN (PUSH1 'C) (LIST (POP1) (POP1) (GETP 'POP1 'NOTE)))")
	if !strings.HasPrefix(got.stdout, `(C A "Takes the top.")`) {
		t.Error(got)
	}
	lispx(t, folder, "", "run", "STACK", "-e", "(PRETTYDEF 'STACKFNS 'COPY 'STACKVARS)")
	if again := getFile(t, folder, "COPY"); again != sample {
		t.Errorf("it is now written as\n%s", again)
	}
	if got := lispx(t, folder, "", "fmt", "--check", "STACK"); got.status != 0 {
		t.Error("fmt would change it")
	}
}

func TestNoEvalReadsAndEditsAndRunsNothing(t *testing.T) {
	t.Parallel()
	const source = "(PRINT (LIST 'IT 'RAN))\n(DEFINEQ (EDITF (LAMBDA (X) 1)))\n(RPAQQ LIMIT 3)\n"
	folder := t.TempDir()
	path := filepath.Join(folder, "theirs")
	if err := os.WriteFile(path, []byte(source), 0o600); err != nil {
		t.Fatal(err)
	}
	got := lispx(t, folder, "(EDITFILE NIL (R 1 2) (R 3 4))\n(LIST (EXPRP 'EDITF) (BOUNDP 'LIMIT))\n(MAKEFILES)\n",
		"--no-eval", "theirs")
	saved, _ := os.ReadFile(path)
	if strings.Contains(got.stdout, "RAN") || !strings.Contains(got.stdout, "(NIL NIL)") ||
		string(saved) != strings.NewReplacer("1", "2", "3", "4").Replace(source) {
		t.Errorf("%+v, and the file holds\n%s", got, saved)
	}
}
