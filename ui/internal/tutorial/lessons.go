package tutorial

const (
	wrongArea = "(AREA (LAMBDA (W H) (PLUS W H)))"
	rightArea = "(AREA (LAMBDA (W H) (TIMES W H)))"

	misspeltTotal = "(TOTAL (LAMBDA (L) (COND ((NULL L) NIL) (T (PLUS (CAR L) (TOTLA (CDR L)))))))"
	wrongTotal    = "(TOTAL (LAMBDA (L) (COND ((NULL L) NIL) (T (PLUS (CAR L) (TOTAL (CDR L)))))))"
	rightTotal    = "(TOTAL (LAMBDA (L) (COND ((NULL L) 0) (T (PLUS (CAR L) (TOTAL (CDR L)))))))"
)

func lessons() []lesson {
	editArea := &step{
		say: "This step takes place in the editor, so open AREA there.", input: "EDITF(AREA)", done: editing("AREA"),
	}
	editTotal := &step{
		say: "This step takes place in the editor, so open TOTAL there.", input: "EDITF(TOTAL)", done: editing("TOTAL"),
	}
	breakTotal := &step{
		say: "This step takes place in a break, so let TOTAL fail.", input: "(TOTAL '(1 2 3))", done: inBreak,
	}
	at := func(text, input string) *step {
		return &step{say: "First select `" + text + "`.", input: input, done: selected(text), needs: editArea}
	}
	return []lesson{
		{"Move", wrongArea + misspeltTotal, []step{
			{say: "AREA is meant to give the area of a rectangle. Type a call to it, in upper or lower case, and " +
				"press Enter.",
				input: "(AREA 3 4)", done: came("AREA", `^-?[\d.]+$`)},
			{say: "That should have been 12. A function is a list in memory, and the editor works on that list, not " +
				"on text. Open AREA.",
				input: "EDITF(AREA)", done: editing("AREA")},
			{say: "Commands act on the current expression. A number goes into that element, `0` comes out and `^` " +
				"goes to the top. Go to `(PLUS W H)`.",
				keys: "Arrows move too.", input: "^ 3", done: selected("(PLUS W H)"), needs: editArea},
			{say: "Now go one level further in, to the word `PLUS`.",
				keys:  "A click would do as well. In the code below, one `]` closes all the lists back to its `[`.",
				input: "1", done: selected("PLUS"), needs: editArea},
		}},
		{"Change", wrongArea + misspeltTotal, []step{
			{say: "`(: NEW)` replaces the current expression. Make PLUS into TIMES.",
				keys: "Watch the preview as you type.", input: "(: TIMES)", done: holds("AREA", "(TIMES W H)"),
				needs: at("PLUS", "^ 3 1")},
			{say: "The change holds at once: there is nothing to compile. And any change can be taken back.",
				input: "UNDO", done: holds("AREA", "(PLUS W H)"), needs: editArea},
			{say: "`(R OLD NEW)` replaces all through the current expression, which saves the walk.",
				input: "^ (R PLUS TIMES)", done: holds("AREA", "(TIMES W H)"), needs: editArea},
		}},
		{"MBD and XTR", rightArea + misspeltTotal, []step{
			{say: "`MBD` wraps the current expression, which goes where the `*` is. Have the product printed.",
				input: "(MBD (PRINT *))", done: holds("AREA", "(PRINT (TIMES --))"), needs: at("(TIMES W H)", "^ 3")},
			{say: "`XTR` is the opposite: it keeps only a part of the current expression. Take the PRINT off again.",
				keys: "After {structure.keys}, single keys edit too.", input: "(XTR 2)",
				done: holds("AREA", "(& & (TIMES W H))"), needs: at("(PRINT (TIMES W H))", "^ 3")},
			{say: "The parentheses cannot fail to balance. Now leave the editor.",
				input: "OK", done: not(inEditor)},
		}},
		{"UNDO", rightArea + misspeltTotal, []step{
			{say: "No mistake is final, so make a bad one: erase the definition of AREA.",
				input: "(PUTD 'AREA NIL)", done: not(holds("AREA", "LAMBDA"))},
			{say: "AREA is gone. `UNDO` takes back all that an input did, however deep in a call.",
				input: "UNDO PUTD", done: holds("AREA", "LAMBDA")},
		}},
		{"DWIM", rightArea + misspeltTotal, []step{
			{say: "AREA is back. TOTAL adds up a list, but has a misspelt name in it. Run it; DWIM (Do What I Mean) " +
				"offers a repair. Answer `y`.",
				input: "(TOTAL '(1 2 3))", done: not(holds("TOTAL", "TOTLA"))},
		}},
		{"Breaks", rightArea + wrongTotal, []step{
			{say: "DWIM mended TOTAL, which ran on into a real bug and stopped in a break. Its calls still wait on " +
				"the stack. Look at the variable L.",
				input: "L", done: either(came(`^L$`, ""), looked("?=")), needs: breakTotal},
			{say: "PLUS was given 3 and NIL: the total of the empty list should be 0. Open TOTAL, while it is " +
				"still running.",
				input: "EDITF(TOTAL)", done: editing("TOTAL"), needs: breakTotal},
			{say: "Replace the NIL by 0.",
				input: "(R NIL 0)", done: holds("TOTAL", "((NULL L) 0)"), needs: editTotal},
			{say: "Leave the editor, which brings you back to the break.",
				input: "OK", done: not(inEditor)},
			{say: "There is no need to start over. Give PLUS the 0 that it should have had, and the waiting " +
				"calls go on.",
				input: "RETURN 0", done: not(inBreak)},
		}},
		{"Saving", rightArea + rightTotal, []step{
			{say: "So far both functions live only in memory. Prettyprint them to a file, which `lispx FILE` " +
				"loads again.",
				keys: "Or press {files.save}.", input: "PRETTYDEF((AREA TOTAL) MINE)",
				done: both(saved("AREA"), saved("TOTAL"))},
		}},
	}
}

func farewell() step {
	return step{
		say: "That is the whole round: run, break, edit, go on, undo, save. `DOC NAME` explains anything, and " +
			"`LESSON 1` starts again.",
		keys: "{screen.help} searches the help, {screen.palette} finds a command, and {screen.quit} quits.",
	}
}
