package editor

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/prettyprint"
)

// EDIT is the editor of B-6700 LISP. It reads characters rather than expressions,
// so it has a loop of its own, and drives a Session for the moving and changing.
// Its manual calls the current expression EP.

// A characterEditor is one call of EDIT.
type characterEditor struct {
	*Session
	table   []characterCommand
	history []characterChange // what UNDO can take back, oldest first
	macros  int               // how many are under way
}

type characterChange struct {
	changes sexp.Changes
	before  *Chain
}

// A characterCommand is written as one of its spellings and then its operands.
type characterCommand struct {
	spellings string
	// operands has a word for each: I is a number, S an expression, and any other is
	// read by run.
	operands string
	help     string
	run      func(c *characterEditor, in *commandText, operands []sexp.Value) error
	unlogged bool // what it writes is no change for UNDO to take back
}

func (e *Editor) installB6700() {
	e.define([]Command{{Name: "SEEK", List: true, Args: "pattern", Help: "Finds a pattern in the current expression, as EDIT's B does.",
		Run: func(s *Session, args sexp.Value) error { return s.seekFit(args.Car()) }}})
	e.m.Define(interp.Primitive{Name: "EDIT", Args: "FN", Fn: e.editByCharacters,
		Help: "Edits the definition of FN with the B-6700's own editor. ? lists its commands, and F leaves it."})
}

// running makes a command of one of the list editor's, which gets the operands.
func running(name string) func(*characterEditor, *commandText, []sexp.Value) error {
	return func(c *characterEditor, _ *commandText, operands []sexp.Value) error {
		return c.command(c.m.Intern(name), operands...)
	}
}

func moving(step func(*Chain) (*Chain, error)) func(*characterEditor, *commandText, []sexp.Value) error {
	return func(c *characterEditor, _ *commandText, _ []sexp.Value) error {
		return moves(step)(c.Session, sexp.Nil())
	}
}

func withOperands(run func(c *characterEditor, operands []sexp.Value) error) func(*characterEditor, *commandText, []sexp.Value) error {
	return func(c *characterEditor, _ *commandText, operands []sexp.Value) error { return run(c, operands) }
}

