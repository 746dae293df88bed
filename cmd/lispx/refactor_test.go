package main

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"lispx/internal/code"
	"lispx/interp"
	"lispx/interp/sexp"
)

var refactorPrograms = flag.Int("refactor.programs", 40, "how many random programs to refactor")

// A programmer writes random programs whose few variables are bound, set and used freely all over.
type programmer struct {
	*rand.Rand
	arity []int // of F0, F1...; each calls only later ones
	fn    int
	bound []string
}

func (p *programmer) pick(words ...string) string { return words[p.IntN(len(words))] }

func (p *programmer) anyVariable() string { return p.pick("A", "B", "C", "D", "E1", "H", "J", "K") }

func (p *programmer) variable() string {
	if len(p.bound) == 0 || p.IntN(8) == 0 {
		return p.pick("A", "B", "G", "G")
	}
	return p.pick(p.bound...)
}

// form returns one whose value is a number.
func (p *programmer) form(depth int) string {
	if depth == 0 {
		return p.pick(fmt.Sprint(p.IntN(9)), p.variable(), p.variable(), p.variable(), "(CAR BOX)")
	}
	shape := p.pick("(PLUS # #)", "(DIFFERENCE # #)", "(DIFFERENCE # #)", "(SETQ ? #)", "(PRINT #)", "#", "#",
		"(CAR (RPLACA BOX #))", "(COND ((GREATERP # #) #) (T #))", "(PROGN # #)", "(LET ((! #)) # #)",
		"(PROG ((! #)) (AND (LESSP # 3) (GO L)) (SETQ ? #) L (RETURN #))", "(PROG NIL (RETURN (PLUS # (RETURN #))))",
		"(CADR (MAPCAR (LIST # #) (FUNCTION (LAMBDA (!) #))))", "(CALL # (FUNCTION (LAMBDA (!) #)))",
		"(if (LESSP # 4) then # else #)", "(for ! in (LIST 1 2) sum #)", "(PLUS ?+1 #)", "(TWICE #)", "(EVAL '?)",
		"@", "@", "@", "@", "@", "@", "@", "@")
	if callee := p.fn + 1 + p.IntN(2); shape == "@" && callee < len(p.arity) {
		shape = fmt.Sprintf(p.pick("(F%d", "(F%d", "(F%d", "(F%d", "(APPLY* 'F%d", "(APPLY* (FUNCTION F%d)"), callee) +
			strings.Repeat(" #", p.arity[callee]+p.IntN(6)/5) + ")"
	} else if shape == "@" {
		shape = "(ADD1 #)"
	}
	defer func(outer []string) { p.bound = outer }(p.bound)
	var text strings.Builder
	for _, c := range shape {
		switch c {
		case '#':
			text.WriteString(p.form(depth - 1 - p.IntN(depth)*p.IntN(2)))
		case '?':
			text.WriteString(p.variable())
		case '!':
			p.bound = append(slices.Clone(p.bound), p.anyVariable())
			text.WriteString(p.bound[len(p.bound)-1])
		default:
			text.WriteRune(c)
		}
	}
	return text.String()
}

func (p *programmer) program() string {
	p.arity = []int{2, 1 + p.IntN(3), 1 + p.IntN(3), p.IntN(3), p.IntN(3)}
	text := `(DEFINEQ (CALL (LAMBDA (D FN) (APPLY* FN D)))
		(MAIN (LAMBDA NIL (SETQ A 1) (SETQ B 2) (SETQ C 3) (SETQ D 4) (SETQ E1 5) (SETQ H 6) (SETQ J 7) (SETQ K 8)
			(SETQ G 9) (SETQ BOX (LIST 0)) (LIST (F0 1 5) (F0 7 2) A B C D G BOX)))`
	for p.fn = range p.arity {
		for p.bound = nil; len(p.bound) < p.arity[p.fn]; {
			if v := p.anyVariable(); !slices.Contains(p.bound, v) {
				p.bound = append(p.bound, v)
			}
		}
		text += fmt.Sprintf("\n(F%d (LAMBDA (%s) %s %s))", p.fn, strings.Join(p.bound, " "),
			p.pick("", p.form(1)), p.form(3))
	}
	return text + ")"
}

