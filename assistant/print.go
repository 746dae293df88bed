package assistant

import (
	"fmt"
	"strings"

	"lispx/assistant/internal/history"
	"lispx/interp"
	"lispx/interp/sexp"
)

func (q *request) print() {
	for _, f := range q.findOrAll(q.args) {
		q.printEvent(f.Event, q.level.kind != EditLevel)
	}
}

// printEvent shows an event as ?? does: its number, the history command if there
// was one, and each input with what it said and its value.
func (a *Assistant) printEvent(e history.Event, withValues bool) {
	m, t := a.m, a.m.Terminal
	text := func(v sexp.Value) string { return m.Text(v, true) }
	const margin = "     "
	lead := margin
	if e.Number > 0 {
		lead = fmt.Sprintf("%-4s ", strings.TrimSuffix(a.numberText(e.Number), ".")+".")
	}
	say := func(line string) {
		t.Say(interp.StyleOutput, lead+strings.ReplaceAll(line, "\n", "\n"+margin))
		lead = margin
	}
	if command := a.commandText(e, text); command != "" {
		say(command)
	}
	parts := e.Parts()
	for i, line := range history.Lines(m, e.Input()) {
		say(m.Text(e.Prompt(), false) + a.eventLine(e, i, line, text))
		if i >= len(parts) {
			continue
		}
		if remarks := parts[i].Get(history.PropRemarks).Str(); remarks != nil && withValues {
			say(remarks.Text())
		}
		if v, ok := parts[i].Result(); ok && withValues {
			t.Write(interp.StyleOutput, margin)
			t.Print(interp.StyleValue, v, true)
			t.Write(interp.StyleValue, "\n")
		}
	}
}

// commandText returns the history command that made an event's inputs, if one did.
// Its word needs no escapes in any dialect.
func (a *Assistant) commandText(e history.Event, text func(sexp.Value) string) string {
	command := e.Get(history.PropCommand)
	if !command.IsCell() {
		return ""
	}
	return strings.TrimSpace(a.m.Text(command.Car(), false) + " " + wordsText(a.m.Elements(command.Cdr()), text))
}

// eventLine returns line i of an event's input. A command, which has no value, is
// never in apply format.
func (a *Assistant) eventLine(e history.Event, i int, line []sexp.Value, text func(sexp.Value) string) string {
	if parts := e.Parts(); i < len(parts) && parts[i].Has(history.PropQuiet) {
		return wordsText(line, text)
	}
	return a.typedText(line, text)
}

// typedText returns a line of input as it could be typed.
func (a *Assistant) typedText(line []sexp.Value, text func(sexp.Value) string) string {
	switch {
	case len(line) != 2 || !a.isApply(a.m.List(line...)) || line[0].Symbol() == nil:
	case !a.isFunction(line[0]) && (a.editor.IsCommand(line[0]) || a.commandNamed(&level{}, line[0]) != nil):
	case line[1].IsNil():
		return text(line[0]) + "()"
	default:
		return text(line[0]) + text(line[1])
	}
	return wordsText(line, text)
}

func wordsText(line []sexp.Value, text func(sexp.Value) string) string {
	words := make([]string, len(line))
	for i, word := range line {
		words[i] = text(word)
	}
	return strings.Join(words, " ")
}

// lineText is typedText for a message, cut short if it is long.
func (a *Assistant) lineText(line []sexp.Value) string {
	return a.typedText(line, func(v sexp.Value) string { return a.m.Brief(v, 6, 20) })
}

// printHistory is PRINTHISTORY.
func (a *Assistant) printHistory(m *interp.Machine, args []sexp.Value) sexp.Value {
	skip, noValues := args[2], args[3]
	for _, f := range a.requestOn(args[0], false).findOrAll(m.Elements(args[1])) {
		if skip.IsNil() || m.Call(skip, f.Value()).IsNil() {
			a.printEvent(f.Event, noValues.IsNil() || noValues != m.T && m.Call(noValues, f.Value()).IsNil())
		}
	}
	return sexp.Nil()
}

// recording makes a printing function whose output to the terminal is also kept
// with the event, for ?? to repeat.
func (a *Assistant) recording(name, args string) interp.Primitive {
	return interp.Primitive{Name: "LISPX" + name, Args: args, Help: name + ", and ?? repeats what it printed.",
		Fn: func(m *interp.Machine, args []sexp.Value) sexp.Value {
			previous := a.recordsOutput
			defer func() { a.recordsOutput = previous }()
			a.recordsOutput = true
			// After MOVD(LISPXPRINT LISPXPRINTDEF), the new name says what to do.
			called, _ := strings.CutPrefix(m.Text(m.Frame(m.Frames()-1).Name, false), "LISPX")
			if fn := m.Intern(called); called != name && a.isFunction(fn) && m.Dialect.Definition(m, fn.Symbol()) != m.BuiltIn("LISPX"+name) {
				return m.Call(fn, args...)
			}
			return m.Call(m.BuiltIn(name), args...)
		}}
}
