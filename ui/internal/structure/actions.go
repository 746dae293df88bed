package structure

import (
	"cmp"
	"fmt"

	"lispx/interp/sexp"
	"lispx/ui/internal/command"
	"lispx/ui/internal/pane"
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
		case s.actual.AtLastHit(forward):
			s.run(key, edits.FromTop(nil).Then(find...))
		default:
			s.run(key, find)
		}
	}
}

func retype(s *structure, key string) {
	s.withText(longestOffer, command.Text, func(typed string) {
		offers(edits.Put(word(":"), command.Blank(typed)))(s, key)
	})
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

// editOutside opens the selection as text, or the draft that was last made of it.
func editOutside(s *structure, _ string) { s.withText(survey.LongestText, survey.AsFile, s.editDraft) }

func (s *structure) editDraft(original string) {
	s.host.Edit(cmp.Or(s.drafts[original], original), func(edited string) {
		s.drafts[original] = edited
		s.host.Query(func(t *pane.Tools) func() {
			var commands line
			var err error
			if raised := sexp.Try(func() { commands, err = readBack(t, edited) }); raised != nil {
				err = raised
			}
			return func() { s.conclude(original, commands, err) }
		})
	})
}

// readBack returns the commands that make the selection what a text says.
func readBack(t *pane.Tools, edited string) (line, error) {
	chain, forms, err := survey.ReadSelection(t, edited)
	if err != nil {
		return nil, err
	}
	return edits.Rewrite(t.Machine, chain, forms)
}

func (s *structure) conclude(original string, commands line, err error) {
	drop := func() { delete(s.drafts, original) }
	if err != nil {
		s.host.Choose(fmt.Sprintf("The text does not read: %v.", err),
			pane.Choice{Key: 'e', Label: "edit it again", Do: func() { s.editDraft(original) }},
			pane.Choice{Key: 'k', Label: "keep it for later"},
			pane.Choice{Key: 'd', Label: "drop it", Risky: true, Do: drop})
	} else if drop(); commands == nil {
		s.refuse("The text is as it was, so nothing is changed.")
	} else {
		s.run("text", commands)
	}
}
