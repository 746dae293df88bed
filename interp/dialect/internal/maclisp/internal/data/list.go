package data

import (
	"hash/fnv"
	"math"
	"slices"
	"strings"

	"lispx/interp"
	"lispx/interp/dialect/internal/kit"
	"lispx/interp/dialect/internal/maclisp/internal/lisp"
	"lispx/interp/internal/need"
	"lispx/interp/sexp"
)

func listTable() []interp.Primitive {
	table := kit.Compositions(4, partOfAtom)
	for i := range table {
		table[i].Name = strings.ToLower(table[i].Name)
	}
	return append(table, []interp.Primitive{
		{Name: "atom", Args: "X", Op: interp.OpAtom, Help: "Whether X is anything but a cons.",
			Fn: kit.Predicate(func(v sexp.Value) bool { return !v.IsCell() })},
		{Name: "typep", Args: "X", Help: "The type of X: fixnum, flonum, bignum, list, symbol, string or random.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value { return m.Intern(typeName(a[0])) }},
		{Name: "equal", Args: "X Y", Op: interp.OpEqual,
			Help: "Whether X and Y have the same structure and atoms; a flonum never equals a fixnum.",
			Fn:   func(m *interp.Machine, a []sexp.Value) sexp.Value { return m.Bool(equal(m, a[0], a[1])) }},
		{Name: "ncons", Args: "X", Help: "A list of X.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value { return m.List(a[0]) }},
		{Name: "xcons", Args: "X Y", Help: "A cons of Y and X.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value { return m.Cons(a[1], a[0]) }},
		{Name: "rplaca", Args: "X Y", Op: interp.OpRplaca, Help: "Makes Y the car of X; X.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				m.SetCar(need.Cell(a[0]), a[1])
				return a[0]
			}},
		{Name: "append", Args: "LIST...", Fn: appendLists, Help: "The lists joined; all but the last are copied."},
		{Name: "member", Args: "X LIST", Fn: member(equal),
			Help: "The tail of LIST that starts with something equal to X, or nil."},
		{Name: "memq", Args: "X LIST", Fn: member(eq), Help: "The tail of LIST that starts with X itself, or nil."},
		{Name: "assoc", Args: "KEY PAIRS", Fn: assoc(equal),
			Help: "The first of PAIRS whose car is equal to KEY, or nil."},
		{Name: "assq", Args: "KEY PAIRS", Fn: assoc(eq), Help: "The first of PAIRS whose car is KEY itself, or nil."},
		{Name: "sassoc", Args: "KEY PAIRS FN", Template: "EVAL EVAL .. FUNCTION", Fn: assoc(equal),
			Help: "As assoc, but the value of calling FN if there is no such pair."},
		{Name: "sassq", Args: "KEY PAIRS FN", Template: "EVAL EVAL .. FUNCTION", Fn: assoc(eq),
			Help: "As assq, but the value of calling FN if there is no such pair."},
		{Name: "delete", Args: "X LIST [COUNT]", Unpadded: true, Fn: deleter(equal),
			Help: "Splices the elements equal to X out of LIST, or the first COUNT of them."},
		{Name: "delq", Args: "X LIST [COUNT]", Unpadded: true, Fn: deleter(eq),
			Help: "Splices X itself out of LIST, or its first COUNT occurrences."},
		{Name: "subst", Args: "NEW OLD X", Help: "A copy of X with NEW wherever OLD itself was.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value { return subst(m, a[0], a[1], a[2], 0) }},
		{Name: "sublis", Args: "PAIRS X", Help: "X with each atom that is a car in PAIRS replaced by that pair's cdr.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value { return sublis(m, lisp.List(a[0]), a[1], 0) }},
		{Name: "sxhash", Args: "X", Help: "A fixnum that is the same for all that are equal to X.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value { return lisp.Word(sxhash(m, a[0], 0)) }},
	}...)
}

func partOfAtom(_ *interp.Machine, x sexp.Value, car bool) sexp.Value {
	switch {
	case x.IsNil():
		return x
	case x.Symbol() != nil && !car:
		return x.Symbol().Plist()
	}
	return lisp.WrongType(x, "a list")
}

func typeName(v sexp.Value) string {
	switch {
	case v.IsCell():
		return "list"
	case v.IsLitAtom():
		return "symbol"
	case lisp.IsFixnum(v):
		return "fixnum"
	case v.IsInteger():
		return "bignum"
	case v.IsNumber():
		return "flonum"
	case v.Str() != nil:
		return "string"
	}
	return "random"
}

// A sameness is eq or equal.
type sameness func(m *interp.Machine, x, y sexp.Value) bool

func eq(_ *interp.Machine, x, y sexp.Value) bool { return x == y }

func equal(m *interp.Machine, x, y sexp.Value) bool { return equalAt(m, x, y, 0) }

func equalAt(m *interp.Machine, x, y sexp.Value, depth int) bool {
	var ring sexp.Ring
	for ; x != y && x.IsCell() && y.IsCell(); x, y = x.Cdr(), y.Cdr() {
		m.Step(&ring, x.Cell())
		if m.Descend(depth); !equalAt(m, x.Car(), y.Car(), depth+1) {
			return false
		}
	}
	return x == y || x.Kind() == y.Kind() && m.Equal(x, y)
}

func appendLists(m *interp.Machine, a []sexp.Value) sexp.Value {
	if len(a) == 0 {
		return sexp.Nil()
	}
	var b sexp.Builder
	for _, v := range a[:len(a)-1] {
		for c := range m.Cells(lisp.List(v)) {
			b.Add(&m.Heap, c.Car())
		}
	}
	return b.End(&m.Heap, a[len(a)-1])
}

func member(same sameness) kit.Fn {
	return func(m *interp.Machine, a []sexp.Value) sexp.Value {
		for c := range m.Cells(lisp.List(a[1])) {
			if same(m, a[0], c.Car()) {
				return c.Value()
			}
		}
		return sexp.Nil()
	}
}

func assoc(same sameness) kit.Fn {
	return func(m *interp.Machine, a []sexp.Value) sexp.Value {
		for c := range m.Cells(lisp.List(a[1])) {
			if pair := c.Car(); pair.IsCell() && same(m, a[0], pair.Car()) {
				return pair
			}
		}
		if len(a) == 3 {
			return m.Call(a[2])
		}
		return sexp.Nil()
	}
}

func deleter(same sameness) kit.Fn {
	return func(m *interp.Machine, a []sexp.Value) sexp.Value {
		count, result := int64(math.MaxInt64), lisp.List(a[1])
		if len(a) == 3 {
			count = lisp.Fixnum(a[2])
		}
		var kept *sexp.Cell
		for c := range m.Cells(a[1]) {
			switch {
			case count <= 0:
				return result
			case !same(m, a[0], c.Car()):
				kept = c
				continue
			case kept == nil:
				result = c.Cdr()
			default:
				m.SetCdr(kept, c.Cdr())
			}
			count--
		}
		return result
	}
}

func subst(m *interp.Machine, replacement, old, x sexp.Value, depth int) sexp.Value {
	m.Descend(depth)
	var b sexp.Builder
	var ring sexp.Ring
	for ; x != old && x.IsCell(); x = x.Cdr() {
		m.Step(&ring, x.Cell())
		b.Add(&m.Heap, subst(m, replacement, old, x.Car(), depth+1))
	}
	if x == old {
		x = replacement
	}
	return b.End(&m.Heap, x)
}

// sublis shares whatever it does not change.
func sublis(m *interp.Machine, pairs, x sexp.Value, depth int) sexp.Value {
	if !x.IsCell() {
		if pair := m.Assoc(x, pairs); pair.IsCell() {
			return pair.Cdr()
		}
		return x
	}
	m.Descend(depth)
	cells := slices.Collect(m.Cells(x))
	tail := sublis(m, pairs, cells[len(cells)-1].Cdr(), depth)
	for _, c := range slices.Backward(cells) {
		if car := sublis(m, pairs, c.Car(), depth+1); car != c.Car() || tail != c.Cdr() {
			tail = m.Cons(car, tail)
		} else {
			tail = c.Value()
		}
	}
	return tail
}

func sxhash(m *interp.Machine, x sexp.Value, depth int) (hash int64) {
	switch {
	case lisp.IsFixnum(x):
		return lisp.Fixnum(x)
	case typeName(x) == "random":
		return 0
	case !x.IsCell():
		h := fnv.New32a()
		_, _ = h.Write([]byte(plainText(x))) // a hash takes any bytes
		return int64(h.Sum32())
	}
	m.Descend(depth)
	for c := range m.Cells(x) {
		hash, x = 31*hash+sxhash(m, c.Car(), depth+1), c.Cdr()
	}
	return 31*hash + sxhash(m, x, depth)
}

// plainText spells an atom in a way that no variable affects.
func plainText(v sexp.Value) string {
	if v.IsNumber() {
		return v.String()
	}
	return lisp.Pname(v)
}
