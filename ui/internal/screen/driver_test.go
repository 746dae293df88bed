package screen

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"
	"github.com/muesli/termenv"

	"lispx/assistant"
	"lispx/assistant/analyze"
	"lispx/assistant/debug"
	"lispx/dwim"
	"lispx/dwim/spell"
	"lispx/editor"
	"lispx/internal/inspect"
	"lispx/internal/profile"
	"lispx/interp"
	"lispx/interp/dialect"
	"lispx/interp/lib"
	"lispx/prettyprint"
	"lispx/prettyprint/files"
	"lispx/ui/internal/pane"
	"lispx/ui/internal/recall"
	"lispx/ui/internal/screen/internal/keymap"
	"lispx/ui/internal/settings"
)

// A driver stands in for Bubble Tea, and runs none of its commands.
type driver struct {
	testing.TB
	*model
}

func newTools(dialectName string) *pane.Tools {
	lisp, _ := dialect.New(dialectName)
	m := interp.New(lisp.Dialect, nil)
	streams := lib.NewStreams(m)
	spell.Install(m)
	prettyprint.Install(m, streams)
	t := &pane.Tools{
		Machine: m, Files: files.Install(m, streams), Editor: editor.Install(m), DWIM: dwim.Install(m, nil),
	}
	t.Editor.EditFiles(t.Files)
	t.Assistant = assistant.Install(m, t.Editor, t.DWIM)
	t.Debugger = debug.Install(m, streams, t.Assistant, t.Editor)
	analyze.Install(m, streams, t.Editor, nil)
	analyze.Listen(m, t.Assistant)
	inspect.Install(m, streams)
	profile.Install(m)
	lisp.Install(m, streams)
	t.Files.Ready()
	return t
}

func newDriver(t testing.TB, width, height int) *driver {
	return newDriverOf(t, "interlisp", width, height)
}

func newDriverOf(t testing.TB, dialectName string, width, height int) *driver {
	tools := newTools(dialectName)
	m := newModel(tools, Options{Settings: settings.Defaults(), Colours: termenv.ANSI256, Recall: new(recall.Log)})
	d := &driver{TB: t, model: m}
	m.Init()
	stop := m.start(tools, func() {
		for { // LOGOUT does not end a test
			select {
			case <-m.lisp.Closed():
				return
			default:
				tools.Assistant.Run()
			}
		}
	})
	t.Cleanup(func() {
		if err := stop(); err != nil {
			t.Error(err)
		}
	})
	d.send(tea.WindowSizeMsg{Width: width, Height: height})
	return d
}

// send gives the screen a message, and waits until Lisp does. A computation that
// goes on for long is interrupted.
func (d *driver) send(msg tea.Msg) {
	d.Helper()
	d.Update(msg)
	idle := func() bool { return d.lisp.Idle() }
	for interrupts := 0; !idle(); interrupts++ {
		if interrupts > 10 {
			d.Fatalf("it hangs:\n%s", d.screen())
		}
		start := time.Now()
		if d.pump(func() bool { return idle() || time.Since(start) > 5*time.Second }); !idle() {
			d.Update(tea.KeyMsg{Type: tea.KeyCtrlC})
		}
	}
	if d.fault != nil {
		d.Fatalf("%v\n%s", d.fault, d.screen())
	}
}

// pump deals with Lisp's news until done holds.
func (d *driver) pump(done func() bool) {
	for !done() {
		select {
		case <-d.lisp.News():
			d.Update(call(d.receive))
		case <-time.After(100 * time.Millisecond):
		}
	}
}

// press sends keys by their names, and anything else as typed text.
func (d *driver) press(keys ...string) {
	d.Helper()
	for _, k := range keys {
		d.View() // a page is as high as it was last drawn
		d.send(keyNamed(k))
	}
}

func keyNamed(name string) tea.KeyMsg {
	for t := tea.KeyF20; t <= tea.KeyBackspace; t++ {
		for _, k := range []tea.KeyMsg{{Type: t}, {Type: t, Alt: true}} {
			if t != tea.KeyRunes && keymap.Stroke(k).String() == name {
				return k
			}
		}
	}
	letters, alt := strings.CutPrefix(name, "alt+")
	return tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(letters), Alt: alt}
}

func (d *driver) enter(lines ...string) {
	d.Helper()
	for _, line := range lines {
		d.paste(line)
		d.press("enter")
	}
}

func (d *driver) paste(s string) {
	d.send(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(s), Paste: true})
}

// screen returns the text that a terminal would show.
func (d *driver) screen() string {
	return ansi.Strip(jump.ReplaceAllStringFunc(d.View(), func(s string) string {
		columns, _ := strconv.Atoi(s[2 : len(s)-1])
		return strings.Repeat(" ", columns)
	}))
}

var jump = regexp.MustCompile(`\x1b\[\d+C`)

func (d *driver) shows(texts ...string) {
	d.Helper()
	for _, s := range texts {
		if screen := d.screen(); !strings.Contains(screen, s) {
			d.Fatalf("%q is not on the screen:\n%s", s, screen)
		}
	}
}

func (d *driver) lacks(s string) {
	d.Helper()
	if screen := d.screen(); strings.Contains(screen, s) {
		d.Fatalf("%q is on the screen:\n%s", s, screen)
	}
}

func (d *driver) typed(want string) {
	d.Helper()
	if got := d.prompt.Text[:d.prompt.Cursor] + "|" + d.prompt.Text[d.prompt.Cursor:]; got != want {
		d.Fatalf("the prompt holds %q, not %q", got, want)
	}
}

// tear says how the screen is torn, if it is. It measures the text that goes to the terminal.
func (d *driver) tear() error {
	rows := strings.Split(d.screen(), "\n")
	if d.width > 0 && d.height > 0 && len(rows) != d.height {
		return fmt.Errorf("%d rows, not %d", len(rows), d.height)
	}
	for y, row := range rows {
		if ansi.StringWidth(row) > d.width ||
			strings.ContainsFunc(row, func(r rune) bool { return r < ' ' || 0x7f <= r && r < 0xa0 }) {
			return fmt.Errorf("row %d is too wide or has a control character: %q", y, row)
		}
	}
	for _, b := range d.layout.Boxes {
		for y := 0; y < b.Height && b.Tabs != nil && b.Front != nil; y++ {
			want, row := "││", rows[b.Y+y]
			switch y {
			case 0:
				want = "╭╮"
			case b.Height - 1:
				want = "╰╯"
			}
			if got := ansi.Cut(row, b.X, b.X+1) + ansi.Cut(row, b.X+b.Width-1, b.X+b.Width); got != want {
				return fmt.Errorf("row %d has %q for the borders of %s", b.Y+y, got, b.Front.Status().Name)
			}
		}
	}
	return d.fault
}
