package breaks

import (
	"slices"

	"lispx/assistant"
	"lispx/assistant/debug/internal/data"
	"lispx/assistant/debug/internal/trace"
	"lispx/interp"
	"lispx/interp/sexp"
)

// Open holds a break in a frame of its own, until it has an outcome.
func (bs *Manager) Open(b *Stop) *Stop {
	if bs.break1.IsNil() {
		bs.break1 = sexp.Wrap(&interp.Primitive{Name: "BREAK1", Args: "STOP", Fn: holdStop})
	}
	bs.M.Call(bs.break1, sexp.Wrap(bs.Prepare(b)))
	return b
}

func holdStop(_ *interp.Machine, a []sexp.Value) sexp.Value {
	if b, ok := a[0].Object().(*Stop); ok {
		b.hold()
	}
	return sexp.Nil()
}

// OpenHere holds a break in the frame of the built-in that is running, and returns its value.
func (bs *Manager) OpenHere(b *Stop) sexp.Value {
	b.At = bs.TopFrame().At
	evaluate := b.Evaluate
	bs.Prepare(b).hold()
	return b.Finish(evaluate)
}

// OpenBeforeBody holds a break whose BRKEXP is the body of the innermost frame, which proceed runs.
func (bs *Manager) OpenBeforeBody(b *Stop, proceed func() sexp.Value) *Stop {
	b.Expr, b.Evaluate = bs.Stack.BodyOf(bs.TopFrame()), proceed
	return bs.Open(b)
}

// OpenOnWatch is the watches' Changed.
func (bs *Manager) OpenOnWatch(name sexp.Value, at *sexp.Cell, message []string, v sexp.Value) sexp.Value {
	b := &Stop{Name: name, At: at, Message: message, Banner: bs.Banner(name), Value: v, Evaluated: true, watching: true}
	return bs.Open(b).Value
}

// hold is BREAK1, in the innermost frame.
func (b *Stop) hold() {
	m := b.M
	b.Frame, b.Run, b.event = m.Frames()-1, b.Recorder.Run, b.breaks.Assistant.UnderWay()
	defer b.breaks.push(b)()
	defer b.endPause(nil)
	if b.Fault != nil && b.At != nil {
		defer b.listenForEdits()()
	}
	if b.bind(); b.breaks.Adapt != nil {
		b.breaks.Adapt(b)
	}
	var value string
	var call trace.OpenCall
	if data.Word(b.Coms.Car()) == "TRACE" {
		m.SetVar("BRKCOMS", b.Coms.Cdr())
		b.traced, b.scripted = true, true
		call = b.breaks.Tracer.NoteCall(b.Name, b.Stack.Variables(b.Frame-1))
		b.indent = call.Indent
		defer func() { b.breaks.Tracer.Leave(call, b.Answered, value) }()
		b.breaks.Tracer.PrintEntry(call)
	} else {
		b.scripted = b.Coms.IsCell()
		b.announce()
	}
	// Each round takes commands from one source until one of them sets next. That is done
	// here, outside the command's own event and with the run that broke in place again.
	for !b.done {
		if b.scripted = m.Var("BRKCOMS").IsCell(); b.scripted {
			b.obeyStored()
		} else if b.breaks.Past.Replaying() {
			b.repeat()
		} else {
			b.converse()
		}
		for b.next != nil {
			next := b.next
			if b.next = nil; b.outcome != nil {
				b.endPause(b.outcome)
			}
			next()
		}
	}
	b.endPause(b.answered())
	if b.traced {
		value = b.breaks.Tracer.NoteValue(call, b.Value)
	}
}

// push counts a break among the open ones, until pop is called.
func (bs *Manager) push(b *Stop) (pop func()) {
	n, outer := len(bs.stops), len(bs.Stack.Breaks)
	bs.serial++
	b.Serial, bs.stops, bs.Stack.Breaks = bs.serial, append(bs.stops, b), append(bs.Stack.Breaks, &b.Break)
	if b.InPast() {
		b.Serial = b.present.Serial
	}
	return func() {
		bs.stops, bs.Stack.Breaks = slices.Delete(bs.stops, n, n+1), slices.Delete(bs.Stack.Breaks, outer, outer+1)
	}
}

