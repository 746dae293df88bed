package screen

import "testing"

func TestARenameTakesThreeKeysAndShowsItsPlacesFirst(t *testing.T) {
	d := newDriver(t, 120, 30)
	d.enter(smallProgram, "EDITF(MAIN)", "F EMIT")
	d.press("esc", "=", "SAY", "enter")
	d.shows("PARSE (EMIT → SAY (ADD1 N))", "the function itself")
	d.press("enter")
	d.shows("(SAY N)", "Rename the function EMIT to SAY: 4 places")
	d.press("u")
	d.shows("(EMIT N)")
}

func TestAnExtractionTakesThreeKeys(t *testing.T) {
	d := newDriver(t, 120, 30)
	d.enter(smallProgram, "EDITF(PARSE)", "F ADD1")
	d.press("esc", ",", "f", "NEXT1")
	d.shows("preview", "(EMIT (NEXT1 N")
	d.press("enter", ",", "i")
	d.shows("preview", "(EMIT (ADD1 N")
	d.press("enter", "q")
	d.enter("(GETD 'NEXT1)")
	d.shows("(LAMBDA (N) (ADD1 N))")
}

func TestAHitOfReplaceallCanBeSkipped(t *testing.T) {
	d := newDriver(t, 120, 30)
	d.enter(smallProgram, "(REPLACEALL '(EMIT ?X) '(SAY ?X))")
	d.press("y", "n", "enter")
	d.enter("(LIST (GETD 'MAIN) (GETD 'PARSE))")
	d.shows("(PARSE N) (SAY N)) (LAMBDA (N) (EMIT (ADD1 N)))")
}

func TestFindingsAreMarkedUntilTheyAreMended(t *testing.T) {
	d := newDriver(t, 120, 30)
	d.enter(smallProgram, "EDITF(EMIT)", "F TYPO")
	d.shows("!┃")
	d.enter("(2 X)")
	d.shows("undefined function TYPO")
	d.enter("E (MOVD 'CAR 'TYPO)")
	d.lacks("!┃")
}