// characterCommands lists a spelling before any shorter one that it starts with.
func characterCommands() []characterCommand {
	numbered := withOperands(func(c *characterEditor, a []sexp.Value) error { return c.command(a[0], a[1:]...) })
	return []characterCommand{
		{spellings: ".", help: "Goes up one level.", run: moving((*Chain).enclosing)},
		{spellings: "/", help: "Goes to the top.", run: moving(func(c *Chain) (*Chain, error) { return c.top(), nil })},
		{spellings: "< ←", help: "Goes to the previous element.", run: moving(func(c *Chain) (*Chain, error) { return c.sibling(-1) })},
		{spellings: "> →", help: "Goes to the next element.", run: moving((*Chain).next)},
		{spellings: "+", help: "Goes to what is printed next, out of any lists that end.", run: moving(following)},
		{spellings: "=", help: "Goes to the fragment of the list that starts here.", run: moving((*Chain).ascend)},
		{spellings: "B", operands: "S", help: "Finds the pattern S, in which & is any expression and == the rest of a list.", run: running("SEEK")},
		{spellings: "C?", operands: "S S", help: "C, showing each match; an empty line says yes.",
			run: withOperands(func(c *characterEditor, a []sexp.Value) error { return c.changeAll(a[0], a[1], true) })},
		{spellings: "C", operands: "S S", help: "Changes each match of the first S to the second.",
			run: withOperands(func(c *characterEditor, a []sexp.Value) error { return c.changeAll(a[0], a[1], false) })},
		{spellings: "Q", operands: "I", help: "Removes element I.", run: withOperands((*characterEditor).removeElement)},
		{spellings: "I", operands: "I S", help: "Inserts S as element I.", run: withOperands((*characterEditor).insertElement)},
		{spellings: "R", operands: "I S", help: "Replaces element I by S.", run: numbered},
		{spellings: "A", operands: "I S", help: "Appends the list or atom S to element I.", run: withOperands((*characterEditor).appendToElement)},
		{spellings: "(", operands: "I", help: "Puts a left parenthesis before element I.", run: running("LI")},
		{spellings: ")", operands: "I I", help: "Ends the element with the first number after its own with the second.", run: running("RI")},
		{spellings: "[", operands: "I", help: "Removes the left parenthesis before element I.", run: withOperands((*characterEditor).removeLeft)},
		{spellings: "]", operands: "I", help: "Moves the right parenthesis of element I to the end.", run: running("RO")},
		{spellings: "^ ↑", operands: "I", help: "Removes both parentheses of element I.", run: running("BO")},
		{spellings: "%", operands: "I I", help: "Puts parentheses around the elements from one number to the other.", run: running("BI")},
		{spellings: "PL", operands: "I", help: "Prints to depth I.",
			run: withOperands(func(c *characterEditor, a []sexp.Value) error { return c.print(c.chain, a[0].Small()) })},
		{spellings: "PP", help: "Prettyprints.",
			run: withOperands(func(c *characterEditor, _ []sexp.Value) error { return c.prettyprint(prettyprint.Options{}) })},
		{spellings: "P", help: "Prints.",
			run: withOperands(func(c *characterEditor, _ []sexp.Value) error { return c.print(c.chain, c.m.Terminal.Level) })},
		{spellings: "EQ", operands: "S S", help: "Evaluates a function and its arguments, as the top level does.", unlogged: true,
			run: withOperands(func(c *characterEditor, a []sexp.Value) error { return c.valueOf(c.m.InputForm(a), c.m.ShowValue) })},
		{spellings: "E", operands: "S", help: "Evaluates S.", unlogged: true,
			run: withOperands(func(c *characterEditor, a []sexp.Value) error { return c.valueOf(a[0], c.m.ShowValue) })},
		{spellings: "M", operands: "S", help: "Goes on with the definition of the function S.", unlogged: true, run: withOperands((*characterEditor).switchToFunction)},
		{spellings: "N", operands: "S", help: "Goes on with the value of S.", unlogged: true,
			run: withOperands(func(c *characterEditor, a []sexp.Value) error { return c.valueOf(a[0], c.switchTo) })},
		{spellings: "#", operands: `NAME (X,Y) $"TEXT"`, help: "Defines a macro.", unlogged: true, run: (*characterEditor).defineMacro},
		{spellings: "!", operands: "NAME (X,Y)", help: "Runs a macro.", unlogged: true, run: invoking(1)},
		{spellings: "* &", operands: "NAME (X,Y)", help: "Runs a macro again and again, until it fails.", unlogged: true, run: invoking(math.MaxInt)},
		{spellings: "UNDO U", help: "Takes back the latest change.", unlogged: true, run: withOperands((*characterEditor).takeBackLatest)},
		{spellings: "?", help: "Lists the commands.", run: withOperands((*characterEditor).listCommands)},
		{spellings: "F", help: "Leaves the editor.", run: withOperands(func(*characterEditor, []sexp.Value) error { return exitOK })},
	}
}

func (e *Editor) editByCharacters(m *interp.Machine, a []sexp.Value) sexp.Value {
	name := e.subject(a[0], func(s *sexp.Symbol) bool { return e.definition(s).IsCell() })
	c := &characterEditor{Session: e.newSession(name.Atom(), &Chain{expr: e.definition(name)}), table: characterCommands()}
	for {
		m.Terminal.FreshLine()
		in := &commandText{text: m.Terminal.Line(": ")}
		m.ClearInterrupt()
		switch err := c.obey(in); {
		case errors.Is(err, exitOK):
			if in.skipBlanks(); in.text != "" {
				m.Terminal.SetPending(in.text + "\n" + m.Terminal.Pending())
			}
			return name.Atom()
		case err != nil:
			c.report(failure(err))
		}
	}
}

// obey carries out commands up to the first that fails.
func (c *characterEditor) obey(in *commandText) error {
	for in.skipBlanks(); in.text != ""; in.skipBlanks() {
		c.m.Poll()
		start := in.text
		err := c.obeyOne(in)
		if f := failure(err); f != nil {
			f.Command = strings.TrimSpace(start[:len(start)-len(in.text)])
		}
		c.followHome()
		if c.chain = c.chain.Attached(); err != nil {
			return err
		}
	}
	return nil
}

