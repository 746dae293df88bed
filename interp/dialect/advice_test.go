package dialect_test

import (
	"strings"
	"testing"

	"lispx/interp/dialect"
)

func TestAdviceNamesTheDialectOfAFile(t *testing.T) {
	files := map[string][]string{
		"interlisp": {
			"(DEFINEQ (FIRST [LAMBDA (X) (COND (X (CAR X]))\n(RPAQQ SEPARATOR %()\nSTOP\n",
			"(defineq (first (lambda (x) (car x))))",
		},
		"maclisp": {
			"; the first (if any\n(defun first (x) (car x))\n",
			"(DEFUN OPENER () '/()\n",
			"(defprop first (lambda (x) (car x)) expr)",
		},
		"univac": {"? THE FIRST (IF ANY\n(CSETQ FIRST (LAMBDA (X) <CAR X>))\n"},
		"b6700":  {"DEFINE (((OPENER (LAMBDA () (QUOTE $/(/)))))\nOPENER ()\n"},
		"mblisp": {"(FIRST (LAMBDA (X) (CONS (QUOTE \") X)))\n"},
	}
	for _, author := range dialect.Names() {
		if len(files[author]) == 0 {
			t.Errorf("%s has no sample", author)
		}
		for _, text := range files[author] {
			for _, current := range dialect.Names() {
				advice := dialect.Advice(current, text)
				if current == author && advice != "" ||
					current != author && !strings.HasSuffix(advice, "--dialect "+author) {
					t.Errorf("in %s, the advice on %q is %q", current, text, advice)
				}
			}
		}
	}
}

func TestAFileThatIsOnlyBrokenGetsNoAdvice(t *testing.T) {
	for _, c := range []struct{ dialect, text string }{
		{"interlisp", ""},
		{"interlisp", "(DEFINEQ (FIRST (LAMBDA (X) (CAR X)))"},
		{"interlisp", "(SETQ X 1)\n(SETQ Y \"open)\n"},
		{"interlisp", "(DEFINEQ (F (LAMBDA (X) X)))\n(PRINT \"open)\n"},
		{"interlisp", "\x00\xff\xfe(((("},
		{"interlisp", "This is a note, and no program. To print or edit it, see [the (list of files."},
		{"maclisp", "(defun first (x) (car x)\n"},
		{"maclisp", "(setq x 1) (print \"open)"},
	} {
		if advice := dialect.Advice(c.dialect, c.text); advice != "" {
			t.Errorf("in %s, the advice on %q is %q", c.dialect, c.text, advice)
		}
	}
}
