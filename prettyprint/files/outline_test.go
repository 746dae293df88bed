package files_test

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lispx/internal/kinds"
	"lispx/interp"
	"lispx/interp/sexp"
)

const program = `;;; A program.

(RPAQQ LIMIT   10)  ; at most

;; The functions.
(DEFINEQ
;; The first.
(ONE  (LAMBDA ()   1))

(TWO (X)  (ONE)   2)

(THREE (LAMBDA NIL (LIST (TWO]

(PRINT   (THREE))
STOP
`

// edit evaluates a form with L set to the outline of the file F.
func (d *desk) edit(form string) {
	d.t.Helper()
	d.must(func() {
		list, edited := d.files.Outline(d.fileName())
		d.SetVar("L", list)
		d.Eval(d.read(form)[0])
		d.SetVar("L", d.Intern("NOBIND"))
		edited()
	})
}

func (d *desk) fileName() sexp.Value { return d.Var(d.Dialect.InCase("FILELST")).Car() }

func (d *desk) must(body func()) {
	d.t.Helper()
	if err := d.Catch(interp.TopLevel, body); err != nil {
		d.t.Fatalf("%v\n%s", err, &d.printed)
	}
}

func (d *desk) outline() (text string) {
	d.t.Helper()
	d.must(func() {
		list, _ := d.files.Outline(d.fileName())
		text = d.Text(list.Cdr(), true)
	})
	return text
}

func (d *desk) unsaved() (count int) {
	d.must(func() { count = d.files.Status().Files[0].Unsaved })
	return count
}

func TestAnEditOfTheOutlineChangesOnlyThatInTheText(t *testing.T) {
	const one, two, three = ";; The first.\n(ONE  " +
		"(LAMBDA ()   1))", "(TWO (X)  (ONE)   2)", "(THREE (LAMBDA NIL (LIST (TWO]"
	for _, c := range []struct {
		name, edit, check, value string
		changes                  []string
	}{
		{"nothing", "NIL", "(ONE)", "1", nil},
		{"a function", "(DSUBST 7 1 (CADDR L))", "(ONE)", "7", []string{"   1)", "   7)"}},
		{"a value", "(DSUBST 11 10 (CADR L))", "LIMIT", "11", []string{"10", "11"}},
		{"a statement", "(DSUBST 'ONE 'THREE (LAST L))", "(ONE)", "1", []string{"(THREE))", "(ONE))"}},
		{"a statement added", "(NCONC1 L '(ERROR))", "(ONE)", "1", []string{"(THREE))\n", "(THREE))\n\n(ERROR)\n"}},
		{"a statement cut", "(RPLACD (NTH L 5) NIL)", "(ONE)", "1", []string{"\n\n(PRINT   (THREE))", ""}},
		{"a function cut", "(RPLACD (NTH L 3) (NTH L 5))", "(FILEFNSLST 'F)", "(ONE THREE)",
			[]string{two + "\n\n", ""}},
		{"a function added", "(ATTACH '(NEW (LAMBDA NIL 4)) (NTH L 4))", "(NEW)", "4",
			[]string{two, "(NEW\n  [LAMBDA NIL\n    4])\n\n" + two}},
		{"a variable added", "(ATTACH '(SETQ N 4) (CDR L))", "N", "4", []string{"(RPAQQ", "(SETQ N 4)\n\n(RPAQQ"}},
		{"a name changed", "(RPLACA (CADDR L) 'UNO)", "(UNO)", "1", []string{"(ONE  (", "(UNO  ("}},
		{"two functions swapped",
			"(RPLACD (NTH L 3) (LIST (CAR (NTH L 5)) (CAR (NTH L 4)) (CAR (NTH L 6))))", "(ONE)", "1",
			[]string{two, "(THREE (LAMBDA NIL (LIST (TWO))))", three, two + ")"}},
		{"a variable among the functions", "(RPLACD L (APPEND (LIST (CADDR L) (CADR L)) (NTH L 4)))", "LIMIT", "10",
			[]string{"(RPAQQ LIMIT   10)  ; at most\n\n", "", one + "\n",
				one + "\n)\n\n(RPAQQ LIMIT   10)  ; at most\n\n(DEFINEQ\n"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			d := loaded(t, program)
			d.edit(c.edit)
			d.expect(c.check, c.value)
			if (d.unsaved() > 0) != (c.changes != nil) {
				t.Errorf("%d are unsaved", d.unsaved())
			}
			before := d.outline()
			d.do("(MAKEFILES)")
			d.expectFile("F", strings.NewReplacer(c.changes...).Replace(program))
			if d.expectUnsaved(""); d.unsaved() > 0 || d.outline() != before {
				t.Errorf("%d are unsaved, and\n%s\nbecame\n%s", d.unsaved(), before, d.outline())
			}
		})
	}
}

