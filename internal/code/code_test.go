package code_test

import (
	"flag"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lispx/dwim"
	"lispx/dwim/clisp"
	"lispx/dwim/spell"
	"lispx/editor"
	"lispx/internal/code"
	"lispx/interp"
	"lispx/interp/lib"
	"lispx/interp/sexp"
)

func TestMain(m *testing.M) {
	_ = flag.Set("rapid.seed", "1973") // the command line can give another
	_ = flag.Set("rapid.nofailfile", "true")
	os.Exit(m.Run())
}

type lisp struct {
	code.Walker
	printed strings.Builder
}

func (l *lisp) Write(_ interp.Style, text string) { l.printed.WriteString(text) }
func (*lisp) Ask() bool                           { return false }
func (*lisp) ReadLine(string) (string, error)     { return "", io.EOF }

type failer interface{ Fatal(...any) }

const macros = `(DEFMACRO WITH1 (VAR VALUE . BODY) (LIST (CONS 'LAMBDA (CONS (LIST VAR) BODY)) VALUE))
	(PUTPROPS BUMP MACRO ((V) (SETQ V (HELP1 V))))
	(RECORD PT (PX PY))`

func newLisp(t failer, program string) *lisp {
	l := &lisp{}
	l.Machine = interp.New(interp.Interlisp(), l)
	spell.Install(l.Machine)
	dwim.Install(l.Machine, clisp.Install(l.Machine, editor.Install(l.Machine)))
	lib.Install(l.Machine, lib.NewStreams(l.Machine))
	l.do(t, func() { l.EvalBody(l.read(t, "("+macros+program+")")) })
	return l
}

func (l *lisp) read(t failer, text string) sexp.Value {
	forms, err := sexp.ReadAll(&l.Heap, l.Dialect.Syntax, text)
	if err != nil {
		t.Fatal(err)
	}
	return forms[0]
}

func (l *lisp) do(t failer, body func()) {
	if err := l.Catch(interp.TopLevel, body); err != nil {
		t.Fatal(err)
	}
}

func (l *lisp) text(s *code.Set) string { return l.Text(l.List(s.All()...), true) }

// address returns the numbers that the editor would take to come to a place.
func (l *lisp) address(top sexp.Value, p *code.Place) string {
	var numbers []string
	for _, at := range p.Path() {
		numbers = append(numbers, fmt.Sprint(l.Length(top)-l.Length(at.Value())+1))
		top = at.Car()
	}
	return strings.Join(numbers, ".")
}

func TestFreeVariables(t *testing.T) {
	l := newLisp(t, "(DEFINEQ (LAZY (NLAMBDA (X) X)))")
	for text, want := range map[string]string{
		"(LET ((A B) (B A)) A B C)":                        "(B A C)",
		"(LET* ((A A) (B A) (C D) (D 1)) C)":               "(A D)",
		"(PROG* ((A 1) (B A)) LP (GO LP) (RETURN C))":      "(C)",
		"(LIST (LAMBDA (A . B) B) (LAMBDA N (ARG N I)))":   "(I)",
		"(SELECTC A (B C) D)":                              "(A B C D)",
		"(SELECTQ A (B C) D)":                              "(A C D)",
		"(RPTQ N (LIST RPTN))":                             "(N)",
		"(LAZY A)":                                         "NIL",
		"(MAPC L '(LAMBDA (A) (LIST A B '(C))))":           "(L B)",
		"(WITH1 A B (BUMP A) (BUMP C))":                    "(C B)",
		"(FOR A IN L AS I FROM 1 COLLECT A+I*K)":           "(L K)",
		`(BQUOTE (A (\, B) (C (\,@ D)) \, E))`:             "(B D E)",
		`(BQUOTE (BQUOTE ((\, A) (\, (F (\, B))))))`:       "(B)",
		"(replace (ABSENT FIELD) of (CAR A) with (CAR B))": "(A B)",
		"(LAMBDA (BOX) (DRAW-BOX) MAX-BOX *BOX* BOX-K)":    "(MAX-BOX *BOX* K)",
		"(DEFINEQ (F (LAMBDA (A) B)) (G (C) C D))":         "(B D)",
	} {
		l.do(t, func() {
			if got := l.text(&l.Uses(l.read(t, text)).Free); got != want {
				t.Errorf("%s has %s free, not %s", text, got, want)
			}
		})
	}
}

func TestMacrosAndRecordsThatAreNeeded(t *testing.T) {
	l := newLisp(t, "(RECORD OTHER (OX)) (DEFMACRO OUTER (P) (LIST 'BUMP P))")
	l.do(t, func() {
		u := l.Uses(l.read(t, "(LAMBDA (P) (OUTER P) (LET NIL P:PX))"))
		if got := l.text(&u.Macros) + l.text(&u.Records); got != "(OUTER BUMP)(PT)" {
			t.Errorf("got %s", got)
		}
	})
}

