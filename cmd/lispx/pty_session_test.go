//go:build unix

package main

import (
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

const loop = "DEFINEQ((SPIN (LAMBDA NIL (PROG NIL (PRINT (PACK '(SPIN NING))) L (GO L]"

func (term *terminal) mustExit(status int) {
	term.t.Helper()
	if got := term.exit(); got != status {
		term.t.Errorf("the status is %d, not %d\n%s", got, status, term.screen())
	}
}

// TestWholeStory defines a function with a typo and a bug, has the one corrected,
// mends the other while the function runs, undoes, interrupts, saves and loads.
func TestWholeStory(t *testing.T) {
	t.Parallel()
	for name, size := range map[string][2]int{"narrow": {80, 24}, "wide": {140, 40}} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			folder := t.TempDir()
			term := openScreen(t, folder, size[0], size[1])
			term.enter("defineq((fact (lambda (n) (cond ((zerop n) nil)", "(t (itimes n (factt (sub1 n]", "fact(3)")
			term.waitFor("FACTT [IN FACT] -> FACT ?", "y yes")
			term.press("y")
			term.waitFor("NON-NUMERIC ARG NIL", "BREAK 1", "FACT  N = 1", "FACT  N = 3")

			term.enter("editf(fact)", "3 2 1")
			const running = " (ITIMES N (FACT (SUB1 N]"
			term.waitHighlighted("(ZEROP N)" + running)
			term.press(keyRight)
			term.waitHighlighted("NIL" + running)
			term.press(keyEsc, "r", "2")
			term.waitFor("typing")
			term.press(keyEnter, "u", "r", "1", keyEnter, "q")
			term.waitFor("*OK")
			term.enter("return 1")
			term.waitFor("\n 6")
			term.waitGone("BREAK 1")

			term.enter("(putd 'fact nil)", "undo")
			term.waitFor("PUTD UNDONE.")

			term.enter(loop, "(spin)")
			term.waitFor("SPINNING")
			term.press(ctrl('c'), ctrl('c'), ctrl('c'))
			term.waitFor("(SPIN BROKEN)", "BREAK 1")
			term.press(ctrl('d'))
			term.waitGone("BREAK 1")

			term.waitFor("2 unsaved")
			term.enter("prettydef((fact spin) demo)", "(putd 'fact nil)", "load(demo)", "(fact 20)")
			term.waitFor("2432902008176640000")
			term.enter("(logout)")
			term.mustExit(0)
			if got := lispx(t, folder, "", "run", "DEMO", "-e", "(FACT 5)"); got.stdout != "120\n" {
				t.Errorf("the saved file gave %+v", got)
			}
		})
	}
}

// TestEveryWayOutRestoresTheTerminal leans on exit, which checks the terminal's modes.
func TestEveryWayOutRestoresTheTerminal(t *testing.T) {
	t.Parallel()
	typing := func(keys ...string) func(*terminal) { return func(term *terminal) { term.press(keys...) } }
	sending := func(s syscall.Signal) func(*terminal) {
		return func(term *terminal) {
			if err := term.process.Process.Signal(s); err != nil {
				term.t.Fatal(err)
			}
		}
	}
	const running, broken = "(PROG NIL (PRINT (PACK '(REA DY))) L (GO L))", "(PROGN (PRINT (PACK '(REA DY))) (HELP))"
	const idle = "(PACK '(REA DY))"
	for _, c := range []struct {
		name, flag, before string
		leave              func(*terminal)
		status             int
	}{
		{"ctrl+q", "", idle, typing(ctrl('q')), 0},
		{"ctrl+d", "", idle, typing(ctrl('d')), 0},
		{"ctrl+d twice in a break", "", broken, typing(ctrl('d'), ctrl('d')), 0},
		{"LOGOUT in a break", "", broken, typing("(LOGOUT)\r"), 0},
		{"ctrl+q while running", "", running, typing(ctrl('q')), 0},
		{"ctrl+q after ctrl+z", "", idle, func(term *terminal) {
			term.press(ctrl('z'))
			term.waitUntil("the screen to come back",
				func() bool { return strings.Count(term.written(), "\x1b[?1002h") > 1 })
			term.press(ctrl('q'))
		}, 0},
		{"SIGTERM", "", idle, sending(syscall.SIGTERM), 1},
		{"SIGHUP while running", "", running, sending(syscall.SIGHUP), 1},
		{"SIGQUIT in a break", "", broken, sending(syscall.SIGQUIT), 1},
		{"plain, ctrl+d", "--plain", idle, func(term *terminal) { term.waitFor("READY\n←"); term.press(ctrl('d')) }, 0},
		{"plain, SIGTERM", "--plain", idle, sending(syscall.SIGTERM), 1},
		{"plain, SIGHUP while running", "--plain", running, sending(syscall.SIGHUP), 1},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			term := terminalSetup{}.start(t, strings.Fields(c.flag)...)
			term.waitFor("←")
			term.enter(c.before)
			term.waitFor("READY")
			c.leave(term)
			term.mustExit(c.status)
		})
	}
}

// TestSilentTerminal checks that nothing waits for an answer. Bubble Tea would ask
// for the background and the cursor's place, and wait five seconds.
func TestSilentTerminal(t *testing.T) {
	t.Parallel()
	term := terminalSetup{mute: true}.start(t, "--version")
	if term.mustExit(0); !strings.HasPrefix(term.written(), "lispx version") ||
		strings.Contains(term.written(), "\x1b") {
		t.Errorf("--version wrote %q", term.written())
	}
	term = terminalSetup{mute: true}.start(t)
	if term.waitFor("←"); strings.Contains(term.written(), "\x1b[6n") {
		t.Error("the screen asked where the cursor is")
	}
}

