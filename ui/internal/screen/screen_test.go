package screen

import (
	"fmt"
	"os"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/ui/internal/pane"
)

func TestEditingKeys(t *testing.T) {
	for keys, want := range map[string]string{
		"(COND enter (A space B) enter (T": "(COND\n  (A B)\n  (T|",
		"(LIST space A enter B":            "(LIST A\n      B|",
		"(LAMBDA space (X) enter X":        "(LAMBDA (X)\n  X|",
		`"A enter B`:                       "\"A\nB|",
		"(A) alt+enter":                    "(A)\n|",
		"(A enter ctrl+u B ctrl+a tab":     "(A\n  |B",
		"AB space CD ctrl+w ctrl+a ctrl+y": "CD|AB ",
		"AB ctrl+t":                        "BA|",
		"AB space CD alt+b ctrl+k ctrl+_":  "AB |CD",
		"AB space CD ctrl+_":               "AB |",
		"e\u0301語 left left delete":        "|語",
		"(語語 enter X up":                   "(語|語\n  X",
		"AB ctrl+c":                        "|",
		"(MAPCA tab":                       "(MAPCAR|",
		"(rplac tab":                       "(RPLAC|",
		"(RPLAC tab tab tab shift+tab":     "(RPLACA|",
	} {
		t.Run(keys, func(t *testing.T) {
			d := newDriver(t, 80, 24)
			d.press(strings.Fields(keys)...)
			d.typed(want)
		})
	}
}

func TestFastTypingIsNoKeyName(t *testing.T) {
	d := newDriver(t, 80, 24)
	d.enter("1")
	d.send(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune("up")})
	d.typed("up|")
}

func TestEscAndAKeyThatArriveTogether(t *testing.T) {
	d := newDriver(t, 80, 24)
	d.enter("EDITE((A B C))", "2")
	d.press("alt+d")
	d.shows("(A C)")
}

func TestTypedTextAnswersNoQuestion(t *testing.T) {
	d := newDriver(t, 80, 24)
	d.enter("DEFINEQ((F (LAMBDA (N) (REVRESE N]", "F((A B))")
	d.press("(ANY")
	d.shows("answer the question first")
	d.press("backspace", "y")
	d.shows("(B A)")
}

func TestAnAnswerMayBeSpeltOut(t *testing.T) {
	for _, keys := range []string{"y enter", "Y E S enter"} {
		d := newDriver(t, 80, 24)
		d.enter("DEFINEQ((F (LAMBDA (N) (REVRESE N]", "F((A B))")
		d.press(strings.Fields(keys)...)
		d.shows("? YES\n (B A)\n ← \n")
	}
}

func TestAdviceForNewcomers(t *testing.T) {
	d := newDriver(t, 80, 24)
	for typed, advice := range map[string]string{
		"help": "f1 searches", "(exit)": "ctrl+q quits.", "ZZZ": "has no value", "(ZZZ)": "undefined function",
	} {
		d.enter(typed)
		d.shows(advice)
	}
}

func TestANewFileIsAskedForByName(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.Mkdir("Work", 0o777); err != nil {
		t.Fatal(err)
	}
	d := newDriver(t, 80, 24)
	d.enter("DEFINEQ((F (N) N))")
	d.press("(F", "ctrl+s", "x", "esc")
	d.lacks("in the file:")
	d.press("ctrl+s", "wo", "tab", `a"b.lisp`)
	d.shows(`Save F in the file: Work/a"b.lisp`)
	d.press("enter")
	d.shows("Saved.")
	d.typed("(F|")
	if saved, err := os.ReadFile(`Work/a"b.lisp`); !strings.Contains(string(saved), "LAMBDA (N)") {
		t.Errorf("the file holds %q: %v", saved, err)
	}
}

func TestRecallAndSearch(t *testing.T) {
	d := newDriver(t, 80, 24)
	d.enter("(LIST 'APPLE\n 1)", "'PEAR", "'PINEAPPLE")
	d.press("X", "up", "up", "up")
	d.typed("(LIST 'APPLE\n 1)|")
	d.press("down", "down", "down")
	d.typed("X|")
	d.press("ctrl+r", "apple")
	d.typed("'PINEAPPLE|")
	d.press("ctrl+r")
	d.typed("(LIST 'APPLE\n 1)|")
	d.press("z")
	d.shows("not found")
	d.press("esc")
	d.typed("X|")
}

func TestArgumentsAndFileNames(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("Shapes.lisp", nil, 0o666); err != nil {
		t.Fatal(err)
	}
	d := newDriver(t, 80, 24)
	d.enter("DEFINEQ((AREA (LAMBDA (WIDTH HEIGHT) 1]")
	d.paste("(PRINT (area 1 ")
	d.shows("(AREA WIDTH HEIGHT)")
	d.paste("2) ")
	d.shows("(PRINT X")
	d.press("ctrl+c", `(LOAD "sha`, "tab")
	d.typed(`(LOAD "Shapes.lisp|`)
}

func TestPasteOfAThousandLines(t *testing.T) {
	d := newDriver(t, 80, 24)
	d.enter("(SETQ N 0)\r" + strings.Repeat("(SETQ N\r\t(ADD1 N))\r", 500))
	d.shows("\n 500")
}

func TestTranscriptScrollsAndSearches(t *testing.T) {
	d := newDriver(t, 80, 24)
	d.enter("(RPTQ 500 (PRINT (PACK (LIST 'LINE RPTN 'X]")
	d.press("pgup", "pgup")
	d.shows("LINE50X", "more")
	d.lacks("LINE1X")
	d.press("f3", "line33")
	d.shows("LINE330X")
	d.press("9", "enter")
	d.shows("LINE339X", "not found")
	d.press("esc")
	d.enter("'BACK")
	d.shows("LINE1X")
	d.press("ctrl+l")
	d.lacks("LINE1X")
}

