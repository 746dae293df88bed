package survey

import (
	"errors"
	"fmt"
	"strings"

	"lispx/internal/code"
	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/interp/syntax"
	"lispx/prettyprint"
	"lispx/ui/internal/pane"
	"lispx/ui/internal/structure/internal/edits"
)

// Code goes out as text, to the caret, the prompt or a text editor, and comes back.

const (
	longestText = 2 << 20 // that the caret or a text editor is given, in bytes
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

// fits reports whether the text of x would be no longer than about so many bytes.
func fits(m *interp.Machine, x sexp.Value, longest int) bool {
	length := 0
	return eachAtom(x, longest/2, func(v sexp.Value) {
		if length <= longest {
			length += len(m.Text(v, true)) + 1
		}
	}) && length <= longest
}

// tooLong says why x cannot be text of about the given length, if it cannot.
func tooLong(m *interp.Machine, x sexp.Value, longest int) (refusal string) {
	switch {
	case fits(m, x, longest):
		return ""
	case m.Circular(x):
		return "The selection is circular, so it has no text."
	}
	return "The selection is too long for that: select a part of it."
}

// SelectionForText returns the selection, or why it cannot be text of about the given length.
func SelectionForText(t *pane.Tools, longest int) (x sexp.Value, refusal string) {
	return Selection(t), tooLong(t.Machine, Selection(t), longest)
}

// textOf lays out a run with its comments, and with no brackets, since the caret and text
// editors match parentheses.
func textOf(t *pane.Tools, top sexp.Value, run edits.Run) string {
	m := t.Machine
	if brackets, ok := m.Lookup("#RPARS"); ok {
		m.Bind(brackets.Symbol(), sexp.Nil())
		defer m.Unbind()
	}
	o := prettyprint.Options{Width: textColumns}
	for i, list := 0, top; i < len(run.List); i++ {
		list, _ = edits.Follow(list, run.List[i:i+1])
		o.InBackquote = o.InBackquote || code.Head(list) == "BQUOTE"
	}
	list, cells := run.Cells(m, top)
	comments, forms := m.CommentsIn(list), []string{}
	for _, c := range cells {
		form := comments[c].Before + "\n" + prettyprint.Text(m, c.Car(), o) + " " + comments[c].After
		forms = append(forms, strings.TrimSpace(form))
	}
	return strings.Join(forms, "\n")
}

// The text is read as the rest of a list, since only in one can an atom have comments.
const listStart, listEnd = "(NIL\n", "\n)"

// read reads the forms of a text as if they were typed, but a word that is in old keeps its
// case, and a closing parenthesis too many is an error. They follow the first element of
// the list that it returns. Each cell that it makes is given to placed, if that is set.
func read(t *pane.Tools, typed, old string, placed func(c *sexp.Cell, start, end int)) (sexp.Value, error) {
	table := t.Machine.Dialect.Syntax.Table()
	for token := range table.Tokens(typed) {
		if token.Kind == syntax.Stray && !token.Shared {
			return sexp.Nil(), &sexp.ReadError{
				Position: sexp.Position{Offset: token.Start, Line: token.Line},
				Cause:    fmt.Sprintf("%c closes nothing", token.Char),
			}
		}
	}
	start, end := listStart, listEnd
	if !table.Complete(typed) { // the reader is to say what is open
		start, end = "", ""
	}
	reader := t.Assistant.DraftReader(start + typed + end)
	if reader.Fold != nil {
		reader.Fold = folder(t.Machine, old)
	}
	if placed != nil {
		reader.OnElement = func(c *sexp.Cell, from, to int) {
			if from >= len(start) {
				placed(c, from-len(start), min(to-len(start), len(typed)))
			}
		}
	}
	lists, err := reader.ReadAll()
	var faulty *sexp.ReadError
	switch {
	case errors.As(err, &faulty):
		faulty.Cause = strings.TrimSuffix(faulty.Cause, ".")
		faulty.Offset, faulty.Line = max(faulty.Offset-len(start), 0), max(faulty.Line-strings.Count(start, "\n"), 1)
		return sexp.Nil(), faulty
	case err != nil:
		return sexp.Nil(), err
	case start == "" || len(lists) != 1 || !t.Machine.Last(lists[0]).Cdr().IsNil():
		return sexp.Nil(), errors.New("it is not a row of whole elements")
	}
	return lists[0], nil
}

// folder returns what decides whether a typed word takes the dialect's case. It does, unless
// the old code has it as it is spelt, outside its comments, or only that spelling has a meaning.
func folder(m *interp.Machine, old string) func(spelt, folded string) bool {
	words := map[string]bool{}
	scanner := syntax.Scanner{Table: m.Dialect.Syntax.Table(), Cursor: &syntax.Cursor{Text: old}}
	for token := scanner.Scan(); token.Kind != syntax.End; token = scanner.Scan() {
		if token.Kind == syntax.Word && !scanner.InListComment() {
			words[old[token.Start:token.End]] = true
		}
	}
	means := func(name string) bool {
		atom, _ := m.Lookup(name)
		return atom.Symbol() != nil && hasMeaning(m, atom.Symbol())
	}
	return func(spelt, folded string) bool { return !words[spelt] && (!means(spelt) || means(folded)) }
}