func (c *characterEditor) obeyOne(in *commandText) error {
	if n, ok := in.number(); ok {
		if n == sexp.Int(0) {
			return failf("elements are counted from 1")
		}
		return c.runAll(c.m.List(n))
	}
	command := in.command(c.table)
	if command == nil {
		return failf("there is no such command")
	}
	operands, err := in.operands(c.m, command)
	if err != nil {
		return err
	}
	if !command.unlogged {
		defer c.keepChange(c.m.Mark(), c.chain)
	}
	return command.run(c, in, operands)
}

func (c *characterEditor) keepChange(mark sexp.Mark, before *Chain) {
	if changes := c.m.Commit(mark); len(changes.List) > 0 {
		c.history = append(c.history, characterChange{changes, before})
	}
}

func (c *characterEditor) takeBackLatest([]sexp.Value) error {
	last := len(c.history) - 1
	if last < 0 {
		return failf("nothing has been changed")
	}
	c.m.Undo(c.history[last].changes)
	c.chain, c.history = c.history[last].before, c.history[:last]
	return nil
}

// command runs one list command of the Session's.
func (c *characterEditor) command(head sexp.Value, args ...sexp.Value) error {
	return c.runAll(c.m.List(c.m.Cons(head, c.m.List(args...))))
}

func following(c *Chain) (*Chain, error) {
	if next, err := c.next(); err == nil {
		return next, nil
	}
	return c.nextOutside()
}

func (c *characterEditor) removeElement(a []sexp.Value) error {
	if list := c.chain.expr; a[0] != sexp.Int(1) || !list.IsCell() || list.Cdr().IsCell() || c.chain.up == nil {
		return c.command(a[0])
	}
	if c.chain.IsTail() {
		return c.runAll(c.m.List(a[0], c.m.Intern("DELETE")))
	}
	return c.Replace(sexp.Nil())
}

func (c *characterEditor) insertElement(a []sexp.Value) error {
	switch list := c.chain.expr; {
	case a[0].Small() != len(cellsOf(list))+1:
		return c.command(sexp.Int(-a[0].Small()), a[1])
	case list.IsNil():
		return c.Replace(c.m.List(a[1]))
	}
	return c.command(c.m.Intern("N"), a[1])
}

func (c *characterEditor) appendToElement(a []sexp.Value) error {
	cell, err := c.element(c.chain, a[0])
	if err != nil {
		return err
	}
	if cell.Car().IsNil() {
		c.m.SetCar(cell, c.asList(a[1]))
		return nil
	}
	return c.extend(cell.Car(), c.asList(a[1]))
}

// removeLeft finds the current list's own parenthesis before an atom that is first.
func (c *characterEditor) removeLeft(a []sexp.Value) error {
	if list := c.chain.expr; a[0] == sexp.Int(1) && list.IsCell() && !list.Car().IsCell() && !c.chain.IsTail() {
		return c.Replace(list.Car())
	}
	return c.command(c.m.Intern("LO"), a[0])
}

// valueOf evaluates a form as if it were typed, and hands its value on.
func (c *characterEditor) valueOf(form sexp.Value, use func(sexp.Value)) error {
	if c.m.Catch(interp.Prompt, func() { use(c.m.Eval(form)) }) != nil {
		return failf("the evaluation failed")
	}
	return nil
}

func (c *characterEditor) switchTo(expr sexp.Value) { c.chain, c.home = &Chain{expr: expr}, home{} }

func (c *characterEditor) switchToFunction(a []sexp.Value) error {
	if a[0].Symbol() == nil || !c.e.definition(a[0].Symbol()).IsCell() {
		return failf("it has no definition in Lisp")
	}
	c.switchTo(c.e.definition(a[0].Symbol()))
	c.name, c.home = a[0], c.e.homeOf(a[0], c.chain.expr)
	return nil
}

func (c *characterEditor) listCommands([]sexp.Value) error {
	const row = "%-24s %s"
	c.say(fmt.Sprintf(row, "I", "Goes into element I."))
	for _, command := range c.table {
		spelling, _, _ := strings.Cut(command.spellings, " ")
		c.say(fmt.Sprintf(row, spelling+" "+command.operands, command.help))
	}
	return nil
}
