package commands

import (
	"fmt"
	"strings"

	"lispx/assistant/internal/history"
	"lispx/assistant/internal/levels"
	"lispx/assistant/internal/workspace"
	"lispx/interp"
	"lispx/interp/sexp"
)

func (q *request) print() {
	for _, f := range q.findOrAll(q.args) {
		q.printEvent(f.Event, q.level.Kind != levels.Edit)
	}
}

// printEvent shows an event as ?? does: its number, the history command if there
// was one, and each input with what it said and its value.
func (t *Table) printEvent(e history.Event, withValues bool) {
	m, terminal := t.M, t.M.Terminal
	text := t.Text
	const margin = "     "
	lead := margin
	if e.Number > 0 {
		lead = fmt.Sprintf("%-4s ", strings.TrimSuffix(t.NumberText(e.Number), ".")+".")
	}
	say := func(line string) {
		terminal.Say(interp.StyleOutput, lead+strings.ReplaceAll(line, "\n", "\n"+margin))
		lead = margin
	}
	if command := t.CommandText(e, text); command != "" {
		say(command)
	}
	parts := e.Parts()
	for i, line := range history.Lines(m, e.Input()) {
		say(m.Text(e.Prompt(), false) + t.EventLine(e, i, line, text))
		if i >= len(parts) {
			continue
		}
		if remarks := parts[i].Get(history.PropRemarks).Str(); remarks != nil && withValues {
			say(remarks.Text())
		}
		if v, ok := parts[i].Result(); ok && withValues {
			terminal.Write(interp.StyleOutput, margin)
			terminal.Print(interp.StyleValue, v, true)
			terminal.Write(interp.StyleValue, "\n")
		}
	}
}

// CommandText returns the history command that made an event's inputs, if one did.
// Its word needs no escapes in any dialect.
func (t *Table) CommandText(e history.Event, text func(sexp.Value) string) string {
	command := e.Get(history.PropCommand)
	if !command.IsCell() {
		return ""
	}
	return strings.TrimSpace(t.M.Text(command.Car(), false) + " " +
		workspace.WordsText(t.M.Elements(command.Cdr()), text))
}

// EventLine returns line i of an event's input. A command, which has no value, is
// never in apply format.
func (t *Table) EventLine(e history.Event, i int, line []sexp.Value, text func(sexp.Value) string) string {
	if parts := e.Parts(); i < len(parts) && parts[i].Has(history.PropQuiet) {
		return workspace.WordsText(line, text)
	}
	return t.typedText(line, text)
}

// typedText returns a line of input as it could be typed.
func (t *Table) typedText(line []sexp.Value, text func(sexp.Value) string) string {
	switch {
	case len(line) != 2 || !t.IsApply(t.M.List(line...)) || line[0].Symbol() == nil:
	case !t.IsFunction(line[0]) && (t.Editor.IsCommand(line[0]) || t.commandNamed(&levels.Level{}, line[0]) != nil):
	case line[1].IsNil():
		return text(line[0]) + "()"
	default:
		return text(line[0]) + text(line[1])
	}
	return workspace.WordsText(line, text)
}

// LineText is typedText for a message, cut short if it is long.
func (t *Table) LineText(line []sexp.Value) string {
	return t.typedText(line, func(v sexp.Value) string { return t.M.Brief(v, 6, 20) })
}

func (t *Table) inputText(input sexp.Value) string {
	var texts []string
	for _, line := range history.Lines(t.M, input) {
		texts = append(texts, t.LineText(line))
	}
	return strings.Join(texts, " ")
}

// printHistory is PRINTHISTORY.
func (t *Table) printHistory(m *interp.Machine, args []sexp.Value) sexp.Value {
	skip, noValues := args[2], args[3]
	for _, f := range t.requestOn(args[0], false).findOrAll(m.Elements(args[1])) {
		if skip.IsNil() || m.Call(skip, f.Value()).IsNil() {
			t.printEvent(f.Event, noValues.IsNil() || noValues != m.T && m.Call(noValues, f.Value()).IsNil())
		}
	}
	return sexp.Nil()
}
