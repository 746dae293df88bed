package univac

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"lispx/interp"
	"lispx/interp/dialect/internal/kit"
	"lispx/interp/internal/arith"
	"lispx/interp/internal/need"
	"lispx/interp/sexp"
)

func (u *system) lists() []interp.Primitive {
	replace := func(name, help string, op interp.Op, field sexp.Field) interp.Primitive {
		return interp.Primitive{Name: name, Args: "X Y", Op: op, Help: help,
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				m.Store(sexp.Place{Owner: need.Cell(a[0]).Value(), Field: field}, a[1])
				return a[0]
			}}
	}
	borrowed := kit.Checked(func(v sexp.Value) sexp.Value { return list(u.m, v) },
		u.library["LENGTH"], u.library["REVERSE"],
		kit.Narrowed(u.library["APPEND"], "X Y", "A list of the elements of X, followed by the list Y."),
		kit.Narrowed(u.library["NCONC"], "X Y", "APPEND, by changing the last cell of X."))
	borrowed[0].Help = "The number of elements in LIST."
	return append(borrowed, []interp.Primitive{
		{Name: "*CAR", Args: "X", Fn: u.library["CAR"].Fn, Help: "CAR, but of an atomic symbol its constant value."},
		{Name: "*CDR", Args: "X", Help: "CDR, but of an atomic symbol its property list.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				if a[0].IsLitAtom() {
					return entries(m, a[0])
				}
				return a[0].Cdr()
			}},
		replace("RPLACA", "Makes Y the car of X; X.", interp.OpRplaca, sexp.FieldCar),
		replace("RPLACD", "Makes Y the cdr of X; X.", interp.OpRplacd, sexp.FieldCdr),
		mapping("MAP", "Applies FN to each tail of LIST; NIL.", true, false),
		mapping("MAPCAR", "Applies FN to each element of LIST; NIL.", false, false),
		mapping("ONTO", "The list of what FN makes of each tail of LIST.", true, true),
		mapping("MAPLIST", "The same as ONTO.", true, true),
		mapping("INTO", "The list of what FN makes of each element of LIST.", false, true),
		folding("INDEX", "Combines the elements of LIST and then END with FN, from the right.", false),
		folding("ONDEX", "Combines the tails of LIST and then END with FN, from the right.", true),
		{Name: "EQUAL", Args: "X Y", Op: interp.OpEqual,
			Help: "T if X and Y have the same structure, with numbers that are equal or close.",
			Fn:   func(m *interp.Machine, a []sexp.Value) sexp.Value { return m.Bool(equal(m, a[0], a[1], 0)) }},
		{Name: "MEMBER", Args: "X LIST", Help: "T if X is EQUAL to an element of LIST.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				return m.Bool(slices.ContainsFunc(m.Elements(list(m, a[1])),
					func(v sexp.Value) bool { return equal(m, a[0], v, 0) }))
			}},
		{Name: "SUBST", Args: "NEW OLD X",
			Help: "X with NEW for each part EQUAL to OLD. What does not change is shared.",
			Fn:   func(m *interp.Machine, a []sexp.Value) sexp.Value { return subst(m, a[0], a[1], a[2], 0) }},
		{Name: "GENSYM", Reach: interp.Outside, Args: "[NAME]", Fn: u.gensym,
			Help: "A new atomic symbol, which prints as NAME, a colon and a count."},
		{Name: "OBLIST", Args: "[FN]", Template: "FUNCTION .. EVAL", Fn: oblist,
			Help: "Applies FN to every atomic symbol, or prints them."},
		{Name: "AMB", Reach: interp.Outside, Args: "X Y", Help: "X or Y, at random.",
			Fn: func(_ *interp.Machine, a []sexp.Value) sexp.Value { return a[rand.IntN(2)] }},
		{Name: "IFTYPE", Args: "X N",
			Help: "T if X is of type N: 0 composite, 1 integer, 2 octal, 3 real, 4 built-in, 6 function, 7 symbol.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				return m.Bool(typeOf(a[0]) == arith.Int(number(a[1])))
			}},
	}...)
}

