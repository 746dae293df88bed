package editor_test

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"strings"
	"testing"

	"lispx/dwim/spell"
	"lispx/editor"
	"lispx/interp"
	"lispx/interp/lib"
	"lispx/interp/sexp"
	"lispx/prettyprint"
)

// TestMain seeds the property tests, unless the command line does.
func TestMain(m *testing.M) {
	_ = flag.Set("rapid.seed", "1974")
	_ = flag.Set("rapid.nofailfile", "true")
	os.Exit(m.Run())
}

// A desk is a machine with an editor, and its console.
type desk struct {
	*interp.Machine
	editor  *editor.Editor
	printed strings.Builder
}

func (*desk) ReadLine(string) (string, error)     { return "", io.EOF }
func (*desk) Ask() bool                           { return false }
func (d *desk) Write(_ interp.Style, text string) { d.printed.WriteString(text) }

func newDesk() *desk {
	d := &desk{}
	d.Machine = interp.New(interp.Interlisp(), d)
	streams := lib.NewStreams(d.Machine)
	spell.Install(d.Machine)
	prettyprint.Install(d.Machine, streams)
	d.editor = editor.Install(d.Machine)
	lib.Install(d.Machine, streams)
	return d
}

// read returns the list of the expressions in text.
func (d *desk) read(text string) sexp.Value {
	forms, err := sexp.ReadAll(&d.Heap, d.Dialect.Syntax, text)
	if err != nil {
		panic(err)
	}
	return d.List(forms...)
}

// edit calls use with a session on the value of a form.
func (d *desk) edit(form sexp.Value, use func(*editor.Session)) {
	d.editor.Hooks.Converse = func(s *editor.Session) {
		d.editor.Hooks.Converse = nil
		use(s)
	}
	err := d.Catch(interp.TopLevel, func() { d.Call(d.Intern("EDITE"), d.Eval(form)) })
	if !errors.Is(err, interp.ErrAborted) { // as by STOP
		panic(err)
	}
}

func TestFailuresGiveAReason(t *testing.T) {
	const expression = "'(PROG (X) (COND (X (GO LP))) LP (RETURN X))"
	for commands, want := range map[string]string{
		"9":                           "9 ? only 5 elements",
		"0":                           "0 ? this is the whole expression",
		"1 1":                         "1 ? PROG is not a list",
		"-1 NX":                       "NX ? this is the last element",
		"2 (BK 3)":                    "(BK 3) ? only 1 element before this one",
		"-1 F COND":                   "COND ? no COND after here",
		"2 BF COND":                   "COND ? no COND before here",
		"(F X 9)":                     "X ? only 3 instances from here on",
		"2 (R Y Z)":                   "Y ? no Y in the current expression",
		"2 (1)":                       "(1) ? a list cannot lose its only element; DELETE can",
		"(BO 4)":                      "(BO 4) ? LP is not a list",
		"(BI 4 2)":                    "(BI 4 2) ? 2 comes before 4",
		"(INSERT Y)":                  "(INSERT Y) ? BEFORE, AFTER or FOR is missing",
		"3 (XTR RETURN)":              "RETURN ? no RETURN in (COND &)",
		"(GO OUT)":                    "(GO OUT) ? no PROG around here has the label OUT",
		"(MOVE 3 TO AFTER GO)":        "(MOVE 3 TO AFTER GO) ? the destination is inside what is to be moved",
		"_":                           "_ ? no place is marked",
		"(PASTE)":                     "(PASTE) ? nothing has been cut or copied",
		"MBD":                         "MBD ? it is written (MBD e...)",
		"(PRINT X)":                   "(PRINT X) ? PRINT is no edit command; put E before a form to evaluate it",
		"(M FOREVER FOREVER) FOREVER": "FOREVER ? commands are nested more than 10000 deep",
	} {
		d := newDesk()
		d.edit(d.read(expression).Car(), func(s *editor.Session) {
			before := d.Text(s.Chain().Top(), true)
			if got := typeAll(s, d.read(commands)).Failure; got == nil || got.Error() != want {
				t.Errorf("%s: got %v, want %s", commands, got, want)
			}
			if after := d.Text(s.Chain().Top(), true); after != before {
				t.Errorf("%s failed, and yet left %s", commands, after)
			}
		})
	}
}

