package screen

import (
	"fmt"

	"lispx/assistant"
	"lispx/dwim"
	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/ui/internal/pane"
	"lispx/ui/internal/text"
)

// A situation is what the title line shows of the workspace.
type situation struct {
	status  assistant.Status
	dialect string
	primary bool // the dialect goes without saying
	dwim    dwim.Mode

	breakSerial int         // of the innermost break
	stepping    bool        // that is the stepper's stop, and no error's
	lastError   *sexp.Error // only its number is for the screen's goroutine
}

func situationOf(t *pane.Tools) situation {
	state, dialect := t.Debugger.State(), t.Machine.Dialect
	return situation{
		status: t.Assistant.Status(), dialect: dialect.Name, primary: dialect.Has(interp.Primary), dwim: t.DWIM.Mode(),
		breakSerial: state.Serial, stepping: state.Stepping && !state.Error, lastError: t.Machine.LastError(),
	}
}

func (m *model) titleLine(width int) text.Line {
	left := text.New(text.Accent, "lispx")
	if !m.situation.primary {
		left = left.Add(text.Faint, " "+m.situation.dialect)
	}
	for _, p := range m.panes.All {
		if badge := p.Status().Badge; len(badge) > 0 {
			left = append(left.Add(text.Plain, "   "), badge...)
		}
	}
	var right text.Line
	add := func(show bool, role text.Role, s string) {
		if show && right != nil {
			right = right.Add(text.Faint, " · ")
		}
		if show {
			right = right.Add(role, s)
		}
	}
	s := m.situation.status
	add(m.Busy(), text.Good, m.spinner.View()+" running")
	role := text.Error
	if m.situation.stepping {
		role = text.Accent
	}
	add(s.Breaks > 0, role, fmt.Sprint("BREAK ", s.Breaks))
	add(m.panes.Zoomed, text.Warning, "zoomed: "+m.KeyFor("screen.zoom"))
	add(s.Editors == 1, text.Accent, "EDIT")
	add(s.Editors > 1, text.Accent, fmt.Sprint("EDIT ", s.Editors))
	add(m.situation.dwim != "" && left.Width()+right.Width()+20 < width, text.Faint, "DWIM "+string(m.situation.dwim))
	return text.Spread(left, right, width)
}
