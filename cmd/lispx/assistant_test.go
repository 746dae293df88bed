package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestGreetingReplacesTheLastOne(t *testing.T) {
	t.Parallel()
	home := t.TempDir()
	folder := filepath.Join(home, ".config", "lispx")
	if err := os.MkdirAll(folder, 0o777); err != nil {
		t.Fatal(err)
	}
	for name, text := range map[string]string{
		"init.lisp": "(setq colour 'red)\n(CAR NOWHERE)\n(CHANGESLICE 50)\n",
		"ada.lisp":  "(SETQ FIRSTNAME 'ADA)\n",
	} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	const state = "(LIST (EVALV 'COLOUR) (CADDR LISPXHISTORY) (OR (EQ USERNAME (USERNAME NIL T)) USERNAME))\n"
	got := words(lispx(t, home, state+"GREET()\n"+state+"GREET(ADA)\n"+state+"UNDO\n"+state).stdout)
	want := "(NOBIND 1000000 T) U.B.A. NOWHERE " + filepath.Join(folder, "init.lisp") +
		":2:1: this form failed T (RED 50 T) " +
		"HELLO, ADA. T (NOBIND 1000000 ADA) GREET UNDONE. (RED 50 T) "
	if got != want {
		t.Errorf("printed %q, want %q", got, want)
	}
}

func TestRunOnlySuggestsRepairs(t *testing.T) {
	t.Parallel()
	got := lispx(t, t.TempDir(), "Y\n", "run", "-e", "(DEFINEQ (PAIR (X) (CONSS X X)))", "-e", "(PAIR 1)")
	if got.status != 1 || got.stdout != "(PAIR)\n" || !strings.Contains(got.stderr, "did you mean CONS?") {
		t.Errorf("got %+v", got)
	}
}
