package main

import (
	"os"
	"strings"
	"testing"
)

func TestMaclispHasItsManualsIndex(t *testing.T) {
	text, err := os.ReadFile("../../testdata/functions-maclisp.txt")
	if err != nil {
		t.Fatal(err)
	}
	var typed, want []string
	for line := range strings.Lines(string(text)) {
		kind, names, _ := strings.Cut(line, ": ")
		for name := range strings.FieldsSeq(names) {
			switch kind {
			case "left out":
				typed, want = append(typed, "("+name+")"), append(want, ";"+name+" is left out")
			case "variable":
				typed, want = append(typed, "(definedp '"+name+")"), append(want, "t")
			default:
				typed, want = append(typed, "(sysp '"+name+")"), append(want, kind)
			}
		}
	}
	got := strings.Split(lispx(t, t.TempDir(), strings.Join(typed, "\n"), "--dialect", "maclisp").stdout, "\n")
	if len(got) != len(want)+1 || len(want) < 300 {
		t.Fatalf("%d answers to %d questions:\n%s", len(got)-1, len(want), strings.Join(got, "\n"))
	}
	for i := range want {
		if !strings.HasPrefix(got[i], want[i]) {
			t.Errorf("%s gives %s, want %s", typed[i], got[i], want[i])
		}
	}
}
