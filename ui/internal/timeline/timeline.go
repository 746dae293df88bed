// Package timeline shows where in its run a break is looking, and the recorded calls around that step.
// Each of its keys sends a break command.
package timeline

import (
	"fmt"
	"strings"

	"lispx/assistant"
	"lispx/assistant/debug"
	"lispx/ui/internal/command"
	"lispx/ui/internal/pane"
	"lispx/ui/internal/text"
)

type timeline struct {
	host    pane.Host
	state   debug.Timeline
	reading bool // a break is, and no editor within it
	calls   pane.List
	width   int // of the bar, as it was drawn last
}

// New returns the package's panes.
func New(host pane.Host) []pane.Pane { return []pane.Pane{&timeline{host: host}} }

func (p *timeline) Status() pane.Status {
	status := pane.Status{Name: "Timeline", Place: pane.Lower, Showing: len(p.state.Calls) > 0}
	if p.state.Rounds > 1 {
		status.Footer = text.New(text.Accent, fmt.Sprintf("round %d of %d", p.state.Round, p.state.Rounds))
	}
	return status
}

func (p *timeline) Look(int) pane.Query {
	return func(t *pane.Tools) func() {
		state, kind := t.Debugger.Timeline(), t.Assistant.Status().Kind
		return func() {
			arrived := state.Past && !p.state.Past || len(state.Calls) > 0 && len(p.state.Calls) == 0
			p.state, p.reading = state, kind == assistant.BreakLevel
			p.calls.SetLen(len(state.Calls))
			for i, call := range state.Calls {
				if call.Current {
					p.calls.SetCursor(i)
				}
			}
			if arrived {
				p.host.Raise(p)
			}
		}
	}
}

func (p *timeline) View(width, height int, focused bool) []text.Line {
	return append([]text.Line{p.bar(width)}, p.calls.View(width, height-1, focused, p.row)...)
}

// bar draws the whole run, thick where its steps are at hand.
func (p *timeline) bar(width int) (line text.Line) {
	s := p.state
	label := fmt.Sprintf(" call %d of %d", s.Now, s.End)
	p.width = max(4, width-len(label)-max(0, len(fmt.Sprint(s.End))-len(fmt.Sprint(s.Now))))
	column := func(tick int64) int { return int(tick * int64(p.width-1) / max(1, s.End)) }
	here := column(s.Now)
	if !s.Past {
		here = p.width - 1
	}
	for i := range p.width {
		switch {
		case i == here:
			line = line.Add(text.Warning, "●")
		case column(s.From) <= i && (i <= column(s.To) || s.To >= s.End):
			line = line.Add(text.Accent, "━")
		default:
			line = line.Add(text.Faint, "─")
		}
	}
	return text.Spread(line, text.New(text.Faint, label[1:]), width)
}

func (p *timeline) row(i int) text.Line {
	call, sign, role := p.state.Calls[i], "  ", text.Plain
	switch {
	case call.Current:
		sign, role = "▶ ", text.Warning
	case call.Open:
		sign = "▾ "
	case call.Inner > 0:
		sign = "▸ "
	}
	row := text.New(role, strings.Repeat(" ", call.Depth)+sign).Add(text.Function, call.Name)
	if row = row.Add(text.Plain, call.Arguments); call.Value != "" {
		row = row.Add(text.Faint, " = ").Add(text.Value, call.Value)
	}
	return row
}

func (p *timeline) send(words ...command.Argument) {
	if p.reading {
		p.host.Send(command.Line(words))
	}
}

// enter goes to the first recorded step of the chosen call.
func (p *timeline) enter() {
	if p.calls.Len() == 0 {
		return
	}
	if steps := p.state.Calls[p.calls.Cursor()].Steps; steps > 0 {
		p.send(command.Word("FORWARD"), command.Number(steps))
	} else if steps < 0 {
		p.send(command.Word("BACK"), command.Number(-steps))
	}
}

func (p *timeline) jump(percent int) {
	p.send(command.Word("JUMP"), command.Number(max(0, min(percent, 100))))
}

func (p *timeline) Click(x, y int) {
	if y == 0 && x < p.width {
		p.jump(100 * x / (p.width - 1))
	} else if p.calls.Click(y - 1) {
		p.enter()
	}
}

func (p *timeline) Scroll(rows int) { p.calls.Scroll(rows) }

func (p *timeline) Keys() []pane.Key {
	type word = command.Word
	sends := func(words ...command.Argument) func() { return func() { p.send(words...) } }
	offers := func(name string) func() { return func() { p.host.Offer(name+" ", "") } }
	jumps := func(by int) func() {
		return func() { p.jump(int((100*p.state.Now+p.state.End/2)/max(1, p.state.End)) + by) }
	}
	keys := p.calls.Keys()
	for _, k := range []struct {
		name, key, hint string
		do              func()
		help            string
	}{
		{"enter", "enter", "go there", p.enter, "Goes to the first recorded step of the chosen call."},
		{"back", "left", "step", sends(word("BACK")), "Shows the step before (BACK)."},
		{"forward", "right", "step", sends(word("FORWARD")), "Shows the step after (FORWARD)."},
		{"back-over", "p", "over", sends(word("BACK"), word("OVER")), "Goes back over a whole form (BACK OVER)."},
		{"over", "n", "over", sends(word("OVER")), "Goes on over this form (OVER)."},
		{"back-out", "u", "out", sends(word("BACK"), word("OUT")), "Goes back to the call (BACK OUT)."},
		{"out", "o", "out", sends(word("OUT")), "Goes on to the function's return (OUT)."},
		{"round-before", "[", "round", sends(word("ROUND"), command.Number(-1)),
			"Shows this form in the loop's round before (ROUND)."},
		{"round-after", "]", "round", sends(word("ROUND")), "Shows this form in the loop's next round (ROUND)."},
		{"earlier", "<", "", jumps(-10), "Goes back by a tenth of the run (JUMP)."},
		{"later", ">", "", jumps(10), "Goes on by a tenth of the run (JUMP)."},
		{"search-back", "?", "search", offers("BACKTO"),
			"Goes back to a breakpoint, or to the function, form or value that you type (BACKTO)."},
		{"search", "/", "search", offers("RUNTO"), "The same, forwards (RUNTO)."},
		{"whence", "W", "whence", offers("WHENCE"), "Goes back to where a value came from (WHENCE)."},
		{"resume", "C", "resume", sends(word("RESUME")), "Goes on from the step shown, with your edits (RESUME)."},
	} {
		keys = append(keys, pane.Key{
			Name: k.name, Keys: []string{k.key}, Hint: k.hint, Help: k.help, Do: k.do,
			When: func() bool { return p.reading },
		})
	}
	return keys
}
