package help

import (
	"strings"

	"lispx/assistant"
)

// guides returns a few paragraphs on each part of lispx. In them, {screen.quit}
// becomes the key of that name.
func guides(keys []Entry) Catalog {
	var pairs []string
	for _, k := range keys {
		first, _, _ := strings.Cut(k.Args, " ")
		pairs = append(pairs, "{"+k.Name+"}", first)
	}
	guide := func(name string, paragraphs ...string) Entry {
		return Entry{
			Kind: Guide, Name: name, Help: strings.NewReplacer(pairs...).Replace(strings.Join(paragraphs, "\n")),
		}
	}
	return Catalog{
		guide("basics", "How to type, run and get around.",
			"Type a form, (PLUS 1 2), or a function and its unevaluated arguments, PLUS(1 2). Enter sends it once "+
				"the parentheses balance, and ] closes them all.",
			"Where other Lisps have DEFUN, define a function with DEFINEQ((SQ (X) (TIMES X X))). To exit, type "+
				"(LOGOUT), or on the full screen press {screen.quit}.",
			"{prompt.complete} completes a name, {prompt.up} recalls an input, and {screen.interrupt} interrupts. On "+
				"the full screen {screen.next-pane} goes to the next pane, and {screen.palette} finds a command by "+
				"what it does."),
		guide("editing", "How to change a function, with the prompt *.",
			"EDITF(FN) opens it. Commands act on the current expression: P prints it, a number goes into that "+
				"element, 0 comes out, (: NEW) replaces, (B NEW) and (A NEW) insert, DELETE deletes, (R OLD NEW) "+
				"replaces throughout, F X finds. UNDO takes a change back, and OK leaves.",
			"On the full screen the arrows move too, and {structure.keys} switches to one-key editing, where each "+
				"key shows the command that it ran.",
			"EDITFILE(FILE) opens a whole file. After lispx FILE, {structure.code} does that, "+
				"{structure.new} starts a "+
				"definition and {finder.open} goes to one."),
		guide("breaks", "What to do when a program stops, with the prompt :.",
			"Its calls still wait on the stack. Type a variable to see its value, or any form. EDIT@ edits the "+
				"running function. BACK and WHENCE go back to the cause, and RESUME goes on from there. "+
				"Otherwise OK tries again, RETURN X goes on with a value, and RESTART calls the "+
				"function anew.",
			"^ gives up, and {screen.reset} leaves every break. BREAK(FN) and TRACE(FN) stop or show calls."),
		guide("history", "How to take something back, or do it again.",
			"Each input is an event. UNDO takes back all that the last one changed, and UNDO FOO the last one with "+
				"FOO in it. REDO does one again, USE NEW FOR OLD with a change, and FIX after editing. ?? lists them."),
		guide("saving", "How to keep your work in files.",
			"Functions live in memory until they are saved. On the full screen {files.save} saves all, and asks "+
				"which file a new function belongs in.",
			"By commands: (ADDTOFILE 'SQ 'MINE) gives SQ a file, (MAKEFILES) saves, and (FILES?) says what is unsaved.",
			"lispx FILE, or LOAD(FILE), loads it again."),
		guide("messages", "What the short error messages mean.",
			"U.B.A. is an unbound atom, a variable with no value; a quote, 'X, keeps a word from being evaluated. "+
				"U.D.F. is an undefined function. (BROKEN) says that a break has opened.",
			"=X says that DWIM took a word to be X, and A [IN F] -> B ? asks whether it may mend F. In the editor, a "+
				"command followed by ? has failed."),
		guide("clisp", "How to write infix operators, IF and loops in INTERLISP.",
			"They mix with plain Lisp: (IF N=0 THEN 1 ELSE N*(FACT N-1)), or (FOR X IN L WHEN X GT 2 COLLECT X+1). "+
				"X_1 assigns, L:2 is the second element, and <A ! L> builds a list.",
			"Each word, such as FOR, COLLECT or RECORD, has help of its own."),
		guide("settings", "How to choose the theme, the keys, the mouse, DWIM's mode and old versions.",
			`In ~/.config/lispx/settings.toml: theme = "light" (or auto, dark, terminal, none), mouse = false, dwim `+
				`= "trusting" (or cautious, off).`,
			`old-versions = "all" (or untracked, none) says which files keep NAME.~1~, and max-old-versions how many.`,
			`Keys go in a table [keys], by the names that their help gives: screen.quit = ["f12", "ctrl+q"].`),
	}
}

// guideAt returns the guide for a level.
func (c Catalog) guideAt(level assistant.Kind) Catalog {
	return c.named(map[assistant.Kind]string{
		assistant.TopLevel: "basics", assistant.EditLevel: "editing", assistant.BreakLevel: "breaks",
	}[level])
}
