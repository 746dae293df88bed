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
	// farewell is how long Lisp is given to unwind after the screen has closed.
	farewell = 3 * time.Second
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
			case <-m.console.closed:
				return
			}
		}
	}()

	stop := m.start(session)
	go m.relay(program)
	_, err := program.Run()
	return errors.Join(err, killed, stop())
}

// relay tells the program whenever Lisp has news.
func (m *model) relay(program *tea.Program) {
	for {
		select {
		case <-m.console.wake:
			if m.console.onlyOutput() {
				time.Sleep(pause)
			}
			program.Send(call(m.receive))
		case <-m.console.closed:
			return
		}
	}
}

// start runs Lisp until stop is called.
func (m *model) start(session func()) (stop func() error) {
	c := m.console
	c.tools.Machine.Terminal.Console, c.tools.Files.Hurried = c, c.hurried.Load
	ended := make(chan error, 1)
	go func() {
		defer m.Post(func() { m.commands = append(m.commands, tea.Quit) })
		defer func() {
			if r := recover(); r != nil {
				ended <- fmt.Errorf("a fault in lispx itself: %v", r)
			}
			close(ended)
		}()
		for _, p := range m.panes {
			if starter, ok := p.(pane.Starter); ok {
				starter.Start(c.tools)
			}
		}
		session()
	}()
	return func() error {
		c.close()
		select {
		case err := <-ended:
			return err
		case <-time.After(farewell):
			return errors.New("the program did not stop")
		}
	}
}
