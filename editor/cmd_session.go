package editor

import (
	"errors"
	"fmt"

	"lispx/editor/internal/atoms"
	"lispx/editor/internal/undo"
	"lispx/internal/code"
	"lispx/interp/sexp"
)

func undoCommands() []Command {
	block := func(s *Session, _ sexp.Value) error {
		s.undo.Block()
		return nil
	}
	unblock := func(s *Session, _ sexp.Value) error {
		if !s.undo.Unblock() {
			s.say("NOT BLOCKED")
		}
		return nil
	}
	return []Command{
		command("UNDO", undoes(false), "Takes back the latest change.").notLogged(),
		command("!UNDO", undoes(true), "Takes back every change of this session, or since TEST.").notLogged(),
		command("TEST", block, "Sets a block that UNDO and !UNDO stop at."),
		command("UNBLOCK", unblock, "Removes the block that UNDO has come to."),
	}
}

func undoes(all bool) action {
	return func(s *Session, _ sexp.Value) error {
		var entries []*undo.Entry
		switch latest := s.undo.Latest(); {
		case latest == nil:
			s.say("NOTHING SAVED")
		case latest.Block:
			s.say("BLOCKED")
		case all:
			entries = s.undo.SinceBlock()
		default:
			entries = append(entries, latest)
		}
		for _, e := range entries {
			if undone, err := s.undo.Undo(e); err != nil {
				return err
			} else if undone {
				s.chain = s.home.carry(s.m, e.Before)
				s.say(e.Name + " UNDONE")
			}
		}
		return nil
	}
}

func redo(s *Session, _ sexp.Value) error {
	e, err := s.undo.Redo()
	if err == nil {
		s.chain = s.home.carry(s.m, e.After)
		s.say(e.Name + " REDONE")
	}
	return err
}

func sessionCommands() []Command {
	leaves := func(x exit) action { return func(*Session, sexp.Value) error { return x } }
	return []Command{
		command("OK", leaves(exitOK), "Leaves the editor."),
		command("STOP", leaves(exitStop), "Leaves the editor with an error; the changes stay."),
		command("SAVE", leaves(exitSave), "Leaves the editor, to go on at the same place next time."),
		command("TTY:", lowerEditor, "Takes typed commands until OK, in the middle of another command.").evaluating(),
	}
}

// keyCommands are those that the screen's keys need, beside the clipboard's.
func keyCommands() []Command {
	return []Command{
		command("UNUNDO", redo, "Makes again the change that UNDO last took back.").notLogged(),
		command("(TYPING command...)", (*Session).runAll,
			"Runs the commands as one, as COMSQ does. It is what typing in the structure pane sends."),
		command("(COMMENTS (n... above after)...)", replaceComments,
			"Sets all the ; comments in the current expression: for the element that the numbers lead to, "+
				"two strings."),
		command("(VISIT)", visit,
			"Edits the function that the current expression calls or names; OK comes back, or in a file (RETRACE).").
			evaluating().notLogged(),
	}
}

// lowerEditor is TTY:. Its changes become part of the command under way.
func lowerEditor(s *Session, _ sexp.Value) error {
	outer := s.state
	defer s.home.pin()()
	defer func() { s.undo = outer.undo }()
	s.undo = undo.New(&s.m.Heap)
	var err error
	s.comments.Aside(s.rewrite.Work.Places, func() { err = s.converse("TTY:") })
	switch {
	case errors.Is(err, exitStop):
		s.chain = outer.chain
		return errors.New("it was left by STOP")
	case errors.Is(err, exitSave):
		s.remember(true, true)
	case failed(err):
		return err
	}
	return nil
}

func visit(s *Session, _ sexp.Value) error {
	if s.unattended {
		return errUnattended()
	}
	name := s.chain.Form().Expr()
	if quoting := atoms.Word(name.Car()); quoting == "FUNCTION" || quoting == "QUOTE" {
		name = name.Nth(1)
	} else if name.IsCell() {
		name = name.Car()
	}
	if s.e.Files.goesAround(s, name, nil) {
		return nil
	}
	// What is called and not defined is begun, with the arguments of the call.
	if fresh, stub := code.Stub(s.m, (*Chain)(s.chain).Call()); !fresh.IsNil() {
		if s.e.Hooks.Create != nil {
			s.e.Hooks.Create(fresh, true)
		}
		s.m.Dialect.SetDefinition(s.m, fresh.Symbol(), stub)
		s.say(s.show(fresh) + " IS NEW")
	}
	if name.Symbol() == nil || !s.e.definition(name.Symbol()).IsCell() {
		return fmt.Errorf("%s has no definition in Lisp", s.show(name))
	}
	_ = s.e.editFunction(name, sexp.Nil()) // STOP, too, only comes back
	return nil
}
