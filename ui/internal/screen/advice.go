package screen

import (
	"slices"
	"strings"

	"lispx/interp/sexp"
	"lispx/ui/internal/screen/internal/keymap"
	"lispx/ui/internal/text"
)

// addWelcome puts a few first steps in the transcript's empty rows, until the first input.
func addWelcome(rows []text.Line, keys keymap.Map, primary, withFiles bool) {
	const column = 33
	step := func(typed, does string) text.Line {
		return text.New(text.Accent, "  "+typed).Fit(column+2).Add(text.Faint, does)
	}
	lines := []text.Line{nil, text.New(text.Strong, "  Your program is list structure, and no mistake is final."), nil}
	if primary {
		lines = append(lines,
			step("(PLUS 1 2)", "evaluate a form"),
			step("DEFINEQ((SQ (X) (TIMES X X)))", "define a function"),
			step("EDITF(SQ)", "open it in the structure editor"))
	} else {
		lines = append(lines, step("DOC functions", "list what this Lisp has"))
	}
	lines = append(lines,
		step("UNDO", "take back whatever the last input did"),
		step(keys.KeyFor("screen.help"), "search the help"), nil,
		text.New(text.Faint, "  New here? Quit, and run ").Add(text.Plain, "lispx tutorial").Add(text.Faint, "."))
	if withFiles {
		lines = []text.Line{
			step(keys.KeyFor("structure.code"), "edit the code, and come back here"),
			step(keys.KeyFor("finder.open"), "go to a definition"),
			step("anything else", "is Lisp, to evaluate"),
		}
	}
	if len(lines) < len(rows) &&
		!slices.ContainsFunc(rows[:len(lines)+1], func(row text.Line) bool { return row != nil }) {
		copy(rows, lines)
	}
}

// adviceOnInput answers the words that a newcomer tries first, and that are no commands.
func adviceOnInput(line string, keys keymap.Map) text.Line {
	switch strings.ToLower(strings.Trim(line, "():. ")) {
	case "help":
		return text.New(text.Faint, keys.KeyFor("screen.help")+" searches the help, and DOC NAME explains a name.")
	case "quit", "exit", "bye", "q":
		return text.New(text.Faint, keys.KeyFor("screen.quit")+" quits.")
	}
	return nil
}

// adviceOnError spells out the abbreviations in the messages of 1973.
func adviceOnError(number sexp.ErrorNumber, keys keymap.Map) text.Line {
	switch number {
	case sexp.ErrUnbound:
		return text.New(text.Faint, "U.B.A. is an unbound atom: the variable has no value.")
	case sexp.ErrUndefined:
		return text.New(text.Faint,
			"U.D.F. is an undefined function. "+keys.KeyFor("screen.help")+" finds functions by what they do.")
	}
	return nil
}
