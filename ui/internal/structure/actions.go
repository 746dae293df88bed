package structure

import (
	"cmp"
	"fmt"
	"slices"

	"lispx/interp/sexp"
	"lispx/ui/internal/command"
	"lispx/ui/internal/pane"
	"lispx/ui/internal/structure/internal/caret"
	"lispx/ui/internal/structure/internal/edits"
	"lispx/ui/internal/structure/internal/survey"
)

// These are the actions that are more than an edit of the spot.

// longestOffer is the most text that a key puts in the prompt, in bytes.
const longestOffer = 2000

// goesDown selects the first element to start some pages and lines further down, or up.
func goesDown(pages, lines int) action {
	return func(s *structure, key string) {
		if path, ok := s.actual.Below(pages*max(s.height-1, 1) + lines); ok {
			s.run(key, edits.FromTop(path))
		}
	}
}

// findsAgain looks for the latest pattern, and starts over where there are no more.
func findsAgain(forward bool) action {
	return func(s *structure, key string) {
		find := line{word("BF"), s.sought}
		if forward {
			find = line{list{word("F"), s.sought, word("N")}}
		}
		switch {
		case s.sought == nil:
			s.offer(line{word("F"), blank})
		case s.actual.Beyond(forward): // the last hit may be off the page
			s.run(key, line{list{word("ORR"), list(find), list(edits.FromTop(nil).Then(find...))}})
		case s.actual.AtLastHit(forward):
			s.run(key, edits.FromTop(nil).Then(find...))
		default:
			s.run(key, find)
		}
	}
}

func find(s *structure, _ string) { s.offer(line{word("F"), blank}) }

func repeat(s *structure, _ string) {
	if s.again == nil {
		s.refuse("There is no change to repeat.")
	} else {
		s.again()
	}
}

func rename(s *structure, _ string) {
	s.withText(longestOffer, command.Text, func(typed string) {
		back := command.Numbers(s.actual.Spot.Path...)
		s.offer(line{word("^"), list{word("R"), command.Blank(typed + " ")}}.Then(back...))
	})
}

// withText calls use with the selection as print gives it, unless that would be too long.
func (s *structure) withText(longest int, print func(*pane.Tools, sexp.Value) string, use func(string)) {
	s.host.Query(func(t *pane.Tools) func() {
		x, refusal := survey.SelectionForText(t, longest)
		if refusal != "" {
			return func() { s.refuse(refusal) }
		}
		printed := print(t, x)
		return func() { use(printed) }
	})
}

// visitDefinition goes to one. In a file, one that is missing is begun after the form that calls it.
func visitDefinition(s *structure, key string) {
	inFile := s.inFile()
	s.host.Query(func(t *pane.Tools) func() {
		if inFile && survey.CallsUndefined(t) {
			return func() { s.startTyping(survey.Request{Kind: survey.Callee}) }
		}
		return func() { s.run(key, line{list{word("VISIT")}}) }
	})
}

// refolds makes a key that changes what is folded. That is no command, since it
// changes only the view.
func refolds(change func(*survey.Surveyor, *pane.Tools)) action {
	return func(s *structure, _ string) {
		surveyor, look := s.surveyor, s.look()
		s.host.Query(func(t *pane.Tools) func() {
			change(surveyor, t)
			return look(t)
		})
	}
}

// editOutside opens the selection as text, or the text that was kept of it.
func editOutside(s *structure, _ string) {
	r := s.requestLike(survey.Request{How: caret.Within, Kind: survey.Alone, InFile: s.inFile()})
	s.host.Query(func(t *pane.Tools) func() {
		site, _, _, refusal := survey.Open(t, r)
		if refusal != "" {
			return func() { s.refuse(refusal) }
		}
		return func() {
			k, _ := s.shelf.take(site.Original, func(kept) bool { return true })
			s.editText(site, cmp.Or(k.Text, site.Original+"\n"))
		}
	})
}

func (s *structure) editText(site survey.Site, content string) {
	s.host.Edit(content, func(edited string) {
		s.shelf.put(kept{Where: site.Name, Original: site.Original, Text: edited})
		s.shelf.save(s.host)
		drop := func() {
			s.shelf.take(site.Original, func(kept) bool { return true })
			s.shelf.save(s.host)
		}
		s.conclude(site, edited, []int{1}, func(change survey.Change, err error) {
			if err != nil {
				s.askAbout(err.Error(), func() { drop(); s.editText(site, edited) }, nil, drop)
			} else if drop(); change.Command.IsNil() {
				s.refuse("The text is as it was, so nothing is changed.")
			} else {
				s.apply("text", change)
			}
		})
	})
}

// conclude works out what a text makes of a site.
func (s *structure) conclude(site survey.Site, typed string, path []int, done func(survey.Change, error)) {
	s.host.Query(func(t *pane.Tools) func() {
		var change survey.Change
		var err error
		if raised := sexp.Try(func() { change, err = site.Conclude(t, typed, path) }); raised != nil {
			err = raised
		}
		return func() { done(change, err) }
	})
}

// apply runs the command of a change, or if there is none goes to what it selects.
func (s *structure) apply(key string, change survey.Change) {
	if !change.Command.IsNil() {
		s.run(key, line{command.Long(change.Command)})
	} else if !slices.Equal(change.Path, s.actual.Spot.Path) {
		s.run(key, edits.FromTop(change.Path))
	}
}

// askAbout asks what is to become of a text that does not read.
func (s *structure) askAbout(reason string, edit, keep, drop func()) {
	s.host.Choose(fmt.Sprintf("The text does not read: %s.", reason),
		pane.Choice{Key: 'e', Label: "edit it again", Do: edit},
		pane.Choice{Key: 'k', Label: "keep it for later", Do: keep},
		pane.Choice{Key: 'd', Label: "drop it", Risky: true, Do: drop})
}
