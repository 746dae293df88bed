package trace

import (
	"slices"
	"strings"
	"testing"

	"lispx/assistant/debug"
	"lispx/ui/internal/pane"
)

type host struct{ pane.Host }

func (host) Raise(pane.Pane) {}

func call(serial, depth int, arguments string) debug.Call {
	return debug.Call{Serial: serial, Depth: depth, Name: "F", Arguments: arguments, Value: "0", Returned: true}
}

func showing(dropped int, calls ...debug.Call) *tree {
	t := New(host{})[0].(*tree)
	t.show(&debug.Trace{Calls: calls, Dropped: dropped})
	return t
}

func expect(t *testing.T, p *tree, want ...string) {
	t.Helper()
	var got []string
	for _, row := range p.View(30, 12, true) {
		got = append(got, strings.TrimRight(row.String(), " "))
	}
	if !slices.Equal(got, want) {
		t.Errorf("the pane shows\n%s", strings.Join(got, "\n"))
	}
}

func TestDroppedCallsAreShownAndCounted(t *testing.T) {
	p := showing(98, call(1, 0, "A"), call(100, 1, "B"))
	expect(t, p, "▾ F A = 0  98 dropped", "│  F B = 0")
	p.toggle()
	expect(t, p, "▸ F A = 0  +99")
	if footer := p.Status().Footer.String(); footer != "98 older calls dropped" {
		t.Errorf("the footer is %q", footer)
	}
}

func TestFoldsOutliveNewCallsAndClearingDoesNotHideThem(t *testing.T) {
	calls := []debug.Call{call(1, 0, "A"), call(2, 1, "B"), {Serial: 3, Name: "G"}, {Serial: 4, Name: "H", Open: true}}
	p := showing(0, calls[:2]...)
	p.foldAll()
	p.show(&debug.Trace{Calls: calls[:3]})
	expect(t, p, "▸ F A = 0  +1", "  G abandoned")
	p.forget()
	p.show(&debug.Trace{Calls: calls})
	expect(t, p, "  H running")
}

func TestALongCallIsShownAtLength(t *testing.T) {
	p := showing(0, call(1, 0, "(ONE TWO THREE FOUR FIVE SIX SEVEN)"))
	expect(t, p, "  F (ONE TWO THREE FOUR F… = 0", strings.Repeat("─", 30),
		"F (ONE TWO THREE FOUR FIVE SIX", "SEVEN) = 0")
}
