package lib_test

import (
	"errors"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"lispx/interp"
	"lispx/interp/sexp"
)

// Forms that make awkward arguments. None spells a path outside the current folder.
func awkwardForms() []string {
	return strings.Split(strings.TrimSpace(`
NIL
T
0
1
2
-1
3
65
-1000000
55296
1114112
9223372036854775807
-9223372036854775808
(EXPT 10 40)
(MINUS (EXPT 10 400))
0.0
-2.5
1.7E308
'A
'NOBIND
'CAR
'LIST
'QUOTE
'PROG
'F
'INPUT
'OPEN.IN
'OPEN.OUT
'OPEN.IO
(MKATOM "")
(CONCAT)
(CONCAT "Añ% (b")
(LIST NIL)
(LIST 1 2 3)
(LIST 'A 'B)
(CONS 'A 'B)
(CONS 1 2)
(COPY '((A . 1) (B 2) C . D))
(COPY '((A 1) (B 2)))
(COPY '(LAMBDA (X) X))
(COPY '(LAMBDA N (ARG N 1)))
(COPY '(NLAMBDA (X . 3)))
(COPY '(FUNARG F 3))
(FUNCTION F (A))
(GETD 'CONS)
(ARRAY 0)
(ARRAY 4 2 'V)
(CLRHASH (ARRAY 2))
(HARRAY 1)
(CONS (HARRAY 1) -2.5)
(STKPOS)
(STKNTH 1)
((LAMBDA (X) (STKSCAN 'X)))
((LAMBDA N (STKARG 1)) 1)
((LAMBDA (L) (NCONC L L)) (LIST 1 2))
((LAMBDA (L) (RPLACA L L)) (LIST 1 2))
`), "\n")
}

const scenery = `(DEFINEQ (F (LAMBDA (X Y) (LIST X Y))))
	(WRITEFILE '(A (B "C") 1.5) 'OPEN.IN) (INPUT (INFILE 'OPEN.IN)) (OUTPUT (OUTFILE 'OPEN.OUT))
	(IOFILE 'OPEN.IO) (GCGAG NIL)`

// call applies a primitive, interrupts it if it goes on, and returns its error
// if that is a fault of lispx's own.
func (l *lisp) call(p *interp.Primitive, args []sexp.Value, patience time.Duration) (*sexp.Error, bool) {
	timer := time.AfterFunc(patience, l.Interrupt)
	err := l.Catch(interp.TopLevel, func() { l.Call(l.BuiltIn(p.Name), args...) })
	timer.Stop()
	l.ClearInterrupt()
	return errors.AsType[*sexp.Error](err)
}

func isInternal(err *sexp.Error) bool { return err.Number == sexp.ErrInternal && err.Detail != "" }

func TestNoPrimitivePanics(t *testing.T) {
	forms := awkwardForms()
	rapid.Check(t, func(rt *rapid.T) {
		t.Chdir(t.TempDir())
		l := newLisp()
		l.SetHeapLimit(256 << 20)
		defer func() { _ = l.streams.CloseAll() }() // what was written does not matter
		if _, err := l.run(scenery); err != nil {
			rt.Fatal(err)
		}
		// The arguments are made first, since the calls may redefine anything.
		values := make([]sexp.Value, len(forms))
		for i, form := range forms {
			var err error
			if values[i], err = l.run(form); err != nil {
				rt.Fatalf("%s: %v", form, err)
			}
		}
		for _, p := range rapid.Permutation(l.Primitives()).Draw(rt, "order") {
			if p.Name == "RECLAIM" || p.Name == "DISMISS" {
				continue // they take one number, and their time
			}
			count := len(strings.Fields(p.Args))
			chosen := rapid.SliceOfN(rapid.IntRange(0, len(forms)-1), max(0, count-1), count+1).Draw(rt, p.Name)
			var args []sexp.Value
			var texts []string
			for _, i := range chosen {
				args, texts = append(args, values[i]), append(texts, forms[i])
			}
			if err, ok := l.call(p, args, 5*time.Millisecond); ok && isInternal(err) {
				rt.Fatalf("(%s %s): %v", p.Name, strings.Join(texts, " "), err)
			}
			if l.Frames() != 0 || l.Bindings() != 0 {
				rt.Fatalf("(%s %s) left something on the stack", p.Name, strings.Join(texts, " "))
			}
		}
	})
}

