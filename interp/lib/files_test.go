package lib_test

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"lispx/interp/lib"
	"lispx/interp/sexp"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// expectFolder compares the names and texts of the files in a folder with want.
func expectFolder(t *testing.T, folder string, want ...string) {
	t.Helper()
	entries, err := os.ReadDir(folder)
	must(t, err)
	var got []string
	for _, entry := range entries {
		text, err := os.ReadFile(filepath.Join(folder, entry.Name()))
		must(t, err)
		got = append(got, entry.Name()+"="+string(text))
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestOutputKeepsOldVersions(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("notes", []byte("1"), 0o600))
	l := newLisp()
	l.expect(t, "(OUTFILE 'notes) (PRIN1 2) (CLOSEF) (OUTFILE 'notes) (PRIN1 3) (OUTPUT)", "notes")
	must(t, l.streams.CloseAll())
	expectFolder(t, ".", "notes=3", "notes.~1~=1", "notes.~2~=2")
	l.expect(t, "(MAPCAR '(NOTES.;1 NOTES;2 NOTES;3 NO$) 'READFILE)", "((1) (2) (3) (3))")
	l.expect(t, "(INFILEP 'NOTES;4)", "NIL")
	if info, err := os.Stat("notes"); err != nil || info.Mode().Perm() != 0o600 {
		t.Errorf("the permissions did not carry over: %v, %v", info, err)
	}
}

func TestSavingFollowsALink(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.Mkdir("real", 0o777))
	if err := os.Symlink("real/text", "link"); err != nil {
		t.Skip(err)
	}
	must(t, lib.SaveFile("link", []byte("1")))
	must(t, lib.SaveFile("link", []byte("2")))
	must(t, lib.ReplaceFile("link", []byte("3")))
	expectFolder(t, "real", "text=3", "text.~1~=1")
}

func TestAFileThatIsReadOnlyStaysAsItIs(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("KEPT", []byte("1"), 0o444))
	must(t, os.WriteFile("OTHER", []byte("2"), 0o666))
	l := newLisp()
	for _, call := range []string{
		"(OUTFILE 'KEPT)", "(IOFILE 'KEPT)", "(OPENFILE 'KEPT 'APPEND)", "(WRITEFILE '(A) 'KEPT)",
		"(COPYFILE 'OTHER 'KEPT)", "(RENAMEFILE 'OTHER 'KEPT)", "(RENAMEFILE 'KEPT 'OTHER)",
	} {
		l.expect(t, call, "FILE WON'T OPEN KEPT (it is read-only)")
	}
	l.expect(t, "(DELFILE 'KEPT)", "NIL")
	expectFolder(t, ".", "KEPT=1", "OTHER=2")
}

func TestAFileIsChangedOnlyByItsExactName(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("Makefile", []byte("all:"), 0o666))
	if _, err := os.Stat("MAKEFILE"); err == nil {
		t.Skip("this file system ignores case itself")
	}
	l := newLisp()
	l.expect(t, "(LIST (INFILEP 'MAKEFILE) (OUTFILEP 'MAKEFILE) (DELFILE 'MAKE$))", "(Makefile MAKEFILE NIL)")
	l.expect(t, "(RENAMEFILE 'MAKEFILE 'GONE)", "FILE NOT FOUND MAKEFILE")
	for _, opening := range []string{
		"(OUTFILE 'MAKEFILE)", "(OUTPUT (IOFILE 'MAKEFILE))", "(OUTPUT (OPENFILE 'MAKEFILE 'APPEND))",
		"(INFILE 'MAKEFILE) (OUTFILE 'MAKEFILE)",
	} {
		l.expect(t, opening+"(PRIN1 1) (CLOSEALL) (LIST (DELFILE 'MAKEFILE) (DELFILE 'MAKEFILE))", "(MAKEFILE NIL)")
	}
	l.expect(t, "(RENAMEFILE (COPYFILE 'MAKEFILE 'MAKEFILE) 'makefile)", "makefile")
	expectFolder(t, ".", "Makefile=all:", "makefile=all:")
}

func TestAnOpenFileIsKnownByAllItsNames(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.MkdirAll("A/B", 0o777))
	must(t, os.WriteFile("A/F", []byte("1"), 0o666))
	if err := errors.Join(os.Link("A/F", "HARD"), os.Symlink("A/F", "SOFT"), os.Symlink("A/B", "DOWN")); err != nil {
		t.Skip(err)
	}
	l := newLisp()
	l.expect(t, "(OUTFILE 'A/F) (MAPCAR '(HARD SOFT DOWN/../F F) 'OPENP)", "(A/F A/F A/F NIL)")
	l.expect(t, "(DELFILE 'HARD)", "NIL")
	if err := l.streams.Save("HARD", []byte("2")); err == nil {
		t.Error("a file was saved while it was open for output")
	}
	l.expect(t, "(PRIN1 3 'SOFT) (CLOSEALL) (READFILE 'HARD)", "(3)")
	l.expect(t, "(RENAMEFILE 'HARD 'SOFT)", "FILE WON'T OPEN SOFT (it is open already, for something else)")
}

