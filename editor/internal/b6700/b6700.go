// Package b6700 is EDIT, the editor of B-6700 LISP. It reads characters rather than
// expressions, so it has a loop of its own, and drives a session of the list editor for
// the moving and changing. Its manual calls the current expression EP.
package b6700

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"lispx/editor/internal/chain"
	"lispx/editor/internal/display"
	"lispx/editor/internal/lists"
	"lispx/editor/internal/rewrite"
	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/prettyprint"
)

// A Session is what EDIT needs of the list editor.
type Session interface {
	Chain() *chain.Chain
	MoveTo(c *chain.Chain, err error) error // returns err, and moves only if that is nil
	Run(commands ...sexp.Value) error
	Open(name, expr sexp.Value) // goes on with another expression
	Follow()                    // goes on with whatever has replaced the expression
}

// An editor is one call of EDIT.
type editor struct {
	Session
	m       *interp.Machine
	rewrite rewrite.Rewriter
	table   []command
	history []change // what UNDO can take back, oldest first
	macros  int      // how many are under way
	done    bool
}

type change struct {
	changes sexp.Changes
	before  *chain.Chain
}

// A command is written as one of its spellings and then its operands.
type command struct {
	spellings string
	// operands has a word for each: I is a number, S an expression, and any other is
	// read by run.
	operands string
	run      action
	help     string
}

type action func(c *editor, in *commandText, operands []sexp.Value) error

// running makes an action of a command of the list editor's, which gets the operands.
func running(name string) action {
	return with(func(c *editor, a []sexp.Value) error { return c.command(c.m.Intern(name), a...) })
}

func moving(step func(*chain.Chain) (*chain.Chain, error)) action {
	return with(func(c *editor, _ []sexp.Value) error { return c.MoveTo(step(c.Chain())) })
}

func printing(text func(c *editor, operands []sexp.Value) string) action {
	return with(func(c *editor, a []sexp.Value) error {
		c.m.Terminal.Say(interp.StyleValue, text(c, a))
		return nil
	})
}

func with(run func(c *editor, operands []sexp.Value) error) action {
	return func(c *editor, _ *commandText, operands []sexp.Value) error { return run(c, operands) }
}

// changing makes what an action writes one change for UNDO.
func changing(run action) action {
	return func(c *editor, in *commandText, operands []sexp.Value) error {
		mark, before := c.m.Mark(), c.Chain()
		defer func() {
			if changes := c.m.Commit(mark); len(changes.List) > 0 {
				c.history = append(c.history, change{changes, before})
			}
		}()
		return run(c, in, operands)
	}
}

// commands lists a spelling before any shorter one that it starts with.
func commands() []command {
	replace := with(func(c *editor, a []sexp.Value) error { return c.command(a[0], a[1]) })
	toDepth := func(c *editor, a []sexp.Value) string { return display.Text(c.m, c.Chain(), a[0].Small()) }
	pretty := func(c *editor, _ []sexp.Value) string { return display.Pretty(c.m, c.Chain(), prettyprint.Options{}) }
	plain := func(c *editor, _ []sexp.Value) string { return display.Text(c.m, c.Chain(), c.m.Terminal.Level) }
	pair := func(c *editor, a []sexp.Value) error { return c.valueOf(c.m.InputForm(a), c.m.ShowValue) }
	form := func(c *editor, a []sexp.Value) error { return c.valueOf(a[0], c.m.ShowValue) }
	return []command{
		{".", "", moving((*chain.Chain).Enclosing), "Goes up one level."},
		{"/", "", moving((*chain.Chain).Outermost), "Goes to the top."},
		{"< ←", "", moving((*chain.Chain).Previous), "Goes to the previous element."},
		{"> →", "", moving((*chain.Chain).Next), "Goes to the next element."},
		{"+", "", moving(following), "Goes to what is printed next, out of any lists that end."},
		{"=", "", moving((*chain.Chain).Ascend), "Goes to the fragment of the list that starts here."},
		{"B", "S", running("SEEK"), "Finds the pattern S, in which & is any expression and == the rest of a list."},
		{"C?", "S S", changing(changeAll(true)), "C, showing each match; an empty line says yes."},
		{"C", "S S", changing(changeAll(false)), "Changes each match of the first S to the second."},
		{"Q", "I", changing(with((*editor).removeElement)), "Removes element I."},
		{"I", "I S", changing(with((*editor).insertElement)), "Inserts S as element I."},
		{"R", "I S", changing(replace), "Replaces element I by S."},
		{"A", "I S", changing(with((*editor).appendToElement)), "Appends the list or atom S to element I."},
		{"(", "I", changing(running("LI")), "Puts a left parenthesis before element I."},
		{")", "I I", changing(running("RI")), "Ends the element with the first number after its own with the second."},
		{"[", "I", changing(with((*editor).removeLeft)), "Removes the left parenthesis before element I."},
		{"]", "I", changing(running("RO")), "Moves the right parenthesis of element I to the end."},
		{"^ ↑", "I", changing(running("BO")), "Removes both parentheses of element I."},
		{"%", "I I", changing(running("BI")), "Puts parentheses around the elements from one number to the other."},
		{"PL", "I", printing(toDepth), "Prints to depth I."},
		{"PP", "", printing(pretty), "Prettyprints."},
		{"P", "", printing(plain), "Prints."},
		{"EQ", "S S", with(pair), "Evaluates a function and its arguments, as the top level does."},
		{"E", "S", with(form), "Evaluates S."},
		{"M", "S", with((*editor).openFunction), "Goes on with the definition of the function S."},
		{"N", "S", with((*editor).openValue), "Goes on with the value of S."},
		{"#", `NAME (X,Y) $"TEXT"`, (*editor).defineMacro, "Defines a macro."},
		{"!", "NAME (X,Y)", invoking(1), "Runs a macro."},
		{"* &", "NAME (X,Y)", invoking(math.MaxInt), "Runs a macro again and again, until it fails."},
		{"UNDO U", "", with((*editor).undo), "Takes back the latest change."},
		{"?", "", with((*editor).listCommands), "Lists the commands."},
		{"F", "", with((*editor).finish), "Leaves the editor."},
	}
}

