package files_test

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lispx/interp/sexp"
	"lispx/interp/syntax"
	"lispx/prettyprint"
	"lispx/prettyprint/files"
	"lispx/prettyprint/internal/sample"
)

func TestFormatKeepsWhatTheReaderDoesNotKnow(t *testing.T) {
	for name, texts := range map[string][]string{
		"maclisp": {
			"(f `(a ,b ,@c . ,d) #'g #'(lambda (x) x))\n",
			"(f |two  blanks| a|(|b #/( #\\space #.(g) #,x #+lispm y a, b)\n",
			"#M(herald f)\n", "(f '#.(g) '#M(h))\n",
			`(f "say /"two  blanks/" here")` + "\n",
			`(f "a/"b")` + "\n" + `(g "c/"d")` + "\n",
			"(f a ;why\n   b)\n",
			"(f a\n   ;; last\n   )\n",
			"(f) )\n", "(f a/\r\nb)\r\n",
		},
		"b6700": {"F (A)\n :G (B)\n"},
		"interlisp": {
			"#!/usr/bin/env lispx run\n(F |two  blanks| ' C `(A ,B))\n",
			"; Top.\n(DEFINEQ\n\n;; About F.\n(F\n  [LAMBDA (X) ; one\n    (G X]) ; two\n)\n",
			"(MEMB C   (QUOTE (A ; B)))\n",
		},
	} {
		d := newDesk(t, name)
		for _, text := range texts {
			if got, err := files.Format(d.Machine, "F", []byte(text), 72); err != nil || string(got) != text {
				t.Errorf("%v:\n%s\nbecame\n%s", err, text, got)
			}
		}
	}
}

func TestWhatWouldBeDamagedIsRefused(t *testing.T) {
	d := newDesk(t, "maclisp")
	// Balanced whether or not the slashes escape, and laid out otherwise in each case.
	_, err := files.Format(d.Machine, "F", []byte("\n"+`(f "a/"b "   c   " "/")`), 72)
	if err == nil || !strings.HasPrefix(err.Error(), "F:2:") || !strings.Contains(err.Error(), "left as it is") {
		t.Errorf("fmt: %v", err)
	}
	// The reader takes #. for an atom and a dot.
	_, err = files.Edit(d.Machine, "F", []byte("(defun f () (g #.(h)))"), func(def files.Definition) error {
		call := def.Value.Nth(2)
		d.SetCdr(call.Cdr().Cell(), d.Cons(d.Intern("x"), call.Cdr().Cdr()))
		return nil
	})
	if err == nil || !strings.HasPrefix(err.Error(), `F:1:16: "#." would be lost`) {
		t.Errorf("edit: %v", err)
	}
}

func TestFormatIsStableWithAMapUnderAnEscapedDeclare(t *testing.T) {
	d := newDesk(t, "interlisp")
	text := "(FILECREATED \"date\" F 9)\n(DEFINEQ" + strings.Repeat("\n(A-FUNCTION (LAMBDA NIL 1))", 12) +
		")\n(DECLARE%: DONTCOPY (FILEMAP (NIL)))\nSTOP\n"
	once, err := files.Format(d.Machine, "F", []byte(text), 72)
	if twice, _ := files.Format(d.Machine, "F", once, 72); err != nil || string(twice) != string(once) {
		t.Errorf("%v: first\n%s\nand then\n%s", err, once, twice)
	}
}

const commented = `;; About F.
(defun f () ; no arguments
  ;; First.
  (one 10.)   ; of one
  (two |a b|) ; of two
  (three))    ; of three

(defun g (x) x) ; of g
`

