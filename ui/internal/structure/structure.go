package structure

import (
	"fmt"
	"strings"

	"lispx/interp/sexp"
	"lispx/ui/internal/pane"
	"lispx/ui/internal/text"
)

// leastRows keeps a short definition from a cramped box.
const leastRows = 4

type structure struct {
	host     pane.Host
	surveyor *surveyor

	actual, trial window // how things are, and how they would be after what is being typed
	width, height int    // of the text, when it was last drawn
	rows          int    // the most that this subject has needed, so that the box keeps still

	sent, ran text.Line         // what the latest key has sent, and the same once it has run
	sought    string            // the latest pattern that was found
	offered   string            // the command that a key has begun in the prompt
	drafts    map[string]string // texts that did not read, by the text that each was made from
}

// New returns the package's panes.
func New(host pane.Host) []pane.Pane {
	return []pane.Pane{&structure{host: host, drafts: map[string]string{}, surveyor: &surveyor{folds: map[sexp.Value]bool{}}}}
}

// front returns the window that is showing.
func (s *structure) front() *window {
	if s.trial.scene != nil {
		return &s.trial
	}
	return &s.actual
}

func (s *structure) editing() bool { return s.actual.scene != nil && s.actual.mode == editing }

func (s *structure) inBreak() bool {
	return s.actual.scene != nil && (s.actual.mode == broken || s.actual.mode == stepping)
}

func (s *structure) Status() pane.Status {
	status := pane.Status{Name: "Structure", Place: pane.Main}
	if w := s.front(); w.scene != nil {
		status.Showing, status.Rows, status.Title, status.Footer = true, s.rows, w.title, s.footer(w)
	}
	return status
}

// footer says what the latest key ran, how things stand and which lines are in
// sight. The remark comes first if there is no room for all.
func (s *structure) footer(w *window) (line text.Line) {
	var ran, position text.Line
	if w == &s.actual {
		ran = s.ran
	}
	if lines := len(w.lines); s.height > 0 && lines > s.height {
		position = text.New(text.Faint, fmt.Sprintf("%d–%d of %d", w.top+1, min(w.top+s.height, lines), lines))
	}
	const separator, least = " · ", 12
	room := s.width - w.remark.Width() - text.Width(separator)
	if room < position.Width()+min(ran.Width(), 2*least) {
		position = nil
	} else if position != nil {
		room -= position.Width() + text.Width(separator)
	}
	if room < least {
		ran = nil
	}
	for _, part := range []text.Line{ran.Cut(room), w.remark, position} {
		if line != nil && part != nil {
			line = line.Add(text.Faint, separator)
		}
		line = append(line, part...)
	}
	return line
}

func textWidth(width int) int { return max(width-gutter, 10) }

func (s *structure) Look(width int) pane.Query {
	s.width = textWidth(width)
	return s.look(func(*pane.Tools) {})
}

// look returns the query that does something on Lisp's goroutine, and then surveys.
func (s *structure) look(first func(*pane.Tools)) pane.Query {
	surveyor, width := s.surveyor, s.width
	return func(t *pane.Tools) func() {
		first(t)
		scene := surveyor.survey(t, width)
		return func() { s.show(scene) }
	}
}

func (s *structure) show(next *scene) {
	last := s.actual.scene
	s.actual.scene, s.actual.settled, s.trial = next, false, window{}
	s.ran, s.sent, s.offered = s.sent, nil, ""
	if next == nil {
		return
	}
	if next.mode != editing {
		s.ran = nil
	}
	if last == nil || last.subject != next.subject {
		s.actual.top, s.rows = 0, leastRows
	}
	if s.rows = max(s.rows, len(next.lines)); next.pattern != "" {
		s.sought = next.pattern
	}
	if next.mode != broken && (last == nil || last.mode != next.mode || last.subject != next.subject) {
		s.host.Raise(s)
	}
}

func (s *structure) Preview(typed string, width int) pane.Query {
	if !s.editing() || strings.TrimSpace(typed) == "" || typed == s.offered {
		s.trial = window{}
		return nil
	}
	surveyor := s.surveyor
	return func(t *pane.Tools) func() {
		var trial *scene
		_ = sexp.Try(func() { trial = surveyor.preview(t, typed, textWidth(width)) }) // what cannot be tried has no preview
		return func() {
			if s.trial = (window{scene: trial, top: s.front().top}); trial != nil {
				s.rows = max(s.rows, len(trial.lines))
			}
		}
	}
}

func (s *structure) View(width, height int, _ bool) []text.Line {
	w := s.front()
	if w.scene == nil {
		return nil
	}
	if height != s.height {
		s.height, w.settled = height, false
	}
	w.settle(height)
	return w.paint(width, height)
}

func (s *structure) Scroll(rows int) {
	if w := s.front(); w.scene != nil {
		w.scroll(rows, s.height)
	}
}

func (s *structure) Click(x, y int) {
	w := &s.actual
	if s.trial.scene != nil || !s.editing() && !s.inBreak() || w.top+y >= len(w.lines) {
		return
	}
	if command := fromTop(w.numbers(w.under(w.top+y, x-gutter))); s.inBreak() {
		s.inFrame(command)
	} else {
		s.run("click", command)
	}
}

// inFrame opens the editor on the chosen frame, and gives it commands. They wait
// until it is open, since to the break ^ and OK would mean something else.
func (s *structure) inFrame(commands string) {
	s.host.Send(editFrame)
	s.host.Query(func(t *pane.Tools) func() {
		if session(t) == nil {
			return nil
		}
		return func() { s.host.Send(commands) }
	})
}

// run sends the command that a key stands for.
func (s *structure) run(key, command string) {
	s.sent = text.New(text.Faint, strings.ReplaceAll(key, "-", " ")+"  ").Add(text.Accent, command)
	s.host.Send(command)
}

// offer begins a command for the user to complete. There is no preview of it until they do.
func (s *structure) offer(before, after string) {
	s.offered = before + after
	s.host.Offer(before, after)
}

// refuse says why a key has no command here.
func (s *structure) refuse(reason string) { s.host.Notice(text.New(text.Warning, reason)) }
