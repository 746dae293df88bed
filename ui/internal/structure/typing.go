package structure

import (
	"errors"
	"slices"

	"lispx/interp/sexp"
	"lispx/ui/internal/pane"
	"lispx/ui/internal/structure/internal/caret"
	"lispx/ui/internal/structure/internal/survey"
	"lispx/ui/internal/text"
)

// A typing is one run of typing in place. The code around the caret is a draft, which each
// key changes here and a query then lays out and reviews. Lisp's cells stay as they are
// until the draft is delivered, as one command.
type typing struct {
	s       *structure
	request survey.Request
	site    survey.Site
	focus   []int // the element that typing began at, among the site's

	draft   caret.Draft
	review  *survey.Review // of the draft, or of a slightly older one
	version int            // of the draft
	clean   string         // the text that asks for no change
	refused string         // the latest text that could not be delivered
	reason  string         // and why
	past    []caret.Draft  // for undoing
	script  []stroke       // for repeating
	menu    menu
	shown   sight
	column  int // that the caret aims for from line to line, or negative
}

// A stroke is what one key does to a draft. It reports whether it could.
type stroke func(*caret.Draft) bool

func (s *structure) startTyping(r survey.Request) { s.openCaret(r, nil, func(*typing) {}) }

// openCaret begins typing, goes through a script, and once that shows calls then.
func (s *structure) openCaret(r survey.Request, script []stroke, then func(*typing)) {
	r.InFile = s.inFile()
	width, cut := s.width, s.shelf.cut
	s.host.Query(func(t *pane.Tools) func() {
		site, draft, focus, refusal := survey.Open(t, r)
		if refusal != "" {
			return func() { s.refuse(refusal) }
		}
		y := &typing{s: s, request: r, site: site, focus: focus, clean: draft.Text, script: script, column: -1}
		draft.Cut = cut
		for _, do := range script {
			survey.Lay(t, &draft, width)
			do(&draft)
		}
		y.draft = draft
		return func() {
			if s.typing, s.several = y, 0; script == nil && s.shelf.resume(site, &y.draft) {
				s.host.Notice(text.New(text.Faint, "This is the text that was kept from before."))
			}
			y.refresh(false)
			s.host.Query(func(*pane.Tools) func() { return func() { then(y) } })
		}
	})
}

// press makes a change or a move, which can then be undone and repeated.
func (y *typing) press(do stroke) {
	before := y.draft
	if !do(&y.draft) {
		y.draft = before
		y.s.refuse("That has no place here.")
		return
	}
	// A word is undone as one.
	inWord := y.menu.open && y.draft.Word() < y.draft.At && y.draft.Word() == before.Word()
	if y.draft.Text != before.Text && !inWord {
		y.past = append(y.past, before)
	}
	y.script, y.column, y.menu = append(y.script, do), -1, menu{}
	y.refresh(false)
}

func (y *typing) undo() {
	if last := len(y.past) - 1; last >= 0 {
		restored := y.past[last]
		y.past = y.past[:last]
		y.draft, y.menu, y.script = restored, menu{}, nil
		y.refresh(false)
	}
}

func (y *typing) changed() bool { return !caret.Same(y.draft.Table, y.draft.Text, y.clean) }

// refresh has the draft laid out and reviewed, and noted for recovery. If Lisp has run
// meanwhile, it first makes sure that the code is still what the draft was made of.
func (y *typing) refresh(lispHasRun bool) {
	if y.s.typing != y {
		return
	}
	y.version++
	if y.isOnPage() {
		y.draft.Left = y.place().left
	}
	site, draft, width, version, record := y.site, y.draft, y.s.width, y.version, y.s.shelf.record(y)
	y.s.host.Query(func(t *pane.Tools) func() {
		if lispHasRun && !site.Stands(t) {
			return y.shelve
		}
		if t.Files.SetDraft(record); survey.Session(t) == nil { // the file only rests
			return nil
		}
		review := site.Review(t, draft, width)
		return func() {
			if y.version == version {
				y.draft, y.review = review.Draft, review
			}
		}
	})
}

// close ends the typing, and leaves the code as it is.
func (y *typing) close() {
	if s := y.s; s.typing == y {
		s.typing, s.shelf.cut = nil, y.draft.Cut
		s.shelf.save(s.host)
	}
}

// shelve closes, and keeps what was typed for when typing next begins on the same code.
func (y *typing) shelve() {
	if y.s.typing == y && y.changed() {
		y.s.shelf.put(y.kept())
		y.draft.Cut = y.draft.Text
		y.s.refuse("What was typed is kept: type in the same code again, or paste it at a caret with " +
			y.s.host.KeyFor("structure.caret-paste") + ".")
	}
	y.close()
}

// finish ends the typing with what was typed. Text that does not read stays, and the
// second time the user may put it aside.
func (y *typing) finish() {
	if y.refused == y.draft.Text && y.changed() {
		y.s.askAbout(y.reason, nil, y.shelve, y.close)
		return
	}
	y.deliver(func(survey.Change) { y.close() })
}

// deliver sends the command that makes the code what the draft says, and calls done.
func (y *typing) deliver(done func(survey.Change)) {
	s, site, typed, path := y.s, y.site, y.draft.Text, y.selection()
	if !y.changed() && y.request.How != caret.Within {
		done(survey.Change{Count: site.Count})
		return
	}
	s.conclude(site, typed, path, func(change survey.Change, err error) {
		var faulty *sexp.ReadError
		switch request, script := y.request, y.script; {
		case errors.As(err, &faulty):
			y.refused, y.reason = typed, faulty.Cause
		case err != nil:
			y.refused, y.reason = typed, err.Error()
		default:
			if script != nil && !change.Command.IsNil() {
				s.again = func() { s.openCaret(s.requestLike(request), script, (*typing).finish) }
			}
			s.apply("typing", change)
			done(change)
		}
	})
}

// selection returns the element to select afterwards: the one at the caret, or all of
// the new one that the caret is in.
func (y *typing) selection() []int {
	path, n := y.draft.Path(), len(y.focus)
	if y.request.How != caret.Within && len(path) > n && slices.Equal(path[:n-1], y.focus[:n-1]) {
		return path[:n]
	}
	return path
}

// Drafting implements pane.Drafter.
func (s *structure) Drafting() bool { return s.typing != nil || s.labels != nil }

// Type implements pane.Typist.
func (s *structure) Type(typed string) {
	if s.labels != nil {
		s.labels.choose(typed)
		return
	}
	s.typing.press(func(d *caret.Draft) bool { return d.Type(typed) })
	s.typing.menu.open = true
}

// Deliver implements pane.Drafter. The caret stays, so that typing can go on after a save.
func (s *structure) Deliver() bool {
	y := s.typing
	if s.labels = nil; y == nil || !y.changed() || y.refused == y.draft.Text {
		return false
	}
	y.refused, y.reason = y.draft.Text, "it took too long" // unless the query says otherwise
	y.deliver(func(change survey.Change) {
		site := y.site
		y.clean, y.refused, y.script = y.draft.Text, "", nil
		s.host.Query(func(t *pane.Tools) func() {
			site = site.Renewed(t, change.Count)
			return func() {
				y.site = site
				y.refresh(false)
			}
		})
	})
	return true
}
