package maclisp

import (
	"lispx/interp"
	"lispx/interp/internal/need"
	"lispx/interp/sexp"
)

// symbols has the obarrays and the property lists.
type symbols struct {
	*env
	obarray sexp.Value // the first one
}

// An obarray holds one hash array. Its keys are the heap's own symbols, which
// stand for their names. It links each to the symbol of that name, or to 0 once
// that has been removed. In the first obarray a name without a link means the
// heap's symbol, so that is where the tools' symbols are.

func (sym *symbols) obarrayTable() []interp.Primitive {
	return []interp.Primitive{
		{Name: "intern", Args: "SYMBOL", Help: "The symbol that reading the name of SYMBOL would give.",
			Fn: func(_ *interp.Machine, a []sexp.Value) sexp.Value { return sym.intern(pname(a[0])) }},
		{Name: "remob", Args: "SYMBOL", Fn: sym.remob,
			Help: "Takes SYMBOL off the obarray, so that its name reads as a new symbol."},
		{Name: "makoblist", Args: "NAME", Fn: sym.makoblist,
			Help: "Gives NAME a copy of the obarray as its array property; for nil, lists the symbols."},
	}
}

func (sym *symbols) newObarray() sexp.Value {
	return sym.m.NewArray(1, sym.m.NewHashArray(0), sym.m.Intern("obarray"))
}

// firstObarray is marked by a link from 0, so that its copy in an image is known too.
func (sym *symbols) firstObarray() sexp.Value {
	v := sym.newObarray()
	sym.m.SetLink(v.Array().At(0).HashArray(), sexp.Int(0), sym.m.T)
	return v
}

// links returns the links of the current obarray, and whether it is the first.
func (sym *symbols) links() (links *sexp.HashArray, isFirst bool) {
	v := sym.m.Var("obarray")
	if v.Array() == nil || !v.Array().Tag().Is("obarray") {
		v = sym.obarray
	}
	links = v.Array().At(0).HashArray()
	return links, !links.Get(sexp.Int(0)).IsNil()
}

// lookup returns the symbol that the current obarray has for a key, if any.
func (sym *symbols) lookup(key sexp.Value) (sexp.Value, bool) {
	links, isFirst := sym.links()
	if v := links.Get(key); !v.IsNil() {
		return v, v.Symbol() != nil
	}
	return key, isFirst || key.IsNil()
}

func (sym *symbols) intern(name string) sexp.Value {
	key := sym.m.Intern(name)
	v, ok := sym.lookup(key)
	if !ok {
		links, _ := sym.links()
		v = sym.m.NewSymbol(name).Atom()
		sym.m.SetLink(links, key, v)
	}
	return v
}

func (sym *symbols) remob(m *interp.Machine, a []sexp.Value) sexp.Value {
	key := m.Intern(need.Symbol(a[0]).Name())
	if v, _ := sym.lookup(key); v == a[0] {
		links, _ := sym.links()
		m.SetLink(links, key, sexp.Int(0))
	}
	return sexp.Nil()
}

func (sym *symbols) makoblist(m *interp.Machine, a []sexp.Value) sexp.Value {
	copied := sym.newObarray()
	var all sexp.Builder
	for key := range m.Symbols() {
		m.Poll()
		if v, ok := sym.lookup(key.Atom()); ok {
			all.Add(&m.Heap, v)
			m.SetLink(copied.Array().At(0).HashArray(), key.Atom(), v)
		}
	}
	if a[0].IsNil() {
		return m.List(all.List())
	}
	putFunction(m, need.Symbol(a[0]), m.Intern("array"), copied)
	return a[0]
}

// character returns the character object for c. That of code 0 has an empty name.
func (sym *symbols) character(c rune) sexp.Value {
	if c == 0 {
		return sym.m.Intern("")
	}
	return sym.intern(string(c))
}
