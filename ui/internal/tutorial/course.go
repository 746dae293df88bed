// Package tutorial is a few lessons on the real workspace.
//
// A step never looks at keys. It is done when the workspace has come into some
// state, so any way of getting there counts, on the screen or in the line mode.
package tutorial

import (
	"cmp"
	"fmt"
	"strings"

	"lispx/assistant"
	"lispx/interp/sexp"
	"lispx/ui/internal/pane"
)

// file is where the learner's functions go.
const file = "shapes.lisp"

// A lesson starts from the functions that its source defines.
type lesson struct {
	title, source string
	steps         []step
}

// A step is one thing to do. In its sentences `this` is typed, and {screen.quit}
// stands for the key of that name.
type step struct {
	say   string
	keys  string // is added on the screen
	shown string // stands for say on the screen, if set
	input string // one way to do it
	press string // the keys that do the same on the screen, if it is a step for keys
	done  check
	needs *step // is asked for instead whenever it is not done, as when the editor was left
}

type check func(t *pane.Tools) bool

// A Course is a learner's place in the lessons. It belongs to Lisp's goroutine.
type Course struct {
	lessons      []lesson
	lesson, step int
	earned       bool // the learner came here by doing a step
}

// New returns a course at its start.
func New() *Course { return &Course{lessons: lessons()} }

// Start defines the functions to practise on, and the command LESSON.
func (c *Course) Start(t *pane.Tools) {
	t.Files.Open(file)
	define(t, c.lessons[0].source)
	t.Editor.Files.OpenAt(file)
	command := assistant.Command{
		Name: "LESSON", Args: "[N]", Help: "Starts this lesson of the tutorial afresh, or the Nth.",
	}
	t.Assistant.Define(command, func(args []sexp.Value) {
		n := min(c.lesson+1, len(c.lessons))
		if len(args) > 0 {
			if _, err := fmt.Sscan(t.Machine.Text(args[0], false), &n); err != nil || n < 1 || n > len(c.lessons) {
				sexp.Failf(sexp.ErrIllegalArg, args[0], "the lessons are numbered from 1 to %d", len(c.lessons))
			}
		}
		c.lesson, c.step, c.earned = n-1, 0, false
		define(t, c.lessons[c.lesson].source)
		t.Machine.Reset()
	})
}

func define(t *pane.Tools, source string) {
	m := t.Machine
	for _, def := range m.Elements(read(t, source)) {
		m.Dialect.SetDefinition(m, def.Car().Symbol(), def.Cdr().Car())
		m.Call(m.Intern("ADDTOFILE"), def.Car(), m.NewString(file), m.Intern("FNS"))
	}
}

// A page is what the learner is shown. It is plain data.
type page struct {
	title                    string
	say, shown, input, press string
	earned                   bool
	done, steps              int
}

// advance passes the steps that are done, and returns the one to do now.
func (c *Course) advance(t *pane.Tools) page {
	for c.lesson < len(c.lessons) && c.lessons[c.lesson].steps[c.step].done(t) {
		if c.step, c.earned = c.step+1, true; c.step == len(c.lessons[c.lesson].steps) {
			c.lesson, c.step = c.lesson+1, 0
		}
	}
	p, s := page{title: "Finished", earned: c.earned, done: c.step}, farewell()
	for i, l := range c.lessons {
		if p.steps += len(l.steps); i < c.lesson {
			p.done += len(l.steps)
		} else if i == c.lesson {
			p.title, s = fmt.Sprintf("Lesson %d of %d: %s", i+1, len(c.lessons), l.title), l.steps[c.step]
		}
	}
	for s.needs != nil && !s.needs.done(t) {
		s = *s.needs
	}
	p.say, p.shown, p.input, p.press = s.say, cmp.Or(s.shown, s.say)+" "+s.keys, s.input, s.press
	return p
}

// Lines returns a function for the line mode, to be called whenever Lisp waits. It
// returns the step to do, if that has changed.
func (c *Course) Lines(t *pane.Tools) func() string {
	var shown page
	return func() string {
		p := c.advance(t)
		if p == shown {
			return ""
		}
		shown = p
		var b strings.Builder
		fmt.Fprintf(&b, "\n%s\n", p.title)
		for _, row := range sentences(p.say, nil).Wrap(max(t.Machine.Terminal.Width, 40) - 2) {
			fmt.Fprintf(&b, "  %s\n", strings.TrimSpace(row.String()))
		}
		if p.input != "" {
			fmt.Fprintf(&b, "  Try: %s\n", p.input)
		}
		return b.String()
	}
}
