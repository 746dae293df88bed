//go:build unix

package main

import (
	"regexp"
	"strings"
	"syscall"
	"testing"
)

// A matcher of patterns, as it would be written on paper.
const matcherFunctions = `(VAR? (LAMBDA (X) (AND (LITATOM X) (EQ (NTHCHAR X 1) '?))))
(LOOKUP (LAMBDA (X ENV) (for B in ENV thereis (EQ X (fetch NAME of B)))))
(EXTEND (LAMBDA (X Y ENV) (CONS (create BINDING NAME _ X VALUE _ Y) ENV)))
(WALK (LAMBDA (X ENV) (PROG (B) LP (COND ((SETQ B (LOOKUP X ENV)) (SETQ X (fetch VALUE of B)) (GO LP))) (RETURN X))))
(FAILED? (LAMBDA (ENV) (* NIL is a success that binds nothing) (EQ ENV 'FAIL)))
(UNIFY (LAMBDA (X Y ENV) (COND ((FAILED? ENV) ENV) (T (UNIFY1 (WALK X ENV) (WALK Y ENV) ENV)))))
(UNIFY1 (LAMBDA (X Y E) (COND ((EQUAL X Y) E) ((VAR? X) (EXTEND X Y E)) ((VAR? Y) (EXTEND Y X E)) (T (PARTS X Y E)))))
(PARTS (LAMBDA (X Y ENV) (COND ((BOTH LISTP X Y) (UNIFY (CDR X) (CDR Y) (UNIFY (CAR X) (CAR Y) ENV))) (T 'FAIL))))
(FILL (LAMBDA (X ENV) (SETQ X (WALK X ENV)) (COND ((LISTP X) (CONS (FILL (CAR X) ENV) (FILL (CDR X) ENV))) (T X))))
(MATCH (LAMBDA (X Y) (PRIN1 "match (1): ") (PRINT (FILL X (UNIFY X Y NIL)))))`

// keysFor returns what is typed for a text at the caret: no blank beside a parenthesis, and no
// closing parenthesis or quote at the end.
func keysFor(code string) string {
	spare := regexp.MustCompile(`("[^"]*")| ?([()]) ?`)
	return strings.TrimRight(spare.ReplaceAllString(code, "$1$2"), `)"`)
}

func TestAProgramIsWrittenInThePane(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	term := openScreen(t, folder, 100, 30, "match.lisp")
	term.waitFor("edit the code")
	term.press(keyEsc, "a", ";; Patterns have variables, such as ?X.", keyEnter, "(RECORD BINDING(NAME . VALUE))",
		"(DEFMACRO BOTH(TEST X Y)`(AND(,TEST ,X)(,TEST ,Y", keyEsc)
	for function := range strings.SplitSeq(matcherFunctions, "\n") {
		name, rest, _ := strings.Cut(function[1:], " (LAMBDA ")
		typed := name + keysFor(rest)
		term.press(ctrl('n'), typed, keyEsc)
		term.waitFor("match.lisp › " + name + " ")
		if keys, most := 1+len(typed)+1, len(function)-strings.Count(function, ")"); keys > most {
			t.Errorf("%s took %d keys, and has %d characters that are no closing parentheses", name, keys, most)
		}
	}
	term.press(ctrl('s'))
	term.waitFor("Saved.")
	saved := getFile(t, folder, "match.lisp")
	got := lispx(t, folder, "", "run", "match.lisp", "-e", "(MATCH '(F ?X (G ?Y) ?X) '(F A (G ?X) ?Z))")
	if !strings.HasPrefix(got.stdout, "match (1): (F A (G A) A)") ||
		!strings.Contains(saved, ";; Patterns have variables") ||
		!strings.Contains(saved, "(* NIL is a success") {
		t.Errorf("%v from\n%s", got, saved)
	}
}

func TestTypingSurvivesASaveAndAKill(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	term := openScreen(t, folder, 100, 30, "new.lisp")
	term.waitFor("edit the code")
	term.press(keyEsc, ctrl('n'), "TWICE X)(LIST X", ctrl('s'))
	term.waitFor("Saved.", "typing")
	term.press(" X 'UNSAVED")
	term.waitKept(folder, "UNSAVED")
	term.end(syscall.SIGKILL)

	term = openScreen(t, folder, 100, 30, "new.lisp")
	term.waitFor("Restore it?")
	term.press("y")
	term.waitFor("is kept: it comes back")
	term.press(keyEsc, "J", keyEnter)
	term.waitFor("'UNSAVED")
	term.press("-NO-MORE", keyEsc, keyEsc)
	term.enter("(TWICE 1)")
	term.waitFor("(1 1 UNSAVED-NO-MORE)")
}
