package past

import (
	"slices"
	"sort"

	"lispx/assistant/debug/internal/record"
	"lispx/interp/sexp"
)

// A Question asks where the value of a place came from.
type Question struct {
	Form   sexp.Value // names the place
	place  sexp.Place
	routes routes
	entry  *Entry // of the frame that binds it, if it is bound
	began  int64  // the tick of that frame
	value  digest
}

// following is the value that WHENCE is on the track of, at the step that it has come to.
type following struct {
	value digest
	at    *record.Moment
}

// Ask is called with the stack as it is at the trip's moment. The place is reached from root, if that is known.
func (t *Trip) Ask(form sexp.Value, p, root sexp.Place) Question {
	m := t.M
	q := Question{Form: form, place: p, value: likeness(m.Fetch(p))}
	if p.Field == sexp.FieldBinding {
		frame := sort.Search(m.Frames(), func(f int) bool { return m.Frame(f).FirstBinding > int(p.Index) }) - 1
		now, _ := t.Ticks()
		entry := t.EntryOf(max(0, frame))
		if q.entry, q.began = &entry, now; frame >= 0 {
			if began, known := m.Began(frame, now); known {
				q.began = began
			}
		}
	} else if t.Possible() == nil {
		q.routes = t.routesTo(t.course, []sexp.Value{p.Owner, p.Key}, root)
	}
	return q
}

// Whence goes to the form that last wrote a place, or else bound it, and returns which it did.
func (t *Trip) Whence(q Question) (verb string, err error) {
	if err := t.Possible(); err != nil {
		return "", err
	}
	step, err := t.lastWrite(q)
	switch {
	case err != nil:
	case step != nil:
		verb, err = "SET", t.GoTo(step)
	case q.entry != nil && q.entry.frame >= t.course.frames:
		verb, err = "BOUND", t.BackTo(*q.entry)
	default:
		err = Refusal(t.Brief(q.Form) + " HAS HAD THAT VALUE SINCE BEFORE THIS EVENT")
	}
	if err == nil {
		t.followed = following{q.value, t.At()}
	}
	return verb, err
}

// An era is the time from one Renew of the journal to the next.
type era struct {
	epoch int
	tick  int64
	fine  bool           // no step begins or ends in it
	step  *record.Moment // the innermost under way
}

// lastWrite returns the innermost step that was under way when a place was last written or made, or nil.
//
// The place may be part of a cell that each run makes anew, so it is not known until the run is over. But
// the journal stamps every place with the epoch of its last write. So a run begins a new epoch every few
// thousand ticks, and at every step of one stretch. The stamp then gives the step, or else the stretch that
// the next run is to look at.
func (t *Trip) lastWrite(q Question) (*record.Moment, error) {
	m := t.M
	now, _ := t.Ticks()
	from, upTo := max(0, now-windowTicks), now
	for lead := int64(0); ; {
		var eras []era
		var written int
		r := t.newReplay(plan{until: t.At(), from: max(0, from-lead), upTo: upTo, every: windowTicks})
		renew := func() {
			tick := m.Clock.Ticks
			m.Renew()
			eras = append(eras, era{m.Epoch(), tick, from <= tick && tick <= upTo, r.innermost()})
		}
		r.onAlarm = renew
		r.onValue = func(*record.Moment, sexp.Value) {
			if tick := m.Clock.Ticks; tick >= from || len(eras) > 0 && eras[len(eras)-1].fine {
				renew()
			}
		}
		r.onStep = func(*record.Moment) bool {
			r.onValue(nil, sexp.Nil())
			return false
		}
		if q.entry != nil { // a binding has no stamp
			r.wholeRun, r.onWrite = true, func(c sexp.Change) {
				if c.Place == q.place && m.Clock.Now() >= q.began && !r.over {
					written = m.Epoch()
				}
			}
		} else {
			r.onEnd = func(*record.Moment) {
				p, counterpart := q.place, q.routes.follow(m)
				p.Owner, p.Key = counterpart(p.Owner), counterpart(p.Key)
				written = m.Written(p)
			}
		}
		if _, err := t.run(r); err != nil {
			return nil, err
		}
		i := sort.Search(len(eras), func(i int) bool { return eras[i].epoch > written }) - 1
		switch {
		case i < 0:
			return nil, nil
		case !eras[i].fine:
			from, upTo = eras[i].tick, min(now, eras[i].tick+windowTicks)
		case eras[i].step != nil:
			return eras[i].step, nil
		case r.from == 0:
			return nil, Refusal("NO FORM OF THE PROGRAM HAS WRITTEN " + t.Brief(q.Form))
		default: // the form began before the stretch
			lead = 8*lead + windowTicks
		}
	}
}

// Following reports whether WHENCE has led to the trip's moment.
func (t *Trip) Following() bool { return t.At() != nil && t.followed.at == t.At() }

// Offender goes to the form that has failed on a value, which is then followed.
func (t *Trip) Offender(failed *record.Moment, v sexp.Value) error {
	wanted := likeness(v)
	err := t.Seek(-1, Goal{Step: func(s *record.Moment) bool {
		return s.Depth <= failed.Depth && !s.Returning && (s.At() == failed.At() || s.Holds(failed))
	}})
	t.followed = following{wanted, t.At()}
	return err
}

// Follow goes to the innermost form that gave the followed value to the form at the trip's moment. If that
// took it from a place, which ask is to find, Follow returns the question about it.
func (t *Trip) Follow(ask func(form sexp.Value) (Question, bool)) (q Question, taken bool) {
	from, wanted := t.At(), t.followed.value
	_ = t.Upon(func() { // this cannot fail
		for i, all := t.index+1, t.window.moments; i < len(all) && from.Encloses(all[i], record.Over); i++ {
			if s := all[i]; s.Known && !s.Returning && likeness(s.Value) == wanted {
				t.index = i
			}
		}
	})
	t.followed.at = t.At()
	_ = t.Upon(func() { // a form that fails is not the place
		forms := []sexp.Value{t.At().Form()}
		for c := range forms[0].Cdr().Laps() {
			if c.Car().Symbol() != nil && !forms[0].Car().Is("QUOTE") {
				forms = slices.Insert(forms, 1, c.Car())
			}
		}
		for _, form := range forms {
			if q, taken = ask(form); taken && q.value == wanted {
				return
			}
			taken = false
		}
	})
	return q, taken
}
