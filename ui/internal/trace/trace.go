// Package trace shows the calls of traced functions as a folding tree.
//
// The debugger keeps the latest calls as text, in the order in which they began and
// each with its depth, so the calls inside one are the deeper ones that follow it.
// Folding is the pane's own business, and goes by the calls' serial numbers.
package trace

import (
	"fmt"
	"slices"

	"lispx/assistant/debug"
	"lispx/ui/internal/command"
	"lispx/ui/internal/pane"
	"lispx/ui/internal/text"
)

type tree struct {
	host    pane.Host
	calls   []debug.Call
	trace   *debug.Trace
	cleared int          // the serial of the last call that is not to be shown
	folded  map[int]bool // by serial
	rows    []int        // the calls that are not inside a folded one
	list    pane.List
}

// New returns the package's panes.
func New(host pane.Host) []pane.Pane {
	return []pane.Pane{&tree{host: host, folded: map[int]bool{}, trace: &debug.Trace{}}}
}

// Start has RESULTS draw its bars, since there is a screen.
func (*tree) Start(t *pane.Tools) { t.Debugger.OnScreen = true }

func (t *tree) Status() pane.Status {
	status := pane.Status{Name: "Trace", Place: pane.Lower, Showing: len(t.calls) > 0}
	if status.Showing && t.trace.Dropped > t.cleared {
		status.Footer = text.New(text.Warning, fmt.Sprintf("%d older calls dropped", t.trace.Dropped-t.cleared))
	}
	return status
}

func (t *tree) Look(int) pane.Query {
	return func(tools *pane.Tools) func() {
		trace := tools.Debugger.Trace()
		return func() { t.show(trace) }
	}
}

func (t *tree) show(trace *debug.Trace) {
	if trace == t.trace || len(trace.Calls) == 0 {
		return
	}
	newest, chosen := t.trace.Dropped+len(t.trace.Calls), 0
	if len(t.rows) > 0 {
		chosen = t.calls[t.chosen()].Serial
	}
	t.trace, t.calls = trace, trace.Calls[index(trace.Calls, t.cleared+1):]
	if trace.Dropped+len(trace.Calls) == newest {
		t.layOut(index(t.calls, chosen))
		return
	}
	t.layOut(t.latest())
	t.list.Scroll(len(t.rows)) // so that as much as can be shows below it
	t.list.SetCursor(t.list.Cursor())
	t.host.Raise(t)
}

// latest returns the innermost call that is running, or else the last outermost one.
func (t *tree) latest() int {
	for i, call := range slices.Backward(t.calls) {
		if call.Open || call.Depth == 0 {
			return i
		}
	}
	return 0
}

// index returns where the first call with at least the given serial is.
func index(calls []debug.Call, serial int) int {
	i, _ := slices.BinarySearchFunc(calls, serial, func(c debug.Call, serial int) int { return c.Serial - serial })
	return i
}

// chosen returns the index of the call under the cursor.
func (t *tree) chosen() int {
	if len(t.rows) == 0 {
		return 0
	}
	return t.rows[t.list.Cursor()]
}

// layOut works out the rows, and puts the cursor on a call or on what hides it.
func (t *tree) layOut(chosen int) {
	t.rows = t.rows[:0]
	for i := 0; i < len(t.calls); {
		if t.rows = append(t.rows, i); t.folded[t.calls[i].Serial] {
			i = t.after(i)
		} else {
			i++
		}
	}
	t.list.SetLen(len(t.rows))
	row, _ := slices.BinarySearch(t.rows, chosen+1)
	t.list.SetCursor(row - 1)
}

// after returns the first call that is not inside call i.
func (t *tree) after(i int) int {
	end := i + 1
	for end < len(t.calls) && t.calls[end].Depth > t.calls[i].Depth {
		end++
	}
	return end
}

func (t *tree) hasInner(i int) bool {
	return i+1 < len(t.calls) && t.calls[i+1].Depth > t.calls[i].Depth
}

func (t *tree) Click(_, y int) {
	before := t.list.Cursor()
	if t.list.Click(y) && t.list.Cursor() == before {
		t.toggle()
	}
}

func (t *tree) Scroll(rows int) { t.list.Scroll(rows) }

func (t *tree) fold(i int, folded bool) {
	if t.hasInner(i) {
		t.folded[t.calls[i].Serial] = folded
	}
	t.layOut(i)
}

func (t *tree) toggle() { t.fold(t.chosen(), !t.folded[t.calls[t.chosen()].Serial]) }

// closeOrClimb folds the chosen call or, if that does nothing, chooses its caller.
func (t *tree) closeOrClimb() {
	i := t.chosen()
	if t.hasInner(i) && !t.folded[t.calls[i].Serial] {
		t.fold(i, true)
		return
	}
	for caller := i; caller >= 0; caller-- {
		if t.calls[caller].Depth < t.calls[i].Depth {
			t.layOut(caller)
			return
		}
	}
}

func (t *tree) foldAll() {
	for i, call := range t.calls {
		t.folded[call.Serial] = t.hasInner(i)
	}
	t.layOut(t.chosen())
}

func (t *tree) unfoldAll() {
	clear(t.folded)
	t.layOut(t.chosen())
}

func (t *tree) forget() {
	t.cleared, t.calls = t.calls[len(t.calls)-1].Serial, nil
	t.unfoldAll()
}

func (t *tree) Keys() []pane.Key {
	some := func() bool { return len(t.calls) > 0 }
	about := func(function string) func() {
		return func() {
			t.host.Send(command.New(function, command.Value(t.calls[t.chosen()].Fn)))
		}
	}
	return append(t.list.Keys(), []pane.Key{
		{Name: "fold", Keys: []string{"left"}, Hint: "fold",
			Help: "Folds the chosen call, or goes to its caller.", When: some, Do: t.closeOrClimb},
		{Name: "unfold", Keys: []string{"right"}, Hint: "fold", Help: "Unfolds the chosen call.", When: some,
			Do: func() { t.fold(t.chosen(), false) }},
		{Name: "toggle", Keys: []string{"enter", "space"},
			Help: "Folds or unfolds the chosen call.", When: some, Do: t.toggle},
		{Name: "fold-all", Keys: []string{"-"}, Hint: "all", Help: "Folds every call.", When: some, Do: t.foldAll},
		{Name: "unfold-all", Keys: []string{"+"}, Hint: "all",
			Help: "Unfolds every call.", When: some, Do: t.unfoldAll},
		{Name: "edit", Keys: []string{"e"}, Hint: "edit",
			Help: "Edits the chosen call's function (EDITF).", When: some, Do: about("EDITF")},
		{Name: "untrace", Keys: []string{"u"}, Hint: "untrace",
			Help: "Stops tracing the chosen call's function (UNBREAK).", When: some, Do: about("UNBREAK")},
		{Name: "clear", Keys: []string{"x"}, Hint: "clear", Help: "Empties the pane.", When: some, Do: t.forget},
	}...)
}
