//go:build unix

package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/aymanbagabas/go-udiff"
	"github.com/charmbracelet/x/ansi"
	"github.com/charmbracelet/x/vt"
	"github.com/creack/pty"
)

var updateScreens = flag.Bool("update-screens", false, "rewrite the golden screens in testdata/screens")

// patience is only against a hang.
const patience = 30 * time.Second

// What a terminal sends for some keys. For the letters with Ctrl, see ctrl.
const (
	keyEnter, keyEsc, keyTab, keyBackspace = "\r", "\x1b", "\t", "\x7f"
	keyUp, keyDown, keyRight, keyLeft      = "\x1b[A", "\x1b[B", "\x1b[C", "\x1b[D"
	keyPageUp, keyF1, keyF2, keyF3         = "\x1b[5~", "\x1bOP", "\x1bOQ", "\x1bOR"
)

func ctrl(letter byte) string { return string(letter & 0x1f) }

// A terminal is lispx on a pty, with an emulator that keeps its screen.
type terminal struct {
	t       testing.TB
	process *exec.Cmd
	pty     *os.File
	closed  chan struct{} // all output has been read

	mutex    sync.Mutex
	emulator *vt.Emulator
	raw      []byte // all that lispx wrote
}

// A terminalSetup says how to start lispx. Its zero value is 80×24 in a new folder.
type terminalSetup struct {
	folder        string // also the home
	width, height int
	env           []string
	mute          bool // the terminal answers no query
}

// openScreen starts lispx in folder, and waits for its first screen.
func openScreen(t testing.TB, folder string, width, height int, args ...string) *terminal {
	t.Helper()
	term := terminalSetup{folder: folder, width: width, height: height}.start(t, args...)
	term.waitFor("f1 help")
	return term
}

func (s terminalSetup) start(t testing.TB, args ...string) *terminal {
	t.Helper()
	if s.folder == "" {
		s.folder = t.TempDir()
	}
	if s.width == 0 {
		s.width, s.height = 80, 24
	}
	c := exec.Command(binary, args...)
	c.Dir = s.folder
	c.Env = append([]string{"HOME=" + s.folder, "PATH=" + os.Getenv("PATH"), "LANG=C.UTF-8", "TERM=xterm-256color"},
		s.env...)
	master, err := pty.StartWithSize(c, &pty.Winsize{Cols: uint16(s.width), Rows: uint16(s.height)})
	if err != nil {
		t.Fatal(err)
	}
	term := &terminal{
		t: t, process: c, pty: master, closed: make(chan struct{}), emulator: vt.NewEmulator(s.width, s.height),
	}
	answers := io.Writer(master)
	if s.mute {
		answers = io.Discard
	}
	go func() {
		_, _ = io.Copy(answers, term.emulator)
		_, _ = io.Copy(io.Discard, term.emulator)
	}()
	go func() {
		_, _ = io.Copy(term, master) // it ends with the process
		close(term.closed)
	}()
	t.Cleanup(func() {
		_ = c.Process.Kill()
		_ = c.Wait()
		_ = master.Close()
		_ = term.emulator.InputPipe().(io.Closer).Close()
	})
	return term
}

func (term *terminal) Write(output []byte) (int, error) {
	term.mutex.Lock()
	defer term.mutex.Unlock()
	term.raw = append(term.raw, output...)
	return term.emulator.Write(output)
}

// screen returns the text on the screen, without spaces at the ends of its lines.
func (term *terminal) screen() string {
	term.mutex.Lock()
	defer term.mutex.Unlock()
	var b strings.Builder
	for line := range strings.SplitSeq(term.emulator.String(), "\n") {
		b.WriteString(strings.TrimRight(line, " ") + "\n")
	}
	return b.String()
}

// written returns all that lispx has sent to the terminal.
func (term *terminal) written() string {
	term.mutex.Lock()
	defer term.mutex.Unlock()
	return string(term.raw)
}

// highlighted returns the text that has a background or is reversed, as words.
func (term *terminal) highlighted() string {
	term.mutex.Lock()
	defer term.mutex.Unlock()
	const reverse = 1 << 5
	var b strings.Builder
	for y := range term.emulator.Height() {
		for x := range term.emulator.Width() {
			if c := term.emulator.CellAt(x, y); c != nil && (c.Style.Bg != nil || c.Style.Attrs&reverse != 0) {
				b.WriteString(c.Content)
			} else {
				b.WriteByte(' ')
			}
		}
	}
	return strings.Join(strings.Fields(b.String()), " ")
}