func TestACommentGoesWithItsForm(t *testing.T) {
	const body = "(setq b (cdr (get 'f 'expr))) (setq one (cadr b) two (caddr b) three (cadddr b))"
	const lineOne, lineTwo = "  ;; First.\n  (one 10.)   ; of one\n", "  (two |a b|) ; of two\n"
	for name, c := range map[string]struct {
		forms   string
		changes []string
	}{
		"changed":      {"(rplaca one 'uno)", []string{"(one", "(uno"}},
		"deleted":      {"(rplacd b (cddr b))", []string{lineOne, ""}},
		"last deleted": {"(rplacd (cddr b) nil)", []string{"b|) ; of two\n  (three))    ; of three", "b|)) ; of two"}},
		"swapped":      {"(rplacd b (list two one three))", []string{lineOne + lineTwo, lineTwo + lineOne}},
		"added after": {"(nconc b '((four)))",
			[]string{"(three))    ; of three", "(three)     ; of three\n  (four))"}},
		"replaced":    {"(rplaca (cddr b) 'x)", []string{"(two |a b|)", "x"}},
		"typed again": {"(defun f () (one 10.) (two |a b|) (drei))", []string{"(three)", "(drei)"}},
		"typed in another order": {"(defun f () (two |a b|) (one 10.) (three))",
			[]string{lineOne + lineTwo, lineTwo + lineOne}},
		"taken out": {"(DELFROMFILE 'f)", []string{commented, "(defun g (x) x) ; of g\n"}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Chdir(t.TempDir())
			d := newDesk(t, "maclisp")
			d.put("f.l", commented)
			d.do(`(LOAD "f.l")` + body)
			d.expectUnsaved("")
			d.do(c.forms + "(MAKEFILES)")
			d.expectFile("f.l", strings.NewReplacer(c.changes...).Replace(commented))
			d.expectUnsaved("")
		})
	}
}

func TestTheLayoutShowsAFunctionsComments(t *testing.T) {
	d := loaded(t, "(DEFINEQ\n;; About F.\n(F (LAMBDA (X) ; the argument\n (G 'A (QUOTE B)))) ; the end\n)")
	def := d.Intern("F").Symbol().Def()
	const want = ";; About F.\n[LAMBDA (X) ; the argument\n  (G 'A (QUOTE B] ; the end"
	laid := prettyprint.Lay(d.Machine, def, prettyprint.Options{Width: 72})
	if got := strings.Join(laid.Lines, "\n"); got != want || len(laid.Comments) != 3 {
		t.Errorf("%d comments in\n%s", len(laid.Comments), got)
	}
}

func TestAHeaderMovesWithItsFunction(t *testing.T) {
	const one = ";; About ONE.\n(ONE (LAMBDA NIL 1)) ; of ONE\n"
	const text = "(DEFINEQ\n" + one + ";; About TWO.\n(TWO (LAMBDA NIL 2)))\n"
	d := loaded(t, text)
	d.do("(MOVETOFILE 'ONE 'G) (MAKEFILES)")
	d.expectFile("F", strings.Replace(text, one, "", 1))
	if got := d.get("G"); !strings.Contains(got, ";; About ONE.") || !strings.Contains(got, "; of ONE") {
		t.Error(got)
	}
	d.do("(RPLACA (CDDR (GETD 'TWO)) 3) (MAKEFILES)")
	d.expectFile("F", strings.NewReplacer(one, "", "2", "3").Replace(text))
}

func TestAChangeToACommentIsAnEdit(t *testing.T) {
	const text = "(DEFINEQ\n(F (LAMBDA (X) ; old\n  (G X)\n  (H X))))\n"
	d := loaded(t, text)
	def := d.Intern("F").Symbol().Def()
	d.SetComments(def, def.Cdr().Cell(), sexp.Comments{})
	d.SetComments(def, def.Cdr().Cdr().Cell(), sexp.Comments{Before: ";; new"})
	d.expectUnsaved("F")
	d.do("(MAKEFILE 'F)")
	d.expectFile("F", strings.Replace(text, " ; old", "\n  ;; new", 1))
}

func TestNoSettingOfThePrinterChangesASave(t *testing.T) {
	for _, setting := range []string{"(RADIX -8)", "(RADIX 16)", "(RADIX 8)", "(FLTFMT 10100Q)", "(PRINTLEVEL 1)"} {
		d := loaded(t, "(RPAQQ V NIL)\n")
		d.do(setting + "(SETQ V '((-100 255 3.14159))) (MAKEFILE 'F)")
		d.expectFile("F", "(RPAQQ V ((-100 255 3.14159)))\n")
		d.do("(SETQ GVARS '(V)) (MAKEFILE 'G)")
		if got := d.get("G"); !strings.Contains(got, "((-100 255 3.14159))") {
			t.Errorf("under %s a new file is\n%s", setting, got)
		}
	}
	for setting, want := range map[string]string{
		"(setq base 10. *nopoint t)": "12", "(setq base 10. ibase 10. *nopoint t)": "10.",
	} {
		d := newDesk(t, "maclisp")
		d.put("f.l", "(defun f () 1)\n")
		d.do(`(LOAD "f.l")` + setting + "(defun f () 10.) (MAKEFILES)")
		d.expectFile("f.l", "(defun f () "+want+")\n")
	}
}

