package interp_test

import (
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lispx/interp"
	"lispx/interp/sexp"
)

// The grammar of loops that are mostly instructions: s is a statement, t a test,
// n a number, l a list. Now and then a form is of an unusual case, or an error.
var plainForms = map[rune][]string{
	'v': {"X", "Y", "N"}, // N is global
	'n': {"v", "v", "I", "3", "-2", "67108860", "(CAR L)", "(ADD1 n)", "(SUB1 n)", "(IPLUS n n)",
		"(DIFFERENCE n n)", "(TIMES n 5)",
		"(IQUOTIENT n 3)", "(IREMAINDER n 1000)", "(IREMAINDER n (DIFFERENCE I 70))", "(CADR l)", "(NOTE n)"},
	'l': {"L", "L", "M", "RING", "(CDR l)", "(CDDDR l)", "(CONS n l)", "(RPLACA l n)"},
	't': {"(ZEROP (IREMAINDER n 2))", "(ILESSP n n)", "(GREATERP n n)", "(EQ l l)", "(NEQ (CDR l) l)",
		"(EQUAL n 3)", "(ATOM (CAR l))",
		"(LISTP l)", "(NULL (CDDR l))", "(NOT t)", "(AND t t)", "(OR t t)", "(SETQ M l)", "l"},
	's': {"(SETQ v n)", "(SETQ v n)", "(SETQ L l)", "(SETQ M (RPLACD l l))", "(RPLACA l n)",
		"(SETQ RING (RPLACA l n))", "(* A COMMENT)",
		"(COND (t s s) (t) (T s))", "(AND t s)", "(OR t s)", "(PROGN s s)", "(COND (t (GO SKIP)))",
		"(NOTE n)", "(PROGN n)"},
}

func plainForm(t *rapid.T, template string, depth int) string {
	var b strings.Builder
	for _, c := range template {
		switch forms := plainForms[c]; {
		case forms == nil:
			b.WriteRune(c)
		case depth <= 0 && c != 't':
			b.WriteString(plainForm(t, forms[0], 0))
		default:
			b.WriteString(plainForm(t, rapid.SampledFrom(forms).Draw(t, "form"), depth-1))
		}
	}
	return b.String()
}

func TestInstructionsAgreeWithAPlainEvaluatorAndAreUndone(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		program := plainForm(t,
			`(PROG ((I 0) (X 1) (Y 2) (L RING) (M RING))
			TOP (COND ((IGREATERP (SETQ I (ADD1 I)) 80) (RETURN (LIST X Y N))))
			s s s SKIP (OR (ILESSP I 40) (PROGN (SETQ X (IREMAINDER X 99)) (SETQ Y (ADD1 Y)))) (GO TOP))`, 3)
		const state = "(LIST N (CAR RING) (CADR RING) (CADDR RING) (CADDDR RING) (EQ RING (CDDDDR RING)))"
		outcome := func(evaluator func(*interp.Machine) func(sexp.Value) sexp.Value) string {
			tr := newTrial(t, nil)
			eval(t, tr.m, "(SETQ N 5) (SETQ RING (LIST 1 2 3 4)) (RPLACD (LAST RING) RING) 0")
			before, mark := eval(t, tr.m, state), tr.m.Mark()
			var v sexp.Value
			err := tr.m.Catch(interp.Quiet, func() { v = evaluator(tr.m)(read(t, tr.m, program)) })
			result := fmt.Sprint(v, err, tr.notes, eval(t, tr.m, state))
			if tr.m.Rollback(mark); eval(t, tr.m, state) != before {
				t.Fatalf("%s\nis not undone: %s", program, eval(t, tr.m, state))
			}
			return result
		}
		want := outcome(func(m *interp.Machine) func(sexp.Value) sexp.Value {
			return (&reference{m: m, fuel: 1e6}).eval
		})
		if got := outcome(func(m *interp.Machine) func(sexp.Value) sexp.Value { return m.Eval }); got != want {
			t.Fatalf("%s\nwant %.2000s\ngot  %.2000s", program, want, got)
		}
	})
}
