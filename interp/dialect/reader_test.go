package dialect_test

import (
	"errors"
	"testing"

	"lispx/interp"
	"lispx/interp/dialect"
	"lispx/interp/sexp"
)

func addSeeds(add func(text string)) {
	for _, text := range []string{
		"(A [B . C] 'D \"e%\"\" 17Q -.5E3)", "(a/.b 10. 13^2 7_5 1.5e-3 \"x\"\"y\" ; note\n 'c)",
		"<A !( [B> ? note\n:LIST", "($/a b/ $$ (X) -12 3Q5 (() ()))", "(. . .) ']", "'/", "\x06\x01(A%", "1e999 +. -",
	} {
		add(text)
	}
}

// readAll fails the test on anything but forms, or an error that blames the text.
func (l lisp) readAll(t *testing.T, text string) (forms []sexp.Value) {
	t.Helper()
	var unreadable error
	failure := l.Catch(interp.TopLevel, func() { forms, unreadable = sexp.ReadAll(&l.Heap, l.Dialect.Syntax, text) })
	if _, ok := errors.AsType[*sexp.ReadError](unreadable); unreadable != nil && !ok ||
		isError(failure, sexp.ErrInternal) {
		t.Fatalf("%s, reading %q: %v", l.Dialect.Name, text, errors.Join(unreadable, failure))
	}
	return forms
}

// FuzzReaders gives each text to the reader of every dialect. What reads must print,
// as the tools print it for a file, so that it reads back the same.
func FuzzReaders(f *testing.F) {
	const textsPerMachine = 5000 // since a machine keeps every atom that it has read
	addSeeds(func(text string) { f.Add(text) })
	var lisps []lisp
	texts := 0
	f.Fuzz(func(t *testing.T, text string) {
		if texts++; texts%textsPerMachine == 1 {
			lisps = nil
			for _, name := range dialect.Names() {
				lisps = append(lisps, newLisp(t, name))
			}
		}
		for _, l := range lisps {
			for _, form := range l.readAll(t, text) {
				printed := l.Text(form, true)
				if again := l.readAll(t, printed); len(again) != 1 || !l.Equal(form, again[0]) {
					t.Fatalf("%s: a form of %q prints as %q, which reads as %v", l.Dialect.Name, text, printed, again)
				}
			}
		}
	})
}

// FuzzReadtable has MACLISP read and print with any syntax for one character.
func FuzzReadtable(f *testing.F) {
	addSeeds(func(text string) { f.Add(text, text[1], uint32(len(text))*0o1234567, byte('x')) })
	f.Fuzz(func(t *testing.T, text string, c byte, bits uint32, translation byte) {
		l := newLisp(t, "maclisp")
		err := l.Catch(interp.TopLevel, func() {
			l.Call(l.BuiltIn("setsyntax"), sexp.Int(int(c&0x7f)), sexp.Int(int64(bits)), sexp.Int(int(translation)))
			for _, form := range l.readAll(t, text) {
				l.Call(l.BuiltIn("readlist"), l.Call(l.BuiltIn("explode"), form))
			}
		})
		if isError(err, sexp.ErrInternal) {
			t.Fatal(err)
		}
	})
}
