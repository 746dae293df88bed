package screen

import (
	"flag"
	"math/rand/v2"
	"runtime/debug"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"lispx/ui/internal/pane"
	"lispx/ui/internal/prompt"
)

var seed = flag.Uint64("seed", 1973, "the seed of TestRandomEvents")

// A monkey makes random events. Whole inputs among them take it into breaks and editors.
type monkey struct {
	*rand.Rand
	keys []tea.KeyMsg
}

func pick[T any](r *rand.Rand, choices ...T) T { return choices[r.IntN(len(choices))] }

func (k monkey) events() []tea.Msg {
	runes := func(s string, paste bool) tea.KeyMsg {
		return tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(s), Paste: paste}
	}
	switch n := k.IntN(100); {
	case n < 45:
		return []tea.Msg{pick(k.Rand, k.keys...)}
	case n < 70:
		return []tea.Msg{
			runes(pick(k.Rand, strings.Fields(`( ) [ ] " % ' up y n 0 1 2 -1 ^ N FACT NIL UNDO é 語 👩‍💻 ́ ❤️`)...),
				false),
		}
	case n < 74:
		return []tea.Msg{
			runes(pick(k.Rand, "\x1b[2J\x1b]0;x\a", "(A\r\tB)\r\n", "\u202e\u009b\x00", "\n\n",
				strings.Repeat("語X ", 70), "🇩🇪\u200d\u0600"), true),
		}
	case n < 80:
		return []tea.Msg{keyNamed("ctrl+c"), keyNamed("ctrl+c"), runes(pick(k.Rand,
			"DEFINEQ((FACT (LAMBDA (N) (COND ((ZEROP N) NIL) (T (ITIMES N (FACTT (SUB1 N]",
			"DEFINEQ((語é (LAMBDA (語) (PRINT \"\x1b[31m語\") (ADD1 '(%\x1b[1m 👩‍💻 é . 語]",
			"FACT(3)", "語é(%\a)", "EDITF(FACT)", "EDITF(語é)", "TRACE(FACT)", "BREAK(語é)", "UNBREAK()",
			"OK", "BT", "REDO", "??",
			"(READ)", "(R N 語語)", "(MBD (PRINT *))", "PRETTYDEF((FACT) DEMO)", "LOAD(DEMO)", "STEP", "DOC CAR",
		), true), keyNamed("enter")}
	case n < 97:
		button := pick(k.Rand, tea.MouseButtonLeft, tea.MouseButtonLeft, tea.MouseButtonWheelUp,
			tea.MouseButtonWheelDown, tea.MouseButtonRight)
		return []tea.Msg{tea.MouseMsg{X: k.IntN(145) - 2, Y: k.IntN(34) - 2, Button: button}}
	case n < 98:
		return []tea.Msg{tea.WindowSizeMsg{Width: k.IntN(40), Height: k.IntN(14)}}
	}
	return []tea.Msg{tea.WindowSizeMsg{Width: 40 + k.IntN(120), Height: 8 + k.IntN(36)}}
}

func TestRandomEvents(t *testing.T) {
	const perCheck = 10
	events := 100_000
	if testing.Short() {
		events = 3000
	}
	// the heap is small, and collecting it would take most of the time
	defer debug.SetGCPercent(debug.SetGCPercent(800))
	t.Setenv("TMPDIR", t.TempDir())
	d := openFiles(t, "interlisp", 120, 30, "shapes", shapes, "many", manyFunctions(60))
	k := monkey{Rand: rand.New(rand.NewPCG(*seed, 0))}
	for _, b := range d.keys {
		for _, name := range b.Keys {
			k.keys = append(k.keys, keyNamed(name))
		}
	}
	k.keys = append(k.keys, keyNamed("ctrl+o"), keyNamed("ctrl+o"), keyNamed("ctrl+o"))
	focused := map[string]bool{}
	for sent := 0; sent < events; {
		for _, msg := range k.events() {
			// Completion can make a path, and no file outside the test's folder is to be touched.
			if d.panes.FocusPlace() == pane.Question && strings.ContainsAny(d.inPlaceOfPrompt(1e4)[0].String(), `/\~`) {
				d.Focus(nil)
			}
			if strings.ContainsAny(d.prompt.Text, `/\~`) || len(d.prompt.Text) > 2000 {
				d.prompt.Set(prompt.Draft{})
			}
			d.send(msg)
			focused[d.panes.Focused.Status().Name] = true
			if sent++; sent%perCheck != 0 {
				continue
			}
			if err := d.tear(); err != nil {
				t.Fatalf("after event %d, %v: %v\n%s", sent, msg, err, d.screen())
			}
		}
	}
	for _, name := range []string{"Prompt", "Transcript", "Help", "Structure", "Stack", "History", "Trace"} {
		if !focused[name] && !testing.Short() {
			t.Errorf("the events never reached the pane %s, only %v", name, focused)
		}
	}
}
