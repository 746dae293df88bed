package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// A writing is a run of lispx that changes a file, whose name stands for %.
type writing struct{ args, input string }

func (w writing) run(t *testing.T, folder, name string) string {
	with := strings.NewReplacer("%", name).Replace
	got := lispx(t, folder, with(w.input)+"\n", strings.Fields(with(w.args))...)
	return got.stdout + got.stderr
}

// eachWriting gives a test every way to write a file, and a folder that holds a.b.
func eachWriting(t *testing.T, test func(t *testing.T, w writing, folder, text string)) {
	for _, w := range []writing{
		{"fmt -w %", ""},
		{"edit -w -c (N(X)) %", ""},
		{"", `(SYSOUT "%")`},
		{"", `(PRETTYDEF NIL "%" '(DWIMFLG))`},
		{"", `(OUTFILE "%") (PRIN1 1)`},
		{"", "(DEFINEQ (G (X) X))\n" + `(MAKEFILE (PROGN (ADDTOFILE 'G "%") "%"))`},
		{"--dialect maclisp", `(close (openo "%"))`},
		{"--dialect maclisp", `(grind "a.b" "%")`},
	} {
		t.Run(w.args+w.input, func(t *testing.T) {
			t.Parallel()
			const text = "(DEFINEQ   (F (LAMBDA (X)   X)))\n"
			folder := t.TempDir()
			putFile(t, filepath.Join(folder, "a.b"), text)
			test(t, w, folder, text)
		})
	}
}

func TestNoWritingChangesAReadOnlyFile(t *testing.T) {
	eachWriting(t, func(t *testing.T, w writing, folder, text string) {
		if err := os.Chmod(filepath.Join(folder, "a.b"), 0o444); err != nil {
			t.Fatal(err)
		}
		if said := w.run(t, folder, "a.b"); !strings.Contains(said, "read-only") || getFile(t, folder, "a.b") != text {
			t.Error(said)
		}
	})
}

func TestNoWritingMatchesInAnyCase(t *testing.T) {
	eachWriting(t, func(t *testing.T, w writing, folder, text string) {
		if _, err := os.Stat(filepath.Join(folder, "A.B")); err == nil {
			t.Skip("this file system ignores case itself")
		}
		if said := w.run(t, folder, "A.B"); getFile(t, folder, "a.b") != text {
			t.Error(said)
		}
	})
}

func TestEveryWritingKeepsLinksAndTheChosenVersions(t *testing.T) {
	eachWriting(t, func(t *testing.T, w writing, folder, text string) {
		if err := os.Link(filepath.Join(folder, "a.b"), filepath.Join(folder, "link")); err != nil {
			t.Skip(err)
		}
		said := w.run(t, folder, "a.b")
		now := getFile(t, folder, "a.b")
		if now == text || getFile(t, folder, "link") != now || getFile(t, folder, "a.b.~1~") != text {
			t.Error(said)
		}

		putFile(t, filepath.Join(folder, "a.b"), text)
		if err := os.MkdirAll(filepath.Join(folder, ".config/lispx"), 0o777); err != nil {
			t.Fatal(err)
		}
		putFile(t, filepath.Join(folder, ".config/lispx/settings.toml"), "max-old-versions = 1")
		w.run(t, folder, "a.b")
		if kept := glob(t, filepath.Join(folder, "a.b.~*")); len(kept) != 1 || filepath.Base(kept[0]) != "a.b.~2~" {
			t.Error("kept", kept)
		}
	})
}

func TestALoadedFileIsSavedUnderItsOwnName(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	putFile(t, filepath.Join(folder, "demo"), "(DEFINEQ (F (LAMBDA NIL 1)))\n")
	if err := os.Link(filepath.Join(folder, "demo"), filepath.Join(folder, "link")); err != nil {
		t.Skip(err)
	}
	got := lispx(t, folder, "(LOAD 'DEMO)\n(LOAD 'LINK)\n(EDITF F (R 1 2))\n(MAKEFILE 'DEMO)\nFILELST\n")
	if !strings.HasSuffix(got.stdout, "(demo)\n") || !strings.Contains(getFile(t, folder, "link"), "2") {
		t.Error(got)
	}
}
