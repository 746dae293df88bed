package breaks

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"lispx/assistant/debug/internal/data"
	"lispx/assistant/debug/internal/past"
	"lispx/assistant/debug/internal/record"
	"lispx/interp"
	"lispx/interp/sexp"
)

// A break shows a step of its past by holding another, a view, upon the stack as it was then. So all
// that looks at frames works there as it is. A view ends for each move, and for each command that is
// the present's to carry out.

// A journey is what a break has to do with the past.
type journey struct {
	pause    *past.Pause // while it is with the user
	outcome  outcome     // of the command that has set next, if that ends the pause
	trip     *past.Trip
	stuck    bool        // it had no value to go on with when the trip began
	over     bool        // it stands for an event that has ended
	resuming func(*Stop) // gives the present up, once the trip is over

	// These are a view's.
	present     *Stop
	description string
	quiet       bool // it has not moved
	move        move
	back        func(present *Stop)
}

// pastCommands are those that need a trip.
var pastCommands = strings.Fields("BACK FORWARD BACKTO RUNTO ROUND JUMP WHENCE STEPS")

// A move leads to another step. It may say why it has led there.
type move func(t *past.Trip) (remark string, err error)

// Trip returns a waiting break's way into its past.
func (b *Stop) Trip() *past.Trip { return b.trip }

// InPast reports whether the break is a view.
func (b *Stop) InPast() bool { return b.present != nil }

// Moment returns where the break stands: for the present, the stepper's moment or else one that is in no window.
func (b *Stop) Moment() *record.Moment {
	if b.InPast() {
		return b.trip.At()
	}
	return cmp.Or(b.Noted, b.pause.Moment)
}

// travel has a move made, once the command is over.
func (b *Stop) travel(to move) {
	if b.InPast() {
		b.move, b.done = to, true
	} else {
		b.stuck, b.next = b.Stuck(), func() { b.visit(to) }
	}
}

// inPresent has something done to the break of the present, and reports true, if this one is a view.
func (b *Stop) inPresent(do func(present *Stop)) bool {
	if b.InPast() && b.present.over { // there is nothing to go on with
		do = func(*Stop) {}
	}
	if b.InPast() {
		b.back, b.done = do, true
	}
	return b.InPast()
}

// visit makes a move, and holds views until one leads back to the present.
func (b *Stop) visit(to move) {
	back := func() func(*Stop) {
		defer b.Recorder.Suspend(b.Frame + 1)()
		defer b.trip.Hide()
		defer func() { _ = b.trip.Jump(100) }() // there is always a present
		for moved := false; ; moved = true {
			remark, err := to(b.trip)
			if remark != "" && err == nil {
				b.say(remark)
			} else if err != nil {
				b.say(err.Error())
			}
			if resuming := b.resuming; resuming != nil {
				b.resuming = nil
				return resuming
			}
			if b.trip.At() == nil {
				return func(*Stop) {
					if moved {
						b.announce()
					}
				}
			}
			view := b.view(err == nil)
			if view.back != nil {
				return view.back
			} else if view.Answered {
				return func(*Stop) { b.Answer(view.Value) }
			}
			to = view.move
		}
	}()
	back(b)
}

// view holds a break at the trip's moment.
func (b *Stop) view(announce bool) *Stop {
	m, then := b.M, b.trip.At()
	v := &Stop{
		Name: b.Name, Expr: then.Form(), At: then.Place, journey: journey{present: b, trip: b.trip, quiet: !announce},
	}
	err := b.trip.Upon(func() {
		for i := range m.Frames() { // some are breaks: those that were evaluating their BRKEXP
			if m.Frame(i).Def == b.breaks.break1 {
				b.Stack.AddBreak(i)
			}
		}
		b.Recorder.OnSuspend()()
		v.Message, v.Banner = b.Recorder.Describe(then)
		v.description, v.Banner = v.Banner, "["+b.Distance()+" BACK] "+v.Banner
		v.Reminder = v.Banner
		b.breaks.Open(v)
	})
	switch {
	case errors.Is(err, interp.ErrReset):
		m.Reset()
	case errors.Is(err, interp.ErrQuit):
		m.Quit()
	case !v.done:
		v.move = func(*past.Trip) (string, error) {
			return "", past.Refusal("A CALL OF THE PAST CANNOT BE LEFT: RESUME FIRST")
		}
	}
	return v
}

