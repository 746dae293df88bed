package screen

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"lispx/ui/internal/pane"
	"lispx/ui/internal/text"
)

// editing returns a screen whose editor is open on the value of a form.
func editing(t testing.TB, form string) *driver {
	d := newDriver(t, 100, 40)
	d.enter("(PROGN (SETQ EX "+form+") NIL)", "EDITV(EX)")
	return d
}

func (d *driver) structure() pane.Pane {
	for _, p := range d.panes.All {
		if p.Status().Name == "Structure" {
			return p
		}
	}
	return nil
}

// code returns the text of the structure pane on one line, with what has a mark in ‹ ›.
func (d *driver) code(mark text.Mark) string {
	var b strings.Builder
	for _, row := range d.structure().View(d.layout.InnerWidth(pane.Main), 30, true) {
		_, row = row.Split(3)
		for _, span := range row {
			if span.Mark == mark {
				span.Text = "‹" + span.Text + "›"
			}
			b.WriteString(span.Text)
		}
		b.WriteString(" ")
	}
	return strings.NewReplacer("›‹", "", "› ‹", " ").Replace(strings.Join(strings.Fields(b.String()), " "))
}

func (d *driver) marks(mark text.Mark, want string) {
	d.Helper()
	if got := d.code(mark); got != want {
		d.Errorf("the structure pane has\n%s, not\n%s\n%s", got, want, d.screen())
	}
}

// What the key has changed inside the selection has a mark of its own.
func TestStructureKeys(t *testing.T) {
	const start = "(F A (G B C) (H D) E)"
	for _, c := range []struct{ at, keys, want string }{
		{"^", "down right right down right", "(F A (G ‹B› C) (H D) E)"},
		{"3 3", "right", "(F A (G B C) ‹(H D)› E)"},
		{"3 1", "left left", "(F ‹A› (G B C) (H D) E)"},
		{"3 2", "up", "(F A ‹(G B C)› (H D) E)"},
		{"3 UP", "down down", "(F A (G ‹B› C) (H D) E)"},
		{"3 UP", "2", "(F A (G ‹B› C) (H D) E)"},
		{"^", "j j", "(F A (G B C) (H D) ‹E›)"},
		{"3", "r X enter", "(F A ‹X› (H D) E)"},
		{"3 2", "enter 2 enter", "(F A (G ‹B2› C) (H D) E)"},
		{"3", "i X enter", "(F A ‹X› (G B C) (H D) E)"},
		{"-1", "a X enter", "(F A (G B C) (H D) E ‹X›)"},
		{"3 1", "A X enter", "(F A (G B C ‹X›) (H D) E)"},
		{"3", "d", "(F A ‹(H D)› E)"},
		{"3", "d u", "(F A ‹(G B C)› (H D) E)"},
		{"3", "d u U", "(F A ‹(H D)› E)"},
		{"3 2", "w K enter", "(F A (G ‹(K B)› C) (H D) E)"},
		{"2", "W", "(F ‹(A)› (G B C) (H D) E)"},
		{"3 2", "o", "(F A ‹B› (H D) E)"},
		{"3 2", "W o", "(F A ‹(B)› (H D) E)"},
		{"3", "s", "(F A ‹G› B C (H D) E)"},
		{"3 2", "s", "(F A G ‹B› C (H D) E)"},
		{"3", "> >", "(F A ‹(G B C (H D)› E‹)›)"},
		{"3 2", ">", "(F A (G ‹B› C (H D)) E)"},
		{"3", "< <", "(F A ‹(G)› B C (H D) E)"},
		{"3 2", "<", "(F A (G ‹B›) C (H D) E)"},
		{"3", "{ {", "(‹(›F‹ A G B C)› (H D) E)"},
		{"3 1", "{", "(F (A ‹G› B C) (H D) E)"},
		{"3", "} }", "(F A G B ‹(C)› (H D) E)"},
		{"3 2", "}", "(F A G (‹B› C) (H D) E)"},
		{"2", "t t", "(F (G B C) (H D) ‹A› E)"},
		{"4", "T", "(F A ‹(H D)› (G B C) E)"},
		{"2", "x right 2 p", "(F (G B C) (H D ‹A›) E)"},
		{"4", "y left P", "(F A ‹(H D)› (G B C) (H D) E)"},
		{"2", "y right V", "(F A ‹A› (H D) E)"},
		{"2", "m right 2 M", "(F (G B ‹A› C) (H D) E)"},
		{"-1", "m left left M", "(F A (G B C) ‹E› (H D))"},
		{"2", "m right M", "(F (G B C) ‹A› (H D) E)"},
		{"3 1", "r X enter a Y enter", "(F A (X ‹Y› B C) (H D) E)"},
		{"3 1", "i X enter", "(F A (‹X› G B C) (H D) E)"},
		{"3 1", "x p", "(F A (B ‹G› C) (H D) E)"},
		{"4 2", "d", "(F A (G B C) (‹H›) E)"},
		{"4 2", "d d", "(F A (G B C) ‹NIL› E)"},
		{"1", "W down o", "(‹F› A (G B C) (H D) E)"},
		{"1", "m right M", "(A ‹F› (G B C) (H D) E)"},
		{"2", "m left M", "(F ‹A› (G B C) (H D) E)"},
		{"2", "m right 2 up right 1 M", "(F (G B C) (H ‹A› D) E)"},
		{"3 2 UP", "m up right M", "(F A (G C) (H D) ‹B› E)"},
		{"3 3", "<", "(F A ‹(G B)› C (H D) E)"},
		{"(N B) 3 2", "R Z enter", "(F A (G ‹Z› C) (H D) E Z)"},
		{"(N B) 1", "/ B enter n", "(F A (G B C) (H D) E ‹B›)"},
		{"(N B) 1", "/ B enter n n", "(F A (G ‹B› C) (H D) E B)"},
		{"(N B) 1", "/ B enter N", "(F A (G B C) (H D) E ‹B›)"},
		{"(N (G))", "/ G enter n n", "(F A ‹(›G‹ B C)› (H D) E (G))"},
		{"3", "z right", "(F A (G …) ‹(H D)› E)"},
		{"3", "z down", "(F A (‹G› B C) (H D) E)"},
		{"3", "z z", "(F A ‹(G B C)› (H D) E)"},
	} {
		t.Run(c.at+": "+c.keys, func(t *testing.T) {
			d := editing(t, "'"+start)
			d.enter(c.at)
			d.press("esc")
			d.press(strings.Fields(c.keys)...)
			d.marks(text.Selected, c.want)
			d.enter("!UNDO ^")
			if got := d.code(text.Cursor); got != start && !strings.Contains(c.keys, "z") {
				t.Errorf("!UNDO left %s", got)
			}
		})
	}
}

