package line

import (
	"os"
	"strings"
	"unicode"

	"lispx/interp"
	"lispx/ui/internal/tty"
)

// typeAhead is input that met a question and was meant for after it.
type typeAhead struct {
	lines []string
	begun string // the start of the line after those
}

// add takes in raw typing. Backspace still erases, and other control keys are dropped.
func (a *typeAhead) add(typed string) {
	line := []rune(a.begun)
	for _, c := range strings.ReplaceAll(typed, "\r\n", "\n") {
		switch {
		case c == '\n' || c == '\r':
			a.lines, line = append(a.lines, string(line)), nil
		case c == '\x7f' || c == '\b':
			line = line[:max(len(line)-1, 0)]
		case c == '\t' || !unicode.IsControl(c):
			line = append(line, c)
		}
	}
	a.begun = string(line)
}

// Confirm implements interp.Confirmer. Only a line that says yes or no answers. Any
// other is kept as input; a user is then asked again, but a pipe has had its say.
func (c *Console) Confirm(question string, _ interp.Answer) interp.Answer {
	m := c.tools.Machine
	if c.Typed {
		buffered, _ := c.in.Peek(c.in.Buffered())
		c.ahead.add(string(buffered) + tty.Drain(os.Stdin))
		_, _ = c.in.Discard(len(buffered)) // they are there
	}
	for {
		m.Terminal.Write(interp.StyleRemark, question+" ")
		if !c.Typed && len(c.ahead.lines) > 0 { // an answer cannot come from beyond the next input
			return interp.Unanswered
		}
		line, err := c.readNew("", "")
		switch word := strings.ToUpper(strings.TrimSpace(line)); {
		case err != nil:
			return interp.Unanswered
		case word == "Y" || word == "YES":
			return interp.Yes
		case word == "N" || word == "NO":
			return interp.No
		case word == "^" || word == "↑":
			m.Terminal.Write(interp.StyleRemark, "NOT ANSWERED\n")
			m.Abort()
		case word != "":
			c.ahead.lines = append(c.ahead.lines, line)
		}
		if !c.Typed {
			return interp.Unanswered
		}
		m.Terminal.Write(interp.StyleRemark, "Please answer y or n. Other lines are kept for afterwards.\n")
	}
}