// A function that takes code may rightly run a circular program until it is interrupted.
func runsItsArguments(p *interp.Primitive) bool {
	return p.Quoted || strings.Contains(p.Args, "FORM") || strings.Contains(p.Args, "STEP")
}

func TestEveryPrimitiveEndsOnCircularStructure(t *testing.T) {
	t.Chdir(t.TempDir())
	shapes := map[string]func(l *lisp) sexp.Value{
		"a ring": func(l *lisp) sexp.Value {
			list := l.List(sexp.Int(1), l.List(sexp.Int(2)))
			l.SetCdr(list.Cell().Next(), list)
			return list
		},
		"a list inside itself": func(l *lisp) sexp.Value {
			list := l.List(sexp.Nil())
			l.SetCar(list.Cell(), list)
			return list
		},
	}
	for name, shape := range shapes {
		for _, p := range slices.DeleteFunc(newLisp().Primitives(), runsItsArguments) {
			l, count := newLisp(), min(3, len(strings.Fields(p.Args)))
			for pattern := 1; pattern < 1<<count; pattern++ {
				args := make([]sexp.Value, count)
				for i := range args {
					if args[i] = l.List(sexp.Int(7)); pattern&(1<<i) != 0 {
						args[i] = shape(l)
					}
				}
				const onlyAgainstAHang = time.Minute
				if err, ok := l.call(p, args, onlyAgainstAHang); ok &&
					(isInternal(err) || err.Number == sexp.ErrInterrupted) {
					t.Errorf("%s with %s in the arguments %03b: %v", p.Name, name, pattern, err)
				}
			}
		}
	}
}

func TestDeepAndLongListsWork(t *testing.T) {
	t.Chdir(t.TempDir())
	l := newLisp()
	l.expect(t, `(DEFINEQ (NEST (LAMBDA (N X) (RPTQ N (SETQ X (LIST X))))))
		(SETQ DEEP (NEST 10000 'A)) (SETQ LONG NIL) (RPTQ 200000 (SETQ LONG (CONS RPTN LONG))) T`, "T")
	for form, want := range map[string]string{
		"(EQUAL DEEP (COPY DEEP))":                                  "T",
		"(EQUAL (NEST 10000 'B) (SUBST 'B 'A DEEP))":                "T",
		"(EQUAL (NEST 10000 'B) (DSUBST 'B 'A (COPY DEEP)))":        "T",
		"(EQUAL (NEST 10000 'B) (LSUBST '(B) 'A DEEP))":             "T",
		"(EQUAL (NEST 10000 'B) (SUBLIS '((A . B)) DEEP))":          "T",
		"(LIST (COUNT DEEP) (NCHARS DEEP))":                         "(10000 20001)",
		"(EQUAL (LIST DEEP) (READFILE (WRITEFILE (LIST DEEP) 'D)))": "T",
		"(EQUAL LONG (READFILE (WRITEFILE LONG 'L)))":               "T",
		"(EQUAL LONG (SORT (REVERSE LONG)))":                        "T",
		"(EQUAL LONG (INTERSECTION LONG (REVERSE LONG)))":           "T",
		"(EQ LONG (UNION (REVERSE LONG) LONG))":                     "T",
		"(EQUAL (REVERSE LONG) (SUBPAIR LONG (REVERSE LONG) LONG))": "T",
		"(LENGTH (MAPCONC LONG 'LIST))":                             "200000",
		"(APPLY 'IPLUS LONG)":                                       "20000100000",
		"(PROG ((H (CONS (HARRAY 1) 1))) (MAPC LONG '(LAMBDA (K) (PUTHASH K K H))) (RETURN (GETHASH " +
			"199999 H)))": "199999",
		"(PROGN (NLSETQ (COPY (NEST 60000))) (CAR (ERRORN)))": "2",
	} {
		l.expect(t, form, want)
	}
}