func TestThemes(t *testing.T) {
	t.Parallel()
	const dark, light, colour = "\x1b[38;5;75m", "\x1b[38;5;26m", "\x1b[3"
	term := terminalSetup{mute: true}.start(t)
	term.waitFor("←")
	for answer, want := range map[string]string{"ffff/ffff/ffff": light, "1010/1010/2020": dark} {
		term.press("\x1b]11;rgb:" + answer + "\x1b\\")
		term.waitUntil("the theme for "+answer, func() bool { return strings.Contains(term.written(), want) })
	}
	if strings.Contains(term.screen(), "rgb") {
		t.Errorf("an answer was taken for typing:\n%s", term.screen())
	}

	term = terminalSetup{env: []string{"NO_COLOR=1"}}.start(t, "--theme", "dark")
	term.waitFor("←")
	term.enter("EDITE((A (B C)))", "2")
	if term.waitHighlighted("(B C)"); strings.Contains(strings.ReplaceAll(term.written(), "\x1b[3m", ""), colour+"8;") {
		t.Error("NO_COLOR was not honoured")
	}
}

func TestSettings(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	path := filepath.Join(folder, ".config/lispx/settings.toml")
	putFile(t, path, "mouse = false\ndwim = 'trusting'\n[keys]\nscreen.quit = 'f12'\n")
	term := openScreen(t, folder, 80, 24)
	term.waitFor("f12 quit", "DWIM trusting")
	term.enter("'REMEMBERED")
	term.waitFor("\n REMEMBERED")
	term.press("\x1b[24~")
	if term.mustExit(0); strings.Contains(term.written(), "?1002h") {
		t.Error("the mouse was turned on")
	}

	putFile(t, path, "keys.screen.quit = 'ctrl+k'\n") // which is one of the prompt's
	term = openScreen(t, folder, 80, 24)
	term.press(ctrl('k'))
	term.mustExit(0)

	putFile(t, path, "dwim = 'off'\n[keys]\nscreen.qiut = 'f12'\n")
	term = openScreen(t, folder, 250, 24)
	term.waitFor("settings.toml:3: no key is named screen.qiut: perhaps screen.quit", "DWIM cautious")
	term.press(keyUp)
	term.waitFor("←'REMEMBERED")
}

func TestPlainModeEditsLines(t *testing.T) {
	t.Parallel()
	term := terminalSetup{}.start(t, "--plain")
	term.waitFor("←")
	term.enter("(REVE\t '(A B))")
	term.waitFor("(B A)\n←")
	term.press(keyUp, keyLeft, keyLeft, " C", keyEnter)
	term.waitFor("(C B A)\n←")
	term.enter(loop)
	term.waitFor("(SPIN)\n←")
	term.enter("(SPIN)")
	term.waitFor("SPINNING")
	term.press(ctrl('c'))
	term.waitFor("(SPIN BROKEN)\n:")
}

func TestPlainModeRecallsNoAnswer(t *testing.T) {
	t.Parallel()
	term := terminalSetup{}.start(t, "--plain")
	term.waitFor("←")
	term.enter("DEFINEQ((F (N) (REVRESE N)))", "F((A B))")
	term.waitFor("REVERSE ?")
	term.enter("y")
	term.waitFor("(B A)\n←")
	term.press(keyUp)
	term.waitFor("(B A)\n←F((A B))")
}

func TestRunShowsOutputOnATerminalAtOnce(t *testing.T) {
	t.Parallel()
	terminalSetup{}.start(t, "run", "-e", "(PROG NIL (PRIN1 'WORKING) L (DISMISS 100) (GO L))").waitFor("WORKING")
}

func TestEscapeCodesInAtomsStayText(t *testing.T) {
	t.Parallel()
	for _, flags := range [][]string{nil, {"--plain"}} {
		term := terminalSetup{}.start(t, flags...)
		term.waitFor("←")
		term.enter(`(PRIN1 (PACKC '(27 93 48 59 72 65 7 155)))`)
		if term.waitFor(`^[]0;HA^G\u009B`); strings.Contains(term.written(), "]0;HA\a") {
			t.Errorf("with %v the code reached the terminal", flags)
		}
	}
}

// BenchmarkStart times whole processes on a terminal that answers no query.
func BenchmarkStart(b *testing.B) {
	for _, c := range []struct {
		name, shows string
		args        []string
	}{{"version", "lispx version", []string{"--version"}}, {"first screen", "←", nil}} {
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				term := terminalSetup{mute: true}.start(b, c.args...)
				term.waitFor(c.shows)
				_ = term.process.Process.Kill()
			}
		})
	}
}

func TestFirstScreens(t *testing.T) {
	t.Parallel()
	term := openScreen(t, t.TempDir(), 80, 24)
	term.golden("welcome")
	term.press("(mapconc", keyF1)
	term.golden("help")
}

func TestEscapeCodesInMessagesStayText(t *testing.T) {
	t.Parallel()
	term := terminalSetup{}.start(t, "fmt", "a\x1b[31m")
	term.waitFor("lispx: a^[[31m: no such file")
	term.mustExit(1)
}