// Distance says how far back the trip is: in steps, or else by the evaluator's clock.
func (b *Stop) Distance() string {
	if back := b.trip.Back(); back >= 0 {
		return strconv.Itoa(back)
	}
	now, end := b.trip.Ticks()
	return fmt.Sprint(end-now, " CALLS")
}

// Replay holds the break of REPLAY.
func (bs *Manager) Replay(t *past.Trip) (v sexp.Value, resumed bool) {
	b := bs.Prepare(&Stop{
		Name: bs.M.Intern("REPLAY"), Deferred: true, Silent: true, journey: journey{trip: t, over: true},
	})
	b.Frame--
	b.Banner = "THAT IS THE END OF THE EVENT"
	b.Run = bs.Recorder.Run
	b.visit(steps(1))
	return b.Value, b.Evaluated
}

// simply makes a move of one that has nothing to say.
func simply(to func(*past.Trip) error) move {
	return func(t *past.Trip) (string, error) { return "", to(t) }
}

func steps(n int) move { return simply(func(t *past.Trip) error { return t.Travel(n) }) }

// repeated makes a move so many times, or as often as it can be made.
func repeated(times int, to func(*past.Trip) error) move {
	return simply(func(t *past.Trip) error {
		err := to(t)
		for n := 1; err == nil && n < times && t.At() != nil && to(t) == nil; n++ {
		}
		return err
	})
}

// goBack is the command BACK.
func (b *Stop) goBack(args sexp.Value) {
	switch from := b.Moment(); data.Word(args.Car()) {
	case "OVER":
		b.travel(repeated(data.Count(args.Cdr()), func(t *past.Trip) error { return t.BackOver(cmp.Or(t.At(), from)) }))
	case "OUT":
		frame := b.RestartFrame()
		for n := data.Count(args.Cdr()); n > 1 && frame > 0; n-- {
			frame = b.Recorder.InnermostCall(frame)
		}
		entry := b.trip.EntryOf(max(0, frame))
		b.travel(simply(func(t *past.Trip) error { return t.BackTo(entry) }))
	default:
		b.travel(steps(data.Count(args)))
	}
}

func (b *Stop) round(args sexp.Value) {
	from, n := b.Moment(), cmp.Or(args.Car(), sexp.Int(1))
	if !n.IsSmall() {
		sexp.Failf(sexp.ErrIllegalArg, n, "give a number of rounds")
	}
	b.travel(simply(func(t *past.Trip) error { return t.Round(from, n.Small()) }))
}

func (b *Stop) jump(args sexp.Value) {
	n := args.Car()
	if !n.IsSmall() || n.Small() < 0 || n.Small() > 100 {
		sexp.Failf(sexp.ErrIllegalArg, n, "give a percentage of the run, from 0 to 100")
	}
	b.travel(simply(func(t *past.Trip) error { return t.Jump(n.Small()) }))
}

// resume is RESUME or, with a frame's entry, RESTART. Otherwise is given the reason why it cannot be done.
func (b *Stop) resume(entry *past.Entry, remark string, otherwise func(*Stop, error)) {
	present := cmp.Or(b.present, b)
	stepping := entry != nil && present.Run.Stepper != nil
	b.travel(func(t *past.Trip) (string, error) {
		run, err := t.Resume(entry, func() {
			if stepping {
				b.Recorder.StartStepping(b.breaks.Assistant.UnderWay())
			}
		})
		present.resuming = func(*Stop) {
			if err != nil {
				otherwise(present, err)
				return
			}
			if remark != "" {
				b.say(remark)
			}
			present.endPause(nil)
			present.Value, present.Evaluated = run(), true
		}
		if err != nil && entry == nil {
			present.resuming = nil
			return "", err
		}
		return "", nil
	})
}

func (b *Stop) resumeHere(sexp.Value) {
	if b.InPast() {
		b.resume(nil, "", nil)
	} else {
		b.GoOn(false, false)
	}
}
