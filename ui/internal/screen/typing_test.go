package screen

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"lispx/interp/sexp"
	"lispx/ui/internal/command"
	"lispx/ui/internal/pane"
	"lispx/ui/internal/text"
)

var typingRuns = flag.Int("typing-runs", 15, "how many runs of random typing to try in each dialect")

// ask runs a function on Lisp's goroutine.
func (d *driver) ask(q func(*pane.Tools)) {
	d.send(call(func() { d.Query(func(t *pane.Tools) func() { q(t); return nil }) }))
}

// edited returns the whole expression of the editor as Lisp has it.
func (d *driver) edited() (printed string) {
	d.ask(func(t *pane.Tools) { printed = t.Machine.Text(t.Editor.Session().Chain().Top(), true) })
	return printed
}

// tryOnOne is tryKeys with one screen for all cases. Then the code must be what the pane shows.
func tryOnOne(t *testing.T, start string, mark text.Mark, cases []keyCase) {
	d := editing(t, "'"+start)
	was := d.code(text.Cursor)
	for _, c := range cases {
		d.enter("^ " + c.at)
		d.press("esc")
		d.press(strings.Fields(c.keys)...)
		if got := d.code(mark); got != c.want {
			t.Errorf("%s: %s made\n%s, not\n%s", c.at, c.keys, got, c.want)
		}
		d.press("ctrl+c")
		if d.enter("!UNDO ^"); d.code(text.Cursor) != was {
			t.Fatalf("%s: %s cannot be undone:\n%s", c.at, c.keys, d.screen())
		}
	}
}

// The character after the caret is in ‹ ›.
func TestTheCaretKeepsTextBalanced(t *testing.T) {
	tryOnOne(t, `(F A (G B C) "s t" 'Q)`, text.Cursor, []keyCase{
		{"2", "a (h", `(F A (H‹)› (G B C) "s t" 'Q)`},
		{"2", "a (h(i)j)", `(F A (H (I) J)‹ › (G B C) "s t" 'Q)`},
		{"2", "a (h(i(j]", `(F A (H (I (J)))‹ › (G B C) "s t" 'Q)`},
		{"2", "a (h[i(j]k", `(F A (H (I (J)) K‹)› (G B C) "s t" 'Q)`},
		{"2", "a (h enter i", `(F A (H I‹)› (G B C) "s t" 'Q)`},
		{"2", "a ( backspace backspace", `(F A‹ ›(G B C) "s t" 'Q)`},
		{"2", `a "(x`, `(F A "(x‹"› (G B C) "s t" 'Q)`},
		{"2", `a "x"y`, `(F A "x"Y‹ ›(G B C) "s t" 'Q)`},
		{"2", `a " backspace z`, `(F A Z‹ ›(G B C) "s t" 'Q)`},
		{"2", `a %(`, `(F A %(‹ ›(G B C) "s t" 'Q)`},
		{"2", `a x%( backspace`, `(F A X‹ ›(G B C) "s t" 'Q)`},
		{"4", `enter left left "`, `(F A (G B C) "s %"‹t›" 'Q)`},
		{"3", "enter backspace backspace", `(F A (G B ‹)› "s t" 'Q)`},
		{"3 1", "enter left backspace", `(F A ‹(›G B C) "s t" 'Q)`},
		{"3 2", "enter ) )", `(F A (G B C) "s t" 'Q)‹ ›`},
		{"3 2", "enter home", `‹(›F A (G B C) "s t" 'Q)`},
		{"3 1", "enter ctrl+k", `(F A (G‹)› "s t" 'Q)`},
		{"3 1", "enter ctrl+k ) ctrl+y", `(F A (G) B C‹ ›"s t" 'Q)`},
		{"3", "enter ctrl+w", `(F A ‹ ›"s t" 'Q)`},
		{"3 2", "enter xyz space w ctrl+_", `(F A (G BXYZ‹ ›C) "s t" 'Q)`},
		{"3 2", "enter shift+right", `(F A (G B‹ ›C "s t") 'Q)`},
		{"3 2", "enter shift+left", `(F A (G B‹)› C "s t" 'Q)`},
		{"3 2", "enter alt+s", `(F A G B‹ ›C "s t" 'Q)`},
		{"3 2", "enter alt+r", `(F A B‹ ›"s t" 'Q)`},
		{"3 2", "enter alt+( k", `(F A (G (K‹ ›B) C) "s t" 'Q)`},
		{"3 2", "enter ctrl+t", `(F A (G C B‹)› "s t" 'Q)`},
		{"3 2", "enter alt+S alt+J", `(F A (G B ‹C›) "s t" 'Q)`},
		{"2", "a ; space why)", `(F A ;; why)‹ › (G B C) "s t" 'Q)`},
		{"2", "a 長e\u0301い left left", "(F A 長‹E\u0301›い (G B C) \"s t\" 'Q)"},
		{"2", "a 長e\u0301い left backspace", `(F A 長‹い› (G B C) "s t" 'Q)`},
	})
}

