package breaks

import (
	"cmp"
	"slices"

	"lispx/assistant/debug/internal/data"
	"lispx/assistant/debug/internal/past"
	"lispx/assistant/debug/internal/place"
	"lispx/assistant/debug/internal/record"
	"lispx/assistant/debug/internal/watch"
	"lispx/dwim/spell"
	"lispx/editor"
	"lispx/interp"
	"lispx/interp/sexp"
)

// ask returns the question of where the value of a place came from.
func (b *Stop) ask(form sexp.Value, bindings int) past.Question {
	p, root := b.breaks.Watches.Locate(form, bindings)
	return b.trip.Ask(form, p, root)
}

func (b *Stop) answer(t *past.Trip, q past.Question) (string, error) {
	verb, err := t.Whence(q)
	if err != nil {
		return "", err
	}
	return b.Brief(q.Form) + " WAS " + verb + " IN " + b.FrameName(t.At().Name), nil
}

// whence is the command WHENCE. Alone, or for a variable that has no value here, it follows the value
// that was last asked about, or else the offender of the error.
func (b *Stop) whence(args sexp.Value) {
	form, following := args.Car(), b.InPast() && b.trip.Following()
	if watch.IsPlaceForm(args) { // WHENCE CAR X
		form = args
	}
	if s := form.Symbol(); following && s != nil && b.M.ValueBelow(s, b.M.Bindings()).Is("NOBIND") {
		form = sexp.Nil()
	}
	switch failed := b.Moment(); {
	case !form.IsNil():
		var q past.Question
		bindings := b.ChosenBindings()
		if form.IsCell() {
			var p, root sexp.Place
			b.AsOfChosen(func() { p, root = b.breaks.Watches.Locate(form, bindings) })
			q = b.trip.Ask(form, p, root)
		} else {
			q = b.ask(form, bindings)
		}
		b.travel(func(t *past.Trip) (string, error) { return b.answer(t, q) })
	case following:
		b.travel(b.follow)
	case b.Fault != nil:
		b.travel(func(t *past.Trip) (string, error) {
			if err := t.Offender(failed, b.Fault.Err.Offender); err != nil {
				return "", err
			}
			return b.follow(t)
		})
	default:
		b.refuse("WHENCE TAKES A VARIABLE, (GETP A P), (CAR X) OR THE LIKE")
	}
}

func (b *Stop) follow(t *past.Trip) (string, error) {
	q, taken := t.Follow(func(form sexp.Value) (q past.Question, ok bool) {
		if watch.IsPlain(form) && form != b.M.T && !form.IsNil() && (form.Symbol() != nil || watch.IsPlaceForm(form)) {
			defer b.M.HideFaults()()
			ok = b.M.Catch(interp.Quiet, func() { q = b.ask(form, b.M.Bindings()) }) == nil
		}
		return q, ok
	})
	if !taken {
		return "THE VALUE CAN BE FOLLOWED NO FURTHER", nil
	}
	remark, err := b.answer(t, q)
	if err != nil {
		return err.Error(), nil // it may have moved all the same
	}
	return remark, nil
}

// goal reads the arguments of BACKTO and RUNTO.
func (b *Stop) goal(args sexp.Value) past.Goal {
	m, first := b.M, args.Car()
	before := func(wanted func(s *record.Moment) bool) past.Goal {
		return past.Goal{Step: func(s *record.Moment) bool { return !s.Returning && wanted(s) }}
	}
	switch {
	case args.IsNil():
		points, broken := b.breaks.Breakpoints(), m.Elements(b.List("BROKENFNS"))
		broken = slices.DeleteFunc(broken, func(fn sexp.Value) bool { return b.Prop(fn, "BRKINFO").IsNil() })
		return before(func(s *record.Moment) bool {
			return points[place.AnchorOf(cmp.Or(s.At(), s.Place, new(sexp.Cell)))] ||
				entering(s) && slices.Contains(broken, s.Name)
		})
	case data.Word(first) == "=":
		var v sexp.Value
		b.AsOfChosen(func() { v = b.ValueOf(args.Cdr()) })
		return past.Goal{Value: v}
	case first.IsCell():
		known := map[*sexp.Cell]bool{}
		return before(func(s *record.Moment) bool {
			matches, ok := known[s.Place]
			if !ok {
				// a bad pattern matches nothing
				_ = sexp.Try(func() { matches = editor.Match(m, first, b.AsWritten(s.Form())) })
				known[s.Place] = matches
			}
			return matches
		})
	}
	fn := spell.MustFunction(m, first)
	source := place.Source{Name: fn, Def: b.Definition(fn)}
	switch {
	case !source.Def.IsCell():
		return before(func(s *record.Moment) bool { return s.Form().Car() == fn })
	case args.Cdr().IsNil():
		return before(func(s *record.Moment) bool { return s.Name == fn && entering(s) })
	}
	if source.Path = place.Locate(m, b.breaks.Editor, source, args.Cdr()); len(source.Path) == 0 {
		sexp.Failf(sexp.ErrIllegalArg, args.Cdr(), "the editor finds no such place in %s", b.Brief(fn))
	}
	anchor := place.AnchorOf(cmp.Or(place.EnclosingStep(m, source), source.At()))
	return before(func(s *record.Moment) bool { return s.At() != nil && place.AnchorOf(s.At()) == anchor })
}

// entering reports whether a step is the first of its function.
func entering(s *record.Moment) bool {
	if len(s.Path) != 1 {
		return false
	}
	for c := range s.Def.Cdr().Cdr().Laps() {
		if c.Car().IsCell() && !c.Car().Car().Is("*") || c.Next() == nil {
			return c == s.Path[0] && s.Frames == s.Depth
		}
	}
	return false
}

func (b *Stop) backTo(args sexp.Value) {
	goal := b.goal(args)
	b.travel(simply(func(t *past.Trip) error { return t.Seek(-1, goal) }))
}

// runTo searches the past up to the present, and in the present lets the computation go on.
func (b *Stop) runTo(args sexp.Value) {
	switch goal := b.goal(args); {
	case b.InPast():
		b.travel(simply(func(t *past.Trip) error { return t.Seek(1, goal) }))
	case args.IsNil():
		b.GoOn(false, false)
	default:
		wanted := goal.Step
		if wanted == nil {
			wanted = func(s *record.Moment) bool {
				return s.Returning && b.M.Equal(s.Value, goal.Value) ||
					s.Last.Known && b.M.Equal(s.Last.Value, goal.Value)
			}
		}
		b.step(record.Into, 1, wanted)
	}
}