func TestStructureShowsTheEditorsState(t *testing.T) {
	d := editing(t, "'(PROG (X) (COND (X (PRINT X))) (RETURN (A . X)))")
	d.enter("F COND 2")
	d.shows("EX › COND › X")
	d.enter("F PRINT 2 UP")
	d.marks(text.Tail, "(PROG (X) (COND (X (PRINT X‹)›)) (RETURN (A . X)))")
	d.enter("^ F X")
	d.marks(text.Hit, "(PROG (‹X›) (COND (‹X› (PRINT ‹X›))) (RETURN (A . X)))")
	d.enter("F (... . X)")
	d.marks(text.Selected, "(PROG (X) (COND (X (PRINT X))) (RETURN (A ‹. X)›))")
	d.enter("^ (R PRINT PRIN1)")
	d.marks(text.Changed, "(PROG (X) (COND (X (‹PRIN1› X))) (RETURN (A . X)))")
	d.enter("9")
	d.shows("9 ?", "? only 4 elements")
	d.press("esc", "3", "s")
	d.shows("splice  !0 (BO 3) 3", "*!0 (BO 3) 3")
	d.press("q")
	d.lacks("EX ›")
}

func TestStructureFollowsChangesMadeByLisp(t *testing.T) {
	d := editing(t, `'(A "BC" (((((D))))))`)
	d.enter("E (RPLACA EX 'Z)")
	d.marks(text.Cursor, `[Z "BC" (((((D]`)
	d.enter(`E (RPLSTRING (CADR EX) 1 "X")`)
	d.marks(text.Cursor, `[Z "XC" (((((D]`)
	d.enter("E (SETQ #RPARS NIL)")
	d.marks(text.Cursor, `(Z "XC" (((((D))))))`)
}

func TestStructureShowsABreak(t *testing.T) {
	d := newDriver(t, 140, 40)
	d.enter("DEFINEQ((F (LAMBDA (N) (LIST N (ADD1 N]", "F(A)")
	d.marks(text.Failed, "[LAMBDA (N) (LIST N ‹(ADD1 N]› ◂ NON-NUMERIC ARG A IN ADD1")
	d.shows("F › LIST › ADD1", "▶")
	d.Focus(d.structure())
	d.press("b")
	d.shows("●▶")
	d.press("e", "d", "q", "bt")
	d.typed("bt|")
}

