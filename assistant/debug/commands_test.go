package debug_test

import (
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lispx/assistant/debug"
)

// Commands come in any order and at any kind of break, and the screen looks after each.
func TestNoOrderOfCommandsUpsetsTheDebugger(t *testing.T) {
	inputs := []string{
		"STEP", "STEP", "STEP 3", "STEP 9", "BACK 2", "BACK 2", "OVER 2", "@ #1", "@ #2", "@ #3", "@ F0", "@ F1 / 2",
		"@ -1", "@ @ 1", "@ COND _ F1", "?= X 1", "RETURN 5", "= 3", "-> 4", "-> LIST", "WATCH G", "WATCH X",
		"WATCH (CAR L)", "Y", "N", call, "(STEP " + call + ")", "F1(A B)", "(F2 NIL 1)",
		"(PROG (X) (HELP))", "(SETQ G 'WORD)", "(SETQ G 1)", "(SETQ Y 'NOBIND)", "BREAK(F1 IPLUS)", "TRACE(F0 (F2 X))",
		"BREAKIN(F0 (AROUND -1))", "BREAKIN(F1 (AFTER 3))", "UNBREAK()", "REBREAK()",
		"ADVISE(F1 AFTER (ADD1 G))", "UNADVISE()", "BREAKDOWN(F1)", "EDITF(F1 (N (SETQ G X)))",
		"(MOVD 'F3 'F2)", "(PUTD 'F3 NIL)",
		"(BREAKPOINT)", "(1 PROGN)", "UNDO", "(RETFROM 'F0 1)", "(SETQ BRKEXP 7)", "(SETQ LASTPOS (STKNTH 1))",
	}
	for _, c := range debug.Commands() {
		inputs = append(inputs, c.Name)
	}
	rapid.Check(t, func(t *rapid.T) {
		s := start(t, setUp, program(t), "(DWIM)", "BREAK(F0)", call)
		for _, input := range rapid.SliceOfN(rapid.SampledFrom(inputs), 60, 60).Draw(t, "inputs") {
			if printed := s.enter(input); strings.Contains(printed, "lispx itself") {
				t.Fatalf("%s printed %s", input, printed)
			}
			state := s.State()
			if frames := s.Frames(0, state.Frames+1); len(frames) != state.Frames ||
				state.Chosen >= max(len(frames), 1) {
				t.Fatalf("after %s there are %d frames in %+v", input, len(frames), state)
			}
		}
		if got := s.enter("N", "N", "(PROGN (UNBREAK) (RESET))", "E (RESET)", "(LIST 1)"); got != "(1)" {
			t.Fatalf("in the end the top level printed %s", got)
		}
	})
}
