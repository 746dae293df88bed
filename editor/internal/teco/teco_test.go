package teco_test

import (
	"flag"
	"os"
	"regexp"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lispx/editor/internal/teco"
	"lispx/interp"
	"lispx/interp/dialect"
	"lispx/interp/lib"
	"lispx/interp/sexp"
)

func TestMain(m *testing.M) {
	// The command line can still override both.
	_, _ = flag.Set("rapid.seed", "1974"), flag.Set("rapid.nofailfile", "true")
	os.Exit(m.Run())
}

const original = "(lambda (x) (cond ((null x) (quote (a . b))) (t (list (car x) nil 1))))"

// session runs (edit t) on the function f, and returns the definition that it
// leaves, and the last window.
func session(t *rapid.T, m *interp.Machine, commands string) (def, window string) {
	m.Terminal.OnWrite = func(style interp.Style, text string) {
		if strings.Contains(text, "lispx itself") {
			t.Fatalf("%s: %s", commands, text)
		}
		if style == interp.StyleOutput {
			window = text
		}
	}
	m.Terminal.SetPending("y f " + commands + " j 9999pw p q\n")
	if err := m.Catch(interp.TopLevel, func() { m.Call(m.BuiltIn("edit"), m.T) }); err != nil {
		t.Fatalf("%s: %v", commands, err)
	}
	return definition(m), window
}

func definition(m *interp.Machine) string {
	return m.Text(m.Prop(m.Intern("f"), m.Intern("expr")), true)
}

func TestTheFunctionIsWhatTheWindowShowsAndCanBeUndone(t *testing.T) {
	commands := strings.Split(
		"f,3f,b,2b,r,l,d,d,u,j,k,2k,i z $$,i (y (w)) 2 $$,iv $$,s x $$,(,),d(,d),(),( r ) (),d( d) ()", ",")
	rapid.Check(t, func(t *rapid.T) {
		lisp, _ := dialect.New("maclisp")
		m := interp.New(lisp.Dialect, nil)
		teco.Install(m)
		lisp.Install(m, lib.NewStreams(m))
		forms, _ := sexp.ReadAll(&m.Heap, m.Dialect.Syntax, original)
		m.PutProp(m.Intern("f").Symbol(), m.Intern("expr"), forms[0])

		mark, typed := m.Mark(), strings.Join(rapid.SliceOfN(rapid.SampledFrom(commands), 5, 30).Draw(t, "commands"),
			" ")
		def, window := session(t, m, "d 2r d "+typed)
		inForce := strings.NewReplacer("$$", "", "%i(", "", "%i)", "", "%d", "").Replace(window)
		// a list of no elements is its tail
		inForce = regexp.MustCompile(`\(\s*\. b\)`).ReplaceAllString(inForce, " b ")
		if shown, err := sexp.ReadAll(&m.Heap, m.Dialect.Syntax, inForce); err != nil ||
			len(shown) == 1 && m.Text(shown[0], true) != def {
			t.Errorf("the window is %s and the function %s", window, def)
		}
		if m.Rollback(mark); definition(m) != original {
			t.Errorf("undoing leaves %s", definition(m))
		}
	})
}
