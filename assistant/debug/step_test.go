package debug_test

import (
	"flag"
	"fmt"
	"os"
	"reflect"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lispx/assistant/debug"
)

// TestMain seeds the properties. A flag on the command line outranks this.
func TestMain(m *testing.M) {
	for name, value := range map[string]string{"rapid.seed": "1973", "rapid.checks": "60", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	os.Exit(m.Run())
}

// The programs are over integers, and write to every kind of place. All of it is
// within reach of world.
const (
	setUp = `(PROGN (SETQ X 1) (SETQ Y 2) (SETQ G 3) (SETQ L (LIST 4 5)) (SETQ A (ARRAY 2 NIL 0)) (SETQ H (HARRAY 8))` +
		` (SETQ S (CONCAT "ab")) (PUT 'K 'P 6) (SETQ I 0))`
	world = `(LIST X Y I G L (ELT A 1) (GETHASH 'K H) S (GETP 'K 'P) (GETP 'K 'Q))`
	call  = "(F0 7 8)"
)

const functions = 4

// form draws an expression for function number fn, which calls only later ones.
func form(t *rapid.T, fn, depth int) string {
	if depth == 0 {
		return rapid.SampledFrom([]string{"X", "Y", "G", "I", "1", "2", "(CAR L)", "(GETP 'K 'P)", "(ELT A 1)"}).Draw(t,
			"leaf")
	}
	templates := []string{
		"(IPLUS _ _)", "(IDIFFERENCE _ _)", "(PROGN _ _)", "(COND ((ILESSP _ _) _) (T _))", "(OR (AND (MINUSP _) _) _)",
		"(SELECTQ _ (1 _) ((2 3) _) _)", "(SETQ X _)", "(SETQ Y _)", "(SETQ G _)", "(CAR (RPLACA L _))",
		"(LENGTH (NCONC1 L _))", "(PUT 'K 'P _)", "(PUT 'K 'Q _)", "(SETA A 1 _)", "(PUTHASH 'K _ H)",
		"(NCHARS (RPLSTRING S 1 (LOGAND _ 7)))", "((LAMBDA (X) _) _)", "(EVAL '_)", "(APPLY* 'IPLUS _ _)",
		"(PROG ((I 2) (Y _)) LP (COND ((ZEROP I) (RETURN Y))) _ (SETQ I (SUB1 I)) (GO LP))",
		"(PROG NIL (IPLUS _ (RETURN _)))", "(CADR (MAPCAR '(1 2) (FUNCTION (LAMBDA (Y) _))))",
		"(OR (NLSETQ (PROGN _ (ERROR!))) _)",
	}
	for later := fn + 1; later < functions; later++ {
		callLater := fmt.Sprintf("(F%d _ _)", later)
		templates = append([]string{callLater, callLater}, append(templates, "(RETFROM 'F"+fmt.Sprint(fn)+" _)")...)
	}
	parts := strings.Split(rapid.SampledFrom(templates).Draw(t, "form"), "_")
	text := parts[0]
	for _, part := range parts[1:] {
		text += form(t, fn, rapid.IntRange(0, depth-1).Draw(t, "depth")) + part
	}
	return text
}

func program(t *rapid.T) string {
	text := "(DEFINEQ"
	for fn := range functions {
		text += fmt.Sprintf(" (F%d (LAMBDA (X Y) %s %s))", fn, form(t, fn, 2), form(t, fn, 3))
	}
	return text + ")"
}

// outcome runs a program without the debugger.
func outcome(t *rapid.T, definitions string) (value, after string) {
	s := start(t, setUp, definitions)
	value = s.enter(call)
	if s.State().Level > 0 {
		t.Fatalf("the program broke: %s", value)
	}
	return value, s.enter(world)
}

func TestSteppingToTheEndIsRunning(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		definitions := program(t)
		value, after := outcome(t, definitions)
		s := start(t, setUp, definitions, "(STEP "+call+")")
		commands := rapid.SampledFrom([]string{
			"STEP", "STEP", "STEP", "STEP 7", "OVER", "OUT", "BACK", "BACK 3", "FORWARD",
		})
		var printed string
		for n := 0; s.State().Level > 0; n++ {
			command := "STEP"
			if n < 60 {
				command = commands.Draw(t, "command")
			}
			printed = s.enter(command)
		}
		if got := s.enter(world); printed != value || got != after {
			t.Fatalf("stepping gave %s and left %s; running gives %s and leaves %s", printed, got, value, after)
		}
	})
}

