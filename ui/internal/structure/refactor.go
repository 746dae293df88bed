package structure

import (
	"lispx/internal/kinds"
	"lispx/interp/sexp"
	"lispx/ui/internal/command"
	"lispx/ui/internal/pane"
	"lispx/ui/internal/structure/internal/survey"
)

func refactorings() []key {
	return []key{
		{"rename-everywhere", "rename", "=", proposes(list{word("RENAME"), blank}),
			"Renames what the selected name stands for, wherever it is used (RENAME)."},
		{"refactor", "refactor", ",", refactorMenu,
			"Offers to rename, extract a function or a variable, inline, change arguments or replace everywhere."},
	}
}

// proposes puts a command in the prompt. Unlike offers, it has a preview before anything is typed.
func proposes(commands ...command.Argument) action {
	return func(s *structure, _ string) {
		s.host.Query(func(t *pane.Tools) func() {
			before, after := line(commands).Around(t)
			return func() { s.host.Offer(before, after) }
		})
	}
}

func refactorMenu(s *structure, key string) {
	choice := func(letter rune, label string, do action) pane.Choice {
		return pane.Choice{Key: letter, Label: label, Do: func() { do(s, key) }}
	}
	s.host.Choose("Refactor:",
		choice('r', "rename", proposes(list{word("RENAME"), blank})),
		choice('f', "function", proposes(list{word("EXTRACTFN"), blank})),
		choice('v', "variable", proposes(list{word("EXTRACTVAR"), blank})),
		choice('i', "inline", proposes(word("INLINE"))),
		choice('a', "arguments", changeArguments),
		choice('s', "replace all", replaceAll))
}

// changeArguments offers the parameters of the function that the selection calls or names, or else of this one.
func changeArguments(s *structure, key string) {
	s.host.Query(func(t *pane.Tools) func() {
		x, session := survey.Selection(t), survey.Session(t)
		if session == nil {
			return nil
		}
		for _, name := range []sexp.Value{x, x.Car(), session.Name()} {
			if name.Symbol() == nil {
				continue
			}
			if def, ok := (kinds.Key{Name: name.Symbol()}).Root(t.Machine); ok {
				var parameters list
				for c := range def.Nth(1).Laps() {
					parameters = append(parameters, command.Value(c.Car()))
				}
				do := proposes(list{word("CHANGEARGS"), command.Value(name), append(parameters, blank)})
				return func() { do(s, key) }
			}
		}
		return func() { s.refuse("There is no function here.") }
	})
}

func replaceAll(s *structure, key string) {
	s.withText(longestOffer, command.Text, func(typed string) {
		proposes(list{word("REPLACEALL"), command.Blank(typed + " ")})(s, key)
	})
}
