package structure

import (
	"slices"
	"strings"

	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/ui/internal/command"
	"lispx/ui/internal/pane"
	"lispx/ui/internal/structure/internal/caret"
	"lispx/ui/internal/structure/internal/edits"
	"lispx/ui/internal/structure/internal/scene"
	"lispx/ui/internal/structure/internal/survey"
	"lispx/ui/internal/text"
)

// leastRows keeps a short definition from a cramped box.
const leastRows = 4

type structure struct {
	host     pane.Host
	surveyor *survey.Surveyor
	visit    visit

	actual, trial scene.Window // how things are, and how they would be after what is being typed
	width, height int          // of the text, when it was last drawn
	footer        text.Line    // likewise
	rows          int          // the most that this subject has needed, so that the box keeps still

	key     string           // the latest, until the next look
	sent    line             // by that key
	ran     text.Line        // those two, for the footer
	sought  command.Argument // the latest pattern that was found
	offered string           // the command that a key has begun in the prompt

	typing  *typing // while the caret is open
	labels  *labels // while they show
	shelf   shelf
	again   func() // makes the latest change once more
	created bool   // the editor that opens next is on a function that is only a skeleton

	several     int // how many siblings after the current one are selected with it; negative for before
	nextSeveral int // the same, for after the command under way
	marked      int // how many were selected with the one that was marked
}

// New returns the package's panes.
func New(host pane.Host) []pane.Pane {
	return []pane.Pane{&structure{host: host, surveyor: survey.New(), visit: visit{depth: new([]int)}}}
}

// front returns the window that is showing.
func (s *structure) front() *scene.Window {
	if s.trial.Scene != nil {
		return &s.trial
	}
	return &s.actual
}

func (s *structure) editing() bool { return s.actual.Scene != nil && s.actual.Mode == scene.Editing }

// selecting reports whether the keys are those of the selection.
func (s *structure) selecting() bool { return s.editing() && !s.Drafting() }

func (s *structure) inBreak() bool {
	return s.actual.Scene != nil && (s.actual.Mode == scene.Broken || s.actual.Mode == scene.Stepping)
}

func (s *structure) Status() pane.Status {
	status := pane.Status{Name: "Structure", Place: pane.Main}
	if w := s.front(); w.Scene != nil {
		status.Showing, status.Rows, status.Title, status.Footer = true, s.rows, w.Title, s.footer
		if w.File > 0 {
			status.Rows = 0
		}
	}
	return status
}

// footerOf says what the latest key ran, how things stand and which lines are in
// sight. The remark comes first if there is no room for all.
func (s *structure) footerOf(w *scene.Window) (line text.Line) {
	var ran, position text.Line
	if w == &s.actual {
		ran = s.ran
	}
	if lines := w.Position(s.height); lines != "" {
		position = text.New(text.Faint, lines)
	}
	const separator, least = " · ", 12
	room := s.width - w.Remark.Width() - text.Width(separator)
	if room < position.Width()+min(ran.Width(), 2*least) {
		position = nil
	} else if position != nil {
		room -= position.Width() + text.Width(separator)
	}
	if room < least {
		ran = nil
	}
	for _, part := range []text.Line{ran.Cut(room), w.Remark, position} {
		if line != nil && part != nil {
			line = line.Add(text.Faint, separator)
		}
		line = append(line, part...)
	}
	return line
}

func textWidth(width int) int { return max(width-scene.Gutter, 10) }

// Start implements pane.Starter.
func (s *structure) Start(t *pane.Tools) {
	t.Editor.Hooks.Create = func(name sexp.Value, sure bool) bool {
		question := t.Machine.Text(name, true) + " is not defined. Write it?"
		if sure = sure || t.Machine.Terminal.Confirm(question, interp.Unanswered) == interp.Yes; sure {
			s.host.Post(func() { s.created = true })
		}
		return sure
	}
}

func (s *structure) Look(width int) pane.Query {
	s.width = textWidth(width)
	return s.look()
}

func (s *structure) look() pane.Query {
	surveyor, width, key, sent := s.surveyor, s.width, s.key, s.sent
	s.key, s.sent = "", nil
	visit := s.visit
	return func(t *pane.Tools) func() {
		var ran text.Line
		var next *scene.Scene
		if visit.peek != nil {
			next = surveyor.Resting(t, visit.peek(t), width)
		}
		if next == nil {
			next = surveyor.Survey(t, width)
		}
		if sent != nil && next != nil && next.Mode == scene.Editing {
			ran = text.New(text.Faint, strings.ReplaceAll(key, "-", " ")+"  ").Add(text.Accent, sent.Text(t))
		}
		open, record := visit.waiting(t), t.Files.Draft()
		return func() {
			s.visit.open = open
			s.show(next, ran)
			s.recover(record)
		}
	}
}

