package dialect_test

import (
	"errors"
	"strings"
	"testing"

	"lispx/interp"
	"lispx/interp/dialect"
	"lispx/interp/lib"
	"lispx/interp/sexp"
)

// A lisp is a machine with a dialect's library and none of the tools.
type lisp struct{ *interp.Machine }

func newLisp(t testing.TB, name string) lisp {
	t.Helper()
	d, ok := dialect.New(name)
	if !ok {
		t.Fatalf("there is no dialect %s", name)
	}
	m := interp.New(d.Dialect, nil)
	d.Install(m, lib.NewStreams(m))
	return lisp{m}
}

// each runs a test in every dialect.
func each(t *testing.T, test func(t *testing.T, l lisp)) {
	t.Helper()
	for _, name := range dialect.Names() {
		t.Run(name, func(t *testing.T) { test(t, newLisp(t, name)) })
	}
}

// read returns the expressions of a text, with its letters in the dialect's case.
func (l lisp) read(text string) (forms []sexp.Value, err error) {
	return sexp.ReadAll(&l.Heap, l.Dialect.Syntax, strings.Map(l.Dialect.FoldCase, text))
}

// eval evaluates forms, even where the top level takes pairs, and returns the last value.
func (l lisp) eval(text string) (v sexp.Value, err error) {
	forms, err := l.read(text)
	if err != nil {
		return v, err
	}
	err = l.Catch(interp.TopLevel, func() {
		for _, form := range forms {
			v = l.Eval(form)
		}
	})
	return v, err
}

// define gives a name a definition, as the tools do.
func (l lisp) define(t testing.TB, name, lambda string) {
	t.Helper()
	forms, err := l.read(name + " " + lambda)
	if err == nil {
		err = l.Catch(interp.TopLevel, func() { l.Dialect.SetDefinition(l.Machine, forms[0].Symbol(), forms[1]) })
	}
	if err != nil {
		t.Fatal(err)
	}
}

func isError(err error, n sexp.ErrorNumber) bool {
	e, ok := errors.AsType[*sexp.Error](err)
	return ok && e.Number == n
}

func TestAnUnknownNameIsNoDialect(t *testing.T) {
	if _, ok := dialect.New("scheme"); ok {
		t.Error("New knows scheme")
	}
}

func TestSavedDefinitionsComeBack(t *testing.T) {
	each(t, func(t *testing.T, l lisp) {
		l.define(t, "TWICE", "(LAMBDA (X) (CONS X (CONS X (QUOTE ()))))")
		var saved []string
		for _, v := range l.Dialect.FunctionInput(l.Machine,
			l.Intern(strings.Map(l.Dialect.FoldCase, "TWICE")).Symbol()) {
			saved = append(saved, l.Text(v, true))
		}

		fresh := newLisp(t, l.Dialect.Name)
		input, err := fresh.read(strings.Join(saved, " "))
		if err != nil || len(fresh.Dialect.Defines(fresh.Machine, input)) != 1 {
			t.Fatalf("%s is not seen as one definition: %v", saved, err)
		}
		err = fresh.Catch(interp.TopLevel, func() { fresh.Eval(fresh.InputForm(input)) })
		v, failure := fresh.eval("(TWICE (QUOTE A))")
		if got := fresh.Text(v, true); errors.Join(err, failure) != nil || !strings.EqualFold(got, "(A A)") {
			t.Errorf("after %s came %s, %v", saved, got, errors.Join(err, failure))
		}
	})
}
