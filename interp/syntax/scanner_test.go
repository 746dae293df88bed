package syntax_test

import (
	"strings"
	"testing"

	"lispx/interp"
	"lispx/interp/dialect"
	"lispx/interp/lib"
	"lispx/interp/syntax"
)

func tableOf(name string) syntax.Table {
	lisp, _ := dialect.New(name)
	m := interp.New(lisp.Dialect, nil)
	lisp.Install(m, lib.NewStreams(m))
	return m.Dialect.Syntax.Table()
}

// show gives each token's text, after a letter for any kind that the text does not tell.
func show(table syntax.Table, text string) string {
	letters := map[syntax.Kind]string{
		syntax.Mark: "m:", syntax.Comment: "c:", syntax.Filler: "f:", syntax.Stray: "x:", syntax.Single: "s:",
	}
	var all []string
	for t := range table.Tokens(text) {
		all = append(all, letters[t.Kind]+text[t.Start:t.End]+map[bool]string{true: "…"}[t.Unfinished])
	}
	return strings.Join(all, " ")
}

func TestTokens(t *testing.T) {
	for name, cases := range map[string]map[string]string{
		"interlisp": {
			"[A (B (C] D))":            "[ A ( B ( C ] ] ] D x:) x:)",
			"(A]":                      "( A ] x:]",
			`IT'S 'A ' B (') A% B "x%`: `IT'S m:' A ' B ( ' ) A% B "x%…`,
			"`(A ,B ,@C . ,D) ,E":      "m:` ( A m:, B m:,@ C . m:, D ) ,E",
			"`(,(F ,X) `,,Y)":          "m:` ( m:, ( F ,X ) m:` m:, m:, Y )",
			"(F ` (, X)) (` (A)) ` B":  "( F m:` ( m:, X ) ) ( ` ( A ) ) ` B",
			"(BQUOTE (A , B))":         "( BQUOTE ( A m:, B ) )",
			"#!/bin/lispx\n#!X":        "c:#!/bin/lispx #!X",
			"\x06\x01(\x06\x04F)":      "( F )",
		},
		"maclisp": {
			"(a, b) `(a,b ,@c)":   "( a f:, b ) m:` ( a m:, b m:,@ c )",
			"#'f #/( |a (b|c ' x": "m:#' f #/( |a (b|c m:' x",
			`"a""b" "/" ;c )`:     `"a""b" "/" c:;c )`,
			"|a b":                "|a b…",
		},
		"univac": {"[A (B <C] 1.5 A.B ?c": "[ A ( B < C ] ] ] 1.5 A s:. B c:?c"},
		"b6700":  {"(A+B -1 $/a )/)": "( A s:+ B -1 $/a )/ )"},
	} {
		table := tableOf(name)
		for text, want := range cases {
			if got := show(table, text); got != want {
				t.Errorf("%s, %q:\ngot  %s\nwant %s", name, text, got, want)
			}
		}
	}
}

func TestASemicolonStartsACommentUnlessItIsAnAtom(t *testing.T) {
	table := tableOf("interlisp")
	for text, isComment := range map[string]bool{
		"; at the top)":              true,
		"(F (G) ; after a list :-)":  true,
		"(F X ; the \"first (or so":  true,
		"(F\n ; on its own line)":    true,
		"(F X ; a smile :-)":         true,
		"(F X ;; 1) with two":        true,
		"'((A 1) ; FIRST\n (B 2))":   true,
		"(PROG NIL LP ; MAIN LOOP\n": true,

		`(* ; "Edited")`:               false,
		"(* (a ;; b\n))":               false,
		"(EQ C (QUOTE ;))":             false,
		"(EQ C '; )":                   false,
		"(SELECTQ C (; (F)\n))":        false,
		"(MEMB C (QUOTE (, ; :)))":     false,
		"(RPAQQ V (A B ; C D\n E))":    false,
		"(RPAQQ V (A B\n ; C))":        false,
		"(PRINTOUT T ; X)":             false,
		"(MEMB C '(; ;; ;;;))":         false,
		"(CHARCODE ;\n)":               false,
		"(LOAD FILE;1)":                false,
		"`((,COMMENTFLG ;; \"text\"))": false,
		"(; an edit command ; too\n)":  false,
	} {
		if got := show(table, text); strings.Contains(got, "c:") != isComment {
			t.Errorf("%q is cut into %s", text, got)
		}
	}
}

func TestComplete(t *testing.T) {
	table := tableOf("maclisp")
	for text, want := range map[string]bool{
		"": true, "(a)": true, "a))": true, "(a) ; (": true, "'a": true,
		"(a": false, `"a`: false, "(a ; )": false, "' ; c\n": false, "a/": false, "|a": false,
	} {
		if table.Complete(text) != want {
			t.Errorf("%q: not %v", text, want)
		}
	}
}
