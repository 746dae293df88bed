//go:build unix

package main

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
	"testing"
)

const (
	demoSource = "(DEFINEQ\n  (FACT (LAMBDA (N)   (COND ((ZEROP N) 0)\n          (T (TIMES N (FACT (SUB1 " +
		"N)))))))\n  (SPARE (LAMBDA NIL 'SPARE)))\n(RPAQQ LIMIT   10)\n"
	keyF11, keyF12 = "\x1b[23~", "\x1b[24~"
)

func openDemo(t *testing.T) (term *terminal, folder string) {
	t.Helper()
	t.Parallel()
	folder = t.TempDir()
	putFile(t, filepath.Join(folder, "demo.lisp"), demoSource)
	return openScreen(t, folder, 110, 30, "demo.lisp"), folder
}

func (term *terminal) waitForFile(text string, path ...string) {
	term.t.Helper()
	term.waitUntil(fmt.Sprintf("%v to hold %q", path, text), func() bool {
		data, _ := os.ReadFile(filepath.Join(path...))
		return strings.Contains(string(data), text)
	})
}

func recoveryRecords(folder string) []string {
	paths, _ := filepath.Glob(filepath.Join(folder, ".local/state/lispx/unsaved/*/*.json"))
	return paths
}

// waitKept waits until the state folder holds text.
func (term *terminal) waitKept(folder, text string) {
	term.t.Helper()
	term.waitUntil(text+" to be kept", func() bool {
		var all []byte
		for _, path := range recoveryRecords(folder) {
			data, _ := os.ReadFile(path)
			all = append(all, data...)
		}
		return bytes.Contains(all, []byte(text))
	})
}

func (term *terminal) end(signal syscall.Signal) {
	_ = term.process.Process.Signal(signal)
	_ = term.process.Wait()
}

func TestCtrlSSavesAndOffersAFile(t *testing.T) {
	term, folder := openDemo(t)
	term.enter("(DEFINEQ (SQUARE (LAMBDA (X) (TIMES X X))))", "EDITF(FACT)", "(R 0 1)")
	term.waitFor("demo.lisp ● 2 unsaved")
	term.press(keyF11)
	term.waitFor("+  (FACT (LAMBDA (N)   (COND ((ZEROP N) 1)")
	term.press(keyEsc, ctrl('s'))
	term.waitFor("Add SQUARE to demo.lisp?")
	term.press("y")
	term.waitFor("Saved.")
	want := strings.NewReplacer(" 0)", " 1)", "'SPARE))",
		"'SPARE))\n\n  (SQUARE\n    [LAMBDA (X)\n      (TIMES X X])").Replace(demoSource)
	if got := getFile(t, folder, "demo.lisp"); got != want {
		t.Errorf("the file holds\n%s", got)
	}
	term.press(ctrl('q'))
	if term.mustExit(0); len(recoveryRecords(folder)) > 0 {
		t.Error("a record is left")
	}
}

func TestAllThatIsTypedIsSavedAndRuns(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	term := openScreen(t, folder, 110, 30)
	term.enter("(RECORD PT (X Y))", "(DEFMACRO SQ (V) `(TIMES ,V ,V))", "(SETQ TABLE '(1 2))", "(SETQ P '(3 4))",
		"(DEFINEQ (NORM (LAMBDA (P) (PUSH TABLE 0) (LIST (SQ (FETCH Y OF P)) TABLE))))", "(NORM P)")
	term.waitFor("(16 (0 1 2))", "4 unsaved", "record", "macro", "scratch")
	term.press(ctrl('q'))
	term.waitFor("Unsaved: PT, SQ, NORM, TABLE. Quit without saving?")
	term.press("n", ctrl('s'))
	term.waitFor("Save PT, SQ, NORM, TABLE in the file:")
	term.enter("norm.lisp")
	term.waitFor("Saved.")
	term.press(ctrl('q'))
	term.mustExit(0)
	got := lispx(t, folder, "", "run", "norm.lisp", "-e", "(LIST (NORM '(5 6)) (BOUNDP 'P))")
	if got.stdout != "((36 (0 1 2)) NIL)\n" {
		t.Errorf("%v from\n%s", got, getFile(t, folder, "norm.lisp"))
	}
}

