package structure

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"lispx/ui/internal/command"
	"lispx/ui/internal/pane"
	"lispx/ui/internal/structure/internal/caret"
	"lispx/ui/internal/structure/internal/edits"
	"lispx/ui/internal/structure/internal/survey"
)

type (
	line = command.Line
	list = command.List
	word = command.Word
)

const blank = command.Blank("")

// A key is an entry of the pane's table, for the time when an editor is waiting.
type key struct {
	name, hint string
	keys       string // with spaces between them
	do         action
	help       string
}

// An action is given the name of its key, for the footer.
type action func(s *structure, key string)

func (s *structure) Keys() (table []pane.Key) {
	add := func(scope pane.Scope, when func() bool, keys []key) {
		for _, k := range keys {
			table = append(table, pane.Key{
				Name: k.name, Keys: strings.Fields(k.keys), Hint: k.hint, Help: k.help, Scope: scope, When: when,
				Do: func() { s.press(k) },
			})
		}
	}
	add(pane.Focused|pane.EmptyPrompt, s.selecting, arrows())
	add(pane.Focused, s.selecting, []key{{"new", "new", "ctrl+n", func(s *structure, _ string) { s.newDefinition() },
		"Starts a new definition after the one that the selection is in."}})
	add(pane.EmptyPrompt, s.editing, []key{{"keys", "edit by keys", "esc",
		func(s *structure, _ string) { s.host.Focus(s) }, "Switches to one-key editing in the structure pane."}})
	add(pane.Focused, func() bool { return s.editing() && s.typing != nil }, caretKeys())
	add(pane.Focused, func() bool { return s.labels != nil }, []key{{"jump-cancel", "cancel", "esc ctrl+g",
		func(s *structure, _ string) { s.labels = nil }, "Takes the labels away."}})
	add(pane.Focused, s.selecting, slices.Concat(changes(), reshapings(), refactorings(), tools(), jumps()))
	add(pane.Focused, s.inBreak, breakKeys())
	return append(table, s.fileKeys()...)
}

// press does what a key does. One that turns out to change the code can be repeated.
func (s *structure) press(k key) {
	if s.several == 0 || s.typing != nil || !s.onSeveral(k.name) {
		k.do(s, k.name)
	}
	isChange := func(c key) bool { return c.name == k.name }
	if s.sent != nil && slices.ContainsFunc(slices.Concat(changes(), reshapings()), isChange) &&
		!slices.Contains([]string{"undo", "redo", "done", "copy", "mark", "repeat"}, k.name) {
		s.again = func() { s.press(k) }
	}
}

// does makes an action that sends the commands of an edit.
func does(edit edits.Edit) action {
	return func(s *structure, key string) {
		if commands, refusal := edit(s.actual.Spot); refusal != "" {
			s.refuse(refusal)
		} else {
			s.run(key, commands)
		}
	}
}

// sends is does for commands that are the same everywhere.
func sends(commands ...command.Argument) action { return does(edits.Always(commands...)) }

func arrows() []key {
	return []key{
		{"previous", "move", "left", does(edits.Previous),
			"Selects the element before (BK), or from the first its list."},
		{"next", "move", "right", does(edits.Next),
			"Selects the next element (NX), or from the last what follows its list (!NX)."},
		{"out", "move", "up", sends(word("!0")), "Selects the list around the selection (!0)."},
		{"in", "move", "down", does(edits.Inward), "Selects the first element of a list (1), or what follows an atom."},
	}
}