// list returns v, which must be a list. The manual defines the functions on lists by
// CAR and CDR, so the complaint is theirs.
func list(m *interp.Machine, v sexp.Value) sexp.Value {
	if !v.IsCell() && !v.IsNil() {
		noParts(m, v, false)
	}
	return v
}

func part(c *sexp.Cell, tail bool) sexp.Value {
	if tail {
		return c.Value()
	}
	return c.Car()
}

func mapping(name, help string, tails, collect bool) interp.Primitive {
	return interp.Primitive{Name: name, Args: "LIST FN", Template: "EVAL FUNCTION", Help: help,
		Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
			var results sexp.Builder
			fn := callable(m, a[1])
			for c := range m.Cells(list(m, a[0])) {
				if v := m.Call(fn, part(c, tails)); collect {
					results.Add(&m.Heap, v)
				}
			}
			return results.List()
		}}
}

func folding(name, help string, tails bool) interp.Primitive {
	return interp.Primitive{Name: name, Args: "LIST END FN", Template: "EVAL EVAL FUNCTION", Help: help,
		Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
			result, fn := a[1], callable(m, a[2])
			for _, c := range slices.Backward(slices.Collect(m.Cells(list(m, a[0])))) {
				result = m.Call(fn, part(c, tails), result)
			}
			return result
		}}
}

func equal(m *interp.Machine, a, b sexp.Value, depth int) bool {
	m.Descend(depth)
	var ring sexp.Ring
	for ; a != b && a.IsCell() && b.IsCell(); a, b = a.Cdr(), b.Cdr() {
		if m.Step(&ring, a.Cell()); !equal(m, a.Car(), b.Car(), depth+1) {
			return false
		}
	}
	return a == b || isNumber(a) && isNumber(b) && compare(a, b) == 0
}

func subst(m *interp.Machine, replacement, old, x sexp.Value, depth int) sexp.Value {
	m.Descend(depth)
	var ring sexp.Ring
	var cars []sexp.Value
	changed, unchanged := 0, x // the first cars that need new cells, and the tail after them
	for ; !equal(m, old, x, depth); x = x.Cdr() {
		if !x.IsCell() {
			return m.Prepend(cars[:changed], unchanged)
		}
		m.Step(&ring, x.Cell())
		if cars = append(cars, subst(m, replacement, old, x.Car(), depth+1)); cars[len(cars)-1] != x.Car() {
			changed, unchanged = len(cars), x.Cdr()
		}
	}
	return m.Prepend(cars, replacement)
}

func (u *system) gensym(m *interp.Machine, a []sexp.Value) sexp.Value {
	name := "G"
	if !a[0].IsNil() {
		name = need.Symbol(a[0]).Name()
	}
	u.gensyms++
	return m.NewSymbol(fmt.Sprintf("%s:%d", name, u.gensyms)).Atom()
}

func oblist(m *interp.Machine, a []sexp.Value) sexp.Value {
	visit := func(atom sexp.Value) { m.Terminal.Say(interp.StyleOutput, m.Text(atom, false)) }
	if !a[0].IsNil() {
		fn := callable(m, a[0])
		visit = func(atom sexp.Value) { m.Call(fn, atom) }
	}
	visit(sexp.Nil())
	for s := range m.Symbols() {
		m.Poll()
		visit(s.Atom())
	}
	return sexp.Nil()
}

// typeOf returns IFTYPE's number for v. No function is compiled code, which is 5.
func typeOf(v sexp.Value) int {
	p := interp.AsPrimitive(v)
	isChain := p != nil && p.Op == interp.OpCxr && len(p.Name) != len("CAR")
	return slices.Index([]bool{
		v.IsCell(), v.IsInteger(), isOctal(v), isReal(v), p != nil && !isChain, false, isFunction(v), true,
	}, true)
}