func TestSeveralSiblingsRepeatAndLabels(t *testing.T) {
	tryOnOne(t, "(F A (G B) C NIL D)", text.Cursor, []keyCase{
		{"2", "L d", "(F C NIL D)"},
		{"4", "H H x p", "(F NIL A (G B) C D)"},
		{"2", "L y p", "(F A (G B) A (G B) C NIL D)"},
		{"1", "y right L V", "(F F C NIL D)"},
		{"2", "L W", "(F (A (G B)) C NIL D)"},
		{"2", "L w K enter", "(F (K A (G B)) C NIL D)"},
		{"2", "L r K enter", "(F K C NIL D)"},
		{"2", "L a K enter", "(F A (G B) K C NIL D)"},
		{"2", "L t t", "(F C NIL A (G B) D)"},
		{"4", "L T", "(F A C NIL (G B) D)"},
		{"2", "L s", "(F A G B C NIL D)"},
		{"3 1", "L o", "(F A G B C NIL D)"},
		{"3 1", "L >", "(F A (G B C) NIL D)"},
		{"2", "L m right right M", "(F C A (G B) NIL D)"},
		{"5", ">", "(F A (G B) C (D))"},
		{"2", "d . .", "(F NIL D)"},
		{"2", "w K enter right right .", "(F (K A) (G B) (K C) NIL D)"},
		{"2", "enter 2 enter right right . u", "(F A2 (G B) C NIL D)"},
		{"^", "f a g d", "(F A (B) C NIL D)"},
		{"^", "f s s d", "(F A (G B) C D)"},
		{"2", "r esc w esc", "(F A (G B) C NIL D)"},
	})
}

func TestTypingIsOneCommandOnTheCellsThatDiffer(t *testing.T) {
	d := newDriver(t, 100, 40)
	d.enter("DEFINEQ((F (LAMBDA (N) (PRINT 'IN) (LIST (ADD1 N) 'OLD))))", "F(A)", "EDIT@")
	d.press("esc", "enter", "ctrl+end", "left", "left", "ctrl+w", "new", "ctrl+home", "ctrl+e", "(terpri", "esc")
	d.shows("*(TYPING ^ 4 3 (2 NEW) ^ (-3 (TERPRI)) 3 1)")
	d.press("u")
	d.shows("TYPING UNDONE", "'OLD")
	d.press("U", "q")
	d.enter("RETURN 7")
	d.shows("(8 NEW)")
}

