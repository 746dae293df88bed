package interp_test

import (
	"errors"
	"strings"
	"testing"

	"lispx/interp"
	"lispx/interp/lib"
	"lispx/interp/sexp"
)

type fataler interface {
	Helper()
	Fatalf(format string, args ...any)
}

func newMachine() *interp.Machine {
	m := interp.New(interp.Interlisp(), nil)
	lib.Install(m, lib.NewStreams(m))
	return m
}

func read(t fataler, m *interp.Machine, text string) sexp.Value {
	t.Helper()
	forms, err := sexp.ReadAll(&m.Heap, m.Dialect.Syntax, "(PROGN "+text+")")
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	if forms[0].Cdr().Cdr().IsNil() {
		return forms[0].Nth(1)
	}
	return forms[0]
}

// eval returns the last value of the forms in text, or their error.
func eval(t fataler, m *interp.Machine, text string) string {
	t.Helper()
	var v sexp.Value
	err := m.Catch(interp.TopLevel, func() { v = m.Eval(read(t, m, text)) })
	if m.Frames() != 0 || m.Bindings() != 0 {
		t.Fatalf("%s left %d frames and %d bindings", text, m.Frames(), m.Bindings())
	}
	if err != nil {
		return err.Error()
	}
	return v.String()
}

func expect(t *testing.T, m *interp.Machine, text, want string) {
	t.Helper()
	if got := eval(t, m, text); got != want {
		t.Errorf("%s\n got %s\nwant %s", text, got, want)
	}
}

// coldAndHot runs a test with code that is walked, and with code that was analysed.
// F must take one argument, and behave harmlessly when that is NIL.
func coldAndHot(t *testing.T, definitions string, test func(*testing.T, *interp.Machine)) {
	for name, warmUp := range map[string]string{"cold": "", "hot": "(RPTQ 50 (F NIL))"} {
		t.Run(name, func(t *testing.T) {
			m := newMachine()
			expect(t, m, "(DEFINEQ "+definitions+")"+warmUp+" T", "T")
			test(t, m)
		})
	}
}

func TestARunningFunctionFollowsEdits(t *testing.T) {
	const f = `(F (LAMBDA (EDIT) (PROG (L)
		(SETQ L (LIST 1 (EVAL EDIT) 'OLD))
		(RETURN (CONS 'LAST L)))))`
	for edit, want := range map[string]string{
		`(DSUBST 'NEW 'OLD (GETD 'F))`:                                   "(LAST 1 T NEW)",
		`(NCONC1 (CADDR (CADDR (CADDR (GETD 'F)))) 4)`:                   "(LAST 1 T OLD 4)",
		`(ATTACH '(SETQ L (CDR L)) (CDDDR (CADDR (GETD 'F))))`:           "(LAST T OLD)",
		`(RPLACD (CDDR (CADDR (GETD 'F))) NIL)`:                          "NIL",
		`(NCONC1 (GETD 'F) ''APPENDED)`:                                  "APPENDED",
		`(PUTD 'CONS '(LAMBDA (A B) (LIST 'MINE A B)))`:                  "(MINE LAST (1 T OLD))",
		`(PUTD 'F '(LAMBDA (X) 'ONLY-LATER-CALLS-SEE-A-NEW-DEFINITION))`: "(LAST 1 T OLD)",
	} {
		coldAndHot(t, f, func(t *testing.T, m *interp.Machine) {
			expect(t, m, "(F '(PROGN "+edit+" T))", want)
		})
	}
}

func TestARunningLoopFollowsEdits(t *testing.T) {
	m := newMachine()
	expect(t, m, `(DEFINEQ (F (LAMBDA NIL (PROG ((I 0) (SUM 0))
		LP (SETQ SUM (IPLUS SUM 1))
		   (COND ((EQ (SETQ I (ADD1 I)) 100) (DSUBST 1000 1 (GETD 'F))))
		   (COND ((ILESSP I 200) (GO LP)))
		   (RETURN SUM)))))
		(F)`, "100100")
}

func TestABuiltInCanBeRedefinedAfterItsCallersRan(t *testing.T) {
	coldAndHot(t, `(F (LAMBDA (X) (COND ((NULL X) 0) (T (ADD1 (CAR X))))))`, func(t *testing.T, m *interp.Machine) {
		expect(t, m, "(PUTD 'ADD1 '(LAMBDA (N) (LIST N))) (F '(1))", "(1)")
		expect(t, m, "(PUTD 'NULL '(LAMBDA (N) T)) (F '(1))", "0")
		expect(t, m, "(PUTD 'COND '(NLAMBDA L (CAR L))) (F '(1))", "((NULL X) 0)")
	})
}