func TestExpansionsAreMappedBackToTheSource(t *testing.T) {
	l := newLisp(t, "")
	def := l.read(t, "(LAMBDA (X) (WITH1 X (F X) (G X)) (IF X THEN X+1 ELSE (BUMP X)))")
	var got []string
	l.do(t, func() {
		l.Walk(def, func(p *code.Place) bool {
			if p.Expr.Is("X") {
				binder := "?"
				if b := p.Scope.Find(p.Expr); b != nil {
					binder = l.address(def, b.Form)
				}
				got = append(got, fmt.Sprintf("%s %v by %q", l.address(def, p), p.Written, binder))
			}
			return true
		})
	})
	want := []string{
		`2.1 true by ""`, `3.2 true by "3"`, `3.4.2 true by "3"`, `3.3.2 true by ""`,
		`4.2 true by ""`, `4.4 false by ""`, `4.6.2 true by ""`, `4.6.2 true by ""`,
	}
	if !slices.Equal(got, want) {
		t.Errorf("got  %q\nwant %q", got, want)
	}
}

func TestLookingAtAMacroChangesNothing(t *testing.T) {
	l := newLisp(t, `(SETQ COUNT 0)
		(DEFMACRO NOISY (X) (PRINT (SETQ COUNT (ADD1 COUNT))) (LIST 'INNER X))
		(DEFMACRO FAILING (X) (ERROR X))
		(DEFMACRO ENDLESS (X) (LIST 'PROGN (LIST 'ENDLESS X) (LIST 'ENDLESS X)))`)
	form := l.read(t, "(LIST (NOISY A) (FAILING (B C)) (ENDLESS 1))")
	l.printed.Reset()
	l.do(t, func() {
		u := l.Uses(form)
		got := fmt.Sprint(l.text(&u.Calls), l.text(&u.Free), l.Var("COUNT"), l.printed.Len())
		if want := "(LIST NOISY INNER FAILING B ENDLESS PROGN)(A C)0 0"; got != want {
			t.Errorf("got %s, want %s", got, want)
		}
		if u := (code.Walker{Machine: l.Machine, NoEval: true}).Uses(form); u.Calls.Has(l.Intern("INNER")) {
			t.Error("NoEval ran a macro")
		}
	})
}

// forms are the ways to write one, where # is a form and $ a variable. Each evaluates all its forms.
const forms = `(F #)|(G # #)|(LET (($ #) ($ #)) # #)|(LET* (($ #) ($ #)) #)|(PROG (($ #) $) LP (F #) (RETURN #))|
	(PROG* (($ #) ($ #)) (RETURN #))|(RESETVARS (($ #)) (RETURN #))|([LAMBDA ($) #] #)|(CL:WHEN (F #) # #)|
	(CL:IF (F #) # NIL)|(COND ((NULL (F #))) (T # #))|(SELECTQ (F #) (B NIL) #)|(SELECTC (F #) (1 #) NIL)|(NLSETQ #)|
	(AND (F #) #)|(RPTQ 1 #)|(MAPCAR (LIST #) (FUNCTION (LAMBDA ($) #)))|(APPLY* 'H #)|(WITH1 $ # # #)|
	(BQUOTE ($ (H $) (\, #) (\,@ (LIST #))))|(IF (F #) THEN (G # #))|(FOR $ IN '(1) DO (G # #))|(PROGN '(H $) #)|
	(CREATE PT PX _ (F #))|(RESETLST # #)`

func generate(t *rapid.T, depth int) string {
	way := "$"
	if depth > 0 && rapid.IntRange(0, 4).Draw(t, "leaf") > 0 {
		way = rapid.SampledFrom(strings.Split(forms, "|")).Draw(t, "way")
	}
	var b strings.Builder
	for _, r := range way {
		switch r {
		case '#':
			b.WriteString(generate(t, depth-1))
		case '$':
			b.WriteString(rapid.SampledFrom([]string{"U", "V", "W"}).Draw(t, "variable"))
		default:
			b.WriteRune(r)
		}
	}
	return b.String()
}

// The evaluator is the judge: a variable is free if running the code needs its value.
func TestTheWalkAgreesWithTheEvaluator(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		l := newLisp(t,
			`(SETQ NOSPELLFLG T) (DEFINEQ (F (LAMBDA NIL 1)) (G (LAMBDA NIL 1)) (H (LAMBDA NIL (SETQ RAN T))))
			(SETQ U 'FREE) (SETQ V 'FREE) (SETQ W 'FREE) (SETQ RAN NIL)`)
		text := "(PROGN " + generate(t, 4) + ")"
		form, read := l.read(t, text), map[sexp.Value]bool{}
		var uses *code.Uses
		l.do(t, func() {
			uses = l.Uses(form)
			l.Walk(form, func(p *code.Place) bool {
				if path := p.Path(); p.At != nil && (path[len(path)-1] != p.At || p.Written && p.At.Car() != p.Expr) {
					t.Fatalf("%s: %v is not at its place", text, p.Expr)
				}
				return true
			})
		})
		if !l.Equal(form, l.read(t, text)) {
			t.Fatalf("%s became %v", text, form)
		}
		l.Hooks.Form = func(at *sexp.Cell) interp.Around {
			if s := at.Car().Symbol(); s != nil && !s.IsBound() {
				read[at.Car()] = true
			}
			return nil
		}
		l.do(t, func() { l.Eval(form) })
		for _, name := range []string{"U", "V", "W"} {
			if x := l.Intern(name); uses.Free.Has(x) != read[x] {
				t.Fatalf("%s: %s free is %v, but read is %v", text, name, uses.Free.Has(x), read[x])
			}
		}
		if uses.Calls.Has(l.Intern("H")) == l.Var("RAN").IsNil() {
			t.Fatalf("%s: the calls are %s", text, l.text(&uses.Calls))
		}
	})
}
