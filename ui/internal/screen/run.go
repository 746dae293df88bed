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
	var program *tea.Program
	options := []tea.ProgramOption{tea.WithAltScreen(), tea.WithoutSignalHandler(), tea.WithFPS(framesPerSecond)}
	if o.Settings.Mouse {
		options = append(options, tea.WithMouseCellMotion())
	}
	input, ask := terminalInput(func(name theme.Name) { m.Post(func() { m.learnBackground(name) }) })
	if o.Settings.Theme == theme.Auto {
		m.commands = append(m.commands, ask)
	}
	program = tea.NewProgram(m, append(options, tea.WithInput(input))...)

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

	stop := m.start(session, program.Send)
	_, err := program.Run()
	return errors.Join(err, killed, stop())
}

// start runs Lisp, and has send told whenever it has news. Stop ends both.
func (m *model) start(session func(), send func(tea.Msg)) (stop func() error) {
	c := m.console
	c.tools.Machine.Terminal.Console = c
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
	go func() {
		for {
			select {
			case <-c.wake:
				send(call(m.receive))
				time.Sleep(pause)
			case <-c.closed:
				return
			}
		}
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
