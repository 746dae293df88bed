package assistant_test

import (
	"flag"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lispx/interp/sexp"
)

func TestMain(m *testing.M) {
	_ = flag.Set("rapid.seed", "1973") // the command line can still give another
	_ = flag.Set("rapid.nofailfile", "true")
	os.Exit(m.Run())
}

// bookkeeping is what the tools write about the events, rather than in them.
const bookkeeping = `LISPXHISTORY EDITHISTORY LISPXHIST REREADFLG SPELLINGS1 SPELLINGS2 SPELLINGS3 USERWORDS LASTWORD
	LISPXSTATS P.A.STATS UNDOSTATS EDITCALLS EDITSTATS`

// A picture holds what is in every place that can be reached from a symbol. Values
// are compared by identity, so equal pictures mean the very same cells.
type picture map[sexp.Place]sexp.Value

func (s *session) picture() picture {
	p, seen := picture{}, map[sexp.Value]bool{}
	var todo []sexp.Value
	note := func(place sexp.Place) {
		if v := s.m.Fetch(place); !v.IsNil() || place.Field == sexp.FieldValue {
			p[place], todo = v, append(todo, v)
		}
	}
	skipped := strings.Fields(bookkeeping)
	for symbol := range s.m.Symbols() {
		if _, bound := symbol.Value(); bound && !slices.Contains(skipped, symbol.Name()) {
			note(sexp.Place{Owner: symbol.Atom(), Field: sexp.FieldValue})
		}
		note(sexp.Place{Owner: symbol.Atom(), Field: sexp.FieldDef})
		note(sexp.Place{Owner: symbol.Atom(), Field: sexp.FieldPlist})
	}
	for len(todo) > 0 {
		v := todo[len(todo)-1]
		if todo = todo[:len(todo)-1]; seen[v] {
			continue
		}
		seen[v] = true
		for _, place := range placesOf(v) {
			note(place)
		}
	}
	return p
}

func placesOf(v sexp.Value) (places []sexp.Place) {
	row := func(field sexp.Field, length int) {
		for i := range length {
			places = append(places, sexp.Place{Owner: v, Field: field, Index: int32(i)})
		}
	}
	switch v.Kind() {
	case sexp.KindCell:
		row(sexp.FieldCar, 1)
		row(sexp.FieldCdr, 1)
	case sexp.KindArray:
		row(sexp.FieldElement, v.Array().Len())
	case sexp.KindString:
		shared, _ := v.Str().Shared()
		row(sexp.FieldChar, len(shared))
		row(sexp.FieldStart, 1)
		row(sexp.FieldEnd, 1)
	case sexp.KindHashArray:
		for key := range v.HashArray().Links() {
			places = append(places, sexp.Place{Owner: v, Field: sexp.FieldLink, Key: key})
		}
	}
	return places
}

func (p picture) require(t *rapid.T, want picture, when string) {
	if maps.Equal(p, want) {
		return
	}
	for _, place := range slices.Concat(slices.Collect(maps.Keys(p)), slices.Collect(maps.Keys(want))) {
		if p[place] != want[place] {
			t.Fatalf("%s, field %d of %v holds %v, want %v", when, place.Field, place.Owner, p[place], want[place])
		}
	}
	t.Fatalf("%s, other variables have values", when)
}

// A grammar says what each %x in a template can become.
type grammar map[byte][]string

func destructivePrograms() grammar {
	return grammar{
		'v': {"A", "B", "C"},
		'k': {"'P", "'Q", "'R"},
		'n': {"1", "2", "3"},
		'f': {"F", "G"},
		'l': {"%v", "%v", "(CDR %v)", "(CAR %v)", "(LAST %v)", "(ELT ROW %n)", "(GETHASH %k TABLE)", "(GETP %k %k)"},
		'x': {"%l", "%l", "%n", "%k", "NIL", "(LIST %k %n %v)", "(CONS %n %l)", "(SUBSTRING TEXT 2 5)"},
		's': {
			"(RPLACA %l %x)", "(RPLACD %l %x)", "(FRPLACA %l %x)", "(NCONC %l %x)", "(NCONC1 %l %x)",
			"(ATTACH %x %l)", "(DREVERSE %l)", "(DREMOVE %x %l)", "(DSUBST %x %k %l)", "(SORT %l T)",
			"(/RPLNODE %l %x %x)", "(MAPCONC %l (FUNCTION CDR))",
			"(SETQ %v %x)", "(SET %k %x)", "(RPAQ %v %x)", "(UNSET '%v)", "(PUT %k %k %x)",
			"(ADDPROP %k %k %x)", "(REMPROP %k %k)", "(SETA ROW %n %x)", "(PUTHASH %k %x TABLE)", "(CLRHASH TABLE)",
			"(RPLSTRING TEXT %n %k)", "(GNC TEXT)", "(GLC TEXT)",
			"(MOVD '%f 'H T)", "(SAVEDEF '%f)", "(PUTD 'H NIL)", "(GENSYM)", "(%f %x)", "(%f %x)",
			"(RPTQ 40 (NLSETQ %s))", "(UNDONLSETQ (PROGN %s %s (ERROR!)))", "(UNDONLSETQ %s)", "(PROG ((%v %x)) %s %s)",
			"(EDITE %l '((N %n) (SW 1 2)))", "(ERROR 'FAILED)",
		},
		'e': {
			"(PROGN %s 0)", "(PROGN (NLSETQ %s) (NLSETQ %s) %s 0)", "(PROGN (NLSETQ %s) (NLSETQ %s) %s 0)",
			"(SETQ %v (LIST %n %k))",
			"(DEFINEQ (%f (X) (NLSETQ (RPLACA X %x)) (NLSETQ (NCOCN %l (LIST X))) (SETQ %v %x) 0))",
			"(TRACE %f)", "(UNBREAK)", "(ADVISE '%f 'BEFORE '(SETQ %v %x))", "(UNADVISE)",
			"(EDITF %f (N %n))", "(PROGN (H %x) 0)",
		},
	}
}

