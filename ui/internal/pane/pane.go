// Package pane is the contract between the screen and its panes.
//
// There are two goroutines. Lisp has one; a pane lives on the screen's, and never
// touches a cell. To learn about the workspace it hands over a [Query], which runs
// on Lisp's goroutine while Lisp waits for input, copies what it needs into plain
// data, and returns a function that stores that in the pane. To change the
// workspace a pane sends a command, exactly as if it had been typed.
//
// The screen draws the border, the title and the tabs, cuts and pads every line,
// and routes keys by each pane's table of [Key] entries, from which the bottom
// line, the help and the settings file also come.
package pane

import (
	"lispx/assistant"
	"lispx/assistant/debug"
	"lispx/dwim"
	"lispx/editor"
	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/prettyprint/files"
	"lispx/ui/internal/text"
)

// Tools is the workspace. It may be used only on Lisp's goroutine.
type Tools struct {
	Machine   *interp.Machine
	Files     *files.Package
	Editor    *editor.Editor
	DWIM      *dwim.DWIM
	Assistant *assistant.Assistant
	Debugger  *debug.Debugger
}

// A Query runs on Lisp's goroutine, so it must not touch its pane: it works on
// what was copied for it beforehand. What it returns, unless that is nil, runs on
// the screen's goroutine, and may use the pane and the Host.
//
// It runs in a quiet Catch, with output discarded and questions answered no. If it
// raises an error, or takes more than a second and is interrupted, it has no result.
type Query func(t *Tools) (apply func())

// A Command is a line of input as data; package command makes them. Its methods run
// on Lisp's goroutine.
type Command interface {
	Words(t *Tools) []sexp.Value
	// Text returns what would have to be typed for the same Words.
	Text(t *Tools) string
}

// A Quiet command is not echoed, and is in the history only if it has Words and changes something.
type Quiet interface {
	Command
	// Run is called in place of carrying out the words.
	Run(t *Tools)
}

// A Pane is one box on the screen.
type Pane interface {
	// Status is asked before each drawing.
	Status() Status
	// Look returns the query that brings the pane up to date, or nil. It is called
	// whenever Lisp comes to wait and whenever the width changes, whether or not
	// the pane is showing. The width is the one that View will get.
	Look(width int) Query
	// View returns the rows inside the border. What does not fit is cut off.
	View(width, height int, focused bool) []text.Line
	// Keys returns the pane's table of keys. It is called once, before any Look.
	Keys() []Key
	// Click is told of a click, counted from the first column and row of View.
	Click(x, y int)
	// Scroll is told of the wheel. Rows is negative for up.
	Scroll(rows int)
}

// A Place is where a pane goes. Panes in one place share it as tabs, and on a
// narrow screen all share one.
type Place uint8

// The places.
const (
	Main     Place = iota // above the transcript
	Upper                 // at the top of the side column
	Lower                 // below that; on a narrow screen it opens only when asked for
	Banner                // across the top, above all else
	Overlay               // over all else, for as long as it has the focus
	Question              // in place of the prompt, for as long as it has the focus
	Unboxed               // the prompt and the transcript
)

// Passing reports whether a pane in the place is seen only while it has the focus,
// which afterwards goes back to where it came from.
func (p Place) Passing() bool { return p == Overlay || p == Question }

// A Status is what the screen needs to know of a pane.
type Status struct {
	Name     string // on its tab and, in lower case, in the settings file; it never changes
	Place    Place
	Showing  bool      // it has something to show
	Previews bool      // it has the code of its chosen row shown, so it goes beside that even on a narrow screen
	Rows     int       // how many it could fill; 0 for as many as there are
	Title    text.Line // in the top border in place of Name, if set
	Footer   text.Line // in the bottom border
	Badge    text.Line // in the screen's title line, even while the pane is not showing
}

// A Previewer is a pane that follows what is being typed.
type Previewer interface {
	// Preview is called when the text in the prompt changes, and after each Look.
	// It may return nil. Texts that come faster than they can be dealt with are skipped.
	Preview(typed string, width int) Query
}

// A Typist is a pane that takes text while it has the focus, as for a filter.
// In any other pane a character that is none of its keys goes to the prompt.
type Typist interface {
	// Type is given what was typed or pasted and is none of the pane's keys.
	Type(s string)
}