func TestAFileIsSavedInTheRadixInWhichItWasLoaded(t *testing.T) {
	const text = "(defun f () 12 14 'a)\n(radix 10.)\n(defun g () 12 14 'a)\n"
	t.Chdir(t.TempDir())
	d := newDesk(t, "maclisp")
	d.put("f.l", text)
	d.do(`(defun radix (n) (setq ibase n)) (LOAD "f.l") (radix 16.)`)
	d.do("(defun f () 12. 'b) (defun g () 12. 14. 'b 9.) (MAKEFILES)")
	d.expectFile("f.l", "(defun f () 14 'b)\n(radix 10.)\n(defun g () 12 14 'b 9.)\n")
}

// withComments puts numbered comments at some of the line ends of a text.
func withComments(t *rapid.T, table syntax.Table, text string) string {
	var b strings.Builder
	at := 0
	for token := range table.Tokens(text) {
		if gap := text[at:max(at, token.Start)]; strings.Contains(gap, "\n") {
			kind := rapid.SampledFrom([]string{"", " ;; after #", "\n ;; before #", " ;; a (#\n ;; b) #"}).Draw(t,
				"comment")
			b.WriteString(strings.ReplaceAll(kind, "#", string(rune('a'+at%26))+string(rune('a'+at/26%26))))
		}
		b.WriteString(text[at:token.End])
		at = token.End
	}
	return b.String()
}

func commentsIn(table syntax.Table, text string) (all []string) {
	for token := range table.Tokens(text) {
		if token.Kind == syntax.Comment {
			all = append(all, text[token.Start:token.End])
		}
	}
	return all
}

func TestCommentsSurviveLayoutsAndEdits(t *testing.T) {
	d := newDesk(t, "interlisp")
	table := d.Dialect.Syntax.Table()
	rapid.Check(t, func(t *rapid.T) {
		d.t = t
		body := strings.ReplaceAll(sample.Form(t, 3), "*", "TIMES")
		text := withComments(t, table, "(DEFINEQ (F (LAMBDA (X)\n "+body+"\n X)))")
		width := rapid.IntRange(20, 100).Draw(t, "width")
		once, err := files.Format(d.Machine, "F", []byte(text), width)
		if err != nil || !slices.Equal(commentsIn(table, text), commentsIn(table, string(once))) {
			t.Fatalf("%v:\n%s\nbecame\n%s", err, text, once)
		}
		if twice, _ := files.Format(d.Machine, "F", once, width); string(twice) != string(once) {
			t.Fatalf("first\n%s\nand then\n%s", once, twice)
		}

		var want []string
		var shown string
		data, err := files.Edit(d.Machine, "F", []byte(text), func(def files.Definition) error {
			shown = prettyprint.Text(d.Machine, def.Value, prettyprint.Options{Width: width})
			for range rapid.IntRange(1, 3).Draw(t, "changes") {
				d.mutate(t, def.Value)
			}
			want = d.CommentLines(def.Value)
			return nil
		})
		if !slices.Equal(commentsIn(table, shown), commentsIn(table, text)) {
			t.Fatalf("%s\nis shown as\n%s", text, shown)
		}
		got := commentsIn(table, string(data))
		if err != nil || slices.ContainsFunc(want, func(c string) bool { return !slices.Contains(got, c) }) {
			t.Fatalf("%v: to hold %q,\n%s\nbecame\n%s", err, want, text, data)
		}
	})
}

func TestAScriptsFirstLineIsPassedOver(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, form := range map[string]string{"interlisp": "(SETQ V 1)", "maclisp": "(setq v 1)"} {
		d := newDesk(t, name)
		d.put("script", "#!/usr/bin/env -S lispx run\n"+form)
		d.expect(`(LOAD "script") `+d.Dialect.InCase("V"), "1")
	}
}