func (g grammar) expand(t *rapid.T, template string) string {
	before, after, found := strings.Cut(template, "%")
	if !found {
		return template
	}
	return before + g.expand(t, rapid.SampledFrom(g[after[0]]).Draw(t, after[:1])) + g.expand(t, after[1:])
}

func TestUndoRestoresEveryCell(t *testing.T) {
	programs := destructivePrograms()
	rapid.Check(t, func(t *rapid.T) {
		s := newSession(t)
		s.enter("(CHANGESLICE 100)", "(SETQ A (LIST (LIST 1 2) 'P 3 'Q))", "(SETQ B (CONS (LIST 'R) (CDR A)))",
			"(SETQ C (LIST A B 2))",
			"(SETQ ROW (ARRAY 3 NIL A))", "(SETQ TABLE (HARRAY 4))", `(SETQ TEXT (CONCAT "no mistake is final"))`,
			"(DEFINEQ (F (X) (RPLACD (LAST B) (LISTT X)) (G X)) (G (X) (SETA ROW 1 X) (PUT 'P 'Q X) 0))")

		// State i is the one before event i.
		states := []picture{s.picture()}
		var events, undos []string
		for range rapid.IntRange(3, 12).Draw(t, "events") {
			s.enter(programs.expand(t, "%e"))
			for events = append(events, s.newest().Number); s.Status().Breaks > 0; {
				s.enter("^")
			}
			states = append(states, s.picture())
		}
		for i, number := range slices.Backward(events) {
			s.enter("UNDO " + number)
			undos = append(undos, s.newest().Number)
			s.picture().require(t, states[i], "after UNDO "+number)
		}
		slices.Reverse(undos)
		for i, number := range undos {
			s.enter("UNDO " + number)
			s.picture().require(t, states[i+1], "after undoing the UNDO of "+events[i])
		}
	})
}

func TestInterruptedEventIsUndone(t *testing.T) {
	s := newSession(t)
	s.enter("(SETQ L (LIST 1 2))", "(DEFINEQ (SPIN NIL (PROG NIL (RPLACA L 'SPOILT) (PRINT 'SPINNING) LP (GO LP))))")
	s.onWrite = func(text string) {
		if strings.Contains(text, "SPINNING") {
			s.m.Interrupt()
		}
	}
	if s.enter("(SPIN)"); s.Status().Breaks != 1 {
		t.Fatalf("no break: %s", &s.output)
	}
	if got, want := s.enter("^", "L", "UNDO", "L"), "(SPOILT 2) SPIN UNDONE. (1 2)"; got != want {
		t.Errorf("printed %q, want %q", got, want)
	}
}

func TestEventPastTheLimitIsNotHalfUndone(t *testing.T) {
	if testing.Short() {
		t.Skip("it makes millions of changes")
	}
	s := newSession(t)
	s.enter(fmt.Sprintf("(PROGN (SETQ ROW (ARRAY %d NIL 0)) 0)", sexp.MaxChanges+1),
		"(DEFINEQ (FILL (N X) (PROG NIL LP (SETA ROW N X) (SETQ N (SUB1 N)) (OR (ZEROP N) (GO LP)))))")
	if got, want := s.enter("(FILL 1000000 'A)", "UNDO", "(ELT ROW 1000000)"), "NIL FILL UNDONE. 0"; got != want {
		t.Errorf("within the limit: printed %q, want %q", got, want)
	}
	if s.enter("(FILL (ARRAYSIZE ROW) 'B)"); !s.newest().Irrevocable {
		t.Error("the history does not show the event as irrevocable")
	}
	if got := s.enter("UNDO"); !strings.HasPrefix(got, "FILL CANNOT BE UNDONE") {
		t.Errorf("past the limit: printed %q", got)
	}
	if got := s.enter("(LIST (ELT ROW 1) (ELT ROW (ARRAYSIZE ROW)))"); got != "(B B)" {
		t.Errorf("the refused UNDO left %s", got)
	}
}