func TestStructurePreviews(t *testing.T) {
	d := editing(t, "'(F X (G X))")
	d.press("(r x y")
	d.marks(text.Changed, "(F ‹Y› (G ‹Y›))")
	d.shows("preview", "2 changes")
	d.press("ctrl+c")
	d.marks(text.Changed, "(F X (G X))")
	d.press("F H")
	d.shows("no H after here")
	d.press("ctrl+c", "(E (PRINT 'RAN))")
	d.shows("no preview")
	d.lacks("\n RAN")
}

func TestStructureShowsOddStructure(t *testing.T) {
	const grow = "(PROG ((X (LIST 'END))) (RPTQ %d (SETQ X %s)) (RETURN X))"
	for _, form := range []string{
		"(PROG ((X (LIST 'A 'END))) (RETURN (NCONC X X)))",
		"(PROG ((X (LIST 'A 'B 'END))) (RPLACA (CDR X) X) (RETURN X))",
		fmt.Sprintf(grow, 60, "(LIST X X)"),
		fmt.Sprintf(grow, 10_000, "(LIST 'A X)"),
		fmt.Sprintf(grow, 300_000, "(CONS 'A X)"),
		`(LIST (CONCAT (CHARACTER 27) "[2J` + strings.Repeat("長い", 300) + `") 'END)`,
	} {
		if testing.Short() && strings.Contains(form, "RPTQ") {
			continue
		}
		d := editing(t, form)
		d.enter("BF END")
		d.press("esc", "r", "NEW", "enter")
		if d.shows("NEW"); !strings.Contains(d.code(text.Selected), "‹NEW›") || d.tear() != nil {
			t.Errorf("%.60s: %v\n%s", form, d.tear(), d.screen())
		}
	}
}

func TestStructureSurvivesAnyKeys(t *testing.T) {
	keys := strings.Fields(
		`left right up down down down d u U o x p P V y > < { } s t T W m M z Z n N j k ^ end \ _ 0 2 3 pgdown`)
	d := editing(t, "'(LAMBDA (X) (COND ((F X . Y) (G '(H X))) ; so\n (T (* WHY) NIL)) `((,X) ',@(X) . ,X))")
	d.enter("F X ^")
	start := d.code(text.Cursor)
	random := rand.New(rand.NewPCG(1974, 9))
	for range 25 {
		d.press("esc")
		for range 20 {
			k := keys[random.IntN(len(keys))]
			if d.press(k); d.tear() != nil || !strings.Contains(d.code(text.Selected), "‹") {
				t.Fatalf("after %s: %v\n%s", k, d.tear(), d.screen())
			}
		}
		d.enter("!UNDO ^ OK", "EDITV(EX)")
		if got := d.code(text.Cursor); got != start {
			t.Fatalf("!UNDO left %s", got)
		}
	}
}

// BenchmarkStructureKeystroke times a key from its arrival to the finished screen.
func BenchmarkStructureKeystroke(b *testing.B) {
	const sevenLines = "(COND ((IGREATERP (CAR X) 100) (SETQ Y (CONS (CAR X) Y))) (T (PRIN1 \"small\") (SETQ " +
		"X (CDR X))))"
	for _, lines := range []int{2000, 20_000} {
		for _, c := range []struct{ name, first, keys string }{
			{"type", "esc 2 2 enter", "Z backspace"}, {"insert", "esc a (SETQ", "space backspace"},
			{"type at the top", "esc ^ enter", "Z backspace"},
			{"move", "esc", "right left"}, {"change", "esc", "t T"}, {"find", "esc / SETQ enter", "n N"}, {"preview",
				"^ space (R space X space Z", "Z backspace"},
		} {
			b.Run(fmt.Sprint(lines, " lines/", c.name), func(b *testing.B) {
				d := newDriver(b, 140, 40)
				d.enter(
					fmt.Sprintf(
						"(PROG (X) (RPTQ %d (SETQ X (CONS (COPY '%s) X))) (PUTD 'BIG (CONS 'LAMBDA (CONS '(X Y) X))))",
						lines/7+1, sevenLines),
					"EDITF(BIG)", fmt.Sprint(lines/14))
				d.shows(fmt.Sprint("of ", (lines/7+1)*7+1, " "))
				d.press(strings.Fields(c.first)...)
				keys := []tea.KeyMsg{keyNamed(strings.Fields(c.keys)[0]), keyNamed(strings.Fields(c.keys)[1])}
				for i := 0; b.Loop(); i++ {
					d.send(keys[i%2])
					d.View()
				}
			})
		}
	}
}