func TestTheCaretHelps(t *testing.T) {
	d := newDriver(t, 100, 40)
	d.enter("DEFINEQ((ENTWINE (LAMBDA (VAR VALUE) VAR)) (F (LAMBDA (ENV) ENV)))", "EDITF(F)", "3")
	d.press("esc", "r", "(entw", "tab", " en")
	d.shows("(ENTWINE VAR VALUE)", "ENV ", "in scope")
	for _, want := range []string{"ENV", "ENTWINE"} {
		d.press("tab")
		d.shows("(ENTWINE " + want + ")")
	}
	d.press("ctrl+w", "env)(nosuch env lost)(print env)(car env env")
	if got := d.code(text.Doubtful); !strings.HasPrefix(got,
		"(LAMBDA (ENV) (‹ENTWINE› ENV) (‹NOSUCH› ENV ‹LOST›) (PRINT ENV) (‹CAR› ENV ENV))") {
		t.Error(got)
	}
	d.shows("CAR takes 1 argument")
	d.ask(func(tools *pane.Tools) {
		if _, made := tools.Machine.Lookup("NOSUC"); made {
			t.Error("half a word has become an atom")
		}
	})
}

func TestTheWordsOfACommentDoNotKeepACaseForCode(t *testing.T) {
	d := newDriver(t, 100, 40)
	d.enter("DEFINEQ((F (LAMBDA (A) (* takes a list) %l%o%w)))", "EDITF(F)")
	d.press("esc", "A", "(list a list", "esc")
	if got := d.edited(); got != "(LAMBDA (A) (* takes a list) low (LIST A LIST))" {
		t.Error(got)
	}
}

func TestTextThatDoesNotReadIsNotLost(t *testing.T) {
	d := newDriverOf(t, "maclisp", 100, 40)
	d.enter("(setq ex '(f a))", "(editv ex)", "2")
	d.press("esc", "a", "(x . y z", "esc")
	d.shows("(x . y z)", "? ")
	d.send(tea.WindowSizeMsg{Width: 60, Height: 20})
	d.press("ctrl+c")
	d.enter("e (plus 1 2)", "ok", "(editv ex)")
	d.press("esc", "A")
	d.shows("(x . y z)", "kept from before")
	d.press("backspace", "ctrl+c") // which leaves the pane, and keeps what reads
	if got := d.edited(); got != "(f a (x . y))" {
		t.Error(got)
	}
	d.press("esc", "A")
	d.paste("(p (q \"open")
	d.press("ctrl+l", " x") // a key of another pane leaves the caret where it is
	if d.press("esc"); !strings.Contains(d.edited(), `(p (q "open" x))`) {
		t.Error(d.edited())
	}
}

func TestAMissingFunctionIsBegun(t *testing.T) {
	d := newDriver(t, 100, 40)
	d.enter("EDITF(WIBBLE)")
	d.shows("WIBBLE is not defined. Write it?")
	d.press("y", "enter", "x)(helper x 2", "esc", "/", "HELPER", "enter", "g", "(list arg2 x", "esc", "q", "q")
	d.enter("(WIBBLE 1)")
	d.shows("(2 1)")
}

func TestANewDefinitionIsAFunctionInEachDialect(t *testing.T) {
	for _, name := range []string{"interlisp", "maclisp", "univac", "b6700", "mblisp"} {
		t.Run(name, func(t *testing.T) {
			d := openFiles(t, name, 100, 30, "new.l", "")
			d.press("esc", "ctrl+n", "four x)(twice(twice x", "left", "left", "left")
			if d.shows("typing"); strings.Count(d.code(text.Doubtful), "‹") != 2 {
				t.Errorf("only TWICE is in doubt, twice:\n%s", d.code(text.Doubtful))
			}
			d.press("esc", "/", "twice", "enter", "g", "(cons arg1 arg1", "esc")
			var got string
			d.ask(func(tools *pane.Tools) {
				m := tools.Machine
				got = m.Text(m.Call(m.Intern(m.Dialect.InCase("FOUR")), m.List(sexp.Int(1))), true)
			})
			if got != "(((1) 1) (1) 1)" {
				t.Errorf("FOUR gives %q:\n%s", got, d.screen())
			}
		})
	}
}