func changes() []key {
	return []key{
		{"replace", "replace", "r", opens(caret.Over, survey.Plain),
			"Replaces the selection by what you type."},
		{"insert-before", "insert", "i", opens(caret.Before, survey.Plain),
			"Types before the selection."},
		{"insert-after", "insert", "a", opens(caret.After, survey.Plain),
			"Types after the selection."},
		{"delete", "delete", "d delete backspace", does(edits.Whole(edits.Remove(word("DELETE")))),
			"Deletes the selection (DELETE)."},
		{"undo", "undo", "u", sends(word("UNDO")), "Takes back the latest change (UNDO)."},
		{"done", "done", "q", sends(word("OK")), "Leaves the editor (OK)."},
		{"find", "find", "/", find, "Finds the pattern that you type (F)."},
		{"retype", "type", "enter", opens(caret.Within, survey.Plain), "Puts the caret in the text of the selection."},
		{"append", "", "A", opens(caret.After, survey.AtEnd), "Types at the end of the list."},
		{"rename", "", "R", rename, "Replaces everything that is like the selection (R)."},
		{"comment", "", ";", opens(caret.Above, survey.Comment),
			"Types a comment, where it does no harm."},
		{"repeat", "", ".", repeat, "Makes the latest change again, at the selection."},
		{"redo", "", "U ctrl+r", sends(word("UNUNDO")), "Makes again the change that was taken back (UNUNDO)."},
	}
}

func reshapings() []key {
	const paste word = "PASTE"
	return []key{
		{"wrap", "wrap", "w", opens(caret.Around, survey.Plain),
			"Wraps the selection in a list, and types at its start."},
		{"raise", "raise", "o", does(edits.Raise), "Puts the selection in place of the list around it (EXTRACT)."},
		{"cut", "cut", "x", does(edits.Whole(edits.Remove(list{word("CUT")}))),
			"Deletes the selection and keeps it for pasting (CUT)."},
		{"paste", "paste", "p", does(edits.Whole(edits.PutAfter(paste))), "Pastes after the selection (PASTE)."},
		{"slurp", "slurp", ">", slurp, "Takes what follows the list into it (MOVE)."},
		{"barf", "barf", "<", does(edits.Barf), "Puts the last element of the list out after it (MOVE)."},
		{"splice", "splice", "s", does(edits.Splice), "Removes the parentheses of the list (BO)."},
		{"swap", "swap", "t", does(edits.Whole(edits.Swap(1))), "Swaps the selection with the next element (SW)."},
		{"swap-back", "", "T", does(edits.Whole(edits.Swap(-1))), "Swaps the selection with the element before (SW)."},
		{"slurp-back", "", "{", does(edits.SlurpBack), "Takes what comes before the list into it (MOVE)."},
		{"barf-back", "", "}", does(edits.BarfBack), "Puts the first element of the list out before it (MOVE)."},
		{"parenthesize", "", "W", sends(list{word("MBD"), list{word("*")}}),
			"Puts parentheses around the selection (MBD)."},
		{"copy", "", "y", sends(list{word("COPY")}), "Keeps a copy of the selection for pasting (COPY)."},
		{"paste-before", "", "P", does(edits.Whole(edits.Put(paste, word("BEFORE")))),
			"Pastes before the selection (PASTE)."},
		{"paste-over", "", "V", does(edits.Put(paste, word(":"))), "Pastes in place of the selection (PASTE)."},
		{"mark", "", "m", mark,
			"Marks the selection, to move it or to come back to it (MARK)."},
		{"move", "", "M", moveMarked,
			"Moves what is marked to after the selection (MOVE)."},
	}
}

