package assistant

import (
	"slices"
	"strings"

	"lispx/assistant/internal/history"
	"lispx/assistant/internal/levels"
	"lispx/assistant/internal/workspace"
	"lispx/interp/sexp"
)

// A State says what has become of an event.
type State uint8

// The states of an event.
const (
	Completed State = iota
	UnderWay        // it is running, or waits for a break or an editor
	Failed          // it ended in an error, or was left
	Undone
)

// A History describes the latest events. It is plain data, for any goroutine.
type History struct {
	Events   []Event // newest first
	OfEditor bool    // they are edit commands, since an editor is reading
	// Look is the latest input, if that only stepped or looked and so is no event.
	Look string
}

// An Event describes an event of the history. Long lists in it are cut short.
type Event struct {
	Number  string   // as it is typed after REDO, UNDO or FIX
	ID      int      // the same, as a number
	Command string   // the history command that made the inputs, if one did
	Inputs  []string // one for each line
	Values  []string
	Remarks []string // what DWIM and the other tools said
	Error   string
	State   State

	Changes     []Change     // the first few
	Changed     int          // how many places changed in all
	Repairs     []string     // for each of DWIM's repairs that stands, the word by which UNDO : knows it
	RepairAtoms []sexp.Value // the same as atoms, which another goroutine may only hand back
	Irrevocable bool         // it changed too much to be undone
	UndoneBy    string       // the Number of the event that undid it, if that can be undone
}

// A Change describes what an event did to one place. Before or After is empty if
// the place held nothing.
type Change struct{ Place, Before, After string }

// maxShown is how many events History describes, and how many lines of each.
const maxShown = 200

// History describes the history list of the level that is reading.
func (a *Assistant) History() History {
	l := a.levels.Reading()
	h := History{OfEditor: l.Kind == levels.Edit, Look: a.commands.LineText(a.events.Look)}
	later := history.Undoers{}
	for e := range a.events.Keeper.Recent(a.levels.HistoryOf(l)) {
		d := a.describe(e)
		a.describeEffects(l, e, later, &d)
		if h.Events = append(h.Events, d); len(h.Events) == maxShown {
			break
		}
	}
	return h
}

// results yields the values in the history of Lisp's inputs, newest first.
func (a *Assistant) results(yield func(event int, v sexp.Value) bool) {
	for e := range a.events.Keeper.Recent(a.levels.HistoryOf(&levels.Level{})) {
		for _, part := range slices.Backward(e.Parts()) {
			if v, completed := part.Result(); completed && v != history.Bell(a.m) && !yield(e.Number, v) {
				return
			}
		}
	}
}

// InputOf returns the whole input of one of the events of History, as it could be typed.
func (a *Assistant) InputOf(number string) string {
	var lines []string
	past := a.levels.HistoryOf(a.levels.Reading()).Past(nil)
	if e := past.At(past.Index(func(e history.Event) bool {
		return a.levels.NumberText(e.Number) == number
	})); e.Exists() {
		for i, line := range history.Lines(a.m, e.Input()) {
			lines = append(lines, a.commands.EventLine(e, i, line, a.levels.Text))
		}
	}
	return strings.Join(lines, "\n")
}

func (a *Assistant) describe(e history.Event) Event {
	m := a.m
	brief := func(v sexp.Value) string { return history.Clip(m.Brief(v, 5, 16)) }
	deeply := func(v sexp.Value) string { return history.Clip(m.Brief(v, 10, 30)) } // for the search
	d := Event{ID: e.Number, Number: a.levels.NumberText(e.Number), Command: a.commands.CommandText(e, brief)}
	lines := history.Lines(m, e.Input())
	for i, line := range lines[:min(len(lines), maxShown)] {
		d.Inputs = append(d.Inputs, a.commands.EventLine(e, i, line[:min(len(line), maxShown)], deeply))
	}
	for _, part := range e.Parts() {
		v, completed := part.Result()
		if completed && len(d.Values) < maxShown {
			d.Values = append(d.Values, brief(v))
		}
		remarks := workspace.StringText(part.Get(history.PropRemarks))
		if soFar, underWay := a.events.RemarksOf(part); underWay {
			d.State, remarks = UnderWay, soFar
		} else if !completed && !part.Has(history.PropQuiet) && d.State == Completed {
			d.State = Failed
		}
		for line := range strings.Lines(remarks) {
			d.Remarks = append(d.Remarks, strings.TrimSpace(line))
		}
		if !completed && part.Has(history.PropMessage) {
			d.Error = workspace.StringText(part.Get(history.PropMessage))
		}
	}
	return d
}

func (a *Assistant) describeEffects(l *levels.Level, e history.Event, later history.Undoers, d *Event) {
	effects := e.Effects()
	undone := len(effects) > 0
	for _, x := range slices.Backward(effects) {
		undone = undone && (x.Undone() || l.Kind == levels.Edit && x.Reverted())
		summary := x.Describe(func() []sexp.Value { return a.namesIn(l, e) })
		if l.Kind == levels.Edit && len(summary.First) > 1 {
			// The editor keeps the state of its own UNDO in cells, which are not the user's.
			named := slices.DeleteFunc(slices.Clone(summary.First),
				func(c history.Difference) bool { return c.Place == history.SomeList })
			if len(named) > 0 {
				summary.Count, summary.First = summary.Count-len(summary.First)+len(named), named
			}
		}
		d.Changed, d.Irrevocable = d.Changed+summary.Count, d.Irrevocable || summary.Lost
		for _, c := range summary.First[:min(len(summary.First), maxShown-len(d.Changes))] {
			d.Changes = append(d.Changes, Change{c.Place, c.Before, c.After})
		}
		for _, repair := range x.Repairs {
			if !repair.Undone() && !repair.Reverted() {
				atom := a.m.Intern(repair.Words()[0])
				d.Repairs, d.RepairAtoms = append(d.Repairs, a.m.Text(atom, true)), append(d.RepairAtoms, atom)
			}
		}
	}
	if later.Note(e.Number, effects); !undone || d.State == UnderWay {
		return
	}
	d.State = Undone
	if number := later.Of(effects[0]); number > 0 {
		d.UndoneBy = a.levels.NumberText(number)
	}
}

// namesIn returns the atoms that an event's changes most likely belong to.
func (a *Assistant) namesIn(l *levels.Level, e history.Event) []sexp.Value {
	names := slices.Collect(workspace.ElementsOf(a.m, e.Input()))
	if l.Session != nil {
		names = slices.Insert(names, 0, l.Session.Name())
	}
	return names
}
