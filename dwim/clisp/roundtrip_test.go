package clisp_test

import (
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"lispx/interp/sexp"
)

// A grammar has, for each sort of form, the ways to write one. In those, #n, #l,
// #b and #s stand for a number, a list of numbers, a test and a statement, and
// #N and #L for variables. The ways before the first with a # in lower case end
// the recursion. Some of the variables are named to be awkward.
func grammar() map[byte][]string {
	ways := func(text string) []string { return strings.Split(text, "|") }
	return map[byte][]string{
		'N': ways("A|B|A|B|E|COUNT|MY-N|A*B|TO|MAX"),
		'L': ways("L|M|L|LIST|*L*"),
		'n': ways(
			"#N|#N|0|1|2|-3|(IPLUS #n #n)|(IPLUS #n #n #n)|(IDIFFERENCE #n #n)|(ITIMES #n #n)|(IQUOTIENT #n " +
				"2)|(IMINUS #n)|(ADD1 #n)|(SUB1 #n)|" +
				"(PLUS #n #n)|(EXPT #n 2)|(LENGTH #l)|(SETQ #N #n)|(NOTE #n)|(COND (#b #n) (T #n))|(COND (#b " +
				"#s #n) (#b " +
				"#n) (T #s #n))|(OR (CAR #l) 7)|" +
				"(OR (CADR #l) (CAR (LAST #l)) #n)|(PROG1 #n #s)|(PROGN #s #n)|(SELECTQ #n (0 #n) ((1 2) #s #n) " +
				"#n)|([LAMBDA (A) #s #n] #n)|" +
				"(LET ((A #n) (B #n)) #s #n)|(LET* ((A #n) (B #n)) #n)|(CL:IF #b #n #n)|(CAR (NLSETQ " +
				"#n))|(RPTQ 2 #n)|" +
				"(SELECTC #n ((ADD1 0) #s #n) #n)|(PROG* ((A #n)) #s (RETURN #n))|(RESETLST #s #n)|(SETN #N #n)|" +
				"(RESETVAR DEPTH #n #n)|(RESETFORM (RADIX 10) #n)|(CADR (BQUOTE (A (\\, #n) (\\,@ #l))))|" +
				"(PROG ((I 0) (B #n)) LP (COND ((ILESSP I 2) #s (SETQ I (ADD1 I)) (GO LP))) (RETURN #n))"),
		'l': ways(
			"#L|#L|NIL|'(4 5 6)|(LIST #n)|(LIST #n #n #n)|(CONS #n #l)|(APPEND #l #l)|(APPEND #l #l #l)|(CDR " +
				"#l)|(CDDR #l)|(LAST #l)|" +
				"(NCONC (COPY #l) #l)|(NCONC1 (COPY #l) #n)|(SETQ #L #l)|(COND (#b #l))|(COND (#l) (T #l))|(AND #b " +
				"#l)|(REVERSE #l)|" +
				"(MAPCAR #l (FUNCTION ADD1))|(MAPCAR #l (FUNCTION (LAMBDA (A) #n)))|(MAPLIST #l (FUNCTION " +
				"(LAMBDA (M) #n)))|" +
				"(MAPCONC #l (FUNCTION (LAMBDA (B) (LIST #n B))))|(CAR (LIST #l #n))|(CADAR (LIST (LIST #n #l)))"),
		'b': ways(
			"T|NIL|#L|(ILESSP #n #n)|(IGREATERP #n #n)|(NOT (ILESSP #n #n))|(GREATERP #n #n)|(EQ #n #n)|(NEQ #n " +
				"#n)|(EQUAL #l #l)|(ZEROP #n)|" +
				"(NULL #l)|(NOT #b)|(AND #b #b)|(OR #b #b #b)|(MEMB #n #l)|(MEMBER #n #l)|(ATOM #l)|(EQ #b " +
				"'A)|(EQ 'B> " +
				"#b)|(EQ #b #b)"),
		's': ways(
			"(NOTE #N)|(CL:WHEN #b #s #s)|(CL:UNLESS #b #s)|(NOTE #n)|(NOTE #b #l #n)|(SETQ #N #n)|(SETQ #L " +
				"#l)|(COND (#b #s #s))|(MAPC #l " +
				"(FUNCTION NOTE))|" +
				"(RPLACA BOX #n)|(RPLACD (CDR BOX) (COPY #l))|(NOTE (LIST #b 'C #b))"),
	}
}

func generate(t *rapid.T, sort byte, depth int) string {
	ways := grammar()[sort]
	for i, way := range ways {
		if depth <= 0 && strings.ContainsAny(way, "nlbs") {
			ways = ways[:i]
			break
		}
	}
	parts := strings.Split(rapid.SampledFrom(ways).Draw(t, "way"), "#")
	for i, part := range parts[1:] {
		parts[i+1] = generate(t, part[0], depth-1) + part[1:]
	}
	return strings.Join(parts, "")
}