func tools() []key {
	return []key{
		{"evaluate", "value", "v", sends(list{word("EVALUATE")}),
			"Evaluates the selection, in a break in the chosen frame, and shows the value beside it (EVALUATE)."},
		{"text", "as text", "e", editOutside, "Edits the selection as text in your $VISUAL or $EDITOR."},
		{"fold", "fold", "z space", refolds((*survey.Surveyor).Fold), "Folds the selected list, or unfolds it."},
		{"outline", "", "Z", refolds((*survey.Surveyor).Outline),
			"Folds the elements of the selected list, or unfolds everything."},
		{"breakpoint", "breakpoint", "b", sends(list{word("BREAKPOINT")}),
			"Sets or clears a breakpoint on the selection (BREAKPOINT)."},
		{"definition", "definition", "g", visitDefinition,
			"Edits the function that the selection calls, or begins it if there is none (VISIT)."},
		{"back-to", "", "B", sends(list{word("BACKTO")}, word("OK")),
			"In a break, goes back to when the selection was last evaluated (BACKTO)."},
		{"run-to", "", "G", sends(list{word("RUNTO")}, word("OK")),
			"In a break, goes on to when the selection is next evaluated (RUNTO)."},
		{"callers", "callers", "c", sends(list{word("CALLERS")}),
			"Lists the callers of the selected function, or of this one (CALLERS)."},
		{"uses", "uses", "*", sends(list{word("USES")}), "Finds the uses of the selected name (USES)."},
		{"next-hit", "", "]", sends(list{word("VISITHIT")}), "Goes to the next hit in Results (VISITHIT)."},
		{"previous-hit", "", "[", sends(list{word("VISITHIT"), command.Number(-1)}),
			"Goes to the hit before (VISITHIT)."},
		{"call-tree", "", "C", sends(list{word("CALLTREE")}),
			"Shows the tree of calls from the selected function, or from this one (CALLTREE)."},
	}
}

func jumps() []key {
	const all = 1 << 30
	keys := []key{
		{"find-next", "", "n", findsAgain(true), "Finds the next match, or the first again (F)."},
		{"find-previous", "", "N", findsAgain(false), "Finds the match before, or the last again (BF)."},
		{"jump", "jump", "f", startJump, "Labels what is in sight; a letter for its row and one for itself select it."},
		{"extend", "", "L shift+right", extends(1), "Takes the next sibling into the selection, or lets one go."},
		{"extend-back", "", "H shift+left", extends(-1),
			"Takes the sibling before into the selection, or lets one go."},
		{"left", "", "h", does(edits.Previous), "The same as the left arrow."},
		{"right", "", "l", does(edits.Next), "The same as the right arrow."},
		{"line-down", "", "j", goesDown(0, 1), "Selects what starts the next line."},
		{"line-up", "", "k ctrl+p", goesDown(0, -1), "Selects what starts the line above."},
		{"page-down", "", "pgdown", goesDown(1, 0), "Selects what is a page further down."},
		{"page-up", "", "pgup", goesDown(-1, 0), "Selects what is a page further up."},
		{"top", "", "^ home", sends(word("^")), "Selects the whole expression (^)."},
		{"bottom", "", "end", goesDown(0, all), "Selects what starts the last line."},
		{"jump-back", "", `\`, sends(word(`\`)), `Goes back to before the latest search or jump (\).`},
		{"to-mark", "", "_", sends(word("_")), "Goes to what is marked (_)."},
		{"element-0", "", "0", sends(command.Number(0)), "Goes out one link of the chain (0)."},
	}
	for n := 1; n <= 9; n++ {
		digit, help := strconv.Itoa(n), fmt.Sprintf("Selects element %d of the list.", n)
		keys = append(keys, key{"element-" + digit, "", digit, does(edits.Element(n)), help})
	}
	return keys
}

// breakKeys work on the source of a break's chosen frame.
func breakKeys() []key {
	scrolls := func(rows int) action { return func(s *structure, _ string) { s.Scroll(rows) } }
	inEditor := func(commands ...command.Argument) action {
		return func(s *structure, _ string) { s.inFrame(commands) }
	}
	return []key{
		{"source-edit", "edit", "e enter", inEditor(), "Edits the frame's function at its running form (EDIT@)."},
		{"source-breakpoint", "breakpoint", "b", inEditor(list{word("BREAKPOINT")}, word("OK")),
			"Sets or clears a breakpoint on the running form."},
		{"source-callers", "callers", "c", inEditor(list{word("CALLERS")}, word("OK")),
			"Lists the callers of the function that the running form calls."},
		{"source-up", "scroll", "up", scrolls(-1), "Scrolls the source up a line."},
		{"source-down", "scroll", "down", scrolls(1), "Scrolls the source down a line."},
	}
}