func TestWhatWouldNotFitIsRefusedBeforehand(t *testing.T) {
	l := newLisp()
	l.SetHeapLimit(256 << 20)
	for form, want := range map[string]sexp.ErrorNumber{
		"(ARRAY 10000000000)":                               sexp.ErrArraysFull,
		"(HARRAY (EXPT 10 30))":                             sexp.ErrArraysFull,
		"(SPACES (EXPT 10 12))":                             sexp.ErrArraysFull,
		`(SETQ S "AB") (RPTQ 60 (SETQ S (CONCAT S S)))`:     sexp.ErrArraysFull,
		"(SETQ S 'AB) (RPTQ 60 (SETQ S (PACK (LIST S S))))": sexp.ErrAtomTooLong,
		"(EXPT 7 (EXPT 10 10))":                             sexp.ErrIllegalArg,
		"(LSH 1 (EXPT 10 30))":                              sexp.ErrIllegalArg,
		"(SETQ S 3) (RPTQ 60 (SETQ S (TIMES S S)))":         sexp.ErrIllegalArg,
	} {
		_, err := l.run(form)
		if got, ok := errors.AsType[*sexp.Error](err); !ok || got.Number != want {
			t.Errorf("%s: got %v, want %v", form, err, want)
		}
	}
	l.expect(t, "(RSH (EXPT 2 1000000) 999999)", "2")
}

func TestBuiltInLoopsYieldToAnInterrupt(t *testing.T) {
	l := newLisp()
	l.expect(t,
		"(SETQ DAG '(A)) (RPTQ 70 (SETQ DAG (LIST DAG DAG))) (SETQ DAG2 '(A)) (RPTQ 70 (SETQ DAG2 (LIST DAG2 DAG2))) T",
		"T")
	for _, form := range []string{
		"(DISMISS 100000000)", "(RPTQ 1E15)", "(RPT 1E15 1)", "(TIME 1 1E15)", "(MAP '(1) 'CAR 'PROG1)",
		"(COUNT DAG)", "(EQUAL DAG DAG2)", "(SUBLIS NIL DAG)", "(DSUBST 1 2 DAG)", "(NCHARS DAG)", "(CPLISTS DAG DAG2)",
		"(RESETVAR ERRORTYPELST '((10 'A)) (ADD1 'B))",
	} {
		time.AfterFunc(5*time.Millisecond, l.Interrupt)
		l.expect(t, form, "BREAK (interrupted)")
	}
}

// Each built-in here runs Lisp from deep inside its own recursion, and that Lisp calls it again.
func TestRecursionThroughDeepDataOverflowsCleanly(t *testing.T) {
	for name, program := range map[string]string{
		"COMPILE1": `(PUT 'M 'MACRO '(Z (COMPILE1 'G (GETD 'G)))) (SETQ D '(M)) (RPTQ 40000 (SETQ D (LIST 'CAR D)))
			(PUTD 'G (LIST 'LAMBDA NIL D)) (COMPILE1 'G (GETD 'G))`,
		"READ": `(SETQ S (CONCAT (ALLOCSTRING 40000 "(") "!"))
			(SETSYNTAX '! '(MACRO (LAMBDA NIL (READ (OPENSTRINGSTREAM S)))))
			(READ (OPENSTRINGSTREAM S))`,
	} {
		l := newLisp()
		_, err := l.run(program)
		if last := l.LastError(); last == nil || last.Number != sexp.ErrStackOverflow {
			t.Errorf("%s ended in %v, after the error %v", name, err, last)
		}
	}
}
