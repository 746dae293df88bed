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
	inFile := &step{
		say: "This step takes place in the editor, so open the file there.", input: "EDITFILE()", done: editingFile,
		shown: "This step takes place in the code, so go there.", press: "{structure.code}",
	}
	at := func(text, input string, needs *step) *step {
		return &step{say: "First select `" + text + "`.", input: input, done: selected(text), needs: needs}
	}
	return []lesson{
		{"Move", wrongArea + misspeltTotal, []step{
			{say: "AREA is meant to give the area of a rectangle. Type a call to it, in upper or lower case, and " +
				"press Enter.",
				input: "(AREA 3 4)", done: came("AREA", `^-?[\d.]+$`)},
			{say: "That should have been 12. A program is a list in memory, and the editor works on that list, not " +
				"on text. Go to the code.",
				input: "EDITFILE()", press: "{structure.code}", done: editingFile},
			{say: "Commands act on the current expression. A number goes into that element, and `^` goes to the " +
				"top. Go to `(PLUS W H)`.",
				shown: "Keys act on the selection. `↓` goes into a list, `←` `→` along it and `↑` out. Select " +
					"`(PLUS W H)`, whose `]` closes all lists back to the `[`.",
				input: "^ 2 2 3", press: "↓ → ↓ → →", done: selected("(PLUS W H)"), needs: inFile},
			{say: "Now go one level further in, to the word `PLUS`.",
				keys:  "For a longer way, {structure.jump} puts a label on all that you can see.",
				input: "1", press: "↓", done: selected("PLUS"), needs: inFile},
		}},
		{"Change", wrongArea + misspeltTotal, []step{
			{say: "`(: NEW)` replaces the current expression. Make PLUS into TIMES.",
				shown: "{structure.replace} replaces the selection by what you type there, and Enter ends the " +
					"typing. Make PLUS into TIMES.",
				input: "(: TIMES)", press: "{structure.replace} times enter", done: holds("AREA", "(TIMES W H)"),
				needs: at("PLUS", "^ 2 2 3 1", inFile)},
			{say: "The change holds at once: there is nothing to compile. And any change can be taken back.",
				input: "UNDO", press: "{structure.undo}", done: holds("AREA", "(PLUS W H)"), needs: inFile},
			{say: "That one was right, so make it again.",
				input: "UNUNDO", press: "{structure.redo}", done: holds("AREA", "(TIMES W H)"), needs: inFile},
		}},
		{"Write", rightArea + misspeltTotal, []step{
			{say: "`(N NEW)` adds at the end, and the file is a list too. Write SQUARE.",
				shown: "Write SQUARE: its name, a space, its argument, `)` and its body. Parentheses come in pairs, " +
					"and the layout follows by itself.",
				input: "^ (N (SQUARE (LAMBDA (X) (AREA X X))))", press: "{structure.new} square x)(area x x esc",
				done: holds("SQUARE", "(LAMBDA (&) (& --))"), needs: inFile},
			{say: "SQUARE is defined. Go back to Lisp.",
				input: "OK", press: "{screen.back}", done: not(inEditor)},
			{say: "Try it.", keys: "From here {finder.open} goes to any definition.",
				input: "(SQUARE 5)", done: came("SQUARE", ".")},
		}},
		{"Typed commands", rightArea + misspeltTotal, []step{
			{say: "`EDITF` opens one function, for the commands of INTERLISP's manual.",
				keys:  "Each key has only stood for such a command.",
				input: "EDITF(AREA)", done: editing("AREA")},
			{say: "`MBD` wraps the current expression, which goes where the `*` is. Have the product printed.",
				keys:  "Watch the preview as you type.",
				input: "(MBD (PRINT *))", done: holds("AREA", "(PRINT (TIMES --))"),
				needs: at("(TIMES W H)", "^ 3", editArea)},
			{say: "`XTR` is the opposite: it keeps only a part of the current expression. Take the PRINT off again.",
				input: "(XTR 2)", done: holds("AREA", "(& & (TIMES W H))"),
				needs: at("(PRINT (TIMES W H))", "^ 3", editArea)},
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
			{say: "So far all this lives only in memory. Save it in its file, which `lispx FILE` opens again.",
				input: "MAKEFILES()", press: "{files.save}", done: both(saved("AREA"), saved("TOTAL"))},
		}},
	}
}

func farewell() step {
	return step{
		say: "That is the whole round: write, run, break, edit, go on, undo, save. `DOC NAME` explains anything, and " +
			"`LESSON 1` starts again.",
		keys: "{screen.help} searches the help, {screen.palette} finds a command, and {screen.quit} quits.",
	}
}
