package filespane

import (
	"cmp"
	"strings"

	"lispx/ui/internal/help"
	"lispx/ui/internal/pane"
	"lispx/ui/internal/text"
)

// A nameQuestion asks for the name of a file, in place of the prompt.
type nameQuestion struct {
	host     pane.Host
	question string
	name     pane.Field
	answer   func(name string)
}

func (q *nameQuestion) ask(question string, answer func(name string)) {
	q.question, q.name.Text, q.answer = question, "", answer
	q.host.Focus(q)
	q.host.Notice(text.New(text.Faint, "Type the name of a file, old or new."))
}

func (q *nameQuestion) Status() pane.Status {
	return pane.Status{Name: "Filename", Place: pane.Question, Showing: q.answer != nil}
}

func (*nameQuestion) Look(int) pane.Query { return nil }
func (*nameQuestion) Click(int, int)      {}
func (*nameQuestion) Scroll(int)          {}
func (q *nameQuestion) Type(s string)     { q.name.Type(s) }

func (q *nameQuestion) View(width, _ int, _ bool) []text.Line {
	return q.name.Line(q.question + " ").Wrap(width)
}

func (q *nameQuestion) Keys() []pane.Key {
	return append(q.name.Keys(nil, func() {}),
		pane.Key{
			Name: "answer", Keys: []string{"enter", "ctrl+j"}, Hint: "done",
			Help: "Takes the name that is typed.", Do: q.enter,
		},
		pane.Key{
			Name: "complete", Keys: []string{"tab"}, Hint: "complete",
			Help: "Completes the name of a file or a folder.", Do: q.complete,
		})
}

func (q *nameQuestion) enter() {
	if name := strings.TrimSpace(q.name.Text); name != "" {
		q.answer(name)
		q.answer = nil
	}
}

func (q *nameQuestion) complete() {
	paths := help.FileCompletions(q.name.Text)
	if common := help.CommonStart(paths); len(common) >= len(q.name.Text) {
		q.name.Text = common
	}
	if len(paths) != 1 {
		q.host.Notice(text.New(text.Faint, cmp.Or(strings.Join(paths, "  "), "No file starts like that.")))
	}
}
