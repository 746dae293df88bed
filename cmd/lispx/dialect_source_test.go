package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestRunFmtEditAndHelpInTheSmallDialects(t *testing.T) {
	for _, c := range []struct{ dialect, source, kept, call, builtIn, help string }{
		{"univac", ":UNLIST\n? A comment\n(DEFINE '[(TWICE (LAMBDA (X) (LIST X X])\n:FROM other\n:EOF\n:STOP\n",
			"? A comment", "(TWICE 'A)", "ONDEX", "tails"},
		{"b6700", "COMMENT (A comment)\nDEFINE (((TWICE (X) (LIST X X]\n", "(A comment)", "TWICE (A)",
			"LIMINF", "lower bound"},
		{"mblisp", "(QUOTE (A comment))\n(TWICE (LAMBDA (X) (LIST X X)))\n", "(A comment)", "(TWICE (QUOTE A))",
			"BILE", "fresh cell"},
	} {
		t.Run(c.dialect, func(t *testing.T) {
			t.Parallel()
			folder := t.TempDir()
			for name, text := range map[string]string{"program": c.source, "other": ""} {
				if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o666); err != nil {
					t.Fatal(err)
				}
			}
			for _, step := range []struct {
				args []string
				want string
			}{
				{[]string{"run", "program", "-e", c.call}, "(A A)"},
				{[]string{"fmt", "-w", "program"}, ""},
				{[]string{"fmt", "--check", "program"}, ""},
				{[]string{"edit", "-w", "--fn", "TWICE", "-c", "F LIST (N (LIST X))", "program"}, ""},
				{[]string{"run", "program", "-e", c.call}, "(A A (A))"},
				{[]string{"fmt", "program"}, c.kept},
				{[]string{"help", c.builtIn}, c.help},
			} {
				got := lispx(t, folder, "", append(step.args, "--dialect", c.dialect)...)
				if got.status != 0 || !strings.Contains(got.stdout, step.want) {
					t.Fatalf("lispx %v: status %d, want %q in\n%s%s", step.args, got.status, step.want,
						got.stdout, got.stderr)
				}
			}
		})
	}
}

func TestFmtAndEditObeyNoControlCard(t *testing.T) {
	folder := t.TempDir()
	const cards = ":FROM missing\n:STOP\n"
	putFile(t, filepath.Join(folder, "deck"), cards+"(CSETQ ONE (LAMBDA () 1))\n")
	for _, args := range [][]string{{"fmt"}, {"edit", "-c", "(R 1 2)"}} {
		got := lispx(t, folder, "", append(args, "--dialect", "univac", "deck")...)
		if got.status != 0 || !strings.HasPrefix(got.stdout, cards) || !strings.Contains(got.stdout, "ONE") ||
			strings.Contains(got.stdout, "END OF LISP") {
			t.Errorf("lispx %v: status %d\n%s%s", args, got.status, got.stdout, got.stderr)
		}
	}
}

func TestEditKeepsAnOctalNumber(t *testing.T) {
	folder := t.TempDir()
	putFile(t, filepath.Join(folder, "deck"), "(CSETQ MASK 17Q)\n(CSETQ LOW (LAMBDA (X) (LOGAND X 7Q)))\n")
	got := lispx(t, folder, "", "edit", "--dialect", "univac", "--fn", "LOW", "-c", "(R X N)", "deck")
	if got.status != 0 || got.stderr != "" || !strings.Contains(got.stdout, "17Q") ||
		!strings.Contains(got.stdout, "(LOGAND N 7Q)") {
		t.Errorf("status %d\n%s%s", got.status, got.stdout, got.stderr)
	}
}

func TestRunNamesTheDialectOfAFileThatFails(t *testing.T) {
	sources := map[string]string{
		"interlisp": "(DEFINEQ (SQUARE (LAMBDA (X) (TIMES X X))))\nSTOP\n",
		"maclisp":   ";;; A comment\n(defun square (x) (times x x))\n",
		"univac":    "? A comment\n(DEFINE '((SQUARE (LAMBDA (X) (TIMES X X)))))\n",
		"b6700":     "DEFINE (((SQUARE (X) (TIMES X X]\n",
		"mblisp":    "(PAIR (LAMBDA (X) (LIST X X)))\n",
	}
	for right, source := range sources {
		folder := t.TempDir()
		if err := os.WriteFile(filepath.Join(folder, "program"), []byte(source), 0o666); err != nil {
			t.Fatal(err)
		}
		for tried := range sources {
			got := lispx(t, folder, "", "run", "--dialect", tried, "program")
			if advised := strings.Contains(got.stderr, "try --dialect "+right); advised != (tried != right) {
				t.Errorf("%s run as %s: %q", right, tried, got.stderr)
			}
		}
	}
}