func TestSaveAndQuitAsksForAFirstFile(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	term := openScreen(t, folder, 80, 24)
	term.enter("DEFINEQ((SQ (X) (TIMES X X)))")
	term.waitFor("1 unsaved")
	term.press(ctrl('q'), "s")
	term.waitFor("Save SQ in the file:")
	term.enter("Sq.lisp")
	term.mustExit(0)
	term.waitForFile("(TIMES X X", folder, "Sq.lisp")
}

func TestThePaneFiltersMovesAndRemoves(t *testing.T) {
	term, folder := openDemo(t)
	term.click("SPARE")
	term.press("m")
	term.waitFor("Type the name of a file")
	term.enter("other.lisp")
	term.waitFor("− SPARE", "+ SPARE")
	term.click("   FACT")
	term.press("/lmt")
	term.waitGone("   FACT")
	term.press(keyEsc, "x")
	term.waitFor("− LIMIT")
	term.press(ctrl('s'))
	term.waitFor("Saved.")
	if left := getFile(t, folder, "demo.lisp"); strings.Contains(left, "SPARE") || strings.Contains(left, "LIMIT") {
		t.Errorf("the file holds\n%s", left)
	}
	term.waitForFile("(SPARE", folder, "other.lisp")
	term.press("/fa", keyEnter)
	term.waitFor("demo.lisp › FACT", "r replace")
}

func TestAFileChangedOnDiskIsMarkedAndReloaded(t *testing.T) {
	term, folder := openDemo(t)
	term.enter("(EDITF FACT (R 0 1))")
	term.waitFor("1 unsaved")
	putFile(t, filepath.Join(folder, "demo.lisp"), strings.Replace(demoSource, "10", "4", 1))
	term.waitFor("↻ changed on disk")
	term.press(keyF12)
	term.waitGone("↻")
	term.enter("(LIST 'GOT (FACT LIMIT))")
	term.waitFor("(GOT 24)", "1 unsaved")
}

func TestQuittingAsksAboutUnsavedWork(t *testing.T) {
	term, folder := openDemo(t)
	term.enter("(SETQ LIMIT 11)", "(LOGOUT)")
	term.waitFor("Unsaved: demo.lisp. Quit without saving?")
	term.press("n")
	term.waitFor("NO")
	term.press(ctrl('q'))
	term.waitFor("save and quit")
	term.press("s")
	term.mustExit(0)
	term.waitForFile("LIMIT   11", folder, "demo.lisp")

	term = terminalSetup{folder: folder}.start(t, "--plain", "demo.lisp")
	term.waitFor("←")
	term.enter("(SETQ LIMIT 12)")
	term.waitKept(folder, "LIMIT 12")
	term.press(ctrl('d'))
	term.waitFor("Quit without saving?")
	term.enter("y")
	if term.mustExit(0); len(recoveryRecords(folder)) > 0 {
		t.Error("what was given up is kept")
	}
}

func TestQuittingSeesWhatARunningProgramHasChanged(t *testing.T) {
	term, folder := openDemo(t)
	term.enter("(PROG NIL (SETQ LIMIT 11) (PRINT (PACK '(REA DY))) L (GO L))")
	term.waitFor("READY")
	term.press(ctrl('q'))
	term.waitFor("Unsaved: demo.lisp.")
	term.press("s")
	term.mustExit(0)
	term.waitForFile("LIMIT   11", folder, "demo.lisp")
}

func TestSavingSaysThatItWaitsForARunningProgram(t *testing.T) {
	term, folder := openDemo(t)
	term.enter("(PROG NIL (SETQ LIMIT 11) L (GO L))")
	term.waitFor("running")
	term.press(ctrl('s'))
	term.waitFor("Saving waits for the program to stop")
	term.press(ctrl('c'))
	term.waitForFile("LIMIT   11", folder, "demo.lisp")
}

