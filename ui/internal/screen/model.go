package screen

import (
	"fmt"
	"slices"
	"time"

	"github.com/charmbracelet/bubbles/spinner"
	tea "github.com/charmbracelet/bubbletea"
	"github.com/muesli/termenv"

	"lispx/ui/internal/filespane"
	"lispx/ui/internal/help"
	"lispx/ui/internal/history"
	"lispx/ui/internal/inspector"
	"lispx/ui/internal/pane"
	"lispx/ui/internal/prompt"
	"lispx/ui/internal/recall"
	"lispx/ui/internal/results"
	"lispx/ui/internal/screen/internal/dialog"
	"lispx/ui/internal/screen/internal/frame"
	"lispx/ui/internal/screen/internal/keymap"
	"lispx/ui/internal/screen/internal/link"
	"lispx/ui/internal/settings"
	"lispx/ui/internal/stack"
	"lispx/ui/internal/structure"
	"lispx/ui/internal/text"
	"lispx/ui/internal/theme"
	"lispx/ui/internal/timeline"
	"lispx/ui/internal/trace"
	"lispx/ui/internal/transcript"
)

// Options are what a screen is made from, beside its workspace.
type Options struct {
	Settings settings.Settings
	Colours  termenv.Profile
	Recall   *recall.Log
	// Extra, if set, makes one more pane, which takes the place of the welcome.
	Extra func(pane.Host) pane.Pane
}

// A model is the root of the screen, and the Host of its panes.
type model struct {
	options Options
	theme   *theme.Theme
	lisp    *link.Lisp
	keys    keymap.Map

	panes      frame.Panes
	prompt     *prompt.Prompt
	transcript *transcript.Transcript
	help       *help.Browser
	widths     map[pane.Pane]int // of the panes that have looked since Lisp last ran
	previewed  *prompt.Draft     // nil if a preview is due

	held        []tea.Msg // keys and clicks that have yet to be dealt with
	holding     bool      // they have to wait
	holds       int       // tells the timer of this hold from older ones
	strokes     int       // how many keys have been pressed
	typedAt     time.Time // of the latest key, if that was text
	setAside    string    // what was in the prompt before an Offer
	offered     string    // the first word of the latest Offer
	openedByKey []bool    // for each open editor
	dragging    bool      // the border under the code
	quitting    bool      // once Lisp waits and the panes have looked

	dialogs    []*dialog.Dialog // the screen's own; the first is being asked
	confirming *dialog.Dialog   // Lisp's careful question
	answered   answerRest

	width, height int
	layout        *frame.Layout
	situation     situation
	sawError      bool // Lisp has shown one since that was taken
	notice        text.Line
	spinner       spinner.Model
	spinning      bool
	welcome       bool

	view       string
	drawn      time.Time
	fromLisp   bool // the latest update was Lisp's news
	onlyOutput bool // and that was nothing but output

	commands []tea.Cmd // for Bubble Tea, at the end of this update
	fault    error     // the latest panic of a pane
}

func newModel(tools *pane.Tools, o Options) *model {
	m := &model{options: o, welcome: o.Extra == nil, spinner: spinner.New(spinner.WithSpinner(spinner.MiniDot))}
	m.lisp, m.widths, m.layout = link.New(tools, listener{m}), map[pane.Pane]int{}, &frame.Layout{}
	m.prompt, m.transcript = prompt.New(m, o.Recall, m.entered), transcript.New(m)
	m.help = help.NewBrowser(m, func() []help.Entry { return entries(m.keys) }, m.take)
	code := structure.New(m)
	values := inspector.New(m, func() pane.Pane { return m.panes.Focused })
	m.transcript.OnValue = values.Inspect
	all := slices.Concat([]pane.Pane{m.prompt},
		code, stack.New(m), results.New(m), history.New(m), trace.New(m), timeline.New(m),
		filespane.New(m, code[0].(pane.Viewer)),
		[]pane.Pane{values, inspector.NewProfile(m), m.transcript, m.help})
	if o.Extra != nil {
		all = append(all, o.Extra(m))
	}
	m.panes = frame.Panes{All: all, Prompt: m.prompt, Transcript: m.transcript, Focused: m.prompt}
	for _, p := range all {
		m.keys.Add(p, p.Status().Name, p.Keys(), o.Settings.Keys)
	}
	m.keys.Add(nil, "screen", m.ownKeys(), o.Settings.Keys)
	return m
}

// A call is a message that is dealt with by calling it.
type call func()

func (m *model) Init() tea.Cmd {
	m.theme = theme.New(m.options.Settings.Theme, m.options.Colours)
	m.hold()
	return m.flush()
}

func (m *model) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	m.fromLisp, m.onlyOutput = false, false
	m.safely(func() {
		switch msg := msg.(type) {
		case tea.KeyMsg, tea.MouseMsg:
			m.input(msg)
		case tea.WindowSizeMsg:
			m.width, m.height = msg.Width, msg.Height
		case spinner.TickMsg:
			m.spin(msg)
		case call:
			msg()
		}
	})
	m.safely(m.advance)
	return m, m.flush()
}

func (m *model) flush() tea.Cmd {
	commands := m.commands
	m.commands = nil
	return tea.Batch(commands...)
}

// safely keeps a fault in a pane from ending the session, and the user's work with it.
func (m *model) safely(do func()) {
	defer func() {
		if r := recover(); r != nil {
			m.fault = fmt.Errorf("a fault in lispx itself: %v", r)
			m.notice = text.New(text.Error, m.fault.Error())
		}
	}()
	do()
}

// receive deals with what has come from Lisp's goroutine.
func (m *model) receive() { m.fromLisp, m.onlyOutput = true, m.lisp.Receive() }

func (m *model) spin(tick spinner.TickMsg) {
	if m.spinning = m.Busy(); m.spinning {
		var next tea.Cmd
		m.spinner, next = m.spinner.Update(tick)
		m.commands = append(m.commands, next)
	}
}

// learnBackground is told what the terminal has answered about its colour.
func (m *model) learnBackground(name theme.Name) {
	if m.options.Settings.Theme == theme.Auto {
		m.theme = theme.New(name, m.options.Colours)
	}
}