const (
	scenery   = "(DEFINEQ (NOTE (LAMBDA (X Y Z) (SETQ NOTES (CONS (LIST X Y Z) NOTES)) X)))"
	variables = "(A B E COUNT MY-N A*B TO MAX L M LIST *L* BOX)"
	calls     = `(MAPCAR '(-2 0 1 5) (FUNCTION (LAMBDA (K) (SETQ NOTES NIL)
		(LIST (F K 3 1 2 (ADD1 K) 11 0 4 (LIST 1 K) NIL (LIST K) (LIST 3 2 1) (LIST 1 2)) NOTES))))`
)

func TestClispifyKeepsResults(t *testing.T) {
	changed := 0
	rapid.Check(t, func(t *rapid.T) {
		body := generate(t, 's', 4) + " (LIST " + generate(t, 'n', 4) + " " + generate(t, 'l', 3) + " " +
			generate(t, 'b', 3) + " BOX A B L)"
		declarations := rapid.SampledFrom([]string{
			"", "", "(CLISP: MIXED FAST) ", "(CLISP: FLOATING (A INTEGER)) ",
		}).Draw(t, "declarations")
		setting := rapid.SampledFrom([]string{
			"NIL", "NIL", "(LOWERCASE T)", "(SETQ CLISPIFYPACKFLG NIL)", "(SETQ CLREMPARSFLG NIL)",
		}).Draw(t, "setting")
		l := newLisp()
		original := l.run(scenery + setting + "(PUTD 'F '(LAMBDA " + variables + declarations + body + "))")
		want := l.run(calls)
		if strings.HasPrefix(want, "error") {
			t.Fatalf("%s\ngave %s", original, want)
		}
		converted := l.run("(CLISPIFY 'F) (GETD 'F)")
		if converted != original {
			changed++
		}
		// It goes through text, as it would through a file.
		for _, step := range []string{"(DWIMIFY 'F)", ""} {
			l := newLisp()
			if got := l.run(scenery + "(PUTD 'F '" + converted + ")" + step + calls); got != want ||
				l.printed.Len() > 0 {
				t.Fatalf("%s\nbecame %s\nand after %q %s\nwhich gave %s%s\nnot %s", original, converted, step,
					l.run("(GETD 'F)"), &l.printed, got, want)
			}
		}
		// In a file it stays as it is, cold and hot.
		l = newLisp()
		l.Hooks.Filed = func(*sexp.Symbol) bool { return true }
		l.run(scenery + "(PUTD 'F '" + converted + ")")
		for range 4 {
			if got, now := l.run(calls), l.run("(GETD 'F)"); got != want || now != converted || l.printed.Len() > 0 {
				t.Fatalf("%s\nin a file became %s\nand gave %s%s\nnot %s", converted, now, got, &l.printed, want)
			}
		}
	})
	if changed == 0 {
		t.Error("CLISPIFY changed nothing")
	}
}

// TestNoWordsPanic throws CLISP's words together at random.
func TestNoWordsPanic(t *testing.T) {
	words := strings.Fields(
		`IF THEN ELSE ELSEIF FOR IN ON AS BIND OLD COLLECT THEREIS WHEN BY FETCH REPLACE OF WITH CREATE USING
		REUSING MATCH PUSH POP SWAP CHANGE PRINTOUT TYPE? RECORD DATATYPE ACCESSFNS X X L L R F G 1 -1 NIL T "s" + -
		* _ : :: = ~ < > ! !! => -> GT AND X_ X+ <X L> X:1 L:F X:R.F F_1 .SP .I3 $ -- & $2 #1 @ 'X CAR LIST COND
		SETQ PROG LAMBDA CLISP: ( ( ( ) ) )`)
	rapid.Check(t, func(t *rapid.T) {
		l := newLisp()
		l.run("(SETQ X 1) (SETQ L (LIST 1 2)) (RECORD R (F . G))")
		for range 20 {
			form := "[" + strings.Join(rapid.SliceOfN(rapid.SampledFrom(words), 1, 9).Draw(t, "words"), " ") + "]"
			l.run("(PUTD 'FN '(LAMBDA (X) " + form + "))")
			for _, step := range []string{"(CLISPIFY (GETD 'FN))", "(DWIMIFY (COPY (GETD 'FN)))", "(FN 1)"} {
				timer := time.AfterFunc(20*time.Millisecond, l.Interrupt) // it may be an endless loop
				got := l.run(step)
				timer.Stop()
				if strings.Contains(got+l.printed.String(), "a fault in lispx itself") {
					t.Fatalf("%s of %s: %s %s", step, form, got, &l.printed)
				}
			}
		}
	})
}
