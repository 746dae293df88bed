package interp_test

import (
	"errors"
	"flag"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lispx/interp"
	"lispx/interp/sexp"
)

func TestMain(m *testing.M) {
	_ = flag.Set("rapid.seed", "1973") // the command line may override both
	_ = flag.Set("rapid.checks", "1000")
	m.Run()
}

// A generator writes random programs. It marks with ! each place that holds a form, which is
// where a program may edit itself.
type generator struct {
	t       *rapid.T
	editing bool
	callees int // it may call F0 up to this, so that calls end
	inProg  bool
}

func (g *generator) pick(choices ...string) string {
	return rapid.SampledFrom(choices).Draw(g.t, "choice")
}

// expand fills a template: e is a form, n a numeric one, t a test, v a variable,
// s some forms, k a small number.
func (g *generator) expand(template string, depth int) string {
	var b strings.Builder
	for _, c := range template {
		switch c {
		case 'e':
			b.WriteString("! " + g.form(depth-1))
		case 'n':
			b.WriteString("! " + g.number(depth-1))
		case 't':
			b.WriteString("! " + g.test(depth-1))
		case 'v':
			b.WriteString(g.pick("X", "Y", "Z", "FREE"))
		case 'k':
			fmt.Fprint(&b, rapid.IntRange(0, 99).Draw(g.t, "number"))
		case 's':
			b.WriteString(g.expand(g.pick("e", "e", "e e", "e e e", ""), depth))
		default:
			b.WriteRune(c)
		}
	}
	return b.String()
}

func (g *generator) number(depth int) string {
	if depth <= 0 {
		return g.pick("0", "1", "2", "-3", "N", "N", "67108863", "4611686018427387904", "2.5")
	}
	return g.expand(g.pick("N", "1", "(ADD1 n)", "(SUB1 n)", "(IPLUS n n)", "(DIFFERENCE n n)", "(TIMES n 3)",
		"(IQUOTIENT n 7)", "(IREMAINDER n -5)", "(LENGTH e)", "(PROGN s n)"), depth)
}

func (g *generator) test(depth int) string {
	simple := []string{"v", "(NULL ! v)", "(EQ ! v ! v)", "(NEQ ! v ! 'A)", "(EQUAL ! v ! 1)",
		"(EQUAL ! v ! 'A)", "(EQP ! v ! N)",
		"(GREATERP ! N ! 4)", "(NLISTP ! v)", "(LISTP ! v)", "(ATOM ! (CDR ! '(A)))"}
	if depth > 0 {
		simple = append(simple, "(NOT t)", "(NOT t)", "(AND t t)", "(OR t t)", "(OR t e t)", "(AND e t)", "(NOT e)")
	}
	return g.expand(g.pick(simple...), depth)
}

func (g *generator) form(depth int) string {
	if depth <= 0 {
		return g.expand(g.pick("v", "v", "v", "N", "NIL", "T", "1", "'A", "'(A (B) . C)"), 0)
	}
	templates := []string{
		"v", "(NOTE e)", "(NOTE e)", "(CONS e e)", "(LIST s)", "(CAR (LISTP e))", "(CDR (LISTP e))", "(CADR (LIST s))",
		"(NULL e)", "(ATOM e)", "(EQ e 'A)", "(NEQ e NIL)", "(EQUAL e e)", "(NLISTP e)", "(ZEROP n)",
		"(ILESSP n n)", "(GREATERP n n)", "(PROGN n)", "(SETQ v e)", "(SETQ v e)", "(PROGN s)", "(AND s)",
		"(OR s)", "(GETP 'A e)",
		"(RPLACD (CONS e 1) e)",
		"(COND (e s) (e s))", "(COND (e s) (! T s))", "(COND (! (NOT ! (ATOM ! v)) s) (! (NULL ! v) e) (e))",
		"(COND (! (ILESSP ! N ! 9) s) (! (LISTP ! v) e) (! (ZEROP ! N) e))", "(SELECTQ e (A s) ((1 T) s) e)",
		"((LAMBDA (v) s) e)", "PROG", "(COND (t s) (t e) (! T e))", "(OR t t e)", "(AND t t e)", "(MEMB e e)",
		"MAPCAR", "(APPEND e e)", "(LIST e e e)", "(IPLUS n n n)", "(TIMES n n n)",
	}
	for i := range g.callees {
		call := fmt.Sprintf("(F%d%s)", i, strings.Repeat(" e", i+1))
		templates = append(templates, call, call, "(CONS e ! "+call+")", "(CHAIN '(1 2 3) e)",
			fmt.Sprintf("(F%d s)", i))
	}
	if g.inProg {
		templates = append(templates, "(GO OUT)", "(COND (e s ! (GO OUT)))", "(AND e ! (RETURN e))", "(RETURN e)")
	}
	if g.editing {
		templates = append(templates, "(EDIT k k)", "(EDIT k k)", "(EDIT k k)", "(EDIT k k)")
	}
	template := g.pick(templates...)
	if template == "MAPCAR" {
		inner := *g
		inner.inProg = false
		return inner.expand(g.pick("(MAPC", "(MAPCAR")+" (LIST s) (FUNCTION (LAMBDA (v) s)))", depth)
	}
	if template == "PROG" {
		inner := *g
		inner.inProg = true
		return "(PROG ((I 0) (" + g.expand("v e", depth) + ") Z)" +
			inner.expand(" TOP (COND ((IGREATERP (SETQ I (ADD1 I)) 11) (RETURN v))) s (GO TOP) OUT s)", depth)
	}
	return g.expand(template, depth)
}

