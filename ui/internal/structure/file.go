package structure

import (
	"slices"
	"strings"

	"lispx/editor"
	"lispx/ui/internal/command"
	"lispx/ui/internal/pane"
	"lispx/ui/internal/structure/internal/edits"
	"lispx/ui/internal/structure/internal/scene"
	"lispx/ui/internal/structure/internal/survey"
)

// While nothing else waits for the user, the pane rests on a file. When it is given the focus it
// opens the editor there, and when the focus goes it leaves that again. So the keys always have an
// editor, and the prompt is always Lisp's, unless the user has typed EDITF or the like.

// A visit is the pane's own use of the editor.
type visit struct {
	open   bool                              // its editor is the one that is waiting
	asked  bool                              // it has just been sent for
	begins bool                              // a new definition is to be started once it is open
	peek   func(*pane.Tools) *editor.Session // what is shown for another pane's sake, or nil
	depth  *[]int                            // for Lisp's goroutine: how many editors were open with each visit's
}

// waiting reports whether the editor that waits is a visit's.
func (v visit) waiting(t *pane.Tools) bool {
	return survey.Session(t) != nil && slices.Contains(*v.depth, t.Assistant.Status().Editors)
}

// command opens the editor on the file that is shown.
func (v visit) command() pane.Command {
	return command.Quietly(command.Lisp(command.New("EDITFILE")), func(t *pane.Tools) {
		*v.depth = append(*v.depth, t.Assistant.Status().Editors+1)
		defer func() { *v.depth = (*v.depth)[:len(*v.depth)-1] }()
		t.Editor.Files.Converse()
	})
}

func (s *structure) resting() bool { return s.actual.Scene != nil && s.actual.Mode == scene.Resting }

func (s *structure) inFile() bool { return s.editing() && s.actual.File > 0 }

func (s *structure) selectingInFile() bool { return s.inFile() && s.selecting() }

// Follow implements pane.Follower.
func (s *structure) Follow(focused bool) {
	if y := s.typing; !focused && y != nil && !y.changed() { // text that does not read waits for the focus
		y.close()
	}
	asked, begins := s.visit.asked, s.visit.begins
	s.visit.asked, s.visit.begins = false, false
	switch {
	case s.host.Engaged() || s.visit.peek != nil:
	case focused && s.resting() && asked: // something else is reading, such as a dialect's own editor
		s.host.Focus(nil)
	case focused && s.resting():
		s.visit.asked = true
		s.host.Send(s.visit.command())
	case !focused && s.visit.open:
		s.send(line{word("OK")})
	case begins && s.selectingInFile():
		s.newDefinition()
	}
}

// Peek implements pane.Viewer.
func (s *structure) Peek(at func(*pane.Tools) *editor.Session) {
	if at != nil || s.visit.peek != nil {
		s.visit.peek = at
		s.host.Query(s.look())
	}
}

// Open implements pane.Viewer.
func (s *structure) Open(at func(*pane.Tools) *editor.Session, otherwise func()) {
	surveyor, width := s.surveyor, s.width
	s.host.Query(func(t *pane.Tools) func() {
		place := at(t)
		if place == nil {
			return otherwise
		}
		t.Editor.Files.Go(place)
		waiting, next := survey.Session(t) == t.Editor.Files.Session(), surveyor.Resting(t, place, width)
		return func() {
			s.visit.peek = nil
			s.show(next, nil) // so that there is something to have the focus
			if s.host.Focus(s); waiting {
				s.send(line{word("HERE")})
			} else {
				s.host.Send(s.visit.command())
			}
		}
	})
}

// send gives the editor a key's commands. Those that only move or leave a visit leave no trace.
func (s *structure) send(commands line) {
	if !s.onlyMoves(commands) {
		s.host.Send(commands)
		return
	}
	s.host.Send(command.Quietly(nil, func(t *pane.Tools) {
		if session := survey.Session(t); session != nil {
			session.Glide(t.Machine.List(commands.Words(t)...))
		}
	}))
}