// Edit takes lines of commands until F.
func Edit(m *interp.Machine, s Session) {
	c := &editor{Session: s, m: m, rewrite: rewrite.New(m), table: commands()}
	for !c.done {
		m.Terminal.FreshLine()
		in := &commandText{text: m.Terminal.Line(": ")}
		m.ClearInterrupt()
		if failed := c.obey(in); failed != "" {
			c.report(failed)
		} else if in.text != "" { // what follows F is for Lisp
			m.Terminal.SetPending(in.text + "\n" + m.Terminal.Pending())
		}
	}
}

func (c *editor) report(failed string) { c.m.Terminal.Say(interp.StyleError, failed+" ?") }

// obey carries out commands up to F or the first that fails, whose text it returns.
func (c *editor) obey(in *commandText) (failed string) {
	for in.skipBlanks(); in.text != "" && !c.done; in.skipBlanks() {
		c.m.Poll()
		start := in.text
		err := c.obeyOne(in)
		if c.Follow(); err != nil {
			return strings.TrimSpace(start[:len(start)-len(in.text)])
		}
	}
	return ""
}

func (c *editor) obeyOne(in *commandText) error {
	if n, ok := in.number(); ok {
		if n == sexp.Int(0) {
			return errors.New("elements are counted from 1")
		}
		return c.Run(n)
	}
	command := in.command(c.table)
	if command == nil {
		return errors.New("there is no such command")
	}
	operands, err := in.operands(c.m, command)
	if err != nil {
		return err
	}
	return command.run(c, in, operands)
}

func (c *editor) finish([]sexp.Value) error {
	c.done = true
	return nil
}

func (c *editor) undo([]sexp.Value) error {
	if len(c.history) == 0 {
		return errors.New("nothing has been changed")
	}
	latest := c.history[len(c.history)-1]
	c.history = c.history[:len(c.history)-1]
	c.m.Undo(latest.changes)
	return c.MoveTo(latest.before, nil)
}

// command runs one list command of the Session's.
func (c *editor) command(head sexp.Value, args ...sexp.Value) error {
	return c.Run(c.m.Cons(head, c.m.List(args...)))
}

func (c *editor) replace(x sexp.Value) error { return c.MoveTo(c.rewrite.Replace(c.Chain(), x)) }

func following(c *chain.Chain) (*chain.Chain, error) {
	if next, err := c.Next(); err == nil {
		return next, nil
	}
	return c.NextOutside()
}

func (c *editor) removeElement(a []sexp.Value) error {
	at := c.Chain()
	switch list := at.Expr(); {
	case a[0] != sexp.Int(1) || !list.IsCell() || list.Cdr().IsCell() || at.Up() == nil:
		return c.command(a[0])
	case at.IsTail():
		return c.Run(a[0], c.m.Intern("DELETE"))
	default:
		return c.replace(list.Cdr())
	}
}

func (c *editor) insertElement(a []sexp.Value) error {
	switch list := c.Chain().Expr(); {
	case a[0].Small() != len(lists.Cells(list))+1:
		return c.command(sexp.Int(-a[0].Small()), a[1])
	case list.IsNil():
		return c.replace(c.m.List(a[1]))
	}
	return c.command(c.m.Intern("N"), a[1])
}

func (c *editor) appendToElement(a []sexp.Value) error {
	cell, err := lists.Numbered(c.m, c.Chain().Expr(), a[0])
	if err != nil {
		return err
	}
	if cell.Car().IsNil() {
		c.m.SetCar(cell, lists.Of(c.m, a[1]))
		return nil
	}
	return c.rewrite.Extend(cell.Car(), lists.Of(c.m, a[1]))
}

// removeLeft finds the current list's own parenthesis before an atom that is first.
func (c *editor) removeLeft(a []sexp.Value) error {
	if list := c.Chain().Expr(); a[0] == sexp.Int(1) && list.IsCell() && !list.Car().IsCell() && !c.Chain().IsTail() {
		return c.replace(list.Car())
	}
	return c.command(c.m.Intern("LO"), a[0])
}

// valueOf evaluates a form as if it were typed, and hands its value on.
func (c *editor) valueOf(form sexp.Value, use func(sexp.Value)) error {
	return c.m.Catch(interp.Prompt, func() { use(c.m.Eval(form)) })
}

func (c *editor) openValue(a []sexp.Value) error {
	return c.valueOf(a[0], func(v sexp.Value) { c.Open(sexp.Nil(), v) })
}

func (c *editor) openFunction(a []sexp.Value) error {
	if a[0].Symbol() == nil || !c.m.Dialect.Definition(c.m, a[0].Symbol()).IsCell() {
		return errors.New("it has no definition in Lisp")
	}
	c.Open(a[0], c.m.Dialect.Definition(c.m, a[0].Symbol()))
	return nil
}

func (c *editor) listCommands([]sexp.Value) error {
	row := func(usage, help string) { c.m.Terminal.Say(interp.StyleRemark, fmt.Sprintf("%-24s %s", usage, help)) }
	row("I", "Goes into element I.")
	for _, command := range c.table {
		spelling, _, _ := strings.Cut(command.spellings, " ")
		row(spelling+" "+command.operands, command.help)
	}
	return nil
}
