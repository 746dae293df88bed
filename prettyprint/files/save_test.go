package files_test

import (
	"os"
	"runtime"
	"strconv"
	"strings"
	"testing"
)

const byHand = `(* Written by hand.)
(DEFINEQ (ONE  (LAMBDA ()   1))
         (TWO (X)  'TWO   17Q))

(SETQ   LIMIT  10)
(PUTPROPS ONE COLOUR RED  SIZE 3)
(PRINT 'LOADED T)
`

const withLists = `(DEFINEQ

(ONE
  [LAMBDA NIL   1])

(TWO
  [LAMBDA NIL   2])
)
(RPAQQ FFNS (ONE TWO))
(RPAQQ FVARS (V (P (SETQ W 1))))
(RPAQQ V (A  B))
(SETQ W 1)
STOP
`

func TestASaveChangesOnlyWhatWasEdited(t *testing.T) {
	for _, c := range []struct {
		name, text, forms, unsaved string
		changes                    []string
	}{
		{"a cell", byHand, "(RPLACA (CDDR (GETD 'ONE)) 11)", "ONE", []string{"   1)", "   11)"}},
		{"without LAMBDA", byHand, "(NCONC1 (GETD 'TWO) '(F X))", "TWO", []string{"17Q", "17Q (F X)"}},
		{"a definition", byHand, "(DEFINEQ (ONE (LAMBDA (Y) 1)))", "ONE", []string{"()", "(Y)"}},
		{"an assignment", byHand, "(SETQ LIMIT '(A))", "LIMIT", []string{"10", "'(A)"}},
		{"a property", byHand, "(PUT 'ONE 'SIZE 4)", "ONE", []string{"SIZE 3", "SIZE 4"}},
		{"a property removed", byHand, "(REMPROP 'ONE 'COLOUR)", "ONE", []string{" COLOUR RED", ""}},
		{"a function removed", byHand, "(DELFROMFILE 'TWO)", "TWO", []string{"\n         (TWO (X)  'TWO   17Q)", ""}},
		{"a variable removed", byHand, "(DELFROMFILE 'LIMIT)", "LIMIT", []string{"(SETQ   LIMIT  10)\n", ""}},
		{"a variable added", byHand, "(SETQ NEW 5) (ADDTOFILE 'NEW 'F)", "NEW",
			[]string{"T)\n", "T)\n\n(RPAQQ NEW 5)\n"}},
		{"the same again", byHand, "(DEFINEQ (ONE (LAMBDA NIL 1)))", "", nil},
		{"no definition", byHand, "(PUTD 'ONE NIL)", "", nil},
		{"an alias", byHand + "(MOVD 'ONE 'UNO)", "(RPLACA (CDDR (GETD 'ONE)) 11)", "ONE", []string{"   1)", "   11)"}},
		{"a value that loading adds to", "(RPAQQ V (A))\n(ADDTOVAR V B)\n", "", "", nil},
		{"a name listed", withLists, "(DEFINEQ (NEW (LAMBDA NIL 3))) (SETQ FFNS '(ONE NEW TWO))", "FFNS NEW",
			[]string{"(TWO\n", "(NEW\n  [LAMBDA NIL\n    3])\n\n(TWO\n", "ONE TWO", "ONE NEW TWO"}},
		{"a name taken off", withLists, "(SETQ FFNS '(ONE))", "TWO FFNS",
			[]string{"\n\n(TWO\n  [LAMBDA NIL   2])", "", "ONE TWO", "ONE"}},
		{"a command changed", withLists, "(DSUBST 2 1 FVARS)", "FVARS", []string{"W 1", "W 2"}},
		{"a command dropped", withLists, "(RPLACD FVARS NIL)", "FVARS",
			[]string{" (P (SETQ W 1))", "", "(SETQ W 1)\n", ""}},
		{"a variable before its use", withLists, "(SETQ U 0) (SETQ FVARS (CONS 'U FVARS))", "FVARS U",
			[]string{"(V (P", "(U V (P", "\n(SETQ W", "\n(RPAQQ U 0)\n(SETQ W"}},
		{"what a form sets", withLists, "(SETQ W 9) (ADDTOFILE 'W 'F)", "FVARS W",
			[]string{"W 1))))", "W 1)) (VARS W)))", "(SETQ W 1)\n", "(SETQ W 1)\n\n(RPAQQ W 9)\n"}},
		{"a list without a value", withLists, "(SETQ FFNS 'NOBIND)", "", nil},
	} {
		t.Run(c.name, func(t *testing.T) {
			d := loaded(t, c.text)
			d.do(c.forms)
			d.expectUnsaved(c.unsaved)
			d.do("(MAKEFILE 'F)")
			d.expectFile("F", strings.NewReplacer(c.changes...).Replace(c.text))
			d.expectUnsaved("")
		})
	}
}

