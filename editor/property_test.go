package editor_test

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lispx/editor"
	"lispx/interp"
	"lispx/interp/sexp"
)

// shapes returns the commands that the properties are tried on. Each ?letter stands
// for something random: a number, an expression, a pattern, a location or a command.
func shapes() []string {
	return strings.Split(`?n,?n,?n,0,!0,^,UP,NX,BK,!NX,(NTH ?n),(NTH ?p),MARK,_,__,\,\P,(MARK M1),(\ M1),P,PP,`+
		`F ?p,F ?p,BF ?p,(F ?p T),(F ?p 2),(BF ?p T),(ORF ?p ?p),(FS ?p ?p),(LC ?l),(LCL ?l),(2ND ?l),(_ ?p),(BELOW `+
		`?p),(NEX ?p),NEX,(?p .. ?p),(GO A),`+
		`(?n),(?n ?e),(?n ?e ?e),(N ?e),(A ?e),(B ?e ?e),(: ?e),DELETE,(DELETE ?l),(INSERT ?e BEFORE ?l),(INSERT (## `+
		`?n) AFTER ?l),(REPLACE ?l WITH ?e),`+
		`(XTR ?l),(EXTRACT ?l FROM ?l),(MBD ?e),(MBD (B * *) ?e),(EMBED ?l IN C),(MOVE ?l TO AFTER ?l),(MOVE ?l TO `+
		`BEFORE ?l),(MOVE ?l TO N ?l),(MOVE TO : ?l),`+
		`(BI ?n ?n),(BO ?n),(LI ?n),(LO ?n),(RI ?n ?n),(RO ?n),(SW ?n ?p),(?n THRU ?n),(R ?p ?e),(R1 ?p ?e),(R (... `+
		`. NIL) ?e),(RC A Z),(RC1 B ZZ),(R ?p (C $)),`+
		`RAISE,LOWER,CAP,JOINC,(SPLITC ?n),(; WHY),(CUT),(CUT ?l),(COPY ?l),(PASTE),(PASTE :),UNDO,UNUNDO,(SHOW ?p),`+
		`(LP ?c ?c),(ORR (?c ?c) (?c)),(COMSQ ?c ?c),(BIND (S #1 ?l) (I N #1)),(I ?n (## ^)),(S V ?l),(M MINE ?c),(E `+
		`(RPLACA (## ^) 'E) T)`, ",")
}

// fill replaces each ?letter of a shape by something random.
func fill(t *rapid.T, shape string, depth int) string {
	pick := func(shapes ...string) string { return fill(t, rapid.SampledFrom(shapes).Draw(t, "part"), depth+1) }
	before, rest, found := strings.Cut(shape, "?")
	if !found {
		return shape
	}
	var part string
	switch letter := rest[0]; {
	case letter == 'n':
		part = pick("1", "2", "3", "4", "-1", "-2")
	case letter == 'e' && depth < 4:
		part = pick("?a", "?a", "(?e)", "(?a ?e)", "(?a ?e ?e)", "(?e ?e . ?a)", "(COND (?e) (?e ?e))")
	case letter == 'p':
		part = pick("?a", "?a", "COND", "(?a --)", "(& ?a --)", "(... ?a --)", "$")
	case letter == 'l':
		part = pick("?n", "?p", "?n ?n", "?p ?n", "(?n THRU ?n)", "(?p TO)", "^ ?p", "!0", "NX", "HERE")
	case letter == 'c' && depth < 2:
		part = pick(shapes()...)
	default:
		part = pick("A", "B", "C", "AB", "NIL", `"AB"`)
	}
	return before + part + fill(t, rest[1:], depth)
}

// subject returns a form whose value is random structure, which may be shared or circular.
func subject(t *rapid.T, d *desk) sexp.Value {
	x := d.read(fill(t, "PROG ?e ?e (COND (?e ?e) (?e)) (COND (?e)) ?e", 0))
	cells := slices.Collect(d.Cells(x))
	index := rapid.IntRange(0, len(cells)-1)
	switch from, to := cells[index.Draw(t, "from")],
		cells[index.Draw(t, "to")]; rapid.IntRange(0, 9).Draw(t, "oddity") {
	case 7:
		d.SetCar(from, to.Car())
	case 8:
		d.SetCar(from, to.Value())
	case 9:
		d.SetCdr(from, to.Value())
	}
	return d.List(d.Intern("QUOTE"), x)
}

// cellsUnder returns what each cell that can be reached from x holds.
func cellsUnder(x sexp.Value) map[*sexp.Cell][2]sexp.Value {
	cells := map[*sexp.Cell][2]sexp.Value{}
	for todo := []sexp.Value{x}; len(todo) > 0; todo = todo[1:] {
		if c := todo[0].Cell(); c != nil {
			if _, seen := cells[c]; !seen {
				cells[c], todo = [2]sexp.Value{c.Car(), c.Cdr()}, append(todo, c.Car(), c.Cdr())
			}
		}
	}
	return cells
}

