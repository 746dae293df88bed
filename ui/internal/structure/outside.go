package structure

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"lispx/interp/sexp"
	"lispx/prettyprint"
	"lispx/ui/internal/command"
	"lispx/ui/internal/pane"
)

const (
	longestText = 2 << 20 // in bytes
	textColumns = 80
)

// editOutside opens the selection as text, or the draft that was last made of it.
func (s *structure) editOutside() { s.withText(longestText, asFile, s.editDraft) }

// asFile lays out x for a text editor, which matches parentheses and knows no brackets.
func asFile(t *pane.Tools, x sexp.Value) string {
	m := t.Machine
	if brackets, ok := m.Lookup("#RPARS"); ok {
		m.Bind(brackets.Symbol(), sexp.Nil())
		defer m.Unbind()
	}
	return prettyprint.Text(m, x, prettyprint.Options{Width: textColumns}) + "\n"
}

func (s *structure) editDraft(original string) {
	s.host.Edit(cmp.Or(s.drafts[original], original), func(edited string) {
		s.drafts[original] = edited
		s.host.Query(func(t *pane.Tools) func() {
			var command string
			var err error
			if raised := sexp.Try(func() { command, err = readBack(t, edited) }); raised != nil {
				err = raised
			}
			return func() { s.conclude(original, command, err) }
		})
	})
}

func (s *structure) conclude(original, command string, err error) {
	drop := func() { delete(s.drafts, original) }
	if err != nil {
		s.host.Choose(fmt.Sprintf("The text does not read: %v.", err),
			pane.Choice{Key: 'e', Label: "edit it again", Do: func() { s.editDraft(original) }},
			pane.Choice{Key: 'k', Label: "keep it for later"},
			pane.Choice{Key: 'd', Label: "drop it", Risky: true, Do: drop})
		return
	}
	if drop(); command == "" {
		s.refuse("The text is as it was, so nothing is changed.")
	} else {
		s.run("text", command)
	}
}

// readBack returns the command that makes the selection what a text says, or "" if
// it is that already.
func readBack(t *pane.Tools, edited string) (string, error) {
	m, session := t.Machine, session(t)
	if session == nil {
		return "", errors.New("the editor has been left")
	}
	old := selected(session.Chain())
	forms, err := readText(t, edited, old)
	if err != nil {
		return "", err
	}
	p := patch{m: m}
	switch chain := session.Chain(); {
	case len(forms) == 0:
		return "", errors.New("it is empty")
	case len(forms) == 1 && p.alike(old, forms[0], 0):
		return "", nil
	case len(forms) == 1 && p.canMend(old, forms[0]):
		if chain.IsTail() {
			p.add(sexp.Int(1))
		}
		p.mend(old, forms[0], 0)
	case chain.Higher() == nil:
		return "", errors.New("the whole expression must stay one list")
	default:
		p.add(m.Cons(m.Intern(":"), m.List(forms...)))
	}
	return command.Text(t, p.command()), nil
}

// readText reads forms as if they were typed, but a word that is in old keeps its
// case, and a closing parenthesis too many is an error.
func readText(t *pane.Tools, edited string, old sexp.Value) (forms []sexp.Value, err error) {
	reader := t.Assistant.DraftReader(edited)
	if asTyped := reader.Fold; asTyped != nil {
		words := map[string]bool{}
		eachAtom(old, longestText, func(v sexp.Value) {
			if v.Symbol() != nil {
				words[v.Symbol().Name()] = true
			}
		})
		reader.Fold = func(spelt, folded string) bool { return !words[spelt] && asTyped(spelt, folded) }
	}
	for {
		form, closer, err := reader.ReadOrClose()
		var faulty *sexp.ReadError
		switch {
		case errors.As(err, &faulty):
			return nil, fmt.Errorf("line %d: %s", faulty.Line, strings.TrimSuffix(faulty.Cause, "."))
		case err != nil:
			return forms, nil
		case closer != 0:
			return nil, fmt.Errorf("line %d: %c closes nothing", reader.Position().Line, closer)
		}
		forms = append(forms, form)
	}
}
