//go:build unix

package screen

import (
	"image/color"
	"io"
	"os"
	"os/signal"
	"regexp"
	"syscall"
	"time"
	"unicode/utf8"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"

	"lispx/ui/internal/theme"
	"lispx/ui/internal/tty"
)

// terminalInput returns the keyboard, and a command that asks the terminal for its
// background. If an answer ever comes, learn is told.
func terminalInput(learn func(theme.Name)) (input io.Reader, ask tea.Cmd) {
	return newKeyboard(os.Stdin, learn), func() tea.Msg {
		_, _ = os.Stdout.WriteString(ansi.RequestBackgroundColor) // without an answer the theme stays as it is
		return nil
	}
}

// splitLimit is how far apart a slow link may deliver the halves of a sequence.
const splitLimit = 300 * time.Millisecond

// A keyboard hands Bubble Tea only whole escape sequences and characters, since it
// takes the halves of a split one for typed text. It also takes out the terminal's
// answer about its background, which Bubble Tea does not know.
type keyboard struct {
	*os.File
	learn              func(theme.Name)
	unfinished, answer *regexp.Regexp
	headless           *regexp.Regexp // a sequence without its Esc
	escapedAt          time.Time      // when the latest input ended in an Esc, if it did
}

func newKeyboard(f *os.File, learn func(theme.Name)) *keyboard {
	return &keyboard{
		File: f, learn: learn,
		unfinished: regexp.MustCompile(`\x1b(O|\[M.{0,2}|\[[ -?]*|\][^\x07\x1b]*\x1b?)?$`),
		answer:     regexp.MustCompile(`\x1b\]11;([^\x07\x1b]*)(\x07|\x1b\\)`),
		headless:   regexp.MustCompile(`^(\[[A-DFHZ]$|O[A-DFHP-S]$|\[\d[\d;]*[A-D~]|\[<\d+;\d+;\d+[Mm]|\]11;)`),
	}
}

func (k *keyboard) Read(p []byte) (int, error) {
	const reserve = 64 // for the rest of a sequence
	n, err := k.File.Read(p[:max(len(p)-reserve, 1)])
	if time.Since(k.escapedAt) < splitLimit && n < len(p) && k.headless.Match(p[:n]) {
		// That Esc has been taken for the key, but the rest need not become typed text.
		n = copy(p, append([]byte{ansi.ESC}, p[:n]...))
	}
	// Bubble Tea holds back the end of a full buffer, so one byte stays free.
	for err == nil && n < len(p)-1 && k.arrives(k.patience(p[:n])) {
		var more int
		more, err = k.File.Read(p[n : n+1])
		n += more
	}
	if k.escapedAt = (time.Time{}); n > 0 && p[n-1] == ansi.ESC {
		k.escapedAt = time.Now()
	}
	return copy(p, k.answer.ReplaceAllFunc(p[:n], k.takeAnswer)), err
}

// patience returns how long to wait for the rest of some input.
func (k *keyboard) patience(input []byte) time.Duration {
	last := len(input) - 1
	for last > 0 && !utf8.RuneStart(input[last]) {
		last--
	}
	switch tail := k.unfinished.Find(input); {
	case len(tail) == 1 && len(input) == 1: // most likely the Esc key
		return 40 * time.Millisecond
	case tail != nil || last >= 0 && !utf8.FullRune(input[last:]):
		return splitLimit
	}
	return 0
}

func (k *keyboard) arrives(within time.Duration) bool {
	return within > 0 && tty.Readable(k.File, within)
}

func (k *keyboard) takeAnswer(sequence []byte) []byte {
	if colour := ansi.XParseColor(string(k.answer.FindSubmatch(sequence)[1])); colour != nil {
		if color.GrayModel.Convert(colour).(color.Gray).Y < 128 {
			k.learn(theme.Dark)
		} else {
			k.learn(theme.Light)
		}
	}
	return nil
}

func (m *model) suspend() {
	m.commands = append(m.commands, tea.Exec(suspension{}, m.afterAbsence(func(error) {})))
}

// A suspension stands in for Bubble Tea's own, which waits for ever if no shell
// is there to stop and continue the process.
type suspension struct{}

func (suspension) SetStdin(io.Reader)  {}
func (suspension) SetStdout(io.Writer) {}
func (suspension) SetStderr(io.Writer) {}

func (suspension) Run() error {
	continued := make(chan os.Signal, 1)
	signal.Notify(continued, syscall.SIGCONT)
	defer signal.Stop(continued)
	err := syscall.Kill(0, syscall.SIGTSTP)
	select {
	case <-continued:
	case <-time.After(200 * time.Millisecond):
	}
	return err
}
