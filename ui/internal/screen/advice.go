package screen

import (
	"slices"
	"strings"

	"lispx/ui/internal/pane"
	"lispx/ui/internal/text"
)

// addWelcome puts a few first steps in the transcript's empty rows, until the first input.
func (m *model) addWelcome(rows []text.Line) {
	if !m.welcome || m.situation.dialect == "" {
		return
	}
	const column = 33
	step := func(typed, does string) text.Line {
		return text.New(text.Accent, "  "+typed).Fit(column+2).Add(text.Faint, does)
	}
	lines := []text.Line{nil, text.New(text.Strong, "  Your program is list structure, and no mistake is final."), nil}
	if m.situation.primary {
		lines = append(lines,
			step("(PLUS 1 2)", "evaluate a form"),
			step("DEFINEQ((SQ (X) (TIMES X X)))", "define a function"),
			step("EDITF(SQ)", "open it in the structure editor"))
	} else {
		lines = append(lines, step("DOC functions", "list what this Lisp has"))
	}
	if m.showing(pane.Lower) != nil { // before any input, that is the files
		lines = append(lines, step(m.KeyFor("screen.next-pane"), "choose a function in your files"))
	}
	lines = append(lines,
		step("UNDO", "take back whatever the last input did"),
		step(m.KeyFor("screen.help"), "search the help"), nil,
		text.New(text.Faint, "  New here? Quit, and run ").Add(text.Plain, "lispx tutorial").Add(text.Faint, "."))
	if len(lines) < len(rows) && !slices.ContainsFunc(rows[:len(lines)+1], func(row text.Line) bool { return row != nil }) {
		copy(rows, lines)
	}
}

// adviseOnInput answers the words that a newcomer tries first, and that are no commands.
func (m *model) adviseOnInput(line string) {
	switch strings.ToLower(strings.Trim(line, "():. ")) {
	case "help":
		m.advise(m.KeyFor("screen.help") + " searches the help, and DOC NAME explains a name.")
	case "quit", "exit", "bye", "q":
		m.advise(m.KeyFor("screen.quit") + " quits.")
	}
}

// adviseOnError spells out the abbreviations in the messages of 1973.
func (m *model) adviseOnError(message string) {
	switch {
	case m.notice != nil:
	case strings.HasPrefix(message, "U.B.A."):
		m.advise("U.B.A. is an unbound atom: the variable has no value.")
	case strings.HasPrefix(message, "U.D.F."):
		m.advise("U.D.F. is an undefined function. " + m.KeyFor("screen.help") + " finds functions by what they do.")
	}
}

func (m *model) advise(remark string) { m.Notice(text.New(text.Faint, remark)) }