// press sends keys or text. There is no need to wait between commands.
func (term *terminal) press(keys ...string) {
	term.t.Helper()
	for _, k := range keys {
		if _, err := term.pty.WriteString(k); err != nil {
			term.t.Fatal(err)
		}
		if k == keyEsc {
			time.Sleep(100 * time.Millisecond) // or it could start a sequence
		}
	}
}

// enter types each line, and Enter after it.
func (term *terminal) enter(lines ...string) {
	term.t.Helper()
	for _, line := range lines {
		term.press(line, keyEnter)
	}
}

// click clicks on the first place where the screen shows text.
func (term *terminal) click(text string) {
	term.t.Helper()
	term.waitFor(text)
	for y, line := range strings.Split(term.screen(), "\n") {
		if before, _, found := strings.Cut(line, text); found {
			at := fmt.Sprintf("\x1b[<0;%d;%d", ansi.StringWidth(before)+1, y+1)
			term.press(at+"M", at+"m")
			return
		}
	}
}

func (term *terminal) resize(width, height int) {
	term.t.Helper()
	term.mutex.Lock()
	defer term.mutex.Unlock()
	term.emulator.Resize(width, height)
	if err := pty.Setsize(term.pty, &pty.Winsize{Cols: uint16(width), Rows: uint16(height)}); err != nil {
		term.t.Fatal(err)
	}
}

func eventually(holds func() bool) bool { return holdsWithin(patience, holds) }

func holdsWithin(limit time.Duration, holds func() bool) bool {
	for start := time.Now(); time.Since(start) < limit; time.Sleep(2 * time.Millisecond) {
		if holds() {
			return true
		}
	}
	return false
}

func (term *terminal) waitUntil(what string, holds func() bool) {
	term.t.Helper()
	if !eventually(holds) {
		term.t.Fatalf("waited in vain for %s; highlighted is %q on the screen\n%s", what,
			term.highlighted(), term.screen())
	}
}

// waitFor waits until the screen has shown each of the texts.
func (term *terminal) waitFor(texts ...string) {
	term.t.Helper()
	for _, text := range texts {
		term.waitUntil(fmt.Sprintf("%q", text), func() bool { return strings.Contains(term.screen(), text) })
	}
}

// waitGone waits until the screen no longer shows text.
func (term *terminal) waitGone(text string) {
	term.t.Helper()
	term.waitUntil(fmt.Sprintf("%q to go", text), func() bool { return !strings.Contains(term.screen(), text) })
}

// waitHighlighted waits until exactly these words are highlighted.
func (term *terminal) waitHighlighted(words string) {
	term.t.Helper()
	term.waitUntil(fmt.Sprintf("%q to be highlighted", words), func() bool { return term.highlighted() == words })
}

// golden waits until the screen is as in testdata/screens/NAME.txt.
func (term *terminal) golden(name string) {
	term.t.Helper()
	path := filepath.Join("../../testdata/screens", name+".txt")
	if *updateScreens {
		time.Sleep(time.Second)
		err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, []byte(term.screen()), 0o666))
		if err != nil {
			term.t.Fatal(err)
		}
	}
	want, err := os.ReadFile(path)
	if err != nil {
		term.t.Fatalf("%v: -update-screens makes it", err)
	}
	if !eventually(func() bool { return term.screen() == string(want) }) {
		term.t.Fatalf("the screen differs; -update-screens accepts it\n%s",
			udiff.Unified(path, "screen", string(want), term.screen()))
	}
}

// exit waits for lispx to end, checks that it has restored the terminal, and
// returns its status.
func (term *terminal) exit() int {
	term.t.Helper()
	select {
	case <-term.closed:
	case <-time.After(patience):
		term.t.Fatalf("lispx did not end\n%s", term.screen())
	}
	_ = term.process.Wait() // the status says how it went
	written := term.written()
	for on, off := range map[string]string{
		"?1049h": "?1049l", "?1002h": "?1002l", "?1006h": "?1006l", "?2004h": "?2004l", "?25l": "?25h",
	} {
		if strings.LastIndex(written, "\x1b["+on) > strings.LastIndex(written, "\x1b["+off) {
			term.t.Errorf("the terminal was left in mode %s", on)
		}
	}
	stty := exec.Command("stty", "-a")
	stty.Stdin = term.pty
	if modes, err := stty.Output(); err == nil &&
		(strings.Contains(string(modes), "-icanon") || strings.Contains(string(modes), "-echo ")) {
		term.t.Errorf("the terminal was left raw: %s", modes)
	}
	return term.process.ProcessState.ExitCode()
}