func TestOddStructureCanBeSearchedAndEdited(t *testing.T) {
	const grow = "(PROG ((X (LIST 'END))) (RPTQ %d (SETQ X %s)) (RETURN X))"
	for name, form := range map[string]string{
		"circular in its tail": "(PROG ((X (LIST 'A 'END))) (RETURN (NCONC X X)))",
		"inside itself":        "(PROG ((X (LIST 'A 'B 'END))) (RPLACA (CDR X) X) (RETURN X))",
		"shared 2^60 times":    fmt.Sprintf(grow, 60, "(LIST X X)"),
		"20,000 deep":          fmt.Sprintf(grow, 20000, "(LIST 'A X)"),
		"200,000 long":         fmt.Sprintf(grow, 200000, "(CONS 'A X)"),
	} {
		d := newDesk()
		d.edit(d.read(form).Car(), func(s *editor.Session) {
			for _, step := range []struct {
				commands string
				fails    bool
			}{
				{"F ABSENT", true}, {"BF ABSENT", true}, {"F (-- ABSENT)", true}, {"F END (B NEW) ^ BF NEW", false},
				{"^ (R END LAST) F LAST", false}, {"^ F END", true},
				{"2 (COPY) (MBD LIST) (PASTE) (MOVE 2 TO N 1)", false},
				{"!UNDO ^ F END", false}, {"^ F NEW", true},
			} {
				if failure := typeAll(s, d.read(step.commands)).Failure; (failure != nil) != step.fails {
					t.Errorf("%s: %s: the failure is %v", name, step.commands, failure)
				}
			}
		})
	}
}

func TestEndlessLoopYieldsToAnInterrupt(t *testing.T) {
	d := newDesk()
	d.SetVar("MAXLOOP", sexp.Nil())
	rounds := 0
	d.editor.Define(editor.Command{Name: "COUNT", List: true, Run: func(*editor.Session, sexp.Value) error {
		if rounds++; rounds == 100 {
			d.Interrupt()
		}
		return nil
	}})
	d.edit(d.read("(LIST 'A)").Car(), func(s *editor.Session) {
		if err := d.Catch(interp.Prompt,
			func() { typeAll(s, d.read("(LP (N B) (COUNT))")) }); err == nil || rounds != 100 {
			t.Errorf("the loop ended after %d rounds, with %v", rounds, err)
		}
		if typeAll(s, d.read("UNDO")); d.Text(s.Chain().Top(), true) != "(A)" {
			t.Errorf("UNDO left %v", s.Chain().Top())
		}
	})
}

func TestPreviewRunsNoLisp(t *testing.T) {
	for _, commands := range []string{
		"E (TOUCH)", "(E (TOUCH))", "(I N (TOUCH))", "(COMS (TOUCH))", "(IF (TOUCH))", "(LP (E (TOUCH)))",
		"(N (## (E (TOUCH))))  2 (A (## (E (TOUCH))))",
		"(_ (IF (TOUCH)))", "2 (BELOW A (TOUCH))", "(RESETVAR X (TOUCH))", "(M MINE (E (TOUCH))) MINE",
		"TOUCH NIL", "(LC TTY:)",
	} {
		d, touched := newDesk(), false
		d.Define(interp.Primitive{Name: "TOUCH", Fn: func(*interp.Machine, []sexp.Value) sexp.Value {
			touched = true
			return sexp.Nil()
		}})
		d.edit(d.read("(LIST 'A 'B)").Car(), func(s *editor.Session) {
			var trial editor.Trial
			if s.Preview(func() sexp.Value { return d.read(commands) },
				func(tried editor.Trial) { trial = tried }); touched || !trial.Skipped {
				t.Errorf("%s: Lisp ran: %v; the trial is %+v", commands, touched, trial)
			}
		})
	}
}

// typeAll runs a list of typed inputs, up to the first that fails or ends the session.
func typeAll(s *editor.Session, inputs sexp.Value) (outcome editor.Outcome) {
	for inputs.IsCell() {
		inputs, outcome = s.Step(inputs)
	}
	return outcome
}
