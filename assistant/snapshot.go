package assistant

import (
	"slices"
	"strings"

	"lispx/assistant/internal/history"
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
}

// An Event describes an event of the history. Long lists in it are cut short.
type Event struct {
	Number  string   // as it is typed after REDO, UNDO or FIX
	Command string   // the history command that made the inputs, if one did
	Inputs  []string // one for each line
	Values  []string
	Remarks []string // what DWIM and the other tools said
	Error   string
	State   State

	Changes     []Change // the first few
	Changed     int      // how many places changed in all
	Repairs     []string // for each of DWIM's repairs that stands, the word by which UNDO : knows it
	Irrevocable bool     // it changed too much to be undone
	UndoneBy    string   // the Number of the event that undid it, if that can be undone
}

// A Change describes what an event did to one place. Before or After is empty if
// the place held nothing.
type Change struct{ Place, Before, After string }

// maxShown is how many events History describes, and how many lines of each.
const maxShown = 200

// History describes the history list of the level that is reading.
func (a *Assistant) History() History {
	l := a.reading()
	h := History{OfEditor: l.kind == EditLevel}
	var later []history.Event
	for e := range a.historyOf(l).Events() {
		d := a.describe(e)
		a.describeEffects(l, e, later, &d)
		if h.Events, later = append(h.Events, d), append(later, e); len(later) == maxShown {
			break
		}
	}
	return h
}

// InputOf returns the whole input of one of the events of History, as it could be typed.
func (a *Assistant) InputOf(number string) string {
	var lines []string
	for e := range a.historyOf(a.reading()).Events() {
		if a.numberText(e.Number) != number {
			continue
		}
		for i, line := range history.Lines(a.m, e.Input()) {
			lines = append(lines, a.eventLine(e, i, line, func(v sexp.Value) string { return a.m.Text(v, true) }))
		}
	}
	return strings.Join(lines, "\n")
}

func (a *Assistant) describe(e history.Event) Event {
	m := a.m
	brief := func(v sexp.Value) string { return clip(m.Brief(v, 5, 16)) }
	deeply := func(v sexp.Value) string { return clip(m.Brief(v, 10, 30)) } // for the search
	d := Event{Number: a.numberText(e.Number), Command: a.commandText(e, brief)}
	lines := history.Lines(m, e.Input())
	for i, line := range lines[:min(len(lines), maxShown)] {
		d.Inputs = append(d.Inputs, a.eventLine(e, i, line[:min(len(line), maxShown)], deeply))
	}
	for _, part := range e.Parts() {
		v, completed := part.Result()
		if completed && len(d.Values) < maxShown {
			d.Values = append(d.Values, brief(v))
		}
		remarks := stringText(part.Get(history.PropRemarks))
		if i := slices.IndexFunc(a.running, func(r *Running) bool { return r.entry == part }); i >= 0 {
			d.State, remarks = UnderWay, a.running[i].remarks.String()
		} else if !completed && !part.Has(history.PropQuiet) && d.State == Completed {
			d.State = Failed
		}
		for line := range strings.Lines(remarks) {
			d.Remarks = append(d.Remarks, strings.TrimSpace(line))
		}
		if !completed && part.Has(history.PropMessage) {
			d.Error = stringText(part.Get(history.PropMessage))
		}
	}
	return d
}

func (a *Assistant) describeEffects(l *level, e history.Event, later []history.Event, d *Event) {
	effects := e.Effects()
	undone := len(effects) > 0
	for _, x := range slices.Backward(effects) {
		undone = undone && (x.Undone() || l.kind == EditLevel && x.Reverted())
		summary := x.Describe(func() []sexp.Value { return a.namesIn(l, e) })
		if l.kind == EditLevel && len(summary.First) > 1 {
			// The editor keeps the state of its own UNDO in cells, which are not the user's.
			named := slices.DeleteFunc(slices.Clone(summary.First), func(c history.Difference) bool { return c.Place == history.SomeList })
			if len(named) > 0 {
				summary.Count, summary.First = summary.Count-len(summary.First)+len(named), named
			}
		}
		d.Changed, d.Irrevocable = d.Changed+summary.Count, d.Irrevocable || summary.Lost
		for _, c := range summary.First[:min(len(summary.First), maxShown-len(d.Changes))] {
			d.Changes = append(d.Changes, Change{c.Place, clip(c.Before), clip(c.After)})
		}
		for _, repair := range x.Repairs {
			if !repair.Undone() && !repair.Reverted() {
				d.Repairs = append(d.Repairs, a.m.Text(a.m.Intern(repair.Words[0]), true))
			}
		}
	}
	if !undone || d.State == UnderWay {
		return
	}
	d.State = Undone
	if i := slices.IndexFunc(later, func(other history.Event) bool { return other.Undid(effects[0]) }); i >= 0 {
		d.UndoneBy = a.numberText(later[i].Number)
	}
}

// namesIn returns the atoms that an event's changes most likely belong to.
func (a *Assistant) namesIn(l *level, e history.Event) []sexp.Value {
	names := slices.Collect(elementsOf(a.m, e.Input()))
	if l.session != nil {
		names = slices.Insert(names, 0, l.session.Name())
	}
	return names
}

func stringText(v sexp.Value) string {
	if s := v.Str(); s != nil {
		return s.Text()
	}
	return ""
}

// clip bounds the text of a huge atom or string.
func clip(text string) string {
	const most = 1000
	if len(text) <= most {
		return text
	}
	return strings.ToValidUTF8(text[:most], "") + "…"
}
