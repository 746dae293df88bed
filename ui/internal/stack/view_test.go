package stack

import (
	"strings"
	"testing"

	"lispx/assistant/debug"
)

func TestLongValuesAreFoldedToLeaveRoomForShortOnes(t *testing.T) {
	long := "(" + strings.Repeat("WORD ", 30) + ")"
	line := inline([]debug.Variable{{Name: "A", Brief: long}, {Name: "B", Brief: "1"}, {Name: "C", Brief: long}}, 47)
	if got := line.String(); got != "  A = (WORD WORD WO…  B = 1  C = (WORD WORD WO…" {
		t.Errorf("the variables are %q", got)
	}
}

func TestTheChosenFrameIsKeptInSight(t *testing.T) {
	s := &stack{state: debug.State{Level: 1, Message: "WHY", Frames: 1000, Running: "(F)"}, cursor: 500, first: 498}
	s.window = []debug.Frame{{Name: "INNER"}, {Name: "CALLEE"}, {Name: "CHOSEN"}, {Name: "CALLER"}}
	var rows []string
	for _, row := range s.View(20, 4, false) {
		rows = append(rows, row.String())
	}
	if got := strings.Join(rows, "|"); got != "WHY|  CALLEE|▸ CHOSEN|    at (F)" {
		t.Errorf("the rows are %q", got)
	}
}