func TestCommentsAreKeptInMaclisp(t *testing.T) {
	const text = ";;; Halves.\n(defun half (n) ;of a number\n       (quotient n   ;the whole\n                 " +
		"3))\n\n(setq base 'ten) ;for now\n"
	t.Chdir(t.TempDir())
	d := newDesk(t, "maclisp")
	d.put("half.l", text)
	d.do(`(LOAD "half.l") (rplaca (cddr (caddr (get 'half 'expr))) 2) (MAKEFILES)`)
	d.expectFile("half.l", strings.Replace(text, "3", "2", 1))
	d.do(`(MOVETOFILE 'half "other.l") (MAKEFILES)`)
	d.expectFile("other.l", "(defun half (n) ;of a number\n       (quotient n   ;the whole\n                 2))\n")
	d.do("(defun half fexpr (n) (quotient n 2)) (MAKEFILES)")
	if got := d.get("other.l"); !strings.Contains(got, "fexpr") || !strings.Contains(got, ";the whole") {
		t.Error(got)
	}
}

func TestTheFileMapIsKeptTrue(t *testing.T) {
	d := loaded(t, "(FILECREATED \"1-JAN-74\" F 9)\r\n"+
		strings.ReplaceAll(strings.TrimSuffix(withLists, "STOP\n"), "\n", "\r\n")+
		"(DECLARE: DONTCOPY\r\n  (FILEMAP (NIL (1 2 (ONE 3 . 4)))))\r\nSTOP\r\n")
	d.do(`(NCONC1 (GETD 'ONE) "é]") (MAKEFILE 'F)`)
	text := d.get("F")
	forms := d.read(text)
	if at := forms[0].Nth(3).Small(); !strings.HasPrefix(text[at:], "(FILEMAP") {
		t.Errorf("FILECREATED points at %q", text[at:])
	}
	block := forms[len(forms)-2].Nth(2).Nth(1).Nth(1)
	for i, entry := range d.Elements(block.Cdr().Cdr()) {
		if got := text[entry.Nth(1).Small():entry.Cdr().Cdr().Small()]; !d.Equal(d.read(got)[0], forms[1].Nth(i+1)) {
			t.Errorf("the entry %s maps %q", entry, got)
		}
	}
	if d.Length(block) != 4 {
		t.Errorf("the map is %s", block)
	}
}

func TestAChangeOnDiskIsNotOverwrittenUnasked(t *testing.T) {
	d := loaded(t, byHand)
	theirs := strings.Replace(byHand, "17Q", "18", 1)
	d.put("F", theirs)
	d.do("(MAKEFILE 'F)")
	d.expectError("(RPLACA (CDDR (GETD 'ONE)) 11) (MAKEFILE 'F)", "has changed on disk. Overwrite it? NO")
	d.expectFile("F", theirs)
	d.expectUnsaved("ONE")

	d.yes = true
	d.do("(MAKEFILE 'F)")
	d.expectFile("F.~1~", theirs)
	d.expectUnsaved("")
}

