// Package commands has the history commands of section 22.3, and the functions by which a
// program does the like.
//
// REDO, USE and FIX run nothing themselves. They work out an input and unread it,
// and whichever level reads next takes it as if it had been typed. That is why
// they work alike on forms, break commands and edit commands.
package commands

import (
	"errors"

	"lispx/assistant/internal/history"
	"lispx/assistant/internal/levels"
	"lispx/assistant/internal/reading"
	"lispx/assistant/internal/underway"
	"lispx/assistant/internal/workspace"
	"lispx/editor"
	"lispx/interp/sexp"
)

// A Table is the commands that every level takes.
type Table struct {
	workspace.Access
	Editor *editor.Editor
	Levels *levels.Stack
	Reader *reading.Reader
	Events *underway.Events
	// StartsSentence, if set, knows the words that a question in English starts with.
	StartsSentence func(sexp.Value) bool

	all     []command
	run     undoRun
	located sexp.Value // the event that \ refers to
}

// A command is a history command. Exactly one of its functions is set.
type command struct {
	levels.Command
	inEditorOnly bool

	// inputs works out lines to be read again. They make up the command's event.
	inputs func(*request) [][]sexp.Value
	// event carries out a command that is an event itself.
	event func(*request, *underway.Event)
	// unrecorded carries out one that is not.
	unrecorded func(*request)
}

// A request is a history command that is being carried out.
type request struct {
	*Table
	level *levels.Level
	in    reading.Input
	word  sexp.Value
	args  []sexp.Value

	events *history.Past   // as they were before the command
	end    history.LineEnd // for the lines that it makes
	props  map[string]sexp.Value
}

func (t *Table) newRequest(l *levels.Level, in reading.Input) *request {
	// A command that was not typed sees neither the event that made it, nor commands that failed.
	hidden := func(e history.Event) bool {
		return in.Group.Exists() && (e.Value() == in.Group.Value() || e.Has(history.PropFailed))
	}
	return &request{
		Table: t, level: l, in: in, events: t.Levels.HistoryOf(l).Past(hidden), props: map[string]sexp.Value{},
	}
}

// requestOn returns a request for a program's own use of a history list. With
// backUp it does not see the event under way.
func (t *Table) requestOn(list sexp.Value, backUp bool) *request {
	r := t.Events.Innermost()
	hidden := func(e history.Event) bool {
		return backUp && r != nil && e.Value() == r.Event.Value() && e.Value() == list.Car().Car()
	}
	return &request{Table: t, level: t.Levels.ForLisp(), events: history.Of(t.M, list).Past(hidden)}
}

func (t *Table) finder(events *history.Past) history.Finder {
	return history.Finder{
		M: t.M, Events: events, Archive: history.Of(t.M, t.M.Var("ARCHIVELST")), Contains: t.contains, Last: &t.located,
	}
}

// find returns the events that a specification means, or refuses it.
func (q *request) find(spec []sexp.Value) []history.Found {
	found, err := q.finder(q.events).Find(spec)
	q.refuseMiss(err)
	return found
}

func (t *Table) refuseMiss(err error) {
	var miss *history.Miss
	if errors.As(err, &miss) {
		t.RefuseWord(miss.Word)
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

// contains reports whether anything inside a list matches a pattern of the editor's.
func (t *Table) contains(pattern, list sexp.Value) bool {
	for v := range workspace.ElementsOf(t.M, list) {
		if history.AsLineEnd(v) == nil && editor.Match(t.M, pattern, v) {
			return true
		}
	}
	return false
}
