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

// An Event describes an event of the history. It is plain data, for any goroutine.
// Long lists in it are cut short.
type Event struct {
	Number  int
	Command string   // the history command that made the inputs, if one did
	Inputs  []string // one for each line
	Values  []string
	Remarks []string // what DWIM and the other tools said
	Error   string
	State   State

	Changes     []Change // the first few
	Changed     int      // how many places changed in all
	Repaired    bool     // DWIM changed the program
	Irrevocable bool     // it changed too much to be undone

	// Address is what follows REDO, UNDO or FIX to mean this event.
	Address string
}

// A Change describes what an event did to one place. Before or After is empty if
// the place held nothing.
type Change struct{ Place, Before, After string }

// maxShown is how many events History describes.
const maxShown = 200

// History describes the latest events, newest first: those of the editor's own
// history while an editor is reading.
func (a *Assistant) History() []Event {
	l := &level{}
	if n := len(a.levels); n > 0 {
		l = a.levels[n-1]
	}
	var events []Event
	for e := range a.historyOf(l).Events() {
		if events = append(events, a.describe(l, e)); len(events) == maxShown {
			break
		}
	}
	return events
}

func (a *Assistant) describe(l *level, e history.Event) Event {
	m := a.m
	brief := func(v sexp.Value) string { return clip(m.Brief(v, 5, 16)) }
	d := Event{Number: e.Number, Address: m.Text(sexp.Int(e.Number), true), Command: wordsText(m.Elements(e.Get(history.PropCommand)), brief)}
	lines, parts := history.Lines(m, e.Input()), e.Parts()
	for _, line := range lines[:min(len(lines), maxShown)] {
		d.Inputs = append(d.Inputs, a.typedText(line[:min(len(line), maxShown)], brief))
	}
	for _, part := range parts {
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
	a.describeEffects(l, e, &d)
	return d
}

func (a *Assistant) describeEffects(l *level, e history.Event, d *Event) {
	effects := e.Effects()
	undone := len(effects) > 0
	for _, x := range slices.Backward(effects) {
		undone = undone && (x.Undone() || l.kind == EditLevel && x.Reverted())
		d.Changed += x.Count()
		d.Repaired = d.Repaired || x.Repairs != nil
		d.Irrevocable = d.Irrevocable || x.Now().Lost
		if len(d.Changes) < maxShown {
			for _, c := range x.Describe(func() []sexp.Value { return a.namesIn(l, e) }) {
				d.Changes = append(d.Changes, Change{c.Place, clip(c.Before), clip(c.After)})
			}
		}
	}
	if undone {
		d.State = Undone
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