// refactoring returns the name of one, and a form that does it at a random place where it makes sense.
func (p *programmer) refactoring(m *interp.Machine, serial int) (name, form string) {
	var functions []*sexp.Symbol
	for s := range m.Symbols() {
		if s.Def().IsCell() && s.Name()[0] == 'F' {
			functions = append(functions, s)
		}
	}
	fn, fresh := functions[p.IntN(len(functions))], fmt.Sprint("FN", serial)
	variable := p.pick(p.anyVariable(), fmt.Sprint("V", serial), fmt.Sprint("V", serial), fmt.Sprint("V", serial))
	at := func(command string, wanted func(*code.Place) bool) string {
		var commands []string
		code.Walker{Machine: m}.Walk(fn.Def(), func(place *code.Place) bool {
			if list, numbers := fn.Def(), ""; place.Written && place.At != nil && wanted(place) {
				for _, c := range place.Path() {
					numbers, list = fmt.Sprint(numbers, " ", 1+slices.Index(slices.Collect(list.Laps()), c)), c.Car()
				}
				commands = append(commands, numbers+" "+strings.ReplaceAll(command, "?", m.Text(place.Expr, true)))
			}
			return true
		})
		if commands == nil {
			return ""
		}
		return fmt.Sprintf("(EDITF %s%s)", fn.Name(), p.pick(commands...))
	}
	isForm := func(place *code.Place) bool { return place.Role.Evaluated() && place.Expr.IsCell() }
	switch name = p.pick("RENAME", "VARS", "CHANGEARGS", "RENAMEVAR", "EXTRACTFN", "EXTRACTVAR", "INLINE", "INLINE",
		"REPLACEALL"); name {
	case "RENAME":
		form = fmt.Sprintf("(RENAME '%s '%s)", fn.Name(), fresh)
	case "VARS":
		if old := p.pick("A", "B", "G", "BOX"); !m.TopValue(m.Intern(old).Symbol()).Is("NOBIND") {
			form = fmt.Sprintf("(RENAME '%s 'V%d 'VARS)", old, serial)
		}
	case "CHANGEARGS":
		args := strings.Fields(strings.Trim(strings.TrimPrefix(m.Text(fn.Def().Nth(1), true), "NIL"), "()"))
		if !slices.Contains(args, variable) && p.IntN(2) == 0 {
			args = append(args, "("+variable+" 0)")
		}
		p.Shuffle(len(args), func(i, k int) { args[i], args[k] = args[k], args[i] })
		form = fmt.Sprintf("(CHANGEARGS '%s '(%s))", fn.Name(), strings.Join(args[min(len(args), p.IntN(5)/4):], " "))
	case "RENAMEVAR":
		form = at("(RENAMEVAR ? "+variable+")",
			func(place *code.Place) bool { return place.Role == code.Bound && !place.Expr.IsNil() })
	case "EXTRACTFN":
		form = at("(EXTRACTFN "+fresh+")", isForm)
	case "EXTRACTVAR":
		form = at("(EXTRACTVAR "+variable+")", isForm)
	case "INLINE":
		form = at("INLINE", func(place *code.Place) bool {
			head := place.Expr.Car()
			return isForm(place) && (slices.Contains(functions, head.Symbol()) || head.Is("LET") || head.Is("TWICE"))
		})
	default:
		form = "(REPLACEALL " + p.pick("'(PLUS ?X ?Y) '(PLUS ?Y ?X)", "'(ADD1 ?X) '(DIFFERENCE (PLUS ?X ?X) (SUB1 ?X))",
			"'(DIFFERENCE ?X ?Y) '(LET ((A ?X)) (DIFFERENCE A ?Y))") + ")"
	}
	return name, form
}