func TestTheCaretGoesFromDefinitionToDefinition(t *testing.T) {
	d := openFiles(t, "interlisp", 100, 30, "two.lisp", "(DEFINEQ (F (LAMBDA (X) X)) (G (LAMBDA (Y) Y)))")
	d.enter("EDITF(F)")
	d.press("esc", "ctrl+n", "h z)z", "down", "down", "ctrl+end", "left", "left", "backspace", "7", "esc")
	if got := d.code(text.Cursor); !strings.HasSuffix(got, "(F [LAMBDA (X) X]) (H [LAMBDA (Z) Z]) (G [LAMBDA (Y) 7])") {
		t.Errorf("%s\n%s", got, d.screen())
	}
}

func TestTheValueShowsBesideTheSelection(t *testing.T) {
	d := newDriver(t, 140, 40)
	d.enter("DEFINEQ((F (LAMBDA (L) (G (CDR L)))) (G (LAMBDA (L) (ADD1 L))))", "F((1 2 3))", "@ F", "EDITF(F)", "3 2")
	d.press("esc", "v")
	d.shows("(G (CDR L]  → (2 3)")
	d.press("left", "v")
	d.shows("? ")
}

func TestAnyTypingLeavesCodeThatUndoRestores(t *testing.T) {
	keys := strings.Fields(
		`( ( ( ) ) [ ] " ' , ; % / | $ ! . * 1 a b 長 space space space enter tab left left right up down
		home end backspace backspace delete ctrl+k ctrl+w ctrl+u ctrl+y ctrl+t ctrl+_ shift+left shift+right alt+s alt+r
		alt+( alt+S alt+J ` + "` \u0301")
	for _, name := range []string{"interlisp", "maclisp", "univac", "b6700", "mblisp"} {
		t.Run(name, func(t *testing.T) {
			d, random := newDriverOf(t, name, 60, 24), rand.New(rand.NewPCG(1974, 16))
			var whole sexp.Value
			d.ask(func(t *pane.Tools) {
				whole, _ = t.Assistant.DraftReader("(LAMBDA (X) (COND ((F X) (G (QUOTE (H X)))) (T (CAR X))))").Read()
			})
			cells := func() (all string) {
				var walk func(x sexp.Value)
				walk = func(x sexp.Value) {
					if all += fmt.Sprint(x.Address(), " "); x.IsCell() {
						walk(x.Car())
						walk(x.Cdr())
					}
				}
				d.ask(func(t *pane.Tools) { walk(t.Editor.Session().Chain().Top()) })
				return all
			}
			d.send(call(func() { d.Send(command.New("EDITE", command.Quoted(command.Value(whole)))) }))
			start, changes := cells(), 0
			for range *typingRuns {
				pressed := []string{
					"esc", "^", pick(random, "3", "2"), pick(random, "down", "j", "L"),
					pick(random, "i", "a", "A", "r", "w", "enter"),
				}
				d.press(pressed...)
				typing := func() bool { return d.structure().(pane.Drafter).Drafting() && d.dialog() == nil }
				for i := 0; i < 14 && typing(); i++ {
					pressed = append(pressed, pick(random, keys...))
					if d.press(pressed[len(pressed)-1]); d.tear() != nil {
						t.Fatalf("%q: %v\n%s", pressed, d.tear(), d.screen())
					}
				}
				for typing() {
					d.press("esc")
				}
				if d.dialog() != nil {
					d.press("d", "enter")
				}
				printed := d.edited()
				d.ask(func(tools *pane.Tools) {
					m := tools.Machine
					if again, err := sexp.ReadAll(&m.Heap, m.Dialect.Syntax, printed); err != nil || len(again) != 1 {
						t.Errorf("%q left %s, which does not read: %v", pressed, printed, err)
					}
				})
				if cells() != start {
					changes++
				}
				if d.press("u", "esc"); cells() != start {
					t.Fatalf("%q made %s, and one UNDO left %s\n%s", pressed, printed, d.edited(), d.screen())
				}
			}
			if changes < *typingRuns/3 {
				t.Errorf("only %d runs changed the code", changes)
			}
		})
	}
}
