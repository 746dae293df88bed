//go:build !unix

package screen

import (
	"io"
	"os"

	tea "github.com/charmbracelet/bubbletea"

	"lispx/ui/internal/text"
	"lispx/ui/internal/theme"
)

// terminalInput asks nothing: Bubble Tea reads this console by events, not as bytes.
func terminalInput(func(theme.Name)) (input io.Reader, ask tea.Cmd) { return os.Stdin, nil }

func (m *model) suspend() { m.Notice(text.New(text.Warning, "This system cannot suspend a program.")) }
