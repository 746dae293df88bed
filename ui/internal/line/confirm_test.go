package line

import (
	"io"
	"strings"
	"testing"

	"lispx/interp"
	"lispx/ui/internal/pane"
)

func TestOnlyYesOrNoAnswersBehindAPipe(t *testing.T) {
	for input, want := range map[string]struct {
		answer interp.Answer
		next   string
	}{
		"Y\n(A)\n":      {interp.Yes, "(A)"},
		" no \n(A)\n":   {interp.No, "(A)"},
		"no-such\nY\n":  {interp.Unanswered, "no-such"},
		"YOUNG(1)\nY\n": {interp.Unanswered, "YOUNG(1)"},
		"":              {interp.Unanswered, ""},
	} {
		m := interp.New(interp.Interlisp(), nil)
		c := New(&pane.Tools{Machine: m}, strings.NewReader(input), io.Discard, Options{})
		m.Terminal.Console = c
		answer := m.Terminal.Confirm("Overwrite it?", interp.Yes)
		if next, _ := c.ReadLine(""); answer != want.answer || next != want.next {
			t.Errorf("%q gave the answer %d and then the line %q", input, answer, next)
		}
	}
}
