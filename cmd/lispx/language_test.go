package main

import (
	"os"
	"slices"
	"strings"
	"testing"
)

func TestEveryFunctionOfTheManualIsDefined(t *testing.T) {
	text, err := os.ReadFile("../../testdata/functions.txt")
	if err != nil {
		t.Fatal(err)
	}
	for _, line := range notEmpty(t, "sections", slices.Collect(strings.Lines(string(text)))) {
		section, names, ok := strings.Cut(strings.TrimSpace(line), ": ")
		if !ok {
			continue
		}
		got := lispx(t, t.TempDir(), "(SUBSET '("+names+") '(LAMBDA (FN) (NULL (FNTYP FN))))\n")
		if got.stdout != "NIL\n" {
			t.Errorf("section %s lacks %s", section, got.stdout)
		}
		if section != "left out" {
			continue
		}
		for name := range strings.FieldsSeq(names) {
			if got := lispx(t, t.TempDir(), "("+name+")\n"); !strings.Contains(got.stdout, "PDP-10") {
				t.Errorf("%s does not say that it needs the PDP-10: %s", name, got.stdout)
			}
		}
	}
}
