package main

import (
	"fmt"
	"os"
	"strings"
	"testing"
)

func TestTheSmallDialectsHaveTheirManualsIndexes(t *testing.T) {
	// How each dialect is asked for a function, for a variable's value, and to make a call.
	for dialect, ask := range map[string]map[string]string{
		"univac": {"function": "(IFTYPE %s 7)", "variable": "%s", "left out": "(%s)"},
		"b6700":  {"function": "EVAL ((NULL (GETD (QUOTE %s))))", "variable": "EVAL (%s)", "left out": "%s ()"},
		"mblisp": {"function": "(NULL (CADR (QUOTE %s)))", "variable": "%s", "left out": "(%s)"},
	} {
		text, err := os.ReadFile("../../testdata/functions-" + dialect + ".txt")
		if err != nil {
			t.Fatal(err)
		}
		var typed, kinds []string
		for line := range strings.Lines(string(text)) {
			if kind, names, ok := strings.Cut(line, ": "); ok {
				for name := range strings.FieldsSeq(names) {
					typed, kinds = append(typed, fmt.Sprintf(ask[kind], name)), append(kinds, kind)
				}
			}
		}
		got := strings.Split(lispx(t, t.TempDir(), strings.Join(typed, "\n"), "--dialect", dialect).stdout, "\n")
		if len(got) != len(typed)+1 {
			t.Fatalf("%s gave %d answers to %d questions:\n%s", dialect, len(got)-1, len(typed),
				strings.Join(got, "\n"))
		}
		for i, kind := range notEmpty(t, "names", kinds) {
			if !map[string]bool{
				"function": got[i] == "NIL" || got[i] == "F",
				"variable": len([]rune(got[i])) == 1 || got[i] == "NIL",
				"left out": strings.Contains(got[i], "is left out"),
			}[kind] {
				t.Errorf("%s: %s gives %s", dialect, typed[i], got[i])
			}
		}
	}
}
