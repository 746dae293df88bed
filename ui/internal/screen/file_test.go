package screen

import (
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"lispx/ui/internal/command"
	"lispx/ui/internal/pane"
)

// openFiles starts as lispx does when it is given files, which are named by turns with their texts.
func openFiles(t testing.TB, dialectName string, width, height int, namesAndTexts ...string) *driver {
	t.Chdir(t.TempDir())
	d := newDriverOf(t, dialectName, width, height)
	for i := 0; i < len(namesAndTexts); i += 2 {
		if err := os.WriteFile(namesAndTexts[i], []byte(namesAndTexts[i+1]), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	d.send(call(func() {
		d.Send(command.Quietly(nil, func(t *pane.Tools) {
			for i := 0; i < len(namesAndTexts); i += 2 {
				t.Files.Open(namesAndTexts[i])
			}
			t.Editor.Files.OpenAt(namesAndTexts[0])
		}))
	}))
	return d
}

func manyFunctions(n int) string {
	var b strings.Builder
	for i := range n {
		fmt.Fprintf(&b,
			";; Number %d.\n(DEFINEQ (F%d (LAMBDA (X Y)\n (COND ((NULL X) Y) (T (F%d (CDR X) (CONS (CAR X) Y)))))))\n",
			i, i, (i+n/2)%n)
	}
	return b.String()
}

const shapes = `;;; Shapes.

(RPAQQ SIDES (3 4))

(DEFINEQ
;; Twice as much.
(DOUBLE (LAMBDA (N) (PLUS N N)))

(BORDER (LAMBDA (W H) (DOUBLE (SUM W H)))))

(PRINT 'LOADED)
`

const sums = "(DEFINEQ (SUM (LAMBDA (A B) (PLUS A B))))\n"

func (d *driver) saves(name, want string) {
	d.Helper()
	d.press("ctrl+s")
	if got, _ := os.ReadFile(name); string(got) != want {
		d.Fatalf("%s holds\n%q\nand not\n%q\n%s", name, got, want, d.screen())
	}
}

func TestAFileIsOneKeyAwayAndThePromptStaysLisp(t *testing.T) {
	d := openFiles(t, "interlisp", 80, 40, "shapes", shapes, "sums", sums)
	d.shows(";;; Shapes.", "(RPAQQ SIDES (3 4))", ";; Twice as much.", "(PRINT 'LOADED)", "esc edit the code")
	d.press("esc", "J", "down", "right", "left", "left", "left", "K", "K", "K", "K", "J", "J", "2", "3", "esc")
	d.shows("shapes › DOUBLE › PLUS")
	d.lacks("*")
	d.lacks("History")
	d.press("esc", "1", "t", "(") // a parenthesis goes to the prompt
	d.enter("GETD 'DOUBLE)")
	d.shows("←(GETD 'DOUBLE)", "(LAMBDA (N) (N PLUS N))")
	d.press("esc", "u", "q") // the editor remembers
	d.enter("(DOUBLE 21)")
	d.shows("42")
	d.press("esc", "K", "d", "esc")
	d.lacks("Twice")
	d.enter("UNDO")
	d.shows("Twice")
	d.lacks("unsaved")
}

func TestAllOfAFileIsEditedAndSaved(t *testing.T) {
	d := openFiles(t, "interlisp", 120, 40, "shapes", shapes)
	d.press("esc", "3", "1", "t", "esc")
	d.enter("SIDES")
	d.shows("←SIDES", " (4 3)")
	d.press("esc", "J", "t", "end", "d")
	d.saves("shapes",
		";;; Shapes.\n\n(RPAQQ SIDES (4 3))\n\n(DEFINEQ\n\n(BORDER (LAMBDA (W H) (DOUBLE (SUM W H))))\n\n"+
			";; Twice as much.\n(DOUBLE (LAMBDA (N) (PLUS N N))))\n")
	for _, key := range []string{"d", "t", "W"} {
		d.press("^", "1", key)
		d.shows("the name of the file must stay")
		d.lacks("unsaved")
	}
	d.press("^", ":")
	d.enter("(R DOUBLE TWICE)")
	d.press("esc")
	d.enter("(TWICE 50)")
	d.shows("100")
}

func TestJumpsLeadBetweenFilesAndBack(t *testing.T) {
	d := openFiles(t, "interlisp", 80, 30, "shapes", shapes, "sums", sums)
	d.press("ctrl+t", "sum")
	d.shows("sums › SUM", "Go to: sum")
	d.press("esc")
	d.shows("shapes › SIDES")
	d.press("ctrl+t", "bdr", "enter", "2", "3", "2", "g")
	d.shows("sums › SUM")
	d.press("-")
	d.shows("shapes › BORDER › DOUBLE › SUM")
	d.press("-")
	d.shows("shapes › SIDES")
	d.press("-")
	d.shows("no jump before this")
	d.press("+", "+")
	d.shows("sums › SUM")
	d.press("ctrl+o", "up", "up") // the Files pane starts at the selection
	d.shows("shapes › ", "▾ shapes")
	d.press("esc")
	d.shows("sums › SUM")
	d.press("ctrl+o", "ctrl+o", "home", "down", "down", "enter")
	d.shows("shapes › ", "r replace")
}

func TestABreakAndEDITFShowTheirFunctionInItsFile(t *testing.T) {
	d := openFiles(t, "interlisp", 120, 40, "shapes", shapes, "sums", sums)
	d.enter("EDITF(BORDER)", "3 2")
	d.lacks("Twice")
	d.press("esc", "F")
	d.shows("Twice", "shapes › BORDER › DOUBLE › SUM")
	d.press("b", "esc")
	d.shows(" * ")
	d.enter("OK", "(BORDER 1 2)")
	d.shows("BREAK 1")
	d.press("ctrl+o", "F")
	d.shows("Twice", "●▶")
	d.press("2", "t", "esc")
	d.enter("OK")
	d.shows(" 6")
}

func TestANewDefinitionFollowsTheOneBeingEdited(t *testing.T) {
	d := openFiles(t, "interlisp", 80, 40, "shapes", shapes)
	d.enter("EDITF(DOUBLE)")
	d.press("esc", "ctrl+n", "same", "space", "x)x", "esc")
	if screen := d.screen(); !regexp.MustCompile(`(?s)\(DOUBLE.*\(SAME.*\(BORDER`).MatchString(screen) {
		t.Fatal(screen)
	}
	d.press("esc")
	d.enter("E (SAME (TIMES 11 11))")
	d.shows("121")
}

func TestALongFileIsWalkedFromEndToEnd(t *testing.T) {
	d := openFiles(t, "interlisp", 80, 24, "many", manyFunctions(200))
	d.press("esc", "end")
	d.shows("(F199")
	d.press("/", "F100", "enter")
	d.shows("no F100 after here")
	d.press("home", "/", "F100", "enter", "n")
	d.shows("many › F100 ")
	d.press("n")
	d.shows("many › F0 ")
	for i := 1; i < 60; i++ {
		d.press("J")
		d.shows(fmt.Sprintf("┃ (F%d ", i), fmt.Sprintf("(F%d ", i+100)) // the page follows without a jump
		if row := strings.Split(d.screen(), "\n")[8]; i > 2 && !strings.Contains(row, "[LAMBDA") {
			t.Fatalf("at F%d:\n%s", i, d.screen())
		}
	}
	d.press("esc")
	for range 200 {
		d.View()
		d.send(tea.MouseMsg{X: 9, Y: 5, Button: tea.MouseButtonWheelUp})
	}
	d.shows(";; Number 0.")
}

func TestFilesInEveryDialect(t *testing.T) {
	const one, two = "(ONE (LAMBDA (X) (LIST X)))", "(TWO (LAMBDA (Y) (CONS (ONE Y) Y)))"
	for name, c := range map[string]struct{ text, call string }{
		"interlisp": {"(DEFINEQ " + one + two + ")\n", "(TWO 'A)"},
		"univac":    {"(DEFINE '(" + one + two + "))\n", "(TWO 'A)"},
		"b6700":     {"DEFINE ((" + one + two + "))\n", "TWO (A)"},
		"mblisp":    {one + "\n" + two + "\n", "(TWO (QUOTE A))"},
		"maclisp":   {"(defun one (x) (list x))\n(defun two (y) (cons (one y) y))\n", "(two 'a)"},
	} {
		t.Run(name, func(t *testing.T) {
			d := openFiles(t, name, 80, 30, "f", c.text)
			d.press("ctrl+t", "two", "enter", "/", "one", "enter", "t", "esc")
			d.enter(c.call)
			if !strings.Contains(strings.ToUpper(d.screen()), "(A A)") {
				t.Fatalf("the arguments of CONS were not swapped:\n%s", d.screen())
			}
			d.press("ctrl+s")
			d.lacks("unsaved")
		})
	}
}

func TestAPaneZoomsAndTheBorderMoves(t *testing.T) {
	d := openFiles(t, "interlisp", 120, 30, "shapes", shapes)
	d.enter("(TIMES 6 7)")
	d.press("esc", "ctrl+]")
	d.shows("Twice")
	d.lacks("42")
	d.lacks("Files")
	d.press("esc")
	d.shows("42")
	d.lacks("Twice")
	d.press("ctrl+]")
	was := d.layout.Border()
	if d.press("ctrl+up", "ctrl+up", "ctrl+down"); d.layout.Border() != was-2 {
		t.Errorf("the border went from row %d to %d", was, d.layout.Border())
	}
	d.send(tea.MouseMsg{X: 9, Y: was - 2, Button: tea.MouseButtonLeft})
	d.send(tea.MouseMsg{X: 9, Y: 8, Button: tea.MouseButtonLeft, Action: tea.MouseActionMotion})
	if err := d.tear(); err != nil || d.layout.Border() != 8 {
		t.Errorf("it was dragged to row %d: %v", d.layout.Border(), err)
	}
}

// BenchmarkFileKeystroke times a key from its arrival to the finished screen, in a file of 10,000 functions.
func BenchmarkFileKeystroke(b *testing.B) {
	d := openFiles(b, "interlisp", 160, 50, "many.lisp", manyFunctions(10_000))
	for _, c := range []struct{ name, first, keys string }{
		{"move", "2 3 2", "right left"}, {"next form", "", "J"}, {"page", "", "pgdown pgdown pgup"},
		{"change", "2 3 2", "t T"}, {"undo", "2 3 2", "t u"}, {"find", "/ CONS enter", "n N"},
		{"definition", "2 3 3 2", "g -"}, {"in and out", "", "esc esc"}, {"finder", "ctrl+t F12", "3 backspace"},
		{"reorder", "", "t T"}, {"type", "2 3 2 enter", "Z backspace"},
	} {
		b.Run(c.name, func(b *testing.B) {
			d.press("ctrl+t", "F2000", "enter")
			d.press(strings.Fields(c.first)...)
			var keys []tea.KeyMsg
			for name := range strings.FieldsSeq(c.keys) {
				keys = append(keys, keyNamed(name))
			}
			for i := 0; b.Loop(); i++ {
				d.send(keys[i%len(keys)])
				d.View()
			}
			d.shows("many.lisp › F")
		})
	}
}
