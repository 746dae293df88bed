package structure

import (
	"cmp"
	"slices"

	"lispx/ui/internal/structure/internal/caret"
	"lispx/ui/internal/structure/internal/edits"
	"lispx/ui/internal/structure/internal/survey"
)

// opens makes a key that opens the caret by the selection.
func opens(how caret.Opening, kind survey.Kind) action {
	return func(s *structure, _ string) { s.startTyping(s.requestLike(survey.Request{How: how, Kind: kind})) }
}

// requestLike returns a request of the same kind for the present selection.
func (s *structure) requestLike(r survey.Request) survey.Request {
	at := s.actual.Spot
	r.Path, r.More = s.selectedRun()
	switch {
	case r.Kind == survey.AtEnd:
		r.Path, r.More = at.Path[:len(at.Path):len(at.Path)], 0
		if s.several != 0 {
			r.Path = r.Path[:len(r.Path)-1]
		} else if !at.Ending {
			r.Path = r.Path[: len(r.Path)-at.Target.Out : len(r.Path)-at.Target.Out]
		}
		for i := 0; i < at.Target.In && s.several == 0; i++ {
			r.Path = append(r.Path, 2)
		}
	case at.Ending && r.Kind == survey.Plain:
		r.Kind = survey.Ending
	case !at.Ending && r.Kind == survey.Ending:
		r.Kind = survey.Plain
	}
	return r
}

func atCaret(do func(*typing)) action { return func(s *structure, _ string) { do(s.typing) } }

func strikes(do stroke) action { return atCaret(func(y *typing) { y.press(do) }) }

// A reach is a place as seen from the caret, backwards or forwards by the sign of its step.
type reach func(d *caret.Draft, step int) int

func movesTo(where reach, step int) action {
	return strikes(func(d *caret.Draft) bool {
		d.MoveTo(where(d, step))
		return true
	})
}

func cutsTo(where reach, step int) action {
	return strikes(func(d *caret.Draft) bool {
		if at := where(d, step); !d.CutTo(at) && at != d.At {
			d.MoveTo(d.Beside(step)) // over the parenthesis that was in the way
		}
		return true
	})
}

func erases(step int) action {
	return strikes(func(d *caret.Draft) bool {
		d.Erase(step)
		return true
	})
}

func textEnd(d *caret.Draft, step int) int { return min(max(step, 0), 1) * len(d.Text) }

func caretKeys() []key {
	type draft = caret.Draft
	lines := func(pages, n int) action {
		return atCaret(func(y *typing) { y.moveDown(pages*max(y.s.height-1, 1) + n) })
	}
	keys := []key{
		{"complete", "complete", "tab", atCaret(func(y *typing) { y.complete(1) }),
			"Completes the name at the caret; again for the next."},
		{"done", "done", "esc ctrl+g", atCaret((*typing).finish), "Ends the typing, and keeps what was typed."},
		{"slurp", "slurp", "shift+right alt+ctrl+right alt+)", strikes((*draft).Slurp),
			"Takes what follows the caret's list into it."},
		{"barf", "barf", "shift+left alt+ctrl+left alt+}", strikes((*draft).Barf),
			"Puts the last element of the caret's list out after it."},
		{"cut-right", "cut", "ctrl+k", cutsTo((*draft).LineEnd, 1), "Cuts the elements up to the end of the line."},
		{"paste", "paste", "ctrl+y", strikes((*draft).Paste), "Inserts what the caret cut last."},
		{"undo", "undo", "ctrl+_", atCaret((*typing).undo), "Takes back the last change to the text."},
		{"enter", "", "enter ctrl+j", atCaret((*typing).enter),
			"Ends the typing, or in a list that it has opened ends an element."},
		{"complete-back", "", "shift+tab", atCaret(func(y *typing) { y.complete(-1) }),
			"Goes back to the previous completion."},
		{"left", "", "left ctrl+b", movesTo((*draft).Beside, -1), "Goes back a character."},
		{"right", "", "right ctrl+f", movesTo((*draft).Beside, 1), "Goes forward a character."},
		{"up", "", "up ctrl+p", lines(0, -1), "Goes up a line."},
		{"down", "", "down ctrl+n", lines(0, 1), "Goes down a line."},
		{"page-up", "", "pgup", lines(-1, 0), "Goes up a page."},
		{"page-down", "", "pgdown", lines(1, 0), "Goes down a page."},
		{"word-left", "", "ctrl+left alt+b alt+left", movesTo((*draft).WordAway, -1), "Goes back a word."},
		{"word-right", "", "ctrl+right alt+f alt+right", movesTo((*draft).WordAway, 1), "Goes forward a word."},
		{"line-start", "", "home ctrl+a", movesTo((*draft).LineEnd, -1), "Goes to the start of the line."},
		{"line-end", "", "end ctrl+e", movesTo((*draft).LineEnd, 1), "Goes to the end of the line."},
		{"text-start", "", "ctrl+home alt+<", movesTo(textEnd, -1), "Goes to the start of the definition."},
		{"text-end", "", "ctrl+end alt+>", movesTo(textEnd, 1), "Goes to the end of the definition."},
		{"erase", "", "backspace ctrl+h", erases(-1), "Deletes the character before the caret, or an empty pair."},
		{"delete", "", "delete ctrl+d", erases(1), "Deletes the character after the caret, or an empty pair."},
		{"cut-word-left", "", "ctrl+w alt+backspace", cutsTo((*draft).WordAway, -1),
			"Cuts the word or the list before the caret."},
		{"cut-word-right", "", "alt+d", cutsTo((*draft).WordAway, 1), "Cuts the word or the list after the caret."},
		{"cut-left", "", "ctrl+u", cutsTo((*draft).LineEnd, -1), "Cuts the elements back to the start of the line."},
		{"splice", "", "alt+s", strikes((*draft).Splice), "Removes the parentheses around the caret."},
		{"raise", "", "alt+r", strikes((*draft).Raise), "Puts the element at the caret in place of its list."},
		{"wrap", "", "alt+(", strikes((*draft).Wrap), "Puts parentheses around the element at the caret."},
		{"swap", "", "ctrl+t alt+ctrl+t", strikes((*draft).Swap), "Swaps the element at the caret with the next."},
		{"split", "", "alt+S", strikes((*draft).Split), "Makes two lists of the caret's."},
		{"join", "", "alt+J", strikes((*draft).Join), "Makes one list of the two that the caret is between."},
	}
	for i := range keys {
		keys[i].name = "caret-" + keys[i].name
	}
	return keys
}

