package data

import (
	"lispx/interp"
	"lispx/interp/dialect/internal/maclisp/internal/lisp"
	"lispx/interp/internal/need"
	"lispx/interp/sexp"
)

// An obarray holds one hash array. Its keys are the heap's own symbols, which
// stand for their names. It links each to the symbol of that name, or to 0 once
// that has been removed. In the first obarray a name without a link means the
// heap's symbol, so that is where the tools' symbols are.

func (d *Data) obarrayTable() []interp.Primitive {
	return []interp.Primitive{
		{Name: "intern", Args: "SYMBOL", Help: "The symbol that reading the name of SYMBOL would give.",
			Fn: func(_ *interp.Machine, a []sexp.Value) sexp.Value { return d.Intern(lisp.Pname(a[0])) }},
		{Name: "remob", Args: "SYMBOL", Fn: d.remob,
			Help: "Takes SYMBOL off the obarray, so that its name reads as a new symbol."},
		{Name: "makoblist", Args: "NAME", Fn: d.makoblist,
			Help: "Gives NAME a copy of the obarray as its array property; for nil, lists the symbols."},
	}
}

func (d *Data) newObarray() sexp.Value {
	return d.M.NewArray(1, d.M.NewHashArray(0), d.M.Intern("obarray"))
}

// firstObarray is marked by a link from 0, so that its copy in an image is known too.
func (d *Data) firstObarray() sexp.Value {
	v := d.newObarray()
	d.M.SetLink(v.Array().At(0).HashArray(), sexp.Int(0), d.M.T)
	return v
}

// links returns the links of the current obarray, and whether it is the first.
func (d *Data) links() (links *sexp.HashArray, isFirst bool) {
	v := d.M.Var("obarray")
	if v.Array() == nil || !v.Array().Tag().Is("obarray") {
		v = d.Obarray
	}
	links = v.Array().At(0).HashArray()
	return links, !links.Get(sexp.Int(0)).IsNil()
}

// lookup returns the symbol that the current obarray has for a key, if any.
func (d *Data) lookup(key sexp.Value) (sexp.Value, bool) {
	links, isFirst := d.links()
	if v := links.Get(key); !v.IsNil() {
		return v, v.Symbol() != nil
	}
	return key, isFirst || key.IsNil()
}

// Intern returns the symbol that the current obarray has for a name, and makes one if need be.
func (d *Data) Intern(name string) sexp.Value {
	key := d.M.Intern(name)
	v, ok := d.lookup(key)
	if !ok {
		links, _ := d.links()
		v = d.M.NewSymbol(name).Atom()
		d.M.SetLink(links, key, v)
	}
	return v
}

func (d *Data) remob(m *interp.Machine, a []sexp.Value) sexp.Value {
	key := m.Intern(need.Symbol(a[0]).Name())
	if v, _ := d.lookup(key); v == a[0] {
		links, _ := d.links()
		m.SetLink(links, key, sexp.Int(0))
	}
	return sexp.Nil()
}

func (d *Data) makoblist(m *interp.Machine, a []sexp.Value) sexp.Value {
	copied := d.newObarray()
	var all sexp.Builder
	for key := range m.Symbols() {
		m.Poll()
		if v, ok := d.lookup(key.Atom()); ok {
			all.Add(&m.Heap, v)
			m.SetLink(copied.Array().At(0).HashArray(), key.Atom(), v)
		}
	}
	if a[0].IsNil() {
		return m.List(all.List())
	}
	lisp.PutFunction(m, need.Symbol(a[0]), m.Intern("array"), copied)
	return a[0]
}

// Character returns the character object for c. That of code 0 has an empty name.
func (d *Data) Character(c rune) sexp.Value {
	if c == 0 {
		return d.M.Intern("")
	}
	return d.Intern(string(c))
}