func TestEachDialectSavesANewFile(t *testing.T) {
	for dialect, c := range map[string]struct{ define, call string }{
		"interlisp": {"(DEFINEQ (TWIN (LAMBDA (X) (CONS X X))))", "(TWIN 'A)"},
		"maclisp":   {"(defun twin (x) (cons x x))", "(twin 'a)"},
		"univac":    {"(CSETQ TWIN (LAMBDA (X) (CONS X X)))", "(TWIN 'A)"},
		"b6700":     {"DEFINE (((TWIN (LAMBDA (X) (CONS X X)))))", "TWIN (A)"},
		"mblisp":    {"(TWIN (LAMBDA (X) (CONS X (LIST X))))", "(TWIN (QUOTE A))"},
	} {
		t.Run(dialect, func(t *testing.T) {
			t.Parallel()
			folder := t.TempDir()
			term := openScreen(t, folder, 110, 30, "--dialect", dialect, "new.l")
			term.waitFor("new.l is a new file.")
			term.enter(c.define)
			term.waitKept(folder, `"FNS"`)
			term.end(syscall.SIGKILL)

			term = openScreen(t, folder, 110, 30, "--dialect", dialect)
			term.waitFor("Restore it?")
			term.press("y")
			term.waitFor("1 unsaved")
			term.press(ctrl('s'))
			term.waitFor("Saved.")
			got := lispx(t, folder, "", "run", "--dialect", dialect, "new.l", "-e", c.call)
			if strings.Count(strings.ToUpper(got.stdout[max(strings.LastIndex(got.stdout, "("), 0):]), "A") != 2 {
				t.Errorf("%v from\n%s", got, getFile(t, folder, "new.l"))
			}
		})
	}
}

func TestWorkComesBackAfterAKill(t *testing.T) {
	for _, signal := range []syscall.Signal{syscall.SIGKILL, syscall.SIGHUP} {
		t.Run(signal.String(), func(t *testing.T) {
			term, folder := openDemo(t)
			term.enter("(SETQ MINE '(KEPT))", "(SETQ ROW (ARRAY 2))", "(SETA ROW 2 'TOO)", "(DELFROMFILE 'SPARE)",
				"EDITF(FACT)", "(R 0 1)")
			term.waitKept(folder, "(ZEROP N) 1")
			term.end(signal)

			term = openScreen(t, folder, 110, 30)
			term.waitFor("Restore it?")
			term.press("Y")
			term.enter("(LIST (FACT 3) MINE (ELT ROW 2))")
			term.waitFor("(6 (KEPT) TOO)", "demo.lisp ● 2 unsaved")
			if records := recoveryRecords(folder); len(records) != 1 || getFile(t, folder, "demo.lisp") != demoSource {
				t.Errorf("the records are %v, or the file has changed", records)
			}
		})
	}
}

func TestToolsLeaveNothingToRecover(t *testing.T) {
	term, folder := openDemo(t)
	term.enter("BREAK(SPARE)", "(SPARE)", "EVAL", "OK", "TRACE(FACT)", "(FACCT 1)", "EDITF(FACT)", "F N",
		"(R N M)", "UNDO", "OK",
		"(FOR I FROM 1 TO 3 SUM I)", "(FACT 'A)", "BT", "^", "REDO FOR", "(PRINTSTRUCTURE 'FACT)", "(FILES?)",
		"(COMPILE 'FACT)", "(SETQ MINE 1)")
	term.waitKept(folder, "MINE")
	if record := getFile(t, recoveryRecords(folder)[0]); strings.Count(record, `"input"`) != 1 {
		t.Errorf("the record is\n%s", record)
	}
}

