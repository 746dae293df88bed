package assistant_test

import (
	"slices"
	"testing"

	"lispx/assistant"
)

func TestHistoryDescribesChanges(t *testing.T) {
	s := newSession(t)
	s.enter("(SETQ L (LIST 1 2 3 4 5 6 7))", "(SETQ ROW (ARRAY 2))", "(SETQ TABLE (HARRAY 2))", "(SETQ DFNFLG T)",
		"(DEFINEQ (F (X) (CAR (CDR (CDR (CDR (LIST X 1)))))))", "BREAK(F)", "(F 1)")
	for _, c := range [][4]string{
		{"(SETQ NEW 1)", "value of NEW", "", "1"},
		{"(RPLACA (LAST L) 0)", "in the value of L", "... 3 4 5 6 7)", "... 3 4 5 6 0)"},
		{"(SETA ROW 2 'X)", "element 2 of an array", "NIL", "X"},
		{"(PUTHASH 'K 'V TABLE)", "hash link of K", "", "V"},
		{"(SETQ X 2)", "binding of X", "1", "2"},
		{"(LINELENGTH (PROGN (LINELENGTH 60) 50))", "value of LINELENGTH", s.enter("(LINELENGTH)"), "50"},
		{"(PUTD 'G '(LAMBDA NIL ((((A 1))))))", "definition of G", "", "(LAMBDA NIL (((&))))"},
		{"(PUTD 'G '(LAMBDA NIL ((((A 2))))))", "in the definition of G", "(A 1)", "(A 2)"},
	} {
		s.enter(c[0])
		if got, want := s.newest().Changes,
			(assistant.Change{Place: c[1], Before: c[2], After: c[3]}); !slices.Equal(got, []assistant.Change{want}) {
			t.Errorf("%s changed %q, want %q", c[0], got, want)
		}
	}
}

func TestHistoryGivesEachState(t *testing.T) {
	s := newSession(t)
	s.enter("(DEFINEQ (F NIL (HELP)))", "(CAR NOWHERE)", "(SETQ X '(A \"b\"))", "UNDO", "(F)")
	var states []assistant.State
	events := s.History().Events
	for _, e := range events {
		states = append(states, e.State)
	}
	want := []assistant.State{
		assistant.UnderWay, assistant.Completed, assistant.Undone, assistant.Failed, assistant.Completed,
	}
	if !slices.Equal(states, want) || events[2].UndoneBy != "4" || events[3].Error != "U.B.A. NOWHERE" {
		t.Errorf("the history is %+v", events)
	}
	if got := s.InputOf("3"); got != `(SETQ X (QUOTE (A "b")))` {
		t.Errorf("the input of event 3 is %s", got)
	}
}

func TestSubmitTakesOnlyTheStartOfAnInput(t *testing.T) {
	s := newSession(t)
	odd := s.m.Intern("a (b")
	if !s.Submit(s.m.List(s.m.Intern("SETQQ"), s.m.Intern("X"), odd)) {
		t.Fatal("the top level took no input")
	}
	if s.enter(""); s.m.Var("X") != odd || s.newest().ID != 1 {
		t.Errorf("X is %v after %+v", s.m.Var("X"), s.newest())
	}
	for _, begun := range []string{"(LIST 1", "(READ)"} {
		if s.enter(begun); s.Submit(odd) {
			t.Errorf("an input was taken after %s", begun)
		}
		s.enter("2)")
	}
}