func (s *structure) show(next *scene.Scene, ran text.Line) {
	last := s.actual.Scene
	s.actual, s.trial, s.ran, s.offered = s.actual.Next(next), scene.Window{}, ran, ""
	if s.labels = nil; s.typing != nil {
		s.typing.refresh(true)
	}
	if next == nil {
		return
	}
	if last == nil || last.Subject != next.Subject || !slices.Equal(last.Spot.Path, next.Spot.Path) || ran != nil {
		s.several, s.nextSeveral = s.nextSeveral, 0
	}
	if s.showSeveral(); s.created && s.editing() {
		s.created = false
		s.host.Focus(s)
		s.startTyping(survey.Request{Kind: survey.Skeleton})
	}
	if last == nil || last.Subject != next.Subject {
		s.actual.Top, s.rows = 0, leastRows
	}
	if s.rows = max(s.rows, len(next.Lines)); next.Pattern != nil {
		s.sought = next.Pattern
	}
	if next.Mode != scene.Broken && (last == nil || last.Mode != next.Mode || last.Subject != next.Subject) {
		s.host.Raise(s)
	}
}

func (s *structure) Preview(typed string, width int) pane.Query {
	if !s.editing() || strings.TrimSpace(typed) == "" || typed == s.offered {
		s.trial = scene.Window{}
		return nil
	}
	surveyor := s.surveyor
	return func(t *pane.Tools) func() {
		var trial *scene.Scene
		// What cannot be tried has no preview.
		_ = sexp.Try(func() { trial = surveyor.Preview(t, typed, textWidth(width)) })
		return func() {
			if s.trial = s.front().Next(trial); trial != nil {
				s.rows = max(s.rows, len(trial.Lines))
			}
		}
	}
}

func (s *structure) View(width, height int, focused bool) []text.Line {
	w := s.front()
	if w.Scene == nil {
		return nil
	}
	if s.height = height; s.showsCaret() {
		s.footer = s.typing.footer()
		return s.typing.view(width, height, focused)
	}
	w.Settle(height)
	s.footer = s.footerOf(w)
	rows := w.Paint(width, height)
	if s.labels != nil {
		s.footer = s.labels.overlay(rows)
	}
	return rows
}

// showsCaret reports whether the page that is showing is the one that is being typed on.
func (s *structure) showsCaret() bool {
	y := s.typing
	return y != nil && y.review != nil && s.trial.Scene == nil && y.isOnPage()
}

func (s *structure) Scroll(rows int) {
	if w := s.front(); s.showsCaret() {
		w.Top = max(0, w.Top+rows)
	} else if w.Scene != nil {
		w.Scroll(rows, s.height)
		s.turnPage(w)
	}
}

func (s *structure) Click(x, y int) {
	w := &s.actual
	if s.labels = nil; s.showsCaret() {
		if s.host.Focus(s); !s.typing.click(x, y) {
			s.typing.finish()
		}
		return
	}
	if s.trial.Scene != nil || !s.editing() && !s.inBreak() && !s.resting() || w.Top+y >= len(w.Lines) {
		return
	}
	node := w.Under(w.Top+y, x-scene.Gutter)
	if commands := edits.FromTop(w.Numbers(node)); s.inBreak() {
		s.inFrame(commands)
	} else if s.editing() && node == w.Selected && !w.Nodes[node].List && s.several == 0 {
		s.host.Focus(s)
		s.openCaret(s.requestLike(survey.Request{How: caret.Within}), nil, func(t *typing) { t.click(x, y) })
	} else if s.actual.File > 0 && (s.resting() || s.visit.open) {
		s.clickInFile(commands)
	} else {
		s.run("click", commands)
	}
}

// inFrame opens the editor on the chosen frame, and gives it any commands. They wait
// until it is open, since to the break ^ and OK would mean something else.
func (s *structure) inFrame(commands line) {
	s.host.Send(line{word("EDIT@")})
	s.host.Query(func(t *pane.Tools) func() {
		if commands == nil || survey.Session(t) == nil {
			return nil
		}
		return func() { s.host.Send(commands) }
	})
}

// run sends the commands that a key stands for.
func (s *structure) run(key string, commands line) {
	s.key, s.sent = key, commands
	s.send(commands)
}

// offer begins commands for the user to complete. There is no preview of them until they do.
func (s *structure) offer(commands line) {
	s.host.Query(func(t *pane.Tools) func() {
		before, after := commands.Around(t)
		return func() {
			s.offered = before + after
			s.host.Offer(before, after)
		}
	})
}

// refuse says why a key has no command here.
func (s *structure) refuse(reason string) { s.host.Notice(text.New(text.Warning, reason)) }
