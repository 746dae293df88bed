package underway

import (
	"slices"
	"strings"

	"lispx/assistant/internal/history"
	"lispx/interp"
	"lispx/interp/sexp"
)

// maxRemarks is how many bytes of what the system says are kept with an event.
const maxRemarks = 4096

// NoteOutput keeps what the tools say during an event, for ?? to repeat. What is said
// between the inputs of a break or an editor is no part of the event that waits.
func (es *Events) NoteOutput(style interp.Style, text string) {
	r := es.Innermost()
	wanted := style == interp.StyleRemark || es.recordsOutput
	if wanted && r != nil && r.levels == len(es.Levels.Open) && !es.M.Var("LISPXPRINTFLG").IsNil() {
		r.remark(text)
	}
}

// RemarksOf returns what has been said during an entry so far, if it is under way.
func (es *Events) RemarksOf(entry history.Entry) (remarks string, underWay bool) {
	if i := slices.IndexFunc(es.running, func(r *Event) bool { return r.Entry == entry }); i >= 0 {
		return es.running[i].remarks.String(), true
	}
	return "", false
}

func (r *Event) remark(text string) {
	if r.remarks.Len() < maxRemarks {
		r.remarks.WriteString(strings.ToValidUTF8(text[:min(len(text), maxRemarks)], ""))
	}
}

// Tell says something that ?? is not to repeat.
func (es *Events) Tell(message string) {
	running := es.running
	defer func() { es.running = running }()
	es.running = nil
	es.M.Terminal.Say(interp.StyleRemark, message)
}

// recording makes a printing function whose output to the terminal is also kept
// with the event, for ?? to repeat.
func (es *Events) recording(name, args string) interp.Primitive {
	return interp.Primitive{Name: "LISPX" + name, Args: args, Help: name + ", and ?? repeats what it printed.",
		Fn: func(m *interp.Machine, args []sexp.Value) sexp.Value {
			previous := es.recordsOutput
			defer func() { es.recordsOutput = previous }()
			es.recordsOutput = true
			// After MOVD(LISPXPRINT LISPXPRINTDEF), the new name says what to do.
			called, _ := strings.CutPrefix(m.Text(m.Frame(m.Frames()-1).Name, false), "LISPX")
			if fn := m.Intern(called); called != name && es.IsFunction(fn) &&
				m.Dialect.Definition(m, fn.Symbol()) != m.BuiltIn("LISPX"+name) {
				return m.Call(fn, args...)
			}
			return m.Call(m.BuiltIn(name), args...)
		}}
}
