package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestRun(t *testing.T) {
	image, err := filepath.Abs("../../testdata/image-1.sysout")
	if err != nil {
		t.Fatal(err)
	}
	const half = "(DEFINEQ\n  (HALF (LAMBDA (N) (QUOTIENT N 2))))\n"
	for _, c := range []struct {
		name, file string
		args       []string
		stdout     string
		stderr     []string
		status     int
	}{
		{name: "loads quietly and prints each value", file: half,
			args: []string{"P", "-e", "(HALF 8)", "-e", "(half 3.0)"}, stdout: "4\n1.5\n"},
		{name: "CLISP works", args: []string{"-e", "(for I from 1 to 3 collect I*I)"}, stdout: "(1 4 9)\n"},
		{name: "an error names file, line and calls",
			file: half + "(PRINT 'BEFORE)\n(HALF 'X)\n(PRINT 'AFTER)\n", args: []string{"P"},
			stdout: "BEFORE\n", stderr: []string{"P:4:1: NON-NUMERIC ARG X", "HALF"}, status: 1},
		{name: "it only suggests a spelling", file: half, args: []string{"P", "-e", "(HALFF 8)"},
			stderr: []string{"HALFF", "HALF?"}, status: 1},
		{name: "an open form names its line", file: half + "(PRINT (HALF\n", args: []string{"P"},
			stderr: []string{"P", "3"}, status: 1},
		{name: "runaway recursion is an error", file: "(DEFINEQ (F (LAMBDA NIL (LIST (F)))))",
			args:   []string{"P", "-e", "(F)"},
			stderr: []string{"P-STACK OVERFLOW"}, status: 1},
		{name: "a full heap is an error",
			args:   []string{"--max-heap", "64M", "-e", "(PROG (L) LP (SETQ L (CONS L L)) (GO LP))"},
			stderr: []string{"--max-heap"}, status: 1},
		{name: "a missing file", args: []string{"NOWHERE"}, stderr: []string{"FILE NOT FOUND", "NOWHERE"}, status: 1},
		{name: "nothing to run is wrong usage", stderr: []string{"nothing to run"}, status: 2},
		{name: "an image of version 1 opens whole",
			args: []string{"-e", `(PROGN (SYSIN "` + image + `") (RPLSTRING WHOLE 3 "X")
			(LIST (CUBE 3) (CADR RING) (CADDR RING) (EQ RING (CDDDR RING)) PART
			(GETHASH (ELT ROW 2) LINKS) (GETP 'SQUARE 'NOTE) (FIRST '(A))))`},
			stdout: `(27 2.5 22539340290692258087863249 T "aXp" FOUND (A B) A)` + "\n"},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			folder := t.TempDir()
			if err := os.WriteFile(filepath.Join(folder, "P"), []byte(c.file), 0o600); err != nil {
				t.Fatal(err)
			}
			got := lispx(t, folder, "", append([]string{"run"}, c.args...)...)
			if got.stdout != c.stdout || got.status != c.status || len(c.stderr) == 0 && got.stderr != "" {
				t.Errorf("got %+v", got)
			}
			for _, want := range c.stderr {
				if !strings.Contains(got.stderr, want) {
					t.Errorf("standard error lacks %q:\n%.1000s", want, got.stderr)
				}
			}
		})
	}
}

func TestAnInputLeftOpenIsNamed(t *testing.T) {
	t.Parallel()
	got := lispx(t, t.TempDir(), "(PLUS 1 2) (LIST 'A\n'B\n")
	if got.stdout != "3\n" || !strings.Contains(got.stderr, `did not run: "(LIST 'A"`) || got.status != 0 {
		t.Errorf("got %+v", got)
	}
	if got := lispx(t, t.TempDir(), "(PLUS 1\n2)\n\n"); got.stderr != "" {
		t.Errorf("got %+v", got)
	}
}
