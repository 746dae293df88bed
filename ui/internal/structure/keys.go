package structure

import (
	"fmt"
	"slices"
	"strconv"

	"lispx/ui/internal/pane"
)

// A key is an entry of the pane's table, for the time when an editor is waiting.
type key struct {
	name, hint string
	keys       []string
	help       string
	do         func(name string)
}

func (s *structure) Keys() (table []pane.Key) {
	for _, k := range s.arrows() {
		table = append(table, s.entry(k, pane.Focused|pane.EmptyPrompt))
	}
	table = append(table, pane.Key{
		Name: "keys", Keys: []string{"esc"}, Scope: pane.EmptyPrompt, Hint: "edit by keys", When: s.editing,
		Help: "Switches to one-key editing in the structure pane.", Do: func() { s.host.Focus(s) },
	})
	for _, k := range slices.Concat(s.changes(), s.reshapings(), s.tools(), s.jumps()) {
		table = append(table, s.entry(k, pane.Focused))
	}
	return append(table, s.breakKeys()...)
}

func (s *structure) entry(k key, scope pane.Scope) pane.Key {
	return pane.Key{Name: k.name, Keys: k.keys, Hint: k.hint, Help: k.help, Scope: scope, When: s.editing, Do: func() { k.do(k.name) }}
}

// sends makes a key of a command that is the same everywhere.
func (s *structure) sends(command string) func(string) {
	return s.works(func(spot) string { return command })
}

// works makes a key of a command that depends on the spot.
func (s *structure) works(command func(spot) string) func(string) {
	return func(name string) { s.run(name, s.actual.spelling.Replace(command(s.actual.spot))) }
}

// unless makes a key refuse where there is a reason against it.
func (s *structure) unless(reason func(spot) string, do func(string)) func(string) {
	return func(name string) {
		if why := reason(s.actual.spot); why != "" {
			s.refuse(why)
		} else {
			do(name)
		}
	}
}

// edits makes a key of a command, and of what then selects the right element.
func (s *structure) edits(command string, then func(spot) string) func(string) {
	return s.works(func(at spot) string { return command + then(at) })
}

// offers is edits for a command that the user completes, with its preview.
func (s *structure) offers(opening string, then func(spot) string) func(string) {
	return func(string) { s.offer(s.actual.spelling.Replace(opening), ")"+then(s.actual.spot)) }
}

func nothing(spot) string { return "" }

func on(keys ...string) []string { return keys }

func (s *structure) arrows() []key {
	return []key{
		{"previous", "move", on("left"), "Selects the element before (BK), or from the first its list.", s.works(spot.previous)},
		{"next", "move", on("right"), "Selects the next element (NX), or from the last what follows its list (!NX).", s.works(spot.next)},
		{"out", "move", on("up"), "Selects the list around the selection (!0).", s.sends("!0")},
		{"in", "move", on("down"), "Selects the first element of a list (1), or what follows an atom.", s.works(spot.inward)},
	}
}

func (s *structure) changes() []key {
	return []key{
		{"replace", "replace", on("r"), "Replaces the selection by what you type (:).", s.offers("(: ", spot.stay)},
		{"insert-before", "insert", on("i"), "Inserts what you type before the selection (B).", s.offers("(B ", spot.stay)},
		{"insert-after", "insert", on("a"), "Inserts what you type after the selection (A).", s.offers("(A ", spot.goOn)},
		{"delete", "delete", on("d", "delete", "backspace"), "Deletes the selection (DELETE).", s.edits("DELETE", spot.afterRemoval)},
		{"undo", "undo", on("u"), "Takes back the latest change (UNDO).", s.sends("UNDO")},
		{"done", "done", on("q"), "Leaves the editor (OK).", s.sends("OK")},
		{"find", "find", on("/"), "Finds the pattern that you type (F).", func(string) { s.offer("F ", "") }},
		{"retype", "", on("enter"), "Puts the selection in the prompt, to change it in place (:).", func(string) { s.retype() }},
		{"append", "", on("A"), "Adds what you type at the end of the list (N).", func(string) { s.append() }},
		{"rename", "", on("R"), "Replaces everything that is like the selection (R).", func(string) { s.rename() }},
		{"comment", "", on(";"), "Inserts a comment where it does no harm (;).", s.offers("(; ", nothing)},
		{"redo", "", on("U", "ctrl+r"), "Makes again the change that was taken back (UNUNDO).", s.sends("UNUNDO")},
	}
}