func TestProgramReadsItsOwnInput(t *testing.T) {
	d := newDriver(t, 80, 24)
	d.enter(`(PROGN (PRIN1 "Name? ") (LIST 'HELLO (READ)))`)
	d.press("ADA")
	d.shows("\n Name? ADA")
	d.press("enter")
	d.shows("(HELLO ADA)")
	d.enter("(PROG NIL L (READ) (GO L))")
	d.press("ctrl+c")
	if d.lisp.Reading() {
		t.Error("Ctrl+C did not get out of the loop")
	}
}

func TestEndlessOutputIsBoundedAndYields(t *testing.T) {
	d := newDriver(t, 80, 24)
	d.enter("DEFINEQ((CHATTER (LAMBDA (N) (PROG NIL L (PRINT (SETQ N (ADD1 N))) (GO L]")
	d.paste("CHATTER(0)")
	d.Update(keyNamed("enter"))
	d.pump(func() bool {
		return len(strings.TrimSpace(strings.Split(d.screen(), "\n")[10])) == 6 && strings.Contains(d.screen(), "\n 2")
	})
	d.Update(keyNamed("ctrl+c"))
	d.Update(keyNamed("ctrl+c"))
	d.press("ctrl+c")
	d.shows("BREAK 1")
	d.press("f3", "CHATTER(0)")
	d.shows("not found")
}

func TestHelpAndPalette(t *testing.T) {
	d := newDriver(t, 80, 24)
	d.press("(car", "f1")
	d.shows("Search: car", "> (CAR '(A B C))")
	d.press("ctrl+u", "mapacr")
	d.shows("(MAPCAR")
	d.press("esc", "ctrl+c", "f1", "reverse", "enter")
	d.typed("(REVERSE |)")
	d.press("'(1 2)", "end", "enter")
	d.shows("(2 1)")
	d.press("f2", "out of sight", "enter")
	d.lacks("(2 1)")
}

func TestSmallScreenKeepsThePrompt(t *testing.T) {
	for _, size := range [][2]int{{12, 1}, {20, 3}, {30, 7}} {
		d := newDriver(t, size[0], size[1])
		d.enter("(SETQ X '(A B))", "EDITV(X)")
		d.press("1 P")
		d.shows("*1 P")
	}
}

func TestQueriesLeaveNoTrace(t *testing.T) {
	d := newDriver(t, 80, 24)
	for _, form := range []string{"(PRINT 'NOISE)", "(CAR (ADD1 'NOISE))", "(PROG NIL L (GO L))", "(RESET)", "(READ)"} {
		d.send(call(func() {
			d.Query(func(t *pane.Tools) func() {
				forms, _ := sexp.ReadAll(&t.Machine.Heap, t.Machine.Dialect.Syntax, form)
				t.Machine.Eval(forms[0])
				return nil
			})
		}))
	}
	d.enter("(ADD1 41)")
	d.shows("42")
	d.lacks("NOISE")
}

func TestStackKeysCloseEveryEditorInTheBreak(t *testing.T) {
	d := newDriver(t, 80, 24)
	d.enter("DEFINEQ((F (X) (PLUS X (G))) (G NIL NIL))", "F(1)", "EDITF(F)", "E (EDITF G)", "(3 41)")
	d.press("f9", "y")
	d.shows("\n 42")
}

func TestPanesNameTheVeryFunctionAtAnyLevel(t *testing.T) {
	for _, c := range []struct {
		pane string
		keys []string
	}{{"Files", []string{"down", "enter"}}, {"Trace", []string{"e"}}} {
		d := newDriver(t, 80, 40)
		d.enter("DEFINEQ((%zAP NIL 'SMALL) (ZAP NIL 'LARGE))", "TRACE(%zAP)", "(%zAP)", "EDITE((A B))")
		for d.panes.Focused.Status().Name != c.pane {
			d.press("ctrl+o")
		}
		d.press(c.keys...)
		d.shows("E (EDITF %zAP)", "EDIT 2")
	}
}

func TestCheckKey(t *testing.T) {
	for want, err := range map[string]error{
		"<nil>":                 CheckKey("screen.quit", []string{"f10", "alt+q", "space", "語"}),
		"perhaps screen.quit":   CheckKey("screen.qiut", nil),
		`"control-q" is no key`: CheckKey("screen.quit", []string{"control-q"}),
	} {
		if !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

// BenchmarkKeystroke is all that a key costs, Lisp's queries and the drawing included.
func BenchmarkKeystroke(b *testing.B) {
	for name, typed := range map[string]string{
		"transcript of 100000 lines": "(LIST ",
		"and 1000 in the prompt":     strings.Repeat("(SETQ N (ADD1 N))\n", 1000) + "(LIST ",
	} {
		b.Run(name, func(b *testing.B) {
			d := newDriver(b, 200, 50)
			d.enter("(SETQ X '(A B))", "EDITV(X)")
			d.transcript.Write(interp.StyleOutput, strings.Repeat(strings.Repeat("(A B C) ", 8)+"\n", 100_000))
			d.paste(typed)
			keys := []tea.KeyMsg{keyNamed("A"), keyNamed("backspace")}
			for i := 0; b.Loop(); i++ {
				d.send(keys[i%2])
				d.View()
			}
		})
	}
}