func TestRefactoringsKeepTheMeaningOrRefuse(t *testing.T) {
	d := newDriver(t, nil)
	defer d.stop()
	m := d.Machine
	run := func(text string) (printed string, err error) {
		d.printed.Reset()
		err = m.Catch(interp.Loud, func() {
			forms, _ := sexp.ReadAll(&m.Heap, m.Dialect.Syntax, text)
			m.ShowValue(m.Eval(forms[0]))
		})
		return strings.Join(strings.Fields(d.printed.String()), " "), err
	}
	listing := func() (text string) {
		for s := range m.Symbols() {
			if s.Def().IsCell() {
				text += s.Name() + " " + m.Text(s.Def(), true) + "\n"
			}
		}
		return text
	}
	d.enter("(PUTPROPS TWICE MACRO ((X) (PLUS X X)))")
	tried, refused := map[string]int{}, map[string]int{}
	for seed := range *refactorPrograms {
		p, mark := &programmer{Rand: rand.New(rand.NewPCG(uint64(seed), 17))}, m.Mark()
		_, _ = run(p.program())
		want, err := run("(PROGN (MAIN))")
		if err != nil {
			t.Fatalf("seed %d: %s\n%s", seed, want, listing())
		}
		for serial := range 12 {
			name, form := p.refactoring(m, serial)
			if form == "" {
				continue
			}
			before := listing()
			said, err := run(form)
			if tried[name]++; err != nil {
				if refused[name]++; listing() != before || strings.Contains(said, "INTERNAL") {
					t.Fatalf("seed %d: %s refused, and yet made\n%s\nof\n%s\n%s", seed, form, listing(), before, said)
				}
				t.Log(form, said)
			} else if strings.Contains(said, "it is quoted") {
				refused[name]++ // the rest is up to the user
				break
			} else if got, _ := run("(PROGN (MAIN))"); got != want {
				t.Fatalf("seed %d: %s made\n%s\nof\n%s\nwhich prints %s\n  and not %s", seed, form,
					listing(), before, got, want)
			}
		}
		m.Rollback(mark)
	}
	all, allRefused := 0, 0
	for name, n := range tried {
		t.Logf("%s: %d of %d refused", name, refused[name], n)
		if all, allRefused = all+n, allRefused+refused[name]; refused[name] > n/2 {
			t.Errorf("%s refused %d of %d", name, refused[name], n)
		}
	}
	if allRefused > all/6 {
		t.Errorf("%d of %d were refused", allRefused, all)
	}
}

func TestASavedRefactoringChangesOnlyItsPlaces(t *testing.T) {
	const text = `;; A point.
(RECORD POINT (X Y))

(DEFINEQ
;; How long.
(SIZE [LAMBDA (L)   (LENGTH L])

(USE [LAMBDA (P)
  (LIST (create POINT)
        ;; the sum
        (PLUS (SIZE P) ; first
              1])

(LAST1 [LAMBDA NIL 1])
)
(SETQ N   (SIZE '(A)))
`
	dir := t.TempDir()
	putFile(t, dir+"/p.lisp", text)
	lispx(t, dir, `(LOAD "p.lisp")
		(PROGN (RENAME 'SIZE 'EXTENT) (RENAME 'POINT 'SPOT 'RECORDS) (EDITF USE F PLUS (EXTRACTFN SUM1)))
		(MAKEFILE "p.lisp")
`)
	want := strings.NewReplacer("SIZE", "EXTENT", "POINT", "SPOT").Replace(strings.Replace(text,
		"(PLUS (SIZE P) ; first\n              1])",
		"(SUM1 P])\n\n(SUM1\n  [LAMBDA (P)\n    (PLUS (SIZE P) ; first\n          1])", 1))
	if got := getFile(t, dir, "p.lisp"); got != want {
		t.Errorf("saved\n%s\nand not\n%s", got, want)
	}
}