func (s *structure) onlyMoves(commands line) bool {
	for i, c := range commands {
		moves := false
		switch c := c.(type) {
		case command.Number:
			moves = true
		case command.Value:
			moves = i > 0 && commands[i-1] == word("BF")
		case word:
			moves = slices.Contains([]word{"NX", "BK", "!NX", "!0", "^", `\`, "_", "HERE", "BF"}, c) ||
				c == "OK" && s.visit.open
		case list:
			moves = len(c) > 0 && (c[0] == word("F") || c[0] == word("ORR") && strings.HasPrefix(s.key, "find") ||
				c[0] == word("RETRACE") || c[0] == word("VISIT") && s.inFile())
		}
		if !moves {
			return false
		}
	}
	return true
}

// clickInFile selects what was clicked, and gives the keys to it.
func (s *structure) clickInFile(commands line) {
	if s.host.Engaged() {
		return
	}
	if s.host.Focus(s); s.visit.peek != nil {
		s.Open(s.visit.peek, func() {})
		return
	}
	if s.resting() {
		s.host.Send(s.visit.command())
	}
	s.run("click", commands)
}

// turnPage takes the selection along when the wheel comes near an end of what is laid out of a file.
func (s *structure) turnPage(w *scene.Window) {
	if w != &s.actual || s.visit.peek != nil ||
		((w.Top >= s.height || !w.Beyond(false)) && (w.Top+2*s.height <= len(w.Lines) || !w.Beyond(true))) {
		return
	}
	commands, look := edits.FromTop(w.Numbers(w.Under(min(w.Top+s.height/2, len(w.Lines)-1), 0))), s.look()
	s.host.Query(func(t *pane.Tools) func() {
		session := survey.Session(t)
		if session == nil {
			session = t.Editor.Files.Session()
		}
		session.Glide(t.Machine.List(commands.Words(t)...))
		return look(t)
	})
}

// toForm selects the top-level form that is some forms on. Going back, the start of this one counts.
func (s *structure) toForm(key string, step int) {
	path, to := s.actual.Spot.Path, 2
	if len(path) > 1 && step < 0 {
		to = path[0]
	} else if len(path) > 0 {
		to = path[0] + step
	}
	s.run(key, edits.FromTop([]int{max(1, min(to, s.actual.File))}))
}

// placeInFile returns where a file has the selection, or else the running form of a break.
func placeInFile(t *pane.Tools) *editor.Session {
	if session := survey.Session(t); session != nil {
		return t.Editor.Files.Around(session.Name(), session.Chain().Place())
	}
	source, _ := t.Debugger.Source()
	if len(source.Path) == 0 {
		return t.Editor.Files.Around(source.Name, nil)
	}
	return t.Editor.Files.Around(source.Name, source.Path[len(source.Path)-1])
}

// newDefinition begins one after the top-level form that the selection is in. Outside a file
// it goes to the file first, and where there is none it asks for a name.
func (s *structure) newDefinition() {
	if s.inFile() {
		s.startTyping(survey.Request{Kind: survey.Definition})
		return
	}
	s.visit.begins = true
	s.Open(placeInFile, func() {
		s.visit.begins = false
		s.offer(line{word("E"), list{word("EDITF"), blank}})
	})
}

func (s *structure) fileKeys() []pane.Key {
	inFile := s.selectingInFile
	alone := func() bool { return s.selecting() && !s.inFile() || s.inBreak() }
	retrace := func(n ...command.Argument) func() {
		return func() { s.run("retrace", line{append(list{word("RETRACE")}, n...)}) }
	}
	return []pane.Key{
		{Name: "code", Keys: []string{"esc"}, Scope: pane.EmptyPrompt, Hint: "edit the code",
			When: func() bool { return s.resting() && !s.host.Engaged() }, Do: func() { s.host.Focus(s) },
			Help: "Goes from the prompt to the file that is shown, to edit it by keys (EDITFILE)."},
		{Name: "next-form", Keys: []string{"J"}, When: inFile, Do: func() { s.toForm("next-form", 1) },
			Help: "Selects the next top-level form of the file."},
		{Name: "previous-form", Keys: []string{"K"}, When: inFile, Do: func() { s.toForm("previous-form", -1) },
			Help: "Selects the top-level form that the selection is in, or else the one before."},
		{Name: "retrace", Keys: []string{"-"}, When: inFile, Do: retrace(),
			Help: "Goes back to where the latest jump to a definition started (RETRACE)."},
		{Name: "retrace-forward", Keys: []string{"+"}, When: inFile, Do: retrace(command.Number(-1)),
			Help: "Goes forward again along the jumps (RETRACE)."},
		{Name: "in-file", Keys: []string{"F"}, Hint: "in its file", When: alone,
			Do:   func() { s.Open(placeInFile, func() { s.refuse("This is in no file.") }) },
			Help: "Shows the selection, or the running form, among the rest of its file (EDITFILE)."},
		{Name: "command", Keys: []string{":"}, When: s.selecting, Do: func() { s.host.Offer("", "") },
			Help: "Takes one line of typed edit commands, and comes back to the keys."},
	}
}
