package screen

import (
	"cmp"
	"errors"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"lispx/interp"
	"lispx/ui/internal/pane"
	"lispx/ui/internal/prompt"
	"lispx/ui/internal/screen/internal/dialog"
	"lispx/ui/internal/text"
)

// These methods make the model a pane.Host, where they are described.

func (m *model) Send(command pane.Command) {
	m.transcript.Follow()
	m.lisp.Send(command)
}

func (m *model) Query(q pane.Query) {
	if q != nil {
		m.lisp.Query(q)
	}
}

func (m *model) Busy() bool                { return !m.lisp.Waiting() && !m.holding }
func (m *model) Engaged() bool             { return m.lisp.Asking() || m.lisp.Reading() }
func (m *model) Raise(p pane.Pane)         { m.panes.Raise(p) }
func (m *model) KeyFor(name string) string { return m.keys.KeyFor(name) }
func (m *model) Post(f func())             { m.lisp.Post(f) }
func (m *model) Notice(remark text.Line)   { m.notice = remark }

func (m *model) Offer(before, after string) {
	if m.panes.Focused != m.prompt {
		m.panes.ComeBack = m.panes.Focused
	}
	m.panes.Focused, m.setAside = m.prompt, m.prompt.Text
	m.offered, _, _ = strings.Cut(before, " ")
	m.prompt.Set(prompt.Draft{Text: before + after, Cursor: len(before)})
}

// giveBack ends an Offer.
func (m *model) giveBack() {
	if m.setAside != "" {
		m.prompt.Set(prompt.Draft{Text: m.setAside, Cursor: len(m.setAside)})
	}
	m.setAside = ""
	m.Focus(m.panes.ComeBack)
}

func (m *model) Choose(question string, choices ...pane.Choice) {
	if !slices.ContainsFunc(m.dialogs, func(d *dialog.Dialog) bool { return d.Question == question }) {
		m.dialogs = append(m.dialogs, &dialog.Dialog{Question: question, Choices: choices})
	}
}

func (m *model) Answer(yes bool) {
	if yes {
		m.lisp.Answer(interp.Yes)
	} else {
		m.lisp.Answer(interp.No)
	}
}

func (m *model) Focus(p pane.Pane) {
	if p == nil {
		p = m.prompt
	}
	if m.panes.Focused == m.transcript && p != m.transcript {
		m.transcript.EndSearch()
	}
	m.panes.MoveFocus(p)
}

func (m *model) Edit(content string, done func(edited string)) {
	failed := func(err error) {
		m.Notice(text.New(text.Error, "The editor failed, so nothing is changed: "+err.Error()))
	}
	f, err := os.CreateTemp("", "lispx-*.lisp")
	if err != nil {
		failed(err)
		return
	}
	_, err = f.WriteString(content)
	finish := func(err error) {
		edited, readErr := os.ReadFile(f.Name())
		_ = os.Remove(f.Name()) // at worst a temporary file stays
		if err = cmp.Or(err, readErr); err != nil {
			failed(err)
		} else {
			done(string(edited))
		}
	}
	if err = errors.Join(err, f.Close()); err != nil {
		finish(err)
		return
	}
	m.commands = append(m.commands, tea.ExecProcess(editorCommand(f.Name()), m.afterAbsence(finish)))
}

func editorCommand(path string) *exec.Cmd {
	editor := strings.TrimSpace(cmp.Or(os.Getenv("VISUAL"), os.Getenv("EDITOR")))
	c := exec.Command("sh", "-c", cmp.Or(editor, "vi")+` "$1"`, "sh", path)
	if runtime.GOOS == "windows" {
		words := strings.Fields(cmp.Or(editor, "notepad"))
		c = exec.Command(words[0], append(words[1:], path)...)
	}
	c.Stdin = os.Stdin // or else it would be given a pipe
	return c
}

// afterAbsence returns what to do once another program has had the terminal.
// Bubble Tea restores everything then but the mouse.
func (m *model) afterAbsence(do func(error)) tea.ExecCallback {
	return func(err error) tea.Msg {
		return call(func() {
			if m.options.Settings.Mouse {
				m.commands = append(m.commands, tea.EnableMouseCellMotion)
			}
			do(err)
		})
	}
}