func (b *Stop) bind() {
	m := b.M
	kind := sexp.Nil()
	if b.Kind != "" {
		kind = m.Intern(b.Kind)
	}
	if !b.Evaluated {
		b.Value = m.ValueBelow(b.Symbol(b.ValueName()), m.Bindings())
	}
	values := []sexp.Value{b.Expr, b.Name, b.Coms, kind, b.Value, sexp.Nil()}
	for i, name := range b.BreakVariables() {
		m.Bind(b.Symbol(name), values[i])
	}
	b.MoveTo(b.Top())
}

func (b *Stop) remind() {
	if !b.failed {
		return
	}
	if b.failed = false; b.Reminder != "" {
		b.say(b.Reminder)
	} else if b.Banner != "" {
		b.say(b.Banner)
	}
}

// obeyStored carries out the first command on BRKCOMS. One that a typed macro put
// there is, like typed input, no part of the computation.
func (b *Stop) obeyStored() {
	m := b.M
	if b.Interactive {
		defer m.Clock.Stop()()
		defer b.Recorder.Suspend(b.Frame + 1)()
	}
	defer b.Recorder.Exempt(b.Name)()
	defer b.Recorder.Mute()()
	err := m.Catch(interp.Prompt, func() {
		defer b.Streams.SetOutput(b.Streams.SetOutput(b.BreakFile(b.Streams.Output(sexp.Nil()))))
		m.Poll()
		b.FollowLastpos()
		input := b.popStored()
		c := b.command(input)
		switch {
		case c == nil && b.macro(input).IsCell():
			b.expand(input)
		case c == nil:
			m.Eval(input)
		case b.trip == nil && slices.Contains(pastCommands, c.name):
			b.refuse("THE PAST IS FOR A BREAK THAT HAS TURNED TO THE USER")
		case c.takes == nothing || c.takes == typedOnly:
			c.run(b, sexp.Nil())
		case c.takes == line:
			c.run(b, b.storedLine())
		default:
			c.run(b, m.List(b.popStored()))
		}
	})
	if err != nil {
		b.dropScript()
	}
}

func (b *Stop) popStored() sexp.Value {
	coms := b.M.Var("BRKCOMS")
	b.M.SetVar("BRKCOMS", coms.Cdr())
	return coms.Car()
}

// storedLine takes the next command on BRKCOMS as the rest of a line.
func (b *Stop) storedLine() sexp.Value {
	v := b.popStored()
	if !v.IsCell() && !v.IsNil() {
		return b.M.List(v)
	}
	return v
}

// converse takes typed input until something is to be done outside the loop.
func (b *Stop) converse() {
	m := b.M
	if !m.CanBreak() {
		sexp.Failf(sexp.ErrInterrupted, sexp.Nil(), "%s, with no user to take over", b.Description())
	}
	b.beginPause()
	defer m.Clock.Stop()() // the screen may run Lisp while it waits
	defer b.Recorder.Suspend(b.Frame + 1)()
	if b.traced && !b.Interactive {
		b.failed = true
	}
	b.Interactive, b.Waiting = true, true
	defer func() { b.Waiting = false }()
	b.breaks.Assistant.RunBreak(assistant.Break{
		Commands: b.offered(), Claim: b.claimInput, Unexpected: b.Kind != "",
		Looks: func(input sexp.Value) bool {
			c := b.command(input)
			return c != nil && c.effect == looks
		},
		Around: func(proceed func() sexp.Value) (v sexp.Value) {
			if b.failed = true; b.WholeRow {
				b.AsOfChosen(func() { v = proceed() })
			} else {
				v = proceed()
			}
			b.failed = false
			return v
		},
		Done: func() bool {
			if b.done || b.next != nil || m.Var("BRKCOMS").IsCell() {
				return true
			}
			b.remind()
			b.FollowLastpos()
			m.ClearInterrupt()
			b.breaks.Opening = false
			return false
		},
		Code: func() sexp.Value {
			source, _ := b.Source()
			return source.Def
		},
	})
}