func genProgram(t *rapid.T) []string {
	g := generator{t: t, editing: rapid.IntRange(0, 3).Draw(t, "editing") > 0}
	var defs []string
	for _, vars := range []string{"X", "X Y", "X Y Z", "X Y Z W"} {
		defs = append(defs, "(LAMBDA ("+vars+") "+g.expand(g.pick("e", "e", "e e"), 4)+")")
		g.callees++
	}
	g.callees = 0 // CHAIN, which is the last, calls only itself
	return append(defs, g.expand("(LAMBDA (L X) (COND (L (CONS e (CHAIN (CDR L) e))) (T e)))", 2))
}

// A trial is one machine with a program loaded, and what the program did there.
type trial struct {
	m      *interp.Machine
	places []*sexp.Cell
	edits  int
	notes  []string
}

func newTrial(t *rapid.T, defs []string) *trial {
	tr := &trial{m: newMachine()}
	tr.m.Define(
		interp.Primitive{Name: "NOTE", Args: "X", Fn: tr.note},
		interp.Primitive{Name: "EDIT", Args: "PLACE HOW", Fn: tr.edit},
	)
	for i, text := range defs {
		def := read(t, tr.m, text)
		tr.collect(def)
		tr.m.SetDef(tr.m.Intern([]string{"F0", "F1", "F2", "F3", "CHAIN"}[i]).Symbol(), def)
	}
	for _, name := range []string{"X", "Y", "Z", "FREE"} {
		tr.m.SetVar(name, sexp.Nil())
	}
	return tr
}

// collect takes the marks out of a program, and remembers their places.
func (tr *trial) collect(list sexp.Value) {
	for c := list.Cell(); c != nil; c = c.Next() {
		if c.Car().Is("!") {
			tr.m.SetCar(c, c.Next().Car())
			tr.m.SetCdr(c, c.Next().Cdr())
			tr.places = append(tr.places, c)
		}
		tr.collect(c.Car())
	}
}

func (tr *trial) note(_ *interp.Machine, a []sexp.Value) sexp.Value {
	tr.notes = append(tr.notes, a[0].String())
	return a[0]
}

// edit changes the program now and then, so that it gets hot in between.
func (tr *trial) edit(m *interp.Machine, a []sexp.Value) sexp.Value {
	if tr.edits++; tr.edits%13 != 0 || !a[0].IsSmall() || !a[1].IsSmall() {
		return a[0]
	}
	c := tr.places[uint(a[0].Small()*tr.edits)%uint(len(tr.places))]
	form := m.List(m.Intern("NOTE"), sexp.Int(tr.edits))
	switch next := c.Next(); (a[1].Small() + tr.edits) % 5 {
	case 0:
		m.SetCar(c, form)
	case 1, 2:
		if next == nil || slices.Contains(tr.places, next) {
			m.SetCdr(c, m.Cons(form, c.Cdr()))
		}
	case 3:
		if slices.Contains(tr.places, next) {
			m.SetCdr(c, next.Cdr())
		}
	default:
		m.SetDef(m.Intern("F0").Symbol(), m.List(m.Intern("LAMBDA"), m.List(m.Intern("Y")), form, m.Intern("Y")))
	}
	return a[0]
}

// run calls the program many times, and reports whether it always ended.
func (tr *trial) run(t *rapid.T, eval func(sexp.Value) sexp.Value) bool {
	for i := range 12 {
		tr.m.SetVar("N", sexp.Int(i))
		var v sexp.Value
		err := tr.m.Catch(interp.Quiet, func() { v = eval(read(t, tr.m, "(LIST (F3 N '(1) 'A) (F2 NIL N) FREE)")) })
		var failure *sexp.Error
		if errors.As(err, &failure) && failure.Number == sexp.ErrInternal && strings.HasSuffix(failure.Detail, "{}") {
			return false // out of fuel
		}
		tr.notes = append(tr.notes, fmt.Sprint(v, err, tr.m.Frames(), tr.m.Bindings()))
	}
	return true
}

func TestClosuresAgreeWithAPlainEvaluator(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		defs := genProgram(t)
		want, got := newTrial(t, defs), newTrial(t, defs)
		if !want.run(t, (&reference{m: want.m, fuel: 100_000}).eval) {
			t.Skip("too long")
		}
		got.run(t, got.m.Eval)
		if !slices.Equal(want.notes, got.notes) {
			t.Fatalf("%s\nwant %.3000s\ngot  %.3000s", strings.ReplaceAll(strings.Join(defs, "\n"), "! ", ""),
				strings.Join(want.notes, "|"), strings.Join(got.notes, "|"))
		}
	})
}