func TestVariablesBoundTheOldVersions(t *testing.T) {
	t.Chdir(t.TempDir())
	l := newLisp()
	const write = "(RPTQ 4 (PROGN (OUTFILE 'F) (PRIN1 RPTN) (CLOSEF)))"
	l.expect(t, "(SETQ MAXOLDVERSIONS 2)"+write, "F")
	expectFolder(t, ".", "F=1", "F.~2~=3", "F.~3~=2")
	l.expect(t, "(SETQ OLDVERSIONS 'NONE)"+write, "F")
	expectFolder(t, ".", "F=1", "F.~2~=3", "F.~3~=2")
}

func TestNamesMatchInAnyCaseButExactlyFirst(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.Mkdir("Folder", 0o777))
	for _, name := range []string{"Folder/a.lisp", "Folder/A.LISP"} {
		must(t, os.WriteFile(name, nil, 0o666))
	}
	if _, err := os.Stat("FOLDER"); err == nil {
		t.Skip("this file system ignores case itself")
	}
	l := newLisp()
	l.expect(t, "(MAPCAR '(FOLDER/a.lisp folder/A.LISP <FOLDER>a.lisp FOLDER FOLDER/B) 'INFILEP)",
		"(Folder/a.lisp Folder/A.LISP Folder/a.lisp NIL NIL)")
	l.expect(t, "(MAPCAR '(FOLDER/B OTHER/B) 'OUTFILEP)", "(Folder/B NIL)")
	l.expect(t, "(INFILE 'FOLDER)", "FILE WON'T OPEN FOLDER (it is a folder)")
}

func TestSourcesAndCapturesAreFilesToAProgram(t *testing.T) {
	l := newLisp()
	source := l.streams.Source("TEXT", "(A) B\r\nC")
	l.streams.SetInput(source)
	l.expect(t, "(LIST (INPUT) (READ) (RATOM 'TEXT) (CHCON1 (READC)) (READC) (READP))", "(TEXT (A) B 13 C NIL)")
	source.Close()
	l.expect(t, "(RADIX -10) (LIST (INPUT) (OPENP))", "(T NIL)")
	text := l.streams.Capture("MADE",
		func(*lib.File) { l.expect(t, "(PRIN1 -1) (LIST (OUTPUT) (POSITION))", "(MADE 2)") })
	if l.expect(t, "(LIST (OUTPUT) (RADIX))", "(T -10)"); text != "-1" {
		t.Errorf("captured %q", text)
	}
}

func TestFilePosFindsWhatStrPosDoes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		l := newLisp()
		text := rapid.StringOfN(rapid.SampledFrom([]rune("AB")), 0, 1500, -1).Draw(t, "text")
		pattern := rapid.StringOfN(rapid.SampledFrom([]rune("AAABBB?")), 1, 24, -1).Draw(t, "pattern")
		l.streams.SetInput(l.streams.Source("TEXT", text))
		l.SetVar("TEXT", l.NewString(text))
		l.SetVar("PATTERN", l.NewString(pattern))
		v, err := l.run("(EQ (ADD1 (OR (FILEPOS PATTERN NIL 0 NIL '?) -1)) (OR (STRPOS PATTERN TEXT 1 '?) 0))")
		if v != l.T {
			t.Fatal("they differ", err)
		}
	})
}

func TestUserReadGetsBackWhatPrin3Printed(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		l := newLisp()
		var atoms sexp.Builder
		for _, name := range rapid.SliceOf(rapid.StringOfN(rapid.SampledFrom([]rune(`Aa1.!,'%( "é`)), 1, 4, -1)).Draw(t,
			"names") {
			atoms.Add(&l.Heap, l.Intern(name))
		}
		l.SetVar("X", atoms.List())
		text := l.streams.Capture("OUT",
			func(*lib.File) { _, _ = l.run("(SETBRK '(! %') 1) (SETSEPR '(,) 1) (PRIN3 X)") })
		l.streams.SetInput(l.streams.Source("IN", text))
		if v, err := l.run("(EQUAL X (UREAD))"); v != l.T {
			t.Fatal(text, err)
		}
	})
}

func TestStreamsReadEveryEncoding(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, data := range map[string]string{
		"UTF8": "(É €) X", "MARKED": "\xef\xbb\xbf(É €) X", "WINDOWS": "(\xc9 \x80) X",
		"LITTLE": "\xff\xfe(\x00\xc9\x00 \x00\xac\x20)\x00 \x00X\x00",
		"BIG":    "\x00(\x00\xc9\x00 \x20\xac\x00)\x00 \x00X",
	} {
		must(t, os.WriteFile(name, []byte(data), 0o600))
		l := newLisp()
		l.expect(t, "(READFILE '"+name+")", "((É €) X)")
		l.expect(t, "(INFILE '"+name+") (READ) (SETQ P (SFPTR (INPUT))) (READ) (SFPTR (INPUT) P) (READ)", "X")
		must(t, l.streams.CloseAll())
	}
}
