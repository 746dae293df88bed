package screen

import (
	"errors"
	"fmt"
	"os"
	"os/signal"
	"syscall"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"lispx/ui/internal/pane"
	"lispx/ui/internal/theme"
)

const (
	framesPerSecond = 120
	// pause lets output gather between two drawings.
	pause = 2 * time.Millisecond
)

// Run shows the screen on the process's terminal while session runs Lisp on
// another goroutine. It returns with the terminal restored.
func Run(tools *pane.Tools, o Options, session func()) error {
	m := newModel(tools, o)
	options := []tea.ProgramOption{tea.WithAltScreen(), tea.WithoutSignalHandler(), tea.WithFPS(framesPerSecond)}
	if o.Settings.Mouse {
		options = append(options, tea.WithMouseCellMotion())
	}
	input, ask := terminalInput(func(name theme.Name) { m.Post(func() { m.learnBackground(name) }) })
	if o.Settings.Theme == theme.Auto {
		m.commands = append(m.commands, ask)
	}
	program := tea.NewProgram(m, append(options, tea.WithInput(input))...)

	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGQUIT)
	defer signal.Stop(signals)
	var killed error
	go func() {
		for {
			select {
			case s := <-signals:
				m.Post(func() {
					if s == os.Interrupt {
						m.cancel()
					} else {
						killed, m.commands = fmt.Errorf("ended by a signal: %v", s), append(m.commands, tea.Quit)
					}
				})
			case <-m.lisp.Closed():
				return
			}
		}
	}()

	stop := m.start(tools, session)
	go m.relay(program)
	_, err := program.Run()
	return errors.Join(err, killed, stop())
}

// relay tells the program whenever Lisp has news.
func (m *model) relay(program *tea.Program) {
	for {
		select {
		case <-m.lisp.News():
			if m.lisp.OnlyOutput() {
				time.Sleep(pause)
			}
			program.Send(call(m.receive))
		case <-m.lisp.Closed():
			return
		}
	}
}

// start runs Lisp until stop is called.
func (m *model) start(tools *pane.Tools, session func()) (stop func() error) {
	return m.lisp.Start(func() {
		defer m.Post(func() { m.commands = append(m.commands, tea.Quit) })
		for _, p := range m.panes.All {
			if starter, ok := p.(pane.Starter); ok {
				starter.Start(tools)
			}
		}
		session()
	})
}