func TestTheOutlineFollowsTheWorkspaceAndTheDisk(t *testing.T) {
	d := loaded(t, program)
	d.edit("(NCONC1 L '(MINE))")
	d.do(
		"(DEFINEQ (ONE (LAMBDA NIL K)) (MINE (LAMBDA NIL 0))) (SETQ LIMIT 5) (SETQ K 1) (ADDTOFILE T 'F) " +
			"(DELFROMFILE 'TWO)")
	d.put("F", strings.NewReplacer("(PRINT   (THREE))", "(PRINT 'THEIRS)", "(DEFINEQ",
		"(RPAQQ J 2)\n(DEFINEQ").Replace(program))
	d.do("(RELOADFILE 'F)")
	const want = "((RPAQQ LIMIT 5) (RPAQQ J 2) (ONE (LAMBDA NIL K)) (THREE (LAMBDA NIL (LIST (TWO)))) " +
		"(MINE (LAMBDA NIL 0)) (PRINT (QUOTE THEIRS)) (RPAQQ K 1) (MINE))"
	if got := d.outline(); got != want {
		t.Errorf("the outline is\n%s", got)
	}
	d.do("(MAKEFILES)")
	d = newDesk(t, "interlisp")
	if d.do("(LOAD 'F)"); d.outline() != want {
		t.Errorf("the file is\n%s", d.get("F"))
	}
}

func TestAFileThatIsStudiedIsOnlyText(t *testing.T) {
	const text = "(DEFINEQ (CAR (LAMBDA (X) 1)))\n(RPAQQ V 2)\n(ERROR)\n"
	t.Chdir(t.TempDir())
	d := newDesk(t, "interlisp")
	d.put("F", text)
	d.must(func() { d.files.Study("F") })
	d.edit("(PROGN (DSUBST 3 1 L) (DSUBST 4 2 L) (NCONC1 L '(RPAQQ W 5)))")
	d.expect("(PROGN (MAKEFILES) (LIST (CAR '(A)) (BOUNDP 'V) (BOUNDP 'W)))", "(A NIL NIL)")
	d.expectFile("F", strings.NewReplacer("1", "3", "2", "4").Replace(text)+"\n(RPAQQ W 5)\n")
	if d.unsaved() > 0 {
		t.Error("something is unsaved")
	}
}

func TestARenamedThingKeepsItsPlace(t *testing.T) {
	d := loaded(t, withLists)
	key := func(kind kinds.Kind, name string) kinds.Key {
		return kinds.Key{Kind: kind, Name: d.Intern(name).Symbol()}
	}
	for _, names := range [][2]kinds.Key{
		{key(kinds.Function, "ONE"), key(kinds.Function, "UNO")}, {key(kinds.Variable, "V"), key(kinds.Variable, "U")},
	} {
		d.must(func() {
			done := d.files.Rename(names[0], names[1])
			v, _ := names[0].Get(d.Machine)
			names[1].Put(d.Machine, v)
			names[0].Remove(d.Machine)
			done()
		})
	}
	d.do("(DEFINEQ (PART (LAMBDA NIL 0)))")
	d.must(func() { d.files.FileBeside(key(kinds.Function, "PART"), key(kinds.Function, "UNO")) })
	d.do("(MAKEFILES)")
	d.expectFile("F", strings.NewReplacer("(ONE TWO)", "(UNO TWO PART)", "ONE", "UNO", "(V ", "(U ", " V ", " U ",
		"(TWO\n", "(PART\n  [LAMBDA NIL\n    0])\n\n(TWO\n").Replace(withLists))
	d.expectUnsaved("")
}

func TestAnyRowOfFormsIsSavedAsItIs(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, c := range map[string]struct {
		text  string
		forms []string
	}{
		"interlisp": {strings.Replace(program, "(PRINT   (THREE))",
			"(LIST 1)\n(DEFINEQ (FOUR (LAMBDA NIL 4))) ; four", 1),
			[]string{"(F%d (LAMBDA NIL 1))", "(RPAQQ V%d (A))", "(LIST %d)", "(DEFMACRO M%d (X) X)",
				"(PUTPROPS A%d P 1 Q 2)"}},
		"maclisp": {";;; -*-lisp-*-\n; one\n(defun one () 1) ; 1\n(setq a 1 b 2)(list 1)\n\n\f\n(defun two " +
			"fexpr (x) x)",
			[]string{"(defun f%d () 1)", "(setq v%d 1)", "(list %d)"}},
		"b6700": {"DEFINE (((ONE (LAMBDA () 1))))\nSET (A 1)\nLIST (1)\n",
			[]string{"(DEFINE (((F%d (LAMBDA () 1)))))", "(SET (V%d 1))", "(LIST (%d))"}},
	} {
		rapid.Check(t, func(t *rapid.T) {
			d := newDesk(t, name)
			d.put("F", c.text)
			d.must(func() { d.files.Load("F") })
			for step := range rapid.IntRange(1, 5).Draw(t, "steps") {
				d.must(func() {
					list, edited := d.files.Outline(d.fileName())
					row := d.Elements(list.Cdr())
					form := d.read(fmt.Sprintf(rapid.SampledFrom(c.forms).Draw(t, "form"), step))[0]
					if i := rapid.IntRange(-2, len(row)-1).Draw(t, "from"); i >= 0 {
						form = row[i]
						row = slices.Delete(row, i, i+1)
					}
					if i := rapid.IntRange(-1, len(row)).Draw(t, "to"); i >= 0 {
						row = slices.Insert(row, i, form)
					}
					d.SetCdr(list.Cell(), d.List(row...))
					edited()
				})
				if rapid.Bool().Draw(t, "save") {
					d.must(func() { d.Call(d.BuiltIn("MAKEFILES")) })
				}
			}
			want := d.outline()
			d.must(func() { d.Call(d.BuiltIn("MAKEFILES")) })
			fresh := newDesk(t, name)
			if fresh.must(func() { fresh.files.Load("F") }); fresh.outline() != want ||
				d.outline() != want || d.unsaved() > 0 {
				t.Fatalf("%s\nwas saved as\n%s\nand left %d unsaved in %s", want, d.get("F"), d.unsaved(), d.outline())
			}
		})
	}
}