func (s *structure) reshapings() []key {
	swap := func(direction int) func(string) {
		return s.unless(spot.cannotSwap, s.works(func(at spot) string { return at.swap(direction) }))
	}
	return []key{
		{"wrap", "wrap", on("w"), "Wraps the selection in the form that you type, at its * or its end (MBD).", s.offers("(MBD ", nothing)},
		{"raise", "raise", on("o"), "Puts the selection in place of the list around it (EXTRACT).", s.works(spot.raise)},
		{"cut", "cut", on("x"), "Deletes the selection and keeps it for pasting (CUT).", s.edits("(CUT)", spot.afterRemoval)},
		{"paste", "paste", on("p"), "Pastes after the selection (PASTE).", s.edits("(PASTE)", spot.goOn)},
		{"slurp", "slurp", on(">"), "Takes what follows the list into it (MOVE).", s.works(spot.slurp)},
		{"barf", "barf", on("<"), "Puts the last element of the list out after it (MOVE).", s.unless(spot.cannotBarf, s.works(spot.barf))},
		{"splice", "splice", on("s"), "Removes the parentheses of the list (BO).", s.unless(spot.cannotSplice, s.works(spot.splice))},
		{"swap", "swap", on("t"), "Swaps the selection with the next element (SW).", swap(1)},
		{"swap-back", "", on("T"), "Swaps the selection with the element before (SW).", swap(-1)},
		{"slurp-back", "", on("{"), "Takes what comes before the list into it (MOVE).", s.works(spot.slurpBack)},
		{"barf-back", "", on("}"), "Puts the first element of the list out before it (MOVE).", s.unless(spot.cannotBarf, s.works(spot.barfBack))},
		{"parenthesize", "", on("W"), "Puts parentheses around the selection (MBD).", s.sends("(MBD (*))")},
		{"copy", "", on("y"), "Keeps a copy of the selection for pasting (COPY).", s.sends("(COPY)")},
		{"paste-before", "", on("P"), "Pastes before the selection (PASTE).", s.edits("(PASTE BEFORE)", spot.stay)},
		{"paste-over", "", on("V"), "Pastes in place of the selection (PASTE).", s.edits("(PASTE :)", spot.stay)},
		{"mark", "", on("m"), "Marks the selection, to move it or to come back to it (MARK).", s.sends("MARK")},
		{"move", "", on("M"), "Moves what is marked to after the selection (MOVE).", s.sends("(MOVE __ TO AFTER HERE) NX")},
	}
}

func (s *structure) tools() []key {
	return []key{
		{"text", "as text", on("e"), "Edits the selection as text in your $VISUAL or $EDITOR.", func(string) { s.editOutside() }},
		{"fold", "fold", on("z", "space"), "Folds the selected list, or unfolds it.", s.refolds(s.surveyor.fold)},
		{"outline", "", on("Z"), "Folds the elements of the selected list, or unfolds everything.", s.refolds(s.surveyor.outline)},
		{"breakpoint", "breakpoint", on("b"), "Sets or clears a breakpoint on the selection (BREAKPOINT).", s.sends("(BREAKPOINT)")},
		{"definition", "definition", on("g"), "Edits the function that the selection calls; leaving it comes back (VISIT).", s.sends("(VISIT)")},
		{"callers", "callers", on("c"), "Lists the callers of the selected function, or of this one (CALLERS).", s.sends("(CALLERS)")},
	}
}

func (s *structure) jumps() []key {
	lines := func(count func() int) func(string) { return func(name string) { s.goDown(name, count()) } }
	keys := []key{
		{"find-next", "", on("n"), "Finds the next match, or the first again (F).", func(name string) { s.findAgain(name, true) }},
		{"find-previous", "", on("N"), "Finds the match before, or the last again (BF).", func(name string) { s.findAgain(name, false) }},
		{"left", "", on("h"), "The same as the left arrow.", s.works(spot.previous)},
		{"right", "", on("l"), "The same as the right arrow.", s.works(spot.next)},
		{"line-down", "", on("j", "ctrl+n"), "Selects what starts the next line.", lines(func() int { return 1 })},
		{"line-up", "", on("k", "ctrl+p"), "Selects what starts the line above.", lines(func() int { return -1 })},
		{"page-down", "", on("pgdown"), "Selects what is a page further down.", lines(func() int { return max(s.height-1, 1) })},
		{"page-up", "", on("pgup"), "Selects what is a page further up.", lines(func() int { return -max(s.height-1, 1) })},
		{"top", "", on("^", "home"), "Selects the whole expression (^).", s.sends("^")},
		{"bottom", "", on("end"), "Selects what starts the last line.", lines(func() int { return len(s.actual.lines) })},
		{"jump-back", "", on(`\`), `Goes back to before the latest search or jump (\).`, s.sends(`\`)},
		{"to-mark", "", on("_"), "Goes to what is marked (_).", s.sends("_")},
		{"element-0", "", on("0"), "Goes out one link of the chain (0).", s.sends("0")},
	}
	for n := 1; n <= 9; n++ {
		digit := strconv.Itoa(n)
		keys = append(keys, key{"element-" + digit, "", on(digit), fmt.Sprintf("Selects element %d of the list.", n),
			s.works(func(at spot) string { return at.itself(digit) })})
	}
	return keys
}

// breakKeys work on the source of a break's chosen frame.
func (s *structure) breakKeys() []pane.Key {
	scroll := func(rows int) func() { return func() { s.Scroll(rows) } }
	inEditor := func(command string) func() { return func() { s.inFrame(command + " OK") } }
	return []pane.Key{
		{Name: "source-edit", Keys: on("e", "enter"), Hint: "edit", When: s.inBreak, Do: func() { s.host.Send(editFrame) },
			Help: "Edits the frame's function at its running form (EDIT@)."},
		{Name: "source-breakpoint", Keys: on("b"), Hint: "breakpoint", When: s.inBreak, Do: inEditor("(BREAKPOINT)"),
			Help: "Sets or clears a breakpoint on the running form."},
		{Name: "source-callers", Keys: on("c"), Hint: "callers", When: s.inBreak, Do: inEditor("(CALLERS)"),
			Help: "Lists the callers of the function that the running form calls."},
		{Name: "source-up", Keys: on("up"), Hint: "scroll", When: s.inBreak, Do: scroll(-1), Help: "Scrolls the source up a line."},
		{Name: "source-down", Keys: on("down"), Hint: "scroll", When: s.inBreak, Do: scroll(1), Help: "Scrolls the source down a line."},
	}
}