// A sight is all that a user can see at a stop.
type sight struct {
	world, message, last string
	frames               []debug.Frame
}

func (s *session) sight() sight {
	state := s.State()
	seen := sight{s.enter(world), state.Message, state.LastForm + state.Last, s.Frames(0, state.Frames)}
	for i := range seen.frames {
		seen.frames[i].Forms, seen.frames[i].Exact = nil, false // these are of the present stack
	}
	return seen
}

func TestBackRestoresEachStep(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		definitions, most := program(t), rapid.IntRange(1, 80).Draw(t, "steps")
		s := start(t, setUp, definitions, "(STEP "+call+")")
		sights := []sight{s.sight()}
		for len(sights) <= most && !strings.HasPrefix(s.State().Message, "F0 RETURNS") {
			if s.enter("STEP"); s.State().Level == 0 {
				t.Skip("RETFROM ended the program")
			}
			sights = append(sights, s.sight())
		}
		expect := func(command string, n int) {
			s.enter(command)
			if got := s.sight(); !reflect.DeepEqual(got, sights[n]) {
				t.Fatalf("%s to step %d shows\n%v\nand it was\n%v", command, n, got, sights[n])
			}
		}
		last := len(sights) - 1
		for n := last - 1; n >= 0; n-- {
			expect("BACK", n)
		}
		expect(fmt.Sprint("FORWARD ", last), last)
		expect(fmt.Sprint("BACK ", last), 0)
		for n := 1; n <= last; n++ {
			expect("FORWARD", n)
		}
	})
}

func TestRestartTakesBackEverySideEffect(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		definitions := program(t)
		value, after := outcome(t, definitions)
		s := start(t, setUp, definitions, "BREAK(F0)", call)
		before := s.enter(world)
		for range rapid.IntRange(1, 40).Draw(t, "steps") {
			if s.enter("STEP"); s.State().Level == 0 {
				t.Skip("RETFROM ended the program")
			} else if strings.HasPrefix(s.State().Message, "F0 RETURNS") {
				break
			}
		}
		if s.enter("@ F0", "RESTART"); s.enter(world) != before {
			t.Fatalf("restarted in %s, and began in %s", s.enter(world), before)
		}
		printed := strings.TrimPrefix(s.enter("OK"), "F0 ")
		if got := s.enter(world); printed != value || got != after {
			t.Fatalf("the second try gave %s and left %s; running gives %s and leaves %s", printed, got, value, after)
		}
	})
}

func TestALongWalkKeepsItsLatestSteps(t *testing.T) {
	s := start(t, "(SETQ N 0)", "(STEP (PROG NIL LP (SETQ N (ADD1 N)) (GO LP)))", "STEP 30001")
	if got := s.enter("BACK 3000", "N"); got != "9000" {
		t.Errorf("N was %s, a thousand rounds before 10000", got)
	}
	if steps := s.State().Steps; steps < 5000 || steps > 10_000 {
		t.Errorf("%d steps are kept", steps)
	}
}

const fib = "DEFINEQ((FIB (LAMBDA (N) (COND ((ILESSP N 2) N) (T (IPLUS (FIB (SUB1 N)) (FIB (IDIFFERENCE N 2]"

func BenchmarkStep(b *testing.B) {
	s := start(b, fib, "(STEP (FIB 90))")
	for b.Loop() {
		s.enter("STEP 100")
	}
	b.ReportMetric(float64(b.Elapsed().Microseconds())/float64(100*b.N), "µs/step")
}
