package loop

import (
	"errors"

	"lispx/assistant/internal/history"
	"lispx/assistant/internal/levels"
	"lispx/assistant/internal/reading"
	"lispx/assistant/internal/stats"
	"lispx/assistant/internal/underway"
	"lispx/editor"
	"lispx/interp"
	"lispx/interp/sexp"
)

// Run is the top level. It returns at LOGOUT or the end of input.
func (lp *Loop) Run() {
	l := &levels.Level{Kind: levels.Top}
	defer lp.Levels.Enter(l)()
	for !errors.Is(lp.turn(l, interp.TopLevel), interp.ErrQuit) {
	}
}

// Converse reads and carries out the inputs of a level until it is done.
func (lp *Loop) Converse(l *levels.Level) {
	defer lp.Levels.Enter(l)()
	for !l.Done() {
		_ = lp.turn(l, interp.Prompt) // an error has been reported
	}
}

// turn reads one input and carries it out.
func (lp *Loop) turn(l *levels.Level, mode interp.CatchMode) error {
	lp.M.Scatter()
	err := lp.M.Catch(mode, func() {
		if own := lp.M.Dialect.Turn; own != nil && mode == interp.TopLevel && own(lp.M, l.Failed) {
			return
		}
		switch in, ok := lp.Reader.Read(l); {
		case !ok:
		case in.Quietly == nil:
			lp.carryOut(l, in)
		case len(in.Words) == 0:
			in.Quietly()
		default:
			lp.Events.Run(lp.Levels.ForLisp(), in, func(r *underway.Event) {
				in.Quietly()
				r.Complete()
			})
		}
	})
	if errors.Is(err, interp.ErrQuit) {
		lp.Reader.Quitting()
	}
	if l.Failed = err != nil; l.Failed {
		lp.Reader.DropWaiting(l)
	}
	for _, hook := range lp.After {
		lp.Guarded(hook)
	}
	return err
}

// carryOut does what an input asks, and returns its value: bell for a command.
func (lp *Loop) carryOut(l *levels.Level, in reading.Input) sexp.Value {
	if l.Kind == levels.Edit {
		lp.edit(l, in)
		return history.Bell(lp.M)
	}
	if lp.runClaimed(l, in) || lp.Commands.Run(l, in) {
		return history.Bell(lp.M)
	}
	if lp.sentence(in.Words) != nil {
		return lp.lispEvent(l, in, true)
	}
	in, corrected := lp.Commands.RespellCommand(l, in)
	if corrected && (lp.runClaimed(l, in) || lp.Commands.Run(l, in)) {
		return history.Bell(lp.M)
	}
	return lp.lispEvent(l, in, true)
}

// runClaimed carries out an input if it is a command of the break.
func (lp *Loop) runClaimed(l *levels.Level, in reading.Input) bool {
	if l.Claim == nil {
		return false
	}
	taken, run := l.Claim(in.Words)
	if taken == 0 {
		return false
	}
	in = lp.Reader.Keep(in, taken)
	in.Looks = l.Looks != nil && !in.Group.Exists() && l.Looks(in.Words[0])
	in.Computed = true // run has the very expressions
	lp.Events.Run(l, in, func(r *underway.Event) {
		run()
		r.Complete()
	})
	return true
}

// ConverseWithEditor is the editor's * loop.
func (lp *Loop) ConverseWithEditor(s *editor.Session) {
	stats.Count(lp.M, stats.Editors)
	l := &levels.Level{Kind: levels.Edit, Session: s, Prompt: "*"}
	l.Done = func() bool { return l.Ended || s.Ended() }
	l.Code = func() sexp.Value { return s.Chain().Top() }
	if host := lp.Events.Innermost(); host != nil {
		l.Host = host.Effects
	}
	lp.Converse(l)
}

// LispFromEditor carries out inputs that were typed to the editor for Lisp. What a
// history command among them unreads is Lisp too, so the editor must not get it.
func (lp *Loop) LispFromEditor(words []sexp.Value) {
	if len(words) == 0 {
		return
	}
	l, held := lp.Levels.ForLisp(), lp.M.Var("READBUF")
	lp.SetQuietly("READBUF", sexp.Nil())
	defer lp.SetQuietly("READBUF", held)
	for in, ok := (reading.Input{Words: words}), true; ok; in, ok = lp.Reader.RereadFor(l) {
		lp.carryOut(l, in)
	}
}
