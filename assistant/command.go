package assistant

import (
	"errors"
	"strings"

	"lispx/assistant/internal/history"
	"lispx/interp"
	"lispx/interp/sexp"
)

// A command is a history command. Exactly one of its functions is set.
type command struct {
	Command
	inEditorOnly bool

	// inputs works out lines to be read again. They make up the command's event.
	inputs func(*request) [][]sexp.Value
	// event carries out a command that is an event itself.
	event func(*request, *Running)
	// unrecorded carries out one that is not.
	unrecorded func(*request)
}

func commands() []command {
	type R = request
	return []command{
		{Command: Command{"REDO", "[EVENTS]", "Does the events again; alone, the last one."}, inputs: (*R).redo},
		{Command: Command{"RETRY", "[EVENTS]", "REDO, with every error opening a break."}, inputs: (*R).retry},
		{Command: Command{"USE", "NEW... [FOR OLD...] [AND ...] [IN EVENTS]", "Does the events again with NEW in place of OLD, or of the function."}, inputs: (*R).use},
		{Command: Command{"...", "NEW... [IN EVENTS]", "Does the events again with each NEW as the first argument."}, inputs: (*R).useOperand},
		{Command: Command{"$", "[OLD] [NEW] [IN EVENTS]", "Does an event again with characters replaced, or with NEW for what caused its error."}, inputs: (*R).useCharacters},
		{Command: Command{"FIX", "[EVENTS] [- COMMAND...]", "Edits a copy of the events' input, and does it after OK."}, inputs: (*R).fix},
		{Command: Command{"UNDO", "[EVENTS] [: WORD...]", "Takes back all that the events changed, or only DWIM's repairs that mention the words."}, event: (*R).undo},
		{Command: Command{"??", "[EVENTS]", "Shows the events; alone, the whole history."}, unrecorded: (*R).print},
		{Command: Command{"NAME", "ATOM [EVENTS]", "Keeps the events under a name, for @ ATOM, RETRIEVE, BEFORE and AFTER."}, event: (*R).name},
		{Command: Command{"RETRIEVE", "ATOM", "Enters named events in the history again, without doing them."}, event: (*R).retrieve},
		{Command: Command{"BEFORE", "ATOM", "Undoes named events."}, event: (*R).before},
		{Command: Command{"AFTER", "ATOM", "Takes back a BEFORE."}, event: (*R).after},
		{Command: Command{"ARCHIVE", "[EVENTS]", "Keeps the events for good, on the list that @@ refers to."}, unrecorded: (*R).archive},
		{Command: Command{"FORGET", "[EVENTS]", "Drops what is needed to undo the events; alone, all of them."}, unrecorded: (*R).forget},
		{Command: Command{"TYPE-AHEAD", "", "Collects inputs until $GO does them or $STOP drops them; $Q drops the last."}, unrecorded: (*R).typeAhead},
		{Command: Command{"$BUFS", "", "Gives back the input that the last error or interrupt threw away."}, unrecorded: (*R).recoverInput},
		{Command: Command{"DO", "COMMAND", "In the editor: does the last input again as the arguments of COMMAND."}, inputs: (*R).supplyCommand, inEditorOnly: true},
		{Command: Command{"!F", "", "In the editor: finds what the last input was."}, inputs: (*R).supplyCommand, inEditorOnly: true},
		{Command: Command{"!E", "", "In the editor: evaluates the last input as Lisp."}, inputs: (*R).supplyCommand, inEditorOnly: true},
		{Command: Command{"!N", "", "In the editor: adds the last input to the end of the current expression."}, inputs: (*R).supplyCommand, inEditorOnly: true},
	}
}

// Commands returns the history commands, and those that Define added.
func (a *Assistant) Commands() []Command { return describeCommands(a.commands, true) }

func describeCommands(table []command, inEditor bool) []Command {
	var all []Command
	for _, c := range table {
		if inEditor || !c.inEditorOnly {
			all = append(all, c.Command)
		}
	}
	return all
}

// Define adds a command that every level takes, with the rest of its line. It is
// not entered in the history.
func (a *Assistant) Define(c Command, run func(args []sexp.Value)) {
	a.commands = append(a.commands, command{Command: c, unrecorded: func(q *request) { run(q.args) }})
}

// A request is a history command that is being carried out.
type request struct {
	*Assistant
	level *level
	in    input
	word  sexp.Value
	args  []sexp.Value

	events *history.Past   // as they were before the command
	end    history.LineEnd // for the lines that it makes
	props  map[string]sexp.Value
}

// commandNamed returns the command that an atom names at a level, or nil.
func (a *Assistant) commandNamed(l *level, word sexp.Value) *command {
	if word.Symbol() == nil {
		return nil
	}
	name := strings.ReplaceAll(word.Symbol().Name(), "\x1b", "$")
	for i, c := range a.commands {
		if strings.EqualFold(c.Name, name) && (!c.inEditorOnly || l.kind == EditLevel) {
			return &a.commands[i]
		}
	}
	return nil
}