// A Follower is a pane that does something when it gains or loses the focus.
type Follower interface {
	// Follow is called whenever Lisp waits and all panes have looked. A pane that has only lent
	// the focus, to the prompt or to a passing pane, still has it.
	Follow(focused bool)
}

// A Viewer shows the code of files. A place there is worked out on Lisp's goroutine, and may be nil.
type Viewer interface {
	// Peek shows a place for now, until it is called with nil.
	Peek(at func(*Tools) *editor.Session)
	// Open goes to a place and takes the focus, or calls otherwise if there is none.
	Open(at func(*Tools) *editor.Session, otherwise func())
}

// A Drafter is a Typist that takes text only at times, and holds it back from Lisp meanwhile.
type Drafter interface {
	Typist
	// Drafting reports whether it takes text now.
	Drafting() bool
	// Deliver is called before a key or a click that is not the pane's. It reports whether
	// there was text to hand to Lisp, in which case the key waits until that is done.
	Deliver() bool
}

// A Starter is a pane that hooks into the workspace.
type Starter interface {
	// Start is called once, on Lisp's goroutine, before any file is loaded. The
	// hooks that it sets reach the pane through Host.Post.
	Start(t *Tools)
}

// A Guard is a pane that has a say in quitting.
type Guard interface {
	// BeforeQuit calls quit, at once or later, unless the user thinks better of it.
	// Lisp may be running, in which case a query would have to wait.
	BeforeQuit(quit func())
}

// A Host is the screen, as a pane sees it. Only Post may be called from
// another goroutine than the screen's.
type Host interface {
	// Send gives Lisp a command as if it had been typed, and leaves the text in
	// the prompt alone. Keys that follow wait for the Look after it.
	Send(command Command)
	// Query runs q when Lisp next waits, after the commands sent before it.
	Query(q Query)
	// Busy reports whether Lisp is running a program, for which a Query has to wait.
	Busy() bool
	// Engaged reports whether Lisp waits for an answer or for a program's input, and so takes no command.
	Engaged() bool
	// Post runs f on the screen's goroutine, without waiting for it.
	Post(f func())
	// Offer puts text in the prompt, with the cursor between its two parts, and
	// moves the focus there. After Enter or Esc the focus goes back.
	Offer(before, after string)
	// Notice shows a remark above the bottom line until the next key or click.
	Notice(remark text.Line)
	// Choose puts a question in place of the prompt. Esc and Ctrl+C choose nothing.
	Choose(question string, choices ...Choice)
	// Answer answers the question that Lisp is asking, if it is asking one.
	Answer(yes bool)
	// Edit runs the user's $VISUAL or $EDITOR on content, and gives done the result.
	// If the editor fails, the screen says so and done is not called.
	Edit(content string, done func(edited string))
	// Focus gives p the keys, or the prompt if p is nil. Esc gives them back, as
	// does a pane's having nothing to show.
	Focus(p Pane)
	// Raise brings p to the front of its tabs. A pane that starts to show is
	// raised anyway, unless its place is Lower.
	Raise(p Pane)
	// KeyFor returns the key that a name such as "screen.quit" is bound to.
	KeyFor(name string) string
}

// A Choice is one answer to a question.
type Choice struct {
	Key   rune // a lower-case letter
	Label string
	Do    func() // may be nil
	// Risky says that it loses work. Then only an explicit answer counts for the
	// question, and other typing is kept for the prompt.
	Risky bool
}

// A Scope is where the focus must be for a key to work. Scopes combine with |.
type Scope uint8

// The scopes. Where two keys clash, EmptyPrompt wins over Focused, and that over Anywhere.
const (
	Focused     Scope = 1 << iota // in the pane; a Key without a scope has this one
	EmptyPrompt                   // in the prompt, with nothing typed
	Anywhere
)

// A Key is one entry in a table of keys.
type Key struct {
	Name  string   // in the settings file and the palette, such as "move-up"
	Keys  []string // as Bubble Tea spells them: "w", "W", "up", "ctrl+s", "enter", "esc"; and "space"
	Help  string   // one sentence
	Hint  string   // a word for the bottom line, if it belongs there; neighbours with the same hint are shown as one
	Scope Scope
	When  func() bool // whether it works now; nil for always
	Do    func()
}
