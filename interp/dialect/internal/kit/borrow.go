package kit

import (
	"strings"

	"lispx/interp"
	"lispx/interp/lib"
	"lispx/interp/sexp"
)

// A Library holds INTERLISP's entries by name, its control forms too.
type Library map[string]interp.Primitive

// Interlisp returns the entries that can be borrowed.
func Interlisp(streams *lib.Streams) Library {
	l := Library{}
	for _, p := range append(interp.Interlisp().Control, lib.Primitives(streams)...) {
		l[p.Name] = p
	}
	return l
}

// Borrow returns the entries for a list of words. Each word is a name, in either
// case, or new=OLD for an entry that goes by another name. An unknown name is a
// mistake in a dialect's table, so it panics.
func (l Library) Borrow(words string) []interp.Primitive {
	var table []interp.Primitive
	for word := range strings.FieldsSeq(words) {
		name, original := word, word
		if i := strings.LastIndexByte(word, '='); i > 0 {
			name, original = word[:i], word[i+1:]
		}
		p, ok := l[strings.ToUpper(original)]
		if !ok {
			panic("INTERLISP has no function " + original)
		}
		p.Name = name
		table = append(table, p)
	}
	return table
}

// Narrowed returns a borrowed entry that takes only the given arguments. The code
// gets NIL for the later ones that INTERLISP has.
func Narrowed(p interp.Primitive, args, help string) interp.Primitive {
	if usual, count := p.Fn, len(strings.Fields(p.Args)); p.Spread() {
		p.Fn = func(m *interp.Machine, a []sexp.Value) sexp.Value {
			padded := make([]sexp.Value, count)
			copy(padded, a)
			return usual(m, padded)
		}
	}
	p.Args, p.Help = args, help
	return p
}

// Checked returns borrowed entries whose first argument must pass a check, where
// INTERLISP takes anything.
func Checked(check func(sexp.Value) sexp.Value, table ...interp.Primitive) []interp.Primitive {
	for i, p := range table {
		table[i].Fn = func(m *interp.Machine, a []sexp.Value) sexp.Value {
			check(a[0])
			return p.Fn(m, a)
		}
	}
	return table
}

// CondNamed returns COND to head the rewriting of another conditional, with that
// one's name for backtraces.
func (l Library) CondNamed(name string) sexp.Value {
	p := l["COND"]
	p.Name = name
	return Hidden(p)
}
