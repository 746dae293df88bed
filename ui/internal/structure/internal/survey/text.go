package survey

import (
	"errors"
	"fmt"
	"strings"

	"lispx/editor"
	"lispx/interp/sexp"
	"lispx/prettyprint"
	"lispx/ui/internal/command"
	"lispx/ui/internal/pane"
)

// The selection goes out as text, to the prompt or to a text editor, and comes back.

const (
	// LongestText is the most that a text editor is given, in bytes.
	LongestText = 2 << 20
	textColumns = 80
)

// eachAtom is eachCell for the atoms in x.
func eachAtom(x sexp.Value, most int, visit func(sexp.Value)) bool {
	if !x.IsCell() {
		visit(x)
	}
	return eachCell(x, most, func(cell *sexp.Cell) {
		for _, v := range []sexp.Value{cell.Car(), cell.Cdr()} {
			if !v.IsCell() && !v.IsNil() {
				visit(v)
			}
		}
	})
}

// SelectionForText returns the selection, or why it cannot be text of about the given length.
func SelectionForText(t *pane.Tools, longest int) (x sexp.Value, refusal string) {
	m, x, length := t.Machine, Selection(t), 0
	whole := eachAtom(x, longest, func(v sexp.Value) {
		if length <= longest {
			length += len(m.Text(v, true)) + 1
		}
	})
	switch {
	case whole && length <= longest:
		return x, ""
	case m.Circular(x):
		return x, "The selection is circular, so it has no text."
	}
	return x, "The selection is too long for that: select a part of it."
}

// AsFile lays out x for a text editor, which matches parentheses and knows no brackets.
func AsFile(t *pane.Tools, x sexp.Value) string {
	m := t.Machine
	if brackets, ok := m.Lookup("#RPARS"); ok {
		m.Bind(brackets.Symbol(), sexp.Nil())
		defer m.Unbind()
	}
	return prettyprint.Text(m, x, prettyprint.Options{Width: textColumns, InBackquote: command.InBackquote(t)}) + "\n"
}

// ReadSelection reads a text that is to replace the selection, whose chain it returns too.
func ReadSelection(t *pane.Tools, edited string) (*editor.Chain, []sexp.Value, error) {
	session := Session(t)
	if session == nil {
		return nil, nil, errors.New("the editor has been left")
	}
	forms, err := readText(t, edited, Selection(t))
	return session.Chain(), forms, err
}

// readText reads forms as if they were typed, but a word that is in old keeps its
// case, and a closing parenthesis too many is an error.
func readText(t *pane.Tools, edited string, old sexp.Value) (forms []sexp.Value, err error) {
	reader := t.Assistant.DraftReader(edited)
	if asTyped := reader.Fold; asTyped != nil {
		words := map[string]bool{}
		eachAtom(old, LongestText, func(v sexp.Value) {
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