func TestReloadingKeepsWhatIsUnsaved(t *testing.T) {
	d := loaded(t, withLists)
	d.do("(RPLACA (CDDR (GETD 'ONE)) 11) (DEFINEQ (MINE (LAMBDA NIL 0))) (ADDTOFILE 'MINE 'F)")
	d.put("F", strings.NewReplacer("   2])", "   22])\n\n(THEIRS (LAMBDA NIL 4))", "ONE TWO",
		"ONE TWO THEIRS").Replace(withLists))
	d.do("(RELOADFILE 'F)")
	d.expectUnsaved("ONE FFNS MINE")
	d.do("(MAKEFILES)")

	d = newDesk(t, "interlisp")
	d.expect("(LOAD 'F) (MAPCAR FFNS 'APPLY)", "(11 22 4 0)")
}

func TestASaveThatFailsLeavesTheWorkMarked(t *testing.T) {
	d := loaded(t, byHand)
	d.put("G", "(RPAQQ V 1)")
	d.do("(LOAD 'G) (MOVETOFILE 'ONE 'G)")
	if err := os.Chmod("G", 0o444); err != nil {
		t.Fatal(err)
	}
	d.expectError("(MAKEFILES)", "FILE WON'T OPEN G", "read-only")
	d.expectFile("F", byHand) // or ONE would be in neither
	d.expectFile("G", "(RPAQQ V 1)")
	d.expectUnsaved("ONE ONE")
}

func TestASaveKeepsTheModeAndTheLink(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows has neither")
	}
	d := loaded(t, "")
	d.put("target", byHand)
	if os.Chmod("target", 0o750) != nil || os.Symlink("target", "link") != nil {
		t.Fatal("cannot set up")
	}
	d.do("(LOAD 'LINK) (SETQ LIMIT 20) (MAKEFILES)")
	d.expectFile("target", strings.Replace(byHand, "10", "20", 1))
	info, _ := os.Stat("target")
	if to, _ := os.Readlink("link"); to != "target" || info.Mode().Perm() != 0o750 {
		t.Errorf("the link leads to %q, and the mode is %s", to, strconv.FormatUint(uint64(info.Mode()), 8))
	}
}

func TestWhatCannotBeWrittenHoldsUpNothingElse(t *testing.T) {
	d := loaded(t, withLists)
	d.do("(RPLACD V V) (RPLACA (CDDR (GETD 'ONE)) 11) (MAKEFILE 'F)")
	d.expectFile("F", strings.Replace(withLists, "   1]", "   11]", 1))
	d.expectUnsaved("V")
}

func TestLatin1GivesWayOnlyAfterAQuestion(t *testing.T) {
	d := loaded(t, "(RPAQQ V \"\xe9\")")
	d.expectError(`(SETQ V "é語") (MAKEFILE 'F)`, "Save it in UTF-8? NO")
	d.yes = true
	d.do("(MAKEFILE 'F)")
	d.expectFile("F", `(RPAQQ V "é語")`)
}

func TestALaterFileHidesAnEarlierOnesDefinition(t *testing.T) {
	d := loaded(t, byHand)
	d.put("G", "(DEFINEQ (ONE (LAMBDA NIL 100)))\n(SETQ LIMIT (ADD1 LIMIT))")
	d.do("(LOAD 'G)")
	d.expectUnsaved("")
	d.do("(RPLACA (CDDR (GETD 'ONE)) 101) (MAKEFILES)")
	d.expectFile("F", byHand)
	d.expectFile("G", "(DEFINEQ (ONE (LAMBDA NIL 101)))\n(SETQ LIMIT (ADD1 LIMIT))")
}

func TestAnOldVersionIsAChangeToTheNewest(t *testing.T) {
	d := loaded(t, withLists)
	d.do("(RPLACA V 'Z) (MAKEFILE 'F) (LOAD 'F.~1~)")
	d.expectUnsaved("V")
	d.do("(MAKEFILES)")
	d.expectFile("F", withLists)
}
