package trace

import (
	"fmt"
	"slices"
	"strings"

	"lispx/assistant/debug"
	"lispx/ui/internal/text"
)

func (t *tree) View(width, height int, focused bool) []text.Line {
	var details []text.Line
	if focused && len(t.rows) > 0 {
		details = t.details(t.calls[t.chosen()], width, height/3)
		height -= len(details)
	}
	// The indentation starts from the shallowest row in sight, so that a deep
	// recursion keeps its shape.
	from, to := t.list.Window(height)
	shallowest := 0
	if from < to {
		shallowest = t.calls[slices.MinFunc(t.rows[from:to],
			func(a, b int) int { return t.calls[a].Depth - t.calls[b].Depth })].Depth
	}
	rows := t.list.View(width, height, focused,
		func(row int) text.Line { return t.row(t.rows[row], shallowest, width) })
	return append(rows, details...)
}

// details returns a call at length, if it is likely to be cut off in its row.
func (t *tree) details(call debug.Call, width, most int) []text.Line {
	line := text.Join(title(call), outcome(call))
	if line.Width() <= width*2/3 || most < 2 {
		return nil
	}
	rows := append([]text.Line{text.Rule(width)}, line.Wrap(width)...)
	return rows[:min(len(rows), most)]
}

func title(call debug.Call) text.Line {
	return text.New(text.Function, call.Name).Add(text.Plain, strings.TrimRight(" "+call.Arguments, " "))
}

func outcome(call debug.Call) text.Line {
	switch {
	case call.Open:
		return text.New(text.Warning, " running")
	case !call.Returned:
		return text.New(text.Error, " abandoned")
	}
	return text.New(text.Faint, " = ").Add(text.Value, call.Value)
}

// serial returns that of call i, or of the next to be made if there is none.
func (t *tree) serial(i int) int {
	if i < len(t.calls) {
		return t.calls[i].Serial
	}
	return t.trace.Dropped + len(t.trace.Calls) + 1
}

func (t *tree) row(i, shallowest, width int) text.Line {
	call, sign := t.calls[i], "  "
	var line text.Line
	if shallowest > 0 {
		line = line.Add(text.Faint, fmt.Sprintf("%d ", call.Depth))
	}
	end := outcome(call)
	if t.hasInner(i) {
		sign = "▾ "
	}
	switch dropped := t.serial(i+1) - call.Serial - 1; {
	case t.hasInner(i) && t.folded[call.Serial]:
		sign, end = "▸ ", end.Add(text.Faint, fmt.Sprintf("  +%d", t.serial(t.after(i))-call.Serial-1))
	case dropped > 0:
		end = end.Add(text.Warning, fmt.Sprintf("  %d dropped", dropped))
	}
	line = line.Add(text.Border, strings.Repeat("│", min(call.Depth-shallowest, width/3)))
	line = text.Join(line.Add(text.Accent, sign), title(call))
	end = end.Cut(max(width/2, width-line.Width()))
	return text.Join(line.Cut(width-end.Width()), end)
}
