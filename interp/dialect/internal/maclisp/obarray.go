package maclisp

import (
	"lispx/interp"
	"lispx/interp/internal/need"
	"lispx/interp/sexp"
)

// An obarray holds one hash array. Its keys are the heap's own symbols, which
// stand for their names. It links each to the symbol of that name, or to 0 once
// that has been removed. In the first obarray a name without a link means the
// heap's symbol, so that is where the tools' symbols are.

func (l *lisp) obarrayTable() []interp.Primitive {
	return []interp.Primitive{
		{Name: "intern", Args: "SYMBOL", Help: "The symbol that reading the name of SYMBOL would give.",
			Fn: func(_ *interp.Machine, a []sexp.Value) sexp.Value { return l.intern(pname(a[0])) }},
		{Name: "remob", Args: "SYMBOL", Fn: l.remob, Help: "Takes SYMBOL off the obarray, so that its name reads as a new symbol."},
		{Name: "makoblist", Args: "NAME", Fn: l.makoblist, Help: "Gives NAME a copy of the obarray as its array property; for nil, lists the symbols."},
	}
}

func (l *lisp) newObarray() sexp.Value {
	return l.m.NewArray(1, l.m.NewHashArray(0), l.m.Intern("obarray"))
}

// firstObarray is marked by a link from 0, so that its copy in an image is known too.
func (l *lisp) firstObarray() sexp.Value {
	v := l.newObarray()
	l.m.SetLink(v.Array().At(0).HashArray(), sexp.Int(0), l.m.T)
	return v
}

// links returns the links of the current obarray, and whether it is the first.
func (l *lisp) links() (links *sexp.HashArray, isFirst bool) {
	v := l.m.Var("obarray")
	if v.Array() == nil || !v.Array().Tag().Is("obarray") {
		v = l.obarray
	}
	links = v.Array().At(0).HashArray()
	return links, !links.Get(sexp.Int(0)).IsNil()
}

// lookup returns the symbol that the current obarray has for a key, if any.
func (l *lisp) lookup(key sexp.Value) (sexp.Value, bool) {
	links, isFirst := l.links()
	if v := links.Get(key); !v.IsNil() {
		return v, v.Symbol() != nil
	}
	return key, isFirst || key.IsNil()
}

func (l *lisp) intern(name string) sexp.Value {
	key := l.m.Intern(name)
	v, ok := l.lookup(key)
	if !ok {
		links, _ := l.links()
		v = l.m.NewSymbol(name).Atom()
		l.m.SetLink(links, key, v)
	}
	return v
}

func (l *lisp) remob(m *interp.Machine, a []sexp.Value) sexp.Value {
	key := m.Intern(need.Symbol(a[0]).Name())
	if v, _ := l.lookup(key); v == a[0] {
		links, _ := l.links()
		m.SetLink(links, key, sexp.Int(0))
	}
	return sexp.Nil()
}

func (l *lisp) makoblist(m *interp.Machine, a []sexp.Value) sexp.Value {
	copied := l.newObarray()
	var all sexp.Builder
	for key := range m.Symbols() {
		m.Poll()
		if v, ok := l.lookup(key.Atom()); ok {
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