func TestHooksGoAroundCodeThatRanBefore(t *testing.T) {
	coldAndHot(t, `(F (LAMBDA (X) (LIST (CAR X) X)))`, func(t *testing.T, m *interp.Machine) {
		wrap := func(proceed func() sexp.Value) sexp.Value { return m.List(m.Intern("SEEN"), proceed()) }
		m.Hooks.Enter = func(name *sexp.Symbol) interp.Around {
			return map[string]interp.Around{"CAR": wrap}[name.Name()]
		}
		m.Invalidate()
		expect(t, m, "(RPTQ 9 (F '(1)))", "((SEEN 1) (1))")
		last := m.Last(m.Intern("F").Symbol().Def().Nth(2))
		m.Hooks.Enter = nil
		m.Hooks.Form = func(at *sexp.Cell) interp.Around { return map[*sexp.Cell]interp.Around{last: wrap}[at] }
		m.Invalidate()
		expect(t, m, "(RPTQ 9 (F '(1)))", "(1 (SEEN (1)))")
	})
}

func TestARepairRestructuresTheFormUnderWay(t *testing.T) {
	const f = `(F (LAMBDA (X) (AND X (LIST (SETQ COUNT (ADD1 COUNT)) X + 1 'END))))`
	coldAndHot(t, f, func(t *testing.T, m *interp.Machine) {
		m.Hooks.Repair = func(f *interp.Fault) interp.Resume {
			path := m.Path(m.Frames()-1, f.At)
			parent := path[len(path)-2]
			left := parent.Car().Cdr().Cdr().Cell()
			m.SetCar(left, m.List(m.Intern("PLUS"), left.Car(), f.At.Cdr().Car()))
			m.SetCdr(left, f.At.Cdr().Cdr())
			return interp.Resume{Action: interp.Retry, At: parent, Keep: 1}
		}
		expect(t, m, "(SETQ COUNT 0) (LIST (F 5) (F 7))", "((1 6 END) (2 8 END))")
	})
}

func TestErrorsResume(t *testing.T) {
	for action, want := range map[interp.Action]string{
		interp.Abandon: "NON-NUMERIC ARG PEAR", interp.Return: "(3 PEAR)", interp.Substitute: "(30 PEAR)",
		interp.Retry: "(40 4)",
	} {
		coldAndHot(t, `(F (LAMBDA (X) (AND X (LIST (ITIMES 10 X) X))))`, func(t *testing.T, m *interp.Machine) {
			m.Hooks.Break = func(f *interp.Fault) interp.Resume {
				if top := m.Frame(m.Frames() - 1); !top.Name.Is("ITIMES") || top.At != f.At ||
					top.At.Car().String() != "(ITIMES 10 X)" {
					t.Errorf("the innermost frame is %v", top)
				}
				if action == interp.Retry {
					m.SetVar("X", sexp.Int(4))
				}
				return interp.Resume{Action: action, Value: sexp.Int(3)}
			}
			expect(t, m, "(F 'PEAR)", want)
		})
	}
}

func TestOnlyErrorsInAUsersFunctionBreak(t *testing.T) {
	m := newMachine()
	m.Hooks.Break = func(*interp.Fault) interp.Resume { return interp.Resume{Action: interp.Return, Value: m.T} }
	expect(t, m, "(DEFINEQ (F (LAMBDA NIL UNSET))) (F)", "T")
	expect(t, m, "(LIST UNSET)", "U.B.A. UNSET")
	expect(t, m, "(NLSETQ (F))", "NIL")
}

func TestJumpsLeaveArgumentsAndCalledFunctions(t *testing.T) {
	const f = `(F (LAMBDA (HOW) (PROG ((V 'OUTER))
		(LIST (MAPC '(1) (FUNCTION (LAMBDA (V) (G HOW)))) (AND (EQ HOW 'ARG) (GO OUT)))
		(RETURN 'FELL) OUT (RETURN V))))
		(G (LAMBDA (V) (SELECTQ V (GO (GO OUT)) (RETURN (RETURN 1)) (FROM (RETFROM 'F 2)) (LOST (GO NOWHERE)) NIL)))`
	coldAndHot(t, f, func(t *testing.T, m *interp.Machine) {
		expect(t, m, "(MAPCAR '(NIL ARG GO RETURN FROM) 'F)", "(FELL OUTER OUTER 1 2)")
		expect(t, m, "(F 'LOST)", "UNDEFINED OR ILLEGAL GO NOWHERE")
	})
}