// parseCommand returns the command that an input is, with its word and arguments.
// The user's own functions and variables come first, so (FIX 2.5) is a number.
func (a *Assistant) parseCommand(l *level, words []sexp.Value) (c *command, line []sexp.Value) {
	first := words[0]
	if first.IsCell() {
		if c = a.commandNamed(l, first.Car()); c == nil || a.isFunction(first.Car()) && l.kind != EditLevel {
			return nil, nil
		}
		return c, a.m.Elements(first)
	}
	switch c = a.commandNamed(l, first); {
	case c == nil || l.kind == EditLevel:
	case len(words) == 1 && a.hasValue(first), a.isFunction(first) && a.isApply(a.m.List(words...)):
		return nil, nil
	case len(words) == 2 && words[1].IsNil():
		words = words[:1] // UNDO]
	}
	return c, words
}

// runCommand carries out an input if it is a history command.
func (a *Assistant) runCommand(l *level, in input) bool {
	c, line := a.parseCommand(l, in.words)
	if c == nil {
		return false
	}
	if _, _, isMacro := a.macro(l, a.m.List(in.words...)); isMacro && l.kind != EditLevel {
		return false
	}
	a.count(statCommands)
	q := a.newRequest(l, in)
	q.word, q.args = line[0], line[1:]
	switch {
	case c.inputs != nil:
		q.makeInputs(c.inputs)
	case c.event != nil:
		in.isCommand = true
		a.asEvent(l, in, func(r *Running) {
			defer r.effects.WatchBindings()()
			c.event(q, r)
		})
	default:
		c.unrecorded(q)
	}
	return true
}

func (a *Assistant) newRequest(l *level, in input) *request {
	// A command that was not typed sees neither the event that made it, nor commands that failed.
	hidden := func(e history.Event) bool {
		return in.Group.Exists() && (e.Value() == in.Group.Value() || e.Has(history.PropFailed))
	}
	return &request{Assistant: a, level: l, in: in, events: a.historyOf(l).Past(hidden), props: map[string]sexp.Value{}}
}

// maxDepth bounds a chain of history commands that make history commands.
const maxDepth = 20

// makeInputs records the lines that a command works out as one event, and unreads them.
func (q *request) makeInputs(inputs func(*request) [][]sexp.Value) {
	m, group := q.m, q.in.Group
	typed := m.Prepend([]sexp.Value{q.word}, m.List(q.args...))
	q.end = history.LineEnd{Retry: q.in.Retry, Depth: q.in.Depth + 1}
	if q.end.Depth > maxDepth {
		q.refuse(q.lineText(m.Elements(typed)) + " LEADS BACK TO ITSELF")
	}
	var lines [][]sexp.Value
	if err := m.Catch(interp.Internal, func() { lines = inputs(q) }); err != nil || len(lines) == 0 {
		if !group.Exists() {
			q.save(q.level, typed).Put(history.PropFailed, m.T)
		}
		m.Abort()
	}
	switch input := history.Join(m, lines); {
	case !group.Exists():
		group = q.save(q.level, input)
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
	q.unread(lines, q.end)
}

// refuse says why a command cannot be carried out, and abandons it.
func (a *Assistant) refuse(message string) {
	a.m.Terminal.Say(interp.StyleError, message)
	a.m.Abort()
}

func (a *Assistant) refuseWord(word sexp.Value) { a.refuse(a.m.Brief(word, 3, 8) + " ?") }

func (a *Assistant) finder(events *history.Past) history.Finder {
	return history.Finder{M: a.m, Events: events, Archive: history.Of(a.m, a.m.Var("ARCHIVELST")), Contains: a.contains, Last: &a.located}
}

// find returns the events that a specification means, or refuses it.
func (q *request) find(spec []sexp.Value) []history.Found {
	found, err := q.finder(q.events).Find(spec)
	q.refuseMiss(err)
	return found
}

func (a *Assistant) refuseMiss(err error) {
	var miss *history.Miss
	if errors.As(err, &miss) {
		a.refuseWord(miss.Word)
	}
}

// findOrAll is find for the commands that mean all events when given none.
func (q *request) findOrAll(spec []sexp.Value) []history.Found {
	events := q.events
	switch {
	case len(spec) == 1 && history.IsWord(spec[0], "@@"):
		events = q.finder(nil).Archive.Past(nil)
	case len(spec) > 0:
		return q.find(spec)
	}
	var found []history.Found
	for e := range events.All() {
		if !e.IsMove() {
			found = append(found, history.Found{Event: e})
		}
	}
	return found
}