func TestTwoCopiesKeepTheirWorkApart(t *testing.T) {
	first, folder := openDemo(t)
	first.enter("(SETQ FIRST 1)")
	first.waitKept(folder, "FIRST")

	second := openScreen(t, folder, 110, 30)
	second.enter("(SETQ SECOND 2)")
	second.waitKept(folder, "SECOND") // it was asked nothing
	second.press(ctrl('q'))
	second.mustExit(0)
	first.end(syscall.SIGKILL)

	third := openScreen(t, folder, 110, 30)
	third.waitFor("unsaved work: FIRST. Restore it?")
	third.press("n")
	third.waitFor("It will not be offered again.")
	third.end(syscall.SIGKILL)
	fourth := openScreen(t, folder, 110, 30)
	fourth.enter("(EVALV 'FIRST)")
	fourth.waitFor("NOBIND")
}

// openWithRecords starts lispx where a process has left records, of which the first is a sample.
func openWithRecords(t *testing.T, source, sample string, others ...string) (term *terminal, folder string) {
	t.Helper()
	t.Parallel()
	folder, _ = filepath.EvalSymlinks(t.TempDir())
	putFile(t, filepath.Join(folder, "demo.lisp"), source)
	state := filepath.Join(folder, ".local/state/lispx/unsaved", fmt.Sprintf("%x", sha256.Sum256([]byte(folder)))[:16])
	for i, record := range append([]string{getFile(t, "../../testdata/files", sample)}, others...) {
		putFile(t, filepath.Join(state, fmt.Sprint(i, ".json")), strings.ReplaceAll(record, "/project", folder))
	}
	return openScreen(t, folder, 110, 30), folder
}

func TestTheFirstRecoveryFormatIsRead(t *testing.T) {
	term, folder := openWithRecords(t, demoSource, "unsaved-1.json", `{"version": 99}`,
		`{"version": 1, "dialect": "interlisp", "pieces": [
			{"kind": "PROP", "name": "PT", "property": "CLISPRECORD", "input": "(RECORD PT (X Y))"}]}`)
	term.waitFor("version 99", "Restore it?")
	term.press("y", ctrl('s'))
	term.waitFor("Add PT to demo.lisp?")
	term.press("y")
	term.waitForFile("(SQUARE", folder, "demo.lisp")
	term.waitForFile("(ZEROP N) 1)", folder, "demo.lisp")
	term.waitForFile("(RECORD PT", folder, "demo.lisp")
}

func TestTheSecondRecoveryFormatIsRead(t *testing.T) {
	changed := strings.Replace(demoSource, "N) 0)", "N) 7)", 1) + "(PUTPROPS A P 1)\n"
	term, _ := openWithRecords(t, changed, "unsaved-2.json")
	term.waitFor("Restore it?")
	term.press("y")
	term.waitFor("FACT has changed on disk too.")
	term.enter("(LIST (FACT 3) (SPARE) (GETP 'A 'P) (SQ (FETCH Y OF '(3 4))) (EDITE (LIST 1 2) '(TURN)) (BUMP) LIMIT)")
	term.waitFor("(6 EDITED NIL 16 (2 1) (ADVISED 2) 11)")
	term.enter("(PROGN (ADDTOFILE T 'demo.lisp) (MAKEFILES) (ASSOC 'RPAQQ (REVERSE (READFILE 'demo.lisp))))")
	term.waitFor("(RPAQQ COUNT 0)")
	term.waitGone("LIMIT has changed")
}