func TestMacrosAreExpandedAgainOnlyAfterAChange(t *testing.T) {
	m, expansions := newMachine(), 0
	m.Define(interp.Primitive{Name: "TWICE", Args: "FORM...",
		Expand: func(m *interp.Machine, form sexp.Value) sexp.Value {
			expansions++
			return m.List(m.BuiltIn("LIST"), form.Nth(1), form.Nth(1))
		}})
	expect(t, m, "(DEFINEQ (F (LAMBDA (X) (TWICE X)))) (RPTQ 20 (F 1)) (PUTD 'LIST NIL) (F 2)", "(2 2)")
	expect(t, m, "(RPLACA (CDR (CADDR (GETD 'F))) 3) (RPTQ 20 (F 1))", "(3 3)")
	if expansions != 2 {
		t.Errorf("%d expansions", expansions)
	}
}

func TestEndlessComputationsYieldToAnInterrupt(t *testing.T) {
	for _, text := range []string{
		"(PROG NIL LP (TICK) (GO LP))",
		"(PROG NIL LP (LIST (TICK) (GO LP)))",
		"(RPTQ 1000000000000 (TICK))",
		"(DEFINEQ (F (LAMBDA (N) (TICK) (OR (ZEROP N) (AND (F (SUB1 N)) (F (SUB1 N))))))) (NLSETQ (F 99)) 'CAUGHT",
		"(SETQ R (LIST '(TICK) 1)) (EVAL (CONS 'PROGN (NCONC R R)))",
		"(SETQ R (LIST '(TICK) 'L)) (EVAL (CONS 'PROG (CONS NIL (NCONC R R))))",
	} {
		m, ticks := newMachine(), 0
		m.Define(interp.Primitive{Name: "TICK", Fn: func(m *interp.Machine, _ []sexp.Value) sexp.Value {
			if ticks++; ticks == 100 {
				m.Interrupt()
			}
			return m.T
		}})
		expect(t, m, text, "BREAK (interrupted)")
	}
}

func TestDeepRecursionWorksAndRunawayRecursionIsAnError(t *testing.T) {
	nested := strings.Repeat("(PROGN 1 ", 90) + "(F (SUB1 N))" + strings.Repeat(")", 90)
	for body, depth := range map[string]string{
		"(ADD1 (F (SUB1 N)))":                                                 "100000",
		"(PROG ((M (SUB1 N))) (RETURN (ADD1 (F M))))":                         "100000",
		"(ADD1 (CAR (MAPCAR (LIST N) (FUNCTION (LAMBDA (M) (F (SUB1 M)))))))": "100000",
		"(ADD1 (EVAL '(F (SUB1 N))))":                                         "100000",
		"(ADD1 (APPLY 'F (LIST (SUB1 N))))":                                   "100000",
		"(ADD1 " + nested + ")":                                               "5000",
	} {
		m := newMachine()
		expect(t, m, "(DEFINEQ (F (LAMBDA (N) (COND ((ZEROP N) 0) (T "+body+"))))) (F "+depth+")", depth)
		if !testing.Short() {
			expect(t, m, "(F -1)", "P-STACK OVERFLOW")
		}
	}
}

func TestCircularCodeIsAnError(t *testing.T) {
	m := newMachine()
	expect(t, m, "(SETQ R (LIST 'CAR NIL)) (RPLACA (CDR R) R) (PUTD 'F (LIST 'LAMBDA NIL R)) (F)", "P-STACK OVERFLOW")
}

func TestAFaultInAPrimitiveIsALispError(t *testing.T) {
	m := newMachine()
	m.Define(interp.Primitive{Name: "BUG", Fn: func(_ *interp.Machine, a []sexp.Value) sexp.Value { return a[1] }})
	var failure *sexp.Error
	if err := m.Catch(interp.Quiet, func() { m.Eval(read(t, m, "((LAMBDA (X) (BUG)) 1)")) }); !errors.As(err,
		&failure) || failure.Number != sexp.ErrInternal {
		t.Errorf("got %v", err)
	}
	expect(t, m, "(LIST 'ALIVE)", "(ALIVE)")
}