// inSession checks a property of random lines of commands, in a session on random structure.
func inSession(t *testing.T, property func(d *desk, s *editor.Session, lines []string) error) {
	line := rapid.Custom(func(t *rapid.T) string {
		return fill(t, rapid.SampledFrom([]string{"?c", "?c ?c"}).Draw(t, "line"), 0)
	})
	rapid.Check(t, func(t *rapid.T) {
		d := newDesk()
		d.SetVar("MAXLOOP", sexp.Int(3))
		d.Bind(d.Intern("V").Symbol(), sexp.Nil()) // as a break would have
		form, lines := subject(t, d), rapid.SliceOfN(line, 15, 60).Draw(t, "lines")
		t.Log(d.Text(form, true))
		var err error
		if d.edit(form, func(s *editor.Session) { err = property(d, s, lines) }); err != nil {
			t.Fatal(err)
		}
	})
}

// try runs body. The only Lisp errors that a command may raise are for circular lists.
func (d *desk) try(body func()) {
	err := d.Catch(interp.Quiet, body)
	if err != nil && !regexp.MustCompile("circular|nested|too many changes").MatchString(err.Error()) {
		panic(err)
	}
}

func TestUndoRestoresTheVerySameCells(t *testing.T) {
	inSession(t, func(d *desk, s *editor.Session, lines []string) error {
		top := s.Chain().Top()
		before := cellsUnder(top)
		for _, line := range lines {
			d.try(func() { typeAll(s, d.read(line)) })
		}
		if typeAll(s, d.read("!UNDO")); !maps.Equal(cellsUnder(top), before) {
			return fmt.Errorf("!UNDO left %v", top)
		}
		return nil
	})
}

func TestRegroupingLosesNoAtom(t *testing.T) {
	regroupings := strings.Split(
		`?n,?n,0,^,(N X),(A X),(B X),(-1 X),(MBD X),(BI ?n ?n),(BO ?n),(LI ?n),(RI ?n ?n),(RO ?n),`+
			`(SW ?n ?n),(?n THRU ?n),JOINC,(SPLITC ?n),(; X),(MOVE ?l TO AFTER ?l),(MOVE ?l TO BEFORE ?l),(MOVE `+
			`?l TO N ?l),`+
			`(EMBED ?l IN X),(INSERT X AFTER ?l),(COPY ?l),(PASTE N)`, ",")
	numbered := regexp.MustCompile(`Z\d+`)
	rapid.Check(t, func(t *rapid.T) {
		d, count := newDesk(), 0
		text := fill(t, "'(?e (COND (?e) . A) (COND (A . B) . C) (COND (?e)) (?e ?e . A) (?e . B) . C)", 0)
		text = regexp.MustCompile(`\b[ABC]\b`).ReplaceAllStringFunc(text, func(string) string {
			count++
			return fmt.Sprint("Z", count)
		})
		var lines []string
		for range 30 {
			lines = append(lines, fill(t, rapid.SampledFrom(regroupings).Draw(t, "command"), 0))
		}
		var lost string
		d.edit(d.read(text).Car(), func(s *editor.Session) {
			for _, line := range lines {
				before := d.Text(s.Chain().Top(), true)
				typeAll(s, d.read(line))
				after := d.Text(s.Chain().Top(), true)
				if atoms := slices.Sorted(
					slices.Values(numbered.FindAllString(after, -1))); len(slices.Compact(atoms)) < count {
					lost = fmt.Sprintf("%s made %s of %s", line, after, before)
					return
				}
			}
		})
		if lost != "" {
			t.Fatal(lost)
		}
	})
}

// A state is all that can be seen of a session and its machine.
type state struct {
	chain, marked    *editor.Chain
	failure          *editor.Failure
	changed, hits    string
	atoms, printed   int
	variables, macro string
}

func stateOf(d *desk, s *editor.Session) state {
	_, hits := s.Hits()
	return state{
		chain: s.Chain(), marked: s.Marked(), failure: s.Failure(), changed: fmt.Sprint(s.Changed()),
		hits:  fmt.Sprint(hits),
		atoms: len(slices.Collect(d.Symbols())), printed: d.printed.Len(),
		variables: fmt.Sprint(d.Var("V").Address(), d.Var("M1").Address()), macro: d.Text(d.Var("USERMACROS"), true),
	}
}

func TestPreviewLeavesNoTraceAndTellsTheTruth(t *testing.T) {
	inSession(t, func(d *desk, s *editor.Session, lines []string) error {
		top := s.Chain().Top()
		picture := func() string { return d.Brief(top, 6, 12) + " at " + d.Brief(s.Chain().Current(), 3, 6) }
		for _, line := range lines {
			cells, before, mark := cellsUnder(top), stateOf(d, s), d.Mark()
			trial, foreseen := editor.Trial{Skipped: true}, ""
			d.try(func() {
				s.Preview(func() sexp.Value { return d.read(line) },
					func(tried editor.Trial) { trial, foreseen = tried, picture() })
			})
			if logged := d.Commit(mark).List; len(logged) > 0 || !maps.Equal(cellsUnder(top), cells) ||
				stateOf(d, s) != before {
				return fmt.Errorf("the preview of %s left %s, %d changes and %+v, not %+v", line, picture(),
					len(logged), stateOf(d, s), before)
			}
			var failure *editor.Failure
			d.try(func() { failure = typeAll(s, d.read(line)).Failure })
			if !trial.Skipped && (picture() != foreseen || (failure == nil) != (trial.Failure == nil)) {
				return fmt.Errorf("the preview of %s was %s, but it came to %s", line, foreseen, picture())
			}
		}
		return nil
	})
}