// BenchmarkEditInLargeFile does the file package's part of one key that changes something.
func BenchmarkEditInLargeFile(b *testing.B) {
	var text strings.Builder
	for i := range 10_000 {
		fmt.Fprintf(&text, "(F%d (LAMBDA (X) (COND ((NULL X) %[1]d) (T (CONS (CAR X) (F%[1]d (CDR X)))))))\n", i)
	}
	b.Chdir(b.TempDir())
	d := newDesk(b, "interlisp")
	d.put("F", "(DEFINEQ\n"+text.String()+")\n(RPAQQ V 1)\n(F1 NIL)\n")
	d.do("(LOAD 'F) (SETQ SCRATCH 1)")
	d.must(func() {
		d.files.Protect(b.TempDir())
		defer d.files.Abandon()
		list, _ := d.files.Outline(d.fileName())
		inside, top := list.Nth(5000).Nth(1).Nth(2).Nth(1).Cdr().Cell(), list.Cdr().Cell()
		for name, change := range map[string]func(i int){
			"Function": func(i int) { d.SetCar(inside, sexp.Int(i)) },
			"Order": func(int) {
				first := top.Car()
				d.SetCar(top, top.Next().Car())
				d.SetCar(top.Next(), first)
			},
		} {
			b.Run(name, func(b *testing.B) {
				for i := 0; b.Loop(); i++ {
					mark := d.Mark()
					_, edited := d.files.Outline(d.fileName())
					change(i)
					edited()
					d.Commit(mark)
					d.files.AfterEvent()
					d.files.Status()
				}
			})
		}
	})
}

func TestTheStatusFollowsEditsInsideFunctions(t *testing.T) {
	d := loaded(t,
		"(DEFINEQ (ONE (LAMBDA NIL 1)) (TWO (LAMBDA NIL 2)) (RUN (LAMBDA NIL (SETQ N 1))))\n(RPAQQ N 0)\n(RPAQQ V 0)")
	d.do("(SETQ K 1) (SETQ V (GETD 'TWO)) (MAKEFILES)")
	for _, step := range [][2]string{
		{"(RPLACA (CDDR (GETD 'ONE)) 7)", "ONE"}, {"(RPLACA (CDDR (GETD 'ONE)) 1)", ""},
		{"(RPLACA (CDDR (GETD 'ONE)) 'K)", "ONE K"}, {"(RPLACA (CDDR (GETD 'TWO)) 3) (RUN)", "ONE TWO V K"},
	} {
		d.do(step[0])
		d.expectUnsaved(step[1])
	}
}

func TestTheOutlineIsRecovered(t *testing.T) {
	d := loaded(t, program)
	d.must(func() { d.files.Protect("state") })
	d.edit("(PROGN (NCONC1 L '(LIST 'MINE)) (RPLACD (NTH L 2) (CONS (CAR (NTH L 4)) (CONS (CADDR L) (NTH L 5)))))")
	d.do("(SETQ LIMIT 11)")
	d.must(func() { d.files.SetDraft("(HALF") })
	d.files.Close()
	records, _ := filepath.Glob("state/*/*.json")
	if len(records) != 1 {
		t.Fatalf("the records are %v", records)
	}
	d.put(filepath.Join(filepath.Dir(records[0]), "dead.json"), d.get(records[0]))
	d.put("F", strings.Replace(program, "(PRINT   (THREE))", "(LIST 'THEIRS)", 1))

	d = newDesk(t, "interlisp")
	d.yes = true
	d.must(func() { d.files.Protect("state") })
	defer d.files.Abandon()
	if got := d.files.Draft(); got != "(HALF" {
		t.Errorf("the draft is %q", got)
	}
	d.do("(MAKEFILES)")
	d.expectFile("F", strings.NewReplacer("10", "11",
		";; The functions.\n(DEFINEQ\n;; The first.\n(ONE  (LAMBDA ()   1))\n", "(DEFINEQ\n",
		"   2)\n", "   2)\n\n;; The functions.\n;; The first.\n(ONE  (LAMBDA ()   1))\n",
		"(PRINT   (THREE))", "(LIST 'THEIRS)\n\n(LIST 'MINE)").Replace(program))
}