func (y *typing) enter() {
	if trial := y.draft; trial.Enter() {
		y.press((*caret.Draft).Enter)
	} else {
		y.finish()
	}
}

// moveDown keeps to the column that the caret had before it first went up or down. From
// the first or the last line of the draft it goes to its end, and from there on into the neighbour.
func (y *typing) moveDown(lines int) {
	width, column := y.s.width, y.column
	if y.draft.At == textEnd(&y.draft, lines) {
		y.crossOver(lines)
		return
	}
	if column < 0 {
		_, column = y.draft.Spot(y.draft.Rows(width))
	}
	y.press(func(d *caret.Draft) bool {
		rows := d.Rows(width)
		row, _ := d.Spot(rows)
		to := row + lines
		for step := cmp.Compare(lines, 0); 0 <= to && to < len(rows) && rows[to].Start == rows[to].End; {
			to += step
		}
		if to < 0 || to >= len(rows) {
			d.MoveTo(textEnd(d, lines))
		} else {
			d.MoveTo(d.Under(rows[to], column))
		}
		return true
	})
	y.column = column
}

// crossOver ends the typing, and opens the caret in the element before the draft or after it.
func (y *typing) crossOver(direction int) {
	s, site := y.s, y.site
	neighbour := func(count int) int {
		if direction < 0 {
			return 0
		}
		return count + 1
	}
	if _, found := nodeAt(s.actual.Page, site.Path([]int{neighbour(site.Count)})); site.First == 0 || !found ||
		site.InFile && slices.Equal(site.Path([]int{neighbour(site.Count)}), []int{1}) {
		return
	}
	y.deliver(func(change survey.Change) {
		path := site.Path([]int{neighbour(change.Count)})
		y.close()
		s.send(edits.FromTop(path))
		s.openCaret(survey.Request{How: caret.Within, Path: path}, nil, func(next *typing) {
			next.draft.MoveTo(textEnd(&next.draft, -direction))
			next.refresh(false)
		})
	})
}

// A menu is the completions under the caret.
type menu struct {
	open   bool          // the latest key typed text
	names  []survey.Name // once Tab has put one in; until then they are the review's
	chosen int
}

func (y *typing) complete(step int) {
	m := y.menu
	switch {
	case m.names != nil:
		m.chosen = (m.chosen + step + len(m.names)) % len(m.names)
	case y.draft.Naming:
		y.press(func(d *caret.Draft) bool { return d.Type(" ") })
		return
	case y.review == nil || len(y.review.Names) == 0:
		y.s.refuse("No name starts like that.")
		return
	default:
		m = menu{open: true, names: y.review.Names}
	}
	name := m.names[m.chosen].Text
	y.press(func(d *caret.Draft) bool { return d.Complete(name) })
	y.menu = m
}