// A kill may come at any moment of a save, so the file must be whole at every moment.
func TestAKillDuringASaveLeavesAWholeFile(t *testing.T) {
	t.Parallel()
	rest := "(RPAQQ PADDING \"" + strings.Repeat("x", 200_000) + "\")\nSTOP\n"
	for saves := 1; saves <= 5; saves++ {
		folder := t.TempDir()
		putFile(t, filepath.Join(folder, "F"), "(RPAQQ N 0)\n"+rest)
		whole := func() (n int) {
			text := getFile(t, folder, "F")
			if _, err := fmt.Sscanf(text, "(RPAQQ N %d)", &n); err != nil || !strings.HasSuffix(text, ")\n"+rest) {
				t.Fatalf("the file has %d bytes, and starts %.20q", len(text), text)
			}
			return n
		}
		c := exec.CommandContext(t.Context(), binary, "run", "F", "-e",
			"(RPTQ 200 (PROGN (SETQ N (ADD1 N)) (MAKEFILE 'F)))")
		if c.Dir = folder; c.Start() != nil {
			t.Fatal("lispx does not start")
		}
		drafting := func() bool {
			drafts, _ := filepath.Glob(filepath.Join(folder, ".F*"))
			return whole() == 200 || whole() >= saves && len(drafts) > 0
		}
		if !eventually(drafting) {
			t.Error("no save was seen")
		}
		_ = c.Process.Kill()
		_ = c.Wait()
		n := whole()
		if !strings.HasPrefix(getFile(t, folder, fmt.Sprintf("F.~%d~", n)), fmt.Sprintf("(RPAQQ N %d)", n-1)) {
			t.Errorf("version %d is lost", n)
		}
	}
}

func TestAFullDiskLeavesTheFileWholeAndTheWorkMarked(t *testing.T) {
	t.Parallel()
	folder, text := t.TempDir(), demoSource+strings.Repeat("\n", 10_000)
	putFile(t, filepath.Join(folder, "F"), text)
	c := exec.Command("sh", "-c", `ulimit -f 4 && exec "$0" F`, binary) // no file may grow past a few blocks
	c.Dir, c.Stdin = folder, strings.NewReader("(SETQ LIMIT 11)\n(MAKEFILE 'F)\n(FILES?)\n")
	out, _ := c.CombinedOutput()
	entries, _ := os.ReadDir(folder)
	if !bytes.Contains(out, []byte("too large")) || !bytes.Contains(out, []byte("to be dumped: LIMIT")) ||
		getFile(t, folder, "F") != text || len(entries) != 1 {
		t.Errorf("%s\nleft %v", out, entries)
	}
}

// BenchmarkFmt runs the whole program, and reports its peak memory in sizes of the input.
func BenchmarkFmt(b *testing.B) {
	const function = `
(WALK%d
  [LAMBDA (TREE FOUND)                          (* Gathers the leaves.)
    (PROG (BRANCH)
      LP  (COND
            ((NLISTP TREE)
              (RETURN (CONS TREE FOUND)))
            ((EQ (CAR TREE)
                 (QUOTE COMMENT))
              (PRIN1 "skipped" T))
            (T (SETQ FOUND (WALK (CAR TREE)
                                 FOUND))))
          (SETQ TREE (CDR TREE))
          (GO LP])
`
	for _, megabytes := range []int{1, 10} {
		b.Run(fmt.Sprint(megabytes, "MB"), func(b *testing.B) {
			// A child's peak starts from its parent's, so the text is never held here.
			path := filepath.Join(b.TempDir(), "big")
			f, err := os.Create(path)
			if err != nil {
				b.Fatal(err)
			}
			size, _ := fmt.Fprint(f, "(DEFINEQ")
			for i := 0; size < megabytes*1_000_000; i++ {
				n, _ := fmt.Fprintf(f, function, i)
				size += n
			}
			if _, err := fmt.Fprint(f, ")"); err != nil || f.Close() != nil {
				b.Fatal("cannot write the input")
			}
			var peak, seconds float64
			for b.Loop() {
				c := exec.Command(binary, "fmt", path)
				if err := c.Run(); err != nil {
					b.Fatal(err)
				}
				peak = max(peak, float64(c.ProcessState.SysUsage().(*syscall.Rusage).Maxrss))
				seconds += (c.ProcessState.UserTime() + c.ProcessState.SystemTime()).Seconds()
			}
			if runtime.GOOS != "darwin" {
				peak *= 1024
			}
			b.SetBytes(int64(size))
			b.ReportMetric(float64(size*b.N)/1e6/seconds, "MB/cpu-s")
			b.ReportMetric(peak/float64(size), "peak/input")
		})
	}
}
