package commands

import (
	"lispx/assistant/internal/history"
	"lispx/assistant/internal/levels"
	"lispx/assistant/internal/reading"
	"lispx/assistant/internal/stats"
	"lispx/assistant/internal/underway"
	"lispx/interp"
	"lispx/interp/sexp"
)

// DefineStandard enters the commands of the manual.
func (t *Table) DefineStandard() {
	type R = request
	named := func(name, args, help string) levels.Command {
		return levels.Command{Name: name, Args: args, Help: help}
	}
	t.all = []command{
		{inputs: (*R).redo, Command: named("REDO", "[EVENTS]",
			"Does the events again; alone, the last one.")},
		{inputs: (*R).retry, Command: named("RETRY", "[EVENTS]",
			"REDO, with every error opening a break.")},
		{event: (*R).replay, Command: named("REPLAY", "[EVENT]",
			"Opens a break at the last step of an event that is over, to look at its past; alone, of the last one.")},
		{inputs: (*R).use, Command: named("USE", "NEW... [FOR OLD...] [AND ...] [IN EVENTS]",
			"Does the events again with NEW in place of OLD, or of the function.")},
		{inputs: (*R).useOperand, Command: named("...", "NEW... [IN EVENTS]",
			"Does the events again with each NEW as the first argument.")},
		{inputs: (*R).useCharacters, Command: named("$", "[OLD] [NEW] [IN EVENTS]",
			"Does an event again with characters replaced, or with NEW for what caused its error.")},
		{inputs: (*R).fix, Command: named("FIX", "[EVENTS] [- COMMAND...]",
			"Edits a copy of the events' input, and does it after OK.")},
		{event: (*R).undo, Command: named("UNDO", "[EVENTS] [: WORD...]",
			"Takes back all that the events changed, or only DWIM's repairs that mention the words.")},
		{unrecorded: (*R).print, Command: named("??", "[EVENTS]",
			"Shows the events; alone, the whole history.")},
		{event: (*R).name, Command: named("NAME", "ATOM [EVENTS]",
			"Keeps the events under a name, for @ ATOM, RETRIEVE, BEFORE and AFTER.")},
		{event: (*R).retrieve, Command: named("RETRIEVE", "ATOM",
			"Enters named events in the history again, without doing them.")},
		{event: (*R).before, Command: named("BEFORE", "ATOM",
			"Undoes named events.")},
		{event: (*R).after, Command: named("AFTER", "ATOM",
			"Takes back a BEFORE.")},
		{unrecorded: (*R).archive, Command: named("ARCHIVE", "[EVENTS]",
			"Keeps the events for good, on the list that @@ refers to.")},
		{unrecorded: (*R).forget, Command: named("FORGET", "[EVENTS]",
			"Drops what is needed to undo the events; alone, all of them.")},
		{unrecorded: (*R).typeAhead, Command: named("TYPE-AHEAD", "",
			"Collects inputs until $GO does them or $STOP drops them; $Q drops the last.")},
		{unrecorded: func(q *R) { q.Reader.Recover(q.level) }, Command: named("$BUFS", "",
			"Gives back the input that the last error or interrupt threw away.")},
		{inputs: (*R).supplyCommand, inEditorOnly: true, Command: named("DO", "COMMAND",
			"In the editor: does the last input again as the arguments of COMMAND.")},
		{inputs: (*R).supplyCommand, inEditorOnly: true, Command: named("!F", "",
			"In the editor: finds what the last input was.")},
		{inputs: (*R).supplyCommand, inEditorOnly: true, Command: named("!E", "",
			"In the editor: evaluates the last input as Lisp.")},
		{inputs: (*R).supplyCommand, inEditorOnly: true, Command: named("!N", "",
			"In the editor: adds the last input to the end of the current expression.")},
	}
}

// Define adds a command that is not entered in the history.
func (t *Table) Define(c levels.Command, run func(args []sexp.Value)) {
	t.all = append(t.all, command{Command: c, unrecorded: func(q *request) { run(q.args) }})
}

// Run carries out an input if it is a history command.
func (t *Table) Run(l *levels.Level, in reading.Input) bool {
	c, line := t.parseCommand(l, in.Words)
	if c == nil {
		return false
	}
	if _, _, isMacro := t.Levels.Macro(l, t.M.List(in.Words...)); isMacro && l.Kind != levels.Edit {
		return false
	}
	stats.Count(t.M, stats.Commands)
	q := t.newRequest(l, in)
	q.word, q.args = line[0], line[1:]
	switch {
	case c.inputs != nil:
		q.makeInputs(c.inputs)
	case c.event != nil:
		in.IsCommand = true
		t.Events.Run(l, in, func(r *underway.Event) {
			defer r.Effects.WatchBindings()()
			c.event(q, r)
		})
	default:
		c.unrecorded(q)
	}
	return true
}

// maxDepth bounds a chain of history commands that make history commands.
const maxDepth = 20

// makeInputs records the lines that a command works out as one event, and unreads them.
func (q *request) makeInputs(inputs func(*request) [][]sexp.Value) {
	m, group := q.M, q.in.Group
	typed := m.Prepend([]sexp.Value{q.word}, m.List(q.args...))
	q.end = history.LineEnd{Retry: q.in.Retry, Depth: q.in.Depth + 1}
	if q.end.Depth > maxDepth {
		q.Refuse(q.LineText(m.Elements(typed)) + " LEADS BACK TO ITSELF")
	}
	var lines [][]sexp.Value
	if err := m.Catch(interp.Internal, func() { lines = inputs(q) }); err != nil || len(lines) == 0 {
		if !group.Exists() {
			q.Events.Save(q.level, typed).Put(history.PropFailed, m.T)
		}
		m.Abort()
	}
	switch input := history.Join(m, lines); {
	case !group.Exists():
		group = q.Events.Save(q.level, input)
		group.Put(history.PropCommand, typed)
		group.Put(history.PropGroup, sexp.Nil())
	case len(history.Lines(m, group.Input())) == 1:
		group.SetInput(input)
	}
	for _, name := range []string{history.PropUseArgs, history.PropOperand} {
		if v, ok := q.props[name]; ok {
			group.Put(name, v)
		}
	}
	q.end.Group = group
	q.Reader.Unread(lines, q.end)
}
